// Plays the playlist that the page has written into the flash above this sketch, through the
// bootloader. docs/protocol.md has its layout.
#pragma once

#include "display.h"
#include "packets.h"
#include "parts.h"

#if defined(__AVR_ATmega328P__) && LEDWIRE_FAST_AVR

#include "any_tables.h"

extern "C" char __data_load_end;

namespace ledwire {
namespace saved {

// Below the larger of the two bootloaders. The last two bytes say where the playlist starts.
const uint16_t STORE_END = 0x7800;
const uint8_t PAGE_BYTES = 128;
// Released bridges have 1,052, and what was saved on them must still play on the plain edition.
const uint16_t PLAYING_BYTES = display::BUFFER_BYTES == 1280 ? 1052 : 976;
// What playing needs beyond the stack that a live link has.
const uint8_t MORE_STACK_BYTES = 74;
static_assert(sizeof(State) + PLAYING_BYTES + MORE_STACK_BYTES <= display::BUFFER_BYTES, "the state has outgrown its room");
const uint8_t NUMBER_BYTES = 10;
const uint16_t REFRESH_EVERY_MILLIS = 1000;

enum At : uint8_t {
  AT_LENGTH = 4, AT_CRC = 8, AT_FRAME_BYTES = 12, AT_LONGEST = 14, AT_NUMBERS = 16, AT_TEXTS, AT_CONFIG_BYTES,
  AT_LINES, AT_START_UP_END, AT_FRAME_START = 22, AT_FRAME_END = 24, AT_SCRIPT_END = 26, AT_FIELD_BYTES = 28,
  AT_HEADER = 30, AT_CONFIG = AT_HEADER + LEDWIRE_SIZE_OF_HEADER
};

// Null unless a whole one is there, of a version and with features that this can play.
static const uint8_t *playlist;
static bool isPlaying;

inline uint8_t byteAt(At at) { return pgm_read_byte(playlist + at); }
inline uint16_t wordAt(At at) { return pgm_read_word(playlist + at); }
inline const uint8_t *script() { return playlist + AT_CONFIG + byteAt(AT_CONFIG_BYTES); }
inline const uint8_t *fields() { return script() + wordAt(AT_SCRIPT_END); }
inline const uint8_t *body() { return fields() + wordAt(AT_FIELD_BYTES); }
inline const uint8_t *contents() { return contentsOf(byteAt(At(AT_HEADER + LEDWIRE_AT_HEADER_VERSION)), body()); }
inline bool isThere() { return playlist; }
inline uint32_t crc() { return playlist ? pgm_read_dword(playlist + AT_CRC) : 0; }

inline uint16_t storeStart() { return (uint16_t(&__data_load_end) + PAGE_BYTES - 1) / PAGE_BYTES * PAGE_BYTES; }
inline uint16_t room() { return storeStart() < STORE_END ? STORE_END - 2 - storeStart() : 0; }

// Ends a WELCOME with the tables that it plays.
inline void describe(uint8_t *&at) {
  *at++ = LEDWIRE_SCHEMA_VERSION;
  *at++ = sizeof FEATURES;
  memcpy_P(at, &FEATURES, sizeof FEATURES);
  at += sizeof FEATURES;
}

inline const uint8_t *find() {
  const uint16_t address = pgm_read_word(STORE_END - 2);
  const uint8_t *start = reinterpret_cast<const uint8_t *>(address);
  if (address < storeStart() || address >= STORE_END || pgm_read_dword(start) != PLAYLIST_MARK) return nullptr;
  const uint32_t length = pgm_read_dword(start + AT_LENGTH);
  if (length < AT_CONFIG || length > STORE_END - address) return nullptr;
  uint32_t sum = 0xFFFFFFFF;
  for (uint16_t at = AT_FRAME_BYTES; at < length; at++) sum = packets::addToCrc(sum, pgm_read_byte(start + at));
  return ~sum == pgm_read_dword(start + AT_CRC) ? start : nullptr;
}

// A transfer's own bytes are copied to just behind the frame.
inline void sendPart(uint16_t from, uint16_t to) {
  const uint8_t *frame = sign()->canvas;
  uint8_t *own = sign()->canvas + sign()->canvas_bytes;
  for (const uint8_t *record = script() + from; record < script() + to;) {
    const uint8_t select = pgm_read_byte(record);
    const bool isFrames = pgm_read_byte(record + 1);
    const uint16_t bits = pgm_read_word(record + 2), bytes = (bits + 7) / 8;
    record += 4;
    if (!isFrames) memcpy_P(own, record, bytes);
    display::isSilent = !display::sender()(select, isFrames ? frame : own, bits);
    (isFrames ? frame : record) += bytes;
  }
}

inline uint16_t pointBytes() {
  if (!LEDWIRE_HAS_HISTORIES || pgm_read_byte(contents() + LEDWIRE_AT_CONTENTS_LENGTH) <= LEDWIRE_AT_CONTENTS_POINTS) return 0;
  return sizeof(uint32_t) * pgm_read_word(contents() + LEDWIRE_AT_CONTENTS_POINTS);
}

// The values take the room from `place` on, and start as their samples.
inline void placeValues(uint8_t *place) {
  const uint8_t count = state().numberCount = byteAt(AT_NUMBERS);
  memset(place, 0, count * NUMBER_BYTES);
  sign()->numbers = reinterpret_cast<int32_t *>(place);
  sign()->ticked_ms = reinterpret_cast<uint32_t *>(place + 4 * count);
  sign()->clocks = place + 8 * count;
  sign()->is_unknown = reinterpret_cast<bool *>(place + 9 * count);
  sign()->texts = reinterpret_cast<uint8_t(*)[TEXT_BYTES]>(place + NUMBER_BYTES * count);
  state().textCount = byteAt(AT_TEXTS);
#if LEDWIRE_HAS_HISTORIES
  sign()->points = reinterpret_cast<uint32_t *>(sign()->texts + state().textCount);
  memset(sign()->points, 0, pointBytes());
#endif
  ledwire_take_samples(sign());
}

// Whether the host has since set up another bus, other pins or the other OE level.
inline bool isRewired(const uint8_t *configuration) {
  const uint8_t AT_PINS = 10;
  if (display::bus == BUS_NONE) return false;
  return configuration[0] != display::bus || (configuration[1] ^ config.flags) & ENABLE_LOW ||
         byteAt(AT_CONFIG_BYTES) != AT_PINS + config.pinCount || memcmp(configuration + AT_PINS, config.pins, config.pinCount);
}

// Not inlined, as its locals would take up the stack for good.
__attribute__((noinline)) inline bool play() {
  if (isPlaying || !playlist) return isPlaying;
  uint8_t configuration[22];
  memcpy_P(configuration, playlist + AT_CONFIG, sizeof configuration);
  const uint32_t frames = uint32_t(wordAt(AT_FRAME_BYTES)) * (configuration[0] == BUS_HUB12 || is(Bus(configuration[0]), BUS_ROWS) ? 2 : 1) + wordAt(AT_LONGEST);
  const uint16_t values = byteAt(AT_NUMBERS) * NUMBER_BYTES + byteAt(AT_TEXTS) * TEXT_BYTES + pointBytes();
  if (frames + values > PLAYING_BYTES || byteAt(AT_LINES) > MOST_LINES || isRewired(configuration)) return false;
  uint8_t *canvas = display::buffer + sizeof(State);
  if (!display::configure(configuration, byteAt(AT_CONFIG_BYTES), 2, canvas)) return false;

  memset(sign(), 0, sizeof(ledwire_state));
  memcpy_P(ledwire_header, playlist + AT_HEADER, sizeof ledwire_header);
  state().body = body();
  state().contents = contents();
  sign()->canvas = canvas;
  sign()->canvas_bytes = wordAt(AT_FRAME_BYTES);
  placeValues(canvas + uint16_t(frames));
  if (!is(display::bus, BUS_HUB12)) {
    // The display may be slower to start than this controller.
    while (millis() < 100) {}
    sendPart(0, wordAt(AT_START_UP_END));
  }
  state().refreshedMillis = millis();
  ledwire_begin_again(sign());
#if LEDWIRE_HAS_LIGHT_SENSORS
  hasLight = false;
#endif
#if LEDWIRE_HAS_INSTRUMENT
  instrument::begin();
#endif
  return isPlaying = true;
}

inline void begin() {
  playlist = find();
  if (playlist && !contents()) playlist = nullptr;
  play();
}

// `payload` is a field's kind and name as they are stored, then its value. A zero is put behind it.
inline bool setValue(uint8_t *payload, uint8_t length) {
  if (!isPlaying || length < 2) return false;
  payload[length] = 0;
  const uint8_t nameEnd = 2 + strlen(reinterpret_cast<char *>(payload + 1));
  if (nameEnd > length) return false;
  const uint8_t *field = fields();
  uint8_t index = 0;
  for (; field < state().body && memcmp_P(payload, field, nameEnd); index++) {
    field += 2 + strlen_P(reinterpret_cast<const char *>(field + 1));
  }
  if (field >= state().body) return false;
  if (payload[0] == FIELD_TEXT) {
    ledwire_store_text(sign(), index - LEDWIRE_NUMBER_COUNT, reinterpret_cast<char *>(payload + nameEnd));
    return true;
  }
  const bool isUnknown = length == nameEnd;
  if (!isUnknown && length != nameEnd + 4) return false;
  int32_t value;
  if (!isUnknown) memcpy(&value, payload + nameEnd, sizeof value);
  storeAny(index, isUnknown ? nullptr : &value);
#if LEDWIRE_HAS_CLOCK_CHIPS
  instrument::setChip(index);
#endif
  return true;
}

// Not inlined, as its locals would take up the stack for good.
__attribute__((noinline)) inline void readParts() {
#if LEDWIRE_HAS_INSTRUMENT
  instrument::poll();
#endif
}

// Not inlined, as its locals would take up the stack for good.
__attribute__((noinline)) inline void poll() {
  if (hub12::framePending) return;
  const uint32_t now = millis(), passed = now - state().renderedMillis;
  const bool isNew = sign()->has_changed || passed >= sign()->wait_ms;
  if (isNew) {
    state().renderedMillis = now;
    ledwire_paint(sign(), now);
  }
  if (is(display::bus, BUS_HUB12)) {
    if (isNew && !hasLight && LEDWIRE_SIZE_OF_SCENE > LEDWIRE_AT_SCENE_SCAN_PERCENT) hub12::setBrightness(ledwire_scan_percent(sign()));
    if (isNew) hub12::show();
    return;
  }
  // A refresh just before a frame would hold it up.
  const bool hasTime = isNew || sign()->wait_ms - passed >= 250;
  if (hasTime && uint16_t(now - state().refreshedMillis) >= REFRESH_EVERY_MILLIS) {
    state().refreshedMillis = now;
    sendPart(wordAt(AT_START_UP_END), wordAt(AT_SCRIPT_END));
  } else if (isNew) {
    sendPart(wordAt(AT_FRAME_START), wordAt(AT_FRAME_END));
  }
}

}  // namespace saved
}  // namespace ledwire

#define LEDWIRE_TAKE_IF_PLAYING(call) \
  if (ledwire::saved::isPlaying) return ledwire::saved::instrument::call

#else

#define LEDWIRE_TAKE_IF_PLAYING(call)

// Other boards have no store.
namespace ledwire {
namespace saved {

const uint8_t MOST_LINES = 0;
const uint16_t PLAYING_BYTES = 0;

static bool isPlaying;

inline bool isThere() { return false; }
inline uint32_t crc() { return 0; }
inline uint16_t room() { return 0; }
inline void describe(uint8_t *&) {}
inline void begin() {}
inline bool play() { return false; }
inline bool setValue(uint8_t *, uint8_t) { return false; }
inline void readParts() {}
inline void poll() {}

}  // namespace saved
}  // namespace ledwire

#endif

// A playlist takes what its parts give. Otherwise that waits for the host.
#if LEDWIRE_HAS_ANALOG_INPUTS || LEDWIRE_HAS_THERMOMETERS
void sensing::onReading(uint8_t index, int32_t reading) {
  LEDWIRE_TAKE_IF_PLAYING(takeReading(index, reading));
  parts[index].reading = reading;
}
#endif

#if LEDWIRE_HAS_CLOCK_CHIPS
void sensing::onTime(uint8_t index, int32_t seconds, const uint8_t *date) {
  LEDWIRE_TAKE_IF_PLAYING(takeTime(index, seconds, date));
  (void)date;
  parts[index].reading = seconds;
}
#endif
