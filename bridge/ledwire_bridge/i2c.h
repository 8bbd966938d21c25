// I2C writes on any two pins: data, then clock. With no select there is no address byte.
#pragma once

#include "bus.h"

namespace ledwire {
namespace i2c {

enum { DATA, CLOCK };

// A line that stays low for longer is taken to be stuck.
const uint16_t RISE_LIMIT_MICROS = 5000;

static uint16_t half;
static bool stuck;

inline bool isHigh(uint8_t line) { return digitalRead(config.pins[line]); }

// Open drain: a line is pulled low or let go, and never driven high.
inline void pullLow(uint8_t line) {
  const uint8_t pin = config.pins[line];
  pinMode(pin, INPUT);
  digitalWrite(pin, LOW);
  pinMode(pin, OUTPUT);
  delayMicroseconds(half);
}

inline void letGo(uint8_t line) { pinMode(config.pins[line], INPUT_PULLUP); }

// Waits for the line, which a capacitor may slow or the chip may hold.
inline void letRise(uint8_t line) {
  letGo(line);
  if (!stuck && !isHigh(line)) {
    const uint32_t start = micros();
    while (!stuck && !isHigh(line)) stuck = micros() - start > RISE_LIMIT_MICROS;
    // This pin reads high at about half the supply. As long again brings the line to three quarters.
    if (!stuck) delayMicroseconds(micros() - start + 4);
  }
  delayMicroseconds(half);
}

inline bool sendByte(uint8_t value) {
  for (uint8_t index = 0; index < 8; index++) {
    if (bitAt(&value, index)) letRise(DATA);
    else pullLow(DATA);
    letRise(CLOCK);
    pullLow(CLOCK);
  }
  letGo(DATA);
  delayMicroseconds(half);
  letRise(CLOCK);
  const bool acknowledged = !stuck && !isHigh(DATA);
  pullLow(CLOCK);
  return acknowledged;
}

// Returns whether both lines are high, as a start needs them.
inline bool freeBus() {
  stuck = false;
  letGo(DATA);
  letRise(CLOCK);
  // A chip that was cut off in its acknowledge holds the data line until it is clocked on.
  for (uint8_t tries = 0; tries < 9 && !stuck && !isHigh(DATA); tries++) {
    pullLow(CLOCK);
    letRise(CLOCK);
  }
  letRise(DATA);
  return !stuck;
}

inline void begin() {
  half = halfPeriodMicros();
  freeBus();
}

inline bool send(uint8_t select, const uint8_t *bytes, uint16_t bits) {
  if (!freeBus()) return false;
  pullLow(DATA);
  pullLow(CLOCK);
  bool acknowledged = select == NO_SELECT || sendByte(select << 1);
  for (uint16_t index = 0; acknowledged && index < bits / 8; index++) {
    acknowledged = sendByte(bytes[index]);
  }
  pullLow(DATA);
  letRise(CLOCK);
  letRise(DATA);
  return acknowledged && !stuck;
}

}  // namespace i2c
}  // namespace ledwire
