//! The monitor that stands for a Screen while tracking reaches screen space.

use glam::{Quat, Vec2, Vec3, vec2, vec3};

use super::toolkit::mesh::{Mesh, fitted, model};
use super::toolkit::paint::rgb;
use super::toolkit::path::{Path, rounded_rectangle};
use super::toolkit::solids::{loft, rounded_box, sweep};
use crate::viewport::models::data::{Material, ModelData};

const SHININESS: f32 = 40.0;

/// A bezel round the unit square of the XY plane, open from both sides.
pub fn frame() -> ModelData {
    let opening = Vec2::splat(0.5);
    let outside = vec2(0.523, 0.54);
    let front = 0.003;
    let back = -0.041;
    let sections = [
        (opening, 0.0, back),
        (outside - 0.008, 0.008, back),
        (outside, 0.012, -0.015),
        (outside, 0.012, front),
        (opening, 0.0, front),
        (opening, 0.0, back),
    ];
    let bezel = loft(sections.map(|(half_size, radius, z)| {
        rounded_rectangle(half_size, radius, 2).map(|point| (point + 0.5).extend(z)).collect()
    }));
    model([bezel.into_part("Frame", Material::plain(rgb(90, 92, 98), SHININESS))])
}

/// A flat foot and a neck that leans forwards to the frame's lower edge, at the origin.
pub fn stand() -> ModelData {
    let foot = rounded_box(vec3(0.178, 0.1395, 0.009), 0.05)
        .rotated(Quat::from_rotation_arc(Vec3::Z, Vec3::Y))
        .moved(vec3(0.0, -0.165, -0.1025));

    // The neck is drawn from the side, with X pointing backwards.
    let spine = Path::start([0.085, -0.165]).curve_to([0.065, -0.12], [0.03, -0.07], [0.022, -0.015], 6).points();
    let neck = loft(sweep(&spine, 20, |along| vec2(0.012, 0.06 - 0.015 * along)));
    let neck = neck.rotated(Quat::from_rotation_arc(Vec3::X, Vec3::NEG_Z));
    let hinge = rounded_box(vec3(0.065, 0.012, 0.02), 0.008).moved(vec3(0.0, -0.012, -0.022));

    let stand = Mesh::join([foot, neck, hinge]).into_part("Stand", Material::plain(rgb(120, 122, 128), SHININESS));
    fitted(model([stand]), vec3(-0.178, -0.174, -0.242), vec3(0.178, 0.0, 0.037))
}
