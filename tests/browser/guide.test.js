// The guide's steps in the page lead to sketches that its code fits.

import assert from "node:assert/strict";
import { pageTests } from "./support/app.js";
import { faces, getTheCode, shopSign, thermometer } from "./support/guide.js";

const test = pageTests();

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
