//! Which nodes have tables of settings.

use super::{Kind, Node};
use crate::core::node::properties::{Setting, Settings};

impl Kind {
    pub fn settings(&self) -> Vec<&Settings> {
        match self {
            Self::Model(model) => vec![&model.parameters, &model.style],
            _ => Vec::new(),
        }
    }

    /// The table that has this key.
    pub fn settings_with_mut(&mut self, key: &str) -> Option<&mut Settings> {
        let tables = match self {
            Self::Model(model) => vec![&mut model.parameters, &mut model.style],
            _ => Vec::new(),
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
    pub fn is_wired_setting(&self, key: &str) -> bool {
        self.kind.input_of_setting(key).is_some_and(|input| self.source(input).is_some())
    }
}
