//! From a document to its wire program, encoding only the pictures that changed since last time.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Document;
use crate::device::Setup;
use crate::frame::{Detail, Frame, Picture};
use crate::wire::{Transfer, WireFrame, WireProgram};

/// Holding the picture keeps its address unique.
type Encoded = (Frame, Arc<[Transfer]>);

/// Equal for frames that share their picture and are sent alike.
fn identity(frame: &Frame) -> (*const Picture, Detail) {
    (Arc::as_ptr(&frame.picture), frame.detail)
}

#[derive(Default)]
pub struct Compiler {
    setup: Option<Setup>,
    /// For each frame of the last document.
    encoded: Vec<Encoded>,
}

impl Compiler {
    pub fn compile(&mut self, Document { setup, frames, .. }: &Document) -> WireProgram {
        if self.setup.replace(setup.clone()).as_ref() != Some(setup) {
            self.encoded.clear();
        }
        let is_same = |((known, _), frame): &(&Encoded, &Frame)| identity(known) == identity(frame);
        let head = self.encoded.iter().zip(frames).take_while(is_same).count();
        let rest = self.encoded[head..].iter().rev().zip(frames[head..].iter().rev());
        let tail = rest.take_while(is_same).count();

        // Between the two ends, frames may have been moved or copied as well as changed.
        let (stale, mut by_address) = (head..self.encoded.len() - tail, BTreeMap::new());
        for (frame, transfers) in &self.encoded[stale.clone()] {
            by_address.insert(identity(frame), transfers.clone());
        }
        let mut middle = Vec::new();
        for frame in &frames[head..frames.len() - tail] {
            let entry = by_address.entry(identity(frame));
            middle
                .push((frame.clone(), entry.or_insert_with(|| setup.encode(frame).into()).clone()));
        }
        self.encoded.splice(stale, middle);

        let wire_frame = |(frame, (_, transfers)): (&Frame, &Encoded)| WireFrame {
            ms: frame.ms,
            transfers: transfers.clone(),
        };
        WireProgram {
            bus: setup.display.bus(),
            start_up: setup.start_up(),
            recovery: setup.recovery(),
            frames: frames.iter().zip(&self.encoded).map(wire_frame).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::device::testing::setup;
    use crate::frame::Led;

    #[test]
    fn only_a_changed_picture_or_setup_is_encoded_again() {
        let (mut compiler, mut document) =
            (Compiler::default(), Document::example(setup("p10", "")));
        let before = compiler.compile(&document);
        Arc::make_mut(&mut document.frames[1].picture).set(Led::at(0, 0), 0, true);
        let after = compiler.compile(&document);
        assert!(Arc::ptr_eq(&before.frames[0].transfers, &after.frames[0].transfers));
        assert_ne!(before.frames[1], after.frames[1]);

        document.frames.reverse();
        assert!(Arc::ptr_eq(
            &compiler.compile(&document).frames[3].transfers,
            &after.frames[0].transfers
        ));

        document.setup = setup("p10", "data=active-high");
        assert_eq!(compiler.compile(&document), Compiler::default().compile(&document));
    }
}
