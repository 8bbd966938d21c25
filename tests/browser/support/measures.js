// What the page's benchmark measures. Each function gets a page that has just started, and returns one figure.

import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { JOBS, noiseDocument, percentile } from "./jobs.js";

/** Runs in the page, before the app. */
export function instrument() {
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
  // Both the first screen's canvas and the program's take a stroke from their first frame.
  window.painted = window.whenShown(() => document.querySelector(".panel canvas")?.offsetWidth > 10);
  window.drawable = window.whenShown(() => document.querySelector(".led-area")?.offsetWidth > 10);
}

/** Runs in the page after `instrument`. It draws across the display as soon as that is painted. */
export function drawAtOnce() {
  window.drawn = window.painted.then(() => {
    const canvas = document.querySelector(".panel canvas");
    const before = canvas.toDataURL();
    const { x, y, width, height } = canvas.getBoundingClientRect();
    for (const [type, share] of [["pointerdown", 0.3], ["pointermove", 0.7], ["pointerup", 0.7]]) {
      const place = { clientX: x + share * width, clientY: y + height / 2 };
      canvas.dispatchEvent(new PointerEvent(type, { ...place, bubbles: true, pointerId: 1, pointerType: "mouse", buttons: 1 }));
    }
    return window.whenShown(() => canvas.toDataURL() !== before);
  });
}

/** Returns a function that gives the gzipped size of all that the context has fetched since. */
export function countKilobytes(context) {
  const bodies = [];
  context.on("response", (response) => bodies.push(response.body()));
  return async () => (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body, { level: 9 }).length, 0) / 1000;
}

async function showCode(app) {
  await app.tab("Code");
  await app.field("Format").selectOption("c");
  await sleep(1500);
}

/** Opens the job with the code in view, and returns a DevTools session and a reader of the main thread's figures. */
async function open(app, job) {
  await app.openFile("job.ledwire.json", noiseDocument(job));
  await app.page.getByText(`${job.frames} frames`).first().waitFor();
  await showCode(app);
  return watch(app);
}

async function watch(app) {
  const session = await app.page.context().newCDPSession(app.page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  const metric = async (name) => (await session.send("Performance.getMetrics")).metrics.find((metric) => metric.name === name).value;
  return { session, metric };
}

async function megabytes(app) {
  const { metric } = await watch(app);
  return ((await app.page.evaluate(() => window.wasmMemory.buffer.byteLength)) + (await metric("JSHeapTotalSize"))) / 1e6;
}

export const timeUntilDrawable = (app) => app.page.evaluate(() => window.drawable);

export async function pointer(app, job) {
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

export async function ignoredPointer(app) {
  await app.page.evaluate(() => addEventListener("pointermove", (event) => event.stopPropagation(), true));
  return pointer(app, JOBS[0]);
}

export async function playback(app, job) {
  await open(app, job);
  return framesASecond(app);
}

/** From dropping the file to the first screen frame with its scenes. */
export async function openPlaylist(app, playlist) {
  return app.page.evaluate(async (text) => {
    const files = new DataTransfer();
    files.items.add(new File([text], "playlist.ledwire.json"));
    const start = performance.now();
    document.body.dispatchEvent(new DragEvent("drop", { bubbles: true, dataTransfer: files }));
    return (await window.whenShown(() => document.querySelectorAll(".block").length > 2)) - start;
  }, playlist);
}

export async function framesASecond(app) {
  await app.press("Play");
  return app.page.evaluate(async () => {
    let drawn = 0;
    let isNew = false;
    // The panel is cleared only when it has something else to show.
    const context = document.querySelector(".panel canvas").getContext("2d");
    const clear = context.clearRect.bind(context);
    context.clearRect = (...area) => {
      isNew = true;
      clear(...area);
    };
    for (const end = performance.now() + 5000; performance.now() < end; await new Promise(requestAnimationFrame)) {
      if (isNew) drawn += 1;
      isNew = false;
    }
    return drawn / 5;
  });
}

export async function hundredImages(app) {
  await open(app, { panels: "4x2", frames: 2 });
  // Opening the file started the worker, and a reload ends it.
  await app.isSaved();
  await app.page.reload();
  await showCode(app);
  return app.page.evaluate(async (noise) => {
    const files = new DataTransfer();
    const canvas = new OffscreenCanvas(128, 32);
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

export async function undoMemory(app) {
  await open(app, JOBS[1]);
  await app.page.locator(".panel canvas").focus();
  for (let step = 0; step < 1000; step++) for (const key of "i.") await app.page.keyboard.press(key);
  return megabytes(app);
}

/** By its path, as the file is too long to pass to the browser. */
export async function openLongFile(app, { path, frames }) {
  const [chooser] = await Promise.all([app.page.waitForEvent("filechooser"), app.press("Open")]);
  await chooser.setFiles(path);
  await app.page.getByText(`${frames} frames`).first().waitFor({ timeout: 120_000 });
  await app.isSaved();
  return megabytes(app);
}
