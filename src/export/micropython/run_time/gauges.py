# if LEDWIRE_HAS_MODULES
"""Levels that fill an area, graphs, and the histories of numbers that those show."""

import const
from canvas import _plot
from exported import _BODY
from player import _Player, _wake_in
from tables import _i32, _u16, _u24, _u32

# endif


# if LEDWIRE_HAS_HISTORIES
# Each history's first point is how long ago it last moved on. Then come its number, and its past or its peak.
def _remember(sign: "_Player", passed_ms: int) -> None:
    at, points = _u24(const.CONTENTS_HISTORIES), sign._points
    while _BODY[at + const.HISTORY_NUMBER] != const.INDEX_NONE:
        value, first = sign._numbers[_BODY[at + const.HISTORY_NUMBER]], _u16(at + const.HISTORY_FIRST)
        every_ms, length = _u32(at + const.HISTORY_EVERY_MS), _u16(at + const.HISTORY_LENGTH)
        ms, latest = points[first], points[first + 1]
        ms = 0 if ms is None else ms + passed_ms
        if _BODY[at + const.HISTORY_IS_PEAK]:
            peak = points[first + 2]
            # The hold starts as the number leaves its peak.
            ms = 0 if latest == peak else ms
            if value is None or peak is None or value >= peak or ms >= every_ms:
                points[first + 2], ms = value, 0
        else:
            steps, ms = divmod(ms, every_ms)
            for age in range(length if steps else 0, 1, -1):
                points[first + age] = points[first + max(1, age - steps)]
        points[first], points[first + 1] = ms, value
        _wake_in(sign, every_ms - ms)
        at += const.HISTORY_SIZE


# endif
# if LEDWIRE_HAS_GAUGES || LEDWIRE_HAS_GRAPHS
# How many of so many steps a value has come that lies so far above the low end; to the nearest.
def _steps_to(above: int, span: int, steps: int) -> int:
    # As the run times that have only 32 bits do.
    shift = 10 if span >> 22 else 0
    above, span = min(span, max(0, above)) >> shift, span >> shift
    return (above * steps + span // 2) // span


# From the item's corner. `color` is where that lies.
def _light(sign: "_Player", item: int, x: int, y: int, color: int) -> None:
    ink = _BODY[item + const.ITEM_INK]
    # if LEDWIRE_HAS_COLORS
    ink = _BODY[color] << 16 | _BODY[color + 1] << 8 | _BODY[color + 2]
    # endif
    _plot(sign, _u16(item + const.ITEM_X) + x, _u16(item + const.ITEM_Y) + y, ink)


# endif
# if LEDWIRE_HAS_GAUGES
def _draw_gauge(sign: "_Player", item: int, ms: int) -> None:
    gauge, flags = _u24(item + const.ITEM_CONTENT), _BODY[item + const.ITEM_FLAGS]
    value = sign._numbers[_BODY[gauge + const.GAUGE_NUMBER]]
    # if LEDWIRE_HAS_HISTORIES
    if _u16(gauge + const.GAUGE_PEAK):
        value = sign._points[_u16(gauge + const.GAUGE_PEAK)]
        if value is None:
            return
    # endif
    is_vertical = bool(flags & const.FLAG_VERTICAL)
    length, across = _u16(item + const.ITEM_WIDTH), _u16(item + const.ITEM_HEIGHT)
    if is_vertical:
        length, across = across, length
    first, end = 0, length
    if value is not None:
        end = _steps_to(value - _i32(gauge + const.GAUGE_LOW), _u32(gauge + const.GAUGE_SPAN), length)
        if flags & const.FLAG_DOT:
            first = end - 1
        elif flags & const.FLAG_CENTRED:
            first, end = min(end, length // 2), max(end, length - length // 2)
    for element in range(max(first, _u16(gauge + const.GAUGE_FROM)), min(end, _u16(gauge + const.GAUGE_TO))):
        along = length - 1 - element if is_vertical != bool(flags & const.FLAG_BACKWARD) else element
        # An unknown value shows as dashes.
        for side in range(0 if value is None and element & 2 else across):
            x, y = (side, along) if is_vertical else (along, side)
            _light(sign, item, x, y, gauge + const.GAUGE_COLOR)


# endif
# if LEDWIRE_HAS_GRAPHS
def _draw_graph(sign: "_Player", item: int, ms: int) -> None:
    graph, width = _u24(item + const.ITEM_CONTENT), _u16(item + const.ITEM_WIDTH)
    latest, bottom = _u16(graph + const.GRAPH_LATEST), _u16(item + const.ITEM_HEIGHT) - 1
    points = sign._points[latest : latest + width]
    low, span = _i32(graph + const.GRAPH_LOW), _u32(graph + const.GRAPH_SPAN)
    known = [point for point in points if point is not None]
    if known and not span:
        low, span = min(known), max(known) - min(known)
    beside = None
    for age, point in enumerate(points):
        top = None
        if point is not None:
            top = _steps_to(point - low, span, bottom) if span else bottom // 2
            beside = top if beside is None else beside
            first, last = 0, top
            if _BODY[item + const.ITEM_FLAGS] & const.FLAG_LINE:
                first, last = min(top, beside + 1), max(top, beside - 1)
            for row in range(first, last + 1):
                _light(sign, item, width - 1 - age, bottom - row, graph + const.GRAPH_COLOR)
        beside = top


# endif
