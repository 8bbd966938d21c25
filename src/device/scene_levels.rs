//! Brightness and blink that change from scene to scene.

use super::{Setting, Setup, Typed, choices};
use crate::frame::{Frame, Picture};
use crate::wire::{Refresh, Writer};

choices! {
    pub enum Sending {
        Once = ("once", "At the start"),
        EachFrame = ("each-frame", "With each frame"),
    }
}

/// For displays whose frames do not carry all their levels anyway.
pub const LEVELS: Typed<Sending> = Typed::choice("levels", "Send levels")
    .help("Brightness and blink. While a scene has its own, they go with each frame.")
    .rare();

impl Setup {
    /// The settings that each scene may have its own value of.
    pub fn levels(&self) -> impl Iterator<Item = &'static Setting> {
        self.device.settings.iter().filter(|setting| setting.level.is_some())
    }

    /// Those that frames carry. A scanned display's brightness is in its timing.
    pub fn sent_levels(&self) -> impl Iterator<Item = &'static Setting> {
        let is_scanned = self.display.bus().is_scanned();
        self.levels().filter(move |_| !is_scanned)
    }

    pub fn sending_levels(&self, each_frame: bool) -> Self {
        let sending = if each_frame { "each-frame" } else { "once" };
        self.with(&[(LEVELS.setting.key, sending)]).unwrap_or_else(|_| self.clone())
    }

    /// The brightness settings that are numbers, each at a share of the way from its dimmest to what it is.
    pub fn dimmer_settings(&self, percent: u8) -> Vec<(&'static str, String)> {
        let own = self.settings.texts().filter(|(setting, _)| {
            setting.level.is_some() && setting.key.starts_with("brightness")
        });
        let dimmer = own.filter_map(|(setting, text)| {
            let levels = setting.values().into_iter().filter_map(|(value, _)| value.parse().ok());
            let levels: Vec<u32> = crate::lean::distinct(levels);
            // An automatic one counts as the brightest.
            let (dimmest, day) = (*levels.first()?, text.parse().unwrap_or(*levels.last()?));
            Some((setting.key, (dimmest + (day - dimmest) * u32::from(percent) / 100).to_string()))
        });
        dimmer.collect()
    }

    /// With 0 it stays as it is, since nothing is then lit.
    pub fn dimmed(&self, percent: u8) -> Self {
        let changes = self.dimmer_settings(percent);
        let changes = Vec::from_iter(changes.iter().map(|(key, value)| (*key, &**value)));
        self.with(&changes).ok().filter(|_| percent > 0).unwrap_or_else(|| self.clone())
    }

    /// With its own levels, and whatever else a scene with these needs switched on.
    pub fn ready_for(&self, levels: &[(&str, &str)]) -> Self {
        let own: Vec<_> =
            self.settings.texts().filter(|(setting, _)| setting.level.is_some()).collect();
        let own: Vec<_> = own.iter().map(|(setting, text)| (setting.key, &**text)).collect();
        let ready = self.with(levels).and_then(|scene| scene.with(&own));
        ready.as_ref().unwrap_or(self).sending_levels(true)
    }

    pub(super) fn encode_with_levels(&self, frame: &Frame, out: &mut Writer) {
        if frame.picture.extent().is_rgb() && !self.extent().is_rgb() {
            let picture = frame.picture.cropped(self.extent()).into();
            return self.encode_with_levels(&Frame { picture, ..frame.clone() }, out);
        }
        self.display.encode_frame(frame, out);
        if self.settings.get(LEVELS) == Sending::EachFrame {
            self.display.encode_levels(frame, out);
        }
    }

    /// It leaves out the levels that frames carry, or it would undo a scene's own for a moment.
    pub fn refresh(&self) -> Refresh {
        let mut refresh = self.display.refresh();
        if self.settings.get(LEVELS) == Sending::EachFrame {
            let dark = Frame::from(&Picture::dark(self.extent()));
            let order = self.display.bus().order();
            let levels = Writer::collect(order, |out| self.display.encode_levels(&dark, out));
            refresh.before.retain(|transfer| !levels.contains(transfer));
            refresh.after.retain(|transfer| !levels.contains(transfer));
            refresh.other_first_byte = None;
        }
        refresh
    }
}

#[cfg(test)]
mod tests {
    use crate::device::testing::{random_picture, setup};
    use crate::device::{CATALOG, Setup};
    use crate::wire::joined;

    #[test]
    fn a_frame_with_its_own_level_shows_as_if_the_display_had_started_with_it() {
        let mut random = fastrand::Rng::with_seed(12);
        let mut checked = 0;
        for display in CATALOG.iter().map(|device| Setup::new(device).sending_levels(true)) {
            let picture = random_picture(&display, &mut random);
            for setting in display.sent_levels() {
                for (value, _) in setting.values() {
                    let display = display.ready_for(&[(setting.key, &value)]);
                    let scene = display.with(&[(setting.key, &value)]).unwrap();
                    let frame = scene.encode(&picture);
                    let wanted = scene.sending_levels(false).show(&picture);
                    assert_eq!(display.simulate(&frame), wanted, "{scene:?}");
                    // And back again, for the next scene.
                    let both = [frame, display.encode(&picture)].concat();
                    assert_eq!(display.simulate(&both), display.show(&picture), "{scene:?}");
                    assert_eq!(scene.refresh(), display.refresh(), "{scene:?}");
                    checked += 1;
                }
            }
        }
        assert!(checked > 200, "{checked}");
    }

    #[test]
    fn levels_follow_the_picture_as_the_data_sheets_spell_them() {
        let tail = |id, settings, count| {
            let bytes = joined(&setup(id, settings).frame_shape());
            bytes[bytes.len() - count..].to_vec()
        };
        assert_eq!(tail("max7219", "modules=1 brightness=3 levels=each-frame", 2), [0x0A, 0x03]);
        assert_eq!(
            tail("ht16k33-8x8", "brightness=3 blink=1hz levels=each-frame", 2),
            [0xE3, 0x85]
        );
    }
}
