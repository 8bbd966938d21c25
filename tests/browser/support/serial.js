// A Web Serial made of real streams, with an emulated Uno at the other end of its cable.

import { Rig } from "../../emulator/rig.js";

/** Runs in the page. `window.usb` lets a test pull the plug and misbehave. */
function installSerial() {
  const serial = new EventTarget();
  const usb = (window.usb = { isPluggedIn: true, chooserFails: null, isBusy: false, openableAtMs: 0 });
  class Port {
    #readable = null;
    writable = null;
    getInfo = () => ({ usbVendorId: 0x1a86, usbProductId: 0x7523 });
    setSignals = (signals) => window.toController("signals", signals);

    /** As in Chromium, a stream that has failed is replaced for as long as the port is there. */
    get readable() {
      if (!this.writable || !usb.isPluggedIn) return null;
      return (this.#readable ??= new ReadableStream({
        start: (stream) => {
          usb.deliver = (bytes) => this.#readable && stream.enqueue(Uint8Array.from(bytes));
          usb.failRead = (name) => {
            this.#readable = null;
            stream.error(new DOMException("read failed", name));
          };
        },
        cancel: () => (this.#readable = null),
      }));
    }

    async open({ baudRate }) {
      if (this.writable) throw new DOMException("already open", "InvalidStateError");
      if (usb.isBusy || performance.now() < usb.openableAtMs) throw new DOMException("failed to open", "NetworkError");
      await window.toController("open", baudRate);
      this.writable = new WritableStream({
        write(bytes) {
          if (!usb.isPluggedIn) throw new DOMException("lost", "NetworkError");
          window.toController("write", [...bytes]);
        },
      });
    }

    async close() {
      if (this.#readable?.locked || this.writable.locked) throw new TypeError("a stream is still locked");
      this.#readable = this.writable = null;
      await window.toController("signals", { dataTerminalReady: false });
    }
  }
  let port = new Port();
  usb.isOpen = () => port.writable !== null;
  usb.unplug = () => {
    usb.isPluggedIn = false;
    usb.failRead("NetworkError");
  };
  /** The system may take a while before it lets the new port be opened. */
  usb.replug = (settlingMs = 0) => {
    usb.isPluggedIn = true;
    usb.openableAtMs = performance.now() + settlingMs;
    port = new Port();
    serial.dispatchEvent(Object.defineProperty(new Event("connect"), "target", { value: port }));
  };
  usb.setClock = (ms) => {
    usb.clockOffsetMs ??= performance.now() - ms;
    performance.now = () => usb.clockOffsetMs + ms;
  };
  serial.requestPort = async () => {
    if (!navigator.userActivation.isActive) throw new DOMException("no gesture", "SecurityError");
    if (usb.chooserFails) throw new DOMException("no port", usb.chooserFails);
    return port;
  };
  Object.defineProperty(navigator, "serial", { value: serial });
}

const CLOCK_STEP_MS = 50;
const PATIENCE_MS = 30;
/** Each delivery is a call into the page. So a long reply comes in packets, as it does from a USB-serial chip. */
const PACKET_BYTES = 62;

/** Returns the rig's step, which keeps pace with the wall clock. */
function inRealTime(rig) {
  let lastMs = performance.now();
  return () => {
    const elapsedMs = Math.min(performance.now() - lastMs, 20);
    lastMs = performance.now();
    return rig.run(elapsedMs);
  };
}

/**
 * A bootloader, or a Pico that scans, is too busy for real time, and the page would give up on it and start over.
 * So the page gets the rig's clock, and the rig waits for the page's answers.
 */
function inRigsTime(rig) {
  let toldMs = -Infinity;
  let answeredAtMs = 0;
  return (page) => {
    if (rig.isQuiet && performance.now() - answeredAtMs < PATIENCE_MS) return [];
    const read = rig.run(3);
    for (let before = 0; read.length > before && read.length < PACKET_BYTES; ) {
      before = read.length;
      read.push(...rig.run(1));
    }
    if (read.length) answeredAtMs = performance.now();
    if (rig.ms - toldMs >= CLOCK_STEP_MS) {
      toldMs = rig.ms;
      page.evaluate((ms) => window.usb.setClock(ms), toldMs).catch(() => {});
    }
    return read;
  };
}

/** For a test's `prepare`. */
export const withController = (options, { isBusy = false } = {}) => async (context, t) => {
  const firmware = options();
  const controller = { rig: new Rig(firmware), tamper: (bytes) => bytes, written: [], isRunning: true };
  let page;
  let isRaised = false;
  const requests = {
    open(baud) {
      controller.rig.baud = baud;
      requests.signals({ dataTerminalReady: true });
    },
    signals({ dataTerminalReady }) {
      if (dataTerminalReady && !isRaised) controller.rig.pressReset();
      isRaised = dataTerminalReady;
    },
    write(bytes) {
      controller.written.push(bytes);
      controller.rig.write(controller.tamper(bytes));
    },
  };
  await context.exposeBinding("toController", (source, request, argument) => {
    page = source.page;
    requests[request](argument);
  });
  await context.addInitScript(installSerial);
  const step = isBusy || firmware.bootloader ? inRigsTime(controller.rig) : inRealTime(controller.rig);
  const timer = setInterval(() => {
    const read = page && controller.isRunning ? step(page) : [];
    if (read.length) page.evaluate((bytes) => window.usb.deliver?.(bytes), read).catch(() => {});
  }, 1);
  t.after(() => clearInterval(timer));
  return controller;
};
