import { Probe } from "./probe.js";

/** A row that is lit for longer than a whole scan at 200 Hz has been left on. */
const LONGEST_LIT_NS = 5e6;

/** Reports a scan's transfers whenever it differs from the scan before. */
export class Hub12Probe extends Probe {
  /** Each time the panel was lit: its row address, when, and for how long. */
  flashes = [];
  #stages = [];
  #latched = "";
  #scan = [];
  #shown = "";

  get isLit() {
    return this.display.addressLines.length > 0 && this.level("OE") === this.display.enabledBy;
  }

  changed(signal, level, was, ns) {
    const { data, clock, latch, addressLines, stages, pulseNs, enabledBy } = this.display;
    if (signal === clock) {
      if (was !== undefined && level !== undefined) this.atLeast(this.since(clock, ns), pulseNs, "a clock pulse", ns);
      if (level === 1) for (let line = data.length - 1; line >= 0; line--) this.#stages.push(this.level(data[line]));
    } else if (signal === "OE") {
      if (this.isLit) this.#light(addressLines.reduce((sum, line, weight) => sum + (this.level(line) << weight), 0), ns);
      else if (was === enabledBy) this.flashes.at(-1).litNs = this.since("OE", ns);
    } else if (!data.includes(signal) && level !== undefined) {
      this.require(!this.isLit, `${signal} changes while the panel is lit`, ns);
      if (signal !== latch || level === 0) return;
      this.#stages = this.#stages.slice(-stages);
      this.#latched = this.#stages.join("");
      if (addressLines.length === 0) this.#pickDigit(ns);
    }
  }

  /** Multiplexed digits have no address: the far register takes one common low, until the next latch. */
  #pickDigit(ns) {
    if (this.flashes.length > 0) this.flashes.at(-1).litNs = ns - this.flashes.at(-1).ns;
    this.#light(7 - this.#latched.indexOf("0"), ns);
  }

  forget() {
    this.#shown = "";
  }

  advance(ns) {
    this.require(!this.isLit || this.since("OE", ns) < LONGEST_LIT_NS, "the panel is left lit on one row", ns);
  }

  #light(select, ns) {
    this.require(this.#latched !== "", "the panel is lit before anything is latched", ns);
    this.flashes.push({ select, ns });
    if (select === 0) this.#scan = [];
    this.require(select === this.#scan.length, "a row address is out of turn", ns);
    this.#scan.push({ select, bits: this.#latched, ns });
    const picture = this.#scan.map(({ bits }) => bits).join();
    if (this.#scan.length < this.display.phases || picture === this.#shown) return;
    this.#shown = picture;
    this.transfers.push(...this.#scan);
  }

  /** Since the last call: the longest dark gap, the slowest scan's rate, and how far flashes and rows stray in brightness. */
  measure() {
    const flashes = this.flashes.splice(0, this.flashes.length - 1);
    const { phases } = this.display;
    const lit = flashes.map(({ litNs }) => litNs);
    const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
    const spread = (values) => (Math.max(...values) - Math.min(...values)) / mean(values);
    const rows = [...Array(phases).keys()].map((row) => mean(flashes.filter(({ select }) => select === row).map(({ litNs }) => litNs)));
    const slowest = Math.max(...flashes.slice(phases).map(({ ns }, index) => ns - flashes[index].ns));
    const darkNs = flashes.slice(1).map(({ ns }, index) => ns - flashes[index].ns - lit[index]);
    return { longestDarkMs: Math.max(...darkNs) / 1e6, refreshHz: 1e9 / slowest, duty: (phases * mean(lit)) / slowest, flashSpread: spread(lit), rowSpread: spread(rows) };
  }
}
