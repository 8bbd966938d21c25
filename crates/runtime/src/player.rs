//! The values, and the frame that they give at any time.

use super::{frame::Frame, schema::*, tables::Record};

pub struct Runtime<'a, const NUMBERS: usize, const TEXTS: usize> {
    pub(super) tables: Record<'a>,
    /// `None` shows as dashes.
    #[cfg(feature = "numbers")]
    pub(super) numbers: [Option<i32>; NUMBERS],
    #[cfg(feature = "clocks")]
    pub(super) clocks: [super::clocks::Clock; NUMBERS],
    #[cfg(feature = "text-fields")]
    pub(super) texts: [super::alphabet::Tokens; TEXTS],
    #[cfg(feature = "time")]
    pub(super) playhead: super::playback::Playhead,
    #[cfg(feature = "histories")]
    pub(super) points: [u32; limit::POINTS],
    /// Whether those have been started.
    #[cfg(feature = "histories")]
    pub(super) has_past: bool,
    /// Its record, while it is night.
    #[cfg(feature = "night")]
    pub(super) night: Option<Record<'a>>,
    brightness: Option<u8>,
    /// Whether a render would differ from the last, though its time is not up.
    pub has_changed: bool,
}

impl<'a, const NUMBERS: usize, const TEXTS: usize> Runtime<'a, NUMBERS, TEXTS> {
    /// The playlist starts at time 0, and each field with its sample.
    pub fn new(header: &'a [u8], body: &'a [u8]) -> Self {
        let tables = Record { bytes: header, body };
        #[cfg(feature = "numbers")]
        let number =
            |index| tables.link(header::NUMBERS).skip(index * tables.size_of(contents::NUMBER));
        Self {
            tables,
            #[cfg(feature = "numbers")]
            #[cfg(not(feature = "unset-clocks"))]
            numbers: core::array::from_fn(|index| Some(number(index).u32(number::SAMPLE) as i32)),
            #[cfg(feature = "unset-clocks")]
            numbers: core::array::from_fn(number).map(|own| {
                let is_known = own.u8(number::KIND) < number_kind::UNSET_CLOCK;
                is_known.then_some(own.u32(number::SAMPLE) as i32)
            }),
            #[cfg(feature = "clocks")]
            clocks: [super::clocks::Clock::Stopped; NUMBERS],
            #[cfg(feature = "text-fields")]
            texts: core::array::from_fn(|index| super::alphabet::sample(tables, index)),
            #[cfg(feature = "time")]
            playhead: super::playback::Playhead::AT_0,
            #[cfg(feature = "histories")]
            points: [super::history::UNKNOWN; limit::POINTS],
            #[cfg(feature = "histories")]
            has_past: false,
            #[cfg(feature = "night")]
            night: None,
            // The scenes' own, until it is set.
            brightness: None,
            has_changed: true,
        }
    }

    #[cfg(feature = "numbers")]
    pub fn set_number(&mut self, index: usize, value: Option<i32>) {
        #[cfg(feature = "clocks")]
        let value = self.start(index, value);
        self.has_changed |= core::mem::replace(&mut self.numbers[index], value) != value;
    }

    /// What no 32-bit number is near, such as NaN, shows as dashes.
    #[cfg(feature = "decimals")]
    pub fn set_rounded(&mut self, index: usize, scaled: f32) {
        let is_known = scaled > i32::MIN as f32 && scaled < i32::MAX as f32;
        let whole = scaled as i32;
        let rounded = whole.saturating_add((2.0 * (scaled - whole as f32)) as i32);
        self.set_number(index, is_known.then_some(rounded));
    }

    /// Also changes a frame that was rendered before. Returns whether it is a new brightness.
    #[cfg(feature = "dimmer")]
    pub fn set_brightness(&mut self, from_dimmest: u8, bytes: &mut [u8]) -> bool {
        let is_new = self.brightness.replace(from_dimmest) != Some(from_dimmest);
        self.frame(bytes).dim();
        #[cfg(feature = "colors")]
        if self.frame(bytes).has_colors() {
            // Colours are dimmed as they are drawn.
            self.has_changed |= is_new;
        }
        is_new
    }

    /// From the beginning, at the next render.
    pub fn restart(&mut self) {
        #[cfg(feature = "time")]
        self.playhead.restart();
        self.has_changed = true;
    }

    /// Returns the milliseconds until the picture next changes by itself.
    pub fn render(&mut self, now_ms: u32, bytes: &mut [u8]) -> u32 {
        self.has_changed = false;
        let wait_ms = self.tick(now_ms);
        #[cfg(feature = "histories")]
        let wait_ms = wait_ms.min(self.remember(now_ms));
        #[cfg(feature = "night")]
        self.look_for_night();
        #[cfg(feature = "time")]
        let wait_ms = wait_ms.min(self.advance(now_ms));
        #[cfg(feature = "interruptions")]
        let wait_ms = if self.watch() { wait_ms.min(self.advance(now_ms)) } else { wait_ms };
        bytes.fill(0);
        let mut frame = self.frame(bytes);
        #[cfg(feature = "time")]
        let wait_ms = wait_ms.min(self.draw_playing(&mut frame));
        #[cfg(not(any(feature = "time", feature = "readout")))]
        self.draw_scene(&mut frame, 0, 0);
        #[cfg(feature = "readout")]
        super::readout::draw(&mut frame, self.numbers[0]);
        frame.finish();
        wait_ms
    }

    /// Darkens every LED of a rendered frame.
    pub fn clear(&self, bytes: &mut [u8]) {
        bytes.fill(0);
        self.frame(bytes).finish();
    }

    /// Changes one LED of a rendered frame. `ink` has a bit for each channel.
    #[cfg(feature = "bits")]
    pub fn draw_pixel(&self, bytes: &mut [u8], x: i32, y: i32, ink: u8) {
        #[cfg(feature = "digit-rows")]
        let y =
            y.saturating_add((self.tables.u8(header::IS_DIGITS) != 0 && y >= row::LETTER).into());
        self.frame(bytes).put_bits(x, y, ink, true);
    }

    /// Changes one LED of a rendered frame to 0xRRGGBB. Call `limit` before the frame is sent.
    #[cfg(feature = "colors")]
    pub fn draw_color(&self, bytes: &mut [u8], x: i32, y: i32, color: u32) {
        self.frame(bytes).put_color(x, y, color);
    }

    /// Dims a frame that has been drawn on until it is within the current limit, if there is one.
    #[cfg(feature = "colors")]
    pub fn limit(&self, bytes: &mut [u8]) {
        self.frame(bytes).limit();
    }

    /// This sign has one scene, which stands still.
    #[cfg(not(feature = "time"))]
    pub fn hold(&mut self, _scene: Option<u16>) {}

    /// This sign has no clock to run.
    #[cfg(not(feature = "clocks"))]
    pub fn tick(&mut self, _now_ms: u32) -> u32 {
        u32::MAX
    }

    fn frame<'f>(&self, bytes: &'f mut [u8]) -> Frame<'a, 'f> {
        #[cfg(feature = "time")]
        let scene = self.scene(self.playhead.sequencer.scene);
        #[cfg(not(feature = "time"))]
        let scene = self.tables.link(header::SCENES);
        Frame {
            tables: self.tables,
            bytes,
            // A scene's frame with every LED dark, which also has its brightness.
            dark: scene.link(scene::DARK),
            #[cfg(not(feature = "night"))]
            brightness: self.brightness,
            #[cfg(feature = "night")]
            brightness: self.brightness.or_else(|| self.night?.u8(night::PERCENT).checked_sub(1)),
            #[cfg(feature = "transitions")]
            view: None,
        }
    }
}
