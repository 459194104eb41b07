//! Arrows of length 1 from the origin, alone and as a set of axes.

use glam::{Vec3, vec3};

use super::toolkit::mesh::model;
use super::toolkit::solids::{lathe, sphere_zone};
use crate::viewport::models::data::{Material, ModelData, Part};

const SHAFT_RADIUS: f32 = 0.025;
const SHAFT_LENGTH: f32 = 0.729;
const HEAD_RADIUS: f32 = 0.055;
const SHININESS: f32 = 250.0;

pub fn arrow(direction: Vec3, color: Vec3) -> ModelData {
    model([arrow_part("Arrow", direction, color)])
}

/// Red, green and blue along X, Y and Z.
pub fn axes() -> ModelData {
    let joint = sphere_zone([0.0, 180.0], 8, 16).scaled(Vec3::splat(1.5 * SHAFT_RADIUS));
    let arrows = [("X", Vec3::X), ("Y", Vec3::Y), ("Z", Vec3::Z)].map(|(name, axis)| arrow_part(name, axis, axis));
    model(arrows.into_iter().chain([joint.into_part("Joint", Material::plain(vec3(0.24, 0.0, 0.08), SHININESS))]))
}

fn arrow_part(name: &str, direction: Vec3, color: Vec3) -> Part {
    let profile = [
        [0.0, 0.0],
        [SHAFT_RADIUS, 0.0],
        [SHAFT_RADIUS, SHAFT_LENGTH],
        [HEAD_RADIUS, SHAFT_LENGTH],
        // A ring close to the tip, where the normals are ambiguous, keeps the cone's shading round.
        [0.1 * HEAD_RADIUS, 0.9 + 0.1 * SHAFT_LENGTH],
        [0.0, 1.0],
    ];
    lathe(&profile, 24).pointing(direction).into_part(name, Material::plain(color, SHININESS))
}
