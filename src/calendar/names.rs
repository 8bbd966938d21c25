//! The names of days and months.

const LINES: &str = include_str!("names.txt");
/// It stands here too, so that the page's first download can do without the others.
pub const ENGLISH: DateLanguage = DateLanguage(
    "en|AM,PM|Mon,Tue,Wed,Thu,Fri,Sat,Sun|Monday,Tuesday,Wednesday,Thursday,Friday,Saturday,Sunday|\
     Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec|\
     January,February,March,April,May,June,July,August,September,October,November,December|",
);

/// A language's line: its code, and then each list of names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct DateLanguage(&'static str);

impl DateLanguage {
    /// `code` is of ISO 639-1. One that is not known gets English.
    pub fn with_code(code: &str) -> Self {
        LINES.lines().map(Self).find(|language| language.code() == code).unwrap_or(ENGLISH)
    }

    pub fn code(self) -> &'static str {
        self.0.split('|').next().unwrap_or_default()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Names {
    /// Before and after noon.
    Halves,
    /// From Monday.
    ShortDays,
    Days,
    ShortMonths,
    /// As they are beside a day's number.
    Months,
    MonthsAlone,
}

impl Names {
    pub fn in_language(self, language: DateLanguage) -> impl Iterator<Item = &'static str> {
        let lists = language.0.split('|').take(self as usize + 2);
        lists.filter(|list| !list.is_empty()).last().unwrap_or_default().split(',')
    }

    /// From 0, the first whose English name starts so, in any case.
    pub fn position(self, start: &str) -> Option<usize> {
        let least = if self == Self::Days { 2 } else { 3 };
        self.in_language(ENGLISH).position(|name| {
            let own = name.get(..start.len()).filter(|own| own.len() >= least);
            own.is_some_and(|own| own.eq_ignore_ascii_case(start))
        })
    }

    pub fn in_english(self, index: i32) -> &'static str {
        self.in_language(ENGLISH).nth(index as usize).unwrap_or_default()
    }
}
