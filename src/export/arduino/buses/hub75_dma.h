static uint8_t percent = $PERCENT;
#if LEDWIRE_HAS_SCAN_LEVELS
// Until the sketch sets it, the brightness is the day's or the night's.
static bool isBrightnessSet;
#endif
static bool isScanning;

static void begin() {
#if LEDWIRE_HAS_START_UP
  // The panel may be slower to start than this controller.
  while (millis() < 100) yield();
#endif
  isScanning = ledwire::hub75::begin(pins, sizeof pins, LEDWIRE_FULL_FRAME_BYTES, $ADDRESSES, $DEPTH, $IS_FM6126A);
  ledwire_begin_again(&ledwire_sign);
}

static void update(bool) {
  static uint8_t percentGiven = 255;
  if (!isScanning) return;
  const bool isNew = render(millis());
#if LEDWIRE_HAS_SCAN_LEVELS
  if (!isBrightnessSet) percent = ledwire_scan_percent(&ledwire_sign);
#endif
  if (percent != percentGiven) ledwire::hub75::setBrightness(percentGiven = percent);
  if (isNew) ledwire::hub75::show(ledwire_sign.canvas);
  yield();
}
