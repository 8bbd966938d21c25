// A host written from docs/protocol.md alone, with nothing of ledwire's own.

import { crc32 } from "node:zlib";

export const TYPE = {
  hello: 1,
  configure: 2,
  write: 3,
  show: 4,
  keepAlive: 5,
  showAndKeep: 6,
  brightness: 7,
  configureLong: 8,
  writeLong: 9,
  showLong: 10,
  store: 11,
  play: 12,
  value: 13,
  timeOut: 14,
  sense: 15,
};
export const BUS = { clocked: 0, hub12: 1, i2c: 2, parallel: 3, uart: 4, pulsed: 5, hub75: 6, rows: 7 };
export const u16 = (value) => [value & 255, value >> 8];
export const u32 = (value) => [...u16(value & 0xffff), ...u16(value >>> 16)];

export const record = (select, bytes) => [select, ...u16(8 * bytes.length), ...bytes];
export const configuration = ({ bus, flags = 0, rate = 0, timing = 0, size = 0, pins }, sized = u16) =>
  [bus, flags, ...u32(rate), ...u16(timing), ...sized(size), ...pins];

function splitAtZeros(bytes) {
  const runs = [[]];
  for (const byte of bytes) {
    if (byte === 0) runs.push([]);
    else runs.at(-1).push(byte);
  }
  return runs;
}

export function frame(message) {
  const runs = splitAtZeros([...message, ...u32(crc32(Uint8Array.from(message)))]);
  return [...runs.flatMap((run) => [run.length + 1, ...run]), 0];
}

function unframe(encoded) {
  const bytes = [];
  for (let at = 0; at < encoded.length; at += encoded[at]) bytes.push(...encoded.slice(at + 1, at + encoded[at]), 0);
  const message = bytes.slice(0, -5);
  return frame(message).join() === [...encoded, 0].join() ? [message] : [];
}

export const replies = (bytes) => splitAtZeros(bytes).flatMap(unframe);

export class Host {
  #sequence = 0;
  #unread = [];

  constructor(rig, baud = 115200) {
    this.rig = rig;
    rig.baud = baud;
    for (let tries = 0; !this.welcome; tries++) {
      if (tries === 60) throw new Error("no bridge answers");
      rig.write([0, ...frame([TYPE.hello, 0])]);
      [this.welcome] = this.listen(50);
    }
  }

  /** The bytes of the next packet in sequence. */
  packet(type, payload = []) {
    this.#sequence = (this.#sequence + 1) % 256;
    return frame([type, this.#sequence, ...payload]);
  }

  /** Returns the replies that arrive in so long. */
  listen(ms) {
    const frames = splitAtZeros([...this.#unread, ...this.rig.run(ms)]);
    this.#unread = frames.pop();
    return frames.flatMap(unframe);
  }

  /** Sends one packet, and returns its ACK or, after 300 ms, nothing. */
  ask(type, payload) {
    this.rig.write(this.packet(type, payload));
    for (let ms = 0; ms < 300; ms++) {
      const [reply] = this.listen(1);
      if (!reply) continue;
      const [, sequence, status, notes] = reply;
      this.#sequence = sequence;
      return { status, notes };
    }
  }

  configure(fields) {
    return this.ask(TYPE.configure, configuration(fields));
  }

  write(bytes) {
    for (let at = 0; at < bytes.length; at += 128) this.ask(TYPE.write, [...u16(at), ...bytes.slice(at, at + 128)]);
  }

  show(bytes) {
    this.write(bytes);
    return this.ask(TYPE.show, u16(bytes.length));
  }
}
