//! What a model can be beyond its mesh: surfels, a mirror, or a source of particles.

use std::sync::Arc;

use glam::{Mat4, Vec3, Vec4};

use super::{Bounds, ModelInstance, models::surfels::Surfel};
use crate::core::math::mirror;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Effects {
    /// Discs in place of the mesh. A point cloud is drawn so without this too.
    pub surfels: Option<SurfelLook>,
    /// The share of the light that the model's plane x = 0 reflects. The mesh must lie in that plane.
    pub reflectivity: Option<f32>,
    pub particles: Option<Particles>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SurfelLook {
    /// How many cover the triangles. Each point of a point cloud is one more.
    pub count: u32,
    /// At 1 the discs just close the surface.
    pub size: f32,
    pub gaussian: bool,
}

impl Default for SurfelLook {
    fn default() -> Self {
        Self { count: 10_000, size: 1.0, gaussian: false }
    }
}

/// Little balls, which take the tint and the opacity of their model.
#[derive(Clone, Debug, PartialEq)]
pub struct Particles {
    pub balls: Arc<[Surfel]>,
    /// They are in the model's space, not in the world's.
    pub is_local: bool,
}

impl Particles {
    /// In their own space; `None` if there are none.
    pub fn bounds(&self) -> Option<Bounds> {
        Surfel::bounds(&self.balls)
    }
}

impl ModelInstance {
    pub fn surfels(&self) -> Option<SurfelLook> {
        self.effects.as_ref()?.surfels
    }

    /// With the matrix that takes them to the world.
    pub fn particles(&self) -> Option<(&Particles, Mat4)> {
        let particles = self.effects.as_ref()?.particles.as_ref()?;
        Some((particles, if particles.is_local { self.world_from_model } else { Mat4::IDENTITY }))
    }

    /// The plane in the world and the reflectivity, if this is a whole and opaque mirror.
    pub fn mirror(&self) -> Option<(Vec4, f32)> {
        let effects = self.effects.as_ref().filter(|effects| self.opaque && effects.surfels.is_none())?;
        let reflectivity = effects.reflectivity.filter(|&share| share > 0.0)?;
        Some((mirror::plane(self.world_from_model)?, reflectivity.min(1.0)))
    }

    /// The corners of the box round the particles, in the world.
    pub(super) fn particle_corners(&self) -> impl Iterator<Item = Vec3> + use<> {
        let boxed = self.particles().and_then(|(particles, matrix)| Some((particles.bounds()?, matrix)));
        boxed.into_iter().flat_map(|(bounds, matrix)| bounds.corners().map(|corner| matrix.project_point3(corner)))
    }
}
