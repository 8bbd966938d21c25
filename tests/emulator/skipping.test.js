import assert from "node:assert/strict";
import { test } from "node:test";
import { avrInstruction } from "avr8js";
import { Arduino } from "./arduino.js";
import { SkippingCpu } from "./avr-idle.js";
import { runPlain } from "./avr-plain.js";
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

/** Those at which a flag changes. */
const EDGE_BYTES = [0, 1, 2, 127, 128, 254, 255];
const [SREG, HALF_CARRY] = [95, 0x20];

for (const [board, words] of [["an Uno", 0x4000], ["a Mega", 0x20000]]) {
  test(`on ${board}, each plain instruction does what it does in avr8js`, () => {
    let seed = 1;
    const random = (below) => (seed = (seed * 48271) % 0x7fffffff) % below;
    const flash = Uint16Array.from({ length: words }, () => random(1 << 16));
    const [plain, stepped] = [0, 1].map(() => new SkippingCpu(flash, 0xff00));
    const memory = plain.data.map(() => random(256));
    let compared = 0;
    for (const cpu of [plain, stepped]) cpu.data.set(memory);
    for (let turn = 0; turn < 4 << 16; turn++) {
      const pc = 0x800 + random(0x1000);
      const opcode = (flash[pc] = turn & 0xffff);
      const state = Array.from({ length: 32 }, () => (random(2) ? EDGE_BYTES[random(EDGE_BYTES.length)] : random(256)));
      const [flags, stack] = [random(256), 0x100 + random(0x800)];
      for (const cpu of [plain, stepped]) {
        cpu.data.set(state);
        cpu.data[SREG] = flags;
        Object.assign(cpu, { pc, cycles: 0, SP: stack });
      }
      runPlain(plain, 1, -1);
      if (plain.cycles > 0) avrInstruction(stepped);
      compared += Number(plain.cycles > 0);
      for (const cpu of [plain, stepped]) cpu.data[SREG] &= ~HALF_CARRY;
      // A stray write stays, so the whole memory need not be compared each time.
      const bytes = turn % 64 === 63 ? memory.length : 96;
      const isSame = plain.pc === (stepped.pc & (words - 1)) && plain.cycles === stepped.cycles && Buffer.compare(plain.data.subarray(0, bytes), stepped.data.subarray(0, bytes)) === 0;
      if (!isSame) assert.fail(`they differ after ${opcode.toString(16)}`);
    }
    assert.ok(compared > 3 << 16, `${compared}`);
  });
}
