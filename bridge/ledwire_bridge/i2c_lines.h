// I2C by hand, on any two pins. A display and a clock chip may take turns with it.
#pragma once

#include <Arduino.h>

namespace ledwire {
namespace i2c {

enum { DATA, CLOCK };

// A line that stays low for longer is taken to be stuck.
const uint16_t RISE_LIMIT_MICROS = 5000;

static uint8_t lines[2];
static uint16_t half;
static bool stuck;

inline void use(uint8_t data, uint8_t clock, uint16_t halfPeriod) {
  lines[DATA] = data;
  lines[CLOCK] = clock;
  half = halfPeriod;
}

inline bool isHigh(uint8_t line) { return digitalRead(lines[line]); }

// Open drain: a line is pulled low or let go, and never driven high.
inline void pullLow(uint8_t line) {
  const uint8_t pin = lines[line];
  pinMode(pin, INPUT);
  digitalWrite(pin, LOW);
  pinMode(pin, OUTPUT);
  delayMicroseconds(half);
}

inline void letGo(uint8_t line) { pinMode(lines[line], INPUT_PULLUP); }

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

// Returns the level that the other end gives the data line.
inline bool listen() {
  letGo(DATA);
  delayMicroseconds(half);
  letRise(CLOCK);
  const bool level = isHigh(DATA);
  pullLow(CLOCK);
  return level;
}

inline void sendBit(bool level) {
  if (level) letRise(DATA);
  else pullLow(DATA);
  letRise(CLOCK);
  pullLow(CLOCK);
}

// Returns whether it was acknowledged.
inline bool sendByte(uint8_t value, bool isLowBitFirst = false) {
  for (uint8_t index = 0; index < 8; index++) sendBit(value & (isLowBitFirst ? 1 << index : 0x80 >> index));
  return !listen() && !stuck;
}

inline uint8_t receiveByte(bool wantsMore) {
  uint8_t value = 0;
  for (uint8_t index = 0; index < 8; index++) value = value << 1 | listen();
  sendBit(!wantsMore);
  return value;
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

inline bool start() {
  if (!freeBus()) return false;
  pullLow(DATA);
  pullLow(CLOCK);
  return true;
}

// Returns whether the lines have been free to move.
inline bool stop() {
  pullLow(DATA);
  letRise(CLOCK);
  letRise(DATA);
  return !stuck;
}

}  // namespace i2c
}  // namespace ledwire
