//! `ledwire export`.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser};

use super::error::UsageError;
use super::input::by_id;
use super::source::{SourceArguments, warn_of_missing_dates, warn_of_settings, warn_of_wiring};
use super::{Result, files};
use crate::document::{Compiler, Reel, file};
use crate::export::{self, Bitmap, FORMATS, Fit, Literals, Output, PRESETS, Secrets, Source};
use crate::frame::{Layout, Packing};

#[derive(clap::Args)]
pub struct Arguments {
    /// What to write
    #[arg(long, value_parser = formats())]
    format: String,

    /// Write to this file, which an error leaves as it was [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    #[command(flatten)]
    source: SourceArguments,

    #[command(flatten)]
    code: CodeArguments,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Generated code")]
struct CodeArguments {
    /// Names the identifiers [default: the document's name, or "sign"]
    #[arg(long, allow_hyphen_values = true)]
    name: Option<String>,

    /// How numbers are spelt
    #[arg(long, default_value = "hex", value_parser = ["hex", "binary"])]
    literals: String,

    /// Write a plain bitmap for this library, in place of the wire stream
    #[arg(long, value_parser = PRESETS.map(|preset| preset.id), conflicts_with_all = ["layout", "word_bits"])]
    preset: Option<String>,

    /// Write a plain bitmap in this layout, in place of the wire stream
    #[arg(long, value_parser = Layout::ALL.map(Layout::id))]
    layout: Option<String>,

    /// The size of a plain bitmap's words [default: 8]
    #[arg(long, value_parser = ["8", "16", "32", "64"])]
    word_bits: Option<String>,
}

fn formats() -> PossibleValuesParser {
    FORMATS.iter().map(|format| PossibleValue::new(format.id).help(format.summary)).into()
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let code = &arguments.code;
    let format = export::find(&arguments.format).ok_or(UsageError::UnknownFormat)?;
    let mut document = arguments.source.document()?;
    if let Some(name) = &code.name {
        document.name.clone_from(name);
    }
    let reel = match format.is_driver {
        true => Ok(Reel::empty(&document.setup)),
        false => Compiler::default().compile(&document),
    };
    // A document holds scenes, and so has no limit on the frames that they would take.
    if reel.is_err() && *format == export::DOCUMENT {
        return files::write(arguments.output.as_deref(), file::write(&document).as_bytes());
    }
    let reel = reel?;
    reel.check(&document.setup)?;
    let literals = if code.literals == "binary" { Literals::Binary } else { Literals::Hex };
    let source = Source { literals, bitmap: code.bitmap(), ..Source::new(&document, &reel) };
    if source.bitmap.is_some() && !format.has_bitmaps {
        return Err(UsageError::FormatLacksBitmaps.into());
    }
    if let Some(warning) = format.review(source)?.and_then(Fit::warning) {
        eprintln!("warning: {warning}");
    }
    if let Some(loss) = format.leaves_out(&document) {
        eprintln!("warning: {loss}");
    }
    if format.reads_parts() {
        warn_of_wiring(&document)?;
    }
    if !format.takes_values {
        warn_of_missing_dates(&document);
    }
    if source.bitmap.is_none() {
        warn_of_settings(&document);
    }
    let bytes = match (format.write)(source) {
        Output::Text(listing) => listing.text().into_bytes(),
        Output::Binary(bytes) => bytes,
        Output::Pieces(pieces) => return files::write_pieces(arguments.output.as_deref(), pieces),
        Output::Archive(mut files) => {
            if *format == export::ESPHOME {
                let mut secrets = Secrets {
                    random: [0; _],
                    ms_since_1970: jiff::Timestamp::now().as_millisecond(),
                };
                getrandom::fill(&mut secrets.random)?;
                files.push(secrets.file(&document));
            }
            export::zip(&files)
        }
        Output::Image(image) => export::render(image, &document)?,
    };
    files::write(arguments.output.as_deref(), &bytes)
}

impl CodeArguments {
    fn bitmap(&self) -> Option<Bitmap> {
        let layout = self.layout.as_deref().and_then(Layout::find);
        let word_bits = self.word_bits.as_ref().and_then(|bits| bits.parse().ok());
        let packing =
            Packing { layout: layout.unwrap_or(Layout::Rows), word_bits: word_bits.unwrap_or(8) };
        let preset = by_id(PRESETS, PRESETS.map(|preset| preset.id), self.preset.as_deref());
        preset.or((layout.is_some() || word_bits.is_some()).then(|| Bitmap::custom(packing)))
    }
}
