// A stroke on every device, checked on the canvas and in the export.

import assert from "node:assert/strict";
import { digitsOf, eventually, gridOf, pageTests } from "./support/app.js";
import { STROKES, bytes, drawStroke } from "./support/strokes.js";

const test = pageTests();

test("every device in the picker has a stroke here", async (app) => {
  const offered = await app.deviceIds();
  assert.deepEqual(offered.sort(), Object.keys(STROKES).sort());
});

test("the picker's search finds devices by chip and size, and Enter takes the first", async (app) => {
  assert.deepEqual(await app.deviceIds("ht1632 24x16"), ["sure2416", "adafruit2416"]);
  assert.deepEqual(await app.deviceIds("FC16"), ["max7219"]);
  await app.page.keyboard.press("Enter");
  await app.settings();
  await app.field("Module type").waitFor();
});

test("the picker finds a display by the words on its box, and sets it up so", async (app) => {
  assert.deepEqual((await app.deviceIds()).slice(0, 8), ["max7219", "ws2812", "ws2812-ring", "ws2812-7seg", "p10", "p10-bicolor", "hub08", "hub75"]);
  assert.deepEqual((await app.deviceIds("8 × 32")).slice(0, 3), ["max7219", "ws2812", "sure3208"]);
  assert.deepEqual(await app.deviceIds("oled"), []);
  await app.page.getByText(/^No display matches\. Try the name on/).waitFor();
  assert.deepEqual(await app.deviceIds("Ulanzi <b>smart</b>"), ["ws2812"]);
  await app.page.getByText(/left out: .*smart/).waitFor();
  await app.page.getByRole("button", { name: "Ulanzi TC001, 32 × 8" }).click();
  await app.settings();
  assert.deepEqual([await app.field("Width").inputValue(), await app.field("Height").inputValue()], ["32", "8"]);
  await app.press("Undo");
  await app.field("Panels wide").waitFor();
});

for (const [device, { hex, bits }] of Object.entries(STROKES)) {
  test(`drawing on ${device}`, async (app) => {
    await app.chooseDevice(device);
    await drawStroke(app, device);
    const { transfers } = (await app.wire()).frames[0];
    assert.deepEqual(transfers.map((transfer) => (hex ? transfer.hex : transfer.bits)), hex ?? bits);
  });
}

test("the Sure 3208's brightness and blink are visible", async (app) => {
  const corner = [gridOf(32, 8)(0, 0)];
  await app.chooseDevice("sure3208");
  await app.settings();
  await app.stroke(corner);
  await app.fill("Brightness", 1);
  await eventually(async () => {
    const [[red]] = await app.colors(corner);
    assert.ok(red > 110 && red < 220, `red is ${red}`);
  });
  await app.fill("Brightness", 16);
  await app.page.getByRole("group", { name: "Blink", exact: true }).getByRole("button", { name: "On" }).click();
  for (const state of [".", "#", "."]) await eventually(async () => assert.equal(await app.glowing(corner), state));
});

test("the DS164's sliders give the data sheet's sample, in red and green", async (app) => {
  await app.chooseDevice("ds164");
  await app.settings();
  await app.press("Red and green");
  await app.fill("Level", 51);
  await app.fill("Cursor", 54);
  await eventually(async () => {
    const [bar, cursor] = await app.colors([gridOf(64, 1)(10), gridOf(64, 1)(53)]);
    assert.ok(bar[1] > bar[0] && cursor[0] > 2 * cursor[1]);
  });
  assert.equal((await app.wire()).frames[0].transfers[0].hex, bytes(["06"], ["AA", 12], ["2A 04 00 00"]));
});

test("the MR400 takes text and glyphs, and names what it cannot show", async (app) => {
  const sent = async () => (await app.wire()).frames[0].transfers.map(({ hex }) => hex).join(" ");
  await app.chooseDevice("mr400");
  await app.fill("Text", "8888");
  await app.fill("Text", "-3.14");
  await eventually(async () => assert.equal(await app.glowing([0, 1, 2, 3].map(digitsOf(37.35).point)), ".#.."));
  assert.equal(await sent(), "79 23 11 04 82");
  await app.press("3");
  await app.press("Glyph S");
  await app.fill("Text", "-3.SX");
  assert.match(await app.problem(), /cannot show 'X'/);
  assert.equal(await sent(), "79 23 53 04 82");
});

test("a setting is refused, and advised, in the words and units of its box", async (app) => {
  const refusal = async (name, typed, expected) => {
    await app.fill(name, typed);
    await eventually(async () => assert.equal((await app.problem()).trim(), expected));
  };
  await app.settings();
  await refusal("Panels wide", 17, "Panels must be from 1 to 16 wide, and from 1 to 16 high.");
  await app.chooseDevice("ws2812");
  await refusal("Width", 500, "Width set to 500 LEDs needs a smaller height or fewer tiles, as a chain has 4,096 LEDs at most.");
  await app.chooseDevice("analog");
  await refusal("First threshold", 200, "First threshold must be from 0.001 to 10 V, in steps of 0.001.");
  await app.press("Logarithmic");
  await eventually(async () => assert.equal(await app.field("Step").inputValue(), "3"));
  await app.fill("Step", "1.5");
  await app.page.getByText(/0\.238 \(\+1\.5\sdB\)/).waitFor();
  await app.chooseDevice("tm1637");
  await app.fill("Text", "23.5");
  assert.match(await app.problem(), /it works with Module set to Points\.$/);
});
