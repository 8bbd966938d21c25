// Sketches and the bridge on a mock core, for the boards whose own cores cannot be built here.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { SETUPS, display } from "./displays.js";
import { BUS, TYPE, configuration, frame, replies, u16 } from "./host.js";
import { BOARDS, BRIDGE, crossCompile, runOn, seenBy, span } from "./mocked.js";
import { deviceArguments, ledwire, shortened, spell, withEveryName, withProgram } from "./tools.js";

function plays(board, device, settings, document, frameCount, ms) {
  const exported = (format) => ledwire(["export", "-", "--board", board, "--format", format], document);
  const { init, recovery, frames } = JSON.parse(exported("wire-json"));
  const expected = spell([...init, ...recovery, ...frames.slice(0, frameCount).flatMap(({ transfers }) => transfers)]);
  const source = exported("arduino");
  crossCompile(board, source);
  assert.deepEqual(seenBy(display(device, settings, {}, board), runOn(board, source, ms), ms).slice(0, expected.length), expected, device);
  return source;
}

for (const [board, { number, usable }] of Object.entries(BOARDS)) {
  test(`sketches for the ${board} play on its default pins, on every bus`, () => {
    for (const device of ["p10", "ds164", "ht16k33-8x8", "tm1637", "bcd7442", "mr400"]) {
      plays(board, device, {}, shortened(deviceArguments(device, {}), 60), 2, 300);
    }
  });

  test(`on the ${board}, the bridge and the command line take just the pins that are free`, () => {
    const tries = span(0, 50).flatMap((pin) => [frame([TYPE.hello, 0]), frame([TYPE.configure, 1, ...configuration({ bus: BUS.uart, rate: 9600, pins: [pin] })])]);
    const events = runOn(board, BRIDGE, 300, tries.flat());
    const answers = replies(events.filter(([kind]) => kind === "serial").map(([, byte]) => byte));
    assert.deepEqual([events[0][0], answers[0][10]], ["serial", number], "it names its board before it drives a pin");
    assert.deepEqual(span(0, 50).filter((pin) => answers[2 * pin + 1][2] === 0), usable);
    const exports = (pin) => spawnSync(process.env.LEDWIRE, ["export", "--device", "mr400", "--board", board, "--pin", `RX=${pin}`, "--format", "hex"]).status === 0;
    assert.deepEqual(span(0, 50).filter(exports), usable);
  });

  test(`the bridge, and a driver with every kind of field, compile for the ${board}'s processor`, () => {
    crossCompile(board, BRIDGE);
    crossCompile(board, ledwire(["export", "--device", "p10", "--board", board, "--template", "{t:.1} {now:hh:mm}\n{line:text}", "--format", "arduino"]));
  });

  test(`on the ${board}, a sketch whose parts do not answer compiles, and shows dashes`, () => {
    const sources = ["n=buttons down=none reset=none", "t=ds18b20", "now=ds3231", ...(board === "esp8266" ? [] : ["light"])];
    const exported = (format, ...words) => ledwire(["export", "--device", "tm1637", "--board", board, ...words, "--format", format]);
    const source = exported("arduino", "--template", "{n}{t}{now:h}", ...sources.flatMap((own) => ["--source", own]));
    crossCompile(board, source);
    const shownOn = display("tm1637", {}, {}, board);
    const events = runOn(board, source, 900).filter(([kind, pin]) => kind === "pin" && Object.values(shownOn.pins).includes(pin));
    const dashes = spell(JSON.parse(exported("wire-json", "--text", "----")).frames[0].transfers)[1];
    assert.ok(seenBy(shownOn, events, 900).includes(dashes));
  });

  test(`on the ${board}, frames may have the name of anything in the sketch`, () => {
    for (const device of board === "pico" ? ["p10", "ws2812"] : ["tm1637"]) crossCompile(board, withEveryName(device, ["--board", board]));
  });

  test(`on the ${board}, a line that idles high is never low at first`, () => {
    for (const [device, settings, signal] of [["p10", { oe: "active-low" }, "OE"], ["max7219", {}, "CS"], ["mr400", {}, "RX"]]) {
      const source = ledwire(["export", ...deviceArguments(device, settings), "--board", board, "--format", "arduino"]);
      const events = runOn(board, withProgram(source, "void setup() { sign.begin(); }\nvoid loop() {}"), 1);
      const own = display(device, settings, {}, board).pins[signal];
      const levels = events.filter(([, pin, level]) => pin === own && level !== null).map(([, , level]) => level);
      assert.deepEqual([...new Set(levels)], [1], `${device}'s ${signal}`);
    }
  });
}

for (const board of ["esp32-s3", "esp32-c3"]) {
  test(`the bridge on an ${board} answers on either port, with USB CDC On Boot or without`, () => {
    for (const setting of [0, 1]) {
      for (const cable of ["usb", "uart"]) {
        // The noise makes it try the other baud rate.
        const events = runOn(board, BRIDGE, 1300, [...frame([TYPE.hello, 0]), 0x55], { cable, flags: [`-DARDUINO_USB_CDC_ON_BOOT=${setting}`] });
        assert.equal(replies(events.map(([, byte]) => byte))[0]?.[10], BOARDS[board].number, `${cable}, set to ${setting}`);
      }
    }
  });
}

for (const [device, settings] of SETUPS.filter(([device]) => ["ws2812", "apa102", "hub75"].includes(device))) {
  test(`the sketch for ${device} ${JSON.stringify(settings)} plays on a Pico`, () => {
    plays("pico", device, settings, shortened(deviceArguments(device, settings), 20), 2, 150);
  });
}

test("an ESP32 reads an analog sensor in millivolts, and shows dashes below what it can measure", () => {
  for (const [board, pin, text] of [["esp32", 34, "34"], ["esp32-s3", 4, "4"]]) {
    const exported = (format, ...words) => ledwire(["export", "--device", "tm1637", "--board", board, "--template", "{t}", ...words, "--format", format]);
    const source = exported("arduino", "--source", `t=lm35 pin=${pin}`);
    const shownOn = display("tm1637", {}, {}, board);
    const shows = (sketch) => seenBy(shownOn, runOn(board, sketch, 300).filter(([, own]) => own !== pin), 300);
    const wanted = spell(JSON.parse(exported("wire-json", "--value", `t=${text}`)).frames[0].transfers)[1];
    assert.ok(shows(source).includes(wanted));
    assert.equal(shows(`#define analogReadMilliVolts(pin) 142\n${source}`).includes(spell(JSON.parse(exported("wire-json", "--value", "t=14")).frames[0].transfers)[1]), board !== "esp32");
  }
});

test("a board that cannot drive a display says so, and names the bitmap to export", () => {
  const exporting = (device, board) => () => ledwire(["export", "--device", device, "--board", board, "--format", "arduino"]);
  assert.throws(exporting("hub75", "uno"), /or a Pico, not from an Uno.*gfx-rgb/);
  assert.throws(exporting("hub75", "esp32-c3"), /not from an ESP32-C3/);
});

test("the bridge yields while it sends slowly, and scans a P10", () => {
  const slow = [configuration({ bus: BUS.uart, rate: 1200, pins: [4] }), [0, 0, 255, ...u16(800), ...Array(100).fill(0x55)], u16(103)];
  const scan = [configuration({ bus: BUS.hub12, rate: 4e6, timing: 100, size: 64, pins: [13, 14, 0, 16, 12, 15] }), [0, 0, ...Array(64).fill(0x5a)], u16(64)];
  const packets = [...slow, ...scan].map((payload, index) => frame([TYPE.configure + (index % 3), index + 1, ...payload]));
  const events = runOn("esp8266", BRIDGE, 1100, [frame([TYPE.hello, 0]), ...packets].flat());
  const onPanel = events.filter(([kind, pin]) => kind !== "serial" && pin !== 4);
  assert.deepEqual(seenBy(display("p10", {}, {}, "esp8266"), onPanel), span(0, 3).map((row) => `${row}:${"01011010".repeat(16)}`));
});

test("long tables, and a recording, stay in an ESP8266's flash and yield", () => {
  const withFrames = (count, change) => {
    const document = JSON.parse(shortened(deviceArguments("p10", { panels: "2x1" }), 20));
    const leds = Buffer.alloc(128, 0x5a);
    document.scenes[0].items[0].frames = span(1, count).map((index) => {
      change(leds, index);
      return { ms: 70, picture: { width: 64, height: 16, pixels: "one-bit", leds: leds.toString("base64") } };
    });
    return JSON.stringify(document);
  };
  const change = (leds, index) => (leds[(index * 37) % 128] += 1 + (index >> 7));
  assert.match(plays("esp8266", "p10", { panels: "2x1" }, withFrames(400, change), 3, 250), /part2_tables/);
  assert.match(plays("esp8266", "p10", { panels: "2x1" }, withFrames(9000, change), 3, 250), /only plays them/);
});

test("a sketch for an Uno's pins does not compile for an ESP32, and says why", () => {
  const source = ledwire(["export", "--device", "p10", "--format", "arduino"]);
  assert.throws(() => runOn("esp32", source, 10), /SIGN_PIN_R is missing from this board, or is one of its flash/);
});

test("a sketch that needs the Pico's SDK names the board package", () => {
  const source = ledwire(["export", "--device", "ws2812", "--board", "pico", "--format", "arduino"]);
  assert.throws(() => crossCompile("esp32", source), /for a Pico, with the board package arduino-pico/);
});

test("the mock core objects to a forbidden pin, a missing yield and a real core's macro", () => {
  const source = ledwire(["export", "--device", "tm1637", "--board", "esp8266", "--format", "arduino"]);
  const running = (statement) => () => runOn("esp8266", withProgram(source, `void setup() {}\nvoid loop() { ${statement} }`), 200);
  assert.throws(running("pinMode(6, OUTPUT);"), /forbidden pin 6/);
  assert.throws(running("while (millis() < 100) {}"), /no yield/);
  assert.throws(running("const int MHZ = 1; delay(MHZ);"), /a real core has a macro of this name/);
});
