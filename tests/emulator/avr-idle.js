// A sketch mostly waits for the next millisecond. These let avr8js jump over the wait, and arrive at
// the state that it would have reached step by step.

import { CPU, avrInstruction } from "avr8js";
import { runPlain } from "./avr-plain.js";

/** The most cycles in a loop that can be jumped over. */
const LONGEST_LAP = 1600;
/** So many cycles are run between one search for a loop and the next, as each copies the memory. */
const BLIND_CYCLES = 250;
const PHASE_CORRECT_MODES = [1, 4];

export class SkippingCpu extends CPU {
  #lapStart = new Uint8Array(this.data.length);
  #usedPeripheral = false;

  constructor(...memory) {
    super(...memory);
    // V8 looks into a sparse array slowly.
    this.readHooks = Array.from(this.data, () => null);
    this.writeHooks = Array.from(this.data, () => null);
  }

  readData(address) {
    if (this.readHooks[address]) this.#usedPeripheral = true;
    return super.readData(address);
  }

  writeData(address, value, mask) {
    if (this.writeHooks[address]) this.#usedPeripheral = true;
    super.writeData(address, value, mask);
  }

  /**
   * Runs a little, but not past cycle `end`. A program that is back where it was, with the same
   * memory and no peripheral touched, can only repeat itself until the next event.
   */
  advance(end) {
    const { pc, cycles, data } = this;
    const due = this.#nextStop(end);
    const givesUp = Math.min(due, cycles + LONGEST_LAP);
    this.#usedPeripheral = this.nextInterrupt >= 0;
    this.#lapStart.set(data);
    while (!this.#usedPeripheral && this.cycles < givesUp) {
      this.#run(givesUp, pc);
      if (this.#usedPeripheral || this.cycles >= due || this.pc !== pc || !isSame(data, this.#lapStart)) continue;
      const lap = this.cycles - cycles;
      // The last lap is run, so that a watchdog is fed before its event.
      this.cycles += lap * Math.max(0, Math.floor((due - this.cycles) / lap) - 1);
      break;
    }
    for (const until = Math.min(end, this.cycles + BLIND_CYCLES); this.cycles < until; ) this.#run(until, -1);
  }

  #nextStop(end) {
    return this.nextClockEvent === null ? end : Math.min(end, this.nextClockEvent.cycles);
  }

  /** Runs at least one instruction. Only an event or a peripheral raises an interrupt, so none can come between plain ones. */
  #run(end, stopAt) {
    const { cycles } = this;
    if (this.nextInterrupt < 0) runPlain(this, (this.#nextStop(end) - cycles) | 0, stopAt);
    if (this.cycles === cycles) avrInstruction(this);
    this.tick();
  }
}

/** The registers tell most states apart, and are quicker to compare. */
function isSame(memory, other) {
  for (let register = 31; register >= 0; register--) if (memory[register] !== other[register]) return false;
  return Buffer.compare(memory, other) === 0;
}

/** avr8js has an event for every count of a timer. This leaves those at which something can happen. */
export function countInStrides(cpu, timer, { TCNT, OCRA, OCRB, ICR, TCCRA, TCCRB }) {
  const count = timer.count;
  const isSteady = () => timer.divider > 0 && !timer.updateDivider && !timer.tcntUpdated;
  const cyclesUntil = (counts) => timer.lastCycle + counts * timer.divider - cpu.cycles;
  timer.count = (isEvent = true) => {
    if (!isEvent || !isSteady()) return count(isEvent);
    count(false);
    cpu.addClockEvent(timer.count, cyclesUntil(countsToNextMark(timer)));
  };
  // A write may move the next mark, so the timer catches up first, and looks again at its next count.
  for (const register of [TCNT, OCRA, OCRB, ICR, TCCRA, TCCRB].filter(Boolean)) {
    const write = cpu.writeHooks[register];
    cpu.writeHooks[register] = (...written) => {
      if (isSteady()) {
        count(false);
        cpu.updateClockEvent(timer.count, cyclesUntil(1));
      }
      return write(...written);
    };
  }
}

function countsToNextMark({ tcnt, ocrA, ocrB, TOP, timerMode, countingUp }) {
  const direction = PHASE_CORRECT_MODES.includes(timerMode) && !countingUp ? -1 : 1;
  const ahead = [0, ocrA, ocrB, TOP].map((mark) => (mark - tcnt) * direction).filter((counts) => counts > 0);
  return tcnt >= TOP || ahead.length === 0 ? 1 : Math.min(...ahead);
}
