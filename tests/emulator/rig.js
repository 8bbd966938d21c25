// An emulated controller with a USB cable on one side and a display's probe on the other.

import { Arduino, RESET } from "./arduino.js";
import { attachPart } from "./parts/index.js";
import { Pico } from "./pico.js";
import { attachProbe } from "./probes/index.js";

/** Each way: through a USB-serial chip, and for USB of the controller's own. */
const [ADAPTER_LATENCY_NS, USB_LATENCY_NS] = [4e6, 1e6];

export class Rig {
  baud = 115200;
  parts = [];
  #toController = [];
  #toHost = [];
  #lineFreeNs = 0;

  /** A `uf2` is for a Pico; a `sketch` and a `bootloader` are for an Uno, or for the `board` named. */
  constructor({ display, ...firmware }) {
    const board = (this.board = firmware.uf2 ? new Pico(firmware) : new Arduino(firmware));
    this.probe = attachProbe(display, board);
    const delayNs = () => (board.isOnUsb ? USB_LATENCY_NS : 1e10 / this.baud + ADAPTER_LATENCY_NS);
    board.onSerial = (heardAt) => this.#toHost.push({ byte: heardAt(this.baud), ns: board.ns + delayNs() });
  }

  /** Each has a `kind` and its `pins`. */
  wire(parts) {
    this.parts = parts.map((part) => attachPart(part, this.board, this.probe));
  }

  get ms() {
    return this.board.ns / 1e6;
  }

  /** No byte is on its way, in either direction. */
  get isQuiet() {
    return this.#toController.length === 0 && this.#toHost.length === 0;
  }

  write(bytes) {
    const { board } = this;
    if (board.isOnUsb) return this.#toController.push({ deliver: () => board.usb.write(bytes), ns: board.ns + USB_LATENCY_NS });
    for (const byte of bytes) {
      this.#lineFreeNs = Math.max(this.#lineFreeNs, board.ns + ADAPTER_LATENCY_NS) + 1e10 / this.baud;
      this.#toController.push({ deliver: () => board.receive(byte, this.baud), ns: this.#lineFreeNs });
    }
  }

  /** Returns the bytes that have reached the host by then. */
  run(ms) {
    const end = this.board.ns + ms * 1e6;
    while (this.#toController[0]?.ns <= end) {
      const { deliver, ns } = this.#toController.shift();
      this.board.runUntil(ns);
      deliver();
    }
    this.board.runUntil(end);
    this.probe.advance(this.board.ns);
    const arrived = this.#toHost.filter(({ ns }) => ns <= end).length;
    return this.#toHost.splice(0, arrived).map(({ byte }) => byte);
  }

  pressReset() {
    this.board.reset(RESET.external);
  }

  /** The controller loses its power, and the cable what it held. */
  replug() {
    this.#toController = [];
    this.#toHost = [];
    this.#lineFreeNs = 0;
    this.parts.forEach((part) => part.powerOn());
    this.board.reset(RESET.power);
    this.probe.forget();
  }
}
