// As much of the UNO R4's SPI as ledwire uses.
#pragma once

#include <stdint.h>

enum { MSBFIRST = 1, SPI_MODE0 = 0 };

struct SPISettings {
  SPISettings(uint32_t hz, int, int) : hz(hz) {}
  uint32_t hz;
};

struct MockSpi {
  uint32_t hz;
  void begin();
  void beginTransaction(SPISettings settings) { hz = settings.hz; }
  uint8_t transfer(uint8_t byte);
  void endTransaction() { hz = 0; }
  void end() {}
};
extern MockSpi SPI;
