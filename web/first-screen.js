// Shows a new visitor the page while its program is on the way, and then hands over what they typed and drew.

/** @typedef {{ isErasing: boolean, leds: [number, number][] }} Stroke */

const template = /** @type {HTMLTemplateElement} */ (document.getElementById("first-screen"));
/** @type {{ columns: number, rows: number, marks: string, lit: string, unlit: string, housing: string, bezel: number }} */
const { columns, rows, marks, lit, unlit, housing, bezel } = JSON.parse(template.dataset.display ?? "");
const isLit = Array.from(marks, (mark) => mark === "#");
/** @type {Stroke[]} */
const strokes = [];
/** @type {Stroke | undefined} */
let stroke;
let isComposing = false;

const screen = Object.assign(document.createElement("div"), { className: "first-screen" });
screen.append(template.content);
const canvas = /** @type {HTMLCanvasElement} */ (screen.querySelector(".panel canvas"));
const message = /** @type {HTMLTextAreaElement} */ (screen.querySelector("textarea"));

/** @param {string} selector */
const inProgram = (selector) => /** @type {HTMLElement | null} */ (document.querySelector(`body > .workbench ${selector}`));

/** In the canvas's pixels. It agrees with `Viewport::fit`, which a test checks. */
function fit() {
  const margin = 2 * devicePixelRatio * Math.min(Math.max(canvas.clientWidth / 18, 28), 56);
  const cell = Math.floor(Math.min((canvas.width - margin) / (columns + 2 * bezel), (canvas.height - margin) / (rows + 2 * bezel)));
  return { cell, left: Math.round((canvas.width - columns * cell) / 2), top: Math.round((canvas.height - rows * cell) / 2) };
}

function paint() {
  [canvas.width, canvas.height] = [canvas.clientWidth, canvas.clientHeight].map((length) => Math.round(length * devicePixelRatio));
  const { cell, left, top } = fit();
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.setTransform(cell, 0, 0, cell, left, top);
  context.fillStyle = housing;
  context.roundRect(-bezel, -bezel, columns + 2 * bezel, rows + 2 * bezel, bezel);
  context.fill();
  for (const glows of [false, true]) {
    Object.assign(context, { fillStyle: glows ? lit : unlit, shadowColor: lit, shadowBlur: glows ? cell : 0 });
    context.beginPath();
    isLit.forEach((own, index) => own === glows && context.roundRect((index % columns) + 0.2, Math.floor(index / columns) + 0.2, 0.6, 0.6, 0.3));
    context.fill();
  }
}

/** @param {PointerEvent} event */
function draw({ offsetX, offsetY }) {
  if (!stroke) return;
  const { cell, left, top } = fit();
  const [x, y] = [offsetX * devicePixelRatio - left, offsetY * devicePixelRatio - top].map((pixels) => Math.floor(pixels / cell));
  const [fromX, fromY] = stroke.leds.at(-1) ?? [x, y];
  const steps = Math.max(Math.abs(x - fromX), Math.abs(y - fromY), 1);
  for (let step = 1; step <= steps; step++) {
    const [column, row] = [fromX + ((x - fromX) * step) / steps, fromY + ((y - fromY) * step) / steps].map(Math.round);
    stroke.leds.push([column, row]);
    if (column >= 0 && column < columns && row >= 0 && row < rows) isLit[row * columns + column] = !stroke.isErasing;
  }
  paint();
}

/** @param {Stroke} made */
function replay({ isErasing, leds }) {
  const area = /** @type {HTMLElement} */ (inProgram(".led-area")).getBoundingClientRect();
  const send = (/** @type {string} */ type, /** @type {number[]} */ [x, y]) => {
    const place = { clientX: area.x + ((x + 0.5) * area.width) / columns, clientY: area.y + ((y + 0.5) * area.height) / rows };
    inProgram(".panel canvas")?.dispatchEvent(new PointerEvent(type, { ...place, bubbles: true, pointerType: "mouse", buttons: isErasing ? 2 : 1 }));
  };
  leds.forEach((led, index) => send(index === 0 ? "pointerdown" : "pointermove", led));
  send("pointerup", leds[leds.length - 1]);
}

function handOverWhenReady() {
  const box = /** @type {HTMLTextAreaElement | null} */ (inProgram(".stage textarea"));
  if (!screen.isConnected) return;
  if (!box || !inProgram(".led-area")?.offsetWidth || stroke || isComposing) return void requestAnimationFrame(handOverWhenReady);
  strokes.forEach(replay);
  if (document.activeElement === message || message.value) box.focus();
  if (message.value) {
    box.value = message.value;
    box.setSelectionRange(message.selectionStart, message.selectionEnd);
    box.dispatchEvent(new InputEvent("input", { bubbles: true }));
  }
  screen.remove();
}

function show() {
  for (const element of screen.querySelectorAll("*")) {
    if (!(element instanceof HTMLElement)) continue;
    if (element.dataset.style) element.style.cssText = element.dataset.style;
    // Only the display and the message work yet.
    element.inert = element.matches("a, button, input, select");
  }
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    strokes.push((stroke = { isErasing: event.button === 2, leds: [] }));
    draw(event);
  };
  canvas.onpointermove = draw;
  canvas.onlostpointercapture = () => (stroke = undefined);
  canvas.oncontextmenu = (event) => event.preventDefault();
  message.addEventListener("compositionstart", () => (isComposing = true));
  message.addEventListener("compositionend", () => (isComposing = false));
  document.body.append(screen);
  new ResizeObserver(paint).observe(canvas);
  handOverWhenReady();
}

// The program may have been the quicker.
if (document.querySelector("#loading strong")) show();
template.remove();
