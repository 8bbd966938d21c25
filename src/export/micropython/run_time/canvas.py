# if LEDWIRE_HAS_MODULES
"""From LEDs to the bits of a frame."""

import const
from colors import _paint, _put_color
from exported import _BODY
from player import _Player
from tables import _scene, _u16, _u24

# endif
# if LEDWIRE_HAS_TRANSITIONS
# The order in which the LEDs of a 4 by 4 tile dissolve.
_SHADES = b"\x00\x08\x02\x0a\x0c\x04\x0e\x06\x03\x0b\x01\x09\x0f\x07\x0d\x05"
# endif
# if !LEDWIRE_HAS_LEVEL_CODE
# For each row of each plane: where its columns lie, and its first bit.
_ROWS = [
    (_u24(row + const.MAP_ROW_COLUMNS), _u24(row + const.MAP_ROW_FIRST_BIT))
    for row in range(const.MAP, const.MAP + const.PLANES * const.HEIGHT * const.MAP_ROW_SIZE, const.MAP_ROW_SIZE)
]
# endif


# Starts from the scene's dark frame, of which the tables may hold just one byte.
def _erase(sign: "_Player") -> None:
    # if LEDWIRE_HAS_NIGHT
    at = _u24(sign._lit_scene() + const.SCENE_DARK)
    # else
    at = _u24(_scene(sign._scene) + const.SCENE_DARK)
    # endif
    sign._frame[:] = sign._dark = _BODY[at : at + const.DARK_BYTES] * (const.FULL_BYTES // const.DARK_BYTES)
    # if LEDWIRE_HAS_DIMMER && !LEDWIRE_HAS_COLORS
    _dim(sign)
    # endif


# if LEDWIRE_HAS_PATTERNS
# Where the pattern now has an LED; off the display if it does not show.
def _follow_pattern(pattern: int, x: int, y: int, done: int, is_arriving: bool) -> "tuple[int, int]":
    if not (0 <= x < const.WIDTH and 0 <= y < const.HEIGHT):
        return x, y
    row = pattern + const.PATTERN_ROWS + y * const.PATTERN_ROW_SIZE
    turn = _BODY[row + const.PATTERN_ROW_FIRST_TURN] + _BODY[_u24(row + const.PATTERN_ROW_TURNS) + x]
    span = _u16(pattern + const.PATTERN_SPAN)
    offset = min(span, max(0, done - turn)) - span * is_arriving
    across = (_BODY[row + const.PATTERN_ROW_ACROSS] ^ 128) - 128
    down = (_BODY[pattern + const.PATTERN_DOWN] ^ 128) - 128
    return (x + across * offset, y + down * offset) if across or down or not offset else (-1, -1)


# endif
def _plot(sign: "_Player", x: int, y: int, ink: int) -> None:
    # if LEDWIRE_HAS_COLORS && LEDWIRE_HAS_LETTERS
    if ink and sign._painted is not None:
        ink = _paint(sign._painted, x, y)
    # endif
    # if LEDWIRE_HAS_TRANSITIONS
    if sign._view:
        effect, is_arriving, done, shift = sign._view
        if effect == const.EFFECT_SLIDE_LEFT:
            x += shift
        elif effect == const.EFFECT_SLIDE_UP:
            y += shift
        # if LEDWIRE_HAS_PATTERNS
        elif effect == const.EFFECT_PATTERN:
            x, y = _follow_pattern(_u24(_scene(sign._scene) + const.SCENE_PATTERN), x, y, done, is_arriving)
        # endif
        elif ((x if effect == const.EFFECT_WIPE else _SHADES[y % 4 * 4 + x % 4]) < done) != is_arriving:
            return
    # endif
    # if LEDWIRE_HAS_LEVEL_CODE
    # The chip is told only how far the bar reaches.
    sign._frame[0] = max(sign._frame[0] ^ sign._dark[0], x + 1) ^ sign._dark[0]
    # else
    if 0 <= x < const.WIDTH and 0 <= y < const.HEIGHT:
        # if LEDWIRE_HAS_LAYERS
        for plane in range(const.PLANES):
            columns, first = _ROWS[plane * const.HEIGHT + y]
            bit = _u24(columns + 3 * x)
            if bit != const.LIMIT_NO_LED:
                bit += first
                _write(sign._frame, bit, ink >> plane % const.CHANNELS ^ sign._dark[bit >> 3] >> bit % 8)
        # else
        columns, first = _ROWS[y]
        bit = _u24(columns + 3 * x)
        if bit != const.LIMIT_NO_LED:
            bit += first
            # if LEDWIRE_HAS_COLORS
            _put_color(sign, bit >> 3, ink)
            # else
            _write(sign._frame, bit, ink ^ sign._dark[bit >> 3] >> bit % 8)
            # endif
        # endif
    # endif


# if LEDWIRE_HAS_BITS
# Sets a bit of the frame to the low bit of `level`.
def _write(frame: bytearray, bit: int, level: int) -> None:
    frame[bit >> 3] = frame[bit >> 3] & ~(1 << bit % 8) | (level & 1) << bit % 8


# endif
# if LEDWIRE_HAS_DIMMER && !LEDWIRE_HAS_COLORS
def _dim(sign: "_Player") -> None:
    if sign._brightness is not None:
        for index in range(const.DIMMER_BITS * const.DIMMER_CHIPS):
            _write(sign._frame, _u24(const.DIMMER + 3 * index), sign._brightness >> index // const.DIMMER_CHIPS)


# endif
# if LEDWIRE_HAS_CODES
# Replaces what is drawn by the code that makes the decoder show it.
def _encode(sign: "_Player") -> None:
    codes = {}
    for index in range(const.CODE_COUNT):
        at = const.CODES + index * const.CODE_SIZE
        codes[_BODY[at + const.CODE_LEDS]] = _BODY[at + const.CODE_BYTE]
    for at in range(const.CODED_BYTES):
        sign._frame[at] = codes.get(sign._frame[at] ^ sign._dark[at], 0) ^ sign._dark[at]


# endif
