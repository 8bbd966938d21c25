// The first screen may not grow. What is added to the page is fetched on demand.

import assert from "node:assert/strict";
import { pageTests } from "./support/app.js";
import { countKilobytes } from "./support/measures.js";
import { IF_SPLIT } from "./support/site.js";

/** Gzipped. Lower it when the page shrinks; never raise it. */
const CEILING_KB = 344;

const test = pageTests();

test(`the whole first screen takes no more than ${CEILING_KB} KB`, async (app, kilobytes) => {
  await Promise.all([app.field("Message").waitFor(), app.button("Shop sign").waitFor(), app.button("Play").waitFor()]);
  await app.page.waitForLoadState("networkidle");
  const total = await kilobytes();
  assert.ok(total > 0 && total <= CEILING_KB, `it takes ${total} KB`);
}, { ...IF_SPLIT, prepare: countKilobytes });
