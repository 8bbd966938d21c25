// Work is never lost: autosave, two tabs, failing storage, share links, offline, and crashes.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { App, eventually, gridOf, pageTests } from "./support/app.js";
import { IF_SPLIT, ON_DEMAND } from "./support/site.js";

const test = pageTests();
const testInWholeBrowser = pageTests({ needsWholeBrowser: true });
const panel = gridOf(32, 16);
const fixture = (path) => readFileSync(new URL(`../fixtures/${path}`, import.meta.url), "utf8");
const newTab = (app, url = app.page.url()) => App.open(app.page.context(), url);
const firstFrame = (saved) => JSON.parse(saved).scenes[0].items[0].frames[0];
const notice = (app, text) => app.page.locator(".notices").getByText(text).waitFor();

/** Writes a record as version 1 of the library does. */
const store = (app, text) =>
  app.page.evaluate(async (text) => {
    const database = await new Promise((opened) => (indexedDB.open("ledwire").onsuccess = ({ target }) => opened(target.result)));
    const transaction = database.transaction(["summaries", "texts"], "readwrite");
    transaction.objectStore("summaries").put({ id: "old", stamp: "1", writer: "1", name: "Old", device: "", savedAt: Date.now() });
    transaction.objectStore("texts").put(text, "old");
    await new Promise((done) => (transaction.oncomplete = done));
  }, text);

test("a reload in the same instant as an edit keeps it", async (app) => {
  await app.press("Invert");
  await app.isSaved();
  await app.page.evaluate(async () => {
    document.querySelector("[aria-label=Clear]").click();
    await null;
    location.reload();
  });
  await app.page.waitForEvent("load");
  await app.shows(panel, Array(4).fill(".".repeat(32)));
});

test("a tab that is killed a second after an edit has saved it", async (app) => {
  await app.stroke([panel(0, 0), panel(2, 0)]);
  await app.page.waitForTimeout(1000);
  const session = await app.page.context().newCDPSession(app.page);
  session.send("Page.crash").catch(() => {});
  await app.page.waitForEvent("crash");
  await (await newTab(app)).shows(panel, ["###."]);
});

test("two tabs on one document do not overwrite each other", async (app) => {
  await app.press("Clear");
  await app.isSaved();
  const other = await newTab(app);
  await other.stroke([panel(1, 0)]);
  await other.fill("Document name", "second");
  await other.isSaved();
  await app.stroke([panel(0, 0)]);
  await notice(app, "this tab now saves to a copy");
  for (const [tab, art] of [[app, "#."], [other, ".#"]]) {
    await tab.page.reload();
    await tab.shows(panel, [art]);
  }
  await app.press("Documents");
  await app.page.getByRole("button", { name: /^second/ }).click();
  await app.shows(panel, [".#"]);
});

test("undo stays in the open document, and brings back no deleted one", async (app) => {
  await app.press("Clear");
  await app.stroke([panel(0, 0), panel(2, 0)]);
  await app.fill("Document name", "first");
  await app.isSaved();
  await app.press("Documents");
  await app.press("New document");
  await app.stroke([panel(1, 0)]);
  await app.isSaved();
  await app.press("Documents");
  await app.page.locator(".documents li", { hasText: "first" }).getByRole("button", { name: "Delete document" }).click();
  // Choosing the document that is open keeps its history.
  await app.page.locator(".document[aria-current=true]").click();
  await app.page.getByRole("dialog").waitFor({ state: "detached" });
  for (let count = 0; count < 4; count++) await app.page.keyboard.press("Control+z");
  await app.shows(panel, ["...."]);
  assert.ok(await app.button("Undo").isDisabled());
  await app.isSaved();
  assert.equal(await app.page.locator(".notices .message:visible").count(), 0);
  await app.press("Documents");
  await app.button("Restore").click();
  await app.page.getByRole("button", { name: /^first/ }).click();
  await app.shows(panel, ["###."]);
});

test("full storage is said plainly, with a download, and saving resumes", async (app) => {
  const session = await app.page.context().newCDPSession(app.page);
  const { origin } = new URL(app.page.url());
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await app.fill("Document name", "precious");
  await notice(app, "storage is full");
  assert.equal(JSON.parse((await app.download("Download my work")).bytes).name, "precious");
  await session.send("Storage.overrideQuotaForOrigin", { origin });
  await app.press("Invert");
  await app.isSaved();
});

test("blocked storage is said plainly, and the page still works", async (app) => {
  await notice(app, "does not let the page use its storage");
  await app.stroke([panel(0, 0)]);
  await app.shows(panel, ["#."]);
}, {
  prepare: (context) =>
    context.addInitScript(() => {
      const refuse = () => {
        throw new DOMException("denied", "SecurityError");
      };
      for (const name of ["indexedDB", "localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get: refuse });
    }),
});

test("an autosave of version 1 opens", async (app) => {
  await store(app, fixture("documents/version-1.ledwire.json"));
  assert.equal(await (await newTab(app)).field("Document name").inputValue(), "Füllstand");
});

test("saved data from a newer version is offered for download and never saved over", async (app) => {
  const newer = '{"format": "ledwire", "version": 5, "new": true}';
  await store(app, newer);
  const tab = await newTab(app);
  await notice(tab, /format version 5.*It is kept/);
  await tab.press("Invert");
  await tab.isSaved();
  await tab.press("Dismiss");
  await tab.press("Documents");
  await tab.page.getByRole("button", { name: /^Old/ }).click();
  assert.equal(String((await tab.download("Download it")).bytes), newer);
});

test("a share link opens the whole document beside the reader's own work", async (app) => {
  await app.fill("Message", "<b>Shared</b>");
  await app.press("Share");
  const link = await app.field("Link").inputValue();
  await app.press("Close");

  const reader = await app.elsewhere();
  await reader.fill("Document name", "my own");
  await reader.isSaved();
  const opened = await newTab(reader, link);
  await eventually(async () => assert.equal(await opened.field("Document name").inputValue(), "sign"));
  assert.deepEqual((await opened.download("Save")).bytes, (await app.download("Save")).bytes);
  await opened.press("Documents");
  await opened.page.getByRole("button", { name: /^my own/ }).waitFor();
});

test("work for another family of display is said to be kept, and no share link carries it", async (app) => {
  await app.fill("Message", "private");
  await app.chooseDevice("tm1637");
  await notice(app, "Your work for a matrix is kept");
  await app.isSaved();
  await app.page.reload();
  await notice(app, "Your work for a matrix is kept");
  await app.press("Share");
  const link = await app.field("Link").inputValue();
  const shared = String(inflateSync(Buffer.from(link.split("=")[1], "base64url")));
  assert.match(shared, /tm1637/);
  assert.doesNotMatch(shared, /private|set_aside/);
  await app.press("Close");
  await app.chooseDevice("p10");
  await eventually(async () => assert.equal(await app.field("Message").inputValue(), "private"));
  assert.equal(await app.page.locator(".notices .message:visible").count(), 0);
});

test("documents of one name keep their labels, whichever was saved last", async (app) => {
  const open = async (label) => {
    await app.press("Documents");
    await app.page.locator(".document", { has: app.page.getByText(label, { exact: true }) }).click();
  };
  await app.press("Clear");
  await app.stroke([panel(0, 0)]);
  await app.isSaved();
  await app.press("Documents");
  await app.press("New document");
  await app.stroke([panel(1, 0)]);
  await app.fill("Document name", "sign");
  await app.isSaved();
  for (const [label, art] of [["sign", "#."], ["sign 2", ".#"], ["sign", "#."]]) {
    await open(label);
    await app.shows(panel, [art]);
    await app.press("Add frame");
    await app.isSaved();
  }
});

test("a link of version 1 opens; one that is cut short, newer, or a bomb is refused", async (app) => {
  const go = (fragment) => app.page.evaluate((fragment) => (location.hash = fragment), fragment);
  const link = fixture("links/version-1.txt").trim();
  const bomb = deflateSync(Buffer.alloc(200 << 20, " ")).toString("base64url");
  for (const [fragment, message] of [[link.slice(0, -40), /damaged or cut short/], ["#doc2=AA", /newer ledwire/], [`#doc1=${bomb}`, /limit of 32 MB/]]) {
    await go(fragment);
    await eventually(async () => assert.match(await app.problem(), message));
  }
  await go(link);
  await eventually(async () => assert.equal(await app.field("Document name").inputValue(), "Füllstand"));
});

testInWholeBrowser("after one visit the page starts offline, can be installed, and picks up a new release", async (app, _, site) => {
  await app.page.waitForFunction(() => navigator.serviceWorker.controller !== null);
  const session = await app.page.context().newCDPSession(app.page);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  assert.deepEqual(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito"), []);

  site.isDown = true;
  await app.page.reload();
  await app.openFile("a.txt", "#.\n..");
  await app.acceptImport("In place of the frames");
  await app.shows(panel, ["........#"]);

  site.isDown = false;
  site.edit = (body) => String(body).replace('"release-', '"release-next').replace("<title>ledwire", "<title>next");
  await app.page.reload();
  await notice(app, "A new version");
  await app.press("Reload");
  await eventually(async () => assert.equal(await app.page.title(), "next"));
  await app.shows(panel, ["........#"]);
}, { serviceWorkers: "allow" });

test("after a panic the user is told, and can download the work", async (app) => {
  // Another profile, because a panic does put errors in the console.
  const doomed = await app.elsewhere();
  await doomed.press("Clear");
  await doomed.stroke([panel(0, 0), panel(3, 0)]);
  const { bytes: saved } = await doomed.download("Save");
  // In one turn, or a list that fills in late would meet the fault before the press does.
  await doomed.button("Add frame").evaluate((button) => {
    document.createElement = (tag) => {
      if (tag === "li") throw new Error("injected");
      return Document.prototype.createElement.call(document, tag);
    };
    button.click();
  });
  const link = doomed.page.getByRole("dialog", { name: "ledwire has stopped" }).getByRole("link", { name: "Download my work" });
  const [download] = await Promise.all([doomed.page.waitForEvent("download"), link.click()]);
  assert.deepEqual(firstFrame(readFileSync(await download.path())), firstFrame(saved));
});

test("a part of the page that cannot be fetched says so, and comes on the next try", async (app, _, site) => {
  const cutOff = await app.elsewhere(undefined, { serviceWorkers: "block" });
  await cutOff.field("Panels wide").waitFor();
  site.isDown = true;
  await cutOff.tab("Code");
  assert.match(await cutOff.problem(), /could not be fetched/);
  site.isDown = false;
  await cutOff.tab("Sign");
  assert.match(String(await cutOff.exported("c")), /SIGN_FRAME_COUNT 4/);
}, IF_SPLIT);

test("the first download alone draws, saves and downloads", async (app) => {
  await app.press("Clear");
  await app.stroke([panel(0, 0), panel(3, 0)]);
  await app.shows(panel, ["####."]);
  await app.isSaved();
  assert.match(firstFrame((await app.download("Save")).bytes).picture.leds, /^8AAA/);
  // What is typed for a drawer that has not arrived runs no shortcuts.
  await app.press("Animate");
  await app.page.keyboard.type("did");
  assert.equal(JSON.parse((await app.download("Save")).bytes).scenes[0].items[0].frames.length, 1);
}, { ...IF_SPLIT, prepare: (context) => context.route(ON_DEMAND, () => {}) });

test("saved work that cannot be read for want of a connection is left as it is", async (app) => {
  const cutOff = await app.elsewhere(undefined, { serviceWorkers: "block" });
  await cutOff.fill("Document name", "mine");
  await cutOff.isSaved();
  await cutOff.page.route(ON_DEMAND, (route) => route.abort());
  await cutOff.page.reload();
  await notice(cutOff, "Your work is under Documents");
  await cutOff.press("Invert");
  await cutOff.isSaved();
  await cutOff.page.unroute(ON_DEMAND);
  await cutOff.press("Documents");
  await cutOff.page.locator(".documents").getByText("mine").waitFor();
}, IF_SPLIT);
