// Exported sketches, compiled for an Uno and run in the emulator.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { DISPLAYS, SLOW_SETUPS, display } from "./displays.js";
import { Rig } from "./rig.js";
import { MEGA, compileFile, compileSketch, deviceArguments, inRepository, ledwire, shortened, spell, withEveryName, withProgram } from "./tools.js";

/** Checks one whole loop and the start of the next: every bit, every duration, every limit. */
function plays(document, shownOn, { board = "uno", pins = [], mostFrames, slackMs = 6 } = {}) {
  const exported = (format) => ledwire(["export", "-", "--format", format, "--board", board, ...pins], document);
  const source = exported("arduino");
  const { sketch, flash, ram } = compileSketch(source, [], board === "mega" ? MEGA : {});
  const { init, recovery, frames } = JSON.parse(exported("wire-json"));
  const played = [...frames, frames[0]].slice(0, mostFrames);
  const rig = new Rig({ sketch, board, display: shownOn });
  rig.run(250 + played.reduce((total, { ms }) => total + ms, 0));

  const { transfers, violations } = rig.probe;
  assert.deepEqual(violations, []);
  assert.ok(!rig.board.spi.isMaster || rig.board.isOutput(board === "mega" ? 53 : 10), "SS is an input while the SPI is master");
  const expected = spell([...init, ...recovery, ...played.flatMap((frame) => frame.transfers)]);
  assert.deepEqual(spell(transfers).slice(0, expected.length), expected);
  const startMs = (index) => transfers[init.length + recovery.length + index * frames[0].transfers.length].ns / 1e6;
  played.slice(0, -1).forEach(({ ms }, index) => {
    const lasted = startMs(index + 1) - startMs(index);
    assert.ok(Math.abs(lasted - ms) < slackMs, `frame ${index + 1} lasted ${lasted} ms, not ${ms}`);
  });
  const [, flashEstimate, ramEstimate] = source.match(/about (\d+) bytes of flash and (\d+) of RAM/).map(Number);
  assert.ok(flash <= flashEstimate && flashEstimate < flash + 1200, `${flash} bytes of flash, estimated ${flashEstimate}`);
  assert.ok(ram + 60 <= ramEstimate && ramEstimate < ram + 250, `${ram} bytes of RAM, estimated ${ramEstimate}`);
  return rig.probe;
}

test("every device with digital pins has a probe", () => {
  const hasSketch = (device) => spawnSync(process.env.LEDWIRE, ["export", "--device", device, "--board", "pico", "--format", "arduino"]).status === 0;
  assert.deepEqual(ledwire(["devices"]).match(/^\S+/gm).filter(hasSketch).sort(), Object.keys(DISPLAYS).sort());
});

for (const [device, settings] of SLOW_SETUPS) {
  test(`the sketch for ${device} ${JSON.stringify(settings)} plays its frames`, () => {
    const shownOn = display(device, settings);
    // Four lines of data are clocked by hand, which leaves an Uno little time to draw their 4,096 LEDs.
    const isHeavy = shownOn.bus === "hub12" && shownOn.data.length === 4;
    const probe = plays(shortened(deviceArguments(device, settings), isHeavy ? 200 : 40), shownOn, isHeavy ? { slackMs: 40 } : {});
    if (shownOn.bus !== "hub12") return;
    const { refreshHz, duty } = probe.measure();
    assert.ok(refreshHz >= (isHeavy ? 110 : 200), `${refreshHz} Hz`);
    // It is dark at each change of phase.
    assert.ok(Math.abs(duty - (settings.brightness ?? 100) / 100) < 0.01 * shownOn.phases, `a duty of ${duty}`);
  });
}

test("a P10 sketch runs on other pins than the SPI's", () => {
  const pins = { R: 2, CLK: 14, OE: 13 };
  const document = shortened(deviceArguments("p10", { panels: "2x2" }), 40);
  const moved = Object.entries(pins).flatMap(([signal, pin]) => ["--pin", `${signal}=${pin}`]);
  assert.ok(plays(document, display("p10", { panels: "2x2" }, pins), { pins: moved }).measure().refreshHz >= 200);
});

test("a 200-character message scrolls over two P10 panels, on an Uno", () => {
  const text = "The quick brown fox jumps over a lazy dog. Größe, Ωμέγα, Привет! ".repeat(4).slice(0, 200);
  const source = ["--text", text, "--speed", "50", ...deviceArguments("p10", { panels: "2x1" })];
  const document = ledwire(["export", ...source, "--format", "document"]);
  assert.ok(JSON.parse(ledwire(["export", ...source, "--format", "wire-json"])).frames.length > 1500);
  assert.ok(plays(document, display("p10", { panels: "2x1" })).measure().refreshHz >= 200);
});

for (const [device, settings, width, height] of [["p10", { panels: "2x1" }, 64, 16], ["max7219", { modules: 16 }, 128, 8]]) {
  test(`frames that no driver could fit on an Uno are played as a recording on a ${device}`, () => {
    const document = JSON.parse(shortened(deviceArguments(device, settings), 20));
    const leds = Buffer.alloc(128, 0x5a);
    const frame = (_, index) => {
      leds[(index * 37) % 128] ^= 1 << (index >> 7);
      return { ms: 30, picture: { width, height, pixels: "one-bit", leds: leds.toString("base64") } };
    };
    document.scenes[0].items[0].frames = Array.from({ length: 300 }, frame);
    assert.match(ledwire(["export", "-", "--format", "arduino"], JSON.stringify(document)), /only plays them/);
    plays(JSON.stringify(document), display(device, settings), { mostFrames: 25 });
  });
}

test("an I2C display on other pins than Wire's is driven by hand", () => {
  const pins = { SDA: 4, SCL: 5 };
  const moved = Object.entries(pins).flatMap(([signal, pin]) => ["--pin", `${signal}=${pin}`]);
  plays(shortened(deviceArguments("ht16k33-8x8", {}), 40), display("ht16k33-8x8", {}, pins), { pins: moved });
});

test("a 16 x 16 WS2812 matrix plays on an Uno, whose clock keeps time while interrupts are off", () => {
  plays(shortened(deviceArguments("ws2812", {}), 50), display("ws2812"));
});

test("colours that a sketch draws are dimmed to the current limit", () => {
  const device = deviceArguments("ws2812", { width: 8, height: 8, limit: 200 });
  const program = "void setup() { sign.begin(); sign.clear(); for (int at = 0; at < 64; at++) sign.drawPixel(at % 8, at / 8, at < 8 ? 0xFF8000 : 0xFFFFFF); }\nvoid loop() { sign.update(); }";
  const rig = new Rig({ sketch: compileSketch(withProgram(ledwire(["export", ...device, "--format", "arduino"]), program)).sketch, display: display("ws2812") });
  rig.run(200);
  const art = ["FF8000", ...Array(7).fill("FFFFFF")].map((color) => Array(8).fill(color).join(" ")).join("\n");
  const [{ transfers }] = JSON.parse(ledwire(["export", "-", ...device, "--format", "wire-json"], art)).frames;
  assert.deepEqual(spell(rig.probe.transfers), spell(transfers));
});

test("any name gives a sketch that compiles", () => {
  const source = ledwire(["export", "--device", "mm5450", "--format", "arduino", "--literals", "binary", "--name", "2 */ $BUS \\"]);
  assert.ok(compileSketch(source).flash > 0);
});

test("a sample with question marks is set as it was typed", () => {
  const source = ledwire(["export", "--device", "max7219", "--template", "{line:text}", "--value", "line=Why?? A???=B??/", "--format", "arduino"]);
  assert.ok(compileSketch(source, ["-trigraphs"]).sketch.includes("Why?? A???=B??/\0"));
});

test("frames may have the name of anything in the sketch", () => {
  for (const [device, more] of [["max7219", []], ["ht16k33-8x8", ["--pin", "SDA=4"]]]) {
    assert.ok(compileSketch(withEveryName(device, ["--board", "uno", ...more])).flash > 0);
  }
});

for (const device of ["p10", "max7219", "ht16k33-8x8", "tm1637", "icm7218a", "mr400", "ws2812"]) {
  test(`the sketch for ${device} plays on a Mega`, () => {
    plays(shortened(deviceArguments(device, {}), 40), display(device, {}, {}, "mega"), { board: "mega", mostFrames: 5 });
  });
}

test("100 KB of frames play on a Mega, and are read back from the sketch", () => {
  const settings = { panels: "2x2" };
  const document = JSON.parse(shortened(deviceArguments("p10", settings), 20));
  let seed = 14;
  const sparse = () => 1 << ((seed = (seed * 48271) % 0x7fffffff) % 8);
  const noise = () => ({ ms: 50, picture: { width: 64, height: 32, pixels: "one-bit", leds: Buffer.from(Array.from({ length: 256 }, sparse)).toString("base64") } });
  document.scenes[0].items[0].frames = Array.from({ length: 410 }, noise);
  const stored = JSON.stringify(document);
  const source = ledwire(["export", "-", "--format", "arduino", "--board", "mega"], stored);
  assert.ok(Number(source.match(/about (\d+) bytes of flash/)[1]) > 105_000);
  assert.equal(ledwire(["export", "-", "--format", "hex"], source), ledwire(["export", "-", "--format", "hex"], stored));
  plays(stored, display("p10", settings, {}, "mega"), { board: "mega" });
});

test("the bridge and a sketch compile for a Leonardo, within the estimate", () => {
  const leonardo = { FQBN: "arduino:avr:leonardo" };
  assert.ok(compileFile(inRepository("bridge/ledwire_bridge/ledwire_bridge.ino"), [], leonardo).ram < 2560 - 400);
  const source = ledwire(["export", "--device", "p10", "--board", "leonardo", "--format", "arduino"]);
  const { flash, ram } = compileSketch(source, [], leonardo);
  const [, flashEstimate, ramEstimate] = source.match(/about (\d+) bytes of flash and (\d+) of RAM/).map(Number);
  assert.ok(flash <= flashEstimate && ram + 60 <= ramEstimate, `${flash} and ${ram}, estimated ${flashEstimate} and ${ramEstimate}`);
});
