use super::week::Week;
use super::*;
use crate::calendar::Time;
use crate::field::Kind;

/// Each as `temp:.1=30.5`.
fn values(pairs: &[&str]) -> Vec<(Field, Value)> {
    let read = |pair: &&str| {
        let (inside, sample) = pair.split_once('=').unwrap();
        let field = Field::parse(inside).unwrap();
        (field.clone(), field.read(sample).unwrap())
    };
    pairs.iter().map(read).collect()
}

fn settled(written: &str, values: &[(Field, Value)]) -> When {
    let mut when = When::parse(written).unwrap_or_else(|error| panic!("{error}"));
    When::settle([&mut when].into_iter(), values);
    when
}

fn hours(written: &str) -> Hours {
    let when = When::parse(&format!("now in \"{written}\"")).unwrap();
    let Some(Clause::During { hours, .. }) = when.clause() else { panic!("{when:?}") };
    hours.clone()
}

#[test]
fn numbers_are_compared_in_the_units_that_show() {
    let given = values(&[
        "temp:.1=30.2",
        "a=21",
        "b=20",
        "msg:text=Grüße",
        "left:-h:mm=1:30:20",
        "now:hh:mm=2027-03-05T18:00:30",
    ]);
    let true_ones = [
        "temp > 30",
        "temp = 30.20",
        "temp < 30.25",
        "temp != 30.25",
        "temp >= 30.15",
        "a > b",
        "a > -9999999999",
        "a >= 21 and not b = 1",
        "a = 1 and b = 1 or a = 21",
        "not (a = 21 and b = 1)",
        "a = 1 OR a = 21",
        "msg != \"\"",
        "msg = “Grüße”",
        "left = 1:30",
        "left < 91",
        "now = 18:00",
        "now <= 18:00",
        "now > 18:00:29",
        "now >= 2027-03-05 && now < 2027-03-06",
        "now not in 'Sa,Su'",
    ];
    let false_ones = [
        "temp > 30.2",
        "temp = 30.25",
        "temp <= 30.15",
        "a <= b",
        "a > 9999999999",
        "a = 1 and (b = 1 or a = 21)",
        "not a = 21 or b = 1",
        "msg = \"grüße\"",
        "left < 1:30",
        "now > 18:00",
        "now != 2027-03-05",
    ];
    for (all, is_met) in [(&true_ones[..], true), (&false_ones, false)] {
        for written in all {
            let when = settled(written, &given);
            assert_eq!((when.is_met(), when.problem()), (is_met, None), "{written}");
        }
    }
}

#[test]
fn what_depends_on_a_clock_that_is_not_set_holds_neither_way() {
    let given = values(&["now:hh:mm=--", "n=1"]);
    let mut row = [
        "now in \"24/7\"",
        "otherwise",
        "not now > 12:00",
        "now > 12:00 or n = 1",
        "otherwise",
        "",
        "otherwise",
    ]
    .map(|written| When::parse(written).unwrap());
    When::settle(row.iter_mut(), &given);
    assert_eq!(row.map(|when| when.is_met()), [false, false, false, true, false, true, false]);
    // With the time and no date, only the time can decide.
    let is_closed =
        |time: &str| settled("now not in \"Mo-Fr 09:00-17:00\"", &values(&[time])).is_met();
    assert_eq!(["now:hh:mm=20:00", "now:hh:mm=12:00"].map(is_closed), [true, false]);
}

#[test]
fn a_mistake_is_named_and_its_place_is_marked() {
    let cases = [
        ("temp >▶", "expected a number"),
        ("temp > ▶and b = 1", "expected a number"),
        ("temp > 30▶,5", "or the end"),
        ("temp > 30▶°C", "or the end"),
        ("temp ▶30", "one of = !="),
        ("muted▶", "one of = !="),
        ("▶Temp > 3", "small letters"),
        ("▶10 < temp", "a value's name"),
        ("(a = 1 or b = 2▶", "or \")\""),
        ("msg = ▶\"open", "not closed"),
        ("now > ▶2027-02-30", "a date such as"),
        ("now in ▶Mo-Fr", "hours in quotes"),
        ("now in \"▶\"", "days such as"),
        ("now in \"Mo-Fr ▶9-17\"", "a time such as"),
        ("now in \"Mo-Fr 09:00-5:00▶pm\"", "and another rule"),
        ("now in \"Mo-Fr 09:00▶+\"", "at which it ends"),
        ("now in \"Mo-Fr ▶25:00-26:00\"", "a time such as"),
        ("now in \"Mo-▶Fx 09:00-17:00\"", "a day such as"),
        ("now in \"Mo-Fr 09:00-17:00 ▶Sa 09:00-12:00\"", "and another rule"),
        ("now in \"Su,▶PH off\"", "does not know holidays"),
        ("now in \"▶sunset-sunrise\"", "the sun rises"),
        ("now in \"08:00-12:00; ▶14:00-18:00\"", "needs its days"),
        ("now in \"Dec 25▶, Su off\"", "and another rule"),
        ("now in \"▶Feb 30 off\"", "no such date"),
        ("now in \"▶2027 Dec 24-Jan 02\"", "ends before it begins"),
        ("now in \"▶2027 Dec 24,Jan 02\"", "a year to all"),
        ("now in \"▶25 Dec off\"", "a time such as"),
    ];
    for (marked, cause) in cases {
        let error = When::parse(&marked.replace('▶', "")).expect_err(marked).to_string();
        assert!(error.contains(cause) && error.ends_with(marked), "{marked}: {error}");
    }
    let given = values(&["msg:text=a", "temp:.1=1", "n=1", "now:hh:mm=1:00"]);
    for marked in
        ["msg > ▶\"a\"", "msg = ▶3", "temp = ▶n", "▶temp in \"Mo\"", "now > ▶18", "now > ▶25:00"]
    {
        let when = settled(&marked.replace('▶', ""), &given);
        assert!(
            !when.is_met() && when.problem().unwrap().to_string().ends_with(marked),
            "{marked}"
        );
    }
}

#[test]
fn a_condition_past_a_limit_is_refused_by_name() {
    let nested = |depth| format!("{}a = 1{}", "(".repeat(depth), ")".repeat(depth));
    assert!(When::parse(&nested(16)).is_ok());
    for (written, limit) in [
        (nested(17), "limit of 16"),
        ("!".repeat(1999), "limit of 16"),
        ("é".repeat(2001), "limit of 2000"),
    ] {
        let error = When::parse(&written).unwrap_err().to_string();
        assert!(error.contains(limit) && error.len() < 400, "{error}");
    }
}

#[test]
fn any_text_is_read_or_refused_and_what_is_read_can_be_written_again() {
    let mut random = fastrand::Rng::with_seed(27);
    let pieces = "a|now| in |\"|“|\\|Mo|-|Dec |25|2027|09:00|;|,|[|]| off|=|<|(|)| and |not |.|é| ";
    let pieces = Vec::from_iter(pieces.split('|'));
    let mut read = 0;
    for _ in 0..40_000 {
        let tail =
            String::from_iter((0..random.usize(..6)).map(|_| *random.choice(&pieces).unwrap()));
        let written = random
            .choice([tail.clone(), format!("a = {tail}"), format!("now in \"{tail}\"")])
            .unwrap();
        match When::parse(&written).as_ref().map(When::clause) {
            Ok(Some(clause)) => {
                read += usize::from(!clause.in_words().is_empty());
                if let Clause::Compare { with, .. } = clause {
                    let again = When::parse(&format!("a = {}", with.written())).unwrap();
                    assert!(
                        matches!(again.clause(), Some(Clause::Compare { with: same, .. }) if same == with),
                        "{written}"
                    );
                }
            }
            Ok(None) => {}
            Err(error) => assert!(error.to_string().contains('▶')),
        }
    }
    assert!(read > 1000, "{read}");
}

#[test]
fn a_condition_reads_back_as_a_sentence() {
    let cases = [
        ("score >= 21 and not muted = 1", "score is at least 21 and it is not so that muted is 1"),
        (
            "msg != \"\" or (now > 18:00 and now < 2027-03-05)",
            "msg is not empty or (now is after 18:00 and now is before 5 March 2027)",
        ),
        (
            "now in \"Mo-Fr 08:30-12:00,13:00-18:00; Sa 20:00-02:00; Dec 25 off\"",
            "it is Monday to Friday 08:30–12:00 and 13:00–18:00, or Saturday 20:00–02:00, but not 25 December",
        ),
        ("now in \"Jun-Aug Su[-1]\"", "it is the last Sunday of a month in June to August"),
    ];
    for (written, words) in cases {
        assert_eq!(When::parse(written).unwrap().clause().unwrap().in_words(), words);
    }
}

#[test]
fn the_grid_holds_the_weekly_rules_and_keeps_the_others() {
    let mut week =
        Week::of(&hours("Mo-Fr 08:45-12:00; Sa 20:00-02:00; Dec 25 off, Su[1] 10:00-11:00"));
    week.days[2][12 * 60..13 * 60].fill(true);
    let written = "Mo-Tu,Th-Fr 08:45-12:00; We 08:45-13:00; Sa 20:00-24:00; Su 00:00-02:00; Dec 25 off, Su[1] 10:00-11:00";
    assert_eq!(week.written(), written);
    assert_eq!(Week::of(&hours(written)), week);
    week.days.iter_mut().for_each(|day| day.fill(false));
    assert_eq!(Week::of(&hours(&week.written())), week);
}

#[test]
fn it_finds_what_never_holds_and_when_nothing_does() {
    let mut given = values(&["n=0", "msg:text=a"]);
    given.push((
        Field::of_kind("now", Kind::Clock),
        Value::Time(Time::parse("2027-03-05T12:00").unwrap()),
    ));
    let logic = |written| settled(written, &given).logic().unwrap();
    let never = [
        "n > 5 and n < 6",
        "msg = \"b\" and msg = \"c\"",
        "now in \"2026 Dec\"",
        "now in \"Mo\" and now in \"Tu\"",
        "now in \"Mo off\"",
    ];
    let at_times = [
        "n > 5 and n < 7",
        "n < 0",
        "msg != \"a\"",
        "now in \"Feb 29 Mo 03:00-03:01\"",
        "now in \"2090 Dec 25\"",
    ];
    assert_eq!(never.map(|written| cases::never_holds(&logic(written), &given)), [true; 5]);
    assert_eq!(at_times.map(|written| cases::never_holds(&logic(written), &given)), [false; 5]);

    let gap = |all: &[&'static str]| {
        cases::first_gap(all.iter().map(|written| logic(written)).collect(), &given)
    };
    let (day, evening) = ("now in \"00:00-18:00\"", "now in \"18:00-24:00; Dec 25 20:00-24:00\"");
    assert_eq!(gap(&[day]).unwrap(), "on Friday 5 March from 18:00 to 24:00");
    assert_eq!(gap(&[day, evening]).unwrap(), "on Saturday 25 December from 18:00 to 20:00");
    assert_eq!(gap(&[day, "now >= 18:00"]), None);
}

/// Hours of every shape that the subset has.
#[cfg(not(target_arch = "wasm32"))]
fn random_hours(random: &mut fastrand::Rng) -> String {
    let dates = "||||Dec 25|Dec 24-26|Dec 24-Jan 02|Jun-Aug|Nov-Feb|Mar 01,Oct 31|Feb 28-Mar 01|2030 Mar 01-2034 Apr 15|2031|2029-2040|2033 Jan-Mar|Jan,Jul";
    let weekdays = "||Mo-Fr|Sa|Su|Fr-Mo|Mo,We,Fr|Tu-Th,Sa|Sa[1]|Su[-1]|Mo[2],Fr[5]|Mo-Su";
    let times = "|08:30-12:00,13:00-18:00|09:00-17:00|20:00-02:00|00:00-24:00|22:00-26:30|18:00-24:00|00:00-06:00,23:00-01:00|12:00-12:00";
    let mut written = String::new();
    let mut may_add = false;
    for index in 0..random.usize(1..5) {
        let [dates, weekdays, times] = [dates, weekdays, times]
            .map(|all| *random.choice(&Vec::from_iter(all.split('|'))).unwrap());
        let is_off = index > 0 && random.u8(..3) == 0;
        let has_no_days = dates.is_empty() && weekdays.is_empty();
        if has_no_days && (times.is_empty() || (index > 0 && !is_off)) {
            written += if index == 0 { "24/7" } else { "" };
            continue;
        }
        written += if index == 0 {
            ""
        } else if may_add && !has_no_days && random.u8(..3) == 0 {
            ", "
        } else {
            "; "
        };
        let parts = [dates, weekdays, times, if is_off { "off" } else { "" }];
        written += &Vec::from_iter(parts.into_iter().filter(|part| !part.is_empty())).join(" ");
        may_add = is_off || !times.is_empty();
    }
    written
}

#[test]
#[cfg(not(target_arch = "wasm32"))]
#[ignore = "needs Node.js"]
fn hours_mean_what_opening_hours_js_says_over_40_years() {
    let mut random = fastrand::Rng::with_seed(28);
    let first = Time::parse("2027-01-01T00:00").unwrap();
    let (mut asked, mut ours) = (Vec::new(), Vec::new());
    for _ in 0..1500 {
        let written = random_hours(&mut random);
        let logic = hours(&written).logic("now");
        let mut moment = |_| {
            // Half are about New Year, and half are on either side of a half hour.
            let day = if random.bool() {
                random.i64(0..14_610)
            } else {
                1461 * random.i64(1..10) + random.i64(-9..63)
            };
            first.later(
                86_400 * day + 1800 * random.i64(0..48) - random.choice([0, 60, 900]).unwrap(),
            )
        };
        let times = Vec::from_iter((0..200).map(&mut moment));
        let is_open =
            |&time: &Time| logic.holds(&[(Field::of_kind("now", Kind::Clock), Value::Time(time))]);
        ours.push(Vec::from_iter(times.iter().map(is_open)));
        asked.push((written, Vec::from_iter(times.iter().map(Time::to_string))));
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    serde_json::to_writer(std::io::BufWriter::new(&file), &asked).unwrap();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/emulator/opening-hours.js");
    let output = std::process::Command::new("node")
        .arg(script)
        .arg(file.path())
        .env("TZ", "UTC")
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let theirs: Vec<Vec<bool>> = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(theirs.len(), ours.len());
    let differences = asked.iter().zip(ours.iter().zip(&theirs)).filter_map(
        |((written, times), (ours, theirs))| {
            let at = ours.iter().zip(theirs).position(|(our, their)| our != their)?;
            Some(format!("{written} at {} is {}", times[at], theirs[at]))
        },
    );
    assert_eq!(differences.take(10).collect::<Vec<_>>(), [""; 0]);
    let open = theirs.concat().into_iter().filter(|&is_open| is_open).count();
    assert!((30_000..270_000).contains(&open), "{open}");
}
