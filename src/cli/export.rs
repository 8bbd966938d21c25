//! `ledwire export`.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser};

use super::input::{DeviceArguments, ImportArguments, by_id, pairs};
use super::{Result, files};
use crate::device::Setup;
use crate::document::text::{self, SPEEDS};
use crate::document::{Compiler, Document};
use crate::export::{self, Bitmap, FORMATS, Fit, Literals, Output, PRESETS, Source};
use crate::frame::{Layout, Packing, Scroll};
use crate::import::font;
use crate::lettering::{BUILT_IN_NAMES, Fonts, Typeface};
use crate::wire::parse_pin;
use crate::wording::quoted;

/// In the order of [`Scroll::ALL`].
const SCROLLS: [&str; 6] = ["auto", "none", "left", "right", "up", "down"];

#[derive(clap::Args)]
pub struct Arguments {
    /// A document, or images, arrays or text pictures, taken in the order of their names; - is
    /// standard input. With no FILE and no --text, the device's example is exported
    #[arg(value_name = "FILE", conflicts_with = "text")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    device: DeviceArguments,

    /// What to write
    #[arg(long, value_parser = formats())]
    format: String,

    /// Write to this file, which an error leaves as it was [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    #[command(flatten)]
    code: CodeArguments,

    #[command(flatten)]
    text: TextArguments,

    #[command(flatten)]
    import: ImportArguments,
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

    /// Put a signal on another pin of the board, for --format arduino; may be repeated
    #[arg(long = "pin", value_name = "SIGNAL=PIN")]
    pins: Vec<String>,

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

#[derive(clap::Args)]
#[command(next_help_heading = "Text")]
struct TextArguments {
    /// Show this text; it scrolls if it does not fit
    #[arg(long, allow_hyphen_values = true)]
    text: Option<String>,

    /// A TTF, OTF or BDF file, an Adafruit GFX or DMD header, or 4x6, 5x7, 5x8, 6x10, 7x14-bold,
    /// 9x15-bold or unifont [default: the tallest that fits, and unifont for what that lacks]
    #[arg(long, requires = "text")]
    font: Option<String>,

    /// Pixels to the em, for a TTF or OTF [default: the largest sharp size that fits]
    #[arg(long, value_name = "PIXELS", value_parser = clap::value_parser!(u8).range(1..), requires = "font")]
    font_size: Option<u8>,

    /// Which way it moves
    #[arg(long, value_parser = SCROLLS, requires = "text")]
    scroll: Option<String>,

    /// LEDs a second, or characters a second on digits [default: 25, or 3]
    #[arg(long, value_parser = clap::value_parser!(u32).range(i64::from(*SPEEDS.start())..=i64::from(*SPEEDS.end())), requires = "text")]
    speed: Option<u32>,

    /// Give every character the same width
    #[arg(long, requires = "text")]
    monospace: bool,
}

fn formats() -> PossibleValuesParser {
    FORMATS.iter().map(|format| PossibleValue::new(format.id).help(format.summary)).into()
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let Arguments { files: inputs, device, code, .. } = arguments;
    let format = export::find(&arguments.format).ok_or("unknown format")?;
    let mut document = match &arguments.text.text {
        Some(text) => arguments.text.spell(text, device.setup(None)?)?,
        None if inputs.is_empty() => Document::example(device.setup(None)?),
        None => device.read(inputs, arguments.import.options())?,
    };
    if let Some(name) = &code.name {
        document.name.clone_from(name);
    }
    for (signal, pin) in pairs("--pin", &code.pins)? {
        document.setup.move_pin(
            signal,
            parse_pin(pin)
                .ok_or_else(|| format!("{} is no pin; expected such as 7 or A0", quoted(pin)))?,
        )?;
    }
    document.check()?;
    let literals = if code.literals == "binary" { Literals::Binary } else { Literals::Hex };
    let program = Compiler::default().compile(&document);
    let source = Source { literals, bitmap: code.bitmap(), ..Source::new(&document, &program) };
    if source.bitmap.is_some() && !format.has_bitmaps {
        return Err("a plain bitmap is written as --format c, rust or micropython".into());
    }
    if let Some(warning) = format.review(source)?.and_then(Fit::warning) {
        eprintln!("warning: {warning}");
    }
    let bytes = match (format.write)(source) {
        Output::Text(listing) => listing.text().into_bytes(),
        Output::Binary(bytes) => bytes,
        Output::Image(image) => export::render(image, &document)?,
    };
    files::write(arguments.output.as_deref(), &bytes)
}

impl CodeArguments {
    fn bitmap(&self) -> Option<Bitmap> {
        let (layout, word_bits) = (
            self.layout.as_deref().and_then(Layout::find),
            self.word_bits.as_ref().and_then(|bits| bits.parse().ok()),
        );
        let packing =
            Packing { layout: layout.unwrap_or(Layout::Rows), word_bits: word_bits.unwrap_or(8) };
        let preset = by_id(PRESETS, PRESETS.map(|preset| preset.id), self.preset.as_deref());
        preset.or((layout.is_some() || word_bits.is_some()).then(|| Bitmap::custom(packing)))
    }
}

impl TextArguments {
    fn spell(&self, text: &str, setup: Setup) -> Result<Document> {
        let mut message = text::default_message(text, &setup);
        let mut fonts = Fonts::complete();
        message.typeface = match &self.font {
            None => Typeface::Auto,
            Some(name) if BUILT_IN_NAMES.contains(&name.as_str()) || !name.contains(['.', '/']) => {
                Typeface::BuiltIn(name.clone())
            }
            Some(path) => font::read(path, &files::read(path.as_ref())?, &mut fonts)
                .map_err(|error| format!("{path}: {error}"))?,
        };
        if let Some(size) = self.font_size {
            message.typeface = message.typeface.with_size(size, &fonts)?;
        }
        message.proportional = !self.monospace;
        message.scroll =
            by_id(Scroll::ALL, SCROLLS, self.scroll.as_deref()).unwrap_or(Scroll::Auto);
        message.speed = self.speed.unwrap_or(message.speed);
        let frames = text::render_with(message, &setup, &fonts)?;
        Ok(Document::new(setup, frames))
    }
}
