//! What glTF says of how a material's textures lie.

use glam::{Affine2, Vec2};
use serde::Deserialize;
use serde_json::Value;

use super::{items, objects_mut, referenced, rename_to_indices, whole_number};
use crate::viewport::models::data::{MAP_COUNT, Wrap};
use crate::viewport::models::import::notes::{MapOptions, Mapping, MaterialNotes, NotesByName};
use crate::viewport::models::import::phong::{self, Phong};

/// Where a material names each of `Material::maps_mut`, in the order in which assimp prefers them.
const MAP_PLACES: [&[&str]; MAP_COUNT] = [
    &["/extensions/KHR_materials_pbrSpecularGlossiness/diffuseTexture", "/pbrMetallicRoughness/baseColorTexture"],
    &["/normalTexture"],
    &[
        "/extensions/KHR_materials_pbrSpecularGlossiness/specularGlossinessTexture",
        "/pbrMetallicRoughness/metallicRoughnessTexture",
        "/extensions/KHR_materials_specular/specularTexture",
    ],
    &["/occlusionTexture"],
    &["/emissiveTexture"],
];

/// Also renames the materials to the notes' keys, and makes textures use their WebP images.
pub fn take_notes(root: &mut Value) -> NotesByName {
    for (_, texture) in objects_mut(root, "textures") {
        if let Some(image) = whole_number(&texture["extensions"]["EXT_texture_webp"]["source"]) {
            texture["source"] = image.into();
        }
    }
    let names = rename_to_indices(root, "materials");
    let mut notes = NotesByName::new();
    for (index, (material, name)) in items(&root["materials"]).iter().zip(names).enumerate() {
        let maps = MAP_PLACES.map(|places| {
            let usage = places.iter().find_map(|place| material.pointer(place));
            usage.map(|usage| map_options(root, usage)).unwrap_or_default()
        });
        let alpha = material["pbrMetallicRoughness"]["baseColorFactor"][3].as_f64();
        let opacity = if material["alphaMode"] == "BLEND" { alpha.map(|alpha| alpha as f32) } else { None };
        let phong = Phong::deserialize(&material["extras"][phong::KEY]).ok();
        notes.insert(index.to_string().into(), MaterialNotes { name, maps, bump_strength: None, opacity, phong });
    }
    notes
}

/// `usage` is what glTF calls a texture info.
fn map_options(root: &Value, usage: &Value) -> MapOptions {
    let sampler = referenced(root, "samplers", &referenced(root, "textures", &usage["index"])["sampler"]);
    let wrap = ["wrapS", "wrapT"]
        .map(|key| Wrap::ALL.into_iter().find(|wrap| sampler[key] == wrap.mode()).unwrap_or_default());

    let extension = &usage["extensions"]["KHR_texture_transform"];
    let scale = Vec2::deserialize(&extension["scale"]).unwrap_or(Vec2::ONE);
    let offset = Vec2::deserialize(&extension["offset"]).unwrap_or(Vec2::ZERO);
    // The rotation is anticlockwise in the image, where v points down.
    let angle = -f32::deserialize(&extension["rotation"]).unwrap_or(0.0);
    let set = whole_number(&extension["texCoord"]).or(whole_number(&usage["texCoord"])).unwrap_or(0);
    MapOptions {
        mapping: Mapping { set, transform: Affine2::from_scale_angle_translation(scale, angle, offset) },
        wrap,
    }
}
