use serde_json::json;

use super::rig::Rig;
use crate::device::testing::setup;
use crate::link::{FlashError, Flasher};

const IMAGE: &[u8] = include_bytes!("../../../bridge/uno.bin");

fn flash(
    bootloader: &str,
    baud: u32,
    mut tamper: impl FnMut(&mut Vec<u8>),
) -> (Rig, Result<(), FlashError>) {
    let mut rig = Rig::new(bootloader, &setup("mr400", ""), baud);
    rig.ask("reset", ());
    let mut flasher = Flasher::new(IMAGE);
    loop {
        rig.step_through(&mut flasher, &mut tamper);
        if let Some(outcome) = flasher.outcome() {
            return (rig, outcome);
        }
    }
}

#[test]
#[ignore = "needs the emulator"]
fn both_bootloaders_take_the_image() {
    for (bootloader, baud) in [("optiboot", 115_200), ("old", 57_600)] {
        let (mut rig, outcome) = flash(bootloader, baud, |_| {});
        assert_eq!(outcome, Ok(()), "{bootloader}");
        assert_eq!(rig.ask("flash", IMAGE.len()), json!(IMAGE));
    }
}

#[test]
#[ignore = "needs the emulator"]
fn at_the_wrong_rate_no_bootloader_is_found() {
    assert_eq!(flash("old", 115_200, |_| {}).1, Err(FlashError::NoBootloader));
}

#[test]
#[ignore = "needs the emulator"]
fn another_chip_is_left_untouched() {
    let as_atmega168 = |bytes: &mut Vec<u8>| {
        bytes.iter_mut().filter(|byte| **byte == 0x95).for_each(|byte| *byte = 0x94)
    };
    let (mut rig, outcome) = flash("optiboot", 115_200, as_atmega168);
    assert_eq!(outcome, Err(FlashError::WrongChip(vec![0x1E, 0x94, 0x0F])));
    assert_eq!(rig.ask("flash", 4), json!([255, 255, 255, 255]));
}

#[test]
#[ignore = "needs the emulator"]
fn the_read_back_catches_a_damaged_page() {
    let mut pages = 0;
    let damage_third_page = |bytes: &mut Vec<u8>| {
        pages += usize::from(bytes.len() > 128);
        if bytes.len() > 128 && pages == 3 {
            bytes[50] ^= 1;
        }
    };
    assert_eq!(flash("optiboot", 115_200, damage_third_page).1, Err(FlashError::Mismatch(0x100)));
}
