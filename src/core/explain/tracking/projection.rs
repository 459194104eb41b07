//! The steps in which a projection and a viewport are shown.
//!
//! NDC is left-handed and the Scene View is not. So a decomposed projection multiplies to its matrix mirrored in X,
//! which shows the scene unmirrored, and the viewport is mirrored to match. Vulkan's Y is turned down as well.

use glam::{Mat4, Vec3, Vec4};

use super::Options;
use crate::core::math::CoordinateSystem::{self, OpenGl, Vulkan};
use crate::core::math::{Cell, build};
use crate::core::text::message::phrase;

/// What a step means for the stand-in camera and the indicator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effect {
    None,
    SqueezesDepth,
    Flips,
}

pub(super) struct Part {
    pub matrix: Mat4,
    pub effect: Effect,
    pub caption: &'static str,
}

const MIRROR_Z: Mat4 = Mat4::from_diagonal(Vec4::new(1.0, 1.0, -1.0, 1.0));

/// The last part. It leaves X and Y running the way that a Screen's pixels do, seen from −Z.
pub(super) fn flip(system: CoordinateSystem) -> Mat4 {
    build::scale(pixel_directions(system)) * MIRROR_Z
}

/// Splits a projection into the parts that tracking shows, in the order in which they act on a point.
pub(super) fn decompose(projection: Mat4, system: CoordinateSystem, options: &Options) -> Vec<Part> {
    let planes = if system == OpenGl { frustum_planes(&projection) } else { None };
    let mut parts = match planes {
        Some(planes) if options.brown => brown(planes),
        Some(planes) if options.shirley => shirley(planes),
        _ => vec![part(MIRROR_Z * projection, Effect::SqueezesDepth, phrase("Map the view volume onto the NDC cube"))],
    };
    parts.push(part(flip(system), Effect::Flips, phrase("Change to the axes of NDC")));
    parts
}

fn part(matrix: Mat4, effect: Effect, caption: &'static str) -> Part {
    Part { matrix, effect, caption }
}

fn shirley(planes @ [.., near, far]: [f32; 6]) -> Vec<Part> {
    vec![
        part(divide_by_depth(near, near + far, far * near), Effect::None, phrase("Squash the frustum into a box")),
        part(MIRROR_Z * build::ortho(planes, OpenGl), Effect::SqueezesDepth, phrase("Map the box onto the NDC cube")),
    ]
}

fn brown([left, right, bottom, top, near, far]: [f32; 6]) -> Vec<Part> {
    let slope = Vec4::new((left + right) / (2.0 * near), (bottom + top) / (2.0 * near), 1.0, 0.0);
    let depth = divide_by_depth(1.0, (far + near) / (far - near), 2.0 * far * near / (far - near));
    let window = Vec3::new(2.0 / (right - left), 2.0 / (top - bottom), 1.0);
    vec![
        part(Mat4 { z_axis: slope, ..Mat4::IDENTITY }, Effect::None, phrase("Centre the frustum on the Z axis")),
        part(depth, Effect::SqueezesDepth, phrase("Divide by depth, and map depth onto −1…1")),
        part(build::scale(Vec3::new(near, near, 1.0)), Effect::None, phrase("Scale to the near plane")),
        part(build::scale(window), Effect::None, phrase("Scale the window to −1…1")),
    ]
}

fn divide_by_depth(scale: f32, m22: f32, m23: f32) -> Mat4 {
    Mat4::from_cols(Vec4::X * scale, Vec4::Y * scale, Vec4::new(0.0, 0.0, m22, -1.0), Vec4::Z * m23)
}

/// The left, right, bottom, top, near and far planes of a frustum matrix. `None` if those six numbers do not rebuild
/// the matrix, as happens with a far plane at infinity.
fn frustum_planes(matrix: &Mat4) -> Option<[f32; 6]> {
    let near = matrix.w_axis.z / (matrix.z_axis.z - 1.0);
    let far = matrix.w_axis.z / (matrix.z_axis.z + 1.0);
    let sides = |axis: usize| [-1.0, 1.0].map(|side| near * (matrix.z_axis[axis] + side) / matrix.col(axis)[axis]);
    let [left, right] = sides(0);
    let [bottom, top] = sides(1);
    let planes = [left, right, bottom, top, near, far];
    let rebuilt = build::frustum(planes, OpenGl);
    let agrees = |cell: Cell| (cell.of(&rebuilt) - cell.of(matrix)).abs() <= 1e-4 * cell.of(matrix).abs().max(0.1);
    Cell::all().all(agrees).then_some(planes)
}

/// How much smaller the viewport is shown along each axis.
pub(super) fn viewport_reduction(options: &Options) -> Vec3 {
    let factors = Vec3::new(options.viewport_reduction_xy, options.viewport_reduction_xy, options.viewport_reduction_z);
    factors.map(|factor| factor.max(*Options::REDUCTIONS.start()).min(*Options::REDUCTIONS.end()))
}

/// The directions in which a Screen's pixels are counted in the Scene View.
pub(super) fn pixel_directions(system: CoordinateSystem) -> Vec3 {
    Vec3::new(-1.0, if system == Vulkan { -1.0 } else { 1.0 }, 1.0)
}

/// One matrix of the viewport sequence as it is shown. The one that acts first does the reducing, and any others work
/// in reduced units.
pub(super) fn reduced_viewport(matrix: Mat4, acts_first: bool, system: CoordinateSystem, options: &Options) -> Mat4 {
    let mirror = pixel_directions(system);
    let reduction = viewport_reduction(options);
    build::scale(mirror / reduction) * matrix * build::scale(if acts_first { mirror } else { mirror * reduction })
}
