// A DS3231 or a DS1307, from their data sheets. Its battery keeps it going through a power cut.

import { Line } from "./line.js";

const ADDRESS = 0x68;
const [STATUS, STOPPED] = [0x0f, 0x80];
/** Of standard mode, which is all that a DS1307 has. */
const [LOW_NS, HIGH_NS] = [4700, 4000];
const bcd = (number) => Math.floor(number / 10) * 16 + (number % 10);
const decimal = (byte) => (byte >> 4) * 10 + (byte & 15);

export class ClockChip {
  #isPluggedIn = true;
  #pointer = 0;
  /** The time that it was set to, when, and whether it has run since. */
  #setMs = Date.UTC(2000, 0, 1);
  #setNs = 0;
  #bitsUntilPulled = Infinity;
  /** Within a transfer: the clocks since its start, the byte under way, and those written. */
  #transfer = null;
  #clockNs = -Infinity;

  /** It is as from the factory: a DS3231 runs and says that it has stopped, and a DS1307 stands. */
  constructor(board, { kind, pins: [sda, scl] }, probe) {
    Object.assign(this, { board, probe, isDs3231: kind === "ds3231", isRunning: kind === "ds3231" });
    this.registers = Array(this.isDs3231 ? 0x13 : 0x40).fill(this.isDs3231 ? 0 : 0xa5);
    if (this.isDs3231) this.registers.splice(0x0e, 2, 0x1c, 0x88);
    this.data = new Line(board, sda, (isFree) => this.clock.isFree && this.#startOrStop(!isFree));
    this.clock = new Line(board, scl, (isFree, ns) => this.#clocked(isFree, ns));
    if (sda !== board.kind?.sda) return;
    const isThere = () => this.#latch() || this.#isPluggedIn;
    board.i2cChips.set(ADDRESS, { isThere, take: (bytes) => this.#take(bytes), give: () => this.#give() });
  }

  /** A chip that is cut off in a transfer goes on holding the line. */
  powerOn() {
    this.#clockNs = -Infinity;
  }

  /** Such as 2027-03-05T10:30:00. */
  time() {
    const passedMs = this.isRunning ? (this.board.ns - this.#setNs) / 1e6 : 0;
    return new Date(this.#setMs + passedMs).toISOString().slice(0, 19);
  }

  /** As another program would have left it. */
  set(time, counts12Hours = false) {
    [this.#setMs, this.#setNs] = [Date.parse(`${time}Z`), this.board.ns];
    Object.assign(this, { isRunning: true, counts12Hours });
    if (this.isDs3231) this.registers[STATUS] &= ~STOPPED;
  }

  /** Its oscillator stops, and nothing says so. */
  freeze() {
    this.set(this.time(), this.counts12Hours);
    this.isRunning = false;
    this.isFrozen = true;
  }

  /** Its battery was flat for a while. */
  loseTime() {
    this.set(this.time(), this.counts12Hours);
    if (this.isDs3231) this.registers[STATUS] |= STOPPED;
    else this.isRunning = false;
  }

  plug(isIn) {
    [this.#isPluggedIn, this.#transfer, this.#bitsUntilPulled] = [isIn, null, Infinity];
    this.data.hold(false);
  }

  pullAfter(bits) {
    this.#bitsUntilPulled = bits;
  }

  /** A start copies the time to the registers. */
  #latch() {
    const [year, month, day, hours, minutes, seconds] = this.time().split(/\D/).map(Number);
    const hour = this.counts12Hours ? 0x40 | (hours >= 12 ? 0x20 : 0) | bcd(hours % 12 || 12) : bcd(hours);
    const halted = this.isRunning || this.isFrozen ? 0 : STOPPED;
    this.registers.splice(0, 7, halted | bcd(seconds), bcd(minutes), hour, 1, bcd(day), bcd(month), bcd(year % 100));
  }

  #take([pointer, ...bytes]) {
    this.#pointer = pointer;
    for (const byte of bytes) this.registers[this.#pointer++ % this.registers.length] = byte;
    if (bytes.length === 0 || pointer > 6) return;
    const [seconds, minutes, hours, weekday, day, month, year] = this.registers.map(decimal);
    const isTime = seconds < 60 && minutes < 60 && hours < 24 && weekday >= 1 && weekday <= 7 && day >= 1 && day <= 31 && month >= 1 && month <= 12 && year < 100;
    this.probe.require(isTime, `the clock chip is set to ${this.registers.slice(0, 7)}`, this.board.ns);
    [this.#setMs, this.#setNs] = [Date.UTC(2000 + year, month - 1, day, hours, minutes, seconds), this.board.ns];
    Object.assign(this, { isRunning: !this.isFrozen, counts12Hours: false });
  }

  /** Once the cable is out, the resistors give ones. */
  #give() {
    const byte = this.registers[this.#pointer++ % this.registers.length];
    const given = Math.min(8, Math.max(0, this.#bitsUntilPulled));
    this.#bitsUntilPulled -= 8;
    if (given < 8) this.#isPluggedIn = false;
    return byte | (0xff >> given);
  }

  #startOrStop(isStart) {
    if (this.#transfer?.written.length > 0) this.#take(this.#transfer.written);
    this.#transfer = isStart && this.#isPluggedIn ? { clocks: 0, byte: 0, written: [], isRead: false } : null;
    this.data.hold(false);
    this.#latch();
  }

  #clocked(isHigh, ns) {
    const transfer = this.#transfer;
    const [lastedNs, place] = [ns - this.#clockNs, transfer?.clocks % 9];
    this.#clockNs = ns;
    if (!transfer) return;
    if (transfer.clocks > 9) {
      this.probe.atLeast(lastedNs, isHigh ? LOW_NS : HIGH_NS, "the clock chip's clock pulse", ns);
      this.probe.require(!this.data.isDrivenHigh() && !this.clock.isDrivenHigh(), "an I2C line is driven high", ns);
    }
    if (isHigh) {
      if (place < 8 && !transfer.isRead) transfer.byte = ((transfer.byte << 1) | Number(this.data.isFree)) & 255;
      // The controller wants no more.
      if (place === 8 && transfer.isRead && transfer.clocks > 9 && this.data.isFree) this.#transfer = null;
      transfer.clocks++;
    } else if (transfer.isRead) {
      if (place === 0) transfer.byte = this.#give();
      this.data.hold(place < 8 && !((transfer.byte << place) & 0x80));
    } else if (transfer.clocks === 8 && transfer.byte >> 1 !== ADDRESS) {
      this.#transfer = null;
    } else {
      if (transfer.clocks === 8) transfer.isRead = Boolean(transfer.byte & 1);
      else if (place === 8) transfer.written.push(transfer.byte);
      this.data.hold(place === 8);
    }
  }
}
