# if LEDWIRE_HAS_MODULES
"""Text on 7-segment digits."""

import const
from canvas import _plot
from exported import _BODY
from player import _Player
from tables import _u16, _u24
from text import _margin

# endif


# if LEDWIRE_HAS_DIGITS
# A text on digits. A digit is a column, and each of its LEDs a row.
class _Shape:
    top = 0
    # if LEDWIRE_HAS_MOTION
    height = 0
    # endif

    def __init__(self, item: int, text: int, tokens: "list[int]") -> None:
        cells: "list[int]" = []
        # if LEDWIRE_HAS_MARKS
        colons = []
        # Each mark's row, and where the tables say which digit has it.
        self.marks = []
        # endif
        # if LEDWIRE_HAS_POINTS
        can_take_point = False
        # endif
        for token in tokens:
            # if LEDWIRE_HAS_MARKS
            if token == const.TOKEN_APOSTROPHE:
                self.marks.append((const.ROW_APOSTROPHE, text + const.TEXT_APOSTROPHE))
                continue
            if token == const.TOKEN_COLON:
                self.marks.append((const.ROW_COLON, text + const.TEXT_COLON))
                colons.append(len(cells))
                # if LEDWIRE_HAS_POINTS
                can_take_point = False
                # endif
                continue
            # endif
            # if LEDWIRE_HAS_POINTS
            if token == const.TOKEN_POINT:
                cells.append((cells.pop() if can_take_point else 0) | 1 << const.ROW_POINT)
                can_take_point = False
                continue
            can_take_point = True
            # endif
            # if LEDWIRE_HAS_WIDE_DIGITS
            glyph = _u24(text + const.TEXT_GLYPHS) + 2 * token
            cells.append(_BODY[glyph] | _BODY[glyph + 1] << const.ROW_EIGHTH_SEGMENT)
            # else
            cells.append(_BODY[_u24(text + const.TEXT_GLYPHS) + token])
            # endif
        self.cells = cells
        # if LEDWIRE_HAS_MOTION
        self.width = len(cells)
        # endif
        spare = _u16(item + const.ITEM_WIDTH) - len(cells)
        self.left = max(0, _margin(_BODY[text + const.TEXT_ALIGN], spare))
        self.fits = spare >= 0
        # if LEDWIRE_HAS_MARKS
        if colons:
            # A colon overrules the alignment.
            left = _BODY[text + const.TEXT_COLON] - colons[0]
            self.fits = 0 <= left <= spare and len(colons) == 1
            if self.fits:
                self.left = left
        # endif

    def draw(self, sign: "_Player", item: int, x: int, y: int) -> None:
        left, room = _u16(item + const.ITEM_X), _u16(item + const.ITEM_WIDTH)
        for digit, lit in enumerate(self.cells, x):
            if lit and 0 <= digit < room:
                for row in range(const.ROW_POINT + 1):
                    _plot(sign, left + digit, row, lit >> row & 1)
                # if LEDWIRE_HAS_WIDE_DIGITS
                for row in range(const.ROW_EIGHTH_SEGMENT, _u16(item + const.ITEM_HEIGHT)):
                    _plot(sign, left + digit, row, lit >> row & 1)
                # endif


# endif
