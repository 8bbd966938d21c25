// A HUB75's frame as pixels, for a driver that scans the panel itself.
#pragma once

#include <stdint.h>

namespace ledwire {
namespace hub75 {

// It is given as one long panel, with x in the order of the clocks. So the frame's layout and order of
// colours hold, and its gamma: `put` gets x, y, and each line's share of the time, from 0 to 255.
template <class Put>
void forEachLed(const uint8_t *frame, uint16_t clocks, uint8_t addresses, uint8_t depth, Put put) {
  for (uint8_t address = 0; address < addresses; address++, frame += clocks * depth) {
    for (uint16_t x = 0; x < clocks; x++) {
      uint8_t shares[6];
      for (uint8_t line = 0; line < 6; line++) {
        uint16_t level = 0;
        for (uint8_t plane = depth; plane--;) level = uint16_t(level << 1 | (frame[plane * clocks + x] >> line & 1));
        shares[line] = uint8_t((510u * level / ((1u << depth) - 1) + 1) / 2);
      }
      put(x, address, shares);
      put(x, addresses + address, shares + 3);
    }
  }
}

}  // namespace hub75
}  // namespace ledwire
