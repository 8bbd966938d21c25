// Compiles exported embedded-hal players without std, and runs them against mock pins.

import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { probeFor } from "./probes/index.js";
import { inRepository, inScratch, run } from "./tools.js";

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

function probeTrace(shownOn, trace) {
  const probe = probeFor(shownOn);
  for (const [kind, name, value, ns] of trace.split("\n").map((line) => line.split(" "))) {
    if (kind === "pin") probe.set(name, Number(value), Number(ns));
    if (kind === "transfer") probe.transfers.push({ select: name === "-" ? null : Number(name), bits: value, ns: Number(ns) });
  }
  probe.advance(Infinity);
  return probe;
}

/** Starts and plays each `source` once, and returns the probe that watched its `shownOn`. */
export const play = (players) =>
  inScratch((cwd) => {
    const write = (name, text) => writeFileSync(join(cwd, name), text);
    const plays = players.map(({ source, shownOn }, index) => {
      write(`player${index}.rs`, source);
      return `let mut player = players::player${index}::Player { ${FIELDS[shownOn.bus](shownOn)}, delay: Delay };
        player.start_up().unwrap(); player.play().unwrap(); println!("next");`;
    });
    write("Cargo.toml", MANIFEST);
    write("lib.rs", `#![no_std]\n${players.map((_, index) => `pub mod player${index};\n`).join("")}`);
    write("main.rs", `mod mock_hal; use mock_hal::*; fn main() { ${plays.join("\n")} }`);
    copyFileSync(inRepository("tests/emulator/mock_hal.rs"), join(cwd, "mock_hal.rs"));
    const options = { cwd, env: { ...process.env, CARGO_TARGET_DIR: join(cwd, "target") } };
    run("cargo", ["clippy", "--quiet", "--", "-D", "warnings"], options);
    const traces = run("cargo", ["run", "--quiet"], options).split("next\n");
    return players.map(({ shownOn }, index) => probeTrace(shownOn, traces[index]));
  });
