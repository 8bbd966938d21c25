//! Decides what plays: scenes one after another, round and round, and those that cut in.
#![cfg(feature = "time")]

pub struct Timing {
    /// It comes before the scene's own time.
    pub transition_ms: u64,
    /// At least 1, as `repeats` is.
    pub pass_ms: u64,
    pub repeats: u64,
}

impl Timing {
    pub fn duration_ms(&self) -> u64 {
        self.transition_ms + self.pass_ms * self.repeats
    }
}

/// A playlist, with its values as they are now.
pub trait Scenes {
    /// At least 1.
    fn count(&self) -> usize;

    fn timing(&self, scene: usize) -> Timing;

    /// Whether it takes its turn, or is passed over.
    fn plays(&self, _scene: usize) -> bool {
        true
    }

    /// When a scene starts or, for the one after the last, how long all of them take.
    fn start_ms(&self, scene: usize) -> u64 {
        let playing = (0..scene).filter(|&earlier| self.plays(earlier));
        playing.map(|earlier| self.timing(earlier).duration_ms()).sum()
    }

    /// The scene that another takes over from.
    fn before(&self, scene: usize) -> usize {
        let mut earlier = (scene..self.count()).chain(0..scene).rev();
        earlier.find(|&earlier| self.plays(earlier)).unwrap_or(scene)
    }
}

/// A place in a playlist.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Sequencer {
    pub scene: usize,
    /// Counted from 1; 0 is the transition.
    pub pass: u64,
    /// From the start of that pass.
    pub ms: u64,
    /// Whether its scene goes round for ever, or the one that it `resumes` does.
    pub is_held: bool,
    /// While its scene cuts in: the one that it hands back to.
    pub resumes: Option<usize>,
    /// Whether every scene is passed over, so that the display is dark.
    pub is_idle: bool,
    /// It stays set until a program takes it.
    pub has_ended_pass: bool,
}

impl Sequencer {
    pub const START: Self = Self {
        scene: 0,
        pass: 0,
        ms: 0,
        is_held: false,
        resumes: None,
        is_idle: false,
        has_ended_pass: false,
    };

    /// It starts without its transition.
    pub const fn holding(scene: usize) -> Self {
        Self { scene, pass: 1, is_held: true, ..Self::START }
    }

    /// To the start of the playlist, or of the scene that is held.
    pub fn rewind(&mut self) {
        let held = self.resumes.take().unwrap_or(self.scene);
        (self.scene, self.pass, self.ms) = if self.is_held { (held, 1, 0) } else { (0, 0, 0) };
    }

    /// The scene starts without its transition. After its repeats, the one that it broke into starts again.
    #[cfg(feature = "scenes")]
    pub fn cut_in(&mut self, scene: usize) {
        self.resumes.get_or_insert(self.scene);
        (self.scene, self.pass, self.ms) = (scene, 1, 0);
    }

    /// Whether a scene must wait before it cuts in, since an earlier one is doing so.
    #[cfg(feature = "interruptions")]
    pub fn makes_wait(&self, scene: usize) -> bool {
        self.resumes.is_some() && self.scene < scene
    }

    /// Ends its scene now, and any hold on that.
    #[cfg(feature = "scenes")]
    pub fn skip(&mut self, scenes: &impl Scenes) {
        self.find_turn(scenes);
        self.is_held &= self.resumes.is_some();
        self.ms = 0;
        self.end_scene(scenes);
    }

    fn end_scene(&mut self, scenes: &impl Scenes) {
        let next = if self.scene + 1 < scenes.count() { self.scene + 1 } else { 0 };
        (self.scene, self.pass) = self.resumes.take().map_or((next, 0), |scene| (scene, 1));
    }

    /// Moves on past the scenes that do not play. Returns whether there were any.
    fn find_turn(&mut self, scenes: &impl Scenes) -> bool {
        let (first, is_chosen) = (self.scene, self.is_held || self.resumes.is_some());
        let mut turns = (first..scenes.count()).chain(0..first.min(scenes.count()));
        let turn = if is_chosen { Some(first) } else { turns.find(|&scene| scenes.plays(scene)) };
        (self.scene, self.is_idle) = (turn.unwrap_or(first), turn.is_none());
        turn != Some(first)
    }

    /// Goes to `ms` after the start of its pass, and returns how long the pass that this lies in has
    /// left. However far that is, it asks for each scene's timing three times at most.
    pub fn seek(&mut self, scenes: &impl Scenes, ms: u64) -> u64 {
        self.ms = ms;
        if self.find_turn(scenes) && self.pass > 0 {
            // The scene that was showing is cut off.
            (self.pass, self.ms) = (1, 0);
        }
        while !self.is_idle {
            let Timing { transition_ms, pass_ms, repeats } = scenes.timing(self.scene);
            if self.pass == 0 {
                if self.ms < transition_ms {
                    return transition_ms - self.ms;
                }
                (self.pass, self.ms) = (1, self.ms - transition_ms);
            }
            let (passed, left) = (self.ms / pass_ms, (repeats + 1).saturating_sub(self.pass));
            self.has_ended_pass |= passed > 0;
            if (self.is_held && self.resumes.is_none()) || passed < left {
                (self.pass, self.ms) = (self.pass + passed, self.ms % pass_ms);
                return pass_ms - self.ms;
            }
            let ended = self.scene;
            self.ms -= left * pass_ms;
            self.end_scene(scenes);
            self.find_turn(scenes);
            if self.scene <= ended && self.pass == 0 {
                self.ms %= scenes.start_ms(scenes.count()).max(1);
            }
        }
        (self.pass, self.ms) = (1, 0);
        u64::MAX
    }
}
