// The Rust and MicroPython drivers with a value that changes, against each display's probe.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { SETUPS, SLOW_SETUPS, display, hasOneLine } from "./displays.js";
import { playerLiteral, probeTrace, runRust } from "./players.js";
import { deviceArguments, inRepository, inScratch, ledwire, run, spell } from "./tools.js";

const PYTHON_SETUPS = SLOW_SETUPS.filter(hasOneLine);

const exported = (setup, format, more = []) =>
  ledwire(["export", ...deviceArguments(...setup), "--template", "{n}", "--format", format, ...more]);
const wireWith = (setup, value) => JSON.parse(exported(setup, "wire-json", ["--value", `n=${value}`]));

const newSign = (index, setup) =>
  `let player = ${playerLiteral(index, display(...setup))}; let mut sign = players::player${index}::sign_driver::Sign::new(player);`;

function rustTraces() {
  const sources = SETUPS.map((setup) => exported(setup, "rust-hal"));
  const program = (index) => `${newSign(index, SETUPS[index])}
    sign.begin().unwrap();
    for (ms, value) in [(0, 3), (20, 3), (40, 7), (60, 7)] { sign.set_n(value); sign.update(ms).unwrap(); embedded_hal::delay::DelayNs::delay_us(&mut Delay, 200); }`;
  return runRust(sources, sources.map((_, index) => program(index)));
}

function pythonArguments({ bus, address, pins, data, clock }, hasTimer) {
  const named = (signals) => signals.map((signal) => `${signal.toLowerCase()}="${signal}"`).join(", ");
  if (bus === "hub12") return `machine.SPI(mosi="${data[0]}", sck="${clock}"), ${named(Object.keys(pins).slice(2))}, timer=${hasTimer ? "timer" : "None"}`;
  return address ? "machine.I2C()" : bus === "uart" ? "machine.UART()" : named(Object.keys(pins));
}

function pythonTraces() {
  return inScratch((folder) => {
    const programs = PYTHON_SETUPS.map((setup, index) => {
      writeFileSync(join(folder, `sign${index}.py`), exported(setup, "micropython"));
      const hasTimer = "panels" in setup[1];
      return `
import sign${index}
timer = machine.Timer()
sign = sign${index}.Sign(${pythonArguments(display(...setup), hasTimer)})
sign.begin()
for value in (3, 3, 7, 7):
    sign.set_n(value)
    sign.update()
    for _ in range(${hasTimer ? 4 : 0}):
        timer.fire()
    machine.now_ns += 200_000
print("next")`;
    });
    writeFileSync(join(folder, "main.py"), `import machine\nmachine.is_tracing = True${programs.join("")}`);
    return run("node", [inRepository("tests/emulator/micropython.js"), folder]).split("next\n");
  });
}

const traces = {};

before(() => {
  traces.Rust = rustTraces();
  traces.MicroPython = pythonTraces();
});

for (const [language, setups] of [["Rust", SETUPS], ["MicroPython", PYTHON_SETUPS]]) {
  setups.forEach((setup, index) =>
    test(`the ${language} driver for ${JSON.stringify(setup)} sends each new value once, within the limits`, () => {
      const probe = probeTrace(display(...setup), traces[language][index]);
      assert.deepEqual(probe.violations, []);
      const [first, second] = [3, 7].map((value) => wireWith(setup, value));
      const sent = spell(probe.transfers);
      const startUp = spell([...first.init, ...first.recovery]);
      const last = spell(second.frames[0].transfers);
      assert.deepEqual(sent.slice(0, startUp.length), startUp);
      assert.deepEqual(sent.slice(-last.length), last);
      const between = sent.slice(startUp.length, -last.length).join();
      assert.equal(between.split(spell(first.frames[0].transfers).join()).length, 2);
    }),
  );
}

test("embedded-graphics draws on a matrix, in one colour and in two", () => {
  const matrices = [
    [["max7219", { modules: 1, rotation: 90 }], "BinaryColor::On", "#"],
    [["ht16k33-8x8-bicolor", {}], "Rgb888::GREEN", "G"],
  ];
  const program = ([setup, color], index) => `use embedded_graphics::{pixelcolor::*, prelude::*, primitives::*};
    ${newSign(index, setup)}
    sign.begin().unwrap();
    Line::new(Point::new(-3, 1), Point::new(2, 1)).into_styled(PrimitiveStyle::with_stroke(${color}, 1)).draw(&mut sign).unwrap();
    sign.update(0).unwrap();`;
  const printed = runRust(matrices.map(([setup]) => exported(setup, "rust-hal")), matrices.map(program), ["embedded-graphics"]);
  matrices.forEach(([setup, , lit], index) => {
    const art = `........\n${lit.repeat(3)}.....\n${"........\n".repeat(6)}`;
    const [{ transfers }] = JSON.parse(ledwire(["export", "-", ...deviceArguments(...setup), "--format", "wire-json"], art)).frames;
    assert.ok(spell(probeTrace(display(...setup), printed[index]).transfers).join().includes(spell(transfers).join()));
  });
});
