//! From a document to its frames and wire program, doing again only what changed since last time.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Document, Reel, TooManyFrames, reel};
use crate::device::Setup;
use crate::frame::{Detail, Frame, Picture};
use crate::scene::Scene;
use crate::scene::playlist::Playlist;
use crate::wire::{Transfer, WireFrame};

/// Of the one frame that there is while every scene is passed over.
pub const DARK_MS: u32 = 1000;

#[derive(Default)]
pub struct Compiler {
    /// For each scene of the last document.
    scenes: Vec<Compiled>,
}

#[derive(Default)]
struct Compiled {
    setup: Option<Setup>,
    night_percent: Option<u8>,
    /// The scene and, if it has a transition, the one before it.
    sources: Vec<Scene>,
    /// Holding a frame keeps the address of its picture unique.
    frames: Vec<(Frame, Arc<[Transfer]>)>,
}

impl Compiler {
    pub fn compile(&mut self, document: &Document) -> Result<Reel, TooManyFrames> {
        reel::check_length(document)?;
        let mut reel = Reel::empty(&document.setup);
        self.scenes.resize_with(document.scenes.len(), Compiled::default);
        for (index, compiled) in self.scenes.iter_mut().enumerate() {
            match document.scenes[index].plays() {
                true => compiled.update(document.playlist(), index),
                false => *compiled = Compiled::default(),
            }
            reel.scenes.push(reel.frames.len()..reel.frames.len() + compiled.frames.len());
            for (frame, transfers) in &compiled.frames {
                reel.frames.push(frame.clone());
                reel.program.frames.push(WireFrame { ms: frame.ms, transfers: transfers.clone() });
            }
        }
        if reel.frames.is_empty() {
            let dark = Frame::new(Picture::dark(document.setup.extent()), DARK_MS);
            let transfers = document.playlist().setup_of(0).encode(&dark).into();
            reel.program.frames.push(WireFrame { ms: DARK_MS, transfers });
            reel.frames.push(dark);
        }
        Ok(reel)
    }
}

impl Compiled {
    fn update(&mut self, playlist: Playlist, index: usize) {
        let scene = &playlist.scenes[index];
        let setup = playlist.setup_of(index);
        let mut sources = vec![scene.clone()];
        if scene.has_transition() {
            sources.push(playlist.before(index).clone());
        }
        if self.setup.as_ref() != Some(&setup) {
            self.frames.clear();
        } else if self.sources == sources && self.night_percent == playlist.night_percent {
            return;
        }
        let known =
            self.frames.iter().map(|(frame, transfers)| (identity(frame), transfers.clone()));
        let mut encoded: BTreeMap<_, _> = known.collect();
        let encode = |frame: Frame| {
            let transfers =
                encoded.entry(identity(&frame)).or_insert_with(|| setup.encode(&frame).into());
            (frame, transfers.clone())
        };
        let frames = reel::flatten(playlist, index).into_iter().map(encode).collect();
        *self = Self { setup: Some(setup), night_percent: playlist.night_percent, sources, frames };
    }
}

/// Equal for frames that share their picture and are sent alike.
fn identity(frame: &Frame) -> (*const Picture, Detail) {
    (Arc::as_ptr(&frame.picture), frame.detail)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::testing::setup;
    use crate::frame::Led;

    #[test]
    fn only_a_changed_picture_or_setup_is_encoded_again() {
        let mut compiler = Compiler::default();
        let mut document = Document::example(setup("p10", ""));
        let before = compiler.compile(&document).unwrap().program;
        let frames = document.scenes[0].items[0].frames_mut().unwrap();
        Arc::make_mut(&mut frames[1].picture).set(Led::at(0, 0), 0, true);
        let after = compiler.compile(&document).unwrap().program;
        assert!(Arc::ptr_eq(&before.frames[0].transfers, &after.frames[0].transfers));
        assert_ne!(before.frames[1], after.frames[1]);

        document.scenes[0].items[0].frames_mut().unwrap().reverse();
        let reversed = compiler.compile(&document).unwrap().program;
        assert!(Arc::ptr_eq(&reversed.frames[3].transfers, &after.frames[0].transfers));

        document.setup = setup("p10", "data=active-high");
        assert_eq!(compiler.compile(&document), Compiler::default().compile(&document));
    }
}
