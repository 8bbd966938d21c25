// Serves a built site on loopback, under a sub-path, as a static host would.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { filesUnder } from "../../../scripts/site/files.js";

/** The folder under test. */
export const SITE = process.env.LEDWIRE_SITE || fileURLToPath(new URL("../../../dist", import.meta.url));
const BASE = "/some/sub-path/";
const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** The parts of the program that are fetched when first needed. */
export const ON_DEMAND = /\/(split|chunk)_\w+\.wasm$/;

/** Options for a test of those parts, which `scripts/build --quick` does not make. */
export const IF_SPLIT = { skip: existsSync(SITE) && !filesUnder(SITE).some((name) => ON_DEMAND.test(name)) && "this build is in one piece" };

/** Holds back the files that match, until the function that it returns is called. */
export async function holdBack(pageOrContext, files) {
  let arrive;
  const arrived = new Promise((resolve) => (arrive = resolve));
  await pageOrContext.route(files, (route) => arrived.then(() => route.continue()));
  return arrive;
}

/** Set `isDown` to drop every connection, or `edit` to change the pages and scripts that are served. */
export async function serveSite(folder = SITE, { isGzipped = false } = {}) {
  if (!existsSync(join(folder, "index.html"))) throw new Error(`there is no page in ${folder}; run scripts/build, or set LEDWIRE_SITE`);
  const site = { isDown: false, edit: (body) => body };
  const gzipped = {};
  const server = createServer(async (request, response) => {
    if (site.isDown) return request.destroy();
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname.slice(BASE.length) || "index.html";
    const body = pathname.startsWith(BASE) && (await readFile(join(folder, name)).catch(() => null));
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "text/plain", ...(isGzipped && { "content-encoding": "gzip" }) });
    const edited = body && /\.(html|js)$/.test(name) ? site.edit(body) : body || "";
    response.end(isGzipped ? (gzipped[name] ??= gzipSync(edited, { level: 9 })) : edited);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  site.url = `http://127.0.0.1:${server.address().port}${BASE}`;
  site.close = () => server.close().closeAllConnections();
  return site;
}
