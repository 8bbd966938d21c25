// Drawing, writing and sending in full colour.

import assert from "node:assert/strict";
import { display } from "../emulator/displays.js";
import { bridgeImage } from "../emulator/tools.js";
import { eventually, gridOf, pageTests } from "./support/app.js";
import { isLive, says } from "./support/live.js";
import { withController } from "./support/serial.js";

const test = pageTests();
const matrix = gridOf(16, 16);
const drawn = async (app) => {
  const [{ picture }] = JSON.parse(await app.download("Save").then(({ bytes }) => bytes)).scenes[0].items[0].frames;
  return Buffer.from(picture.leds, "base64").toString("hex").match(/.{6}/g);
};

async function startBlank(app) {
  await app.chooseDevice("ws2812");
  await app.press("Clear");
}

test("the palette, the picker and the eyedropper each give the pen its colour", async (app) => {
  assert.equal(await app.button("Eyedropper").count(), 0);
  await startBlank(app);
  await app.press("Green");
  await app.stroke([matrix(0, 0)]);
  await app.field("Pen colour").fill("#2040c0");
  await app.stroke([matrix(1, 0)]);
  await app.press("Eyedropper");
  await app.stroke([matrix(0, 0)]);
  await app.stroke([matrix(2, 0)]);
  await app.press("#2040C0");
  await app.stroke([matrix(3, 0)]);
  assert.deepEqual((await drawn(app)).slice(0, 5), ["00ff00", "2040c0", "00ff00", "2040c0", "000000"]);
  const [green, blue] = await app.colors([matrix(0, 0), matrix(1, 0)]);
  assert.ok(green[1] > 2 * green[2] && blue[2] > 1.5 * blue[1], `${green} and ${blue}`);
});

test("a first white frame is held to a USB port's current, and the page says so", async (app) => {
  await startBlank(app);
  await app.press("256 mA");
  await app.press("Invert");
  await app.page.getByRole("button", { name: /^4\d\d mA, nearly dark at the limit$/ }).waitFor();
  await says(app, "The current limit of 500 mA dims a frame to nearly nothing; it needs a supply, and a limit, of 5833 mA.");
  await app.fill("Current limit", 2000);
  await app.page.getByRole("button", { name: /^19\d\d mA, dimmed to the limit$/ }).waitFor();
  assert.equal(await app.page.locator(".setting .message").count(), 0);
  await app.fill("Current limit", 0);
  await app.button("5833 mA, with no limit").waitFor();
  await says(app, "There is no current limit, so a white frame draws 5.9 A, or 14.3 A at full brightness");
  assert.match(String(await app.exported("c")), /Warning: there is no current limit/);
});

test("a text fades from one colour to another", async (app) => {
  await app.chooseDevice("hub75");
  await app.field("Message").fill("Hi");
  await app.field("Inverted").check();
  await app.field("Gradient").selectOption("Across");
  await app.field("End colour").fill("#00ff00");
  await eventually(async () => {
    const [left, right] = await app.colors([gridOf(64, 32)(0, 0), gridOf(64, 32)(63, 0)]);
    assert.ok(left[0] > 200 && left[1] < 90 && right[1] > 200 && right[0] < 90, `${left} and ${right}`);
  });
});

test("the finder's answer is given for NeoMatrix and for WLED", async (app) => {
  await app.chooseDevice("ws2812");
  await app.tab("Display");
  await app.press("Find my wiring");
  const dialog = app.page.getByRole("dialog");
  for (let question = 1; await dialog.getByText(/Question \d|With these settings/).innerText().then((text) => text.startsWith("Question")); question++) {
    assert.ok(question <= 6);
    await dialog.getByText(`Question ${question}`).waitFor();
    await dialog.locator(".tile").first().click();
  }
  assert.match(await dialog.locator("code").innerText(), /^NEO_MATRIX_TOP \+ NEO_MATRIX_LEFT .*NEO_GRB/);
  const [download] = await Promise.all([app.page.waitForEvent("download"), dialog.getByRole("button", { name: "ledmap.json" }).click()]);
  assert.equal(download.suggestedFilename(), "ledmap.json");
});

test("only the boards that can scan a HUB75 are given pins for it", async (app) => {
  await app.chooseDevice("hub75");
  await app.tab("Live");
  await says(app, "or a Pico, not from an Uno");
  for (const board of await app.field("Controller").locator("option").allInnerTexts()) {
    await app.field("Controller").selectOption(board);
    const counts = () => Promise.all([".diagram", ".pin-fields select"].map((part) => app.page.locator(part).count()));
    await eventually(async () => assert.deepEqual(await counts(), /Pico|DevKit|S3|TC001/.test(board) ? [1, 13] : [0, 0], board));
  }
});

test("a stroke goes to WLED as an Adalight frame", async (app, controller) => {
  controller.isRunning = false;
  await startBlank(app);
  await app.tab("Live");
  await app.press("WLED");
  await app.press("Connect");
  const sent = () => Buffer.from(controller.written.flat());
  await eventually(() => assert.ok(sent().includes('{"v":true}\n')));
  await app.page.evaluate(() => {
    const reply = new TextEncoder().encode('{"state":{},"info":{"leds":{"count":256,"matrix":{"w":16,"h":16}}}}\r\n');
    setInterval(() => window.usb.deliver(reply), 200);
    setInterval(() => window.usb.deliver(new TextEncoder().encode("WLED 2607201\r\n")), 50);
  });
  await isLive(app);
  await app.stroke([matrix(1, 0)]);
  await eventually(() => assert.ok(sent().includes(Buffer.from("41646100ffaa000000ff0000000000", "hex"))));
}, { prepare: withController(() => ({ sketch: bridgeImage(), display: display("ws2812") })) });
