// One line of pulses, for WS2812s: 312 ns high for a 0, and 812 ns for a 1. Interrupts wait from
// `open` to `close`, and between two bytes there are only a few microseconds to spare.
#pragma once

#include "bus.h"

#if LEDWIRE_FAST_AVR && F_CPU == 16000000
#define LEDWIRE_CAN_PULSE 1

// The core's clock.
extern "C" volatile unsigned long timer0_millis, timer0_overflow_count;

namespace ledwire {
namespace pulsed {

// Those of the core's timer, each of 1,024 us, that its handler has not seen.
static uint8_t missedTicks;

inline void begin() { claim(0, false); }
inline void open(uint16_t) { cli(); }

inline void sendByte(uint8_t value) {
  volatile uint8_t *port = outputs[0].port;
  const uint8_t low = *port & ~outputs[0].mask, high = low | outputs[0].mask;
  uint8_t bitsLeft = 8;
  // A bit takes 20 cycles. Each rjmp waits for two.
  asm volatile(
      "1: st %a[port], %[high]\n rjmp .+0\n sbrs %[value], 7\n"
      "st %a[port], %[low]\n lsl %[value]\n rjmp .+0\n rjmp .+0\n rjmp .+0\n"
      "st %a[port], %[low]\n rjmp .+0\n dec %[left]\n brne 1b"
      : [value] "+&r"(value), [left] "+&r"(bitsLeft)
      : [port] "e"(port), [high] "r"(high), [low] "r"(low)
      : "memory");
  if (TIFR0 & _BV(TOV0)) {
    TIFR0 = _BV(TOV0);
    missedTicks++;
  }
}

inline void close() {
  // A tick is a millisecond and 3/125 more.
  static uint8_t fraction;
  for (; missedTicks; missedTicks--) {
    fraction += 3;
    timer0_millis += fraction < 125 ? 1 : 2;
    if (fraction >= 125) fraction -= 125;
    timer0_overflow_count++;
  }
  sei();
  delayMicroseconds(config.timing);
}

}  // namespace pulsed
}  // namespace ledwire

#elif defined(LEDWIRE_USES_NEOPIXEL)
#define LEDWIRE_CAN_PULSE 1

// The library times the pulses. With this order and no brightness, it sends the bytes as they are.
namespace ledwire {
namespace pulsed {

static Adafruit_NeoPixel strip(0, -1, NEO_RGB + NEO_KHZ800);
static uint16_t given;

inline void begin() {
  strip.setPin(config.pins[0]);
  strip.begin();
}

inline void open(uint16_t bytes) {
  if (strip.numPixels() != (bytes + 2) / 3) strip.updateLength((bytes + 2) / 3);
  given = 0;
}

// With too little memory, it has no pixels.
inline void sendByte(uint8_t value) {
  if (given / 3 < strip.numPixels()) strip.getPixels()[given++] = value;
}

inline void close() { strip.show(); }

}  // namespace pulsed
}  // namespace ledwire

#else
#define LEDWIRE_CAN_PULSE 0
#endif
