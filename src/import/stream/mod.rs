//! The decoder: from what goes over the wire to what the device would show.

mod bytes;
mod capture;
mod listing;
mod sampler;
#[cfg(test)]
mod tests;

pub use capture::{channel_names, is_capture};

use super::{Found, Kind, Options, Result, editors, unreadable};
use crate::device::Setup;
use crate::frame::{DEFAULT_DURATION_MS, Frame};
use crate::limits;
use crate::wire::{Bus, Transfer};

const MOST_WARNINGS: usize = 50;
/// In a capture, a silence this long ends a frame.
const FRAME_GAP_MS: f64 = 5.0;

/// A transfer as it was found.
struct Seen {
    transfer: Transfer,
    /// Where, in the words of a warning: `line 3` or `1.250 ms`.
    place: String,
    /// When it began and ended, in a capture.
    span_ms: Option<(f64, f64)>,
    role: Role,
}

/// What the source itself says of a transfer.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Unknown,
    StartUp,
    InFrame,
    EndsFrame { ms: u32 },
}

pub(super) fn read(text: &str, setup: &Setup, options: &Options) -> Result<Found> {
    let mut warnings = Vec::new();
    let seen = if is_capture(text) {
        sampler::transfers(&capture::read(text)?, setup, &options.channels, &mut warnings)?
    } else if text.trim_start().starts_with('{') {
        listing::wire_json(text, setup)?
    } else {
        listing::lines(text, setup)?
    };
    decode(seen, setup, warnings)
}

pub(super) fn from_bytes(bytes: &[u8], first_line_length: usize, setup: &Setup) -> Result<Found> {
    decode(bytes::cut(bytes, first_line_length, setup)?, setup, Vec::new())
}

/// Where the source does not say, a frame ends after as many transfers as the device's own have.
fn assign_roles(seen: &mut [Seen], setup: &Setup) {
    let shape = setup.frame_shape();
    let warm_start = setup.warm_start();
    let known = seen
        .iter()
        .zip(&warm_start)
        .take_while(|(seen, known)| seen.transfer.bits == known.bits)
        .count();
    let is_framelike =
        |seen: &Seen| shape.iter().any(|own| own.bits.len() == seen.transfer.bits.len());
    let known = if known >= setup.start_up().len() && known < seen.len() { known } else { 0 };
    let framelike = seen[known..].iter().filter(|seen| is_framelike(seen)).count();
    let is_timed = seen.iter().any(|seen| seen.span_ms.is_some());
    // Without times, what is left over comes first: it is some other driver's start-up.
    let mut spare = if is_timed || framelike < shape.len() { 0 } else { framelike % shape.len() };
    let mut count = 0;
    for index in 0..seen.len() {
        let pause = seen[index]
            .span_ms
            .zip(seen.get(index + 1).and_then(|next| next.span_ms))
            .map(|(this, next)| next.0 - this.1);
        let counts = index >= known
            && is_framelike(&seen[index])
            && spare.checked_sub(1).inspect(|left| spare = *left).is_none();
        count += usize::from(counts);
        let is_last = index + 1 == seen.len();
        seen[index].role = if count == shape.len()
            || is_last
            || (count > 0 && pause.is_some_and(|ms| ms > FRAME_GAP_MS))
        {
            count = 0;
            Role::EndsFrame { ms: DEFAULT_DURATION_MS }
        } else if counts {
            Role::InFrame
        } else {
            Role::StartUp
        };
    }
}

fn decode(mut seen: Vec<Seen>, setup: &Setup, mut warnings: Vec<String>) -> Result<Found> {
    if seen.is_empty() {
        return unreadable("there are no transfers in this stream");
    }
    if seen.iter().any(|seen| seen.role == Role::Unknown) {
        assign_roles(&mut seen, setup);
    }
    let (mut chip, mut bare_chip) = (setup.display.power_on(), None);
    if !seen.iter().any(|seen| seen.role == Role::StartUp) {
        setup.start_up().iter().for_each(|transfer| chip.receive(transfer, &mut Vec::new()));
        bare_chip = Some(setup.display.power_on());
    }
    let is_scanned = matches!(setup.display.bus(), Bus::Hub12(_)) && seen[0].span_ms.is_some();
    let (mut frames, mut starts_ms, mut start_ms) = (Vec::<Frame>::new(), Vec::new(), None);
    let mut standing_faults = Vec::new();
    for Seen { transfer, place, span_ms, role } in &seen {
        let mut found = Vec::new();
        chip.receive(transfer, &mut found);
        bare_chip.iter_mut().for_each(|bare| bare.receive(transfer, &mut Vec::new()));
        if *role != Role::StartUp {
            start_ms = start_ms.or(span_ms.map(|(start, _)| start));
        }
        if let Role::EndsFrame { ms } = *role {
            let faults = chip.faults();
            found.extend(faults.iter().filter(|fault| !standing_faults.contains(*fault)).cloned());
            if let Some(fault) = bare_chip
                .take()
                .and_then(|bare| bare.faults().into_iter().find(|fault| !faults.contains(fault)))
            {
                found.push(format!(
                    "the stream has no start-up, so the usual one is assumed; without it, {fault}"
                ));
            }
            standing_faults = faults;
            let (picture, start_ms) = (chip.glow().picture(), start_ms.take());
            // A scan repeats one frame for as long as it shows.
            if !is_scanned || frames.last().is_none_or(|last| *last.picture != picture) {
                limits::check_frames(frames.len() + 1, setup.extent().byte_count())?;
                frames.push(Frame::new(picture, ms));
                starts_ms.extend(start_ms);
            }
        }
        warnings.extend(
            found
                .into_iter()
                .map(|warning| format!("{place}: {warning}"))
                .take((MOST_WARNINGS + 1).saturating_sub(warnings.len())),
        );
    }
    for (frame, pair) in frames.iter_mut().zip(starts_ms.windows(2)) {
        frame.ms = editors::duration(pair[1] - pair[0]);
    }
    if warnings.len() > MOST_WARNINGS {
        warnings.truncate(MOST_WARNINGS);
        warnings.push("further warnings are left out".to_owned());
    }
    Ok(Found { frames, kind: Kind::Stream, warnings })
}
