//! The layout of the tables: a header, and a body that its links lead into. Numbers are little-endian,
//! and a link is an offset of 3 bytes.
//!
//! Saved playlists hold tables, so no field or code here ever changes its meaning. A record grows at
//! its end, and whatever an older player would misread needs a new [`Feature`].

#[macro_use]
mod declare;
mod features;

pub use declare::Group;
pub use features::Features;

pub const VERSION: u8 = 2;

// What tables can ask of a player. The bits are stored, so a new feature takes the next.
features! {
    Bits = 0: "LEDs that one bit each lights",
    Codes = 1: "LEDs behind a decoder",
    LevelCode = 2: "a bar that takes a level",
    DigitRows = 3: "7-segment displays",
    Colors = 4: "full colour",
    Planes = 5: "colours in bit planes",
    Dimmer = 6: "a chip's brightness",
    Time = 7: "pictures that change with time",
    Scenes = 8: "several scenes",
    Transitions = 9: "transitions",
    Growth = 10: "scenes that last as long as their values take",
    Blink = 11: "blinking",
    Drawings = 12: "drawings",
    Animation = 13: "animations",
    Levels = 14: "levels",
    Letters = 15: "texts on a matrix",
    Kits = 16: "fields on a matrix",
    Lines = 17: "fields in several lines",
    Digits = 18: "texts on digits",
    Marks = 19: "colons and apostrophes on digits",
    Motion = 20: "scrolling",
    Numbers = 21: "numbers",
    Figures = 22: "numbers in texts",
    Points = 23: "decimal points",
    Clocks = 24: "clocks and countdowns",
    TextFields = 25: "text fields",
    Patterns = 26: "this way for a scene to come in",
    ScanLevels = 27: "a scene's own brightness on this display",
    UnsetClocks = 28: "a clock that shows dashes until it is set",
    Dates = 29: "dates",
    Names = 30: "the names of days and months",
    DaysLeft = 31: "days to a date",
    SummerTime = 32: "summer time",
    Conditions = 33: "conditions",
    SceneConditions = 34: "scenes that play only at times",
    ItemConditions = 35: "items that show only at times",
    Interruptions = 36: "scenes that cut in",
    Night = 37: "dimming at night",
    Fingerprints = 38: "conditions on texts",
    Gauges = 39: "this kind of level",
    Graphs = 40: "graphs",
    Histories = 41: "what a value was before",
    Buttons = 42: "buttons",
    AnalogInputs = 43: "analog sensors",
    Thermometers = 44: "a DS18B20",
    ClockChips = 45: "a clock chip",
    KeptValues = 46: "values that are kept through a power cut",
    LightSensors = 47: "a light sensor",
    WideDigits = 48: "14-segment displays",
}

schema! {
    header: record {
        VERSION: 1,
        CODING: 1,
        IS_DIGITS: 1,
        CHANNELS: 1,
        PLANES: 1,
        WIDTH: 2,
        HEIGHT: 2,
        DARK_BYTES: 2,
        MAP: 3,
        SCENES: 3,
        PLAYLIST_LENGTH: 2,
        NUMBERS: 3,
        /// To a link for each text field's sample.
        TEXTS: 3,
        ALPHABET: 3,
        ALPHABET_LENGTH: 1,
        CODES: 3,
        CODE_COUNT: 1,
        CODED_BYTES: 1,
        /// To the place of each bit of the brightness, in 3 bytes.
        DIMMER: 3,
        DIMMER_BITS: 1,
        DIMMER_CHIPS: 1,
        /// A CRC-32 of all else, for a program that reads the tables back.
        CHECKSUM: 4,
    }

    /// What the body opens with, from version 2. After it comes a bit for each [`Feature`].
    contents: record {
        /// Of this record.
        LENGTH: 1,
        /// The size of each record that comes in lists.
        SCENE: 1,
        ITEM: 1,
        FRAME: 1,
        STRIP: 1,
        NUMBER: 1,
        FEATURE_BYTES: 1,
        /// What follows is there only with the features that use it, and is 0 for none.
        SUMMER: 3,
        NIGHT: 3,
        TRIGGERS: 3,
        /// Counted from 1: the number that has the first text's fingerprint. The others' follow it.
        FINGERPRINTS: 3,
        HISTORIES: 3,
        /// How many those have in all.
        POINTS: 3,
        PARTS: 3,
        KEPT: 3,
    }

    /// Those sizes in version 1. Released bridges know no others.
    first_size: usize {
        SCENE = 22,
        ITEM = 16,
        FRAME = 10,
        STRIP = 17,
        NUMBER = 5,
    }

    /// One for each row of LEDs, plane after plane.
    map_row: record {
        /// To each LED's distance from the first bit, in 3 bytes.
        COLUMNS: 3,
        FIRST_BIT: 3,
    }

    /// What a decoder takes to light some LEDs.
    code: record {
        LEDS: 1,
        BYTE: 1,
    }

    /// In full colour, the header's `CODES` lead to this, and its `CHANNELS` count an LED's levels.
    shading: record {
        /// From one bit of a level to the next; 0 where each level is a byte.
        PLANE_BYTES: 2,
        DEPTH: 1,
        PERCENT: 1,
        /// What all levels may add up to.
        MOST: 4,
        /// For each level: 0 if it is red, 1 green, 2 blue and 3 white.
        ORDER: 4,
        /// For each value of red, green or blue: its level.
        CURVE: 256,
    }

    number: record {
        KIND: 1,
        SAMPLE: 4,
    }

    /// When clocks go forward, and back.
    summer: record {
        /// In seconds.
        SHIFT: 2,
        /// Whether the year begins in summer.
        IS_SOUTHERN: 1,
        /// Two, in the order of the year.
        CHANGES: 0,
    }

    /// It falls on the first such weekday that is at least so many days into a month.
    change: record {
        MONTH: 1,
        /// Less than 0 for the last days of the month before.
        DAYS: 1,
        /// From 0 for Monday.
        WEEKDAY: 1,
        /// From that day's midnight, in winter time.
        SECONDS: 4,
    }

    /// A condition is a link to its first test, and each test leads to an earlier one or a `verdict`.
    test: record {
        NUMBER: 1,
        /// Unless it is `NONE`, what is tested is -1, 0 or 1, as the number compares with this one.
        OTHER: 1,
        /// 0 for none.
        MODULUS: 2,
        LOW: 4,
        HIGH: 4,
        /// Whether it passes outside that range. An unknown number passes neither way.
        IS_NEGATED: 1,
        IF_PASSED: 3,
        IF_FAILED: 3,
    }

    /// What makes a scene cut in. They are in the order of their scenes, and end at one that is `END`.
    trigger: record {
        SCENE: 2,
        WHEN: 3,
        /// The number that must change or, with `NONE`, the condition must come true.
        WATCHED: 1,
        /// The number that has what that last was.
        MEMORY: 1,
    }

    night: record {
        WHEN: 3,
        /// The same scenes, with the night's brightness.
        SCENES: 3,
        /// In place of the shading's; 0 where there is none.
        PERCENT: 1,
        IS_DARK: 1,
    }

    /// What a number has been, as points: when it last moved on, the number now, and then its past
    /// or its peak. They end at one whose number is `NONE`.
    history: record {
        NUMBER: 1,
        IS_PEAK: 1,
        /// From one point to the next, or how long the peak is held.
        EVERY_MS: 4,
        /// Among all points.
        FIRST: 2,
        /// Without the first.
        LENGTH: 2,
    }

    /// A button, a sensor or a clock chip. They end at one whose kind is `NONE`.
    part: record {
        KIND: 1,
        PIN: 1,
        /// A clock chip's SCL.
        SECOND_PIN: 1,
        /// What it sets. A sensor with `NONE` sets the brightness.
        NUMBER: 1,
        /// To a `button` or a `scale`.
        DETAILS: 3,
    }

    button: record {
        ACTION: 1,
        /// Whether it goes on while it is held.
        REPEATS: 1,
        /// Whether one end of the range leads to the other.
        WRAPS: 1,
        STEP: 4,
        LOW: 4,
        HIGH: 4,
    }

    /// From a sensor's reading, of 0 to 65,535, to a number.
    scale: record {
        /// In 256ths: the number at a reading of 0, and how much more it is at 65,536.
        AT_ZERO: 4,
        SPAN: 4,
        /// The number stops at these.
        LOW: 4,
        HIGH: 4,
        /// Any other reading is a fault.
        LEAST: 2,
        MOST: 2,
        /// Each reading counts for one part in 2 to this power.
        SMOOTHING: 1,
    }

    /// What outlasts the power.
    kept: record {
        /// Tells what this sign has stored from what another has.
        IDENTITY: 4,
        /// A byte for each, up to `NONE`: a number's index, or a text's plus `index::TEXT`.
        VALUES: 0,
    }

    /// An entry of the alphabet.
    letter: record {
        TOKEN: 1,
        CHARACTER: 3,
    }

    scene: record {
        ITEMS: 3,
        ITEM_COUNT: 2,
        DARK: 3,
        PASS_MS: 4,
        GROWS: 1,
        REPEATS: 2,
        EFFECT: 1,
        TRANSITION_MS: 2,
        STEPS: 2,
        DISTANCE: 2,
        /// What follows is there only with the features that use it.
        PATTERN: 3,
        /// The brightness of a display that is scanned; 0 on any other.
        SCAN_PERCENT: 1,
        WHEN: 3,
    }

    /// Any other way for a scene to come in. Each LED has a turn, from which it takes `SPAN` to arrive.
    pattern: record {
        /// To how far the whole has come at each step, in 2 bytes.
        PACE: 3,
        SPAN: 2,
        /// 1 to move downwards, 255 upwards, or 0.
        DOWN: 1,
        /// Whether the scene before is left out.
        IS_FROM_DARK: 1,
        ROWS: 0,
    }

    pattern_row: record {
        /// To a byte for each column, which is added to the `FIRST_TURN`.
        TURNS: 3,
        FIRST_TURN: 1,
        /// 1 to move to the right, 255 to the left, or 0.
        ACROSS: 1,
    }

    item: record {
        KIND: 1,
        FLAGS: 1,
        INK: 1,
        X: 2,
        Y: 2,
        WIDTH: 2,
        HEIGHT: 2,
        BLINK_MS: 2,
        CONTENT: 3,
        /// Only with the feature that uses it.
        WHEN: 3,
    }

    /// A drawing's content.
    drawing: record {
        /// 0 for a still one.
        LENGTH_MS: 4,
        FRAMES: 0,
    }

    frame: record {
        MS: 3,
        /// Column after column, each in whole bytes, with the top LED in the low bit; or a picture.
        BITMAP: 3,
        LEFT: 2,
        WIDTH: 2,
    }

    /// A frame in full colour.
    picture: record {
        /// For each LED: an index into the palette or, with 24, its own colour.
        BITS: 1,
        PALETTE: 3,
        /// Column after column, from a byte's low bits up.
        LEDS: 0,
    }

    /// A level's content.
    level: record {
        NUMBER: 1,
        LOW: 4,
        SPAN: 4,
    }

    /// The content of a level that fills its area. One in several colours is a gauge for each.
    gauge: record {
        NUMBER: 1,
        LOW: 4,
        SPAN: 4,
        /// The first element that it may light, and the one after the last.
        FROM: 2,
        TO: 2,
        /// Unless it is 0, this point shows in place of the number.
        PEAK: 2,
        COLOR: 3,
    }

    graph: record {
        LOW: 4,
        /// With 0, it spans what shows.
        SPAN: 4,
        /// The point in its last column. Those before it follow.
        LATEST: 2,
        COLOR: 3,
    }

    /// A text's content.
    text: record {
        TOKENS: 3,
        /// A strip for each token or, on digits, its segments.
        GLYPHS: 3,
        /// 0 is left, 1 centre and 2 right.
        ALIGN: 1,
        PITCH: 2,
        /// How many of its digits come before the mark; 0 where it has none.
        COLON: 1,
        APOSTROPHE: 1,
        STEP_MS: 2,
        GAP: 2,
        HOLD_MS: 3,
        STILL_MS: 3,
        /// These two are there only in full colour.
        AXIS: 1,
        COLORS: 3,
    }

    strip: record {
        BITMAP: 3,
        WIDTH: 2,
        HEIGHT: 2,
        X: 2,
        Y: 2,
        ADVANCE: 2,
        /// The columns that count when lines are aligned.
        FOOTPRINT_START: 2,
        FOOTPRINT_WIDTH: 2,
    }

    /// Among a text's tokens, a number or one part of a clock or a date.
    figures: record {
        TOKEN: 1,
        NUMBER: 1,
        DECIMALS: 1,
        LEAST_DIGITS: 1,
        MODULUS: 1,
        DIVISOR: 2,
    }

    /// What follows figures that have no `LEAST_DIGITS`. A name shows in their place.
    names: record {
        /// To the tokens of the name for 0, for 1 and so on, each with its `END`.
        TOKENS: 3,
    }

    /// Among a text's tokens, a text field.
    text_field: record {
        TOKEN: 1,
        TEXT: 1,
    }

    /// How LEDs become a frame's bytes.
    coding: u8 {
        BITS = 0,
        CHARACTERS = 1,
        LEVEL = 2,
        COLORS = 3,
    }

    /// From `UNSET_CLOCK` on, a number is unknown until it is set.
    number_kind: u8 {
        PLAIN = 0,
        CLOCK = 1,
        COUNTDOWN = 2,
        UNSET_CLOCK = 3,
        /// The `dated` numbers follow it.
        DATED_CLOCK = 4,
        /// Counted from Monday, 1 January 1900.
        DAY = 5,
        /// As 20271225, of the day that is its `SAMPLE` later than the `DAY` before it.
        DATE = 6,
        /// From that `DAY` to the date that is its `SAMPLE`; to the next such, if that has no year.
        DAYS_LEFT = 7,
    }

    /// Where these lie among the numbers, from their clock. More that the day gives may follow.
    dated: usize {
        /// 1 while it is summer time.
        SEASON = 1,
        DAY = 2,
        DATE = 3,
    }

    /// In place of a link to a test.
    verdict: usize {
        HOLDS = 0,
        FAILS = 1,
    }

    /// In place of an index.
    index: usize {
        TEXT = 0x80,
        NONE = 0xFF,
        END = 0xFFFF,
    }

    part_kind: u8 {
        BUTTON = 0,
        /// Its reading is a share of the supply.
        ANALOG = 1,
        /// A DS18B20 or a DS1820. Its reading is in 256ths of a degree above -55 °C.
        THERMOMETER = 2,
        DS3231 = 3,
        DS1307 = 4,
    }

    /// What a button does. From `NEXT_HOUR` on, it sets a clock.
    action: u8 {
        ADD = 0,
        /// To the sample. A timer stops.
        RESET = 1,
        START_OR_STOP = 2,
        NEXT_SCENE = 3,
        NEXT_HOUR = 4,
        NEXT_MINUTE = 5,
        ADD_DAYS = 6,
    }

    /// In milliseconds.
    pace: u32 {
        /// From a press to its first repeat, and from that to each next.
        FIRST_REPEAT = 500,
        REPEAT = 100,
        ANALOG = 20,
        /// A DS18B20 takes up to 750 to measure.
        THERMOMETER = 770,
        /// After a clock chip's second has begun, and then until the next has.
        CHIP_REST = 900,
        CHIP = 25,
        /// A chip whose time stands for so long has stopped.
        CHIP_STOPPED = 1500,
        /// From one write of what is kept to the next.
        KEEPING = 500,
    }

    /// How a scene takes over from the one before.
    effect: u8 {
        CUT = 0,
        WIPE = 1,
        SLIDE_LEFT = 2,
        SLIDE_UP = 3,
        DISSOLVE = 4,
        PATTERN = 5,
    }

    /// An item's kind.
    kind: u8 {
        DRAWING = 0,
        TEXT = 1,
        LEVEL = 2,
        GAUGE = 3,
        GRAPH = 4,
    }

    /// A level's, a graph's, and then a text's. A gauge has the last two as well.
    flag: u8 {
        DOT = 1,
        CENTRED = 2,
        LINE = 1,
        INVERTED = 1,
        COVERS = 2,
        ENTERS = 4,
        RIBBON = 8,
        SCROLLS = 16,
        SCROLLS_IF_LONG = 32,
        BACKWARD = 64,
        VERTICAL = 128,
    }

    /// Along which a text's colours change.
    axis: u8 {
        NONE = 0,
        ACROSS = 1,
        DOWN = 2,
    }

    /// A text is a run of these. Those below 10 are the figures, and all others below `TEXT` are
    /// glyphs or stretches of words.
    token: u8 {
        MINUS = 10,
        POINT = 11,
        COLON = 12,
        APOSTROPHE = 13,
        UNKNOWN = 14,
        TEXT = 252,
        NUMBER = 253,
        NEW_LINE = 254,
        END = 255,
    }

    /// A digit is a column, and each of its LEDs a row. Segments a to g come first.
    row: i32 {
        /// No LED: it tells an S from a 5, for a display with its own font.
        LETTER = 7,
        POINT = 8,
        COLON = 9,
        APOSTROPHE = 10,
        /// Segments h to n, where the display has these rows. Each glyph then has a second byte for them.
        EIGHTH_SEGMENT = 11,
    }

    limit: usize {
        /// A longer value of a text field is cut.
        TEXT_LENGTH = 120,
        /// Of a text with fields.
        LINES = 16,
        /// In the map, for a place with no LED. No link reaches so far.
        NO_LED = 0xFF_FFFF,
        /// With those that the run time keeps for dates and conditions.
        NUMBERS = 64,
        PARTS = 12,
        /// Of all that is kept, with 4 for a number and 121 for a text.
        KEPT_BYTES = 250,
        /// Of all histories together.
        POINTS = 1024,
        /// Up to the end of the year 9999.
        DAYS = 2_958_464,
    }
}
