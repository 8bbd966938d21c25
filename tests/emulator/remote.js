// Lets the Rust tests drive a rig: a JSON request on each line of standard input, a reply on each of
// standard output. One process serves rig after rig, as V8 takes a while to make the emulators quick.

import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { display } from "./displays.js";
import { Rig } from "./rig.js";
import { bootloader, bridgeImage, editions, picoImage, releasedBridgeImage } from "./tools.js";

const FIRMWARE = {
  bridge: (board) => (board === "pico" ? { uf2: picoImage() } : { sketch: bridgeImage() }),
  installed: () => ({ sketch: bridgeImage(), bootloader: bootloader("optiboot") }),
  ...Object.fromEntries(editions().map((name) => [name, () => ({ sketch: bridgeImage(name), bootloader: bootloader("optiboot") })])),
  released: () => ({ sketch: releasedBridgeImage() }),
  "revision-2": (board) =>
    board === "pico"
      ? { uf2: releasedBridgeImage("revision-2/pico.uf2") }
      : { sketch: releasedBridgeImage("revision-2/uno.bin"), bootloader: bootloader("optiboot") },
  optiboot: () => ({ bootloader: bootloader("optiboot") }),
  old: () => ({ bootloader: bootloader("old") }),
};
let rig;
/** Where a bridge puts the first values that it keeps. */
const keptBytes = () => rig.board.eeprom?.memory ?? rig.board.flash.subarray(224 * 1024).subarray(0, 64);

const REQUESTS = {
  /** `firmware` is a name, or an image's path. */
  start({ device, settings, pins, baud, firmware, board }) {
    const image = FIRMWARE[firmware]?.(board) ?? { sketch: readFileSync(firmware) };
    rig = new Rig({ ...image, board, display: display(device, settings, pins, board) });
    rig.baud = baud;
  },
  step(bytes) {
    rig.write(bytes);
    const read = rig.run(1);
    return { read, transfers: rig.probe.transfers.splice(0), violations: rig.probe.violations };
  },
  alone(ms) {
    rig.run(ms);
    return REQUESTS.step([]);
  },
  wire: (parts) => rig.wire(parts),
  part: ([index, method, ...rest]) => rig.parts[index][method](...rest),
  kept: () => [...keptBytes()],
  keep: (bytes) => keptBytes().set(bytes),
  wear: () => rig.board.eeprom.wear,
  reset: () => rig.pressReset(),
  replug: () => rig.replug(),
  plugDisplay: (isPluggedIn) => (rig.probe.isPluggedIn = isPluggedIn),
  short: (lines) => rig.probe.short(lines, rig.board.ns),
  eeprom: () => [...(rig.board.eeprom?.memory ?? rig.board.flash.subarray(252 * 1024)).subarray(0, 8)],
  baud: (rate) => (rig.baud = rate),
  watchStack: () => (rig.board.lowestStack = Infinity),
  lowestStack: () => rig.board.lowestStack,
  measure: () => rig.probe.measure(),
  level: (pin) => rig.board.levels[pin],
  flash: (length) => [...rig.board.flash.subarray(0, length)],
};

createInterface({ input: process.stdin }).on("line", (line) => {
  const [request, argument] = JSON.parse(line);
  process.stdout.write(`${JSON.stringify(REQUESTS[request](argument) ?? null)}\n`);
});
