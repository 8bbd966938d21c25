// A DS18B20 or a DS1820, from their data sheets. Wherever those give a range, it takes the hardest end.

import { Line } from "./line.js";

const US = 1000;
const [SKIP_ROM, CONVERT, READ_SCRATCHPAD] = [0xcc, 0x44, 0xbe];

/** X^8 + X^5 + X^4 + 1, as the data sheet's shift register makes it. */
function crc(bytes) {
  let register = 0;
  for (const bit of bitsOf(bytes)) register = (register >> 1) ^ ((register ^ bit) & 1 ? 0x8c : 0);
  return register;
}

const bitsOf = (bytes) => bytes.flatMap((byte) => Array.from({ length: 8 }, (_, place) => (byte >> place) & 1));
const word = (number) => [number & 255, (number >> 8) & 255];

const KINDS = {
  ds18b20: {
    convertMs: 750,
    atPowerOn: [0x50, 0x05, 0x4b, 0x46, 0x7f, 0xff, 0x0c, 0x10],
    scratchpad(celsius) {
      const sixteenths = Math.round(16 * celsius);
      return [...word(sixteenths), 0x4b, 0x46, 0x7f, 0xff, 16 - (sixteenths & 15), 0x10];
    },
  },
  ds1820: {
    convertMs: 500,
    atPowerOn: [0xaa, 0x00, 0x4b, 0x46, 0xff, 0xff, 0x0c, 0x10],
    // The temperature is the whole degrees, less a quarter, plus (per degree - remaining) / per degree.
    scratchpad(celsius, perDegree = 80) {
      const whole = Math.floor(celsius + 0.25);
      const remaining = perDegree - Math.round((celsius + 0.25 - whole) * perDegree);
      return [...word(Math.round(2 * celsius)), 0x4b, 0x46, 0xff, 0xff, remaining, perDegree];
    },
  },
};

export class Thermometer {
  celsius = 20;
  #isPluggedIn = true;
  #fellNs = -Infinity;
  #roseNs = -Infinity;
  #resetNs = -Infinity;
  /** The bits since a reset; null while it waits for one. */
  #heard = null;
  #answer = [];
  #converting = null;
  #fault = null;

  constructor(board, { kind, pins: [pin] }, probe) {
    Object.assign(this, { board, probe, kind: KINDS[kind] });
    this.line = new Line(board, pin, (isFree, ns) => (isFree ? this.#rise(ns) : this.#fall(ns)));
    this.powerOn();
  }

  powerOn() {
    this.bytes = this.kind.atPowerOn;
    [this.#heard, this.#answer, this.#converting, this.#fellNs] = [null, [], null, -Infinity];
    this.line.hold(false);
  }

  set(celsius) {
    this.celsius = celsius;
  }

  /** The resistor stays with the board. */
  plug(isIn) {
    this.#isPluggedIn = isIn;
    this.powerOn();
  }

  short(isShorted) {
    this.plug(!isShorted);
    this.line.hold(isShorted);
  }

  /** At that bit of its next answer, the cable is `pulled`, or the bit is `flipped`. */
  spoil(how, bit) {
    this.#fault = { how, bit };
  }

  /** Its supply fails as each measurement starts. */
  starve(isStarved) {
    this.isStarved = isStarved;
  }

  #pulse(fromNs, toNs) {
    this.board.callAt(fromNs, () => this.#isPluggedIn && this.line.hold(true));
    this.board.callAt(toNs, () => this.#isPluggedIn && this.line.hold(false));
  }

  #fall(ns) {
    this.probe.atLeast(ns - this.#resetNs, 480 * US, "the wait after a reset", ns);
    this.probe.atLeast(ns - this.#fellNs, 61 * US, "a time slot", ns);
    this.probe.atLeast(ns - this.#roseNs, 1 * US, "the recovery time", ns);
    this.#fellNs = ns;
    if (this.#answer.length === 0) return;
    const fault = this.#fault?.bit === 72 - this.#answer.length ? this.#fault.how : null;
    if (fault) this.#fault = null;
    if (fault === "pulled") return this.plug(false);
    if (this.#answer.shift() !== Number(fault === "flipped")) return;
    this.line.hold(true);
    this.#pulse(ns, ns + 15 * US);
  }

  #rise(ns) {
    const lowUs = (ns - this.#fellNs) / US;
    this.#roseNs = ns;
    this.probe.require(!this.line.isDrivenHigh(), "the thermometer's line is driven high", ns);
    if (!this.#isPluggedIn || lowUs === Infinity) return;
    if (lowUs >= 480) {
      [this.#heard, this.#answer, this.#resetNs] = [[], [], ns];
      return this.#pulse(ns + 60 * US, ns + 300 * US);
    }
    this.probe.require((lowUs >= 1 && lowUs < 15) || (lowUs >= 60 && lowUs <= 120), `a bit is low for ${lowUs} µs`, ns);
    if (this.#heard?.push(Number(lowUs < 15)) === 16) this.#obey(this.#heard.join(""), ns);
  }

  #obey(bits, ns) {
    const is = (command) => bits === bitsOf([SKIP_ROM, command]).join("");
    this.#heard = null;
    if (this.#converting?.endNs <= ns) [this.bytes, this.#converting] = [this.#converting.bytes, null];
    if (is(READ_SCRATCHPAD)) {
      this.probe.require(!this.#converting, "the temperature is read before it has been measured", ns);
      this.#answer = bitsOf([...this.bytes, crc(this.bytes)]);
    } else if (is(CONVERT)) {
      this.#converting = { endNs: ns + 1e6 * this.kind.convertMs, bytes: this.kind.scratchpad(this.celsius) };
      if (this.isStarved) this.powerOn();
    } else {
      this.probe.require(false, `the thermometer is sent ${bits}`, ns);
    }
  }
}
