// The ledwire bridge: it takes frames from the page over USB serial and clocks them into a display.
// It knows buses, not devices, so pins and timing come from the page. It needs no library.
// Licence: MIT OR Apache-2.0.

#include "commands.h"

void setup() {
  ledwire::display::begin();
  ledwire::packets::begin();
}

void loop() {
  ledwire::commands::poll();
  ledwire::hub12::poll();
  ledwire::display::repeatWhenDue();
}
