// Listing, fingerprinting, reusing and replacing folders.

import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Every file under `folder`, sorted, as an address relative to it. @param {string} folder @returns {string[]} */
export function filesUnder(folder) {
  const names = readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(join(folder, entry.name)).map((name) => `${entry.name}/${name}`) : [entry.name],
  );
  return names.sort();
}

/** Changes whenever the name or the content of a file does. @param {string} folder */
export function fingerprint(folder) {
  const hash = createHash("sha256");
  for (const name of filesUnder(folder)) hash.update(`${name}\0`).update(readFileSync(join(folder, name)));
  return hash.digest("hex").slice(0, 12);
}

/**
 * Fills `folder` with what `make` writes. That is kept in `store`, and used again while the files `inputs` stay the same.
 * @param {{ folder: string, store: string, inputs: string[] }} places @param {(folder: string) => Promise<void>} make
 */
export async function reusing({ folder, store, inputs }, make) {
  const hash = createHash("sha256");
  for (const input of inputs) hash.update(readFileSync(input));
  const stamp = join(store, hash.digest("hex"));
  const made = join(store, "files");
  if (!existsSync(stamp)) {
    rmSync(store, { recursive: true, force: true });
    mkdirSync(made, { recursive: true });
    await make(made);
    writeFileSync(stamp, "");
  }
  cpSync(made, folder, { recursive: true });
}

/**
 * Replaces the site in `folder` only once `write` has succeeded, and never replaces other files.
 * @param {string} folder @param {(site: string, scratch: string) => Promise<void>} write
 */
export async function replaceSite(folder, write) {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  const isSite = ["index.html", "offline.js"].every((name) => names.includes(name));
  if (names.length > 0 && !isSite) throw new Error(`${folder} holds files that are not an earlier build; choose an empty folder`);

  mkdirSync(dirname(folder), { recursive: true });
  const scratch = mkdtempSync(`${folder}.building-`);
  try {
    const site = join(scratch, "site");
    mkdirSync(site);
    await write(site, scratch);
    rmSync(folder, { recursive: true, force: true });
    renameSync(site, folder);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
