// What the parts do to the sign's values.
namespace instrument {

#if LEDWIRE_HAS_SENSING
static ledwire_link record(uint8_t index) { return ledwire_nth(ledwire_extra(LEDWIRE_AT_CONTENTS_PARTS), index, LEDWIRE_SIZE_OF_PART); }
static inline uint8_t numberOf(uint8_t index) { return ledwire_u8(record(index) + LEDWIRE_AT_PART_NUMBER); }
static inline ledwire_link detailsOf(uint8_t index) { return ledwire_follow(record(index) + LEDWIRE_AT_PART_DETAILS); }
static inline int32_t i32(ledwire_link at) { return int32_t(ledwire_u32(at)); }

static inline void store(uint8_t number, bool isKnown, int32_t value) {
#if LEDWIRE_HAS_DASHES
  if (sign()->is_unknown[number] == isKnown) sign()->has_changed = true;
  sign()->is_unknown[number] = !isKnown;
#endif
  if (isKnown) ledwire_store_number(sign(), number, value);
}
#endif

#if LEDWIRE_HAS_ANALOG_INPUTS || LEDWIRE_HAS_THERMOMETERS
static void takeReading(uint8_t index, int32_t reading) {
  const ledwire_link scale = detailsOf(index);
  const uint8_t number = numberOf(index);
  int32_t &smoothed = sensing::parts[index].reading;
  if (reading < ledwire_u16(scale + LEDWIRE_AT_SCALE_LEAST) || reading > ledwire_u16(scale + LEDWIRE_AT_SCALE_MOST)) {
    smoothed = sensing::MISSING;
    if (number != LEDWIRE_INDEX_NONE) store(number, false, 0);
    return;
  }
  const bool isFirst = smoothed < 0;
  reading *= 256;
  smoothed = isFirst ? reading : smoothed + ((reading - smoothed) >> ledwire_u8(scale + LEDWIRE_AT_SCALE_SMOOTHING));
  // By halves, so that the product fits 32 bits.
  const int32_t span = i32(scale + LEDWIRE_AT_SCALE_SPAN);
  const uint16_t share = uint16_t(smoothed >> 8);
  const int32_t exact = i32(scale + LEDWIRE_AT_SCALE_AT_ZERO) + ((span >> 16) * share + int32_t(uint32_t(uint16_t(span)) * share >> 16));
  int32_t value = (exact + 128) >> 8;
  if (value < i32(scale + LEDWIRE_AT_SCALE_LOW)) value = i32(scale + LEDWIRE_AT_SCALE_LOW);
  if (value > i32(scale + LEDWIRE_AT_SCALE_HIGH)) value = i32(scale + LEDWIRE_AT_SCALE_HIGH);
#if LEDWIRE_HAS_LIGHT_SENSORS
  if (number == LEDWIRE_INDEX_NONE) {
    // At the edge between two levels, it keeps the one that it has.
    static uint8_t level;
    const bool isNear = uint32_t(exact - 256L * level + 192) < 384;
    if (isFirst || (value != level && !isNear)) setLight(level = uint8_t(value));
    return;
  }
#endif
  store(number, true, value);
}
#endif

#if LEDWIRE_HAS_CLOCK_CHIPS
// The chip holds winter time. The clock then stands until the chip's next second.
static void takeTime(uint8_t index, int32_t seconds, const uint8_t *date) {
  const uint8_t clock = numberOf(index);
  const bool isKnown = seconds >= 0;
  // A date that was given first is waiting for its time.
  if (!isKnown && sign()->is_unknown[clock]) return;
#if LEDWIRE_HAS_DATES
  if (ledwire_kind_of(clock) == LEDWIRE_NUMBER_KIND_DATED_CLOCK) {
    ledwire_store_date(sign(), clock, 2000 + date[2], isKnown && date[2] ? date[1] : 0, date[0]);
#if LEDWIRE_HAS_SUMMER_TIME
    const ledwire_link summer = ledwire_extra(LEDWIRE_AT_CONTENTS_SUMMER);
    int32_t *own = &sign()->numbers[clock];
    if (summer && !sign()->is_unknown[clock + LEDWIRE_DATED_DAY] && (own[LEDWIRE_DATED_SEASON] = ledwire_is_summer(own, summer, seconds))) {
      seconds = ledwire_carry_days(sign(), clock, seconds + ledwire_u16(summer + LEDWIRE_AT_SUMMER_SHIFT));
    }
#endif
  }
#else
  (void)date;
#endif
  sign()->clocks[clock] = LEDWIRE_STOPPED;
  store(clock, isKnown, seconds);
}

// For when a number has been set, which may be the chip's clock or its day.
static inline void setChip(uint8_t number) {
  for (uint8_t index = 0; index < sensing::count; index++) {
    const uint8_t clock = numberOf(index);
    if (sensing::parts[index].kind < LEDWIRE_PART_KIND_DS3231 || sign()->is_unknown[clock]) continue;
    const bool isDated = ledwire_kind_of(clock) == LEDWIRE_NUMBER_KIND_DATED_CLOCK;
    if (number != clock && !(isDated && number == clock + LEDWIRE_DATED_DAY)) continue;
    // That finds the season.
    sign()->clocks[clock] = LEDWIRE_JUST_SET;
    ledwire_tick(sign(), millis());
    const int32_t *own = &sign()->numbers[clock];
    int32_t seconds = *own, date = 0;
#if LEDWIRE_HAS_DATES
    if (isDated && !sign()->is_unknown[clock + LEDWIRE_DATED_DAY]) {
#if LEDWIRE_HAS_SUMMER_TIME
      if (own[LEDWIRE_DATED_SEASON]) seconds -= ledwire_u16(ledwire_extra(LEDWIRE_AT_CONTENTS_SUMMER) + LEDWIRE_AT_SUMMER_SHIFT);
#endif
      date = ledwire_date_of(own[LEDWIRE_DATED_DAY] - (seconds < 0));
    }
#endif
    sensing::writeChip(sensing::parts[index], seconds < 0 ? seconds + 86400 : seconds, date);
  }
}
#endif

#if LEDWIRE_HAS_BUTTONS
static void press(uint8_t index) {
  const ledwire_link button = detailsOf(index);
  const uint8_t action = ledwire_u8(button + LEDWIRE_AT_BUTTON_ACTION);
#if LEDWIRE_HAS_SCENES
  if (action == LEDWIRE_ACTION_NEXT_SCENE) return ledwire_skip(sign());
#endif
  const uint8_t number = uint8_t(numberOf(index) + (action == LEDWIRE_ACTION_ADD_DAYS ? LEDWIRE_DATED_DAY : 0));
#if LEDWIRE_HAS_CLOCKS
  const uint32_t now = millis();
  ledwire_tick(sign(), now);
#endif
  int32_t value = sign()->numbers[number];
#if LEDWIRE_HAS_DASHES
  if (sign()->is_unknown[number]) value = ledwire_sample_of(number);
#endif
  if (action == LEDWIRE_ACTION_RESET) value = ledwire_sample_of(number);
  if (action == LEDWIRE_ACTION_ADD || action == LEDWIRE_ACTION_ADD_DAYS) {
    const int32_t low = i32(button + LEDWIRE_AT_BUTTON_LOW), high = i32(button + LEDWIRE_AT_BUTTON_HIGH);
    const int32_t sum = int32_t(uint32_t(value) + ledwire_u32(button + LEDWIRE_AT_BUTTON_STEP));
    const bool wraps = ledwire_u8(button + LEDWIRE_AT_BUTTON_WRAPS);
    value = sum >= low && sum <= high ? sum : (sum > high) != wraps ? high : low;
  }
  sign()->has_changed = true;
#if LEDWIRE_HAS_CLOCKS
  uint8_t &clock = sign()->clocks[number];
  // While it stands, that is how far into its second it had come.
  uint32_t &ticked = sign()->ticked_ms[number];
  if (action == LEDWIRE_ACTION_RESET) {
    clock = LEDWIRE_STOPPED;
    ticked = 0;
  } else if (action == LEDWIRE_ACTION_START_OR_STOP) {
    clock = clock == LEDWIRE_STOPPED ? LEDWIRE_RUNNING : LEDWIRE_STOPPED;
    ticked = now - ticked;
  } else if (action == LEDWIRE_ACTION_NEXT_HOUR) {
    ledwire_store_seconds(sign(), number, value + 3600);
  } else if (action == LEDWIRE_ACTION_NEXT_MINUTE) {
    const uint16_t intoHour = uint16_t(value % 3600);
    ledwire_store_seconds(sign(), number, value - intoHour + (intoHour / 60 + 1) % 60 * 60);
  }
#endif
#if LEDWIRE_HAS_DATES
  if (action == LEDWIRE_ACTION_ADD_DAYS) ledwire_store_day(sign(), number, value);
#endif
  if (action < LEDWIRE_ACTION_NEXT_HOUR) store(number, true, value);
#if LEDWIRE_HAS_CLOCK_CHIPS
  setChip(number);
#endif
}

static void takePresses(uint8_t index, uint16_t now) {
  auto &button = sensing::parts[index].button;
  noInterrupts();
  uint8_t presses = button.presses;
  button.presses = 0;
  const bool isDown = button.levels & sensing::IS_DOWN;
  interrupts();
  const bool isRepeat = isDown && button.repeatAtMillis && int16_t(now - button.repeatAtMillis) >= 0;
  if (presses || isRepeat) button.repeatAtMillis = (now + (presses ? LEDWIRE_PACE_FIRST_REPEAT : LEDWIRE_PACE_REPEAT)) | 1;
  if (!isDown || !ledwire_u8(detailsOf(index) + LEDWIRE_AT_BUTTON_REPEATS)) button.repeatAtMillis = 0;
  if (isRepeat && !presses) presses = 1;
  while (presses--) press(index);
}
#endif

static void begin() {
#if LEDWIRE_HAS_SENSING
  sensing::stop();
  for (uint8_t index = 0; ledwire_extra(LEDWIRE_AT_CONTENTS_PARTS) && index < LEDWIRE_MOST_PARTS; index++) {
    const uint8_t kind = ledwire_u8(record(index) + LEDWIRE_AT_PART_KIND);
    if (kind == LEDWIRE_INDEX_NONE) break;
#if LEDWIRE_HAS_ANY_TABLES
    sensing::add(kind, ledwire_u8(record(index) + LEDWIRE_AT_PART_PIN), ledwire_u8(record(index) + LEDWIRE_AT_PART_SECOND_PIN));
#else
    sensing::add(kind, PART_PINS[index][0], PART_PINS[index][1]);
#endif
    // A sample must not pass for a reading.
    if (kind != LEDWIRE_PART_KIND_BUTTON && numberOf(index) != LEDWIRE_INDEX_NONE) store(numberOf(index), false, 0);
  }
#endif
#if LEDWIRE_HAS_KEPT_VALUES
  kept::begin();
#endif
}

static void poll() {
  static uint16_t polledAt;
  const uint16_t now = uint16_t(millis()), passed = now - polledAt;
  polledAt = now;
  // A step takes a few milliseconds at most. A slow loop will not miss some more.
  const uint8_t steps = passed > 4000 ? 255 : uint8_t(1 + passed / 16);
#if LEDWIRE_HAS_SENSING
  sensing::poll(now, steps);
#endif
#if LEDWIRE_HAS_BUTTONS
  for (uint8_t index = 0; index < sensing::count; index++) {
    if (sensing::parts[index].kind == LEDWIRE_PART_KIND_BUTTON) takePresses(index, now);
  }
#endif
#if LEDWIRE_HAS_KEPT_VALUES
  kept::poll(now, steps);
#endif
}

}  // namespace instrument
