// Makes a site of the compiled programs. Trunk's links in index.html say what else belongs to it.

import { build } from "esbuild";
import { cpSync, existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse } from "node-html-parser";
import { filesUnder, fingerprint } from "./files.js";

/** @typedef {import("node-html-parser").HTMLElement} Element */
/** @typedef {{ source: string, target: string, isCachedOnFirstUse: boolean }} Copy */

/** Reads index.html, and takes Trunk's links out of it. @param {string} root */
export function readSources(root) {
  const html = parse(readFileSync(join(root, "index.html"), "utf8"));
  /** @type {string[]} */
  const styleSheets = [];
  /** @type {Copy[]} */
  const copies = [];
  for (const link of html.querySelectorAll("[data-trunk]")) {
    link.remove();
    const { rel, href = "" } = link.attributes;
    if (rel === "rust") continue;
    if (!href || !existsSync(join(root, href))) throw new Error(`index.html links "${href}", which does not exist`);
    if (rel === "css") styleSheets.push(href);
    else if (rel === "copy-file" || rel === "copy-dir") copies.push(readCopy(link));
    else throw new Error(`index.html links ${href} with rel="${rel}"; the build knows css, copy-file, copy-dir and rust`);
  }
  const forgotten = filesUnder(join(root, "styles")).find((name) => name.endsWith(".css") && !styleSheets.includes(`styles/${name}`));
  if (forgotten) throw new Error(`index.html does not link styles/${forgotten}`);
  return { root, html, styleSheets, copies };
}

/** @param {Element} link @returns {Copy} */
function readCopy(link) {
  const { rel, href, "data-target-path": path, "data-cache": cache } = link.attributes;
  if (cache !== undefined && cache !== "on-first-use") throw new Error(`data-cache of ${href} is "${cache}"; it can only be "on-first-use"`);
  // As in Trunk, the path is a folder's new name, or the folder that a file goes into.
  const target = rel === "copy-dir" ? (path ?? basename(href)) : join(path ?? "", basename(href));
  return { source: href, target, isCachedOnFirstUse: cache !== undefined };
}

/**
 * `site/app` holds the page's program. `captureFirstScreen` is given the site as soon as it runs.
 * @param {ReturnType<typeof readSources>} sources @param {string} site @param {(site: string) => Promise<string>} [captureFirstScreen]
 */
export async function assemble({ root, html, styleSheets, copies }, site, captureFirstScreen) {
  for (const { source, target } of copies) cpSync(join(root, source), join(site, target), { recursive: true });
  await bundleStyles(root, styleSheets, join(site, "app/ledwire.css"));
  if (captureFirstScreen) await build({ entryPoints: [join(root, "web/first-screen.js")], outdir: join(site, "app"), format: "esm", minify: true });

  // The folder is named for its content, so that no cache can mix the parts of two releases.
  const app = `app-${fingerprint(join(site, "app"))}`;
  renameSync(join(site, "app"), join(site, app));
  append(html, "head", `<link rel="preload" href="${app}/ledwire_bg.wasm" as="fetch" crossorigin>`);
  append(html, "head", `<link rel="modulepreload" href="${app}/ledwire.js">`);
  append(html, "head", `<link rel="stylesheet" href="${app}/ledwire.css">`);
  const page = html.removeWhitespace().toString();
  const start = `<script async type="module" src="start.js" data-module="${app}/ledwire.js" data-wasm="${app}/ledwire_bg.wasm"`;
  const writePage = (/** @type {string} */ ending) => writeFileSync(join(site, "index.html"), page.replace("</body>", () => `${ending}</body>`));
  writePage(`${start}></script>`);
  if (captureFirstScreen) {
    const script = `${app}/first-screen.js`;
    writePage(`<link rel="modulepreload" href="${script}">${await captureFirstScreen(site)}${start} data-first-screen="${script}"></script>`);
  }

  await writeServiceWorker(root, copies, site);
}

/** @param {Element} html @param {string} tag @param {string} markup */
function append(html, tag, markup) {
  const parent = html.querySelector(tag);
  if (!parent) throw new Error(`index.html has no <${tag}>`);
  parent.insertAdjacentHTML("beforeend", markup);
}

/** One file, because every request delays the start. @param {string} root @param {string[]} styleSheets @param {string} outfile */
async function bundleStyles(root, styleSheets, outfile) {
  const contents = styleSheets.map((path) => `@import ${JSON.stringify(`./${path}`)};`).join("\n");
  const stdin = { contents, resolveDir: root, loader: /** @type {const} */ ("css") };
  // To esbuild, as to a browser, a syntax error is only a warning.
  const { warnings } = await build({ stdin, outfile, bundle: true, minify: true, logLevel: "silent" });
  const problems = warnings.map(({ location, text }) => `${location?.file}:${location?.line}: ${text}`);
  if (problems.length > 0) throw new Error(problems.join("\n"));
}

/** It changes whenever a file of the site does. @param {string} root @param {Copy[]} copies @param {string} site */
async function writeServiceWorker(root, copies, site) {
  const onFirstUse = copies.filter((copy) => copy.isCachedOnFirstUse).map((copy) => copy.target);
  const isUpFront = (/** @type {string} */ name) => name !== "offline.js" && !onFirstUse.some((path) => `${name}/`.startsWith(`${path}/`));
  const release = { name: `release-${fingerprint(site)}`, upFront: filesUnder(site).filter(isUpFront), onFirstUse };
  const define = { BUILT_RELEASE: JSON.stringify(release) };
  await build({ entryPoints: [join(root, "web/offline.js")], outdir: site, define });
}
