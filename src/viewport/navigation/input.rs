//! What the user is doing in a Scene View during one frame.

use glam::{Vec2, Vec3};

use super::Gesture;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Button {
    Left,
    Right,
    Middle,
}

impl Button {
    pub const ALL: [Self; 3] = [Self::Left, Self::Right, Self::Middle];
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Modifiers {
    pub ctrl: bool,
    pub alt: bool,
    pub shift: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Input {
    pub picture_size: Vec2,
    /// In the units of `picture_size`; may lie outside the picture during a drag.
    pub pointer: Vec2,
    /// Whether presses and the wheel are meant for this view. A drag that has begun goes on without it.
    pub hovered: bool,
    /// Which buttons are held: left, right, middle. Report them whether or not the view is hovered.
    pub buttons: [bool; 3],
    pub modifiers: Modifiers,
    /// Notches since the last frame, fractions included. Positive zooms in.
    pub wheel: f32,
    /// The held keys, each axis −1, 0 or 1: x is D − A, y is E − Q, z is W − S.
    pub fly: Vec3,
    /// What a left press starts whatever the scheme, such as `Orbit` while the pointer is on the axis indicator.
    pub left_gesture: Option<Gesture>,
    /// The box round the scene. It sets the pace of zooming through empty space.
    pub scene_box: Option<(Vec3, Vec3)>,
}
