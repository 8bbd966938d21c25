//! Edits that are made in a form, and call on fonts or other devices.

use super::{Action, Editor, Followed, NewField, Outcome, Today};
use crate::calendar::Zone;
use crate::controller::Controller;
use crate::device::digits::{Digit, Glyph};
use crate::device::{Device, Meter, Setup};
use crate::document::Night;
use crate::field;
use crate::lettering::{Fonts, Language};
use crate::scene::{Item, Look, Style};

#[derive(Debug, Clone)]
pub enum Change {
    SetMeter {
        row: usize,
        meter: Meter,
        value: usize,
    },
    SetInput {
        millivolts: u16,
    },
    /// Spells the current frame of a drawing on digits.
    Type(String),
    SetGlyph(Digit, &'static Glyph),
    /// The words of a text item.
    Write(String),
    Restyle(Style),
    /// After so many characters.
    InsertField {
        field: NewField,
        after: usize,
    },
    ReadBracesAsFields(bool),
    /// What the text's fields may be given besides ASCII.
    SetCharacters(String),
    SetLanguages(Vec<&'static Language>),
    SetSample {
        name: String,
        text: String,
    },
    /// For when a clock first needs a date. It is no step of its own.
    Today(Today),
    SetZone(Option<Zone>),
    SetNight(Night),
    StartClocksAsSamples(bool),
    SetZones {
        name: String,
        zones: Vec<field::Zone>,
    },
    /// The document's own values, with other sources.
    SetSources {
        values: field::Values,
        controls: Vec<field::Source>,
    },
    /// It is no edit.
    Follow(Option<Followed>),
    /// Of a new value.
    AddLevel(Look),
    AddItem(Item),
    /// In place of the selected item. It is how a form changes any kind but a text.
    SetItem(Item),
    /// Sets the texts that wait for it, with these fonts from now on. It is no step of its own.
    Letter(Fonts),
    ChooseDevice(&'static Device),
    Set {
        key: &'static str,
        text: String,
    },
    UseSetup(Setup),
    ChooseController(&'static Controller),
    MovePin {
        signal: &'static str,
        pin: u8,
    },
}

impl From<Change> for Action {
    fn from(change: Change) -> Self {
        Self::Change(change)
    }
}

impl Editor {
    pub(super) fn change(&mut self, change: Change) -> Outcome {
        let display = self.document().setup.display.clone();
        match change {
            Change::SetMeter { row, meter, value } => {
                self.take_drawing()?;
                self.let_example_give_way();
                self.edit_chosen(&|_, picture| meter.set(&*display, picture, row, value));
            }
            Change::SetInput { millivolts } => {
                self.take_drawing()?;
                self.let_example_give_way();
                self.edit_chosen_frames(&|_, frame| *frame = display.at_input(millivolts));
            }
            Change::Type(text) => {
                let typed = self.document().setup.spell(&text)?;
                self.take_drawing()?;
                self.let_example_give_way();
                self.edit_chosen_frames(&|_, frame| frame.clone_from(&typed));
            }
            Change::SetGlyph(digit, glyph) => {
                self.take_drawing()?;
                self.edit_chosen_frames(&|_, frame| digit.spell(frame, glyph));
            }
            Change::Write(words) => self.write(&words)?,
            Change::Restyle(style) => self.restyle(style)?,
            Change::InsertField { field, after } => self.insert_field(field, after)?,
            Change::ReadBracesAsFields(are_fields) => self.read_braces_as_fields(are_fields)?,
            Change::SetCharacters(characters) => self.set_characters(&characters)?,
            Change::SetLanguages(languages) => {
                self.state.document.languages = languages;
                self.letter()?;
            }
            Change::SetSample { name, text } => self.set_sample(&name, &text)?,
            Change::Today(today) => self.give_dates(today)?,
            Change::SetZone(zone) => self.state.document.zone = zone,
            Change::SetNight(night) => {
                let had_levels = self.document().varies_levels();
                self.state.document.night = night;
                self.mind_levels(had_levels)?;
            }
            Change::StartClocksAsSamples(do_so) => {
                self.state.document.clocks_start_as_samples = do_so
            }
            Change::SetZones { name, zones } => {
                if let Some(declared) = self.state.document.values.get_mut(&name) {
                    declared.zones = zones;
                }
            }
            Change::SetSources { values, controls } => {
                (self.state.document.values, self.state.document.controls) = (values, controls)
            }
            Change::Follow(followed) => self.followed = followed,
            Change::AddLevel(look) => self.add_level(look)?,
            Change::AddItem(item) => self.add_other_item(item)?,
            Change::SetItem(item) => self.set_item(&item)?,
            Change::Letter(fonts) => {
                self.fonts = fonts;
                self.letter()?;
                self.review_rehearsal();
            }
            Change::ChooseDevice(device) => self.use_setup(self.document().setup_for(device))?,
            Change::Set { key, text } => {
                self.use_setup(self.document().setup.with(&[(key, &text)])?)?
            }
            Change::UseSetup(setup) => self.use_setup(setup)?,
            Change::ChooseController(controller) => {
                self.state.document.setup = self.document().setup.on(controller)
            }
            Change::MovePin { signal, pin } => self.state.document.setup.move_pin(signal, pin)?,
        }
        Ok(())
    }

    fn use_setup(&mut self, setup: Setup) -> Outcome {
        let was = &self.document().setup;
        let is_same_family = setup.device.family == was.device.family;
        let is_same_device = setup.device == was.device;
        self.state.document.change_setup(setup.on(was.controller));
        self.state.selection = None;
        if is_same_family {
            self.select_frame(if is_same_device { self.current() } else { 0 });
        } else {
            self.select_scene(0);
        }
        self.letter()
    }
}
