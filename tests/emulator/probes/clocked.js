import { Probe } from "./probe.js";

export class ClockedProbe extends Probe {
  #bits = "";
  #takenNs = -Infinity;
  #stages = [];
  /** The numbers of the chips whose select is low. */
  #selected = [];

  changed(signal, level, was, ns) {
    const { data, clock, selects, takenOn, pulseNs, periodNs, setupNs, holdNs, byteGapNs = 0, length } = this.display;
    const afterByte = this.#bits.length > 0 && this.#bits.length % 8 === 0;
    if (selects.includes(signal) && !this.display.selectStages) this.#select(selects.map((line) => this.level(line)));
    if (level === undefined || was === undefined) {
      this.#bits = "";
    } else if (signal === data) {
      this.atLeast(ns - this.#takenNs, holdNs, "the data's hold time", ns);
    } else if (signal === clock && (selects.length === 0 || this.#selected.length > 0)) {
      this.atLeast(this.since(clock, ns), pulseNs, "a clock pulse", ns);
      if (level === 1 && afterByte) this.atLeast(this.since(clock, ns), byteGapNs, "the gap after a byte", ns);
      if (level !== takenOn) return;
      this.require(this.#selected.length <= 1, "two chips are selected", ns);
      this.atLeast(this.since(data, ns), setupNs, "the data's setup time", ns);
      this.atLeast(ns - this.#takenNs, periodNs, "a clock period", ns);
      this.#takenNs = ns;
      this.#bits += this.level(data);
      if (this.#bits.length === length) this.finish(null, ns);
    } else if (this.display.selectStages) {
      if (signal !== selects[1] || level === 0) return;
      this.finish(this.#selected[0], ns);
      this.#stages = [this.level(selects[0]), ...this.#stages].slice(0, this.display.selectStages);
      this.#select(this.#stages);
    } else if (selects.includes(signal) && level === 1) {
      this.atLeast(this.since(clock, ns), byteGapNs, "the gap before the select rises", ns);
      this.finish(selects.indexOf(signal) + 1, ns);
    }
  }

  #select(levels) {
    this.#selected = levels.flatMap((level, index) => (level === 0 ? [index + 1] : []));
  }

  finish(select, ns) {
    if (this.#bits) this.transfers.push({ select, bits: this.#bits, ns });
    this.#bits = "";
  }
}
