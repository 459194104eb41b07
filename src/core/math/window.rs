//! Between object space and a window's pixels, step for step as GLM does it for OpenGL.
//!
//! A viewport is (x, y, width, height). Pixels count from the bottom left, and depth runs from 0 to 1.

use glam::{Mat4, Vec2, Vec3, Vec4, Vec4Swizzles};

use super::build;

pub fn project(object: Vec3, model: Mat4, projection: Mat4, viewport: Vec4) -> Vec3 {
    let clip = projection * (model * object.extend(1.0));
    let unit = clip.xyz() / clip.w * 0.5 + 0.5;
    (unit.truncate() * viewport.zw() + viewport.xy()).extend(unit.z)
}

pub fn unproject(window: Vec3, model: Mat4, projection: Mat4, viewport: Vec4) -> Vec3 {
    let unit = ((window.truncate() - viewport.xy()) / viewport.zw()).extend(window.z);
    let object = (projection * model).inverse() * (unit * 2.0 - 1.0).extend(1.0);
    object.xyz() / object.w
}

/// The identity unless both sides of the region are positive.
pub(crate) fn pick_matrix(center: Vec2, size: Vec2, viewport: Vec4) -> Mat4 {
    if !size.cmpgt(Vec2::ZERO).all() {
        return Mat4::IDENTITY;
    }
    let offset = (viewport.zw() - 2.0 * (center - viewport.xy())) / size;
    build::scale_then_move((viewport.zw() / size).extend(1.0), offset.extend(0.0))
}
