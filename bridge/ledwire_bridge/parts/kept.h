#if LEDWIRE_HAS_KEPT_VALUES
// Keeps values in the EEPROM. docs/instruments.md has the layout, and the sums for its wear.
// A record is a length, the values and a check, and goes behind the one before. So no byte is written
// more often than another, and a record that is cut short spoils nothing.
namespace kept {

// The first bytes are for the pin that keeps a panel dark.
const uint16_t FIRST_BANK = 4, BANK_BYTES = (E2END + 1 - FIRST_BANK) / 2;
const uint8_t CHECK_BYTES = 4;

// Each bank opens with its lap, and they take turns.
static uint8_t lap;
// Where the next record goes, within its bank.
static uint16_t next;
// The last record's check, and what that started from.
static uint32_t chain, seed;
// Of the record that is being written: its check, and its bytes so far, counted from 1.
static uint32_t check;
static uint16_t written;
static uint16_t triedAt;

static uint8_t *inBank(uint8_t ofLap, uint16_t at) { return (uint8_t *)(FIRST_BANK + (ofLap & 1 ? BANK_BYTES : 0) + at); }

// FNV-1a.
static uint32_t mix(uint32_t sum, uint8_t value) { return (sum ^ value) * 0x01000193; }

static ledwire_link list() { return ledwire_extra(LEDWIRE_AT_CONTENTS_KEPT); }
static uint32_t openingOf(uint8_t ofLap) { return mix(ledwire_u32(list() + LEDWIRE_AT_KEPT_IDENTITY), ofLap); }

// Goes through the values' bytes, and with `from` first reads each from there. Returns how many there are,
// and mixes them into `sum`. `wanted` goes in as a byte's place, and comes back as that byte.
static uint8_t walk(uint32_t &sum, uint8_t &wanted, const uint8_t *from = nullptr) {
  const uint8_t place = wanted;
  uint8_t length = 0;
  for (ledwire_link at = list() + LEDWIRE_AT_KEPT_VALUES; ledwire_u8(at) != LEDWIRE_INDEX_NONE; at++) {
    const uint8_t index = ledwire_u8(at);
    const bool isText = index >= LEDWIRE_INDEX_TEXT;
    uint8_t *byte = nullptr;
    if (!isText) byte = (uint8_t *)&sign()->numbers[index];
#if LEDWIRE_HAS_TEXT_FIELDS
    if (isText) byte = sign()->texts[index - LEDWIRE_INDEX_TEXT];
#endif
    for (uint8_t left = isText ? LEDWIRE_LIMIT_TEXT_LENGTH + 1 : sizeof(int32_t); left--; byte++) {
      if (from) *byte = eeprom_read_byte(from++);
      if (length++ == place) wanted = *byte;
      sum = mix(sum, *byte);
      if (isText && *byte == LEDWIRE_TOKEN_END) break;
    }
  }
  return length;
}

static uint32_t sumOfValues(uint32_t sum) {
  uint8_t unused = 0;
  walk(sum, unused);
  return sum;
}

// Takes the last whole record of a bank, if it has one and is newer than what has been found.
static void search(uint8_t bank, const uint8_t *&found) {
  const uint8_t itsLap = eeprom_read_byte(inBank(bank, 0));
  if ((itsLap & 1) != bank || (found && int8_t(itsLap - lap) < 0)) return;
  uint32_t sum = openingOf(itsLap);
  for (uint16_t at = 1; at < BANK_BYTES;) {
    const uint8_t *values = inBank(bank, at + 1), *byte = values, length = eeprom_read_byte(values - 1);
    at += 1 + length + CHECK_BYTES;
    if (at > BANK_BYTES) return;
    const uint32_t before = sum;
    while (byte < values + length) sum = mix(sum, eeprom_read_byte(byte++));
    if (sum != eeprom_read_dword((const uint32_t *)byte)) return;
    found = values;
    lap = itsLap;
    next = at;
    seed = before;
  }
}

static void begin() {
  written = 0;
  next = BANK_BYTES;
  if (!list()) return;
  const uint8_t *found = nullptr;
  for (uint8_t bank = 0; bank < 2; bank++) search(bank, found);
  uint8_t unused = 0;
  chain = seed;
  walk(chain, unused, found);
}

// Writes a byte, which then takes 3.4 ms. Returns whether there are more.
static bool step(uint16_t now) {
  if (!list() || (!written && (uint16_t(now - triedAt) < LEDWIRE_PACE_KEEPING))) return false;
  uint32_t sum = chain;
  uint8_t value = uint8_t(written - 2);
  const uint8_t length = walk(sum, value);
  if (!written) {
    // To look costs time too, but less waiting than a write.
    triedAt = now - LEDWIRE_PACE_KEEPING + 50;
    if (sumOfValues(seed) == chain) return false;
    if (next + 1 + length + CHECK_BYTES > BANK_BYTES) {
      next = 1;
      chain = openingOf(++lap);
      eeprom_update_byte(inBank(lap, 0), lap);
    }
    triedAt = now;
    check = sumOfValues(chain);
    written = 1;
    return true;
  }
  // The values have changed since, so it starts again.
  if (sum != check) {
    written = 0;
    return false;
  }
  const uint16_t at = written++ - 1;
  if (at > length) value = ((const uint8_t *)&check)[at - length - 1];
  eeprom_update_byte(inBank(lap, next + at), at ? value : length);
  if (at < uint16_t(length + CHECK_BYTES)) return true;
  next += at + 1;
  seed = chain;
  chain = check;
  written = 0;
  return false;
}

static void poll(uint16_t now, uint8_t steps) {
  while (steps-- && (steps || eeprom_is_ready()) && step(now)) {}
}

}  // namespace kept
#endif
