// Exported embedded-hal players, compiled without std and run against mock pins.

import assert from "node:assert/strict";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { before, test } from "node:test";
import { SETUPS, display } from "./displays.js";
import { probeFor } from "./probes/index.js";
import { deviceArguments, inRepository, inScratch, ledwire, run, spell } from "./tools.js";

const pin = (signal) => `&mut Pin("${signal}")`;
const pins = (signals) => `[${signals.map(pin)}]`;

const FIELDS = {
  clocked: ({ data, clock, selects }) => `data: ${pin(data)}, clock: ${pin(clock)}, selects: ${pins(selects)}`,
  hub12: () => `data: ${pin("R")}, clock: ${pin("CLK")}, latch: ${pin("SCLK")}, address: ${pins(["A", "B"])}, enable: ${pin("OE")}`,
  twoWire: ({ data, clock, address }) => (address ? "i2c: I2c" : `data: ${pin(data)}, clock: ${pin(clock)}`),
  parallel: ({ data, mode, strobe }) => `data: ${pins(data)}${strobe ? `, mode: ${pin(mode)}, strobe: ${pin(strobe)}` : ""}`,
  uart: () => "write: uart",
};

const MANIFEST = `
[package]
name = "players"
edition = "2021"
[lib]
path = "lib.rs"
[[bin]]
name = "play"
path = "main.rs"
[dependencies]
embedded-hal = "1"
`;

const exported = ([device, settings], format) =>
  ledwire(["export", ...deviceArguments(device, settings), "--format", format, "--name", "2 cool */ $NAME"]);

let traces;

before(() =>
  inScratch((cwd) => {
    const write = (name, text) => writeFileSync(join(cwd, name), text);
    const plays = SETUPS.map((setup, index) => {
      const shownOn = display(...setup);
      write(`player${index}.rs`, exported(setup, "rust-hal"));
      return `let mut player = players::player${index}::Player { ${FIELDS[shownOn.bus](shownOn)}, delay: Delay };
        player.start_up().unwrap(); player.play().unwrap(); println!("next");`;
    });
    write("Cargo.toml", MANIFEST);
    write("lib.rs", `#![no_std]\n${SETUPS.map((_, index) => `pub mod player${index};\n`).join("")}`);
    write("main.rs", `mod mock_hal; use mock_hal::*; fn main() { ${plays.join("\n")} }`);
    copyFileSync(inRepository("tests/emulator/mock_hal.rs"), join(cwd, "mock_hal.rs"));
    const options = { cwd, env: { ...process.env, CARGO_TARGET_DIR: join(cwd, "target") } };
    run("cargo", ["clippy", "--quiet", "--", "-D", "warnings"], options);
    traces = run("cargo", ["run", "--quiet"], options).split("next\n");
  }),
);

SETUPS.forEach((setup, index) =>
  test(`the player for ${JSON.stringify(setup)} clocks its frames within the limits`, () => {
    const probe = probeFor(display(...setup));
    for (const [kind, name, value, ns] of traces[index].split("\n").map((line) => line.split(" "))) {
      if (kind === "pin") probe.set(name, Number(value), Number(ns));
      if (kind === "transfer") probe.transfers.push({ select: name, bits: value });
    }
    probe.advance(Infinity);
    const { init, recovery, frames } = JSON.parse(exported(setup, "wire-json"));
    assert.deepEqual(probe.violations, []);
    assert.deepEqual(spell(probe.transfers), spell([...init, ...recovery, ...frames.flatMap(({ transfers }) => transfers)]));
    if (setup[0] === "p10") assert.ok(probe.measure().refreshHz >= 200);
  }),
);
