// Dates, opening hours, conditions and the night, from the pickers to a board's pins.

import assert from "node:assert/strict";
import { PHONE, eventually, gridOf, pageTests } from "./support/app.js";
import { ledwire } from "../emulator/tools.js";

const test = pageTests();
const start = (app, title) => app.page.getByRole("tabpanel").getByText(title, { exact: true }).click();
const saved = async (app) => JSON.parse((await app.download("Save")).bytes);
const told = (app, words) => app.page.locator(".told", { hasText: words }).waitFor();
const passedOver = (app) => app.page.locator(".block.passed-over bdi").allInnerTexts();
const choose = (app, name, label) => app.field(name).selectOption({ label });

function shows(app, text, panels = 1) {
  const art = ledwire(["export", "--device", "p10", "--set", `panels=${panels}x1`, "--font", "fit", "--text", text, "--format", "picture"]);
  return app.shows(gridOf(32 * panels, 16), art.trim().split("\n"));
}

test("a sign that never wants a condition sees one more line", async (app) => {
  await app.fill("Message", "Hi");
  assert.equal(await app.field("Show").inputValue(), "Always");
  assert.equal(await app.page.locator(".when :is(input, select, button, textarea, p)").count(), 1);
  assert.equal(await app.page.getByRole("region", { name: "Values" }).count(), 0);
});

test("opening hours are painted or typed, and any time can be tried", async (app) => {
  await start(app, "Opening hours");
  await app.fill("Sample of now", "2027-03-05T17:59");
  await app.press("Scene 1: OPEN");
  await told(app, "It plays while it is Monday to Friday 09:00–18:00, or Saturday 09:00–13:00.");
  await shows(app, "OPEN", 2);
  assert.deepEqual(await passedOver(app), ["CLOSED"]);

  const grid = app.page.locator(".week-cells");
  await grid.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await grid.boundingBox();
  const at = (day, hour) => [x + (width * hour) / 24, y + (height * (day + 0.5)) / 7];
  await app.page.mouse.move(...at(0, 12.25));
  await app.page.mouse.down();
  await app.page.mouse.move(...at(4, 12.75), { steps: 5 });
  await app.page.mouse.up();
  assert.equal(await app.field("Hours").inputValue(), "Mo-Fr 09:00-12:00,13:00-18:00; Sa 09:00-13:00");
  await app.press("Undo");
  assert.equal(await app.field("Hours").inputValue(), "Mo-Fr 09:00-18:00; Sa 09:00-13:00");

  await app.fill("Hours", "Mo-Fr 9-18");
  assert.match(await app.problem(), /Expected a time such as .*Mo-Fr ▶9-18/);
  assert.equal(await app.field("Hours").inputValue(), "Mo-Fr 9-18");
  await app.fill("Hours", "Mon-Fri 8:30-18:00; Dec 25 off");
  await told(app, "but not 25 December");

  await app.fill("Time in the week", 6 * 96 + 92);
  assert.equal(await app.field("Sample of now").inputValue(), "2027-03-07T23:00");
  await eventually(async () => assert.deepEqual(await passedOver(app), ["OPEN"]));
  await told(app, "the condition of scene 1 is not met");
  await app.page.getByText("It is night, so the sign is at 25% of its brightness.").waitFor();
  const { scenes, night } = await saved(app);
  assert.deepEqual([scenes[0].when, scenes[1].when, night.percent], ['now in "Mon-Fri 8:30-18:00; Dec 25 off"', "otherwise", 25]);
});

test("pickers make a condition, and the page warns of what can never play", async (app) => {
  await app.fill("Message", "HOT");
  await choose(app, "Show", "When a value is…");
  await app.fill("Value", "temp");
  await app.fill("Compared with", "30.5");
  await told(app, "It plays while temp is above 30.5.");
  await app.page.getByText("No scene plays now").waitFor();
  await app.fill("Sample of temp", "31");
  await eventually(async () => assert.deepEqual(await passedOver(app), []));

  await app.press("Add a condition");
  await app.field("Comparison").nth(1).selectOption({ label: "is below" });
  await app.page.getByText("Scene 1 can never play").waitFor();
  await app.press("Any of these");
  await told(app, "temp is above 30.5 or temp is below 0");
  await app.press("As text");
  await app.fill("Condition", 'not (temp > 3 or msg = "<b>")');
  await told(app, "it is not so that (temp is above 3 or msg is “<b>”)");
  assert.equal(await app.field("Value").count(), 0);

  await choose(app, "Show", "In opening hours, or on dates");
  await app.page.getByText("At times nothing plays").waitFor();
  await choose(app, "Show", "Always");
  await app.page.getByRole("region", { name: "Values" }).waitFor({ state: "detached" });
});

test("a scene cuts in when its text changes, and hands back", async (app) => {
  await app.fill("Message", "{n}");
  await choose(app, "Show", "Cutting in when its text changes");
  await app.fill("Length, s", "1");
  await app.press("Add message");
  await app.fill("Message", "HI");
  await app.press("Play");
  await shows(app, "HI");
  const current = () => app.page.locator(".block.current bdi").innerText();
  await app.fill("Sample of n", "7");
  await eventually(async () => assert.equal(await current(), "{n}"));
  await eventually(async () => assert.equal(await current(), "HI"));
});

test("an item follows a value, with a copy for other times", async (app) => {
  await app.fill("Message", "UP");
  await app.press("Show only at times");
  await app.press("Add a copy for other times");
  await app.fill("Message", "NO");
  await app.press("Play");
  await shows(app, "NO");
  await app.fill("Sample of count", "1");
  await shows(app, "UP");
});

test("a date starts as today's, in the browser's language and zone", async (app) => {
  const abroad = await app.elsewhere(app.page.url(), { locale: "de-AT", timezoneId: "Europe/Vienna" });
  await abroad.page.clock.setFixedTime("2027-03-05T23:30:00Z");
  await abroad.fill("Message", "{now:EEEE}");
  await eventually(async () => assert.equal(await abroad.field("Sample of now").inputValue(), "2027-03-06T00:30"));
  await abroad.page.getByText("Days and months are in German.").waitFor();
  await abroad.press("Clock settings");
  assert.equal(await abroad.field("Time zone").inputValue(), "Europe/Vienna");
  await choose(abroad, "Time zone", "Asia/Tokyo");
  await abroad.page.getByText("never puts its clock forward").waitFor();
  await abroad.press("Close");
  await abroad.press("Follow the clock");
  await eventually(async () => assert.equal(await abroad.field("Sample of now").inputValue(), "2027-03-06T08:30"));
});

for (const [screen, options] of [["a small laptop", { viewport: { width: 1024, height: 768 } }], ["a phone", PHONE]]) {
  test(`on ${screen}, the starting point for opening hours opens at its week`, async (app) => {
    await app.tab("Sign");
    await app.press("Opening hours");
    await eventually(async () => {
      const [tab, week] = await Promise.all([".scrolling.sign", ".week"].map((part) => app.page.locator(part).boundingBox()));
      assert.ok(week.y >= tab.y && week.y + week.height <= tab.y + tab.height);
    });
  }, options);
}
