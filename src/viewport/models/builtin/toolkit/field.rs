//! Signed distance fields, negative inside: simple shapes, and ways to melt them together like clay.
//!
//! The functions run some hundred thousand times for a model, and inlining them lets their constants fold.

use glam::{Vec2, Vec3, Vec3Swizzles, vec2, vec3};

/// Exact on the surface, and close to the distance near it.
#[inline]
pub fn ellipsoid(point: Vec3, center: [f32; 3], radii: [f32; 3]) -> f32 {
    let inverse_radii = Vec3::from(radii).recip();
    let on_unit_sphere = (point - Vec3::from(center)) * inverse_radii;
    let level = on_unit_sphere.length();
    let slope = (on_unit_sphere * inverse_radii).length();
    (level + 1e-9) * (level - 1.0) / (slope + 1e-9)
}

#[inline]
pub fn ball(point: Vec3, center: [f32; 3], radius: f32) -> f32 {
    point.distance(center.into()) - radius
}

/// The smooth hull of two balls, each given by its centre and radius. Neither may contain the other.
#[inline]
pub fn limb(point: Vec3, (start, start_radius): ([f32; 3], f32), (end, end_radius): ([f32; 3], f32)) -> f32 {
    let (direction, length) = (Vec3::from(end) - Vec3::from(start)).normalize_and_length();
    let offset = point - Vec3::from(start);
    let along = offset.dot(direction);
    let aside = offset.cross(direction).length();
    let growth = (end_radius - start_radius) / length;
    let nearest = (along + aside * growth / (1.0 - growth * growth).sqrt()).clamp(0.0, length);
    vec2(along - nearest, aside).length() - (start_radius + growth * nearest)
}

/// A torus round the Z axis.
#[inline]
pub fn ring(point: Vec3, radius: f32, thickness: f32) -> f32 {
    vec2(point.xy().length() - radius, point.z).length() - thickness
}

/// The point in the coordinates of a feature posed at `origin`.
#[inline(always)]
pub fn local(point: Vec3, origin: [f32; 3], pose: Pose) -> Vec3 {
    let rotation = |degrees: f32| Vec2::from_angle(degrees.to_radians());
    let point = point - Vec3::from(origin);
    let point = rotation(pose.lean_degrees).rotate(point.xy()).extend(point.z);
    let tipped = rotation(pose.tip_degrees).rotate(point.zy());
    let turned = rotation(pose.turn_degrees).rotate(vec2(point.x, tipped.x));
    vec3(turned.x, tipped.y, turned.y)
}

/// A feature is first turned, then tipped, then leant.
#[derive(Clone, Copy, Default)]
pub struct Pose {
    /// Its front goes from +Z towards +X.
    pub turn_degrees: f32,
    /// Its top goes towards +Z.
    pub tip_degrees: f32,
    /// Its top goes towards +X.
    pub lean_degrees: f32,
}

/// Operations on distances. Each rounds the seam off where the two surfaces are within `softness` of each other.
pub trait Clay {
    fn melt(self, other: f32, softness: f32) -> f32;
    fn carve(self, other: f32, softness: f32) -> f32;
}

impl Clay for f32 {
    /// A cubic blend: its curvature is continuous, so highlights do not kink at the seam.
    #[inline]
    fn melt(self, other: f32, softness: f32) -> f32 {
        let overlap = (1.0 - (self - other).abs() * softness.recip()).max(0.0);
        self.min(other) - overlap * overlap * overlap * (softness / 6.0)
    }

    #[inline]
    fn carve(self, other: f32, softness: f32) -> f32 {
        -(-self).melt(other, softness)
    }
}
