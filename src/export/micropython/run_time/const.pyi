"""An export has the value of each `const.NAME` in its place, and the name in a comment."""

# These differ from sign to sign.
CONTENTS: bytes
CHECKSUM: bytes
FULL_BYTES: int
POINT_COUNT: int
USUAL_INK: int
NUMBER_SAMPLES: list[int | None]
NUMBER_STEPS: list[int]
TEXT_SAMPLES: list[bytes]
START_UP_FROM: int
START_UP_TO: int
FRAME_FROM: int
FRAME_TO: int
REFRESH_FROM: int
REFRESH_TO: int

# All others are from `ledwire_runtime::schema`: `ITEM_X` is `item::X`, and `WIDTH` is what the header has at
# `header::WIDTH`.
def __getattr__(name: str) -> int: ...
