//! What tracking makes of the list of things to draw: copies and their ghosts, and the props of a camera's stages.

use glam::{Mat4, Vec2, Vec3};

use super::{node_of_pick, pick_id, scene_objects};
use crate::core::document::Document;
use crate::core::explain::tracking::{CameraStaging, Monitor, Replay, Space, StandIn};
use crate::core::node::Kind;
use crate::viewport::models::ModelKey;
use crate::viewport::models::builtin::{CAMERA_BODY, MONITOR_FRAME, MONITOR_STAND};
use crate::viewport::{CameraInstance, DrawList, Line, ModelInstance, Outline, PickId};

/// Low enough that a copy can be followed on its way into its ghost.
const GHOST_OPACITY: f32 = 0.4;
const GHOST_BRIGHTNESS: f32 = 0.745;
const EYE_LINE_ALPHA: f32 = 0.4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TrackedLook {
    pub outlines_copies: bool,
    pub shows_cameras: bool,
    pub shows_frustums: bool,
    pub depth_bands: bool,
    pub frustum_clipping: bool,
}

pub fn tracked_list(document: &Document, plain: &DrawList, replay: &Replay, look: TrackedLook) -> DrawList {
    let mut list = plain.clone();
    let mut copies = Vec::new();
    for model in &mut list.models {
        let Some(world_from_model) = replay.model_matrix(node_of_pick(model.id)) else { continue };
        let outline = model.outline.take();
        let is_highlighted = look.outlines_copies && outline != Some(Outline::Selection);
        let kind = document.node(node_of_pick(model.id)).map(|node| &node.kind);
        if !matches!(kind, Some(Kind::SceneObject(_))) {
            copies.push(ModelInstance {
                visible: model.visible,
                effects: model.effects.clone(),
                surface: model.surface.clone(),
                show_axes: true,
                drawing: model.drawing,
                filter: model.filter,
                outline: if is_highlighted { Some(Outline::Tracked) } else { outline },
                ..ModelInstance::new(model.id, model.model.clone(), world_from_model)
            });
        }
        model.opacity = if model.opaque { GHOST_OPACITY } else { model.opacity.min(GHOST_OPACITY) };
        model.opaque = false;
        model.is_ghost = true;
        model.cull_back_faces = false;
        model.brightness = GHOST_BRIGHTNESS;
    }
    list.models.extend(copies);
    move_scene_objects(&mut list, document, replay, look);
    if let Some(staging) = replay.camera.as_ref().filter(|staging| staging.stage >= Space::Ndc) {
        project(&mut list, staging, look);
    }
    list
}

/// A tracked light shines, and a tracked clip plane cuts, from where its copy is.
fn move_scene_objects(list: &mut DrawList, document: &Document, replay: &Replay, look: TrackedLook) {
    // All of them are placed anew, since their order decides which are past the limits.
    let mut placed = DrawList::default();
    for (id, node) in document.nodes() {
        let Kind::SceneObject(object) = &node.kind else { continue };
        let tracked_matrix = replay.model_matrix(id);
        let matrix = tracked_matrix.unwrap_or_else(|| document.model_matrix(id));
        let outline = look.outlines_copies.then_some(Outline::Tracked);
        scene_objects::add(&mut placed, document, id, object, matrix, outline);
        if tracked_matrix.is_some() {
            list.models.append(&mut placed.models);
            list.lines.append(&mut placed.lines);
        } else {
            placed.models.clear();
            placed.lines.clear();
        }
    }
    list.lights = placed.lights;
    list.clip_planes = placed.clip_planes;
}

/// A camera's eye goes to infinity in its own projection, so bodies are left out and a stand-in takes over.
fn project(list: &mut DrawList, staging: &CameraStaging, look: TrackedLook) {
    if look.frustum_clipping && staging.clip_planes.is_some() {
        list.clip_planes = staging.clip_planes;
    }
    let mut tracked = None;
    for camera in &mut list.cameras {
        if camera.id == pick_id(staging.camera) {
            camera.view_from_world = staging.view_from_world;
            camera.depth_bands = look.depth_bands;
            tracked = Some(camera.clone());
        }
        camera.show_body = false;
        camera.show_axes = false;
        camera.show_eye_lines = false;
    }
    if let Some((stand_in, camera)) = staging.stand_in.as_ref().zip(tracked) {
        add_stand_in(list, stand_in, &camera, look);
    }
    list.local_models.extend(staging.monitors.iter().flat_map(monitor_parts));
}

fn add_stand_in(list: &mut DrawList, stand_in: &StandIn, camera: &CameraInstance, look: TrackedLook) {
    if look.shows_cameras && camera.show_body {
        let body = prop(camera.id, CAMERA_BODY, stand_in.stage_from_body, stand_in.opacity);
        list.local_models.push(ModelInstance { outline: camera.outline, ..body });
    }
    if look.shows_frustums
        && camera.show_frustum
        && let Some(corners) = stand_in.near_corners
    {
        let from = stand_in.stage_from_body.w_axis.truncate();
        let color = camera.frustum_color.extend(EYE_LINE_ALPHA * stand_in.opacity);
        list.local_lines.extend(corners.map(|to| Line { from, to, color, width: 1.0 }));
    }
}

/// The monitor faces −Z, from where the picture is the right way round. Its stand is below in either system.
fn monitor_parts(monitor: &Monitor) -> [ModelInstance; 2] {
    let size = monitor.max - monitor.min;
    let depth = size.max_element();
    let placed = |x: f32, scale: Vec3| {
        Mat4::from_translation(Vec2::new(x, monitor.min.y).extend(0.0))
            * Mat4::from_scale(scale * Vec3::new(-1.0, 1.0, -1.0))
    };
    let frame = placed(monitor.max.x, size.extend(depth));
    let stand = placed(monitor.min.midpoint(monitor.max).x, Vec3::splat(depth));
    [(MONITOR_FRAME, frame), (MONITOR_STAND, stand)]
        .map(|(alias, matrix)| prop(pick_id(monitor.screen), alias, matrix, monitor.opacity))
}

fn prop(id: PickId, alias: &str, stage_from_model: Mat4, opacity: f32) -> ModelInstance {
    let solid = ModelInstance::new(id, ModelKey::builtin(alias), stage_from_model);
    ModelInstance { opaque: opacity >= 1.0, opacity, cull_back_faces: true, ..solid }
}
