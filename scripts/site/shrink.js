// usage: node shrink.js page|worker FROM TO NAMES
// Runs Binaryen over each WebAssembly file of a folder. One process does all, as starting Binaryen
// takes longer than most of the files do. NAMES is a JSON file with the new name of each import that has one.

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

const [program, from, to, names] = process.argv.slice(2);
/** @type {Map<string, string>} */
const newNames = new Map(Object.entries(JSON.parse(readFileSync(names, "utf8"))));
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

/** Adding an import that is already there only renames it. @param {binaryen.Module} module */
function renameImports(module) {
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const { name, module: source, base, params, results } = binaryen.getFunctionInfo(module.getFunctionByIndex(index));
    const newName = newNames.get(base ?? "");
    if (source && newName) module.addFunctionImport(name, source, newName, params, results);
  }
}

for (const name of readdirSync(from).filter((name) => name.endsWith(".wasm"))) {
  const module = binaryen.readBinary(readFileSync(join(from, name)));
  module.setFeatures(module.getFeatures() | FEATURES);
  renameImports(module);
  module.optimize();
  module.runPasses(LAST_PASSES);
  if (!module.validate()) throw new Error(`Binaryen made ${name} invalid`);
  writeFileSync(join(to, name), module.emitBinary());
  module.dispose();
}
