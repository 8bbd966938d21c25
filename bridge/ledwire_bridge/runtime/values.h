// The values of fields.

#if LEDWIRE_HAS_TIME || LEDWIRE_HAS_CLOCKS
static void ledwire_wait_at_most(ledwire_state *sign, uint32_t ms) {
  if (ms < sign->wait_ms) sign->wait_ms = ms;
}
#endif

#if LEDWIRE_HAS_NUMBERS
LEDWIRE_READER ledwire_link ledwire_number_at(uint8_t index) {
  return ledwire_nth(LEDWIRE_NUMBERS, index, LEDWIRE_SIZE_OF_NUMBER);
}

LEDWIRE_READER uint8_t ledwire_kind_of(uint8_t index) {
  return ledwire_u8(ledwire_number_at(index) + LEDWIRE_AT_NUMBER_KIND);
}

LEDWIRE_READER int32_t ledwire_sample_of(uint8_t index) {
  return (int32_t)ledwire_u32(ledwire_number_at(index) + LEDWIRE_AT_NUMBER_SAMPLE);
}

static inline void ledwire_store_number(ledwire_state *sign, uint8_t index, int32_t value) {
  if (sign->numbers[index] != value) sign->has_changed = true;
  sign->numbers[index] = value;
}
#endif

#if LEDWIRE_HAS_TEXT_FIELDS
// Takes one character off the front. What is not UTF-8 gives 0, and is taken as far as it made sense.
static uint32_t ledwire_next_character(const char **utf8) {
  const uint8_t lead = (uint8_t)*(*utf8)++;
  if (lead < 0x80) return lead;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const uint8_t more = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  uint32_t character = lead & (0x3Fu >> more);
  for (uint8_t count = 0; count < more; count++) {
    if (((uint8_t)**utf8 & 0xC0) != 0x80) return 0;
    character = character << 6 | ((uint8_t)*(*utf8)++ & 0x3Fu);
  }
  const bool is_overlong = more > 1 && character < (more == 2 ? 0x800u : 0x10000u);
  return is_overlong ? 0 : character;
}

static uint8_t ledwire_token_of(uint32_t character) {
  for (uint8_t index = 0; index < LEDWIRE_ALPHABET_LENGTH; index++) {
    const ledwire_link entry = ledwire_nth(LEDWIRE_ALPHABET, index, LEDWIRE_SIZE_OF_LETTER);
    if (ledwire_u24(entry + LEDWIRE_AT_LETTER_CHARACTER) == character) return ledwire_u8(entry + LEDWIRE_AT_LETTER_TOKEN);
  }
  return LEDWIRE_TOKEN_UNKNOWN;
}

static void ledwire_store_text(ledwire_state *sign, uint8_t index, const char *utf8) {
  uint8_t token = 0;
#if LEDWIRE_HAS_FINGERPRINTS
  // The 32-bit FNV-1a hash of its characters, by which conditions tell one text from another.
  uint32_t hash = 0x811C9DC5;
#endif
  for (uint8_t at = 0; token != LEDWIRE_TOKEN_END; at++) {
    const bool goes_on = utf8 && *utf8 && at < sizeof sign->texts[0] - 1;
#if LEDWIRE_HAS_FINGERPRINTS
    token = LEDWIRE_TOKEN_END;
    if (goes_on) {
      const uint32_t character = ledwire_next_character(&utf8);
      token = ledwire_token_of(character);
      hash = (hash ^ character) * 0x01000193;
    }
#else
    token = goes_on ? ledwire_token_of(ledwire_next_character(&utf8)) : (uint8_t)LEDWIRE_TOKEN_END;
#endif
    if (sign->texts[index][at] != token) sign->has_changed = true;
    sign->texts[index][at] = token;
  }
#if LEDWIRE_HAS_FINGERPRINTS
  const uint8_t first = (uint8_t)ledwire_extra(LEDWIRE_AT_CONTENTS_FINGERPRINTS);
  if (first) ledwire_store_number(sign, (uint8_t)(first - 1 + index), (int32_t)hash);
#endif
}
#endif

#if !LEDWIRE_HAS_OWN_FRAME && LEDWIRE_HAS_NUMBERS || !LEDWIRE_HAS_OWN_FRAME && LEDWIRE_HAS_TEXT_FIELDS
static inline void ledwire_take_samples(ledwire_state *sign) {
#if LEDWIRE_HAS_NUMBERS
  for (uint8_t index = 0; index < LEDWIRE_NUMBER_COUNT; index++) {
    sign->numbers[index] = ledwire_sample_of(index);
#if LEDWIRE_HAS_UNSET_CLOCKS
    sign->is_unknown[index] = ledwire_kind_of(index) >= LEDWIRE_NUMBER_KIND_UNSET_CLOCK;
#endif
  }
#endif
#if LEDWIRE_HAS_TEXT_FIELDS
  for (uint8_t index = 0; index < LEDWIRE_TEXT_COUNT; index++) {
    ledwire_link at = ledwire_follow(ledwire_nth(LEDWIRE_TEXTS, index, LEDWIRE_SIZE_OF_LINK));
    uint8_t *token = sign->texts[index];
    while ((*token++ = ledwire_u8(at++)) != LEDWIRE_TOKEN_END) {}
  }
#endif
}
#endif
