//! A document's scenes as the sequencer plays them.

use ledwire_runtime::sequencer::{Scenes, Sequencer, Timing};

use super::Scene;
use crate::device::Setup;
use crate::frame::{Frame, Picture};
use crate::limits::DURATION_MS;

/// A time in a playlist.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Moment {
    pub scene: usize,
    /// From the start of the scene's transition.
    pub ms: u64,
}

#[derive(Clone, Copy)]
pub struct Playlist<'a> {
    pub setup: &'a Setup,
    /// Never empty.
    pub scenes: &'a [Scene],
    /// While it is night: how bright it is, in percent of the day's. At 0 it is dark.
    pub night_percent: Option<u8>,
}

impl Scenes for Playlist<'_> {
    fn count(&self) -> usize {
        self.scenes.len()
    }

    fn plays(&self, scene: usize) -> bool {
        self.scenes[scene].plays()
    }

    fn timing(&self, scene: usize) -> Timing {
        self.scenes[scene].timing(self.setup)
    }
}

impl<'a> Playlist<'a> {
    /// The last comes before the first.
    pub fn before(self, scene: usize) -> &'a Scene {
        &self.scenes[Scenes::before(&self, scene)]
    }

    /// The display as a scene has it now.
    pub fn setup_of(self, scene: usize) -> Setup {
        let own = self.scenes[scene].setup(self.setup);
        self.night_percent.map_or(own.clone(), |percent| own.dimmed(percent))
    }

    /// It is 0 while every scene is passed over.
    pub fn duration_ms(self) -> u64 {
        self.start_ms(self.scenes.len())
    }

    pub fn start_ms(self, scene: usize) -> u64 {
        Scenes::start_ms(&self, scene)
    }

    #[cfg(any(test, fuzzing))]
    pub fn moment(self, ms: u64) -> Moment {
        let mut place = Sequencer::START;
        place.seek(&self, ms);
        self.moment_of(place)
    }

    pub fn moment_of(self, place: Sequencer) -> Moment {
        let repeats = place.pass.checked_sub(1);
        let passed = repeats.map(|repeats| Timing { repeats, ..self.timing(place.scene) });
        Moment {
            scene: place.scene,
            ms: passed.map_or(0, |passed| passed.duration_ms()) + place.ms,
        }
    }

    /// With how long its pass has left. Past its end, a moment's scene goes round again.
    pub fn place(self, Moment { scene, ms }: Moment) -> (Sequencer, u64) {
        let mut place = Sequencer { pass: 0, ..Sequencer::holding(scene) };
        let left_ms = place.seek(&self, ms);
        (place, left_ms)
    }

    /// How far into one of its scene's passes a moment lies; `None` during the transition.
    pub fn ms_into_pass(self, moment: Moment) -> Option<u64> {
        let (place, _) = self.place(moment);
        (place.pass > 0).then_some(place.ms)
    }

    /// The one source of what a display shows. The frame lasts until something changes.
    pub fn compose(self, moment: Moment) -> Frame {
        let scene = &self.scenes[moment.scene];
        let frame = match self.ms_into_pass(moment) {
            _ if self.night_percent == Some(0) => Frame::from(&Picture::dark(self.setup.extent())),
            Some(ms) => scene.compose(self.setup, ms),
            None => scene.coming_in(self.setup, self.before(moment.scene), moment.ms),
        };
        frame.lasting(self.unchanged_for_ms(moment))
    }

    /// Far quicker than composing.
    pub fn unchanged_for_ms(self, moment: Moment) -> u32 {
        let scene = &self.scenes[moment.scene];
        let left_ms = match self.place(moment) {
            (Sequencer { pass: 0, ms, .. }, _) => {
                scene.transition.steps(self.setup).left_ms_at(ms as u32).into()
            }
            (Sequencer { ms, .. }, left_ms) => scene.unchanged_for_ms(self.setup, ms).min(left_ms),
        };
        left_ms.min((*DURATION_MS.end()).into()) as u32
    }

    /// The start of each frame of a scene.
    pub fn changes(self, scene: usize) -> impl Iterator<Item = Moment> {
        let end_ms = self.scenes[scene].duration_ms(self.setup);
        std::iter::successors(Some(Moment { scene, ms: 0 }), move |&moment| {
            let ms = moment.ms + u64::from(self.unchanged_for_ms(moment));
            (ms < end_ms).then_some(Moment { scene, ms })
        })
    }
}
