use super::*;

impl Values {
    /// Each as `name=sample`.
    pub fn spelt(&self) -> Vec<String> {
        let spell = |(name, declared): (&str, &Declared)| {
            format!("{name}={}", declared.sample.as_deref().unwrap_or_default())
        };
        self.iter().map(spell).collect()
    }
}

fn filled(template: &str, value: &str) -> String {
    Template::parse(template).unwrap().fill(&|field| Some(field.read(value).unwrap()))
}

#[test]
fn each_form_spells_its_value() {
    let cases = [
        ("{count}", "-2147483648", "-2147483648"),
        ("{count:04}", "42", "0042"),
        ("{temp:.1}°C", "-12.5", "-12.5°C"),
        ("{temp:.1}", "-0,04", "0.0"),
        ("{temp:.1}", "−0.05", "-0.1"),
        ("{temp:02.2}", ".5", "00.50"),
        ("{volts:10.5..15} V", "12", "12.0 V"),
        ("{{{line:text}}}\n!", "Gate 7", "{Gate 7}\n!"),
        ("{now:hh:mm}", "9:05", "09:05"),
        ("{now:h.mm.ss}", "86399", "23.59.59"),
        ("{now:12h:mm}", "0:30", "12:30"),
        ("{now:mm:ss}", "12:34:56", "34:56"),
        ("{left:-mm:ss}", "1:30", "01:30"),
        ("{left:-mm:ss}", "2:00:05", "120:05"),
    ];
    for (template, value, shown) in cases {
        assert_eq!(filled(template, value), shown, "{template} with {value}");
    }
    assert_eq!(Template::parse("{now:hh:mm} {t:.1}C").unwrap().fill(&|_| None), "--:-- --C");
}

#[test]
fn a_refusal_names_its_cause() {
    let cases = [
        ("{temp", "not closed"),
        ("temp}", "closes nothing"),
        ("{}", "called \"\""),
        ("{Temp}", "written {Temp}; write {temp}"),
        ("{ count : 04d }", "write {count:04}"),
        ("{Now:HH:mm}", "called \"Now\""),
        ("{now:%H:%M}", "shown as \"%H:%M\""),
        ("{Größe}", "called \"Größe\""),
        ("{a__b}", "called \"a__b\""),
        ("{t:.1f}", "write {t:.1}"),
        ("{t:4}", "shown as \"4\""),
        ("{t:hh:ss}", "shown as \"hh:ss\""),
        ("{t:-12h}", "shown as \"-12h\""),
        ("{t:9..0}", "must rise"),
        ("{t:0..1000000}", "up to 6 figures"),
    ];
    for (template, cause) in cases {
        let refusal = Template::parse(template).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{template}: {refusal}");
    }
}

#[test]
fn a_value_that_could_be_misread_is_refused() {
    let cases = [
        ("t:.1", &["", "-", "1e3", "1,000", "1.2.3", "214748364.8", "NaN", "--1"][..]),
        ("t:hh:mm", &["12:60", "-5", "1:2:3:4", "12.30", "99999999999", "25:00", "24:00:01"]),
        ("t:mm:ss", &["75:00"]),
        ("t:text", &["two\nlines", &"x".repeat(121)]),
    ];
    for (inside, values) in cases {
        for value in values {
            assert!(Field::parse(inside).unwrap().read(value).is_err(), "{inside} took {value}");
        }
    }
}

#[test]
fn a_typed_time_of_day_needs_its_colon_and_a_stored_one_shows_as_it_did() {
    let clock = Field::parse("now:hh:mm").unwrap();
    for typed in ["1230", "0930", "7", "123000", "25:00"] {
        assert!(
            clock.read_sample(typed).unwrap_err().to_string().contains("such as 12:30"),
            "{typed}"
        );
    }
    assert_eq!(clock.read_sample("45000"), clock.read_sample("12:30"));
    assert_eq!(clock.read_sample("3600"), Ok(Value::Number(3600)));
    assert_eq!(clock.read("1230"), Ok(Value::Number(1230)));
    for (stored, shown) in [("1230", "00:20"), ("25:00", "01:00")] {
        assert_eq!(clock.show(clock.read_stored(stored).as_ref()), shown);
    }
}

#[test]
fn any_value_reads_back_and_any_words_escape() {
    let mut random = fastrand::Rng::with_seed(13);
    let pieces = ["{", "}", "a", "é", ":", ".", "1", "0", "-", "hh", "mm", "text", "..", " "];
    for _ in 0..5000 {
        let field = Field::parse(&format!("n:.{}", random.u8(..10))).unwrap();
        let value = Value::Number(random.i32(..) >> random.u32(..32));
        assert_eq!(field.read(&field.kind.spell(&value)), Ok(value));

        let words: String =
            (0..random.usize(..9)).map(|_| random.choice(pieces).unwrap()).collect();
        assert_eq!(Template::parse(&Template::escape(&words)).unwrap().fill(&|_| None), words);
        if let Ok(field) = Field::parse(&format!("a:{words}")) {
            let sample = Values::default().sample(&field);
            assert_eq!(field.read(&field.kind.spell(&sample)), Ok(sample.clone()));
            assert!(!field.show(Some(&sample)).is_empty());
        }
    }
}

#[test]
fn a_date_is_spelt_as_unicode_has_it_or_as_people_mean_it() {
    let cases = [
        ("dd/MM/yy", "05/03/27"),
        ("dd/mm/yyyy", "05/03/2027"),
        ("MM/DD/YYYY", "03/05/2027"),
        ("yyyy-MM-dd HH:mm:ss", "2027-03-05 17:09:08"),
        ("d.m.y hh:mm", "5.3.2027 17:09"),
        ("EEE d MMM", "Fri 5 Mar"),
        ("dddd, mmmm d", "Friday, March 5"),
        ("d 'de' MMMM ''yy", "5 de March '27"),
        ("yyyy年M月d日", "2027年3月5日"),
        ("h:mm a", "5:09 PM"),
        ("EEE 12h:mm", "Fri 5:09"),
        ("HH:MM", "17:09"),
        ("mm", "09"),
        ("MM", "03"),
        ("d", "5"),
        ("days to Dec 25", "295"),
        ("days to 4 March", "365"),
        ("days to 2027-03-05", "0"),
        ("days to 2020-01-01", "0"),
    ];
    for (form, shown) in cases {
        assert_eq!(filled(&format!("{{now:{form}}}"), "2027-03-05T17:09:08"), shown, "{form}");
    }
    let template = Template::parse("{now:EEEE d MMMM hh:mm}")
        .unwrap()
        .in_language(crate::calendar::DateLanguage::with_code("de"));
    assert_eq!(template.fill(&|field| field.read("2027-03-05T17:09").ok()), "Freitag 5 März 17:09");
    assert_eq!(template.fill(&|field| field.read("17:09").ok()), "-- -- -- 17:09");
    for wrong in [
        "now:yyy",
        "now:dd/MM Q",
        "now:d 'of",
        "now:days to Feb 30",
        "now:days to 12-25",
        "now:-dd",
        "count:d",
    ] {
        assert!(Template::parse(&format!("{{{wrong}}}")).is_err(), "{wrong}");
    }
}
