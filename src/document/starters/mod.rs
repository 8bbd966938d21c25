//! Documents to start from, each a job that people buy a display for.

mod covers;
mod scenes;

use super::Document;
use crate::condition::When;
use crate::controller::Controller;
use crate::device::{self, Family, Setup};
use crate::field::Source;
use crate::frame::Extent;
use crate::lettering::Fonts;
use crate::parts::Choice;
use crate::scene::Scene;

#[derive(Debug, PartialEq)]
pub struct Starter {
    pub title: &'static str,
    /// The id of the display that it suits best. Naming the device itself would bring it into the page's first download.
    device: &'static str,
    settings: &'static [(&'static str, &'static str)],
    kind: Kind,
}

#[derive(Debug, PartialEq)]
enum Kind {
    Blank,
    ShopSign,
    OpeningHours,
    Faces,
    Clock,
    Meter,
    Thermometer,
    Scoreboard,
    Queue,
    Battery,
}

pub static STARTERS: [Starter; 10] = [
    Starter { title: "Blank", device: "p10", settings: &[], kind: Kind::Blank },
    Starter {
        title: "Shop sign",
        device: "p10",
        settings: &[("panels", "2x1")],
        kind: Kind::ShopSign,
    },
    Starter {
        title: "Opening hours",
        device: "p10",
        settings: &[("panels", "2x1")],
        kind: Kind::OpeningHours,
    },
    Starter { title: "Faces", device: "max7219", settings: &[("modules", "1")], kind: Kind::Faces },
    Starter { title: "Thermometer", device: "p10", settings: &[], kind: Kind::Thermometer },
    Starter { title: "Clock", device: "tm1637", settings: &[], kind: Kind::Clock },
    Starter { title: "Meter", device: "ht16k33-bar24", settings: &[], kind: Kind::Meter },
    Starter { title: "Scoreboard", device: "p10", settings: &[], kind: Kind::Scoreboard },
    Starter { title: "Queue number", device: "tm1637", settings: &[], kind: Kind::Queue },
    Starter { title: "Battery gauge", device: "p10", settings: &[], kind: Kind::Battery },
];

impl Starter {
    /// `chosen` is a display that the user has picked, which is kept if it can show this.
    pub fn document(&self, chosen: Option<&Setup>, fonts: &Fonts) -> Option<Document> {
        const PROGRAM: &str = "program";
        const SCORE: &str = "buttons keep=on";
        const TICKET: &str = "buttons low=1 high=999 wrap=on keep=on";
        let setup = chosen.filter(|chosen| self.suits(chosen)).cloned().or_else(|| self.setup())?;
        // Each value has a name, a sample and a source.
        let (scenes, values): (_, &[[&str; 3]]) = match self.kind {
            Kind::Blank => return Some(Document::blank(setup)),
            Kind::ShopSign => (scenes::shop_sign(&setup), &[]),
            Kind::OpeningHours => (scenes::opening_hours(&setup), &[["now", "10:30", PROGRAM]]),
            Kind::Faces => (vec![Scene::of_frames(scenes::faces(setup.extent()))], &[]),
            Kind::Clock => (scenes::clock(&setup), &[["now", "12:30", "ds3231"]]),
            Kind::Meter => (scenes::meter(&setup)?, &[["level", "60", PROGRAM]]),
            Kind::Thermometer => (scenes::thermometer(&setup), &[["temp", "23.5", "ds18b20"]]),
            Kind::Scoreboard => {
                (scenes::scoreboard(&setup), &[["home", "0", SCORE], ["away", "0", SCORE]])
            }
            Kind::Queue => (scenes::queue(&setup), &[["number", "1", TICKET]]),
            Kind::Battery => (scenes::battery(&setup)?, &[["volts", "12.4", "battery"]]),
        };
        let mut document =
            Document { name: self.title.to_owned(), ..Document::of_scenes(setup, scenes) };
        for [name, sample, source] in values {
            let source = if document.setup.can_be_driven() { source } else { PROGRAM };
            document.set_source(Some(name), Source(source.to_string()));
            document.set_sample(name, sample).ok()?;
        }
        document.letter(fonts).ok()?;
        if self.kind == Kind::OpeningHours {
            give_hours(&mut document)?;
        }
        Some(document)
    }

    fn setup(&self) -> Option<Setup> {
        Setup::new(device::find(self.device).ok()?).with(self.settings).ok()
    }

    /// As [`Self::document`], for a controller that the user may have picked too.
    pub fn on(
        &self,
        controller: &'static Controller,
        chosen: Option<&Setup>,
        fonts: &Fonts,
    ) -> Option<Document> {
        let mut document = self.document(chosen, fonts)?;
        document.setup = document.setup.on(controller);
        if self.kind == Kind::Scoreboard {
            share_reset(&mut document);
        }
        Some(document)
    }

    fn suits(&self, setup: &Setup) -> bool {
        let family = setup.device.family;
        let Extent { width, height, .. } = setup.extent();
        match self.kind {
            Kind::Blank => true,
            Kind::ShopSign => family == Family::Matrix && height >= 8 && width >= 2 * height,
            Kind::OpeningHours => family == Family::Matrix && height >= 7 && width >= 32,
            Kind::Faces => family == Family::Matrix && width.min(height) >= 8,
            Kind::Scoreboard => family == Family::Matrix && height >= 7 && width >= 32,
            Kind::Battery => family == Family::Matrix && height >= 16 && width >= 32,
            Kind::Thermometer | Kind::Clock | Kind::Queue if family == Family::Matrix => {
                height >= 7 && width >= 24
            }
            Kind::Thermometer => false,
            Kind::Clock | Kind::Queue => family == Family::Digits,
            Kind::Meter => family == Family::Bar,
        }
    }
}

fn give_hours(document: &mut Document) -> Option<()> {
    document.scenes[0].when = When::parse("now in \"Mo-Fr 09:00-18:00; Sa 09:00-13:00\"").ok()?;
    document.scenes[1].when = When::parse("otherwise").ok()?;
    if !document.setup.dimmer_settings(0).is_empty() {
        document.night.when = When::parse("now in \"22:00-06:00\"").ok()?;
        document.send_levels_as_needed();
    }
    document.declare_values();
    Some(())
}

/// One button resets both scores.
fn share_reset(document: &mut Document) -> Option<()> {
    document.settle_pins();
    let [home, away] =
        ["home", "away"].map(|name| Choice::read(&document.values.get(name)?.source).ok());
    let mut away = away?;
    away.set("reset", home?.text("reset")).ok()?;
    document.set_source(Some("away"), away.source());
    Some(())
}

/// The starting point as a pharmacy would fill it in, with its temperature.
#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
pub fn pharmacy() -> Document {
    let starter = STARTERS.iter().find(|starter| starter.kind == Kind::OpeningHours).unwrap();
    let mut document = starter.document(None, &Fonts::default()).unwrap();
    document.name = "pharmacy".to_owned();
    document.zone = crate::calendar::Zone::named("Europe/Paris").ok();
    document.scenes[0].when =
        When::parse("now in \"Mo-Fr 08:30-12:00,13:00-18:00; Sa 20:00-02:00; Dec 25 off\"")
            .unwrap();
    document.scenes.extend(scenes::thermometer(&document.setup));
    document.set_sample("now", "2027-03-05T10:30").unwrap();
    document.set_sample("temp", "23.5").unwrap();
    document.letter(&Fonts::default()).unwrap();
    document
}
