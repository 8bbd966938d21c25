#if !LEDWIRE_CAN_PULSE
#error "These pulses are timed for an AVR at 16 MHz. Export the sketch for your board."
#endif

const bool IS_SLOW = false;

static void beginBus() { pulsed::begin(); }
static void openTransfer(uint8_t) { pulsed::open($LONGEST_TRANSFER); }
static void sendByte(uint8_t, uint8_t value, uint8_t) { pulsed::sendByte(value); }
static void closeTransfer(uint8_t) { pulsed::close(); }
