//! Meshes, materials and textures. Whatever several models share is written once.

use std::rc::Rc;
use std::sync::Arc;

use glam::{DMat4, Vec3, Vec4};
use image::RgbaImage;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::container::{BYTE, Container, FLOAT, INDICES, INTEGER, SHORT, VERTICES};
use super::projective::projected;
use crate::core::text::message::Message;
use crate::viewport::export::styles::styled;
use crate::viewport::export::textures::Textures;
use crate::viewport::models::data::{Glass, ModelData, Part, Wrap};
use crate::viewport::models::import::phong::{self, Phong};
use crate::viewport::models::{MaterialColors, ModelSource, StoredModel};
use crate::viewport::{Bounds, Drawing, ModelInstance};

const UNLIT: &str = "KHR_materials_unlit";

/// A primitive without its material for each part. Holding the model keeps its address from being reused.
type Geometry = (Vec<Value>, Rc<StoredModel>);

#[derive(Default)]
pub struct Meshes {
    /// By the model's address and whether it is a wireframe.
    geometry: FxHashMap<(*const StoredModel, bool), Geometry>,
    /// By their JSON.
    written: FxHashMap<String, usize>,
    material_count: usize,
    textures: Textures,
}

impl Meshes {
    /// Returns the mesh's index, unless it is empty, and whether `projection` has left all of it.
    pub fn add(
        &mut self,
        file: &mut Container,
        instance: &ModelInstance,
        model: &Rc<StoredModel>,
        projection: Option<DMat4>,
    ) -> (Option<usize>, bool) {
        let (mut primitives, mut is_whole) = (Vec::new(), true);
        for (index, part) in model.parts.iter().enumerate().filter(|(_, part)| !part.indices.is_empty()) {
            let mut primitive = match projection {
                None => {
                    let key = (Rc::as_ptr(model), instance.drawing == Drawing::Wireframe);
                    let all = model.parts.iter().map(|part| add_geometry(file, &styled(part, instance.drawing)));
                    self.geometry.entry(key).or_insert_with(|| (all.collect(), Rc::clone(model))).0[index].clone()
                }
                Some(matrix) => {
                    let (baked, is_part_whole) = projected(&styled(part, instance.drawing), matrix);
                    is_whole &= is_part_whole;
                    let Some(baked) = StoredModel::new(ModelData { parts: vec![baked] }).parts.pop() else { continue };
                    add_geometry(file, &baked)
                }
            };
            primitive["material"] = self.add_material(file, instance, index, part).into();
            primitives.push(primitive);
        }
        if primitives.is_empty() {
            return (None, is_whole);
        }
        let name = match &instance.model.source {
            ModelSource::File { path, .. } => path.file_stem().unwrap_or_default().display().to_string(),
            source => source.to_string(),
        };
        let mesh = json!({ "name": name, "primitives": primitives });
        (Some(self.once(file, "meshes", mesh)), is_whole)
    }

    fn once(&mut self, file: &mut Container, array: &'static str, item: Value) -> usize {
        *self.written.entry(item.to_string()).or_insert_with(|| file.push(array, item))
    }

    /// `encode` gives an image as a PNG or JPEG file.
    pub fn add_images(
        &self,
        file: &mut Container,
        mut encode: impl FnMut(&Arc<RgbaImage>) -> Result<Vec<u8>, Message>,
    ) -> Result<(), Message> {
        for image in &self.textures.0 {
            let bytes = encode(image)?;
            let kind = image::guess_format(&bytes).map_err(Message::verbatim)?.to_mime_type();
            let view = file.add_view(&bytes, None);
            file.push("images", json!({ "bufferView": view, "mimeType": kind }));
        }
        Ok(())
    }

    fn add_material(&mut self, file: &mut Container, instance: &ModelInstance, index: usize, part: &Part) -> usize {
        let (own, tint) = (&part.material, instance.color());
        let sound = |color: Vec3| Some(color * tint).filter(|color| color.is_finite()).unwrap_or_default();
        let MaterialColors { diffuse, specular, ambient, shininess } = instance.model.colors(index, own);
        let shininess = if shininess.is_nan() { 1.0 } else { shininess.clamp(1e-3, 1e6) };
        let colors =
            MaterialColors { diffuse: sound(diffuse), specular: sound(specular), ambient: sound(ambient), shininess };
        let factor = |color: Vec3| color.clamp(Vec3::ZERO, Vec3::ONE);
        let glass = Glass::of_both(instance.glass(), own.glass);
        let mut material = json!({
            "pbrMetallicRoughness": {
                "baseColorFactor": factor(colors.diffuse).extend(glass.map_or(1.0, |glass| glass.opacity)).to_array(),
                "metallicFactor": 0,
                "roughnessFactor": (1.0 - (shininess / 1000.0).sqrt()).max(0.0),
            },
            "emissiveFactor": factor(sound(own.emissive)).to_array(),
            "doubleSided": !glass.is_some_and(|glass| glass.cull_back_faces),
            "extras": { phong::KEY: Phong { colors, glass, is_two_sided: own.is_two_sided } },
        });
        if let Some((_, share)) = instance.mirror() {
            let silver =
                json!({ "baseColorFactor": [share, share, share, 1.0], "metallicFactor": 1, "roughnessFactor": 0 });
            material["pbrMetallicRoughness"] = silver;
            material["emissiveFactor"] = json!(factor(sound(own.emissive) * (1.0 - share)));
        }
        if !instance.surface().is_lit {
            file.use_extension(UNLIT);
            material["extensions"][UNLIT] = json!({});
        }
        if glass.is_some() {
            material["alphaMode"] = "BLEND".into();
        } else if let Some(cutoff) = own.alpha_cutoff
            && cutoff >= 0.0
            && own.base_color_map.is_some()
        {
            material["alphaMode"] = "MASK".into();
            material["alphaCutoff"] = cutoff.into();
        }
        let maps = [
            (Some("pbrMetallicRoughness"), "baseColorTexture", &own.base_color_map),
            (None, "normalTexture", &own.normal_map),
            (Some("pbrMetallicRoughness"), "metallicRoughnessTexture", &own.specular_map),
            (None, "occlusionTexture", &own.occlusion_map),
            (None, "emissiveTexture", &own.emissive_map),
        ];
        for ((group, key, map), wrap) in maps.into_iter().zip(own.wraps) {
            let Some(image) = map else { continue };
            let holder = if let Some(group) = group { &mut material[group] } else { &mut material };
            let [shrinking, enlarging] = instance.filter.modes();
            let [along_u, along_v] = wrap.map(Wrap::mode);
            let sampler = json!({ "minFilter": shrinking, "magFilter": enlarging, "wrapS": along_u, "wrapT": along_v });
            let sampler = self.once(file, "samplers", sampler);
            let texture = json!({ "source": self.textures.index(image), "sampler": sampler });
            holder[key] = json!({ "index": self.once(file, "textures", texture) });
        }
        if own.normal_map.is_some() {
            material["normalTexture"]["scale"] = own.normal_scale.into();
        }
        *self.written.entry(material.to_string()).or_insert_with(|| {
            // Many importers tell materials apart by their names.
            self.material_count += 1;
            let name: String = part.name.chars().take(100).collect();
            material["name"] = format!("{name} {}", self.material_count).trim_start().into();
            file.push("materials", material)
        })
    }
}

fn add_geometry(file: &mut Container, part: &Part) -> Value {
    if part.indices.is_empty() {
        return Value::Null;
    }
    let Bounds { min, max } = Bounds::around(part.positions.iter().copied()).unwrap_or_default();
    let floats = |kind: &str| json!({ "componentType": FLOAT, "type": kind });
    let positions = json!({ "componentType": FLOAT, "type": "VEC3", "min": min.to_array(), "max": max.to_array() });
    let mut attributes = json!({ "POSITION": file.add_accessor(&part.positions, VERTICES, positions) });
    if !part.normals.is_empty() {
        attributes["NORMAL"] = file.add_accessor(&part.normals, VERTICES, floats("VEC3")).into();
    }
    if !part.uvs.is_empty() {
        attributes["TEXCOORD_0"] = file.add_accessor(&part.uvs, VERTICES, floats("VEC2")).into();
    }
    if part.material.normal_map.is_some() && !part.normals.is_empty() {
        attributes["TANGENT"] = file.add_accessor(&tangents(part), VERTICES, floats("VEC4")).into();
    }
    if !part.colors.is_empty() {
        let kind = json!({ "componentType": BYTE, "type": "VEC4", "normalized": true });
        attributes["COLOR_0"] = file.add_accessor(&part.color_bytes(), VERTICES, kind).into();
    }
    let indices = match part.short_indices() {
        Some(short) => file.add_accessor(&short, INDICES, json!({ "componentType": SHORT, "type": "SCALAR" })),
        None => file.add_accessor(&part.indices, INDICES, json!({ "componentType": INTEGER, "type": "SCALAR" })),
    };
    json!({ "attributes": attributes, "indices": indices, "mode": part.primitive.mode() })
}

/// For each vertex the direction of the image's right, and whether its top is at normal × that (1) or opposite (−1).
fn tangents(part: &Part) -> Vec<Vec4> {
    let mut sums = vec![[Vec3::ZERO; 2]; part.positions.len()];
    for corners in part.indices.as_chunks::<3>().0 {
        let [a, b, c] = corners.map(|index| (part.positions[index as usize], part.uvs[index as usize]));
        let [(first, first_uv), (second, second_uv)] = [b, c].map(|(position, uv)| (position - a.0, uv - a.1));
        let winding = first_uv.perp_dot(second_uv).signum();
        for &index in corners {
            sums[index as usize][0] += winding * (first * second_uv.y - second * first_uv.y);
            sums[index as usize][1] += winding * (first * second_uv.x - second * first_uv.x);
        }
    }
    let tangent = |([right, up], &normal): ([Vec3; 2], &Vec3)| {
        let right = right.reject_from_normalized(normal).normalize_or(normal.any_orthonormal_vector());
        right.extend(if normal.cross(right).dot(up) < 0.0 { -1.0 } else { 1.0 })
    };
    sums.into_iter().zip(&part.normals).map(tangent).collect()
}
