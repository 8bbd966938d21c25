use crate::device::digits::Digit;
use crate::device::testing::{hex, hex_transfer, setup, shown, warnings};
use crate::frame::{Frame, Ink, Led, Picture};
use crate::wire::joined;

fn sent(id: &str, settings: &str, ink: Ink) -> String {
    let setup = setup(id, &format!("width=1 height=1 {settings}"));
    hex(&setup.encode(&Picture::from_inks(setup.extent(), |_| ink))).concat()
}

/// 255 × (128/255)^2.2 is 56, and half of that 28.
#[test]
fn gamma_comes_before_brightness() {
    assert_eq!(sent("ws2812", "brightness=100", Ink([128, 255, 0])), "FF 38 00");
    assert_eq!(sent("ws2812", "brightness=50", Ink([128, 255, 0])), "7F 1C 00");
}

#[test]
fn what_the_colours_share_goes_to_the_white_led() {
    assert_eq!(
        sent("ws2812", "order=grbw brightness=100 gamma=off", Ink([9, 7, 4])),
        "03 05 00 04"
    );
}

#[test]
fn a_first_white_frame_stays_within_a_usb_ports_current() {
    for id in ["ws2812", "apa102"] {
        let drawn = |settings: &str| {
            let setup = setup(id, settings);
            let glow = setup.show(&Picture::from_inks(setup.extent(), |_| Ink::WHITE)).glow;
            setup.display.current(&glow).unwrap().milliamps.round()
        };
        assert!((450.0..=500.0).contains(&drawn("")), "{}", drawn(""));
        assert!((1900.0..=2000.0).contains(&drawn("limit=2000")));
        // 256 LEDs at 56 mA.
        assert_eq!(drawn("brightness=100 limit=0"), 14_336.0);
    }
}

/// With so many LEDs lit in red.
fn warned(id: &str, settings: &str, lit: usize) -> Vec<String> {
    let setup = setup(id, settings);
    let width = setup.extent().width;
    let ink =
        |led: crate::frame::Led| if led.y * width + led.x < lit { Ink::FIRST } else { Ink::DARK };
    let frame = Frame::from(&Picture::from_inks(setup.extent(), ink));
    let warnings = setup.display.warnings(&mut [frame].into_iter());
    warnings.into_iter().map(|(key, text)| format!("{key}: {text}")).collect()
}

#[test]
fn no_limit_is_warned_of_with_the_amperes_unless_a_usb_port_gives_them() {
    for id in ["ws2812", "apa102"] {
        assert!(
            warned(id, "limit=0 brightness=100", 0)[0].contains("a white frame draws 14.3 A; ")
        );
        // 256 mA, and two fifths of 14,080.
        assert!(warned(id, "limit=0", 0)[0].contains("draws 5.9 A, or 14.3 A at full brightness"));
        assert_eq!(warned(id, "limit=0 width=8 height=1", 8), [""; 0]);
        assert_eq!(warned(id, "limit=0 width=9 height=1", 8).len(), 1);
    }
}

#[test]
fn a_limit_that_leaves_nearly_nothing_is_warned_of_with_the_one_that_would_do() {
    // 1,024 mA, and for each of 150 LEDs two fifths of a third of 55.
    let [dark, over] = &warned("ws2812", "width=64", 150)[..] else { panic!() };
    assert!(dark.starts_with("limit: the current limit of 500 mA dims a frame to nearly nothing"));
    assert!(dark.ends_with("of 2114 mA"), "{dark}");
    assert!(over.contains("1024 LEDs draw 1024 mA even when dark"), "{over}");
    let enough = setup("ws2812", "width=64 limit=2114");
    let lit = Picture::from_inks(enough.extent(), |led| {
        Ink([255 * u8::from(led.y * 64 + led.x < 150), 0, 0])
    });
    assert_eq!(enough.show(&lit).glow.highest_duty(), 101);
    for (settings, lit) in
        [("width=64 limit=2114", 150), ("", 100), ("brightness=3 limit=330", 256)]
    {
        assert_eq!(warned("ws2812", settings, lit), [""; 0], "{settings}");
    }
}

#[test]
fn the_usual_end_frame_has_the_zeros_that_an_sk9822_waits_for() {
    assert_eq!(
        sent("apa102", "brightness=100", Ink::FIRST),
        "00 00 00 00 FF 00 00 FF 00 00 00 00 00"
    );
}

#[test]
fn an_apa102s_own_level_dims_it_and_a_short_end_frame_misses_the_last_leds() {
    let three = setup("apa102", "width=3 height=1");
    let frame = [hex_transfer(None, "00 00 00 00 E1 00 00 F8 FF 01 02 03 FF 09 09 09")];
    assert_eq!(shown(&three, &frame), ["080000 030201 000000"]);
    assert_eq!(warnings(&three, &frame), ["the frame and its end reach 2 of 3 LEDs"]);
}

#[test]
fn a_layout_is_spelt_for_neomatrix() {
    let tiled =
        setup("ws2812", "start=bottom-right run=columns tiles=2x1 tile_zigzag=on order=rgbw");
    assert_eq!(
        tiled.display.colors().unwrap().for_other_libraries().1,
        "NEO_MATRIX_BOTTOM + NEO_MATRIX_RIGHT + NEO_MATRIX_COLUMNS + NEO_MATRIX_ZIGZAG + NEO_TILE_TOP + NEO_TILE_LEFT + NEO_TILE_ROWS + NEO_TILE_ZIGZAG, NEO_RGBW + NEO_KHZ800"
    );
}

/// Which LEDs of the chain are sent anything, when this one place is lit.
fn lit_along_the_chain(id: &str, settings: &str, place: Led) -> Vec<usize> {
    let setup = setup(id, settings);
    let mut picture = Picture::dark(setup.extent());
    setup.display.paint(&mut picture, place, Ink::FIRST);
    let sent = joined(&setup.encode(&picture));
    sent.chunks(3).enumerate().filter(|(_, led)| led != &[0; 3]).map(|(index, _)| index).collect()
}

#[test]
fn a_ring_runs_either_way_from_its_first_led() {
    let at_three = |settings| lit_along_the_chain("ws2812-ring", settings, Led::at(3, 0));
    assert_eq!(at_three("leds=12"), [3]);
    assert_eq!(at_three("leds=12 direction=anticlockwise"), [9]);
    assert_eq!(at_three("leds=12 offset=6"), [9]);
    assert_eq!(at_three("leds=12 offset=4 direction=anticlockwise"), [1]);
}

#[test]
fn a_map_has_holes_and_may_leave_leds_out() {
    let at =
        |x, y| lit_along_the_chain("ws2812", "width=3 height=2 map=_1,5,_1,2-0", Led::at(x, y));
    assert_eq!([at(0, 0), at(1, 0), at(0, 1), at(2, 1)], [vec![], vec![5], vec![2], vec![0]]);
}

#[test]
fn a_map_reads_back_from_its_text() {
    let mut random = fastrand::Rng::with_seed(12);
    for _ in 0..200 {
        let mut places = Vec::from_iter((0..random.u16(1..40)).map(Some));
        for _ in 0..random.usize(..6) {
            let from = random.usize(..places.len());
            places[from..].reverse();
            places.insert(random.usize(..=places.len()), None);
        }
        let [(_, text), ..] = super::map_settings(&places, 7);
        assert_eq!(super::map::read(&text), Some(places), "{text}");
    }
    for bad in ["0,0", "0-4096", "_3", "1,,2", "-1", "_99999999999999999999", "0,_4000000"] {
        assert_eq!(super::map::read(bad), None, "{bad}");
    }
}

#[test]
fn a_digit_of_strip_lights_each_segments_leds_and_the_colons() {
    let lit = |settings, place| lit_along_the_chain("ws2812-7seg", settings, place);
    let a_of = |digit| Digit(digit).segments()[0];
    // The strip passes f first, so a has the second three.
    assert_eq!(lit("", a_of(0)), [3, 4, 5]);
    assert_eq!(lit("", Digit(1).colon()), [42, 43]);
    assert_eq!(lit("", a_of(2)), [47, 48, 49]);
    assert_eq!(lit("first=right length=2 segments=abcdefg", a_of(3)), [0, 1]);
}
