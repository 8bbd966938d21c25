# if LEDWIRE_HAS_MODULES
"""A text item: its tokens, and whether it fits."""

import const
from canvas import _plot
from digits import _Shape
from exported import _BODY
from motion import _draw_moving, _moves
from player import _Player
from tables import _u16, _u24
from values import _figures

# endif


# if LEDWIRE_HAS_LETTERS || LEDWIRE_HAS_DIGITS
# None, half or all of what is spare, rounded toward 0.
def _margin(align: int, spare: int) -> int:
    return (spare * align + (spare < 0)) // 2


# A text's tokens, with its fields filled in.
def _spell(sign: "_Player", text: int, is_dashed: bool) -> "list[int]":
    tokens: "list[int]" = []
    at = _u24(text + const.TEXT_TOKENS)
    while _BODY[at] != const.TOKEN_END:
        # if LEDWIRE_HAS_FIGURES
        if _BODY[at] == const.TOKEN_NUMBER:
            value = sign._numbers[_BODY[at + const.FIGURES_NUMBER]]
            tokens += [const.TOKEN_MINUS] * 2 if is_dashed or value is None else _figures(value, at)
            # if LEDWIRE_HAS_NAMES
            if not _BODY[at + const.FIGURES_LEAST_DIGITS]:
                at += const.NAMES_SIZE
            # endif
            at += const.FIGURES_SIZE
            continue
        # endif
        # if LEDWIRE_HAS_TEXT_FIELDS
        if _BODY[at] == const.TOKEN_TEXT:
            tokens.extend([const.TOKEN_MINUS] * 2 if is_dashed else sign._texts[_BODY[at + const.TEXT_FIELD_TEXT]])
            at += const.TEXT_FIELD_SIZE
            continue
        # endif
        tokens.append(_BODY[at])
        at += 1
    return tokens


def _draw_text(sign: "_Player", item: int, ms: int) -> None:
    text = _u24(item + const.ITEM_CONTENT)
    # if LEDWIRE_HAS_COLORS
    sign._painted = text
    # endif
    # if LEDWIRE_HAS_BACKDROPS
    flags = _BODY[item + const.ITEM_FLAGS]
    if flags & (const.FLAG_INVERTED | const.FLAG_COVERS):
        ink = _BODY[item + const.ITEM_INK] if flags & const.FLAG_INVERTED else 0
        left, top = _u16(item + const.ITEM_X), _u16(item + const.ITEM_Y)
        rows = range(top, top + _u16(item + const.ITEM_HEIGHT))
        for x in range(left, left + _u16(item + const.ITEM_WIDTH)):
            for y in rows:
                _plot(sign, x, y, ink)
    # endif
    shape = _Shape(item, text, _spell(sign, text, False))
    # if LEDWIRE_HAS_MOTION
    if _moves(item, shape):
        _draw_moving(sign, item, shape, ms)
        return
    # endif
    # if LEDWIRE_HAS_FIGURES || LEDWIRE_HAS_TEXT_FIELDS
    if not shape.fits:
        shape = _Shape(item, text, _spell(sign, text, True))
    # endif
    shape.draw(sign, item, shape.left, shape.top)
    # if LEDWIRE_HAS_MARKS
    for row, at in shape.marks:
        if _BODY[at]:
            _plot(sign, _u16(item + const.ITEM_X) + _BODY[at] - 1, row, 1)
    # endif


# endif
