// As much of that library as ledwire uses. Its settings and each pixel are events.
#pragma once

#include <stdio.h>
#include <stdlib.h>

struct HUB75_I2S_CFG {
  enum shift_driver { SHIFTREG, FM6124, FM6126A };
  uint16_t mx_width, mx_height, chain_length;
  struct i2s_pins {
    int8_t r1, g1, b1, r2, g2, b2, a, b, c, d, e, lat, oe, clk;
  } gpio = {};
  shift_driver driver = SHIFTREG;

  HUB75_I2S_CFG(uint16_t width, uint16_t height, uint16_t chain) : mx_width(width), mx_height(height), chain_length(chain) {}
};

class MatrixPanel_I2S_DMA {
 public:
  explicit MatrixPanel_I2S_DMA(const HUB75_I2S_CFG &given) : own(given) {}
  void setBrightness8(uint8_t level) { printf("[\"brightness\", %d]\n", level); }
  void drawPixelRGB888(int16_t x, int16_t y, uint8_t r, uint8_t g, uint8_t b) { printf("[\"pixel\", %d, %d, %d, %d, %d]\n", x, y, r, g, b); }

  bool begin() {
    const HUB75_I2S_CFG::i2s_pins &pins = own.gpio;
    printf("[\"panel\", %d, %d, %d, %d, %d, %d, %d, %d]\n", own.mx_width * own.chain_length, own.mx_height, pins.r1, pins.a, pins.e, pins.lat, pins.oe, pins.clk);
    return true;
  }

 private:
  HUB75_I2S_CFG own;
};
