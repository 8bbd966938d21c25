// The build's own steps, on a small project with no Rust in it.

import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { assemble, readSources } from "../../scripts/site/assemble.js";
import { filesUnder, replaceSite, reusing } from "../../scripts/site/files.js";
import { eventually, launch } from "./support/app.js";
import { serveSite } from "./support/site.js";

const STYLE = '<link data-trunk rel="css" href="styles/code-tab.css">';

/** Returns a function that writes the project with these links and files, builds it, and returns the site's folder. */
function project(t) {
  const root = mkdtempSync(join(tmpdir(), "ledwire-"));
  t.after(() => rmSync(root, { recursive: true }));
  cpSync(new URL("../../web/offline.js", import.meta.url), join(root, "web/offline.js"));
  const build = async (links, files = {}) => {
    const all = { "index.html": `<html><head>${links}</head><body></body></html>`, "styles/code-tab.css": ".kept { top: 0 }", ...files };
    for (const [name, text] of Object.entries(all)) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), text);
    }
    await replaceSite(join(root, "out"), (site) => assemble(readSources(root), site));
    return join(root, "out");
  };
  return Object.assign(build, { read: (name) => readFileSync(join(root, name), "utf8") });
}

test("a style sheet with a hyphen in its name reaches the site", async (t) => {
  const build = project(t);
  const bundle = filesUnder(await build(STYLE)).find((name) => name.endsWith(".css"));
  assert.match(build.read(`out/${bundle}`), /\.kept/);
  assert.ok(build.read("out/index.html").includes(`href="${bundle}"`));
});

test("a result is used again until an input changes, and never after a failure", async (t) => {
  const root = mkdtempSync(join(tmpdir(), "ledwire-"));
  t.after(() => rmSync(root, { recursive: true }));
  const places = { folder: join(root, "out"), store: join(root, "store"), inputs: [join(root, "input")] };
  const result = async (input, text) => {
    writeFileSync(places.inputs[0], input);
    await reusing(places, async (folder) => writeFileSync(join(folder, "result"), text));
    return readFileSync(join(places.folder, "result"), "utf8");
  };
  assert.deepEqual([await result("a", "1"), await result("a", "2"), await result("b", "3")], ["1", "1", "3"]);
  await assert.rejects(result("c", undefined));
  assert.equal(await result("c", "4"), "4");
});

test("a mistake in the sources is named, and the last good site stays", async (t) => {
  const build = project(t);
  await build(STYLE);
  const good = build.read("out/index.html");
  await assert.rejects(build(""), /does not link styles\/code-tab.css/);
  await assert.rejects(build(`${STYLE}<link data-trunk rel="copy-file" href="gone.png">`), /"gone.png", which does not exist/);
  await assert.rejects(build(`${STYLE}<link data-trunk rel="sass" href="styles">`), /rel="sass"/);
  await assert.rejects(build(`${STYLE}<link data-trunk rel="copy-dir" href="styles" data-cache="later">`), /"later"/);
  await assert.rejects(build(STYLE, { "styles/code-tab.css": ".open { top: 0" }), /code-tab.css:1/);
  assert.equal(build.read("out/index.html"), good);
});

test("a folder of other files is not replaced", async (t) => {
  const build = project(t);
  await assert.rejects(build(STYLE, { "out/notes.txt": "mine" }), /not an earlier build/);
  assert.equal(build.read("out/notes.txt"), "mine");
});

test("a folder that is cached on first use works offline only as far as it was used", async (t) => {
  const links = `${STYLE}<link data-trunk rel="copy-dir" href="fonts/pieces" data-cache="on-first-use">`;
  const site = await serveSite(await project(t)(links, { "fonts/pieces/used": "1", "fonts/pieces/unused": "2" }));
  const browser = await launch();
  t.after(() => browser.close().finally(site.close));
  const page = await browser.newPage();
  await page.goto(site.url);
  await page.evaluate(() => navigator.serviceWorker.register("offline.js"));
  await page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  const fetched = (name) => page.evaluate((name) => fetch(name).then((response) => response.text(), () => "failed"), name);
  assert.equal(await fetched("pieces/used"), "1");
  site.isDown = true;
  await eventually(async () => assert.equal(await fetched("pieces/used"), "1"));
  assert.equal(await fetched("pieces/unused"), "failed");
});
