//! What `export` and `push` share: the flags that make up a document.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser};

use super::Result;
use super::error::UsageError;
use super::input::{DeviceArguments, ImportArguments, pairs};
use super::text::TextArguments;
use crate::calendar::Zone;
use crate::condition::When;
use crate::controller::{self, CATALOG, MEGA, UNO};
use crate::device::Setup;
use crate::document::Document;
use crate::field::Kind;
use crate::import::Options;
use crate::lettering::Fonts;
use crate::scene::Scene;

#[derive(clap::Args)]
pub struct SourceArguments {
    /// A document, or images, arrays or text pictures, taken in the order of their names; - is
    /// standard input. With no FILE and no --text, the device's example is taken
    #[arg(value_name = "FILE", conflicts_with = "words")]
    pub files: Vec<PathBuf>,

    #[command(flatten)]
    device: DeviceArguments,

    /// The controller, which sets the pins and the memory [default: the document's, or uno]
    #[arg(long, value_name = "ID", value_parser = boards())]
    board: Option<String>,

    /// Put a signal on another pin of the controller; may be repeated
    #[arg(long = "pin", value_name = "SIGNAL=PIN")]
    pins: Vec<String>,

    /// Take only this scene of a document, by its name or its number from 1
    #[arg(long, value_name = "NAME", conflicts_with = "words")]
    scene: Option<String>,

    /// Give a field its sample, as in temp=23.5, now=12:30 or now=2027-03-05T12:30; may be repeated
    #[arg(long = "value", value_name = "NAME=VALUE")]
    pub values: Vec<String>,

    /// Where a value comes from, as in 'temp=ds18b20 pin=D2' or score=buttons; with no name,
    /// next-scene or light. Sketches and saved playlists read these; may be repeated
    #[arg(long = "source", value_name = "NAME=SOURCE")]
    sources: Vec<String>,

    /// Whose summer time the clocks follow, such as Europe/Paris [default: the document's, or none]
    #[arg(long, value_name = "ZONE", value_parser = Zone::named)]
    time_zone: Option<Zone>,

    #[command(flatten)]
    text: TextArguments,

    #[command(flatten)]
    import: ImportArguments,
}

fn boards() -> PossibleValuesParser {
    CATALOG.map(|controller| PossibleValue::new(controller.id).help(controller.name)).into()
}

impl SourceArguments {
    /// Warnings go to standard error.
    pub fn document(&self) -> Result<Document> {
        let Self { files, device, text, .. } = self;
        let mut fonts = Fonts::complete();
        let mut document = match text.words() {
            Some(words) => text.document(words, device.setup(None)?, &mut fonts)?,
            None if files.is_empty() && text.travel().is_some() => {
                return Err(UsageError::NothingToScroll.into());
            }
            None if files.is_empty() => Document::example(device.setup(None)?),
            None => {
                device.read(files, Options { travel: text.travel(), ..self.import.options() })?
            }
        };
        for (name, value) in pairs("--value", &self.values)? {
            document.set_sample(name, value)?;
            // As released: a driver for a template starts with the time that it is given here.
            let is_clock = document.values.get(name).is_some_and(|own| own.kind == Kind::Clock);
            document.clocks_start_as_samples |=
                is_clock && text.words().is_some() && !document.has_date(name);
        }
        self.sources.iter().try_for_each(|given| document.take_source(given))?;
        document.zone = self.time_zone.clone().or(document.zone);
        document.letter(&fonts)?;
        document.setup = self.wired(&document.setup)?;
        if let Some(name) = &self.scene {
            keep_only_scene(&mut document, name)?;
        }
        document.check_texts()?;
        if !self.sources.is_empty() {
            warn_of_wiring(&document)?;
            document.settle_pins();
        }
        if document.items().any(|item| !item.hidden && item.overflows(&document.setup)) {
            eprintln!("warning: the values do not fit their area, so it shows dashes");
        }
        Ok(document)
    }

    fn wired(&self, setup: &Setup) -> Result<Setup> {
        let board = self.board.as_deref().map(controller::find).transpose()?;
        let mut setup = setup.on(board.unwrap_or(setup.controller));
        if board.is_some_and(|board| board != setup.controller) {
            return Err(UsageError::BuiltIn(setup.controller.a_name).into());
        }
        let is_unnamed = board.is_none() && *setup.controller == UNO;
        let labels = setup.controller;
        for (signal, pin) in pairs("--pin", &self.pins)? {
            let pin = labels.parse_pin(pin)?;
            let needs_mega = UNO.objection_to(pin).is_some() && MEGA.objection_to(pin).is_none();
            if is_unnamed && needs_mega && *setup.controller == UNO {
                eprintln!(
                    "warning: this uses pin {pin}, which an Uno does not have, so a Mega is assumed"
                );
                let moved = [&setup.moved_pins[..], &[(signal.to_owned(), pin)]].concat();
                setup = setup.with_uno_or_mega_pins(&moved);
            }
            setup.move_pin(signal, pin)?;
        }
        Ok(setup)
    }
}

pub fn warn_of_settings(document: &Document) {
    document.warnings().iter().for_each(|(_, warning)| eprintln!("warning: {warning}"));
    document.doubts().iter().for_each(|doubt| eprintln!("warning: {doubt}"));
}

/// For an export that has only the samples.
pub fn warn_of_missing_dates(document: &Document) {
    for name in document.clocks_that_lack_dates() {
        eprintln!(
            "warning: {name} has no date; give it one, as in --value {name}=2027-03-05T12:30"
        );
    }
}

pub fn warn_of_wiring(document: &Document) -> Result<()> {
    document.wiring()?.cautions.iter().for_each(|caution| eprintln!("warning: {caution}"));
    Ok(())
}

fn keep_only_scene(document: &mut Document, name: &str) -> Result<()> {
    let by_title = document.scenes.iter().position(|scene| scene.title() == name);
    let by_number = name.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
    let Some(scene) = by_title.or(by_number).and_then(|index| document.scenes.get(index)) else {
        let count = document.scenes.len();
        return Err(UsageError::NoScene { name: name.into(), count }.into());
    };
    // It is asked for, so it plays whatever its condition.
    document.scenes = vec![Scene { when: When::ALWAYS, cuts_in: None, ..scene.clone() }];
    document.declare_values();
    Ok(())
}
