//! Tests on numbers, joined by and, or and not.

use std::sync::Arc;

use crate::field::{Field, Reading, Value};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Logic {
    /// With none, it always holds.
    All(Arc<[Logic]>),
    /// With none, it never does.
    Any(Arc<[Logic]>),
    /// And whether it is negated.
    Test(Arc<Test>, bool),
}

/// Whether a number lies in a range.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Test {
    pub name: String,
    pub reading: Reading,
    /// With one, what is tested is -1, 0 or 1, as the number compares with that value's.
    pub other: Option<String>,
    /// 0 for none.
    pub modulus: u16,
    pub low: i32,
    pub high: i32,
}

impl Test {
    pub fn new(name: &str, reading: Reading, modulus: u16, low: i32, high: i32) -> Self {
        Self { name: name.to_owned(), reading, other: None, modulus, low, high }
    }

    /// `None` while a value is unknown.
    pub fn outcome(&self, values: &[(Field, Value)]) -> Option<bool> {
        let number =
            |name: &str| self.reading.of(&values.iter().find(|(field, _)| field.name == name)?.1);
        let own = number(&self.name)?;
        let tested = match &self.other {
            Some(other) => own.cmp(&number(other)?) as i32,
            None => own.checked_rem(self.modulus.into()).unwrap_or(own),
        };
        Some((self.low..=self.high).contains(&tested))
    }
}

impl From<Test> for Logic {
    fn from(test: Test) -> Self {
        Self::Test(Arc::new(test), false)
    }
}

impl Logic {
    pub fn always() -> Self {
        Self::All(Arc::default())
    }

    pub fn never() -> Self {
        Self::Any(Arc::default())
    }

    pub fn all(parts: Vec<Self>) -> Self {
        Self::joined(parts, true)
    }

    pub fn any(parts: Vec<Self>) -> Self {
        Self::joined(parts, false)
    }

    /// What decides nothing is left out, so that the tables need not hold it.
    fn joined(parts: Vec<Self>, is_all: bool) -> Self {
        let mut kept = Vec::new();
        for part in parts {
            match (&part, is_all) {
                (Self::All(inner), true) | (Self::Any(inner), false) => {
                    kept.extend_from_slice(inner)
                }
                (Self::All(inner) | Self::Any(inner), _) if inner.is_empty() => return part,
                _ => kept.push(part),
            }
        }
        match &kept[..] {
            [only] => only.clone(),
            _ if is_all => Self::All(kept.into()),
            _ => Self::Any(kept.into()),
        }
    }

    /// Only tests are ever negated. So what depends on an unknown value holds neither way.
    pub fn not(self) -> Self {
        let each = |parts: &[Self]| parts.iter().cloned().map(Self::not).collect::<Vec<_>>().into();
        match self {
            Self::All(parts) => Self::Any(each(&parts)),
            Self::Any(parts) => Self::All(each(&parts)),
            Self::Test(test, is_negated) => Self::Test(test, !is_negated),
        }
    }

    pub fn holds(&self, values: &[(Field, Value)]) -> bool {
        match self {
            Self::All(parts) => parts.iter().all(|part| part.holds(values)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(values)),
            Self::Test(test, is_negated) => test.outcome(values) == Some(!is_negated),
        }
    }

    pub fn tests(&self) -> Vec<Arc<Test>> {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::tests).collect(),
            Self::Test(test, _) => vec![test.clone()],
        }
    }

    /// Those of the values that it asks for, some of them more than once.
    pub fn names(&self) -> Vec<String> {
        let names = |test: Arc<Test>| [test.name.clone()].into_iter().chain(test.other.clone());
        self.tests().into_iter().flat_map(names).collect()
    }
}
