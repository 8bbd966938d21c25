// I2C writes on any two pins: data, then clock. With no select there is no address byte.
#pragma once

#include "bus.h"

namespace ledwire {
namespace i2c {

enum { DATA, CLOCK };

const uint16_t STRETCH_LIMIT_MICROS = 2000;

static uint16_t half;

// Open drain: a line is pulled low or let go, and never driven high.
inline void setLine(uint8_t line, bool level) {
  const uint8_t pin = config.pins[line];
  if (level) {
    pinMode(pin, INPUT_PULLUP);
  } else {
    pinMode(pin, INPUT);
    digitalWrite(pin, LOW);
    pinMode(pin, OUTPUT);
  }
  if (level && line == CLOCK) {
    const uint32_t start = micros();
    while (!digitalRead(pin) && micros() - start < STRETCH_LIMIT_MICROS) {}
  }
  delayMicroseconds(half);
}

// Returns the level that the data line had while the clock was high.
inline bool clockBit(bool level) {
  setLine(DATA, level);
  setLine(CLOCK, true);
  const bool seen = digitalRead(config.pins[DATA]);
  setLine(CLOCK, false);
  return seen;
}

inline bool sendByte(uint8_t value) {
  for (uint8_t index = 0; index < 8; index++) clockBit(bitAt(&value, index));
  return !clockBit(true);
}

inline void begin() {
  half = halfPeriodMicros();
  setLine(CLOCK, true);
  setLine(DATA, true);
  // A chip that was cut off in its acknowledge holds the data line until it is clocked on.
  for (uint8_t tries = 0; tries < 9 && !digitalRead(config.pins[DATA]); tries++) {
    setLine(CLOCK, false);
    setLine(CLOCK, true);
  }
}

inline bool send(uint8_t select, const uint8_t *bytes, uint16_t bits) {
  setLine(DATA, false);
  setLine(CLOCK, false);
  bool acknowledged = select == NO_SELECT || sendByte(select << 1);
  for (uint16_t index = 0; acknowledged && index < bits / 8; index++) {
    acknowledged = sendByte(bytes[index]);
  }
  setLine(DATA, false);
  setLine(CLOCK, true);
  setLine(DATA, true);
  return acknowledged;
}

}  // namespace i2c
}  // namespace ledwire
