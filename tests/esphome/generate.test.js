// ESPHome validates each export, and generates its code. Nothing here is built for an ESP.

import assert from "node:assert/strict";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, test } from "node:test";
import { deviceArguments, inRepository, ledwire, run } from "../emulator/tools.js";
import { Folder, ON_THE_HOST, PACKAGES, PYTHON } from "./tools.js";

const BOARDS = ["esp32", "esp32-s3", "esp32-c3", "esp8266"];
const FAMILIES = [
  ["p10", {}, "{line:text} {now:HH:mm}"],
  ["max7219", {}, "{line:text}"],
  ["sure3216", {}, "{left:-mm:ss}"],
  ["ht16k33-7seg", {}, "{now:HH:mm}"],
  ["tm1637", { module: "points" }, "{temp:.1}"],
  ["mr400", {}, "{count}"],
  ["ds164", {}, "{fuel:0..100}"],
  ["bcd7442", {}, "{fuel:0..100}"],
  ["ws2812", {}, "{count}"],
  ["ws2812-ring", {}, "{fuel:0..100}", ["esp32"]],
  ["ws2812-7seg", {}, "{now:HH:mm}", ["esp32"]],
  ["hub08", {}, "{count}", ["esp32"]],
  ["p10-bicolor", {}, "{count}", ["esp32"]],
  ["hc595-7seg-mux", {}, "{count}", ["esp32"]],
  ["ht16k33-14seg", { modules: 2 }, "{line:text}", ["esp32"]],
  ["apa102", {}, "{count}"],
  ["hub75", {}, "{count}", ["esp32", "esp32-s3"]],
];

/** Against ESPHome's own headers. A P10's scan on an ESP32 also has our mock of ESP-IDF's. */
function checkSyntax(folder, ...flags) {
  // The web page's JSON needs a library that only a whole build fetches.
  const defines = join(folder.sources(), "esphome/core/defines.h");
  writeFileSync(defines, readFileSync(defines, "utf8").replace("#define USE_JSON\n", ""));
  const file = "esphome/components/ledwire_shop/sign.cpp";
  run("g++", [...ON_THE_HOST, `-I${PACKAGES}`, "-fsyntax-only", "-Werror", ...flags, file], { cwd: folder.sources() });
}

describe("every family", { concurrency: 2 }, () => {
  for (const [device, settings, template, boards = BOARDS] of FAMILIES) {
    test(`ESPHome generates a ${device} on ${boards.join(", ")}`, async () => {
      for (const board of boards) {
        const folder = new Folder().unpack([...deviceArguments(device, settings), "--board", board, "--template", template]);
        assert.match(await folder.generate(), /ledwire_shop::Sign/);
        // A HUB75's header needs a library that only a whole build fetches.
        if (board === "esp32" && device !== "hub75") checkSyntax(folder);
        if (board === "esp32" && device === "p10") checkSyntax(folder, "-DESP_PLATFORM", "-DCONFIG_IDF_TARGET_ESP32", `-I${inRepository("tests/emulator/mock_core")}`);
      }
    });
  }
});

test("a sign with no values, and the ready-made boards, are generated", async () => {
  for (const [board, device] of [["ulanzi-tc001", "ws2812"], ["matrixportal-s3", "hub75"], ["esp32", "icm7218a"]]) {
    const folder = new Folder().unpack(["--device", device, "--board", board]);
    assert.match(await folder.generate(), /ledwire_shop::Sign/);
    if (device !== "hub75") checkSyntax(folder);
  }
});

test("buttons, sensors and a clock chip are ESPHome's own components", async () => {
  const sources = ["temp=ds18b20 unit=F", "score=buttons", "left=countdown", "now=ds3231", "volts=battery", "dial=potentiometer", "light", "out=home-assistant entity=sensor.garden"];
  const template = "{temp:.1} {score} {left:-mm:ss} {now:HH:mm} {out} {volts:.1} {dial}";
  const source = ["--device", "max7219", "--board", "esp32-s3", "--time-zone", "Europe/Paris", "--template", template];
  const folder = new Folder().unpack([...source, ...sources.flatMap((own) => ["--source", own])]);
  const code = await folder.generate();
  for (const part of ["DallasTemperatureSensor", "ADCSensor", "set_brightness(std::round", "GPIOBinarySensor", "DS1307Component", "SNTPComponent", '"sensor.garden"', "CET"]) assert.ok(code.includes(part), part);
  checkSyntax(folder);
});

test("a user's text stays text", async () => {
  const text = '${name} $id {% x %} "q" \\ #: !secret */ é';
  const document = JSON.parse(ledwire(["export", "--device", "p10", "--board", "esp32", "--template", "{line:text}", "--value", `line=${text}`, "--format", "document"]));
  document.scenes = ["${ 1 / 0 }", 'a"\n- b: !include x'].map((name) => ({ ...document.scenes[0], name }));
  const code = await new Folder().unpack(["-"], JSON.stringify(document)).generate();
  const spelt = String.raw`"${"$"}{name} $id {% x %} \042q\042 \134 #: !secret */ \303\251"`;
  assert.ok(code.includes(spelt), code.match(/.*initial_value.*/g).join("\n"));
  assert.ok(code.includes('"1. ${ 1 / 0 }"'));
});

test("each secret is fresh and in a file apart, and exporting again keeps the first", async () => {
  const source = ["--device", "p10", "--board", "esp32", "--text", "Open"];
  const folder = new Folder().unpack(source).unpack(source);
  const files = readdirSync(join(folder.path, "shop-secrets")).sort();
  const [first, second] = files.map((file) => [...folder.read(`shop-secrets/${file}`).matchAll(/"(.{16,})"/g)].map(([, secret]) => secret));
  assert.equal(new Set([...first, ...second]).size, 8);
  const code = await folder.generate();
  const [key, ...passwords] = first;
  assert.ok(passwords.every((password) => code.includes(`"${password}"`)));
  assert.ok(code.includes([...Buffer.from(key, "base64")].join(", ")));
  assert.ok(first.every((secret) => !(folder.read("shop.yaml") + folder.read("shop-sign.yaml")).includes(secret)));
});

test("a board that ESPHome is not made for here is refused", () => {
  assert.throws(() => new Folder().unpack(["--device", "p10", "--board", "uno"]), /ESP32/);
});

test("the guide's signs are generated", async () => {
  const commands = readFileSync(inRepository("docs/guide.md"), "utf8").match(/^ledwire export .*\\\n.*--format esphome.*/gm);
  assert.equal(commands.length, 2);
  for (const command of commands) {
    const [folder, [, name]] = [new Folder(), command.match(/-o (\w+)/)];
    run("bash", ["-ec", `ledwire() { "$0" "$@"; }\n${command}\n"$1" -m zipfile -e ${name}.zip .`, resolve(process.env.LEDWIRE), PYTHON], { cwd: folder.path });
    assert.ok((await folder.generate(name)).includes(`ledwire_${name}::Sign`));
  }
});
