// Whole jobs with scenes: a shop sign and a playlist, down to the emulated pins.

import assert from "node:assert/strict";
import { display } from "../emulator/displays.js";
import { Rig } from "../emulator/rig.js";
import { bridgeImage, compileSketch, ledwire } from "../emulator/tools.js";
import { PHONE, eventually, gridOf, pageTests } from "./support/app.js";
import { withController } from "./support/serial.js";

const test = pageTests();
const panel = gridOf(32, 16);
const LOGO = ["##########", ...Array(14).fill("#...##...#"), "##########"];

const split = (art) => art.trim().split("\n\n").map((picture) => picture.split("\n"));
const distinct = (pictures) => pictures.filter((picture, index) => String(picture) !== String(pictures[index - 1]));
const spelt = (text, ...flags) => split(ledwire(["export", "--text", text, "--font", "fit", "--format", "picture", ...flags]));
const place = (app) => Promise.all(["Left", "Top", "Width", "Height"].map(async (name) => Number(await app.field(name).inputValue())));
const isAt = (app, expected) => eventually(async () => assert.deepEqual(await place(app), expected));

/** What the chip model makes of the scans that the probe saw. */
function onThePanel({ transfers }, panels) {
  const frames = [];
  for (let at = 0; at + 4 <= transfers.length; at += 4) frames.push({ transfers: transfers.slice(at, at + 4) });
  return split(ledwire(["decode", "-", "--device", "p10", "--set", `panels=${panels}`], JSON.stringify({ frames })));
}

test("a shop sign: a logo, a message beside it, a corrected word and another panel", async (app, { rig }) => {
  await app.openFile("logo.txt", LOGO.join("\n"), "Import");
  await app.acceptImport();
  await app.fill("Message", "Big SALEE today");
  await app.field("Scroll").selectOption("Left");
  await app.fill("Speed", 50);
  await app.fill("Message", "Big SALE today");
  await app.fill("Panels wide", 2);
  await app.press("Pause");

  const pictures = await app.pictures();
  const beside = spelt("Big SALE today", "--scroll", "left", "--device", "bitmap", "--set", "width=53", "--set", "height=16");
  assert.deepEqual(pictures, beside.map((rows) => rows.map((row, y) => `${LOGO[y]}.${row}`)));
  assert.ok((await app.wire()).frames.every(({ ms }) => ms === 20));

  await app.press("Connect");
  await app.page.getByRole("heading", { name: "Live", exact: true }).waitFor({ timeout: 60_000 });
  // By the scrubber, since on a busy machine the emulator cannot keep up with playback.
  for (const [position, picture] of [[0, pictures[0]], [250, pictures[pictures.length >> 1]], [500, pictures.at(-1)]]) {
    await app.fill("Time in scene 1", position);
    await eventually(() => assert.deepEqual(onThePanel({ transfers: rig.probe.transfers.slice(-4) }, "2x1"), [picture]), 60_000, 300);
  }
  assert.deepEqual(rig.probe.violations, []);
}, { prepare: withController(() => ({ sketch: bridgeImage(), display: display("p10", { panels: "2x1" }) })) });

test("a playlist of three messages is three blocks, and its sketch shows them in turn", async (app) => {
  await app.fill("Message", "OPN");
  await app.fill("Length, s", 0.4);
  await app.fill("Scene name", "Doors");
  for (const words of ["Fresh bread", "Bye"]) {
    await app.press("Add message");
    await app.page.locator("textarea:focus").waitFor();
    await app.page.keyboard.type(words);
    await app.fill("Speed", 100);
  }
  await app.press("Scene 1: Doors");
  await app.fill("Message", "OPEN");
  await app.fill("Panels wide", 2);
  assert.deepEqual(await app.page.locator(".block bdi").allInnerTexts(), ["Doors", "Fresh bread", "Bye"]);
  assert.equal(await app.page.locator(".card").count(), 0);
  assert.match(String(await app.exported("c")), /SIGN_SCENE_DOORS_FIRST 0\n/);

  const { frames } = await app.wire();
  assert.equal(frames[0].ms, 400);
  const rig = new Rig({ sketch: compileSketch(await app.exported("arduino")).sketch, display: display("p10", { panels: "2x1" }) });
  rig.run(200 + frames.reduce((total, { ms }) => total + ms, 0));
  const expected = ["OPEN", "Fresh bread", "Bye", "OPEN"].flatMap((words) => spelt(words, "--device", "p10", "--set", "panels=2x1"));
  assert.deepEqual(distinct(onThePanel(rig.probe, "2x1")), distinct(expected));
  assert.deepEqual(rig.probe.violations, []);
});

test("a scene's brightness reaches the pins, and no refresh undoes it", async (app, { rig }) => {
  await app.chooseDevice("max7219");
  await app.fill("Message", "Hi");
  await app.field("Brightness in this scene").selectOption("2");
  await app.press("Connect");
  // By the data sheet, 0C 01 ends a refresh and 0A sets the intensity.
  const words = (register) => rig.probe.transfers.map(({ bits }) => parseInt(bits.slice(0, 16), 2)).filter((word) => word >> 8 === register);
  await eventually(() => assert.ok(words(0x0c).length >= 3), 60_000);
  assert.deepEqual([...new Set(words(0x0a))], [0x0a02]);
}, { prepare: withController(() => ({ sketch: bridgeImage(), display: display("max7219") })) });

test("a message moves while it is typed, can be scrubbed, and survives a stroke", async (app) => {
  await app.fill("Message", "Hello everybody");
  const seen = new Set();
  await eventually(async () => assert.ok(seen.add(String(await app.art(panel))).size > 3));
  await app.fill("Time in scene 1", 0);
  await app.shows(panel, spelt("Hello everybody", "--device", "p10")[0]);
  await app.fill("Time in scene 1", 500);
  await app.shows(panel, spelt("Hello everybody", "--device", "p10").at(-1));

  await app.stroke([panel(0, 15), panel(31, 15)]);
  await app.fill("Message", "Hi");
  const [hi] = spelt("Hi", "--device", "p10");
  await app.shows(panel, hi.with(15, "#".repeat(32)));
  await app.page.locator(".items li", { hasText: "Drawing" }).getByRole("button", { name: "Hide" }).click();
  await app.shows(panel, hi);
});

test("an item is moved and resized by mouse and keyboard, unless it is locked", async (app) => {
  await app.fill("Message", "Hi");
  await app.unfold("Position and size");
  await app.press("Arrange");
  await app.stroke([[1, 1], [0.5, 0.5]]);
  await isAt(app, [0, 0, 16, 8]);
  await app.stroke([panel(8, 4), panel(18, 9)]);
  await isAt(app, [10, 5, 16, 8]);
  for (const key of ["ArrowLeft", "ArrowUp", "Shift+ArrowRight"]) await app.page.keyboard.press(key);
  await isAt(app, [9, 4, 17, 8]);
  const [small] = spelt("Hi", "--device", "bitmap", "--set", "width=17", "--set", "height=8");
  await app.shows(panel, [...Array(4).fill(".".repeat(26)), ...small.map((row) => ".".repeat(9) + row)]);
  await app.press("Lock");
  await app.stroke([panel(17, 8), panel(10, 4)]);
  await app.press("Lock");
  await isAt(app, [9, 4, 17, 8]);
});

test("on a phone, a finger moves an item, and every control of a sign can be reached", async (app) => {
  await app.tab("Sign");
  await app.press("Shop sign");
  await app.page.locator(".items").waitFor();
  await app.unfold("Position and size");
  await app.unfold("Entry, hold and spacing");
  await app.press("Drawing");
  await app.press("Show the sheet");
  await app.press("Arrange");
  const input = await app.page.context().newCDPSession(app.page);
  const [from, to] = await app.locate([gridOf(64, 16)(8, 8), gridOf(64, 16)(28, 8)]);
  for (const [type, touchPoints] of [["touchStart", [from]], ["touchMove", [to]], ["touchEnd", []]]) {
    await input.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  for (const control of await app.page.locator(":is(button, input, textarea):enabled:visible").all()) await control.click({ trial: true });
  await app.tab("Sign");
  await isAt(app, [20, 0, 16, 16]);
  await app.press("Fresh coffee all day");
  for (const control of await app.page.locator(".sign :is(button, input, select, summary):visible:not(:disabled)").all()) await control.click({ trial: true });
}, PHONE);

test("each starting point opens beside the others, with a picture and a name of its own", async (app) => {
  for (const title of ["Shop sign", "Shop sign", "Faces", "Clock", "Meter"]) {
    await app.press("Documents");
    await app.unfold("Start from an example");
    await app.page.getByRole("dialog").getByRole("group").getByRole("button", { name: title, exact: true }).click();
    await app.page.getByRole("dialog").waitFor({ state: "detached" });
    await app.isSaved();
  }
  await app.press("Documents");
  await eventually(async () => assert.deepEqual(await app.page.locator(".documents strong").allInnerTexts(), ["Meter", "Clock", "Faces", "Shop sign 2", "Shop sign"]));
  const covers = () => app.page.locator(".cover canvas").evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
  await eventually(async () => assert.equal(new Set(await covers()).size, 4));
});

test("a display's settings come back after another display and a reload", async (app) => {
  await app.fill("Panels wide", 3);
  await app.settings();
  await app.press("1 lights");
  await app.field("Mounted").selectOption("180");
  const { setup } = await app.wire();
  assert.match(setup, /panels=3x1.*active-high.*rotation=180/);
  await app.chooseDevice("tm1637");
  await app.isSaved();
  await app.page.reload();
  await app.chooseDevice("p10");
  assert.equal((await app.wire()).setup, setup);
});

test("while the playlist plays, what is typed goes to the scene or frame that was showing", async (app) => {
  await app.press("Invert");
  await app.press("Add scene");
  await app.stroke([panel(0, 0)]);
  const typeWhilePlaying = async (name, text) => {
    await app.press("Play");
    await app.field(name).click();
    const scene = Number(await app.page.locator(".block.current").evaluate((block) => [...block.parentElement.children].indexOf(block)));
    await app.page.keyboard.type(text, { delay: 150 });
    await app.page.keyboard.press("Enter");
    if (await app.button("Pause").isVisible()) await app.press("Pause");
    return { scene, scenes: JSON.parse((await app.download("Save")).bytes).scenes };
  };
  const named = await typeWhilePlaying("Scene name", "doors");
  assert.deepEqual(named.scenes.map(({ name }) => name ?? ""), ["", ""].with(named.scene, "doors"));
  const framed = await typeWhilePlaying("Frame name", "smile");
  assert.deepEqual(framed.scenes.flatMap(({ items }) => items[0].frames.flatMap(({ name }) => name ?? [])), ["smile"]);
  const timed = await typeWhilePlaying("Length, s", "1.250");
  assert.deepEqual(timed.scenes.map(({ ms }) => ms ?? 0), [0, 0].with(timed.scene, 1250));
});

test("a number that is being typed goes to its own item when another is clicked", async (app) => {
  await app.press("Shop sign");
  await app.unfold("Position and size");
  await app.press("Arrange");
  await app.field("Height").fill("9");
  await app.stroke([gridOf(64, 16)(8, 8)]);
  await isAt(app, [0, 0, 16, 16]);
  await app.press("Fresh coffee all day");
  await isAt(app, [17, 0, 47, 9]);
  await app.button("Lock").first().click();
  await eventually(async () => assert.ok(await app.field("Speed").isDisabled()));
});

test("an import goes to the scene that was showing when it began, though the playlist was playing", async (app) => {
  await app.fill("Message", "A");
  await app.fill("Length, s", 0.05);
  await app.press("Duplicate scene");
  await app.press("Play");
  await app.openFile("logo.txt", LOGO.join("\n"), "Import");
  await app.page.getByRole("dialog").waitFor();
  const showing = new Set();
  for (let look = 0; look < 10; look++) {
    showing.add(await app.page.locator(".block.current button").getAttribute("aria-label"));
    await app.page.waitForTimeout(20);
  }
  await app.acceptImport();
  const { scenes } = JSON.parse((await app.download("Save")).bytes);
  assert.deepEqual([...showing], [`Scene ${scenes.findIndex(({ items }) => items.length === 2) + 1}: A`]);
});

test("of 200 scenes, the strip holds only those in view, and reaches them all", async (app) => {
  await app.fill("Message", "Hi");
  await app.button("Scene 1: Hi").waitFor();
  const document = JSON.parse((await app.download("Save")).bytes);
  const scenes = Array.from({ length: 200 }, (_, index) => ({ ...document.scenes[0], name: `S${index + 1}` }));
  await app.openFile("long.json", JSON.stringify({ ...document, scenes }));
  await app.button("Scene 1: S1").waitFor();
  assert.ok((await app.page.locator(".block").count()) < 20);
  await app.page.locator(".blocks").evaluate((strip) => (strip.scrollLeft = strip.scrollWidth));
  await app.press("Scene 200: S200");
  await app.page.locator(".block.current", { hasText: "S200" }).waitFor();
  assert.ok((await app.page.locator(".block").count()) < 20);
});
