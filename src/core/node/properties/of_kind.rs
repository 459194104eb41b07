//! Which tables each kind of node has.

use super::{Property, Setting, Settings};
use crate::core::node::{Kind, Node, camera, cycle, model, screen, spline, transform};

/// All that [`Kind::properties`] can return; Lua's methods are made from these.
pub(crate) const PROPERTY_TABLES: [&[Property]; 6] = [
    camera::PROPERTIES,
    cycle::PROPERTIES,
    model::PROPERTIES,
    spline::PROPERTIES,
    screen::PROPERTIES,
    transform::PROPERTIES,
];

impl Kind {
    pub fn properties(&self) -> &'static [Property] {
        match self {
            Self::Camera(_) => camera::PROPERTIES,
            Self::Cycle(_) => cycle::PROPERTIES,
            Self::Model(_) => model::PROPERTIES,
            Self::Spline(_) => spline::PROPERTIES,
            Self::Screen(_) => screen::PROPERTIES,
            Self::Transform(_) => transform::PROPERTIES,
            Self::Operator(_)
            | Self::Sequence(_)
            | Self::SceneObject(_)
            | Self::Note(_)
            | Self::Script(_)
            | Self::Unknown(_) => &[],
        }
    }

    pub fn settings(&self) -> Vec<&Settings> {
        match self {
            Self::Model(model) => vec![&model.parameters, &model.style],
            Self::SceneObject(object) => vec![&object.settings],
            Self::Operator(_)
            | Self::Transform(_)
            | Self::Sequence(_)
            | Self::Camera(_)
            | Self::Screen(_)
            | Self::Cycle(_)
            | Self::Spline(_)
            | Self::Note(_)
            | Self::Script(_)
            | Self::Unknown(_) => Vec::new(),
        }
    }

    /// The table that has this key.
    pub(crate) fn settings_with_mut(&mut self, key: &str) -> Option<&mut Settings> {
        let tables = match self {
            Self::Model(model) => vec![&mut model.parameters, &mut model.style],
            Self::SceneObject(object) => vec![&mut object.settings],
            Self::Operator(_)
            | Self::Transform(_)
            | Self::Sequence(_)
            | Self::Camera(_)
            | Self::Screen(_)
            | Self::Cycle(_)
            | Self::Spline(_)
            | Self::Note(_)
            | Self::Script(_)
            | Self::Unknown(_) => Vec::new(),
        };
        tables.into_iter().find(|settings| settings.find(key).is_some())
    }

    pub fn setting(&self, key: &str) -> Option<(&Settings, &'static Setting)> {
        self.settings().into_iter().find_map(|settings| Some((settings, settings.find(key)?)))
    }

    pub fn input_of_setting(&self, key: &str) -> Option<usize> {
        self.inputs().iter().position(|pin| *pin.caption == *key)
    }
}

impl Node {
    pub(crate) fn is_wired_setting(&self, key: &str) -> bool {
        self.kind.input_of_setting(key).is_some_and(|input| self.source(input).is_some())
    }
}
