// Exported embedded-hal players, against each display's probe.

import assert from "node:assert/strict";
import { before, test } from "node:test";
import { SETUPS, display } from "./displays.js";
import { play } from "./players.js";
import { deviceArguments, ledwire, shortened, spell } from "./tools.js";

const exported = (setup, format) =>
  ledwire(["export", "-", "--format", format, "--name", "2 cool */ $NAME"], shortened(deviceArguments(...setup), 10));

let probes;

before(() => {
  probes = play(SETUPS.map((setup) => ({ source: exported(setup, "rust-hal"), shownOn: display(...setup) })));
});

SETUPS.forEach((setup, index) =>
  test(`the player for ${JSON.stringify(setup)} clocks its frames within the limits`, () => {
    const probe = probes[index];
    const { init, recovery, frames } = JSON.parse(exported(setup, "wire-json"));
    assert.deepEqual(probe.violations, []);
    const sent = spell(probe.transfers);
    const startUp = spell([...init, ...recovery]);
    const [first, ...later] = frames.map(({ transfers }) => spell(transfers));
    const laterFrom = sent.length - later.flat().length;
    assert.deepEqual(sent.slice(0, startUp.length), startUp);
    // The first frame goes inside a refresh, which the Rust tests hold to the chip models.
    assert.ok(sent.slice(startUp.length, laterFrom).join().includes(first.join()));
    assert.deepEqual(sent.slice(laterFrom), later.flat());
    if (setup[0] === "p10") assert.ok(probe.measure().refreshHz >= 200);
  }),
);
