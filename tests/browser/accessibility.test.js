import assert from "node:assert/strict";
import axe from "axe-core";
import { pageTests } from "./support/app.js";

const test = pageTests();

async function audit(app, where) {
  const { violations } = await app.page.evaluate(() => window.axe.run());
  const found = violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 90)).join(" ")}`);
  assert.deepEqual(found, [], where);
  assert.ok(await app.page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${where} scrolls sideways`);
}

for (const [width, theme] of [[1440, "dark"], [390, "light"]]) {
  test(`axe-core finds nothing at ${width} px in the ${theme} theme`, async (app) => {
    await app.page.evaluate(axe.source);
    await audit(app, "the start");
    await app.press("Animate");
    await audit(app, "Animate");
    await app.press("Animate");
    for (const command of ["Documents", "Share", "Shortcuts"]) {
      await app.press(command);
      await audit(app, command);
      await app.press("Close");
    }
    await app.deviceIds();
    await audit(app, "the device picker");
    await app.press("Close");
    await app.openFile("a.h", `{${"1, 2, ".repeat(32)}}`);
    await app.button("Rows, high bit left").waitFor();
    await audit(app, "the import dialog");
    await app.press("Cancel");
    for (const device of ["ds164", "mr400", "sure3208"]) {
      await app.chooseDevice(device);
      await audit(app, device);
    }
    await app.fill("Message", "Hi");
    await app.press("Add message");
    for (const tab of ["Sign", "Display", "Code", "Wire", "Live"]) {
      await app.tab(tab);
      await audit(app, tab);
    }
  }, { viewport: { width, height: 850 }, colorScheme: theme, reducedMotion: "reduce" });
}
