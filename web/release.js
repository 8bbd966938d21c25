// Installs the service worker that makes the page work offline, and notices a new release.

/** @param {() => void} onReady */
export async function watchForRelease(onReady) {
  const registration = await navigator.serviceWorker?.register("offline.js").catch(() => {});
  if (!registration) return;
  const check = () => registration.waiting && navigator.serviceWorker.controller && onReady();
  const follow = () => registration.installing?.addEventListener("statechange", check);
  registration.addEventListener("updatefound", follow);
  follow();
  check();
  document.addEventListener("visibilitychange", () => document.hidden || registration.update().catch(() => {}));
}

export async function switchToRelease() {
  const waiting = (await navigator.serviceWorker.getRegistration())?.waiting;
  if (!waiting) return location.reload();
  navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
  waiting.postMessage("take over");
}
