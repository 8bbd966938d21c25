//! Looks for values and times at which conditions hold. Only the ends of their tests' ranges need trying.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::sentence::date_in_words;
use super::{Logic, Test};
use crate::calendar::{Names, SECONDS_A_DAY, Time, date_of, hours_and_minutes};
use crate::field::{Field, Kind, Reading, Value};

/// In so many days, every date falls on every weekday.
const CYCLE_DAYS: i32 = 28 * 365 + 7;
/// With more to try, it gives no verdict.
const MOST_CASES: usize = 20_000;

/// Whether no values make it hold, from the samples' date on. In doubt, it says that some do.
pub fn never_holds(logic: &Logic, samples: &[(Field, Value)]) -> bool {
    let tests = logic.tests();
    if logic.holds(samples) || tests.iter().any(|test| test.other.is_some()) {
        return false;
    }
    let choices =
        Vec::from_iter(samples.iter().map(|(field, sample)| choices(field, sample, &tests)));
    let count = choices.iter().fold(1, |count: usize, own| count.saturating_mul(own.len()));
    let mut values = samples.to_vec();
    count <= MOST_CASES
        && (0..count).all(|mut case| {
            for ((_, value), own) in values.iter_mut().zip(&choices) {
                value.clone_from(&own[case % own.len()]);
                case /= own.len();
            }
            !logic.holds(&values)
        })
}

/// In words, the first time in the coming year at which none of them holds, with the other samples as they are.
pub fn first_gap(logics: Vec<Logic>, samples: &[(Field, Value)]) -> Option<String> {
    let any = Logic::any(logics);
    let tests = any.tests();
    let is_asked = |field: &Field| {
        field.kind == Kind::Clock && tests.iter().any(|test| test.name == field.name)
    };
    let clock = samples.iter().position(|(field, _)| is_asked(field))?;
    let Value::Time(now) = samples[clock].1 else { return None };
    let (times, mut values) = (times(&samples[clock].0, &tests), samples.to_vec());
    days(&samples[clock].0, now.day..now.day + 366, &tests).into_iter().find_map(|day| {
        let mut holds = |seconds: &&i32| {
            values[clock].1 = Value::Time(Time { day, seconds: **seconds });
            any.holds(&values)
        };
        let mut times = times.iter();
        let start = *times.find(|seconds| !holds(seconds))?;
        let [start, end] =
            [start, *times.find(holds).unwrap_or(&SECONDS_A_DAY)].map(hours_and_minutes);
        let (weekday, date) =
            (Names::Days.in_english(day % 7), date_in_words(date_of(day) % 10_000));
        Some(format!("on {weekday} {date} from {start} to {end}"))
    })
}

fn choices(field: &Field, sample: &Value, tests: &[Arc<Test>]) -> Vec<Value> {
    let today = Reading::Day.of(sample).unwrap_or(46_386);
    match field.kind {
        _ if tests.iter().all(|test| test.name != field.name) => vec![sample.clone()],
        Kind::Clock => {
            let times = times(field, tests);
            let at = |day| times.iter().map(move |&seconds| Value::Time(Time { day, seconds }));
            days(field, today..today + CYCLE_DAYS, tests).into_iter().flat_map(at).collect()
        }
        // To a test, a text is its fingerprint.
        Kind::Number { .. } | Kind::Text => {
            ends(field, tests).into_iter().map(Value::Number).collect()
        }
        Kind::Countdown => ends(field, tests).range(0..).copied().map(Value::Number).collect(),
    }
}

/// Where each stretch of numbers starts that the tests cannot tell apart.
fn ends(field: &Field, tests: &[Arc<Test>]) -> BTreeSet<i32> {
    let own = tests.iter().filter(|test| test.name == field.name && test.reading == Reading::Own);
    own.flat_map(|test| [test.low, test.high.saturating_add(1)]).chain([i32::MIN, 0]).collect()
}

fn times(field: &Field, tests: &[Arc<Test>]) -> Vec<i32> {
    ends(field, tests).range(0..SECONDS_A_DAY).copied().collect()
}

/// The first of each sort of day that the tests can tell apart, and those that they name by their year.
fn days(field: &Field, span: std::ops::Range<i32>, tests: &[Arc<Test>]) -> Vec<i32> {
    let tests = BTreeSet::from_iter(
        tests.iter().filter(|test| test.name == field.name && test.reading != Reading::Own),
    );
    let is_weekly = tests.iter().all(|test| test.reading == Reading::Day);
    let is_far = |date: &i32| span.len() > 366 && *date > date_of(span.end);
    let far = tests.iter().filter(|test| test.modulus == 0).map(|test| test.low).filter(is_far);
    let far =
        far.filter_map(|date| crate::calendar::checked_day(date / 10_000, date / 100 % 100, 1));
    let far = Vec::from_iter(far.flat_map(|first| first..first + 400));
    let mut seen = BTreeSet::new();
    let is_new = |&day: &i32| {
        let values = [(field.clone(), Value::Time(Time { day, seconds: 0 }))];
        seen.insert(Vec::from_iter(tests.iter().map(|test| test.outcome(&values))))
    };
    span.take(if is_weekly { 7 } else { usize::MAX }).chain(far).filter(is_new).collect()
}
