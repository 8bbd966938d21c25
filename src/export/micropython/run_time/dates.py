# if LEDWIRE_HAS_MODULES
"""The calendar."""

import const
from exported import _BODY
from player import _Player
from tables import _i32, _u16, _u24

# endif


# if LEDWIRE_HAS_DATES
# Counted from Monday, 1 January 1900. A month or a day that is too large reaches into the next year or month.
def _day_of(year: int, month: int, day: int) -> int:
    # With March first, the leap day ends the year.
    year, month = divmod(12 * year + month - 3, 12)
    return 365 * year + year // 4 - year // 100 + year // 400 + (153 * month + 2) // 5 + day - 693902


# As 20271225.
def _date_of(day: int) -> int:
    year, month = 1899 + day // 366, 12
    while _day_of(year, 13, 1) <= day:
        year += 1
    while _day_of(year, month, 1) > day:
        month -= 1
    return 10000 * year + 100 * month + day - _day_of(year, month, 0)


# A date that the calendar lacks shows as dashes.
def _set_date(sign: "_Player", clock: int, year: int, month: int, day: int) -> None:
    count = _day_of(year, month, day)
    is_there = 1900 <= year <= 9999 and 1 <= month <= 12 and day > 0 and count <= _day_of(year, month + 1, 0)
    _set_day(sign, clock + const.DATED_DAY, count if is_there else None)


# With the numbers that follow from it.
def _set_day(sign: "_Player", index: int, day: "int|None") -> None:
    numbers = sign._numbers
    if day != numbers[index]:
        numbers[index], sign._has_changed = day, True
        for later in range(index + 1, len(numbers)):
            record = const.NUMBERS + later * const.NUMBER_SIZE
            kind, given = _BODY[record + const.NUMBER_KIND], _i32(record + const.NUMBER_SAMPLE)
            if kind < const.NUMBER_KIND_DATE:
                break
            if day is None:
                numbers[later] = None
            # if LEDWIRE_HAS_DAYS_LEFT
            elif kind == const.NUMBER_KIND_DAYS_LEFT:
                # A date with no year comes round again.
                year = given // 10000 or (_date_of(day) + 9999 - given) // 10000
                numbers[later] = max(0, _day_of(year, given // 100 % 100, given % 100) - day)
            # endif
            else:
                numbers[later] = _date_of(day + given)


# if LEDWIRE_HAS_SUMMER_TIME
_SUMMER = _u24(const.CONTENTS_SUMMER)


# At so many seconds from a day's midnight, in winter time.
def _is_summer(day: int, seconds: int) -> int:
    is_summer, year = _BODY[_SUMMER + const.SUMMER_IS_SOUTHERN], _date_of(day + seconds // 86400) // 10000
    for change in (_SUMMER + const.SUMMER_CHANGES, _SUMMER + const.SUMMER_CHANGES + const.CHANGE_SIZE):
        due = _day_of(year, _BODY[change + const.CHANGE_MONTH], (_BODY[change + const.CHANGE_DAYS] ^ 128) - 127)
        due += (_BODY[change + const.CHANGE_WEEKDAY] - due) % 7
        is_summer ^= (day - due) * 86400 + seconds >= _i32(change + const.CHANGE_SECONDS)
    return is_summer


# endif
# Takes a clock's date along while so many seconds pass. Returns how far the clock moves meanwhile.
def _run_on(sign: "_Player", clock: int, seconds: int) -> int:
    time, day = sign._numbers[clock], sign._numbers[clock + const.DATED_DAY]
    if time is not None and day is not None:
        # if LEDWIRE_HAS_SUMMER_TIME
        shift, season = _u16(_SUMMER + const.SUMMER_SHIFT), clock + const.DATED_SEASON
        # The clock may have been set since. In the hour that comes twice, it keeps its season.
        if _is_summer(day, time - shift) and (sign._numbers[season] or _is_summer(day, time)):
            seconds -= shift
        is_summer = sign._numbers[season] = _is_summer(day, time + seconds)
        seconds += shift * is_summer
        # endif
        _set_day(sign, clock + const.DATED_DAY, day + (time + seconds) // 86400)
    return seconds


# endif
