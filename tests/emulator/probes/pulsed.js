import { Probe } from "./probe.js";

/** What the WS2812B's first and fifth versions both take. */
const [ZERO_NS, ONE_NS] = [[250, 380], [650, 950]];
const SHORTEST_LOW_NS = 300;
/** A longer low may end the frame on an old chip, and only a reset is sure to on a new one. */
const [LONGEST_GAP_NS, RESET_NS] = [5000, 280_000];

export class PulsedProbe extends Probe {
  #bits = "";

  changed(signal, level, was, ns) {
    const lengthNs = this.since(signal, ns);
    if (level === undefined || was === undefined) {
      this.#bits = "";
    } else if (level === 0) {
      const bit = [ZERO_NS, ONE_NS].findIndex(([least, most]) => lengthNs >= least && lengthNs <= most);
      this.require(bit >= 0, `a pulse of ${lengthNs} ns`, ns);
      this.#bits += bit;
    } else {
      this.#finish(ns);
      if (this.#bits) this.require(lengthNs >= SHORTEST_LOW_NS && lengthNs <= LONGEST_GAP_NS, `a low of ${lengthNs} ns`, ns);
    }
  }

  advance(ns) {
    if (this.level("DIN") === 0) this.#finish(ns);
  }

  #finish(ns) {
    if (!this.#bits || this.since("DIN", ns) < RESET_NS) return;
    this.transfers.push({ select: null, bits: this.#bits, ns: this.line("DIN").changedNs });
    this.#bits = "";
  }
}
