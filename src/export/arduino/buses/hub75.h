// `update` scans the panel once, and it is dark between calls.
enum { CLOCK = 6, LATCH, ENABLE, ADDRESS };
const uint8_t ADDRESS_LINES = $ADDRESS_LINES, ADDRESSES = $ADDRESSES, DEPTH = $DEPTH;
const uint16_t CLOCKS = LEDWIRE_FULL_FRAME_BYTES / ADDRESSES / DEPTH;
// In the processor's cycles: half a clock period, and the time that the lowest plane has.
const uint32_t HALF_PERIOD = F_CPU / 30000000 + 1, UNIT = F_CPU / 1000000 * ${UNIT_NS}UL / 1000;

static uint8_t percent = $PERCENT;
#if LEDWIRE_HAS_SCAN_LEVELS
// Until the sketch sets it, the brightness is the day's or the night's.
static bool isBrightnessSet;
#endif
// For each byte of a frame, the pins that are high.
static uint32_t colorPins[64];

static void set(uint8_t signal, bool level) {
  (level ? sio_hw->gpio_set : sio_hw->gpio_clr) = uint32_t(1) << pins[signal];
}

static void pulse(uint8_t signal) {
  busy_wait_at_least_cycles(HALF_PERIOD);
  set(signal, true);
  busy_wait_at_least_cycles(HALF_PERIOD);
  set(signal, false);
}

static void shift(uint8_t colors) {
  sio_hw->gpio_clr = colorPins[63] & ~colorPins[colors];
  sio_hw->gpio_set = colorPins[colors];
  pulse(CLOCK);
}

#if LEDWIRE_HAS_START_UP
// An FM6126A tells its registers apart by how many of the last clocks LAT is high for.
static void writeRegister(uint16_t value, uint8_t latched) {
  for (uint16_t index = 0; index < CLOCKS; index++) {
    set(LATCH, index + latched >= CLOCKS);
    shift(value << index % 16 & 0x8000 ? 63 : 0);
  }
  set(LATCH, false);
}
#endif

static void begin() {
  for (uint8_t signal = sizeof pins; signal--;) ledwire::board::beginOutput(pins[signal], signal == ENABLE);
  for (uint8_t colors = 0; colors < 64; colors++) {
    colorPins[colors] = 0;
    for (uint8_t line = 0; line < 6; line++) colorPins[colors] |= uint32_t(colors >> line & 1) << pins[line];
  }
#if LEDWIRE_HAS_START_UP
  // The panel may be slower to start than this controller.
  while (millis() < 100) yield();
  writeRegister(0x7FFF, 11);
  writeRegister(0x0040, 12);
#endif
  ledwire_begin_again(&ledwire_sign);
}

// In RAM and with no interrupts, since either could stretch the time.
static void __no_inline_not_in_flash_func(light)(uint32_t mask, uint32_t cycles) {
  noInterrupts();
  sio_hw->gpio_clr = mask;
  busy_wait_at_least_cycles(cycles);
  sio_hw->gpio_set = mask;
  interrupts();
}

static void update(bool) {
  render(millis());
#if LEDWIRE_HAS_SCAN_LEVELS
  if (!isBrightnessSet) percent = ledwire_scan_percent(&ledwire_sign);
#endif
  const uint8_t *colors = ledwire_sign.canvas;
  const uint32_t lit = (UNIT * percent + 99) / 100;
  for (uint8_t address = 0; address < ADDRESSES; address++) {
    for (uint8_t line = 0; line < ADDRESS_LINES; line++) set(ADDRESS + line, address >> line & 1);
    for (uint8_t plane = 0; plane < DEPTH; plane++) {
      for (uint16_t index = 0; index < CLOCKS; index++) shift(*colors++);
      pulse(LATCH);
      if (lit) light(uint32_t(1) << pins[ENABLE], lit << plane);
      busy_wait_at_least_cycles((UNIT - lit) << plane);
    }
  }
  yield();
}
