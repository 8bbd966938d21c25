// What the host may ask for. docs/protocol.md has the details.
#pragma once

#include "display.h"
#include "packets.h"

namespace ledwire {
namespace commands {

const uint8_t PROTOCOL_VERSION = 1;
const uint8_t ALL_BUSES = 0x1F;
// The core's receive buffer, which is all that listens while a bus is sending.
const uint8_t BACKLOG_BYTES = 63;
const uint8_t CONFIG_HEADER_BYTES = 10;

enum Type : uint8_t { HELLO = 1, CONFIGURE, WRITE, SHOW, KEEP_ALIVE, WELCOME = 0x81, ACK };
enum Status : uint8_t { ACCEPTED, RESEND, NOT_GREETED, REFUSED };

static bool greeted;
static uint8_t lastAccepted;
static bool displaySilent;

inline uint16_t read16(const uint8_t *bytes) { return bytes[0] | uint16_t(bytes[1]) << 8; }

inline bool configure(const uint8_t *payload, uint8_t length) {
  if (length < CONFIG_HEADER_BYTES || length > CONFIG_HEADER_BYTES + MAX_PINS) return false;
  Config next = {};
  next.flags = payload[1];
  next.rate = read16(payload + 2) | uint32_t(read16(payload + 4)) << 16;
  next.timing = read16(payload + 6);
  next.size = read16(payload + 8);
  next.pinCount = length - CONFIG_HEADER_BYTES;
  memcpy(next.pins, payload + CONFIG_HEADER_BYTES, next.pinCount);
  displaySilent = false;
  return display::configure(display::Bus(payload[0]), next);
}

inline bool write(const uint8_t *payload, uint8_t length) {
  if (length < 2 || uint32_t(read16(payload)) + length - 2 > display::room()) return false;
  while (hub12::framePending) {
    packets::keepListening();
    hub12::poll();
  }
  memcpy(display::buffer + read16(payload), payload + 2, length - 2);
  return true;
}

inline bool show(const uint8_t *payload, uint8_t length) {
  if (length != 2 || !display::room() || read16(payload) > display::room()) return false;
  displaySilent = !display::show(read16(payload));
  return true;
}

inline Status execute(uint8_t type, uint8_t sequence) {
  if (!greeted) return NOT_GREETED;
  const int8_t ahead = sequence - lastAccepted;
  // A repeat means that only the acknowledgement was lost.
  if (ahead != 1) return ahead > 1 ? RESEND : ACCEPTED;
  const uint8_t *payload = packets::bytes + packets::HEADER_BYTES;
  const uint8_t length = packets::payloadLength;
  const bool done = type == CONFIGURE ? configure(payload, length)
                    : type == WRITE   ? write(payload, length)
                    : type == SHOW    ? show(payload, length)
                                      : type == KEEP_ALIVE;
  if (!done) return REFUSED;
  lastAccepted = sequence;
  return ACCEPTED;
}

inline void poll() {
  const packets::Arrival arrival = packets::receive();
  if (arrival == packets::WHOLE && packets::bytes[0] == HELLO) {
    greeted = true;
    lastAccepted = packets::bytes[1];
    const uint8_t welcome[] = {WELCOME, lastAccepted, PROTOCOL_VERSION, ALL_BUSES,
                               lowByte(display::BUFFER_BYTES), highByte(display::BUFFER_BYTES),
                               packets::MAX_PAYLOAD, BACKLOG_BYTES, display::BOARD_PINS};
    packets::send(welcome);
  } else if (arrival == packets::WHOLE || (arrival == packets::DAMAGED && greeted)) {
    const Status status = arrival == packets::WHOLE ? execute(packets::bytes[0], packets::bytes[1]) : RESEND;
    const uint8_t ack[] = {ACK, lastAccepted, status, displaySilent};
    packets::send(ack);
  }
}

}  // namespace commands
}  // namespace ledwire
