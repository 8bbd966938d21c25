// Each kind of item is a function, and a case here.

#if LEDWIRE_HAS_LEVELS
static void ledwire_draw_level(ledwire_state *sign) {
  const uint8_t index = ledwire_u8(ledwire_content(sign) + LEDWIRE_AT_LEVEL_NUMBER);
  const int32_t low = (int32_t)ledwire_u32(ledwire_content(sign) + LEDWIRE_AT_LEVEL_LOW);
  const uint32_t span = ledwire_u32(ledwire_content(sign) + LEDWIRE_AT_LEVEL_SPAN);
#if LEDWIRE_HAS_DASHES
  if (sign->is_unknown[index]) return;
#endif
  if (sign->numbers[index] <= low) return;
  uint32_t above = (uint32_t)sign->numbers[index] - (uint32_t)low;
  if (above > span) above = span;
  const bool is_dot = ledwire_flags(sign) & LEDWIRE_FLAG_DOT;
  for (int16_t x = (int16_t)((above * (uint16_t)ledwire_width(sign) + span / 2) / span); x--;) {
    ledwire_plot(sign, ledwire_item_x(sign) + x, ledwire_item_y(sign), ledwire_ink(sign));
    if (is_dot) break;
  }
}
#endif

static void ledwire_draw_item(ledwire_state *sign, uint32_t ms) {
  (void)ms;
  switch (ledwire_u8(ledwire_item(sign) + LEDWIRE_AT_ITEM_KIND)) {
#if LEDWIRE_HAS_DRAWINGS
    case LEDWIRE_KIND_DRAWING: ledwire_draw_drawing(sign, ms); break;
#endif
#if LEDWIRE_HAS_LETTERS || LEDWIRE_HAS_DIGITS || LEDWIRE_HAS_READOUT
    case LEDWIRE_KIND_TEXT:
#if LEDWIRE_HAS_COLORS
      sign->axis = ledwire_u8(ledwire_content(sign) + LEDWIRE_AT_TEXT_AXIS);
      sign->colors = ledwire_follow(ledwire_content(sign) + LEDWIRE_AT_TEXT_COLORS);
#endif
      ledwire_draw_text(sign, ms);
      break;
#endif
#if LEDWIRE_HAS_LEVELS
    case LEDWIRE_KIND_LEVEL: ledwire_draw_level(sign); break;
#endif
#if LEDWIRE_HAS_GAUGES
    case LEDWIRE_KIND_GAUGE: ledwire_draw_gauge(sign); break;
#endif
#if LEDWIRE_HAS_GRAPHS
    case LEDWIRE_KIND_GRAPH: ledwire_draw_graph(sign); break;
#endif
    default: break;  // An unknown kind is never drawn as another.
  }
}
