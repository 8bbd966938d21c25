// Shown after a panic. It is plain JavaScript, because the program can no longer be relied on.

/** @param {string} tag @param {object} properties */
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);

/** @param {string} cause @param {string | undefined} work */
export function showCrash(cause, work) {
  if (document.querySelector(".crash")) return;
  const body = element("div", { className: "dialog-body" });
  body.append(
    element("h2", { textContent: "ledwire has stopped" }),
    element("p", { textContent: "This is a bug in ledwire, not something that you did. Download your work, then reload the page." }),
    element("code", { className: "help", textContent: cause }),
  );
  if (work) {
    const href = URL.createObjectURL(new Blob([work], { type: "application/json" }));
    body.append(element("a", { className: "button primary", textContent: "Download my work", href, download: "rescued.ledwire.json" }));
  }
  const dialog = /** @type {HTMLDialogElement} */ (element("dialog", { className: "crash", ariaLabel: "ledwire has stopped" }));
  dialog.append(body);
  document.body.append(dialog);
  dialog.showModal();
}
