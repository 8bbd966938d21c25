// An UNO R4 scans from a timer that no PWM pin has. Its interrupts go on while the EEPROM is written.
#pragma once

#include "hub12_timer.h"

#if defined(LEDWIRE_SCANS_ON_R4)
namespace ledwire {
namespace hub12 {

static FspTimer timer;
static uint32_t countsInMicro;

// In this order, the count can never be left beyond the period.
static void onTimer(timer_callback_args_t *) {
  timer.set_period(goOnScanning() * countsInMicro);
  timer.reset();
}

// The core has few interrupts to give, and takes none back. So the timer is kept for the next display.
static bool openTimer() {
  uint8_t type = GPT_TIMER;
  const int8_t channel = FspTimer::get_available_timer(type);
  if (channel < 0 || type != GPT_TIMER) return false;
  if (!timer.begin(TIMER_MODE_PERIODIC, type, uint8_t(channel), uint32_t(1000), uint32_t(1), TIMER_SOURCE_DIV_16, onTimer)) return false;
  if (!timer.setup_overflow_irq() || !timer.open() || !timer.stop() || !timer.set_period_buffer(false)) return false;
  countsInMicro = timer.get_freq_hz() / 1000000;
  return true;
}

static bool takeHardware() {
  if (config.pins[DATA] != 11 || config.pins[CLOCK] != 13 || !(countsInMicro || openTimer())) return false;
  SPI.begin();
  SPI.beginTransaction(SPISettings(spiHz(), MSBFIRST, SPI_MODE0));
  // That took pin 12 too.
  for (uint8_t index = LATCH; index < config.pinCount; index++) claim(index, index == ENABLE && config.flags & ENABLE_LOW);
  return true;
}

static inline void sendPiece(const uint8_t *bytes, uint8_t count) {
  while (count--) SPI.transfer(*bytes++);
}

static inline void light(uint32_t forMicros) { setEnabled(forMicros != 0); }

static void startTimer() { timer.start(); }

static void releaseHardware() {
  timer.stop();
  light(0);
  SPI.endTransaction();
  SPI.end();
}

}  // namespace hub12
}  // namespace ledwire
#endif
