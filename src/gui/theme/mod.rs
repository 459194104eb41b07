//! Colours and sizes of the interface.

mod colors;
mod file;
mod imgui_style;

use glam::Vec4;

pub use self::colors::{COLORS, Color};
use crate::core::text::message::phrase;

const LIGHT: &str = include_str!("../../../Data/themes/Light.yml");

/// The names and texts of our themes. The first is the default, whose values are in `colors.rs`.
pub const BUILT_IN_THEMES: &[(&str, &str)] = &[
    (phrase("Dark"), "mode: dark"),
    (phrase("Light"), LIGHT),
    (phrase("Projector"), include_str!("../../../Data/themes/Projector.yml")),
];

/// A number that a theme sets.
pub struct Size {
    pub key: &'static str,
    pub label: &'static str,
    pub range: std::ops::RangeInclusive<f32>,
    pub value: fn(&mut Theme) -> &mut f32,
}

pub const SIZES: &[Size] = &[
    Size {
        key: "ngen_Nodes Rounding",
        label: phrase("Corner radius"),
        range: 0.0..=13.0,
        value: |theme| &mut theme.node_rounding,
    },
    Size {
        key: "nlnk_Link Thickness",
        label: phrase("Wire thickness"),
        range: 1.0..=12.0,
        value: |theme| &mut theme.wire_thickness,
    },
    Size {
        key: "ngen_Drag Speed fo Float",
        label: phrase("Drag speed of numbers"),
        range: 0.001..=0.5,
        value: |theme| &mut theme.drag_speed,
    },
];

/// Colours are RGBA from 0 to 1, with straight alpha.
#[derive(Clone, Debug, PartialEq)]
pub struct Theme {
    colors: [Vec4; COLORS.len()],
    /// In Workspace units.
    pub node_rounding: f32,
    pub wire_thickness: f32,
    /// How much a cell's number changes for a pixel of dragging.
    pub drag_speed: f32,
    pub is_light: bool,
    /// The file as it was read, for the keys that this release does not know.
    source: yaml_rust2::yaml::Hash,
}

impl Default for Theme {
    fn default() -> Self {
        let colors = std::array::from_fn(|index| unpacked(COLORS[index].2));
        Self {
            colors,
            node_rounding: 6.0,
            wire_thickness: 4.0,
            drag_speed: 0.015,
            is_light: false,
            source: Default::default(),
        }
    }
}

impl std::ops::Index<Color> for Theme {
    type Output = Vec4;

    fn index(&self, color: Color) -> &Vec4 {
        &self.colors[color as usize]
    }
}

impl std::ops::IndexMut<Color> for Theme {
    fn index_mut(&mut self, color: Color) -> &mut Vec4 {
        &mut self.colors[color as usize]
    }
}

/// From 0xRRGGBBAA.
fn unpacked(color: u32) -> Vec4 {
    Vec4::from_array(color.to_be_bytes().map(f32::from)) / 255.0
}

/// The colour with its alpha multiplied.
pub fn faded(color: Vec4, factor: f32) -> Vec4 {
    color.with_w(color.w * factor)
}
