// Which scene plays, and how far it has come.

#if !LEDWIRE_HAS_ONE_ITEM
// Makes it the item that is being drawn, if the scene has so many.
static bool ledwire_take_item(ledwire_state *sign, ledwire_link scene, uint16_t index) {
  sign->item = ledwire_nth(ledwire_follow(scene + LEDWIRE_AT_SCENE_ITEMS), index, LEDWIRE_SIZE_OF_ITEM);
  return index < ledwire_u16(scene + LEDWIRE_AT_SCENE_ITEM_COUNT);
}
#else
static bool ledwire_take_item(ledwire_state *sign, ledwire_link scene, uint16_t index) {
  (void)sign;
  return scene == LEDWIRE_SCENES && index == 0;
}
#endif

#if LEDWIRE_HAS_SCENES
LEDWIRE_READER ledwire_link ledwire_scene_at(const ledwire_state *sign, uint16_t index) {
#if LEDWIRE_HAS_NIGHT
  if (sign->night) return ledwire_nth(ledwire_follow(sign->night + LEDWIRE_AT_NIGHT_SCENES), index, LEDWIRE_SIZE_OF_SCENE);
#else
  (void)sign;
#endif
  return ledwire_nth(LEDWIRE_SCENES, index, LEDWIRE_SIZE_OF_SCENE);
}

static inline bool ledwire_is_cutting_in(const ledwire_state *sign) {
#if LEDWIRE_HAS_OWN_FRAME
  if (!sign->has_cut_in) return false;
#endif
  return sign->resumes;
}

// The scene starts without its transition. After its repeats, the one that it broke into starts again.
static inline void ledwire_cut_in(ledwire_state *sign, uint16_t scene) {
#if LEDWIRE_HAS_OWN_FRAME
  sign->has_cut_in = true;
#endif
  if (!sign->resumes) sign->resumes = (uint16_t)(sign->scene + 1);
  sign->scene = scene;
  sign->pass_number = sign->is_to_begin = true;
}

// Returns whether a scene was cutting in.
static inline bool ledwire_hand_back(ledwire_state *sign) {
  if (!ledwire_is_cutting_in(sign)) return false;
  sign->scene = (uint16_t)(sign->resumes - 1);
  sign->resumes = 0;
  sign->pass_number = 1;
  return true;
}
#endif

LEDWIRE_READER ledwire_link ledwire_current(const ledwire_state *sign) {
#if LEDWIRE_HAS_SCENES
  return ledwire_scene_at(sign, sign->scene);
#else
  (void)sign;
  return LEDWIRE_SCENES;
#endif
}

#if LEDWIRE_HAS_SCAN_LEVELS
static inline uint8_t ledwire_scan_percent(const ledwire_state *sign) {
  return ledwire_u8(ledwire_current(sign) + LEDWIRE_AT_SCENE_SCAN_PERCENT);
}
#endif

#if LEDWIRE_HAS_SCENE_CONDITIONS
static bool ledwire_plays(const ledwire_state *sign, uint16_t scene) {
  return LEDWIRE_SIZE_OF_SCENE <= LEDWIRE_AT_SCENE_WHEN || ledwire_holds(sign, ledwire_scene_at(sign, scene) + LEDWIRE_AT_SCENE_WHEN);
}

// Moves on past the scenes that do not play. Returns whether there were any.
static bool ledwire_find_turn(ledwire_state *sign) {
  const uint16_t first = sign->scene;
  sign->is_idle = false;
  while (!sign->is_idle && !sign->is_held && !sign->resumes && !ledwire_plays(sign, sign->scene)) {
    if (++sign->scene == LEDWIRE_PLAYLIST_LENGTH) sign->scene = 0;
    sign->is_idle = sign->scene == first;
  }
  return sign->scene != first;
}
#endif

#if LEDWIRE_HAS_INTERRUPTIONS
// Lets a scene cut in, and returns whether one did. A later one waits for an earlier one to end.
static bool ledwire_watch(ledwire_state *sign) {
  bool has_cut_in = false;
  for (ledwire_link at = ledwire_extra(LEDWIRE_AT_CONTENTS_TRIGGERS); at; at += LEDWIRE_SIZE_OF_TRIGGER) {
    const uint16_t scene = ledwire_u16(at + LEDWIRE_AT_TRIGGER_SCENE);
    if (scene == LEDWIRE_INDEX_END || (sign->resumes && sign->scene < scene)) break;
    const uint8_t watched = ledwire_u8(at + LEDWIRE_AT_TRIGGER_WATCHED);
#if LEDWIRE_HAS_DASHES
    if (watched != LEDWIRE_INDEX_NONE && sign->is_unknown[watched]) continue;
#endif
    const bool holds = ledwire_holds(sign, at + LEDWIRE_AT_TRIGGER_WHEN);
    const int32_t now = watched == LEDWIRE_INDEX_NONE ? holds : sign->numbers[watched];
    int32_t *last = &sign->numbers[ledwire_u8(at + LEDWIRE_AT_TRIGGER_MEMORY)];
    if (holds && now != *last) {
      ledwire_cut_in(sign, scene);
      has_cut_in = true;
    }
    *last = now;
  }
  return has_cut_in;
}
#endif

#if LEDWIRE_HAS_TIME
static void ledwire_rewind(ledwire_state *sign) {
#if LEDWIRE_HAS_SCENES
  ledwire_hand_back(sign);
  sign->pass_number = sign->is_held;
  if (!sign->is_held) sign->scene = 0;
#else
#if LEDWIRE_HAS_TRANSITIONS
  sign->pass_number = 0;
#endif
#endif
  sign->started_ms = 0;
}

static uint32_t ledwire_pass_ms(ledwire_state *sign, ledwire_link scene) {
  uint32_t longest_ms = ledwire_u32(scene + LEDWIRE_AT_SCENE_PASS_MS);
#if LEDWIRE_HAS_GROWTH
  // Such a scene lasts as long as its texts now take.
  if (!ledwire_u8(scene + LEDWIRE_AT_SCENE_GROWS)) return longest_ms;
  for (uint16_t index = 0; ledwire_take_item(sign, scene, index); index++) {
    if (ledwire_u8(ledwire_item(sign) + LEDWIRE_AT_ITEM_KIND) != LEDWIRE_KIND_TEXT) continue;
    const uint32_t ms =
        ledwire_lay_out(sign) ? ledwire_motion_ms(sign) : ledwire_u24(ledwire_content(sign) + LEDWIRE_AT_TEXT_STILL_MS);
    if (ms > longest_ms) longest_ms = ms;
  }
#else
  (void)sign;
#endif
  return longest_ms;
}

static uint32_t ledwire_stretch_ms(ledwire_state *sign) {
#if LEDWIRE_HAS_TRANSITIONS
  if (sign->pass_number == 0) return ledwire_u16(ledwire_current(sign) + LEDWIRE_AT_SCENE_TRANSITION_MS);
#else
#if LEDWIRE_HAS_SCENES
  if (sign->pass_number == 0) return 0;
#endif
#endif
  return ledwire_pass_ms(sign, ledwire_current(sign));
}

#if !LEDWIRE_HAS_OWN_FRAME && !LEDWIRE_HAS_ANY_TABLES
// One number for the scene and its pass. Sketches and the bridge need none: they start at their first render.
static uint32_t ledwire_place(const ledwire_state *sign) {
#if LEDWIRE_HAS_SCENES
  return (uint32_t)sign->scene << 16 | sign->pass_number;
#else
#if LEDWIRE_HAS_TRANSITIONS
  return sign->pass_number;
#else
  (void)sign;
  return 0;
#endif
#endif
}
#endif

// Moves on to the pass that `now_ms` lies in, and returns how far in that is.
static uint32_t ledwire_advance(ledwire_state *sign, uint32_t now_ms) {
  if (sign->is_to_begin) sign->started_ms = now_ms;
  sign->is_to_begin = false;
#if !LEDWIRE_HAS_OWN_FRAME
  const bool has_gone_back = (int32_t)(now_ms - sign->started_ms) < 0;
  if (has_gone_back) ledwire_rewind(sign);
#endif
#if LEDWIRE_HAS_SCENE_CONDITIONS
  if (ledwire_find_turn(sign) && sign->pass_number) {
    // The scene that was showing is cut off.
    sign->pass_number = 1;
    sign->started_ms = now_ms;
  }
#endif
#if !LEDWIRE_HAS_OWN_FRAME && !LEDWIRE_HAS_ANY_TABLES
  uint32_t first_place = ledwire_place(sign), first_ms = sign->started_ms;
#endif
  for (;;) {
#if LEDWIRE_HAS_SCENE_CONDITIONS
    if (sign->is_idle) {
      sign->pass_number = sign->is_to_begin = true;
      return 0;
    }
#endif
#if !LEDWIRE_HAS_OWN_FRAME && !LEDWIRE_HAS_ANY_TABLES
    // Once it has gone round, it passes over all further whole rounds at once.
    if (ledwire_place(sign) == first_place && sign->started_ms != first_ms) {
      sign->started_ms = now_ms - (now_ms - sign->started_ms) % (sign->started_ms - first_ms);
    }
#endif
    const uint32_t ms = now_ms - sign->started_ms, length_ms = ledwire_stretch_ms(sign);
    if (ms < length_ms) {
      ledwire_wait_at_most(sign, length_ms - ms);
      return ms;
    }
    sign->started_ms += length_ms;
#if !LEDWIRE_HAS_ANY_TABLES
#if LEDWIRE_HAS_SCENES || LEDWIRE_HAS_TRANSITIONS
    if (sign->pass_number) sign->has_ended_pass = true;
#else
    sign->has_ended_pass = true;
#endif
#endif
#if LEDWIRE_HAS_SCENES
    if (sign->is_held && !ledwire_is_cutting_in(sign)) continue;
    if (sign->pass_number++ < ledwire_u16(ledwire_current(sign) + LEDWIRE_AT_SCENE_REPEATS)) continue;
    if (!ledwire_hand_back(sign)) {
      sign->pass_number = 0;
      if (++sign->scene == LEDWIRE_PLAYLIST_LENGTH) sign->scene = 0;
    }
#if LEDWIRE_HAS_SCENE_CONDITIONS
    ledwire_find_turn(sign);
#endif
#if !LEDWIRE_HAS_OWN_FRAME && !LEDWIRE_HAS_ANY_TABLES
    if (sign->pass_number) {
      // A scene that cut in is no part of a round.
      first_place = ledwire_place(sign);
      first_ms = sign->started_ms;
    }
#endif
#else
#if LEDWIRE_HAS_TRANSITIONS
    if (sign->pass_number++ == ledwire_u16(ledwire_current(sign) + LEDWIRE_AT_SCENE_REPEATS)) sign->pass_number = 0;
#endif
#endif
  }
}
#endif

// From the beginning, at the next render.
static inline void ledwire_begin_again(ledwire_state *sign) {
#if LEDWIRE_HAS_TIME
  ledwire_rewind(sign);
  sign->is_to_begin = true;
#endif
  sign->has_changed = true;
}

#if LEDWIRE_HAS_SCENES
// What already shows goes on as it was.
static inline void ledwire_hold(ledwire_state *sign, bool is_held, uint16_t scene) {
  const uint16_t chosen = ledwire_is_cutting_in(sign) ? (uint16_t)(sign->resumes - 1) : sign->scene;
  if (is_held == sign->is_held && (!is_held || scene == chosen)) return;
  ledwire_hand_back(sign);
  sign->is_held = is_held;
  sign->scene = scene;
  ledwire_begin_again(sign);
}

static inline void ledwire_cut_in_once(ledwire_state *sign, uint16_t scene) {
  if (sign->resumes && sign->scene == scene) return;
  ledwire_cut_in(sign, scene);
  sign->has_changed = true;
}

// Ends the scene that plays, and any hold on it.
static inline void ledwire_skip(ledwire_state *sign) {
#if LEDWIRE_HAS_SCENE_CONDITIONS
  ledwire_find_turn(sign);
#endif
  if (!ledwire_hand_back(sign)) {
    sign->pass_number = sign->is_held = false;
    if (++sign->scene >= LEDWIRE_PLAYLIST_LENGTH) sign->scene = 0;
  }
  sign->is_to_begin = sign->has_changed = true;
}

// As of the last render; -1 while none does.
static inline int32_t ledwire_scene_number(const ledwire_state *sign) {
#if LEDWIRE_HAS_SCENE_CONDITIONS
  if (sign->is_idle) return -1;
#endif
  return sign->scene;
}
#endif

#if LEDWIRE_HAS_TIME && !LEDWIRE_HAS_ANY_TABLES
static inline bool ledwire_take_end_of_pass(ledwire_state *sign) {
  const bool has_ended = sign->has_ended_pass;
  sign->has_ended_pass = false;
  return has_ended;
}
#endif
