//! `ledwire export`.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser};

use super::{Result, files};
use crate::device::{self, Setup};
use crate::document::{Compiler, Document};
use crate::export::{self, FORMATS, Fit, Literals, Source};
use crate::frame::{DEFAULT_DURATION_MS, Frame};
use crate::import;
use crate::wire::parse_pin;

#[derive(clap::Args)]
pub struct Arguments {
    /// A saved document or a text picture; - is standard input. With no FILE and no --text, the
    /// device's example is exported
    #[arg(conflicts_with = "text")]
    file: Option<PathBuf>,

    /// Show this text
    #[arg(long, allow_hyphen_values = true)]
    text: Option<String>,

    /// One of `ledwire devices`; a saved document carries its own
    #[arg(long, value_name = "ID")]
    device: Option<String>,

    /// Change a setting of the device; may be repeated
    #[arg(long = "set", value_name = "KEY=VALUE")]
    settings: Vec<String>,

    /// Put a signal on another pin of the board, for --format arduino; may be repeated
    #[arg(long = "pin", value_name = "SIGNAL=PIN")]
    pins: Vec<String>,

    /// What to write
    #[arg(long, value_parser = formats())]
    format: String,

    /// Names the identifiers in generated code [default: the document's name, or "sign"]
    #[arg(long, allow_hyphen_values = true)]
    name: Option<String>,

    /// How generated code spells bytes
    #[arg(long, default_value = "hex", value_parser = ["hex", "binary"])]
    literals: String,

    /// Write to this file, which an error leaves as it was [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

fn formats() -> PossibleValuesParser {
    FORMATS.iter().map(|format| PossibleValue::new(format.id).help(format.summary)).into()
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let format = export::find(&arguments.format).ok_or("unknown format")?;
    let mut document = match (&arguments.file, &arguments.text) {
        (Some(path), _) => arguments.open(path)?,
        (None, Some(text)) => spell(text, arguments.setup(None)?)?,
        (None, None) => Document::example(arguments.setup(None)?),
    };
    if let Some(name) = &arguments.name {
        document.name.clone_from(name);
    }
    for pair in &arguments.pins {
        let assignment =
            pair.split_once('=').and_then(|(signal, pin)| Some((signal, parse_pin(pin)?)));
        let (signal, pin) = assignment
            .ok_or_else(|| format!("--pin expects such as CLK=7 or CS=A0, not {pair:?}"))?;
        document.setup.move_pin(signal, pin)?;
    }
    document.check()?;
    let literals = if arguments.literals == "binary" { Literals::Binary } else { Literals::Hex };
    let source =
        Source { document: &document, program: &Compiler::default().compile(&document), literals };
    if let Some(warning) =
        format.review.map(|review| review(source)).transpose()?.and_then(Fit::warning)
    {
        eprintln!("warning: {warning}");
    }
    files::write(arguments.output.as_deref(), &(format.write)(source).into_bytes())
}

impl Arguments {
    fn setup(&self, saved: Option<&Setup>) -> Result<Setup> {
        let device = self.device.as_deref().map(device::find).transpose()?;
        let base = match (device, saved) {
            (Some(device), Some(saved)) if device != saved.device => Setup::new(device),
            (_, Some(saved)) => saved.clone(),
            (Some(device), None) => Setup::new(device),
            (None, None) => {
                return Err(format!("--device is needed; expected one of {}", device::ids()).into());
            }
        };
        let changes = self.settings.iter().map(|pair| {
            pair.split_once('=').ok_or_else(|| format!("--set expects KEY=VALUE, not {pair:?}"))
        });
        Ok(base.with(&changes.collect::<std::result::Result<Vec<_>, _>>()?)?)
    }

    fn open(&self, path: &Path) -> Result<Document> {
        let bytes = files::read(path)?;
        let in_file = |error| format!("{}: {error}", path.display());
        if let Some(document) = import::document(&bytes) {
            let document = document.map_err(in_file)?;
            return retarget(self.setup(Some(&document.setup))?, document);
        }
        let setup = self.setup(None)?;
        let frames = import::frames(&bytes, &setup).map_err(in_file)?;
        Ok(Document::new(setup, frames))
    }
}

/// With no preview to show it, cutting off part of a drawing is an error.
fn retarget(setup: Setup, saved: Document) -> Result<Document> {
    let (was, size) = (saved.setup.clone(), saved.setup.extent());
    let document = Document { setup, ..saved };
    let extent = document.setup.extent();
    let shrinks = size.union(extent) != extent;
    if was.device.family != document.setup.device.family
        || (shrinks
            && document.frames.iter().any(|frame| document.setup.hides_part_of(&frame.picture)))
    {
        return Err(format!(
            "the document is {}x{} for {}, and does not fit the {}x{} of {:?}",
            size.width, size.height, was.device.id, extent.width, extent.height, document.setup
        )
        .into());
    }
    document.check_room_for(0)?;
    Ok(document)
}

fn spell(text: &str, setup: Setup) -> Result<Document> {
    let font = setup
        .board
        .font()
        .ok_or_else(|| format!("{} takes a picture, not --text", setup.device.id))?;
    Ok(Document::new(setup, vec![Frame::new(font.render(text)?, DEFAULT_DURATION_MS)]))
}
