// As much of Adafruit NeoPixel as ledwire uses. Each `show` is an event.
#pragma once

#include <stdio.h>
#include <stdlib.h>

#define NEO_RGB 0x06
#define NEO_KHZ800 0

class Adafruit_NeoPixel {
 public:
  Adafruit_NeoPixel(uint16_t, int16_t first, uint16_t) : pin(first) {}
  void setPin(int16_t own) { pin = own; }
  bool begin() { return pinMode(uint8_t(pin), OUTPUT), true; }
  uint16_t numPixels() const { return count; }
  uint8_t *getPixels() const { return pixels; }

  void updateLength(uint16_t wanted) {
    free(pixels);
    pixels = static_cast<uint8_t *>(calloc(count = wanted, 3));
  }

  void show() {
    printf("[\"strip\", %d", pin);
    for (int at = 0; at < 3 * count; at++) printf(", %d", pixels[at]);
    printf("]\n");
  }

 private:
  int16_t pin;
  uint16_t count = 0;
  uint8_t *pixels = nullptr;
};
