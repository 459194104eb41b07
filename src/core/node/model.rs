//! The Model node.

use glam::Vec3;

pub const DEFAULT_ALIAS: &str = "Cube";
/// What scenes older than I3T 2.1 call the Cube.
pub const OLD_CUBE_ALIAS: &str = "default_cube";

pub const BUILT_IN_ALIASES: [&str; 14] = [
    "Arrow",
    "Arrow X",
    "Arrow Y",
    "Arrow Z",
    "Axes",
    "Bunny",
    "Cube",
    "Duck",
    "Metal Box",
    "Plane",
    "Sphere",
    "Suzanne",
    "Teapot",
    "Wooden Box",
];

pub fn is_built_in(alias: &str) -> bool {
    alias == OLD_CUBE_ALIAS || BUILT_IN_ALIASES.contains(&alias)
}

#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    /// A built-in or imported model. One that is not there is drawn as a Cube and keeps its name.
    pub alias: String,
    pub visible: bool,
    pub show_axes: bool,
    pub opaque: bool,
    /// Used while the model is not opaque.
    pub opacity: f32,
    pub back_face_culling: bool,
    pub tint: Vec3,
    pub tint_strength: f32,
    /// Whether the Scene Views trace its motion.
    pub trail: bool,
}

impl Model {
    pub fn new(alias: &str) -> Self {
        Self {
            alias: alias.to_owned(),
            visible: true,
            show_axes: true,
            opaque: true,
            opacity: 1.0,
            back_face_culling: false,
            tint: Vec3::ONE,
            tint_strength: 0.5,
            trail: false,
        }
    }
}
