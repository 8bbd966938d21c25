//! The MicroPython class that plays the scenes, with its tables and run time.

use std::ops::RangeInclusive;

use super::bus::BusCode;
use super::escaped;
use super::run_time::RunTime;
use crate::document::Document;
use crate::document::mark::END_OF_DATA;
use crate::driver::Tables;
use crate::export::api::{Api, DATE_MEANING, Setter};
use crate::export::script::Script;
use crate::export::source_code::{ByteLines, indented};
use crate::export::{ExportError, Listing, Literals};
use crate::field::Kind;
use crate::wire::Bus;

const BYTES: ByteLines = ByteLines {
    indent: "    ",
    comment: "#",
    spell: |bytes, _| escaped(bytes),
    literals: Literals::Hex,
    per_line: 16,
};

pub struct Class {
    pub tables: Tables,
    /// `None` for a display that is scanned.
    pub script: Option<Script>,
    /// The run time, and then the class.
    pub code: String,
    api: Api,
    bus: BusCode,
}

impl Class {
    /// `None` for a display with no digital pins.
    pub fn new(document: &Document) -> Option<Result<Self, ExportError>> {
        let too_slow_for = |panel| Some(Err(ExportError::TooFastForMicroPython(panel)));
        match document.setup.display.bus() {
            Bus::Hub75(_) => return too_slow_for("a HUB75 panel"),
            Bus::Hub12(bus) if bus.data_signals().len() > 1 => {
                return too_slow_for("several lines of data");
            }
            _ => {}
        }
        let bus = BusCode::new(&document.setup)?;
        Some(Tables::new(document).map_err(ExportError::from).map(|tables| {
            let api = Api::new(document, &tables);
            let is_scanned = matches!(document.setup.display.bus(), Bus::Hub12(_));
            let script = (!is_scanned).then(|| Script::new(&tables));
            let run_time =
                RunTime { document, tables: &tables, api: &api, script: script.as_ref() };
            let code = run_time.code() + &sign(&run_time, &bus);
            Self { tables, script, code, api, bus }
        }))
    }

    pub fn usage(&self, heap_bytes: usize) -> Vec<String> {
        let calls = |is_timer: bool, indent: &'static str| {
            let setters =
                self.api.setters.iter().filter(move |setter| setter.is_timer() == is_timer);
            setters.flat_map(move |setter| {
                let name = format!("{indent}sign.set_{}", setter.name);
                let of_date = setter.date_example().map(|date| format!("{name}_date({date})"));
                [format!("{name}({})", setter.example())].into_iter().chain(of_date)
            })
        };
        let remark =
            self.bus.fixed_pin.as_ref().map(|pin| format!("  # {pin}")).unwrap_or_default();
        let mut lines = vec![
            format!("  sign = Sign({}){remark}", self.bus.arguments),
            "  sign.begin()".to_owned(),
        ];
        lines.extend(calls(true, "  "));
        lines.extend(self.api.views.last().map(|(name, _)| format!("  sign.show(Sign.{name})")));
        lines.push("  while True:".to_owned());
        lines.extend(calls(false, "      "));
        lines.extend(["      sign.update()".to_owned(), String::new()]);
        lines.push(format!("Importing this takes about {} KB of heap.", heap_bytes.div_ceil(1024)));
        lines.extend([
            "If the board has less, compile it with mpy-cross.".to_owned(),
            String::new(),
        ]);
        lines
    }

    pub fn write(&self, listing: &mut Listing) {
        listing.line("_HEADER = (");
        BYTES.bytes(&self.tables.header, listing);
        listing.lines([")", "_BODY = ("]);
        BYTES.body(&self.tables, listing);
        listing.lines([")", &format!("#{END_OF_DATA}"), ""]);
        if let Some(script) = &self.script {
            listing.lines([
                "# Each transfer: its select, 1 if its bytes are the frame's, its length in bits, and if not, its bytes.",
                "_SCRIPT = (",
            ]);
            listing.lines(script.lines(BYTES).lines().chain([")", ""]));
        }
        listing.lines(self.code.lines());
    }
}

fn sign(&RunTime { tables, api, script, .. }: &RunTime, bus: &BusCode) -> String {
    let views = api.views.iter().map(|(name, scene)| format!("    {name} = {scene}\n"));
    let views: String = views.collect();
    let range = tables.brightness.clone().or(script.is_none().then_some(0..=100));
    let brightness = range.map(|range| brightness(&api.brightness, range));
    let setters = api.setters.iter().map(setter).chain(brightness);
    let setters = setters.map(|method| format!("\n{}\n", indented(&method, 4)));
    let parent = if script.is_some() { "_Sent" } else { "_Player" };
    let gap = if views.is_empty() { "" } else { "\n" };
    format!(
        "class Sign({parent}):\n{views}{gap}{}{}",
        bus.methods(tables),
        setters.collect::<String>()
    )
}

fn brightness(name: &str, range: RangeInclusive<u32>) -> String {
    let (least, most) = range.into_inner();
    let offset = if least > 0 { format!(" - {least}") } else { String::new() };
    format!(
        "# From {least} to {most}.\ndef set_{name}(self, level: int) -> None:\n    self._set_brightness(min({most}, max({least}, int(level))){offset})"
    )
}

fn setter(setter: &Setter) -> String {
    let Setter { name, index, kind, .. } = setter;
    let takes = if *kind == Kind::Text { "str" } else { "\"float|None\"" };
    let (meaning, call) = match (kind, setter.scale()) {
        (Kind::Text, _) => ("any text", format!("_set_text(self, {index}, str(value))")),
        (Kind::Number { .. }, None) => {
            ("a number; None shows as dashes", format!("_set_number(self, {index}, value)"))
        }
        (_, Some(scale)) => (
            "a number; None or NaN shows as dashes",
            format!("_set_number(self, {index}, value, {scale})"),
        ),
        (_, None) => (setter.meaning(), format!("_set_number(self, {index}, value)")),
    };
    let own =
        format!("# Takes {meaning}.\ndef set_{name}(self, value: {takes}) -> None:\n    {call}");
    let of_date = format!(
        "# Takes a date, {DATE_MEANING}.\ndef set_{name}_date(self, year: int, month: int, day: int) -> None:\n    \
         _set_date(self, {index}, year, month, day)"
    );
    if setter.has_date { format!("{own}\n\n{of_date}") } else { own }
}
