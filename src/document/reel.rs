//! A document flattened into frames, for the exports that want them.

use std::ops::Range;

use super::Document;
use crate::device::{Refusal, Setup};
use crate::frame::Frame;
use crate::limits::{self, LimitError, MAX_FRAMES};
use crate::scene::Scene;
use crate::scene::playlist::{Moment, Playlist};
use crate::wire::WireProgram;
use crate::wording::seconds;

#[derive(Debug, Clone, PartialEq)]
pub struct Reel {
    pub frames: Vec<Frame>,
    /// Which of them each scene takes, with its transition.
    pub scenes: Vec<Range<usize>>,
    pub program: WireProgram,
}

impl Reel {
    /// With no frames.
    pub fn empty(setup: &Setup) -> Self {
        let program = WireProgram {
            bus: setup.display.bus(),
            start_up: setup.start_up(),
            recovery: setup.recovery(),
            frames: Vec::new(),
        };
        Self { frames: Vec::new(), scenes: Vec::new(), program }
    }

    /// Names the first frame that the hardware cannot show as it is drawn.
    pub fn check(&self, setup: &Setup) -> Result<(), UnshowableFrame> {
        let mut numbered = self.frames.iter().zip(1..);
        numbered.try_for_each(|(frame, number)| {
            setup.check(frame).map_err(|why| UnshowableFrame { number, why })
        })
    }

    pub fn frame_at(&self, Moment { scene, mut ms }: Moment) -> usize {
        let frames = self.scenes.get(scene).cloned().unwrap_or_default();
        for index in frames.clone() {
            match ms.checked_sub(self.frames[index].ms.into()) {
                Some(later) => ms = later,
                None => return index,
            }
        }
        frames.start.min(self.frames.len().saturating_sub(1))
    }
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("frame {number}: {why}")]
pub struct UnshowableFrame {
    number: usize,
    why: Refusal,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{limit}: {cause}")]
pub struct TooManyFrames {
    limit: LimitError,
    cause: String,
}

/// Where the frames of a scene's transition start, and those of one pass. It stops past the limit.
fn starts(playlist: Playlist, index: usize) -> [Vec<Moment>; 2] {
    let scene = &playlist.scenes[index];
    let transition_ms = scene.transition.duration_ms(playlist.setup);
    let end_ms = transition_ms + scene.pass_ms(playlist.setup);
    let once = playlist.changes(index).take_while(|moment| moment.ms < end_ms).take(MAX_FRAMES + 1);
    let (transition, pass) = once.partition(|moment| moment.ms < transition_ms);
    [transition, pass]
}

/// The frames of a scene that are simply its drawing's.
fn drawn_frames(scene: &Scene) -> Option<&[Frame]> {
    scene.plain_frames().filter(|_| scene.length_ms.is_none() && !scene.has_transition())
}

/// Counts without composing, so that a refusal is quick.
pub(super) fn check_length(document: &Document) -> Result<(), TooManyFrames> {
    let mut count = 0;
    for (index, scene) in document.scenes.iter().enumerate().filter(|(_, scene)| scene.plays()) {
        let [transition, pass] = match drawn_frames(scene) {
            Some(frames) => [0, frames.len()],
            None => starts(document.playlist(), index).map(|moments| moments.len()),
        };
        let its_own = transition + pass * scene.repeats as usize;
        count += its_own;
        if let Err(limit) = limits::check_frames(count, document.setup.extent().byte_count()) {
            return Err(TooManyFrames { limit, cause: cause(document, index, its_own) });
        }
    }
    Ok(())
}

fn cause(document: &Document, index: usize, its_frames: usize) -> String {
    let setup = &document.setup;
    let scene = &document.scenes[index];
    let number = index + 1;
    let moving = scene.visible().filter(|item| item.changes(setup));
    let mut loops: Vec<u64> = moving.map(|item| item.pass_ms(setup)).collect();
    loops.sort_unstable();
    match loops[..] {
        _ if index > 0 && its_frames <= MAX_FRAMES => {
            format!(
                "the playlist passes it in scene {number} of {}; shorten it, or export fewer scenes",
                document.scenes.len()
            )
        }
        [shortest, .., longest] if shortest != longest => format!(
            "scene {number} has unequal loops of {} and {}, and each step of either is a frame; slow \
             the shorter one, or shorten the scene",
            seconds(shortest),
            seconds(longest)
        ),
        _ => format!(
            "scene {number} moves for {}; shorten it, or give it fewer repeats",
            seconds(scene.duration_ms(setup))
        ),
    }
}

/// Repeats share their pictures.
pub(super) fn flatten(playlist: Playlist, index: usize) -> Vec<Frame> {
    let scene = &playlist.scenes[index];
    let compose =
        |moments: Vec<Moment>| moments.into_iter().map(|moment| playlist.compose(moment)).collect();
    let [mut frames, pass]: [Vec<Frame>; 2] =
        match drawn_frames(scene).filter(|_| playlist.night_percent != Some(0)) {
            Some(frames) => [Vec::new(), frames.to_vec()],
            None => starts(playlist, index).map(compose),
        };
    for _ in 0..scene.repeats {
        frames.extend_from_slice(&pass);
    }
    frames
}
