// Draws what plays.

static void ledwire_draw_scene(ledwire_state *sign, ledwire_link scene, uint32_t ms) {
  for (uint16_t index = 0; ledwire_take_item(sign, scene, index); index++) {
#if LEDWIRE_HAS_ITEM_CONDITIONS
    if (LEDWIRE_SIZE_OF_ITEM > LEDWIRE_AT_ITEM_WHEN && !ledwire_holds(sign, ledwire_item(sign) + LEDWIRE_AT_ITEM_WHEN)) continue;
#endif
#if LEDWIRE_HAS_BLINK
    const uint16_t blink_ms = ledwire_u16(ledwire_item(sign) + LEDWIRE_AT_ITEM_BLINK_MS);
    if (blink_ms) ledwire_wait_at_most(sign, blink_ms - ms % blink_ms);
    if (blink_ms && ms / blink_ms % 2) continue;
#endif
    ledwire_draw_item(sign, ms);
  }
}

#if LEDWIRE_HAS_TRANSITIONS
static void ledwire_draw_transition(ledwire_state *sign, uint32_t ms) {
  const ledwire_link scene = ledwire_current(sign);
#if LEDWIRE_HAS_SCENES
  uint16_t earlier = sign->scene;
#if LEDWIRE_HAS_SCENE_CONDITIONS
  do earlier = (uint16_t)((earlier ? earlier : LEDWIRE_PLAYLIST_LENGTH) - 1);
  while (!ledwire_plays(sign, earlier));
#else
  earlier = (uint16_t)((earlier ? earlier : LEDWIRE_PLAYLIST_LENGTH) - 1);
#endif
  const ledwire_link before = ledwire_scene_at(sign, earlier);
#else
  const ledwire_link before = scene;
#endif
  const uint32_t length_ms = ledwire_u16(scene + LEDWIRE_AT_SCENE_TRANSITION_MS);
  const uint16_t steps = ledwire_u16(scene + LEDWIRE_AT_SCENE_STEPS);
  const uint16_t distance = ledwire_u16(scene + LEDWIRE_AT_SCENE_DISTANCE);
  const uint32_t steps_done = ms * steps / length_ms + 1;
  ledwire_wait_at_most(sign, (steps_done * length_ms + steps - 1) / steps - ms);
  // Both scenes stand still meanwhile.
  const uint32_t wait_ms = sign->wait_ms;
  sign->effect = ledwire_u8(scene + LEDWIRE_AT_SCENE_EFFECT);
  sign->done = (int16_t)(steps_done * distance / (steps + 1u));
  sign->is_arriving = false;
  sign->by.shift = -sign->done;
  bool shows_before = true;
#if LEDWIRE_HAS_PATTERNS
  if (sign->effect == LEDWIRE_EFFECT_PATTERN) {
    sign->by.pattern = ledwire_follow(scene + LEDWIRE_AT_SCENE_PATTERN);
    const ledwire_link pace = ledwire_follow(sign->by.pattern + LEDWIRE_AT_PATTERN_PACE);
    sign->done = ledwire_i16(ledwire_nth(pace, (uint16_t)(steps_done - 1), 2));
    shows_before = !ledwire_u8(sign->by.pattern + LEDWIRE_AT_PATTERN_IS_FROM_DARK);
  }
#endif
  if (shows_before) ledwire_draw_scene(sign, before, ledwire_pass_ms(sign, before) - 1);
  sign->is_arriving = true;
  if (sign->effect != LEDWIRE_EFFECT_PATTERN) sign->by.shift += (int16_t)distance;
  ledwire_draw_scene(sign, scene, 0);
  sign->effect = LEDWIRE_EFFECT_CUT;
  sign->wait_ms = wait_ms;
}
#endif

static void ledwire_draw_playing(ledwire_state *sign, uint32_t ms) {
#if LEDWIRE_HAS_SCENE_CONDITIONS
  if (sign->is_idle) return;
#endif
#if LEDWIRE_HAS_NIGHT
  if (sign->night && ledwire_u8(sign->night + LEDWIRE_AT_NIGHT_IS_DARK)) return;
#endif
#if LEDWIRE_HAS_TRANSITIONS
  if (sign->pass_number == 0) ledwire_draw_transition(sign, ms);
  else ledwire_draw_scene(sign, ledwire_current(sign), ms);
#else
  ledwire_draw_scene(sign, ledwire_current(sign), ms);
#endif
}

static void ledwire_paint(ledwire_state *sign, uint32_t now_ms) {
#if !LEDWIRE_HAS_DATES
  sign->has_changed = false;
#endif
  memset(sign->canvas, 0, sign->canvas_bytes);
#if LEDWIRE_HAS_TIME || LEDWIRE_HAS_CLOCKS
  sign->wait_ms = 0xFFFFFFFF;
#endif
#if LEDWIRE_HAS_CLOCKS
  ledwire_tick(sign, now_ms);
#endif
#if LEDWIRE_HAS_DATES
  // Not before, as a new day counts as a change.
  sign->has_changed = false;
#endif
#if LEDWIRE_HAS_HISTORIES
  ledwire_remember(sign, now_ms);
#endif
#if LEDWIRE_HAS_NIGHT
  sign->night = ledwire_extra(LEDWIRE_AT_CONTENTS_NIGHT);
  if (sign->night && !ledwire_holds(sign, sign->night + LEDWIRE_AT_NIGHT_WHEN)) sign->night = 0;
#endif
#if LEDWIRE_HAS_INTERRUPTIONS
  uint32_t ms;
  do ms = ledwire_advance(sign, now_ms);
  while (ledwire_watch(sign));
  ledwire_draw_playing(sign, ms);
#else
#if LEDWIRE_HAS_TIME
  ledwire_draw_playing(sign, ledwire_advance(sign, now_ms));
#else
  ledwire_draw_playing(sign, now_ms);
#endif
#endif
  ledwire_finish(sign, ledwire_current(sign));
}
