use super::*;
use crate::device::testing::setup;

fn ids(words: &str) -> Vec<&'static str> {
    search(words).hits.iter().map(|hit| hit.device.id).collect()
}

fn best(words: &str) -> Hit {
    search(words).hits.into_iter().next().unwrap_or_else(|| panic!("nothing for {words}"))
}

#[test]
fn the_words_on_a_box_give_that_set_up() {
    let cases = [
        ("32x8", "max7219", ""),
        ("8×8", "max7219", "modules=1"),
        ("4 in 1", "max7219", ""),
        ("4-in-1 8*8 blue", "max7219", "color=blue"),
        ("MAX7219CNG 64x16", "max7219", "modules=8 rows=2"),
        ("ICStation", "max7219", "module=icstation"),
        ("neopixel", "ws2812", ""),
        ("Neo Pixel 8 x 8", "ws2812", "width=8 height=8"),
        ("Ulanzi", "ws2812", "width=32 height=8"),
        ("ulan", "ws2812", "width=32 height=8"),
        ("WS2812B RGB", "ws2812", ""),
        ("SK6812 RGBW strip, 30 LEDs", "ws2812", "width=30 height=1 order=grbw"),
        ("WS2812B 60 LEDs/m", "ws2812", "height=1"),
        ("WS2812B 8x32 256 Pixels Flexible LED Panel", "ws2812", "width=32 height=8"),
        ("dotstar 8x32", "apa102", "width=32 height=8"),
        ("32x16", "p10", ""),
        ("P10(1R) 320*160mm green", "p10", "color=green"),
        ("p10 96x32", "p10", "panels=3x2"),
        ("P10 RGB 32x16", "hub75", "panel=32x16"),
        ("64x32", "hub75", ""),
        ("HUB75E P2.5 64×64 FM6126A", "hub75", "panel=64x64 chip=fm6126a"),
        ("hub 75 128x32", "hub75", "panels=2x1"),
        ("DE-DP13211", "sure3208", "variant=DE-DP13211"),
        ("sure 0832", "sure3208", ""),
        ("sure 3208 64x16", "sure3208", "boards=2 rows=2"),
        ("DE-DP14112", "sure3216", ""),
        ("adafruit 16x24", "adafruit2416", ""),
        ("8x8 bi-color", "ht16k33-8x8-bicolor", ""),
        ("4-digit seven segment", "tm1637", ""),
        ("six digits", "tm1637", "digits=6"),
        ("MAX7219 8 digit 7-seg", "max7219-7seg", ""),
        ("LED&KEY", "tm1638", ""),
        ("LM3914N HDSP-4840", "lm3914", "array=hdsp-4840"),
        ("24 segment bargraph", "ht16k33-bar24", ""),
    ];
    let missed = cases.into_iter().filter_map(|(words, id, settings)| {
        let Found { hits, caveat } = search(words);
        let found = hits.first().map(Hit::setup);
        let is_right = found == Some(setup(id, settings)) && caveat.is_none();
        (!is_right).then(|| format!("{words}: {found:?} {caveat:?}"))
    });
    assert_eq!(missed.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn a_size_may_be_written_in_any_way() {
    for words in ["32X8", "8x32", "32 × 8", "8 * 32", "32x 8", "32 by 8", "32х8", "8x32LED"] {
        assert_eq!(search(words), search("32x8"), "{words}");
    }
}

#[test]
fn what_is_sold_in_a_size_comes_before_what_can_be_built_in_it() {
    assert_eq!(ids("32x8")[..4], ["max7219", "ws2812", "sure3208", "ht16k33-8x8"]);
    assert_eq!(ids("32x16")[..4], ["p10", "hub75", "p10-bicolor", "sure3216"]);
}

#[test]
fn no_words_give_every_device_with_the_popular_first() {
    assert_eq!(ids("")[..POPULAR.len()], POPULAR);
    assert_eq!(ids(" LED display ").len(), CATALOG.len());
}

#[test]
fn every_device_is_found_by_its_id_and_by_its_name() {
    for device in CATALOG {
        for words in [device.id, device.name] {
            assert!(ids(words).contains(&device.id), "{words}");
        }
    }
}

#[test]
fn every_product_has_settings_that_its_devices_take() {
    for product in PRODUCTS {
        for id in product.devices {
            assert!(setup(id, "").with(product.settings).is_ok(), "{}", product.name);
        }
    }
}

#[test]
fn a_pasted_title_finds_its_display_and_says_what_was_left_out() {
    let found = search("2pcs MAX7219 Dot Matrix Module 4 in 1 Display for Arduino, free shipping");
    assert_eq!(found.hits.iter().map(|hit| &*hit.details).collect::<Vec<_>>(), ["4 in 1, 32x8"]);
    assert!(found.caveat.unwrap().ends_with(r#"left out: "2pcs free shipping""#));
    assert_eq!(ids("0.56 inch 4 digit tube red"), ["tm1637", "ht16k33-7seg", "ht16k33-14seg"]);
    assert_eq!(ids("neopixel ring 24"), ["ws2812-ring"]);
    for words in ["SSD1306 OLED", "0x0", "99999999999999999999x8", "9000x9000"] {
        assert_eq!(search(words), Found { hits: Vec::new(), caveat: None }, "{words}");
    }
}

#[test]
fn a_hit_keeps_earlier_settings_unless_they_undo_its_size() {
    let earlier = setup("ws2812", "width=8 height=8 tiles=2x1 run=columns limit=2000");
    assert_eq!(
        best("ulanzi").setup_from(&earlier),
        setup("ws2812", "width=32 height=8 limit=2000")
    );
    let turned = setup("p10", "panels=2x1 rotation=90");
    assert_eq!(best("p10 96x16").setup_from(&turned), setup("p10", "panels=3x1"));
    assert_eq!(best("p10 blue").setup_from(&turned), turned.with(&[("color", "blue")]).unwrap());
}

#[test]
fn any_words_give_settings_that_the_device_takes() {
    let pieces: Vec<_> = "8|32|16|64|512|x|×|*| | |-|in|1|mm|leds|strip|rgbw|ulanzi|red|green|double|7016|6 digit|İ|点"
        .split('|')
        .collect();
    let mut random = fastrand::Rng::with_seed(26);
    for _ in 0..60 {
        let words: String = (0..8).map(|_| *random.choice(&pieces).unwrap()).collect();
        for hit in search(&words).hits {
            assert!(with(&Setup::new(hit.device), &hit.settings).is_some(), "{words}: {hit:?}");
        }
    }
}
