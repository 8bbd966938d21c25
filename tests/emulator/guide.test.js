// Runs the commands and the code of docs/guide.md, and reads the result from the pins.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { AVRADC, adcConfig } from "avr8js";
import { filesIn, keptFolder, writeProject } from "./crates.js";
import { display } from "./displays.js";
import { Rig } from "./rig.js";
import { compileSketch, inRepository, inScratch, ledwire, run, withProgram } from "./tools.js";

const chapters = readFileSync(inRepository("docs/guide.md"), "utf8").split("\n## ");

const blockOf = (title, language) => chapters.find((text) => text.startsWith(title)).split(`\`\`\`${language}\n`)[1].split("```")[0];
const runCommands = (title, cwd) => run("bash", ["-ec", `ledwire() { "$0" "$@"; }\n${blockOf(title, "sh")}`, resolve(process.env.LEDWIRE)], { cwd });

/** Does as the chapter says, and returns an Uno that runs its sketch. */
function follow(title, shownOn) {
  const block = (language) => blockOf(title, language);
  const source = inScratch((cwd) => {
    runCommands(title, cwd);
    return readFileSync(join(cwd, block("sh").match(/\S+\.ino/)[0]), "utf8");
  });
  return new Rig({ sketch: compileSketch(withProgram(source, block("cpp"))).sketch, display: shownOn });
}

/** What the chip model makes of the last transfers on the pins. */
function onTheDisplay({ probe }, transferCount, device) {
  assert.deepEqual(probe.violations, []);
  const frames = [{ transfers: probe.transfers.slice(-transferCount) }];
  return ledwire(["decode", "-", ...device], JSON.stringify({ frames })).trim();
}

const typed = (text, ...flags) => ledwire(["export", "--text", text, "--format", "picture", ...flags]).trim().split("\n\n");

test("the shop sign scrolls", () => {
  const panels = ["--device", "p10", "--set", "panels=2x1"];
  const steps = typed("Fresh coffee all day", "--font", "fit", "--scroll", "left", ...panels);
  const rig = follow("A shop sign", display("p10", { panels: "2x1" }));
  const [first, later] = [100, 400].map((ms) => {
    rig.run(ms);
    return steps.indexOf(onTheDisplay(rig, 4, panels));
  });
  assert.ok(first >= 0);
  assert.equal(later - first, 10);
});

test("the thermometer shows what a TMP36 gives", () => {
  const rig = follow("A thermometer", display("p10"));
  const sensor = new AVRADC(rig.board.cpu, adcConfig);
  for (const [volts, degrees] of [[0.626, "12.5"], [0.313, "-18.8"]]) {
    sensor.channelValues[0] = volts;
    rig.run(60);
    const sign = ["--device", "p10", "--font", "fit", "--template", "{temp:.1}°", "--value", `temp=${degrees}`];
    assert.equal(onTheDisplay(rig, 4, ["--device", "p10"]), ledwire(["export", ...sign, "--format", "picture"]).trim());
  }
});

test("the robot smiles while its button is pressed", () => {
  const rig = follow("A robot's faces", display("max7219"));
  for (const [level, mouth] of [[1, "..####..\n.#....#.\n#......#"], [0, ".#....#.\n..####..\n........"]]) {
    rig.board.drive(2, level);
    rig.run(200);
    const face = onTheDisplay(rig, rig.probe.transfers.length, ["--device", "max7219", "--set", "modules=1"]);
    assert.ok(face.endsWith(mouth), face);
  }
});

test("the Rust project compiles with its driver", () => {
  const title = "A driver in a Rust project";
  const driver = inScratch((cwd) => {
    runCommands(title, cwd);
    run("python3", ["-m", "zipfile", "--extract", "sign.zip", "files"], { cwd });
    return filesIn(join(cwd, "files"));
  });
  const manifest = `[package]\nname = "counter"\nedition = "2024"\n[workspace]\n[dependencies]\nembedded-hal = "1"\nsign = { path = "sign" }`;
  const cwd = keptFolder("guide/project");
  writeProject(cwd, { ...driver, "Cargo.toml": manifest, "src/lib.rs": `#![no_std]\n${blockOf(title, "rust")}` });
  const env = { ...process.env, CARGO_TARGET_DIR: keptFolder("guide/target") };
  assert.doesNotThrow(() => run("cargo", ["clippy", "--quiet", "--", "-D", "warnings"], { cwd, env }));
});
