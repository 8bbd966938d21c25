// The page as a user meets it: controls by their labels, LEDs by where they are on the screen.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";
import { serveSite } from "./site.js";

const FEATURES_OFF = [
  // Every new window would load these pages of Chromium's own, and a spare process, on the same cores.
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "SpareRendererForSitePerProcess",
  // The flag replaces Playwright's own list, of which these matter here.
  "AimEnabled",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PaintHolding",
];

export const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };

export const launch = (program = process.env.CHROMIUM) =>
  chromium.launch({
    executablePath: program || execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-background-networking", `--disable-features=${FEATURES_OFF}`],
  });

/**
 * Returns a `test` that gives each case a fresh page, and fails it on any error in the console.
 * Chromium's headless shell is the quicker, but lacks what surrounds a page, such as installing it.
 */
export function pageTests({ needsWholeBrowser = false } = {}) {
  let browser;
  before(async () => (browser = await launch(needsWholeBrowser ? undefined : process.env.HEADLESS_SHELL)));
  after(() => browser.close());
  return (name, run, { prepare, skip, ...options } = {}) =>
    test(name, { skip }, async (t) => {
      const site = await serveSite();
      const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block", ...options });
      t.after(() => context.close().finally(site.close));
      const errors = [];
      context.on("weberror", (error) => errors.push(String(error.error())));
      context.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      context.on("request", (request) => {
        if (!request.url().includes(new URL(site.url).origin)) errors.push(`fetched ${request.url()}`);
      });
      const prepared = await prepare?.(context, t);
      await run(await App.open(context, site.url), prepared, site);
      assert.deepEqual(errors, []);
    });
}

/** Retries until `check` stops throwing. */
export async function eventually(check, timeoutMs = 15_000, pauseMs = 25) {
  for (const deadline = Date.now() + timeoutMs; ; await new Promise((wake) => setTimeout(wake, pauseMs))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export class App {
  static async open(context, url) {
    const app = new App();
    app.page = await context.newPage();
    app.page.setDefaultTimeout(20_000);
    await app.page.goto(url);
    await app.page.locator(".led-area").waitFor();
    await app.page.locator(".first-screen").waitFor({ state: "detached" });
    return app;
  }

  button = (name) => this.page.getByRole("button", { name, exact: true });
  field = (name) => this.page.getByLabel(name, { exact: true }).and(this.page.locator("input, select, textarea"));
  press = (name) => this.button(name).click();
  tab = (name) => this.page.getByRole("tab", { name }).click();
  isSaved = () => this.page.locator(".status-saved", { hasText: /^Saved$/ }).waitFor();
  problem = () => this.page.locator(".message.problem:visible").innerText();

  unfold = (title) => this.page.getByText(title, { exact: true }).evaluate((summary) => (summary.parentElement.open = true));

  /** Brings all the display's settings into view. */
  async settings() {
    await this.tab("Display");
    await this.unfold("Wiring and rare settings");
  }

  /** An example or a blank is replaced without a choice of `destination`. */
  async acceptImport(destination) {
    const accept = this.page.getByRole("dialog").getByRole("button", { name: "Import", exact: true });
    await accept.click({ trial: true });
    if (destination && (await this.button(destination).isVisible())) await this.press(destination);
    await accept.click();
  }

  async chooseDevice(id) {
    await this.page.locator(".device-picker").click();
    await this.page.locator(`[data-device="${id}"]`).click();
  }

  /** Opens the list of fonts, and returns a font's tile. */
  async fontTile(title) {
    const list = this.page.getByRole("dialog", { name: "Choose a font" });
    if (!(await list.isVisible())) {
      await this.tab("Sign");
      await this.page.getByRole("button", { name: /^Font: / }).click();
    }
    return list.locator(".tile", { has: this.page.getByText(title, { exact: true }) });
  }

  chooseFont = async (title) => (await this.fontTile(title)).click();

  /** Opens the picker, and returns the devices that a search leaves in it. */
  async deviceIds(search = "") {
    if (!(await this.field("Search displays").isVisible())) await this.page.locator(".device-picker").click();
    await this.field("Search displays").fill(search);
    return this.page.locator("[data-device]:visible").evaluateAll((tiles) => tiles.map(({ dataset }) => dataset.device));
  }

  /** Another browser profile, which shares no storage with this one, and closes with it. */
  async newProfile(options) {
    const context = await this.page.context().browser().newContext(options);
    this.page.on("close", () => context.close().catch(() => {}));
    return context;
  }

  /** The same page in a new profile. */
  elsewhere = async (url = this.page.url(), options = {}) => App.open(await this.newProfile(options), url);

  async fill(name, value) {
    await this.field(name).fill(String(value));
    await this.field(name).blur();
  }

  /** Screen positions for places given as shares of the box around all LEDs. */
  async locate(places) {
    const area = await this.page.locator(".led-area").boundingBox();
    return places.map(([across, down]) => ({ x: area.x + across * area.width, y: area.y + down * area.height }));
  }

  /** One move event for each place, however far apart they are. */
  async stroke(places, button = "left") {
    const [first, ...rest] = await this.locate(places);
    await this.page.mouse.move(first.x, first.y);
    await this.page.mouse.down({ button });
    for (const { x, y } of rest) await this.page.mouse.move(x, y);
    await this.page.mouse.up({ button });
  }

  /** The canvas's red, green and blue at each place. */
  async colors(places) {
    return this.page.locator(".panel canvas").evaluate((canvas, points) => {
      const box = canvas.getBoundingClientRect();
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d", { willReadFrequently: true });
      copy.drawImage(canvas, 0, 0);
      const pixel = ({ x, y }) => copy.getImageData((x - box.x) * devicePixelRatio, (y - box.y) * devicePixelRatio, 1, 1);
      return points.map((point) => [...pixel(point).data.slice(0, 3)]);
    }, await this.locate(places));
  }

  /** `#` for each place that glows on the canvas, and `.` for each that does not. */
  async glowing(places) {
    const colors = await this.colors(places);
    return colors.map((color) => (Math.max(...color) > 170 ? "#" : ".")).join("");
  }

  /** The canvas as text art. */
  async art(grid, width = grid.width, height = grid.height) {
    const places = Array.from({ length: width * height }, (_, index) => grid(index % width, Math.floor(index / width)));
    return (await this.glowing(places)).match(new RegExp(`.{${width}}`, "g"));
  }

  async shows(grid, rows) {
    await eventually(async () => assert.deepEqual(await this.art(grid, rows[0].length, rows.length), rows));
  }

  async download(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  async exported(format) {
    await this.tab("Code");
    await this.field("Format").selectOption(format);
    return (await this.download("Download")).bytes;
  }

  /** Each exported frame, as rows of text art. */
  async pictures() {
    return String(await this.exported("picture")).trim().split("\n\n").map((picture) => picture.split("\n"));
  }

  async wire() {
    return JSON.parse(await this.exported("wire-json"));
  }

  async openFile(name, content, button = "Open") {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.press(button)]);
    await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  }
}

/** A function from an LED's x and y to its place, on an evenly spaced display. */
export const gridOf = (width, height) =>
  Object.assign((x, y = 0) => [(x + 0.5) / width, (y + 0.5) / height], { width, height });

/** Places on a row of digits, from their dimensions in millimetres; `span` is that of all their LEDs. */
export const digitsOf = (span) => ({
  segmentG: (digit) => [(2.83 + 10 * digit) / span, 0.5],
  point: (digit) => [(6.7 + 10 * digit) / span, 0.94],
});
