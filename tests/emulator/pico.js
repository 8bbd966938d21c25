// A Raspberry Pi Pico in rp2040js, with a stand-in for the ROM's flash routines. It has the same
// outside as an emulated Arduino.

import assert from "node:assert/strict";
import { GPIOPinState, RP2040 } from "rp2040js";
import { pacePio } from "./pico-pio.js";
import { UsbHost } from "./pico-usb.js";

const FLASH = 0x10000000;
const RAM = 0x20000000;
const CYCLE_NS = 8;
const FIRST_ANALOG = 26;
const TIMER = 0x40054;
const ALARM_0 = 0x10;
const [SSI, SSI_DATA] = [0x18000, 0x60];
const [IO_QSPI, SELECT_CONTROL, FORCED_LOW] = [0x40018, 0x0c, 2 << 8];
/** Where the stand-in ROM's routines are: first the one that looks the others up. */
const TRAPS = 0x1000;
const ROUTINES = ["lookup", "IF", "EX", "RE", "RP", "FC", "CX", "UB"];
/** The typical times of a W25Q16JV. */
const [ERASE_NS, PROGRAM_NS] = [45e6, 4e5];
const LEVELS = { [GPIOPinState.Low]: 0, [GPIOPinState.High]: 1, [GPIOPinState.InputPullUp]: 1 };

function unpackUf2(uf2, flash) {
  for (let at = 0; at < uf2.length; at += 512) {
    const word = (index) => uf2.readUInt32LE(at + 4 * index);
    assert.deepEqual([word(0), word(1), word(7), word(127)], [0x0a324655, 0x9e5d5157, 0xe48bff56, 0x0ab16f30], "a UF2 block for an RP2040");
    flash.set(uf2.subarray(at + 32, at + 32 + word(4)), word(3) - FLASH);
  }
}

export class Pico {
  isOnUsb = true;
  flash = new Uint8Array(2 << 20).fill(0xff);
  levels = Array(30).fill(undefined);
  onPin = () => {};
  onSerial = () => {};
  i2cChips = new Map();
  isInBootloader = false;
  #inputs = new Map();
  #codes = Array(5).fill(0);
  #startNs = 0;
  #busyUntilNs = 0;
  #isFlashMapped = true;
  /** What a power cut would leave of the flash operation that is under way. */
  #tear = () => {};

  constructor({ uf2, flashId = "e6614103e7452d2f" }) {
    this.flashId = Buffer.from(flashId, "hex");
    unpackUf2(uf2, this.flash);
    this.reset();
  }

  get ns() {
    return this.#startNs + (this.chip?.clock.nanos ?? 0);
  }

  reset() {
    if (this.ns < this.#busyUntilNs) this.#tear();
    this.#startNs = this.ns;
    this.#busyUntilNs = 0;
    this.#isFlashMapped = true;
    const chip = (this.chip = new RP2040());
    chip.logger = { debug() {}, info() {}, warn() {}, error: (part, message) => assert.fail(`${part}: ${message}`) };
    chip.flash.set(this.flash);
    this.flash = chip.flash.subarray(0, this.flash.length);
    chip.bootrom[0x18 / 4] = TRAPS + 1;
    Object.assign(chip.core, { SP: 0x20042000, LR: 0, PC: FLASH });
    this.levels.forEach((_, pin) => this.#report(pin, undefined));
    chip.gpio.forEach((gpio, pin) => gpio.addListener((state) => this.#report(pin, LEVELS[state])));
    this.#inputs.forEach((level, pin) => this.drive(pin, level));
    chip.adc.channelValues = this.#codes;
    this.usb = new UsbHost(chip.usbCtrl, (byte) => this.onSerial(() => byte));
    pacePio(chip);
    this.#mendAlarm();
    this.#answerForId();
  }

  runUntil(ns) {
    const { core, clock } = this.chip;
    const end = ns - this.#startNs;
    while (clock.nanos < end) {
      const busyNs = this.#busyUntilNs - this.#startNs - clock.nanos;
      if (core.waiting || busyNs > 0 || this.isInBootloader) {
        clock.tick(Math.min(end - clock.nanos, clock.nextAlarm ? clock.nanosToNextAlarm : Infinity, busyNs > 0 ? busyNs : Infinity));
      } else if (core.PC < FLASH) {
        this.#callRom();
      } else {
        if (!this.#isFlashMapped && core.PC < RAM) assert.fail("code ran from the flash while it was being written");
        // The boot stage, run from RAM, maps it again.
        if (core.PC >= RAM && this.chip.readUint32(core.PC & ~3) === this.chip.readUint32(FLASH)) this.#isFlashMapped = true;
        clock.tick(core.executeInstruction() * CYCLE_NS);
        // rp2040js enters a handler with the Thumb bit still in the address, which spoils jump tables.
        core.PC &= ~1;
      }
    }
  }

  callAt(ns, callback) {
    this.chip.clock.createAlarm(callback).schedule(Math.max(0, ns - this.ns) + 1);
  }

  /** What the program reads on a pin. */
  drive(pin, level) {
    this.#inputs.set(pin, level);
    this.chip.gpio[pin].setInputValue(Boolean(level));
  }

  apply(pin, volts) {
    this.#codes[pin - FIRST_ANALOG] = Math.min(4095, Math.floor((volts / 3.3) * 4096));
  }

  isOutput(pin) {
    return this.chip.gpio[pin].outputEnable;
  }

  #report(pin, level) {
    if (this.levels[pin] === level) return;
    this.levels[pin] = level;
    this.onPin(pin, level, this.ns);
  }

  /** rp2040js rounds an alarm's wait down, and so fires it early. */
  #mendAlarm() {
    const timer = this.chip.peripherals[TIMER];
    const write = timer.writeUint32.bind(timer);
    timer.writeUint32 = (offset, value) => {
      write(offset, value);
      const waitNs = (value >>> 0) * 1000 - this.chip.clock.nanos;
      if (offset === ALARM_0 && waitNs > 0) timer.alarms[0].clockAlarm.schedule(waitNs + 0.5);
    };
  }

  /** As a W25Q16JV does: 4Bh, four dummy bytes, and then its 64 bits. */
  #answerForId() {
    const { [SSI]: ssi, [IO_QSPI]: pads } = this.chip.peripherals;
    const write = ssi.writeUint32.bind(ssi);
    let sent = null;
    pads.readUint32 = () => 0;
    pads.writeUint32 = (offset, value) => (sent = offset === SELECT_CONTROL && value === FORCED_LOW ? [] : null);
    ssi.writeUint32 = (offset, value) => {
      if (offset !== SSI_DATA || !sent) return write(offset, value);
      assert.ok(!this.#isFlashMapped, "a command went to the flash while it was mapped");
      sent.push(value);
      ssi.dr0 = (sent[0] === 0x4b ? this.flashId[sent.length - 6] : undefined) ?? 0xff;
    };
  }

  #callRom() {
    const { core } = this.chip;
    const [first, second, third] = core.registers;
    const name = ROUTINES[(core.PC - TRAPS) / 4];
    assert.ok(name, `the program jumped to ${core.PC.toString(16)}`);
    if (name === "lookup") core.registers[0] = TRAPS + 4 * ROUTINES.indexOf(String.fromCharCode(second & 255, second >> 8)) + 1;
    if (name === "EX" || name === "CX") this.#isFlashMapped = name === "CX";
    if (name === "UB") this.isInBootloader = true;
    if (name === "RE") this.#changeFlash(first, second, 4096, ERASE_NS, () => 0xff);
    if (name === "RP") this.#changeFlash(first, third, 256, PROGRAM_NS, (byte, index) => byte & this.chip.readUint8(second + index));
    core.PC = core.LR & ~1;
  }

  #changeFlash(offset, length, unit, ns, change) {
    assert.ok(offset % unit === 0 && length === unit && !this.#isFlashMapped && this.chip.core.PM, "a flash routine is misused");
    const bytes = this.flash.subarray(offset, offset + length);
    const before = bytes.slice();
    bytes.set(before.map(change));
    this.#tear = () => bytes.set(before.subarray(length / 2), length / 2);
    this.#busyUntilNs = this.ns + ns;
  }
}
