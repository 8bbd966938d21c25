//! Why `push` gives up, or passes over a line of its input.

use std::io::ErrorKind;

use crate::link::{FlashError, LinkError, Unfit};
use crate::wording::quoted;

#[derive(Debug, thiserror::Error)]
pub enum PushError {
    #[error("--baud is one of {rates:?}, not {baud}")]
    Baud { baud: u32, rates: &'static [u32] },
    #[error("WLED drives displays in full colour, and this one is not")]
    NotForWled,
    #[error("this display has no digital pins to drive")]
    NoPins,
    #[error("cannot open {}: {error}{}", quoted(port), advice_on_port(error))]
    Open { port: String, error: serialport::Error },
    #[error("cannot reach {}: {error}", quoted(address))]
    Unreachable { address: String, error: std::io::Error },
    #[error("what answers at {} is no WLED", quoted(.0))]
    NotWled(String),
    #[error("{}{}", .0, advice_on_link(.0))]
    Link(LinkError),
    #[error("{firmware} on {port} did not come back")]
    Gone { firmware: &'static str, port: String },
    #[error("the last frame did not reach the display")]
    LastFrameLost,
    #[error("no playlist is saved on this board; add --save, or save one from the page's Live tab")]
    NothingSaved,
    #[error(
        "this bridge keeps no playlist; an Uno, a Nano or a Pico does, with the bridge from the page's Live tab"
    )]
    NoStore,
    #[error("{}{}", .0, if .0.calls_for_update() { ", from the page's Live tab" } else { "" })]
    Unfit(Unfit),
    #[error("{0}, so the board may have no playlist; save it again")]
    Flash(FlashError),
    #[error("the save did not finish, so the board may have no playlist; save it again")]
    NotSaved,
    #[error(
        "the saved playlist has no field of that name, kind and decimals, or is for other wiring; save this document to the board"
    )]
    OtherPlaylist,
}

#[derive(Debug, thiserror::Error)]
pub enum LineError {
    #[error("there are no fields, so {} sets nothing", quoted(line))]
    NoFields { line: String },
    #[error("expected NAME=VALUE, not {}", quoted(line))]
    Unnamed { line: String },
    #[error("there is no field {}; expected one of {}", quoted(name), known.join(", "))]
    UnknownName { name: String, known: Vec<String> },
}

fn advice_on_port(error: &serialport::Error) -> &'static str {
    match error.kind() {
        serialport::ErrorKind::Io(ErrorKind::PermissionDenied) => {
            "; on Linux, your user must be in the dialout group"
        }
        _ => "",
    }
}

fn advice_on_link(error: &LinkError) -> String {
    let advice = match error {
        LinkError::NoAnswer | LinkError::WrongVersion(_) | LinkError::BusUnsupported => {
            "install the bridge from the page's Live tab"
        }
        LinkError::OtherController { found, .. } => {
            &format!("add --board {}, and wire it as `ledwire boards {0}` says", found.id)
        }
        LinkError::NoWled => "check --baud, and that its RX and TX pins have no other use",
        LinkError::KeepsRestarting => "check its supply, and the wiring for a short",
        LinkError::Unacknowledged => "try another cable, or another --baud",
        _ => return String::new(),
    };
    format!("; {advice}")
}
