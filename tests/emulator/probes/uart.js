import { Probe } from "./probe.js";

/** How far from its place, in bits, an edge may be. A receiver fails at a half. */
const TOLERANCE = 0.25;

export class UartProbe extends Probe {
  #startNs = null;
  #samples = "";
  #level = 1;

  changed(signal, level, was, ns) {
    this.advance(ns);
    this.#level = level ?? 1;
    const bits = ((ns - this.#startNs) * this.display.baud) / 1e9;
    if (this.#startNs !== null) this.require(Math.abs(bits - Math.round(bits)) < TOLERANCE, "an edge is out of place", ns);
    else if (level === 0) [this.#startNs, this.#samples] = [ns, ""];
  }

  advance(ns) {
    while (this.#startNs !== null && this.#startNs + ((this.#samples.length + 0.5) * 1e9) / this.display.baud <= ns) {
      this.#samples += this.#level;
      if (this.#samples.length < 10) continue;
      this.require(/^0.{8}1$/.test(this.#samples), "a framing error", ns);
      this.transfers.push({ select: null, bits: this.#samples.slice(1, 9), ns: this.#startNs });
      this.#startNs = null;
    }
  }
}
