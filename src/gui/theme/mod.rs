//! Colours and sizes of the interface.

mod colors;
mod imgui_style;

use glam::Vec4;

use self::colors::COLORS;
pub use self::colors::Color;

/// Colours are RGBA from 0 to 1, with straight alpha.
#[derive(Clone, Debug, PartialEq)]
pub struct Theme {
    colors: [Vec4; COLORS.len()],
    /// In Workspace units.
    pub node_rounding: f32,
    pub wire_thickness: f32,
    /// How much a cell's number changes for a pixel of dragging.
    pub drag_speed: f32,
}

impl Default for Theme {
    fn default() -> Self {
        let colors =
            std::array::from_fn(|index| Vec4::from_array(COLORS[index].2.to_be_bytes().map(f32::from)) / 255.0);
        Self { colors, node_rounding: 6.0, wire_thickness: 4.0, drag_speed: 0.015 }
    }
}

impl std::ops::Index<Color> for Theme {
    type Output = Vec4;

    fn index(&self, color: Color) -> &Vec4 {
        &self.colors[color as usize]
    }
}

/// The colour with its alpha multiplied.
pub fn faded(color: Vec4, factor: f32) -> Vec4 {
    color.with_w(color.w * factor)
}
