// An Uno's flash cannot hold all of the bridge and a playlist too. So the plain edition drives all
// but the P10's kin, and leaves out dates, conditions, gauges and parts. Each other has some of those, for one
// kind of display. editions.txt, beside this folder, lists them, and gives these two numbers.
#pragma once

#include "hub75.h"
#include "protocol.h"
#include "pulsed.h"
#include "runtime/schema.h"

// A bit for each, by its number in the protocol.
#ifndef LEDWIRE_BUSES
#if defined(__AVR_ATmega328P__)
#define LEDWIRE_BUSES (0x1F | LEDWIRE_CAN_PULSE << 5)
#else
#define LEDWIRE_BUSES (0x9F | LEDWIRE_CAN_PULSE << 5 | LEDWIRE_CAN_HUB75 << 6)
#endif
#endif

#define LEDWIRE_HAS_ROWS (LEDWIRE_BUSES & 0x80)

#ifndef LEDWIRE_FEATURES
#if defined(__AVR_ATmega328P__)
#define LEDWIRE_FEATURES (LEDWIRE_FEATURE_DATES - 1)
#else
#define LEDWIRE_FEATURES LEDWIRE_KNOWN_FEATURES
#endif
#endif

// An Uno drives no HUB75.
#define LEDWIRE_PLAYED_FEATURES (LEDWIRE_KNOWN_FEATURES & (LEDWIRE_FEATURES) & ~LEDWIRE_FEATURE_PLANES)

#include "runtime/every_feature.h"

#define LEDWIRE_HAS_SENSING (LEDWIRE_HAS_BUTTONS || LEDWIRE_HAS_ANALOG_INPUTS || LEDWIRE_HAS_THERMOMETERS || LEDWIRE_HAS_CLOCK_CHIPS)
#define LEDWIRE_HAS_INSTRUMENT (LEDWIRE_HAS_SENSING || LEDWIRE_HAS_KEPT_VALUES)

namespace ledwire {

const uint8_t BUSES = LEDWIRE_BUSES;

constexpr bool drives(Bus bus) { return bus < 8 && BUSES >> bus & 1; }

// Whether a bus that this edition drives is the one that is meant. Where the compiler can tell, it drops the other's code.
constexpr bool is(Bus bus, Bus meant) { return drives(meant) && ((BUSES & ~(1 << BUS_ROWS)) == 1 << meant || bus == meant); }

// On an Uno, the parts' RAM must come from somewhere else.
#if defined(__AVR_ATmega328P__)
const bool IS_CRAMPED = LEDWIRE_HAS_INSTRUMENT;
#else
const bool IS_CRAMPED = false;
#endif

}  // namespace ledwire
