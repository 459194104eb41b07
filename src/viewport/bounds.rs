//! Boxes round models and scenes, for framing and for choosing clip planes.

use glam::{BVec3, Mat4, Vec3};

use super::{
    DrawList, ModelInstance, PickId, Renderer,
    models::{ModelKey, builtin::CAMERA_BODY},
};
use crate::core::math::mirror::reflection;

/// The length of an object's axes, in its own units.
pub(crate) const AXIS_LENGTH: f32 = 2.0;

/// A box along the axes, with finite corners.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    pub min: Vec3,
    pub max: Vec3,
}

impl Bounds {
    /// The box round the finite points; `None` if there are none.
    pub fn around(points: impl IntoIterator<Item = Vec3>) -> Option<Self> {
        let mut points = points.into_iter().filter(|point| point.is_finite());
        let first = points.next()?;
        Some(points.fold(Self { min: first, max: first }, Self::including))
    }

    pub(crate) fn including(self, point: Vec3) -> Self {
        Self { min: self.min.min(point), max: self.max.max(point) }
    }

    /// `None` if the boxes are apart.
    pub(crate) fn intersection(self, other: Self) -> Option<Self> {
        let min = self.min.max(other.min);
        let max = self.max.min(other.max);
        min.cmple(max).all().then_some(Self { min, max })
    }

    pub fn center(self) -> Vec3 {
        self.min / 2.0 + self.max / 2.0
    }

    pub fn size(self) -> Vec3 {
        self.max - self.min
    }

    pub fn corners(self) -> [Vec3; 8] {
        std::array::from_fn(|index| {
            Vec3::select(BVec3::new(index & 1 != 0, index & 2 != 0, index & 4 != 0), self.max, self.min)
        })
    }
}

impl Renderer {
    /// What to frame: the visible models and the cameras whose id is wanted, each with its origin.
    /// A model that is still loading counts as the box ±1.
    pub fn bounds(&mut self, list: &DrawList, is_wanted: impl Fn(PickId) -> bool) -> Option<Bounds> {
        self.bounds_through(Mat4::IDENTITY, list, is_wanted)
    }

    /// As [`Self::bounds`], in another space than the world.
    pub(crate) fn bounds_through(
        &mut self,
        space_from_world: Mat4,
        list: &DrawList,
        is_wanted: impl Fn(PickId) -> bool,
    ) -> Option<Bounds> {
        let body = ModelKey::builtin(CAMERA_BODY);
        let models = list.models.iter().filter(|model| model.visible && is_wanted(model.id));
        let particles = models.clone().flat_map(ModelInstance::particle_corners);
        let particles: Vec<Vec3> = particles.map(|corner| divided(space_from_world, corner)).collect();
        let cameras = list.cameras.iter().filter(|camera| is_wanted(camera.id));
        let objects: Vec<(&ModelKey, Mat4)> = models
            .map(|model| (&model.model, model.world_from_model))
            .chain(cameras.map(|camera| (&body, camera.world_from_body())))
            .collect();
        self.library.require(objects.iter().map(|(key, _)| &key.source));
        let corners = objects.into_iter().flat_map(|(key, world_from_model)| {
            let own = self.library.loaded_bounds(key).unwrap_or(Bounds { min: Vec3::NEG_ONE, max: Vec3::ONE });
            own.including(Vec3::ZERO).corners().map(|corner| divided(space_from_world * world_from_model, corner))
        });
        Bounds::around(corners.chain(particles))
    }

    /// What the near and far planes should hold: all objects with their axes, frusta and lines, and their reflections.
    pub fn extent(&mut self, list: &DrawList) -> Option<Bounds> {
        let objects = self.bounds(list, |_| true).into_iter().flat_map(|bounds| [bounds.min, bounds.max]);
        let model_axes = list.models.iter().filter(|model| model.show_axes).map(|model| model.world_from_model);
        let camera_axes = list.cameras.iter().filter(|camera| camera.show_axes).map(|camera| camera.world_from_body());
        let axes = model_axes
            .chain(camera_axes)
            .flat_map(|matrix| [Vec3::ZERO, Vec3::X, Vec3::Y, Vec3::Z].map(|axis| divided(matrix, axis * AXIS_LENGTH)));
        let frusta =
            list.cameras.iter().filter(|camera| camera.show_frustum).filter_map(|camera| camera.frustum_corners());
        let frusta = frusta.flatten().map(|corner| corner.truncate() / corner.w);
        let lines = list.lines.iter().flat_map(|line| [line.from, line.to]);
        let real = Bounds::around(objects.chain(axes).chain(frusta).chain(lines))?;
        let mirrors = list.models.iter().filter(|model| model.visible).filter_map(ModelInstance::mirror);
        let reflected = mirrors.flat_map(|(plane, _)| real.corners().map(|corner| divided(reflection(plane), corner)));
        Bounds::around(reflected.chain([real.min, real.max]))
    }
}

fn divided(matrix: Mat4, point: Vec3) -> Vec3 {
    let moved = matrix * point.extend(1.0);
    moved.truncate() / moved.w
}
