//! Eyes made of zones of a sphere, so that the borders between their colours are clean circles.

use glam::{Mat3, Quat, Vec3};

use super::solids::sphere_zone;
use crate::viewport::models::data::{Material, Part};

/// The eye on the +X side; the other is its mirror image.
pub struct Eyes {
    pub center: Vec3,
    pub gaze: Vec3,
    /// Across, upwards and along the gaze.
    pub radii: Vec3,
}

impl Eyes {
    /// The zone of both eyes between two angles from the gaze.
    pub fn zone(&self, name: &str, degrees: [f32; 2], color: Vec3) -> Part {
        let forward = self.gaze.normalize();
        let across = Vec3::Y.cross(forward).normalize();
        let orientation = Quat::from_mat3(&Mat3::from_cols(across, forward.cross(across), forward));
        let rings = ((degrees[1] - degrees[0]) / 24.0).ceil() as usize;
        let zone = sphere_zone(degrees, rings, 20).pointing(Vec3::Z).scaled(self.radii).rotated(orientation);
        zone.moved(self.center).on_both_sides().into_part(name, Material::plain(color, 120.0))
    }
}
