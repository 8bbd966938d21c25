// Fields and levels in the page: their buttons, their samples, and what they can follow.

import assert from "node:assert/strict";
import { display } from "../emulator/displays.js";
import { Rig } from "../emulator/rig.js";
import { bridgeImage, compileSketch, ledwire, spell } from "../emulator/tools.js";
import { eventually, gridOf, pageTests } from "./support/app.js";
import { setTimeOfDay } from "./support/live.js";
import { withController } from "./support/serial.js";

const test = pageTests();
const typed = (device, text, format, ...more) => ledwire(["export", "--device", device, "--text", text, "--format", format, ...more]);
const frameOf = (...text) => spell(JSON.parse(typed(...text)).frames[0].transfers).join();
const start = (app, title) => app.page.getByRole("tabpanel").getByText(title, { exact: true }).click();
const values = (app) => app.page.getByRole("region", { name: "Values" });

test("a value goes from its button, through its sample, to a sketch that shows it", async (app) => {
  const shows = (text) => app.shows(gridOf(32, 16), typed("p10", text, "picture", "--font", "5x7").trim().split("\n"));
  await app.fill("Message", "°C");
  await app.chooseFont("Small terminal");
  await app.fill("Enlarged", 1);
  await app.field("Message").press("Home");
  await app.press("Insert a value");
  await app.press("Decimal");
  assert.equal(await app.field("Message").inputValue(), "{temp:.1}°C");
  await shows("23.5°C");
  await values(app).getByText("-99.9 to 999.9 fit").waitFor();

  await app.fill("Sample of temp", "-1234.5");
  await shows("--°C");
  await values(app).getByText("shows as dashes").waitFor();
  await app.press("Undo");
  await shows("23.5°C");
  await app.fill("Sample of temp", "-4");
  await app.isSaved();
  await app.page.reload();
  await shows("-4.0°C");

  await app.press("Get the code");
  await app.page.getByRole("region", { name: "Exported code" }).getByText("sign.setTemp(-4.0);").waitFor();
  const rig = new Rig({ sketch: compileSketch((await app.download("Download")).bytes).sketch, display: display("p10") });
  rig.run(50);
  assert.equal(spell(rig.probe.transfers).join(), frameOf("p10", "-4.0°C", "wire-json", "--font", "5x7"));
  await app.field("Format").selectOption("c");
  await app.page.getByText("for live values, choose a sketch or a driver").waitFor();
  assert.equal(String((await app.exported("arduino-library")).subarray(0, 2)), "PK");
  assert.match(String(await app.exported("rust-crate")), /^PK.*pub fn set_temp/s);
});

test("a value keeps its sample through a new name, typed key by key, and in a share link", async (app) => {
  await start(app, "Thermometer");
  await app.fill("Sample of temp", "-4");
  await app.press("Duplicate scene");
  const message = app.field("Message");
  await message.focus();
  await message.evaluate((box) => box.setSelectionRange(5, 5));
  for (const key of [...Array(4).fill("Backspace"), ..."out"]) await app.page.keyboard.press(key);
  await eventually(async () => assert.equal(await app.field("Sample of out").inputValue(), "-4.0"));
  await app.fill("Sample of out", "7");

  await app.press("Share");
  const reader = await app.elsewhere(await app.field("Link").inputValue());
  await eventually(async () => assert.equal(await reader.field("Sample of out").inputValue(), "7.0"));
  assert.equal(await reader.field("Sample of temp").inputValue(), "-4.0");
  assert.deepEqual(Object.keys(JSON.parse((await reader.download("Save")).bytes).values), ["out", "temp"]);
});

test("a connected clock follows its sample, and then the time of day", async (app, { rig }) => {
  const carries = (time) => eventually(() => assert.equal(spell(rig.probe.transfers.slice(-3)).join(), frameOf("tm1637", time, "wire-json")), 40_000, 200);
  await start(app, "Clock");
  await app.press("Connect");
  await carries("12:30");
  await app.fill("Sample of now", "7:05");
  await carries("07:05");
  await setTimeOfDay(app, 18, 44);
  await app.press("Follow the clock");
  await carries("18:44");
  await setTimeOfDay(app, 18, 45);
  await carries("18:45");
  await app.press("Follow the clock");
  await carries("07:05");
}, { prepare: withController(() => ({ sketch: bridgeImage(), display: display("tm1637") })) });

/** A microphone that hears a tone, as loud as `window.tone.gain` says, or with `window.isRefused`, none. */
const withMicrophone = (context) =>
  context.addInitScript(() => {
    if (!navigator.mediaDevices) return;
    navigator.mediaDevices.getUserMedia = async () => {
      if (window.isRefused) throw new DOMException("refused", "NotAllowedError");
      const audio = new AudioContext();
      const source = new OscillatorNode(audio);
      const sink = audio.createMediaStreamDestination();
      window.tone = new GainNode(audio, { gain: 0 });
      source.connect(window.tone).connect(sink);
      source.start();
      return (window.heard = sink.stream);
    };
  });

test("a level follows its slider, its range and the microphone", async (app) => {
  const lights = (count) => app.shows(gridOf(30, 1), ["#".repeat(count).padEnd(30, ".")]);
  await app.chooseDevice("mm5450");
  await app.press("Light it from a value");
  await lights(18);
  await app.field("Slide level").fill("10");
  await lights(3);
  await app.fill("Empty..full", "5..20");
  await lights(10);
  await app.fill("Value", "Fuel!");
  assert.match(await app.problem(), /cannot be called "Fuel!"/);
  await app.fill("Value", "fuel");

  await app.page.evaluate(() => (window.isRefused = true));
  await app.press("Follow the microphone");
  assert.match(await app.problem(), /no microphone/);
  await lights(10);
  await app.page.evaluate(() => (window.isRefused = false));
  await app.press("Follow the microphone");
  await lights(0);
  // This sine wave is 20 dB below the loudest, a third of the way down.
  await app.page.evaluate(() => (window.tone.gain.value = 0.1 * Math.SQRT2));
  await lights(20);
  await app.press("Follow the microphone");
  await lights(10);
  assert.equal(await app.page.evaluate(() => window.heard.active), false);
}, { prepare: withMicrophone });

test("a wrongly written field, and a time that is none, say what is wrong", async (app) => {
  await app.fill("Message", "{t:.1f}");
  await app.page.getByText("write {t:.1}").waitFor();
  await app.fill("Message", "{now:hh:mm}");
  const sample = app.field("Sample of now");
  await sample.fill("12");
  assert.equal(await app.page.locator(".message.problem:visible").count(), 0);
  for (const typed of ["1230", "25:00"]) {
    await sample.fill(typed);
    await sample.blur();
    assert.match(await app.problem(), new RegExp(`cannot be "${typed}"; expected a time such as 12:30`));
    await eventually(async () => assert.equal(await sample.inputValue(), "0:00:00"));
  }
});
