//! The table of forms: models whose geometry comes from their settings and inputs, not from a stored mesh.

pub mod effects;
mod shapes;

use crate::core::node::properties::Setting;
use crate::core::node::value::PinSpec;
use crate::core::node::value::pins::{MAT, MUL};
use crate::core::text::message::phrase;

/// The first input of every model.
pub const PLACEMENT: PinSpec = MUL.explained(phrase("The model matrix: from object space to world space"));

/// The last input of every model. A node has it only while its menu shows it.
pub const TEXTURE_MATRIX: PinSpec = MAT.named("uv").explained(phrase(
    "The texture matrix. It moves the texture coordinates (u, v, 0, 1), so the picture moves the opposite way",
));

#[derive(Debug)]
pub struct Form {
    /// In files and Lua, and the name in the add menu.
    pub keyword: &'static str,
    pub title: &'static str,
    pub help: &'static str,
    /// The built-in model that I3T 2.1 draws in its place.
    pub stand_in: &'static str,
    /// Starts with [`PLACEMENT`], and ends with [`TEXTURE_MATRIX`].
    pub inputs: &'static [PinSpec],
    pub settings: &'static [Setting],
}

impl PartialEq for Form {
    fn eq(&self, other: &Self) -> bool {
        self.keyword == other.keyword
    }
}

/// The submenus of Model in the add menu.
pub(crate) static GROUPS: [(&str, &[Form]); 2] = [("shape", shapes::ALL), ("effect", effects::ALL)];

pub fn all() -> impl Iterator<Item = &'static Form> {
    GROUPS.iter().flat_map(|(_, forms)| forms.iter())
}

pub fn by_keyword(keyword: &str) -> Option<&'static Form> {
    all().find(|form| form.keyword == keyword)
}
