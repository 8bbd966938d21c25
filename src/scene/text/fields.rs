//! A text with fields. It shows as one of the plain texts that filling them in gives.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Lettered, Scroll, Style, Text};
use crate::calendar::{DateLanguage, ENGLISH, Time};
use crate::device::Setup;
use crate::field::{Field, Kind, Part, Template, TemplateError, Value, Values};
use crate::frame::{Area, Ink, Picture};
use crate::lettering::{self, Kit, Order, Strip, is_plain};
use crate::limits::MAX_FIELD_GLYPHS;
use crate::wording;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fields {
    /// Those of the document's values that it was last filled with. Only the document changes them.
    shown: Values,
    /// What its text fields may be given, besides ASCII and their samples' characters.
    pub characters: String,
    /// And these, of the document's languages. The font may lack some.
    pub language_letters: String,
    /// The one that it names days and months in.
    pub language: DateLanguage,
    filled: Result<Filled, TemplateError>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Filled {
    template: Template,
    with_samples: Text,
    with_dashes: Text,
    /// With zeros and empty texts.
    shortest: Text,
    /// The same with its longest names, if it has any.
    with_long_names: Option<Text>,
}

impl Text {
    /// Its braces are fields.
    pub fn of_template(words: &str, style: Style) -> Self {
        let mut text = Self::new(words, style);
        text.read_fields("");
        text
    }

    /// `None` where braces are only braces.
    pub fn fields(&self) -> Option<&Fields> {
        self.fields.as_deref()
    }

    /// `None` too while its braces make no sense; it then shows them.
    pub fn template(&self) -> Option<&Template> {
        Some(&self.filled()?.template)
    }

    fn filled(&self) -> Option<&Filled> {
        self.fields()?.filled.as_ref().ok()
    }

    /// With zeros and empty texts.
    pub(super) fn shortest(&self) -> Option<&Self> {
        Some(&self.filled()?.shortest)
    }

    /// While its braces make no sense, the names that it had before. Their values stay declared, so
    /// that nothing is lost between two keystrokes.
    pub fn held_names(&self) -> impl Iterator<Item = &str> {
        let broken = self.fields().filter(|fields| fields.filled.is_err());
        broken.into_iter().flat_map(|fields| fields.shown.iter()).map(|(name, _)| name)
    }

    /// Reads its braces as fields from now on.
    pub fn read_fields(&mut self, characters: &str) {
        let shown = self.fields().map(|fields| fields.shown.clone());
        self.fill_with(shown.unwrap_or_default(), characters);
    }

    /// Fills its fields, if it has any, with the samples of these values.
    pub fn show(&mut self, values: Values) {
        if let Some(fields) = self.fields.clone().filter(|fields| fields.shown != values) {
            self.fill_with(values, &fields.characters);
        }
    }

    fn language_letters(&self) -> &str {
        self.fields().map_or("", |fields| &fields.language_letters)
    }

    /// Only a text field takes them.
    pub fn set_language_letters(&mut self, letters: &str) {
        let has_text_field = self.template().is_some_and(Template::has_text_field);
        let letters = if has_text_field { letters } else { "" };
        if letters != self.language_letters()
            && let Some(fields) = &mut self.fields
        {
            letters.clone_into(&mut Arc::make_mut(fields).language_letters);
            if !self.has_its_kit() {
                self.set_letters(Arc::default());
            }
        }
    }

    fn language(&self) -> DateLanguage {
        self.fields().map_or(ENGLISH, |fields| fields.language)
    }

    /// Only a text with the names of days or months takes it.
    pub fn set_language(&mut self, language: DateLanguage) {
        let language =
            if self.template().is_some_and(Template::has_names) { language } else { ENGLISH };
        if language != self.language()
            && let Some(fields) = &mut self.fields
        {
            Arc::make_mut(fields).language = language;
            self.set_letters(Arc::default());
        }
    }

    /// The letters are kept if they will still do.
    fn fill_with(&mut self, values: Values, characters: &str) {
        let before = self.kit_order().map(|order| order.characters);
        self.fill(values, characters);
        if self.kit_order().map(|order| order.characters) != before {
            self.set_letters(Arc::default());
        }
    }

    pub(super) fn sample(&self, field: &Field) -> Value {
        self.fields().map_or_else(|| field.shortest(), |fields| fields.shown.sample(field))
    }

    /// Whether its letters, if it has fields, are a kit with all that those need.
    pub fn has_its_kit(&self) -> bool {
        match (self.kit_order(), &self.lettered.kit) {
            (Some(order), Some(kit)) => {
                kit.words.len() == order.words.len() && kit.glyphs.keys().eq(&order.characters)
            }
            (order, kit) => order.is_none() && kit.is_none(),
        }
    }

    pub fn drop_fields(&mut self) {
        if self.fields.take().is_some() {
            self.set_letters(Arc::default());
        }
    }

    /// After a change to anything that the plain texts are made from.
    pub(super) fn refill(&mut self) {
        if let Some(fields) = self.fields.clone() {
            return self.fill(fields.shown.clone(), &fields.characters);
        }
        self.layers = self.split();
    }

    fn fill(&mut self, shown: Values, characters: &str) {
        let language = self.language();
        let filled = Template::parse(&self.words).map(|template| {
            let template = template.in_language(language);
            let longest = |field: &Field| Some(self.with_longest_name(&template, field));
            let mut with_samples = self.plain(&template, &|field| Some(shown.sample(field)));
            let mut with_dashes = self.plain(&template, &|_| None);
            if self.style.scroll == Scroll::Auto {
                with_dashes.style.scroll = Scroll::None;
            }
            if let Some((field, zones)) = self.zones_among(&template, &shown)
                && let Value::Number(sample) = shown.sample(field)
                && let Some(&(_, ink)) = zones.iter().rfind(|&&(from, _)| from <= sample)
            {
                (with_samples.style.ink, with_dashes.style.ink) = (ink, ink);
            }
            Filled {
                with_samples,
                with_dashes,
                shortest: self.plain(&template, &|field| Some(field.shortest())),
                with_long_names: template.has_names().then(|| self.plain(&template, &longest)),
                template,
            }
        });
        let language_letters = self.language_letters().to_owned();
        let characters = characters.to_owned();
        self.fields =
            Some(Arc::new(Fields { shown, characters, language_letters, language, filled }));
        self.layers = self.split();
    }

    /// If it takes its colour from zones: the first of its fields that has some, and where each starts.
    pub fn zones(&self) -> Option<(&Field, Vec<(i32, Ink)>)> {
        self.zones_among(self.template()?, &self.fields()?.shown)
    }

    fn zones_among<'a>(
        &self,
        template: &'a Template,
        values: &Values,
    ) -> Option<(&'a Field, Vec<(i32, Ink)>)> {
        template.fields().filter(|_| self.style.takes_zones).find_map(|field| {
            let zones = values.get(&field.name)?.scaled_zones();
            (!zones.is_empty()).then_some((field, zones))
        })
    }

    /// A value at which a date's field is at its widest. Any other field gets its shortest.
    fn with_longest_name(&self, template: &Template, field: &Field) -> Value {
        let mut parts = self.in_order_seen(template).into_iter().flatten();
        let own = parts.find(|(_, part)| matches!(part, Part::Field(own) if own == field));
        let width = |value: &Value| {
            let index = field.as_name()?.index(Some(value))? + own?.0;
            let set = self.lettered.kit.as_ref().and_then(|kit| kit.words.get(index));
            Some(
                set.map_or(field.show(Some(value)).chars().count() as isize, |strip| strip.advance),
            )
        };
        // From 20 January 2088, these fall in every month, on every weekday and in both halves of a day.
        let times = (0..12)
            .map(|index| Time { day: 68_685 + 31 * index, seconds: 36_000 + 43_200 * (index % 2) });
        let widest = times.map(Value::Time).max_by_key(width);
        widest.filter(|_| field.kind == Kind::Clock).unwrap_or_else(|| field.shortest())
    }

    fn plain(&self, template: &Template, value: &dyn Fn(&Field) -> Option<Value>) -> Self {
        let Lettered { kit, missing, is_right_to_left, room, .. } = &*self.lettered;
        let banner = kit.as_ref().and_then(|kit| self.banner(kit, template, value));
        let words = template.fill(value);
        let lettered = banner.map(|banner| Lettered {
            banner,
            words: Vec::new(),
            kit: None,
            missing: missing.iter().filter(|&letter| words.contains(letter)).cloned().collect(),
            is_right_to_left: *is_right_to_left,
            room: room.clone(),
        });
        let text = Self::new(&words, self.style.clone());
        Self { lettered: Arc::new(lettered.unwrap_or_default()), ..text }
    }

    fn banner(
        &self,
        kit: &Kit,
        template: &Template,
        value: &dyn Fn(&Field) -> Option<Value>,
    ) -> Option<Picture> {
        let mut lines = Vec::new();
        for line in self.in_order_seen(template) {
            let mut strips: Vec<&Strip> = Vec::new();
            for (words_before, part) in line {
                match part {
                    Part::Words(_) => strips.push(kit.words.get(words_before)?),
                    Part::Field(field)
                        if let Some(index) =
                            field.as_name().and_then(|name| name.index(value(field).as_ref())) =>
                    {
                        strips.push(kit.words.get(words_before + index)?)
                    }
                    Part::Field(field) => {
                        let shown = field.show(value(field).as_ref());
                        strips.extend(shown.chars().filter_map(|character| kit.glyph(character)));
                    }
                }
            }
            lines.push(strips);
        }
        kit.banner(&lines, self.style.align).ok()
    }

    /// Each line's parts from left to right, with how many stretches of words, and names, come before each in the kit.
    pub fn in_order_seen<'a>(&self, template: &'a Template) -> Vec<Vec<(usize, &'a Part)>> {
        let mut words_before = 0;
        let mut lines = Vec::new();
        for line in &template.lines {
            let mut parts = Vec::new();
            for part in line {
                parts.push((words_before, part));
                words_before += part.words().len();
            }
            if self.lettered.is_right_to_left {
                parts.reverse();
            }
            lines.push(parts);
        }
        lines
    }

    /// All that its fields could ever need set.
    pub fn kit_order(&self) -> Option<Order<'_>> {
        let template = self.template()?;
        let mut characters = self.own_characters();
        characters.extend(self.language_letters().chars());
        Some(Order { words: template.words().collect(), characters })
    }

    /// What its fields can show, but for the letters of the document's languages.
    pub fn own_characters(&self) -> BTreeSet<char> {
        let mut characters = self.needed_characters().unwrap_or_default();
        characters.insert('-');
        if self.template().is_some_and(Template::has_text_field) {
            characters.extend(' '..='~');
        }
        characters
    }

    /// Those that the font must have. For the rest of a kit, a dotted box will do.
    fn needed_characters(&self) -> Option<BTreeSet<char>> {
        let fields = self.fields()?;
        let mut needed = BTreeSet::new();
        for field in self.template()?.fields() {
            match field.kind {
                Kind::Number { decimals: 0 } => needed.extend("-0123456789".chars()),
                Kind::Number { .. } => needed.extend("-.0123456789".chars()),
                Kind::Clock if field.as_name().is_some() => {}
                Kind::Clock | Kind::Countdown => {
                    needed.extend(('0'..='9').chain(field.show(Some(&field.shortest())).chars()))
                }
                Kind::Text => {
                    let given = field.show(Some(&fields.shown.sample(field))) + &fields.characters;
                    needed.extend(given.chars().filter(|character| !character.is_control()));
                }
            }
        }
        Some(needed)
    }

    /// Whether it is of a kind to scroll when it is too long, as a number alone is not.
    pub(super) fn scrolls_if_too_long(&self, setup: &Setup, area: Area) -> bool {
        let is_wordy = |filled: &Filled| {
            let widest = filled.with_long_names.as_ref().unwrap_or(&filled.shortest);
            filled.template.has_text_field() || widest.is_too_long(setup, area)
        };
        self.style.scroll == Scroll::Auto && self.filled().is_none_or(is_wordy)
    }

    /// Whether its samples give way to dashes.
    pub fn overflows(&self, setup: &Setup, area: Area) -> bool {
        let Some(Filled { with_samples: text, .. }) = self.filled() else { return false };
        let moves = matches!(self.style.scroll, Scroll::Left | Scroll::Right)
            || (text.is_too_long(setup, area) && self.scrolls_if_too_long(setup, area));
        !moves && !text.fits(setup, area)
    }

    /// The plain text that shows for it.
    pub(super) fn shown(&self, setup: &Setup, area: Area) -> &Self {
        match self.filled() {
            None => self,
            Some(filled) if self.overflows(setup, area) => &filled.with_dashes,
            Some(filled) => &filled.with_samples,
        }
    }

    /// What is wrong with it whatever its values are, and so would stop a driver.
    pub(super) fn problem_with_fields(&self, setup: &Setup, area: Area) -> Option<String> {
        let filled = match &self.fields()?.filled {
            Ok(filled) => filled,
            Err(error) => return Some(error.to_string()),
        };
        let needed = self.needed_characters()?;
        if let Some(&joining) = needed.iter().find(|&&character| !is_plain(character)) {
            return Some(format!(
                "a field is set one glyph at a time, and {} depends on its neighbours; put it in the words around the field",
                wording::character(joining)
            ));
        }
        if self.kit_order()?.characters.len() > MAX_FIELD_GLYPHS {
            return Some(format!(
                "its fields have more characters than the limit of {MAX_FIELD_GLYPHS}"
            ));
        }
        let names = filled.template.fields().filter_map(Field::as_name).flat_map(|name| name.all());
        let names = Vec::from_iter(names);
        if let Some(font) = setup.display.font()
            && let Some((name, why)) =
                names.iter().find_map(|name| Some((name, font.check_scrolling(name).err()?)))
        {
            return Some(format!("it could not show {}: {why}", wording::quoted(name)));
        }
        let mut missing = self.lettered.missing.clone();
        missing.retain(|letter| {
            letter.contains(|character| needed.contains(&character))
                || names.iter().any(|name| name.contains(letter))
        });
        if !missing.is_empty() && setup.display.font().is_none() {
            return Some(lettering::advice(&missing, &self.style.typeface, area.height));
        }
        filled.shortest.problem(setup, area)
    }
}
