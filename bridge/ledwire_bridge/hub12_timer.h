// The P10 scan from a timer's interrupt, through the SPI. A board's own part gives it these five functions.
#pragma once

#include "hub12.h"

#if defined(LEDWIRE_SCANS_BY_ITSELF) && !defined(LEDWIRE_SCANS_ON_ESP32)
namespace ledwire {
namespace hub12 {

// False if R and CLK are not the SPI's pins, or all timers are taken; `poll` then scans.
static bool takeHardware();
static void startTimer();
static void releaseHardware();
// It may return before they are sent.
static inline void sendPiece(const uint8_t *bytes, uint8_t count);
// With 0, it darkens the panel.
static inline void light(uint32_t forMicros);

// The next phase is sent in pieces while this one is lit. After each, the sketch has as long again.
const uint8_t PIECE_BYTES = 64;
// A timer could not be trusted with a shorter wait.
const uint8_t SHORTEST_WAIT_MICROS = 20;

static bool hasHardware;
static const uint8_t *unsent;
static uint16_t unsentCount;
static uint32_t latchedAt, pieceMicros, periodMicros;
// Of a microsecond, so that the interrupt need not divide.
static uint32_t sixteenthsInPercent;
// From the latch: when the flash ends, or 0 once it has; and when the SPI is next wanted.
static uint32_t darkAt, sendAt;

// Returns the microseconds until more is due.
static inline uint32_t doWhatIsDue() {
  const uint32_t since = ::micros() - latchedAt;
  if (darkAt && since >= darkAt) light(darkAt = 0);
  uint32_t dueAt = unsentCount || sendAt > periodMicros ? sendAt : periodMicros;
  if (dueAt < since) dueAt = since;
  // A piece must not make a flash longer.
  if (darkAt && dueAt + 2 * pieceMicros >= darkAt) return darkAt - since;
  if (dueAt > since) return dueAt - since;
  if (unsentCount) {
    const uint8_t count = uint8_t(unsentCount < PIECE_BYTES ? unsentCount : PIECE_BYTES);
    sendPiece(unsent, count);
    unsent += count;
    unsentCount = uint16_t(unsentCount - count);
    sendAt = ::micros() - latchedAt + pieceMicros;
    return 0;
  }
  latchPhase();
  unsent = takePhase();
  unsentCount = phaseSize();
  sendAt = 0;
  darkAt = sixteenthsInPercent * brightnessPercent / 16;
  if (darkAt) light(darkAt);
  latchedAt = ::micros();
  return 0;
}

// For the interrupt. Returns the microseconds until it is next wanted; an earlier call does no harm.
static inline uint32_t goOnScanning() {
  uint32_t wait;
  while ((wait = doWhatIsDue()) < SHORTEST_WAIT_MICROS) {}
  return wait;
}

static void prepareScan() {
  const uint32_t count = phaseSize(), pieces = (count + PIECE_BYTES - 1) / PIECE_BYTES;
  pieceMicros = 8000000 * (count < PIECE_BYTES ? count : PIECE_BYTES) / spiHz() + 2;
  periodMicros = 2 * pieces * pieceMicros > phaseMicros() ? 2 * pieces * pieceMicros : phaseMicros();
  sixteenthsInPercent = 16 * (periodMicros - 10) / 100;
  hasHardware = lineCount() == 1 && takeHardware();
}

static void startScan() {
  if (!hasHardware) return;
  unsent = takePhase();
  unsentCount = phaseSize();
  darkAt = sendAt = 0;
  latchedAt = ::micros();
  runsByItself = true;
  startTimer();
}

static void stopScan() {
  if (!hasHardware) return;
  releaseHardware();
  hasHardware = false;
  runsByItself = false;
  claimPins();
}

}  // namespace hub12
}  // namespace ledwire
#endif
