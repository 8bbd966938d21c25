// An export, unpacked into a folder, and ESPHome's own command.

import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { promisify } from "node:util";
import { ledwire, run } from "../emulator/tools.js";

export const PYTHON = process.env.ESPHOME_PYTHON;
/** Where the headers of the host platform lie, which a build for an ESP leaves out. */
export const PACKAGES = run(PYTHON, ["-c", "import site; print(site.getsitepackages()[0])"]).trim();
const scratch = mkdtempSync(join(tmpdir(), "ledwire-"));
after(() => rmSync(scratch, { recursive: true }));

export class Folder {
  path = mkdtempSync(join(scratch, "sign-"));

  /** The sign is called `shop`. */
  unpack(source, document) {
    ledwire(["export", ...source, "--name", "shop", "--format", "esphome", "-o", join(this.path, "shop.zip")], document);
    run(PYTHON, ["-m", "zipfile", "-e", "shop.zip", "."], { cwd: this.path });
    return this;
  }

  read(file) {
    return readFileSync(join(this.path, file), "utf8");
  }

  write(file, text) {
    writeFileSync(join(this.path, file), text);
  }

  /** Validates it, and returns its main.cpp. */
  async generate(name = "shop") {
    try {
      await promisify(execFile)(PYTHON, ["-m", "esphome", "compile", "--only-generate", `${name}.yaml`], { cwd: this.path });
    } catch (error) {
      throw new Error(error.stdout + error.stderr, { cause: error });
    }
    return readFileSync(join(this.sources(name), "main.cpp"), "utf8");
  }

  sources(name = "shop") {
    return join(this.path, ".esphome/build", name, "src");
  }
}

export const ON_THE_HOST = ["-std=gnu++20", "-DUSE_HOST", "-DESPHOME_LOG_LEVEL=ESPHOME_LOG_LEVEL_DEBUG", "-fno-exceptions", "-I."];
