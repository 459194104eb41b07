//! Surfaces stretched over rings of points.

use glam::{Affine3A, Mat3, Vec2, Vec3, vec2, vec3};

use super::mesh::Mesh;
use super::path::{circle, rounded_rectangle};

/// Skins closed rings of equally many points. The surface faces outwards if each ring runs counter-clockwise
/// seen from the next. A ring shrunk to a point closes it.
pub fn loft(rings: impl IntoIterator<Item = Vec<Vec3>>) -> Mesh {
    let rings: Vec<_> = rings.into_iter().collect();
    Mesh::from_triangles(rings.iter().zip(&rings[1..]).flat_map(|(near, far)| {
        (0..near.len()).flat_map(move |this| {
            let next = (this + 1) % near.len();
            [[near[this], near[next], far[next]], [near[this], far[next], far[this]]]
        })
    }))
}

/// Turns a profile of (radius, height) about the Y axis. The outside is to the right of the profile.
pub fn lathe(profile: &[impl Into<Vec2> + Copy], sides: usize) -> Mesh {
    loft(profile.iter().map(|&point| {
        let [radius, height] = point.into().to_array();
        circle(sides).map(|around| vec3(radius * around.x, height, -radius * around.y)).collect()
    }))
}

/// A closed cylinder standing on the origin, its top edge chamfered.
pub fn knob(radius: f32, height: f32, sides: usize) -> Mesh {
    let chamfer = 0.2 * radius.min(height);
    let top = [[radius, height - chamfer], [radius - chamfer, height], [0.0, height]];
    lathe(&[[[0.0, 0.0], [radius, 0.0]].as_slice(), &top].concat(), sides)
}

/// The zone of the unit sphere between two angles from its top, the smaller first.
pub fn sphere_zone([top_degrees, bottom_degrees]: [f32; 2], rings: usize, sides: usize) -> Mesh {
    let profile: Vec<_> = (0..=rings)
        .map(|ring| bottom_degrees + (top_degrees - bottom_degrees) * ring as f32 / rings as f32)
        .map(|degrees| Vec2::from(degrees.to_radians().sin_cos()))
        .collect();
    let mut zone = lathe(&profile, sides);
    zone.normals = zone.positions.iter().map(|position| position.normalize()).collect();
    zone
}

/// A box round the origin, with chamfered ends along Z and rounded edges between them.
pub fn rounded_box(half_size: Vec3, radius: f32) -> Mesh {
    let chamfer = radius.min(half_size.z) / 2.0;
    let full = half_size.truncate();
    let inset = half_size.truncate() - chamfer;
    let end = half_size.z;
    let shoulder = half_size.z - chamfer;
    let sections =
        [(Vec2::ZERO, -end), (inset, -end), (full, -shoulder), (full, shoulder), (inset, end), (Vec2::ZERO, end)];
    loft(sections.map(|(half_size, z)| {
        let radius = (radius - (full.x - half_size.x)).max(0.0);
        rounded_rectangle(half_size, radius, 3).map(|point| point.extend(z)).collect()
    }))
}

/// A ring for [`loft`]: a rectangle round the Z axis.
pub fn rectangle(half_size: Vec2, z: f32) -> Vec<Vec3> {
    rounded_rectangle(half_size, 0.0, 0).map(|corner| corner.extend(z)).collect()
}

/// The square ±1 in the XY plane, facing +Z.
pub fn square() -> Mesh {
    let [a, b, c, d] = [vec2(-1.0, -1.0), vec2(1.0, -1.0), vec2(1.0, 1.0), vec2(-1.0, 1.0)].map(|xy| xy.extend(0.0));
    Mesh::from_triangles([[a, b, c], [a, c, d]])
}

/// Carries a face from the XY plane to the side of the cube ±1 with this normal. The four walls stand upright;
/// the top's upper edge is at −Z and the bottom's at +Z.
pub fn cube_from_face(normal: Vec3) -> Affine3A {
    let up = if normal.y == 0.0 { Vec3::Y } else { -normal.y * Vec3::Z };
    Affine3A::from_mat3_translation(Mat3::from_cols(up.cross(normal), up, normal), normal)
}

/// A tube along a spine in the XY plane. `radii` gives the section's half size within that plane and along Z,
/// for the share of the spine's points passed. Returns rings for [`loft`].
pub fn sweep(spine: &[Vec2], sides: usize, radii: impl Fn(f32) -> Vec2) -> Vec<Vec<Vec3>> {
    let last = spine.len() - 1;
    let ring = |index: usize| {
        let across = (spine[(index + 1).min(last)] - spine[index.saturating_sub(1)]).normalize().perp();
        let radii = radii(index as f32 / last as f32);
        circle(sides).map(|around| (spine[index] + across * radii.x * around.x).extend(radii.y * around.y)).collect()
    };
    (0..=last).map(ring).collect()
}
