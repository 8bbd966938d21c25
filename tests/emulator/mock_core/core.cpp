// Runs a sketch, with standard input on its serial port. Its arguments are the milliseconds to run,
// a number with a bit for each usable pin, and `usb` if the cable is in the chip's own port.
// Each line of output is an event: a pin's level, an SPI transaction, an I2C write or a serial byte.

#include <stdio.h>
#include <stdlib.h>

#include "Arduino.h"
#include "Wire.h"
#include "hardware/gpio.h"

extern "C" const char __start_mock_flash[] __attribute__((weak)), __stop_mock_flash[] __attribute__((weak));

// An ESP8266's Wi-Fi wants the processor well before its watchdog bites.
static const uint64_t LONGEST_TURN_NS = 50000000, CALL_NS = 250;
static uint64_t usablePins, ns, yieldedNs, endNs;
static uint8_t modes[64], levels[64];
static bool hasMode[64], isCableInUsb;
static int heldPin = -1;

// A level that the hardware sets by itself, at its time.
static struct {
  uint64_t ns;
  uint8_t pin, level;
} delayed;

static void fail(const char *what, int number) {
  fprintf(stderr, "%s %d\n", what, number);
  exit(1);
}

static void pass(uint64_t moreNs);
static void change(uint8_t pin, uint8_t *states, uint8_t state, uint64_t takesNs = CALL_NS);

#include "background.h"
#include "esp_idf.h"
#include "timers.h"

static void reportDelayed() {
  if (!delayed.ns || delayed.ns > ns) return;
  printf("[\"pin\", %d, %d, %llu]\n", delayed.pin, levels[delayed.pin] = delayed.level, (unsigned long long)delayed.ns);
  delayed.ns = 0;
}

static void pass(uint64_t moreNs) {
  const uint64_t untilNs = ns + moreNs;
  runTaskUntil(untilNs);
  if (ns < untilNs) ns = untilNs;
  reportDelayed();
  if (!isInTask && ns > yieldedNs + LONGEST_TURN_NS) fail("no yield for too long, at millisecond", int(ns / 1000000));
  if (ns > endNs) exit(0);
}

static void change(uint8_t pin, uint8_t *states, uint8_t state, uint64_t takesNs) {
  if (pin >= 64 || !(usablePins >> pin & 1)) fail("forbidden pin", pin);
  states[pin] = state;
  const char *level = modes[pin] == INPUT ? "null" : modes[pin] == INPUT_PULLUP || levels[pin] ? "1" : "0";
  if (pin != heldPin) printf("[\"pin\", %d, %s, %llu]\n", pin, level, (unsigned long long)ns);
  pass(takesNs);
}

void pinMode(uint8_t pin, uint8_t mode) {
#if defined(ARDUINO_ARCH_RP2040) || defined(ARDUINO_ARCH_RENESAS)
  // These cores forget the level.
  levels[pin % 64] = LOW;
#endif
  change(pin, modes, mode);
  hasMode[pin] = true;
}

void digitalWrite(uint8_t pin, uint8_t level) {
#if defined(ARDUINO_ARCH_ESP32)
  // From its third version, this core does not write to a pin that has had no mode.
  if (!hasMode[pin % 64]) level = LOW;
#endif
  change(pin, levels, level);
}

#if defined(ARDUINO_ARCH_RENESAS)
void R_IOPORT_PinCfg(void *, uint8_t pin, uint32_t configuration) {
  levels[pin % 64] = configuration & IOPORT_CFG_PORT_OUTPUT_HIGH;
  change(pin, modes, configuration & IOPORT_CFG_PORT_DIRECTION_OUTPUT ? OUTPUT : INPUT);
}
#endif

int digitalRead(uint8_t pin) { return modes[pin] != OUTPUT || levels[pin]; }
int analogRead(uint8_t) { return 512; }
// Ten for each in the pin's number.
uint32_t analogReadMilliVolts(uint8_t pin) { return 10 * pin; }
void delayMicroseconds(uint32_t us) { pass(1000ULL * us); }
uint32_t millis() { return micros() / 1000; }

uint32_t micros() {
  pass(CALL_NS);
  return uint32_t(ns / 1000);
}

void yield() {
  pass(CALL_NS);
  yieldedNs = ns;
}

void delay(uint32_t ms) {
  yieldedNs = ns + 1000000ULL * ms;
  pass(1000000ULL * ms);
}

void memcpy_P(void *to, const void *from, size_t bytes) {
  if (from < __start_mock_flash || from >= __stop_mock_flash) fail("a table is not in flash; bytes read:", int(bytes));
  memcpy(to, from, bytes);
}

uint32_t mockReadFlash(const void *address, size_t bytes) {
  uint32_t value = 0;
  memcpy_P(&value, address, bytes);
  return value;
}

static MockSio sio;
MockSio *const sio_hw = &sio;
void gpio_put(unsigned pin, bool level) { change(pin, levels, level); }
void gpio_set_dir(unsigned pin, bool isOutput) { change(pin, modes, isOutput ? OUTPUT : INPUT); }
void busy_wait_at_least_cycles(uint32_t cycles) { pass(8ULL * cycles); }

void MockPinRegister::operator=(uint32_t mask) {
  for (uint8_t pin = 0; pin < 32; pin++) {
    if (mask >> pin & 1 && levels[pin] != level) change(pin, levels, level, 0);
  }
  pass(8);
}

HardwareSerial Serial0;
#if ARDUINO_USB_CDC_ON_BOOT
HWCDC HWCDCSerial;
#endif

void HWCDC::begin(unsigned long) {
  if (hasBegun) fail("the host loses a USB port that begins again, at millisecond", int(ns / 1000000));
  hasBegun = true;
}

int Stream::read() { return hasBegun && isUsb == isCableInUsb ? getchar() : -1; }
int Stream::available() { return ungetc(read(), stdin) != EOF; }

void Stream::write(const uint8_t *bytes, size_t count) {
  while (isUsb == isCableInUsb && count--) printf("[\"serial\", %d]\n", *bytes++);
}

#if defined(ARDUINO_ARCH_ESP32)
MockEsp ESP;

void MockEsp::restart() {
  printf("[\"restart\"]\n");
  exit(0);
}
#endif

MockWire Wire;
void MockWire::beginTransmission(uint8_t address) { printf("[\"wire\", %d", address); }
void MockWire::write(uint8_t value) { printf(", %d", value); }

uint8_t MockWire::endTransmission() {
  printf("]\n");
  return 0;
}

int main(int, char **arguments) {
  endNs = 1000000ULL * strtoull(arguments[1], nullptr, 10);
  usablePins = strtoull(arguments[2], nullptr, 10);
  isCableInUsb = !strcmp(arguments[3], "usb");
  setup();
  for (;; yield()) loop();
}
