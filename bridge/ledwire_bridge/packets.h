// Packets to and from the host: COBS framing and a CRC-32. docs/protocol.md has the details.
#pragma once

#include <Arduino.h>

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
static uint8_t backlog[128];
static uint8_t backlogIn, backlogOut;

static uint8_t baudIndex;
static bool heardNoise;
static uint32_t keepBaudUntil;

inline uint32_t addToCrc(uint32_t crc, uint8_t value) {
  static const uint32_t NIBBLES[16] PROGMEM = {
      0x00000000, 0x1DB71064, 0x3B6E20C8, 0x26D930AC, 0x76DC4190, 0x6B6B51F4, 0x4DB26158, 0x5005713C,
      0xEDB88320, 0xF00F9344, 0xD6D6A3E8, 0xCB61B38C, 0x9B64C2B0, 0x86D3D2D4, 0xA00AE278, 0xBDBDF21C};
  crc ^= value;
  crc = crc >> 4 ^ pgm_read_dword(NIBBLES + (crc & 15));
  return crc >> 4 ^ pgm_read_dword(NIBBLES + (crc & 15));
}

inline void begin() { Serial.begin(BAUD_RATES[baudIndex]); }

inline void keepListening() {
  while (uint8_t(backlogIn - backlogOut) < sizeof backlog && Serial.available()) {
    backlog[backlogIn++ % sizeof backlog] = Serial.read();
  }
}

// The host cannot change its rate without resetting the board, so the board finds the host's.
inline void huntBaud() {
  if (!heardNoise || int32_t(millis() - keepBaudUntil) < 0) return;
  heardNoise = false;
  baudIndex = !baudIndex;
  Serial.flush();
  begin();
}

inline Arrival decode(uint8_t value) {
  static uint8_t length, leftInBlock;
  static bool started, overflowed;
  static uint32_t crc = 0xFFFFFFFF;
  if (value == 0) {
    const bool whole = !overflowed && !leftInBlock && length >= HEADER_BYTES + CRC_BYTES && crc == CRC_RESIDUE;
    const Arrival arrival = whole ? WHOLE : started ? DAMAGED : NOTHING;
    payloadLength = length - HEADER_BYTES - CRC_BYTES;
    length = leftInBlock = started = overflowed = 0;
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
    const int value = backlogIn != backlogOut ? backlog[backlogOut++ % sizeof backlog] : Serial.read();
    if (value < 0) break;
    // Give a rate its full turn from the first byte heard, not from when it was chosen.
    if (!heardNoise && int32_t(millis() - keepBaudUntil) >= 0) keepBaudUntil = millis() + LISTEN_MILLIS;
    const Arrival arrival = decode(value);
    heardNoise = arrival != WHOLE;
    if (arrival == WHOLE) keepBaudUntil = millis() + HOST_GONE_MILLIS;
    if (arrival != NOTHING) return arrival;
  }
  huntBaud();
  return NOTHING;
}

template <uint8_t LENGTH>
inline void send(const uint8_t (&message)[LENGTH]) {
  // A delimiter, COBS's first byte, the message, its CRC, and a delimiter.
  uint8_t frame[2 + LENGTH + CRC_BYTES + 1] = {};
  uint32_t crc = 0xFFFFFFFF;
  for (uint8_t index = 0; index < LENGTH; index++) crc = addToCrc(crc, frame[2 + index] = message[index]);
  for (uint8_t index = 0; index < CRC_BYTES; index++, crc >>= 8) frame[2 + LENGTH + index] = ~crc;
  for (uint8_t index = sizeof frame - 2, distance = 1; index; index--, distance++) {
    if (frame[index]) continue;
    frame[index] = distance;
    distance = 0;
  }
  Serial.write(frame, sizeof frame);
}

}  // namespace packets
}  // namespace ledwire
