// A strict stand-in for the cores that cannot be built here. Its clock moves on with each call. It
// stops at a forbidden pin, at a table that was left in RAM, and at a missing yield.
#pragma once

#include <math.h>
#include <stdint.h>
#include <string.h>

#include "macros.h"

enum { LOW, HIGH };
enum { INPUT, OUTPUT, INPUT_PULLUP };
#if defined(ARDUINO_ARCH_ESP32) || defined(ESP8266)
#define OUTPUT_OPEN_DRAIN 3
#endif
#if defined(ESP8266)
#undef SPECIAL
#define SPECIAL 0xF8
#endif

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
int analogRead(uint8_t pin);
#if defined(ARDUINO_ARCH_ESP32)
uint32_t analogReadMilliVolts(uint8_t pin);
#endif
uint32_t millis();
uint32_t micros();
void delay(uint32_t ms);
void delayMicroseconds(uint32_t us);
void yield();
#define noInterrupts() ((void)0)
#define interrupts() ((void)0)

// On an ESP8266, a table without this takes up RAM.
#define PROGMEM __attribute__((section("mock_flash")))
uint32_t mockReadFlash(const void *address, size_t bytes);
#define pgm_read_byte(address) uint8_t(mockReadFlash(address, 1))
#define pgm_read_word(address) uint16_t(mockReadFlash(address, 2))
#define pgm_read_dword(address) mockReadFlash(address, 4)
void memcpy_P(void *to, const void *from, size_t bytes);

struct String {
  const char *text;
  const char *c_str() const { return text; }
};

// Only the port that has the cable hears anything, and is heard.
class Stream {
 public:
  explicit Stream(bool isUsb) : isUsb(isUsb) {}
  void flush() {}
  int available();
  int read();
  void write(const uint8_t *bytes, size_t count);

 protected:
  bool isUsb, hasBegun = false;
};

struct HardwareSerial : Stream {
  HardwareSerial() : Stream(false) {}
  void begin(unsigned long) { hasBegun = true; }
};

// The USB port of an ESP32-S3 or C3.
struct HWCDC : Stream {
  HWCDC() : Stream(true) {}
  void begin(unsigned long = 0);
};

extern HardwareSerial Serial0;
#if ARDUINO_USB_CDC_ON_BOOT
extern HWCDC HWCDCSerial;
#define Serial HWCDCSerial
#else
#define Serial Serial0
#endif

#if defined(ARDUINO_ARCH_ESP32)
struct MockEsp {
  void restart();
};
extern MockEsp ESP;
#endif

#if defined(ARDUINO_ARCH_RP2040)
#include "hardware/gpio.h"
#elif defined(ARDUINO_ARCH_RENESAS)
enum { IOPORT_CFG_PORT_OUTPUT_HIGH = 1, IOPORT_CFG_PORT_DIRECTION_OUTPUT = 4 };
#define digitalPinToBspPin(pin) (pin)
void R_IOPORT_PinCfg(void *control, uint8_t pin, uint32_t configuration);
#endif

// No task or interrupt runs for so long, as while the flash is written.
void mockStallTasks(uint32_t ms);

void setup();
void loop();
