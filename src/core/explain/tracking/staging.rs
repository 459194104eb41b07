//! What the Scene View shows while tracking runs through a camera.
//!
//! The camera's matrices do not move the copies; the whole world is drawn through them. "Stage coordinates" are those
//! after that, in which the local grid lies. Everything here follows from how far each step is applied, and so holds
//! for both directions.

use glam::{Mat4, Vec2, Vec3, Vec4};

use super::blend::Blend;
use super::chain::Step;
use super::projection::{self, Effect};
use super::replay::{applied_product, mean};
use super::{Direction, Space, Tracking};
use crate::core::document::Document;
use crate::core::explain::inspect::{ClipPlane, inverse, near_depth};
use crate::core::math::{CoordinateSystem, build};
use crate::core::node::NodeId;

#[derive(Clone, Debug, PartialEq)]
pub struct CameraStaging {
    pub camera: NodeId,
    pub system: CoordinateSystem,
    /// The furthest space that a begun step leads into. From [`Space::Ndc`] on, the world grid and the bodies and axes
    /// of all cameras are hidden, and the frustum gets its depth bands.
    pub stage: Space,
    /// The view's reference frame: viewport · projection · view, each as far as applied. It may be projective.
    pub stage_from_world: Mat4,
    /// With `clip_from_view`, the frustum to draw for the tracked camera. From the left this is the view as far as it
    /// is applied, so that the NDC cube stands still while the world moves into it.
    pub view_from_world: Mat4,
    pub clip_from_view: Mat4,
    /// `stage_from_world` without what squeezes: the view, and the mirrorings as far as they are applied. Normals are
    /// turned by it, since a projection and a viewport would crush them all into one direction.
    pub lit_from_world: Mat4,
    /// While models are cut to the frustum: a world point `p` is kept if `plane.dot(p) >= 0` for all six.
    pub clip_planes: Option<[Vec4; 6]>,
    /// Of the local grid and the second indicator.
    pub local_opacity: f32,
    pub world_indicator_opacity: f32,
    /// Multiplies the axes of the second indicator.
    pub indicator_scale: Vec3,
    /// Whether to add "(Left handed)" to the label.
    pub is_left_handed: bool,
    pub stand_in: Option<StandIn>,
    pub monitors: Vec<Monitor>,
}

/// An undistorted body for the tracked camera, in stage coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StandIn {
    pub stage_from_body: Mat4,
    /// The eye lines run from the body's origin to these. `None` if the camera is singular.
    pub near_corners: Option<[Vec3; 4]>,
    pub opacity: f32,
}

/// A Screen of the tracked camera, as a rectangle in the plane z = 0 of stage coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Monitor {
    pub screen: NodeId,
    pub min: Vec2,
    pub max: Vec2,
    pub opacity: f32,
}

impl CameraStaging {
    pub(super) fn new(document: &Document, camera: NodeId, steps: &[Step], tracking: &Tracking) -> Option<Self> {
        let system = document.node(camera)?.camera()?.look.system;
        let signal = document.camera_signal(camera)?;
        let is_vulkan = system == CoordinateSystem::Vulkan;
        let into = |space: Space| steps.iter().filter(move |step| step.space == space);
        let progress_into = |space| mean(into(space).map(|step| step.progress));
        let progress_of = |effect| steps.iter().find(|step| step.effect == effect).map(|step| step.progress);
        let furthest_from = |space| {
            let onwards = [Space::View, Space::Ndc, Space::Screen].into_iter().filter(|later| *later >= space);
            onwards.filter_map(progress_into).fold(0.0, f32::max)
        };

        let begun = steps.iter().filter(|step| step.progress > 0.0);
        let stage = begun.map(|step| step.space).max().unwrap_or(Space::World);
        let is_projected = stage >= Space::Ndc;
        let is_from_left = tracking.direction == Direction::FromLeft;
        let projected = progress_into(Space::Ndc);
        let on_screen = progress_into(Space::Screen).unwrap_or(0.0);
        let flipped = progress_of(Effect::Flips).unwrap_or(0.0);
        let flipped_axis = 1.0 - 2.0 * flipped;

        let stage_from_world = applied_product(steps.iter().filter(|step| step.space != Space::World));
        let view_from_world =
            if is_from_left && is_projected { applied_product(into(Space::View)) } else { signal.view };
        let clip_from_world = signal.projection * view_from_world;
        let is_cut = is_projected && (!is_from_left || projected.is_none_or(|progress| progress >= 1.0));

        // A projection that is not decomposed squeezes and mirrors depth at once.
        let whole = projected.unwrap_or(0.0);
        let (slid, mirror) = match progress_of(Effect::SqueezesDepth) {
            Some(squeezed) => (squeezed, Blend::CellByCell.at(projection::flip(system), flipped)),
            None => (whole, build::scale(Vec3::new(1.0, 1.0, 1.0 - 2.0 * whole))),
        };
        let stand_in = (is_projected && on_screen < 1.0).then(|| {
            let distance = if is_vulkan { 2.0 } else { 3.0 };
            StandIn {
                stage_from_body: mirror * Mat4::from_translation(Vec3::Z * distance * slid),
                near_corners: near_corners(stage_from_world, clip_from_world, system),
                opacity: 1.0 - on_screen,
            }
        });

        Some(Self {
            camera,
            system,
            stage,
            stage_from_world,
            view_from_world,
            clip_from_view: signal.projection,
            lit_from_world: mirror * view_from_world,
            clip_planes: is_cut
                .then(|| ClipPlane::ALL.map(|plane| clip_from_world.transpose() * plane.equation(system))),
            local_opacity: furthest_from(Space::View),
            world_indicator_opacity: 1.0 - furthest_from(Space::Ndc),
            indicator_scale: Vec3::new(flipped_axis, if is_vulkan { flipped_axis } else { 1.0 }, 1.0),
            is_left_handed: !is_vulkan && flipped > 0.5,
            stand_in,
            monitors: if on_screen > 0.0 {
                monitors(document, camera, system, tracking, on_screen)
            } else {
                Vec::new()
            },
        })
    }
}

fn near_corners(stage_from_world: Mat4, clip_from_world: Mat4, system: CoordinateSystem) -> Option<[Vec3; 4]> {
    let stage_from_clip = stage_from_world.as_dmat4() * inverse(&clip_from_world)?;
    let near = f64::from(near_depth(system));
    let corners = [(-1.0, -1.0), (1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)].map(|(x, y)| {
        let corner = stage_from_clip * glam::DVec4::new(x, y, near, 1.0);
        (corner.truncate() / corner.w).as_vec3()
    });
    corners.iter().all(|corner| corner.is_finite()).then_some(corners)
}

fn monitors(
    document: &Document,
    camera: NodeId,
    system: CoordinateSystem,
    tracking: &Tracking,
    opacity: f32,
) -> Vec<Monitor> {
    let pixel = (projection::pixel_directions(system) / projection::viewport_reduction(&tracking.options)).truncate();
    let monitor = |screen: NodeId| {
        let corner = document.node(screen)?.screen()?.size * pixel;
        Some(Monitor { screen, min: corner.min(Vec2::ZERO), max: corner.max(Vec2::ZERO), opacity })
    };
    document.wires_from(camera).into_iter().filter_map(|wire| monitor(wire.input.node)).collect()
}
