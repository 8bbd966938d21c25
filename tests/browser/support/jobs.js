// The documents that the benchmarks run on.

import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { ledwire } from "../../emulator/tools.js";

export const JOBS = [
  { name: "4 panels and 100 frames", panels: "2x2", frames: 100 },
  { name: "ten times the frames", panels: "2x2", frames: 1000 },
  { name: "ten times the panels", panels: "8x5", frames: 100 },
];

/** Noise, so that no two frames share anything. */
export function noiseDocument({ panels, frames }) {
  const [wide, high] = panels.split("x");
  const width = wide * 32;
  const height = high * 16;
  const frame = () => ({ ms: 16, width, height, channels: 1, leds: randomBytes((width * height) / 8).toString("base64") });
  return JSON.stringify({ format: "ledwire", version: 1, name: "job", device: "p10", settings: { panels }, frames: Array.from({ length: frames }, frame) });
}

/** Noise in full colour, on a HUB75 of 128 x 64. */
export function writeColorNoise({ path, frames }) {
  const document = JSON.parse(ledwire(["export", "--device", "hub75", "--set", "panel=64x64", "--set", "panels=2x1", "--format", "document"]));
  const frame = () => ({ ms: 16, picture: { width: 128, height: 64, pixels: "rgb", leds: randomBytes(128 * 64 * 3).toString("base64") } });
  document.scenes = [{ repeats: 1, items: [{ frames: Array.from({ length: frames }, frame) }] }];
  writeFileSync(path, JSON.stringify(document));
}

/** 20 scenes of 500 characters on 16 panels, each moving 100 LEDs a second. */
export function longPlaylist() {
  const documents = Array.from({ length: 20 }, (_, index) => {
    const text = `${index} The quick brown fox jumps over the lazy dog. `.repeat(12).slice(0, 500);
    return JSON.parse(ledwire(["export", "--text", text, "--speed", "100", "--device", "p10", "--set", "panels=8x2", "--format", "document"]));
  });
  return JSON.stringify({ ...documents[0], scenes: documents.flatMap(({ scenes }) => scenes) });
}

/** 200 scenes on 4 panels, each with opening hours and a comparison. Every other one is passed over. */
export function playlistWithConditions() {
  const text = "The quick brown fox jumps over {n} lazy dogs.";
  const document = JSON.parse(ledwire(["export", "--text", text, "--speed", "100", "--device", "p10", "--set", "panels=2x2", "--format", "document"]));
  const scene = (_, index) => ({ ...document.scenes[0], when: `now in "Mo-Su 00:00-24:00" and n ${index % 2 ? ">" : "<"} ${index + 1}` });
  return JSON.stringify({ ...document, scenes: Array.from({ length: 200 }, scene) });
}

export const percentile = (figures, percent) => [...figures].sort((a, b) => a - b)[Math.floor((figures.length * percent) / 100)];
