// Lets the Rust tests run players. Standard input lists each one's device, settings, pins and
// source; standard output lists each one's transfers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { display } from "./displays.js";
import { play } from "./players.js";

const players = JSON.parse(readFileSync(0, "utf8"));
const probes = play(players.map(({ device, settings, pins, source }) => ({ source, shownOn: display(device, settings, pins) })));
assert.deepEqual(probes.flatMap(({ violations }) => violations), []);
console.log(JSON.stringify(probes.map(({ transfers }) => transfers)));
