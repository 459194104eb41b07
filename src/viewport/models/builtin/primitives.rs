//! The plane and the sphere.

use glam::Vec3;

use super::toolkit::mesh::model;
use super::toolkit::solids::{cube_from_face, sphere_zone, square};
use crate::viewport::models::data::{Material, ModelData};

/// Upright and facing +X, as in I3T 2.1.
pub fn plane() -> ModelData {
    let plane = square().transformed(cube_from_face(Vec3::X)).moved(Vec3::NEG_X);
    model([plane.into_part("Plane", Material::plain(Vec3::ONE, 20.0))])
}

pub fn sphere() -> ModelData {
    model([sphere_zone([0.0, 180.0], 16, 32).into_part("Sphere", Material::plain(Vec3::ONE, 20.0))])
}
