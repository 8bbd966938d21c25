# if LEDWIRE_HAS_MODULES
"""The values that a program sets."""

import const
from dates import _run_on
from exported import _BODY
from player import _Player, _wake_in
from tables import _u16, _u24

# endif
# if LEDWIRE_HAS_CLOCKS
# What a second adds to each number.
_STEPS = const.NUMBER_STEPS
# endif


# if LEDWIRE_HAS_SET_NUMBERS || LEDWIRE_HAS_FINGERPRINTS
def _set_number(sign: "_Player", index: int, value: "float|None", scale: int = 1) -> None:
    number = None
    if value is not None and -0x80000000 <= value * scale <= 0x7FFFFFFF:
        # A half rounds away from 0.
        number = (int(value * scale * 2) + (value > 0)) // 2
    # if LEDWIRE_HAS_CLOCKS
    if _STEPS[index]:
        sign._just_set.add(index)
        _wake_in(sign, 1000)
        number = _later(index, number, 0)
    # endif
    sign._has_changed |= number != sign._numbers[index]
    sign._numbers[index] = number


# endif
# if LEDWIRE_HAS_CLOCKS
def _later(index: int, value: "int|None", seconds: int) -> "int|None":
    if value is not None:
        # if LEDWIRE_HAS_COUNTDOWNS
        if _STEPS[index] < 0:
            return max(0, value - seconds)
        # endif
        return (value + seconds) % 86400
    return None


def _tick(sign: "_Player", passed_ms: int) -> None:
    for index, ms in sign._clocks.items():
        seconds, ms = divmod(ms + passed_ms, 1000)
        sign._clocks[index] = ms
        # if LEDWIRE_HAS_DATES
        if _BODY[const.NUMBERS + index * const.NUMBER_SIZE + const.NUMBER_KIND] == const.NUMBER_KIND_DATED_CLOCK:
            seconds = _run_on(sign, index, seconds)
        # endif
        sign._numbers[index] = _later(index, sign._numbers[index], seconds)
        _wake_in(sign, 1000 - ms)


# endif
# if LEDWIRE_HAS_FIGURES || LEDWIRE_HAS_READOUT
# A number's tokens. Those of the figures are 0 to 9.
def _figures(value: int, field: int) -> "list[int]":
    # if LEDWIRE_HAS_CLOCKS
    shown = abs(value) // _u16(field + const.FIGURES_DIVISOR)
    modulus = _BODY[field + const.FIGURES_MODULUS]
    if modulus:
        shown = shown % modulus or (12 if modulus == 12 else 0)
    # else
    shown = abs(value)
    # endif
    # if LEDWIRE_HAS_NAMES
    if not _BODY[field + const.FIGURES_LEAST_DIGITS]:
        start = _u24(field + const.FIGURES_SIZE + const.NAMES_TOKENS)
        for _ in range(shown):
            start = _BODY.find(b"\xff", start) + 1
        return list(_BODY[start : _BODY.find(b"\xff", start)])
    # endif
    tokens: "list[int]" = []
    while shown or len(tokens) < _BODY[field + const.FIGURES_LEAST_DIGITS]:
        tokens.insert(0, shown % 10)
        shown //= 10
    # if LEDWIRE_HAS_POINTS && !LEDWIRE_HAS_READOUT
    decimals = _BODY[field + const.FIGURES_DECIMALS]
    if decimals:
        tokens.insert(-decimals, const.TOKEN_POINT)
    # endif
    return [const.TOKEN_MINUS] + tokens if value < 0 else tokens


# endif
# if LEDWIRE_HAS_TEXT_FIELDS
def _set_text(sign: "_Player", index: int, text: str) -> None:
    alphabet = {}
    for entry in range(const.ALPHABET_LENGTH):
        at = const.ALPHABET + entry * const.LETTER_SIZE
        alphabet[_u24(at + const.LETTER_CHARACTER)] = _BODY[at + const.LETTER_TOKEN]
    tokens = bytes(alphabet.get(ord(character), const.TOKEN_UNKNOWN) for character in text[: const.LIMIT_TEXT_LENGTH])
    sign._has_changed |= tokens != sign._texts[index]
    sign._texts[index] = tokens
    # if LEDWIRE_HAS_FINGERPRINTS
    # The 32-bit FNV-1a hash of its characters, by which conditions tell one text from another.
    mixed = 0x811C9DC5
    for character in text[: const.LIMIT_TEXT_LENGTH]:
        mixed = (mixed ^ ord(character)) * 0x01000193 & 0xFFFFFFFF
    _set_number(sign, _u24(const.CONTENTS_FINGERPRINTS) - 1 + index, (mixed ^ 0x80000000) - 0x80000000)
    # endif


# endif
