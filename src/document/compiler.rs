//! From a document to its wire program, encoding only the pictures that changed since last time.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Document;
use crate::device::Setup;
use crate::frame::Picture;
use crate::wire::{Transfer, WireFrame, WireProgram};

#[derive(Default)]
pub struct Compiler {
    setup: Option<Setup>,
    /// By the picture's address, which holding the picture keeps unique.
    encoded: BTreeMap<usize, (Arc<Picture>, Arc<[Transfer]>)>,
}

impl Compiler {
    pub fn compile(&mut self, document: &Document) -> WireProgram {
        let setup = &document.setup;
        let mut earlier = std::mem::take(&mut self.encoded);
        if self.setup.replace(setup.clone()).as_ref() != Some(setup) {
            earlier.clear();
        }
        let frames = document.frames.iter().map(|frame| {
            let address = Arc::as_ptr(&frame.picture).addr();
            let encode = || (frame.picture.clone(), setup.encode(&frame.picture).into());
            let entry = self.encoded.entry(address);
            let (_, transfers) =
                entry.or_insert_with(|| earlier.remove(&address).unwrap_or_else(encode));
            WireFrame { ms: frame.ms, transfers: transfers.clone() }
        });
        WireProgram {
            bus: setup.board.bus(),
            start_up: setup.start_up(),
            recovery: setup.recovery(),
            frames: frames.collect(),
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

        document.setup = setup("p10", "data=active-high");
        assert_eq!(compiler.compile(&document), Compiler::default().compile(&document));
    }
}
