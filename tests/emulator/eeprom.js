import { EEPROMMemoryBackend } from "avr8js";

const WRITE_NS = 3.4e6;

/** Counts each byte's wear, and leaves a byte half written if the power fails meanwhile. */
export class Eeprom extends EEPROMMemoryBackend {
  #last;

  constructor(bytes, nowNs) {
    super(bytes);
    this.nowNs = nowNs;
    this.wear = Array(bytes).fill(0);
  }

  eraseMemory(address) {
    super.eraseMemory(address);
    this.wear[address]++;
    this.#last = { address, endNs: this.nowNs() + WRITE_NS };
  }

  losePower() {
    if (this.nowNs() < this.#last?.endNs) this.memory[this.#last.address] |= 0x5a;
    this.#last = undefined;
  }
}
