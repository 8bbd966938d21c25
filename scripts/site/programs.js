// Compiles the two WebAssembly programs, the page and its worker, each with one script that loads it.

import { build } from "esbuild";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { reusing } from "./files.js";

/** @typedef {{ isQuick: boolean, scratch: string }} Options */

const WASM = "wasm32-unknown-unknown";
const WORKER = "ledwire-worker";
const SHRINK = "scripts/site/shrink.js";
/** wasm-bindgen lists a module once for each function that is imported from it. @type {import("esbuild").BuildOptions} */
const BUNDLE = { bundle: true, format: "esm", logOverride: { "duplicate-object-key": "silent" } };
/** Each ends in a hash, which does not compress, and stands in both the script and the program. */
const IMPORTED_NAME = /^__wbg_\w+_[0-9a-f]{16}$/;
/** Binaryen says this of every part that wasm-split makes; the names are stripped anyway. */
const HARMLESS_WARNING = "unknown name subsection";

/** Returns the lines that the command printed. @param {string} command @param {string[]} words */
async function run(command, words) {
  const child = spawn(command, words, { stdio: ["ignore", "pipe", "pipe"] });
  /** @type {string[]} */
  const lines = [];
  createInterface(child.stdout).on("line", (line) => lines.push(line));
  createInterface(child.stderr).on("line", (line) => line.includes(HARMLESS_WARNING) || console.error(line));
  const [status, signal] = await once(child, "close");
  if (status !== 0) throw new Error(`${command} ${words.join(" ")} ended with ${signal ?? `status ${status}`}`);
  return lines;
}

/** Returns the program that Cargo wrote, which is the last thing that it builds. @param {string[]} flags */
async function compile(flags) {
  const lines = await run("cargo", ["rustc", "--locked", "--message-format=json-render-diagnostics", "--target", WASM, ...flags]);
  const program = lines.flatMap((line) => JSON.parse(line).filenames ?? []).at(-1);
  if (!program?.endsWith(".wasm")) throw new Error(`Cargo wrote no program for ${flags.join(" ")}`);
  return String(program);
}

/** @param {string} wasm @param {string} name @param {string} folder @param {string[]} flags */
const bind = (wasm, name, folder, flags = []) =>
  run("wasm-bindgen", ["--target", "web", "--no-typescript", "--no-demangle", ...flags, "--out-name", name, "--out-dir", folder, wasm]);

/**
 * Bundles a program's script, and puts its WebAssembly beside that.
 * @param {"page" | "worker"} program @param {import("esbuild").BuildOptions} script @param {string} from @param {string} to @param {boolean} isQuick
 */
async function deliver(program, script, from, to, isQuick) {
  if (isQuick) {
    await build({ ...script, ...BUNDLE });
    for (const name of readdirSync(from).filter((name) => name.endsWith(".wasm"))) copyFileSync(join(from, name), join(to, name));
    return;
  }
  const { mangleCache } = await build({ ...script, ...BUNDLE, minify: true, mangleProps: IMPORTED_NAME, mangleCache: {} });
  const names = join(from, "names.json");
  writeFileSync(names, JSON.stringify(mangleCache));
  await run("node", [SHRINK, program, from, to, names]);
}

/**
 * Cutting and shrinking are slow, so they are done once for each program that Cargo writes.
 * @param {string} program @param {string} folder @param {(folder: string) => Promise<void>} make
 */
const finish = (program, folder, make) =>
  reusing({ folder, store: `${program}.finished`, inputs: [program, "scripts/site/programs.js", SHRINK, "scripts/lib/setup.sh", "package-lock.json"] }, make);

/** Writes `ledwire.js`, `ledwire_bg.wasm` and the parts that are fetched on demand. @param {string} folder @param {Options} options */
export async function buildPage(folder, { isQuick, scratch }) {
  const flags = isQuick ? ["--features", "worker"] : ["--profile", "page", "--features", "split", "--", "-Clink-arg=--emit-relocs"];
  const program = await compile(["--bin", "ledwire", ...flags]);
  await finish(program, folder, async (made) => {
    const parts = join(scratch, "page");
    mkdirSync(parts);
    if (isQuick) {
      await bind(program, "ledwire", parts);
    } else {
      await run("wasm-split-cli", [program, parts, "--out-name", "ledwire", "--target", "web"]);
      const main = join(scratch, "main.wasm");
      renameSync(join(parts, "ledwire.wasm"), main);
      await bind(main, "ledwire", parts, ["--keep-lld-exports"]);
    }
    await deliver("page", { entryPoints: [join(parts, "ledwire.js")], outdir: made }, parts, made, isQuick);
  });
}

/** The loader has the name that Trunk gives it, which the page asks for. @param {string} folder @param {Options} options */
export async function buildWorker(folder, { isQuick, scratch }) {
  // Built straight from the library, it skips optimising the page's code only to throw that away.
  const alone = ["--lib", "--crate-type", "cdylib", "--release", "--features", "library-as-worker"];
  const program = await compile(isQuick ? ["--bin", WORKER, "--features", "worker"] : alone);
  await finish(program, folder, async (made) => {
    const parts = join(scratch, "worker");
    await bind(program, WORKER, parts);
    const stdin = { contents: `import start from "./${WORKER}.js"; await start();`, resolveDir: parts };
    await deliver("worker", { stdin, outfile: join(made, `${WORKER}_loader.js`) }, parts, made, isQuick);
  });
}
