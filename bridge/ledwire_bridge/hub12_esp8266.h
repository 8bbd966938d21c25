// An ESP8266 scans from the interrupt that it shares with analogWrite and tone. Nothing masks that, so it
// goes on while the flash is written, and all that it calls must be in RAM.
#pragma once

#include "hub12_timer.h"

#if defined(LEDWIRE_SCANS_ON_ESP8266)
namespace ledwire {
namespace hub12 {

static bool takeHardware() {
  if (config.pins[DATA] != 13 || config.pins[CLOCK] != 14) return false;
  // The library's `begin` would take pin 12 too. The clock is 80 MHz, over a prescaler, over 20.
  pinMode(13, SPECIAL);
  pinMode(14, SPECIAL);
  GPMUX = GPMUX & ~(1 << 9);
  SPI1CLK = (FASTEST_HZ / spiHz() - 1) << SPICLKDIVPRE_S | 19 << SPICLKCN_S | 9 << SPICLKCH_S | 19 << SPICLKCL_S;
  SPI1C = 0;
  SPI1C1 = 0;
  SPI1U = SPIUMOSI | SPIUSSE;
  return true;
}

static inline void sendPiece(const uint8_t *bytes, uint8_t count) {
  for (uint8_t at = 0; at < count; at += 4) {
    uint32_t four = 0;
    for (uint8_t index = 0; index < 4 && at + index < count; index++) four |= uint32_t(bytes[at + index]) << 8 * index;
    SPI1W(at / 4) = four;
  }
  SPI1U1 = (8 * count - 1) << SPILMOSI;
  SPI1CMD = SPIBUSY;
}

static inline void light(uint32_t forMicros) { setEnabled(forMicros != 0); }

// Flattening puts all that it calls of ours in RAM with it.
static uint32_t IRAM_ATTR __attribute__((flatten)) onTimer() { return microsecondsToClockCycles(goOnScanning()); }

static void startTimer() { setTimer1Callback(onTimer); }

static void releaseHardware() {
  setTimer1Callback(nullptr);
  light(0);
  delayMicroseconds(pieceMicros);
}

}  // namespace hub12
}  // namespace ledwire
#endif
