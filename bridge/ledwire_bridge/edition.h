// An Uno's flash cannot hold all of the bridge and a playlist too. So the plain edition drives every
// display, and leaves out dates and conditions. Each other has those, for one kind of display.
#pragma once

#include "protocol.h"
#include "pulsed.h"
#include "runtime/schema.h"

#define LEDWIRE_PLAIN 0
#define LEDWIRE_FOR_P10 1
#define LEDWIRE_FOR_MATRIX 2
#define LEDWIRE_FOR_DIGITS 3
#define LEDWIRE_FOR_COLOR 4
// Only for tests, as it leaves too little room.
#define LEDWIRE_WHOLE 5

#ifndef LEDWIRE_EDITION
#define LEDWIRE_EDITION LEDWIRE_PLAIN
#endif

#define LEDWIRE_OF_LETTERS (LEDWIRE_FEATURE_LETTERS | LEDWIRE_FEATURE_KITS | LEDWIRE_FEATURE_LINES)
#define LEDWIRE_OF_DIGITS (LEDWIRE_FEATURE_DIGITS | LEDWIRE_FEATURE_MARKS | LEDWIRE_FEATURE_CODES)

#if LEDWIRE_EDITION == LEDWIRE_FOR_P10
#define LEDWIRE_BUSES (1 << BUS_HUB12)
#define LEDWIRE_LEFT_OUT (LEDWIRE_OF_DIGITS | LEDWIRE_FEATURE_COLORS)
#elif LEDWIRE_EDITION == LEDWIRE_FOR_MATRIX
#define LEDWIRE_BUSES (1 << BUS_CLOCKED | 1 << BUS_I2C)
#define LEDWIRE_LEFT_OUT (LEDWIRE_OF_DIGITS | LEDWIRE_FEATURE_COLORS)
#elif LEDWIRE_EDITION == LEDWIRE_FOR_DIGITS
#define LEDWIRE_BUSES (1 << BUS_CLOCKED | 1 << BUS_I2C | 1 << BUS_PARALLEL | 1 << BUS_UART)
#define LEDWIRE_LEFT_OUT (LEDWIRE_OF_LETTERS | LEDWIRE_FEATURE_COLORS)
#elif LEDWIRE_EDITION == LEDWIRE_FOR_COLOR
#define LEDWIRE_BUSES (1 << BUS_CLOCKED | 1 << BUS_PULSED)
#define LEDWIRE_LEFT_OUT LEDWIRE_OF_DIGITS
#else
#define LEDWIRE_BUSES ((1 << (BUS_PULSED + LEDWIRE_CAN_PULSE)) - 1)
#define LEDWIRE_LEFT_OUT (LEDWIRE_EDITION == LEDWIRE_WHOLE ? 0 : ~(LEDWIRE_FEATURE_DATES - 1))
#endif

// An Uno drives no HUB75.
#define LEDWIRE_PLAYED_FEATURES (LEDWIRE_KNOWN_FEATURES & ~(LEDWIRE_LEFT_OUT | LEDWIRE_FEATURE_PLANES) & (LEDWIRE_FEATURE_GAUGES - 1))

namespace ledwire {

const uint8_t BUSES = LEDWIRE_BUSES;

constexpr bool drives(Bus bus) { return bus < 8 && BUSES >> bus & 1; }

// Whether a bus that this edition drives is the one that is meant. Where the compiler can tell, it drops the other's code.
constexpr bool is(Bus bus, Bus meant) { return drives(meant) && (BUSES == 1 << meant || bus == meant); }

}  // namespace ledwire
