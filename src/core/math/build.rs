//! The standard matrices, from their parameters.

use glam::{Mat3, Mat4, Quat, Vec3, Vec4};

use super::{Cell, CoordinateSystem};

/// The identity with the listed `(row, column, value)` cells replaced.
fn identity_with(cells: &[(usize, usize, f32)]) -> Mat4 {
    let mut matrix = Mat4::IDENTITY;
    for &(row, column, value) in cells {
        Cell::new(row, column).set(&mut matrix, value);
    }
    matrix
}

/// Unlike glam's, this accepts a scale of zero.
pub fn scale(factors: Vec3) -> Mat4 {
    Mat4::from_diagonal(factors.extend(1.0))
}

/// The axis need not be of unit length; a zero axis gives NaN.
pub fn rotation(angle: f32, axis: Vec3) -> Mat4 {
    let k = axis / axis.length();
    let (sin, cos) = angle.sin_cos();
    let column = |basis: Vec3| basis * cos + k * ((1.0 - cos) * k.dot(basis)) + k.cross(basis) * sin;
    Mat4::from_mat3(Mat3::from_cols(column(Vec3::X), column(Vec3::Y), column(Vec3::Z)))
}

/// Mirrors in the plane through `point`. The normal need not be of unit length; a zero normal gives NaN.
pub(crate) fn reflection(normal: Vec3, point: Vec3) -> Mat4 {
    let normal = normal.as_dvec3();
    // With no square root, a normal such as (1, 1, 0) gives exact cells.
    let twice_along =
        |vector: Vec3| (normal * (2.0 * normal.dot(vector.as_dvec3()) / normal.length_squared())).as_vec3();
    let [x, y, z] = Vec3::AXES.map(|axis| (axis - twice_along(axis)).extend(0.0));
    // Adding zero turns −0 into 0.
    Mat4::from_cols(x, y, z, (twice_along(point) + 0.0).extend(1.0))
}

/// The usual formula, applied to `q` as it is: a quaternion that is not of unit length gives no rotation.
pub(crate) fn from_quaternion(q: Quat) -> Mat4 {
    let [x, y, z, w] = q.to_array();
    Mat4::from_mat3(Mat3::from_cols(
        Vec3::new(1.0 - 2.0 * (y * y + z * z), 2.0 * (x * y + w * z), 2.0 * (x * z - w * y)),
        Vec3::new(2.0 * (x * y - w * z), 1.0 - 2.0 * (x * x + z * z), 2.0 * (y * z + w * x)),
        Vec3::new(2.0 * (x * z + w * y), 2.0 * (y * z - w * x), 1.0 - 2.0 * (x * x + y * y)),
    ))
}

pub fn ortho([left, right, bottom, top, near, far]: [f32; 6], system: CoordinateSystem) -> Mat4 {
    let (width, height, depth) = (right - left, top - bottom, far - near);
    let (depth_scale, depth_offset) = match system {
        CoordinateSystem::OpenGl => (-2.0 / depth, -(far + near) / depth),
        CoordinateSystem::Vulkan => (-1.0 / depth, -near / depth),
    };
    let offset = Vec3::new(-(right + left) / width, -(top + bottom) / height, depth_offset);
    scale_then_move(Vec3::new(2.0 / width, 2.0 / height, depth_scale), offset)
}

pub fn frustum([left, right, bottom, top, near, far]: [f32; 6], system: CoordinateSystem) -> Mat4 {
    let (width, height) = (right - left, top - bottom);
    let mut matrix = central_projection(2.0 * near / width, 2.0 * near / height, near, far, system);
    matrix.z_axis.x = (right + left) / width;
    matrix.z_axis.y = (top + bottom) / height;
    matrix
}

pub fn perspective([fovy, aspect, near, far]: [f32; 4], system: CoordinateSystem) -> Mat4 {
    let focal_length = 1.0 / (fovy / 2.0).tan();
    central_projection(focal_length / aspect, focal_length, near, far, system)
}

fn central_projection(scale_x: f32, scale_y: f32, near: f32, far: f32, system: CoordinateSystem) -> Mat4 {
    let depth = far - near;
    let (m22, m23) = match system {
        CoordinateSystem::OpenGl => (-(far + near) / depth, -2.0 * far * near / depth),
        CoordinateSystem::Vulkan => (-far / depth, -far * near / depth),
    };
    identity_with(&[(0, 0, scale_x), (1, 1, scale_y), (2, 2, m22), (2, 3, m23), (3, 2, -1.0), (3, 3, 0.0)])
}

/// NaN if `eye` equals `center` or `up` lies along the view.
pub fn look_at(eye: Vec3, center: Vec3, up: Vec3) -> Mat4 {
    let unit = |vector: Vec3| vector / vector.length();
    let forward = unit(center - eye);
    let side = unit(forward.cross(up));
    let row = |axis: Vec3| axis.extend(-axis.dot(eye));
    Mat4::from_cols(row(side), row(side.cross(forward)), row(-forward), Vec4::W).transpose()
}

pub fn viewport([x, y, width, height, near, far]: [f32; 6], system: CoordinateSystem) -> Mat4 {
    let (depth_scale, depth_offset) = match system {
        CoordinateSystem::OpenGl => ((far - near) / 2.0, (far + near) / 2.0),
        CoordinateSystem::Vulkan => (far - near, near),
    };
    let half = Vec3::new(width / 2.0, height / 2.0, depth_scale);
    scale_then_move(half, Vec3::new(x + half.x, y + half.y, depth_offset))
}

pub(super) fn scale_then_move(factors: Vec3, offset: Vec3) -> Mat4 {
    Mat4 { w_axis: offset.extend(1.0), ..scale(factors) }
}
