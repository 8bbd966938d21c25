// The ledwire bridge: it takes frames from the page over USB serial and clocks them into a display.
// It knows buses, not devices, so pins and timing come from the page. It needs no library, but for
// WS2812s beyond the AVR boards, and for HUB75 panels; the page then adds the lines for those.
// On an Uno or Nano it also plays a playlist that the page has saved there.
// Licence: MIT OR Apache-2.0.

// An Uno has neither the pins nor the RAM for more than the usual 12.
#if !defined(__AVR__) || defined(__AVR_ATmega2560__)
#define LEDWIRE_MOST_PINS 24
#elif LEDWIRE_BUSES == 0x02
// The editions for a P10 need the RAM for their parts.
#define LEDWIRE_MOST_PINS 6
#endif

#include "commands.h"

void setup() {
  ledwire::display::begin();
  ledwire::packets::begin();
  ledwire::saved::begin();
}

void loop() {
  ledwire::commands::poll();
  ledwire::commands::playIfHostHasGone();
  ledwire::hub12::poll();
  ledwire::display::repeatWhenDue();
  if (!ledwire::saved::isPlaying) return ledwire::parts::poll();
  if (ledwire::commands::needsAttention()) return;
  if (LEDWIRE_HAS_INSTRUMENT) ledwire::saved::readParts();
  ledwire::saved::poll();
}
