// Where an Uno and a Mega differ: memory, pins and interrupt vectors.

import * as avr from "avr8js";

const run = (port, first, last) => Array.from({ length: Math.abs(last - first) + 1 }, (_, index) => `${port}${first + (last > first ? index : -index)}`);

const uno = {
  flashBytes: 0x8000,
  ramBytes: 0x800,
  /** Each pin's port and bit. */
  pins: [...run("D", 0, 7), ...run("B", 0, 5), ...run("C", 0, 5)],
  mosi: 11,
  sck: 13,
  sda: 18,
  firstAnalog: 14,
  adc: avr.adcConfig,
  timers: [avr.timer0Config, avr.timer1Config],
  spi: avr.spiConfig,
  twi: avr.twiConfig,
  usart: avr.usart0Config,
  eeprom: avr.eepromConfig,
};

const mega = {
  flashBytes: 0x40000,
  // avr8js counts the extended I/O registers as RAM.
  ramBytes: 0x2100,
  pins: [
    ..."E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0".split(" "),
    ...[run("A", 0, 7), run("C", 7, 0), "D7", run("G", 2, 0), run("L", 7, 0), run("B", 3, 0), run("F", 0, 7), run("K", 0, 7)].flat(),
  ],
  mosi: 51,
  sck: 52,
  sda: 20,
  timers: [
    { ...avr.timer0Config, compAInterrupt: 42, compBInterrupt: 44, ovfInterrupt: 46 },
    { ...avr.timer1Config, captureInterrupt: 32, compAInterrupt: 34, compBInterrupt: 36, ovfInterrupt: 40 },
  ],
  spi: { ...avr.spiConfig, spiInterrupt: 48 },
  twi: { ...avr.twiConfig, twiInterrupt: 78 },
  usart: { ...avr.usart0Config, rxCompleteInterrupt: 50, dataRegisterEmptyInterrupt: 52, txCompleteInterrupt: 54 },
  eeprom: { ...avr.eepromConfig, eepromReadyInterrupt: 60 },
};

export const AVR_BOARDS = { uno, nano: uno, mega };
