#if LEDWIRE_HAS_LETTERS || LEDWIRE_HAS_DIGITS
// The text that is being measured, or drawn with its corner at x and y.
typedef struct {
  bool is_drawing;
#if LEDWIRE_HAS_FIGURES || LEDWIRE_HAS_TEXT_FIELDS
  bool is_dashed;
#endif
  int16_t x, y, pen, width;
#if LEDWIRE_HAS_LETTERS
  int16_t height;
#endif
#if LEDWIRE_HAS_KITS
  uint8_t line;
  // The first and the one after the last, of each line's ink and of all rows.
  int16_t inks[LEDWIRE_MOST_LINES][2], rows[2];
  int16_t lefts[LEDWIRE_MOST_LINES];
#endif
#if LEDWIRE_HAS_LINES
  int16_t footprints[LEDWIRE_MOST_LINES][2];
#endif
#if LEDWIRE_HAS_DIGITS && LEDWIRE_HAS_POINTS
  uint8_t segments;
#if LEDWIRE_HAS_WIDE_DIGITS
  uint8_t more_segments;
#endif
  bool can_take_point;
#endif
#if LEDWIRE_HAS_MARKS
  bool has_apostrophe;
  uint8_t colons;
  int16_t before_colon;
#endif
} ledwire_spelling;
#endif

// All that changes while a sign plays. It starts as zeros, but for its values.
typedef struct ledwire_state {
  // Whether a render would differ from the last, though its time is not up.
  bool has_changed;
#if LEDWIRE_HAS_TIME || LEDWIRE_HAS_CLOCKS
  // How long after the last render the picture changes by itself.
  uint32_t wait_ms;
#endif

#if LEDWIRE_HAS_ANY_TABLES
  int32_t *numbers;
  bool *is_unknown;
  uint8_t *clocks;
  uint32_t *ticked_ms;
  uint8_t (*texts)[LEDWIRE_LIMIT_TEXT_LENGTH + 1];
#else
#if !LEDWIRE_HAS_OWN_FRAME && LEDWIRE_HAS_NUMBERS
  int32_t numbers[LEDWIRE_NUMBER_COUNT];
#endif
#if !LEDWIRE_HAS_OWN_FRAME && LEDWIRE_HAS_TEXT_FIELDS
  uint8_t texts[LEDWIRE_TEXT_COUNT][LEDWIRE_LIMIT_TEXT_LENGTH + 1];
#endif
#if LEDWIRE_HAS_DASHES && !LEDWIRE_HAS_OWN_FRAME || LEDWIRE_HAS_DASHES && !LEDWIRE_HAS_UNSET_CLOCKS
  // Such a number shows as dashes.
  bool is_unknown[LEDWIRE_NUMBER_COUNT];
#endif
#if LEDWIRE_HAS_CLOCKS
  // Whether each number runs as a clock, and the time of its last whole second.
  uint8_t clocks[LEDWIRE_NUMBER_COUNT];
  uint32_t ticked_ms[LEDWIRE_NUMBER_COUNT];
#endif
#endif
#if LEDWIRE_HAS_HISTORIES
  // Those of all histories, and whether they have been started.
#if LEDWIRE_HAS_ANY_TABLES
  uint32_t *points;
#else
  uint32_t points[LEDWIRE_POINT_COUNT];
#endif
  bool has_past;
#endif

#if LEDWIRE_HAS_SCENES
  uint16_t scene;
  // Whether that scene repeats, in place of the playlist.
  bool is_held;
#endif
#if LEDWIRE_HAS_SCENES && !LEDWIRE_HAS_OWN_FRAME
  // While that scene cuts in: the one that it hands back to, counted from 1.
  uint16_t resumes;
#endif
#if LEDWIRE_HAS_SCENE_CONDITIONS
  // Whether every scene is passed over, so that the display is dark.
  bool is_idle;
#endif
#if LEDWIRE_HAS_NIGHT
  // Its record, while it is night.
  ledwire_link night;
#endif
#if LEDWIRE_HAS_TIME && !LEDWIRE_HAS_OWN_FRAME && !LEDWIRE_HAS_ANY_TABLES
  // It stays set until a program takes it.
  bool has_ended_pass;
#endif
#if LEDWIRE_HAS_SCENES || LEDWIRE_HAS_TRANSITIONS
  // Counted from 1; 0 is the transition.
  uint16_t pass_number;
#endif
#if LEDWIRE_HAS_TIME
  // When the pass began, unless it is to begin at the next render.
  uint32_t started_ms;
  bool is_to_begin;
#endif
#if LEDWIRE_HAS_ANIMATION && LEDWIRE_HAS_PARTS
  // The frame of a drawing that was found last.
  ledwire_link last_item, last_frame;
  uint32_t last_start_ms;
#endif

  // What is being drawn, and on what.
#if LEDWIRE_HAS_OWN_FRAME
  uint8_t canvas[LEDWIRE_FULL_FRAME_BYTES];
  static const uint16_t canvas_bytes = LEDWIRE_FULL_FRAME_BYTES;
#else
  uint8_t *canvas;
  uint16_t canvas_bytes;
#endif
#if !LEDWIRE_HAS_ONE_ITEM
  ledwire_link item;
#endif
#if LEDWIRE_HAS_TRANSITIONS
  // How much of a scene shows, and where, while another takes over.
  uint8_t effect;
  bool is_arriving;
  int16_t done;
  // An effect needs one or the other, and an Uno's bridge has no RAM for both.
  union {
    int16_t shift;
    ledwire_link pattern;
  } by;
#endif
#if LEDWIRE_HAS_COLORS && LEDWIRE_HAS_ITEMS
  // What lit LEDs are painted with: one colour, or one for each column or row of the display.
  ledwire_link colors;
  uint8_t axis;
#endif
#if LEDWIRE_HAS_OWN_FRAME
  // These stand apart, so that the rest needs no flash to start as zeros, and the unused is dropped.
#if LEDWIRE_HAS_NUMBERS
  static int32_t numbers[LEDWIRE_NUMBER_COUNT];
#endif
#if LEDWIRE_HAS_UNSET_CLOCKS
  static bool is_unknown[LEDWIRE_NUMBER_COUNT];
#endif
#if LEDWIRE_HAS_SCENES
  // As no scene cuts in until this is set, the compiler can tell that none ever will.
  static bool has_cut_in;
  // While a scene cuts in: the one that it hands back to, counted from 1.
  static uint16_t resumes;
#endif
#if LEDWIRE_HAS_TIME
  // It stays set until the sketch takes it.
  static bool has_ended_pass;
#endif
#if LEDWIRE_HAS_TEXT_FIELDS
  static uint8_t texts[LEDWIRE_TEXT_COUNT][LEDWIRE_LIMIT_TEXT_LENGTH + 1];
#endif
#if LEDWIRE_HAS_LETTERS || LEDWIRE_HAS_DIGITS
  static ledwire_spelling text;
#endif
#if LEDWIRE_HAS_DIMMER
  static uint8_t brightness;
#endif
#else
#if LEDWIRE_HAS_LETTERS || LEDWIRE_HAS_DIGITS
  ledwire_spelling text;
#endif
#if LEDWIRE_HAS_DIMMER
  // Counted from 1 for the dimmest; 0 leaves it to the scenes.
  uint8_t brightness;
#endif
#endif
} ledwire_state;

#if LEDWIRE_HAS_OWN_FRAME
static ledwire_state ledwire_sign;
#if LEDWIRE_HAS_SCENES
bool ledwire_state::has_cut_in;
uint16_t ledwire_state::resumes;
#endif
#if LEDWIRE_HAS_TIME
bool ledwire_state::has_ended_pass;
#endif
#if LEDWIRE_HAS_LETTERS || LEDWIRE_HAS_DIGITS
ledwire_spelling ledwire_state::text;
#endif
#if LEDWIRE_HAS_DIMMER
uint8_t ledwire_state::brightness;
#endif
#endif
