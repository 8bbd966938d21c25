// An emulated Uno with a USB cable on one side and a display's probe on the other.

import { attachProbe } from "./probes/index.js";
import { RESET, Uno } from "./uno.js";

const USB_LATENCY_NS = 4e6;

export class Rig {
  baud = 115200;
  #toController = [];
  #toHost = [];
  #lineFreeNs = 0;

  constructor({ sketch, bootloader, display }) {
    this.uno = new Uno({ sketch, bootloader });
    this.probe = attachProbe(display, this.uno);
    this.uno.onSerial = (heardAt) =>
      this.#toHost.push({ byte: heardAt(this.baud), ns: this.uno.ns + 1e10 / this.baud + USB_LATENCY_NS });
  }

  get ms() {
    return this.uno.ns / 1e6;
  }

  write(bytes) {
    for (const byte of bytes) {
      this.#lineFreeNs = Math.max(this.#lineFreeNs, this.uno.ns + USB_LATENCY_NS) + 1e10 / this.baud;
      this.#toController.push({ byte, ns: this.#lineFreeNs });
    }
  }

  /** Returns the bytes that have reached the host by then. */
  run(ms) {
    const end = this.uno.ns + ms * 1e6;
    while (this.#toController[0]?.ns <= end) {
      const { byte, ns } = this.#toController.shift();
      this.uno.runUntil(ns);
      this.uno.receive(byte, this.baud);
    }
    this.uno.runUntil(end);
    this.probe.advance(this.uno.ns);
    const arrived = this.#toHost.filter(({ ns }) => ns <= end).length;
    return this.#toHost.splice(0, arrived).map(({ byte }) => byte);
  }

  pressReset() {
    this.uno.reset(RESET.external);
  }

  /** The controller loses its power, and the cable what it held. */
  replug() {
    [this.#toController, this.#toHost, this.#lineFreeNs] = [[], [], 0];
    this.uno.reset(RESET.power);
  }
}
