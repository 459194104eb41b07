//! Quaternion formulas that accept any quaternion, where glam's expect unit length.

use std::f32::consts::TAU;

use glam::{Mat4, Quat, Vec3, Vec4};

pub const ZERO: Quat = Quat::from_xyzw(0.0, 0.0, 0.0, 0.0);

pub(crate) fn from_parts(w: f32, vector: Vec3) -> Quat {
    Quat::from_vec4(vector.extend(w))
}

/// Zero gives the identity.
pub(crate) fn normalized(q: Quat) -> Quat {
    let length = q.length();
    if length <= 0.0 { Quat::IDENTITY } else { q / length }
}

/// Reads the upper 3×3. The largest component comes out positive, and the result is not normalised.
pub(crate) fn from_matrix(matrix: &Mat4) -> Quat {
    let m = |row: usize, column: usize| matrix.col(column)[row];
    let (wx, wy, wz) = (m(2, 1) - m(1, 2), m(0, 2) - m(2, 0), m(1, 0) - m(0, 1));
    let (xy, xz, yz) = (m(1, 0) + m(0, 1), m(0, 2) + m(2, 0), m(2, 1) + m(1, 2));
    // Four times each component squared, less 1. They are summed and compared exactly as in GLM: for a matrix that is
    // no rotation, a near tie decides between quite different results.
    let ww = m(0, 0) + m(1, 1) + m(2, 2);
    let xx = m(0, 0) - m(1, 1) - m(2, 2);
    let yy = m(1, 1) - m(0, 0) - m(2, 2);
    let zz = m(2, 2) - m(0, 0) - m(1, 1);
    // Each candidate comes with the quaternion times four times its component.
    let mut best = (ww, Vec4::new(wx, wy, wz, ww + 1.0));
    for candidate in [
        (xx, Vec4::new(xx + 1.0, xy, xz, wx)),
        (yy, Vec4::new(xy, yy + 1.0, yz, wy)),
        (zz, Vec4::new(xz, yz, zz + 1.0, wz)),
    ] {
        if candidate.0 > best.0 {
            best = candidate;
        }
    }
    Quat::from_vec4(best.1 / (2.0 * (best.0 + 1.0).sqrt()))
}

/// Spherical interpolation from `a` to `b` as they are: no change of sign, no normalising, `t` not clamped.
pub(crate) fn arc(a: Quat, b: Quat, t: f32) -> Quat {
    let cosine = a.dot(b);
    if cosine > 1.0 - f32::EPSILON {
        return a * (1.0 - t) + b * t;
    }
    let angle = cosine.acos();
    (a * ((1.0 - t) * angle).sin() + b * (t * angle).sin()) / angle.sin()
}

/// As [`arc`], to whichever of `b` and `-b` is further from `a`.
///
/// The long way between equal rotations is a whole turn, about any axis. This one is about their own, or else about Y.
pub(crate) fn long_arc(a: Quat, b: Quat, t: f32) -> Quat {
    let b = if a.dot(b) > 0.0 { -b } else { b };
    // The part of b at right angles to a. Unlike the arc cosine of their dot product, it stays exact near a whole turn.
    let across = (a + b) - a * (a.dot(a + b) / a.length_squared());
    let is_nearly_whole_turn = across.length() < 0.1 * b.length();
    if !is_nearly_whole_turn {
        return arc(a, b, t);
    }
    let angle = across.length().atan2(a.dot(b));
    let towards =
        if across.length() > 1e-5 { across.normalize() } else { a * from_parts(0.0, a.xyz().normalize_or(Vec3::Y)) };
    a * (t * angle).cos() + towards * (t * angle).sin()
}

/// The shortest rotation that turns the direction of `from` into that of `to`.
pub fn between(from: Vec3, to: Vec3) -> Quat {
    let (a, b) = (from / from.length(), to / to.length());
    let w = 1.0 + a.dot(b);
    let q = if w < 1e-6 {
        from_parts(0.0, if a.x.abs() > a.z.abs() { Vec3::new(-a.y, a.x, 0.0) } else { Vec3::new(0.0, -a.z, a.y) })
    } else {
        from_parts(w, a.cross(b))
    };
    normalized(q)
}

/// The angle, in 0…2π, and axis of the rotation that `q` stands for. No rotation has the axis +Z.
pub(crate) fn to_angle_axis(q: Quat) -> (f32, Vec3) {
    let q = normalized(q);
    let sine = q.xyz().length();
    let angle = (2.0 * sine.atan2(q.w)).min(TAU);
    (angle, if q.w.abs() >= 1.0 { Vec3::Z } else { q.xyz() / sine })
}

/// The angles about X, Y and Z that [`from_euler`] turns back into the same rotation.
pub(crate) fn to_euler(q: Quat) -> Vec3 {
    let [x, y, z, w] = normalized(q).to_array();
    let angle = |sine: f32, cosine: f32| (sine.abs().max(cosine.abs()) > f32::EPSILON).then(|| sine.atan2(cosine));
    let fallback = |value: f32| if w.is_nan() { w } else { value };
    Vec3::new(
        angle(2.0 * (y * z + w * x), w * w - x * x - y * y + z * z).unwrap_or(2.0 * x.atan2(w)),
        (2.0 * (w * y - x * z)).clamp(-1.0, 1.0).asin(),
        angle(2.0 * (x * y + w * z), w * w + x * x - y * y - z * z).unwrap_or(fallback(0.0)),
    )
}

/// X turns first, then Y, then Z.
pub(crate) fn from_euler(angles: Vec3) -> Quat {
    Quat::from_rotation_z(angles.z) * Quat::from_rotation_y(angles.y) * Quat::from_rotation_x(angles.x)
}

/// q·v·q*, which is `v` rotated and scaled by the squared length of `q`.
pub(crate) fn sandwich(q: Quat, v: Vec3) -> Vec3 {
    (q * from_parts(0.0, v) * q.conjugate()).xyz()
}

/// The angle by which a quaternion of any length turns, from 0 to 2π. `None` for zero, which is no rotation.
pub(crate) fn angle(q: Quat) -> Option<f32> {
    (q.length() > 0.0).then(|| 2.0 * q.xyz().length().atan2(q.w))
}

/// The unit quaternion that turns by this angle about the axis of `q`. The identity has no axis, and gets the
/// coordinate axis with the index `spare_axis`, or Y if there is none such.
pub(crate) fn with_angle(q: Quat, radians: f32, spare_axis: usize) -> Quat {
    let spare = Vec3::AXES.get(spare_axis).copied().unwrap_or(Vec3::Y);
    Quat::from_axis_angle(q.xyz().normalize_or(spare), radians)
}
