// The jobs that a driver's size and speed are measured by.

import { display } from "./displays.js";
import { Rig } from "./rig.js";
import { compileSketch, deviceArguments, ledwire, withProgram } from "./tools.js";

const FOX = "The quick brown fox jumps over the lazy dog, twice!! ";
const sketchOf = (source, input) => ledwire(["export", ...source, "--format", "arduino"], input);
const looping = (statement) => `void setup() { sign.begin(); }\nvoid loop() {\n${statement} sign.update(); }`;

/** A logo of 16 x 16, and beside it a text at 50 steps a second. `words` is `--text` or `--template`, and its value. */
export function besideLogo(words, panels) {
  const source = [...words, "--speed", "50", ...deviceArguments("p10", { panels })];
  const document = JSON.parse(ledwire(["export", ...source, "--format", "document"]));
  const picture = { width: 16, height: 16, pixels: "one-bit", leds: Buffer.from("Any 32 bytes will do for a logo.").toString("base64") };
  const logo = { place: { x: 0, y: 0, width: 16, height: 16 }, frames: [{ ms: 100, picture }] };
  document.scenes[0].items = [logo, { ...document.scenes[0].items[0], place: { x: 17, y: 0 } }];
  return JSON.stringify(document);
}

export const longSign = () => besideLogo(["--text", FOX.repeat(19).slice(0, 1000)], "4x1");

/** Each with the most flash that it may take. The values come from a pin, so that none is a constant. */
export const JOBS = [
  ["52 characters scrolling on 4 MAX7219", 4000, () => sketchOf([...deviceArguments("max7219", { modules: 4 }), "--text", FOX.trim()])],
  [
    "a thermometer on one P10, 5 x 7",
    4500,
    () => withProgram(sketchOf(["--device", "p10", "--template", "{temp:.1}°C", "--font", "5x7"]), looping("sign.setTemp(analogRead(A0) * 0.1);")),
  ],
  ["the same, reading a DS18B20", 6000, () => sketchOf(["--device", "p10", "--template", "{temp:.1}°", "--font", "5x7", "--source", "temp=ds18b20"])],
  [
    "a number on a TM1637",
    1700,
    () => withProgram(sketchOf(["--device", "tm1637", "--template", "{count}", "--value", "count=42"]), looping("sign.setCount(analogRead(A0));")),
  ],
  ["1,000 characters beside a logo, 4 P10s", 32256, () => sketchOf(["-"], longSign())],
];

/** The longest turn of a loop that gives a display a new value at each, and the display's probe. */
export function longestTurn(device) {
  const source = withProgram(sketchOf(["--device", device, "--template", "{n}"]), looping("static uint8_t n; sign.setN(n++ % 10); PIND = 0x10; DDRD |= 0x10;"));
  const rig = new Rig({ sketch: compileSketch(source).sketch, display: display(device) });
  rig.run(150);
  const others = rig.board.onPin;
  const turnsNs = [];
  rig.board.onPin = (pin, level, ns) => (pin === 4 ? turnsNs.push(ns) : others(pin, level, ns));
  rig.run(1200);
  const ends = [...turnsNs.slice(1), rig.board.ns];
  return { ms: ends.reduce((most, ns, index) => Math.max(most, ns - turnsNs[index]), 0) / 1e6, probe: rig.probe };
}
