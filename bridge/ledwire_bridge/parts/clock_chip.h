#if LEDWIRE_HAS_CLOCK_CHIPS
// A DS3231 or a DS1307. Its time counts only while its seconds are seen to move on.
namespace sensing {

const uint8_t CHIP_ADDRESS = 0x68, CHIP_CONTROL = 0x0E, CHIP_STATUS = 0x0F;
// In the seconds of a DS1307, and in the status of a DS3231.
const uint8_t HAS_STOPPED = 0x80;
const uint16_t NO_TIME = 0xFFFF;

static uint8_t chipClockPin;
static uint16_t seenTime, seenAt, askedAt;

// Writes the registers from `first` on, or reads them.
static bool talkToChip(const Part &chip, uint8_t first, uint8_t *bytes, uint8_t length, bool isWrite) {
#if LEDWIRE_HAS_CHIP_ON_WIRE
  (void)chip;
  Wire.beginTransmission(CHIP_ADDRESS);
  Wire.write(first);
  for (uint8_t at = 0; isWrite && at < length; at++) Wire.write(bytes[at]);
  if (Wire.endTransmission()) return false;
  if (!isWrite && Wire.requestFrom(CHIP_ADDRESS, length) != length) return false;
  while (!isWrite && length--) *bytes++ = uint8_t(Wire.read());
  return true;
#else
  using namespace ledwire::i2c;
  use(chip.pin, chipClockPin, 5);
  bool isHeard = start() && sendByte(CHIP_ADDRESS << 1) && sendByte(first);
  if (!isWrite) isHeard = isHeard && start() && sendByte(CHIP_ADDRESS << 1 | 1);
  for (; isHeard && length--; bytes++) {
    if (isWrite) isHeard = sendByte(*bytes);
    else *bytes = receiveByte(length);
  }
  return stop() && isHeard;
#endif
}

// From two decimal figures; 255 for what is none.
static uint8_t fromBcd(uint8_t bcd) { return (bcd & 15) > 9 ? 255 : uint8_t(bcd - 6 * (bcd >> 4)); }

static void pollChip(uint8_t index, uint16_t now) {
  const uint16_t still = now - seenAt;
  if (still < LEDWIRE_PACE_CHIP_REST || uint16_t(now - askedAt) < LEDWIRE_PACE_CHIP) return;
  askedAt = now;
  const Part &chip = parts[index];
  uint8_t time[7] = {}, status = 0;
  bool isGood = talkToChip(chip, 0, time, sizeof time, false);
  const uint16_t before = seenTime;
  seenTime = uint16_t(time[1]) << 8 | time[0];
  if (isGood && seenTime == before) {
    if (still > LEDWIRE_PACE_CHIP_STOPPED) onTime(index, MISSING, time);
    return;
  }
  seenAt = now;
  // Its answer also shows that the cable was in until the last bit of the time.
  isGood = isGood && talkToChip(chip, CHIP_STATUS, &status, 1, false);
  if (chip.kind == LEDWIRE_PART_KIND_DS3231 && status & HAS_STOPPED) isGood = false;
  // Another program may have left it counting 12 hours.
  const uint8_t mode = time[2];
  if (mode & 0x40) time[2] &= 0x1F;
  time[5] &= 0x1F;
  for (uint8_t at = 0; at < sizeof time; at++) time[at] = fromBcd(time[at]);
  if (mode & 0x40) time[2] = uint8_t((time[2] == 12 ? 0 : time[2]) + (mode & 0x20 ? 12 : 0));
  if (!isGood || time[0] > 59 || time[1] > 59 || time[2] > 23 || time[6] > 99) {
    seenTime = NO_TIME;
    onTime(index, MISSING, time);
  } else if (before != NO_TIME) {
    onTime(index, int32_t(time[2] * 60 + time[1]) * 60 + time[0], time + 4);
  }
}

// `date` is such as 20271225. The year 2000 stands for none.
static inline void writeChip(const Part &chip, int32_t seconds, int32_t date) {
  if (date < 20010000 || date > 20999999) date = 101;
  uint8_t time[7];
  for (uint8_t at = 0; at < sizeof time; at++) {
    int32_t &from = at < 3 ? seconds : date;
    const uint8_t base = at < 3 ? 60 : 100, number = at == 3 ? 1 : uint8_t(from % base);
    if (at != 3) from /= base;
    time[at] = uint8_t(number + 6 * (number / 10));
  }
  // As at power-on, but that it has not stopped.
  uint8_t running[] = {0x1C, 0};
  if (talkToChip(chip, 0, time, sizeof time, true) && chip.kind == LEDWIRE_PART_KIND_DS3231) {
    talkToChip(chip, CHIP_CONTROL, running, sizeof running, true);
  }
  seenTime = NO_TIME;
}

static void beginChip(uint8_t clockPin) {
#if LEDWIRE_HAS_CHIP_ON_WIRE
  Wire.begin();
#ifdef WIRE_HAS_TIMEOUT
  // A chip with no supply holds the lines low.
  Wire.setWireTimeout(5000, true);
#endif
#endif
  chipClockPin = clockPin;
  seenTime = NO_TIME;
  seenAt = uint16_t(millis() - LEDWIRE_PACE_CHIP_REST);
}

}  // namespace sensing
#endif
