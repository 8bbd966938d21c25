# if LEDWIRE_HAS_MODULES
"""Draws a scene. A kind of item is a function, and a line of `_DRAW`."""

import const
from canvas import _plot
from colors import _draw_picture
from conditions import _holds
from exported import _BODY
from gauges import _draw_gauge, _draw_graph
from player import _Player, _wake_in
from tables import _i32, _items, _scene, _u16, _u24, _u32
from text import _draw_text

# endif


# if LEDWIRE_HAS_LETTERS || LEDWIRE_HAS_DRAWINGS && !LEDWIRE_HAS_COLORS
# A bitmap is column after column, each in whole bytes, with the top LED in the low bit.
def _stamp(sign: "_Player", item: int, bitmap: int, left: int, top: int, width: int, height: int, ink: int) -> None:
    item_x, item_y = _u16(item + const.ITEM_X), _u16(item + const.ITEM_Y)
    room = _u16(item + const.ITEM_HEIGHT)
    column_bytes = (height + 7) // 8
    # if LEDWIRE_HAS_MOTION
    # Of a tall text, only those in sight.
    bands = range(max(0, -top // 8), min(column_bytes, (room - top + 7) // 8))
    # else
    bands = range(column_bytes)
    # endif
    for x in range(max(0, left), min(_u16(item + const.ITEM_WIDTH), left + width)):
        for band in bands:
            bits = _BODY[bitmap + (x - left) * column_bytes + band]
            y = top + 8 * band
            while bits:
                if bits & 1 and 0 <= y < room:
                    _plot(sign, item_x + x, item_y + y, ink)
                bits >>= 1
                y += 1


# endif
# if LEDWIRE_HAS_DRAWINGS
def _draw_drawing(sign: "_Player", item: int, ms: int) -> None:
    drawing = _u24(item + const.ITEM_CONTENT)
    frame = drawing + const.DRAWING_FRAMES
    # if LEDWIRE_HAS_ANIMATION
    length_ms = _u32(drawing + const.DRAWING_LENGTH_MS)
    if length_ms:
        left_ms = _u24(frame + const.FRAME_MS) - ms % length_ms
        while left_ms <= 0:
            frame += const.FRAME_SIZE
            left_ms += _u24(frame + const.FRAME_MS)
        _wake_in(sign, left_ms)
    # endif
    bitmap = _u24(frame + const.FRAME_BITMAP)
    left, width = _u16(frame + const.FRAME_LEFT), _u16(frame + const.FRAME_WIDTH)
    # if LEDWIRE_HAS_COLORS
    _draw_picture(sign, item, bitmap, left, width)
    # else
    _stamp(sign, item, bitmap, left, 0, width, _u16(item + const.ITEM_HEIGHT), _BODY[item + const.ITEM_INK])
    # endif


# endif
# if LEDWIRE_HAS_LEVELS
def _draw_level(sign: "_Player", item: int, ms: int) -> None:
    level = _u24(item + const.ITEM_CONTENT)
    value = sign._numbers[_BODY[level + const.LEVEL_NUMBER]]
    if value is not None:
        span = _u32(level + const.LEVEL_SPAN)
        above = min(span, max(0, value - _i32(level + const.LEVEL_LOW)))
        lit = (above * _u16(item + const.ITEM_WIDTH) + span // 2) // span
        left, y = _u16(item + const.ITEM_X), _u16(item + const.ITEM_Y)
        for x in range(max(0, lit - 1) if _BODY[item + const.ITEM_FLAGS] & const.FLAG_DOT else 0, lit):
            _plot(sign, left + x, y, _BODY[item + const.ITEM_INK])


# endif
_DRAW = {
    # if LEDWIRE_HAS_DRAWINGS
    const.KIND_DRAWING: _draw_drawing,
    # endif
    # if LEDWIRE_HAS_LETTERS || LEDWIRE_HAS_DIGITS || LEDWIRE_HAS_READOUT
    const.KIND_TEXT: _draw_text,
    # endif
    # if LEDWIRE_HAS_LEVELS
    const.KIND_LEVEL: _draw_level,
    # endif
    # if LEDWIRE_HAS_GAUGES
    const.KIND_GAUGE: _draw_gauge,
    # endif
    # if LEDWIRE_HAS_GRAPHS
    const.KIND_GRAPH: _draw_graph,
    # endif
}


def _draw_scene(sign: "_Player", index: int, ms: int) -> None:
    for item in _items(_scene(index)):
        draw = _DRAW.get(_BODY[item + const.ITEM_KIND])
        if not draw:
            raise ValueError("unknown kind of item")
        # if LEDWIRE_HAS_ITEM_CONDITIONS
        if not _holds(sign, item + const.ITEM_WHEN):
            continue
        # endif
        # if LEDWIRE_HAS_BLINK
        blink_ms = _u16(item + const.ITEM_BLINK_MS)
        if blink_ms:
            _wake_in(sign, blink_ms - ms % blink_ms)
            if ms // blink_ms % 2:
                continue
        # endif
        draw(sign, item, ms)
        # if LEDWIRE_HAS_COLORS && LEDWIRE_HAS_LETTERS
        sign._painted = None
        # endif
