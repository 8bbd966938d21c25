// The frame buffer, and whichever bus the host has configured.
#pragma once

#include "clocked.h"
#include "hub12.h"
#include "i2c.h"
#include "parallel.h"
#include "uart.h"

#if LEDWIRE_FAST_AVR
#include <avr/eeprom.h>
#endif

namespace ledwire {
namespace display {

enum Bus : uint8_t { BUS_CLOCKED, BUS_HUB12, BUS_I2C, BUS_PARALLEL, BUS_UART, BUS_NONE };

#if defined(__AVR__) && RAMEND < 0x1000
const uint16_t BUFFER_BYTES = 1280;
#else
const uint16_t BUFFER_BYTES = 6144;
#endif

#if defined(NUM_DIGITAL_PINS)
const uint8_t BOARD_PINS = NUM_DIGITAL_PINS;
#else
const uint8_t BOARD_PINS = NO_PIN;
#endif

static uint8_t buffer[BUFFER_BYTES];
static Bus bus = BUS_NONE;

#if LEDWIRE_FAST_AVR

// A floating OE could light a P10 on one row, so its pin and idle level outlast a reset.
struct Guard {
  uint8_t mark, pin, level;
};
const uint8_t GUARD_MARK = 0x1E;

inline void rememberGuard() {
  const Guard guard = {GUARD_MARK, config.pins[hub12::ENABLE], bool(config.flags & ENABLE_LOW)};
  eeprom_update_block(&guard, nullptr, sizeof guard);
}

inline void begin() {
  Guard guard;
  eeprom_read_block(&guard, nullptr, sizeof guard);
  if (guard.mark == GUARD_MARK && guard.pin < BOARD_PINS) outputs[0].claim(guard.pin, guard.level);
}

#else

inline void rememberGuard() {}
inline void begin() {}

#endif

inline bool isValid(Bus wanted, const Config &next) {
  static const uint8_t LEAST_PINS[BUS_NONE] = {2, hub12::PIN_COUNT, 2, 3, 1};
  if (wanted >= BUS_NONE || next.pinCount < LEAST_PINS[wanted]) return false;
  for (uint8_t index = 0; index < next.pinCount; index++) {
    const bool optional = wanted == BUS_PARALLEL && index < parallel::DATA;
    if (next.pins[index] >= BOARD_PINS && !(optional && next.pins[index] == NO_PIN)) return false;
  }
  if (next.flags & SHIFTED_SELECT && next.pinCount <= clocked::SELECT_CLOCK) return false;
  if (wanted == BUS_HUB12) return next.size <= BUFFER_BYTES / 2 && next.size % 4 == 0 && next.timing <= 100;
  return wanted == BUS_PARALLEL || next.rate >= 1200;
}

inline bool configure(Bus wanted, const Config &next) {
  if (!isValid(wanted, next)) return false;
  if (bus == BUS_HUB12) hub12::end();
  for (uint8_t index = 0; index < config.pinCount; index++) {
    const uint8_t pin = config.pins[index];
    const bool keepsPanelDark = bus == BUS_HUB12 && index == hub12::ENABLE;
    if (pin != NO_PIN && !keepsPanelDark && !memchr(next.pins, pin, next.pinCount)) pinMode(pin, INPUT);
  }
  bus = wanted;
  config = next;
  if (bus == BUS_CLOCKED) clocked::begin();
  if (bus == BUS_I2C) i2c::begin();
  if (bus == BUS_PARALLEL) parallel::begin();
  if (bus == BUS_UART) uart::begin();
  if (bus == BUS_HUB12) {
    hub12::begin(buffer, buffer + config.size);
    rememberGuard();
  }
  return true;
}

// How much of the buffer the host may write; a scan keeps its own copy in the rest.
inline uint16_t room() { return bus == BUS_NONE ? 0 : bus == BUS_HUB12 ? config.size : BUFFER_BYTES; }

// Returns false if the display should have acknowledged and did not.
inline bool show(uint16_t length) {
  static const Sender SENDERS[BUS_NONE] = {clocked::send, nullptr, i2c::send, parallel::send, uart::send};
  if (bus != BUS_HUB12) return sendAll(SENDERS[bus], buffer, length);
  hub12::show();
  return true;
}

}  // namespace display
}  // namespace ledwire
