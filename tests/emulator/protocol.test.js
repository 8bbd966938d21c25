// The bridge keeps to docs/protocol.md, for a host that knows nothing else.

import assert from "node:assert/strict";
import { test } from "node:test";
import { display } from "./displays.js";
import { BUS, Host, TYPE, record, u16 } from "./host.js";
import { Rig } from "./rig.js";
import { bridgeImage } from "./tools.js";

const ACCEPTED = { status: 0, notes: 0 };
const SILENT = { status: 0, notes: 1 };
const REFUSED = { status: 3, notes: 0 };
const MAX7219 = { bus: BUS.clocked, rate: 1e7, pins: [11, 13, 10] };
const HT16K33 = { bus: BUS.i2c, rate: 1e5, pins: [18, 19] };
const P10 = { bus: BUS.hub12, rate: 4e6, timing: 100, size: 64, pins: [11, 13, 8, 6, 7, 9] };
const P10_FRAME = Array(64).fill(0x5a);

function connect(shownOn, config, baud) {
  const host = new Host(new Rig({ sketch: bridgeImage(), display: shownOn }), baud);
  assert.deepEqual(host.configure(config), ACCEPTED);
  return { host, rig: host.rig, probe: host.rig.probe };
}

const sentBits = (probe) => probe.transfers.splice(0).map(({ bits }) => bits);

test("a lone zero leaves the baud rate alone", () => {
  const { host, rig } = connect(display("max7219"), MAX7219);
  rig.write([0]);
  host.listen(1300);
  assert.deepEqual(host.ask(TYPE.keepAlive), ACCEPTED);
});

test("a packet that is arriving a second after the last one is heard", () => {
  const { host } = connect(display("max7219"), MAX7219);
  host.listen(985);
  assert.deepEqual(host.ask(TYPE.write, Array(130).fill(1)), ACCEPTED);
});

test("noise changes the rate after 150 ms, but not within a second of a good packet", () => {
  const { host, rig } = connect(display("max7219"), MAX7219);
  const isFastAfter = (ms) => {
    host.listen(ms);
    return rig.uno.uart.baudRate === 250000;
  };
  rig.write([7, 7]);
  assert.deepEqual([isFastAfter(980), isFastAfter(40)], [false, true]);
  rig.write([7, 7]);
  assert.deepEqual([isFastAfter(145), isFastAfter(20)], [true, false]);
});

for (const baud of [115200, 250000]) {
  test(`a host that stays 64 packets ahead loses none at ${baud} baud`, () => {
    const { host, rig } = connect(display("max7219"), MAX7219, baud);
    let sent = 1;
    let acknowledged = 1;
    for (let ms = 0; acknowledged < 250; ms++) {
      assert.ok(ms < 1000, `only ${acknowledged} packets were acknowledged`);
      for (; sent < Math.min(acknowledged + 64, 250); sent++) rig.write(host.packet(TYPE.keepAlive));
      for (const [, sequence, status] of host.listen(1)) {
        assert.equal(status, 0, `after packet ${sequence}`);
        acknowledged = sequence;
      }
    }
  });
}

for (const [pins, where] of [[{}, "the SPI pins"], [{ R: 2, CLK: 3 }, "other pins"]]) {
  test(`HUB12's clock keeps to its rate on ${where}`, () => {
    for (const rate of [4e6, 2e6, 7e5, 64000]) {
      const shownOn = { ...display("p10", {}, pins), pulseNs: 5e8 / rate };
      const { host, probe } = connect(shownOn, { ...P10, rate, pins: Object.values(shownOn.pins) });
      host.show(P10_FRAME);
      host.listen(30);
      assert.deepEqual(probe.violations, [], `${rate} Hz`);
      assert.deepEqual(sentBits(probe), Array(4).fill("01011010".repeat(16)));
    }
  });
}

test("D10 is an output while the SPI is master, and is let go afterwards", () => {
  const { host, rig } = connect(display("p10"), P10);
  host.show(P10_FRAME);
  assert.deepEqual([rig.uno.spi.isMaster, rig.uno.isOutput(10)], [true, true]);
  host.configure(HT16K33);
  assert.equal(rig.uno.isOutput(10), false);
});

test("records that cannot be sent whole are refused, and none of them is sent", () => {
  const good = record(1, [0x0c, 0x01]);
  const { host, probe } = connect(display("max7219"), MAX7219);
  for (const bad of [good.slice(0, 4), good.slice(0, 2), record(2, [1, 2]), record(0, [1, 2])]) {
    assert.deepEqual(host.show([...good, ...bad]), REFUSED, `${bad}`);
  }
  assert.deepEqual(sentBits(probe), []);
  const others = [
    [HT16K33, record(0x80, [0x21])],
    [HT16K33, [0x70, 7, 0, 0x21]],
    [{ bus: BUS.uart, rate: 9600, pins: [2] }, [255, 9, 0, 1, 1]],
    [{ bus: BUS.parallel, pins: [255, 255, 2, 3] }, [255, 1, 0, 0x80]],
    [{ ...MAX7219, flags: 4, size: 4, pins: [11, 13, 10, 8] }, record(5, [1])],
  ];
  for (const [config, bad] of others) {
    assert.deepEqual([host.configure(config), host.show(bad)], [ACCEPTED, REFUSED], `${bad}`);
  }
});

test("status 3 covers what the document lists, and changes nothing", () => {
  const { host, probe } = connect(display("max7219"), MAX7219);
  const configs = [
    { ...MAX7219, bus: 5 },
    { ...MAX7219, pins: [11] },
    { ...MAX7219, pins: [11, 13, 20] },
    { ...MAX7219, pins: [11, 13, 11] },
    { ...MAX7219, pins: [11, 13, 1] },
    { ...MAX7219, rate: 1199 },
    { ...P10, size: 644 },
    { ...P10, size: 62 },
    { ...P10, timing: 101 },
    { ...P10, rate: 63999 },
  ];
  for (const config of configs) assert.deepEqual(host.configure(config), REFUSED, JSON.stringify(config));
  const packets = [
    [0x40, []],
    [TYPE.write, [...u16(1279), 1, 2]],
    [TYPE.show, u16(1281)],
    [TYPE.show, [0]],
    [TYPE.showAndKeep, [...u16(0), ...u16(5), ...u16(0)]],
    [TYPE.brightness, [50]],
  ];
  for (const packet of packets) assert.deepEqual(host.ask(...packet), REFUSED, `${packet}`);
  assert.deepEqual(host.show(record(1, [0x0c, 0x01])), ACCEPTED);
  assert.deepEqual(sentBits(probe), ["0000110000000001"]);
});

test("an absent I2C display is noted until a SHOW reaches it, whatever is configured between", () => {
  const { host, probe } = connect(display("ht16k33-8x8"), HT16K33);
  probe.isPluggedIn = false;
  assert.deepEqual(host.show(record(0x70, [0x21])), SILENT);
  assert.deepEqual(host.configure(HT16K33), SILENT);
  probe.isPluggedIn = true;
  assert.deepEqual(host.show(record(0x70, [0x21])), ACCEPTED);
});

for (const lines of [["SDA", "SCL"], ["SDA"], ["SCL"]]) {
  test(`with ${lines.join(" and ")} held low nothing counts as acknowledged`, () => {
    const { host, rig, probe } = connect(display("ht16k33-8x8"), HT16K33);
    probe.short(lines, rig.uno.ns);
    assert.deepEqual(host.show(record(0x70, [0x21])), SILENT);
    assert.deepEqual([rig.uno.isOutput(18), rig.uno.isOutput(19)], [false, false]);
    probe.short([], rig.uno.ns);
    assert.deepEqual(host.show(record(0x70, [0x21])), ACCEPTED);
    assert.deepEqual(sentBits(probe), ["00100001"]);
  });
}

test("a TM1637 with 10 nF on each line gets its commands apart at any rate", () => {
  for (const rate of [4000, 20000, 250000]) {
    const { host, probe } = connect(display("tm1637"), { ...HT16K33, flags: 1, rate });
    assert.deepEqual(host.show([[0x40], [0xc0, 0x06], [0x8f]].flatMap((bytes) => record(255, bytes))), ACCEPTED);
    assert.deepEqual(sentBits(probe), ["00000010", "0000001101100000", "11110001"], `${rate} Hz`);
    assert.deepEqual(probe.violations, []);
  }
});

test("an OE level that is marked as a guess is not the one that the controller boots with", () => {
  const { host, rig } = connect(display("p10", { oe: "active-low" }), { ...P10, flags: 0x08 });
  assert.deepEqual(host.configure({ ...P10, flags: 0x10 }), ACCEPTED);
  assert.equal(rig.uno.levels[9], 0);
  rig.pressReset();
  rig.run(2);
  assert.equal(rig.uno.levels[9], 1);
});

test("kept records are repeated whole, also after half a frame, until a plain SHOW", () => {
  const { host, probe } = connect(display("max7219"), MAX7219);
  const [digit, run] = ["0000000110101010", "0000110000000001"];
  host.write([...record(1, [0x01, 0xaa]), ...record(1, [0x0c, 0x01])]);
  assert.deepEqual(host.ask(TYPE.showAndKeep, [...u16(0), ...u16(5), ...u16(10)]), ACCEPTED);
  assert.deepEqual(sentBits(probe), [digit]);
  host.write(record(1, [0x01, 0xff]));
  host.listen(2600);
  assert.deepEqual(sentBits(probe), [digit, run, digit, run]);
  host.show([]);
  host.listen(1500);
  assert.deepEqual(sentBits(probe), []);
});
