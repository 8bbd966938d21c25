// What the tests of the Live tab share.

import assert from "node:assert/strict";
import { eventually } from "./app.js";
import { STROKES } from "./strokes.js";

export const says = (app, text, timeout = 40_000) => app.page.getByRole("tabpanel").getByText(text).first().waitFor({ timeout });
export const isLive = (app) => app.page.getByRole("heading", { name: "Live", exact: true }).waitFor({ timeout: 180_000 });

export async function connect(app) {
  await app.press("Connect");
  await isLive(app);
}

/** Waits for the pins to carry the stroke's transfers, as worked out from the data sheet. */
export async function pinsCarryStroke({ probe }, device, { lsbFirst = STROKES[device].lsbFirst } = {}) {
  const { hex, bits } = STROKES[device];
  const toBits = (byte) => [...parseInt(byte, 16).toString(2).padStart(8, "0")][lsbFirst ? "reverse" : "slice"]().join("");
  const expected = bits ?? hex.map((bytes) => bytes.split(" ").map(toBits).join(""));
  const carried = () => `,${probe.transfers.map((sent) => sent.bits)},`;
  await eventually(() => assert.ok(carried().includes(`,${expected},`), `${expected} is not among ${carried().slice(-2000)}`));
  assert.deepEqual(probe.violations, []);
}

export const setTimeOfDay = (app, ...time) =>
  app.page.evaluate(([hours, minutes]) => {
    Object.assign(Date.prototype, { getTime: () => new Date().setHours(hours, minutes) });
  }, time);
