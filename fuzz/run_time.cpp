// The C run time as the Uno's bridge has it, with every feature but the parts, for src/fuzz/run_time.rs. It reads
// tables and calls from standard input, and for each render writes how long it waits, and the frame.

#include <stdio.h>
#include <stdlib.h>

#define LEDWIRE_FEATURES ((LEDWIRE_FEATURE_BUTTONS - 1) | LEDWIRE_FEATURE_WIDE_DIGITS)
#include "any_tables.h"

using namespace ledwire::saved;

// Every array is on the heap and of its exact size, so that the sanitizer sees a step past its end.
template <typename T> static T *array(size_t count) { return static_cast<T *>(calloc(count, sizeof(T))); }

uint32_t mockReadFlash(const void *address, size_t bytes) {
  uint32_t value = 0;
  memcpy(&value, address, bytes);
  return value;
}

static void take(void *to, size_t bytes) {
  if (fread(to, 1, bytes, stdin) != bytes) exit(0);
}

static uint32_t number() {
  uint32_t value;
  take(&value, sizeof value);
  return value;
}

// With `spare` zeros behind it.
static uint8_t *bytes(size_t spare) {
  const uint32_t length = number();
  uint8_t *taken = array<uint8_t>(length + spare);
  take(taken, length);
  return taken;
}

static void placeValues(uint8_t numbers, uint8_t texts) {
  state().numberCount = numbers;
  sign()->numbers = array<int32_t>(numbers);
  sign()->ticked_ms = array<uint32_t>(numbers);
  sign()->clocks = array<uint8_t>(numbers);
  sign()->is_unknown = array<bool>(numbers);
  sign()->texts = array<uint8_t[TEXT_BYTES]>(texts);
  state().textCount = texts;
  ledwire_take_samples(sign());
}

static void call(uint32_t what, uint32_t argument) {
  if (what == 'n') {
    const int32_t value = number();
    storeAny(argument, &value);
  } else if (what == 'u') {
    storeAny(argument, nullptr);
  } else if (what == 'o') {
    ledwire_cut_in_once(sign(), argument);
  } else if (what == 's') {
    ledwire_skip(sign());
  } else if (what == 't') {
    ledwire_store_text(sign(), argument, reinterpret_cast<char *>(bytes(1)));
  } else if (what == 'h') {
    ledwire_hold(sign(), argument > 0, argument > 0 ? argument - 1 : 0);
  } else if (what == 'b') {
    ledwire_begin_again(sign());
  } else {
    ledwire_paint(sign(), argument);
    fwrite(&sign()->wait_ms, sizeof sign()->wait_ms, 1, stdout);
    fwrite(sign()->canvas, 1, sign()->canvas_bytes, stdout);
  }
}

int main() {
  memcpy(ledwire_header, bytes(0), sizeof ledwire_header);
  state().body = bytes(0);
  state().contents = contentsOf(ledwire_header[LEDWIRE_AT_HEADER_VERSION], state().body);
  if (!state().contents) return 1;
  sign()->canvas_bytes = number();
  sign()->canvas = array<uint8_t>(sign()->canvas_bytes);
  const uint8_t numbers = number();
  placeValues(numbers, number());
  for (;;) {
    const uint32_t what = number();
    call(what, number());
  }
}
