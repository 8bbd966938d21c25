// Each display's pins, as docs/bridge.md gives them for an Uno, and its data sheet's timing limits.

const SELECT_PINS = [10, 8, 7, 6, 5, 4, 3, 2];

function clocked(data, clock, selects, limits) {
  const pins = { [data]: 11, [clock]: 13, ...Object.fromEntries(selects.map((line, index) => [line, SELECT_PINS[index]])) };
  return { bus: "clocked", data, clock, selects, pins, takenOn: 1, setupNs: 100, holdNs: 100, ...limits };
}

const numbered = (count) => Array.from({ length: count }, (_, index) => `CS${index + 1}`);
const ht1632c = (selects) => clocked("DATA", "WR", selects, { pulseNs: 500, periodNs: 1000 });
const mm545x = () => clocked("DATA", "CLOCK", [], { pulseNs: 950, periodNs: 2000, setupNs: 300, holdNs: 300, length: 36 });
const i2c = (data, clock, address) => ({ bus: "twoWire", data, clock, address, pins: { [data]: 18, [clock]: 19 }, pulseNs: 4700 });
const max7219 = () => clocked("DIN", "CLK", ["CS"], { pulseNs: 50, periodNs: 100, setupNs: 25, holdNs: 0 });
const ht16k33 = ({ address = "0x70" }) => i2c("SDA", "SCL", Number(address));
const BACKPACKS = ["8x8", "16x8", "16x8-mini", "8x8-bicolor", "bar24", "7seg"];

/** From a device's settings, as `--set` spells them, to what its probe needs. */
export const DISPLAYS = {
  p10: ({ panels = "1x1", oe }) => ({
    bus: "hub12",
    pins: { R: 11, CLK: 13, SCLK: 8, A: 6, B: 7, OE: 9 },
    panels: panels.split("x").reduce((wide, high) => wide * high),
    pulseNs: 125,
    enabledBy: oe === "active-low" ? 0 : 1,
  }),
  sure3208: ({ boards = 1 }) => ht1632c(numbered(boards)),
  ds164: ({ modules = 1 }) =>
    clocked("SDI", "SCK", modules > 1 ? numbered(modules) : ["CS"], { takenOn: 0, pulseNs: 100, periodNs: 3334, byteGapNs: 500_001 }),
  sure2416: ({ boards = 1 }) => ht1632c(numbered(boards)),
  adafruit2416: ({ boards = 1 }) => ht1632c(numbered(boards)),
  sure3216: ({ boards = 1 }) => ({ ...ht1632c(["CS", "CLK"]), selectStages: 4 * boards }),
  max7219,
  "max7219-7seg": max7219,
  // As on many modules, each line has 10 nF and a pull-up of 10 kΩ.
  tm1637: () => ({ ...i2c("DIO", "CLK"), pulseNs: 1000, riseNs: 100_000 }),
  ...Object.fromEntries(BACKPACKS.map((backpack) => [`ht16k33-${backpack}`, ht16k33])),
  mm5450: mm545x,
  mm5451: mm545x,
  icm7218a: () => ({
    bus: "parallel",
    data: ["ID7", "ID6", "ID5", "ID4", "ID3", "ID2", "ID1", "ID0"],
    mode: "MODE",
    strobe: "WRITE",
    pins: { WRITE: 12, MODE: 11, ID7: 10, ID6: 8, ID5: 7, ID4: 6, ID3: 5, ID2: 4, ID1: 3, ID0: 2 },
    lowNs: 550,
    highNs: 1000,
    setupNs: 500,
    holdNs: 25,
  }),
  bcd7442: () => ({ bus: "parallel", data: ["D", "C", "B", "A"], pins: { D: 5, C: 4, B: 3, A: 2 } }),
  mr400: ({ bus, baud = 9600 }) => (bus === "i2c" ? i2c("SDI", "SCK", 0x0c) : { bus: "uart", pins: { RX: 2 }, baud }),
};

export function display(device, settings = {}, movedPins = {}) {
  const found = DISPLAYS[device](settings);
  return { ...found, pins: { ...found.pins, ...movedPins } };
}

/** Every device with its defaults, and the settings that change what happens on the pins. */
export const SETUPS = [
  ...Object.keys(DISPLAYS).map((device) => [device, {}]),
  ["p10", { panels: "4x2", oe: "active-low", data: "active-high", brightness: 30 }],
  ["sure3208", { boards: 4, blink: "on" }],
  ["ds164", { modules: 3 }],
  ["sure3216", { boards: 2 }],
  ["max7219", { modules: 8, rows: 2, rotation: 90 }],
  ["ht16k33-7seg", { address: "0x75" }],
  ["mr400", { bus: "i2c" }],
  ["mr400", { baud: 115200 }],
  ["mr400", { baud: 2400 }],
];
