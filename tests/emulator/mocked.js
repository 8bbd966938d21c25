// Builds sketches against the mock core: to run them here, or for a board's own processor.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { probeFor } from "./probes/index.js";
import { inRepository, run, spell } from "./tools.js";

export const span = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

// All of these cores have this C library.
const NEWLIB = ["-nostdinc++", "-isystem", "/usr/include/newlib"];
const arm = (cpu) => ["arm-none-eabi-g++", "-mthumb", `-mcpu=${cpu}`, ...NEWLIB];
const LX106 = ["xtensa-lx106-elf-g++", "-D__IEEE_LITTLE_ENDIAN", ...NEWLIB];
// Debian has no compiler for the larger Xtensa chips, so the ESP8266's stands in for all of Espressif's.
const esp32 = (chip, number, usable) => ({ macros: ["ARDUINO_ARCH_ESP32", "ESP_PLATFORM", `CONFIG_IDF_TARGET_${chip}`], compiler: LX106, number, usable });

/** What each core defines, its number in the protocol, and the pins that its maker's notes leave free. */
export const BOARDS = {
  "uno-r4": { macros: ["ARDUINO_ARCH_RENESAS", "ARDUINO_UNOR4_MINIMA"], compiler: arm("cortex-m4"), number: 4, usable: span(0, 19) },
  esp32: esp32("ESP32", 5, [0, 2, 4, 5, ...span(12, 19), 21, 22, 23, 25, 26, 27, 32, 33]),
  "esp32-s3": esp32("ESP32S3", 6, [...span(0, 18), 21, ...span(38, 42), 45, 46, 47]),
  "esp32-c3": esp32("ESP32C3", 7, span(0, 10)),
  esp8266: { macros: ["ESP8266"], compiler: LX106, number: 8, usable: [0, 2, 4, 5, ...span(12, 16)] },
  pico: { macros: ["ARDUINO_ARCH_RP2040", "ARDUINO_RASPBERRY_PI_PICO"], compiler: arm("cortex-m0plus"), number: 9, usable: [...span(0, 22), 26, 27, 28] },
};

const CORE = inRepository("tests/emulator/mock_core");
const BRIDGE_FOLDER = inRepository("bridge/ledwire_bridge");
export const BRIDGE = readFileSync(join(BRIDGE_FOLDER, "ledwire_bridge.ino"));

const cwd = mkdtempSync(join(tmpdir(), "ledwire-"));
after(() => rmSync(cwd, { recursive: true }));

const flagsFor = (board) => ["-std=gnu++17", "-Wall", "-Wextra", "-Werror", `-I${CORE}`, `-I${BRIDGE_FOLDER}`, ...BOARDS[board].macros.map((macro) => `-D${macro}`)];

function compile([compiler, ...flags], board, source, more) {
  writeFileSync(join(cwd, "sketch.cpp"), source);
  run(compiler, [...flags, ...flagsFor(board), "-include", "Arduino.h", "sketch.cpp", ...more], { cwd });
}

/** Throws with what the compiler objected to. Nothing is linked. */
export const crossCompile = (board, source) => compile(BOARDS[board].compiler, board, source, ["-Os", "-c"]);

/** What the code that an ESP8266 keeps in RAM calls. */
export function calledFromRam(source) {
  crossCompile("esp8266", source);
  const relocations = run("xtensa-lx106-elf-objdump", ["-r", "-C", "-j", ".iram.text", "-j", ".iram.literal", "sketch.o"], { cwd });
  const names = [...relocations.matchAll(/^\w+ R_XTENSA_\w+ +([^+\n]+)/gm)].map(([, name]) => name);
  return [...new Set(names)].filter((name) => !/^\.(iram|bss|data|rodata)|^mock|^SPI1CMD|^Mock/.test(name)).sort();
}

const builtCores = new Set();

/** Returns the events, or throws with what the compiler or the core objected to. */
export function runOn(board, source, ms, input = [], { cable = "uart", flags = [] } = {}) {
  const core = `${board}${flags.join("")}.o`;
  const own = ["-fno-pie", "-no-pie", ...flags];
  if (!builtCores.has(core)) run("g++", [...own, ...flagsFor(board), "-O1", "-c", join(CORE, "core.cpp"), "-o", core], { cwd });
  builtCores.add(core);
  compile(["g++", ...own], board, source, ["-c"]);
  run("g++", [...own, "sketch.o", core], { cwd });
  const mask = BOARDS[board].usable.reduce((sum, pin) => sum + (1n << BigInt(pin)), 0n);
  return JSON.parse(`[${run("./a.out", [ms, mask, cable], { cwd, input: Uint8Array.from(input) }).trim().replaceAll("\n", ",")}]`);
}

/** Only the bits that stay in the chain are clocked in. */
function clockIn(probe, [data, clock], lastNs, bitNs, hex) {
  const bits = [...hex.slice(-probe.display.stages / 4)].flatMap((digit) => [8, 4, 2, 1].map((mask) => Number(Boolean(parseInt(digit, 16) & mask))));
  bits.forEach((bit, index) => {
    const ns = lastNs - (bits.length - index) * bitNs;
    for (const [signal, level, share] of [[data, bit, 0], [clock, 1, 0.5], [clock, 0, 1]]) probe.set(signal, level, ns + share * bitNs);
  });
}

/** The transfers that a display takes from the events. */
export function seenBy(shownOn, events, endMs, probe = probeFor(shownOn)) {
  const signals = new Map(Object.entries(shownOn.pins).map(([signal, pin]) => [pin, signal]));
  for (const [kind, first, ...rest] of events) {
    if (kind === "pin") probe.set(signals.get(first), rest[0] ?? undefined, rest[1]);
    if (kind === "spi") clockIn(probe, [first, rest[0]].map((pin) => signals.get(pin)), ...rest.slice(1));
    if (kind === "wire") probe.transfers.push({ select: first, bits: rest.map((byte) => byte.toString(2).padStart(8, "0")).join("") });
  }
  if (!shownOn.bus.startsWith("hub")) probe.advance(endMs * 1e6);
  assert.deepEqual(probe.violations, []);
  return spell(probe.transfers);
}
