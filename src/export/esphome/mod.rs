//! A folder that ESPHome builds: the sign as a component, its values as entities, and a board around
//! them. docs/esphome.md is the manual.

mod component;
mod entities;
mod parts;
mod secrets;
mod yaml;

pub use secrets::Secrets;

use super::api::Api;
use super::template::fill;
use super::{ExportError, Format, Output, Source, names};
use crate::document::Document;
use crate::driver::Tables;
use crate::lettering::{self, Fonts};
use crate::parts::Wiring;
use crate::scene::{Content, Cue, Item, Scene, Style, Text};
use crate::wording::unused_name;

/// The oldest that the tests have run.
const ESPHOME_VERSION: &str = "2026.6.0";
/// With `-sign` it must fit a host name of ESPHome's, and a Wi-Fi network's.
const LONGEST_NAME: usize = 24;

pub static FORMAT: Format = Format {
    id: "esphome",
    title: "ESPHome",
    summary: "A ZIP that ESPHome builds, for a sign that is changed from a phone or Home Assistant",
    extension: "zip",
    is_text: false,
    comment: Some("#"),
    has_pins: true,
    is_driver: true,
    takes_values: true,
    needs: Some(|source| Sign::new(source.document).map(|_| None)),
    write: |source| {
        Output::Archive(
            Sign::new(source.document).map(|sign| sign.files(source)).unwrap_or_default(),
        )
    },
    ..Format::PLAIN
};

struct Sign {
    /// With the scene for notifications, and with no zone, since ESPHome keeps the time.
    document: Document,
    zone: Option<String>,
    tables: Tables,
    api: Api,
    wiring: Wiring,
    chip: &'static str,
    /// The name of that scene's text, if the display can show one.
    notification: Option<String>,
    /// Of the board on the network, and of its files.
    name: String,
}

fn host_name(document: &Document) -> String {
    let name = String::from_iter(
        names::identifier(&document.name).replace('_', "-").chars().take(LONGEST_NAME),
    );
    name.trim_end_matches('-').to_owned()
}

fn with_notification(mut document: Document, name: &str) -> Option<(Document, Tables)> {
    let text =
        Text::of_template(&format!("{{{name}:text}}"), Style::fitted(document.setup.device.family));
    let scene = Scene::new(vec![Item::new(Content::Text(text))]);
    document.scenes.push(Scene { cuts_in: Some(Cue::OnChange), ..scene });
    document.set_sample(name, "").ok()?;
    let mut fonts = Fonts::default();
    fonts.add_typesetter(lettering::typeset);
    document.letter(&fonts).ok()?;
    let tables = Tables::new(&document).ok()?;
    Some((document, tables))
}

impl Sign {
    fn new(own: &Document) -> Result<Self, ExportError> {
        let (setup, controller) = (&own.setup, own.setup.controller);
        let chip = controller.esp_chip.ok_or(ExportError::NotForEsphome(controller.a_name))?;
        setup.checked_pins()?;
        let wiring = own.wiring().map_err(crate::driver::TablesError::from)?;
        let plain = Document { zone: None, clocks_start_as_samples: false, ..own.clone() };
        let tables = Tables::new(&plain)?;
        let name =
            unused_name("notification", |name| own.values.get(&name.replace(' ', "_")).is_some())
                .replace(' ', "_");
        let ((document, tables), notification) = match with_notification(plain.clone(), &name) {
            Some(both) => (both, Some(name)),
            None => ((plain, tables), None),
        };
        let api = Api { prefix: "ledwire".to_owned(), ..Api::new(&document, &tables) };
        let zone = own.zone.as_ref().map(|zone| zone.name.clone());
        Ok(Self { name: host_name(own), document, zone, tables, api, wiring, chip, notification })
    }

    /// Its folder, its namespace and its key in the YAML.
    fn component(&self) -> String {
        format!("ledwire_{}", self.name.replace('-', "_"))
    }

    /// Of something that the YAML declares; `what` is an identifier.
    fn id(&self, what: &str) -> String {
        format!("{}_{what}", self.name.replace('-', "_"))
    }

    /// Its range and the document's own level, if the display has a brightness to set.
    fn brightness(&self) -> Option<[u32; 3]> {
        let setup = &self.document.setup;
        let range = self.tables.brightness.clone().or(setup
            .display
            .bus()
            .is_scanned()
            .then_some(0..=100))?;
        let usual = setup.dimmer_settings(100).first().and_then(|(_, level)| level.parse().ok());
        Some([*range.start(), *range.end(), usual.unwrap_or(*range.end())])
    }

    /// The scenes and named frames that can be chosen, each with its scene in the tables.
    fn views(&self) -> impl Iterator<Item = &crate::driver::View> {
        let hidden = self.notification.as_ref().map(|_| self.document.scenes.len() - 1);
        self.tables.views.iter().filter(move |view| Some(view.scene) != hidden)
    }

    fn files(&self, source: Source) -> Vec<(String, String)> {
        let (name, setup) = (&self.name, &self.document.setup);
        let platform = match setup.controller.is_esp32() {
            true => format!("esp32:\n  variant: {}\n  framework:\n    type: esp-idf", self.chip),
            false => "esp8266:\n  board: d1_mini\n  restore_from_flash: true".to_owned(),
        };
        let values = [
            ("NAME", name.clone()),
            ("DISPLAY", setup.device.name.to_owned()),
            ("CONTROLLER", setup.controller.a_name.to_owned()),
            ("ESPHOME_VERSION", ESPHOME_VERSION.to_owned()),
            ("PLATFORM", platform),
            ("OLDEST", "${ all_secrets[all_secrets | min] }".to_owned()),
            ("SECRET", "${secrets".to_owned()),
        ];
        let mut files = vec![
            (format!("{name}.yaml"), fill(include_str!("device.yaml.in"), &values)),
            (format!("{name}-sign.yaml"), self.package()),
        ];
        let folder = format!("components/{}", self.component());
        files.extend(
            self.component_files(source).map(|(file, text)| (format!("{folder}/{file}"), text)),
        );
        files
    }
}
