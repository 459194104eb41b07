//! The Spline node: a path that turns a number into a frame.

use std::sync::Arc;

use glam::{Mat4, Vec3, vec3};

use crate::core::math::spline::{Basis, Path, levelled, view_along};
use crate::core::node::value::pins::{FLOAT, MAT, MUL, VEC3};
use crate::core::node::value::{PinSpec, Value};
use crate::core::text::message::phrase;

/// The two × pins have the numbers that they have in a sequence.
pub mod spline_pins {
    pub const PARENT: usize = 0;
    pub const T: usize = 1;
    pub const CHILDREN: usize = 0;
    pub const FRAME: usize = 1;
    pub const VIEW: usize = 2;
    pub const POSITION: usize = 3;
    pub const TANGENT: usize = 4;
    pub const LENGTH: usize = 5;
}

pub const INPUTS: &[PinSpec] = &[
    MUL.explained(phrase("The parent: its matrix places the whole path")),
    FLOAT.named("t").explained(phrase("0 is the start and 1 the end. A closed path repeats; an open one stops")),
];
pub const OUTPUTS: &[PinSpec] = &[
    MUL.explained(phrase("To the sequences and models that ride along: parent · frame")),
    MAT.named("frame").explained(phrase("The frame at t, in the world: −Z forward, Y up, X to the right")),
    MAT.named("view").explained(phrase("The frame's inverse. Wire it to a camera's view sequence to ride along")),
    VEC3.named("position").explained(phrase("The point at t, in the world")),
    VEC3.named("tangent").explained(phrase("The direction of travel in the world, of length 1")),
    FLOAT.named("length").explained(phrase("The length of the whole path, before the parent scales it")),
];

/// With their names in files and in Lua.
pub const BASES: [(Basis, &str); 2] = [(Basis::CatmullRom, "CatmullRom"), (Basis::BSpline, "BSpline")];
pub const STROKES: [(Stroke, &str); 2] = [(Stroke::Line, "Line"), (Stroke::Tube, "Tube")];

pub fn name_of<T: PartialEq>(names: [(T, &'static str); 2], wanted: T) -> &'static str {
    names.into_iter().find(|(value, _)| *value == wanted).map_or("", |(_, name)| name)
}

pub fn named<T>(names: [(T, &str); 2], wanted: &str) -> Option<T> {
    names.into_iter().find(|(_, name)| *name == wanted).map(|(value, _)| value)
}

/// How a path is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    Line,
    Tube,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Spline {
    pub path: Arc<Path>,
    /// Counts while the input is free.
    pub t: f32,
    /// Whether t is a share of the length instead of the segments.
    pub constant_speed: bool,
    /// Whether the frame never banks, instead of never twisting.
    pub level: bool,
    pub visible: bool,
    pub stroke: Stroke,
    /// Of the tube.
    pub radius: f32,
    pub color: Vec3,
}

impl Default for Spline {
    fn default() -> Self {
        let points = [vec3(-3.0, 1.0, 2.0), vec3(-1.5, 1.0, -2.0), vec3(1.5, 1.0, 2.0), vec3(3.0, 1.0, -2.0)];
        Self {
            path: Arc::new(Path::new(&points, Basis::CatmullRom, false)),
            t: 0.0,
            constant_speed: false,
            level: false,
            visible: true,
            stroke: Stroke::Line,
            radius: 0.08,
            color: Self::DEFAULT_COLOR,
        }
    }
}

impl Spline {
    pub const DEFAULT_COLOR: Vec3 = vec3(0.1, 0.7, 0.75);
    pub const MIN_RADIUS: f32 = 0.001;
    pub const MAX_RADIUS: f32 = 1000.0;

    pub fn set_points(&mut self, points: &[Vec3]) {
        self.path = Arc::new(Path::new(points, self.path.basis(), self.path.is_closed()));
    }

    pub fn set_basis(&mut self, basis: Basis) {
        self.path = Arc::new(Path::new(self.path.points(), basis, self.path.is_closed()));
    }

    pub fn set_closed(&mut self, closed: bool) {
        self.path = Arc::new(Path::new(self.path.points(), self.path.basis(), closed));
    }

    /// Brings t, the radius and the colour within their limits.
    pub fn limit(&mut self) {
        let within =
            |number: f32, least: f32, most| if number.is_nan() { least.max(0.0) } else { number.clamp(least, most) };
        self.t = within(self.t, f32::MIN, f32::MAX);
        self.radius = within(self.radius, Self::MIN_RADIUS, Self::MAX_RADIUS);
        self.color = self.color.map(|share| within(share, 0.0, 1.0));
    }

    /// In the parent's space.
    pub fn frame(&self, t: f32) -> Mat4 {
        let frame = self.path.frame(t, self.constant_speed);
        if self.level { levelled(frame) } else { frame }
    }

    /// One value for each of [`OUTPUTS`].
    pub fn outputs(&self, parent: Option<Mat4>, t: Option<f32>) -> [Value; 6] {
        let local = self.frame(t.unwrap_or(self.t));
        let frame = parent.map_or(local, |parent| parent * local);
        let (position, tangent) = (frame.w_axis.truncate(), Vec3::ZERO - frame.z_axis.truncate().normalize());
        [
            frame.into(),
            frame.into(),
            view_along(frame).into(),
            position.into(),
            tangent.into(),
            self.path.length().into(),
        ]
    }
}
