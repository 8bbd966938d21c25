export class Probe {
  /** Each has `select`, `bits` in clock order, and the `ns` at which it ended. */
  transfers = [];
  violations = [];
  #lines = new Map();
  drive = () => {};
  /** Asks for a call of `advance` at that time. */
  advanceAt = () => {};

  constructor(display) {
    this.display = display;
  }

  /** A signal's `level`, and when that changed. */
  line(signal) {
    return this.#lines.get(signal) ?? this.#lines.set(signal, { level: undefined, changedNs: -Infinity }).get(signal);
  }

  level(signal) {
    return this.line(signal).level;
  }

  /** Subclasses see the new level, and the previous change's time. */
  set(signal, level, ns) {
    const line = this.line(signal);
    const was = line.level;
    if (was === level) return;
    line.level = level;
    this.changed(signal, level, was, ns);
    line.changedNs = ns;
  }

  advance() {}

  /** After a power cut, a picture is news even if it is the one from before. */
  forget() {}

  since(signal, ns) {
    return ns - this.line(signal).changedNs;
  }

  require(holds, what, ns) {
    if (!holds && this.violations.length < 10) this.violations.push(`${what} at ${(ns / 1e6).toFixed(3)} ms`);
  }

  atLeast(actualNs, leastNs, what, ns) {
    if (actualNs < leastNs - 0.01) this.require(false, `${what} is ${actualNs} ns, not ${leastNs}`, ns);
  }
}
