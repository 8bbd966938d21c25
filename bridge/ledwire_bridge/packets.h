// Packets to and from the host: COBS framing and a CRC-32. docs/protocol.md has the details.
#pragma once

#include "edition.h"
#include "port.h"

namespace ledwire {
namespace packets {

const uint8_t MAX_PAYLOAD = 130;
const uint8_t HEADER_BYTES = 2;
const uint8_t CRC_BYTES = 4;
// What the CRC register holds after a message and its own CRC.
const uint32_t CRC_RESIDUE = 0xDEBB20E3;

const uint32_t BAUD_RATES[] = {115200, 250000};
const uint8_t LISTEN_MILLIS = 150;
const uint16_t HOST_GONE_MILLIS = 1000;

enum Arrival { NOTHING, WHOLE, DAMAGED };

// The packet that arrived last: type, sequence number, payload.
static uint8_t bytes[HEADER_BYTES + MAX_PAYLOAD + CRC_BYTES];
static uint8_t payloadLength;

// Adds to the core's small receive buffer while the sketch waits.
static uint8_t backlog[!IS_CRAMPED ? 128 : drives(BUS_PULSED) ? 64 : 32];
static uint8_t backlogIn, backlogOut;

static uint8_t baudIndex;
static bool heardNoise;
static uint32_t noiseSinceMillis;
static uint32_t wholeAtMillis = -uint32_t(HOST_GONE_MILLIS);

constexpr uint32_t shiftCrc(uint32_t crc, uint8_t bits) {
  return bits == 0 ? crc : shiftCrc(crc & 1 ? crc >> 1 ^ 0xEDB88320 : crc >> 1, bits - 1);
}

#define LEDWIRE_CRC_4(at) shiftCrc(at, 8), shiftCrc(at + 1, 8), shiftCrc(at + 2, 8), shiftCrc(at + 3, 8)
#define LEDWIRE_CRC_16(at) LEDWIRE_CRC_4(at), LEDWIRE_CRC_4(at + 4), LEDWIRE_CRC_4(at + 8), LEDWIRE_CRC_4(at + 12)
#define LEDWIRE_CRC_64(at) LEDWIRE_CRC_16(at), LEDWIRE_CRC_16(at + 16), LEDWIRE_CRC_16(at + 32), LEDWIRE_CRC_16(at + 48)

// A byte at a time, because beside a long scan there is little time for each.
inline uint32_t addToCrc(uint32_t crc, uint8_t value) {
  static const uint32_t TABLE[256] PROGMEM = {LEDWIRE_CRC_64(0), LEDWIRE_CRC_64(64), LEDWIRE_CRC_64(128), LEDWIRE_CRC_64(192)};
  return crc >> 8 ^ pgm_read_dword(TABLE + uint8_t(crc ^ value));
}

inline uint32_t baud() { return BAUD_RATES[baudIndex]; }

inline void begin() { port::begin(baud()); }

inline bool isBacklogFull() { return uint8_t(backlogIn - backlogOut) == sizeof backlog; }

inline void keepListening() {
  while (!isBacklogFull() && port::input().available()) backlog[backlogIn++ % sizeof backlog] = port::input().read();
}

// For when interrupts are off, and `keepListening` has taken what came before.
inline void listenByHand() {
#if defined(UDR0)
  if (!(UCSR0A & _BV(RXC0))) return;
  const uint8_t value = UDR0;
  if (!isBacklogFull()) backlog[backlogIn++ % sizeof backlog] = value;
#endif
}

// Short packets arrive faster than their replies leave. Returns false if waiting any longer would
// lose input; a later reply then stands for this one.
inline bool waitForRoom(uint8_t length) {
#if defined(__AVR__) && !defined(USBCON)
  while (port::output().availableForWrite() < length) {
    keepListening();
    if (isBacklogFull()) return false;
  }
#else
  (void)length;
#endif
  return true;
}

// The host cannot change its rate without resetting the controller, so the bridge finds the host's.
inline void huntBaud() {
  if (!heardNoise || millis() - noiseSinceMillis < LISTEN_MILLIS) return;
  if (millis() - wholeAtMillis < HOST_GONE_MILLIS) return;
  heardNoise = false;
  baudIndex = !baudIndex;
  port::changeBaud(baud());
}

inline Arrival decode(uint8_t value) {
  static uint8_t length, leftInBlock;
  static bool started, overflowed;
  static uint32_t crc = 0xFFFFFFFF;
  if (value == 0) {
    const bool whole = !overflowed && !leftInBlock && length >= HEADER_BYTES + CRC_BYTES && crc == CRC_RESIDUE;
    const Arrival arrival = whole ? WHOLE : started ? DAMAGED : NOTHING;
    payloadLength = length - HEADER_BYTES - CRC_BYTES;
    length = 0;
    leftInBlock = 0;
    started = false;
    overflowed = false;
    crc = 0xFFFFFFFF;
    return arrival;
  }
  if (leftInBlock) {
    leftInBlock--;
  } else {
    // A block's first byte is its length and, but for the first block, stands for a zero.
    leftInBlock = value - 1;
    value = 0;
    if (!started) {
      started = true;
      return NOTHING;
    }
  }
  if (length < sizeof bytes) bytes[length++] = value;
  else overflowed = true;
  crc = addToCrc(crc, value);
  return NOTHING;
}

inline Arrival receive() {
  // A bounded turn, so that endless noise cannot starve the rest of the sketch.
  for (uint8_t turn = 0; turn < 200; turn++) {
    const int value = backlogIn != backlogOut ? backlog[backlogOut++ % sizeof backlog] : port::input().read();
    if (value < 0) break;
    // Any byte but a zero is noise until it proves to be part of a whole packet.
    if (value != 0 && !heardNoise) {
      heardNoise = true;
      noiseSinceMillis = millis();
    }
    const Arrival arrival = decode(value);
    if (arrival == WHOLE) {
      heardNoise = false;
      wholeAtMillis = millis();
    }
    if (arrival != NOTHING) return arrival;
  }
  huntBaud();
  return NOTHING;
}

// A reply is put together here, over the packet that it answers, since the stack has little room.
inline uint8_t *reply() { return bytes + 2; }

inline void send(uint8_t length) {
  // A delimiter, COBS's first byte, the reply, its CRC, and a delimiter.
  const uint8_t frameBytes = 2 + length + CRC_BYTES + 1;
  if (!waitForRoom(frameBytes)) return;
  bytes[0] = bytes[1] = bytes[frameBytes - 1] = 0;
  uint32_t crc = 0xFFFFFFFF;
  for (uint8_t index = 0; index < length; index++) crc = addToCrc(crc, reply()[index]);
  for (uint8_t index = 0; index < CRC_BYTES; index++, crc >>= 8) reply()[length + index] = ~crc;
  for (uint8_t index = frameBytes - 2, distance = 1; index; index--, distance++) {
    if (bytes[index]) continue;
    bytes[index] = distance;
    distance = 0;
  }
  port::output().write(bytes, frameBytes);
}

}  // namespace packets
}  // namespace ledwire
