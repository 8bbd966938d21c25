const bool IS_SLOW = false;

static uint8_t bytes[builtIn::FRAME_BYTES], given;

static void beginBus() { builtIn::begin(); }
static void openTransfer(uint8_t) { given = 0; }
static void sendByte(uint8_t, uint8_t value, uint8_t) { bytes[given++] = value; }
static void closeTransfer(uint8_t select) { builtIn::send(select, bytes, 8 * given); }
