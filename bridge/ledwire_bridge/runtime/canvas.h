// Drawing into a frame. Lit is 1 until the frame is finished.

#if LEDWIRE_HAS_TRANSITIONS
// Bayer's order, which spreads each step of a dissolve evenly.
static uint8_t ledwire_shade(int16_t x, int16_t y) {
  return (uint8_t)(((x ^ y) & 1) << 3 | (y & 1) << 2 | ((x ^ y) & 2) | (y & 2) >> 1);
}
#endif

#if LEDWIRE_HAS_PATTERNS && LEDWIRE_HAS_ITEMS
// Moves an LED to where the pattern now has it. False if it does not show.
static bool ledwire_follow_pattern(const ledwire_state *sign, int16_t *x, int16_t *y) {
  if (*x < 0 || *x >= LEDWIRE_COLUMNS || *y < 0 || *y >= LEDWIRE_ROWS) return false;
  const ledwire_link row = ledwire_nth(sign->by.pattern + LEDWIRE_AT_PATTERN_ROWS, (uint16_t)*y, LEDWIRE_SIZE_OF_PATTERN_ROW);
  const uint8_t later = ledwire_u8(ledwire_nth(ledwire_follow(row + LEDWIRE_AT_PATTERN_ROW_TURNS), (uint16_t)*x, 1));
  const int16_t span = ledwire_i16(sign->by.pattern + LEDWIRE_AT_PATTERN_SPAN);
  const int16_t since = (int16_t)(sign->done - ledwire_u8(row + LEDWIRE_AT_PATTERN_ROW_FIRST_TURN) - later);
  const int16_t offset = (int16_t)((since < 0 ? 0 : since < span ? since : span) - (sign->is_arriving ? span : 0));
  const int8_t across = (int8_t)ledwire_u8(row + LEDWIRE_AT_PATTERN_ROW_ACROSS);
  const int8_t down = (int8_t)ledwire_u8(sign->by.pattern + LEDWIRE_AT_PATTERN_DOWN);
  *x = (int16_t)(*x + across * offset);
  *y = (int16_t)(*y + down * offset);
  return !offset || across || down;
}
#endif

#if LEDWIRE_HAS_ITEMS
static void ledwire_plot(ledwire_state *sign, int16_t x, int16_t y, uint8_t ink) {
#if LEDWIRE_HAS_COLORS
  const ledwire_link color = ledwire_color_at(sign, x, y);
#endif
#if LEDWIRE_HAS_TRANSITIONS
  if (sign->effect == LEDWIRE_EFFECT_SLIDE_LEFT) {
    x += sign->by.shift;
  } else if (sign->effect == LEDWIRE_EFFECT_SLIDE_UP) {
    y += sign->by.shift;
#if LEDWIRE_HAS_PATTERNS
  } else if (sign->effect == LEDWIRE_EFFECT_PATTERN) {
    if (!ledwire_follow_pattern(sign, &x, &y)) return;
#endif
  } else if (sign->effect != LEDWIRE_EFFECT_CUT) {
    const int16_t turn = sign->effect == LEDWIRE_EFFECT_WIPE ? x : ledwire_shade(x, y);
    if ((turn < sign->done) != sign->is_arriving) return;
  }
#endif
#if LEDWIRE_HAS_LEVEL_CODE || LEDWIRE_HAS_ANY_TABLES
  // Such a decoder is told the highest element.
  if (LEDWIRE_IS_LEVEL_CODED) {
    (void)y;
    if (ink && x >= sign->canvas[0]) sign->canvas[0] = (uint8_t)(x + 1);
    return;
  }
#endif
#if LEDWIRE_HAS_ANY_TABLES && LEDWIRE_HAS_COLORS
  if (LEDWIRE_IS_COLORED) return ledwire_put_paint(sign, x, y, ink, color);
#endif
#if LEDWIRE_HAS_COLORS && !LEDWIRE_HAS_ANY_TABLES
  ledwire_put_paint(sign, x, y, ink, color);
#endif
#if LEDWIRE_HAS_BITS
  for (uint8_t plane = 0; plane < LEDWIRE_PLANES; plane++) {
    const ledwire_link bit = ledwire_bit_of(plane, x, y);
    if (bit != LEDWIRE_NO_LED) ledwire_write_bit(sign, bit, ledwire_lights(ink, plane));
  }
#endif
}
#endif

#if LEDWIRE_HAS_DIMMER && !LEDWIRE_HAS_COLORS
static void ledwire_dim(ledwire_state *sign) {
  if (!sign->brightness) return;
  ledwire_link at = LEDWIRE_DIMMER;
  for (uint8_t weight = 0; weight < LEDWIRE_DIMMER_BITS; weight++) {
    for (uint8_t chip = 0; chip < LEDWIRE_DIMMER_CHIPS; chip++, at += LEDWIRE_SIZE_OF_LINK) {
      ledwire_write_bit(sign, ledwire_follow(at), (sign->brightness - 1) >> weight & 1);
    }
  }
}
#endif

#if LEDWIRE_HAS_CODES
static uint8_t ledwire_code_of(uint8_t drawn) {
  for (uint8_t index = 0; index < LEDWIRE_CODE_COUNT; index++) {
    const ledwire_link pair = ledwire_nth(LEDWIRE_CODES, index, LEDWIRE_SIZE_OF_CODE);
    if (ledwire_u8(pair + LEDWIRE_AT_CODE_LEDS) == drawn) return ledwire_u8(pair + LEDWIRE_AT_CODE_BYTE);
  }
  return 0;
}
#endif

static void ledwire_finish(ledwire_state *sign, ledwire_link scene) {
  // Most dark frames are one byte over and over.
  uint8_t dark = ledwire_dark_byte(scene, 0);
  for (uint16_t at = 0; at < sign->canvas_bytes; at++) {
#if LEDWIRE_HAS_CODES
    if (at < LEDWIRE_CODED_BYTES) sign->canvas[at] = ledwire_code_of(sign->canvas[at]);
#endif
    if (LEDWIRE_DARK_BYTES != 1) dark = ledwire_dark_byte(scene, at);
    sign->canvas[at] ^= dark;
  }
#if LEDWIRE_HAS_DIMMER && !LEDWIRE_HAS_COLORS
  ledwire_dim(sign);
#endif
#if LEDWIRE_HAS_ANY_TABLES && LEDWIRE_HAS_COLORS
  if (!LEDWIRE_IS_COLORED) return;
#endif
#if LEDWIRE_HAS_COLORS && !LEDWIRE_HAS_PLANES
  ledwire_dim_to_limit(sign);
#endif
}

#if !LEDWIRE_HAS_CODES && !LEDWIRE_HAS_COLORS
// Changes one LED of a finished frame.
static inline void ledwire_touch_up(ledwire_state *sign, int16_t x, int16_t y, uint8_t ink) {
#if LEDWIRE_HAS_DIGIT_ROWS
  // This row has no LED.
  if (y >= LEDWIRE_ROW_LETTER && y < LEDWIRE_ROWS) y++;
#endif
  for (uint8_t plane = 0; plane < LEDWIRE_PLANES; plane++) {
    const ledwire_link bit = ledwire_bit_of(plane, x, y);
    if (bit == LEDWIRE_NO_LED) continue;
    const bool dark = ledwire_dark_byte(LEDWIRE_SCENES, (uint16_t)(bit / 8)) >> bit % 8 & 1;
    ledwire_write_bit(sign, bit, ledwire_lights(ink, plane) != dark);
  }
}
#endif
