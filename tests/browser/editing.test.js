import assert from "node:assert/strict";
import { eventually, gridOf, pageTests } from "./support/app.js";
import { noiseDocument } from "./support/jobs.js";

const test = pageTests();
const panel = gridOf(32, 16);
const durations = async (app) => (await app.wire()).frames.map(({ ms }) => ms);

test("pen, eraser, invert, undo and redo", async (app) => {
  await app.press("Clear");
  await app.stroke([panel(0, 0), panel(3, 3)]);
  await app.press("Eraser");
  await app.stroke([panel(1, 1)]);
  await app.shows(panel, ["#...", "....", "..#.", "...#"]);
  await app.press("Invert");
  await app.shows(panel, [".###", "####", "##.#", "###."]);
  await app.press("Undo");
  await app.page.keyboard.press("Control+z");
  await app.shows(panel, ["#...", ".#..", "..#.", "...#"]);
  await app.press("Redo");
  await app.press("Pen");
  await app.stroke([panel(0, 0)], "right");
  await app.shows(panel, ["....", "....", "..#.", "...#"]);
});

test(
  "a finger and a stylus draw on a phone, which never scrolls sideways",
  async (app) => {
    await app.press("Clear");
    const input = await app.page.context().newCDPSession(app.page);
    const [start, end, penStart, penEnd] = await app.locate([panel(0, 0), panel(5, 0), panel(0, 2), panel(3, 2)]);
    for (const [type, touchPoints] of [["touchStart", [start]], ["touchMove", [end]], ["touchEnd", []]]) {
      await input.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
    for (const [type, at] of [["mousePressed", penStart], ["mouseMoved", penEnd], ["mouseReleased", penEnd]]) {
      await input.send("Input.dispatchMouseEvent", { type, ...at, button: "left", pointerType: "pen" });
    }
    await app.shows(panel, ["######.", ".......", "####..."]);
    await app.tab("Code");
    assert.equal(await app.page.evaluate(() => document.documentElement.scrollWidth), 390);
  },
  { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 },
);

test("frames are added, timed, reordered, deleted and played", async (app) => {
  await app.fill("Duration of frame 1 in milliseconds", 300);
  await app.press("Add frame");
  await app.fill("Duration of frame 2 in milliseconds", 200);
  await app.button("Frame 2").locator("[draggable]").dragTo(app.button("Frame 4"));
  assert.deepEqual(await durations(app), [300, 120, 120, 200, 120]);
  await app.press("Frame 2");
  await app.press("Delete frame");
  assert.deepEqual(await durations(app), [300, 120, 200, 120]);
  await app.press("Play");
  for (const state of [".", "#", "."]) await eventually(async () => assert.equal(await app.glowing([panel(5, 1)]), state));
});

test("a saved file opens whole, with the drawings of other devices and sizes", async (app) => {
  await app.fill("Panels wide", 2);
  await app.press("Clear");
  await app.stroke([gridOf(64, 16)(63, 0)]);
  await app.fill("Panels wide", 1);
  await app.chooseDevice("mr400");
  await app.fill("Document name", "../my sign");
  const saved = await app.download("Save");
  assert.equal(saved.name, "my_sign.ledwire.json");

  const other = await app.elsewhere();
  await other.openFile(saved.name, saved.bytes);
  await eventually(async () => assert.equal(await other.field("Text").inputValue(), "-3.14"));
  await other.chooseDevice("p10");
  await other.fill("Panels wide", 2);
  await eventually(async () => assert.equal(await other.glowing([62, 63].map((x) => gridOf(64, 16)(x, 0))), ".#"));
});

test("the strip holds still during fast playback, and shows the frame once it is paused", async (app) => {
  await app.openFile("fast.ledwire.json", noiseDocument({ panels: "1x1", frames: 2000 }));
  await app.page.getByText("2000 frames").first().waitFor();
  await app.press("Play");
  const current = app.page.locator(".card [aria-current=true]");
  await current.waitFor({ state: "detached" });
  assert.equal(await app.page.locator(".strip").evaluate((strip) => strip.scrollLeft), 0);
  await app.press("Pause");
  await current.waitFor();
});

test("a frame's thumbnail follows a stroke once it ends", async (app) => {
  const thumbnail = () => app.page.locator(".card canvas").first().evaluate((canvas) => canvas.toDataURL());
  const before = await thumbnail();
  await app.stroke([panel(0, 0), panel(31, 0)]);
  await eventually(async () => assert.notEqual(await thumbnail(), before));
  await app.press("Undo");
  await eventually(async () => assert.equal(await thumbnail(), before));
});

test("a file that cannot be read is explained, and the drawing stays", async (app) => {
  const before = await app.wire();
  await app.openFile("new.json", '{"format": "ledwire", "version": 99}');
  assert.match(await app.problem(), /new\.json.*version 99/);
  await app.press("Cancel");
  assert.deepEqual(await app.wire(), before);
});

test(
  "the code follows a stroke, and copying gives what downloading gives",
  async (app) => {
    await app.tab("Code");
    await app.press("Clear");
    await app.stroke([panel(0, 12)]);
    await app.page.getByLabel("Exported code").getByText("0x7F, 0xFF, 0xFF").waitFor();
    await app.press("Copy");
    await app.button("Copied").waitFor();
    const copied = await app.page.evaluate(() => navigator.clipboard.readText());
    assert.equal(copied, String(await app.exported("c")));
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

test("a stroke, repainted piece by piece, looks as a whole repaint does", async (app) => {
  // Weighted by alpha, since the colour of a nearly clear pixel is mostly rounding.
  const pixels = () =>
    app.page.locator(".panel canvas").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.map((value, index) => (value * data[index | 3]) / 255).join();
    });
  await app.stroke([panel(0, 0), panel(3, 8), panel(31, 8), panel(28, 15)]);
  await app.stroke([panel(6, 1), panel(6, 7)], "right");
  const pieced = (await pixels()).split(",");
  await app.press("Cabling");
  await app.press("Cabling");
  const whole = (await pixels()).split(",");
  assert.equal(whole.filter((value, index) => Math.abs(value - pieced[index]) > 24).length, 0);
});
