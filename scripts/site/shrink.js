// usage: node shrink.js page|worker FROM TO
// Runs Binaryen over each WebAssembly file of a folder. One process does all, as starting Binaryen
// takes longer than most of the files do.

import binaryen from "binaryen";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** wasm-opt's -Oz, and its -O1: more only makes the worker's download larger. */
const LEVELS = { page: { optimize: 2, shrink: 2 }, worker: { optimize: 1, shrink: 0 } };
const FEATURES = binaryen.Features.BulkMemory | binaryen.Features.BulkMemoryOpt | binaryen.Features.NontrappingFPToInt;
/** Functions of like names are alike, and so compress better side by side. */
const LAST_PASSES = ["reorder-functions-by-name", "strip-debug", "strip-producers"];

/** These save bytes only by making functions less alike, which costs more once the file is compressed. */
const SKIPPED_PASSES = ["merge-similar-functions", "local-cse"];
const LARGEST_INLINED = 20;

const [program, from, to] = process.argv.slice(2);
const level = program === "page" ? LEVELS.page : LEVELS.worker;
binaryen.setOptimizeLevel(level.optimize);
binaryen.setShrinkLevel(level.shrink);
binaryen.setGenerateStackIR(true);
binaryen.setOptimizeStackIR(true);
if (program === "page") {
  SKIPPED_PASSES.forEach((pass) => binaryen.addPassToSkip(pass));
  binaryen.setOneCallerInlineMaxSize(LARGEST_INLINED);
  // The first kilobyte is the far end of Rust's stack.
  binaryen.setLowMemoryUnused(true);
}

for (const name of readdirSync(from).filter((name) => name.endsWith(".wasm"))) {
  const module = binaryen.readBinary(readFileSync(join(from, name)));
  module.setFeatures(module.getFeatures() | FEATURES);
  module.optimize();
  module.runPasses(LAST_PASSES);
  if (!module.validate()) throw new Error(`Binaryen made ${name} invalid`);
  writeFileSync(join(to, name), module.emitBinary());
  module.dispose();
}
