// Runs the built page in Chromium, and keeps what a new visitor sees as HTML. web/first-screen.js shows it.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "node-html-parser";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

/** No request leaves the browser: each is answered from the site's folder. */
const ADDRESS = "http://localhost/";

/** Returns a `<template>`. @param {string} site */
export async function captureFirstScreen(site) {
  const executablePath = process.env.HEADLESS_SHELL || process.env.CHROMIUM || execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-background-networking"] });
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
    page.setDefaultTimeout(120_000);
    await page.route("**", (route) => route.fulfill({ path: join(site, route.request().url().slice(ADDRESS.length) || "index.html") }));
    await page.goto(ADDRESS);
    for (const part of [".stage textarea", ".starters canvas[width]", ".strip canvas[width]"]) await page.locator(part).first().waitFor();
    const markup = await markupOf(page);
    const display = JSON.stringify(await displayOf(page)).replaceAll('"', "&quot;");
    return `<template id="first-screen" data-display="${display}">${markup}</template>`;
  } finally {
    await browser.close();
  }
}

/** @param {Page} page */
async function markupOf(page) {
  const live = await page.locator(".workbench").evaluate((workbench) => {
    workbench.querySelectorAll("input").forEach((input) => input.setAttribute("value", input.value));
    return workbench.outerHTML;
  });
  const html = parse(live.replaceAll("<!---->", ""));
  html.querySelectorAll(".marker, dialog, [hidden]").forEach((unseen) => unseen.remove());
  for (const element of html.querySelectorAll("*")) {
    // The page's policy allows no style attribute, so its script sets them.
    if (element.getAttribute("style")) element.setAttribute("data-style", String(element.getAttribute("style")));
    for (const name of ["style", "id", "title"]) element.removeAttribute(name);
  }
  return html.toString();
}

/** The example's size, from its document, and its colours, from the canvas. @param {Page} page */
async function displayOf(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Save", exact: true }).click()]);
  const { width, height } = JSON.parse(readFileSync(await download.path(), "utf8")).scenes[0].items[0].frames[0].picture;
  return page.locator(".panel").evaluate((panel, [columns, rows]) => {
    const [canvas, area] = [/** @type {HTMLCanvasElement} */ (panel.firstElementChild), /** @type {Element} */ (panel.querySelector(".led-area"))];
    const [all, leds] = [canvas.getBoundingClientRect(), area.getBoundingClientRect()];
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    const cell = leds.width / columns;
    const at = (/** @type {number} */ x, /** @type {number} */ y) => context.getImageData(leds.x - all.x + x * cell, leds.y - all.y + y * cell, 1, 1).data;
    const css = (/** @type {Uint8ClampedArray} */ color) => `rgb(${color.slice(0, 3)})`;
    const centres = Array.from({ length: columns * rows }, (_, index) => at((index % columns) + 0.5, Math.floor(index / columns) + 0.5));
    const marks = centres.map(([red]) => (red > 128 ? "#" : ".")).join("");
    let bezel = 0;
    while (at(-(bezel + 1) / cell, rows / 2)[3] > 128) bezel += 1;
    const [lit, unlit] = ["#", "."].map((mark) => css(centres[marks.indexOf(mark)]));
    return { columns, rows, marks, lit, unlit, housing: css(at(-1 / cell, 0.5)), bezel: Math.round((20 * bezel) / cell) / 20 };
  }, [width, height]);
}
