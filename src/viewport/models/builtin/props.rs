//! The bodies of the Mirror and the Emitter.

use glam::Vec3;

use super::primitives::plane;
use super::toolkit::mesh::model;
use super::toolkit::solids::lathe;
use crate::viewport::models::data::{Material, ModelData};

/// The Plane in a pale blue that needs no light, so that both sides look the same.
pub fn mirror_pane() -> ModelData {
    let glass =
        Material { emissive: Vec3::new(0.55, 0.8, 1.0), specular: Vec3::ZERO, ..Material::plain(Vec3::ZERO, 1.0) };
    let mut pane = plane();
    for part in &mut pane.parts {
        part.material = glass.clone();
    }
    pane
}

/// A funnel that stands on the origin and opens along +Y.
pub fn nozzle() -> ModelData {
    let profile = [[0.0, 0.0], [0.16, 0.0], [0.16, 0.04], [0.07, 0.08], [0.13, 0.26], [0.1, 0.26], [0.0, 0.08]];
    model([lathe(&profile, 20).into_part("Nozzle", Material::plain(Vec3::new(0.7, 0.55, 0.25), 60.0))])
}
