use super::{Design, PARTS};
use crate::device::testing::setup;

fn design(id: &str, settings: &str) -> Design {
    setup(id, settings).display.design().unwrap().clone()
}

fn figure(settings: &str, label: &str) -> String {
    design("lm3914", settings).figures.into_iter().find(|(known, _)| known == label).unwrap().1
}

fn shown(id: &str, settings: &str, millivolts: u16) -> String {
    let setup = setup(id, settings);
    setup.show(setup.display.at_input(millivolts)).glow.picture().to_art().concat()
}

#[test]
fn the_notes_meter_steps_by_half_a_volt_at_ten_milliamps() {
    assert_eq!(
        design("lm3914", "").thresholds,
        [500, 1000, 1500, 2000, 2500, 3000, 3500, 4000, 4500, 5000]
    );
    // R1 = 12.5 V / 10 mA, and R2 = 3.75 V / 1.075 mA.
    assert_eq!(figure("", "Exact"), "R1 1.25 kΩ, R2 3.488 kΩ: 5 V (+0%), 10 mA");
    assert_eq!(figure("", "E96"), "R1 1.24 kΩ, R2 3.48 kΩ: 5.019 V (+0.38%), 10.1 mA");
    assert_eq!(figure("", "E24"), "R1 1.2 kΩ, R2 3.3 kΩ: 4.935 V (−1.3%), 10.4 mA");
    assert_eq!(
        [499, 500, 1200, 35_000].map(|input| shown("lm3914", "mode=series", input)),
        ["..........", "#.........", "##........", "##########"]
    );
    assert_eq!(shown("lm3914", "mode=dot", 1200), ".#........");
}

#[test]
fn the_notes_three_circuits_take_about_110_720_and_380_milliwatts() {
    for (mode, milliwatts) in [("dot", "109 mW"), ("bar", "721 mW"), ("series", "386 mW")] {
        assert!(figure(&format!("mode={mode}"), "Power").starts_with(milliwatts));
        assert_eq!(design("lm3914", &format!("mode={mode}")).warnings, [""; 0]);
    }
}

#[test]
fn logarithmic_scales_match_their_sources() {
    assert_eq!(
        design("lm3915", "full-scale=10000").thresholds,
        [447, 631, 891, 1259, 1778, 2512, 3548, 5012, 7079, 10_000]
    );
    assert_eq!(
        design("lm3916", "full-scale=10000").thresholds,
        [708, 2239, 3162, 3981, 5012, 6310, 7079, 7943, 8913, 10_000]
    );
    assert_eq!([0, 9].map(|step| design("tl480", "").thresholds[step]), [203, 1612]);
}

#[test]
fn a_cascade_shares_the_scale_and_shows_one_dot() {
    assert_eq!(
        design("lm3914", "chips=2").thresholds,
        (1..=20).map(|step| 250 * step).collect::<Vec<_>>()
    );
    assert_eq!(shown("lm3914", "chips=2 mode=dot", 2800), "..........#.........");
}

#[test]
fn too_little_headroom_and_too_much_heat_are_warned_of() {
    assert_eq!(
        design("lm3914", "supply=5000").warnings,
        ["a full scale of 5 V needs a supply of 6.5 V or more"]
    );
    assert!(
        design("lm3914", "supply=12000").warnings[0].starts_with("a chip dissipates up to 1073 mW")
    );
    assert!(
        design("lm3914", "mode=series series-supply=12000").warnings[0]
            .starts_with("the LEDs take 20 V")
    );
}

#[test]
fn every_part_of_table_ii_starts_a_driver() {
    let thresholds = |number| {
        PARTS
            .iter()
            .find(|part| part.number == number)
            .unwrap()
            .setup()
            .unwrap()
            .display
            .design()
            .unwrap()
            .thresholds
            .clone()
    };
    assert_eq!(thresholds("U237B"), [200, 400, 600, 800, 1000]);
    assert_eq!(thresholds("U247B"), [100, 300, 500, 700, 900]);
    assert!(PARTS.iter().all(|part| part.setup().is_some()));
}
