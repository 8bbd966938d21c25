// Reads each part in its time.
namespace sensing {

static inline void stop() {
  count = 0;
#if LEDWIRE_HAS_THERMOMETERS
  speaker = step = 0;
  hasMeasured = false;
#endif
}

// Only a clock chip has a second pin.
static void add(uint8_t kind, uint8_t pin, uint8_t secondPin) {
  Part &part = parts[count];
  part.kind = kind;
  part.pin = pin;
  part.reading = MISSING;
#if LEDWIRE_HAS_BUTTONS
  if (kind == LEDWIRE_PART_KIND_BUTTON) beginButton(part);
#endif
#if LEDWIRE_HAS_ANALOG_INPUTS
  // A Nano's last two are no digital pins.
  if (kind == LEDWIRE_PART_KIND_ANALOG && ledwire::board::isUsable(pin)) pinMode(pin, INPUT);
#endif
#if LEDWIRE_HAS_THERMOMETERS
  if (kind == LEDWIRE_PART_KIND_THERMOMETER) OneLine::begin(pin);
#endif
#if LEDWIRE_HAS_CLOCK_CHIPS
  if (kind >= LEDWIRE_PART_KIND_DS3231) beginChip(secondPin);
#else
  (void)secondPin;
#endif
  // Only now may the timer's interrupt see it.
  asm volatile("" ::: "memory");
  count = count + 1;
}

// A loop that is slow anyway takes several `steps` of a thermometer at once.
static void poll(uint16_t now, uint8_t steps) {
#if LEDWIRE_HAS_BUTTONS
  pollButtons(now);
#endif
#if LEDWIRE_HAS_THERMOMETERS
  while (steps-- && stepThermometers(now)) {}
#else
  (void)steps;
#endif
#if LEDWIRE_HAS_CLOCK_CHIPS
  for (uint8_t index = 0; index < count; index++) {
    if (parts[index].kind >= LEDWIRE_PART_KIND_DS3231) pollChip(index, now);
  }
#endif
#if LEDWIRE_HAS_ANALOG_INPUTS
  static uint16_t readAt;
  if (uint16_t(now - readAt) < LEDWIRE_PACE_ANALOG) return;
  readAt = now;
  for (uint8_t index = 0; index < count; index++) {
    if (parts[index].kind != LEDWIRE_PART_KIND_ANALOG) continue;
#if defined(ARDUINO_ARCH_ESP32)
    const uint32_t millivolts = analogReadMilliVolts(parts[index].pin);
    onReading(index, int32_t(millivolts < 3300 ? millivolts * 65536 / 3300 : 65535));
#else
    // The first keeps a trace of the pin that was read before.
    analogRead(parts[index].pin);
    onReading(index, uint16_t(analogRead(parts[index].pin) * 64u));
#endif
  }
#endif
}

}  // namespace sensing
