// Loads the first screen and the WebAssembly module, whose hashed file names the build puts on this script's tag.

const tag = /** @type {HTMLElement} */ (document.querySelector("script[data-wasm]"));
const { module = "", wasm, firstScreen } = tag.dataset;

/** @param {string} file */
const load = (file) => import(new URL(file, document.baseURI).href);

/** A link, or anything that is stored, may open another document than the example. */
async function isNewVisitor() {
  try {
    return !location.hash && (await indexedDB.databases()).every(({ name }) => name !== "ledwire");
  } catch {
    return false;
  }
}

// A reload starts on the first frame, so Firefox must not scroll the strip back to where it was.
history.scrollRestoration = "manual";

// This is asked first, as the module makes the database as soon as it is loaded. The page can do without its first screen.
if (firstScreen && (await isNewVisitor())) load(firstScreen).catch(console.warn);

try {
  const { default: start } = await load(module);
  await start({ module_or_path: wasm });
} catch (error) {
  document.querySelector(".first-screen")?.remove();
  (document.getElementById("loading") ?? document.body).replaceChildren(`ledwire could not start: ${error}`);
}
