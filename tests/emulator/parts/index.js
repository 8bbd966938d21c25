// What is wired to a board besides its display. What a part objects to goes to the probe's violations.

import { ClockChip } from "./clock-chip.js";
import { Thermometer } from "./thermometer.js";

/** When its contacts open and close again as they meet or part. Small switches are sold as settling within 5 ms. */
const BOUNCES_MS = [0, 0.1, 0.35, 0.9, 1.6, 2.1, 3.2, 4.4, 5];

/** From its pin to ground. With no pull-up, the pin reads low. */
class Button {
  #isClosed = false;

  constructor(board, { pins: [pin] }) {
    const { onPin } = board;
    this.board = board;
    this.settle = () => board.drive(pin, !this.#isClosed && board.levels[pin] === 1);
    board.onPin = (changed, ...rest) => {
      onPin(changed, ...rest);
      if (changed === pin) this.settle();
    };
    this.settle();
  }

  powerOn() {}

  /** So many times, each for `downMs`, and as long apart. */
  press(downMs, times = 1) {
    for (let move = 0; move < 2 * times; move++) {
      BOUNCES_MS.forEach((ms, bounce) => this.board.callAt(this.board.ns + (move * downMs + ms) * 1e6, () => this.set((move + bounce) % 2 === 0)));
    }
  }

  set(isClosed) {
    this.#isClosed = isClosed;
    this.settle();
  }
}

class Voltage {
  constructor(board, { pins: [pin] }) {
    this.set = (volts) => board.apply(pin, volts);
  }

  powerOn() {}
}

const KINDS = { button: Button, voltage: Voltage, ds18b20: Thermometer, ds1820: Thermometer, ds3231: ClockChip, ds1307: ClockChip };

export const attachPart = (part, board, probe) => new KINDS[part.kind](board, part, probe);
