"""Prints src/calendar/names.txt from the Unicode CLDR, for each language of src/lettering/languages.rs.

It needs Babel: pip install babel==2.17.0
"""

import re
from multiprocessing import Pool
from pathlib import Path

from babel import Locale

LANGUAGES = Path(__file__).parents[2] / "src/lettering/languages.rs"


def lists(locale: Locale) -> list[list[str]]:
    """In the order of `Names`. The last is empty where it is the same as the one before."""
    days = [[locale.days["stand-alone"][width][day] for day in range(7)] for width in ("abbreviated", "wide")]
    forms = [("format", "abbreviated"), ("format", "wide"), ("stand-alone", "wide")]
    short, in_date, alone = ([locale.months[use][width][month] for month in range(1, 13)] for use, width in forms)
    halves = [locale.day_periods["format"]["abbreviated"][half] for half in ("am", "pm")]
    return [halves, *days, short, in_date, [] if alone == in_date else alone]


def line(code: str) -> str:
    text = "|".join([code, *(",".join(names) for names in lists(Locale.parse(code)))])
    return text.replace("\u202f", " ").replace("\u00a0", " ")


if __name__ == "__main__":
    # Within one process, Babel gives a language some names of the one that it read before.
    with Pool(maxtasksperchild=1) as pool:
        print("\n".join(pool.map(line, re.findall(r'language\("(\w+)"', LANGUAGES.read_text()), chunksize=1)))
