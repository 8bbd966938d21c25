#if LEDWIRE_HAS_COLORS
// From red, green and blue to the levels in a frame.

// `parts` are red, green and blue, and room for white.
static void ledwire_put_color(ledwire_state *sign, int16_t x, int16_t y, uint8_t parts[4]) {
  const ledwire_link bit = ledwire_bit_of(0, x, y), shading = LEDWIRE_SHADING;
  if (bit == LEDWIRE_NO_LED) return;
  // What all three share goes to a white LED, if there is one.
  parts[3] = LEDWIRE_CHANNELS == 4 ? 255 : 0;
  for (uint8_t part = 0; part < 3; part++) {
    parts[part] = ledwire_u8((ledwire_link)(shading + LEDWIRE_AT_SHADING_CURVE + parts[part]));
    if (parts[part] < parts[3]) parts[3] = parts[part];
  }
  for (uint8_t part = 0; part < 3; part++) parts[part] = (uint8_t)(parts[part] - parts[3]);
#if LEDWIRE_HAS_PLANES
  const uint16_t plane_bytes = ledwire_u16(shading + LEDWIRE_AT_SHADING_PLANE_BYTES);
  for (uint8_t line = 0; line < 3; line++) {
    const uint8_t level = parts[ledwire_u8(ledwire_nth(shading + LEDWIRE_AT_SHADING_ORDER, line, 1))];
    const uint8_t mask = (uint8_t)(1 << (bit % 8 + line));
    for (uint8_t plane = 0; plane < ledwire_u8(shading + LEDWIRE_AT_SHADING_DEPTH); plane++) {
      uint8_t *byte = &sign->canvas[bit / 8 + plane * plane_bytes];
      *byte = (uint8_t)(level >> plane & 1 ? *byte | mask : *byte & ~mask);
    }
  }
#else
  uint8_t percent = ledwire_u8(shading + LEDWIRE_AT_SHADING_PERCENT);
#if LEDWIRE_HAS_NIGHT
  if (sign->night) percent = ledwire_u8(sign->night + LEDWIRE_AT_NIGHT_PERCENT);
#endif
#if LEDWIRE_HAS_DIMMER
  if (sign->brightness) percent = sign->brightness;
#endif
  // This is percent * 256 / 100, with no division.
  const uint16_t share = (uint16_t)((uint32_t)percent * 167773 >> 16);
  for (uint8_t index = 0; index < LEDWIRE_CHANNELS; index++) {
    const uint8_t level = parts[ledwire_u8(ledwire_nth(shading + LEDWIRE_AT_SHADING_ORDER, index, 1))];
    sign->canvas[bit / 8 + index] = (uint8_t)(level * share >> 8);
  }
#endif
}

#if LEDWIRE_HAS_ITEMS
static ledwire_link ledwire_color_at(const ledwire_state *sign, int16_t x, int16_t y) {
  const int16_t index = sign->axis == LEDWIRE_AXIS_ACROSS ? x : sign->axis == LEDWIRE_AXIS_DOWN ? y : 0;
  return ledwire_nth(sign->colors, (uint16_t)index, 3);
}

static void ledwire_put_paint(ledwire_state *sign, int16_t x, int16_t y, bool is_lit, ledwire_link color) {
  uint8_t parts[4];
  for (uint8_t part = 0; part < 3; part++) parts[part] = is_lit ? ledwire_u8(color + part) : 0;
  ledwire_put_color(sign, x, y, parts);
}
#endif

#if !LEDWIRE_HAS_PLANES
// Dims a finished frame until it is within the current limit.
static void ledwire_dim_to_limit(ledwire_state *sign) {
  const uint32_t most = ledwire_u32((ledwire_link)(LEDWIRE_SHADING + LEDWIRE_AT_SHADING_MOST));
  uint32_t sum = 0;
  for (uint16_t at = 0; at < sign->canvas_bytes; at++) sum += sign->canvas[at] ^ ledwire_dark_byte(LEDWIRE_SCENES, at);
  if (sum <= most) return;
  const uint16_t share = (uint16_t)(most * 256 / sum);
  for (uint16_t at = 0; at < sign->canvas_bytes; at++) {
    const uint8_t dark = ledwire_dark_byte(LEDWIRE_SCENES, at);
    sign->canvas[at] = (uint8_t)(((sign->canvas[at] ^ dark) * share >> 8) ^ dark);
  }
}
#endif

#if !LEDWIRE_HAS_ANY_TABLES
// Changes one LED of a finished frame.
static inline void ledwire_touch_up(ledwire_state *sign, int16_t x, int16_t y, uint32_t color) {
  uint8_t parts[4] = {(uint8_t)(color >> 16), (uint8_t)(color >> 8), (uint8_t)color, 0};
  ledwire_put_color(sign, x, y, parts);
}
#endif
#endif
