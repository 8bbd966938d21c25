// A P10's scan on the boards that have only a mock core.

import assert from "node:assert/strict";
import { test } from "node:test";
import { display } from "./displays.js";
import { BUS, TYPE, configuration, frame, u16 } from "./host.js";
import { BOARDS, BRIDGE, calledFromRam, runOn, seenBy } from "./mocked.js";
import { probeFor } from "./probes/index.js";
import { deviceArguments, ledwire, spell, withProgram } from "./tools.js";

const exported = (format, board, settings, ...more) => ledwire(["export", ...deviceArguments("p10", settings), "--board", board, "--template", "{n}", "--value", "n=4711", ...more, "--format", format]);

function scan(board, settings, loop, ms, pins = {}) {
  const source = exported("arduino", board, settings, ...Object.entries(pins).flatMap(([signal, pin]) => ["--pin", `${signal}=${pin}`]));
  const shownOn = display("p10", settings, pins, board);
  const probe = probeFor(shownOn);
  const seen = seenBy(shownOn, runOn(board, withProgram(source, `void setup() { sign.begin(); }\nvoid loop() { sign.update(); ${loop} }`), ms), ms, probe);
  assert.deepEqual(seen.slice(0, 4), spell(JSON.parse(exported("wire-json", board, settings)).frames[0].transfers));
  return probe;
}

for (const board of Object.keys(BOARDS)) {
  test(`on the ${board}, a P10 stays lit and even while the loop blocks for a second`, () => {
    for (const [settings, share] of [[{ panels: "4x2" }, 1], [{ oe: "active-low", brightness: 30 }, 0.3], [{ panels: "3x2", brightness: 10 }, 0.1]]) {
      const { duty, refreshHz, flashSpread } = scan(board, settings, "delay(1000);", 1100).measure();
      assert.ok(duty > 0.93 * share && duty <= 1.05 * share && refreshHz > 230 && flashSpread < 0.05, `${duty}, ${refreshHz} Hz, ${flashSpread}`);
    }
  });

  test(`the bridge on the ${board} scans a P10, and sets it up again without lighting it`, () => {
    const shownOn = display("p10", {}, {}, board);
    const setUp = configuration({ bus: BUS.hub12, rate: 4e6, timing: 100, size: 64, pins: ["R", "CLK", "SCLK", "A", "B", "OE"].map((signal) => shownOn.pins[signal]) });
    const showing = (byte) => [[TYPE.configure, ...setUp], [TYPE.write, 0, 0, ...Array(64).fill(byte)], [TYPE.show, ...u16(64)]];
    const packets = [[TYPE.hello], ...showing(0x0f), ...showing(0x5a)].flatMap(([type, ...payload], sequence) => frame([type, sequence, ...payload]));
    assert.equal(seenBy(shownOn, runOn(board, BRIDGE, 60, packets), 60).at(-1), `3:${"01011010".repeat(16)}`);
  });
}

// The interrupts of the other two go on meanwhile.
for (const board of ["esp32", "esp32-s3", "esp32-c3", "pico"]) {
  test(`on the ${board}, no row of a P10 stays lit while the flash is written`, () => {
    const probe = scan(board, {}, "delay(7); mockStallTasks(45);", 300);
    assert.ok(probe.flashes.every(({ litNs }) => litNs < 1.1e6));
    assert.ok(probe.measure().longestDarkMs > 40);
  });
}

test("an ESP8266's interrupt calls only what its core keeps in RAM", () => {
  for (const source of [BRIDGE, exported("arduino", "esp8266", {})]) {
    assert.deepEqual(calledFromRam(source), ["digitalWrite(unsigned char, unsigned char)", "micros()"]);
  }
});

test("off the SPI's pins, update() scans the panel, and the sketch says so", () => {
  for (const board of ["uno-r4", "esp8266", "pico"]) {
    assert.ok(scan(board, {}, "", 100, { R: 4 }).measure().duty > 0.4);
    assert.match(exported("arduino", board, {}, "--pin", "R=4"), /dark while its loop waits/);
  }
});
