//! Places one model for one camera: whether and where it shows, how finely, and how its normals turn.

use std::mem::offset_of;

use glam::{DMat3, DMat4, DVec3, DVec4, Mat4, Vec2, Vec3, Vec4, Vec4Swizzles};

use super::camera::Camera;
use crate::viewport::{
    Bounds,
    gl::{Attribute, AttributeKind, Cull, Program, Rect},
};

/// What the vertex shader gets for each instance.
#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub struct Instance {
    view_from_model: [f32; 16],
    normal_rows: [[f32; 4]; 3],
    pub tint_and_opacity: [f32; 4],
    /// The kind of outline in the mask, a serial number in picking.
    pub tag: u32,
}

impl Instance {
    pub const ATTRIBUTES: [Attribute; 9] = {
        let mut attributes = [Attribute::new(12, AttributeKind::Uint, offset_of!(Self, tag)); 9];
        let mut index = 0;
        while index < 8 {
            attributes[index] = Attribute::new(4 + index as u32, AttributeKind::Floats(4), index * size_of::<Vec4>());
            index += 1;
        }
        attributes
    };

    pub fn view_from_model(&self) -> Mat4 {
        Mat4::from_cols_array(&self.view_from_model)
    }

    /// For programs whose instances are the surfels of one model.
    pub fn set_uniforms(&self, program: &Program, clip_from_view: Mat4) {
        program.set("view_from_model", self.view_from_model());
        program.set("clip_from_model", clip_from_view * self.view_from_model());
        program.set("eye", eye_of(clip_from_view, self.view_from_model()));
        program.set("normal_rows", &self.normal_rows.map(Vec4::from_array)[..]);
        program.set("tint_and_opacity", Vec4::from_array(self.tint_and_opacity));
        program.set("tag", self.tag as i32);
    }
}

#[derive(Clone)]
pub struct Placement {
    pub instance: Instance,
    pub area: Rect,
    /// The box's diameter in pixels; infinite if it reaches the eye.
    pub diameter_pixels: f32,
    /// Nearest and farthest distance along the view direction.
    pub depth_range: Vec2,
    /// The winding that back faces have in the picture; `Off` if that cannot be told.
    pub back_faces: Cull,
    /// The whole box lies beyond the near plane, so the plane cannot cut the model open and show its inside.
    pub is_beyond_near_plane: bool,
    pub is_flattened: bool,
}

impl Placement {
    /// Measures the depths by a box within the model's.
    pub fn narrow_to(&mut self, bounds: Bounds) {
        self.depth_range = depth_range(self.instance.view_from_model(), bounds);
    }

    /// `None` if the box is out of sight or the matrix is not finite.
    pub fn new(camera: &Camera, world_from_model: Mat4, bounds: Bounds) -> Option<Self> {
        let view_from_model = camera.view_from_world * world_from_model;
        let clip_from_model = camera.clip_from_view * view_from_model;
        let corners = bounds.corners().map(|corner| corner.extend(1.0));
        let in_clip = corners.map(|corner| clip_from_model * corner);
        let (area, size_pixels) = camera.footprint(&in_clip)?;

        let lit_from_model = camera.lit_from_world.map_or(view_from_model, |matrix| matrix * world_from_model);
        let (mut normal_rows, is_flattened) = normal_rows(lit_from_model.as_dmat4());
        if is_flattened {
            let center = view_from_model * bounds.center().extend(1.0);
            let to_eye = if camera.is_parallel() { Vec3::Z } else { -center.xyz() };
            normal_rows = flattened_rows(normal_rows.map(Vec4::from_array), to_eye, bounds).map(|row| row.to_array());
        }
        // OpenGL's projections mirror, so a negative determinant is the usual case.
        let back_faces = match clip_from_model.as_dmat4().determinant() {
            _ if is_flattened || camera.is_singular => Cull::Off,
            determinant if determinant < 0.0 => Cull::Clockwise,
            _ => Cull::CounterClockwise,
        };
        Some(Self {
            instance: Instance {
                view_from_model: view_from_model.to_cols_array(),
                normal_rows,
                tint_and_opacity: [1.0; 4],
                tag: 0,
            },
            area,
            diameter_pixels: size_pixels.length(),
            depth_range: depth_range(view_from_model, bounds),
            back_faces,
            is_beyond_near_plane: in_clip.iter().all(|corner| corner.z > -corner.w),
            is_flattened,
        })
    }
}

/// The homogeneous point that all lines of sight come from, so that `eye.xyz - point * eye.w` leads towards it.
pub fn eye_of(clip_from_view: Mat4, view_from_space: Mat4) -> Vec4 {
    let matrix = clip_from_view.as_dmat4() * view_from_space.as_dmat4();
    let eye = cross(matrix.row(0), matrix.row(1), matrix.row(3)).normalize_or_zero();
    (if matrix.row(2).dot(eye) > 0.0 { -eye } else { eye }).as_vec4()
}

fn depth_range(view_from_model: Mat4, bounds: Bounds) -> Vec2 {
    bounds.corners().iter().fold(Vec2::new(f32::MAX, f32::MIN), |range, &corner| {
        let in_view = view_from_model * corner.extend(1.0);
        let distance = -in_view.z / in_view.w;
        Vec2::new(range.x.min(distance), range.y.max(distance))
    })
}

/// The first three rows of the inverse transpose, up to a positive factor, and whether the matrix is singular.
///
/// They are built from cofactors, which exist without an inverse: a matrix that flattens a model onto a plane then
/// gives that plane's normal.
fn normal_rows(matrix: DMat4) -> ([[f32; 4]; 3], bool) {
    let [x, y, z, w] = [0, 1, 2, 3].map(|index| matrix.row(index));
    let rows = [cross(y, z, w), -cross(x, z, w), cross(x, y, w)];
    let determinant = x.dot(rows[0]);
    // Relative to the lengths of the model's axes, so that a thin or tiny model is not taken for a flat one.
    let axes = [matrix.x_axis, matrix.y_axis, matrix.z_axis].map(DVec4::length);
    let origin = if w.truncate() == DVec3::ZERO { w.w.abs() } else { matrix.w_axis.length() };
    let longest = axes[0].max(axes[1]).max(axes[2]);
    let is_flattened = determinant.abs() <= 1e-6 * origin * axes[0] * axes[1] * axes[2]
        || axes.iter().any(|&axis| axis <= 1e-6 * longest);
    let largest = rows.iter().map(|row| row.truncate().abs().max_element()).fold(f64::MIN_POSITIVE, f64::max);
    let factor = if determinant < 0.0 && !is_flattened { -1.0 } else { 1.0 } / largest;
    (rows.map(|row| (row * factor).as_vec4().to_array()), is_flattened)
}

/// What the shader needs of a flattened model in place of the normal matrix: the normal of the side that faces the eye,
/// and a vertex's height towards that side before flattening, from 0 to 1. The height orders the surfaces that now
/// coincide, so that the model looks like a very thin one and does not flicker.
fn flattened_rows(rows: [Vec4; 3], to_eye: Vec3, bounds: Bounds) -> [Vec4; 3] {
    // Every row of a singular matrix's cofactors is a multiple of the direction that it collapses.
    let collapsed =
        rows.into_iter().max_by(|a, b| a.length_squared().total_cmp(&b.length_squared())).unwrap_or_default();
    let normal = Vec3::from_array(rows.map(|row| row.dot(collapsed))).normalize_or_zero();
    let side = normal.dot(to_eye).signum();
    let up = side * collapsed.xyz();
    let slope = up / up.abs().dot(bounds.size()).max(f32::MIN_POSITIVE);
    let height = slope.extend(0.5 - slope.dot(bounds.center()));
    [(side * normal).extend(0.0), if height.is_finite() { height } else { Vec4::ZERO }, Vec4::ZERO]
}

/// The vector whose dot product with any `v` is the determinant of the rows `v`, `a`, `b`, `c`.
fn cross(a: DVec4, b: DVec4, c: DVec4) -> DVec4 {
    let minor = |i: usize, j: usize, k: usize| {
        let pick = |row: DVec4| DVec3::new(row[i], row[j], row[k]);
        DMat3::from_cols(pick(a), pick(b), pick(c)).determinant()
    };
    DVec4::new(minor(1, 2, 3), -minor(0, 2, 3), minor(0, 1, 3), -minor(0, 1, 2))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn normals_turn_as_with_the_inverse_transpose_for_any_regular_matrix() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..200 {
            let matrix = DMat4::from_cols_array(&std::array::from_fn(|_| random.f64() * 4.0 - 2.0));
            let plane = DVec4::from_array(std::array::from_fn(|_| random.f64() - 0.5));
            let (rows, is_flattened) = normal_rows(matrix);
            let normal = DVec3::from_array(rows.map(|row| Vec4::from_array(row).as_dvec4().dot(plane)));
            let expected = (matrix.inverse().transpose() * plane).truncate();
            assert!(!is_flattened);
            assert!(normal.normalize().abs_diff_eq(expected.normalize(), 1e-3));
        }
    }

    #[test]
    fn only_a_singular_matrix_counts_as_flattened() {
        let far_away = DMat4::from_translation(DVec3::splat(1e6));
        assert!(!normal_rows(far_away * DMat4::from_scale(DVec3::new(1e-4, 1e-7, 1e-4))).1);
        assert!(normal_rows(far_away * DMat4::from_scale(DVec3::new(1.0, 0.0, 1.0)) * DMat4::from_rotation_x(0.7)).1);
    }
}
