// What the first release's page stored or shared opens whole in today's.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { App, eventually, pageTests } from "./support/app.js";

const test = pageTests();
const fixture = (path) => readFileSync(new URL(`../fixtures/released/${path}`, import.meta.url), "utf8");
const autosave = JSON.parse(fixture("autosave.json"));

/** Spelt as the files in streams/ are. */
function stream({ init, recovery, frames }) {
  const transfer = ({ select, hex, bits }) => ` [${select ?? "-"} ${hex?.replaceAll(" ", "") ?? `b${bits}`}]`;
  const line = (title, transfers) => `${title}:${transfers.map(transfer).join("")}\n`;
  return [line("init", init), line("recovery", recovery), ...frames.map(({ ms, transfers }) => line(`${ms} ms`, transfers))].join("");
}

/** A profile in which only the first release has run. The tab that fills it keeps the database open, as that page does. */
async function releasedProfile(app, site, localStorage) {
  const context = await app.newProfile({ serviceWorkers: "block" });
  const oldTab = await context.newPage();
  await oldTab.goto(`${site.url}manifest.json`);
  await oldTab.evaluate(async ({ indexedDB: { version, summaries, texts }, localStorage }) => {
    Object.assign(window.localStorage, localStorage);
    const opening = indexedDB.open("ledwire", version);
    opening.onupgradeneeded = () => {
      const summaryStore = opening.result.createObjectStore("summaries", { keyPath: "id" });
      const textStore = opening.result.createObjectStore("texts");
      for (const summary of summaries) summaryStore.put(summary);
      for (const [id, text] of Object.entries(texts)) textStore.put(text, id);
    };
    await new Promise((opened) => (opening.onsuccess = opened));
  }, { ...autosave, localStorage });
  return App.open(context, site.url);
}

async function holdsThePinnedDocument(app, name) {
  const shows = (label, value) => eventually(async () => assert.equal(await app.field(label).inputValue(), value));
  await shows("Document name", name);
  assert.equal(stream(await app.wire()), fixture("streams/page.txt"));
  assert.match(String(await app.exported("arduino")), /PIN_OE = 16; +\/\/ A2/);
  await app.press("Scene 2: Hi €");
  await shows("Message", "Hi €");
  await app.chooseDevice("mr400");
  await shows("Text", "S5");
  await app.chooseDevice("lm3914");
  await shows("Input", "1700");
}

test("its autosave opens, while a tab of that release holds the database", async (app, _, site) => {
  await holdsThePinnedDocument(await releasedProfile(app, site, {}), "page, before its last edit");
});

test("the last edit of a tab that it closed takes the autosave's place", async (app, _, site) => {
  const rescued = await releasedProfile(app, site, autosave.localStorage);
  await holdsThePinnedDocument(rescued, "page");
  await rescued.press("Documents");
  await eventually(async () => assert.deepEqual(await rescued.page.locator(".documents strong").allInnerTexts(), ["page"]));
});

test("its share link opens", async (app, _, site) => {
  await holdsThePinnedDocument(await App.open(app.page.context(), site.url + fixture("link.txt").trim()), "page");
});
