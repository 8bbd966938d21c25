// The item that is being drawn.

LEDWIRE_READER ledwire_link ledwire_item(const ledwire_state *sign) {
#if LEDWIRE_HAS_ONE_ITEM
  (void)sign;
  return ledwire_follow((ledwire_link)(LEDWIRE_SCENES + LEDWIRE_AT_SCENE_ITEMS));
#else
  return sign->item;
#endif
}

#if LEDWIRE_HAS_ITEMS
LEDWIRE_READER int16_t ledwire_item_x(const ledwire_state *sign) {
  return ledwire_i16(ledwire_item(sign) + LEDWIRE_AT_ITEM_X);
}

LEDWIRE_READER int16_t ledwire_item_y(const ledwire_state *sign) {
  return ledwire_i16(ledwire_item(sign) + LEDWIRE_AT_ITEM_Y);
}

LEDWIRE_READER int16_t ledwire_width(const ledwire_state *sign) {
  return ledwire_i16(ledwire_item(sign) + LEDWIRE_AT_ITEM_WIDTH);
}

LEDWIRE_READER int16_t ledwire_height(const ledwire_state *sign) {
  return ledwire_i16(ledwire_item(sign) + LEDWIRE_AT_ITEM_HEIGHT);
}

LEDWIRE_READER uint8_t ledwire_ink(const ledwire_state *sign) {
  return ledwire_u8(ledwire_item(sign) + LEDWIRE_AT_ITEM_INK);
}

LEDWIRE_READER uint8_t ledwire_flags(const ledwire_state *sign) {
  return ledwire_u8(ledwire_item(sign) + LEDWIRE_AT_ITEM_FLAGS);
}

LEDWIRE_READER ledwire_link ledwire_content(const ledwire_state *sign) {
  return ledwire_follow(ledwire_item(sign) + LEDWIRE_AT_ITEM_CONTENT);
}
#endif

#if LEDWIRE_HAS_LETTERS || LEDWIRE_HAS_DIGITS || LEDWIRE_HAS_READOUT
LEDWIRE_READER ledwire_link ledwire_glyphs(const ledwire_state *sign) {
  return ledwire_follow(ledwire_content(sign) + LEDWIRE_AT_TEXT_GLYPHS);
}
#endif

#if LEDWIRE_HAS_LETTERS || LEDWIRE_HAS_DIGITS
// As the text's alignment has it: 0 is left, 1 centre and 2 right.
static int16_t ledwire_margin(const ledwire_state *sign, int16_t spare) {
  const uint8_t align = ledwire_u8(ledwire_content(sign) + LEDWIRE_AT_TEXT_ALIGN);
  return (int16_t)(align == 0 ? 0 : align == 1 ? spare / 2 : spare);
}
#endif

#if LEDWIRE_HAS_DRAWINGS && !LEDWIRE_HAS_COLORS || LEDWIRE_HAS_LETTERS
// A bitmap is column after column, each in whole bytes, with the top LED in the low bit.
// `left` and `top` count from the item's corner. Only what lies in its area is drawn.
static void ledwire_stamp(ledwire_state *sign, ledwire_link bitmap, int16_t width, int16_t height, int16_t left,
                          int16_t top, uint8_t ink) {
  const uint16_t column_bytes = (uint16_t)(height + 7) / 8;
  const uint16_t first_band = (uint16_t)(top < 0 ? (uint16_t)-top / 8 : 0);
  const int16_t rows = ledwire_height(sign), item_x = ledwire_item_x(sign), item_y = ledwire_item_y(sign);
  const int16_t right = left + width < ledwire_width(sign) ? left + width : ledwire_width(sign);
  for (int16_t x = left < 0 ? 0 : left; x < right; x++) {
    const ledwire_link column = ledwire_nth(bitmap, (uint16_t)(x - left), column_bytes);
    for (uint16_t band = first_band; band < column_bytes; band++) {
      int16_t y = (int16_t)(top + 8 * (int16_t)band);
      if (y >= rows) break;
      for (uint8_t bits = ledwire_u8(column + band); bits && y < rows; bits >>= 1, y++) {
        if (bits & 1 && y >= 0) ledwire_plot(sign, item_x + x, item_y + y, ink);
      }
    }
  }
}
#endif

#if LEDWIRE_HAS_DRAWINGS && LEDWIRE_HAS_COLORS
// A picture is column after column. Each LED is an index, from a byte's low bits up, or with 24 bits its own colour.
static void ledwire_draw_picture(ledwire_state *sign, ledwire_link picture, int16_t left, int16_t width) {
  const uint8_t bits = ledwire_u8(picture + LEDWIRE_AT_PICTURE_BITS);
  ledwire_link at = picture + LEDWIRE_AT_PICTURE_LEDS;
  uint8_t used = 0;
  sign->axis = LEDWIRE_AXIS_NONE;
  for (int16_t x = left; x < left + width; x++) {
    for (int16_t y = 0; y < ledwire_height(sign); y++) {
      sign->colors = at;
      if (bits <= 8) {
        const uint8_t index = (uint8_t)(ledwire_u8(at) >> used & ((1 << bits) - 1));
        sign->colors = ledwire_nth(ledwire_follow(picture + LEDWIRE_AT_PICTURE_PALETTE), index, 3);
      }
      if (ledwire_u24(sign->colors)) ledwire_plot(sign, x, ledwire_item_y(sign) + y, 1);
      at += (uint8_t)((uint8_t)(used + bits) / 8);
      used = (uint8_t)(used + bits) % 8;
    }
  }
}
#endif

#if LEDWIRE_HAS_DRAWINGS
static void ledwire_draw_drawing(ledwire_state *sign, uint32_t ms) {
  ledwire_link frame = ledwire_content(sign) + LEDWIRE_AT_DRAWING_FRAMES;
#if LEDWIRE_HAS_ANIMATION
  const uint32_t length_ms = ledwire_u32(ledwire_content(sign) + LEDWIRE_AT_DRAWING_LENGTH_MS);
  if (length_ms) {
    ms %= length_ms;
#if LEDWIRE_HAS_PARTS
    // Tables this long are slow to read, so the search goes on from the frame that it found last.
    const uint32_t whole_ms = ms;
    if (sign->last_frame && sign->last_item == ledwire_item(sign) && ms >= sign->last_start_ms) {
      frame = sign->last_frame;
      ms -= sign->last_start_ms;
    }
#endif
    for (; ms >= ledwire_u24(frame + LEDWIRE_AT_FRAME_MS); frame += LEDWIRE_SIZE_OF_FRAME) {
      ms -= ledwire_u24(frame + LEDWIRE_AT_FRAME_MS);
    }
#if LEDWIRE_HAS_PARTS
    sign->last_item = ledwire_item(sign);
    sign->last_frame = frame;
    sign->last_start_ms = whole_ms - ms;
#endif
    ledwire_wait_at_most(sign, ledwire_u24(frame + LEDWIRE_AT_FRAME_MS) - ms);
  }
#else
  (void)ms;
#endif
  const ledwire_link bitmap = ledwire_follow(frame + LEDWIRE_AT_FRAME_BITMAP);
  const int16_t left = ledwire_i16(frame + LEDWIRE_AT_FRAME_LEFT), width = ledwire_i16(frame + LEDWIRE_AT_FRAME_WIDTH);
#if LEDWIRE_HAS_ANY_TABLES && LEDWIRE_HAS_COLORS
  if (!LEDWIRE_IS_COLORED) return ledwire_stamp(sign, bitmap, width, ledwire_height(sign), left, 0, ledwire_ink(sign));
#endif
#if LEDWIRE_HAS_COLORS
  ledwire_draw_picture(sign, bitmap, left, width);
#else
  ledwire_stamp(sign, bitmap, width, ledwire_height(sign), left, 0, ledwire_ink(sign));
#endif
}
#endif
