// HUB75 panels on an ESP32 or an S3, which a library scans by DMA.
// Pins: R1, G1, B1, R2, G2, B2, CLK, LAT, OE, and then the address from A.
#pragma once

#include "hub75_planes.h"

#if defined(LEDWIRE_USES_HUB75_DMA)
#define LEDWIRE_CAN_HUB75 1

namespace ledwire {
namespace hub75 {

const uint8_t FIRST_ADDRESS = 9;

static MatrixPanel_I2S_DMA *panel;
static uint16_t clockCount;
static uint8_t addressCount, planeCount;
// The library applies the curve of CIE 1931, and the frame has its gamma already. This undoes that curve.
static uint8_t lightness[256];

// The library can begin only once. Without the memory, the panel stays dark.
inline bool begin(const uint8_t *pins, uint8_t pinCount, uint32_t frameBytes, uint8_t addresses, uint8_t depth, bool isFm6126a) {
  const auto pin = [=](uint8_t index) { return int8_t(index < pinCount ? pins[index] : -1); };
  addressCount = addresses;
  planeCount = depth;
  clockCount = uint16_t(frameBytes / addressCount / depth);
  for (uint16_t share = 0; share < 256; share++) {
    const float part = share / 255.0f;
    lightness[share] = uint8_t(lroundf(2.55f * (part <= 0.008856f ? 903.3f * part : 116 * cbrtf(part) - 16)));
  }
  HUB75_I2S_CFG wanted(clockCount, 2 * addressCount, 1);
  wanted.gpio = {pin(0), pin(1), pin(2), pin(3), pin(4), pin(5), pin(9), pin(10), pin(11), pin(12), pin(13), pin(7), pin(8), pin(6)};
  if (isFm6126a) wanted.driver = HUB75_I2S_CFG::FM6126A;
  panel = new MatrixPanel_I2S_DMA(wanted);
  return panel->begin();
}

inline void setBrightness(uint8_t percent) { panel->setBrightness8(uint8_t((255u * percent + 99) / 100)); }

inline void show(const uint8_t *frame) {
  forEachLed(frame, clockCount, addressCount, planeCount, [](int16_t x, int16_t y, const uint8_t *shares) {
    panel->drawPixelRGB888(x, y, lightness[shares[0]], lightness[shares[1]], lightness[shares[2]]);
  });
}

}  // namespace hub75
}  // namespace ledwire

#else
#define LEDWIRE_CAN_HUB75 0
#endif
