#if LEDWIRE_HAS_HISTORIES
// What numbers have been. A point is a number plus 2^31, or 0 if that was unknown.

static void ledwire_remember(ledwire_state *sign, uint32_t now_ms) {
  for (ledwire_link at = ledwire_extra(LEDWIRE_AT_CONTENTS_HISTORIES); at; at += LEDWIRE_SIZE_OF_HISTORY) {
    const uint8_t index = ledwire_u8(at + LEDWIRE_AT_HISTORY_NUMBER);
    if (index == LEDWIRE_INDEX_NONE) break;
    uint32_t *points = &sign->points[ledwire_u16(at + LEDWIRE_AT_HISTORY_FIRST)];
    uint32_t point = (uint32_t)sign->numbers[index] ^ 0x80000000, ms = sign->has_past ? now_ms - points[0] : 0;
#if LEDWIRE_HAS_DASHES
    if (sign->is_unknown[index]) point = 0;
#endif
    const uint32_t every_ms = ledwire_u32(at + LEDWIRE_AT_HISTORY_EVERY_MS);
    if (!ledwire_u8(at + LEDWIRE_AT_HISTORY_IS_PEAK)) {
      const uint32_t steps = ms / every_ms;
      ms %= every_ms;
      for (uint16_t age = ledwire_u16(at + LEDWIRE_AT_HISTORY_LENGTH); steps && age > 1; age--) {
        points[age] = points[age > steps ? age - steps : 1];
      }
    } else {
      // The hold starts as the number leaves its peak.
      if (points[1] == points[2]) ms = 0;
      if (point >= points[2] || !point || ms >= every_ms) {
        points[2] = point;
        ms = 0;
      }
    }
    points[0] = now_ms - ms;
    points[1] = point;
    ledwire_wait_at_most(sign, every_ms - ms);
  }
  sign->has_past = true;
}
#endif
