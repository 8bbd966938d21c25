# if LEDWIRE_HAS_MODULES
"""Which scene plays. It is told how much time has passed, so no clock can wrap."""

import const
from conditions import _find_turn, _first_playing
from exported import _BODY
from items import _draw_scene
from motion import _text_ms
from player import _Player, _wake_in
from tables import _items, _scene, _u16, _u24, _u32

# endif


# if LEDWIRE_HAS_TIME
def _pass_ms(sign: "_Player", index: int) -> int:
    scene = _scene(index)
    pass_ms = _u32(scene + const.SCENE_PASS_MS)
    # if LEDWIRE_HAS_GROWTH
    if _BODY[scene + const.SCENE_GROWS]:
        for item in _items(scene):
            if _BODY[item + const.ITEM_KIND] == const.KIND_TEXT:
                pass_ms = max(pass_ms, _text_ms(sign, item))
    # endif
    return pass_ms


# if LEDWIRE_HAS_SCAN_LEVELS
def _scan_percent(sign: "_Player") -> int:
    # if LEDWIRE_HAS_NIGHT
    scene = sign._lit_scene()
    # else
    scene = _scene(sign._scene)
    # endif
    return _BODY[scene + const.SCENE_SCAN_PERCENT]


# endif
# Moves on to the pass that now shows.
def _advance(sign: "_Player", passed_ms: int) -> None:
    ms = sign._ms + passed_ms if sign._ms >= 0 else 0
    # if LEDWIRE_HAS_SCENE_CONDITIONS
    if _find_turn(sign) and sign._pass:
        # The scene that was showing is cut off.
        sign._pass, ms = 1, 0
    # endif
    # if LEDWIRE_HAS_SCENES || LEDWIRE_HAS_TRANSITIONS
    first_place, first_ms = (sign._scene, sign._pass), ms
    while True:
        # if LEDWIRE_HAS_SCENE_CONDITIONS
        if sign._is_idle:
            sign._pass, sign._ms = 1, -1
            return
        # endif
        scene = _scene(sign._scene)
        length_ms = _pass_ms(sign, sign._scene) if sign._pass else _u16(scene + const.SCENE_TRANSITION_MS)
        if ms < length_ms:
            break
        ms -= length_ms
        sign._has_ended_pass |= sign._pass > 0
        # if LEDWIRE_HAS_SCENES
        if sign._held is None or sign._resumes is not None:
            sign._pass += 1
            if sign._pass > _u16(scene + const.SCENE_REPEATS):
                sign._end_scene()
                # if LEDWIRE_HAS_SCENE_CONDITIONS
                _find_turn(sign)
                # endif
                if sign._pass:
                    # A scene that cut in is no part of a round.
                    first_place, first_ms = (sign._scene, sign._pass), ms
                    continue
        # else
        sign._pass = (sign._pass + 1) % (_u16(scene + const.SCENE_REPEATS) + 1)
        # endif
        if (sign._scene, sign._pass) == first_place:
            # Once it has gone round, it passes over all further whole rounds at once.
            ms %= first_ms - ms
    # else
    length_ms = _pass_ms(sign, 0)
    sign._has_ended_pass |= ms >= length_ms
    ms %= length_ms
    # endif
    sign._ms = ms
    _wake_in(sign, length_ms - ms)


# if LEDWIRE_HAS_TRANSITIONS
def _draw_transition(sign: "_Player") -> None:
    scene = _scene(sign._scene)
    effect, length_ms = _BODY[scene + const.SCENE_EFFECT], _u16(scene + const.SCENE_TRANSITION_MS)
    steps, distance = _u16(scene + const.SCENE_STEPS), _u16(scene + const.SCENE_DISTANCE)
    steps_done = sign._ms * steps // length_ms + 1
    done = steps_done * distance // (steps + 1)
    # if LEDWIRE_HAS_SCENE_CONDITIONS
    before = _first_playing(sign, range(sign._scene + const.PLAYLIST_LENGTH - 1, -1, -1)) or 0
    # else
    before = (sign._scene - 1) % const.PLAYLIST_LENGTH
    # endif
    # Both scenes stand still meanwhile, so what they would wait for does not count.
    wait_ms = min(sign._wait_ms, (steps_done * length_ms + steps - 1) // steps - sign._ms)
    # if LEDWIRE_HAS_PATTERNS
    pattern = _u24(scene + const.SCENE_PATTERN)
    if effect == const.EFFECT_PATTERN:
        done = _u16(_u24(pattern + const.PATTERN_PACE) + 2 * (steps_done - 1))
    sign._view = (effect, False, done, -done)
    if effect != const.EFFECT_PATTERN or not _BODY[pattern + const.PATTERN_IS_FROM_DARK]:
        _draw_scene(sign, before, _pass_ms(sign, before) - 1)
    # else
    sign._view = (effect, False, done, -done)
    _draw_scene(sign, before, _pass_ms(sign, before) - 1)
    # endif
    sign._view = (effect, True, done, distance - done)
    _draw_scene(sign, sign._scene, 0)
    sign._view = None
    sign._wait_ms = wait_ms


# endif
# endif
