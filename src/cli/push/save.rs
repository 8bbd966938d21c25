//! `push --save`: puts a playlist on a board, and checks that it is there.

use std::time::Instant;

use super::error::PushError;
use super::port::Port;
use crate::cli::Result;
use crate::document::Document;
use crate::frame::Picture;
use crate::link::{
    BOOTLOADER_BAUD_RATES, Capabilities, Errand, FlashError, Flasher, Machine, Progress,
    SavedPlaylist, Session, State, Target,
};

pub fn save(document: &Document, name: &str, baud: u32) -> Result<()> {
    let playlist = SavedPlaylist::new(document)?;
    let dark = document.setup.encode(&Picture::dark(document.setup.extent()));
    let target = Target::new(&document.setup, &dark);
    let (mut line, mut session) = (Line::open(name, baud)?, Session::new(baud));
    let bridge = line.greet(&mut session)?;
    // Before the display is touched, so that a refusal leaves the board playing.
    let store = bridge.store.ok_or(PushError::NoStore)?;
    playlist.check(store).map_err(PushError::Unfit)?;
    session.set_target(target);
    // The board and its pins are known to be right only once a frame has gone out.
    line.run(&mut session, |_, state| matches!(state, State::Live { .. }).then_some(()))?;
    let bridge = if store.saved_crc == Some(playlist.crc) {
        bridge
    } else if store.is_written_by_bootloader {
        drop(line);
        flash(&playlist, name)?;
        Line::open(name, baud)?.greet(&mut Session::new(baud))?
    } else {
        session.run_errand(Errand::store(&playlist.bytes, bridge));
        let is_over = |session: &mut Session| {
            !matches!(session.take_progress(), Some(Progress::Under { .. }))
        };
        line.run(&mut session, |session, _| is_over(session).then_some(()))?;
        line.greet(&mut Session::new(baud))?
    };
    if bridge.saved_crc() != Some(playlist.crc) {
        return Err(PushError::NotSaved.into());
    }
    eprintln!("saved {} of {} bytes, and read them back whole", playlist.bytes.len(), store.bytes);
    Ok(())
}

fn flash(playlist: &SavedPlaylist, name: &str) -> Result<()> {
    for baud in BOOTLOADER_BAUD_RATES {
        let (mut line, mut flasher) =
            (Line::open(name, baud)?, Flasher::of_playlist(&playlist.bytes));
        line.port.reset_controller();
        while flasher.outcome().is_none() {
            line.exchange(&mut flasher)?;
        }
        match flasher.outcome() {
            Some(Err(FlashError::NoBootloader)) | None => {}
            Some(outcome) => return Ok(outcome.map_err(PushError::Flash)?),
        }
    }
    Err(PushError::Flash(FlashError::NoBootloader).into())
}

/// A port, and the time since it was opened.
struct Line {
    port: Port,
    opened: Instant,
}

impl Line {
    fn open(name: &str, baud: u32) -> Result<Self> {
        Ok(Self { port: Port::open(name, baud)?, opened: Instant::now() })
    }

    /// Returns the time.
    fn exchange(&mut self, machine: &mut dyn Machine) -> Result<f64> {
        let now_ms = self.opened.elapsed().as_secs_f64() * 1000.0;
        self.port.exchange(machine, now_ms).map_err(|_| PushError::NotSaved)?;
        Ok(now_ms)
    }

    /// Until `outcome` has one, or the link is stuck.
    fn run<T>(
        &mut self,
        session: &mut Session,
        outcome: impl Fn(&mut Session, &State) -> Option<T>,
    ) -> Result<T> {
        loop {
            let now_ms = self.exchange(session)?;
            let state = session.state(now_ms);
            match (outcome(session, &state), state) {
                (_, State::Stuck(error)) => return Err(PushError::Link(error).into()),
                (Some(outcome), _) => return Ok(outcome),
                (None, _) => {}
            }
        }
    }

    fn greet(&mut self, session: &mut Session) -> Result<Capabilities> {
        self.run(session, |session, _| session.bridge())
    }
}
