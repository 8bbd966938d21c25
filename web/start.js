// Loads the WebAssembly module, whose hashed file names the build puts on this script's tag.

const tag = /** @type {HTMLElement} */ (document.querySelector("script[data-wasm]"));
const { module = "", wasm } = tag.dataset;

// A reload starts on the first frame, so Firefox must not scroll the strip back to where it was.
history.scrollRestoration = "manual";

try {
  const { default: start } = await import(new URL(module, document.baseURI).href);
  await start({ module_or_path: wasm });
} catch (error) {
  document.querySelector(".first-screen")?.remove();
  (document.getElementById("loading") ?? document.body).replaceChildren(`ledwire could not start: ${error}`);
}
