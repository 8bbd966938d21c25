// A whole sign on ESPHome's host platform, which logs each level that a pin is given.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { inRepository, ledwire, run } from "../emulator/tools.js";
import { Folder, ON_THE_HOST, PYTHON } from "./tools.js";

const [DIN, CLK, CS] = [23, 18, 4];
const DISPLAY = ["--device", "max7219", "--set", "modules=8", "--board", "esp32"];
const SIGN = [...DISPLAY, "--template", "{line:text}{count}{out}", "--value", "line=Hi", "--value", "count=1", "--value", "out=9"];
const folder = new Folder();
let port, sign, client;

class Program {
  transfers = [];

  constructor() {
    this.process = spawn("stdbuf", ["-oL", "./sign"], { cwd: folder.sources("host"), env: { ...process.env, HOME: folder.path }, stdio: ["ignore", "pipe", "inherit"] });
    this.ended = once(this.process, "close");
    const levels = {};
    let bits = "";
    createInterface(this.process.stdout).on("line", (line) => {
      const [, pin, level] = line.match(/Setting pin (\d+) to (HIGH|LOW)/) ?? [];
      const rises = level === "HIGH" && levels[pin] === "LOW";
      levels[pin] = level;
      if (rises && Number(pin) === CLK) bits += Number(levels[DIN] === "HIGH");
      if (rises && Number(pin) === CS) this.transfers.push(bits);
      if (Number(pin) === CS) bits = "";
    });
  }

  /** Waits for these transfers to be sent, in a row. */
  async sends(wanted) {
    this.transfers = [];
    for (const end = Date.now() + 20_000; !this.transfers.join().includes(wanted.join()); await sleep(20)) {
      assert.ok(Date.now() < end, `wanted\n${wanted.join("\n")}\nand last had\n${this.transfers.slice(-14).join("\n")}`);
    }
  }

  async cutThePower() {
    this.process.kill("SIGKILL");
    await this.ended;
  }
}

async function connect() {
  const child = spawn(PYTHON, [inRepository("tests/esphome/client.py"), port], { stdio: ["pipe", "pipe", "inherit"] });
  const ended = once(child, "close");
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  const answer = async () => JSON.parse((await answers.next()).value);
  const setAll = (pairs) => {
    child.stdin.write(`${JSON.stringify(pairs)}\n`);
    return answer();
  };
  const leave = () => child.stdin.end() && ended;
  return { entities: await answer(), setAll, set: (values) => setAll(Object.entries(values)), leave };
}

const wire = (...source) => JSON.parse(ledwire(["export", ...source, "--format", "wire-json"]));
const preview = (text, ...look) => wire(...DISPLAY, ...look, "--template", "{line:text}", "--value", `line=${text}`).frames[0].transfers.map(({ bits }) => bits);
/** From the MAX7219's data sheet: register 0x0A is the intensity. */
const intensity = (level) => [(0x0a00 + level).toString(2).padStart(16, "0").repeat(8)];

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  server.close();
  return port;
}

before(async () => {
  port = await freePort();
  const document = JSON.parse(ledwire(["export", ...SIGN, "--source", "out=home-assistant entity=sensor.garden", "--format", "document"]));
  const [closed] = JSON.parse(ledwire(["export", ...DISPLAY, "--text", "Shut", "--format", "document"])).scenes;
  document.scenes.push({ ...closed, name: "Closed", when: "count > 900" });
  folder.unpack(["-"], JSON.stringify(document));
  const own = `esphome: {name: host}\nhost:\nmdns: {disabled: true}\nlogger: {level: DEBUG}\napi: {port: ${port}}`;
  folder.write("host.yaml", `packages:\n  sign: !include shop-sign.yaml\n${own}\n`);
  await folder.generate("host");
  const files = readdirSync(folder.sources("host"), { recursive: true }).filter((file) => file.endsWith(".cpp"));
  const compiler = (...words) => run("g++", [...ON_THE_HOST, ...words], { cwd: folder.sources("host") });
  for (const file of files) compiler("-c", file, "-o", `${file}.o`);
  compiler(...files.map((file) => `${file}.o`), "-o", "sign");
  sign = new Program();
});

after(async () => {
  await client?.leave();
  await sign?.cutThePower();
});

test("it starts with its samples, and dashes for what Home Assistant has not given", () => sign.sends(preview("Hi1--")));

test("each value is an entity, and the bytes are the preview's", async () => {
  client = await connect();
  assert.deepEqual(client.entities, ["Brightness", "Count", "Display", "Line", "Notification", "Scene"]);
  await client.set({ Line: "No.", Count: 42, "sensor.garden": "-3" });
  await sign.sends(preview("No.42-3"));
  await client.set({ "sensor.garden": "unavailable" });
  await sign.sends(preview("No.42--"));
});

test("a notification cuts in once, a scene can be held, and it can be dimmed and switched off", async () => {
  await client.set({ Notification: "Post" });
  await sign.sends(preview("Post", "--font", "fit"));
  await sign.sends(preview("No.42--"));
  await client.set({ Scene: "2. Closed" });
  await sign.sends(preview("Shut"));
  await client.set({ Scene: "Playlist", Brightness: 13 });
  await sign.sends(intensity(13));
  await client.set({ Display: false });
  await sign.sends(preview(" "));
  await client.set({ Display: true });
  await sign.sends(preview("No.42--"));
});

test("after a flood it shows the last values, and dashes once Home Assistant has gone", async () => {
  const flood = Array.from({ length: 500 }, (_, index) => [["Count", index % 800], ["Line", "é".repeat(index % 120)]]).flat();
  await client.setAll([...flood, ["Line", "Z"], ["Count", 7], ["sensor.garden", "5"]]);
  await sign.sends(preview("Z75"));
  await client.leave();
  client = undefined;
  await sign.sends(preview("Z7--"));
});

test("values and the brightness last through a power cut", async () => {
  await sleep(7000);
  await sign.cutThePower();
  sign = new Program();
  await sign.sends(preview("Z7--"));
  await sign.sends(intensity(13));
});
