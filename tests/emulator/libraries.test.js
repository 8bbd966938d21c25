// The displays that a library drives, on a mock core and a mock of that library.

import assert from "node:assert/strict";
import { test } from "node:test";
import { BOARD_PINS } from "./displays.js";
import { BUS, TYPE, configuration, frame, record, replies, u16, u32 } from "./host.js";
import { BRIDGE, crossCompile, runOn } from "./mocked.js";
import { deviceArguments, ledwire, withProgram } from "./tools.js";

const exported = (format, board, device, settings, ...more) => ledwire(["export", ...deviceArguments(device, settings), "--board", board, ...more, "--format", format]);
const eventsOf = (events, wanted) => events.filter(([kind]) => kind === wanted).map(([, ...rest]) => rest);
const bytesOf = ({ bits }) => bits.match(/.{8}/g).map((byte) => parseInt(byte, 2));
const packets = (all) => [[TYPE.hello], ...all].flatMap(([type, ...payload], sequence) => frame([type, sequence, ...payload]));
/** The bridge as the page gives it: with the lines that a sketch for that display has for its library. */
const bridgeLike = (sketch) => sketch.match(/^\/\/ Install .*\n#include .*\n#define .*\n/m)[0] + BRIDGE;

for (const board of ["uno-r4", "esp32", "esp32-s3", "esp32-c3", "esp8266"]) {
  test(`on the ${board}, a sketch and the bridge give NeoPixel a strip's bytes as they are`, () => {
    const [pin] = BOARD_PINS[board].p10;
    const source = ["ws2812", { width: 8, height: 8 }, "--template", "{n}", "--value", "n=7", "--color", "FF8000"];
    const sketch = exported("arduino", board, ...source);
    assert.match(sketch, /Install "Adafruit NeoPixel"/);
    crossCompile(board, sketch);
    const [wanted] = JSON.parse(exported("wire-json", board, ...source)).frames[0].transfers;
    assert.deepEqual(eventsOf(runOn(board, sketch, 150), "strip")[0], [pin, ...bytesOf(wanted)]);

    crossCompile(board, bridgeLike(sketch));
    const setUp = configuration({ bus: BUS.pulsed, rate: 800000, timing: 300, pins: [pin] });
    const input = packets([[TYPE.configure, ...setUp], [TYPE.write, 0, 0, ...record(255, [1, 2, 3, 4])], [TYPE.show, ...u16(7)]]);
    assert.deepEqual(eventsOf(runOn(board, bridgeLike(sketch), 20, input), "strip"), [[pin, 1, 2, 3, 4, 0, 0]]);
  });
}

/** What the library makes of a level, as a share of the time: CIE 1931's curve. */
function shareOf(level) {
  const lightness = level / 2.55;
  return lightness <= 8 ? lightness / 903.3 : ((lightness + 16) / 116) ** 3;
}

for (const [board, pins] of [["esp32", [25, 23, -1, 4, 15, 16]], ["esp32-s3", [4, 18, -1, 40, 2, 41]]]) {
  const source = ["hub75", { depth: 6, brightness: 40 }, "--template", "{n}", "--value", "n=7", "--color", "FF8020"];

  test(`on the ${board}, a HUB75's library lights each LED for as long as the preview's planes do`, () => {
    const sketch = exported("arduino", board, ...source);
    crossCompile(board, sketch);
    const events = runOn(board, sketch, 5);
    assert.deepEqual([eventsOf(events, "panel"), eventsOf(events, "brightness")], [[[64, 32, ...pins]], [[102]]]);
    const planes = JSON.parse(exported("wire-json", board, ...source)).frames[0].transfers.flatMap(bytesOf);
    const pixels = eventsOf(events, "pixel");
    assert.ok(pixels.length === 64 * 32 && pixels.some(([, , red, green]) => green > 0 && green < red));
    for (const [x, y, ...levels] of pixels) {
      levels.forEach((level, color) => {
        const bit = (plane) => (planes[((y % 16) * 6 + plane) * 64 + x] >> (color + (y < 16 ? 0 : 3))) & 1;
        const wanted = [0, 1, 2, 3, 4, 5].reduce((sum, plane) => sum + (bit(plane) << plane), 0) / 63;
        assert.ok(Math.abs(shareOf(level) - wanted) < 0.008, `${level} for ${wanted} at ${x}, ${y}`);
      });
    }
  });

  test(`the bridge on the ${board} scans a HUB75, and starts again for other settings`, () => {
    const bridge = bridgeLike(exported("arduino", board, ...source));
    crossCompile(board, bridge);
    const own = board === "esp32" ? [25, 26, 27, 14, 12, 13, 16, 4, 15, 23, 19] : [4, 5, 6, 7, 15, 16, 41, 40, 2, 18, 8];
    const setUp = (size) => [TYPE.configureLong, ...configuration({ bus: BUS.hub75, flags: 8, rate: 1e7, timing: 100, size, pins: own }, u32)];
    const input = packets([setUp(8), [TYPE.write, 0, 0, 0, 0b100001, 0, 0, 0, 0, 0, 0], [TYPE.show, ...u16(8)], setUp(8), setUp(16)]);
    const events = runOn(board, bridge, 20, input);
    assert.deepEqual(replies(eventsOf(events, "serial").flat()).slice(1).map(([, , status]) => status), [0, 0, 0, 0]);
    assert.deepEqual(eventsOf(events, "pixel").filter(([, , ...levels]) => levels.some(Boolean)), [[1, 0, 255, 0, 0], [1, 4, 0, 0, 255]]);
    assert.deepEqual([eventsOf(events, "panel").length, events.at(-1)], [1, ["restart"]]);
  });
}

test("ready-made boards have their displays on their own pins", () => {
  assert.match(exported("arduino", "ulanzi-tc001", "ws2812", {}), /PIN_DIN = 32;/);
  const sketch = exported("arduino", "matrixportal-s3", "hub75", {});
  assert.match(sketch, /PIN_R1 = 42;[^]*PIN_OE = 14;[^]*PIN_C = 48;/);
  crossCompile("esp32-s3", `#define ARDUINO_ADAFRUIT_MATRIXPORTAL_ESP32S3\n${sketch}`);
  assert.throws(() => crossCompile("esp32-s3", sketch), /PIN_C is missing from this board/);
});

const GFX = `#include <stdio.h>
struct Gfx {
  void drawPixel(int16_t x, int16_t y, uint16_t color) { printf("[\\"pixel\\", %d, %d, %d]\\n", x, y, color); }
} gfx;
void setup() {}
void loop() { sign.setN(7); sign.drawToGfx(gfx, 1); }`;
const SEVEN = ["--template", "{n}", "--value", "n=7"];

test("a driver draws once into a GFX display, upright and with no gamma, and drives no pin", () => {
  const orange = ["--color", "FF8000"];
  const displays = [
    ["p10", { rotation: 90 }, [], 1],
    ["sure3216", {}, [], 0xf800],
    ["ws2812", { width: 8, height: 8, brightness: 100 }, orange, 0xfc00],
    ["hub75", { depth: 8 }, orange, 0xfc00],
  ];
  for (const [device, settings, more, color] of displays) {
    const events = runOn("esp32", withProgram(exported("arduino", "esp32", device, settings, "--template", "{n}", ...more), GFX), 20);
    const rows = exported("picture", "esp32", device, settings, ...SEVEN, ...more).trim().split("\n");
    const wanted = rows.flatMap((row, y) => row.match(/[\dA-F]{6}|\S/gi).map((led, x) => ["pixel", x, y, /^[.0]+$/.test(led) ? 0 : color]));
    assert.deepEqual(events, wanted, device);
  }
});

test("a driver fills a FastLED array in the order of the chain, as red, green and blue, and no further than its end", () => {
  const program = (count) => `#include <stdio.h>
    struct { struct { uint8_t r, g, b; } leds[${count}]; uint8_t beyond[3]; } all;
    void setup() {
      sign.drawToFastLED(all.leds);
      for (auto led : all.leds) printf("[%d, %d, %d]\\n", led.r, led.g, led.b);
      printf("%d\\n", all.beyond[0]);
    }
    void loop() {}`;
  // A WS2812 takes green first. An APA102 takes blue first, behind four bytes and one of each LED's own.
  const chips = [["ws2812", 64, (bytes, led) => [1, 0, 2].map((at) => bytes[3 * led + at])], ["apa102", 19, (bytes, led) => [3, 2, 1].map((at) => bytes[4 + 4 * led + at])]];
  for (const [device, count, colorOf] of chips) {
    const source = [device, { width: 8, height: 8 }, ...SEVEN, "--color", "FF8020"];
    const bytes = bytesOf(JSON.parse(exported("wire-json", "esp32", ...source)).frames[0].transfers[0]);
    const wanted = Array.from({ length: count }, (_, led) => colorOf(bytes, led));
    assert.ok(wanted.some(([red, green]) => red > green));
    assert.deepEqual(runOn("esp32", withProgram(exported("arduino", "esp32", ...source), program(count)), 1), [...wanted, 0]);
  }
});

test("an UNO R4 WiFi's own matrix gets its library's words, from a sketch and from the bridge", () => {
  const onWiFi = { flags: ["-DARDUINO_UNOR4_WIFI"] };
  // The heart of Arduino's tutorial, and its three words.
  const heart = ["..##...##...", ".#..#.#..#..", ".#...#...#..", "..#.....#...", "...#...#....", "....#.#.....", ".....#......", "............"];
  const words = [0x3184a444, 0x42081100, 0xa0040000];
  const sketch = ledwire(["export", "-", "--device", "uno-r4-matrix", "--format", "arduino"], heart.join("\n"));
  assert.deepEqual(eventsOf(runOn("uno-r4", sketch, 150, [], onWiFi), "matrix").at(-1), [1, ...words]);
  assert.throws(() => runOn("uno-r4", sketch, 1), /matrix of an UNO R4 WiFi/);

  const setUp = [TYPE.configure, ...configuration({ bus: BUS.parallel, pins: [] })];
  const input = packets([setUp, setUp, [TYPE.write, 0, 0, ...record(255, words.flatMap((word) => u32(word).reverse()))], [TYPE.show, ...u16(15)]]);
  assert.deepEqual(eventsOf(runOn("uno-r4", BRIDGE, 50, input, onWiFi), "matrix"), [[1, ...words]]);
});

test("a value that a sketch sets reaches an UNO R4 WiFi's own matrix", () => {
  const withValue = (format, value) => exported(format, "uno-r4", "uno-r4-matrix", {}, "--template", "{n}", "--value", `n=${value}`);
  const sketch = withProgram(withValue("arduino", 1), "void setup() { sign.begin(); sign.setN(42); }\nvoid loop() { sign.update(); }");
  const [, ...words] = eventsOf(runOn("uno-r4", sketch, 150, [], { flags: ["-DARDUINO_UNOR4_WIFI"] }), "matrix").at(-1);
  assert.equal(words.map((word) => word.toString(2).padStart(32, "0")).join(""), JSON.parse(withValue("wire-json", 42)).frames[0].transfers[0].bits);
});
