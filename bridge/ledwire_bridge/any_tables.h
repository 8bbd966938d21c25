// The drivers' run time with every feature of this edition, for tables that are not known when compiling.
// Its state lies in the display's buffer, since an Uno has no other RAM to spare.
#pragma once

#include "display.h"
#include "parts.h"

namespace ledwire {
namespace saved {

const uint8_t MOST_LINES = 4;
const uint8_t TEXT_BYTES = LEDWIRE_LIMIT_TEXT_LENGTH + 1;

typedef uint16_t ledwire_link;

#define LEDWIRE_MOST_LINES MOST_LINES

#define LEDWIRE_HAS_ANY_TABLES 1
#define LEDWIRE_HAS_DASHES 1
#define LEDWIRE_HAS_ITEMS 1
// A saved playlist needs no code of their own for these.
#undef LEDWIRE_HAS_DIGIT_ROWS
#undef LEDWIRE_HAS_DIMMER
#undef LEDWIRE_HAS_LEVEL_CODE
#define LEDWIRE_HAS_DIMMER (LEDWIRE_HAS_LIGHT_SENSORS && LEDWIRE_PLAYED_FEATURES & LEDWIRE_FEATURE_DIMMER)
#include "runtime/state.h"

struct State {
  ledwire_state sign;
  // The tables' header, as far as it is needed.
  uint8_t header[LEDWIRE_HAS_DIMMER ? LEDWIRE_AT_HEADER_CHECKSUM : LEDWIRE_AT_HEADER_DIMMER];
  const uint8_t *body, *contents;
  uint8_t numberCount, textCount;
  uint32_t renderedMillis;
  uint16_t refreshedMillis;
};

inline State &state() {
  void *start = display::buffer;
  return *static_cast<State *>(start);
}

inline ledwire_state *sign() { return &state().sign; }

inline uint8_t ledwire_u8(ledwire_link at) { return pgm_read_byte(state().body + at); }
inline uint16_t ledwire_u16(ledwire_link at) { return pgm_read_word(state().body + at); }
inline uint32_t ledwire_u32(ledwire_link at) { return pgm_read_dword(state().body + at); }

#define ledwire_header state().header
#define LEDWIRE_NUMBER_COUNT state().numberCount
#define LEDWIRE_TEXT_COUNT state().textCount

// Records are as long as the tables say, which may be longer than the schema has them.
#undef LEDWIRE_SIZE_OF_CONTENTS
#undef LEDWIRE_SIZE_OF_SCENE
#undef LEDWIRE_SIZE_OF_ITEM
#undef LEDWIRE_SIZE_OF_FRAME
#undef LEDWIRE_SIZE_OF_STRIP
#undef LEDWIRE_SIZE_OF_NUMBER
#define LEDWIRE_SIZE_OF_CONTENTS pgm_read_byte(state().contents + LEDWIRE_AT_CONTENTS_LENGTH)
#define LEDWIRE_SIZE_OF_SCENE pgm_read_byte(state().contents + LEDWIRE_AT_CONTENTS_SCENE)
#define LEDWIRE_SIZE_OF_ITEM pgm_read_byte(state().contents + LEDWIRE_AT_CONTENTS_ITEM)
#define LEDWIRE_SIZE_OF_FRAME pgm_read_byte(state().contents + LEDWIRE_AT_CONTENTS_FRAME)
#define LEDWIRE_SIZE_OF_STRIP pgm_read_byte(state().contents + LEDWIRE_AT_CONTENTS_STRIP)
#define LEDWIRE_SIZE_OF_NUMBER pgm_read_byte(state().contents + LEDWIRE_AT_CONTENTS_NUMBER)

// Not inlined, as their locals would take up the stack while a frame is drawn.
__attribute__((noinline)) static void ledwire_tick(ledwire_state *sign, uint32_t now_ms);
__attribute__((noinline)) static uint32_t ledwire_advance(ledwire_state *sign, uint32_t now_ms);
#if LEDWIRE_HAS_INTERRUPTIONS
__attribute__((noinline)) static bool ledwire_watch(ledwire_state *sign);
#endif

#include "runtime/tables.h"
#include "runtime/values.h"
#include "runtime/dates.h"
#include "runtime/clocks.h"
#include "runtime/conditions.h"
#include "runtime/histories.h"
#include "runtime/frame.h"
#include "runtime/colors.h"
#include "runtime/canvas.h"
#include "runtime/items.h"

#if !LEDWIRE_HAS_LETTERS || !LEDWIRE_HAS_DIGITS
#include "runtime/glyphs.h"
#else
// Glyphs are compiled twice: for a matrix, and for digits.
namespace letters {
#undef LEDWIRE_HAS_DIGITS
#undef LEDWIRE_HAS_MARKS
#include "runtime/glyphs.h"
#define LEDWIRE_HAS_DIGITS 1
#define LEDWIRE_HAS_MARKS 1
}  // namespace letters

namespace digits {
#undef LEDWIRE_HAS_LETTERS
#undef LEDWIRE_HAS_KITS
#include "runtime/glyphs.h"
#define LEDWIRE_HAS_LETTERS 1
#define LEDWIRE_HAS_KITS 1
}  // namespace digits

using digits::ledwire_draw_mark;

inline void ledwire_put(ledwire_state *sign, uint8_t token) {
  LEDWIRE_IS_DIGITS ? digits::ledwire_put(sign, token) : letters::ledwire_put(sign, token);
}

inline void ledwire_take_size(ledwire_state *sign) {
  LEDWIRE_IS_DIGITS ? digits::ledwire_take_size(sign) : letters::ledwire_take_size(sign);
}

inline int16_t ledwire_resting_x(const ledwire_state *sign) {
  return LEDWIRE_IS_DIGITS ? digits::ledwire_resting_x(sign) : letters::ledwire_resting_x(sign);
}
#endif

#include "runtime/text.h"
#include "runtime/gauges.h"
#include "runtime/kinds.h"
#include "runtime/sequencer.h"
#include "runtime/scenes.h"

#if LEDWIRE_HAS_LIGHT_SENSORS
// Until then, a scanned panel has its scene's brightness.
static bool hasLight;

inline void setLight(uint8_t level) {
  hasLight = true;
  if (is(display::bus, BUS_HUB12)) return hub12::setBrightness(level);
#if LEDWIRE_HAS_DIMMER
  sign()->brightness = level + 1;
  sign()->has_changed = true;
#endif
}
#else
const bool hasLight = false;
#endif

#if LEDWIRE_HAS_INSTRUMENT
#include "parts/kept.h"
#include "parts/instrument.h"
#endif

// Gives a number of any kind its value or, with none, makes it unknown.
inline void storeAny(uint8_t index, const int32_t *value) {
  const uint8_t kind = ledwire_kind_of(index);
#if LEDWIRE_HAS_DATES
  if (kind == LEDWIRE_NUMBER_KIND_DAY) return ledwire_store_day(sign(), index, value ? *value : -1);
#endif
  sign()->is_unknown[index] = !value;
  sign()->has_changed = true;
  if (!value) return;
  const bool isTime = kind != LEDWIRE_NUMBER_KIND_PLAIN && kind < LEDWIRE_NUMBER_KIND_DAY;
  isTime ? ledwire_store_seconds(sign(), index, *value) : ledwire_store_number(sign(), index, *value);
}

// Its bytes are in the tables' order, as this processor is little-endian.
static const uint64_t FEATURES PROGMEM = LEDWIRE_PLAYED_FEATURES;

inline uint8_t featureByte(uint8_t index) {
  return index < sizeof FEATURES ? pgm_read_byte(reinterpret_cast<const uint8_t *>(&FEATURES) + index) : 0;
}

// Version 1 has no contents record, and this stands in for it. No later one has less in any field.
static const uint8_t FIRST[] PROGMEM = LEDWIRE_FIRST_CONTENTS;

// The contents record of tables that it can play, or else null.
inline const uint8_t *contentsOf(uint8_t version, const uint8_t *body) {
  if (version == 1) return FIRST;
  if (version != LEDWIRE_SCHEMA_VERSION) return nullptr;
  for (uint8_t at = 0; at < sizeof FIRST; at++) {
    if (pgm_read_byte(body + at) < pgm_read_byte(FIRST + at)) return nullptr;
  }
  const uint8_t *used = body + pgm_read_byte(body + LEDWIRE_AT_CONTENTS_LENGTH);
  for (uint8_t index = pgm_read_byte(body + LEDWIRE_AT_CONTENTS_FEATURE_BYTES); index--;) {
    if (pgm_read_byte(used + index) & ~featureByte(index)) return nullptr;
  }
  return body;
}

}  // namespace saved
}  // namespace ledwire
