import assert from "node:assert/strict";
import { test } from "node:test";
import { Arduino } from "./arduino.js";
import { compileSketch, ledwire } from "./tools.js";

/** With fewer events, an interrupt may come an instruction sooner, and so ahead of another's handler. */
const SLACK_NS = 10_000;

function edges(sketch, shortcuts) {
  const board = new Arduino({ sketch, ...shortcuts });
  const seen = [];
  board.onPin = (pin, level, ns) => seen.push({ change: `${pin}=${level}`, ns });
  board.runUntil(300e6);
  return seen;
}

for (const device of ["p10", "mr400"]) {
  test(`jumping over waits changes no edge of a ${device} sketch`, () => {
    const { sketch } = compileSketch(ledwire(["export", "--device", device, "--format", "arduino"]));
    const skipped = edges(sketch, {});
    assert.deepEqual(skipped, edges(sketch, { skipsLoops: false }));
    const stepped = edges(sketch, { skipsLoops: false, skipsCounts: false });
    assert.ok(stepped.length > 20);
    assert.deepEqual(skipped.map(({ change }) => change), stepped.map(({ change }) => change));
    const furthestNs = skipped.reduce((most, { ns }, index) => Math.max(most, Math.abs(ns - stepped[index].ns)), 0);
    assert.ok(furthestNs <= SLACK_NS, `an edge is ${furthestNs} ns away`);
  });
}
