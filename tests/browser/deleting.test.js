// A deleted document can be restored, and no double-click loses one.

import assert from "node:assert/strict";
import { App, eventually, gridOf, pageTests } from "./support/app.js";

const test = pageTests();
const panel = gridOf(32, 16);
const row = (app, name) => app.page.locator(".documents li", { has: app.page.getByText(name, { exact: true }) });
const button = (app, name, label) => row(app, name).getByRole("button", { name: label, exact: true });

async function lists(app, saved, deleted) {
  const names = (rows) => app.page.locator(`.documents ${rows} strong`).allInnerTexts();
  await eventually(async () => assert.deepEqual([await names("li:not(.deleted)"), await names("li.deleted")], [saved, deleted]));
}

/** Saves "one", "two" and "three", each with that many LEDs lit, and leaves Documents open. */
async function saveThree(app) {
  for (const [index, name] of ["one", "two", "three"].entries()) {
    await app.press("Clear");
    await app.stroke([panel(0, 0), panel(index, 0)]);
    await app.fill("Document name", name);
    await app.isSaved();
    await app.press("Documents");
    if (name !== "three") await app.press("New document");
  }
  await lists(app, ["three", "two", "one"], []);
}

async function reloadDocuments(app) {
  await app.page.reload();
  await app.press("Documents");
}

test("a double-click on a bin deletes one document, which can be restored after a reload", async (app) => {
  await saveThree(app);
  const below = await row(app, "one").boundingBox();
  await button(app, "two", "Delete document").dblclick({ delay: 120 });
  await lists(app, ["three", "one"], ["two"]);
  assert.deepEqual(await row(app, "one").boundingBox(), below);

  await reloadDocuments(app);
  await app.page.getByRole("region", { name: "Recently deleted" }).getByText("two").waitFor();
  await button(app, "two", "Restore").dblclick({ delay: 120 });
  await lists(app, ["three", "two", "one"], []);
  await row(app, "two").locator(".document").click();
  await app.shows(panel, ["##."]);
});

test("erasing takes two different buttons, and spares what another tab has saved since", async (app) => {
  await saveThree(app);
  const other = await App.open(app.page.context(), app.page.url());
  await other.press("Documents");
  await row(other, "one").locator(".document").click();
  await other.shows(panel, ["#."]);
  for (const name of ["one", "two"]) await button(app, name, "Delete document").click();
  await lists(app, ["three"], ["two", "one"]);

  await reloadDocuments(app);
  await app.button("Erase now").dblclick({ delay: 120 });
  await lists(app, ["three"], ["two", "one"]);
  await other.fill("Document name", "still wanted");
  await other.isSaved();
  await app.press("Erase for good");
  await lists(app, ["still wanted", "three"], []);
});

test("a new tab does not open a deleted document, which is kept for 30 days", async (app) => {
  await saveThree(app);
  await row(app, "one").locator(".document").click();
  await app.shows(panel, ["#."]);
  await app.press("Documents");
  await button(app, "three", "Delete document").click();
  await lists(app, ["two", "one"], ["three"]);
  const tab = await App.open(app.page.context(), app.page.url());
  assert.equal(await tab.field("Document name").inputValue(), "two");

  for (const [days, deleted] of [[29, ["three"]], [31, []]]) {
    await tab.page.clock.setSystemTime(Date.now() + days * 24 * 60 * 60 * 1000);
    await reloadDocuments(tab);
    await lists(tab, ["two", "one"], deleted);
  }
});
