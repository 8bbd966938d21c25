import { Probe } from "./probe.js";

/** With no strobe, a word counts once the lines have held it this long. */
const SETTLE_NS = 1e5;

export class ParallelProbe extends Probe {
  #word() {
    return this.display.data.map((line) => this.level(line) ?? 1).join("");
  }

  changed(signal, level, was, ns) {
    const { data, mode, strobe, lowNs, highNs, setupNs, holdNs } = this.display;
    if (!strobe) {
      this.advance(ns);
      this.pending = { select: null, bits: this.#word(), ns };
    } else if (level === undefined || was === undefined) {
      // A pin that is being claimed or let go carries no word.
    } else if (signal !== strobe) {
      this.atLeast(this.since(strobe, ns), holdNs, "the data's hold time", ns);
    } else if (level === 0) {
      this.atLeast(this.since(strobe, ns), highNs, "the strobe's high time", ns);
    } else {
      this.atLeast(this.since(strobe, ns), lowNs, "the strobe's low time", ns);
      for (const line of [...data, mode].filter(Boolean)) this.atLeast(this.since(line, ns), setupNs, "the data's setup time", ns);
      this.transfers.push({ select: this.level(mode) ?? null, bits: this.#word(), ns });
    }
  }

  advance(ns) {
    if (!this.pending || ns - this.pending.ns < SETTLE_NS) return;
    if (this.pending.bits !== (this.held ?? "1".repeat(this.pending.bits.length))) this.transfers.push(this.pending);
    this.held = this.pending.bits;
    this.pending = null;
  }
}
