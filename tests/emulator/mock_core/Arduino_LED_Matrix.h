// As much of the UNO R4's Arduino_LED_Matrix as ledwire uses. Each frame is an event.
#pragma once

#include <stdint.h>
#include <stdio.h>

class ArduinoLEDMatrix {
 public:
  int begin() { return ++timers; }

  void loadFrame(const uint32_t words[3]) {
    printf("[\"matrix\", %d", timers);
    for (int at = 0; at < 3; at++) printf(", %lu", static_cast<unsigned long>(words[at]));
    printf("]\n");
  }

 private:
  int timers = 0;
};
