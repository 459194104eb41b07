//! A scene as binary glTF 2.0.

mod cameras;
mod container;
mod hierarchy;
mod meshes;
mod projective;

use glam::{DMat4, Vec2};
use serde_json::json;

use self::container::Container;
use self::hierarchy::{Hierarchy, Place};
use self::meshes::Meshes;
use super::Scene;
use super::job::{Output, Progress};
use super::styles::shows_normals;
use crate::core::message::Message;
use crate::core::node::{Node, NodeId};
use crate::gui::graphics::{node_of_pick, scene_list};
use crate::message;
use crate::viewport::View;

/// The shape that the Scene View's camera is given.
const VIEW_SIZE: Vec2 = Vec2::new(16.0, 9.0);

pub fn encode(scene: Scene, progress: &Progress) -> Result<Output, Message> {
    let Scene { document, name, source, library, .. } = scene;
    let (list, mut store) = (scene_list(&document), progress.store(library));
    let (mut file, mut meshes, mut warnings) = (Container::default(), Meshes::default(), Vec::new());
    let mut tree = Hierarchy::of_sequences(&document);
    let title = |id: NodeId| document.node(id).map_or("", Node::title);

    for (done, model) in list.models.iter().enumerate() {
        progress.reach(done, list.models.len())?;
        let id = node_of_pick(model.id);
        let name = model_name(document.node(id));
        let place = tree.place_of_model(id, model.world_from_model);
        if !model.world_from_model.is_finite() {
            warnings.push(message!("“{}” is left out, since its matrix holds NaN or infinity", name));
        } else if !model.visible {
            tree.add_leaf(place, name, Some(id), DMat4::IDENTITY);
        } else {
            let mesh = store.get(&model.model.source);
            let (node, unapplied) =
                tree.add_leaf(place, name, Some(id), model.model.normalize.matrix(mesh.bounds).as_dmat4());
            let (index, is_whole) = meshes.add(&mut file, model, &mesh, unapplied);
            if let Some(index) = index {
                tree.set(node, "mesh", index);
            }
            if shows_normals(model.drawing) {
                warnings.push(message!("The lines that show the normals of “{}” are left out", name));
            }
            if !is_whole {
                warnings.push(message!("The parts of “{}” that its matrix sends to infinity are left out", name));
            }
        }
    }

    let lenses = list.cameras.iter().map(|camera| {
        let view = View::new(camera.view_from_world, camera.clip_from_view, glam::UVec2::ONE);
        (Some(node_of_pick(camera.id)), View { vulkan: camera.vulkan, ..view })
    });
    let own = document.views[source.view_index()].camera.matrices(VIEW_SIZE, None);
    for (id, view) in lenses.chain([(None, View::new(own.view_from_world, own.clip_from_view, glam::UVec2::ONE))]) {
        let name = id.map_or("Scene View", title);
        let Some(camera) = cameras::convert(&view, name) else {
            warnings.push(message!("The camera “{}” is left out, since glTF has nothing like its matrices", name));
            continue;
        };
        if !camera.is_exact {
            warnings.push(message!("The camera “{}” is only approximate, since glTF has no skewed cameras", name));
        }
        let (node, _) = tree.add_leaf(Place::ROOT, name, id, camera.world_from_camera);
        tree.set(node, "camera", file.push("cameras", camera.json));
    }

    meshes.add_images(&mut file, progress)?;
    let (nodes, roots) = tree.finish();
    nodes.into_iter().for_each(|node| _ = file.push("nodes", node));
    file.push("scenes", json!({ "name": name, "nodes": roots }));
    warnings.extend(store.warnings.iter().map(Message::verbatim));
    Ok(Output { bytes: file.finish()?, warnings })
}

/// A model without a label is named after its mesh.
fn model_name(node: Option<&Node>) -> &str {
    node.map_or("", |node| {
        node.model()
            .filter(|model| node.label.is_none() && model.form.is_none())
            .map_or(node.title(), |model| &model.alias)
    })
}
