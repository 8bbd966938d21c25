// The ESP8266 core's shared timer, and the registers of its second SPI.
#pragma once

#include <stdint.h>

#define IRAM_ATTR __attribute__((section(".iram.text")))
#define microsecondsToClockCycles(micros) ((micros) * 80L)
void setTimer1Callback(uint32_t (*callback)());

extern uint32_t mockRegisters[6], mockFifo[16];
#define GPMUX mockRegisters[0]
#define SPI1C mockRegisters[1]
#define SPI1C1 mockRegisters[2]
#define SPI1CLK mockRegisters[3]
#define SPI1U mockRegisters[4]
#define SPI1U1 mockRegisters[5]
#define SPI1W(index) mockFifo[(index) & 15]

struct MockCommand {
  void operator=(uint32_t bits);
};
extern MockCommand SPI1CMD;

#define SPIBUSY (1 << 18)
#define SPICLKDIVPRE_S 18
#define SPICLKCN_S 12
#define SPICLKCH_S 6
#define SPICLKCL_S 0
#define SPIUMOSI (1 << 27)
#define SPIUSSE (1 << 6)
#define SPILMOSI 17
