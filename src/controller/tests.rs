use super::*;
use crate::device::testing::{many_setups, setup};
use crate::device::{self, Setup};
use crate::wire::NO_PIN;

#[test]
fn every_display_has_safe_default_pins_wherever_there_are_enough() {
    let widest = setup("ds164", "modules=8");
    let setups = device::CATALOG.iter().map(|device| Setup::new(device)).chain([widest]);
    let mut refused = Vec::new();
    for setup in setups {
        for controller in CATALOG {
            let error = setup.on(controller).checked_pins().err();
            if let Some(error) = error.filter(|error| !matches!(error, PinError::Unable { .. })) {
                refused.push(format!("{}: {error}", setup.device.id));
            }
        }
    }
    refused.sort();
    let too_few = ": this display needs 10 pins, and a D1 mini has 9";
    assert_eq!(
        refused,
        [
            format!("ds164{too_few}"),
            format!("icm7218a{too_few}"),
            format!("mm74c911{}", too_few.replace("10", "11"))
        ]
    );
}

#[test]
fn no_display_is_drawn_with_a_refused_pin_on_any_board() {
    let mut random = fastrand::Rng::with_seed(24);
    for display in many_setups(&mut random, 4) {
        for controller in CATALOG {
            let usual = display.on(controller);
            let pair = format!("{usual:?} on {}", controller.id);
            let able = ["pico", "esp32", "esp32-s3", "ulanzi-tc001", "matrixportal-s3"];
            let has_none = display.device.id == "hub75" && !able.contains(&controller.id);
            let signals = if has_none { Vec::new() } else { display.display.bus().signals() };
            for (signal, pin) in usual.pin_map().0.into_iter().filter(|&(_, pin)| pin != NO_PIN) {
                assert_eq!(
                    (controller.objection_to(pin), has_none),
                    (None, false),
                    "{signal}, {pair}"
                );
            }
            if usual.checked_pins().is_ok() {
                assert!(usual.wires().iter().all(|(_, label)| label.is_some()), "{pair}");
            }

            // A document may name any pin.
            let moved = |signal: &str| (signal.to_owned(), random.u8(..50));
            let moved_pins = display.display.bus().signals().into_iter().map(moved).collect();
            for setup in [Setup { moved_pins, ..usual.clone() }, usual] {
                let (drawn, labels): (Vec<_>, Vec<_>) = setup.wires().into_iter().unzip();
                assert_eq!(drawn, signals, "{pair}");
                for label in labels.into_iter().flatten() {
                    let pin = controller.parse_pin(&label).unwrap();
                    assert_eq!(controller.objection_to(pin), None, "{label}, {pair}");
                }
                assert!(!has_none || setup.wiring_advice().is_empty(), "{pair}");
            }
        }
    }
}

#[test]
fn a_board_that_cannot_drive_a_display_names_those_that_can() {
    let able = |device, board| match setup(device, "").on(find(board).unwrap()).checked_pins() {
        Err(PinError::Unable { able, .. }) => able,
        other => panic!("{other:?}"),
    };
    for board in ["mega", "esp32-c3"] {
        assert_eq!(able("hub75", board), "an ESP32 or an ESP32-S3 or a Pico");
    }
}

#[test]
fn the_advice_on_the_spi_has_the_pins_of_that_board() {
    let advice = MEGA.spi_advice().unwrap();
    assert!(advice.starts_with("R on D51 and CLK on D52 use") && advice.contains("; D53 is"));
    assert_eq!(find("leonardo").unwrap().spi_advice(), None);
}

#[test]
fn a_label_means_what_is_printed_on_that_board() {
    let cases = [
        ("uno", "a4", 18),
        ("mega", "A4", 58),
        ("mega", "D18", 18),
        ("leonardo", "A0", 18),
        ("esp8266", "D7", 13),
        ("esp8266", "7", 7),
        ("esp32", "gpio23", 23),
        ("pico", "GP19", 19),
    ];
    for (id, text, pin) in cases {
        assert_eq!(find(id).unwrap().parse_pin(text), Ok(pin), "{text} on {id}");
    }
    assert!(find("pico").unwrap().parse_pin("D7").is_err());
    for controller in CATALOG {
        for pin in controller.usable_pins() {
            assert_eq!(controller.parse_pin(&controller.label(pin)), Ok(pin));
        }
    }
}

#[test]
fn a_forbidden_pin_is_refused_with_its_reason() {
    let mut setup = setup("p10", "").on(find("esp32").unwrap());
    assert_eq!(
        setup.move_pin("oe", 9).unwrap_err().to_string(),
        "OE cannot be on GPIO9 of an ESP32: it is wired to the flash memory, and driving it crashes the board"
    );
    assert!(setup.moved_pins.is_empty());
}

#[test]
fn moved_pins_go_only_to_a_board_with_the_same_labels() {
    let mut setup = setup("p10", "");
    setup.move_pin("OE", 16).unwrap();
    let oe_on = |id| setup.on(find(id).unwrap()).pin_map().0[5].1;
    assert_eq!([oe_on("nano"), oe_on("mega"), oe_on("pico")], [16, 9, 22]);
}

#[test]
fn a_d1_mini_minds_a_pull_up_on_d8_but_not_a_pull_down() {
    let d1_mini = find("esp8266").unwrap();
    assert_eq!([true, false].map(|is_high| d1_mini.minds_pull(15, is_high)), [true, false]);
    assert_eq!([true, false].map(|is_high| d1_mini.minds_pull(0, is_high)), [false, true]);
}

#[test]
fn a_usb_id_names_a_board_only_if_no_other_has_it() {
    let named = [(0x2341, 0x0042), (0x303A, 0x1001), (0x1A86, 0x7523)].map(by_usb_id);
    assert_eq!(named, [Some(&MEGA), None, None]);
}
