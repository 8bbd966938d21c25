//! The boards. docs/controllers.md has the sources; bridge/ledwire_bridge/board.h repeats the
//! forbidden pins for the firmware.

use super::pins::{ABSENT, Defaults, HIGH_AT_BOOT, LOW_AT_BOOT, Labels, READ_AT_BOOT};
use super::{Controller, Evidence, Install, MicroPython, Package, Scan, UartPins};

pub static CATALOG: [&Controller; 12] = [
    &UNO,
    &NANO,
    &MEGA,
    &LEONARDO,
    &UNO_R4,
    &ESP32,
    &ESP32_S3,
    &ESP32_C3,
    &ESP8266,
    &PICO,
    &ULANZI,
    &MATRIX_PORTAL,
];

const SERIAL: &str = "it carries the USB serial port";
const USB: &str = "it is one of the USB lines";
const FLASH: &str = "it is wired to the flash memory, and driving it crashes the board";
const SERIAL_1: &str = "is also Serial1's";

/// It depends on the firmware.
const ASSUMED_HEAP: usize = 160 * 1024;

/// A P10's pins are those of the common DMD shields. No other bus has its OE, so that a panel left
/// plugged in is not enabled by accident.
const SHIELD: Defaults = Defaults {
    p10: [11, 13, 8, 6, 7, 9],
    selects: &[10, 8, 7, 6, 5, 4, 3, 2],
    i2c: [18, 19],
    strobe_and_mode: [12, 11],
    word: &[2, 3, 4, 5, 6, 7, 8, 10],
    hub75: &[],
};

const LIKE_UNO: Controller = Controller {
    id: "uno",
    name: "Arduino Uno",
    a_name: "an Uno",
    number: 1,
    is_3v3: false,
    flash_bytes: 32_256,
    ram_bytes: 2048,
    is_avr: true,
    beyond_an_uno: (0, 0),
    sends_pulses: true,
    scan: Scan::Avr(Some([10, 12])),
    analog_pins: &[14, 15, 16, 17, 18, 19],
    analog_volts: None,
    lack_pull_ups: &[],
    micropython: None,
    esp_chip: None,
    usb_ids: &[(0x2341, 0x0043), (0x2341, 0x0001)],
    install: Install::Bootloader,
    package: None,
    evidence: Evidence::Emulated,
    pin_count: 20,
    labels: Labels::Arduino { first_analog: 14 },
    forbidden: &[(&[0, 1], SERIAL)],
    cautions: &[],
    defaults: SHIELD,
};

pub static UNO: Controller = LIKE_UNO;

static NANO: Controller = Controller {
    id: "nano",
    name: "Arduino Nano",
    a_name: "a Nano",
    flash_bytes: 30_720,
    usb_ids: &[],
    analog_pins: &[14, 15, 16, 17, 18, 19, 20, 21],
    pin_count: 22,
    forbidden: &[(&[0, 1], SERIAL), (&[20, 21], "it is only an analog input")],
    ..LIKE_UNO
};

pub static MEGA: Controller = Controller {
    id: "mega",
    name: "Arduino Mega 2560",
    a_name: "a Mega",
    number: 2,
    flash_bytes: 253_952,
    ram_bytes: 8192,
    beyond_an_uno: (860, 0),
    scan: Scan::Avr(Some([53, 50])),
    analog_pins: &[54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 69],
    usb_ids: &[(0x2341, 0x0042), (0x2341, 0x0010)],
    install: Install::ArduinoIde,
    pin_count: 70,
    labels: Labels::Arduino { first_analog: 54 },
    defaults: Defaults { p10: [51, 52, 8, 6, 7, 9], i2c: [20, 21], ..SHIELD },
    ..LIKE_UNO
};

static LEONARDO: Controller = Controller {
    id: "leonardo",
    name: "Arduino Leonardo",
    a_name: "a Leonardo",
    number: 3,
    flash_bytes: 28_672,
    ram_bytes: 2560,
    beyond_an_uno: (3300, 150),
    scan: Scan::Avr(None),
    analog_pins: &[18, 19, 20, 21, 22, 23],
    usb_ids: &[(0x2341, 0x8036)],
    install: Install::ArduinoIde,
    evidence: Evidence::Compiled,
    pin_count: 24,
    labels: Labels::Arduino { first_analog: 18 },
    forbidden: &[],
    cautions: &[
        (&[0, 1], SERIAL_1),
        (&[14, 15, 16], "is on the ICSP header"),
        (&[17], "drives the RX LED, and is on no header"),
    ],
    defaults: Defaults { i2c: [2, 3], ..SHIELD },
    ..LIKE_UNO
};

pub static UNO_R4: Controller = Controller {
    id: "uno-r4",
    name: "Arduino UNO R4",
    a_name: "an UNO R4",
    number: 4,
    flash_bytes: 262_144,
    ram_bytes: 32_768,
    is_avr: false,
    sends_pulses: false,
    scan: Scan::R4,
    usb_ids: &[(0x2341, 0x0069), (0x2341, 0x1002), (0x2341, 0x006D)],
    install: Install::ArduinoIde,
    package: Some(Package { name: "Arduino UNO R4 Boards", maker: None, index_url: None }),
    evidence: Evidence::Mocked,
    forbidden: &[],
    cautions: &[(&[0, 1], SERIAL_1)],
    ..LIKE_UNO
};

/// The P10's pins are DMD32's, and all of the HUB75's but E are its library's. The flash is that of the usual partition.
const LIKE_ESP32: Controller = Controller {
    id: "esp32",
    name: "ESP32 DevKit",
    a_name: "an ESP32",
    number: 5,
    is_3v3: true,
    flash_bytes: 1_310_720,
    ram_bytes: 327_680,
    is_avr: false,
    beyond_an_uno: (0, 0),
    sends_pulses: false,
    scan: Scan::Esp32,
    // The others cannot be read while the radio is on.
    analog_pins: &[34, 35, 36, 39, 32, 33],
    analog_volts: Some([0.15, 2.45]),
    lack_pull_ups: &[],
    micropython: Some(MicroPython { heap_bytes: ASSUMED_HEAP, uart: UartPins::Any }),
    esp_chip: Some("esp32"),
    usb_ids: &[],
    install: Install::ArduinoIde,
    package: Some(Package { name: "esp32", maker: Some("Espressif Systems"), index_url: None }),
    evidence: Evidence::Mocked,
    pin_count: 40,
    labels: Labels::Numbered("GPIO"),
    forbidden: &[
        (&[1, 3], SERIAL),
        (&[6, 7, 8, 9, 10, 11], FLASH),
        (&[20, 24, 28, 29, 30, 31], ABSENT),
        (&[34, 35, 36, 37, 38, 39], "it is only an input"),
    ],
    cautions: &[
        (&[0, 2, 5, 12, 15], READ_AT_BOOT),
        (&[16, 17], "is not free on a module with PSRAM"),
    ],
    defaults: Defaults {
        p10: [23, 18, 2, 19, 21, 22],
        selects: &[4, 13, 14, 25, 26, 27, 32, 33],
        i2c: [21, 22],
        strobe_and_mode: [18, 23],
        word: &[4, 13, 14, 25, 26, 27, 32, 33],
        hub75: &[25, 26, 27, 14, 12, 13, 16, 4, 15, 23, 19, 5, 17, 32],
    },
};

static ESP32: Controller = LIKE_ESP32;

const LIKE_S3: Controller = Controller {
    id: "esp32-s3",
    name: "ESP32-S3",
    a_name: "an ESP32-S3",
    number: 6,
    esp_chip: Some("esp32s3"),
    analog_pins: &[1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
    analog_volts: Some([0.0, 3.1]),
    usb_ids: &[(0x303A, 0x1001)],
    pin_count: 49,
    forbidden: &[
        (&[19, 20], USB),
        (&[22, 23, 24, 25], ABSENT),
        (&[26, 27, 28, 29, 30, 31, 32], FLASH),
        (&[33, 34, 35, 36, 37], "many modules wire it to their flash or PSRAM"),
        (&[43, 44], SERIAL),
        (&[48], "it drives the board's LED"),
    ],
    cautions: &[(&[0, 3, 45, 46], READ_AT_BOOT)],
    defaults: Defaults {
        p10: [11, 12, 10, 6, 7, 5],
        selects: &[10, 13, 14, 15, 16, 17, 18, 21],
        i2c: [8, 9],
        strobe_and_mode: [12, 11],
        word: &[4, 6, 7, 15, 16, 17, 18, 10],
        hub75: &[4, 5, 6, 7, 15, 16, 41, 40, 2, 18, 8, 3, 42, 21],
    },
    ..LIKE_ESP32
};

static ESP32_S3: Controller = LIKE_S3;

/// A clock with its matrix built in. A strip takes the P10's first pin.
static ULANZI: Controller = Controller {
    id: "ulanzi-tc001",
    name: "Ulanzi TC001",
    a_name: "a TC001",
    cautions: &[(&[0, 2, 5, 12], READ_AT_BOOT), (&[15], "drives the buzzer")],
    defaults: Defaults {
        p10: [32, 18, 2, 19, 21, 22],
        selects: &[4, 13, 14, 25, 26, 27, 33, 5],
        ..LIKE_ESP32.defaults
    },
    ..LIKE_ESP32
};

/// Its HUB75 socket has pins that other modules need for their memory.
static MATRIX_PORTAL: Controller = Controller {
    id: "matrixportal-s3",
    name: "Adafruit MatrixPortal S3",
    a_name: "a MatrixPortal",
    usb_ids: &[],
    forbidden: &[
        (&[19, 20], USB),
        (&[22, 23, 24, 25], ABSENT),
        (&[26, 27, 28, 29, 30, 31, 32], FLASH),
        (&[43, 44], SERIAL),
    ],
    cautions: &[(&[0, 3, 46], READ_AT_BOOT)],
    defaults: Defaults {
        hub75: &[42, 41, 40, 38, 39, 37, 2, 47, 14, 45, 36, 48, 35, 21],
        ..LIKE_S3.defaults
    },
    ..LIKE_S3
};

static ESP32_C3: Controller = Controller {
    id: "esp32-c3",
    name: "ESP32-C3",
    a_name: "an ESP32-C3",
    number: 7,
    esp_chip: Some("esp32c3"),
    analog_pins: &[0, 1, 2, 3, 4],
    analog_volts: Some([0.0, 2.5]),
    usb_ids: &[(0x303A, 0x1001)],
    pin_count: 22,
    forbidden: &[(&[11, 12, 13, 14, 15, 16, 17], FLASH), (&[18, 19], USB), (&[20, 21], SERIAL)],
    cautions: &[(&[2, 8, 9], READ_AT_BOOT)],
    defaults: Defaults {
        p10: [6, 4, 7, 0, 1, 10],
        selects: &[7, 5, 3, 1, 0, 2, 8, 9],
        i2c: [8, 9],
        strobe_and_mode: [9, 8],
        word: &[0, 1, 3, 4, 5, 6, 7, 2],
        hub75: &[],
    },
    ..LIKE_ESP32
};

/// The P10's pins are DMDESP's, and the heap is from MicroPython's source.
static ESP8266: Controller = Controller {
    id: "esp8266",
    name: "ESP8266 D1 mini",
    a_name: "a D1 mini",
    number: 8,
    esp_chip: Some("esp8266"),
    scan: Scan::Esp8266,
    analog_pins: &[],
    flash_bytes: 1_044_464,
    ram_bytes: 81_920,
    micropython: Some(MicroPython { heap_bytes: 38 * 1024, uart: UartPins::Only(2) }),
    package: Some(Package {
        name: "esp8266",
        maker: Some("ESP8266 Community"),
        index_url: Some("https://arduino.esp8266.com/stable/package_esp8266com_index.json"),
    }),
    lack_pull_ups: &[16, 15],
    pin_count: 17,
    labels: Labels::Printed(&[16, 5, 4, 0, 2, 14, 12, 13, 15]),
    forbidden: &[(&[1, 3], SERIAL), (&[6, 7, 8, 9, 10, 11], FLASH)],
    cautions: &[(&[0, 2], HIGH_AT_BOOT), (&[15], LOW_AT_BOOT)],
    defaults: Defaults {
        p10: [13, 14, 0, 16, 12, 15],
        selects: &[12, 4, 5, 16, 2, 0, 15],
        i2c: [4, 5],
        strobe_and_mode: [0, 2],
        word: &[4, 5, 12, 13, 14, 16, 15],
        hub75: &[],
    },
    ..LIKE_ESP32
};

static PICO: Controller = Controller {
    id: "pico",
    name: "Raspberry Pi Pico",
    a_name: "a Pico",
    number: 9,
    is_3v3: true,
    flash_bytes: 2_093_056,
    ram_bytes: 262_144,
    is_avr: false,
    beyond_an_uno: (0, 0),
    sends_pulses: true,
    scan: Scan::Pico,
    analog_pins: &[26, 27, 28],
    analog_volts: None,
    lack_pull_ups: &[],
    micropython: Some(MicroPython { heap_bytes: ASSUMED_HEAP, uart: UartPins::EveryFourth }),
    esp_chip: None,
    usb_ids: &[(0x2E8A, 0x0005), (0x2E8A, 0x000A)],
    install: Install::Uf2,
    package: None,
    evidence: Evidence::BridgeEmulated,
    pin_count: 30,
    labels: Labels::Numbered("GP"),
    forbidden: &[(&[23, 24, 25, 29], "the board uses it for its supply, its LED or its radio")],
    cautions: &[],
    defaults: Defaults {
        p10: [19, 18, 17, 20, 21, 22],
        selects: &[17, 16, 15, 14, 13, 12, 11, 10],
        i2c: [4, 5],
        strobe_and_mode: [16, 17],
        word: &[8, 9, 10, 11, 12, 13, 14, 15],
        // The colours and the address must each lie in a row.
        hub75: &[0, 1, 2, 3, 4, 5, 11, 12, 13, 6, 7, 8, 9, 10],
    },
};
