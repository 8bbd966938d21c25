// The page's size and speed in headless Chromium, by turns with the released page in LEDWIRE_RELEASED_SITE.
// Arguments choose the figures whose names contain them. docs/performance.md gives the method.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { App, launch } from "./support/app.js";
import { JOBS, longPlaylist, percentile, playlistWithConditions, writeColorNoise } from "./support/jobs.js";
import * as measures from "./support/measures.js";
import { ON_DEMAND, serveSite } from "./support/site.js";

const browser = await launch();
const today = await serveSite();
const released = await serveSite(process.env.LEDWIRE_RELEASED_SITE);
const wanted = process.argv.slice(2);

const PHONE_LINK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 200_000 };

async function inFreshProfile(site, measure, prepare, link) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  await context.addInitScript(measures.instrument);
  await prepare?.(context);
  const app = Object.assign(new App(), { page: await context.newPage() });
  if (link) {
    const session = await context.newCDPSession(app.page);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", link);
  }
  // Neither setting a profile up nor Playwright's own scripts in the page should overlap the start.
  await sleep(500);
  await app.page.goto(site.url);
  await sleep(1000);
  const figure = await measure(app);
  await context.close();
  return figure;
}

function kilobytes(site, isHeldBack) {
  let total;
  const listen = (context) => {
    total = measures.countKilobytes(context);
    return context.route(isHeldBack, () => {});
  };
  return inFreshProfile(site, (app) => app.page.evaluate(() => window.drawable).then(total), listen);
}

const rounded = (figure) => figure.toFixed(figure < 30 ? 1 : 0);
const median = (figures) => percentile(figures, 50);
const spread = (figures, unit) => `${rounded(median(figures))} ${unit} (${rounded(Math.min(...figures))} to ${rounded(Math.max(...figures))})`;

/** The sites take turns, so that a slow spell of the machine falls on both alike. */
async function report(what, unit, runs, sites, figureOf) {
  if (wanted.length > 0 && !wanted.some((words) => what.includes(words))) return;
  const figures = sites.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [index, site] of sites.entries()) figures[index].push(await figureOf(site));
  }
  const [now, then] = figures;
  const comparison = then ? `; the release ${spread(then, unit)}; ratio ${(median(now) / median(then)).toFixed(2)}` : "";
  console.log(`${what}: ${spread(now, unit)}${comparison}`);
}

const compare = (what, unit, runs, measure) => report(what, unit, runs, [today, released], (site) => inFreshProfile(site, measure));
const alone = (what, unit, runs, measure) => report(what, unit, runs, [today], (site) => inFreshProfile(site, measure));

await report("bytes of the whole first screen", "KB", 1, [today, released], (site) => kilobytes(site, () => false));
await report("bytes until drawable", "KB", 1, [today, released], (site) => kilobytes(site, ON_DEMAND));
await compare("time until drawable", "ms", 15, measures.timeUntilDrawable);
const gzipped = await Promise.all([undefined, process.env.LEDWIRE_RELEASED_SITE].map((folder) => serveSite(folder, { isGzipped: true })));
for (const [what, moment, prepare] of [
  ["the display is painted", "painted"],
  ["a stroke is drawn", "drawn", (context) => context.addInitScript(measures.drawAtOnce)],
  ["the program runs", "drawable"],
]) {
  await report(`on a phone's link, until ${what}`, "ms", 5, gzipped, (site) => inFreshProfile(site, (app) => app.page.evaluate((name) => window[name], moment), prepare, PHONE_LINK));
}
gzipped.forEach((site) => site.close());
for (const job of JOBS) await compare(`a pointer move, ${job.name}`, "ms", 9, (app) => measures.pointer(app, job));
await alone("a move that the page ignores", "ms", 3, measures.ignoredPointer);
await compare("100 PNGs to code", "ms", 7, measures.hundredImages);
for (const job of JOBS) await compare(`playback, ${job.name}`, "frames a second", 3, (app) => measures.playback(app, job));
await alone("memory after 1,000 undo steps", "MB", 1, measures.undoMemory);

for (const [name, playlist] of [["20 scenes", longPlaylist()], ["200 scenes with conditions", playlistWithConditions()]]) {
  const open = (app) => measures.openPlaylist(app, playlist);
  await alone(`${name}, opening`, "ms", 3, open);
  await alone(`${name}, playing`, "frames a second", 3, (app) => open(app).then(() => measures.framesASecond(app)));
}

const folder = mkdtempSync(join(tmpdir(), "ledwire-"));
for (const frames of [300, 3000]) {
  const job = { path: join(folder, "job.ledwire.json"), frames };
  writeColorNoise(job);
  const open = (app) => measures.openLongFile(app, job);
  await alone(`colour, ${frames} frames, memory`, "MB", 1, open);
  await alone(`colour, ${frames} frames, playing`, "frames a second", 3, (app) => open(app).then(() => measures.framesASecond(app)));
}
rmSync(folder, { recursive: true });

await browser.close();
today.close();
released.close();
