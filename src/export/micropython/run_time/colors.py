# if LEDWIRE_HAS_MODULES
"""Chains of full-colour LEDs, on which an ink is 0xRRGGBB."""

import const
from canvas import _plot
from exported import _BODY
from player import _Player
from tables import _u16, _u24, _u32

# endif
# if LEDWIRE_HAS_COLORS
_SHADING = const.CODES


def _put_color(sign: "_Player", at: int, color: int) -> None:
    parts = [_BODY[_SHADING + const.SHADING_CURVE + (color >> shift & 255)] for shift in (16, 8, 0)]
    # What all three share goes to a white LED, if there is one.
    white = min(parts) if const.CHANNELS == 4 else 0
    parts = [part - white for part in parts] + [white]
    percent = _BODY[_SHADING + const.SHADING_PERCENT]
    # if LEDWIRE_HAS_NIGHT
    if sign._night:
        percent = _BODY[sign._night + const.NIGHT_PERCENT]
    # endif
    # if LEDWIRE_HAS_DIMMER
    if sign._brightness is not None:
        percent = sign._brightness + 1
    # endif
    for index in range(const.CHANNELS):
        level = parts[_BODY[_SHADING + const.SHADING_ORDER + index]] * (percent * 256 // 100) >> 8
        sign._frame[at + index] = level ^ sign._dark[at + index]


# Dims the frame until it is within the current limit.
def _limit(sign: "_Player") -> None:
    frame, dark, most = sign._frame, sign._dark, _u32(_SHADING + const.SHADING_MOST)
    total = sum(frame[at] ^ dark[at] for at in range(len(frame)))
    if total > most:
        for at in range(len(frame)):
            frame[at] = (frame[at] ^ dark[at]) * (most * 256 // total) >> 8 ^ dark[at]


# if LEDWIRE_HAS_LETTERS || LEDWIRE_HAS_DRAWINGS
def _color(at: int) -> int:
    return _BODY[at] << 16 | _BODY[at + 1] << 8 | _BODY[at + 2]


# endif
# if LEDWIRE_HAS_LETTERS
# A text has one colour, or one for each column or row.
def _paint(text: int, x: int, y: int) -> int:
    axis = _BODY[text + const.TEXT_AXIS]
    place = x if axis == const.AXIS_ACROSS else y if axis == const.AXIS_DOWN else 0
    return _color(_u24(text + const.TEXT_COLORS) + 3 * place)


# endif
# if LEDWIRE_HAS_DRAWINGS
# Each LED is an index into a palette or, with 24 bits, its own colour.
def _draw_picture(sign: "_Player", item: int, picture: int, left: int, width: int) -> None:
    top, height = _u16(item + const.ITEM_Y), _u16(item + const.ITEM_HEIGHT)
    bits = _BODY[picture + const.PICTURE_BITS]
    for index in range(width * height):
        at = picture + const.PICTURE_LEDS + index * bits // 8
        if bits <= 8:
            at = _u24(picture + const.PICTURE_PALETTE) + 3 * (_BODY[at] >> index * bits % 8 & (1 << bits) - 1)
        color = _color(at)
        if color:
            _plot(sign, left + index // height, top + index % height, color)


# endif
# endif
