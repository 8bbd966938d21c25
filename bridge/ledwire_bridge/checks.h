// Whether a configuration and its records can be carried out. What fails here gets status 3.
#pragma once

#include "board.h"
#include "built_in.h"
#include "clocked.h"
#include "edition.h"
#include "parallel.h"
#include "protocol.h"
#include "pulsed.h"
#include "scan.h"

namespace ledwire {

const Bus BUS_NONE = Bus(BUS_ROWS + 1);

namespace checks {

#if defined(NUM_DIGITAL_PINS)
inline uint8_t pinCount() { return board::NUMBER ? board::PINS : uint8_t(NUM_DIGITAL_PINS); }
#else
inline uint8_t pinCount() { return board::PINS; }
#endif

inline bool isUsable(uint8_t pin) { return pin < pinCount() && board::isUsable(pin); }

const uint16_t LOWEST_RATE = 1200;
const uint32_t PULSES_A_SECOND = 800000;
const uint16_t LONGEST_RESET_MICROS = 1000;
// A slower scan would keep one row of a panel lit for too long.
const uint16_t LEAST_PHASES_A_SECOND = 500;

// Once it is set up, the bus of a P10's kin is a P10's with its phases in the flags.
inline bool hasMorePhases(Bus bus, const Config &next) { return drives(BUS_ROWS) && bus == BUS_HUB12 && next.flags >> 5; }

inline bool areRowsWhole(const Config &next) {
  const uint8_t bits = next.flags >> 5, missing = next.pins[hub12::ENABLE] == NO_PIN, lines = next.pinCount - 5 - (bits == 4 ? 2 : 0);
  const bool hasAddress = (next.pins[hub12::ROW_A] == NO_PIN) == missing && (next.pins[hub12::ROW_B] == NO_PIN) == missing;
  const bool hasPhases = bits == 2 || bits == (missing ? 3 : 4);
  return hasAddress && hasPhases && (lines == 1 || lines == 2 || lines == 4) && !(next.size & ((1 << bits) - 1));
}

#if defined(ARDUINO_UNOR4_WIFI)
inline bool isBuiltIn(Bus bus, const Config &next) { return bus == BUS_PARALLEL && !next.pinCount; }
#else
inline bool isBuiltIn(Bus, const Config &) { return false; }
#endif

inline bool arePinsValid(Bus bus, const Config &next) {
  static const uint8_t LEAST_PINS[] PROGMEM = {2, hub12::PIN_COUNT, 2, 3, 1, 1, 11};
  if (next.pinCount < pgm_read_byte(LEAST_PINS + bus)) return false;
  if (next.flags & SHIFTED_SELECT && next.pinCount <= clocked::SELECT_CLOCK) return false;
  for (uint8_t index = 0; index < next.pinCount; index++) {
    const uint8_t pin = next.pins[index];
    if (pin == NO_PIN && bus == BUS_PARALLEL && index < parallel::DATA) continue;
    if (pin == NO_PIN && hasMorePhases(bus, next) && board::isIn(index, hub12::ROW_A, hub12::ENABLE)) continue;
    if (!isUsable(pin) || memchr(next.pins, pin, index)) return false;
  }
  return true;
}

inline bool isConfigValid(Bus bus, const Config &next, uint16_t bufferBytes) {
  if (isBuiltIn(bus, next)) return true;
  if (!drives(bus) || !arePinsValid(bus, next)) return false;
  if (hasMorePhases(bus, next) && !areRowsWhole(next)) return false;
  if (is(bus, BUS_PULSED)) return next.rate == PULSES_A_SECOND && next.timing <= LONGEST_RESET_MICROS;
  if (is(bus, BUS_HUB75)) {
    const int unused = next.timing / 256, addresses = next.pinCount <= 14 ? (1 << (next.pinCount - 9)) - unused : 0;
    const bool isWholeRows = addresses > unused && next.size && next.size % ((next.flags / 32 + 1) * addresses) == 0;
    return isWholeRows && next.size <= bufferBytes / 2 && next.timing % 256 <= 100 && next.flags & ENABLE_LOW;
  }
  if (!is(bus, BUS_HUB12)) return bus == BUS_PARALLEL || next.rate >= LOWEST_RATE;
  if (next.size > bufferBytes / 2 || next.size % 4 != 0 || next.timing > 100) return false;
  const uint32_t bitsInPhase = next.size / 4 * 8;
  return next.rate >= LOWEST_RATE && next.rate >= bitsInPhase * LEAST_PHASES_A_SECOND;
}

inline bool isRecordValid(Bus bus, uint8_t select, uint16_t bits) {
  const uint16_t chips = config.flags & SHIFTED_SELECT ? config.size : config.pinCount - clocked::SELECTS;
  switch (bus) {
    case BUS_CLOCKED: return select == NO_SELECT || (select >= 1 && select <= chips);
    case BUS_I2C: return bits % 8 == 0 && (select == NO_SELECT || select < 0x80);
    case BUS_PARALLEL: return isBuiltIn(bus, config) || bits >= uint8_t(config.pinCount - parallel::DATA);
    default: return bits % 8 == 0;
  }
}

inline bool areRecordsValid(Bus bus, const uint8_t *records, uint16_t length) {
  while (length) {
    if (length < RECORD_HEADER_BYTES || length < recordBytes(records)) return false;
    if (!isRecordValid(bus, records[0], recordBits(records))) return false;
    length -= recordBytes(records);
    records += recordBytes(records);
  }
  return true;
}

}  // namespace checks
}  // namespace ledwire
