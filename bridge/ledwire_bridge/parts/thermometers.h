#if LEDWIRE_HAS_THERMOMETERS
// A DS18B20 or a DS1820, alone on its pin and with a supply of its own.
namespace sensing {

// It is pulled low or let go, and never driven high.
struct OneLine {
#if defined(TIMSK0)
  // A port's registers are in the order input, direction, output.
  volatile uint8_t *const port;
  const uint8_t mask;
  explicit OneLine(uint8_t pin) : port(portInputRegister(digitalPinToPort(pin))), mask(digitalPinToBitMask(pin)) {}
  static void begin(uint8_t pin) { pinMode(pin, INPUT); }
  void set(bool isFree) const { port[1] = isFree ? port[1] & ~mask : port[1] | mask; }
  bool isHigh() const { return *port & mask; }
#else
  const uint8_t pin;
  explicit OneLine(uint8_t number) : pin(number) {}
  bool isHigh() const { return digitalRead(pin); }
#if defined(OUTPUT_OPEN_DRAIN)
  // On these cores pinMode takes longer than a bit.
  static void begin(uint8_t number) {
    pinMode(number, OUTPUT_OPEN_DRAIN);
    digitalWrite(number, HIGH);
  }
  void set(bool isFree) const { digitalWrite(pin, isFree ? HIGH : LOW); }
#else
  static void begin(uint8_t number) { pinMode(number, INPUT); }
  void set(bool isFree) const {
    pinMode(pin, isFree ? INPUT : OUTPUT);
    if (!isFree) digitalWrite(pin, LOW);
  }
#endif
#endif
};

// Switches interrupts off, at a time when a scan will not need them for as long as a bit takes.
static inline void stopInterrupts() {
  noInterrupts();
#if LEDWIRE_HAS_SCAN
#if defined(TIMSK1)
  const uint16_t BIT_TICKS = 75 * (F_CPU / 8000000);
  for (uint8_t tries = 255; tries && TIMSK1; tries--) {
    const uint16_t now = TCNT1;
    const bool isDue = uint16_t(OCR1A - now) < BIT_TICKS || uint16_t(OCR1B - now) < BIT_TICKS;
    if (!isDue && !(TIFR1 & (_BV(OCF1A) | _BV(OCF1B)))) return;
    interrupts();
    delayMicroseconds(8);
    noInterrupts();
  }
#endif
#endif
}

// Sends a byte, and returns what was on the line. To listen is to send ones.
static uint8_t exchange(uint8_t pin, uint8_t value) {
  const OneLine line(pin);
  for (uint8_t left = 8; left; left--) {
    const bool isOne = value & 1;
    stopInterrupts();
    line.set(false);
    if (isOne) delayMicroseconds(3);
    else delayMicroseconds(62);
    line.set(true);
    // As late as its answer holds, since a long cable is slow to rise.
    if (isOne) delayMicroseconds(10);
    value = uint8_t(value >> 1 | line.isHigh() << 7);
    interrupts();
    delayMicroseconds(isOne ? 55 : 15);
  }
  return value;
}

static void resetLine(uint8_t pin) {
  const OneLine line(pin);
  for (uint8_t isFree = 0; isFree < 2; isFree++) {
    noInterrupts();
    line.set(isFree);
    interrupts();
    delayMicroseconds(490);
  }
}

static uint8_t scratchpad[9];

static int32_t temperature() {
  uint8_t crc = 0;
  for (uint8_t at = 0; at < sizeof scratchpad; at++) {
    crc ^= scratchpad[at];
    for (uint8_t left = 8; left; left--) crc = crc & 1 ? crc >> 1 ^ 0x8C : crc >> 1;
  }
  // A line that is held low gives zeros, whose CRC is right.
  const uint8_t setting = scratchpad[4], remaining = scratchpad[6], perDegree = scratchpad[7];
  if (crc || (setting & 0x1F) != 0x1F) return MISSING;
  int16_t sixteenths = int16_t(uint16_t(scratchpad[1]) << 8 | scratchpad[0]);
  if (setting != 0xFF) {
    // At a lower resolution the last bits mean nothing.
    sixteenths &= ~(7 >> (setting >> 5));
  } else if (perDegree) {
    // A DS1820 has no setting. It counts half degrees, and says how far into the degree it was.
    sixteenths = int16_t((sixteenths & ~1) * 8 + 12 - (16u * remaining + perDegree / 2) / perDegree);
  } else {
    return MISSING;
  }
  // It holds 85 degrees until it has measured. Only a real 85 leaves 16 remaining.
  if (sixteenths == 85 * 16 && remaining != 16) return MISSING;
  const uint16_t aboveLeast = uint16_t(sixteenths + 55 * 16);
  return aboveLeast > 180 * 16 ? MISSING : int32_t(aboveLeast) * 16;
}

// Each is read and then told to measure again, a step at a time.
enum { STEP_OF_READING = 3, STEP_OF_MEASURING = 12, STEP_COUNT = 15 };
static uint8_t speaker, step;
static bool hasMeasured;
static uint16_t measuredAt;

// Returns whether there is more to do.
static bool stepThermometers(uint16_t now) {
  if (speaker >= count) {
    if (uint16_t(now - measuredAt) < LEDWIRE_PACE_THERMOMETER) return false;
    speaker = 0;
    hasMeasured = true;
  }
  Part &part = parts[speaker];
  if (part.kind == LEDWIRE_PART_KIND_THERMOMETER) {
    const uint8_t SKIP_ROM = 0xCC, READ_SCRATCHPAD = 0xBE, CONVERT = 0x44;
    if (!hasMeasured && !step) step = STEP_OF_MEASURING;
    if (step == STEP_OF_MEASURING && hasMeasured) {
      const int32_t reading = temperature();
      if (part.reading != DOUBTED) onReading(speaker, reading);
      if (reading == MISSING) part.reading = DOUBTED;
      else if (part.reading == DOUBTED) part.reading = MISSING;
    }
    if (step == 0 || step == STEP_OF_MEASURING) resetLine(part.pin);
    else if (step == 1 || step == STEP_OF_MEASURING + 1) exchange(part.pin, SKIP_ROM);
    else if (step == 2 || step == STEP_OF_MEASURING + 2) exchange(part.pin, step == 2 ? READ_SCRATCHPAD : CONVERT);
    else scratchpad[step - STEP_OF_READING] = exchange(part.pin, 0xFF);
    if (++step < STEP_COUNT) return true;
    measuredAt = millis();
  }
  step = 0;
  return ++speaker < count;
}

}  // namespace sensing
#endif
