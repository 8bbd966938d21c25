// Lets the Rust tests drive a rig: a JSON request on each line of standard input, a reply on each of
// standard output. The first argument describes the rig; its firmware is a name or an image's path.

import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { display } from "./displays.js";
import { Rig } from "./rig.js";
import { bootloader, bridgeImage, releasedBridgeImage } from "./tools.js";

const { device, settings, pins, baud, firmware } = JSON.parse(process.argv[2]);
const FIRMWARE = {
  bridge: () => ({ sketch: bridgeImage() }),
  released: () => ({ sketch: releasedBridgeImage() }),
  optiboot: () => ({ bootloader: bootloader("optiboot") }),
  old: () => ({ bootloader: bootloader("old") }),
};
const image = FIRMWARE[firmware]?.() ?? { sketch: readFileSync(firmware) };
const rig = new Rig({ ...image, display: display(device, settings, pins) });
rig.baud = baud;

const REQUESTS = {
  step(bytes) {
    rig.write(bytes);
    const read = rig.run(1);
    return { read, transfers: rig.probe.transfers.splice(0), violations: rig.probe.violations };
  },
  reset: () => rig.pressReset(),
  replug: () => rig.replug(),
  plugDisplay: (isPluggedIn) => (rig.probe.isPluggedIn = isPluggedIn),
  short: (lines) => rig.probe.short(lines, rig.uno.ns),
  eeprom: () => [...rig.uno.eeprom.memory.subarray(0, 3)],
  measure: () => rig.probe.measure(),
  level: (pin) => rig.uno.levels[pin],
  flash: (length) => [...rig.uno.flash.subarray(0, length)],
};

for await (const line of createInterface({ input: process.stdin })) {
  const [request, argument] = JSON.parse(line);
  console.log(JSON.stringify(REQUESTS[request](argument) ?? null));
}
