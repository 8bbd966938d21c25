// The guide's steps in the page lead to sketches that its code fits.

import assert from "node:assert/strict";
import { run } from "../emulator/tools.js";
import { pageTests } from "./support/app.js";
import { faces, getTheCode, shopSign, thermometer } from "./support/guide.js";

const test = pageTests();

const UNZIP = "import io, json, sys, zipfile as z; f = z.ZipFile(io.BytesIO(sys.stdin.buffer.read())); print(json.dumps({n: f.read(n).decode() for n in f.namelist()}))";
const unzipped = (input) => JSON.parse(run("python3", ["-c", UNZIP], { input }));

for (const [steps, wanted] of [
  [shopSign, /device=p10 panels=2x1[^]*sign\.update\(\)/],
  [thermometer, /DS18B20: VDD to 5 V, DQ to D2[^]*void setTemp/],
  [faces, /\bHAPPY\b[^]*\bSAD\b/],
]) {
  test(`the guide's ${steps.name} ends in a sketch`, async (app) => {
    await steps(app);
    await getTheCode(app);
    assert.match(String((await app.download("Download")).bytes), wanted);
  });
}

test("the guide's sign for a phone ends in a ZIP, whose secrets stay the same and are nowhere else", async (app) => {
  await app.fill("Panels wide", 2);
  await app.fill("Message", "{message:text}");
  await app.fill("Sample of message", "Fresh coffee");
  await app.press("Get the code");
  await app.field("Controller").selectOption("ESP32 DevKit");
  await app.fill("Name in code", "shop");
  const [first, again] = [unzipped(await app.exported("esphome")), unzipped(await app.exported("esphome"))];
  assert.match(first["shop-sign.yaml"], /name: "Message"[^]*initial_value: "Fresh coffee"/);
  assert.deepEqual(again, first);
  const [, secrets] = Object.entries(first).find(([path]) => /^shop-secrets\/./.test(path));
  const passwords = secrets.match(/(?<=")\S{16,}(?=")/g);
  const elsewhere = (await app.page.content()) + (await app.download("Save")).bytes;
  assert.equal(new Set(passwords).size, 4);
  assert.ok(passwords.every((password) => !elsewhere.includes(password)));
});
