//! Finding a display by what is on its box, or in its listing.

mod listings;
mod sizing;
mod terms;
#[cfg(test)]
mod tests;

#[cfg(target_arch = "wasm32")]
pub use listings::VARIANTS;

use super::{CATALOG, Device, Family, Setup};
use crate::wording::{quoted, size};
use listings::{POPULAR, PRINTED, PRODUCTS, Product, other_names};
use terms::{Size, Term, Text, singular, spells, terms};

/// For a search that finds nothing.
pub const WHAT_TO_TRY: &str =
    "try the name on the display's largest chip, such as MAX7219, or its LEDs, such as 32x8";

/// Settings, each as key and text.
type Pairs = Vec<(&'static str, String)>;

fn with(setup: &Setup, pairs: &Pairs) -> Option<Setup> {
    let pairs: Vec<_> = pairs.iter().map(|(key, text)| (*key, text.as_str())).collect();
    setup.with(&pairs).ok()
}

/// A device, with the settings that the words name.
#[derive(Debug, Clone, PartialEq)]
pub struct Hit {
    pub device: &'static Device,
    pub settings: Pairs,
    /// Those settings in words, such as "Ulanzi TC001, 32 × 8".
    pub details: String,
}

impl Hit {
    pub fn is_popular(&self) -> bool {
        POPULAR.contains(&self.device.id)
    }

    pub fn setup(&self) -> Setup {
        let default = Setup::new(self.device);
        with(&default, &self.settings).unwrap_or(default)
    }

    /// Keeps the other settings of the device's `earlier` set-up, unless they undo a size that is named.
    pub fn setup_from(&self, earlier: &Setup) -> Setup {
        let fresh = self.setup();
        let names_a_size = self.device.settings.iter().any(|setting| {
            self.settings.iter().any(|(key, _)| *key == setting.key) && fresh.is_sized_by(setting)
        });
        let kept = with(earlier, &self.settings);
        kept.filter(|kept| !names_a_size || kept.extent() == fresh.extent()).unwrap_or_else(|| {
            Setup { moved_pins: earlier.moved_pins.clone(), ..fresh.on(earlier.controller) }
        })
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Found {
    /// The best first.
    pub hits: Vec<Hit>,
    /// Names the words that the best hit does not match.
    pub caveat: Option<String>,
}

/// The devices that match the most of these words, so that a listing's whole title can be pasted.
/// Those that are sold in the size named come first, and then the popular.
pub fn search(words: &str) -> Found {
    let terms = terms(words);
    let mut matches: Vec<_> = CATALOG.iter().map(|device| Match::new(device, &terms)).collect();
    let best = matches.iter().map(|found| found.score).max();
    matches.retain(|found| Some(found.score) == best && (found.score > 0 || terms.is_empty()));
    matches.sort_by_key(|found| {
        let place = POPULAR.iter().position(|id| *id == found.hit.device.id);
        (!found.is_sold_so, place.unwrap_or(POPULAR.len()))
    });
    let caveat = matches.first().filter(|best| !best.missed.is_empty()).map(|best| {
        format!("no display matches every word; left out: {}", quoted(best.missed.join(" ")))
    });
    Found { hits: matches.into_iter().map(|found| found.hit).collect(), caveat }
}

struct Match {
    hit: Hit,
    score: usize,
    missed: Vec<String>,
    is_sold_so: bool,
}

impl Match {
    fn new(device: &'static Device, terms: &[Term]) -> Self {
        let Device { id, name, summary, family, .. } = *device;
        let kind = if family == Family::Bar { "bar graphs bargraph" } else { family.title() };
        let text = [id, name, summary, kind, other_names(id)].join(" ");
        let mut reading = Reading::new(device, Text::new(&text));
        let (mut score, mut missed, mut is_sold_so) = (0, Vec::new(), false);
        for term in terms {
            let is_matched = match term {
                Term::Word(word) => reading.take_word(word),
                Term::Size(size) => {
                    let is_listed = reading.text.has_size(*size);
                    is_sold_so |= is_listed;
                    reading.take_size(*size) || is_listed
                }
            };
            match is_matched {
                true => score += term.weight(),
                false => missed.push(term.to_string()),
            }
        }
        Self { hit: reading.hit(), score, missed, is_sold_so }
    }
}

/// What the terms so far say of one device.
struct Reading {
    device: &'static Device,
    text: Text,
    settings: Pairs,
    details: Vec<String>,
    /// The largest size named: a listing also gives that of a module. With its count of LEDs.
    size: Option<(usize, Pairs)>,
}

impl Reading {
    fn new(device: &'static Device, text: Text) -> Self {
        Self { device, text, settings: Vec::new(), details: Vec::new(), size: None }
    }

    fn take_word(&mut self, word: &str) -> bool {
        let is_known = self.text.has_start(word);
        // "rgb" starts "rgbw", and does not mean it.
        let may_be_a_start = !is_known && word.len() > 2;
        let names = |known: &str| {
            [word, singular(word)].contains(&known) || (may_be_a_start && known.starts_with(word))
        };
        let is_named = |product: &&Product| {
            product.devices.contains(&self.device.id) && product.words.iter().copied().any(names)
        };
        if let Some(product) = PRODUCTS.iter().find(is_named) {
            if let Some(size) = product.size {
                self.take_size(size);
            }
            self.set(product.name, product.settings);
            return true;
        }
        for setting in self.device.settings.iter().filter(|setting| PRINTED.contains(&setting.key))
        {
            for choice in setting.choices() {
                if spells(word, choice.value) {
                    let is_first = self.settings.iter().all(|(key, _)| *key != setting.key);
                    self.set(choice.label, &[(setting.key, choice.value)]);
                    return is_first || is_known;
                }
            }
        }
        is_known
    }

    /// The first word to name a setting has it.
    fn set(&mut self, detail: &str, settings: &[(&'static str, &str)]) {
        let before = self.settings.len();
        for &(key, text) in settings {
            if self.settings.iter().all(|(set, _)| *set != key) {
                self.settings.push((key, text.to_owned()));
            }
        }
        if self.settings.len() > before {
            self.details.push(detail.to_owned());
        }
    }

    fn take_size(&mut self, size: Size) -> bool {
        let Some(pairs) = sizing::settings_for(self.device, size) else { return false };
        let leds = size.0 * size.1;
        if self.size.as_ref().is_none_or(|(most, _)| leds > *most) {
            self.size = Some((leds, pairs));
        }
        true
    }

    fn hit(self) -> Hit {
        let mut settings = self.size.map(|(_, pairs)| pairs).unwrap_or_default();
        let is_sized = !settings.is_empty();
        for (key, text) in self.settings {
            if settings.iter().all(|(set, _)| *set != key) {
                settings.push((key, text));
            }
        }
        let mut hit = Hit { device: self.device, settings, details: String::new() };
        let extent = is_sized.then(|| hit.setup().extent());
        let size = extent.map(|extent| size(extent.width, extent.height));
        hit.details = self.details.into_iter().chain(size).collect::<Vec<_>>().join(", ");
        hit
    }
}
