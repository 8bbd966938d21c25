// What a visitor sees, and can do, while the program is still on its way.

import assert from "node:assert/strict";
import { App, PHONE, eventually, gridOf, pageTests } from "./support/app.js";
import { IF_SPLIT, ON_DEMAND, holdBack } from "./support/site.js";

const test = pageTests();

/** Opens the page with its program held back until `takeOver` is called. */
async function waiting(context, url) {
  const app = Object.assign(new App(), { page: await context.newPage() });
  const arrive = await holdBack(app.page, "**/ledwire_bg.wasm");
  await app.page.goto(url, { waitUntil: "commit" });
  const takeOver = async () => {
    arrive();
    await app.page.locator(".led-area").waitFor();
    await app.page.locator(".first-screen").waitFor({ state: "detached" });
  };
  return { app, takeOver };
}

const newProfile = (opened, options) => opened.newProfile({ serviceWorkers: "block", ...options });
const newVisitor = async (opened, url, options) => waiting(await newProfile(opened, options), url);

/** Of each control, and of all that is painted on the display's canvas. */
const places = (app) =>
  app.page.evaluate(() => {
    const canvas = document.querySelector(".panel canvas");
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const pixels = (count, step, first) => Array.from({ length: count }, (_, index) => data[4 * (first + index * step) + 3] > 128);
    const lines = [pixels(canvas.width, 1, (canvas.height >> 1) * canvas.width), pixels(canvas.height, canvas.width, canvas.width >> 1)];
    const boxes = [...document.querySelectorAll("button, input, textarea, canvas")].map((control) => control.getBoundingClientRect());
    return [...lines.flatMap((line) => [line.indexOf(true), line.lastIndexOf(true)]), ...boxes.filter(({ width }) => width > 0).flatMap(({ x, y, width, height }) => [x, y, width, height])];
  });

for (const options of [{ viewport: { width: 1440, height: 900 } }, { viewport: { width: 1024, height: 768 } }, { ...PHONE, deviceScaleFactor: 2 }]) {
  test(`nothing moves as the program takes over, at ${options.viewport.width} px`, async (opened, _, site) => {
    const { app, takeOver } = await newVisitor(opened, site.url, options);
    await eventually(async () => assert.ok((await places(app))[0] > 0));
    const before = await places(app);
    await takeOver();
    const after = await places(app);
    assert.equal(after.length, before.length);
    assert.deepEqual(after.flatMap((place, index) => (Math.abs(place - before[index]) > 1 ? [[index, before[index], place]] : [])), []);
  }, IF_SPLIT);
}

test("a stroke that is made before the program comes shows at once, and is kept", async (opened, _, site) => {
  const { app, takeOver } = await newVisitor(opened, site.url, { viewport: { width: 1440, height: 900 } });
  const canvas = app.page.locator(".panel canvas");
  await canvas.waitFor();
  const [from, to] = await opened.locate([0, 3].map((x) => gridOf(32, 16)(x, 0)));
  const painted = () => canvas.evaluate((own) => own.toDataURL());
  await eventually(async () => assert.ok((await places(app))[0] > 0));
  const before = await painted();
  await app.page.mouse.move(from.x, from.y);
  await app.page.mouse.down();
  await app.page.mouse.move(to.x, to.y);
  await app.page.mouse.up();
  assert.notEqual(await painted(), before);
  await takeOver();
  assert.match((await app.pictures())[0][0], /^#{4}\.+$/);
}, IF_SPLIT);

test("a message that is begun before the program comes is finished after it", async (opened, _, site) => {
  const { app, takeOver } = await newVisitor(opened, site.url);
  await app.field("Message").pressSequentially("Op");
  await takeOver();
  await app.button("Scene 1: Op").waitFor();
  await app.page.keyboard.type("en");
  await app.button("Scene 1: Open").waitFor();
}, IF_SPLIT);

test("a new visitor gets the first screen though its script comes after the program has made the database", async (opened, _, site) => {
  const context = await newProfile(opened);
  const arrive = await holdBack(context, "**/first-screen.js");
  const { app } = await waiting(context, site.url);
  await eventually(async () => assert.deepEqual(await app.page.evaluate(async () => (await indexedDB.databases()).map(({ name }) => name)), ["ledwire"]));
  arrive();
  await eventually(async () => assert.ok((await places(app))[0] > 0));
}, IF_SPLIT);

test("the program starts though the first screen's script cannot be fetched", async (opened, _, site) => {
  const context = await newProfile(opened);
  await context.route("**/first-screen.js", (route) => route.abort());
  const app = await App.open(context, site.url);
  await app.fill("Message", "Open");
  await app.button("Scene 1: Open").waitFor();
}, IF_SPLIT);

test("one who returns, or who follows a link, is not shown the example", async (opened, _, site) => {
  await opened.fill("Message", "Mine");
  await opened.isSaved();
  for (const [context, url] of [[opened.page.context(), site.url], [await newProfile(opened), `${site.url}#doc1=x`]]) {
    await context.addInitScript(() => new MutationObserver(() => (window.wasShown ||= Boolean(document.querySelector(".first-screen")))).observe(document, { childList: true, subtree: true }));
    const { app, takeOver } = await waiting(context, url);
    await app.page.locator("#loading").waitFor();
    await takeOver();
    assert.equal(await app.page.evaluate(() => window.wasShown), false);
  }
}, IF_SPLIT);

test("edits that are made before their code comes take effect in order", async (app) => {
  const arrive = await holdBack(app.page, ON_DEMAND);
  const panel = gridOf(32, 16);
  await app.press("Clear");
  await app.stroke([panel(0, 0), panel(1, 0)]);
  await app.press("Add frame");
  await app.stroke([panel(0, 0), panel(3, 0)]);
  await app.field("Message").pressSequentially("Open");
  assert.equal(await app.button("Frame 2").count(), 0);
  arrive();
  await app.button("Scene 1: Open").waitFor();
  assert.equal(await app.field("Message").inputValue(), "Open");
  await app.press("Undo");
  assert.deepEqual((await app.pictures()).map(([top]) => top.slice(0, 5)), ["##...", "####."]);
}, IF_SPLIT);

test("a starting point opens though its tab is left before its code comes", async (app) => {
  const arrive = await holdBack(app.page, ON_DEMAND);
  await app.press("Opening hours");
  await app.tab("Code");
  arrive();
  await app.button("Scene 1: OPEN").waitFor();
}, IF_SPLIT);

test("a message whose code cannot be fetched stays in its box, until the connection is back", async (opened) => {
  const app = await opened.elsewhere(undefined, { serviceWorkers: "block" });
  await app.page.route(ON_DEMAND, (route) => route.abort());
  await app.field("Message").pressSequentially("Ope");
  assert.match(await app.problem(), /Check the connection/);
  await app.page.unroute(ON_DEMAND);
  await app.page.keyboard.type("n");
  await app.button("Scene 1: Open").waitFor();
}, IF_SPLIT);
