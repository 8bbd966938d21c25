// The command line, the AVR compilers and the firmware images.

import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const run = (program, args, options) =>
  execFileSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe", ...options });

export function inScratch(work) {
  const folder = mkdtempSync(join(tmpdir(), "ledwire-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const ledwire = (args, input) => run(process.env.LEDWIRE, args, { input });
export const deviceArguments = (device, settings) => [
  ...["--device", device],
  ...Object.entries(settings).flatMap(([key, value]) => ["--set", `${key}=${value}`]),
];

/** The document with every frame shortened, which keeps the emulation brief. */
export function shortened(source, ms) {
  const document = JSON.parse(ledwire(["export", ...source, "--format", "document"]));
  document.scenes[0].items[0].frames.forEach((frame, index) => (frame.ms = ms + (index % 2) * 10));
  return JSON.stringify(document);
}

/** Returns the image, and the flash and RAM that the compiler reports. */
export function compileFile(path, flags = [], env = {}) {
  return inScratch((folder) => {
    const image = join(folder, "image.bin");
    const report = run(inRepository("scripts/compile-sketch"), [path, image, ...flags], { env: { ...process.env, ...env } });
    const [flash, ram] = [...report.matchAll(/uses? (\d+) bytes/g)].map(([, bytes]) => Number(bytes));
    return { sketch: readFileSync(image), flash, ram };
  });
}

export function compileSketch(source, ...options) {
  return inScratch((folder) => {
    mkdirSync(join(folder, "sketch"));
    writeFileSync(join(folder, "sketch/sketch.ino"), source);
    return compileFile(join(folder, "sketch/sketch.ino"), ...options);
  });
}

export const editions = () => readFileSync(inRepository("bridge/editions.txt"), "utf8").match(/^\S+/gm);
export const bridgeImage = (edition) => readFileSync(inRepository(edition ? `bridge/uno/${edition}.bin` : "bridge/uno.bin"));
export const picoImage = () => readFileSync(inRepository("bridge/pico.uf2"));
export const MEGA = { FQBN: "arduino:avr:mega:cpu=atmega2560" };
export const releasedBridgeImage = (name = "uno.bin") => readFileSync(inRepository(`tests/fixtures/released/${name}`));

/** `optiboot` is an Uno's, at 115200 baud; `old` is that of many Nanos, at 57600; `slow` is that of an 8 MHz Pro Mini. */
export function bootloader(kind) {
  const files = run("dpkg", ["-L", "arduino-core-avr"]).split("\n");
  const packaged = (ending) => files.find((file) => file.endsWith(ending));
  return inScratch((cwd) => {
    if (kind !== "optiboot") {
      const image = packaged(`/ATmegaBOOT_168_atmega328${kind === "slow" ? "_pro_8MHz" : ""}.hex`);
      run("avr-objcopy", ["-I", "ihex", "-O", "binary", image, "boot.bin"], { cwd });
    } else {
      // The packaged image overflows its 512 bytes; without the start-up blink it fits.
      const flags = `-Os -fno-inline-small-functions -fno-split-wide-types -mmcu=atmega328p -DF_CPU=16000000L
        -DLED_START_FLASHES=0 -DBAUD_RATE=115200 -nostartfiles -nostdlib -o boot.elf
        -Wl,--section-start=.text=0x7e00,--section-start=.version=0x7ffe,--relax,--gc-sections`;
      run("avr-gcc", [...flags.split(/\s+/), packaged("/optiboot/optiboot.c")], { cwd });
      run("avr-objcopy", ["-j", ".text", "-O", "binary", "boot.elf", "boot.bin"], { cwd });
    }
    return { address: kind === "optiboot" ? 0x7e00 : 0x7800, bytes: readFileSync(join(cwd, "boot.bin")) };
  });
}

/** The sketch with other `setup` and `loop` functions in place of its example's. */
export const withProgram = (source, program) => source.replace(/^void setup\(\) \{[^]*?(?=\/\/ ---- Nothing)/m, () => `${program}\n`);

/** A sketch with a frame named after each word in capitals that such a sketch has. */
export function withEveryName(device, options) {
  const document = JSON.parse(ledwire(["export", "--device", device, ...options, "--format", "document"]));
  const [drawing] = document.scenes[0].items;
  const sketchWith = (names) => {
    drawing.frames = names.map((name) => ({ ...drawing.frames[0], name }));
    return ledwire(["export", "-", "--format", "arduino"], JSON.stringify(document));
  };
  const words = new Set(sketchWith(["first", "second"]).match(/\b[A-Z][A-Z\d_]+\b/g));
  return sketchWith([...words].filter((word) => !word.startsWith("LEDWIRE_AT")));
}

/** Transfers as comparable text. */
export const spell = (transfers) => transfers.map(({ select, bits }) => `${select ?? "-"}:${bits}`);
