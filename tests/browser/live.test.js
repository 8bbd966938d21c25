// From the pointer, through Web Serial and the real firmware in the emulator, to the display's pins.

import assert from "node:assert/strict";
import { DISPLAYS, display } from "../emulator/displays.js";
import { bootloader, bridgeImage, compileSketch, releasedBridgeImage } from "../emulator/tools.js";
import { eventually, gridOf, pageTests } from "./support/app.js";
import { connect, isLive, pinsCarryStroke, says } from "./support/live.js";
import { withController } from "./support/serial.js";
import { drawStroke } from "./support/strokes.js";

const test = pageTests();
const panel = gridOf(32, 16);
const EDITIONS = { "p10-bicolor": "panels-dates", hub08: "panels-dates", "hc595-7seg-mux": "scanned-digits-dates" };
const bridged = (device, ...rest) => ({ prepare: withController(() => ({ sketch: bridgeImage(EDITIONS[device]), display: display(device, ...rest) })) });

for (const device of Object.keys(DISPLAYS).filter((device) => device !== "hub75")) {
  test(`a stroke reaches the pins of ${device}`, async (app, { rig }) => {
    await app.chooseDevice(device);
    await connect(app);
    await drawStroke(app, device);
    await pinsCarryStroke(rig, device);
  }, bridged(device));
}

test("the first released bridge gets the stroke and its refresh, and the page offers a newer one", async (app, { rig }) => {
  await app.chooseDevice("max7219");
  await connect(app);
  await drawStroke(app, "max7219");
  await pinsCarryStroke(rig, "max7219");
  rig.probe.transfers.length = 0;
  await pinsCarryStroke(rig, "max7219");
  // The data sheet's 0C 01 leaves shutdown.
  await eventually(() => assert.ok(rig.probe.transfers.some(({ bits }) => bits.startsWith("0000110000000001"))));
  await says(app, "This controller has an older bridge");
}, { prepare: withController(() => ({ sketch: releasedBridgeImage(), display: display("max7219") })) });

test("an I2C display that does not answer is not called live", async (app, { rig }) => {
  rig.probe.isPluggedIn = false;
  await app.chooseDevice("ht16k33-8x8");
  await app.press("Connect");
  await says(app, "Display not answering");
  rig.probe.isPluggedIn = true;
  await isLive(app);
}, bridged("ht16k33-8x8"));

test("a port that will not open for a second after a replug is tried again", async (app) => {
  await connect(app);
  await app.page.evaluate(() => window.usb.unplug());
  await says(app, "no USB serial number");
  await app.page.evaluate(() => window.usb.replug(1200));
  await isLive(app);
}, bridged("p10"));

test("the finder's guess at OE is never stored", async (app, { rig }) => {
  await app.settings();
  await app.press("Low enables");
  await connect(app);
  const stored = [];
  rig.board.eeprom.writeMemory = (address) => stored.push(address);
  await app.tab("Display");
  await app.press("Find my wiring");
  await app.page.getByText("It is showing a test pattern").waitFor();
  await app.page.getByRole("button", { name: "Nothing, or very faint" }).click();
  // The guess holds OE high for most of each phase, so this panel is lit only briefly.
  await eventually(() => assert.ok(rig.probe.flashes.at(-2).litNs < 1e5));
  assert.deepEqual(stored, []);
}, bridged("p10", { oe: "active-low" }));

test("the finder says why Connect failed", async (app, controller) => {
  const dialog = app.page.getByRole("dialog");
  await app.tab("Display");
  await app.press("Find my wiring");
  controller.isRunning = false;
  for (const [usb, said] of [
    [{ chooserFails: "NotFoundError" }, "No port was chosen"],
    [{ chooserFails: null, isBusy: true }, "Close any serial monitor"],
    [{ isBusy: false }, "No bridge answers"],
  ]) {
    await app.page.evaluate((changes) => Object.assign(window.usb, changes), usb);
    await dialog.getByRole("button", { name: "Connect", exact: true }).click();
    await dialog.getByRole("alert").getByText(said).waitFor();
  }
}, bridged("p10"));

test("a display with no digital pins is offered neither Live nor Connect", async (app) => {
  const offers = () => Promise.all([app.page.getByRole("tab", { name: "Live" }).count(), app.button("Connect").count()]);
  for (const device of ["lm3914", "bitmap"]) {
    await app.tab("Live");
    await app.chooseDevice(device);
    await eventually(async () => assert.deepEqual(await offers(), [0, 0]));
    await app.page.getByRole("tab", { name: "Sign", selected: true }).press("ArrowLeft");
    await app.page.getByRole("tab", { name: "Wire", selected: true }).waitFor();
    await app.chooseDevice("p10");
    await eventually(async () => assert.deepEqual(await offers(), [1, 1]));
  }
});

test("the MR400 on I2C, at the higher baud rate", async (app, { rig }) => {
  await app.chooseDevice("mr400");
  await app.settings();
  await app.press("I2C");
  await connect(app);
  await app.press("250000");
  await drawStroke(app, "mr400");
  await pinsCarryStroke(rig, "mr400", { lsbFirst: false });
  assert.equal(rig.baud, 250000);
}, bridged("mr400", { bus: "i2c" }));

test("the MR400 straight from an adapter", async (app, controller) => {
  await app.chooseDevice("mr400");
  await app.tab("Live");
  await app.press("USB-serial adapter");
  await connect(app);
  await app.fill("Text", "HELP");
  await eventually(() => assert.deepEqual(controller.written.at(-1), [0x70, 0x2e, 0x51, 0x42, 0x80]));
  assert.equal(controller.rig.baud, 9600);
}, bridged("mr400"));

for (const kind of ["optiboot", "old"]) {
  test(`a chip with only the ${kind} bootloader gets the bridge and then the stroke`, async (app, { rig }) => {
    await app.press("Connect");
    await says(app, "No bridge answers on this port. Install the bridge");
    await app.press("Install bridge");
    await says(app, "This replaces the sketch");
    assert.equal(rig.board.flash[0], 0xff);
    await app.press("Replace the sketch");
    await app.page.getByRole("progressbar").waitFor();
    await isLive(app);
    await drawStroke(app, "p10");
    await pinsCarryStroke(rig, "p10");
  }, { prepare: withController(() => ({ bootloader: bootloader(kind), display: display("p10") })) });
}

test("pins can be moved, and nothing is sent while two collide", async (app, { rig }) => {
  await app.chooseDevice("mm5451");
  await app.tab("Live");
  await app.field("Pin for DATA").selectOption("A0");
  await app.field("Pin for CLOCK").selectOption("A0");
  await says(app, "DATA and CLOCK are both on A0");
  await app.press("Connect");
  await says(app, "Not sending");
  await drawStroke(app, "mm5451");
  assert.deepEqual(rig.board.levels.filter((level) => level !== undefined), []);
  await app.field("Pin for CLOCK").selectOption("D3");
  await app.page.getByRole("img", { name: "A0 to DATA, D3 to CLOCK, GND to GND" }).waitFor();
  await says(app, "because CLOCK is now on D3");
  assert.deepEqual(rig.board.levels.filter((level) => level !== undefined), []);
  await app.press("It is rewired: send");
  await pinsCarryStroke(rig, "mm5451");
}, bridged("mm5451", {}, { DATA: 14, CLOCK: 3 }));

test("another device's signals wait until the user has rewired", async (app, { rig }) => {
  await connect(app);
  await app.chooseDevice("mm5451");
  await drawStroke(app, "mm5451");
  assert.equal(rig.board.levels[11] !== undefined && rig.board.levels[6] !== undefined, true, "the P10 is still scanned");
  await says(app, "Not sending");
  await app.press("It is rewired: send");
  await eventually(() => assert.deepEqual([rig.board.levels[6], rig.board.levels[9]], [undefined, 0]));
}, bridged("p10"));

test("damage, resets and unplugging never show a wrong picture", async (app, controller) => {
  const { rig } = controller;
  const { frames } = await app.wire();
  const join = (transfers) => transfers.map(({ bits }) => bits).join();
  await connect(app);
  await app.press("Play");
  const damages = [(bytes) => bytes.toSpliced(9, 1), (bytes) => bytes.with(9, bytes[9] ^ 4), (bytes) => bytes.toSpliced(9, 0, 0x55)];
  const onNextFrame = (fault) =>
    new Promise((done) => {
      controller.tamper = (bytes) => {
        if (bytes.length < 25) return bytes;
        controller.tamper = (intact) => intact;
        done();
        return fault(bytes);
      };
    });
  const cutShort = (interrupt) => (bytes) => {
    rig.write(bytes.slice(0, 12));
    rig.run(6);
    interrupt();
    return [];
  };
  for (let round = 0; round < 2; round++) {
    for (const damage of damages) await onNextFrame(damage);
    await app.page.evaluate(() => window.usb.failRead("FramingError"));
    await onNextFrame(cutShort(() => rig.pressReset()));
    await onNextFrame(cutShort(() => rig.replug()));
    await app.page.evaluate(() => window.usb.unplug());
    await says(app, "Plug the controller back in");
    await app.page.evaluate(() => window.usb.replug());
    await isLive(app);
  }
  await onNextFrame(damages[0]);
  await eventually(async () => assert.notEqual(await app.page.locator(".figures dd").last().innerText(), "0"));
  await app.press("Frame 3");
  await eventually(() => assert.equal(join(rig.probe.transfers.slice(-4)), join(frames[2].transfers)));
  const drawn = frames.map(({ transfers }) => join(transfers));
  for (let at = 0; at < rig.probe.transfers.length; at += 4) assert.ok(drawn.includes(join(rig.probe.transfers.slice(at, at + 4))));
  assert.deepEqual(rig.probe.violations, []);
}, bridged("p10"));

test("playback goes on when the page's timers are throttled, as in a background tab", async (app, { rig }) => {
  await connect(app);
  await app.press("Play");
  await app.page.evaluate(() => {
    window.setTimeout = window.setInterval = window.requestAnimationFrame = () => 0;
  });
  const before = rig.probe.transfers.length;
  await eventually(() => assert.ok(rig.probe.transfers.length > before + 4 * 12));
}, bridged("p10"));

test("each failure says what to do next, and leaves the drawing alone", async (app, controller) => {
  await app.stroke([panel(0, 0)]);
  const before = await app.wire();
  await app.page.evaluate(() => (window.usb.chooserFails = "NotFoundError"));
  await app.press("Connect");
  await says(app, "No port was chosen");
  await app.page.evaluate(() => Object.assign(window.usb, { chooserFails: null, isBusy: true }));
  await app.press("Connect");
  await says(app, "Close any serial monitor");

  controller.isRunning = false;
  await app.page.evaluate(() => (window.usb.isBusy = false));
  await app.press("Connect");
  await eventually(() => assert.ok(controller.written.length > 0));
  // A welcome of version 2; the CRC is zlib's.
  await app.page.evaluate((bytes) => window.usb.deliver(bytes), [0x2, 0x81, 0x6, 0x2, 0x89, 0xc9, 0xb8, 0xf1, 0x0]);
  await says(app, /protocol version 2.*Install this page's bridge/);
  await app.press("Disconnect");
  await eventually(async () => assert.equal(await app.page.evaluate(() => window.usb.isOpen()), false));
  assert.deepEqual(await app.wire(), before);

  controller.isRunning = true;
  await app.tab("Display");
  await app.fill("Panels wide", 11);
  await app.press("Connect");
  await says(app, "needs 1408 bytes of buffer, and the controller has 1280");
}, bridged("p10"));

test("without Web Serial the page says which browsers have it, and the sketch still downloads", async (app) => {
  await app.press("Connect");
  await says(app, "Use desktop Chrome, Edge or Firefox");
  await app.press("Install bridge");
  const { name, bytes } = await app.download("Download the sketch");
  assert.equal(name, "ledwire_bridge.ino");
  assert.equal(compileSketch(bytes, ["-mrelax"]).sketch.length, bridgeImage().length);
}, { prepare: (context) => context.addInitScript(() => delete Navigator.prototype.serial) });

test("a sketch that cannot fit an Uno is flagged", async (app) => {
  await app.fill("Panels wide", 16);
  await app.tab("Code");
  await app.field("Format").selectOption("arduino");
  await says(app, /needs about \d+ bytes of RAM, and an Uno has 2048/);
});
