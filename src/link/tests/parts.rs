//! Buttons, sensors and clock chips, from their pins to the display's: in a sketch, and saved on each board.

use serde_json::json;

use super::instrument::{Instrument, WAYS, Way};
use super::rig::{Rig, boards, target};
use super::saving::{firmware_for, greet};
use crate::calendar::Zone;
use crate::device::testing::setup;
use crate::document::Document;
use crate::document::starters::pharmacy;
use crate::document::testing::instrument;
use crate::frame::Picture;
use crate::link::Session;
use crate::parts::Part;

fn on_digits(template: &str, sources: &[&str]) -> Document {
    instrument(setup("max7219-7seg", ""), template, sources)
}

fn each_way(sign: &Document) -> impl Iterator<Item = Instrument> {
    WAYS.into_iter().map(|way| Instrument::new(sign, way))
}

#[test]
#[ignore = "needs the emulator"]
fn a_thermometer_shows_the_temperatures_of_its_data_sheet() {
    let of_ds18b20 = [
        (125.0, "125"),
        (85.0, "85"),
        (25.0625, "25.06"),
        (-0.5, "-0.5"),
        (-25.0625, "-25.06"),
        (-55.0, "-55"),
    ];
    let cases: [(&str, &[_]); 3] = [
        ("t=ds18b20", &of_ds18b20),
        ("t=ds18b20 unit=F", &[(100.0, "212"), (-20.0, "-4")]),
        ("t=ds1820", &[(25.0, "25"), (21.75, "21.75"), (-0.5, "-0.5"), (-25.25, "-25.25")]),
    ];
    for (source, temperatures) in cases {
        for mut own in each_way(&on_digits("{t:.2}", &[source])) {
            own.tell("t", "set", json!([temperatures[0].0]));
            own.shows_within(300, "t", "--");
            for (celsius, shown) in temperatures {
                own.tell("t", "set", json!([celsius]));
                own.turns_to(1700, "t", shown);
            }
        }
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_faulty_thermometer_shows_dashes_and_recovers() {
    let faults = [
        (("spoil", json!(["pulled", 5])), ("plug", json!([true]))),
        (("spoil", json!(["pulled", 60])), ("plug", json!([true]))),
        (("short", json!([true])), ("short", json!([false]))),
        // It then holds 85 °C, with a CRC that is right.
        (("starve", json!([true])), ("starve", json!([false]))),
        (("spoil", json!(["flipped", 6])), ("starve", json!([false]))),
    ];
    for mut own in each_way(&on_digits("{t:.1}", &["t=ds18b20"])) {
        own.shows_within(1200, "t", "20");
        for (celsius, ((fault, how), (remedy, mended))) in (21..).zip(faults.clone()) {
            own.tell("t", fault, how.clone());
            own.turns_to(1700, "t", "--");
            if how[0] != "flipped" {
                own.stays_at(1700, "t", "--");
            }
            own.tell("t", "set", json!([celsius]));
            own.tell("t", remedy, mended);
            own.turns_to(2600, "t", &celsius.to_string());
        }
    }
}

#[test]
#[ignore = "needs the emulator"]
fn analog_sensors_follow_their_scales_and_show_dashes_when_loose() {
    let sources = [
        "a=tmp36 smoothing=0",
        "b=battery smoothing=0",
        "c=analog volts1=1 value1=50 volts2=2 value2=-50 smoothing=0",
    ];
    let cases = [
        ("a", 0.75, "25"),
        ("a", 0.305, "-20"),
        ("b", 12.0 / 5.7, "12"),
        ("c", 1.502, "0"),
        ("c", 3.0, "-150"),
    ];
    for mut own in each_way(&on_digits("{a}.{b}.{c}", &sources)) {
        own.picture_with("a", "--");
        own.picture_with("b", "--");
        own.shows_within(300, "c", "--");
        for (name, volts, shown) in cases {
            own.tell(name, "set", json!([volts]));
            own.turns_to(100, name, shown);
            own.tell(name, "set", json!([0]));
            own.turns_to(100, name, "--");
        }
    }
    for mut own in each_way(&on_digits("{p}", &["p=potentiometer high=10 smoothing=0.3"])) {
        let supply = own.sign.setup.controller.volts();
        own.tell("p", "set", json!([supply * 470.0 / 10_470.0]));
        own.shows_within(300, "p", "0");
        own.tell("p", "set", json!([supply]));
        assert!(own.shows_within(1300, "p", "10").len() > 5, "it is smoothed");
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_light_sensor_dims_a_p10_and_a_max7219() {
    for mut own in each_way(&instrument(
        setup("p10", "brightness=80"),
        "{n}",
        &["light dark=0.5 bright=2.5 dimmest=10 smoothing=0"],
    )) {
        for (volts, expected) in [(3.0, 0.8), (0.0, 0.08), (1.5, 0.44)] {
            own.tell("light", "set", json!([volts]));
            own.rig.run_alone(150);
            own.rig.ask("measure", ());
            own.rig.run_alone(50);
            let duty = own.rig.ask("measure", ())["duty"].as_f64().unwrap();
            assert!((duty - expected).abs() < 0.04, "{duty} at {volts} V: {:?}", own.way);
        }
    }
    for mut own in
        each_way(&instrument(setup("max7219-7seg", "brightness=15"), "{n}", &["light smoothing=0"]))
    {
        for (volts, intensity) in [(3.0, 15), (0.0, 0), (1.4, 8)] {
            own.tell("light", "set", json!([volts]));
            own.rig.run_alone(1400);
            let mut words =
                own.rig.transfers.iter().map(|timed| timed.transfer.bits.bytes().to_vec());
            assert_eq!(
                words.rfind(|word| word[0] == 0x0A),
                Some(vec![0x0A, intensity]),
                "{:?}",
                own.way
            );
        }
    }
}

#[test]
#[ignore = "needs the emulator"]
fn buttons_count_once_for_each_bouncing_press_and_repeat_while_held() {
    let mut sign = on_digits(
        "{a}-{b}",
        &["a=buttons high=20 step=2", "b=buttons low=1 high=3 wrap=on repeat=off"],
    );
    sign.set_sample("b", "1").unwrap();
    for mut own in each_way(&sign) {
        own.shows_within(300, "a", "0");
        for (button, times, shown) in [
            ("a.up", 3, "6"),
            ("a.down", 1, "4"),
            ("a.down", 5, "0"),
            ("b.up", 4, "2"),
            ("b.down", 2, "3"),
            ("b.reset", 1, "1"),
        ] {
            own.press(button, times);
            own.stays_at(50, &button[..1], shown);
        }
        // One press, and repeats after 500, 600, 700 and 800 ms.
        for (button, shown) in [("a.up", "10"), ("b.up", "2"), ("a.up", "20"), ("a.up", "20")] {
            own.tell(button, "press", json!([860]));
            own.rig.run_alone(900);
            own.stays_at(100, &button[..1], shown);
        }
        own.tell("b.up", "set", json!([true]));
        own.rig.cut_power();
        own.picture_with("a", "0");
        own.shows_within(300, "b", "1");
        own.stays_at(300, "b", "1");
    }
}

#[test]
#[ignore = "needs the emulator"]
fn buttons_start_and_stop_a_timer_and_go_to_the_next_scene() {
    for (source, start, after) in [
        ("t=countdown up=auto", "1:00", ["0:59", "0:58"]),
        ("t=stopwatch", "0:00", ["0:01", "0:02"]),
    ] {
        let mut sign = instrument(setup("tm1637", ""), "{t:-mm:ss}", &[source]);
        sign.set_sample("t", start).unwrap();
        for mut own in each_way(&sign) {
            own.shows_within(300, "t", start);
            own.stays_at(1200, "t", start);
            own.press("t.start", 1);
            own.rig.run_alone(1620);
            own.press("t.start", 1);
            own.stays_at(1200, "t", after[0]);
            // It goes on from 1.7 s.
            own.press("t.start", 1);
            own.stays_at(100, "t", after[0]);
            own.turns_to(160, "t", after[1]);
            own.press("t.reset", 1);
            own.stays_at(1200, "t", start);
        }
    }
    let mut sign = on_digits("{n}", &["next-scene"]);
    sign.scenes.extend(on_digits("HI", &[]).scenes);
    sign.scenes.iter_mut().for_each(|scene| scene.length_ms = Some(60_000));
    for mut own in each_way(&sign) {
        own.shows_within(300, "n", "0");
        let first = own.rig.shown.last().cloned();
        own.press("next-scene", 1);
        assert_ne!(own.rig.shown.last(), first.as_ref());
        own.press("next-scene", 1);
        own.stays_at(100, "n", "0");
    }
}

#[test]
#[ignore = "needs the emulator"]
fn no_press_is_lost_and_nothing_flickers_while_8_p10s_scan() {
    for way in WAYS {
        let mut sign =
            instrument(setup("p10", "panels=4x2"), "{n} {t}", &["n=buttons keep=on", "t=ds18b20"]);
        sign.set_sample("t", "20").unwrap();
        let mut own = Instrument::new(&sign, way);
        own.shows_within(2500, "n", "0");
        own.rig.ask("measure", ());
        // Quicker than a finger, and than a frame is drawn.
        own.tell("n.up", "press", json!([30, 30]));
        own.rig.run_alone(1800);
        own.shows_within(600, "n", "30");
        own.stays_at(600, "n", "30");
        let scan = own.rig.ask("measure", ());
        println!("{way:?}: {scan}");
        let figure = |name: &str| scan[name].as_f64().unwrap();
        assert!(
            figure("refreshHz") >= 240.0
                && figure("longestDarkMs") < 0.1
                && figure("flashSpread") < 0.03,
            "{way:?}: {scan}"
        );
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_clock_chip_shows_dashes_unless_it_is_there_and_has_run() {
    // The second pair has no `Wire` to read it.
    for source in ["now=ds3231", "now=ds1307", "now=ds3231 sda=D4 scl=D5"] {
        let sign = on_digits("{now:hh.mm}", &[source]);
        for way in WAYS.into_iter().filter(|&way| way != Way::SavedOnPico || source == "now=ds3231")
        {
            let mut own = Instrument::new(&sign, way);
            own.shows_within(300, "now", "--");
            own.stays_at(2000, "now", "--");
            own.tell("now", "set", json!(["2027-03-05T09:59:56"]));
            own.turns_to(2100, "now", "9:59");
            own.turns_to(3100, "now", "10:00");
            let faults = [
                ("pullAfter", json!([11])),
                ("pullAfter", json!([19])),
                ("loseTime", json!([])),
                ("freeze", json!([])),
            ];
            for (hour, (fault, how)) in (11..).zip(faults) {
                own.tell("now", fault, how);
                own.turns_to(1700, "now", "--");
                own.stays_at(2000, "now", "--");
                own.tell("now", "plug", json!([true]));
                own.tell("now", "set", json!([format!("2027-03-05T{hour}:20:00"), true]));
                own.turns_to(2100, "now", &format!("{hour}:20"));
            }
        }
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_clock_chip_is_set_by_a_host_and_by_buttons_and_may_share_the_displays_lines() {
    let mut sign =
        instrument(setup("ht16k33-7seg", ""), "{now:hh:mm}", &["now=ds3231 hour=auto minute=auto"]);
    sign.zone = Zone::named("Europe/Paris").ok();
    for mut own in each_way(&sign) {
        let [chip, ..] = &own.sign.wiring().unwrap().parts[..] else { panic!() };
        assert_eq!(
            chip.pins[..],
            Vec::from_iter(own.sign.setup.pin_map().0.iter().map(|&(_, pin)| pin))
        );
        own.shows_within(300, "now", "--");
        match own.way {
            Way::Sketch => _ = own.tell("now", "set", json!(["2027-10-31T01:59:54"])),
            _ => own.is_given("now", "2027-10-31T01:59:59"),
        }
        // The chip holds winter time. The host has given the hour before the one that comes twice.
        let (before, after, held) = if own.way == Way::Sketch {
            ("2:59", "2:00", "T02:00")
        } else {
            ("2:00", "2:00", "T01:00")
        };
        own.shows_within(2200, "now", before);
        own.rig.cut_power();
        own.shows_within(6000, "now", after);
        assert!(
            own.tell("now", "time", json!([]))
                .as_str()
                .unwrap()
                .starts_with(&format!("2027-10-31{held}")),
            "{:?}",
            own.way
        );

        own.press("now.hour", 3);
        own.press("now.minute", 2);
        own.stays_at(2200, "now", "5:02");
        own.rig.cut_power();
        own.shows_within(1400, "now", "5:02");
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_pharmacy_with_a_clock_chip_and_a_thermometer_opens_after_a_power_cut() {
    let mut sign = pharmacy();
    ["now=ds3231", "temp=ds18b20"].into_iter().for_each(|given| sign.take_source(given).unwrap());
    sign.scenes.iter_mut().for_each(|scene| scene.length_ms = Some(250));
    for mut own in each_way(&sign) {
        own.tell("now", "set", json!(["2027-03-05T10:30:00"]));
        own.rig.run_alone(1300);
        own.shows_within(1300, "temp", "20");
        let temperature = own.sign.scenes[4].compose(&own.sign.setup, 0).picture;
        assert!(super::deciding::seen(&mut own.rig, 1100).contains(&temperature), "{:?}", own.way);
    }
}

#[test]
#[ignore = "needs the emulator"]
fn a_host_is_told_the_readings_and_the_presses() {
    for controller in [boards()[0], boards()[2]] {
        let display = setup("p10", "").on(controller);
        let sign = instrument(
            display,
            "{n}{t}{v}{now:h}",
            &["n=buttons down=none reset=none", "t=ds18b20", "v=battery", "now=ds3231"],
        );
        let parts = Vec::from_iter(sign.wiring().unwrap().parts.iter().map(Part::sensed));
        let mut own = Instrument::wired(
            Rig::new(&firmware_for(&sign), &sign.setup, 115_200),
            &sign,
            Way::SavedOnUno,
        );
        let mut session = greet(&mut own.rig);
        session.set_parts(parts.clone());
        own.rig.show(&mut session, &Picture::from_art(&["#"]));
        own.rig.run(&mut session, 100);
        let presses = session.readings().unwrap()[0];
        assert_eq!(session.readings().unwrap()[1..], [-1, 0, -1]);

        own.tell("n", "press", json!([40, 3]));
        own.tell("v", "set", json!([controller.volts() / 2.0]));
        own.tell("now", "set", json!(["2027-03-05T01:00:00"]));
        let wanted = [presses + 3, 256 * (20 + 55), 32_768, 3601];
        own.rig.run_until(&mut session, 2000.0, |_, session: &Session| {
            session.readings() == Some(&wanted)
        });

        // Another list, and then another display, each make the bridge start afresh.
        session.set_parts(parts[2..3].to_vec());
        assert_eq!(session.readings(), None);
        own.rig.run_until(&mut session, 200.0, |_, session| session.readings() == Some(&[32_768]));
        let faster = sign.setup.with(&[("clock", "1000000")]).unwrap_or(sign.setup.clone());
        session.set_target(target(&faster, &Picture::from_art(&["##"])));
        own.tell("v", "set", json!([0]));
        own.rig.run_until(&mut session, 300.0, |_, session| session.readings() == Some(&[0]));
        assert_eq!(session.counters.retries, 0);

        // A released bridge is not asked.
        let mut older = Rig::new("revision-2", &sign.setup, 115_200);
        let mut session = greet(&mut older);
        session.set_parts(parts);
        older.show(&mut session, &Picture::from_art(&["#"]));
        older.run(&mut session, 100);
        assert!(!older.packet_types.contains(&0x0F));
    }
}
