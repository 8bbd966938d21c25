// Buttons, sensors and clock chips: tried in the page, and then on an emulated board through a power cut.

import assert from "node:assert/strict";
import { display } from "../emulator/displays.js";
import { bootloader, bridgeImage, picoImage, spell } from "../emulator/tools.js";
import { eventually, gridOf, pageTests } from "./support/app.js";
import { connect, isLive, says, setTimeOfDay } from "./support/live.js";
import { withController } from "./support/serial.js";

const test = pageTests();
const start = (app, title) => app.page.getByRole("tabpanel").getByText(title, { exact: true }).click();
const holds = (app, name, text) => eventually(async () => assert.equal(await app.field(`Sample of ${name}`).inputValue(), text), 60_000);
const inDialog = (app) => app.page.getByRole("dialog", { name: "Source" });
const close = (app) => inDialog(app).getByRole("button", { name: "Close" }).click();

/** The transfers of the first frame, with this sample. */
async function frameWith(app, name, sample) {
  await app.fill(`Sample of ${name}`, sample);
  return spell((await app.wire()).frames[0].transfers).join();
}

async function saveAndLeave(app) {
  await app.press("Save to board");
  await says(app, "Saved, and read back whole");
  await isLive(app);
  await app.press("Disconnect");
  await eventually(async () => assert.equal(await app.page.evaluate(() => window.usb.isOpen()), false));
}

function carries(rig, frame, ms) {
  rig.run(ms);
  assert.ok(spell(rig.probe.transfers.slice(-8)).join().includes(frame));
  assert.deepEqual(rig.probe.violations, []);
}

test("a scoreboard's buttons work on screen and on keys, and leave the document as it is", async (app) => {
  await start(app, "Scoreboard");
  const button = (side, name) => app.page.getByRole("group", { name: `Buttons of ${side}` }).getByRole("button", { name });
  await button("home", "Up").click({ clickCount: 3 });
  await button("home", "Down").click();
  for (const key of "44441") await app.page.keyboard.press(key);
  await holds(app, "home", "3");
  await holds(app, "away", "4");
  assert.equal(JSON.parse((await app.download("Save")).bytes).values.home.sample, "0");
  await button("away", "Reset").click();
  await holds(app, "home", "0");
  await holds(app, "away", "0");
});

test("a source is chosen in a form, which draws its resistors and refuses what would harm the board", async (app) => {
  await app.fill("Message", "{v:.1}");
  await app.tab("Live");
  await app.field("Controller").selectOption("Raspberry Pi Pico");
  await app.press("Source of v");
  await app.field("v comes from").selectOption("Battery, in volts");
  const picture = (name) => inDialog(app).getByRole("img", { name });
  await picture("Battery: Plus to GP26 through 47 kΩ, minus to GND, 10 kΩ from GP26 to GND").waitFor();
  await app.fill("It can reach, V", 30);
  await inDialog(app).getByText("would reach the pin and harm a Pico, which takes 3.3 V; make the upper resistor 81 kΩ or more").waitFor();
  assert.equal(await inDialog(app).locator(".diagram").count(), 0);
  await app.fill("Upper resistor, kΩ", 100);
  await picture(/through 100 kΩ/).waitFor();
  await app.fill("Smoothing, s", 99);
  await inDialog(app).getByText("expected a number from 0 to 20").waitFor();
  await close(app);
  await app.field("Slide v").fill("245");
  await holds(app, "v", "24.5");
  assert.equal(JSON.parse((await app.download("Save")).bytes).values.v.source, "battery pin=GP26 highest=30 upper=100");
});

test("a button goes to the next scene, and a light sensor is a slider", async (app) => {
  await start(app, "Shop sign");
  await app.page.locator(".items").waitFor();
  await app.tab("Live");
  for (const title of ["Button for the next scene", "Light sensor for the brightness"]) {
    await app.press(title);
    await close(app);
  }
  await app.field("Light").fill("50");
  await app.press("Scene 1: Fresh coffee all day");
  await app.press("Next scene");
  await eventually(async () => assert.equal(await app.field("Message").inputValue(), "OPEN"));
  await app.page.getByRole("group", { name: "Light sensor for the brightness" }).getByRole("button", { name: "Change" }).click();
  await app.press("Remove");
  await app.field("Light").waitFor({ state: "detached" });
});

test("a graph follows its slider", async (app) => {
  await app.fill("Message", "{v}");
  await app.press("Add gauge");
  await app.field("Look").selectOption("Graph: bars");
  await app.fill("A column every, s", 0.1);
  await app.field("Slide v").fill("100");
  const [newest, oldest] = [31, 0].map((x) => gridOf(32, 16)(x, 14));
  await eventually(async () => assert.equal(await app.glowing([oldest, newest]), "##"));
  await app.field("Slide v").fill("0");
  await eventually(async () => assert.equal(await app.glowing([oldest, newest]), "#."));
});

test("a thermometer goes from the page to an Uno, which shows the real temperature after a power cut", async (app, { rig }) => {
  rig.wire([{ kind: "ds18b20", pins: [2] }]);
  const [sensor] = rig.parts;
  await start(app, "Thermometer");
  const cold = await frameWith(app, "temp", "-10.1");
  await app.tab("Live");
  await app.page.getByRole("img", { name: "DS18B20: VDD to 5 V, DQ to D2, GND to GND, 4.7 kΩ from 5 V to D2" }).waitFor();
  await connect(app);
  await app.press("Update bridge");
  await app.press("Replace the sketch");
  await app.page.getByRole("progressbar", { name: "Writing" }).waitFor();
  await isLive(app);
  await holds(app, "temp", "20.0");
  sensor.plug(false);
  await says(app, "no reading; check its wires");
  await saveAndLeave(app);
  await holds(app, "temp", "-10.1");
  sensor.plug(true);
  sensor.set(-10.125);
  rig.replug();
  carries(rig, cold, 1200);
}, { prepare: withController(() => ({ sketch: bridgeImage(), bootloader: bootloader("optiboot"), display: display("p10") })) });

const onPico = { prepare: withController(() => ({ uf2: picoImage(), display: display("tm1637", {}, {}, "pico") })) };

async function startOnPico(app, title) {
  await start(app, title);
  await app.page.locator(".values").waitFor();
  await app.tab("Live");
  await app.field("Controller").selectOption("Raspberry Pi Pico");
}

/** As the wiring picture has them. */
async function pinsOf(app, title) {
  const label = await app.page.getByRole("img", { name: new RegExp(`^${title}:`) }).getAttribute("aria-label");
  return [...label.matchAll(/to GP(\d+)/g)].map(([, pin]) => Number(pin));
}

test("a queue's number follows a Pico's buttons in the page, and outlasts a power cut", async (app, { rig }) => {
  await startOnPico(app, "Queue number");
  rig.wire((await pinsOf(app, "Buttons")).map((pin) => ({ kind: "button", pins: [pin] })));
  const third = await frameWith(app, "number", "3");
  await app.fill("Sample of number", "1");
  await app.tab("Live");
  await connect(app);
  await says(app, "not pressed");
  rig.parts[0].press(40, 4);
  await holds(app, "number", "5");
  await saveAndLeave(app);
  rig.parts[0].press(40, 2);
  rig.run(1000);
  rig.replug();
  rig.probe.transfers.length = 0;
  carries(rig, third, 300);
}, onPico);

test("Save to board sets a clock chip", async (app, { rig }) => {
  await startOnPico(app, "Clock");
  rig.wire([{ kind: "ds3231", pins: (await pinsOf(app, "DS3231")).slice(0, 2) }]);
  await setTimeOfDay(app, 18, 44);
  const evening = await frameWith(app, "now", "18:44");
  await app.tab("Live");
  await connect(app);
  await says(app, "Save to board has yet to set it");
  await app.press("Save to board");
  await says(app, /18:4[45].*in winter time/);
  await app.page.evaluate(() => window.usb.unplug());
  rig.replug();
  rig.probe.transfers.length = 0;
  rig.run(2500);
  assert.ok(spell(rig.probe.transfers).join().includes(evening));
}, onPico);

test("a scale's point is taken from the board's reading", async (app, { rig }) => {
  rig.wire([{ kind: "voltage", pins: [26] }]);
  rig.parts[0].set(1.25);
  await startOnPico(app, "Queue number");
  await connect(app);
  await app.press("Source of number");
  await app.field("number comes from").selectOption("Other analog sensor");
  await inDialog(app).getByText("1.25 V: 30").waitFor();
  await inDialog(app).getByRole("button", { name: "Take the board's reading" }).first().click();
  await inDialog(app).getByText("1.25 V: 0").waitFor();
}, onPico);
