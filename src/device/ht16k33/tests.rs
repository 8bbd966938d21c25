use crate::device::testing::{hex, hex_transfer, setup, warnings};

#[test]
fn the_start_up_is_the_drivers() {
    assert_eq!(
        hex(&setup("ht16k33-8x8", "").start_up()),
        ["21", &["00"; 17].join(" "), "81", "EF"]
    );
}

#[test]
fn address_brightness_and_blink_reach_the_wire_and_the_preview() {
    for (rate, command, half_period_ms) in
        [("2hz", "83", 250), ("1hz", "85", 500), ("0.5hz", "87", 1000)]
    {
        let setup = setup("ht16k33-bar24", &format!("address=0x73 brightness=3 blink={rate}"));
        assert_eq!(hex(&setup.start_up())[2..], [command, "E3"]);
        assert!(setup.start_up().iter().all(|transfer| transfer.select == Some(0x73)));
        assert_eq!(setup.simulate(&[]).glow.blink_ms, Some(half_period_ms));
        assert_eq!(
            warnings(&setup, &[hex_transfer(Some(0x70), "20")]),
            ["address 0x70 is not the backpack's 0x73"]
        );
    }
}
