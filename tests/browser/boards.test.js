// Other controllers than the Uno, and a sign that is saved to its board.

import assert from "node:assert/strict";
import { display } from "../emulator/displays.js";
import { MEGA, bootloader, bridgeImage, compileFile, inRepository, picoImage, spell } from "../emulator/tools.js";
import { eventually, pageTests } from "./support/app.js";
import { connect, isLive, pinsCarryStroke, says } from "./support/live.js";
import { withController } from "./support/serial.js";
import { drawStroke } from "./support/strokes.js";

const test = pageTests();
const onPico = (device, pace) => ({ prepare: withController(() => ({ uf2: picoImage(), display: display(device, {}, {}, "pico") }), pace) });

async function choose(app, controller) {
  await app.tab("Live");
  await app.field("Controller").selectOption(controller);
}

for (const device of ["p10", "max7219", "ht16k33-8x8", "icm7218a", "mr400", "ws2812", "hub75", "hub08", "p10-bicolor"]) {
  test(`a stroke reaches the pins of ${device} on a Pico`, async (app, { rig }) => {
    await app.chooseDevice(device);
    await choose(app, "Raspberry Pi Pico");
    await connect(app);
    await drawStroke(app, device);
    await pinsCarryStroke(rig, device);
  }, onPico(device, { isBusy: device === "hub75" }));
}

test("a Mega says what it is, and gets its own pins only once they are confirmed", async (app, { rig }) => {
  await app.chooseDevice("ht16k33-8x8");
  await app.press("Connect");
  await says(app, "The pins are set for an Uno, and the bridge is on a Mega");
  await app.press("Change to this board");
  await app.page.getByRole("img", { name: "D20 to SDA, D21 to SCL, GND to GND" }).waitFor();
  await drawStroke(app, "ht16k33-8x8");
  assert.deepEqual(rig.board.levels.filter((level) => level !== undefined), []);
  await app.press("It is rewired: send");
  await pinsCarryStroke(rig, "ht16k33-8x8");
}, {
  prepare: withController(() => {
    const { sketch } = compileFile(inRepository("bridge/ledwire_bridge/ledwire_bridge.ino"), [], MEGA);
    return { sketch, board: "mega", display: display("ht16k33-8x8", {}, {}, "mega") };
  }),
});

test("the wiring picture has the display's socket as you face it, and its supply", async (app) => {
  const pins = app.page.locator(".diagram .contact");
  const pin = (number) => pins.nth(number - 1);
  const reads = (number, words) => eventually(async () => assert.equal((await pin(number).locator("text").allTextContents()).join(" "), words));
  const supply = (words) => app.page.getByRole("img", { name: `Supply ${words}` }).waitFor();
  await app.tab("Live");
  for (const [number, words] of [[1, "D9 1 OE"], [3, "GND 3 GND"], [6, "6 C"], [12, "D11 12 R"]]) await reads(number, words);
  const parts = [app.page.getByText("notch", { exact: true }), ...[1, 2, 3].map((number) => pin(number).locator("rect"))];
  const [notch, first, second, third] = await Promise.all(parts.map((part) => part.boundingBox()));
  assert.ok(notch.x < first.x && first.x < second.x && first.y < third.y);
  await supply("5 V, 5 A, assumed");
  await app.field("Pin for OE").selectOption("D3");
  await reads(1, "D3 1 OE");
  await app.chooseDevice("sure3208");
  await reads(12, "12 VCC");
  await supply("5 V, 0.5 A, or more");
  await app.chooseDevice("hub75");
  await choose(app, "Raspberry Pi Pico");
  await reads(14, "GP12 14 LAT");
  await supply("5 V, 7 A, assumed");
  await app.chooseDevice("max7219");
  await eventually(async () => assert.equal(await pins.count(), 0));
});

test("the controller sets the pins, the advice and the sketch, and is kept with the document", async (app) => {
  await choose(app, "ESP8266 D1 mini");
  await app.page.getByRole("img", { name: /D7 to R, D5 to CLK, D3 to SCLK, D0 to A, D6 to B, D8 to OE/ }).waitFor();
  assert.deepEqual(await app.field("Pin for OE").locator("option").allInnerTexts(), ["D3", "D4", "D2", "D1", "D6", "D7", "D5", "D8", "D0"]);
  for (const text of ["only against a mock", "pins give 3.3 V", "10 kΩ resistor from OE to GND"]) await says(app, text);
  await app.unfold("Pins that are not offered");
  await says(app, "wired to the flash memory");
  await app.settings();
  await app.press("Low enables");
  await app.tab("Live");
  await says(app, "on D8 could keep the board from starting");
  await app.chooseDevice("icm7218a");
  await app.tab("Live");
  await says(app, "needs 10 pins, and a D1 mini has 9");
  await app.chooseDevice("p10");
  await app.isSaved();
  await app.page.reload();
  assert.match(String(await app.exported("arduino")), /PIN_OE = 15; +\/\/ D8/);
  await says(app, "of a D1 mini's 81920 B");
});

test("a D1 mini's board package is named, and so is its want of heap for MicroPython", async (app) => {
  await app.fill("Message", "Fresh coffee all day. ".repeat(10));
  await choose(app, "ESP8266 D1 mini");
  await app.press("Install bridge");
  await says(app, "install “esp8266” by ESP8266 Community");
  await app.page.keyboard.press("Escape");
  await app.exported("micropython-driver");
  await says(app, "MicroPython on a D1 mini has about 38912");
  await says(app, "of a D1 mini's 38912 B");
});

test("the page offers the Pico's bridge, and guides the drag", async (app) => {
  await choose(app, "Raspberry Pi Pico");
  await app.press("Install bridge");
  await says(app, "BOOTSEL");
  const { name, bytes } = await app.download("Download the bridge");
  assert.deepEqual([name, bytes], ["ledwire_bridge.uf2", picoImage()]);
});

const withStore = {
  "Arduino Uno": { prepare: withController(() => ({ sketch: bridgeImage(), bootloader: bootloader("optiboot"), display: display("p10") })) },
  "Raspberry Pi Pico": onPico("p10"),
};
for (const [controller, options] of Object.entries(withStore)) {
  test(`one button saves the playlist to the ${controller}, which plays it after a power cut`, async (app, { rig }) => {
    const { frames } = await app.wire();
    const expected = spell(frames.slice(0, 4).flatMap(({ transfers }) => transfers)).join();
    const playsByItself = async () => {
      await eventually(async () => assert.equal(await app.page.evaluate(() => window.usb.isOpen()), false));
      await eventually(() => assert.ok(spell(rig.probe.transfers).join().includes(expected)));
    };
    await choose(app, controller);
    await connect(app);
    await says(app, /\d+ of \d+ B, \d+ left/);
    await app.press("Save to board");
    await says(app, "Saved, and read back whole");
    await isLive(app);
    rig.probe.transfers.length = 0;
    await app.press("Disconnect");
    await playsByItself();
    rig.replug();
    rig.probe.transfers.length = 0;
    await playsByItself();

    await connect(app);
    await drawStroke(app, "p10");
    await pinsCarryStroke(rig, "p10");
    await says(app, "The board has a different playlist");
    await app.press("Remove from board");
    await says(app, "The board has no playlist");
  }, options);

  test(`a save or a removal that is cut by unplugging the ${controller} is said to have failed`, async (app, cable) => {
    const { rig } = cable;
    const isLostFrom = async (button, isTooLate) => {
      await new Promise((done) => {
        cable.tamper = (bytes) => {
          if (!isTooLate(bytes)) return bytes;
          cable.tamper = () => [];
          done();
          return [];
        };
        app.press(button);
      });
      await app.page.evaluate(() => window.usb.unplug());
      await says(app, "Unplugged");
      rig.replug();
      cable.tamper = (bytes) => bytes;
    };
    // An Uno's bootloader is sent a page with 0x64, and a Pico's bridge a STORE, 0x0B.
    const isWrite = (bytes) => (rig.board.isOnUsb ? bytes[1] === 0x0b : bytes[0] === 0x64);
    const replug = () => app.page.evaluate(() => window.usb.replug());
    await choose(app, controller);
    await connect(app);
    await isLostFrom("Save to board", isWrite);
    await says(app, "the board may have no playlist");
    await app.tab("Sign");
    await replug();
    await eventually(async () => assert.match(await app.problem(), /did not finish, and the board now has no playlist/), 60_000);
    await app.tab("Live");
    await app.press("Save to board");
    await says(app, "Saved, and read back whole");
    assert.equal(await app.page.getByText("did not finish").count(), 0);

    await isLostFrom("Remove from board", isWrite);
    await says(app, "Connect, and remove it again");
    await replug();
    await says(app, "The playlist is still on the board");
    assert.equal(await app.page.getByText(/save (it )?again/i).count(), 0);
  }, options);
}

/** The Uno's bridge with one bit cleared among the features that it has: 13, for animations. */
function bridgeWithoutAnimations() {
  const image = bridgeImage();
  const features = Buffer.from([0xdf, 0xff, 0xff, 0x1f, 0, 0, 0, 0]);
  assert.ok(image.includes(features) && image.indexOf(features) === image.lastIndexOf(features));
  image[image.indexOf(features) + 1] &= ~0x20;
  return image;
}

test("a sign that needs more than the bridge has is not sent, and an update is offered", async (app, { rig }) => {
  const flashBefore = Uint8Array.from(rig.board.flash);
  await app.tab("Live");
  await connect(app);
  await says(app, "This board's bridge cannot play animations");
  assert.ok(await app.page.getByRole("button", { name: "Save to board" }).isDisabled());
  assert.deepEqual(Uint8Array.from(rig.board.flash), flashBefore);
  await app.press("Update bridge");
  await app.press("Replace the sketch");
  await app.page.getByRole("progressbar", { name: "Writing" }).waitFor();
  await isLive(app);
  await app.press("Save to board");
  await says(app, "Saved, and read back whole");
  assert.equal(await app.page.getByRole("button", { name: "Update bridge" }).count(), 0);
}, { prepare: withController(() => ({ sketch: bridgeWithoutAnimations(), bootloader: bootloader("optiboot"), display: display("p10") })) });

test("an Uno gets the edition that opening hours need, and the time as the page leaves", async (app, { rig }) => {
  await app.page.getByRole("tabpanel").getByText("Opening hours", { exact: true }).click();
  await app.fill("Hours", "24/7");
  await app.press("Scene 1: OPEN");
  await app.fill("Sample of now", "2027-03-05T12:00");
  const open = spell((await app.wire()).frames[0].transfers).join();
  await app.tab("Live");
  await connect(app);
  await says(app, /cannot play dates, .* conditions/);
  await app.press("Update bridge");
  await app.press("Replace the sketch");
  await app.page.getByRole("progressbar", { name: "Writing" }).waitFor();
  await isLive(app);
  await app.press("Save to board");
  await says(app, "Saved, and read back whole");
  await isLive(app);
  await app.press("Disconnect");
  await eventually(async () => assert.equal(await app.page.evaluate(() => window.usb.isOpen()), false));
  const playsOpen = () => {
    rig.probe.transfers.length = 0;
    rig.run(12_500);
    return spell(rig.probe.transfers).join().includes(open);
  };
  assert.ok(playsOpen());
  rig.replug();
  assert.ok(!playsOpen());
}, { prepare: withController(() => ({ sketch: bridgeImage(), bootloader: bootloader("optiboot"), display: display("p10", { panels: "2x1" }) })) });

const SKETCH = Uint8Array.from({ length: 30_000 }, (_, index) => [0xff, 0xcf, index >> 2, index >> 8][index % 4]);

test("an 8 MHz board gets its own sketch back", async (app, { rig }) => {
  await app.tab("Live");
  await app.press("Install bridge");
  await app.press("Replace the sketch");
  await says(app, "your sketch was put back", 300_000);
  assert.deepEqual(rig.board.flash.subarray(0, SKETCH.length), SKETCH);
}, { prepare: withController(() => ({ sketch: SKETCH, bootloader: bootloader("slow"), hz: 8e6, display: display("mr400") })) });

test("a refused pin that a document names is neither drawn nor offered", async (app) => {
  await choose(app, "ESP32 DevKit");
  const document = JSON.parse((await app.download("Save")).bytes);
  document.display.pins = [["OE", 9]];
  await app.openFile("flash.ledwire.json", JSON.stringify(document));
  await says(app, "OE cannot be on GPIO9 of an ESP32");
  await app.page.getByRole("img", { name: /GPIO21 to B, none to OE/ }).waitFor();
  assert.equal(await app.field("Pin for OE").inputValue(), "none");
  await app.field("Pin for OE").selectOption("GPIO4");
  await app.page.getByRole("img", { name: /GPIO4 to OE/ }).waitFor();
  assert.equal(await app.field("Pin for OE").inputValue(), "GPIO4");
});

test("a saved sign stays live in a background tab, and goes back to its playlist when the tab closes", async (app, { rig }) => {
  await choose(app, "Raspberry Pi Pico");
  await connect(app);
  await app.press("Save to board");
  await says(app, "Saved, and read back whole");
  await drawStroke(app, "p10");
  await pinsCarryStroke(rig, "p10");
  await app.page.evaluate(() => {
    window.setTimeout = window.setInterval = window.requestAnimationFrame = () => 0;
  });
  const pass = async (ms) => {
    const endMs = rig.ms + ms;
    await eventually(() => assert.ok(rig.ms > endMs), 120_000);
  };
  await pass(100);
  rig.probe.transfers.length = 0;
  await pass(6500);
  assert.equal(rig.probe.transfers.length, 0);
  await app.page.close();
  rig.run(6500);
  assert.ok(rig.probe.transfers.length >= 8);
}, onPico("p10"));
