// The frame buffer, and whichever bus the host has configured.
#pragma once

#include "checks.h"
#include "clocked.h"
#include "i2c.h"
#include "packets.h"
#include "parallel.h"
#include "pulsed.h"
#include "scan.h"
#include "uart.h"

#if LEDWIRE_FAST_AVR
#include <avr/eeprom.h>
#endif

namespace ledwire {
namespace display {

#if LEDWIRE_CAN_HUB75
const uint16_t BUFFER_BYTES = 49152;
#elif defined(__AVR__) && RAMEND - RAMSTART < 4095
const uint16_t BUFFER_BYTES = !IS_CRAMPED ? 1280 : drives(BUS_ROWS) ? 1256 : drives(BUS_HUB12) ? 1280 : 1216;
#elif defined(__AVR__) && RAMEND - RAMSTART < 8191
const uint16_t BUFFER_BYTES = 3072;
#else
const uint16_t BUFFER_BYTES = 6144;
#endif

// Longer than a host's own refresh takes to come round, so that the two do not collide.
const uint16_t REPEAT_AFTER_MILLIS = 1250;

#if defined(__AVR__)
// This puts it next to the stack, which may grow into its end while a saved playlist plays.
__attribute__((section(".noinit")))
#endif
static uint8_t buffer[BUFFER_BYTES];
static Bus bus = BUS_NONE;
// An I2C display did not acknowledge what was sent last.
static bool isSilent;

// The records that are repeated when the host does not: where in the buffer, and when they last went.
static uint16_t keptOffset, keptLength;
static uint32_t keptSentMillis;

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
  memset(buffer, 0, sizeof buffer);
  Guard guard;
  eeprom_read_block(&guard, nullptr, sizeof guard);
  if (guard.mark == GUARD_MARK && checks::isUsable(guard.pin)) outputs[0].claim(guard.pin, guard.level);
}

#else

inline void rememberGuard() {}
inline void begin() { memset(buffer, 0, sizeof buffer); }

#endif

#if LEDWIRE_CAN_HUB75

// The library never lets go of its pins or its memory. So for other settings the board starts again, and the host then repeats them.
inline void leaveHub75(Bus wanted, const Config &next) {
  const bool isSame = wanted == BUS_HUB75 && next.flags == config.flags && next.size == config.size && next.timing / 256 == config.timing / 256 &&
                      next.pinCount == config.pinCount && !memcmp(next.pins, config.pins, next.pinCount);
  if (hub75::panel && !isSame) ESP.restart();
}

inline bool beginHub75() {
  static bool hasBegun;
  const uint8_t addresses = uint8_t((1 << (config.pinCount - hub75::FIRST_ADDRESS)) - config.timing / 256);
  if (!hub75::panel) hasBegun = hub75::begin(config.pins, config.pinCount, config.size, addresses, config.flags / 32 + 1, config.flags & SHIFTED_SELECT);
  if (hasBegun) hub75::setBrightness(config.timing % 256);
  else bus = BUS_NONE;
  return hasBegun;
}

#endif

// A scan keeps its two frames from `frames` on.
inline bool configure(Bus wanted, const Config &next, uint8_t *frames) {
  if (!checks::isConfigValid(wanted, next, BUFFER_BYTES)) return false;
#if LEDWIRE_CAN_HUB75
  leaveHub75(wanted, next);
#endif
  if (drives(BUS_HUB12) && bus == BUS_HUB12) hub12::end();
  for (uint8_t index = 0; index < config.pinCount; index++) {
    const uint8_t pin = config.pins[index];
    const bool keepsPanelDark = drives(BUS_HUB12) && bus == BUS_HUB12 && index == hub12::ENABLE;
    if (pin != NO_PIN && !keepsPanelDark && !memchr(next.pins, pin, next.pinCount)) pinMode(pin, INPUT);
  }
  bus = wanted;
  config = next;
  keptLength = 0;
  if (bus != BUS_I2C) isSilent = false;
  if (is(bus, BUS_CLOCKED)) clocked::begin();
  if (is(bus, BUS_I2C)) i2c::begin();
#if defined(ARDUINO_UNOR4_WIFI)
  if (checks::isBuiltIn(bus, config)) return builtIn::begin(), true;
#endif
  if (is(bus, BUS_PARALLEL)) parallel::begin();
  if (is(bus, BUS_UART)) uart::begin();
#if LEDWIRE_CAN_PULSE
  if (is(bus, BUS_PULSED)) pulsed::begin();
#endif
#if LEDWIRE_CAN_HUB75
  if (bus == BUS_HUB75) return beginHub75();
#endif
  if (is(bus, BUS_HUB12)) {
    hub12::begin(frames, frames + config.size);
    if (!(config.flags & ENABLE_GUESSED)) rememberGuard();
  }
  return true;
}

// `sizeBytes` is 2 for CONFIGURE's payload, and 4 for its long form's.
inline bool configure(const uint8_t *payload, uint8_t length, uint8_t sizeBytes, uint8_t *frames) {
  const uint8_t headerBytes = 8 + sizeBytes;
  if (length < headerBytes || length > headerBytes + (sizeBytes == 2 && MAX_PINS > 12 ? 12 : MAX_PINS)) return false;
  if (sizeBytes == 4 && read16(payload + 10)) return false;
  Config next = {};
  next.flags = payload[1];
  next.rate = read16(payload + 2) | uint32_t(read16(payload + 4)) << 16;
  const bool isRows = drives(BUS_ROWS) && payload[0] == BUS_ROWS;
  if (isRows && !(next.flags >> 5)) return false;
  if (drives(BUS_ROWS) && payload[0] == BUS_HUB12) next.flags &= 0x1F;
  const Bus wanted = isRows ? BUS_HUB12 : Bus(payload[0]);
  // On HUB12 a rate of 0 sets no limit.
  if (drives(BUS_HUB12) && wanted == BUS_HUB12 && next.rate == 0) next.rate = INT32_MAX;
  next.timing = read16(payload + 6);
  next.size = read16(payload + 8);
  next.pinCount = length - headerBytes;
  memcpy(next.pins, payload + headerBytes, next.pinCount);
  return configure(wanted, next, frames);
}

// How much of the buffer the host may write; a scan keeps its own copy in the rest.
inline uint16_t room() { return bus == BUS_NONE ? 0 : bus == BUS_HUB12 || is(bus, BUS_HUB75) ? config.size : BUFFER_BYTES; }

inline bool holds(uint16_t offset, uint16_t length) { return room() && uint32_t(offset) + length <= room(); }

inline bool holdsRecords(uint16_t offset, uint16_t length) {
  return !is(bus, BUS_HUB12) && !is(bus, BUS_HUB75) && holds(offset, length) && checks::areRecordsValid(bus, buffer + offset, length);
}

inline void write(uint16_t offset, const uint8_t *bytes, uint8_t length) {
  // Half-written records must never be repeated.
  if (offset < keptOffset + keptLength && offset + length > keptOffset) keptLength = 0;
  memcpy(buffer + offset, bytes, length);
}

#if LEDWIRE_CAN_PULSE
inline bool sendPulses(uint8_t, const uint8_t *bytes, uint16_t bits) {
  // The second call has a byte at most to take, so the serial port is never left alone for long.
  packets::keepListening();
  pulsed::open(bits / 8);
  packets::keepListening();
  for (uint16_t left = bits / 8; left; left--) {
    pulsed::sendByte(*bytes++);
    packets::listenByHand();
  }
  pulsed::close();
  return true;
}
#endif

inline Sender sender() {
#if LEDWIRE_CAN_PULSE
  if (is(bus, BUS_PULSED)) return sendPulses;
#endif
#if defined(ARDUINO_UNOR4_WIFI)
  if (checks::isBuiltIn(bus, config)) return builtIn::send;
#endif
  if (is(bus, BUS_I2C)) return i2c::send;
  if (is(bus, BUS_UART)) return uart::send;
  return is(bus, BUS_PARALLEL) ? parallel::send : clocked::send;
}

inline void sendRecords(uint16_t offset, uint16_t length) { isSilent = !sendAll(sender(), buffer + offset, length); }

inline bool show(uint16_t length) {
  if (is(bus, BUS_HUB12) && holds(0, length)) {
    hub12::show();
    return true;
  }
#if LEDWIRE_CAN_HUB75
  if (bus == BUS_HUB75 && holds(0, length)) {
    hub75::show(buffer);
    return true;
  }
#endif
  if (!holdsRecords(0, length)) return false;
  keptLength = 0;
  sendRecords(0, length);
  return true;
}

// Sends `length` bytes of records from `offset`, and keeps the first `kept` bytes for repeating.
inline bool showAndKeep(uint16_t offset, uint16_t length, uint16_t kept) {
  if (!holdsRecords(offset, length) || !holdsRecords(0, kept)) return false;
  if (offset == 0 && length == kept) keptSentMillis = millis();
  sendRecords(offset, length);
  // A copy at the buffer's end outlasts a host that leaves in the middle of the next frame.
  keptOffset = kept <= BUFFER_BYTES / 2 ? BUFFER_BYTES - kept : 0;
  keptLength = kept;
  memmove(buffer + keptOffset, buffer, kept);
  return true;
}

inline void repeatWhenDue() {
  if (is(bus, BUS_HUB12) || !keptLength || millis() - keptSentMillis < REPEAT_AFTER_MILLIS) return;
  keptSentMillis = millis();
  sendRecords(keptOffset, keptLength);
}

}  // namespace display
}  // namespace ledwire
