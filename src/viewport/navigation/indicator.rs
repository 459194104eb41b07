//! The layout of the small axes in the corner of a Scene View.

use glam::{Mat3, Quat, Vec2, Vec3};

use super::Viewpoint;

const SIDE: f32 = 98.0;
const MARGIN: f32 = 8.0;
const ARM: f32 = 34.0;
/// Makes the small discs easier to hit.
const HIT_MARGIN: f32 = 3.0;

/// One end of an axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AxisDisc {
    /// 0, 1 or 2 for X, Y or Z.
    pub axis: usize,
    /// A positive end has a letter, and a line from the indicator's centre.
    pub positive: bool,
    pub center: Vec2,
    pub radius: f32,
    /// Multiplies the axis colour; the farther ends are darker.
    pub brightness: f32,
    /// Pass this to [`Navigator::turn_to_axis`](super::Navigator::turn_to_axis) on a click.
    pub direction: Vec3,
}

impl AxisDisc {
    pub fn letter(&self) -> &'static str {
        ["X", "Y", "Z"][self.axis]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct AxisIndicator {
    pub center: Vec2,
    pub line_width: f32,
    /// In drawing order, back to front.
    pub discs: [AxisDisc; 6],
    ui_scale: f32,
}

impl AxisIndicator {
    /// An indicator in the picture's top right corner; `row` 1 puts it below another one.
    ///
    /// `view_rotation` is the camera's. The columns of `axes` are the axes to show, the identity for those of the
    /// space that the camera looks at. Only their directions count.
    pub fn new(view_rotation: Quat, axes: Mat3, picture_size: Vec2, row: usize, ui_scale: f32) -> Self {
        let inset = (MARGIN + 0.5 * SIDE) * ui_scale;
        let center = Vec2::new(picture_size.x - inset, inset + row as f32 * (SIDE + 2.0 * MARGIN) * ui_scale);
        let mut discs = std::array::from_fn(|index| {
            let axis = index % 3;
            let positive = index < 3;
            let direction = (axes * Viewpoint::ALL[index].direction()).normalize_or_zero();
            let in_view = view_rotation * direction;
            let is_farther = if in_view.z.abs() < 1e-4 { !positive } else { in_view.z < 0.0 };
            AxisDisc {
                axis,
                positive,
                center: center + ARM * ui_scale * Vec2::new(in_view.x, -in_view.y),
                radius: ui_scale * if positive { 9.0 } else { 7.0 },
                brightness: if is_farther { 0.74 } else { 1.0 },
                direction,
            }
        });
        discs.sort_by(|a, b| (view_rotation * a.direction).z.total_cmp(&(view_rotation * b.direction).z));
        Self { center, line_width: 3.0 * ui_scale, discs, ui_scale }
    }

    /// The frontmost disc under the pointer, or else one just beside it.
    pub fn hit(&self, pointer: Vec2) -> Option<&AxisDisc> {
        let within =
            |margin: f32| self.discs.iter().rfind(|disc| disc.center.distance(pointer) <= disc.radius + margin);
        within(0.0).or_else(|| within(HIT_MARGIN * self.ui_scale))
    }

    /// Whether the pointer is in the circle that the discs move in.
    pub fn contains(&self, pointer: Vec2) -> bool {
        self.center.distance(pointer) <= self.radius()
    }

    pub fn radius(&self) -> f32 {
        0.5 * SIDE * self.ui_scale
    }
}
