# if LEDWIRE_HAS_MODULES
"""Whether a condition holds with the values as they are, and what follows from that."""

import const
from exported import _BODY
from player import _Player
from tables import _i32, _scene, _u16, _u24

# endif


# if LEDWIRE_HAS_CONDITIONS
# `at` is where the link to it lies.
def _holds(sign: "_Player", at: int) -> bool:
    test = _u24(at)
    while test > const.VERDICT_FAILS:
        value, other = sign._numbers[_BODY[test + const.TEST_NUMBER]], _BODY[test + const.TEST_OTHER]
        if other != const.INDEX_NONE:
            second = sign._numbers[other]
            value = None if value is None or second is None else (value > second) - (value < second)
        passes, modulus = False, _u16(test + const.TEST_MODULUS)
        if value is not None:
            value = value % modulus if modulus else value
            is_within = _i32(test + const.TEST_LOW) <= value <= _i32(test + const.TEST_HIGH)
            passes = is_within != _BODY[test + const.TEST_IS_NEGATED]
        test = _u24(test + (const.TEST_IF_PASSED if passes else const.TEST_IF_FAILED))
    return test == const.VERDICT_HOLDS


# endif
# if LEDWIRE_HAS_SCENE_CONDITIONS
# The first of these scenes that plays, counted round the playlist.
def _first_playing(sign: "_Player", scenes: range) -> "int|None":
    for scene in scenes:
        if _holds(sign, _scene(scene % const.PLAYLIST_LENGTH) + const.SCENE_WHEN):
            return scene % const.PLAYLIST_LENGTH
    return None


# Moves on past the scenes that do not play. Returns whether there were any.
def _find_turn(sign: "_Player") -> bool:
    first = sign._scene
    is_chosen = sign._held is not None or sign._resumes is not None
    turn = first if is_chosen else _first_playing(sign, range(first, first + const.PLAYLIST_LENGTH))
    sign._scene, sign._is_idle = first if turn is None else turn, turn is None
    return turn != first


# endif
# if LEDWIRE_HAS_INTERRUPTIONS
# Lets a scene cut in, if its time has come. A later one waits for an earlier one to end.
def _watch(sign: "_Player") -> None:
    at = _u24(const.CONTENTS_TRIGGERS)
    while True:
        scene = _u16(at + const.TRIGGER_SCENE)
        if scene == const.INDEX_END or (sign._resumes is not None and sign._scene < scene):
            return
        holds, watched = _holds(sign, at + const.TRIGGER_WHEN), _BODY[at + const.TRIGGER_WATCHED]
        now, memory = holds if watched == const.INDEX_NONE else sign._numbers[watched], _BODY[at + const.TRIGGER_MEMORY]
        if now is not None and now != sign._numbers[memory]:
            sign._numbers[memory] = now
            if holds:
                sign._cut_in(scene)
        at += const.TRIGGER_SIZE


# endif
