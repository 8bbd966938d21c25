// One stroke for each device, with what it must show and send. The bytes are worked out from the data sheets.

import { digitsOf, gridOf } from "./app.js";

export const bytes = (...runs) => runs.map(([hex, count = 1]) => Array(count).fill(hex).join(" ")).join(" ");

/** An HT1632C write with these data bits set. */
const write = (length, lit) => `1010000000${Array.from({ length }, (_, bit) => Number(lit.includes(bit))).join("")}`;
const backpack = (start) => [`00 ${start}`.padEnd(50, " 00")];
const ROW = ["####.", "....."];
const registers = (value) => [1, 2, 3, 4, 5, 6, 7, 8].map((register) => value(`0${register}`, register));

/** The first LEDs of a ring of 24, clockwise from its top. */
const RING = (place) => [Math.sin, (angle) => -Math.cos(angle)].map((part) => 0.5 + 0.455 * part((place * Math.PI) / 12));
const DIGITS = { grid: digitsOf(37.35).segmentG, art: ["####"], stroke: "each" };

export const STROKES = {
  // Each clock has G and then R, and a low level lights.
  "p10-bicolor": { grid: gridOf(32, 16), art: ROW, hex: [bytes(["FF", 6], ["AA"], ["FF", 25]), ...Array(3).fill(bytes(["FF", 32]))] },
  hub08: { grid: gridOf(64, 16), art: ROW, hex: [bytes(["0F"], ["FF", 7]), ...Array(15).fill(bytes(["FF", 8]))] },
  "uno-r4-matrix": { grid: gridOf(12, 8), art: ROW, hex: [bytes(["F0"], ["00", 11])] },
  "ws2812-ring": { grid: RING, art: ["####."], stroke: "each", hex: [bytes(["00 65 00", 4], ["00", 60])] },
  "apa102-ring": { grid: RING, art: ["####."], stroke: "each", hex: [bytes(["00", 4], ["FF 00 00 65", 4], ["FF 00 00 00", 20], ["00", 6])] },
  "hc595-7seg": { ...DIGITS, hex: ["40 40 40 40"] },
  "hc595-7seg-mux": { ...DIGITS, hex: ["FE 40", "FD 40", "FB 40", "F7 40"] },
  // The left half of the middle bar.
  "ht16k33-14seg": { ...DIGITS, grid: (digit) => DIGITS.grid(digit - 0.1), hex: backpack("40 00 40 00 40 00 40") },
  // The strip passes g fourth, and the colon's two LEDs after the second digit.
  "ws2812-7seg": { ...DIGITS, brightness: 100, grid: digitsOf(35.7).segmentG, hex: [bytes(...[0, 6, 0, 0].flatMap((colon) => [["00", 27], ["00 FF 00", 3], ["00", 27 + colon]]))] },
  max7219: { grid: gridOf(32, 8), art: ROW, hex: registers((hex, number) => bytes([`${hex} ${number === 1 ? "F0" : "00"}`], [`${hex} 00`, 3])) },
  sure2416: { grid: gridOf(24, 16), art: ROW, bits: [write(384, [0, 16, 32, 48])] },
  adafruit2416: { grid: gridOf(24, 16), art: ROW, bits: [write(384, [0, 1, 2, 3])] },
  sure3216: { grid: gridOf(32, 16), art: ROW, bits: [write(256, [128, 136, 144, 152]), ...Array(3).fill(write(256, []))] },
  "ht16k33-8x8": { grid: gridOf(8, 8), art: ROW, hex: backpack("87") },
  "ht16k33-8x8-bicolor": { grid: gridOf(8, 8), art: ROW, hex: backpack("00 0F") },
  "ht16k33-16x8": { grid: gridOf(16, 8), art: ROW, hex: backpack("0F") },
  "ht16k33-16x8-mini": { grid: gridOf(16, 8), art: ROW, hex: backpack(bytes(["80 00", 4])) },
  "ht16k33-bar24": { grid: gridOf(24, 1), art: ["####."], hex: backpack("0F") },
  "ht16k33-7seg": { grid: digitsOf(37.35).segmentG, art: ["####"], stroke: "each", hex: backpack("40 00 40 00 00 00 40 00 40") },
  tm1637: { grid: digitsOf(35.7).segmentG, art: ["####"], stroke: "each", lsbFirst: true, hex: ["40", "C0 40 40 40 40", "8F"] },
  tm1638: {
    // The single LEDs lie above the digits.
    grid: (digit) => [digitsOf(77.35).segmentG(digit)[0], 0.7],
    art: ["####."],
    stroke: "each",
    lsbFirst: true,
    hex: ["40", bytes(["C0"], ["40 00", 4], ["00", 8]), "8F"],
  },
  "max7219-7seg": { grid: digitsOf(77.35).segmentG, art: ["####."], stroke: "each", hex: registers((hex, number) => `${hex} 0${Number(number > 4)}`) },
  p10: {
    grid: gridOf(32, 16),
    art: ["####.", "....."],
    hex: [bytes(["FF", 3], ["0F"], ["FF", 12]), ...Array(3).fill(bytes(["FF", 16]))],
  },
  sure3208: { grid: gridOf(32, 8), art: ["####.", "....."], bits: [`1010000000${"10000000".repeat(4)}`.padEnd(266, "0")] },
  // Red at 40% is 0x65, and these chips take it second and last.
  ws2812: { grid: gridOf(16, 16), art: ROW, hex: [bytes(["00 65 00", 4], ["00", 756])] },
  apa102: { grid: gridOf(16, 16), art: ROW, hex: [bytes(["00", 4], ["FF 00 00 65", 4], ["FF 00 00 00", 252], ["00", 20])] },
  hub75: { grid: gridOf(64, 32), art: ROW, hex: [...Array(6).fill(bytes(["01", 4], ["00", 60])), ...Array(90).fill(bytes(["00", 64]))] },
  bitmap: { grid: gridOf(16, 16), art: ["####.", "....."], hex: [bytes(["F0"], ["00", 31])] },
  ds164: { grid: gridOf(64, 1), art: ["####."], hex: [bytes(["06 55"], ["00", 15])] },
  mm5450: { grid: gridOf(30, 1), art: ["####."], bits: [`1${"0".repeat(30)}11110`] },
  mm5451: { grid: gridOf(35, 1), art: ["####."], bits: ["11111".padEnd(36, "0")] },
  icm7218a: { grid: gridOf(30, 1), art: ["####."], hex: bytes(["F0 8F 8F"], ["80", 6]).split(" ") },
  mm74c911: { grid: gridOf(32, 1), art: ["####."], bits: ["0000001111", "0100000000", "1000000000", "1100000000"] },
  signetics8243: { grid: gridOf(8, 1), art: ["####."], bits: ["0100"] },
  bcd7442: { grid: gridOf(10, 1), art: ["...#."], bits: ["0011"] },
  // The fourth threshold, in millivolts.
  // With 1.2 kΩ and 3.3 kΩ, full scale is 4,935 mV. The fourth steps are 40% of it, −18 dB and −8 dB.
  lm3914: { grid: gridOf(10, 1), art: ["####."], hex: ["07 B6"] },
  lm3915: { grid: gridOf(10, 1), art: ["####."], hex: ["02 6D"] },
  lm3916: { grid: gridOf(10, 1), art: ["####."], hex: ["07 AD"] },
  tl480: { grid: gridOf(10, 1), art: ["####."], hex: ["01 95"] },
  analog: { grid: gridOf(10, 1), art: ["####."], hex: ["03 20"] },
  mr400: { grid: digitsOf(37.35).segmentG, art: ["####"], stroke: "each", lsbFirst: true, hex: ["79", "69", "59", "49", "80"] },
};

/** Clears the frame, draws the device's stroke, and waits for the canvas to show it. */
export async function drawStroke(app, device) {
  const { grid, art, stroke, brightness } = STROKES[device];
  if (brightness) await app.tab("Display").then(() => app.fill("Brightness", brightness));
  await app.press("Clear");
  await app.shows(grid, art.map((row) => row.replaceAll("#", ".")));
  if (stroke === "each") for (const x of [0, 1, 2, 3]) await app.stroke([grid(x, 0)]);
  else await app.stroke([grid(0, 0), grid(3, 0)]);
  await app.shows(grid, art);
}
