//! Turns the document into a list of things to draw.

use std::sync::Arc;

use glam::Mat4;
use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::effects::{body, effects};
use super::shapes::{drawing, filter, shape_recipe};
use super::surface::surface;
use crate::core::document::Document;
use crate::core::file::imports::Import;
use crate::core::math::CoordinateSystem;
use crate::core::node::model::{DEFAULT_ALIAS, is_built_in};
use crate::core::node::{Kind, Model, NodeId};
use crate::viewport::models::{MaterialColors, MaterialOverride, ModelKey, ModelSource, Normalize};
use crate::viewport::{CameraInstance, DrawList, ModelInstance, Outline, PickId, Surface, tint_factor};

/// Starts the label of a see-through model, hidden in the Workspace, that shows the goal of a task.
const GHOST_LABEL: &str = "ghost of ";

pub(crate) fn pick_id(node: NodeId) -> PickId {
    node.0.cast_unsigned()
}

pub(crate) fn node_of_pick(id: PickId) -> NodeId {
    NodeId(id.cast_signed())
}

/// All models and cameras, outlined by the selection. A selected Screen outlines its camera.
pub fn scene_list(document: &Document) -> DrawList {
    let selection = document.selection();
    let influenced = document.influenced_by(selection.iter().copied());
    let screened_cameras: Vec<_> =
        selection.iter().filter_map(|&id| document.node(id)?.screen().and(document.camera_of_screen(id))).collect();
    let mut keys = FxHashMap::default();
    let mut list = DrawList::default();
    let mut budget = Budget::default();
    for (id, node) in document.nodes() {
        let selected = || (selection.contains(&id) || screened_cameras.contains(&id)).then_some(Outline::Selection);
        let outline = || selected().or(influenced.contains(&id).then_some(Outline::Influence));
        match &node.kind {
            Kind::Model(model) => {
                let key = match model.form {
                    Some(_) => node_key(document, id, model),
                    None => keys.entry(&model.alias).or_insert_with(|| model_key(document, &model.alias)).clone(),
                };
                let is_goal = node.hidden && !model.opaque && node.title().starts_with(GHOST_LABEL);
                list.models.push(ModelInstance {
                    tint: model.tint,
                    tint_strength: model.tint_strength,
                    opaque: model.opaque,
                    opacity: model.opacity,
                    cull_back_faces: model.back_face_culling,
                    drawing: drawing(&model.style),
                    filter: filter(&model.style),
                    effects: effects(document, id, model, &mut budget),
                    surface: surface(document, id, model),
                    visible: model.visible,
                    show_axes: model.show_axes,
                    outline: if is_goal { Some(Outline::Goal) } else { outline() },
                    ..ModelInstance::new(pick_id(id), key, document.model_matrix(id))
                });
            }
            Kind::Camera(camera) => list.cameras.extend(document.camera_signal(id).map(|signal| CameraInstance {
                vulkan: camera.look.system == CoordinateSystem::Vulkan,
                show_body: camera.look.show_body,
                show_axes: camera.look.show_axes,
                show_frustum: camera.look.show_frustum,
                fill_frustum: camera.look.fill_frustum,
                frustum_color: camera.look.outline_color,
                fill_color: camera.look.fill_color,
                outline: selected(),
                ..CameraInstance::new(pick_id(id), signal.view, signal.projection)
            })),
            Kind::Spline(spline) => super::spline::add(&mut list, document, id, spline, outline()),
            Kind::SceneObject(object) => {
                super::scene_objects::add(&mut list, document, id, object, document.model_matrix(id), outline())
            }
            Kind::Operator(_)
            | Kind::Transform(_)
            | Kind::Sequence(_)
            | Kind::Screen(_)
            | Kind::Cycle(_)
            | Kind::Note(_)
            | Kind::Script(_)
            | Kind::Unknown(_) => {}
        }
    }
    budget.fit(&mut list);
    list
}

/// A model as its node shows it. It leaves out the texture matrix, which may change in every frame.
pub fn preview_instance(document: &Document, id: NodeId, model: &Model, key: ModelKey) -> ModelInstance {
    let still =
        |worn: Arc<Surface>| Arc::new(Surface { texture_matrix: Surface::OWN.texture_matrix, ..(*worn).clone() });
    ModelInstance {
        // Nodes that look the same get equal instances, and so share a picture.
        tint: tint_factor(model.tint, model.tint_strength),
        tint_strength: 1.0,
        surface: surface(document, id, model).map(still),
        ..ModelInstance::new(0, key, Mat4::IDENTITY)
    }
}

/// The mesh of a model node: that of its form, or else of its alias.
pub fn node_key(document: &Document, id: NodeId, model: &Model) -> ModelKey {
    let of_form = shape_recipe(document, id, model).map(ModelKey::generated).or_else(|| body(model));
    of_form.unwrap_or_else(|| model_key(document, &model.alias))
}

/// An alias that names nothing is drawn as the Cube.
pub fn model_key(document: &Document, alias: &str) -> ModelKey {
    match document.import(alias) {
        Some(import) => import_key(import),
        None => ModelKey::builtin(if is_built_in(alias) { alias } else { DEFAULT_ALIAS }),
    }
}

pub(crate) fn import_key(import: &Import) -> ModelKey {
    let materials = import.materials.iter().map(|(&part, edit)| MaterialOverride {
        part,
        colors: MaterialColors {
            diffuse: edit.diffuse,
            specular: edit.specular,
            ambient: edit.ambient,
            shininess: edit.shininess,
        },
    });
    let normalize = match (import.normalize, import.centered) {
        (false, _) => Normalize::Off,
        (true, false) => Normalize::AboutOrigin,
        (true, true) => Normalize::Centered,
    };
    let source = ModelSource::File { path: import.file.as_path().into(), upright: import.upright };
    ModelKey { source, normalize, materials: materials.collect() }
}
