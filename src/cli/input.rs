//! What `export` and `decode` share: choosing a device, and reading files for it.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;

use super::error::UsageError;
use super::{Result, files};
use crate::device::{self, Setup};
use crate::document::Document;
use crate::import::{self, Fit, Imported, Kind, Options, Order, Reading};
use crate::lettering::Fonts;
use crate::scene::{Item, Place};

/// In the order of [`Fit::ALL`].
const FITS: [&str; 4] = ["contain", "cover", "stretch", "actual"];

#[derive(clap::Args)]
pub struct DeviceArguments {
    /// One of `ledwire devices`; a document, and most of our exports, carry their own
    #[arg(long, value_name = "ID")]
    device: Option<String>,

    /// Change a setting of the device; may be repeated
    #[arg(long = "set", value_name = "KEY=VALUE")]
    settings: Vec<String>,

    /// Name the channel of a capture that carries a signal; may be repeated
    #[arg(long = "channel", value_name = "SIGNAL=CHANNEL")]
    channels: Vec<String>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading files")]
pub struct ImportArguments {
    /// How an array of numbers is laid out [default: what the file says, or rows]
    #[arg(long, value_name = "LAYOUT", value_parser = PossibleValuesParser::new(Reading::all().map(|reading| reading.names().0)))]
    read_as: Option<String>,

    /// Which LED follows which, in an array with a colour for each; `chain` is the display's own [default: the smoothest]
    #[arg(long, value_parser = Order::ALL.map(|order| order.names().0))]
    order: Option<String>,

    /// How to bring another size to the display's [default: contain, and only for images]
    #[arg(long, value_parser = FITS)]
    fit: Option<String>,

    /// The least brightness that is lit [default: between the image's own tones]
    #[arg(long, value_name = "0..255")]
    threshold: Option<u8>,

    /// Show an image's greys as patterns of LEDs
    #[arg(long)]
    dither: bool,

    /// Light what is dark [default: only for an image on a white ground]
    #[arg(long)]
    invert: bool,

    /// Light what is bright, even on a white ground
    #[arg(long, conflicts_with = "invert")]
    no_invert: bool,

    /// Take this array of a source file; may be repeated [default: those that fit the display]
    #[arg(long = "array", value_name = "NAME")]
    arrays: Vec<String>,

    /// The size of the frames in a sprite sheet or an array, such as 16x8
    #[arg(long, value_name = "WxH", value_parser = size)]
    frame_size: Option<(usize, usize)>,
}

fn size(text: &str) -> std::result::Result<(usize, usize), UsageError> {
    let side = |side: &str| side.parse::<u16>().ok().filter(|&side| side > 0).map(usize::from);
    let sides =
        text.split_once(['x', 'X']).and_then(|(width, height)| side(width).zip(side(height)));
    sides.ok_or(UsageError::NotASize)
}

impl ImportArguments {
    pub fn options(&self) -> Options {
        Options {
            reading: Reading::all()
                .find(|reading| Some(reading.names().0) == self.read_as.as_deref()),
            order: by_id(
                Order::ALL,
                Order::ALL.map(|order| order.names().0),
                self.order.as_deref(),
            ),
            fit: by_id(Fit::ALL, FITS, self.fit.as_deref()),
            threshold: self.threshold,
            dither: self.dither,
            invert: (self.invert || self.no_invert).then_some(self.invert),
            frame_size: self.frame_size,
            keeps_strips: self.fit.is_some(),
            arrays: self.arrays.clone(),
            ..Options::default()
        }
    }
}

pub fn by_id<T, const COUNT: usize>(
    all: [T; COUNT],
    ids: [&str; COUNT],
    id: Option<&str>,
) -> Option<T> {
    all.into_iter().zip(ids).find(|(_, known)| Some(*known) == id).map(|(value, _)| value)
}

pub fn pairs<'a>(flag: &'static str, given: &'a [String]) -> Result<Vec<(&'a str, &'a str)>> {
    let split = |pair: &'a String| {
        pair.split_once('=')
            .ok_or_else(|| UsageError::NotAPair { flag, given: pair.clone() }.into())
    };
    given.iter().map(split).collect()
}

impl DeviceArguments {
    /// `carried` is the set-up that the input names, if it does.
    pub fn setup(&self, carried: Option<Setup>) -> Result<Setup> {
        let device = self.device.as_deref().map(device::find).transpose()?;
        let carried =
            carried.filter(|carried| device.is_none_or(|device| device == carried.device));
        let changes = pairs("--set", &self.settings)?;
        // Who asks for full brightness gets it, unless they give a limit too.
        let fresh = |device| match Setup::new(device) {
            usual if changes.contains(&("brightness", "100")) => {
                usual.with(&[("limit", "0")]).unwrap_or(usual)
            }
            usual => usual,
        };
        let base = carried.or(device.map(fresh)).ok_or(UsageError::NoDevice)?;
        Ok(base.with(&changes)?)
    }

    /// Warnings go to standard error.
    pub fn read(&self, paths: &[PathBuf], mut options: Options) -> Result<Document> {
        let files = files::read_batch(paths)?;
        let channels = pairs("--channel", &self.channels)?.into_iter();
        options.channels =
            channels.map(|(signal, channel)| (signal.to_owned(), channel.to_owned())).collect();
        let setup = self.setup(files.first().and_then(|file| import::named_setup(&file.bytes)));
        // A document needs no device to be read.
        let is_document = files.iter().any(|file| import::is_document(&file.bytes));
        let for_now = if is_document { Setup::new(&device::DEFAULT) } else { setup? };
        let Imported { mut document, kind, warnings, .. } =
            import::read(&files, &for_now, &options, &mut |_| {})?;
        warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));
        if kind == Kind::Document && options.travel.is_some() {
            Err(UsageError::NothingToScroll.into())
        } else if kind == Kind::Document {
            let device = self.device.as_deref().map(device::find).transpose()?;
            let remembered = document.setup_for(device.unwrap_or(document.setup.device));
            retarget(self.setup(Some(remembered))?, document)
        } else {
            // They overrule the brightness that a stream sets.
            document.setup = document.setup.with(&pairs("--set", &self.settings)?)?;
            document.send_levels_as_needed();
            Ok(document)
        }
    }
}

/// With no preview to show it, cutting off part of a drawing is an error.
fn retarget(setup: Setup, mut document: Document) -> Result<Document> {
    let was = document.setup.clone();
    document.replace_setup(setup);
    let setup = &document.setup;
    let size = was.extent();
    let extent = setup.extent();
    let is_cut_off = |item: &Item| match item.frames() {
        Some(frames) if item.place == Place::WHOLE => {
            frames.iter().any(|frame| setup.hides_part_of(&frame.picture))
        }
        Some(_) => item.area(setup).within(extent) != item.area(setup),
        None => false,
    };
    let shrinks = size.union(extent) != extent;
    if was.device.family != setup.device.family || (shrinks && document.items().any(is_cut_off)) {
        let setup = Box::new(setup.clone());
        return Err(UsageError::DoesNotFit { extent: size, device: was.device.id, setup }.into());
    }
    document.check_room_for(0)?;
    document.letter(&Fonts::complete())?;
    Ok(document)
}
