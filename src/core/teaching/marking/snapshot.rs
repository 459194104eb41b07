//! What a scene shows at one moment, without the graph that made it.

use glam::DMat4;

use super::form::Geometry;
use super::meshes::{Content, ImportedMeshes};
use super::scene_object::ShownObject;
use crate::core::document::Document;
use crate::core::math::CoordinateSystem;
use crate::core::node::model::{DEFAULT_ALIAS, OLD_CUBE_ALIAS};

pub(super) struct Snapshot {
    pub models: Vec<ShownModel>,
    pub cameras: Vec<ShownCamera>,
    pub objects: Vec<ShownObject>,
    pub has_cycles: bool,
}

pub(super) struct ShownModel {
    /// A mesh's alias, or a form's keyword.
    pub kind: String,
    pub is_form: bool,
    /// `None` unless it is an imported mesh whose file is there.
    pub content: Option<Content>,
    pub label: Option<String>,
    pub is_visible: bool,
    pub matrix: DMat4,
    pub geometry: Geometry,
}

pub(super) struct ShownCamera {
    pub label: Option<String>,
    pub view: DMat4,
    pub projection: DMat4,
    pub viewport: Option<DMat4>,
    pub system: CoordinateSystem,
    /// The aspect of the camera's Screen, if a Screen's size is wired into the camera.
    pub screen_aspect: Option<f64>,
}

impl Snapshot {
    pub fn of(document: &Document, meshes: &mut ImportedMeshes) -> Self {
        let screens: Vec<_> = document.nodes().filter_map(|(id, node)| Some((id, node.screen()?.size))).collect();
        let sized_by_screen = document.influenced_by(screens.iter().map(|(id, _)| *id));
        let aspects: rustc_hash::FxHashMap<_, _> = (screens.iter().rev())
            .filter_map(|&(id, size)| Some((document.camera_of_screen(id)?, f64::from(size.x / size.y))))
            .filter(|(camera, _)| sized_by_screen.contains(camera))
            .collect();

        let models = document.nodes().filter_map(|(id, node)| {
            let model = node.model()?;
            Some(ShownModel {
                kind: if model.name() == OLD_CUBE_ALIAS { DEFAULT_ALIAS } else { model.name() }.to_owned(),
                is_form: model.form.is_some(),
                content: meshes.content_of(document, model),
                geometry: Geometry::of(document, id, model),
                label: node.label.clone(),
                is_visible: model.visible && (model.opaque || model.opacity > 0.0),
                matrix: normalized(document.model_matrix(id).as_dmat4()),
            })
        });
        let cameras = document.nodes().filter_map(|(id, node)| {
            let camera = node.camera()?;
            let signal = document.camera_signal(id)?;
            Some(ShownCamera {
                label: node.label.clone(),
                view: normalized(signal.view.as_dmat4()),
                projection: normalized(signal.projection.as_dmat4()),
                viewport: signal.viewport.map(|viewport| viewport.as_dmat4()),
                system: camera.look.system,
                screen_aspect: aspects.get(&id).copied(),
            })
        });
        let has_cycles = document.nodes().any(|(_, node)| node.cycle().is_some());
        Self { models: models.collect(), cameras: cameras.collect(), objects: ShownObject::all(document), has_cycles }
    }
}

/// A positive multiple of a matrix puts every point in the same place. This picks the one whose last row has length 1.
pub(super) fn normalized(matrix: DMat4) -> DMat4 {
    let length = matrix.row(3).length();
    if length.is_normal() { matrix / length } else { matrix }
}
