//! A condition as the pickers hold it: a list of terms, all or any of which must hold.

use crate::condition::{Clause, Operand, Sign, When};
use crate::editor::Editor;
use crate::field::{Kind, Values};

#[derive(Clone, Copy, PartialEq)]
pub enum Relation {
    Sign(Sign),
    InHours,
    OutsideHours,
}

#[derive(Clone, PartialEq)]
pub struct Term {
    pub name: String,
    pub relation: Relation,
    /// With no quotes.
    pub operand: String,
    /// Whether it was in quotes.
    pub is_text: bool,
}

#[derive(Clone, Default, PartialEq)]
pub struct Terms {
    pub all: Vec<Term>,
    pub needs_only_one: bool,
}

impl Relation {
    pub fn for_kind(kind: Option<Kind>) -> Vec<Self> {
        let signs = Sign::ALL.map(Self::Sign);
        match kind {
            Some(Kind::Text) => signs[..2].into(),
            Some(Kind::Clock) => [&[Self::InHours, Self::OutsideHours], &signs[..]].concat(),
            _ => signs.into(),
        }
    }

    pub fn words(self, kind: Option<Kind>) -> &'static str {
        match self {
            Self::Sign(sign) => sign.words(kind == Some(Kind::Clock)),
            Self::InHours => "is in",
            Self::OutsideHours => "is outside",
        }
    }
}

impl Term {
    pub fn of_hours(editor: &Editor, hours: &str) -> Self {
        let name = editor.clock_name().unwrap_or_else(|| editor.unused_field_name("now"));
        Self { name, relation: Relation::InHours, operand: hours.to_owned(), is_text: true }
    }

    /// Of a value that the scene shows, of any other, or of a new one.
    pub fn usual(editor: &Editor) -> Self {
        let values = &editor.document().values;
        let shown = editor
            .scene()
            .items
            .iter()
            .flat_map(|item| item.fields())
            .map(|field| (&*field.name, field.kind));
        let mut known = shown.chain(values.iter().map(|(name, own)| (name, own.kind)));
        match known.find(|&(_, kind)| kind != Kind::Clock) {
            Some((name, kind)) => Self::of_kind(name, kind),
            None => Self::of_kind("count", Kind::Number { decimals: 0 }),
        }
    }

    pub fn of_kind(name: &str, kind: Kind) -> Self {
        let (relation, operand) = match kind {
            Kind::Number { .. } | Kind::Countdown => (Relation::Sign(Sign::Above), "0"),
            Kind::Text => (Relation::Sign(Sign::IsNot), ""),
            Kind::Clock => (Relation::InHours, "Mo-Fr 09:00-17:00"),
        };
        Self {
            name: name.to_owned(),
            relation,
            operand: operand.to_owned(),
            is_text: kind == Kind::Text,
        }
    }

    fn of(clause: &Clause) -> Option<Self> {
        let (name, relation, operand, is_text) = match clause {
            Clause::Compare { name, sign, with: Operand::Text(text), .. } => {
                (name, Relation::Sign(*sign), text.clone(), true)
            }
            Clause::Compare { name, sign, with, .. } => {
                (name, Relation::Sign(*sign), with.written(), false)
            }
            Clause::During { name, hours, .. } => {
                (name, Relation::InHours, hours.written.clone(), true)
            }
            Clause::Not(inner) => {
                let inner = Self::of(inner).filter(|term| term.relation == Relation::InHours)?;
                return Some(Self { relation: Relation::OutsideHours, ..inner });
            }
            Clause::All(_) | Clause::Any(_) => return None,
        };
        Some(Self { name: name.clone(), relation, operand, is_text })
    }

    /// The operand goes in quotes if it had them, or if it is a word that names no value.
    pub fn written(&self, values: &Values) -> String {
        let Self { name, operand, .. } = self;
        let quoted = Operand::Text(operand.clone()).written();
        let is_word = operand.trim().chars().next().is_none_or(char::is_alphabetic);
        match self.relation {
            Relation::InHours => format!("{name} in {quoted}"),
            Relation::OutsideHours => format!("{name} not in {quoted}"),
            Relation::Sign(sign)
                if self.is_text || (is_word && values.get(operand.trim()).is_none()) =>
            {
                format!("{name} {} {quoted}", sign.mark())
            }
            Relation::Sign(sign) => format!("{name} {} {}", sign.mark(), operand.trim()),
        }
    }
}

impl Terms {
    /// `None` for what the pickers cannot hold, such as brackets.
    pub fn of(when: &When) -> Option<Self> {
        let (parts, needs_only_one) = match when.clause() {
            None => (&[][..], false),
            Some(Clause::All(parts)) => (&parts[..], false),
            Some(Clause::Any(parts)) => (&parts[..], true),
            Some(one) => (std::slice::from_ref(one), false),
        };
        Some(Self { all: parts.iter().map(Term::of).collect::<Option<_>>()?, needs_only_one })
    }

    pub fn written(&self, values: &Values) -> String {
        let each = Vec::from_iter(self.all.iter().map(|term| term.written(values)));
        each.join(if self.needs_only_one { " or " } else { " and " })
    }
}
