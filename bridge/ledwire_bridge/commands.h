// What the host may ask for. docs/protocol.md has the details.
#pragma once

#include "display.h"
#include "packets.h"

namespace ledwire {
namespace commands {

const uint8_t PROTOCOL_VERSION = 1;
// Counts what has been added to that version.
const uint8_t REVISION = 1;
const uint8_t ALL_BUSES = 0x1F;
// The core's receive buffer, which is all that listens while a bus is sending.
const uint8_t BACKLOG_BYTES = 63;
const uint8_t CONFIG_HEADER_BYTES = 10;
// On an Uno, input at this many baud takes one percent of the processor's time.
const uint16_t BAUD_FOR_ONE_PERCENT = 10000;

enum Type : uint8_t { HELLO = 1, CONFIGURE, WRITE, SHOW, KEEP_ALIVE, SHOW_AND_KEEP, BRIGHTNESS, WELCOME = 0x81, ACK };
enum Status : uint8_t { ACCEPTED, RESEND, NOT_GREETED, REFUSED };

static bool greeted;
static uint8_t lastAccepted;

inline bool configure(const uint8_t *payload, uint8_t length) {
  if (length < CONFIG_HEADER_BYTES || length > CONFIG_HEADER_BYTES + MAX_PINS) return false;
  Config next = {};
  next.flags = payload[1];
  next.rate = read16(payload + 2) | uint32_t(read16(payload + 4)) << 16;
  // On HUB12 a rate of 0 sets no limit.
  if (payload[0] == BUS_HUB12 && next.rate == 0) next.rate = INT32_MAX;
  next.timing = read16(payload + 6);
  next.size = read16(payload + 8);
  next.pinCount = length - CONFIG_HEADER_BYTES;
  memcpy(next.pins, payload + CONFIG_HEADER_BYTES, next.pinCount);
  hub12::sparePercent = packets::baud() / BAUD_FOR_ONE_PERCENT;
  return display::configure(Bus(payload[0]), next);
}

inline bool write(const uint8_t *payload, uint8_t length) {
  if (length < 2 || !display::holds(read16(payload), length - 2)) return false;
  while (hub12::framePending) {
    packets::keepListening();
    hub12::poll();
  }
  display::write(read16(payload), payload + 2, length - 2);
  return true;
}

inline bool setBrightness(uint8_t percent) {
  if (display::bus != BUS_HUB12 || percent > 100) return false;
  hub12::setBrightness(percent);
  return true;
}

// Returns false, having done nothing, if the packet is invalid here.
inline bool carryOut(uint8_t type, const uint8_t *payload, uint8_t length) {
  switch (type) {
    case CONFIGURE: return configure(payload, length);
    case WRITE: return write(payload, length);
    case SHOW: return length == 2 && display::show(read16(payload));
    case KEEP_ALIVE: return true;
    case SHOW_AND_KEEP: return length == 6 && display::showAndKeep(read16(payload), read16(payload + 2), read16(payload + 4));
    case BRIGHTNESS: return length == 1 && setBrightness(payload[0]);
    default: return false;
  }
}

inline Status execute(uint8_t type, uint8_t sequence) {
  if (!greeted) return NOT_GREETED;
  const int8_t ahead = sequence - lastAccepted;
  // A repeat means that only the acknowledgement was lost.
  if (ahead != 1) return ahead > 1 ? RESEND : ACCEPTED;
  if (!carryOut(type, packets::bytes + packets::HEADER_BYTES, packets::payloadLength)) return REFUSED;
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
                               packets::MAX_PAYLOAD, BACKLOG_BYTES, CONTROLLER_PINS, REVISION};
    packets::send(welcome);
  } else if (arrival == packets::WHOLE || (arrival == packets::DAMAGED && greeted)) {
    const Status status = arrival == packets::WHOLE ? execute(packets::bytes[0], packets::bytes[1]) : RESEND;
    const uint8_t ack[] = {ACK, lastAccepted, status, display::isSilent};
    packets::send(ack);
  }
}

}  // namespace commands
}  // namespace ledwire
