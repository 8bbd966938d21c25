import { Probe } from "./probe.js";

/** I2C or, with no `address`, the same framing without one. Acknowledges as the chip would. */
export class TwoWireProbe extends Probe {
  isPluggedIn = true;
  #clocked = null;
  #acknowledging = false;

  /** A line that is let go is pulled up. */
  set(signal, level, ns) {
    this.levels[signal] ??= 1;
    super.set(signal, level ?? 1, ns);
    const { data, clock } = this.display;
    this.drive(clock, this.levels[clock] ?? 1);
    this.drive(data, this.#acknowledging ? 0 : (this.levels[data] ?? 1));
  }

  changed(signal, level, was, ns) {
    const { data, clock, pulseNs } = this.display;
    if (signal === clock) {
      this.atLeast(this.since(clock, ns), pulseNs, "a clock pulse", ns);
      if (this.#clocked === null) return;
      if (level === 1) this.#clocked += this.levels[data];
      else this.#acknowledging = this.#clocked.length % 9 === 8 && this.#isAddressed();
    } else if ((this.levels[clock] ?? 1) === 1) {
      this.atLeast(this.since(level ? clock : data, ns), pulseNs, "the time before a start or stop", ns);
      if (level === 1 && this.#clocked?.length > 9 && this.#isAddressed()) this.#finish(ns);
      this.#clocked = level === 0 ? "" : null;
    }
  }

  #isAddressed() {
    const { address } = this.display;
    return this.isPluggedIn && (address === undefined || parseInt(this.#clocked.slice(0, 8), 2) === address << 1);
  }

  #finish(ns) {
    const { address = null } = this.display;
    const bytes = this.#clocked.match(/.{9}/g);
    this.require(this.#clocked.length % 9 === 1, "a stop in mid-byte", ns);
    this.require(bytes.every((byte) => byte.endsWith("1")), "the data line is held during an acknowledge", ns);
    const bits = bytes.slice(address === null ? 0 : 1).map((byte) => byte.slice(0, 8));
    this.transfers.push({ select: address, bits: bits.join(""), ns });
  }
}
