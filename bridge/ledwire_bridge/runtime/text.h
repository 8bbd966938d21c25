#if LEDWIRE_HAS_LETTERS || LEDWIRE_HAS_DIGITS
// A text item: its fields filled in, whether it fits, and how it moves. It is spelt out once to be
// measured, and again to be drawn.

#if LEDWIRE_HAS_KITS || LEDWIRE_HAS_DIGITS
#if LEDWIRE_HAS_FIGURES || LEDWIRE_HAS_TEXT_FIELDS
static void ledwire_put_dashes(ledwire_state *sign) {
  ledwire_put(sign, LEDWIRE_TOKEN_MINUS);
  ledwire_put(sign, LEDWIRE_TOKEN_MINUS);
}
#endif

#if LEDWIRE_HAS_FIGURES
static void ledwire_put_figures(ledwire_state *sign, uint32_t left, ledwire_link at) {
  uint8_t figures[10], place = 0;
  do {
    figures[place++] = (uint8_t)(left % 10);
    left /= 10;
  } while (left || place < ledwire_u8(at + LEDWIRE_AT_FIGURES_LEAST_DIGITS));
  while (place--) {
    ledwire_put(sign, figures[place]);
#if LEDWIRE_HAS_POINTS
    if (place && place == ledwire_u8(at + LEDWIRE_AT_FIGURES_DECIMALS)) ledwire_put(sign, LEDWIRE_TOKEN_POINT);
#endif
  }
}

#if LEDWIRE_HAS_NAMES
LEDWIRE_READER bool ledwire_is_name(ledwire_link figures) { return !ledwire_u8(figures + LEDWIRE_AT_FIGURES_LEAST_DIGITS); }
#endif

static void ledwire_put_number(ledwire_state *sign, ledwire_link at) {
  const uint8_t index = LEDWIRE_NUMBER_COUNT == 1 ? 0 : ledwire_u8(at + LEDWIRE_AT_FIGURES_NUMBER);
#if LEDWIRE_HAS_DASHES
  if (sign->text.is_dashed || sign->is_unknown[index]) {
#else
  if (sign->text.is_dashed) {
#endif
    ledwire_put_dashes(sign);
    return;
  }
  uint32_t left = (uint32_t)sign->numbers[index];
  if (sign->numbers[index] < 0) {
    ledwire_put(sign, LEDWIRE_TOKEN_MINUS);
    left = 0 - left;
  }
#if LEDWIRE_HAS_CLOCKS
  const uint8_t modulus = ledwire_u8(at + LEDWIRE_AT_FIGURES_MODULUS);
  left /= ledwire_u16(at + LEDWIRE_AT_FIGURES_DIVISOR);
  if (modulus) left %= modulus;
  if (modulus == 12 && left == 0) left = 12;
#endif
#if LEDWIRE_HAS_NAMES
  if (ledwire_is_name(at)) {
    at = ledwire_follow(at + LEDWIRE_SIZE_OF_FIGURES + LEDWIRE_AT_NAMES_TOKENS);
    for (uint8_t before = (uint8_t)left; before;) before = (uint8_t)(before - (ledwire_u8(at++) == LEDWIRE_TOKEN_END));
    while (ledwire_u8(at) != LEDWIRE_TOKEN_END) ledwire_put(sign, ledwire_u8(at++));
    return;
  }
#endif
  ledwire_put_figures(sign, left, at);
}
#endif

#if LEDWIRE_HAS_TEXT_FIELDS
static void ledwire_put_text(ledwire_state *sign, const uint8_t *tokens) {
  if (sign->text.is_dashed) ledwire_put_dashes(sign);
  while (!sign->text.is_dashed && *tokens != LEDWIRE_TOKEN_END) ledwire_put(sign, *tokens++);
}
#endif

static void ledwire_spell(ledwire_state *sign) {
  sign->text.pen = 0;
#if LEDWIRE_HAS_LINES
  sign->text.line = 0;
#endif
#if LEDWIRE_HAS_DIGITS && LEDWIRE_HAS_POINTS
  sign->text.can_take_point = false;
#endif
  ledwire_link at = ledwire_follow(ledwire_content(sign) + LEDWIRE_AT_TEXT_TOKENS);
  for (uint8_t token; (token = ledwire_u8(at)) != LEDWIRE_TOKEN_END;) {
    switch (token) {
#if LEDWIRE_HAS_FIGURES
      case LEDWIRE_TOKEN_NUMBER:
        ledwire_put_number(sign, at);
#if LEDWIRE_HAS_NAMES
        if (ledwire_is_name(at)) at += LEDWIRE_SIZE_OF_NAMES;
#endif
        at += LEDWIRE_SIZE_OF_FIGURES;
        break;
#endif
#if LEDWIRE_HAS_TEXT_FIELDS
      case LEDWIRE_TOKEN_TEXT:
        ledwire_put_text(sign, sign->texts[ledwire_u8(at + LEDWIRE_AT_TEXT_FIELD_TEXT)]);
        at += LEDWIRE_SIZE_OF_TEXT_FIELD;
        break;
#endif
      default:
        ledwire_put(sign, token);
        at++;
    }
  }
}

static void ledwire_measure(ledwire_state *sign, bool is_dashed) {
  memset(&sign->text, 0, sizeof sign->text);
#if LEDWIRE_HAS_FIGURES || LEDWIRE_HAS_TEXT_FIELDS
  sign->text.is_dashed = is_dashed;
#else
  (void)is_dashed;
#endif
  ledwire_spell(sign);
  ledwire_take_size(sign);
}
#endif

// Measures it as it will show, and returns whether it moves.
static bool ledwire_lay_out(ledwire_state *sign) {
  ledwire_measure(sign, false);
  const bool is_too_long = sign->text.width > ledwire_width(sign);
  const bool moves = ledwire_flags(sign) & (LEDWIRE_FLAG_SCROLLS | (is_too_long ? LEDWIRE_FLAG_SCROLLS_IF_LONG : 0));
#if LEDWIRE_HAS_KITS || LEDWIRE_HAS_DIGITS
#if LEDWIRE_HAS_FIGURES || LEDWIRE_HAS_TEXT_FIELDS
  if (ledwire_resting_x(sign) < 0 && (!moves || ledwire_flags(sign) & LEDWIRE_FLAG_VERTICAL)) ledwire_measure(sign, true);
#endif
#endif
  return moves && (LEDWIRE_IS_DIGITS || sign->text.width != 0);
}

#if LEDWIRE_HAS_MOTION
// Along the axis that it moves on.
static int16_t ledwire_length(const ledwire_state *sign) {
#if LEDWIRE_HAS_LETTERS
  if (ledwire_flags(sign) & LEDWIRE_FLAG_VERTICAL) return sign->text.height;
#endif
  return sign->text.width;
}

static int16_t ledwire_room(const ledwire_state *sign) {
  return ledwire_flags(sign) & LEDWIRE_FLAG_VERTICAL ? ledwire_height(sign) : ledwire_width(sign);
}

static int16_t ledwire_steps(const ledwire_state *sign) {
  const int16_t gap = ledwire_i16(ledwire_content(sign) + LEDWIRE_AT_TEXT_GAP);
  const int16_t steps = (int16_t)(ledwire_length(sign) + (ledwire_flags(sign) & LEDWIRE_FLAG_RIBBON ? gap : ledwire_room(sign)));
  return steps ? steps : 1;
}

static uint32_t ledwire_motion_ms(const ledwire_state *sign) {
  return (uint32_t)ledwire_steps(sign) * ledwire_u16(ledwire_content(sign) + LEDWIRE_AT_TEXT_STEP_MS) +
         ledwire_u24(ledwire_content(sign) + LEDWIRE_AT_TEXT_HOLD_MS);
}

static int16_t ledwire_wrapped(const ledwire_state *sign, int16_t value) {
  value = (int16_t)(value % ledwire_steps(sign));
  return value < 0 ? value + ledwire_steps(sign) : value;
}

// Where it starts along its axis. Travel is counted from where it is about to enter.
static int16_t ledwire_place_at(ledwire_state *sign, uint32_t ms, int16_t rest) {
  const int16_t length = ledwire_length(sign), room = ledwire_room(sign);
  const bool is_backward = ledwire_flags(sign) & LEDWIRE_FLAG_BACKWARD;
  const uint16_t step_ms = ledwire_u16(ledwire_content(sign) + LEDWIRE_AT_TEXT_STEP_MS);
  uint32_t hold_ms = ledwire_u24(ledwire_content(sign) + LEDWIRE_AT_TEXT_HOLD_MS);
  const int16_t resting = length > room ? room : is_backward ? length + rest : room - rest;
  const int16_t usual = LEDWIRE_IS_DIGITS && is_backward ? length + 1 : room;
  const int16_t first = ledwire_flags(sign) & LEDWIRE_FLAG_ENTERS ? 0 : hold_ms ? resting : usual;
  ms %= ledwire_motion_ms(sign);
  if (hold_ms) {
    const uint32_t arrives_ms = (uint32_t)ledwire_wrapped(sign, resting - first) * step_ms;
    const uint32_t held_ms = ms < arrives_ms ? 0 : ms - arrives_ms < hold_ms ? ms - arrives_ms : hold_ms;
    hold_ms = ms < arrives_ms ? 0 : hold_ms - held_ms;
    ms -= held_ms;
  }
  ledwire_wait_at_most(sign, hold_ms + step_ms - ms % step_ms);
  const int16_t travel = ledwire_wrapped(sign, first + (int16_t)(ms / step_ms));
  return is_backward ? travel - length : room - travel;
}
#endif

static void ledwire_draw_text(ledwire_state *sign, uint32_t ms) {
  const bool moves = ledwire_lay_out(sign);
  if (ledwire_flags(sign) & (LEDWIRE_FLAG_INVERTED | LEDWIRE_FLAG_COVERS)) {
    const uint8_t ink = ledwire_flags(sign) & LEDWIRE_FLAG_INVERTED ? ledwire_ink(sign) : 0;
    for (int16_t x = 0; x < ledwire_width(sign); x++) {
      for (int16_t y = 0; y < ledwire_height(sign); y++) {
        ledwire_plot(sign, ledwire_item_x(sign) + x, ledwire_item_y(sign) + y, ink);
      }
    }
  }
  sign->text.is_drawing = true;
  sign->text.x = ledwire_margin(sign, ledwire_width(sign) - sign->text.width);
#if LEDWIRE_HAS_LETTERS
  sign->text.y = (int16_t)(ledwire_height(sign) - sign->text.height) / 2;
#endif
#if LEDWIRE_HAS_MOTION
  if (moves) {
    int16_t *place = ledwire_flags(sign) & LEDWIRE_FLAG_VERTICAL ? &sign->text.y : &sign->text.x;
    *place = ledwire_place_at(sign, ms, *place);
    if (ledwire_flags(sign) & LEDWIRE_FLAG_RIBBON) {
      *place = ledwire_wrapped(sign, *place) - ledwire_steps(sign);
      for (; *place < ledwire_room(sign); *place += ledwire_steps(sign)) ledwire_spell(sign);
    } else {
      ledwire_spell(sign);
    }
    return;
  }
#else
  (void)moves;
  (void)ms;
#endif
#if LEDWIRE_HAS_MARKS
  if (ledwire_resting_x(sign) >= 0) sign->text.x = ledwire_resting_x(sign);
  const ledwire_link content = ledwire_content(sign);
  ledwire_draw_mark(sign, sign->text.colons, ledwire_u8(content + LEDWIRE_AT_TEXT_COLON), LEDWIRE_ROW_COLON);
  ledwire_draw_mark(sign, sign->text.has_apostrophe, ledwire_u8(content + LEDWIRE_AT_TEXT_APOSTROPHE),
                    LEDWIRE_ROW_APOSTROPHE);
#endif
#if LEDWIRE_HAS_DIGITS
  if (LEDWIRE_IS_DIGITS && sign->text.x < 0) sign->text.x = 0;
#endif
  ledwire_spell(sign);
}
#endif
