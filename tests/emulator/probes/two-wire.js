import { Probe } from "./probe.js";

/** Time constants until a rising line passes half the supply, and the 0.7 of it that a chip needs. */
const HIGH_FOR_CONTROLLER = Math.log(1 / 0.5);
const HIGH_FOR_CHIP = Math.log(1 / 0.3);

/**
 * I2C or, with no `address`, the same framing without one. Acknowledges as the chip would.
 * A line falls at once, and rises through its pull-up with the time constant `riseNs`.
 */
export class TwoWireProbe extends Probe {
  isPluggedIn = true;
  #clocked = null;
  #acknowledging = false;
  #driven = {};
  #shorted = [];
  /** For each line, since when nothing has pulled it low; null while something does. */
  #freeSinceNs = {};

  constructor(display) {
    super(display);
    for (const line of [display.data, display.clock]) {
      this.line(line).level = this.#driven[line] = 1;
      this.#freeSinceNs[line] = -Infinity;
    }
  }

  set(signal, level, ns) {
    this.advance(ns);
    this.#driven[signal] = level ?? 1;
    this.#settle(ns);
  }

  /** Holds these lines low, as a chip with no supply does, and lets go of the others. */
  short(lines, ns) {
    this.advance(ns);
    this.#shorted = lines;
    this.#settle(ns);
  }

  advance(ns) {
    const { data, clock, riseNs = 0 } = this.display;
    const lines = this.#freeSinceNs[clock] < this.#freeSinceNs[data] ? [clock, data] : [data, clock];
    for (const line of lines.filter((line) => this.#freeSinceNs[line] !== null)) {
      const highNs = this.#freeSinceNs[line] + HIGH_FOR_CHIP * riseNs;
      if (highNs <= ns) super.set(line, 1, highNs);
      if (this.#freeSinceNs[line] + HIGH_FOR_CONTROLLER * riseNs <= ns) this.drive(line, 1);
    }
  }

  #settle(ns) {
    const { data, clock, riseNs = 0 } = this.display;
    for (const line of [clock, data]) {
      if (this.#driven[line] === 0 || this.#shorted.includes(line) || (line === data && this.#acknowledging)) {
        this.#freeSinceNs[line] = null;
        super.set(line, 0, ns);
        this.drive(line, 0);
      } else if (this.#freeSinceNs[line] === null) {
        this.#freeSinceNs[line] = ns;
        if (riseNs > 0) this.advanceAt(ns + HIGH_FOR_CONTROLLER * riseNs);
      }
    }
    this.advance(ns);
  }

  changed(signal, level, was, ns) {
    const { data, clock, pulseNs } = this.display;
    if (this.#shorted.length > 0) {
      this.#clocked = null;
      this.#acknowledging = false;
    } else if (signal === clock) {
      this.atLeast(this.since(clock, ns), pulseNs, "a clock pulse", ns);
      if (this.#clocked === null) return;
      if (level === 1) this.#clocked += this.#acknowledging ? this.#driven[data] : this.level(data);
      else this.#acknowledging = this.#clocked.length % 9 === 8 && this.#isAddressed();
    } else if (this.level(clock) === 1) {
      this.atLeast(this.since(level ? clock : data, ns), pulseNs, "the time before a start or stop", ns);
      if (level === 1 && this.#clocked?.length > 9 && this.#isAddressed()) this.#finish(ns);
      this.#clocked = level === 0 ? "" : null;
    }
  }

  #isAddressed() {
    const { address, chips = 1 } = this.display;
    const nth = parseInt(this.#clocked.slice(0, 8), 2) / 2 - address;
    return this.isPluggedIn && (address === undefined || (Number.isInteger(nth) && nth >= 0 && nth < chips));
  }

  #finish(ns) {
    const address = this.display.address === undefined ? null : parseInt(this.#clocked.slice(0, 7), 2);
    const bytes = this.#clocked.match(/.{9}/g);
    this.require(this.#clocked.length % 9 === 1, "a stop in mid-byte", ns);
    this.require(bytes.every((byte) => byte.endsWith("1")), "the data line is held during an acknowledge", ns);
    const bits = bytes.slice(address === null ? 0 : 1).map((byte) => byte.slice(0, 8));
    this.transfers.push({ select: address, bits: bits.join(""), ns });
  }
}
