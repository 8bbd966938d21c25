//! The functions that a user of C calls, which are the same whoever has the state.

use std::ops::Range;

use super::lines;
use super::runtime::{Runtime, number_literal};
use crate::document::Document;
use crate::driver::{Feature, Tables};
use crate::export::Literals;
use crate::export::api::{Api, DATE_MEANING, Setter, describe_pixels};
use crate::export::script::Script;
use crate::export::source_code::ByteLines;
use crate::export::template::fill;
use crate::field::{Kind, Value};

/// With `_t`, these are types of C's or POSIX's own.
const TAKEN_TYPES: &str = "blkcnt blksize caddr char8 char16 char32 clock clockid daddr dev div \
    double errno error fenv float fpos fsid gid id ino int8 int16 int32 int64 intmax intptr key ldiv \
    lldiv locale loff max_align mbstate mode nlink nullptr off pid pthread ptrdiff quad register sem \
    sig sigset size socklen speed ssize stack time timer uid uint8 uint16 uint32 uint64 uintmax \
    uintptr useconds wchar wint";

pub const DATE_PARAMETERS: &str = "uint16_t year, uint8_t month, uint8_t day";

/// Who has a sign's state.
#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    Driver,
    Caller,
}

pub struct Functions<'a> {
    pub runtime: Runtime<'a>,
    api: &'a Api,
    owner: Owner,
    has_bus: bool,
    values: Vec<(&'static str, String)>,
}

impl<'a> Functions<'a> {
    pub fn new(document: &Document, tables: &'a Tables, api: &'a Api, owner: Owner) -> Self {
        let has_bus = document.setup.has_pins();
        let extras = [
            has_bus.then_some("BUS"),
            (owner == Owner::Caller).then_some("CALLERS_STATE"),
            tables.has(Feature::UnsetClocks).then_some("DASHES"),
        ];
        let extras = extras.into_iter().flatten().collect();
        let script = Script::new(tables);
        let range = |range: &Range<usize>| format!("{}, {}", range.start, range.end);
        let brightness = tables.brightness.clone().unwrap_or(0..=0);
        let upper = api.prefix.to_ascii_uppercase();
        let views =
            api.views.iter().map(|(name, scene)| format!("  {upper}_SHOW_{name} = {scene},"));
        let mut values = vec![
            ("FRAME_BYTES", tables.frame_bytes.to_string()),
            ("FULL_BYTES", tables.full_bytes.to_string()),
            ("VIEWS", lines(views)),
            ("SCENE_COUNT", api.views.last().map_or(0, |(_, scene)| scene + 1).to_string()),
            ("BRIGHTNESS", api.brightness.clone()),
            ("DIMMEST", brightness.start().to_string()),
            ("BRIGHTEST", brightness.end().to_string()),
            ("PIXELS", describe_pixels(document, tables)),
            ("INK_TYPE", format!("uint{}_t", api.ink_bits())),
            ("SCRIPT", script.lines(ByteLines::with_commas("  ", Literals::Hex))),
            ("LONGEST", script.longest.to_string()),
            ("START_UP", range(&script.start_up)),
            ("FRAME", range(&script.frame)),
            ("REFRESH", range(&script.refresh)),
        ];
        values.extend(owner.words(&api.prefix));
        let runtime = Runtime { tables, prefix: &api.prefix, extras };
        Self { runtime, api, owner, has_bus, values }
    }

    pub fn declarations(&self) -> String {
        let declare = |[signature, meaning, _]: [String; 3]| format!("{signature};  // {meaning}");
        self.code(include_str!("declarations.h.in"), lines(self.setters().map(declare)))
    }

    pub fn definitions(&self) -> String {
        let define = |[signature, _, call]: [String; 3]| {
            format!("{signature} {{ {}_{call}; }}", self.api.prefix)
        };
        self.code(include_str!("functions.h.in"), lines(self.setters().map(define)))
    }

    /// `setters` is a template too: names of fields have no `$`.
    fn code(&self, template: &str, setters: String) -> String {
        let setters = fill(&setters, &self.values).trim_end().to_owned();
        let values = [&self.values[..], &[("SETTERS", setters)]].concat();
        fill(&self.runtime.fitted(template), &values).trim_end().to_owned()
    }

    /// Of each: its signature, what it takes, and the run time's call.
    fn setters(&self) -> impl Iterator<Item = [String; 3]> {
        self.api.setters.iter().flat_map(|setter| {
            let name = format!("${{INLINE}}void {}_set_{}", self.api.prefix, setter.name);
            let kind = if setter.kind == Kind::Text { "const char *" } else { "int32_t " };
            let own = [
                format!("{name}(${{FIRST}}{kind}value)"),
                meaning(setter),
                storing(setter, "$SIGN"),
            ];
            let of_date = [
                format!("{name}_date(${{FIRST}}{DATE_PARAMETERS})"),
                DATE_MEANING.to_owned(),
                storing_date(setter, "$SIGN"),
            ];
            [own].into_iter().chain(setter.has_date.then_some(of_date))
        })
    }

    pub fn usage(&self) -> Vec<String> {
        let prefix = &self.api.prefix;
        let mut lines =
            vec![format!("  uint8_t frame[{}_FRAME_BYTES];", prefix.to_ascii_uppercase())];
        let (sign, send) = match self.owner {
            Owner::Driver => ("", "send"),
            Owner::Caller => {
                lines.push(format!("  {} sign;", type_name(prefix)));
                lines.push(format!("  {prefix}_init(&sign);"));
                ("&sign, ", "send, context")
            }
        };
        lines.extend(self.has_bus.then(|| format!("  {prefix}_start_up({sign}{send});")));
        for setter in &self.api.setters {
            let example = match setter.kind {
                Kind::Text => setter.example_in_c(),
                _ => number_literal(setter.number()),
            };
            let name = format!("  {prefix}_set_{}", setter.name);
            lines.push(format!("{name}({sign}{example});"));
            lines.extend(setter.date_example().map(|date| format!("{name}_date({sign}{date});")));
        }
        lines.push(format!("  {prefix}_render({sign}now_ms, frame);"));
        lines.extend(self.has_bus.then(|| format!("  {prefix}_send({sign}frame, {send});")));
        lines.push(String::new());
        lines
    }
}

impl Owner {
    /// Where the templates differ between the two.
    fn words(self, prefix: &str) -> [(&'static str, String); 9] {
        let own = type_name(prefix);
        let either = |driver: &str, caller: &str| {
            if self == Self::Driver { driver } else { caller }.to_owned()
        };
        let sender = format!("{prefix}_sender send");
        [
            ("INLINE", either("static inline ", "")),
            // The sign as a parameter: before others, the same but not to be changed, and alone.
            ("FIRST", either("", &format!("{own} *sign, "))),
            ("READ", either("", &format!("const {own} *sign, "))),
            ("ONLY", either("void", &format!("{own} *sign"))),
            ("SIGN", either(&format!("{prefix}_shared()"), "sign")),
            ("UNUSED", either("", "(void)sign;")),
            ("SENDER", either(&sender, &format!("{sender}, void *context"))),
            ("SEND", either("send", "send, context")),
            ("TYPE", own),
        ]
    }
}

/// A document called Clock cannot have `clock_t`.
fn type_name(prefix: &str) -> String {
    let is_taken = TAKEN_TYPES.split(' ').any(|taken| taken == prefix);
    format!("{prefix}{}_t", if is_taken { "_sign" } else { "" })
}

fn meaning(setter: &Setter) -> String {
    match setter.scale() {
        Some(_) => format!("scaled: 125 is {}", setter.kind.spell(&Value::Number(125))),
        None => setter.meaning().to_owned(),
    }
}

/// The run time's call that gives `value` to `sign`, less its prefix.
pub fn storing(setter: &Setter, sign: &str) -> String {
    let what = match setter.kind {
        Kind::Number { .. } => "number",
        Kind::Clock | Kind::Countdown => "seconds",
        Kind::Text => "text",
    };
    format!("store_{what}({sign}, {}, value)", setter.index)
}

pub fn storing_date(clock: &Setter, sign: &str) -> String {
    format!("store_date({sign}, {}, year, month, day)", clock.index)
}
