//! What the caller draws.

use glam::Vec2;

/// Red, green, blue and alpha from 0 to 1, not premultiplied.
pub type Color = [f32; 4];

/// In pixels of the picture. Shapes may reach beyond it, so draw them clipped.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// At least two points.
    Polyline {
        points: Vec<Vec2>,
        closed: bool,
        width: f32,
        color: Color,
    },
    /// Filled, convex, and clockwise on screen.
    Polygon {
        points: Vec<Vec2>,
        color: Color,
    },
    Disc {
        center: Vec2,
        radius: f32,
        color: Color,
    },
    /// One line of text, whose top left corner is at `position - pivot * text_size`, on a box coloured `backdrop`.
    Label {
        position: Vec2,
        pivot: Vec2,
        text: String,
        color: Color,
        backdrop: Color,
    },
}

pub(crate) fn faded([red, green, blue, alpha]: Color, opacity: f64) -> Color {
    [red, green, blue, alpha * opacity as f32]
}
