// Probes watch a display's pins, rebuild its transfers, and hold them to its data sheet's timing.

import { ClockedProbe } from "./clocked.js";
import { Hub12Probe } from "./hub12.js";
import { Hub75Probe } from "./hub75.js";
import { ParallelProbe } from "./parallel.js";
import { PulsedProbe } from "./pulsed.js";
import { TwoWireProbe } from "./two-wire.js";
import { UartProbe } from "./uart.js";

const PROBES = { clocked: ClockedProbe, hub12: Hub12Probe, hub75: Hub75Probe, pulsed: PulsedProbe, twoWire: TwoWireProbe, parallel: ParallelProbe, uart: UartProbe };

export const probeFor = (display) => new PROBES[display.bus](display);

export function attachProbe(display, board) {
  const probe = probeFor(display);
  const signals = board.levels.map((_, pin) => Object.keys(display.pins).findLast((signal) => display.pins[signal] === pin));
  probe.drive = (signal, level) => board.drive(display.pins[signal], level);
  probe.advanceAt = (ns) => board.callAt(ns, () => probe.advance(board.ns));
  const others = board.onPin;
  board.onPin = (pin, level, ns) => (signals[pin] ? probe.set(signals[pin], level, ns) : others(pin, level, ns));
  if (display.address && signals[board.kind?.sda]) {
    const bits = (bytes) => bytes.map((byte) => byte.toString(2).padStart(8, "0")).join("");
    for (let select = display.address; select < display.address + (display.chips ?? 1); select++) {
      const take = (bytes) => probe.transfers.push({ select, bits: bits(bytes), ns: board.ns });
      board.i2cChips.set(select, { isThere: () => probe.isPluggedIn, take });
    }
  }
  return probe;
}
