// An Uno or a Mega in avr8js, with the things that avr8js leaves out: self-programming, the UART's
// receive FIFO, the edges of hardware SPI, and the time that I2C takes.

import * as avr from "avr8js";
import { AVR_BOARDS } from "./avr-boards.js";
import { SkippingCpu, countInStrides } from "./avr-idle.js";
import { Eeprom } from "./eeprom.js";

const MCUSR = 0x54;
const SPMCSR = 0x57;
const SPM_OPCODE = 0x95e8;
const isPopOrReturn = (opcode) => (opcode & 0xfe0f) === 0x900f || opcode === 0x9508;
export const RESET = { power: 1, external: 2, watchdog: 8 };

export class Arduino {
  eeprom = new Eeprom(1024, () => this.ns);
  /** Once it is set to a number, this follows the stack pointer down. */
  lowestStack = undefined;
  onPin = () => {};
  onSerial = () => {};
  /** What answers the hardware I2C, by address. Each has `isThere`, and `take(bytes)` or `give()`. */
  i2cChips = new Map();
  #inputs = new Map();
  #volts = Array(8).fill(0);
  #startNs = 0;

  constructor({ sketch = [], bootloader, board = "uno", hz = 16e6, skipsLoops = true, skipsCounts = true }) {
    this.skipsLoops = skipsLoops;
    this.skipsCounts = skipsCounts;
    this.kind = AVR_BOARDS[board];
    this.hz = hz;
    this.nsPerCycle = 1e9 / hz;
    this.flash = new Uint8Array(this.kind.flashBytes).fill(0xff);
    /** For each pin: 0, 1, or undefined while it floats. */
    this.levels = this.kind.pins.map(() => undefined);
    this.flash.set(sketch);
    if (bootloader) this.flash.set(bootloader.bytes, bootloader.address);
    this.bootAddress = bootloader?.address ?? 0;
    this.reset(RESET.power);
  }

  get ns() {
    return this.#startNs + (this.cpu?.cycles ?? 0) * this.nsPerCycle;
  }

  reset(cause) {
    if (cause === RESET.power) this.eeprom.losePower();
    this.#startNs = this.ns;
    const cpu = (this.cpu = new SkippingCpu(new Uint16Array(this.flash.buffer), this.kind.ramBytes));
    this.levels.forEach((_, pin) => this.#report(pin, undefined));
    cpu.data[MCUSR] = cause;
    cpu.pc = this.bootAddress / 2;
    // The watchdog calls this in mid-instruction; the run loop does the rest.
    cpu.reset = () => (this.bitten = true);
    this.bitten = false;
    new avr.AVRWatchdog(cpu, avr.watchdogConfig, new avr.AVRClock(cpu, this.hz, avr.clockConfig));
    new avr.AVREEPROM(cpu, this.eeprom, this.kind.eeprom);
    for (const registers of this.kind.timers) {
      const timer = new avr.AVRTimer(cpu, registers);
      if (this.skipsCounts) countInStrides(cpu, timer, registers);
    }
    const letters = new Set(this.kind.pins.map(([letter]) => letter));
    this.ports = Object.fromEntries([...letters].map((letter) => [letter, this.#attachPort(letter)]));
    this.#inputs.forEach((level, pin) => this.drive(pin, level));
    if (this.kind.adc) new avr.AVRADC(cpu, this.kind.adc).channelValues = this.#volts;
    this.#attachSpi();
    this.#attachI2c();
    this.#attachUart();
    this.#attachSelfProgramming();
  }

  runUntil(ns) {
    while (this.ns < ns) {
      const { cpu } = this;
      const end = Math.ceil((ns - this.#startNs) / this.nsPerCycle) + 1;
      const mustStep = !this.skipsLoops || this.lowestStack !== undefined;
      while (cpu.cycles < end && !this.bitten) {
        if (mustStep) this.#step();
        else cpu.advance(end);
      }
      if (this.bitten) this.reset(RESET.watchdog);
    }
  }

  #step() {
    const { cpu } = this;
    avr.avrInstruction(cpu);
    cpu.tick();
    // Between these the pointer may be half changed.
    if (this.lowestStack !== undefined && isPopOrReturn(cpu.progMem[cpu.pc])) this.lowestStack = Math.min(this.lowestStack, cpu.SP);
  }

  callAt(ns, callback) {
    this.cpu.addClockEvent(callback, Math.ceil((ns - this.ns) / this.nsPerCycle) + 1);
  }

  /** What the program reads on an input pin. */
  drive(pin, level) {
    const { port, bit } = this.#locate(pin);
    this.#inputs.set(pin, level);
    port.setPin(bit, Boolean(level));
  }

  apply(pin, volts) {
    this.#volts[pin - this.kind.firstAnalog] = volts;
  }

  isOutput(pin) {
    const { port, bit } = this.#locate(pin);
    return [avr.PinState.Low, avr.PinState.High].includes(port.pinState(bit));
  }

  #locate(pin) {
    const [letter, bit] = this.kind.pins[pin];
    return { port: this.ports[letter], bit: Number(bit) };
  }

  /** A byte has finished arriving. At the wrong baud rate it is garbled. */
  receive(byte, baud) {
    if (!this.uart.rxEnable || this.fifo.length === 3) return;
    this.fifo.push(this.#understands(baud) ? byte : byte ^ 0xd7);
    this.#raiseReceived();
  }

  #understands(baud) {
    return Math.abs(this.uart.baudRate / baud - 1) < 0.04;
  }

  #report(pin, level, ns = this.ns) {
    if (this.levels[pin] === level) return;
    this.levels[pin] = level;
    this.onPin(pin, level, ns);
  }

  #attachPort(letter) {
    const port = new avr.AVRIOPort(this.cpu, avr[`port${letter}Config`]);
    const { Low, Input } = avr.PinState;
    const { pins, mosi, sck } = this.kind;
    const own = pins.flatMap(([of, bit], pin) => (of === letter ? [[pin, Number(bit)]] : []));
    port.addListener(() => {
      for (const [pin, bit] of own) {
        const state = port.pinState(bit);
        if (this.spi.isMaster && (pin === mosi || pin === sck)) continue;
        this.#report(pin, state === Input ? undefined : Number(state !== Low));
      }
    });
    return port;
  }

  #attachSpi() {
    const spi = (this.spi = new avr.AVRSPI(this.cpu, this.kind.spi, this.hz));
    spi.onByte = (byte) => {
      if (spi.spiMode !== 0 || spi.dataOrder !== "msbFirst") throw new Error("only SPI mode 0 is emulated");
      const half = (spi.transferCycles * this.nsPerCycle) / 16;
      for (let bit = 0, ns = this.ns; bit < 8; bit++, ns += 2 * half) {
        this.#report(this.kind.mosi, (byte >> (7 - bit)) & 1, ns);
        this.#report(this.kind.sck, 1, ns + half);
        this.#report(this.kind.sck, 0, ns + 2 * half);
      }
      this.cpu.addClockEvent(() => spi.completeTransfer(0), spi.transferCycles);
    };
  }

  /** It makes no edges, but takes the time of its clocks. */
  #attachI2c() {
    const twi = new avr.AVRTWI(this.cpu, this.kind.twi, this.hz);
    const after = (clocks, done) => this.cpu.addClockEvent(done, Math.ceil((clocks * this.hz) / twi.sclFrequency));
    let chip;
    let written = [];
    const finish = () => written.length > 0 && chip.take(written.splice(0));
    twi.eventHandler = {
      start: () => after(1, () => twi.completeStart(finish())),
      stop: () => after(1, () => twi.completeStop(finish())),
      connectToSlave: (address) => {
        chip = this.i2cChips.get(address);
        written = [];
        after(9, () => twi.completeConnect(Boolean(chip?.isThere())));
      },
      writeByte: (byte) => after(9, () => twi.completeWrite(written.push(byte) > 0)),
      readByte: () => after(9, () => twi.completeRead(chip.give())),
    };
  }

  #attachUart() {
    const { cpu } = this;
    const { UDR, UCSRA, UCSRB } = this.kind.usart;
    this.uart = new avr.AVRUSART(cpu, this.kind.usart, this.hz);
    this.fifo = [];
    this.uart.onByteTransmit = (byte) => this.onSerial((baud) => (this.#understands(baud) ? byte : byte ^ 0xd7));
    cpu.readHooks[UDR] = () => {
      cpu.clearInterrupt(this.uart.RXC);
      const byte = this.fifo.shift() ?? 0;
      this.#raiseReceived();
      return byte;
    };
    // avr8js drops the received and empty flags when these are written; the chip keeps them.
    for (const register of [UCSRA, UCSRB]) {
      const write = cpu.writeHooks[register];
      cpu.writeHooks[register] = (...written) => {
        const empty = cpu.data[UCSRA] & 0x20;
        write(...written);
        cpu.data[UCSRA] |= empty;
        this.#raiseReceived();
        return true;
      };
    }
  }

  #raiseReceived() {
    if (this.fifo.length) this.cpu.setInterruptFlag(this.uart.RXC);
  }

  /** Bootloaders write SPMCSR straight before the SPM instruction, so the write can do its work. */
  #attachSelfProgramming() {
    const { cpu, flash } = this;
    const page = new Uint8Array(128).fill(0xff);
    cpu.writeHooks[SPMCSR] = (command) => {
      if (!cpu.progMem.subarray(cpu.pc, cpu.pc + 3).includes(SPM_OPCODE)) return true;
      const address = cpu.dataView.getUint16(30, true);
      const start = address & ~127;
      if (command === 1) page.set(cpu.data.subarray(0, 2), address & 126);
      if (command === 3) flash.fill(0xff, start, start + 128);
      if (command === 5) page.forEach((byte, index) => (flash[start + index] &= byte));
      if (command === 5) page.fill(0xff);
      return true;
    };
  }
}
