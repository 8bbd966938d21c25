use super::{Choice, Does, Form, KINDS};
use crate::controller::{self, CATALOG};
use crate::device::testing::{many_setups, setup};
use crate::document::Document;
use crate::document::testing::{instrument, pick};
use crate::field::Source;

fn sign(board: &str, device: &str, sources: &[&str]) -> Document {
    let display = setup(device, "").on(controller::find(board).unwrap());
    instrument(display, "{a:.1}{b}{now:h}{t:-m}", sources)
}

fn pins(board: &str, device: &str, sources: &[&str]) -> Vec<String> {
    let settled = sign(board, device, sources).wiring().unwrap().settled;
    settled.into_iter().filter(|source| !source.is_program()).map(|source| source.0).collect()
}

#[test]
fn pins_are_taken_from_those_that_the_display_leaves() {
    assert_eq!(
        pins("uno", "p10", &["a=ds18b20", "b=lm35", "now=ds3231"]),
        ["ds18b20 pin=D2", "lm35 pin=A0", "ds3231 sda=A4 scl=A5"]
    );
    // One that is named comes first.
    assert_eq!(
        pins("uno", "p10", &["a=ds18b20", "b=ds1820 pin=D2"]),
        ["ds18b20 pin=D3", "ds1820 pin=D2"]
    );
    assert_eq!(pins("pico", "p10", &["a=tmp36"]), ["tmp36 pin=GP26"]);
}

#[test]
fn no_automatic_pin_is_the_displays_or_another_parts() {
    let mut random = fastrand::Rng::with_seed(28);
    let mut wired = 0;
    for display in many_setups(&mut random, 2)
        .into_iter()
        .filter(|own| own.has_pins() && own.device.family != crate::device::Family::Bar)
    {
        let display = display.on(pick(&mut random, &CATALOG));
        let sources = ["a=ds18b20", "b=buttons", "t=stopwatch", "next-scene"];
        let Ok(wiring) = instrument(display.clone(), "{a}{b}{t:-m}", &sources).wiring() else {
            continue;
        };
        let of_parts = wiring.parts.iter().map(|part| part.pins[0]);
        let all = Vec::from_iter(
            display.pin_map().0.into_iter().map(|(_, pin)| pin).chain(of_parts.clone()),
        );
        assert!(
            of_parts.clone().all(|pin| all.iter().filter(|&&own| own == pin).count() == 1),
            "{display:?}"
        );
        assert!(
            of_parts.clone().all(|pin| display.controller.check_pin("", pin).is_ok()),
            "{display:?}"
        );
        wired += 1;
    }
    assert!(wired > 20, "{wired}");
}

#[test]
fn what_cannot_work_or_would_do_harm_is_refused_with_its_cause() {
    let cases = [
        ("uno", "a=ds18b20 pin=D9", "a: pin cannot be on D9, which the display's OE has"),
        ("uno", "a=ds18b20 pin=D12", "which the display's SPI has"),
        ("uno", "a=ds18b20 pin=D0", "D0"),
        ("uno", "a=lm35 pin=D2", "D2 is no analog input"),
        ("uno", "b=buttons up=D2 down=D2", "down cannot be on D2, which b has"),
        ("uno", "b=buttons low=5 high=5", "lowest must lie below its highest"),
        ("uno", "b=buttons step=0.2", "step must be above 0"),
        ("uno", "b=buttons high=1,000", "high cannot be"),
        ("uno", "b=buttons hihg=9", "buttons has no setting"),
        ("uno", "b=buttons high=9 high=8", "high is given twice"),
        ("uno", "b=ds3231", "cannot give this kind of value"),
        ("uno", "now=program keep=on", "a time cannot be kept"),
        ("uno", "a=analog volts1=1 volts2=1", "at the same voltage"),
        ("esp32", "a=home-assistant entity=Garden", "expected an entity's id"),
        ("uno", "a=dht22", "there is no source"),
        (
            "pico",
            "a=battery highest=25",
            "4.39 V would reach the pin and harm a Pico, which takes 3.3 V; make the upper resistor 66 kΩ or more",
        ),
        ("pico", "a=analog volts2=4.5", "4.5 V would reach the pin"),
        ("pico", "now=ds1307", "use a DS3231"),
        ("esp8266", "a=lm35", "not on a D1 mini"),
        ("esp32", "a=lm35 pin=25", "GPIO34, GPIO35"),
    ];
    for (board, source, cause) in cases {
        let refusal = sign(board, "p10", &[source]).wiring().unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn the_presets_follow_their_data_sheets() {
    let cases = [
        ("a=lm35", 0.25, Some(250)),
        ("a=lm35", 1.5, Some(1500)),
        ("a=lm35 unit=F", 1.0, Some(2120)),
        ("a=lm35", 0.0, None),
        ("a=tmp36", 0.75, Some(250)),
        ("a=tmp36", 0.1, Some(-400)),
        ("a=tmp36", 4.9, None),
        ("a=battery", 2.0, Some(114)),
        ("a=battery supply=4.5", 2.0, Some(103)),
    ];
    for (source, volts_of_5, expected) in cases {
        let Does::Measure(_, scale) = sign("uno", "p10", &[source]).wiring().unwrap().parts[0].does
        else {
            panic!()
        };
        let smoothed = scale.smoothed(None, Some((volts_of_5 / 5.0 * 65_536.0) as u16));
        assert_eq!(smoothed.map(|own| scale.rounded(scale.exactly(own))), expected, "{source}");
    }
}

#[test]
fn a_choice_reads_back_as_it_was_written() {
    let mut random = fastrand::Rng::with_seed(28);
    for kind in KINDS.iter().cycle().take(200) {
        let mut choice = Choice::new(kind);
        for setting in &kind.settings[random.usize(..kind.settings.len())..] {
            let text = match setting.form {
                Form::Pin(_) => pick(&mut random, &["D2", "A0", "GP26", "auto"]).to_owned(),
                Form::Entity => format!("sensor.room_{}", random.u8(..)),
                Form::Amount => format!("{}.5", random.i16(..)),
                Form::Measure(most) => random.u32(..=most).to_string(),
                Form::Words(words) => pick(&mut random, &words).to_owned(),
            };
            choice.set(setting.key, &text).unwrap();
        }
        assert_eq!(Choice::read(&choice.source()), Ok(choice));
    }
    assert!(Choice::read(&Source::default()).is_ok());
}
