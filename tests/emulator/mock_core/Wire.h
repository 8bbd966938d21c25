// I2C that reports each write, and on which nothing answers a read.
#pragma once

#include <stdint.h>

struct MockWire {
  void begin() {}
  void beginTransmission(uint8_t address);
  void write(uint8_t value);
  uint8_t endTransmission();
  uint8_t requestFrom(uint8_t, uint8_t) { return 0; }
  int read() { return -1; }
};
extern MockWire Wire;
