import { Probe } from "./probe.js";

export const COLORS = ["R1", "G1", "B1", "R2", "G2", "B2"];
const HALF_PERIOD_NS = 30;
const LONGEST_LIT_NS = 5e6;
const spelt = (bytes) => bytes.map((byte) => byte.toString(2).padStart(8, "0")).join("");

/** Reports an FM6126A's registers, and a scan's transfers whenever it differs from the scan before. */
export class Hub75Probe extends Probe {
  #colors = 0;
  #stages = [];
  #latched = [];
  #scan = [];
  #shown = "";
  /** When each scan began, and for how long it lit the panel. */
  #scans = [];

  changed(signal, level, was, ns) {
    const line = COLORS.indexOf(signal);
    if (line >= 0) {
      this.#colors = (this.#colors & ~(1 << line)) | (level << line);
    } else if (signal === "CLK") {
      if (was !== undefined && level !== undefined) this.atLeast(this.since("CLK", ns), HALF_PERIOD_NS, "a clock pulse", ns);
      if (level === 1) this.#stages.push(this.#colors | (this.level("LAT") << 6));
    } else if (signal === "OE") {
      if (level === 0) this.#light(ns);
      else if (was === 0 && level === 1) this.#darken(ns);
    } else if (level !== undefined) {
      this.require(this.level("OE") !== 0, `${signal} changes while the panel is lit`, ns);
      if (signal === "LAT" && was === 1) this.#latch(ns);
    }
  }

  forget() {
    this.#shown = "";
    this.#stages = [];
  }

  advance(ns) {
    this.require(this.level("OE") !== 0 || this.since("OE", ns) < LONGEST_LIT_NS, "the panel is left lit on one row", ns);
  }

  #latch(ns) {
    this.#latched = this.#stages.splice(0).slice(-this.display.clocks);
    if (this.#latched.at(-1) & 0x40) this.transfers.push({ select: null, bits: spelt(this.#latched), ns });
  }

  #light(ns) {
    const { addressLines, depth } = this.display;
    const select = addressLines.reduce((sum, line, index) => sum + (this.level(line) << index), 0);
    if (select === 0 && (this.#scan.length >= depth || !this.#scan.length)) {
      this.#scan = [];
      this.#scans.push({ ns, litNs: 0 });
    }
    this.require(select === Math.floor(this.#scan.length / depth), "a row address is out of turn", ns);
    this.#scan.push({ select, bytes: this.#latched, ns });
  }

  #darken(ns) {
    const { addresses, depth } = this.display;
    const litNs = this.since("OE", ns);
    const plane = (this.#scan.length - 1) % depth;
    this.#scans.at(-1).litNs += this.#scan.at(-1).litNs = litNs;
    const isDoubled = plane === 0 || Math.abs(litNs - 2 * this.#scan.at(-2).litNs) <= 20;
    this.require(isDoubled, "a plane is not lit for twice as long as the one before", ns);
    if (this.#scan.length < depth * addresses) return;
    const picture = this.#scan.map(({ bytes }) => String.fromCharCode(...bytes)).join();
    if (picture !== this.#shown) this.transfers.push(...this.#scan.map(({ select, bytes, ns }) => ({ select, bits: spelt(bytes), ns })));
    this.#shown = picture;
  }

  /** Since the last call: the slowest scan's rate, and the share of the time that the panel was lit. */
  measure() {
    const scans = this.#scans.splice(0, this.#scans.length - 1);
    const slowest = Math.max(...scans.slice(1).map(({ ns }, index) => ns - scans[index].ns));
    return { refreshHz: 1e9 / slowest, duty: scans.at(-1).litNs / slowest };
  }
}
