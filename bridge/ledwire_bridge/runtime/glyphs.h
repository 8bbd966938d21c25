#if LEDWIRE_HAS_LETTERS && !LEDWIRE_HAS_KITS
// With no fields, a text is one strip.
static void ledwire_spell(ledwire_state *sign) {
  ledwire_stamp(sign, ledwire_follow(ledwire_glyphs(sign) + LEDWIRE_AT_STRIP_BITMAP), sign->text.width,
                sign->text.height, sign->text.x, sign->text.y,
                ledwire_flags(sign) & LEDWIRE_FLAG_INVERTED ? 0 : ledwire_ink(sign));
}

static void ledwire_measure(ledwire_state *sign, bool is_dashed) {
  (void)is_dashed;
  sign->text.width = ledwire_i16(ledwire_glyphs(sign) + LEDWIRE_AT_STRIP_WIDTH);
  sign->text.height = ledwire_i16(ledwire_glyphs(sign) + LEDWIRE_AT_STRIP_HEIGHT);
}
#endif

#if LEDWIRE_HAS_KITS
static void ledwire_widen(int16_t range[2], int16_t start, int16_t length) {
  if (length <= 0) return;
  const bool is_empty = range[0] == range[1];
  if (is_empty || start < range[0]) range[0] = start;
  if (is_empty || start + length > range[1]) range[1] = start + length;
}

static void ledwire_put(ledwire_state *sign, uint8_t token) {
#if LEDWIRE_HAS_LINES
  if (token == LEDWIRE_TOKEN_NEW_LINE) {
    sign->text.line++;
    sign->text.pen = 0;
    return;
  }
  const uint8_t line = sign->text.line;
#else
  const uint8_t line = 0;
#endif
  const ledwire_link strip = ledwire_nth(ledwire_glyphs(sign), token, LEDWIRE_SIZE_OF_STRIP);
  const int16_t width = ledwire_i16(strip + LEDWIRE_AT_STRIP_WIDTH);
  const int16_t height = ledwire_i16(strip + LEDWIRE_AT_STRIP_HEIGHT);
  const int16_t left = sign->text.pen + ledwire_i16(strip + LEDWIRE_AT_STRIP_X);
  const int16_t pitch = ledwire_i16(ledwire_content(sign) + LEDWIRE_AT_TEXT_PITCH);
  const int16_t top = (int16_t)(line * pitch + ledwire_i16(strip + LEDWIRE_AT_STRIP_Y));
  if (sign->text.is_drawing) {
    const int16_t x = (int16_t)(sign->text.x + sign->text.lefts[line] + left);
    const int16_t y = (int16_t)(sign->text.y - sign->text.rows[0] + top);
    ledwire_stamp(sign, ledwire_follow(strip + LEDWIRE_AT_STRIP_BITMAP), width, height, x, y,
                  ledwire_flags(sign) & LEDWIRE_FLAG_INVERTED ? 0 : ledwire_ink(sign));
  } else {
    ledwire_widen(sign->text.inks[line], left, width);
    ledwire_widen(sign->text.rows, top, height);
#if LEDWIRE_HAS_LINES
    ledwire_widen(sign->text.footprints[line], sign->text.pen + ledwire_i16(strip + LEDWIRE_AT_STRIP_FOOTPRINT_START),
                  ledwire_i16(strip + LEDWIRE_AT_STRIP_FOOTPRINT_WIDTH));
#endif
  }
  sign->text.pen += ledwire_i16(strip + LEDWIRE_AT_STRIP_ADVANCE);
}

static void ledwire_take_size(ledwire_state *sign) {
#if LEDWIRE_HAS_LINES
  int16_t widest = 0, columns[2] = {0, 0};
  for (uint8_t line = 0; line < LEDWIRE_MOST_LINES; line++) {
    const int16_t *footprint = sign->text.footprints[line];
    if (footprint[1] - footprint[0] > widest) widest = footprint[1] - footprint[0];
  }
  for (uint8_t line = 0; line < LEDWIRE_MOST_LINES; line++) {
    const int16_t *footprint = sign->text.footprints[line], *ink = sign->text.inks[line];
    sign->text.lefts[line] = ledwire_margin(sign, (int16_t)(widest - footprint[1] + footprint[0])) - footprint[0];
    ledwire_widen(columns, sign->text.lefts[line] + ink[0], ink[1] - ink[0]);
  }
#else
  const int16_t *columns = sign->text.inks[0];
#endif
  for (uint8_t line = 0; line < LEDWIRE_MOST_LINES; line++) sign->text.lefts[line] -= columns[0];
  sign->text.width = columns[1] - columns[0];
  sign->text.height = sign->text.rows[1] - sign->text.rows[0];
}

// Where it starts while it stands still; negative if it does not fit.
static inline int16_t ledwire_resting_x(const ledwire_state *sign) {
  const int16_t spare = ledwire_width(sign) - sign->text.width;
  return spare < 0 ? -1 : ledwire_margin(sign, spare);
}
#endif

#if LEDWIRE_HAS_DIGITS
static void ledwire_put(ledwire_state *sign, uint8_t token) {
#if LEDWIRE_HAS_MARKS
  if (token == LEDWIRE_TOKEN_APOSTROPHE) {
    sign->text.has_apostrophe = true;
    return;
  }
  if (token == LEDWIRE_TOKEN_COLON) {
    if (sign->text.colons < 2) sign->text.colons++;
    sign->text.before_colon = sign->text.pen;
#if LEDWIRE_HAS_POINTS
    sign->text.can_take_point = false;
#endif
    return;
  }
#endif
#if LEDWIRE_HAS_WIDE_DIGITS
  const bool is_wide = LEDWIRE_ROWS > LEDWIRE_ROW_EIGHTH_SEGMENT;
  const ledwire_link glyph = ledwire_nth(ledwire_glyphs(sign), token, is_wide ? 2 : 1);
  uint16_t lit = ledwire_u8(glyph);
  uint8_t more = is_wide ? ledwire_u8(glyph + 1) : 0;
#if LEDWIRE_HAS_POINTS
  if (token == LEDWIRE_TOKEN_POINT) more = sign->text.can_take_point ? sign->text.more_segments : 0;
  sign->text.more_segments = more;
#endif
#else
  uint16_t lit = ledwire_u8(ledwire_glyphs(sign) + token);
#endif
#if LEDWIRE_HAS_POINTS
  // A point joins the digit before it, which is drawn again.
  if (token == LEDWIRE_TOKEN_POINT) {
    lit = (uint16_t)(1 << LEDWIRE_ROW_POINT | (sign->text.can_take_point ? sign->text.segments : 0));
    sign->text.pen -= sign->text.can_take_point;
  }
  sign->text.can_take_point = token != LEDWIRE_TOKEN_POINT;
  sign->text.segments = (uint8_t)lit;
#endif
  const int16_t x = sign->text.x + sign->text.pen++;
#if LEDWIRE_HAS_WIDE_DIGITS
  if (!sign->text.is_drawing || !(lit | more) || (uint16_t)x >= (uint16_t)ledwire_width(sign)) return;
#else
  if (!sign->text.is_drawing || !lit || (uint16_t)x >= (uint16_t)ledwire_width(sign)) return;
#endif
  for (uint8_t y = 0; y <= LEDWIRE_ROW_POINT; y++, lit >>= 1) {
    ledwire_plot(sign, ledwire_item_x(sign) + x, y, lit & 1);
  }
#if LEDWIRE_HAS_WIDE_DIGITS
  for (int16_t y = LEDWIRE_ROW_EIGHTH_SEGMENT; y < LEDWIRE_ROWS; y++, more >>= 1) {
    ledwire_plot(sign, (int16_t)(ledwire_item_x(sign) + x), y, more & 1);
  }
#endif
}

static void ledwire_take_size(ledwire_state *sign) { sign->text.width = sign->text.pen; }

// Where it starts while it stands still; negative if it does not fit.
static inline int16_t ledwire_resting_x(const ledwire_state *sign) {
  const int16_t spare = ledwire_width(sign) - sign->text.width;
#if LEDWIRE_HAS_MARKS
  // A colon overrules its alignment.
  if (sign->text.colons) {
    const int16_t x = ledwire_u8(ledwire_content(sign) + LEDWIRE_AT_TEXT_COLON) - sign->text.before_colon;
    return sign->text.colons == 1 && x <= spare ? x : -1;
  }
#endif
  return spare < 0 ? -1 : ledwire_margin(sign, spare);
}
#endif

#if LEDWIRE_HAS_MARKS
static void ledwire_draw_mark(ledwire_state *sign, bool is_lit, uint8_t after_digit, uint8_t row) {
  if (is_lit && after_digit) ledwire_plot(sign, (int16_t)(ledwire_item_x(sign) + after_digit - 1), row, 1);
}
#endif
