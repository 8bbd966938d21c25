// The service worker. It keeps one whole release, so that a page never mixes the files of two.

/* global BUILT_RELEASE -- scripts/build defines it; under Trunk every request goes to the network. */
const release = typeof BUILT_RELEASE === "undefined" ? { name: "development", upFront: [], onFirstUse: [] } : BUILT_RELEASE;

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Other copies of ledwire may share this origin.
const PREFIX = `ledwire ${worker.registration.scope} `;
const CACHE = PREFIX + release.name;

worker.addEventListener("install", (event) => {
  const requests = release.upFront.map((file) => new Request(file, { cache: "no-cache" }));
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(requests)));
});

worker.addEventListener("activate", (event) => {
  const isOld = (/** @type {string} */ name) => name.startsWith(PREFIX) && name !== CACHE;
  const cleaned = caches.keys().then((names) => Promise.all(names.filter(isOld).map((name) => caches.delete(name))));
  event.waitUntil(cleaned.then(() => worker.clients.claim()));
});

worker.addEventListener("message", () => worker.skipWaiting());

worker.addEventListener("fetch", (event) => event.respondWith(respond(event)));

/** @param {FetchEvent} event */
async function respond(event) {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname.replace(/\/$/, "/index.html");
  const stored = await caches.match(address, { cacheName: CACHE });
  if (stored) return stored;

  const isWorthKeeping = release.onFirstUse.some((path) => `${address}/`.startsWith(`${worker.registration.scope}${path}/`));
  if (!isWorthKeeping) return fetch(event.request);
  const response = await fetch(address, { cache: "no-cache" });
  if (response.ok) {
    const copy = response.clone();
    event.waitUntil(caches.open(CACHE).then((cache) => cache.put(address, copy)));
  }
  return response;
}
