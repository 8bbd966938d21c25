// Every bridge image keeps to docs/protocol.md, for a host that knows nothing else.

import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { BOARD_PINS, display as displayOn } from "./displays.js";
import { BUS, Host, TYPE, configuration, record, u16, u32 } from "./host.js";
import { Rig } from "./rig.js";
import { MEGA, bridgeImage, compileFile, inRepository, picoImage } from "./tools.js";

const ACCEPTED = { status: 0, notes: 0 };
const SILENT = { status: 0, notes: 1 };
const REFUSED = { status: 3, notes: 0 };
const P10_FRAME = Array(64).fill(0x5a);

const sentBits = (probe) => probe.transfers.splice(0).map(({ bits }) => bits);

const megaBridge = compileFile(inRepository("bridge/ledwire_bridge/ledwire_bridge.ino"), [], MEGA).sketch;
const BRIDGES = {
  uno: { firmware: { sketch: bridgeImage() }, number: 1, buffer: 1280, mostScanned: 640, pinCount: 20, mostPins: 12, forbidden: 0, slaveSelect: 10 },
  mega: { firmware: { sketch: megaBridge, board: "mega" }, number: 2, buffer: 6144, mostScanned: 3072, pinCount: 70, mostPins: 24, forbidden: 0, slaveSelect: 53 },
  pico: { firmware: { uf2: picoImage() }, number: 9, buffer: 131072, mostScanned: 8192, pinCount: 29, mostPins: 24, forbidden: 25 },
};
for (const [board, facts] of Object.entries(BRIDGES)) describe(`the bridge on the ${board}`, () => conforms(board, facts));

const onPico = (device, firmware) => new Host(new Rig({ uf2: picoImage(), display: displayOn(device, {}, {}, "pico"), ...firmware }));

test("a Pico's serial number is its flash chip's", () => {
  for (const flashId of ["0123456789ABCDEF", "E66038B7134B0A35"]) {
    const { rig } = onPico("p10", { flashId });
    assert.equal(rig.board.usb.serialNumber(() => rig.run(2)), flashId);
  }
});

test("a Pico clocks at nearly the rate that is asked for, and never faster", () => {
  const { DIN, CLK, CS } = displayOn("max7219", {}, {}, "pico").pins;
  for (const [rate, leastShare] of [[30_000, 0.95], [100_000, 0.9], [1_000_000, 0.5]]) {
    const host = onPico("max7219");
    host.configure({ bus: BUS.clocked, rate, pins: [DIN, CLK, CS] });
    const risesNs = [];
    host.rig.board.onPin = (pin, level, ns) => pin === CLK && level === 1 && risesNs.push(ns);
    host.show(record(1, [0x55, 0xaa]));
    const share = 1e9 / rate / Math.min(...risesNs.slice(1).map((ns, index) => ns - risesNs[index]));
    assert.ok(risesNs.length === 16 && share > leastShare && share <= 1, `${share} of ${rate} Hz`);
  }
});

test("an early Pico forces the idle state after a bus reset, and scans on through one that never ends", () => {
  const host = onPico("p10");
  const { board, probe } = host.rig;
  host.configure({ bus: BUS.hub12, timing: 100, size: 64, pins: BOARD_PINS.pico.p10 });
  host.show(P10_FRAME);
  const [USB_MUXING, TO_DIGITAL_PAD] = [0x74, 4];
  const { usbCtrl } = board.chip;
  const write = usbCtrl.writeUint32.bind(usbCtrl);
  const isForced = [];
  usbCtrl.writeUint32 = (offset, value) => {
    if (offset === USB_MUXING) isForced.push(Boolean(value & TO_DIGITAL_PAD));
    write(offset, value);
  };
  board.usb.resetBus(1e6);
  host.listen(5);
  assert.deepEqual(isForced, [true, false]);

  board.usb.resetBus(1e12);
  host.listen(110);
  probe.measure();
  host.listen(30);
  assert.ok(probe.measure().refreshHz >= 200);
  assert.deepEqual(probe.violations, []);
});

test("a Pico that is configured in mid-scan cuts no clock pulse short", () => {
  const host = new Host(new Rig({ uf2: picoImage(), display: displayOn("p10", { panels: "8x3" }, {}, "pico") }));
  for (let round = 0; round < 40; round++) {
    host.configure({ bus: BUS.hub12, timing: 100, size: 64 * 24, pins: BOARD_PINS.pico.p10 });
    host.ask(TYPE.show, u16(0));
    host.rig.run(round * 0.01713);
  }
  assert.deepEqual(host.rig.probe.violations, []);
});

test("a Pico goes to its bootloader when its port is closed at 1200 baud, and only then", () => {
  const { rig } = onPico("p10");
  const entersAt = (baud) => {
    rig.board.usb.closeAt(baud, () => rig.run(2));
    return rig.board.isInBootloader;
  };
  assert.deepEqual([115200, 1200].map(entersAt), [false, true]);
});

function conforms(board, { firmware, number, buffer, mostScanned, pinCount, mostPins, forbidden, slaveSelect }) {
  const { p10, i2c, selects } = BOARD_PINS[board];
  const DIN = p10[0];
  const CLK = p10[1];
  const CS = selects[0];
  const display = (device, settings, pins) => displayOn(device, settings, pins, board);
  const testOnAvr = slaveSelect ? test : () => {};
  const MAX7219 = { bus: BUS.clocked, rate: 1e7, pins: [DIN, CLK, CS] };
  const HT16K33 = { bus: BUS.i2c, rate: 1e5, pins: i2c };
  const P10 = { bus: BUS.hub12, rate: 4e6, timing: 100, size: 64, pins: p10 };

  function connect(shownOn, config, baud) {
    const host = new Host(new Rig({ ...firmware, display: shownOn }), baud);
    assert.deepEqual(host.configure(config), ACCEPTED);
    return { host, rig: host.rig, probe: host.rig.probe };
  }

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

  testOnAvr("noise changes the rate after 150 ms, but not within a second of a good packet", () => {
    const { host, rig } = connect(display("max7219"), MAX7219);
    const isFastAfter = (ms) => {
      host.listen(ms);
      return rig.board.uart.baudRate === 250000;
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

  testOnAvr("SS is an output while the SPI is master, and is let go afterwards", () => {
    const { host, rig } = connect(display("p10"), P10);
    host.show(P10_FRAME);
    assert.deepEqual([rig.board.spi.isMaster, rig.board.isOutput(slaveSelect)], [true, true]);
    host.configure(HT16K33);
    assert.equal(rig.board.isOutput(slaveSelect), false);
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
      [{ ...MAX7219, flags: 4, size: 4, pins: [DIN, CLK, CS, 8] }, record(5, [1])],
    ];
    for (const [config, bad] of others) {
      assert.deepEqual([host.configure(config), host.show(bad)], [ACCEPTED, REFUSED], `${bad}`);
    }
  });

  test("status 3 covers what the document lists, and changes nothing", () => {
    const { host, probe } = connect(display("max7219"), MAX7219);
    const configs = [
      { ...MAX7219, bus: 7 },
      { bus: BUS.pulsed, rate: 4e5, timing: 300, pins: [DIN] },
      { bus: BUS.hub75, flags: 8, rate: 1e7, timing: 100, size: 64, pins: [2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13] },
      { ...MAX7219, pins: [DIN] },
      { ...MAX7219, pins: [DIN, CLK, pinCount] },
      { ...MAX7219, pins: [DIN, CLK, DIN] },
      { ...MAX7219, pins: [DIN, CLK, forbidden] },
      { ...MAX7219, rate: 1199 },
      { ...P10, size: mostScanned + 4 },
      { ...P10, size: 62 },
      { ...P10, timing: 101 },
      { ...P10, rate: 63999 },
    ];
    for (const config of configs) assert.deepEqual(host.configure(config), REFUSED, JSON.stringify(config));
    const packets = [
      [0x40, []],
      [TYPE.writeLong, [...u32(buffer - 1), 1, 2]],
      [TYPE.showLong, [0, buffer + 1, 0].flatMap(u32)],
      ...(buffer < 0xffff ? [[TYPE.write, [...u16(buffer - 1), 1, 2]], [TYPE.show, u16(buffer + 1)]] : []),
      [TYPE.configureLong, configuration({ ...P10, size: 0x10040 }, u32)],
      [TYPE.store, [...u32(300), 1]],
      [TYPE.play, []],
      [TYPE.value, [0, 110, 0]],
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
      probe.short(lines, rig.board.ns);
      assert.deepEqual(host.show(record(0x70, [0x21])), SILENT);
      assert.deepEqual(i2c.map((pin) => rig.board.isOutput(pin)), [false, false]);
      probe.short([], rig.board.ns);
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
    assert.equal(rig.board.levels[p10[5]], 0);
    rig.pressReset();
    rig.run(5);
    assert.equal(rig.board.levels[p10[5]], 1);
  });

  test("kept records are repeated whole, also after half a frame, until a plain SHOW", () => {
    const { host, probe } = connect(display("max7219"), MAX7219);
    const digit = "0000000110101010";
    const run = "0000110000000001";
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

  test("SENSE takes only whole lists of known parts, on pins that are free", () => {
    const { host } = connect(display("max7219"), MAX7219);
    const [button, none] = [0, 255];
    for (const list of [[button, DIN, none], [button, forbidden, none], [9, 4, none], [button, 4], [3, 4, 4], Array(13).fill([button, 4, none]).flat()]) {
      assert.deepEqual(host.ask(TYPE.sense, list), REFUSED, `${list}`);
    }
    // An Uno's plain bridge reads no parts.
    assert.deepEqual(host.ask(TYPE.sense, [button, 4, none]), board === "uno" ? REFUSED : ACCEPTED);
  });

  test("the welcome names the board and its limits, with no pin driven", () => {
    const { welcome, rig } = new Host(new Rig({ ...firmware, display: display("max7219") }));
    assert.deepEqual([welcome[2], ...welcome.slice(4, 6), ...welcome.slice(8, 12)], [1, ...u16(Math.min(buffer, 0xffff)), pinCount, 5, number, mostPins]);
    assert.deepEqual(welcome.slice(14, 18), u32(buffer));
    assert.deepEqual(rig.board.levels.filter((level) => level !== undefined), []);
  });

  test("the long forms reach the end of the buffer, and the last of the pins", () => {
    const spare = [...Array(pinCount).keys()].filter((pin) => (pin > 1 || board === "pico") && ![DIN, CLK, CS, 23, 24, 25].includes(pin));
    const withPins = (count) => configuration({ ...MAX7219, pins: [DIN, CLK, ...spare.slice(0, count - 3), CS] }, u32);
    const { host, probe } = connect(display("max7219"), MAX7219);
    assert.deepEqual([mostPins + 1, mostPins].map((count) => host.ask(TYPE.configureLong, withPins(count))), [REFUSED, ACCEPTED]);
    assert.deepEqual(host.ask(TYPE.writeLong, [...u32(buffer - 5), ...record(mostPins - 2, [0x0c, 0x01])]), ACCEPTED);
    assert.deepEqual(host.ask(TYPE.showLong, [buffer - 5, 5, 0].flatMap(u32)), ACCEPTED);
    assert.deepEqual(sentBits(probe), ["0000110000000001"]);
  });

  test("whole packets of random bytes leave it answering, and off its forbidden pins", () => {
    const { host, rig } = connect({ ...display("max7219"), pins: {} }, MAX7219);
    let seed = 14;
    const random = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
    const small = () => [0, 0, 0, 1, 2, 4, 8, 64, 255, random(32), random(256)][random(11)];
    for (let count = 0; count < 400; count++) {
      const pins = Array.from({ length: 1 + random(7) }, () => random(30));
      const config = configuration({ bus: random(5), flags: random(32), rate: 4e6, timing: random(3), size: 4 * random(3), pins });
      const type = 2 + random(13);
      assert.ok(host.ask(type, type === TYPE.configure ? config : Array.from({ length: [1, 2, 6, 12, random(20)][random(5)] }, small)), `packet ${count}`);
      assert.ok(!rig.board.isOutput(forbidden));
    }
  });
}
