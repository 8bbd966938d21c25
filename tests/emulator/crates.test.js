// Exported Cargo packages through rustfmt and clippy, and on mock buses against each display's probe.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { before, test } from "node:test";
import { exportedCrate, keptFolder, writeProject } from "./crates.js";
import { SETUPS, display } from "./displays.js";
import { probeTrace } from "./players.js";
import { COLORS } from "./probes/hub75.js";
import { deviceArguments, inRepository, ledwire, run, spell } from "./tools.js";

const numberOn = (setup) => [...deviceArguments(...setup), "--template", "{n}"];
const wireOf = (args, input) => JSON.parse(ledwire(["export", ...args, "--format", "wire-json"], input));
const frameWith = (setup, value) => spell(wireOf([...numberOn(setup), "--value", `n=${value}`]).frames[0].transfers);
const indexOf = (device) => SETUPS.findIndex(([known]) => known === device);

/** Each needs other parts of the run time. */
const OTHER_SIGNS = ["ws2812", "p10 --text Welcome-to-the-shop", "tm1637 --template {now:hh:mm}", "mm5450 --template {fuel:0..100}", "mr400 --template {word:text} --value word=HELP"];

/** Their transfers are not whole bytes. */
const BY_PINS = /^(sure|adafruit|mm545)/;

/** The arguments of `Bus::new`. An SPI is set up as the package's comment says. */
function parts([device, settings], source) {
  const { bus, data, clock, latch, selects, address, mode, strobe, addressLines } = display(device, settings);
  const pin = (signal) => `${bus === "hub75" ? "TimedPin" : "Pin"}("${signal}")`;
  const pins = (signals) => `[${signals.map(pin)}]`;
  const spi = (data, clock) => {
    const [, mode, rate, unit] = source.match(/In mode (\d) at (\d+) ([kM])Hz/);
    return `Clocked::new(${pin(data)}, ${pin(clock)}, ${mode}, ${rate * (unit === "k" ? 1e3 : 1e6)})`;
  };
  const devices = () => selects.map((select) => `${spi(data, clock)}.with_select(${pin(select)})`);
  const clocked = () => {
    if (BY_PINS.test(device)) return [pin(data), pin(clock), selects.length > 0 && pins(selects), "Delay"];
    return [selects.length > 1 ? `[${devices()}]` : (devices()[0] ?? spi(data, clock))];
  };
  const all = {
    clocked,
    hub12: () => {
      if (device === "p10") return [spi("R", "CLK"), ...["SCLK", "A", "B", "OE"].map(pin)];
      return [pins(data), pin(clock), pin(latch), ...(addressLines.length > 0 ? [pins(addressLines), pin("OE")] : []), "Delay"];
    },
    hub75: () => [pins(COLORS), pin("CLK"), pin("LAT"), pins(addressLines), pin("OE"), "Delay"],
    pulsed: () => ["Spi", "Delay"],
    twoWire: () => (address ? ["I2c"] : [pin(data), pin(clock), "Delay"]),
    parallel: () => [pins(data), mode && pin(mode), strobe && pin(strobe), strobe && "Delay"],
    uart: () => ["Uart"],
  };
  return all[bus]().filter(Boolean).join();
}

const modulesOf = ([device]) => (["hub75", "hub08", "p10-bicolor", "hc595-7seg-mux", "signetics8243", "bcd7442"].includes(device) ? ["blocking"] : ["blocking", "asynch"]);
const isP10 = ([device]) => device === "p10";
const files = {};
const programs = {};

function addCrate(name, args, input) {
  const own = exportedCrate([...args, "--name", name], input);
  Object.assign(files, own);
  return Object.keys(own)[0].split("/")[0];
}

/** `body` has a `sign` that has begun, and writes WAIT where an async call is awaited. */
function addProgram(title, crate, setup, module, body) {
  const bus = `${crate}::${module}::Bus::new(${parts(setup, files[`${crate}/src/${module}.rs`])})`;
  const statements = `let mut sign = ${crate}::Sign::new(${bus}); is_owned(&sign); sign.begin() WAIT.unwrap(); ${body}`;
  programs[title] = module === "asynch" ? `block_on(async { ${statements.replaceAll(" WAIT", ".await")} });` : statements.replaceAll(" WAIT", "");
}

const steps = (count, ms) => `for _ in 0..${count} { Delay.delay_us(sign.step(${ms}) WAIT.unwrap()); }`;
const updating = (setup, ms) => (isP10(setup) ? steps(16, ms) : `sign.update(${ms}) WAIT.unwrap(); Delay.delay_us(200);`);

/** Two scenes, with every kind of field, and words that would end a comment or a code block. */
function playlist() {
  const scene = (template, more) => JSON.parse(ledwire(["export", "--device", "max7219", "--template", template, ...more, "--format", "document"]));
  const [first, second] = [scene("{t:.1} {now:hh:mm}", []), scene("*/ ``` {line:text}", ["--value", 'line=```"\\'])];
  return JSON.stringify({ ...first, values: { ...first.values, ...second.values }, scenes: [...first.scenes, ...second.scenes] });
}

function addAll() {
  const crates = SETUPS.map((setup, index) => addCrate(`case${index}`, numberOn(setup)));
  SETUPS.forEach((setup, index) => {
    const body = `for (ms, value) in [(0, 3), (20, 3), (40, 7), (60, 7)] { sign.set_n(value); ${updating(setup, "ms")} }`;
    for (const module of modulesOf(setup)) addProgram(`${index} ${module}`, crates[index], setup, module, body);
  });
  const on = (device, title, body) => addProgram(title, crates[indexOf(device)], SETUPS[indexOf(device)], "blocking", body);
  const fail = "IS_FAILING.store(true, std::sync::atomic::Ordering::Relaxed);";
  const update = (ms) => `println!("update"); sign.update(${ms}).unwrap();`;
  on("max7219", "refresh", `${[0, 999, 1000].map(update).join("")} sign.set_n(1); ${fail} sign.update(1001).unwrap_err(); sign.set_n(0); ${update(1002)} sign.set_brightness(3); ${update(1003)}`);
  on("max7219", "graphics", `use embedded_graphics_core::{pixelcolor::*, prelude::*};
    sign.draw_iter([-1, 0, 2].map(|x| Pixel(Point::new(x, 1), BinaryColor::On))).unwrap(); sign.update(0).unwrap();`);
  for (const percent of [0, 1, 30, 100]) on("p10", `${percent}%`, `sign.set_brightness(${percent}); ${steps(40, 0)}`);
  on("p10", "one step", "sign.step(0).unwrap();");
  on("p10", "failed step", `sign.step(0).unwrap(); ${fail} sign.step(1).unwrap_err();`);
  on("p10", "in mid-scan", `sign.set_n(3); ${steps(2, 0)} sign.set_n(7); ${steps(6, 1)}`);
  const others = OTHER_SIGNS.map((flags, index) => addCrate(`other${index}`, ["--device", ...flags.split(" ")]));
  return [...crates, ...others, addCrate("self */ \u202e", ["-"], playlist())];
}

function project(crates) {
  const examplesOf = (crate) => [...files[`${crate}/src/lib.rs`].matchAll(/^\/\/! ```\n([^]*?)^\/\/! ```$/gm)].map(([, code]) => code.replace(/^\/\/!/gm, ""));
  const examples = crates.flatMap(examplesOf).map((code, index) => `#[allow(dead_code)] mod example${index} {\n${code}}\n`);
  assert.ok(examples.length > crates.length);
  const dependency = (crate) => `${crate} = { path = "${crate}", features = [${`${crate}/src/graphics.rs` in files ? '"embedded-graphics"' : ""}] }`;
  const mock = (name) => readFileSync(inRepository(`tests/emulator/${name}.rs`), "utf8");
  return {
    ...files,
    "Cargo.toml": `[package]\nname = "signs"\nedition = "2024"\n[workspace]\n[profile.dev]\ndebug = false\nincremental = false\n[dependencies]
      embedded-graphics-core = "0.4"\nembedded-hal = "1"\nembedded-hal-async = "1"\nembedded-io = "0.7"\nembedded-io-async = "0.7"
      ${crates.map(dependency).join("\n")}`,
    "src/mock_hal.rs": mock("mock_hal"),
    "src/mock_buses.rs": mock("mock_buses"),
    "src/main.rs": `mod mock_buses; #[allow(dead_code)] mod mock_hal; use embedded_hal::delay::DelayNs; use {mock_buses::*, mock_hal::*};
      ${examples.join("")}
      fn is_owned(_: &(impl Send + 'static)) {}
      fn main() { ${Object.values(programs).map((program) => `{ ${program} } println!("next");`).join("\n")} }`,
  };
}

const cwd = keptFolder("crates/project");
const cargo = (...args) => run("cargo", args, { cwd, env: { ...process.env, CARGO_TARGET_DIR: keptFolder("crates/target") } });
let crates, traces;
const probeOf = (device, trace) => probeTrace(display(...SETUPS[indexOf(device)]), trace);

before(() => {
  crates = addAll();
  writeProject(cwd, project(crates));
  const printed = cargo("run", "--quiet").split("next\n");
  traces = Object.fromEntries(Object.keys(programs).map((title, index) => [title, printed[index]]));
});

test("rustfmt and clippy find nothing in any package, or in its examples", () => {
  const complaints = (...args) => {
    try {
      return cargo(...args);
    } catch ({ stdout, stderr }) {
      return `failed\n${stdout}${stderr}`;
    }
  };
  assert.equal(complaints("fmt", "--check", ...crates.flatMap((crate) => ["--package", crate])), "");
  assert.equal(complaints("clippy", "--quiet", "--workspace", "--keep-going", "--", "-D", "warnings"), "");
});

SETUPS.forEach((setup, index) =>
  test(`the package for ${JSON.stringify(setup)} sends each new value once, within the limits`, () => {
    const { init, recovery } = wireOf(numberOn(setup));
    const [startUp, first, last] = [spell([...init, ...recovery]), frameWith(setup, 3), frameWith(setup, 7)];
    for (const module of modulesOf(setup)) {
      // A P10 is left lit, which its probe objects to.
      const darkening = isP10(setup) ? `pin OE ${1 - display(...setup).enabledBy} Infinity` : "";
      const probe = probeTrace(display(...setup), traces[`${index} ${module}`] + darkening);
      assert.deepEqual(probe.violations, [], module);
      const sent = spell(probe.transfers);
      assert.deepEqual(sent.slice(0, startUp.length), startUp, module);
      assert.deepEqual(sent.slice(-last.length), last, module);
      assert.equal(sent.slice(startUp.length, -last.length).join().split(first.join()).length, 2, module);
      if (isP10(setup)) assert.ok(probe.measure().refreshHz >= 200, module);
    }
  }),
);

test("a MAX7219 gets its settings once a second, after an error, and with a new brightness", () => {
  const idle = "pin CS 1 0\npin CLK 0 0\n";
  const [first, early, second, afterError, dimmed] = traces.refresh.split("update\n").slice(1).map((trace) => probeOf("max7219", idle + trace).transfers);
  const words = (transfers) => transfers.map(({ bits }) => parseInt(bits.slice(0, 16), 2));
  // The data sheet's: no display test, no decoding, eight digits, and normal operation.
  for (const word of [0x0f00, 0x0900, 0x0b07, 0x0c01]) assert.ok(words(first).includes(word), word.toString(16));
  assert.deepEqual([early, second, afterError].map(spell), [[], spell(first), spell(first)]);
  assert.deepEqual(words(dimmed).filter((word) => word >> 8 === 0x0a), [0x0a03]);
});

test("embedded-graphics draws on a matrix", () => {
  const { width, height } = JSON.parse(ledwire(["export", "--device", "max7219", "--format", "document"])).scenes[0].items[0].frames[0].picture;
  const art = Array.from({ length: height }, (_, y) => (y === 1 ? "#.#" : "").padEnd(width, ".")).join("\n");
  const [{ transfers }] = wireOf(["-", "--device", "max7219"], art).frames;
  assert.ok(spell(probeOf("max7219", traces.graphics).transfers).join().includes(spell(transfers).join()));
});

test("a P10 is lit after a step, and dark after one that fails", () => {
  assert.deepEqual(["one step", "failed step"].map((title) => probeOf("p10", traces[title]).isLit), [true, false]);
});

test("a P10 is dimmed evenly, and at the same rate", () => {
  assert.deepEqual(probeOf("p10", traces["0%"]).flashes, []);
  for (const percent of [1, 30, 100]) {
    const { refreshHz, duty, flashSpread } = probeOf("p10", traces[`${percent}%`]).measure();
    assert.deepEqual([refreshHz, flashSpread], [250, 0]);
    assert.ok(Math.abs(100 * duty - percent) <= 0.04 * percent, `${duty} at ${percent}%`);
  }
});

test("a P10's scan never mixes two frames", () => {
  const setup = SETUPS[indexOf("p10")];
  assert.deepEqual(spell(probeOf("p10", traces["in mid-scan"]).transfers), [...frameWith(setup, 3), ...frameWith(setup, 7)]);
});
