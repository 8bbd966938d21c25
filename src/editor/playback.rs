//! Playback keeps to the clock: a late tick skips frames instead of slowing the animation.

use super::Editor;

pub struct Playback {
    frame_ends_ms: f64,
}

impl Editor {
    /// When the next tick is due, if playing.
    pub fn next_tick_ms(&self) -> Option<f64> {
        self.playback.as_ref().map(|playback| playback.frame_ends_ms)
    }

    pub(super) fn play(&mut self, now_ms: f64) {
        self.state.span = None;
        let ms = self.document().frames[self.current()].ms;
        self.playback = Some(Playback { frame_ends_ms: now_ms + f64::from(ms) });
    }

    pub(super) fn tick(&mut self, now_ms: f64) {
        let Some(Playback { frame_ends_ms }) = &mut self.playback else { return };
        let (frames, current) = (&self.state.document.frames, &mut self.state.current);
        let loop_ms: f64 = frames.iter().map(|frame| f64::from(frame.ms)).sum();
        *frame_ends_ms += ((now_ms - *frame_ends_ms) / loop_ms).floor().max(0.0) * loop_ms;
        while *frame_ends_ms <= now_ms {
            *current = (*current + 1) % frames.len();
            *frame_ends_ms += f64::from(frames[*current].ms);
        }
    }
}
