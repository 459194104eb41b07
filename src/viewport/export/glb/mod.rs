//! A scene as binary glTF 2.0.

mod cameras;
mod container;
mod cutting;
mod hierarchy;
mod lights;
mod meshes;
pub(super) mod pieces;
mod projective;

use std::rc::Rc;

use glam::{Affine2, DMat4, Mat4, UVec2, Vec2, Vec4};
use serde_json::json;

use self::container::Container;
use self::hierarchy::{Hierarchy, Place};
use self::meshes::Meshes;
use super::ExportInput;
use super::job::{Output, Progress};
use super::styles::{dressed, is_point_cloud, shows_normals, surfels_of};
use super::textures::as_png;
use crate::core::document::Document;
use crate::core::node::{Node, NodeId};
use crate::core::text::message::Message;
use crate::message;
use crate::viewport::models::data::ModelData;
use crate::viewport::models::generated::Track;
use crate::viewport::models::surfels::{as_mesh, ball_material};
use crate::viewport::models::{ModelKey, ModelStore, StoredModel};
use crate::viewport::scene::{node_of_pick, scene_list};
use crate::viewport::{Drawing, Light, MAX_LIGHTS, ModelInstance, View};

/// The limit for one model. A surfel is written as a hexagon, which takes over 200 bytes.
const MOST_SURFELS: u32 = 100_000;
/// The shape that the Scene View's camera is given.
const VIEW_SIZE: Vec2 = Vec2::new(16.0, 9.0);

pub fn encode(input: ExportInput, progress: &Progress) -> Result<Output, Message> {
    let ExportInput { document, name, source, library, .. } = input;
    let list = scene_list(&document);
    let mut writer = Writer {
        document: &document,
        tree: Hierarchy::of_sequences(&document),
        store: progress.store(library),
        clip_planes: list.clip_planes,
        file: Container::default(),
        meshes: Meshes::default(),
        warnings: Vec::new(),
    };
    for (done, model) in list.models.iter().enumerate() {
        progress.reach(done, list.models.len())?;
        // A path that is drawn as a line has a mesh of lines, which glTF can hold. Other guides are of no use there.
        if !model.is_guide || Track::line_of(&model.model).is_some() {
            writer.add_model(model);
        }
    }
    writer.add_lights(&list.lights);
    for camera in &list.cameras {
        let view = View::new(camera.view_from_world, camera.clip_from_view, UVec2::ONE);
        writer.add_camera(Some(node_of_pick(camera.id)), &View { vulkan: camera.vulkan, ..view });
    }
    let own = document.views[source.view_index()].camera.matrices(VIEW_SIZE, None);
    writer.add_camera(None, &View::new(own.view_from_world, own.clip_from_view, UVec2::ONE));

    let Writer { tree, store, mut file, meshes, mut warnings, .. } = writer;
    meshes.add_images(&mut file, |image| progress.reach(1, 1).and_then(|()| as_png(image)))?;
    let (nodes, roots) = tree.finish();
    for node in nodes {
        file.push("nodes", node);
    }
    file.push("scenes", json!({ "name": name, "nodes": roots }));
    warnings.extend(store.warnings.iter().map(Message::verbatim));
    warnings.dedup();
    Ok(Output { bytes: file.finish()?, warnings })
}

struct Writer<'a> {
    document: &'a Document,
    tree: Hierarchy<'a>,
    store: ModelStore,
    clip_planes: Option<[Vec4; 6]>,
    file: Container,
    meshes: Meshes,
    warnings: Vec<Message>,
}

impl Writer<'_> {
    fn add_model(&mut self, instance: &ModelInstance) {
        let id = node_of_pick(instance.id);
        let (name, place) =
            (model_name(self.document.node(id)), self.tree.place_of_model(id, instance.world_from_model));
        if !instance.world_from_model.is_finite() {
            return self.warnings.push(message!("“{}” is left out, since its matrix holds NaN or infinity", name));
        }
        if !instance.visible {
            self.tree.add_leaf(place, name, Some(id), DMat4::IDENTITY);
            return;
        }
        let (key, mut model) = dressed(instance, &mut self.store);
        let instance = &ModelInstance { model: key, ..instance.clone() };
        let normalizing = instance.model.normalize.matrix(model.bounds).as_dmat4();
        if let Some(look) = instance.surfels()
            && !is_point_cloud(&model)
        {
            let (surfels, warning) = surfels_of(&model, look.count, MOST_SURFELS);
            self.warnings.extend(warning);
            if look.gaussian {
                self.warnings.push(message!("The surfels of “{}” get hard edges", name));
            }
            let parts =
                model.parts.iter().zip(surfels).map(|(part, surfels)| as_mesh(&surfels, look.size, &part.material));
            // Empty parts stay, since the edits of materials go by the index.
            model = Rc::new(StoredModel { parts: parts.collect(), bounds: model.bounds });
        }
        let model = self.baked(model, instance, instance.world_from_model * normalizing.as_mat4());
        self.add_mesh(place, name, instance, &model, normalizing);
        if let Some((particles, world_from_balls)) = instance.particles() {
            // An octahedron looks smaller than the ball round it.
            let balls = StoredModel::new(ModelData { parts: vec![as_mesh(&particles.balls, 1.25, &ball_material())] });
            let plain =
                ModelInstance { model: ModelKey::builtin("Particles"), drawing: Drawing::Shaded, ..instance.clone() };
            let place = if particles.is_local { place } else { Place::ROOT };
            let balls = self.baked(Rc::new(balls), &plain, world_from_balls);
            self.add_mesh(place, &format!("{name} (particles)"), &plain, &balls, DMat4::IDENTITY);
        }
        if shows_normals(instance.drawing) {
            self.warnings.push(message!("The lines that show the normals of “{}” are left out", name));
        }
        if instance.mirror().is_some() {
            self.warnings
                .push(message!("The mirror “{}” becomes polished metal, which few viewers show the scene in", name));
        }
    }

    /// The model with its texture matrix and the scene's clip planes worked into its vertices.
    fn baked(&self, model: Rc<StoredModel>, instance: &ModelInstance, world_from_mesh: Mat4) -> Rc<StoredModel> {
        let texture_matrix = instance.surface().texture_matrix;
        let planes = if instance.is_guide { None } else { self.clip_planes };
        if planes.is_none() && texture_matrix == Affine2::IDENTITY {
            return model;
        }
        let mut parts = model.parts.clone();
        for part in &mut parts {
            for uv in &mut part.uvs {
                *uv = texture_matrix.transform_point2(*uv);
            }
            for plane in planes.into_iter().flatten() {
                cutting::cut(part, world_from_mesh.transpose() * plane);
            }
            for normal in &mut part.normals {
                *normal = normal.normalize_or(glam::Vec3::Y);
            }
        }
        Rc::new(StoredModel { parts, bounds: model.bounds })
    }

    fn add_lights(&mut self, scene_lights: &[Light]) {
        let mut entries = Vec::new();
        for light in scene_lights.iter().take(MAX_LIGHTS) {
            let (entry, matrix) = lights::convert(light);
            let (node, _) = self.tree.add_leaf(Place::ROOT, "light", None, matrix);
            self.tree.set(node, "extensions", json!({ lights::EXTENSION: { "light": entries.len() } }));
            entries.push(entry);
        }
        if !entries.is_empty() {
            self.file.use_extension(lights::EXTENSION);
            self.file.extensions.insert(lights::EXTENSION.into(), json!({ "lights": entries }));
        }
    }

    fn add_mesh(&mut self, place: Place, name: &str, instance: &ModelInstance, model: &Rc<StoredModel>, matrix: DMat4) {
        let (node, unapplied) = self.tree.add_leaf(place, name, Some(node_of_pick(instance.id)), matrix);
        let (mesh, is_whole) = self.meshes.add(&mut self.file, instance, model, unapplied);
        if let Some(mesh) = mesh {
            self.tree.set(node, "mesh", mesh);
        }
        if !is_whole {
            self.warnings.push(message!("The parts of “{}” that its matrix sends to infinity are left out", name));
        }
    }

    /// A camera without a node is the Scene View's own.
    fn add_camera(&mut self, id: Option<NodeId>, view: &View) {
        let name = id.and_then(|id| self.document.node(id)).map_or("Scene View", Node::title);
        let Some(camera) = cameras::convert(view, name) else {
            return self
                .warnings
                .push(message!("The camera “{}” is left out, since glTF has nothing like its matrices", name));
        };
        if !camera.is_exact {
            self.warnings
                .push(message!("The camera “{}” is only approximate: glTF's cannot be off-axis or mirror", name));
        }
        let (node, _) = self.tree.add_leaf(Place::ROOT, name, id, camera.world_from_camera);
        self.tree.set(node, "camera", self.file.push("cameras", camera.json));
    }
}

/// A model without a label is named after its mesh.
fn model_name(node: Option<&Node>) -> &str {
    node.map_or("", |node| {
        node.model()
            .filter(|model| node.label.is_none() && model.form.is_none())
            .map_or(node.title(), |model| &model.alias)
    })
}
