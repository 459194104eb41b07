//! What a page shows at each moment, in the form that `Data/viewer/scene.js` describes. Equal things are stored once.

use std::collections::BTreeSet;

use glam::{Mat4, UVec2, Vec3, Vec4};
use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

use crate::core::document::Document;
use crate::core::message::Message;
use crate::core::node::{Node, NodeId};
use crate::gui::export::factors::Factors;
use crate::gui::export::job::Progress;
use crate::gui::export::styles::{normal_quads, shows_normals, styled};
use crate::gui::export::textures::{Textures, as_small_file};
use crate::gui::graphics::{node_of_pick, scene_list};
use crate::message;
use crate::viewport::models::builtin::CAMERA_BODY;
use crate::viewport::models::data::{Material, Part};
use crate::viewport::models::{MaterialColors, ModelKey, ModelSource, ModelStore, StoredModel};
use crate::viewport::{Bounds, CameraInstance, Drawing, Figure, ModelInstance, View, Visibility};

/// An offset and a length in the page's bytes.
type Span = [usize; 2];

/// A JSON array without repeats.
#[derive(Default)]
struct Table {
    items: Vec<Value>,
    indices: FxHashMap<String, usize>,
    size: usize,
}

impl Table {
    fn index(&mut self, item: Value) -> usize {
        *self.indices.entry(item.to_string()).or_insert_with_key(|text| {
            self.size += text.len();
            self.items.push(item);
            self.items.len() - 1
        })
    }
}

#[derive(Default)]
pub struct Recording {
    show: Visibility,
    bytes: Vec<u8>,
    spans: FxHashMap<Vec<u8>, Span>,
    things: Table,
    meshes: Table,
    materials: Table,
    textures: Textures,
    /// The meshes already written, by their source and their edits.
    known: FxHashMap<ModelSource, Vec<(ModelKey, Drawing, usize)>>,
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
        self.bytes.len() * 4 / 3 + self.things.size + self.meshes.size
    }

    pub fn add_moment(&mut self, document: &Document, store: &mut ModelStore) {
        let (list, show) = (scene_list(document), self.show);
        self.moments.push(Vec::new());
        let mut labelled = BTreeSet::new();
        for model in &list.models {
            let id = node_of_pick(model.id);
            if !model.world_from_model.is_finite() {
                let name = document.node(id).map_or("", Node::title);
                self.warn(message!("“{}” is left out, since its matrix holds NaN or infinity", name));
                continue;
            }
            if show.objects && model.visible {
                let line = Figure::track(model, None);
                self.add_model(model, !line.is_empty(), store);
                self.add_figures(&line);
                self.add_label(document, id, model.world_from_model, &mut labelled);
            }
            if show.axes && model.show_axes {
                self.add_figures(&Figure::axes(model.world_from_model));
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
        for lines in list.lines.chunk_by(|a, b| a.color == b.color).filter(|_| show.lines) {
            self.add_figures(&lines.iter().map(Figure::from).collect::<Vec<_>>());
        }
    }

    /// The scene's JSON, and its bytes.
    pub fn finish(mut self, progress: &Progress, warnings: &mut Vec<Message>) -> Result<(Value, Vec<u8>), Message> {
        let mut images = Vec::new();
        for image in std::mem::take(&mut self.textures.0) {
            progress.reach(1, 1)?;
            images.push(self.span(&as_small_file(&image)?));
        }
        let mut counts = vec![0; self.things.items.len()];
        for moment in &mut self.moments {
            moment.sort_unstable();
            moment.dedup();
            moment.iter().for_each(|&thing| counts[thing] += 1);
        }
        let total = self.moments.len();
        let always: Vec<_> = (0..counts.len()).filter(|&thing| counts[thing] == total).collect();
        self.moments.iter_mut().for_each(|moment| moment.retain(|&thing| counts[thing] < total));
        warnings.append(&mut self.warnings);
        let mut scene = json!({
            "reach": self.reach,
            "cameras": self.cameras.iter().map(|(_, name)| name).collect::<Vec<_>>(),
            "always": always,
            "moments": self.moments,
            "images": images,
        });
        for (key, table) in [("things", self.things), ("meshes", self.meshes), ("materials", self.materials)] {
            scene[key] = table.items.into();
        }
        Ok((scene, self.bytes))
    }

    fn warn(&mut self, warning: Message) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    fn add(&mut self, thing: Value) {
        let index = self.things.index(thing);
        self.moments.last_mut().into_iter().for_each(|moment| moment.push(index));
    }

    fn span<T: bytemuck::Pod>(&mut self, items: &[T]) -> Span {
        *self.spans.entry(bytemuck::cast_slice(items).to_vec()).or_insert_with_key(|bytes| {
            let offset = self.bytes.len().next_multiple_of(4);
            self.bytes.resize(offset, 0);
            self.bytes.extend_from_slice(bytes);
            [offset, bytes.len()]
        })
    }

    fn reach_out(&mut self, point: Vec4) {
        let distance = (point.truncate() / point.w).length();
        self.reach = if distance.is_finite() { self.reach.max(distance) } else { self.reach };
    }

    /// A prop is not seen through the scene's cameras.
    fn add_model(&mut self, instance: &ModelInstance, is_prop: bool, store: &mut ModelStore) {
        let model = store.get(&instance.model.source);
        let matrix = instance.world_from_model * instance.model.normalize.matrix(model.bounds);
        let flat = Factors::of(matrix.as_dmat4()).filter(Factors::is_flat);
        let matrix = flat.map_or(matrix, |factors| factors.thickened().matrix().as_mat4());
        model.bounds.corners().into_iter().for_each(|corner| self.reach_out(matrix * corner.extend(1.0)));
        let (mesh, tint) = (self.mesh(&instance.model, instance.drawing, &model), short(instance.color().to_array()));
        let (matrix, glass) = (short(matrix.to_cols_array()), instance.glass());
        self.add(
            json!({ "kind": "model", "mesh": mesh, "matrix": matrix, "tint": tint, "glass": glass, "filter": instance.filter.modes(), "isProp": is_prop }),
        );
    }

    fn add_label(&mut self, document: &Document, id: NodeId, placed: Mat4, labelled: &mut BTreeSet<NodeId>) {
        let label = document.node(id).and_then(|node| node.label.as_deref()).filter(|text| !text.trim().is_empty());
        if let Some(text) = label.filter(|_| labelled.insert(id)) {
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
                corners.into_iter().for_each(|corner| self.reach_out(corner));
                numbers.extend(corners.iter().chain([&color]).flat_map(Vec4::to_array).chain([width]));
            }
        }
        if !numbers.is_empty() {
            let span = self.span(&numbers);
            self.add(json!({ "kind": "figures", "span": span }));
        }
    }

    fn mesh(&mut self, key: &ModelKey, drawing: Drawing, model: &StoredModel) -> usize {
        let mut known = self.known.get(&key.source).into_iter().flatten();
        if let Some((.., index)) = known.find(|known| (&known.0, known.1) == (key, drawing)) {
            return *index;
        }
        let parts = model.parts.iter().enumerate();
        let parts: Vec<_> =
            parts.map(|(index, part)| self.part(&styled(part, drawing), key.colors(index, &part.material))).collect();
        let normals = shows_normals(drawing).then(|| normal_quads(model));
        let normals = normals.map(|quads| self.part(&quads, MaterialColors::of(&quads.material)));
        let Bounds { min, max } = model.bounds;
        let mesh =
            json!({ "parts": parts, "normals": normals, "drawing": format!("{drawing:?}"), "min": min, "max": max });
        let index = self.meshes.index(mesh);
        self.known.entry(key.source.clone()).or_default().push((key.clone(), drawing, index));
        index
    }

    fn part(&mut self, part: &Part, colors: MaterialColors) -> Value {
        let packed = |normal: &Vec3| (normal * f32::from(i16::MAX)).extend(0.0).to_array().map(|number| number as i16);
        let normals: Vec<_> = part.normals.iter().map(packed).collect();
        let (indices, index_size) = match part.short_indices() {
            Some(short) => (self.span(&short), 2),
            None => (self.span(&part.indices), 4),
        };
        let attributes =
            [self.span(&part.positions), self.span(&normals), self.span(&part.uvs), self.span(&part.color_bytes())];
        let material = self.material(&part.material, colors);
        json!({ "mode": part.primitive.mode(), "indices": indices, "indexSize": index_size, "attributes": attributes, "material": material })
    }

    fn material(&mut self, material: &Material, colors: MaterialColors) -> usize {
        let mut maps = Map::new();
        let names = ["base_color_map", "normal_map", "specular_map", "occlusion_map", "emissive_map"];
        for (name, map) in names.into_iter().zip(material.clone().maps_mut()) {
            maps.extend(map.as_ref().map(|image| (name.to_owned(), self.textures.index(image).into())));
        }
        let mut uniforms = json!(MaterialColors { shininess: colors.shininess.max(1e-3), ..colors });
        uniforms["emissive"] = json!(material.emissive);
        uniforms["normal_scale"] = material.normal_scale.into();
        uniforms["alpha_cutoff"] = material.alpha_cutoff.unwrap_or(0.0).into();
        let has_holes = material.alpha_cutoff.is_some() && material.base_color_map.is_some();
        self.materials
            .index(json!({ "uniforms": uniforms, "maps": maps, "hasHoles": has_holes, "glass": material.glass }))
    }
}

/// JSON numbers with only the digits that single precision has.
fn short<const N: usize>(numbers: [f32; N]) -> Vec<f64> {
    numbers.iter().map(|number| number.to_string().parse().unwrap_or(0.0)).collect()
}
