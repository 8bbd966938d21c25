#if LEDWIRE_HAS_DATES
// The calendar. A day is counted from Monday, 1 January 1900, and a date is such as 20271225.

// The day before a month's first. Month 13 is the next year's January.
static int32_t ledwire_eve_of(uint16_t year, uint8_t month) {
  // With March first, the leap day ends the year.
  if (month < 3) {
    year--;
    month = (uint8_t)(month + 12);
  }
  const uint8_t centuries = (uint8_t)(year / 100);
  const uint16_t more = (uint16_t)(year / 4u - centuries + centuries / 4u + (153u * month - 457) / 5);
  return (int32_t)year * 365 + more - 693902;
}

static int32_t ledwire_date_of(int32_t day) {
  uint16_t year = (uint16_t)(1899 + day / 366);
  uint8_t month = 12;
  while (ledwire_eve_of(year, 13) < day) year++;
  while (ledwire_eve_of(year, month) >= day) month--;
  return (int32_t)year * 10000 + 100 * month + (uint8_t)(day - ledwire_eve_of(year, month));
}

#if LEDWIRE_HAS_DAYS_LEFT
// It stops at 0. A date with no year comes round again.
static int32_t ledwire_days_left(int32_t today, int32_t now, int32_t date) {
  uint16_t year = (uint16_t)(date / 10000);
  const uint16_t rest = (uint16_t)(date % 10000);
  if (!year) year = (uint16_t)((now + 9999 - rest) / 10000);
  const int32_t left = ledwire_eve_of(year, (uint8_t)(rest / 100)) + rest % 100 - today;
  return left < 0 ? 0 : left;
}
#endif

// With the numbers that follow from it. A day that the calendar lacks makes them all unknown.
static void ledwire_store_day(ledwire_state *sign, uint8_t index, int32_t day) {
  const bool is_unknown = (uint32_t)day >= LEDWIRE_LIMIT_DAYS;
  if (is_unknown == sign->is_unknown[index] && day == sign->numbers[index]) return;
  sign->has_changed = true;
  sign->numbers[index] = day;
  sign->is_unknown[index] = is_unknown;
  for (uint8_t next = (uint8_t)(index + 1); next < LEDWIRE_NUMBER_COUNT; next++) {
    if (ledwire_kind_of(next) < LEDWIRE_NUMBER_KIND_DATE) return;
    if ((sign->is_unknown[next] = is_unknown)) continue;
#if LEDWIRE_HAS_DAYS_LEFT
    if (ledwire_kind_of(next) == LEDWIRE_NUMBER_KIND_DAYS_LEFT) {
      sign->numbers[next] = ledwire_days_left(day, sign->numbers[index + 1], ledwire_sample_of(next));
      continue;
    }
#endif
    sign->numbers[next] = ledwire_date_of(day + ledwire_sample_of(next));
  }
}

static inline void ledwire_store_date(ledwire_state *sign, uint8_t clock, uint16_t year, uint8_t month, uint8_t day) {
  const int32_t count = ledwire_eve_of(year, month) + day;
  const bool is_there = (uint8_t)(month - 1) < 12 && day && count <= ledwire_eve_of(year, (uint8_t)(month + 1));
  ledwire_store_day(sign, (uint8_t)(clock + LEDWIRE_DATED_DAY), is_there ? count : -1);
}

// Takes the whole days out of a clock's `seconds`, and adds them to its date.
static int32_t ledwire_carry_days(ledwire_state *sign, uint8_t clock, int32_t seconds) {
  const uint8_t index = (uint8_t)(clock + LEDWIRE_DATED_DAY);
  int8_t days = 0;
  for (; seconds >= 86400; days++) seconds -= 86400;
  for (; seconds < 0; days--) seconds += 86400;
  ledwire_store_day(sign, index, sign->numbers[index] + days);
  return seconds;
}

#if LEDWIRE_HAS_SUMMER_TIME
// At so many seconds from the midnight of a clock's date, in winter time.
static bool ledwire_is_summer(const int32_t *clock, ledwire_link summer, int32_t seconds) {
  const uint16_t year = (uint16_t)(clock[LEDWIRE_DATED_DATE] / 10000);
  const uint8_t weekday = (uint8_t)(clock[LEDWIRE_DATED_DAY] % 7);
  bool is_summer = ledwire_u8(summer + LEDWIRE_AT_SUMMER_IS_SOUTHERN);
  ledwire_link change = summer + LEDWIRE_AT_SUMMER_CHANGES;
  for (uint8_t count = 2; count--; change += LEDWIRE_SIZE_OF_CHANGE) {
    // Days are counted from today: to the latest on which it can fall, and then back to its weekday.
    int16_t due = (int16_t)(ledwire_eve_of(year, ledwire_u8(change + LEDWIRE_AT_CHANGE_MONTH)) - clock[LEDWIRE_DATED_DAY]);
    due = (int16_t)(due + 7 + (int8_t)ledwire_u8(change + LEDWIRE_AT_CHANGE_DAYS));
    due = (int16_t)(due - (700 + weekday + due - ledwire_u8(change + LEDWIRE_AT_CHANGE_WEEKDAY)) % 7);
    is_summer ^= seconds - (int32_t)due * 86400 >= (int32_t)ledwire_u32(change + LEDWIRE_AT_CHANGE_SECONDS);
  }
  return is_summer;
}
#endif

// Takes a clock's date along to a `later` time, and returns the time of day that this is.
static int32_t ledwire_run_on(ledwire_state *sign, uint8_t clock, int32_t later) {
  if (sign->is_unknown[clock] || sign->is_unknown[clock + LEDWIRE_DATED_DAY]) return later;
#if LEDWIRE_HAS_SUMMER_TIME
  const ledwire_link summer = ledwire_extra(LEDWIRE_AT_CONTENTS_SUMMER);
  if (summer) {
    int32_t *own = &sign->numbers[clock];
    const uint16_t shift = ledwire_u16(summer + LEDWIRE_AT_SUMMER_SHIFT);
    // The clock may have been set since. In the hour that comes twice, it keeps its season.
    if (ledwire_is_summer(own, summer, *own - shift) && (own[LEDWIRE_DATED_SEASON] || ledwire_is_summer(own, summer, *own))) {
      later -= shift;
    }
    later = ledwire_carry_days(sign, clock, later);
    if ((own[LEDWIRE_DATED_SEASON] = ledwire_is_summer(own, summer, later))) later += shift;
  }
#endif
  return ledwire_carry_days(sign, clock, later);
}
#endif
