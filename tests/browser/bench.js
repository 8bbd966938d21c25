// The release build's size and speed in headless Chromium. docs/performance.md gives the method.

import { randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { App, launch } from "./support/app.js";
import { JOBS, longPlaylist, noiseDocument, percentile } from "./support/jobs.js";
import { ON_DEMAND, serveSite } from "./support/site.js";

const [browser, site] = [await launch(), await serveSite()];
const playlist = longPlaylist();
const report = (what, figure) => console.log(`${what}: ${figure}`);

/** Runs in the page, before the app. */
function instrument() {
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = async (...args) => {
    const made = await instantiate(...args);
    window.wasmMemory ??= made.instance.exports.memory;
    return made;
  };
  /** Resolves with the time of the first frame that is drawn once `find` finds something. */
  window.whenShown = (find) =>
    new Promise((shown) => {
      const look = () => (find() ? setTimeout(() => shown(performance.now())) : requestAnimationFrame(look));
      requestAnimationFrame(look);
    });
  window.drawable = window.whenShown(() => document.querySelector(".led-area")?.offsetWidth > 10);
}

async function inFreshProfile(measure, prepare) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  await context.addInitScript(instrument);
  await prepare?.(context);
  const app = Object.assign(new App(), { page: await context.newPage() });
  // Neither setting a profile up nor Playwright's own scripts in the page should overlap the start.
  await sleep(500);
  await app.page.goto(site.url);
  await sleep(1000);
  const result = await measure(app);
  await context.close();
  return result;
}

/** How long a virtual machine's host has kept its cores from it, where Linux says. */
async function stolenTicks() {
  const totals = await readFile("/proc/stat", "utf8").catch(() => "");
  return Number(totals.split(/\s+/)[8] ?? 0);
}

/** The cases take turns, so that a busy spell of the machine falls on all of them alike. */
async function repeat(count, unit, cases) {
  const results = Object.entries(cases).map(([what, measure]) => ({ what, measure, runs: [] }));
  for (let round = 0; round < count; round++) {
    for (const { measure, runs } of results) {
      const before = await stolenTicks();
      runs.push({ figure: await inFreshProfile(measure), stolen: (await stolenTicks()) - before });
    }
  }
  const shown = (figure) => figure.toFixed(figure < 30 ? 1 : 0);
  for (const { what, runs } of results) {
    const figures = runs.sort((a, b) => a.stolen - b.stolen).map(({ figure }) => figure);
    const [all, calmest] = [figures, figures.slice(0, Math.max(3, count / 3))].map((some) => shown(percentile(some, 50)));
    report(what, `${all} ${unit} (${shown(Math.min(...figures))} to ${shown(Math.max(...figures))}); ${calmest} in the calmest runs`);
  }
}

const forEachJob = (what, measure) => Object.fromEntries(JOBS.map((job) => [`${what}, ${job.name}`, (app) => measure(app, job)]));

/** Opens the job with the code in view, and returns a DevTools session and a reader of the main thread's figures. */
async function open(app, job) {
  await app.openFile("job.ledwire.json", noiseDocument(job));
  await app.page.getByText(`${job.frames} frames`).first().waitFor();
  await app.tab("Code");
  await sleep(1500);
  const session = await app.page.context().newCDPSession(app.page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const metric = async (name) => (await session.send("Performance.getMetrics")).metrics.find((metric) => metric.name === name).value;
  return { session, metric };
}

async function download(what, isHeldBack) {
  const bodies = [];
  const listen = async (context) => {
    await context.route(isHeldBack, () => {});
    context.on("response", (response) => bodies.push(response.body()));
  };
  await inFreshProfile((app) => app.page.evaluate(() => window.drawable).then(() => Promise.all(bodies)), listen);
  const sizes = (await Promise.all(bodies)).map((body) => gzipSync(body, { level: 9 }).length);
  report(`bytes until ${what}, gzipped`, `${(sizes.reduce((sum, size) => sum + size) / 1000).toFixed(0)} KB`);
}

async function pointer(app, job) {
  const { session, metric } = await open(app, job);
  const places = await app.locate(Array.from({ length: 150 }, (_, step) => [((step * 3) % 64) / 64 + 0.005, 0.01 + step / 160]));
  await app.page.mouse.move(places[0].x, places[0].y);
  await app.page.mouse.down();
  const work = [];
  let before = await metric("TaskDuration");
  for (const { x, y } of places.slice(1)) {
    // Playwright's own move runs scripts in the page, which would be counted too.
    await session.send("Input.dispatchMouseEvent", { type: "mouseMoved", button: "left", buttons: 1, x, y });
    await sleep(20);
    const after = await metric("TaskDuration");
    work.push((after - before) * 1000);
    before = after;
  }
  return percentile(work, 95);
}

async function ignoredPointer(app) {
  await app.page.evaluate(() => addEventListener("pointermove", (event) => event.stopPropagation(), true));
  return pointer(app, JOBS[0]);
}

const longestTasks = [];

async function playback(app, job) {
  await open(app, job);
  return framesASecond(app);
}

/** From dropping the file to the first screen frame with its scenes. */
async function openPlaylist(app) {
  return app.page.evaluate(async (text) => {
    const files = new DataTransfer();
    files.items.add(new File([text], "playlist.ledwire.json"));
    const start = performance.now();
    document.body.dispatchEvent(new DragEvent("drop", { bubbles: true, dataTransfer: files }));
    return (await window.whenShown(() => document.querySelectorAll(".block").length === 20)) - start;
  }, playlist);
}

async function framesASecond(app) {
  await app.press("Play");
  const { drawn, longest } = await app.page.evaluate(async () => {
    let [drawn, longest, isNew] = [0, 0, false];
    // The panel is cleared only when it has something else to show.
    const context = document.querySelector(".panel canvas").getContext("2d");
    const clear = context.clearRect.bind(context);
    context.clearRect = (...area) => {
      isNew = true;
      clear(...area);
    };
    new PerformanceObserver((list) => (longest = Math.max(longest, ...list.getEntries().map((task) => task.duration)))).observe({ type: "longtask" });
    for (const end = performance.now() + 5000; performance.now() < end; await new Promise(requestAnimationFrame)) {
      [drawn, isNew] = [drawn + isNew, false];
    }
    return { drawn, longest };
  });
  longestTasks.push(longest);
  return drawn / 5;
}

async function hundredImages(app) {
  await open(app, { panels: "4x2", frames: 2 });
  return app.page.evaluate(async (noise) => {
    const [files, canvas] = [new DataTransfer(), new OffscreenCanvas(128, 32)];
    for (let index = 0; index < 100; index++) {
      const pixels = new ImageData(128, 32);
      pixels.data.forEach((_, at) => (pixels.data[at] = at % 4 === 3 || noise[(at >> 2) + index] & 1 ? 255 : 0));
      canvas.getContext("2d").putImageData(pixels, 0, 0);
      files.items.add(new File([await canvas.convertToBlob()], `${index}.png`));
    }
    const start = performance.now();
    document.body.dispatchEvent(new DragEvent("drop", { bubbles: true, dataTransfer: files }));
    const accept = () => document.querySelector("dialog[open] .primary:enabled");
    await window.whenShown(accept);
    accept().click();
    return (await window.whenShown(() => /(^|\D)102 frames/.test(document.querySelector(".status").textContent))) - start;
  }, [...randomBytes(128 * 32 + 100)]);
}

async function undoMemory(app) {
  const { metric } = await open(app, JOBS[1]);
  await app.page.locator(".panel canvas").focus();
  for (let step = 0; step < 1000; step++) for (const key of "i.") await app.page.keyboard.press(key);
  const bytes = (await app.page.evaluate(() => window.wasmMemory.buffer.byteLength)) + (await metric("JSHeapTotalSize"));
  report("memory after 1,000 undo steps at 1,000 frames", `${(bytes / 1e6).toFixed(0)} MB`);
}

await download("drawable", ON_DEMAND);
await download("the Sign tab shows too", () => false);
await repeat(27, "ms", { "time until drawable": (app) => app.page.evaluate(() => window.drawable) });
await repeat(5, "ms", { ...forEachJob("pointer move", pointer), "pointer move that the page ignores": ignoredPointer });
await repeat(5, "frames a second", forEachJob("playback", playback));
await repeat(5, "ms", { "opening 20 scenes of 500 characters on 16 panels": openPlaylist });
await repeat(5, "frames a second", { "playing them": (app) => openPlaylist(app).then(() => framesASecond(app)) });
report("playback runs with a task over 50 ms", longestTasks.filter(Boolean).map((ms) => `${ms} ms`).join(", ") || "none");
await repeat(15, "ms", { "100 PNGs to visible code": hundredImages });
await inFreshProfile(undoMemory);
await browser.close();
site.close();
