#if LEDWIRE_HAS_BUTTONS
// A button joins its pin to ground. It has moved once two looks agree, which are further apart than it bounces.
namespace sensing {

const uint8_t WAS_LOW = 1, IS_DOWN = 2;
const uint8_t LOOK_EVERY_MILLIS = 8;

static inline __attribute__((always_inline)) void look(Part &part, bool isLow) {
  if (isLow != (part.button.levels & WAS_LOW)) {
    part.button.levels ^= WAS_LOW;
    return;
  }
  if (part.button.levels == WAS_LOW) part.button.presses++;
  part.button.levels = isLow ? WAS_LOW | IS_DOWN : 0;
}

static void beginButton(Part &part) {
  pinMode(part.pin, INPUT_PULLUP);
  part.reading = 0;
  // One that is stuck down is no press.
  part.button.levels = WAS_LOW | IS_DOWN;
#if defined(TIMSK0)
  TIMSK0 |= _BV(OCIE0B);
#endif
}

#if defined(TIMSK0)
// Beside the core's clock, since a large frame takes longer to draw than a press lasts. It looks at
// one button each time, so that a scan hardly waits.
ISR(TIMER0_COMPB_vect) {
  static uint8_t turn;
  if (++turn >= count && turn >= LOOK_EVERY_MILLIS) turn = 0;
  if (turn >= count || parts[turn].kind != LEDWIRE_PART_KIND_BUTTON) return;
  const uint8_t pin = parts[turn].pin;
  look(parts[turn], !(*portInputRegister(digitalPinToPort(pin)) & digitalPinToBitMask(pin)));
}

static inline void pollButtons(uint16_t) {}
#else
static void pollButtons(uint16_t now) {
  static uint16_t lookedAt;
  if (uint16_t(now - lookedAt) < LOOK_EVERY_MILLIS) return;
  lookedAt = now;
  for (uint8_t index = 0; index < count; index++) {
    if (parts[index].kind == LEDWIRE_PART_KIND_BUTTON) look(parts[index], !digitalRead(parts[index].pin));
  }
}
#endif

}  // namespace sensing
#endif
