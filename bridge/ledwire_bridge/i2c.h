// I2C writes on any two pins: data, then clock. With no select there is no address byte.
#pragma once

#include "bus.h"
#include "i2c_lines.h"

namespace ledwire {
namespace i2c {

inline void useDisplays() { use(config.pins[DATA], config.pins[CLOCK], halfPeriodMicros()); }

inline void begin() {
  useDisplays();
  freeBus();
}

inline bool send(uint8_t select, const uint8_t *bytes, uint16_t bits) {
  useDisplays();
  if (!start()) return false;
  const bool isLowBitFirst = config.flags & LSB_FIRST;
  bool acknowledged = select == NO_SELECT || sendByte(select << 1, isLowBitFirst);
  for (uint16_t index = 0; acknowledged && index < bits / 8; index++) {
    acknowledged = sendByte(bytes[index], isLowBitFirst);
  }
  return stop() && acknowledged;
}

}  // namespace i2c
}  // namespace ledwire
