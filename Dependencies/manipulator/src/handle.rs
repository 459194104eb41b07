//! The names of the things that can be grabbed.

use glam::DVec3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    X,
    Y,
    Z,
}

impl Axis {
    pub const ALL: [Self; 3] = [Self::X, Self::Y, Self::Z];

    pub(crate) fn unit(self) -> DVec3 {
        DVec3::AXES[self as usize]
    }

    /// The other two, in the order of a positive turn about this one.
    pub(crate) fn others(self) -> [Self; 2] {
        [1, 2].map(|step| Self::ALL[(self as usize + step) % 3])
    }

    pub(crate) fn letter(self) -> &'static str {
        ["X", "Y", "Z"][self as usize]
    }
}

/// A point that can be moved by arrows, squares and a dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Point {
    /// Of a translation or a free matrix, or the point in the plane of a reflection.
    Origin,
    Eye,
    Center,
    /// The tip of a basis vector of a free matrix. It has arrows and squares once its dot has been pressed.
    Basis(Axis),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    Bottom,
    Top,
}

impl Side {
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Bottom, Self::Top];

    pub(crate) fn axis(self) -> Axis {
        Axis::ALL[self as usize / 2]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handle {
    /// Moves a point along an axis. Hidden while it points at the viewer.
    Arrow(Point, Axis),
    /// Moves a point along the two other axes. Hidden while it is seen edge-on.
    Square(Point, Axis),
    /// Moves a point parallel to the picture.
    Dot(Point),
    /// Turns the up vector of a lookAt.
    Up,
    /// Turns the normal of a reflection.
    Normal,
    /// Slides the tip of the axis `by` along another. Hidden while it points at the viewer.
    Shear {
        along: Axis,
        by: Axis,
    },
    ScaleAxis(Axis),
    /// Dragging right or up enlarges.
    ScaleAll,
    Ring(Axis),
    /// Turns about the line of sight.
    OuterRing,
    /// Turns an axis-angle rotation about its own axis, which changes the angle alone.
    AxisRing,
    /// The middle of an edge of the near plane. It stands off on a stem while that plane looks too small for its handles.
    NearSide(Side),
    /// The middle of an edge of the far plane.
    FarSide(Side),
    Near,
    Far,
}
