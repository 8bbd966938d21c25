#if LEDWIRE_HAS_GAUGES || LEDWIRE_HAS_GRAPHS
// Levels that fill an area, and graphs.

// How many of so many steps a point has come from the low end; to the nearest.
static int16_t ledwire_steps_to(uint32_t point, uint32_t low, uint32_t span, int16_t steps) {
  uint32_t above = point < low ? 0 : point - low < span ? point - low : span;
  // So that the product fits 32 bits.
  if (span >> 22) {
    above >>= 10;
    span >>= 10;
  }
  return (int16_t)((above * (uint16_t)steps + span / 2) / span);
}

// From the item's corner.
static void ledwire_light(ledwire_state *sign, int16_t x, int16_t y) {
  ledwire_plot(sign, (int16_t)(ledwire_item_x(sign) + x), (int16_t)(ledwire_item_y(sign) + y), ledwire_ink(sign));
}
#endif

#if LEDWIRE_HAS_GAUGES
static void ledwire_draw_gauge(ledwire_state *sign) {
  const ledwire_link gauge = ledwire_content(sign);
  const uint8_t index = ledwire_u8(gauge + LEDWIRE_AT_GAUGE_NUMBER), flags = ledwire_flags(sign);
  const bool is_vertical = flags & LEDWIRE_FLAG_VERTICAL, is_backward = flags & LEDWIRE_FLAG_BACKWARD;
  const int16_t length = is_vertical ? ledwire_height(sign) : ledwire_width(sign);
  uint32_t point = (uint32_t)sign->numbers[index] ^ 0x80000000;
#if LEDWIRE_HAS_DASHES
  const bool is_dashed = sign->is_unknown[index];
#else
  const bool is_dashed = false;
#endif
#if LEDWIRE_HAS_HISTORIES
  const uint16_t peak = ledwire_u16(gauge + LEDWIRE_AT_GAUGE_PEAK);
  if (peak && is_dashed) return;
  if (peak) point = sign->points[peak];
#endif
#if LEDWIRE_HAS_COLORS
  sign->axis = LEDWIRE_AXIS_NONE;
  sign->colors = gauge + LEDWIRE_AT_GAUGE_COLOR;
#endif
  const uint32_t low = ledwire_u32(gauge + LEDWIRE_AT_GAUGE_LOW) ^ 0x80000000;
  const int16_t tip = ledwire_steps_to(point, low, ledwire_u32(gauge + LEDWIRE_AT_GAUGE_SPAN), length);
  for (int16_t element = ledwire_i16(gauge + LEDWIRE_AT_GAUGE_FROM); element < ledwire_i16(gauge + LEDWIRE_AT_GAUGE_TO); element++) {
    bool is_lit = element < tip;
    if (flags & LEDWIRE_FLAG_DOT) is_lit = element + 1 == tip;
    if (flags & LEDWIRE_FLAG_CENTRED) is_lit = 2 * element + 1 == length || is_lit != (2 * element < length);
    if (is_dashed ? element & 2 : !is_lit) continue;
    const int16_t along = (int16_t)(is_vertical != is_backward ? length - 1 - element : element);
    for (int16_t side = is_vertical ? ledwire_width(sign) : ledwire_height(sign); side--;) {
      ledwire_light(sign, is_vertical ? side : along, is_vertical ? along : side);
    }
  }
}
#endif

#if LEDWIRE_HAS_GRAPHS
static void ledwire_draw_graph(ledwire_state *sign) {
  const ledwire_link graph = ledwire_content(sign);
  const uint32_t *points = &sign->points[ledwire_u16(graph + LEDWIRE_AT_GRAPH_LATEST)];
  const int16_t width = ledwire_width(sign), bottom = (int16_t)(ledwire_height(sign) - 1);
  uint32_t low = ledwire_u32(graph + LEDWIRE_AT_GRAPH_LOW) ^ 0x80000000, span = ledwire_u32(graph + LEDWIRE_AT_GRAPH_SPAN);
  if (!span) {
    low = 0xFFFFFFFF;
    for (int16_t age = 0; age < width; age++) {
      if (points[age] && points[age] < low) low = points[age];
      if (points[age] > span) span = points[age];
    }
    span -= low;
  }
#if LEDWIRE_HAS_COLORS
  sign->axis = LEDWIRE_AXIS_NONE;
  sign->colors = graph + LEDWIRE_AT_GRAPH_COLOR;
#endif
  int16_t beside = -1;
  for (int16_t x = width; x--; points++) {
    const int16_t top = (int16_t)(!*points ? -1 : span ? ledwire_steps_to(*points, low, span, bottom) : bottom / 2);
    int16_t row = 0, last = top;
    if (ledwire_flags(sign) & LEDWIRE_FLAG_LINE && *points) {
      // It reaches to the column beside it.
      row = (int16_t)(beside >= 0 && beside < top ? beside + 1 : top);
      if (beside > top) last = (int16_t)(beside - 1);
    }
    for (beside = top; row <= last; row++) ledwire_light(sign, x, (int16_t)(bottom - row));
  }
}
#endif
