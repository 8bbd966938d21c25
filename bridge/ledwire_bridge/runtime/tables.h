// Reading the tables. Numbers are little-endian.

#if !LEDWIRE_HAS_ANY_TABLES
#if LEDWIRE_TABLES_VERSION != LEDWIRE_SCHEMA_VERSION || (LEDWIRE_TABLES_FEATURES & ~LEDWIRE_KEPT_FEATURES)
#error "This code cannot play these tables. Export the whole driver again."
#endif
#endif

#if LEDWIRE_HAS_PARTS || LEDWIRE_HAS_ANY_TABLES
#define LEDWIRE_READER static inline
#else
#if defined(__AVR__)
// What the compiler can look up for itself takes no flash.
static inline __attribute__((always_inline)) uint8_t ledwire_u8(ledwire_link at) {
  return __builtin_constant_p(ledwire_tables[at]) ? ledwire_tables[at]
                                                  : pgm_read_byte(&ledwire_tables[at]);
}
#define LEDWIRE_READER static inline __attribute__((always_inline))
#else
#if LEDWIRE_HAS_OWN_FRAME
static inline uint8_t ledwire_u8(ledwire_link at) { return pgm_read_byte(&ledwire_tables[at]); }
#else
static inline uint8_t ledwire_u8(ledwire_link at) { return ledwire_tables[at]; }
#endif
#define LEDWIRE_READER static inline
#endif
#endif

#if !LEDWIRE_HAS_ANY_TABLES
LEDWIRE_READER uint16_t ledwire_u16(ledwire_link at) {
#if !LEDWIRE_HAS_PARTS
#if defined(__AVR__)
  if (!__builtin_constant_p(ledwire_tables[at])) return pgm_read_word(&ledwire_tables[at]);
#endif
#endif
  return (uint16_t)(ledwire_u8(at) | (uint16_t)ledwire_u8(at + 1) << 8);
}
#endif

LEDWIRE_READER uint32_t ledwire_u24(ledwire_link at) {
  return ledwire_u16(at) | (uint32_t)ledwire_u8(at + 2) << 16;
}

#if !LEDWIRE_HAS_ANY_TABLES
LEDWIRE_READER uint32_t ledwire_u32(ledwire_link at) {
#if !LEDWIRE_HAS_PARTS
#if defined(__AVR__)
  if (!__builtin_constant_p(ledwire_tables[at])) return pgm_read_dword(&ledwire_tables[at]);
#endif
#endif
  return ledwire_u16(at) | (uint32_t)ledwire_u16(at + 2) << 16;
}
#endif

LEDWIRE_READER int16_t ledwire_i16(ledwire_link at) { return (int16_t)ledwire_u16(at); }

LEDWIRE_READER ledwire_link ledwire_follow(ledwire_link at) {
#if LEDWIRE_HAS_PARTS
#if defined(__AVR__)
  // Each lit LED follows three links of the map. That is in the first part, which is quick to read.
  if (at <= sizeof ledwire_part0_tables - 4) {
    return (ledwire_link)(pgm_read_dword(&ledwire_part0_tables[(uint16_t)at]) & 0xFFFFFF);
  }
#endif
#endif
  return (ledwire_link)(sizeof(ledwire_link) == 2 ? ledwire_u16(at) : ledwire_u24(at));
}

// A place in a list.
LEDWIRE_READER ledwire_link ledwire_nth(ledwire_link list, uint16_t index, uint16_t size) {
  return (ledwire_link)(list + (ledwire_link)index * size);
}

#if LEDWIRE_HAS_SUMMER_TIME || LEDWIRE_HAS_NIGHT || LEDWIRE_HAS_INTERRUPTIONS || LEDWIRE_HAS_FINGERPRINTS || LEDWIRE_HAS_HISTORIES || LEDWIRE_HAS_INSTRUMENT
// One of the fields that the contents may end in, or 0 if they end before it.
LEDWIRE_READER ledwire_link ledwire_extra(uint8_t at) {
#if LEDWIRE_HAS_ANY_TABLES
  if (LEDWIRE_SIZE_OF_CONTENTS <= at) return 0;
#endif
  return ledwire_follow(at);
}
#endif

#define LEDWIRE_HEADER_16(at) ((uint16_t)(ledwire_header[at] | (uint16_t)ledwire_header[(at) + 1] << 8))
#define LEDWIRE_HEADER_LINK(at) \
  ((ledwire_link)(LEDWIRE_HEADER_16(at) | (uint32_t)ledwire_header[(at) + 2] << 16))
#if LEDWIRE_HAS_LEVEL_CODE || LEDWIRE_HAS_ANY_TABLES
#define LEDWIRE_IS_LEVEL_CODED (ledwire_header[LEDWIRE_AT_HEADER_CODING] == LEDWIRE_CODING_LEVEL)
#endif
#if LEDWIRE_HAS_ANY_TABLES
#define LEDWIRE_IS_COLORED (ledwire_header[LEDWIRE_AT_HEADER_CODING] == LEDWIRE_CODING_COLORS)
#endif
#if LEDWIRE_HAS_COLORS
#define LEDWIRE_SHADING LEDWIRE_HEADER_LINK(LEDWIRE_AT_HEADER_CODES)
#endif
#if LEDWIRE_HAS_LETTERS || LEDWIRE_HAS_DIGITS
#define LEDWIRE_IS_DIGITS ledwire_header[LEDWIRE_AT_HEADER_IS_DIGITS]
#endif
#define LEDWIRE_CHANNELS ledwire_header[LEDWIRE_AT_HEADER_CHANNELS]
#define LEDWIRE_PLANES ledwire_header[LEDWIRE_AT_HEADER_PLANES]
#define LEDWIRE_COLUMNS ((int16_t)LEDWIRE_HEADER_16(LEDWIRE_AT_HEADER_WIDTH))
#define LEDWIRE_ROWS ((int16_t)LEDWIRE_HEADER_16(LEDWIRE_AT_HEADER_HEIGHT))
#define LEDWIRE_DARK_BYTES LEDWIRE_HEADER_16(LEDWIRE_AT_HEADER_DARK_BYTES)
#define LEDWIRE_MAP LEDWIRE_HEADER_LINK(LEDWIRE_AT_HEADER_MAP)
#define LEDWIRE_SCENES LEDWIRE_HEADER_LINK(LEDWIRE_AT_HEADER_SCENES)
#if LEDWIRE_HAS_TIME
#define LEDWIRE_PLAYLIST_LENGTH LEDWIRE_HEADER_16(LEDWIRE_AT_HEADER_PLAYLIST_LENGTH)
#endif
#if LEDWIRE_HAS_NUMBERS
#define LEDWIRE_NUMBERS LEDWIRE_HEADER_LINK(LEDWIRE_AT_HEADER_NUMBERS)
#endif
#if LEDWIRE_HAS_TEXT_FIELDS
#define LEDWIRE_TEXTS LEDWIRE_HEADER_LINK(LEDWIRE_AT_HEADER_TEXTS)
#define LEDWIRE_ALPHABET LEDWIRE_HEADER_LINK(LEDWIRE_AT_HEADER_ALPHABET)
#define LEDWIRE_ALPHABET_LENGTH ledwire_header[LEDWIRE_AT_HEADER_ALPHABET_LENGTH]
#endif
#if LEDWIRE_HAS_CODES
#define LEDWIRE_CODES LEDWIRE_HEADER_LINK(LEDWIRE_AT_HEADER_CODES)
#define LEDWIRE_CODE_COUNT ledwire_header[LEDWIRE_AT_HEADER_CODE_COUNT]
#define LEDWIRE_CODED_BYTES ledwire_header[LEDWIRE_AT_HEADER_CODED_BYTES]
#endif
#if LEDWIRE_HAS_DIMMER && !LEDWIRE_HAS_COLORS
#define LEDWIRE_DIMMER LEDWIRE_HEADER_LINK(LEDWIRE_AT_HEADER_DIMMER)
#define LEDWIRE_DIMMER_BITS ledwire_header[LEDWIRE_AT_HEADER_DIMMER_BITS]
#define LEDWIRE_DIMMER_CHIPS ledwire_header[LEDWIRE_AT_HEADER_DIMMER_CHIPS]
#endif
