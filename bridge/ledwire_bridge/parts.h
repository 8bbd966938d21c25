// The buttons and sensors: of a saved playlist, or those that the host asks after.
#pragma once

#include "display.h"

#if LEDWIRE_HAS_SENSING

#define LEDWIRE_MOST_PARTS LEDWIRE_LIMIT_PARTS
#define LEDWIRE_HAS_SCAN 1

#include "parts/list.h"
#include "parts/buttons.h"
#include "parts/thermometers.h"
#include "parts/clock_chip.h"
#include "parts/sensing.h"

namespace ledwire {
namespace parts {

const uint8_t KINDS = LEDWIRE_HAS_BUTTONS << LEDWIRE_PART_KIND_BUTTON | LEDWIRE_HAS_ANALOG_INPUTS << LEDWIRE_PART_KIND_ANALOG |
                      LEDWIRE_HAS_THERMOMETERS << LEDWIRE_PART_KIND_THERMOMETER | LEDWIRE_HAS_CLOCK_CHIPS * 3 << LEDWIRE_PART_KIND_DS3231;

inline bool isFree(uint8_t pin) { return checks::isUsable(pin) && !memchr(config.pins, pin, config.pinCount); }

inline bool canSense(const uint8_t *part) {
  const uint8_t kind = part[0];
  if (kind > LEDWIRE_PART_KIND_DS1307 || !(KINDS >> kind & 1)) return false;
  // A Nano has two analog inputs beyond its digital pins.
  if (kind == LEDWIRE_PART_KIND_ANALOG && board::NUMBER == 1 && board::isIn(part[1], 20, 21)) return true;
  if (kind < LEDWIRE_PART_KIND_DS3231) return isFree(part[1]);
  const bool isShared = is(display::bus, BUS_I2C) && !memcmp(part + 1, config.pins, 2);
  return isShared || (isFree(part[1]) && isFree(part[2]) && part[1] != part[2]);
}

// Each part is its kind and two pins. With none, it goes on with those that it has.
inline bool sense(const uint8_t *list, uint8_t length) {
  if (length % 3 || length > 3 * LEDWIRE_MOST_PARTS) return false;
  for (uint8_t at = 0; at < length; at += 3) {
    if (!canSense(list + at)) return false;
  }
  if (length) sensing::stop();
  for (; length; length -= 3, list += 3) sensing::add(list[0], list[1], list[2]);
  return true;
}

// Returns how many bytes it has put there.
inline uint8_t report(uint8_t *at) {
  for (uint8_t index = 0; index < sensing::count; index++) memcpy(at + 4 * index, &sensing::parts[index].reading, 4);
  return 4 * sensing::count;
}

inline void stop() { sensing::stop(); }
inline void poll() { sensing::poll(millis(), 1); }

}  // namespace parts
}  // namespace ledwire

#else

namespace ledwire {
namespace parts {

inline bool sense(const uint8_t *, uint8_t) { return false; }
inline uint8_t report(uint8_t *) { return 0; }
inline void stop() {}
inline void poll() {}

}  // namespace parts
}  // namespace ledwire

#endif
