//! Scene objects: nodes that a × wire places in the scene, and that a table of settings describes in full.
//!
//! The add menu, the node's fields, files, undo and Lua all follow from a kind's entry in [`ALL`].
//! `docs/new-kind.md` adds one step by step.

mod clip_plane;
mod light;

use crate::core::node::properties::{Setting, Settings};
use crate::core::node::value::PinSpec;

/// In the order of the add menu. Each kind also needs a function in `viewport::scene::scene_objects` that draws it.
pub static ALL: &[&SceneObjectKind] = &[&light::LIGHT, &clip_plane::CLIP_PLANE];

#[derive(Debug)]
pub struct SceneObjectKind {
    /// The `type` in files, and the class in Lua, as in `Keyword.new()`. It never changes.
    pub keyword: &'static str,
    /// The name in the add menu, which is translated.
    pub label: &'static str,
    /// The title of a new node.
    pub title: &'static str,
    pub help: &'static str,
    /// Other words by which a beginner searches for it, parted by commas.
    pub synonyms: &'static str,
    /// The first is the × input that places the object. A float input that is named after a setting overrides it.
    pub inputs: &'static [PinSpec],
    pub settings: &'static [Setting],
}

impl PartialEq for SceneObjectKind {
    fn eq(&self, other: &Self) -> bool {
        self.keyword == other.keyword
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct SceneObject {
    pub kind: &'static SceneObjectKind,
    pub settings: Settings,
}

impl SceneObject {
    pub fn new(kind: &'static SceneObjectKind) -> Self {
        Self { kind, settings: Settings::new(kind.settings) }
    }
}

pub fn by_keyword(keyword: &str) -> Option<&'static SceneObjectKind> {
    ALL.iter().copied().find(|kind| kind.keyword == keyword)
}
