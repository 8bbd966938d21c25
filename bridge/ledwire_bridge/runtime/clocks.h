#if LEDWIRE_HAS_CLOCKS
// Numbers that count the seconds: clocks and countdowns.

enum { LEDWIRE_STOPPED, LEDWIRE_JUST_SET, LEDWIRE_RUNNING };

static bool ledwire_counts_down(uint8_t index) { return ledwire_kind_of(index) == LEDWIRE_NUMBER_KIND_COUNTDOWN; }

// A clock goes round the day, and a countdown stops at zero.
static int32_t ledwire_within_range(uint8_t index, int32_t seconds) {
  if (ledwire_counts_down(index)) return seconds < 0 ? 0 : seconds;
  seconds %= 86400;
  return seconds < 0 ? seconds + 86400 : seconds;
}

static void ledwire_store_seconds(ledwire_state *sign, uint8_t index, int32_t seconds) {
  if (sign->clocks[index] == LEDWIRE_STOPPED) sign->has_changed = true;
  sign->clocks[index] = LEDWIRE_JUST_SET;
#if LEDWIRE_HAS_UNSET_CLOCKS
  sign->is_unknown[index] = false;
#endif
  ledwire_store_number(sign, index, ledwire_within_range(index, seconds));
}

static void ledwire_tick(ledwire_state *sign, uint32_t now_ms) {
  for (uint8_t index = 0; index < LEDWIRE_NUMBER_COUNT; index++) {
    if (sign->clocks[index] == LEDWIRE_STOPPED) continue;
    if (sign->clocks[index] == LEDWIRE_JUST_SET) sign->ticked_ms[index] = now_ms;
    sign->clocks[index] = LEDWIRE_RUNNING;
    int32_t passed_ms = (int32_t)(now_ms - sign->ticked_ms[index]);
    if (passed_ms < 0) passed_ms = 0;
    const int32_t seconds = passed_ms / 1000;
    sign->ticked_ms[index] += (uint32_t)(seconds * 1000);
    int32_t later = sign->numbers[index] + (ledwire_counts_down(index) ? -seconds : seconds);
#if LEDWIRE_HAS_DATES
    if (ledwire_kind_of(index) == LEDWIRE_NUMBER_KIND_DATED_CLOCK) later = ledwire_run_on(sign, index, later);
#endif
    sign->numbers[index] = ledwire_within_range(index, later);
    ledwire_wait_at_most(sign, (uint32_t)(1000 - passed_ms % 1000));
  }
}
#endif
