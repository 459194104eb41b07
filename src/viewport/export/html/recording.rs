//! What a page shows at each moment, in the form that `Data/viewer/scene.js` describes. Equal things are stored once.

use std::collections::BTreeSet;

use glam::{Affine2, Mat3, Mat4, UVec2, Vec4};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::assets::{Assets, Table};
use crate::core::document::Document;
use crate::core::math::decompose::AffineSvd;
use crate::core::node::{Node, NodeId};
use crate::core::text::message::Message;
use crate::message;
use crate::viewport::export::job::Progress;
use crate::viewport::export::styles::{dressed, is_point_cloud, surfels_of};
use crate::viewport::light::LightUniforms;
use crate::viewport::models::builtin::CAMERA_BODY;
use crate::viewport::models::{ModelKey, ModelSource, ModelStore};
use crate::viewport::scene::{node_of_pick, scene_list};
use crate::viewport::{Bounds, CameraInstance, Drawing, Figure, ModelInstance, SurfelLook, View, Visibility};

/// The limit for one model. A surfel takes 37 bytes of the page.
const MOST_SURFELS: u32 = 400_000;

/// All that a mesh of the page depends on; last come whether it has its own maps, and its picture.
type MeshKey = (ModelKey, Drawing, Option<SurfelLook>, bool, Option<ModelSource>);

#[derive(Default)]
pub struct Recording {
    show: Visibility,
    assets: Assets,
    things: Table,
    /// The meshes already written.
    known: FxHashMap<ModelSource, Vec<(MeshKey, usize)>>,
    moments: Vec<Vec<usize>>,
    cameras: Vec<(NodeId, String)>,
    reach: f32,
    warnings: Vec<Message>,
}

impl Recording {
    pub fn new(show: Visibility) -> Self {
        Self { show, ..Self::default() }
    }

    /// About how many bytes the page needs so far, without its images.
    pub fn size(&self) -> usize {
        self.assets.size() + self.things.size
    }

    pub fn add_moment(&mut self, document: &Document, store: &mut ModelStore) {
        let (list, show) = (scene_list(document), self.show);
        self.moments.push(Vec::new());
        if let Some(lights) = LightUniforms::of(&list.lights) {
            self.add(json!({ "kind": "effect", "define": "SCENE_LIGHTS", "uniforms": lights }));
        }
        if let Some(planes) = list.clip_planes {
            self.add(json!({ "kind": "effect", "define": "CLIP_PLANES", "uniforms": { "world_planes": planes } }));
        }
        let cut =
            |figures: &[Figure]| -> Vec<_> { figures.iter().filter_map(|it| it.within(list.clip_planes)).collect() };
        let mut labelled = BTreeSet::new();
        for model in &list.models {
            let id = node_of_pick(model.id);
            if !model.world_from_model.is_finite() {
                let name = document.node(id).map_or("", Node::title);
                self.warn(message!("“{}” is left out, since its matrix holds NaN or infinity", name));
                continue;
            }
            if show.shows(model) {
                self.add_model(model, model.is_guide, store);
                self.add_figures(&cut(&Figure::track(model, None)));
                self.add_label(document, id, model.world_from_model, &mut labelled);
            }
            if show.axes && model.show_axes {
                self.add_figures(&cut(&Figure::axes(model.world_from_model)));
            }
        }
        for camera in &list.cameras {
            let (id, placed) = (node_of_pick(camera.id), camera.world_from_body());
            self.add_lens(document, camera);
            if show.cameras && camera.show_body && placed.is_finite() {
                self.add_model(&ModelInstance::new(camera.id, ModelKey::builtin(CAMERA_BODY), placed), true, store);
                self.add_label(document, id, placed, &mut labelled);
            }
            if show.axes && camera.show_axes {
                self.add_figures(&Figure::axes(placed));
            }
            if show.frustums && camera.show_frustum {
                self.add_figures(&Figure::frustum(camera));
            }
        }
        if show.lines {
            for lines in list.lines.chunk_by(|a, b| a.color == b.color) {
                self.add_figures(&lines.iter().map(Figure::from).collect::<Vec<_>>());
            }
        }
    }

    /// The scene's JSON, and its bytes.
    pub fn finish(mut self, progress: &Progress, warnings: &mut Vec<Message>) -> Result<(Value, Vec<u8>), Message> {
        let mut counts = vec![0; self.things.items.len()];
        for moment in &mut self.moments {
            moment.sort_unstable();
            moment.dedup();
            for &thing in moment.iter() {
                counts[thing] += 1;
            }
        }
        let total = self.moments.len();
        let always: Vec<_> = (0..counts.len()).filter(|&thing| counts[thing] == total).collect();
        for moment in &mut self.moments {
            moment.retain(|&thing| counts[thing] < total);
        }
        warnings.append(&mut self.warnings);
        let mut scene = json!({
            "reach": self.reach,
            "cameras": self.cameras.iter().map(|(_, name)| name).collect::<Vec<_>>(),
            "always": always,
            "moments": self.moments,
        });
        scene["things"] = self.things.items.into();
        let bytes = self.assets.finish(&mut scene, progress)?;
        Ok((scene, bytes))
    }

    fn warn(&mut self, warning: Message) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    fn add(&mut self, thing: Value) {
        let index = self.things.index(thing);
        if let Some(moment) = self.moments.last_mut() {
            moment.push(index);
        }
    }

    fn extend_reach(&mut self, point: Vec4) {
        let distance = (point.truncate() / point.w).length();
        self.reach = if distance.is_finite() { self.reach.max(distance) } else { self.reach };
    }

    /// A prop is not seen through the scene's cameras, and its lights and clip planes do not reach it.
    fn add_model(&mut self, instance: &ModelInstance, is_prop: bool, store: &mut ModelStore) {
        let model = store.get(&instance.model.source);
        let matrix = instance.world_from_model * instance.model.normalize.matrix(model.bounds);
        let mesh = self.mesh(instance, store);
        let mut thing = self.placed(instance, mesh, matrix, model.bounds);
        thing["isProp"] = is_prop.into();
        thing["mirror"] = json!(instance.mirror());
        self.add(thing);
        if let Some((particles, matrix)) = instance.particles()
            && let Some(bounds) = particles.bounds()
        {
            let mesh = self.assets.balls(&particles.balls, bounds);
            let thing = self.placed(instance, mesh, matrix, bounds);
            self.add(thing);
        }
    }

    fn placed(&mut self, instance: &ModelInstance, mesh: usize, matrix: Mat4, bounds: Bounds) -> Value {
        let flat = AffineSvd::of(matrix.as_dmat4()).filter(AffineSvd::is_flat);
        let matrix = flat.map_or(matrix, |factors| factors.thickened().matrix().as_mat4());
        for corner in bounds.corners() {
            self.extend_reach(matrix * corner.extend(1.0));
        }
        let surface = instance.surface();
        let has_texture_matrix = surface.texture_matrix != Affine2::IDENTITY;
        json!({
            "kind": "model",
            "isLit": surface.is_lit,
            "textureMatrix": has_texture_matrix.then(|| short(Mat3::from(surface.texture_matrix).to_cols_array())),
            "mesh": mesh,
            "matrix": short(matrix.to_cols_array()),
            "tint": short(instance.color().to_array()),
            "glass": instance.glass(),
            "filter": instance.filter.modes(),
        })
    }

    fn add_label(&mut self, document: &Document, id: NodeId, placed: Mat4, labelled: &mut BTreeSet<NodeId>) {
        let label = document.node(id).and_then(|node| node.label.as_deref()).filter(|text| !text.trim().is_empty());
        if let Some(text) = label
            && labelled.insert(id)
        {
            self.add(json!({ "kind": "label", "text": text, "at": short(placed.w_axis.to_array()) }));
        }
    }

    fn add_lens(&mut self, document: &Document, camera: &CameraInstance) {
        let (id, view) = (node_of_pick(camera.id), camera.view_from_world);
        let projection =
            View { vulkan: camera.vulkan, ..View::new(view, camera.clip_from_view, UVec2::ONE) }.picture_from_view();
        if view.is_finite() && projection.is_finite() {
            let index = self.cameras.iter().position(|(known, _)| *known == id).unwrap_or_else(|| {
                self.cameras.push((id, document.node(id).map_or("", Node::title).to_owned()));
                self.cameras.len() - 1
            });
            let [view, projection] = [view, projection].map(|matrix| short(matrix.to_cols_array()));
            self.add(json!({ "kind": "camera", "index": index, "view": view, "projection": projection }));
        }
    }

    fn add_figures(&mut self, figures: &[Figure]) {
        let mut numbers = Vec::new();
        for figure in figures {
            let (corners, color, width) = match *figure {
                Figure::Line { ends: [from, to], color, width } => ([from, to, Vec4::ZERO, Vec4::ZERO], color, width),
                Figure::Face { corners, color } => (corners, color, 0.0),
            };
            if corners.iter().all(|corner| corner.is_finite()) && color.w > 0.0 {
                for corner in corners {
                    self.extend_reach(corner);
                }
                numbers.extend(corners.iter().chain([&color]).flat_map(Vec4::to_array).chain([width]));
            }
        }
        if !numbers.is_empty() {
            let span = self.assets.span(&numbers);
            self.add(json!({ "kind": "figures", "span": span }));
        }
    }

    fn mesh(&mut self, instance: &ModelInstance, store: &mut ModelStore) -> usize {
        let look =
            instance.surfels().or_else(|| is_point_cloud(&store.get(&instance.model.source)).then(SurfelLook::default));
        let surface = instance.surface();
        let key = (instance.model.clone(), instance.drawing, look, surface.has_own_maps, surface.picture.clone());
        if let Some((_, index)) = self.known.get(&key.0.source).into_iter().flatten().find(|(known, _)| *known == key) {
            return *index;
        }
        let (model_key, model) = dressed(instance, store);
        let index = match look {
            None => self.assets.mesh(&model_key, &model, instance.drawing),
            Some(look) => {
                let (surfels, warning) = surfels_of(&model, look.count, MOST_SURFELS);
                if let Some(warning) = warning {
                    self.warn(warning);
                }
                self.assets.discs(&model_key, &model, &surfels, look)
            }
        };
        self.known.entry(key.0.source.clone()).or_default().push((key, index));
        index
    }
}

/// JSON numbers with only the digits that single precision has.
fn short<const N: usize>(numbers: [f32; N]) -> Vec<f64> {
    numbers.iter().map(|number| number.to_string().parse().unwrap_or(0.0)).collect()
}
