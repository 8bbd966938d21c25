use crate::device::parse_settings_line;
use crate::device::testing::{hex, random_picture, setup};
use crate::frame::{Ink, Led, Picture};
use crate::wire::{Meaning, joined};

/// The LEDs of runs such as `U7-0 L0-7`, for rows such as `0/4`.
fn recorded_leds(rows: &str, runs: &str) -> Vec<Meaning> {
    let numbers = |text: &str, separator| -> [usize; 2] {
        <[_; 2]>::from(text.split_once(separator).unwrap()).map(|number| number.parse().unwrap())
    };
    let mut leds = Vec::new();
    for run in runs.split(' ') {
        let y = numbers(rows, '/')[usize::from(run.starts_with('L'))];
        let [from, to] = numbers(&run[1..], '-');
        let column = |step| if to > from { from + step } else { from - step };
        leds.extend((0..=from.abs_diff(to)).map(|step| Meaning::Led(Led::at(column(step), y))));
    }
    leds
}

#[test]
fn outdoor_panels_of_every_size_are_clocked_as_hzellers_library_maps_them() {
    let recording = include_str!("../../../tests/fixtures/multiplexing.txt");
    let lines: Vec<_> = recording.lines().filter(|line| !line.starts_with('#')).collect();
    assert_eq!(lines.len(), 94);
    let mut random = fastrand::Rng::with_seed(75);
    for line in lines {
        let [case, rows, runs] = line.split(" | ").collect::<Vec<_>>()[..] else { panic!() };
        let [number, size, grid] = case.split(' ').collect::<Vec<_>>()[..] else { panic!() };
        let settings = format!("multiplexing={number} panel={size} panels={grid}");
        let panel = setup("hub75", &format!("{settings} depth=1"));
        let notes = panel.frame_layout().notes.unwrap();
        // R1 ends a byte, and R2 is three bits before it.
        let on_line = |end| notes.iter().filter(move |note| note.bits.end % 8 == end);
        let sent: Vec<_> = on_line(0).chain(on_line(5)).map(|note| note.meaning.clone()).collect();
        let recorded: Vec<_> = rows.split(' ').flat_map(|rows| recorded_leds(rows, runs)).collect();
        assert!(sent == recorded, "{case}");
        assert_eq!(2 * panel.frame_shape().len(), rows.split(' ').count(), "{case}");

        let panel = setup("hub75", &format!("{settings} depth=8 gamma=off"));
        let picture = random_picture(&panel, &mut random);
        assert!(panel.show(&picture).glow.picture() == picture, "{case}");
    }
}

/// The CRC-32s are of what commit f258808 exported, before there was a `blocks` setting.
#[test]
fn a_stored_outdoor_panel_keeps_its_bytes() {
    for (number, checksums) in [
        (3, [0xB0E6_2ED6, 0x8B71_ACE3, 0xD2AA_2888, 0xC198_AB36]),
        (4, [0x9FB4_318B, 0xC1B3_DB44, 0x52B6_1BBD, 0xA6E5_0054]),
        (5, [0xC2D8_D19B, 0xB7A0_064F, 0x5BB4_9D04, 0xEA64_C27D]),
        (8, [0x5C07_35A5, 0xD3F1_4279, 0x906C_43FF, 0xC2E5_DA95]),
        (11, [0xA104_2EB5, 0x39A2_8C6B, 0xD0D4_8434, 0x50DE_6C58]),
        (12, [0x5CE3_CB28, 0xA0F8_E2B3, 0xDFE4_A3CE, 0xD8F6_F69C]),
        (14, [0x0195_5EF8, 0xBE3D_639C, 0xD675_3B63, 0xBE04_A8A7]),
    ] {
        for (size, checksum) in ["32x32", "64x32", "64x64", "128x64"].into_iter().zip(checksums) {
            let line = format!("device=hub75 panel={size} depth=1 multiplexing={number}");
            let panel = parse_settings_line(line.split(' ')).unwrap();
            let ink = |Led { x, y }| {
                Ink([0, 1, 2]
                    .map(|bit| 255 * (((x * x + 7 * y * y + x * y) % 13) >> bit & 1) as u8))
            };
            let picture = Picture::from_inks(panel.extent(), ink);
            let crc = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
            assert_eq!(crc.checksum(&joined(&panel.encode(&picture))), checksum, "{line}");
            assert!(panel.show(&picture).glow.picture() == picture, "{line}");
        }
    }
}

#[test]
fn only_the_blocks_that_hzeller_has_are_given_his_number() {
    let flags = |line: &str| {
        let stored = parse_settings_line(line.split(' ')).unwrap();
        let panel = stored.with(&[("multiplexing", "4")]).unwrap();
        panel.display.colors().unwrap().for_other_libraries().1
    };
    assert!(flags("device=hub75 multiplexing=4").starts_with("None of its multiplexings"));
    for settings in ["multiplexing=4 blocks=hzeller", "multiplexing=0", "panel=32x16 blocks=eights"]
    {
        assert!(flags(&format!("device=hub75 {settings}")).contains("--led-multiplexing=4"));
    }
}

#[test]
fn a_row_is_sent_once_for_each_bit_from_the_lowest_and_shows_its_shade() {
    let panel = setup("hub75", "panel=32x16 depth=3 gamma=off");
    // 6, 1 and 7 sevenths.
    let picture = Picture::from_inks(panel.extent(), |_| Ink([220, 40, 255]));
    let sent = panel.encode(&picture);
    let firsts: Vec<_> =
        sent[..4].iter().map(|it| (it.select.unwrap(), it.bits.bytes()[0])).collect();
    assert_eq!(firsts, [(0, 0b110_110), (0, 0b101_101), (0, 0b101_101), (1, 0b110_110)]);
    assert_eq!(panel.simulate(&sent).glow.duty(Led::at(5, 9)), [219, 37, 255]);
}

/// 7FFF with LAT high for 11 clocks, and 0040 with it high for 12.
#[test]
fn an_fm6126a_is_dark_without_its_start_up() {
    let panel = setup("hub75", "panel=32x16 chip=fm6126a");
    let start_up = hex(&panel.start_up());
    assert!(start_up[0].ends_with("3F 00 3F 3F 3F 3F 7F 7F 7F 7F 7F 7F 7F 7F 7F 7F 7F"));
    assert!(start_up[1].ends_with("00 00 00 00 00 40 40 40 40 40 7F 40 40 40 40 40 40"));
    let white = panel.encode(&Picture::from_inks(panel.extent(), |_| Ink::WHITE));
    assert!(panel.simulate_from_power_on(white.iter()).glow.picture().is_dark());
    assert!(!panel.simulate(&white).glow.picture().is_dark());
}
