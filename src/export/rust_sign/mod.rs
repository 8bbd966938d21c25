//! The `Sign` that both Rust drivers have: its values, views, drawing and tables.

mod sending;

pub use sending::Sending;

use super::api::{Api, DATE_MEANING, Setter, describe_pixels};
use super::rust_bus::Caller;
use super::rust_code::{list, written};
use super::source_code::indented;
use super::tables::comma_separated;
use super::{Listing, Literals};
use crate::device::Family;
use crate::document::Document;
use crate::driver::{Feature, Tables};
use crate::field::{Kind, Value};

pub struct Sign<'a> {
    pub document: &'a Document,
    pub tables: &'a Tables,
    pub api: Api,
}

impl<'a> Sign<'a> {
    pub fn new(document: &'a Document, tables: &'a Tables) -> Self {
        Self { document, tables, api: Api::new(document, tables) }
    }

    /// For an example: each setter with its sample.
    pub fn setter_calls(&self) -> Vec<String> {
        let calls = |setter: &Setter| {
            let name = &setter.name;
            let own = match (setter.kind, setter.number()) {
                // clippy refuses a sum with a term such as `0 * 60`.
                (Kind::Clock, seconds) => {
                    format!(
                        "sign.set_{name}({seconds}); // {}",
                        Kind::Clock.spell(&Value::Number(seconds))
                    )
                }
                _ => format!("sign.set_{name}({});", setter.example()),
            };
            let of_date =
                setter.date_example().map(|date| format!("sign.set_{name}_date({date});"));
            [own].into_iter().chain(of_date)
        };
        self.api.setters.iter().flat_map(calls).collect()
    }

    /// The struct and its methods. It needs `runtime` and the [`Self::tables`] in scope.
    pub fn source(&self, caller: Caller) -> String {
        let Self { document, tables, api } = self;
        let scan_brightness = document.setup.display.bus().scan_brightness();
        let flags = [
            ("VIEWS", !api.views.is_empty()),
            ("PIXELS", tables.has_pixels()),
            ("PLAY", caller == Caller::Player || !api.views.is_empty() || tables.has_pixels()),
            ("DIMMER", tables.brightness.is_some() && scan_brightness.is_none()),
            ("SCAN", scan_brightness.is_some()),
            ("SCAN_LEVELS", tables.has(Feature::ScanLevels)),
            ("CLOCKS", tables.has(Feature::Clocks)),
            ("TIME", tables.has(Feature::Time)),
            ("COLORS", api.is_rgb),
            ("OWN_BUS", caller != Caller::Player),
        ];
        let views = api
            .views
            .iter()
            .map(|(name, scene)| format!("    pub const {name}: View = View({scene});"));
        let setters: Vec<_> = api.setters.iter().map(setter).collect();
        let (least, most) = tables.brightness.clone().unwrap_or(0..=0).into_inner();
        let from_dimmest = match (least, most) {
            (0, 255) => "level".to_owned(),
            (0, _) => format!("level.min({most})"),
            _ => format!("level.clamp({least}, {most}) - {least}"),
        };
        let handing_back = if api.views.is_empty() { "`play`" } else { "`show` or `play`" };
        let bus = if caller == Caller::Player { "player" } else { "bus" };
        let mut fields =
            Vec::from([bus, "runtime", "frame", "shown_ms: (0, 0)"].map(str::to_owned));
        fields.extend(tables.has_pixels().then(|| "is_drawing: false".to_owned()));
        fields.push(match scan_brightness {
            Some(percent) => format!("brightness_percent: {percent}"),
            None => "refreshed_ms: None".to_owned(),
        });
        fields
            .extend(tables.has(Feature::ScanLevels).then(|| "is_brightness_set: false".to_owned()));
        let values = [
            ("BUS", bus.to_owned()),
            ("NEW", list(8, "Self { ", &fields, " }")),
            ("VIEWS", views.collect::<Vec<_>>().join("\n")),
            ("NUMBER_COUNT", tables.numbers.len().to_string()),
            ("TEXT_COUNT", tables.spelt_texts.len().to_string()),
            ("FRAME_BYTES", tables.frame_bytes.to_string()),
            ("FULL_BYTES", tables.full_bytes.to_string()),
            ("SETTERS", indented(&setters.join("\n\n"), 4)),
            ("BRIGHTNESS", api.brightness.clone()),
            ("DIMMEST", least.to_string()),
            ("BRIGHTEST", most.to_string()),
            ("FROM_DIMMEST", from_dimmest),
            ("HANDING_BACK", handing_back.to_owned()),
            ("PIXELS", describe_pixels(document, tables)),
            ("INK_BITS", api.ink_bits().to_string()),
            ("DRAW", if api.is_rgb { "draw_color" } else { "draw_pixel" }.to_owned()),
        ];
        written(include_str!("sign.rs.in"), &flags, &values)
    }

    /// The module that makes a matrix an embedded-graphics `DrawTarget`, through that `library`.
    pub fn graphics(&self, library: &str) -> Option<String> {
        let extent = self.document.setup.extent();
        let (color, ink) = match extent.channels {
            1 => ("BinaryColor", "color.is_on().into()"),
            2 => ("Rgb888", "u8::from(color.r() > 127) + 2 * u8::from(color.g() > 127)"),
            _ => ("Rgb888", "color.into_storage()"),
        };
        let size = format!("{}, {}", extent.width, extent.height);
        let values = [
            ("COLOR", color.into()),
            ("INK", ink.into()),
            ("SIZE", size),
            ("LIBRARY", library.into()),
        ];
        let is_matrix = self.document.setup.device.family == Family::Matrix;
        is_matrix.then(|| written(include_str!("graphics.rs.in"), &[], &values))
    }

    /// The importer knows the two arrays by the endings of their names.
    pub fn tables(&self, arrays: Arrays, listing: &mut Listing) {
        let Tables { header, body, sections, .. } = self.tables;
        arrays.write("SIGN_HEADER", header, &[(0, String::new())], listing);
        arrays.write("SIGN_BODY", body, sections, listing);
    }
}

/// How a format declares its arrays of bytes.
#[derive(Clone, Copy)]
pub struct Arrays {
    /// All that comes before an array's name.
    pub opening: &'static str,
    /// Of its bytes.
    pub indent: &'static str,
    pub literals: Literals,
}

impl Arrays {
    /// Each section has its start and its heading, which follows its first line.
    fn write(self, name: &str, bytes: &[u8], sections: &[(usize, String)], listing: &mut Listing) {
        let Self { opening, indent, literals } = self;
        let each = 2 * literals.bytes_a_line();
        listing.lines(format!("{opening} {name}: [u8; {}] = [", bytes.len()).lines());
        let ends = sections.iter().skip(1).map(|(start, _)| *start).chain([bytes.len()]);
        for ((start, heading), end) in sections.iter().cloned().zip(ends) {
            let bytes = bytes[start..end].to_vec();
            listing.each(bytes.len().div_ceil(each), move |line| {
                let row = &bytes[line * each..bytes.len().min((line + 1) * each)];
                match comma_separated(row, literals) {
                    row if line > 0 || heading.is_empty() => format!("{indent}{row}"),
                    row => format!("{indent}{row} // {heading}"),
                }
            });
        }
        listing.line(format!("{}];", &indent[4..]));
    }
}

fn setter(setter: &Setter) -> String {
    let Setter { name, index, kind, .. } = setter;
    let function = |comment: &str, signature: String, body: String| {
        format!("/// Takes {comment}.\npub fn {signature} {{\n    {body}\n}}")
    };
    let whole = format!("self.runtime.set_number({index}, Some(value));");
    match (kind, setter.scale()) {
        (Kind::Text, _) => function(
            "any text, which is copied",
            format!("set_{name}(&mut self, value: &str)"),
            format!("self.runtime.set_text({index}, value);"),
        ),
        (_, None) => {
            let own =
                function(setter.meaning(), format!("set_{name}(&mut self, value: i32)"), whole);
            let of_date = function(
                &format!("a date, {DATE_MEANING}"),
                format!("set_{name}_date(&mut self, year: i32, month: i32, day: i32)"),
                format!("self.runtime.set_date({index}, year, month, day);"),
            );
            if setter.has_date { format!("{own}\n\n{of_date}") } else { own }
        }
        (_, Some(scale)) => {
            let rounded = function(
                "a number, which is rounded; NaN shows as dashes",
                format!("set_{name}(&mut self, value: f32)"),
                format!("self.runtime.set_rounded({index}, value * {scale}.0);"),
            );
            let meaning = format!("the exact value: 125 is {}", kind.spell(&Value::Number(125)));
            // No field's own setter has this beginning.
            let exact = function(&meaning, format!("scaled_{name}(&mut self, value: i32)"), whole);
            format!("{rounded}\n\n{exact}")
        }
    }
}
