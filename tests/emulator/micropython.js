// usage: node micropython.js FOLDER
// Runs each FOLDER/main*.py, in order, on MicroPython, beside the folder's other modules and a mock `machine`.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { loadMicroPython } from "@micropython/micropython-webassembly-pyscript/micropython.mjs";
import { inRepository } from "./tools.js";

// Emscripten's checks look a function up again at nearly every call, which takes a quarter of the time.
const { get } = WebAssembly.Table.prototype;
const functions = [];
WebAssembly.Table.prototype.get = function (index) {
  return (functions[index] ??= get.call(this, index));
};

const folder = process.argv[2];
const python = await loadMicroPython({ heapsize: 16 << 20 });
for (const name of readdirSync(folder)) python.FS.writeFile(`/${name}`, readFileSync(join(folder, name)));
python.FS.writeFile("/machine.py", readFileSync(inRepository("tests/emulator/mock_machine.py")));
python.runPython("import gc, sys; sys.path.insert(0, '/'); import machine; mocks = dict(sys.modules)");
// This MicroPython collects garbage only between calls, and is slow in a heap full of it.
for (const name of readdirSync(folder).filter((name) => name.startsWith("main")).sort()) {
  python.runPython(`__import__("${name.replace(".py", "")}"); sys.modules.clear(); sys.modules.update(mocks); gc.collect()`);
}
