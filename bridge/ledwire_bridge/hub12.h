// The P10 scan. Pins: R, CLK, SCLK, A, B, OE. A frame is its four phases, one after another.
// The panel is enabled only from inside the scan, and always for a bounded time.
#pragma once

#include "bus.h"

#if LEDWIRE_FAST_AVR
#include <util/delay_basic.h>
#endif

namespace ledwire {
namespace hub12 {

enum { DATA, CLOCK, LATCH, ROW_A, ROW_B, ENABLE, PIN_COUNT };

#if LEDWIRE_HAS_ROWS
// Its kin have more phases, whose logarithm is in the flags' top bits. After OE come C and D if there are 16,
// and more lines of data. Multiplexed digits have no A, B or OE.
inline uint8_t phaseBits() { return config.flags >> 5 ? config.flags >> 5 : 2; }
inline uint8_t secondLine() { return PIN_COUNT + (phaseBits() == 4 ? 2 : 0); }
inline uint8_t lineCount() { return config.flags >> 5 ? config.pinCount - secondLine() + 1 : 1; }
#else
inline uint8_t phaseBits() { return 2; }
inline uint8_t lineCount() { return 1; }
#endif

inline uint16_t phaseMicros() { return 4000 >> phaseBits(); }
inline uint16_t phaseSize() { return config.size >> phaseBits(); }

static const uint8_t *nextFrame;
static uint8_t *shownFrame;
static volatile bool framePending;
static bool scanning;
static uint8_t phase, brightnessPercent;

inline void setEnabled(bool enabled) {
  outputs[ENABLE].set(enabled != bool(config.flags & ENABLE_LOW));
}

#if LEDWIRE_HAS_ROWS
// Each clock takes a bit for each line, the last line's first. Only a line that changes is written.
static void shiftLines(const uint8_t *bytes, uint16_t count) {
  const uint8_t lines = lineCount();
  uint8_t levels = 0;
#if LEDWIRE_FAST_AVR
  // A port's input register lies two below its output register, and writing to it flips the pin.
  const Output first = outputs[DATA], clock = outputs[CLOCK], *const others = outputs + secondLine();
  const auto flip = [](const Output &pin, bool) { pin.port[-2] = pin.mask; };
#else
  const Output &first = outputs[DATA], &clock = outputs[CLOCK], *const others = outputs + secondLine();
  const auto flip = [](const Output &pin, bool level) { pin.set(level); };
#endif
  first.set(false);
  for (uint8_t line = 1; line < lines; line++) others[line - 1].set(false);
  while (count--) {
    uint8_t value = *bytes++;
    for (uint8_t left = 8; left; left -= lines) {
      const uint8_t next = lines == 2 ? value >> 6 : value >> 4, changes = next ^ levels;
      value = lines == 2 ? value << 2 : value << 4;
      levels = next;
      if (changes & 1) flip(first, next & 1);
      if (changes & 2) flip(others[0], next & 2);
      if (changes & 4) flip(others[1], next & 4);
      if (changes & 8) flip(others[2], next & 8);
      flip(clock, true);
      flip(clock, false);
    }
  }
}
#endif

#if LEDWIRE_FAST_AVR

// Four bytes a turn takes 5 cycles a byte, where memcpy takes 8.
inline void copyFrame() {
  const uint8_t *from = nextFrame;
  uint8_t *to = shownFrame;
  for (uint16_t left = config.size / 4; left; left--) {
    asm volatile(".rept 4\n ld __tmp_reg__, %a0+\n st %a1+, __tmp_reg__\n .endr" : "+e"(from), "+e"(to) : : "memory");
  }
}

// Neither the SPI nor the pins are clocked faster than this.
const uint32_t FASTEST_HZ = F_CPU / 4;

// Turns of a four-cycle delay loop in half a clock period; 0 at the fastest rate.
static uint16_t halfPeriodTurns;

static bool usesSpi;

inline __attribute__((always_inline)) bool canUseSpi() {
  const uint8_t *pins = config.pins;
#if LEDWIRE_HAS_ROWS
  if (lineCount() > 1 || memchr(pins, MISO, config.pinCount)) return false;
#endif
  if (pins[LATCH] == MISO || pins[ROW_A] == MISO || pins[ROW_B] == MISO || pins[ENABLE] == MISO) return false;
  return pins[DATA] == MOSI && pins[CLOCK] == SCK && config.rate >= FASTEST_HZ;
}

inline void shiftOut(const uint8_t *bytes, uint16_t count) {
#if LEDWIRE_HAS_ROWS
  if (lineCount() > 1) return shiftLines(bytes, count);
#endif
  // Where the pins are constants, only one of the two ways is compiled.
  if (__builtin_constant_p(config.rate) ? canUseSpi() : usesSpi) {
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
  if (halfPeriodTurns) {
    for (bool level = false; count--; bytes++) {
      for (uint8_t bit = 128; bit; bit >>= 1) {
        if (level != bool(*bytes & bit)) *flipData = dataMask;
        level = *bytes & bit;
        _delay_loop_2(halfPeriodTurns);
        *flipClock = clockMask;
        _delay_loop_2(halfPeriodTurns);
        *flipClock = clockMask;
      }
    }
    return;
  }
  for (uint8_t previous = 0; count--; bytes++) {
    const uint8_t value = *bytes;
    uint8_t changes = value;
    // Compiled code takes half as long again. The first three instructions find the bits that
    // differ from the one before.
    asm volatile(
        "lsr %[previous]\n ror %[changes]\n eor %[changes], %[value]\n"
        ".irp bit, 7, 6, 5, 4, 3, 2, 1, 0\n"
        " sbrc %[changes], \\bit\n st X, %[dataMask]\n st Z, %[clockMask]\n st Z, %[clockMask]\n"
        ".endr"
        : [changes] "+&r"(changes), [previous] "+&r"(previous)
        : [value] "r"(value), "x"(flipData), "z"(flipClock), [dataMask] "r"(dataMask), [clockMask] "r"(clockMask));
    previous = value;
  }
}

#else

// Not memcpy, which may lie in flash that an interrupt cannot read.
inline void copyFrame() {
  volatile uint8_t *const to = shownFrame;
  for (uint16_t at = 0; at < config.size; at++) to[at] = nextFrame[at];
}

const uint32_t FASTEST_HZ = 4000000;

// A whole fraction of that, which every SPI can make.
inline uint32_t spiHz() { return FASTEST_HZ / ((FASTEST_HZ - 1) / config.rate + 1); }

inline void shiftOut(const uint8_t *bytes, uint16_t count) {
#if LEDWIRE_HAS_ROWS
  if (lineCount() > 1) return shiftLines(bytes, count);
#endif
  const uint16_t half = halfPeriodMicros();
  for (; count--; bytes++) {
    for (uint8_t mask = 0x80; mask; mask >>= 1) {
      outputs[DATA].set(*bytes & mask);
      if (half > 1) delayMicroseconds(half);
      outputs[CLOCK].set(true);
      delayMicroseconds(half);
      outputs[CLOCK].set(false);
    }
  }
}

#endif

// A new frame is taken only ahead of phase 0, so that one scan never mixes two.
inline __attribute__((always_inline)) const uint8_t *takePhase() {
  if (phase == 0 && framePending) {
    copyFrame();
    framePending = false;
  }
  return shownFrame + phase * phaseSize();
}

inline void shiftPhase() {
  const uint8_t *bytes = takePhase();
  shiftOut(bytes, phaseSize());
}

inline void latchPhase() {
  outputs[LATCH].set(true);
  outputs[ROW_A].set(phase & 1);
  outputs[ROW_B].set(phase & 2);
#if LEDWIRE_HAS_ROWS
  for (uint8_t index = PIN_COUNT; index < secondLine(); index++) outputs[index].set(phase >> (index - 4) & 1);
#endif
  outputs[LATCH].set(false);
  phase = (phase + 1) & ((1 << phaseBits()) - 1);
}

#if LEDWIRE_FAST_AVR

const uint8_t TICKS_PER_MICRO = F_CPU / 8000000;
// Shorter flashes are timed with interrupts off, which would otherwise stretch them visibly.
const uint8_t SHORT_FLASH_TICKS = 25 * TICKS_PER_MICRO;

static uint16_t periodTicks, litTicks;
static bool borrowedSs;
// The share of the processor's time that the scan leaves to the rest of the sketch.
static uint8_t sparePercent = 10;

inline void startSpi() {
  // If SS were an input, a low level on it would end master mode and hang the scan.
  borrowedSs = !(*portModeRegister(digitalPinToPort(SS)) & digitalPinToBitMask(SS));
  if (borrowedSs) Output().claim(SS, true);
  SPCR = _BV(SPE) | _BV(MSTR);
}

inline void applyBrightness() {
  const uint16_t ticks = uint32_t(periodTicks - 30 * TICKS_PER_MICRO) * brightnessPercent / 100;
  cli();
  litTicks = ticks;
  sei();
}

// A long chain gets a longer period. It is timed here, while no serial input can stretch it.
inline void prepareScan() {
  halfPeriodTurns = config.rate >= FASTEST_HZ ? 0 : (F_CPU / 8 - 1) / config.rate + 1;
  usesSpi = canUseSpi();
  if (usesSpi) startSpi();
  // Half of these bits differ from the one before, as in a busy picture.
  memset(shownFrame, 0x33, config.size);
  // The first phase is the slowest, as it also copies the frame.
  const uint32_t start = micros();
  shiftOut(shownFrame, phaseSize());
  copyFrame();
  const uint16_t needed = (micros() - start) * 100 / (100 - sparePercent) + 100;
  periodTicks = (needed > phaseMicros() ? needed : phaseMicros()) * TICKS_PER_MICRO;
  applyBrightness();
}

inline void startScan() {
  shiftPhase();
  TCCR1A = 0;
  TCCR1B = _BV(WGM12) | _BV(CS11);
  OCR1A = periodTicks - 1;
  OCR1B = 0xFFFF;
  TCNT1 = 0;
  TIFR1 = _BV(OCF1A) | _BV(OCF1B);
  TIMSK1 = _BV(OCIE1A) | _BV(OCIE1B);
}

inline void stopScan() {
  TIMSK1 = 0;
  SPCR = 0;
  if (borrowedSs) pinMode(SS, INPUT);
  borrowedSs = false;
}

inline void poll() {}

ISR(TIMER1_COMPA_vect) {
  static bool shifting;
  setEnabled(false);
  if (shifting) return;
  latchPhase();
  setEnabled(litTicks != 0);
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

// Whether a task or a timer scans, and leaves `poll` nothing to do.
static volatile bool runsByItself;

inline void applyBrightness() {}

#if defined(LEDWIRE_SCANS_BY_ITSELF)
static void prepareScan();
static void startScan();
static void stopScan();
#else
inline void prepareScan() {}
inline void startScan() {}
inline void stopScan() {}
#endif

// With no timer to rely on, a phase is lit and darkened again before this returns.
inline void poll() {
  static uint32_t started;
  if (!scanning || micros() - started < phaseMicros() || runsByItself) return;
  started = micros();
  shiftPhase();
  latchPhase();
  setEnabled(brightnessPercent != 0);
  delayMicroseconds(uint32_t(phaseMicros()) * brightnessPercent / 200);
  setEnabled(false);
}

#endif

inline __attribute__((always_inline)) void claimPins() {
  claim(ENABLE, config.flags & ENABLE_LOW);
  for (uint8_t index = 0; index < ENABLE; index++) claim(index, false);
#if LEDWIRE_HAS_ROWS
  for (uint8_t index = PIN_COUNT; index < secondLine() + lineCount() - 1; index++) claim(index, false);
#endif
}

// Each buffer holds config.size bytes.
inline void begin(const uint8_t *next, uint8_t *shown) {
  nextFrame = next;
  shownFrame = shown;
  brightnessPercent = config.timing;
  claimPins();
  prepareScan();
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

// Takes effect with the next phase.
inline void setBrightness(uint8_t percent) {
  brightnessPercent = percent;
  applyBrightness();
}

inline void end() {
  stopScan();
  setEnabled(false);
  scanning = false;
  framePending = false;
}

}  // namespace hub12
}  // namespace ledwire
