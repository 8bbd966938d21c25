// The page around the editor: shortcuts, the header and the theme.

import assert from "node:assert/strict";
import { PHONE, eventually, pageTests } from "./support/app.js";

const test = pageTests();

test("shortcuts work from every control that does not need the keys", async (app) => {
  const frames = app.page.locator(".card");
  await frames.first().waitFor();
  const addsFrame = async (control) => {
    const before = await frames.count();
    await control.press("n");
    await eventually(async () => assert.equal(await frames.count(), before + 1, String(control)));
  };
  await app.tab("Display");
  await addsFrame(app.field("Brightness"));
  await app.tab("Code");
  await addsFrame(app.page.getByRole("tab", { name: "Code" }));
  await app.tab("Sign");
  await app.page.getByRole("tab", { name: "Sign" }).press("t");
  await app.page.locator("textarea:focus").waitFor();

  await app.field("Document name").press("n");
  assert.match(await app.field("Document name").inputValue(), /nsign|signn/);
  const before = await app.wire();
  await app.page.getByRole("tab", { name: "Code" }).press("Shift+ArrowLeft");
  assert.deepEqual(await app.wire(), before);
  assert.equal(before.frames.length, 6);
});

test("what is typed in a list, or after ticking a box, runs no shortcut but those with Ctrl", async (app) => {
  await app.fill("Message", "Hi");
  const saved = async () => String((await app.download("Save")).bytes);
  const before = await saved();
  await app.field("Inverted").check();
  for (const key of ["n", "d", "Backspace", "Shift+N"]) await app.page.keyboard.press(key);
  await app.page.keyboard.press("Control+z");
  assert.equal(await saved(), before);

  await app.field("Scroll").press("n");
  await eventually(async () => assert.equal(await app.field("Scroll").inputValue(), "No"));
  assert.equal(await app.page.locator(".items li").count(), 1);
});

test("in a laptop's window every tool is in view, and the last step keeps to one line", async (app) => {
  await app.button("Get the code").waitFor();
  assert.equal(await app.page.locator(".toolbar").evaluate((tools) => tools.scrollHeight - tools.clientHeight), 0);
  const [code, leds] = await Promise.all(["Get the code", "Show on LEDs"].map((name) => app.button(name).boundingBox()));
  assert.equal(code.y, leds.y);
}, { viewport: { width: 1024, height: 700 } });

test("the header holds its controls apart at every width, in one row where there is room", async (app) => {
  await app.chooseDevice("ht16k33-8x8-bicolor");
  for (const width of [320, 360, 390, 420, 421, 540, 700, 701, 768, 820, 821, 1024, 1180, 1181, 1440]) {
    await app.page.setViewportSize({ width, height: 900 });
    const boxes = await app.page.locator(".header :is(img, button, input)").evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
    const rows = Object.values(boxes.reduce((rows, box) => {
      (rows[Math.floor((box.top + box.height / 2) / 44)] ??= []).push(box);
      return rows;
    }, {}));
    assert.equal(rows.length, width > 700 ? 1 : 2, `rows at ${width} px`);
    for (const row of rows) {
      assert.ok(row.every((box, index) => box.left >= (row[index - 1]?.right ?? 0)), `overlap at ${width} px`);
      assert.ok(row.at(-1).right <= width - 8, `cut off at ${width} px`);
    }
  }
});

/** Runs in the page. */
function holdFrames() {
  // One who returns sees the program's own start, with no copy of the first screen over it.
  indexedDB.databases = async () => [{ name: "ledwire" }];
  const request = requestAnimationFrame;
  const released = new Promise((resolve) => (window.releaseFrames = resolve));
  window.requestAnimationFrame = (callback) => void released.then(() => request(callback));
}

for (const [name, options] of [["a desktop", {}], ["a phone", PHONE]]) {
  test(`on ${name}, the display stays where it is as the rest of the page arrives`, async (app) => {
    const area = () => app.page.locator(".led-area").boundingBox();
    await eventually(async () => assert.ok((await area()).width > 100));
    const before = await area();
    assert.equal(await app.field("Message").count(), 0);
    await app.page.evaluate(() => window.releaseFrames());
    await app.field("Message").waitFor();
    await app.button("Play").waitFor();
    assert.deepEqual(await area(), before);
  }, { ...options, prepare: (context) => context.addInitScript(holdFrames) });
}

const hasTheme = (app, theme) =>
  eventually(async () => {
    const background = await app.page.locator(".header").evaluate((header) => getComputedStyle(header).backgroundColor);
    assert.equal(background === "rgb(255, 255, 255)" ? "light" : "dark", theme);
    assert.equal(await app.button("Dark theme").getAttribute("aria-pressed"), String(theme === "dark"));
  });

test("the theme follows the system until the user chooses the other", async (app) => {
  await hasTheme(app, "light");
  await app.page.emulateMedia({ colorScheme: "dark" });
  await hasTheme(app, "dark");
  await app.press("Dark theme");
  await app.page.reload();
  await hasTheme(app, "light");
  await app.press("Dark theme");
  await app.page.emulateMedia({ colorScheme: "light" });
  await hasTheme(app, "light");
}, { colorScheme: "light" });

for (const [stored, system] of [["dark", "light"], ["light", "dark"]]) {
  test(`the first release's stored "${stored}" gives the light theme on a ${system} system`, async (app) => {
    await app.page.evaluate((theme) => localStorage.setItem("ledwire-theme", theme), stored);
    await app.page.reload();
    await hasTheme(app, "light");
  }, { colorScheme: system });
}
