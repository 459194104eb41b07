//! The Spline node: a path that turns a number into a frame.

use std::sync::Arc;

use glam::{Mat4, Vec3, vec3};

use crate::core::math::spline::{Basis, Path, levelled, view_along};
use crate::core::node::properties::{Property, field, keywords, properties};
use crate::core::node::value::pins::{FLOAT, MAT, MUL, VEC3};
use crate::core::node::value::{PinSpec, Value};
use crate::core::text::message::phrase;

/// The two × pins have the numbers that they have in a sequence.
pub mod spline_pins {
    pub const PARENT: usize = 0;
    pub const T: usize = 1;
    pub const CHILDREN: usize = 0;
    pub const FRAME: usize = 1;
    pub(crate) const VIEW: usize = 2;
    pub const POSITION: usize = 3;
    pub const TANGENT: usize = 4;
    pub const LENGTH: usize = 5;
}

pub(crate) const INPUTS: &[PinSpec] = &[
    MUL.explained(phrase("The parent: its matrix places the whole path")),
    FLOAT.named("t").explained(phrase("0 is the start and 1 the end. A closed path repeats; an open one stops")),
];
pub(crate) const OUTPUTS: &[PinSpec] = &[
    MUL.explained(phrase("To the sequences and models that ride along: parent · frame")),
    MAT.named("frame").explained(phrase("The frame at t, in the world: −Z forward, Y up, X to the right")),
    MAT.named("view").explained(phrase("The frame's inverse. Wire it to a camera's view sequence to ride along")),
    VEC3.named("position").explained(phrase("The point at t, in the world")),
    VEC3.named("tangent").explained(phrase("The direction of travel in the world, of length 1")),
    FLOAT.named("length").explained(phrase("The length of the whole path, before the parent scales it")),
];

/// How a path is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    Line,
    Tube,
}

keywords!(Basis { CatmullRom => "CatmullRom", BSpline => "BSpline" });
keywords!(Stroke { Line => "Line", Tube => "Tube" });

#[derive(Clone, Debug, PartialEq)]
pub struct Spline {
    pub path: Arc<Path>,
    /// Used while the input t has no wire.
    pub t: f32,
    /// Whether equal steps of t cover equal lengths. Otherwise each segment gets an equal share of t.
    pub constant_speed: bool,
    /// Whether the frame keeps its X axis horizontal. Otherwise it turns about the path as little as it can.
    pub level: bool,
    pub visible: bool,
    pub stroke: Stroke,
    /// Of the tube.
    pub radius: f32,
    pub color: Vec3,
}

/// A field that is brought within its limits when it is set.
macro_rules! limited {
    ($field:ident) => {
        field!(Spline, |spline| spline.$field, |spline, value| {
            spline.$field = value;
            spline.limit();
        })
    };
}

// The points are not in the table: they are a list, with edits of their own.
properties! {
    undo_label: phrase("Change spline");
    BASIS = Property::new(
        "basis",
        "set_basis",
        field!(Spline, |spline| spline.path.basis(), |spline, basis| spline.set_basis(basis)),
    )
    .one_of(Basis::KEYWORDS)
    .with_getter("get_basis");
    CLOSED = Property::new(
        "closed",
        "set_closed",
        field!(Spline, |spline| spline.path.is_closed(), |spline, closed| spline.set_closed(closed)),
    )
    .with_getter("is_closed");
    CONSTANT_SPEED = Property::new("constantSpeed", "set_constant_speed", field!(Spline.constant_speed))
        .with_getter("has_constant_speed");
    LEVEL = Property::new("level", "set_level", field!(Spline.level)).with_getter("is_level");
    T = Property::new("t", "set_t", limited!(t));
    VISIBLE = Property::new("visible", "set_visible", field!(Spline.visible)).with_getter("is_visible");
    STROKE = Property::new("stroke", "set_stroke", field!(Spline.stroke)).one_of(Stroke::KEYWORDS);
    RADIUS = Property::new("radius", "set_tube_radius", limited!(radius));
    COLOR = Property::new("color", "set_color", limited!(color));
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
    pub(crate) const DEFAULT_COLOR: Vec3 = vec3(0.1, 0.7, 0.75);
    pub const MIN_RADIUS: f32 = 0.001;
    pub(crate) const MAX_RADIUS: f32 = 1000.0;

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
