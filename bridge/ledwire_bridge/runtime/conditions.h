#if LEDWIRE_HAS_CONDITIONS
// Whether a condition holds with the values as they are.

static bool ledwire_passes(const ledwire_state *sign, ledwire_link test) {
  const uint8_t index = ledwire_u8(test + LEDWIRE_AT_TEST_NUMBER), other = ledwire_u8(test + LEDWIRE_AT_TEST_OTHER);
#if LEDWIRE_HAS_DASHES
  if (sign->is_unknown[index] || (other != LEDWIRE_INDEX_NONE && sign->is_unknown[other])) return false;
#endif
  int32_t value = sign->numbers[index];
  if (other != LEDWIRE_INDEX_NONE) value = value < sign->numbers[other] ? -1 : value != sign->numbers[other];
  const uint16_t modulus = ledwire_u16(test + LEDWIRE_AT_TEST_MODULUS);
  if (modulus) value %= modulus;
  const bool is_within = value >= (int32_t)ledwire_u32(test + LEDWIRE_AT_TEST_LOW) &&
                         value <= (int32_t)ledwire_u32(test + LEDWIRE_AT_TEST_HIGH);
  return is_within != ledwire_u8(test + LEDWIRE_AT_TEST_IS_NEGATED);
}

// `at` is where the link to it lies.
static bool ledwire_holds(const ledwire_state *sign, ledwire_link at) {
  while ((at = ledwire_follow(at)) > LEDWIRE_VERDICT_FAILS) {
    at = (ledwire_link)(at + (ledwire_passes(sign, at) ? LEDWIRE_AT_TEST_IF_PASSED : LEDWIRE_AT_TEST_IF_FAILED));
  }
  return at == LEDWIRE_VERDICT_HOLDS;
}
#endif
