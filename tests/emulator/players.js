// Compiles exported embedded-hal players without std, and runs them against mock pins.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { crc32 } from "node:zlib";
import { COLORS } from "./probes/hub75.js";
import { probeFor } from "./probes/index.js";
import { inRepository, run } from "./tools.js";

const pin = (signal) => `&mut Pin("${signal}")`;
const pins = (signals) => `[${signals.map(pin)}]`;

const FIELDS = {
  clocked: ({ data, clock, selects }) => `data: ${pin(data)}, clock: ${pin(clock)}, selects: ${pins(selects)}`,
  hub12: ({ data, clock, latch, addressLines }) => {
    const lines = data.join() === "R" ? pin("R") : pins(data);
    return `data: ${lines}, clock: ${pin(clock)}, latch: ${pin(latch)}${addressLines.length > 0 ? `, address: ${pins(addressLines)}, enable: ${pin("OE")}` : ""}`;
  },
  hub75: ({ addressLines }) => `data: ${pins(COLORS)}, clock: ${pin("CLK")}, latch: ${pin("LAT")}, address: ${pins(addressLines)}, enable: ${pin("OE")}`.replaceAll("Pin(", "TimedPin("),
  pulsed: () => "spi: Spi",
  twoWire: ({ data, clock, address }) => (address ? "i2c: I2c" : `data: ${pin(data)}, clock: ${pin(clock)}`),
  parallel: ({ data, mode, strobe }) => `data: ${pins(data)}${mode ? `, mode: ${pin(mode)}` : ""}${strobe ? `, strobe: ${pin(strobe)}` : ""}`,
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
[workspace]
[dependencies]
embedded-hal = "1"
embedded-graphics = { version = "0.8", optional = true }
`;

/** There is a line for each edge, and Rust would make a system call for each. */
const GATHERING = `thread_local!(static PRINTED: std::cell::RefCell<String> = Default::default());
macro_rules! println { ($($words:tt)*) => {{ let line = format!($($words)*) + "\\n"; crate::PRINTED.with_borrow_mut(|all| *all += &line) }} }`;

export function probeTrace(shownOn, trace) {
  const probe = probeFor(shownOn);
  for (const [kind, name, value, ns] of trace.split("\n").map((line) => line.split(" "))) {
    if (kind === "pin") probe.set(name, Number(value), Number(ns));
    if (kind === "transfer") probe.transfers.push({ select: name === "-" ? null : Number(name), bits: value, ns: Number(ns) });
  }
  probe.advance(Infinity);
  return probe;
}

export const playerLiteral = (index, shownOn, delay = "Delay") => `players::player${index}::Player { ${FIELDS[shownOn.bus](shownOn)}, delay: ${delay} }`;

/** Each of `sources` becomes a module, `players::player0` and so on. Returns what each of `programs` prints. */
export function runRust(sources, programs, features = []) {
  // The project is kept, and only changed files are written, so that Cargo can spare itself the work.
  const cwd = join(dirname(process.env.LEDWIRE), "players", String(crc32(programs.join())));
  mkdirSync(cwd, { recursive: true });
  const write = (name, text) => {
    const path = join(cwd, name);
    if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
  };
  sources.forEach((source, index) => write(`player${index}.rs`, source));
  write("Cargo.toml", MANIFEST);
  write("lib.rs", `#![no_std]\n${sources.map((_, index) => `pub mod player${index};\n`).join("")}`);
  const blocks = programs.map((program) => `{ ${program} println!("next"); }`);
  write("main.rs", `${GATHERING} #[allow(dead_code)] mod mock_hal; use mock_hal::*; fn main() { ${blocks.join("\n")} print!("{}", PRINTED.take()); }`);
  write("mock_hal.rs", readFileSync(inRepository("tests/emulator/mock_hal.rs"), "utf8"));
  const options = { cwd, env: { ...process.env, CARGO_TARGET_DIR: join(cwd, "target") } };
  const flags = ["--quiet", "--features", features.join()];
  run("cargo", ["clippy", ...flags, "--", "-D", "warnings"], options);
  return run("cargo", ["run", ...flags], options).split("next\n");
}

/** Starts and plays each `source` once, and returns the probe that watched its `shownOn`. */
export function play(players) {
  const program = ({ shownOn, delay }, index) => `let mut player = ${playerLiteral(index, shownOn, delay)}; player.start_up().unwrap(); player.play().unwrap();`;
  const traces = runRust(players.map(({ source }) => source), players.map(program));
  return players.map(({ shownOn }, index) => probeTrace(shownOn, traces[index]));
}
