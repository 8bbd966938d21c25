# if LEDWIRE_HAS_MODULES
"""What every display's class has."""

import time

import const
from canvas import _encode, _erase, _plot
from colors import _limit
from conditions import _find_turn, _holds, _watch
from exported import _BODY
from gauges import _remember
from items import _draw_scene
from playlist import _advance, _draw_transition
from tables import _u24
from values import _tick

# endif


# if LEDWIRE_HAS_TIME || LEDWIRE_HAS_CLOCKS
# The picture changes by itself in so many milliseconds.
def _wake_in(sign: "_Player", ms: int) -> None:
    sign._wait_ms = min(sign._wait_ms, ms)


# endif
class _Player:
    # if LEDWIRE_HAS_MODULES
    _dark: bytes
    _clocks: dict[int, int]
    _just_set: set[int]
    # endif
    _scene = 0
    # if LEDWIRE_HAS_TIME
    _held: "int|None" = None
    _has_ended_pass = False
    # endif
    # if LEDWIRE_HAS_SCENE_CONDITIONS
    # Whether every scene is passed over.
    _is_idle = False
    # endif
    # if LEDWIRE_HAS_NIGHT
    # Its record, while it is night.
    _night = 0
    # endif
    # if LEDWIRE_HAS_TIME || LEDWIRE_HAS_CLOCKS
    _rendered_at = _wait_ms = 0
    # endif
    # if LEDWIRE_HAS_TRANSITIONS
    # The effect, whether the arriving scene is being drawn, how far it has come, and its shift.
    _view: "tuple[int, bool, int, int] | None" = None
    # endif
    # if LEDWIRE_HAS_COLORS && LEDWIRE_HAS_LETTERS
    # The text whose colours are being drawn in.
    _painted: "int|None" = None
    # endif
    # if LEDWIRE_HAS_DIMMER
    # From the dimmest; None leaves it to the scenes.
    _brightness: "int|None" = None
    # endif
    # if LEDWIRE_HAS_PIXELS
    _is_drawing = False
    # endif

    def __init__(self) -> None:
        self._frame = bytearray(const.FULL_BYTES)
        # if LEDWIRE_HAS_NUMBERS
        # None shows as dashes.
        self._numbers = const.NUMBER_SAMPLES
        # endif
        # if LEDWIRE_HAS_CLOCKS
        # For each clock that runs, how far into its second it is.
        self._clocks = {}
        self._just_set = set()
        # endif
        # if LEDWIRE_HAS_HISTORIES
        self._points: "list[int | None]" = [None] * const.POINT_COUNT
        # endif
        # if LEDWIRE_HAS_TEXT_FIELDS
        self._texts = const.TEXT_SAMPLES
        # endif
        self.restart()
        _erase(self)

    # Keeps to one scene or named frame.
    def show(self, view: "int|None") -> None:
        # if LEDWIRE_HAS_TIME
        if view != self._held:
            self._held = view
            self.restart()
        # endif
        # if LEDWIRE_HAS_PIXELS
        if self._is_drawing:
            self._is_drawing = False
            self.restart()
        # endif
        # if !LEDWIRE_HAS_TIME && !LEDWIRE_HAS_PIXELS
        pass
        # endif

    # Goes back to the playlist.
    def play(self) -> None:
        self.show(None)

    # The playlist, or what is shown, begins again at the next update.
    def restart(self) -> None:
        self._has_changed = True
        # if LEDWIRE_HAS_SCENES || LEDWIRE_HAS_TRANSITIONS
        self._scene = self._held or 0
        # Counted from 1; 0 is the transition.
        self._pass = int(self._held is not None)
        # endif
        # if LEDWIRE_HAS_SCENES
        # While a scene cuts in: the one that it hands back to.
        self._resumes: int | None = None
        # endif
        # if LEDWIRE_HAS_TIME
        # How far into the pass it is; -1 until the next render.
        self._ms = -1
        # endif

    # if LEDWIRE_HAS_TIME
    # Whether a scene's pass has ended since this was last asked.
    def pass_ended(self) -> bool:
        has_ended, self._has_ended_pass = self._has_ended_pass, False
        return has_ended

    # endif
    # if LEDWIRE_HAS_SCENES
    # It cuts in, plays with its repeats, and hands back.
    def show_once(self, view: int) -> None:
        if self._resumes is None or view != self._scene:
            self._cut_in(view)
            self._has_changed = True
            # if LEDWIRE_HAS_PIXELS
            self._is_drawing = False
            # endif

    # Goes on with the playlist's next scene.
    def next_scene(self) -> None:
        # if LEDWIRE_HAS_SCENE_CONDITIONS
        _find_turn(self)
        # endif
        if self._resumes is None:
            self._held = None
        self._end_scene()
        self._ms, self._has_changed = -1, True
        # if LEDWIRE_HAS_PIXELS
        self._is_drawing = False
        # endif

    # The view that was last rendered, or None while no scene plays.
    def playing(self) -> "int|None":
        # if LEDWIRE_HAS_SCENE_CONDITIONS
        if self._is_idle:
            return None
        # endif
        return self._scene

    def _cut_in(self, scene: int) -> None:
        if self._resumes is None:
            self._resumes = self._scene
        self._scene, self._pass, self._ms = scene, 1, -1

    def _end_scene(self) -> None:
        if self._resumes is None:
            self._scene, self._pass = min(self._scene + 1, const.PLAYLIST_LENGTH) % const.PLAYLIST_LENGTH, 0
        else:
            self._scene, self._pass, self._resumes = self._resumes, 1, None

    # endif
    # if LEDWIRE_HAS_NIGHT
    # The record that has the brightness of the scene that plays.
    def _lit_scene(self) -> int:
        scenes = _u24(self._night + const.NIGHT_SCENES) if self._night else const.SCENES
        return scenes + self._scene * const.SCENE_SIZE

    # endif
    # if LEDWIRE_HAS_PIXELS
    # Takes over from the scenes: $PIXELS.
    def draw_pixel(self, x: int, y: int, ink: int = const.USUAL_INK) -> None:
        self._is_drawing = self._has_changed = True
        # if LEDWIRE_HAS_DIGIT_ROWS
        # One row has no LED.
        y += y >= const.ROW_LETTER
        # endif
        _plot(self, x, y, ink)

    # Takes over from the scenes, with every LED dark.
    def clear(self) -> None:
        self._is_drawing = self._has_changed = True
        _erase(self)

    # endif
    # As `update`, but it only returns the full frame, or None if that is the same.
    def render(self) -> "bytearray | None":
        # if LEDWIRE_HAS_TIME || LEDWIRE_HAS_CLOCKS
        now = time.ticks_ms()
        passed_ms = time.ticks_diff(now, self._rendered_at)
        # if LEDWIRE_HAS_CLOCKS
        while self._just_set:
            self._clocks[self._just_set.pop()] = -passed_ms
        # endif
        if not self._has_changed and passed_ms < self._wait_ms:
            return None
        # Ticks wrap within days, so it looks at them every hour.
        self._rendered_at, self._wait_ms = now, 3_600_000
        # if LEDWIRE_HAS_CLOCKS
        _tick(self, passed_ms)
        # endif
        # if LEDWIRE_HAS_HISTORIES
        _remember(self, passed_ms)
        # endif
        # if LEDWIRE_HAS_PIXELS
        if self._is_drawing and not self._has_changed:
            return None
        # endif
        # else
        if not self._has_changed:
            return None
        # endif
        self._has_changed = False
        # if LEDWIRE_HAS_PIXELS
        if self._is_drawing:
            # if LEDWIRE_HAS_COLORS
            _limit(self)
            # endif
            return self._frame
        # endif
        # if LEDWIRE_HAS_NIGHT
        night = _u24(const.CONTENTS_NIGHT)
        self._night = night if _holds(self, night + const.NIGHT_WHEN) else 0
        # endif
        # if LEDWIRE_HAS_TIME
        _advance(self, passed_ms)
        # endif
        # if LEDWIRE_HAS_INTERRUPTIONS
        _watch(self)
        _advance(self, 0)
        # endif
        _erase(self)
        # if LEDWIRE_HAS_SCENE_CONDITIONS
        if self._is_idle:
            return self._finished()
        # endif
        # if LEDWIRE_HAS_NIGHT
        if self._night and _BODY[night + const.NIGHT_IS_DARK]:
            return self._finished()
        # endif
        # if LEDWIRE_HAS_TRANSITIONS
        if self._pass:
            _draw_scene(self, self._scene, self._ms)
        else:
            _draw_transition(self)
        # endif
        # if LEDWIRE_HAS_TIME && !LEDWIRE_HAS_TRANSITIONS
        _draw_scene(self, self._scene, self._ms)
        # endif
        # if !LEDWIRE_HAS_TIME
        _draw_scene(self, 0, 0)
        # endif
        # if LEDWIRE_HAS_SCENE_CONDITIONS || LEDWIRE_HAS_NIGHT
        return self._finished()

    def _finished(self) -> bytearray:
        # endif
        # if LEDWIRE_HAS_CODES
        _encode(self)
        # endif
        # if LEDWIRE_HAS_COLORS
        _limit(self)
        # endif
        return self._frame
