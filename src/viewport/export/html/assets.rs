//! The meshes, materials and images of a page, and the bytes that hold them. Equal ones are stored once.

use glam::Vec3;
use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

use crate::core::text::message::Message;
use crate::viewport::export::job::Progress;
use crate::viewport::export::styles::{normal_quads, shows_normals, styled};
use crate::viewport::export::textures::{Textures, as_small_file};
use crate::viewport::models::data::{Material, Part, Wrap};
use crate::viewport::models::surfels::{Surfel, ball_material};
use crate::viewport::models::{MaterialColors, ModelKey, StoredModel};
use crate::viewport::{Bounds, Drawing, SurfelLook};

/// An offset and a length in the page's bytes.
type Span = [usize; 2];

/// A JSON array without repeats.
#[derive(Default)]
pub struct Table {
    pub items: Vec<Value>,
    indices: FxHashMap<String, usize>,
    /// The length of its JSON text.
    pub size: usize,
}

impl Table {
    pub fn index(&mut self, item: Value) -> usize {
        *self.indices.entry(item.to_string()).or_insert_with_key(|text| {
            self.size += text.len();
            self.items.push(item);
            self.items.len() - 1
        })
    }
}

#[derive(Default)]
pub struct Assets {
    bytes: Vec<u8>,
    spans: FxHashMap<Vec<u8>, Span>,
    meshes: Table,
    materials: Table,
    textures: Textures,
}

impl Assets {
    /// About how many bytes of the page they take, without the images.
    pub fn size(&self) -> usize {
        self.bytes.len() * 4 / 3 + self.meshes.size
    }

    /// Adds its tables to the scene's JSON, and returns the bytes.
    pub fn finish(mut self, scene: &mut Value, progress: &Progress) -> Result<Vec<u8>, Message> {
        let mut images = Vec::new();
        for image in std::mem::take(&mut self.textures.0) {
            progress.reach(1, 1)?;
            images.push(self.span(&as_small_file(&image)?));
        }
        scene["images"] = json!(images);
        scene["meshes"] = self.meshes.items.into();
        scene["materials"] = self.materials.items.into();
        Ok(self.bytes)
    }

    pub fn span<T: bytemuck::Pod>(&mut self, items: &[T]) -> Span {
        *self.spans.entry(bytemuck::cast_slice(items).to_vec()).or_insert_with_key(|bytes| {
            let offset = self.bytes.len().next_multiple_of(4);
            self.bytes.resize(offset, 0);
            self.bytes.extend_from_slice(bytes);
            [offset, bytes.len()]
        })
    }

    pub fn mesh(&mut self, key: &ModelKey, model: &StoredModel, drawing: Drawing) -> usize {
        let parts = model.parts.iter().enumerate();
        let parts: Vec<_> =
            parts.map(|(index, part)| self.part(&styled(part, drawing), key.colors(index, &part.material))).collect();
        let normals = shows_normals(drawing).then(|| normal_quads(model));
        let normals = normals.map(|quads| self.part(&quads, MaterialColors::of(&quads.material)));
        self.boxed(json!({ "parts": parts, "normals": normals, "drawing": format!("{drawing:?}") }), model.bounds)
    }

    /// `surfels` are those of each part.
    pub fn discs(&mut self, key: &ModelKey, model: &StoredModel, surfels: &[Vec<Surfel>], look: SurfelLook) -> usize {
        let parts = model.parts.iter().zip(surfels).enumerate().filter(|(_, (_, surfels))| !surfels.is_empty());
        let parts = parts.map(|(index, (part, surfels))| {
            let mut json = self.surfel_part(surfels, &part.material, key.colors(index, &part.material));
            json["isClosed"] =
                (look.size >= 1.0 && part.material.alpha_cutoff.is_none() && part.is_watertight()).into();
            json
        });
        let discs = json!({ "size": look.size, "isGaussian": look.gaussian, "areBalls": false });
        let mesh = json!({ "parts": parts.collect::<Vec<_>>(), "discs": discs });
        self.boxed(mesh, model.bounds)
    }

    pub fn balls(&mut self, balls: &[Surfel], bounds: Bounds) -> usize {
        let part = self.surfel_part(balls, &ball_material(), MaterialColors::of(&ball_material()));
        self.boxed(json!({ "parts": [part], "discs": { "size": 1, "isGaussian": false, "areBalls": true } }), bounds)
    }

    fn boxed(&mut self, mut mesh: Value, Bounds { min, max }: Bounds) -> usize {
        mesh["min"] = json!(min);
        mesh["max"] = json!(max);
        self.meshes.index(mesh)
    }

    /// Surfels carry their texture's colours themselves.
    fn surfel_part(&mut self, surfels: &[Surfel], material: &Material, colors: MaterialColors) -> Value {
        let mut plain = material.clone();
        for map in plain.maps_mut() {
            *map = None;
        }
        json!({ "surfels": self.span(surfels), "material": self.material(plain, colors) })
    }

    fn part(&mut self, part: &Part, colors: MaterialColors) -> Value {
        let packed = |normal: &Vec3| (normal * f32::from(i16::MAX)).extend(0.0).to_array().map(|number| number as i16);
        let normals: Vec<_> = part.normals.iter().map(packed).collect();
        let (indices, index_size) = match part.short_indices() {
            Some(short) => (self.span(&short), 2),
            None => (self.span(&part.indices), 4),
        };
        json!({
            "mode": part.primitive.mode(),
            "indices": indices,
            "indexSize": index_size,
            "attributes": [self.span(&part.positions), self.span(&normals), self.span(&part.uvs), self.span(&part.color_bytes())],
            "material": self.material(part.material.clone(), colors),
        })
    }

    fn material(&mut self, mut material: Material, colors: MaterialColors) -> usize {
        let (mut maps, mut wraps) = (Map::new(), Map::new());
        let names = ["base_color_map", "normal_map", "specular_map", "occlusion_map", "emissive_map"];
        for (slot, name) in names.into_iter().enumerate() {
            if let Some(image) = material.maps_mut()[slot] {
                maps.insert(name.to_owned(), self.textures.index(image).into());
                wraps.insert(name.to_owned(), json!(material.wraps[slot].map(Wrap::mode)));
            }
        }
        let mut uniforms = json!(MaterialColors { shininess: colors.shininess.max(1e-3), ..colors });
        uniforms["emissive"] = json!(material.emissive);
        uniforms["normal_scale"] = material.normal_scale.into();
        uniforms["alpha_cutoff"] = material.alpha_cutoff.unwrap_or(0.0).into();
        let has_holes = material.alpha_cutoff.is_some() && material.base_color_map.is_some();
        self.materials.index(json!({
            "uniforms": uniforms,
            "maps": maps,
            "wraps": wraps,
            "isTwoSided": material.is_two_sided,
            "hasHoles": has_holes,
            "glass": material.glass,
        }))
    }
}
