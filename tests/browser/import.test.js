import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { deviceArguments, ledwire } from "../emulator/tools.js";
import { eventually, gridOf, pageTests } from "./support/app.js";
import { holdBack } from "./support/site.js";

const test = pageTests();
const panel = gridOf(32, 16);
const sample = (name) => readFileSync(new URL(`../fixtures/inputs/${name}`, import.meta.url));
const { cases } = JSON.parse(sample("cases.json"));
const expected = (name) => cases.find(({ file }) => file === name).frames;

test("every sample file gives its frames", async (app) => {
  for (const [index, { file, device, set = {}, flags, frames, ms }] of cases.entries()) {
    await app.tab("Sign");
    if (device !== cases[index - 1]?.device) await app.chooseDevice(device);
    for (const [key, value] of Object.entries(set)) await app.fill(key === "width" ? "Width" : "Height", value);
    await app.openFile(file, sample(file));
    if (flags) {
      await app.press("Pages, low bit on top");
      await app.page.locator(".tile[aria-pressed=true]", { hasText: "Pages, low" }).waitFor();
    }
    await app.acceptImport("In place of the frames");
    assert.deepEqual(await app.pictures(), frames, file);
    if (ms) assert.deepEqual((await app.wire()).frames.map((frame) => frame.ms), ms, file);
  }
});

for (const folder of ["maker-files", "sprites", "captures"]) {
  test(`the page reads ${folder} as the command line does`, async (app) => {
    const read = (name) => readFileSync(new URL(`../fixtures/${folder}/${name}`, import.meta.url));
    for (const { file, device, set = {}, flags = [], frames, shows } of JSON.parse(read("cases.json")).cases) {
      if (!file) continue;
      const blank = ledwire(["export", ...deviceArguments(device, set), "--format", "document"]);
      for (const [name, content, channels] of [["display.json", blank, []], [file, read(file), flags]]) {
        await app.openFile(name, content);
        for (const [signal, channel] of channels.filter((flag) => flag.includes("=")).map((flag) => flag.split("="))) {
          await app.field(signal).selectOption({ label: channel });
        }
        if (name === file) {
          const accept = app.page.getByRole("dialog").getByRole("button", { name: /^(Import|Open as a document)$/ });
          await accept.click({ trial: true });
          if (await app.button("In place of the frames").isVisible()) await app.press("In place of the frames");
          await accept.click();
        }
        await app.page.getByRole("dialog").waitFor({ state: "hidden" });
      }
      const pictures = await app.pictures();
      const seen = pictures.filter((rows, index) => /[^.]/.test(rows.join("")) && rows.join() !== pictures[index - 1]?.join());
      assert.deepEqual(shows ? seen : pictures, shows ?? frames, file);
    }
  });
}

test("the likely readings are shown side by side, and a click takes one", async (app) => {
  const file = readFileSync(new URL("../fixtures/sprites/zigzag-chain.ino", import.meta.url));
  const device = deviceArguments("ws2812", { width: 8, height: 8 });
  await app.openFile("display.json", ledwire(["export", ...device, "--format", "document"]));
  await eventually(async () => assert.equal((await app.pictures())[0].length, 8));
  await app.openFile("boat.ino", file);
  const tiles = app.page.getByRole("group", { name: "Layout" }).getByRole("button");
  await eventually(async () => assert.equal(await tiles.first().getAttribute("aria-pressed"), "true"));
  await tiles.getByText("Row by row").click();
  await app.page.locator(".tile[aria-pressed=true]", { hasText: "Row by row" }).waitFor();
  await app.acceptImport("In place of the frames");
  assert.deepEqual((await app.pictures())[0], ledwire(["export", "-", ...device, "--order", "rows", "--format", "picture"], file).trim().split("\n"));
});

/** Hands files or text to the page as a drop or a paste does. */
const deliver = (app, kind, { files = [], text }) =>
  app.page.evaluate(async ({ kind, files, text }) => {
    const data = new DataTransfer();
    for (const { name, type, bytes } of files) data.items.add(new File([Uint8Array.from(bytes)], name, { type }));
    if (text) data.setData("text/plain", text);
    const init = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
    document.body.dispatchEvent(kind === "drop" ? new DragEvent(kind, init) : new ClipboardEvent(kind, init));
  }, { kind, text, files: files.map((file) => ({ ...file, bytes: [...file.bytes] })) });

test("a dropped batch is ordered by name, and changes nothing until it is applied", async (app) => {
  const drawn = ["#".repeat(32), ...Array(15).fill(".".repeat(32))];
  const files = [{ name: "10.png", bytes: sample("one-bit.png") }, { name: "9.txt", bytes: Buffer.from(drawn.join("\n")) }];
  await deliver(app, "drop", { files });
  await app.page.getByText("2 frames for the P10").waitFor();
  await app.press("Cancel");
  assert.equal(await app.button("Undo").isDisabled(), true);
  await deliver(app, "drop", { files });
  await app.acceptImport();
  assert.deepEqual(await app.pictures(), [drawn, ...expected("one-bit.png")]);
});

test("pasted text is imported, inverted on request", async (app) => {
  await deliver(app, "paste", { text: String(sample("rows.h")) });
  await app.field("Invert").check();
  await eventually(async () => assert.equal(await app.page.getByRole("progressbar").count(), 0));
  await app.acceptImport("In place of the frames");
  const flip = (row) => row.replace(/./g, (led) => (led === "#" ? "." : "#"));
  assert.deepEqual(await app.pictures(), [expected("rows.h")[0].map(flip)]);
});

test("whatever else the browser decodes is imported: JPEG, WebP and SVG", async (app) => {
  const encode = (type) =>
    app.page.evaluate(async (type) => {
      const context = new OffscreenCanvas(320, 160).getContext("2d", { alpha: false });
      context.fillStyle = "white";
      context.fillRect(0, 0, 20, 10);
      return [...new Uint8Array(await (await context.canvas.convertToBlob({ type })).arrayBuffer())];
    }, type);
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="32" height="16"><rect width="2" height="1"/></svg>';
  for (const [type, bytes] of [["image/jpeg", await encode("image/jpeg")], ["image/webp", await encode("image/webp")], ["image/svg+xml", Buffer.from(svg)]]) {
    await app.press("Clear");
    await deliver(app, "paste", { files: [{ name: "image", type, bytes }] });
    await app.acceptImport("In place of the frames");
    await app.shows(panel, ["##.", "..."]);
  }
});

test("our own export opens with its device", async (app) => {
  await app.openFile("sign.ino", ledwire(["export", "--text", "12:34", "--device", "mr400", "--format", "arduino"]));
  await app.press("Open as a document");
  assert.equal(await app.field("Text").inputValue(), "12:34");
});

test("a dialog with nothing to show is unseen, but only for a moment", async (app) => {
  const arrive = await holdBack(app.page.context(), "**/ledwire-worker_bg.wasm");
  const session = await app.page.context().newCDPSession(app.page);
  await session.send("Animation.setPlaybackRate", { playbackRate: 0 });
  await app.openFile("a.txt", "#.\n..");
  await app.page.getByRole("progressbar").waitFor();
  const opening = await app.page.locator("dialog[open]").evaluateHandle((dialog) => dialog.getAnimations()[0]);
  const opacitiesAt = (ms) =>
    opening.evaluate((animation, time) => {
      animation.currentTime = time;
      return [null, "::backdrop"].map((part) => getComputedStyle(animation.effect.target, part).opacity);
    }, ms);
  assert.deepEqual(await opacitiesAt(0), ["0", "0"]);
  assert.deepEqual(await opacitiesAt(300), ["1", "1"]);
  arrive();
  await app.page.getByText("1 frame for the").waitFor();
  assert.deepEqual(await opacitiesAt(0), ["1", "1"]);
});

test("a long import shows progress, leaves the page alive, and can be cancelled", async (app) => {
  // 400 frames of one pixel on a 2000 x 2000 screen.
  const frame = "2c000000000100010000" + "0202440100";
  await app.openFile("long.gif", Buffer.from(`474946383961d007d007800000000000ffffff${frame.repeat(400)}3b`, "hex"));
  const progress = app.page.getByRole("progressbar");
  await eventually(async () => assert.ok((await progress.evaluate((bar) => bar.value)) > 0), 60_000);
  assert.equal(await app.page.locator("dialog .primary").isDisabled(), true);
  await app.press("Cancel");
  await eventually(() => assert.equal(app.page.workers().length, 0));
  await app.stroke([panel(0, 0)]);
  await app.shows(panel, ["#."]);
});

test("a file that cannot be read is explained with its line, and one past the limit is refused", async (app) => {
  await app.openFile("bad.h", "char a[] = {\n1, 2, 3, 4, 5, 6, 7, 8,\nnine };");
  assert.equal(await app.problem(), 'bad.h: line 3: "nine" is not a number');
  await app.press("Cancel");
  await app.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["#".repeat(33 << 20)], "huge.txt"));
    document.body.dispatchEvent(new DragEvent("drop", { bubbles: true, dataTransfer }));
  });
  assert.match(await app.problem(), /huge\.txt.*limit of 32 MB/);
});

test("the dialog's messages use the page's words and units", async (app) => {
  const arrow = "0x18, 0x3C, 0x7E, 0xFF, 0x18, 0x18, 0x1C, 0x01";
  const pbm = (width, height, pixel) => `P1\n${width} ${height}\n${Array.from({ length: width * height }, (_, index) => pixel(index)).join(" ")}\n`;
  const neverLit = "Time [s],R,CLK,SCLK,A,B,OE\n0,0,0,0,0,0,0\n1,0,1,0,0,0,0\n2,0,0,1,0,0,0\n";
  const threeClocks = "Time [s],R,CLK,SCLK,A,B\n0,0,0,0,0,0\n0.1,0,1,0,0,0\n0.2,0,0,1,0,0\n0.3,0,1,0,0,0\n0.4,0,0,1,0,0\n";
  const cases = [
    [`byte up[] = {${arrow}};\nbyte odd[] = {${Array(9).fill(arrow)}, 0x01};`, "so is the size, 8 × 8; if it looks turned or scrambled, choose another below"],
    ["int rowPins[] = {9, 3, 3, 12, 15, 11, 7, 6};", "paste only its numbers"],
    ["char a[] = {1, 2, 3};", "each 32 × 16 frame"],
    ["// 9999x9999px\nchar a[] = {1};", "limit of 512 × 256"],
    ["const uint8_t Thin[] = {0, 16, 2, 8, 65, 2, 4, 4, 1, 2, 3, 4, 5, 6, 7, 8};", "“Load a font”"],
    ["STARTFONT 2.1", "“Load a font”"],
    ["Open until nine", "type them as a message"],
    [pbm(64, 16, (index) => index % 2), "2 frames of 32 × 16; to fit it whole, empty Frame width"],
    [pbm(8, 8, (index) => Number(index === 27)), "untick Invert"],
    ["\x01\x02\x03", "each frame of the P10 panel", "raw.bin"],
    [neverLit, "OE polarity set to Low enables"],
    [threeClocks, "At 0.300000 s"],
    ['{"format": "ledwire", "version": 99}', "reload the page"],
  ];
  for (const [content, expected, name = "file"] of cases) {
    await app.openFile(name, content);
    const remarks = app.page.getByRole("dialog").getByRole("alert");
    await remarks.locator("p").first().waitFor();
    const said = await remarks.innerText();
    assert.ok(said.includes(expected), said);
    assert.doesNotMatch(said, /--|\d ?x ?\d|\w=\w|\d [mu]s\b/);
    await app.press("Cancel");
  }
});

test("one click on Import takes a frame size that was just typed, also after an error", async (app) => {
  const sheet = `P1\n12 8\n${Array(8).fill("1 1 1 0 0 0 1 1 1 0 0 0").join("\n")}\n`;
  const unsized = `byte a[] = {${Array(70).fill("0x5A, 0x81, 0x3C").join(", ")}};`;
  for (const [name, content, width, height, count] of [["sheet.pbm", sheet, "6", "8", 2], ["a.h", unsized, "24", "10", 7]]) {
    await app.openFile(name, content);
    for (const [label, side] of [["Frame height", height], ["Frame width", width]]) {
      await app.field(label).waitFor();
      await app.page.getByRole("progressbar").waitFor({ state: "hidden" });
      await app.field(label).fill(side);
      if (label === "Frame height") await app.field(label).blur();
    }
    // As a hand does it: at the place where the button was, and slowly.
    const box = await app.page.locator("dialog .primary").boundingBox();
    await app.page.mouse.click(box.x + box.width / 2, box.y + box.height / 2, { delay: 300 });
    await app.page.getByRole("dialog").waitFor({ state: "hidden" });
    assert.equal((await app.pictures()).length, count, name);
    await app.press("Undo");
  }
});
