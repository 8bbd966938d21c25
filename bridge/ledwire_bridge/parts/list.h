// The buttons and sensors that are read. Reading one never waits for it.
namespace sensing {

// In place of a reading. After a thermometer's fault, its next answer may be from long ago.
const int32_t MISSING = -1, DOUBTED = -2;

struct Part {
  uint8_t kind, pin;
  union {
    int32_t reading;
    struct {
      uint8_t presses, levels;
      // While it is held; otherwise 0.
      uint16_t repeatAtMillis;
    } button;
  };
};

static Part parts[LEDWIRE_MOST_PARTS];
static volatile uint8_t count;

#if LEDWIRE_HAS_ANALOG_INPUTS || LEDWIRE_HAS_THERMOMETERS
// Whoever reads the parts takes each reading, of 0 to 65,535 or else MISSING.
static void onReading(uint8_t index, int32_t reading);
#endif
#if LEDWIRE_HAS_CLOCK_CHIPS
// The same for the seconds of the day. `date` is the day, the month and the year from 2000.
static void onTime(uint8_t index, int32_t seconds, const uint8_t *date);
#endif

}  // namespace sensing
