// What the host may ask for. docs/protocol.md has the details.
#pragma once

#include "display.h"
#include "packets.h"
#include "saved.h"

namespace ledwire {
namespace commands {

// The core's receive buffer, which is all that listens while a bus is sending.
const uint8_t BACKLOG_BYTES = 63;
// On an Uno, input at this many baud takes one percent of the processor's time.
const uint16_t BAUD_FOR_ONE_PERCENT = 10000;
// How long a saved playlist stands still for a packet that is being sent again.
const uint8_t AWAIT_RETRY_MILLIS = 250;

static bool greeted;
static uint8_t lastAccepted;
// The host has gone if it is silent for so long. With 0 it may be silent for ever.
static uint8_t timeOutSeconds;
static bool awaitsRetry;
static uint16_t damagedAtMillis;

inline bool configure(const uint8_t *payload, uint8_t length, uint8_t sizeBytes) {
#if LEDWIRE_FAST_AVR
  hub12::sparePercent = packets::baud() / BAUD_FOR_ONE_PERCENT;
#endif
  if (!display::configure(payload, length, sizeBytes, display::buffer)) return false;
  saved::isPlaying = false;
  parts::stop();
  return true;
}

// No buffer here needs more than 16 bits, so a longer number stands for one that is too large.
inline uint16_t readLong(const uint8_t *bytes) { return read16(bytes + 2) ? 0xFFFF : read16(bytes); }

inline bool write(uint16_t offset, const uint8_t *bytes, uint8_t length) {
  if (!display::holds(offset, length)) return false;
  while (hub12::framePending) {
    packets::keepListening();
    hub12::poll();
  }
  display::write(offset, bytes, length);
  return true;
}

inline bool setBrightness(uint8_t percent) {
#if LEDWIRE_CAN_HUB75
  if (display::bus == BUS_HUB75 && percent <= 100) {
    hub75::setBrightness(percent);
    return true;
  }
#endif
  if (display::bus != BUS_HUB12 || percent > 100) return false;
  hub12::setBrightness(percent);
  return true;
}

inline bool setTimeOut(uint8_t seconds) {
  timeOutSeconds = seconds;
  return true;
}

inline bool carryOutLive(uint8_t type, const uint8_t *payload, uint8_t length) {
  switch (type) {
    case WRITE: return length >= 2 && write(read16(payload), payload + 2, length - 2);
    case WRITE_LONG: return length >= 4 && write(readLong(payload), payload + 4, length - 4);
    case SHOW: return length == 2 && display::show(read16(payload));
    case SHOW_AND_KEEP: return length == 6 && display::showAndKeep(read16(payload), read16(payload + 2), read16(payload + 4));
    case SHOW_LONG: return length == 12 && display::showAndKeep(readLong(payload), readLong(payload + 4), readLong(payload + 8));
    case SENSE: return parts::sense(payload, length);
    case BRIGHTNESS: return length == 1 && setBrightness(payload[0]);
    default: return false;
  }
}

// Returns false, having done nothing, if the packet is invalid here.
inline bool carryOut(uint8_t type, uint8_t *payload, uint8_t length) {
  switch (type) {
    case CONFIGURE: case CONFIGURE_LONG: return configure(payload, length, type == CONFIGURE ? 2 : 4);
    case KEEP_ALIVE: return true;
    case PLAY: return length == 0 && saved::play();
    case TIME_OUT: return length == 1 && setTimeOut(payload[0]);
    case VALUE: return saved::setValue(payload, length);
    default: return !saved::isPlaying && carryOutLive(type, payload, length);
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

inline void put(uint8_t *&at, uint32_t value, uint8_t bytes) {
  for (; bytes--; value >>= 8) *at++ = value;
}

inline void welcome() {
  uint8_t *at = packets::reply();
  *at++ = WELCOME;
  *at++ = lastAccepted;
  *at++ = PROTOCOL_VERSION;
  *at++ = BUSES;
  put(at, display::BUFFER_BYTES, 2);
  *at++ = packets::MAX_PAYLOAD;
  *at++ = BACKLOG_BYTES;
  *at++ = checks::pinCount();
  *at++ = PROTOCOL_REVISION;
  *at++ = board::NUMBER;
  *at++ = MAX_PINS;
  const uint16_t room = saved::room();
  *at++ = room ? HAS_BOOTLOADER_STORE : 0;
  *at++ = saved::MOST_LINES;
  put(at, display::BUFFER_BYTES, 4);
  put(at, room, 4);
  put(at, saved::crc(), 4);
  put(at, saved::PLAYING_BYTES, 2);
  *at++ = saved::isThere();
  saved::describe(at);
  packets::send(at - packets::reply());
}

// Not inlined, so that a playlist has the stack to itself.
__attribute__((noinline)) inline void poll() {
  const packets::Arrival arrival = packets::receive();
  if (arrival == packets::NOTHING) return;
  awaitsRetry = arrival == packets::DAMAGED && greeted;
  if (awaitsRetry) damagedAtMillis = millis();
  if (arrival == packets::WHOLE && packets::bytes[0] == HELLO) {
    greeted = true;
    timeOutSeconds = 0;
    lastAccepted = packets::bytes[1];
    welcome();
  } else if (arrival == packets::WHOLE || greeted) {
    const Status status = arrival == packets::WHOLE ? execute(packets::bytes[0], packets::bytes[1]) : RESEND;
    const uint8_t ack[] = {ACK, lastAccepted, status, display::isSilent};
    const bool hasReadings = status == ACCEPTED && packets::bytes[0] == SENSE;
    memcpy(packets::reply(), ack, sizeof ack);
    packets::send(sizeof ack + (hasReadings ? parts::report(packets::reply() + sizeof ack) : 0));
  }
}

// A host that was only held up finds that it must greet again, and so sends everything afresh.
inline void playIfHostHasGone() {
  if (!timeOutSeconds || millis() - packets::wholeAtMillis < timeOutSeconds * uint32_t(1000)) return;
  timeOutSeconds = 0;
  greeted = false;
  saved::play();
}

// Whether to leave a saved playlist alone for now. Drawing a frame can take so long that a packet is lost.
inline bool needsAttention() {
  if (uint16_t(uint16_t(millis()) - damagedAtMillis) > AWAIT_RETRY_MILLIS) awaitsRetry = false;
  return awaitsRetry;
}

}  // namespace commands
}  // namespace ledwire
