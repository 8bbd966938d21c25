# if LEDWIRE_HAS_MODULES
"""Reads the tables. A record is known by its offset into the body."""

import const
from exported import _BODY, _HEADER

# endif
# What follows is cut down to these very tables. Names and docstrings take heap, so both are comments.
if _HEADER[const.HEADER_VERSION] != const.VERSION or not _BODY.startswith(const.CONTENTS):
    raise ValueError("tables of another version or with other features")
if not _HEADER.endswith(const.CHECKSUM):
    raise ValueError("tables of another export")


def _u16(at: int, table: bytes = _BODY) -> int:
    return table[at] | table[at + 1] << 8


def _u24(at: int) -> int:
    return _BODY[at] | _BODY[at + 1] << 8 | _BODY[at + 2] << 16


# if LEDWIRE_HAS_TIME || LEDWIRE_HAS_LEVELS || LEDWIRE_HAS_GAUGES || LEDWIRE_HAS_GRAPHS || LEDWIRE_HAS_COLORS || LEDWIRE_HAS_DATES || LEDWIRE_HAS_CONDITIONS
def _u32(at: int) -> int:
    return _u24(at) | _BODY[at + 3] << 24


# endif
# if LEDWIRE_HAS_LETTERS
def _i16(at: int) -> int:
    return (_u16(at) ^ 0x8000) - 0x8000


# endif
# if LEDWIRE_HAS_LEVELS || LEDWIRE_HAS_GAUGES || LEDWIRE_HAS_GRAPHS || LEDWIRE_HAS_DATES || LEDWIRE_HAS_CONDITIONS
def _i32(at: int) -> int:
    return (_u32(at) ^ 0x80000000) - 0x80000000


# endif
def _scene(index: int) -> int:
    return const.SCENES + index * const.SCENE_SIZE


def _items(scene: int) -> range:
    first = _u24(scene + const.SCENE_ITEMS)
    return range(first, first + _u16(scene + const.SCENE_ITEM_COUNT) * const.ITEM_SIZE, const.ITEM_SIZE)
