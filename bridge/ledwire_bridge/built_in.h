// An UNO R4 WiFi's own matrix, which its core's library scans.
#pragma once

#if defined(ARDUINO_UNOR4_WIFI)
#include <Arduino_LED_Matrix.h>

namespace ledwire {
namespace builtIn {

const uint8_t FRAME_BYTES = 12;

static ArduinoLEDMatrix matrix;

// Each time would take another timer.
inline void begin() {
  static bool hasBegun;
  if (!hasBegun) hasBegun = matrix.begin();
}

inline bool send(uint8_t, const uint8_t *bytes, uint16_t bits) {
  uint32_t words[FRAME_BYTES / 4] = {};
  for (uint8_t at = 0; at < FRAME_BYTES && at < bits / 8; at++) words[at / 4] |= uint32_t(bytes[at]) << (24 - at % 4 * 8);
  matrix.loadFrame(words);
  return true;
}

}  // namespace builtIn
}  // namespace ledwire
#endif
