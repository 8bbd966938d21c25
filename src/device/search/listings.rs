//! What shops and makers call the displays, beyond their names in the catalog. It is kept apart from
//! the devices, so that it stays out of the page's first download.

use super::terms::Size;

/// In the order in which they are offered.
pub const POPULAR: [&str; 8] =
    ["max7219", "ws2812", "p10", "hub75", "tm1637", "max7219-7seg", "tm1638", "ht16k33-8x8"];

/// In the picker, each of these stands under another device, by a word or two.
#[cfg(target_arch = "wasm32")]
pub const VARIANTS: &[(&str, &[(&str, &str)])] = &[
    ("p10", &[("p10-bicolor", "Red and green"), ("hub08", "HUB08")]),
    ("ws2812", &[("ws2812-ring", "Ring"), ("ws2812-7seg", "Digits")]),
    ("apa102", &[("apa102-ring", "Ring")]),
    (
        "ht16k33-8x8",
        &[
            ("ht16k33-8x8-bicolor", "Bicolour"),
            ("ht16k33-16x8", "16 × 8"),
            ("ht16k33-16x8-mini", "Mini"),
        ],
    ),
    ("sure3208", &[("sure2416", "2416"), ("sure3216", "3216"), ("adafruit2416", "Adafruit")]),
    ("ht16k33-7seg", &[("ht16k33-14seg", "14 segments")]),
    ("hc595-7seg", &[("hc595-7seg-mux", "Multiplexed")]),
    ("mm5450", &[("mm5451", "MM5451")]),
    ("lm3914", &[("lm3915", "LM3915"), ("lm3916", "LM3916"), ("tl480", "TL480")]),
];

/// The settings whose values are printed on a box.
pub const PRINTED: [&str; 5] = ["color", "module", "variant", "array", "code"];

/// Each with the sizes in which it is sold as one part.
pub fn other_names(id: &str) -> &'static str {
    match id {
        "p10" => "DMD Freetronics dot matrix 1R monochrome outdoor 320x160",
        "p10-bicolor" => "1R1G RG two dual color outdoor 320x160",
        "hub08" => "F3.75 F5.0 P4.75 P7.62 indoor dot matrix 1R1G 64x16 64x32",
        "ws2812-ring" => "WS2812B pixel circle round addressable RGB",
        "apa102-ring" => "dot star circle round",
        "ws2812-7seg" => "WS2812B big clock scoreboard",
        "uno-r4-matrix" => "Arduino built in 12x8",
        "ht16k33-14seg" => "alphanumeric quad starburst",
        "hc595-7seg" | "hc595-7seg-mux" => "595",
        "max7219" => "MAX7221 dot matrix 32x8",
        "sure3208" => "Electronics DE-DP 0832 dot matrix",
        "sure2416" => "Electronics DE-DP016 DP11111 DP11112 DP11211 DP11212 dot matrix",
        "sure3216" => "Electronics DE-DP14112 DP14211 RG color dot matrix",
        "ws2812" => {
            "WS2812B NeoMatrix pixel addressable flexible panel matrix WLED FastLED 5050 8x8 16x16 32x8"
        }
        "apa102" => "dot star pixel addressable RGB panel matrix FastLED",
        "hub75" => {
            "HUB75E matrix SMD 3in1 P2.5 P3 P4 P5 P6 P8 P10 320x160 32x16 32x32 64x32 64x64 128x64 80x40 96x48 104x52"
        }
        "ht16k33-8x8" | "ht16k33-16x8" | "ht16k33-16x8-mini" | "ht16k33-8x8-bicolor" => {
            "dot matrix"
        }
        "tm1637" | "ht16k33-7seg" | "mr400" => "4 digit clock",
        "tm1638" => "8 digit keys buttons",
        "lm3914" | "lm3916" | "bcd7442" => "10 segment HDSP",
        "mm5450" | "mm5451" | "icm7218a" | "mm74c911" | "signetics8243" | "analog" => "HDSP",
        "lm3915" | "tl480" => "10 segment HDSP audio level meter",
        _ => "",
    }
}

/// A product that is a device with certain settings.
pub struct Product {
    pub devices: &'static [&'static str],
    pub name: &'static str,
    /// Any of these names it.
    pub words: &'static [&'static str],
    pub size: Option<Size>,
    pub settings: &'static [(&'static str, &'static str)],
}

pub const PRODUCTS: &[Product] = &[
    Product {
        devices: &["max7219"],
        name: "4 in 1",
        words: &["4in1"],
        size: Some(Size(32, 8)),
        settings: &[("module", "fc16")],
    },
    Product {
        devices: &["ws2812"],
        name: "Ulanzi TC001",
        words: &["ulanzi", "tc001", "awtrix"],
        size: Some(Size(32, 8)),
        settings: &[("order", "grb"), ("start", "top-left"), ("run", "rows"), ("zigzag", "on")],
    },
    Product {
        devices: &["ws2812", "apa102"],
        name: "Strip",
        words: &["strip"],
        size: None,
        settings: &[("height", "1"), ("tiles", "1x1")],
    },
    Product {
        devices: &["ws2812"],
        name: "RGBW",
        words: &["rgbw"],
        size: None,
        settings: &[("order", "grbw")],
    },
    Product {
        devices: &["hub75"],
        name: "FM6126A",
        words: &["fm6126", "fm6126a", "fm6124", "icn2038s"],
        size: None,
        settings: &[("chip", "fm6126a")],
    },
    Product {
        devices: &["tm1637"],
        name: "Four digits",
        words: &["4digit"],
        size: None,
        settings: &[("digits", "4")],
    },
    Product {
        devices: &["tm1637"],
        name: "Six digits",
        words: &["6digit"],
        size: None,
        settings: &[("digits", "6")],
    },
];
