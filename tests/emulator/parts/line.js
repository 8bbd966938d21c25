/** A pin that the controller and a part may each pull low. It may share it with a display's probe. */
export class Line {
  /** As the controller alone would have it. */
  isFree = true;
  #isHeld = false;
  #isFreeOfDisplay = true;

  /** `onChange` hears what the controller does. */
  constructor(board, pin, onChange) {
    const { onPin } = board;
    const drive = board.drive.bind(board);
    this.settle = () => drive(pin, this.isHigh);
    this.isDrivenHigh = () => board.isOutput(pin) && board.levels[pin] === 1;
    board.drive = (driven, level) => {
      if (driven !== pin) return drive(driven, level);
      this.#isFreeOfDisplay = Boolean(level);
      this.settle();
    };
    board.onPin = (changed, level, ns) => {
      onPin(changed, level, ns);
      if (changed !== pin || this.isFree === (level !== 0)) return;
      this.isFree = level !== 0;
      this.settle();
      onChange(this.isFree, ns);
    };
    this.settle();
  }

  get isHigh() {
    return this.isFree && this.#isFreeOfDisplay && !this.#isHeld;
  }

  hold(isHeld) {
    this.#isHeld = isHeld;
    this.settle();
  }
}
