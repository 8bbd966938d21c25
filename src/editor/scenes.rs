//! The playlist, and each scene's own settings.

use super::{EditError, Editor, Outcome};
use crate::condition::When;
use crate::device::Family;
use crate::document::Document;
use crate::frame::DEFAULT_DURATION_MS;
use crate::scene::{Cue, SEEN_MS, Scene, Transition};

/// All but `Move` are of the current scene.
#[derive(Debug, Clone, PartialEq)]
pub enum SceneEdit {
    /// After it, a scene with a dark drawing.
    AddDrawing,
    /// After it, a scene with an empty text.
    AddMessage,
    Duplicate,
    Delete,
    Move {
        from: usize,
        to: usize,
    },
    Rename(String),
    SetLength(Option<u32>),
    SetRepeats(u32),
    SetTransition(Transition),
    SetWhen(When),
    SetCue(Option<Cue>),
    /// `None` leaves a level to the display's own setting.
    SetLevel {
        key: &'static str,
        value: Option<String>,
    },
}

impl Editor {
    pub fn scene_index(&self) -> usize {
        self.state.scene
    }

    pub fn scene(&self) -> &Scene {
        &self.document().scenes[self.state.scene]
    }

    pub(super) fn scene_mut(&mut self) -> &mut Scene {
        &mut self.state.document.scenes[self.state.scene]
    }

    pub(super) fn select_scene(&mut self, index: usize) {
        self.state.scene = index.min(self.document().scenes.len() - 1);
        self.select_item(self.scene().items.iter().rposition(|item| !item.hidden).unwrap_or(0));
    }

    /// After the current scene, or in place of an example or a blank.
    pub(super) fn add_scene(&mut self, scene: Scene) {
        if self.document().is_disposable() {
            self.state.document.scenes = vec![scene];
            self.select_scene(0);
        } else {
            self.insert_scene(scene);
        }
    }

    fn insert_scene(&mut self, scene: Scene) {
        let index = self.state.scene + 1;
        self.state.document.scenes.insert(index, scene);
        // One frame's usual time would be gone in a flash, now that another scene follows.
        for scene in &mut self.state.document.scenes[index - 1..=index] {
            if let ([item], None) = (&mut scene.items[..], scene.length_ms)
                && !item.locked
                && let Some([still]) = item.frames_mut().map(Vec::as_mut_slice)
                && still.ms == DEFAULT_DURATION_MS
            {
                still.ms = SEEN_MS;
            }
        }
        self.select_scene(index);
    }

    pub(super) fn blank_scene(&self) -> Scene {
        Document::blank(self.document().setup.clone()).scenes.remove(0)
    }

    pub(super) fn edit_scene(&mut self, edit: SceneEdit) -> Outcome {
        let had_levels = self.document().varies_levels();
        match edit {
            SceneEdit::AddMessage if self.document().setup.device.family == Family::Bar => {
                return Err(EditError::TextOnBar.into());
            }
            SceneEdit::AddMessage => self.add_scene(Scene::new(vec![self.new_text()])),
            SceneEdit::AddDrawing => self.insert_scene(self.blank_scene()),
            SceneEdit::Duplicate => self.insert_scene(self.scene().clone()),
            SceneEdit::Delete => self.delete_scene(),
            SceneEdit::Move { from, to } => {
                let scenes = &mut self.state.document.scenes;
                if from.max(to) < scenes.len() {
                    let scene = scenes.remove(from);
                    scenes.insert(to, scene);
                    self.select_scene(to);
                }
            }
            SceneEdit::Rename(name) => self.scene_mut().name = name,
            SceneEdit::SetLength(ms) => self.scene_mut().length_ms = ms,
            SceneEdit::SetRepeats(repeats) => self.scene_mut().repeats = repeats,
            SceneEdit::SetTransition(transition) => self.scene_mut().transition = transition,
            SceneEdit::SetWhen(when) => self.scene_mut().when = when,
            SceneEdit::SetCue(cue) => self.scene_mut().cuts_in = cue,
            SceneEdit::SetLevel { key, value } => {
                let setup = &self.document().setup;
                if let Some(value) = &value {
                    setup.with(&[(key, value)])?;
                }
                let setting = setup.levels().find(|setting| setting.key == key);
                let key = setting.and_then(|setting| setting.level).unwrap_or(key);
                let levels = &mut self.scene_mut().levels;
                levels.retain(|(known, _)| known != key);
                levels.extend(value.map(|value| (key.to_owned(), value)));
            }
        }
        self.mind_levels(had_levels)
    }

    /// Frames carry the brightness for as long as that varies.
    pub(super) fn mind_levels(&mut self, had_levels: bool) -> Outcome {
        let has_levels = self.document().varies_levels();
        if has_levels != had_levels {
            self.state.document.setup = self.document().setup.sending_levels(has_levels);
        }
        self.state.document.send_levels_as_needed();
        Ok(self.document().check_limits()?)
    }

    /// Deleting the only scene leaves a dark one.
    fn delete_scene(&mut self) {
        let blank = self.blank_scene();
        let scenes = &mut self.state.document.scenes;
        scenes.remove(self.state.scene);
        if scenes.is_empty() {
            scenes.push(blank);
        }
        self.select_scene(self.state.scene);
    }
}
