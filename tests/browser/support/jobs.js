// The documents that the benchmarks run on.

import { randomBytes } from "node:crypto";

export const JOBS = [
  { name: "4 panels and 100 frames", panels: "2x2", frames: 100 },
  { name: "ten times the frames", panels: "2x2", frames: 1000 },
  { name: "ten times the panels", panels: "8x5", frames: 100 },
];

/** Noise, so that no two frames share anything. */
export function noiseDocument({ panels, frames }) {
  const [wide, high] = panels.split("x");
  const [width, height] = [wide * 32, high * 16];
  const frame = () => ({ ms: 16, width, height, channels: 1, leds: randomBytes((width * height) / 8).toString("base64") });
  return JSON.stringify({ format: "ledwire", version: 1, name: "job", device: "p10", settings: { panels }, frames: Array.from({ length: frames }, frame) });
}

export const percentile = (figures, percent) => [...figures].sort((a, b) => a - b)[Math.floor((figures.length * percent) / 100)];
