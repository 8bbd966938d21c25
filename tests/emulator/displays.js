// Each display's pins, as docs/controllers.md gives them, and its data sheet's timing limits.

import { COLORS } from "./probes/hub75.js";

const SELECT_PINS = [10, 8, 7, 6, 5, 4, 3, 2];

function clocked(data, clock, selects, limits) {
  return { bus: "clocked", data, clock, selects, takenOn: 1, setupNs: 100, holdNs: 100, ...limits };
}

const numbered = (count) => Array.from({ length: count }, (_, index) => `CS${index + 1}`);
const ht1632c = (selects) => clocked("DATA", "WR", selects, { pulseNs: 500, periodNs: 1000 });
const mm545x = () => clocked("DATA", "CLOCK", [], { pulseNs: 950, periodNs: 2000, setupNs: 300, holdNs: 300, length: 36 });
const i2c = (data, clock, address) => ({ bus: "twoWire", data, clock, address, pulseNs: 4700 });
const max7219 = () => clocked("DIN", "CLK", ["CS"], { pulseNs: 50, periodNs: 100, setupNs: 25, holdNs: 0 });
const ht16k33 = ({ address = "0x70", modules = 1 }) => ({ ...i2c("SDA", "SCL", Number(address)), chips: modules });
const BACKPACKS = ["8x8", "16x8", "16x8-mini", "8x8-bicolor", "bar24", "7seg", "14seg"];

const product = (size) => size.split("x").reduce((wide, high) => wide * high);

function apa102({ width = 16, height = 16, tiles = "1x1", end }) {
  const leds = width * height * product(tiles);
  const length = 8 * (4 + 4 * leds + (end === "ones" ? 0 : 4) + Math.ceil(leds / 16));
  return clocked("DI", "CI", [], { pulseNs: 80, periodNs: 166, setupNs: 10, holdNs: 10, length });
}

const scanned = (data, phases, clocks, more) => ({ bus: "hub12", data, clock: "CLK", phases, stages: clocks * data.length, pulseNs: 125, ...more });

function p10(data, { panels = "1x1", oe }) {
  // From 32 panels the Pico raises its clock.
  const pulseNs = product(panels) >= 32 ? 62 : 125;
  return scanned(data, 4, 128 * product(panels), { latch: "SCLK", addressLines: ["A", "B"], pulseNs, enabledBy: oe === "active-low" ? 0 : 1 });
}

function hub08({ panel = "64x16", colors = 1, modules = 1 }) {
  const data = ["R1", "G1", "R2", "G2"].filter(([color, half]) => (color === "R" || colors > 1) && (half === "1" || panel === "64x32"));
  return scanned(data, 16, 64 * modules, { latch: "LAT", addressLines: [..."ABCD"], enabledBy: 0 });
}

function hub75({ panel = "64x32", panels = "1x1", depth = 6, multiplexing = 0 }) {
  const [[width, height], rowsALine] = [panel.split("x"), Number(multiplexing) ? 2 : 1];
  const addressLines = [..."ABCDE"].slice(0, Math.ceil(Math.log2(height / 2 / rowsALine)));
  return { bus: "hub75", depth: Number(depth), clocks: width * rowsALine * product(panels), addressLines, addresses: height / 2 / rowsALine };
}

/** From a device's settings, as `--set` spells them, to what its probe needs. */
export const DISPLAYS = {
  p10: (settings) => p10(["R"], settings),
  "p10-bicolor": (settings) => p10(["R", "G"], settings),
  hub08,
  "hc595-7seg": () => clocked("SER", "SRCLK", ["RCLK"], { pulseNs: 100, periodNs: 250, holdNs: 0 }),
  "hc595-7seg-mux": ({ digits = 4 }) => scanned(["SER"], digits, 16, { clock: "SRCLK", latch: "RCLK", addressLines: [], pulseNs: 100 }),
  sure3208: ({ boards = 1, rows = 1 }) => ht1632c(numbered(boards * rows)),
  ds164: ({ modules = 1 }) =>
    clocked("SDI", "SCK", modules > 1 ? numbered(modules) : ["CS"], { takenOn: 0, pulseNs: 100, periodNs: 3334, byteGapNs: 500_001 }),
  sure2416: ({ boards = 1 }) => ht1632c(numbered(boards)),
  adafruit2416: ({ boards = 1 }) => ht1632c(numbered(boards)),
  sure3216: ({ boards = 1 }) => ({ ...ht1632c(["CS", "CLK"]), selectStages: 4 * boards }),
  max7219,
  "max7219-7seg": max7219,
  // As on many modules, each line has 10 nF and a pull-up of 10 kΩ.
  tm1637: () => ({ ...i2c("DIO", "CLK"), pulseNs: 1000, riseNs: 100_000 }),
  ...Object.fromEntries(["ws2812", "ws2812-ring", "ws2812-7seg"].map((device) => [device, () => ({ bus: "pulsed" })])),
  apa102,
  "apa102-ring": ({ leds = 24 }) => apa102({ width: leds, height: 1 }),
  hub75,
  tm1638: () => clocked("DIO", "CLK", ["STB"], { pulseNs: 1000, periodNs: 2000 }),
  ...Object.fromEntries(BACKPACKS.map((backpack) => [`ht16k33-${backpack}`, ht16k33])),
  mm5450: mm545x,
  mm5451: mm545x,
  icm7218a: () => ({
    bus: "parallel",
    data: ["ID7", "ID6", "ID5", "ID4", "ID3", "ID2", "ID1", "ID0"],
    mode: "MODE",
    strobe: "WRITE",
    lowNs: 550,
    highNs: 1000,
    setupNs: 500,
    holdNs: 25,
  }),
  // No source gives its timing, so these only keep the word still around the strobe.
  mm74c911: () => ({ bus: "parallel", data: ["K2", "K1", "DP", ..."GFEDCBA"], strobe: "WE", lowNs: 1000, highNs: 1000, setupNs: 500, holdNs: 25 }),
  signetics8243: () => ({ bus: "parallel", data: ["INHIBIT", "S2", "S1", "S0"] }),
  bcd7442: () => ({ bus: "parallel", data: ["D", "C", "B", "A"] }),
  mr400: ({ bus, baud = 9600 }) => (bus === "i2c" ? i2c("SDI", "SCK", 0x0c) : { bus: "uart", baud }),
};

const ESP32_SPARE = [4, 13, 14, 25, 26, 27, 32, 33];
const LIKE_UNO = { p10: [11, 13, 8, 6, 7, 9], selects: SELECT_PINS, i2c: [18, 19], control: [12, 11], word: [...SELECT_PINS.toReversed(), 11, 9] };
export const BOARD_PINS = {
  uno: LIKE_UNO,
  nano: LIKE_UNO,
  "uno-r4": LIKE_UNO,
  mega: { ...LIKE_UNO, p10: [51, 52, 8, 6, 7, 9], i2c: [20, 21] },
  esp32: { p10: [23, 18, 2, 19, 21, 22], selects: ESP32_SPARE, i2c: [21, 22], word: ESP32_SPARE },
  "esp32-s3": { p10: [11, 12, 10, 6, 7, 5], selects: [10], i2c: [8, 9], word: [4, 6, 7, 15] },
  "esp32-c3": { p10: [6, 4, 7, 0, 1, 10], selects: [7], i2c: [8, 9], word: [0, 1, 3, 4] },
  esp8266: { p10: [13, 14, 0, 16, 12, 15], selects: [12], i2c: [4, 5], word: [4, 5, 12, 13] },
  pico: { p10: [19, 18, 17, 20, 21, 22], selects: [17, 16, 15, 14, 13, 12, 11, 10], i2c: [4, 5], control: [16, 17], word: [8, 9, 10, 11, 12, 13, 14, 15, 17, 22] },
};

function pinsOn(board, { bus, data, clock, latch, selects, strobe, mode, addressLines }) {
  const { p10, i2c, word, control, selects: spare } = BOARD_PINS[board];
  const paired = (signals, pins) => Object.fromEntries(signals.map((signal, index) => [signal, pins[index]]));
  if (bus === "hub12" && addressLines.length === 0) return paired([data[0], clock, latch], p10);
  if (bus === "hub12" && board === "pico" && data.length + addressLines.length > 3) {
    return { ...paired(data, [0, 1, 2, 3]), ...paired(addressLines, [6, 7, 8, 9]), ...paired([clock, latch, "OE"], [11, 12, 13]) };
  }
  if (bus === "hub12") return paired([data[0], clock, latch, "A", "B", "OE", ...addressLines.slice(2), ...data.slice(1)], [...p10, 2, 3, 4, 5, board === "mega" ? 10 : 14]);
  if (bus === "hub75") return paired([...COLORS, "CLK", "LAT", "OE", ...addressLines], [0, 1, 2, 3, 4, 5, 11, 12, 13, 6, 7, 8, 9, 10]);
  if (bus === "pulsed") return { DIN: p10[0] };
  if (bus === "clocked") return paired([data, clock, ...selects], [p10[0], p10[1], ...spare]);
  if (bus === "twoWire") return paired([data, clock], i2c);
  if (bus === "uart") return { RX: word[0] };
  return { ...(strobe && paired([strobe, mode].filter(Boolean), control)), ...paired(data, word.slice(0, data.length).toReversed()) };
}

export function display(device, settings = {}, movedPins = {}, board = "uno") {
  const found = DISPLAYS[device](settings);
  return { ...found, pins: { ...pinsOn(board, found), ...movedPins } };
}

/** These keep the emulation brief. */
const SMALL = { ws2812: { width: 8, height: 8 }, apa102: { width: 8, height: 8 }, hub75: { panel: "32x16", depth: 3 } };

/** Every device with its defaults, and the settings that change what happens on the pins. */
export const SETUPS = [
  ...Object.keys(DISPLAYS).map((device) => [device, SMALL[device] ?? {}]),
  ["ws2812", { ...SMALL.ws2812, order: "grbw", limit: 0 }],
  ["hub75", { ...SMALL.hub75, multiplexing: 4, chip: "fm6126a", brightness: 30 }],
  ["p10", { panels: "4x2", oe: "active-low", data: "active-high", brightness: 30 }],
  ["hub75", { panel: "80x40", multiplexing: 22, depth: 2 }],
  ["hub08", { panel: "64x32", colors: 2 }],
  ["hc595-7seg-mux", { digits: 8 }],
  ["ht16k33-14seg", { modules: 2, address: "0x72" }],
  ["sure3208", { boards: 4, blink: "on" }],
  ["sure3208", { boards: 2, rows: 2, chip: "ht1632", start: "bottom" }],
  ["tm1637", { digits: 6, rotation: 180 }],
  ["mm5450", { elements: 34 }],
  ["icm7218a", { wiring: "unpaired" }],
  ["ds164", { modules: 3 }],
  ["sure3216", { boards: 2 }],
  ["max7219", { modules: 8, rows: 2, start: "top", rotation: 90 }],
  ["ht16k33-7seg", { address: "0x75" }],
  ["mr400", { bus: "i2c" }],
  ["mr400", { baud: 115200 }],
  ["mr400", { baud: 2400 }],
];

/** Those that an Uno, and MicroPython, can drive. */
export const SLOW_SETUPS = SETUPS.filter(([device]) => device !== "hub75");

/** Whether one SPI can feed all of its data. */
export const hasOneLine = (setup) => display(...setup).bus !== "hub12" || display(...setup).data.length === 1;
