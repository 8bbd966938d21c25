// The P10 scan. Pins: R, CLK, SCLK, A, B, OE. A frame is its four phases, one after another.
// The panel is enabled only from inside the scan, and always for a bounded time.
#pragma once

#include "bus.h"

namespace ledwire {
namespace hub12 {

enum { DATA, CLOCK, LATCH, ROW_A, ROW_B, ENABLE, PIN_COUNT };

const uint16_t PHASE_MICROS = 1000;

static const uint8_t *nextFrame;
static uint8_t *shownFrame;
static volatile bool framePending;
static bool scanning;
static uint8_t phase;

inline void setEnabled(bool enabled) {
  outputs[ENABLE].set(enabled != bool(config.flags & ENABLE_LOW));
}

#if LEDWIRE_FAST_AVR

// Four bytes a turn takes 5 cycles a byte, where memcpy takes 8.
inline void copyFrame() {
  const uint8_t *from = nextFrame;
  uint8_t *to = shownFrame;
  for (uint16_t left = config.size / 4; left; left--) {
    asm volatile(".rept 4\n ld __tmp_reg__, %a0+\n st %a1+, __tmp_reg__\n .endr" : "+e"(from), "+e"(to) : : "memory");
  }
}

inline void shiftOut(const uint8_t *bytes, uint16_t count) {
  if (SPCR) {
    while (count--) {
      SPDR = *bytes++;
      while (!(SPSR & _BV(SPIF))) {}
    }
    return;
  }
  // Writing to a port's input register flips the pin, in one instruction.
  const uint8_t data = config.pins[DATA], clock = config.pins[CLOCK];
  volatile uint8_t *const flipData = portInputRegister(digitalPinToPort(data));
  volatile uint8_t *const flipClock = portInputRegister(digitalPinToPort(clock));
  const uint8_t dataMask = digitalPinToBitMask(data), clockMask = digitalPinToBitMask(clock);
  outputs[DATA].set(false);
  for (uint8_t previous = 0; count--; previous = *bytes++) {
    const uint8_t changes = *bytes ^ (*bytes >> 1 | previous << 7);
    const auto clockBit = [&](uint8_t bit) __attribute__((always_inline)) {
      if (changes & bit) *flipData = dataMask;
      *flipClock = clockMask;
      *flipClock = clockMask;
    };
    // Written out, because a loop would take twice as long.
    clockBit(128), clockBit(64), clockBit(32), clockBit(16), clockBit(8), clockBit(4), clockBit(2), clockBit(1);
  }
}

#else

inline void copyFrame() { memcpy(shownFrame, nextFrame, config.size); }

inline void shiftOut(const uint8_t *bytes, uint16_t count) {
  for (; count--; bytes++) {
    for (uint8_t mask = 0x80; mask; mask >>= 1) {
      outputs[DATA].set(*bytes & mask);
      outputs[CLOCK].set(true);
      delayMicroseconds(1);
      outputs[CLOCK].set(false);
    }
  }
}

#endif

// A new frame is taken only ahead of phase 0, so that one scan never mixes two.
inline void shiftPhase() {
  if (phase == 0 && framePending) {
    copyFrame();
    framePending = false;
  }
  shiftOut(shownFrame + phase * (config.size / 4), config.size / 4);
}

inline void latchPhase() {
  outputs[LATCH].set(true);
  outputs[ROW_A].set(phase & 1);
  outputs[ROW_B].set(phase & 2);
  outputs[LATCH].set(false);
  phase = (phase + 1) % 4;
}

#if LEDWIRE_FAST_AVR

const uint8_t TICKS_PER_MICRO = F_CPU / 8000000;
// Shorter flashes are timed with interrupts off, which would otherwise stretch them visibly.
const uint8_t SHORT_FLASH_TICKS = 25 * TICKS_PER_MICRO;

static uint16_t litTicks;

inline bool canUseSpi() {
  if (memchr(config.pins, MISO, PIN_COUNT)) return false;
  return config.pins[DATA] == MOSI && config.pins[CLOCK] == SCK && config.rate >= F_CPU / 4;
}

inline void startScan() {
  if (canUseSpi()) {
    // If SS were a low input, the SPI would leave master mode.
    if (!memchr(config.pins, SS, PIN_COUNT)) pinMode(SS, INPUT_PULLUP);
    SPCR = _BV(SPE) | _BV(MSTR);
  }
  // The first phase is the slowest, as it copies the frame. A long chain gets a longer period.
  const uint32_t start = micros();
  shiftPhase();
  const uint16_t needed = (micros() - start) * 9 / 8 + 100;
  const uint16_t period = (needed > PHASE_MICROS ? needed : PHASE_MICROS) * TICKS_PER_MICRO;
  litTicks = uint32_t(period - 30 * TICKS_PER_MICRO) * config.timing / 100;
  TCCR1A = 0;
  TCCR1B = _BV(WGM12) | _BV(CS11);
  OCR1A = period - 1;
  OCR1B = 0xFFFF;
  TCNT1 = 0;
  TIFR1 = _BV(OCF1A) | _BV(OCF1B);
  TIMSK1 = _BV(OCIE1A) | _BV(OCIE1B);
}

inline void stopScan() {
  TIMSK1 = 0;
  SPCR = 0;
}

inline void poll() {}

ISR(TIMER1_COMPA_vect) {
  static bool shifting;
  setEnabled(false);
  if (shifting) return;
  latchPhase();
  setEnabled(true);
  const uint16_t end = TCNT1 + litTicks;
  if (litTicks < SHORT_FLASH_TICKS) {
    while (TCNT1 < end && !(TIFR1 & _BV(OCF1A))) {}
    setEnabled(false);
  } else {
    OCR1B = end;
    TIFR1 = _BV(OCF1B);
  }
  // The next phase is shifted while this one is lit, and serial input must go on meanwhile.
  shifting = true;
  sei();
  shiftPhase();
  cli();
  shifting = false;
}

ISR(TIMER1_COMPB_vect) { setEnabled(false); }

#else

inline void startScan() {}
inline void stopScan() {}

// With no timer to rely on, a phase is lit and darkened again before this returns.
inline void poll() {
  static uint32_t started;
  if (!scanning || micros() - started < PHASE_MICROS) return;
  started = micros();
  shiftPhase();
  latchPhase();
  setEnabled(true);
  delayMicroseconds(PHASE_MICROS / 200 * config.timing);
  setEnabled(false);
}

#endif

// Each buffer holds config.size bytes.
inline void begin(const uint8_t *next, uint8_t *shown) {
  nextFrame = next;
  shownFrame = shown;
  claim(ENABLE, config.flags & ENABLE_LOW);
  for (uint8_t index = 0; index < ENABLE; index++) claim(index, false);
}

// The next frame must stay as it is for as long as framePending is set.
inline void show() {
  asm volatile("" ::: "memory");
  framePending = true;
  if (scanning) return;
  scanning = true;
  phase = 0;
  startScan();
}

inline void end() {
  stopScan();
  setEnabled(false);
  scanning = framePending = false;
}

}  // namespace hub12
}  // namespace ledwire
