// Which board this is compiled for, the pins that must never be driven on it, and how one becomes an output.
#pragma once

#include <Arduino.h>

#define LEDWIRE_UNUSABLE "is missing from this board, or is one of its flash, USB, serial or input-only pins"

namespace ledwire {
namespace board {

constexpr bool isIn(uint8_t pin, uint8_t first, uint8_t last) { return pin >= first && pin <= last; }

#if defined(__AVR_ATmega328P__)
const uint8_t NUMBER = 1, PINS = 20;
constexpr bool isTaken(uint8_t pin) { return pin < 2; }
#elif defined(__AVR_ATmega2560__)
const uint8_t NUMBER = 2, PINS = NUM_DIGITAL_PINS;
constexpr bool isTaken(uint8_t pin) { return pin < 2; }
#elif defined(__AVR_ATmega32U4__)
const uint8_t NUMBER = 3, PINS = NUM_DIGITAL_PINS;
constexpr bool isTaken(uint8_t) { return false; }
#elif defined(ARDUINO_UNOR4_MINIMA) || defined(ARDUINO_UNOR4_WIFI)
const uint8_t NUMBER = 4, PINS = 20;
constexpr bool isTaken(uint8_t) { return false; }
#elif defined(CONFIG_IDF_TARGET_ESP32)
const uint8_t NUMBER = 5, PINS = 34;
constexpr bool isTaken(uint8_t pin) {
  return pin == 1 || pin == 3 || isIn(pin, 6, 11) || pin == 20 || pin == 24 || isIn(pin, 28, 31);
}
#elif defined(ARDUINO_ADAFRUIT_MATRIXPORTAL_ESP32S3)
const uint8_t NUMBER = 6, PINS = 49;
constexpr bool isTaken(uint8_t pin) { return isIn(pin, 19, 20) || isIn(pin, 22, 32) || isIn(pin, 43, 44); }
#elif defined(CONFIG_IDF_TARGET_ESP32S3) && !defined(BOARD_HAS_PIN_REMAP)
const uint8_t NUMBER = 6, PINS = 48;
constexpr bool isTaken(uint8_t pin) { return isIn(pin, 19, 20) || isIn(pin, 22, 37) || isIn(pin, 43, 44); }
#elif defined(CONFIG_IDF_TARGET_ESP32C3)
const uint8_t NUMBER = 7, PINS = 11;
constexpr bool isTaken(uint8_t) { return false; }
#elif defined(ESP8266)
const uint8_t NUMBER = 8, PINS = 17;
constexpr bool isTaken(uint8_t pin) { return pin == 1 || pin == 3 || isIn(pin, 6, 11); }
#elif defined(ARDUINO_RASPBERRY_PI_PICO) || defined(ARDUINO_RASPBERRY_PI_PICO_W)
const uint8_t NUMBER = 9, PINS = 29;
constexpr bool isTaken(uint8_t pin) { return isIn(pin, 23, 25); }
#elif defined(__AVR__) && !defined(USBCON)
const uint8_t NUMBER = 0, PINS = NUM_DIGITAL_PINS;
constexpr bool isTaken(uint8_t pin) { return pin < 2; }
#else
// Some cores count their pins only at run time.
const uint8_t NUMBER = 0, PINS = 255;
constexpr bool isTaken(uint8_t) { return false; }
#endif

constexpr bool isUsable(uint8_t pin) { return pin < PINS && !isTaken(pin); }

// The level comes first, so that the pin never drives the other one. Newer cores each lose a level
// that is written before pinMode, in their own ways.
inline void beginOutput(uint8_t pin, bool level) {
#if defined(ARDUINO_ARCH_RP2040) && !defined(ARDUINO_ARCH_MBED)
  pinMode(pin, INPUT);
  gpio_put(pin, level);
  gpio_set_dir(pin, true);
#elif defined(ARDUINO_ARCH_RENESAS)
  const uint32_t high = level ? uint32_t(IOPORT_CFG_PORT_OUTPUT_HIGH) : 0;
  R_IOPORT_PinCfg(nullptr, digitalPinToBspPin(pin), IOPORT_CFG_PORT_DIRECTION_OUTPUT | high);
#else
  if (level) pinMode(pin, INPUT_PULLUP);
  digitalWrite(pin, level ? HIGH : LOW);
  pinMode(pin, OUTPUT);
  digitalWrite(pin, level ? HIGH : LOW);
#endif
}

}  // namespace board
}  // namespace ledwire
