//! Shorthand for tests.

use super::{CATALOG, Kind, Setup, Simulation};
use crate::frame::{Ink, Picture};
use crate::wire::{BitOrder, Bits, Transfer};

/// `settings` are `key=value` words.
pub fn setup(id: &str, settings: &str) -> Setup {
    let pairs: Vec<_> =
        settings.split_whitespace().map(|pair| pair.split_once('=').unwrap()).collect();
    Setup::new(super::find(id).unwrap()).with(&pairs).unwrap()
}

/// It shows every colour as it is drawn.
pub fn exact(setup: Setup) -> Setup {
    setup.with(&[("depth", "8")]).unwrap_or(setup).unshaded()
}

/// Every device with its defaults, and `variations` times more with random settings.
pub fn many_setups(random: &mut fastrand::Rng, variations: usize) -> Vec<Setup> {
    let mut setups = Vec::new();
    for device in CATALOG {
        let mut setup = exact(Setup::new(device));
        let is_rgb = setup.extent().is_rgb();
        setups.push(setup.clone());
        for _ in 0..variations {
            for setting in device.settings {
                let text = match setting.kind {
                    Kind::Choice(_) | Kind::Word(_) => {
                        random.choice(setting.choices()).unwrap().value.to_owned()
                    }
                    Kind::Number { unit: "LEDs", .. } if is_rgb => random.u32(1..8).to_string(),
                    Kind::Number { min, max, .. } => random.u32(min..=max).to_string(),
                    Kind::Grid { .. } if device.id == "hub75" => {
                        random.choice(["1x1", "2x1", "1x2"]).unwrap().to_owned()
                    }
                    Kind::Grid { .. } => format!("{}x{}", random.u32(1..4), random.u32(1..4)),
                };
                // Some values do not go with the others.
                setup = setup.with(&[(setting.key, &text)]).unwrap_or(setup);
            }
            setups.push(exact(setup.clone()));
        }
    }
    setups
}

pub fn random_color(random: &mut fastrand::Rng) -> Ink {
    Ink([(); 3].map(|()| random.u8(..)))
}

/// Painted as a user would, so that the device can show it.
pub fn random_picture(setup: &Setup, random: &mut fastrand::Rng) -> Picture {
    let leds = setup.display.face().each_led();
    let mut picture = Picture::dark(setup.extent());
    let mut inks = vec![Ink::DARK, Ink::FIRST, Ink::SECOND, Ink::BOTH];
    if setup.extent().is_rgb() {
        let count = random.choice([1, 3, 12, 100, 1000]).unwrap();
        inks = (0..count).map(|_| random_color(random)).collect();
    }
    for _ in 0..leds.len() {
        let ink = *random.choice(&inks).unwrap();
        setup.display.paint(&mut picture, *random.choice(&leds).unwrap(), ink);
    }
    picture
}

pub fn bit_transfer(bits: &str) -> Transfer {
    Transfer { select: None, bits: Bits::parse(BitOrder::MsbFirst, bits) }
}

pub fn hex_transfer(select: Option<u8>, hex: &str) -> Transfer {
    Transfer { select, bits: Bits::parse_hex(BitOrder::MsbFirst, hex) }
}

pub fn bits(transfers: &[Transfer]) -> Vec<String> {
    transfers.iter().map(|transfer| transfer.bits.to_string()).collect()
}

pub fn hex(transfers: &[Transfer]) -> Vec<String> {
    transfers.iter().map(|transfer| transfer.bits.hex()).collect()
}

pub fn shown(setup: &Setup, transfers: &[Transfer]) -> Vec<String> {
    setup.simulate(transfers).glow.picture().to_art()
}

pub fn warnings(setup: &Setup, transfers: &[Transfer]) -> Vec<String> {
    setup.simulate(transfers).warnings()
}

impl Simulation {
    /// The words of its flaws, and then its faults.
    pub fn warnings(&self) -> Vec<String> {
        self.flaws.iter().map(|(_, flaw)| &flaw.text).chain(&self.faults).cloned().collect()
    }
}
