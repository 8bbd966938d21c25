//! A sign with its parts wired to it, as tests/emulator/parts models them.

use ledwire_runtime::schema::part_kind;
use serde_json::{Value as Json, json};

use super::deciding::{seen, send_samples};
use super::rig::{Rig, compile_source, exported};
use super::saving::{boards_with_a_store, rig_for, save};
use crate::document::Document;
use crate::field::Value;
use crate::frame::Picture;
use crate::parts::Part;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Way {
    Sketch,
    SavedOnUno,
    SavedOnPico,
}

pub const WAYS: [Way; 3] = [Way::Sketch, Way::SavedOnUno, Way::SavedOnPico];

pub struct Instrument {
    pub rig: Rig,
    pub way: Way,
    /// Its samples are what it is expected to show.
    pub sign: Document,
    parts: Vec<Part>,
}

impl Instrument {
    /// It has just been switched on.
    pub fn new(sign: &Document, way: Way) -> Self {
        let controller = boards_with_a_store()[usize::from(way == Way::SavedOnPico)];
        let sign = Document { setup: sign.setup.on(controller), ..sign.clone() };
        if way == Way::Sketch {
            return Self::of_sketch(&sign, &exported("arduino", &sign));
        }
        let mut rig = rig_for(&sign);
        save(&mut rig, &sign);
        Self::wired(rig, &sign, way)
    }

    pub fn of_sketch(sign: &Document, source: &str) -> Self {
        let image = compile_source(source);
        Self::wired(Rig::new(image.to_str().unwrap(), &sign.setup, 115_200), sign, Way::Sketch)
    }

    pub fn wired(mut rig: Rig, sign: &Document, way: Way) -> Self {
        let mut parts = sign.wiring().unwrap().parts;
        let all = parts.clone();
        parts.retain(|part| all.iter().find(|first| first.pins == part.pins) == Some(part));
        let model = |part: &Part| match part.kind() {
            part_kind::BUTTON => "button",
            part_kind::ANALOG => "voltage",
            _ => part.choice.kind.id,
        };
        let models = parts.iter().map(|part| json!({"kind": model(part), "pins": part.pins}));
        rig.ask("wire", Vec::from_iter(models));
        Self { rig, way, sign: sign.clone(), parts }
    }

    /// `part` is a value's name or a control's kind, and for a button also its key, as in `score.up`.
    pub fn tell(&mut self, part: &str, method: &str, arguments: Json) -> Json {
        let is_it = |own: &Part| {
            [own.name().to_owned(), format!("{}.{}", own.name(), own.setting.key)]
                .contains(&part.to_owned())
        };
        let mut call = vec![self.parts.iter().position(is_it).unwrap().into(), method.into()];
        call.extend(arguments.as_array().unwrap().clone());
        self.rig.ask("part", call)
    }

    pub fn press(&mut self, button: &str, times: u32) {
        self.tell(button, "press", json!([40, times]));
        self.rig.run_alone(80 * times);
    }

    /// `--` stands for dashes.
    pub fn picture_with(&mut self, name: &str, text: &str) -> Picture {
        match text {
            "--" => self.sign.set_samples(&[(name.to_owned(), Value::Unknown)]),
            _ => self.sign.set_sample(name, text).unwrap(),
        }
        self.sign.scenes[0].compose(&self.sign.setup, 0).picture.cropped(self.sign.setup.extent())
    }

    /// Returns all else that has shown meanwhile.
    #[track_caller]
    pub fn shows_within(&mut self, ms: u32, name: &str, text: &str) -> Vec<Picture> {
        let (wanted, before) = (self.picture_with(name, text), self.rig.shown.len());
        let end_ms = self.rig.now_ms + f64::from(ms);
        while self.rig.shown.last() != Some(&wanted) {
            let (way, shown) = (self.way, self.rig.shown.last());
            assert!(
                self.rig.now_ms < end_ms,
                "{way:?} has {shown:?} for {name}={text}: {wanted:?}"
            );
            self.rig.run_alone(19);
        }
        self.rig.shown[before..].iter().filter(|shown| **shown != wanted).cloned().collect()
    }

    /// It goes from what it shows now to this, with nothing between.
    #[track_caller]
    pub fn turns_to(&mut self, ms: u32, name: &str, text: &str) {
        let before = self.rig.shown.last().cloned();
        let others = self.shows_within(ms, name, text);
        let ends = [before.as_ref(), self.rig.shown.last()].map(Option::unwrap);
        // A frame may be seen while only some of its transfers have come.
        let is_of_ends = |other: &Picture| {
            other.extent().leds().all(|led| ends.iter().any(|end| end.ink(led) == other.ink(led)))
        };
        assert!(others.iter().all(is_of_ends), "{:?}: {others:?}", self.way);
    }

    #[track_caller]
    pub fn stays_at(&mut self, ms: u32, name: &str, text: &str) {
        let wanted = self.picture_with(name, text);
        assert_eq!(seen(&mut self.rig, ms), [wanted], "{:?}", self.way);
    }

    /// As a host does, to a board that plays.
    pub fn is_given(&mut self, name: &str, text: &str) {
        self.sign.set_sample(name, text).unwrap();
        send_samples(&mut self.rig, &self.sign);
    }
}
