//! Turns assimp's materials into ours, and reads their textures.

use std::{collections::BTreeSet, ffi::CStr, io::Cursor, sync::Arc};

use glam::Vec3;
use image::{DynamicImage, ImageFormat, ImageReader, RgbaImage};
use rustc_hash::FxHashMap;

use super::{
    assimp::{AssimpScene, EmbeddedTexture, Properties},
    file_system::FileSystem,
};
use crate::core::file::imports::decode_name;
use crate::viewport::models::data::{MAP_COUNT, Material, Part};

/// Larger textures are scaled down.
const MAX_TEXTURE_SIZE: u32 = 4096;

/// Values of assimp's `aiTextureType`.
mod kind {
    pub const DIFFUSE: u32 = 1;
    pub const SPECULAR: u32 = 2;
    pub const EMISSIVE: u32 = 4;
    pub const NORMALS: u32 = 6;
    pub const LIGHTMAP: u32 = 10;
    pub const BASE_COLOR: u32 = 12;
    pub const ROUGHNESS: u32 = 16;
    pub const OCCLUSION: u32 = 17;
}

/// Where each of [`Material::maps_mut`] comes from, best first.
const MAP_KINDS: [&[u32]; MAP_COUNT] = [
    &[kind::DIFFUSE, kind::BASE_COLOR],
    &[kind::NORMALS],
    &[kind::SPECULAR, kind::ROUGHNESS],
    &[kind::LIGHTMAP, kind::OCCLUSION],
    &[kind::EMISSIVE],
];

pub struct MaterialReader<'a> {
    scene: &'a AssimpScene,
    files: &'a FileSystem<'a>,
    warnings: &'a mut Vec<String>,
    /// The materials of an OBJ's libraries, and those already reported as missing from them.
    known_names: Option<BTreeSet<Vec<u8>>>,
    /// By name; `None` for one that failed.
    images: FxHashMap<Vec<u8>, Option<Arc<RgbaImage>>>,
}

impl<'a> MaterialReader<'a> {
    pub fn new(scene: &'a AssimpScene, files: &'a FileSystem<'a>, warnings: &'a mut Vec<String>) -> Self {
        Self { scene, files, warnings, known_names: files.defined_materials(), images: FxHashMap::default() }
    }

    /// Gives the part the scene's material of this index, and its name if it has one.
    pub fn apply(&mut self, index: u32, part: &mut Part) {
        let Some(properties) = self.scene.material(index) else { return };
        let name = properties.text(c"?mat.name", 0).filter(|name| name != b"DefaultMaterial");
        if let (Some(name), Some(known)) = (&name, &mut self.known_names)
            && known.insert(name.trim_ascii().to_vec())
        {
            self.warnings.push(format!("the material {} is missing from its library", decode_name(name)));
        }
        // Where a file has no materials, assimp makes one up, with an ambient term that washes out all shading.
        let is_made_up = name.is_none() && !self.files.has_extension(&["gltf", "glb"]);
        part.material = match is_made_up {
            true if part.colors.is_empty() => Material::default(),
            true => Material::plain(Vec3::ONE, 20.0),
            false => read_colors(properties),
        };
        if let Some(name) = name {
            part.name = decode_name(&name);
        }

        let material = &mut part.material;
        for (map, kinds) in material.maps_mut().into_iter().zip(MAP_KINDS) {
            *map = kinds.iter().find_map(|&kind| properties.text(c"$tex.file", kind)).and_then(|name| self.image(name));
        }
        if material.emissive_map.is_none() && properties.text(c"$tex.file", kind::EMISSIVE).is_some() {
            material.emissive = Vec3::ZERO;
        }
        if let Some(image) = &material.base_color_map {
            material.alpha_cutoff = alpha_cutoff(properties, image);
            // Some exporters write black where a texture replaces the colour.
            if material.diffuse == Vec3::ZERO {
                material.diffuse = Vec3::ONE;
            }
        }
    }

    fn image(&mut self, name: Vec<u8>) -> Option<Arc<RgbaImage>> {
        if let Some(known) = self.images.get(&name) {
            return known.clone();
        }
        let image = self
            .read_image(&name)
            .map_err(|cause| self.warnings.push(format!("the texture {} {cause}", decode_name(&name))));
        let image = image.ok().map(Arc::new);
        self.images.insert(name, image.clone());
        image
    }

    fn read_image(&self, name: &[u8]) -> Result<RgbaImage, String> {
        let unreadable = |cause: &dyn std::fmt::Display| format!("cannot be read: {cause}");
        let image = match self.scene.embedded_texture(name) {
            Some(EmbeddedTexture::Bgra { width, height, pixels }) => {
                let rgba =
                    pixels.as_chunks::<4>().0.iter().flat_map(|&[blue, green, red, alpha]| [red, green, blue, alpha]);
                RgbaImage::from_raw(width, height, rgba.collect()).ok_or("is cut short")?.into()
            }
            Some(EmbeddedTexture::Encoded(bytes)) => decode_image(bytes).map_err(|error| unreadable(&error))?,
            None => {
                let bytes =
                    std::fs::read(self.files.resolve(name).ok_or("is missing")?).map_err(|error| unreadable(&error))?;
                decode_image(&bytes).map_err(|error| unreadable(&error))?
            }
        };
        if image.width() == 0 || image.height() == 0 {
            return Err("is empty".into());
        }
        if image.width().max(image.height()) > MAX_TEXTURE_SIZE {
            return Ok(image.thumbnail(MAX_TEXTURE_SIZE, MAX_TEXTURE_SIZE).into_rgba8());
        }
        Ok(image.into_rgba8())
    }
}

/// Goes by the content, since extensions are often wrong. TGA alone has no signature.
fn decode_image(bytes: &[u8]) -> image::ImageResult<DynamicImage> {
    ImageReader::with_format(Cursor::new(bytes), ImageFormat::Tga).with_guessed_format()?.decode()
}

fn read_colors(properties: Properties) -> Material {
    let color = |key: &CStr| properties.numbers(key, 0).map(Vec3::from_array);
    let number = |key: &CStr, texture_kind| properties.numbers(key, texture_kind).map(|[number]| number);
    let usual = Material::default();
    let diffuse = color(c"$clr.diffuse").or_else(|| color(c"$clr.base")).unwrap_or(usual.diffuse);
    let shininess = number(c"$mat.shininess", 0).filter(|&shininess| shininess >= 1.0).unwrap_or(usual.shininess);
    let strength = number(c"$mat.shinpercent", 0).unwrap_or(1.0);
    let plain = Material::plain(diffuse, (shininess * strength).clamp(1.0, 1e5));
    Material {
        ambient: color(c"$clr.ambient").unwrap_or(plain.ambient),
        // A strength of zero means no highlight, not one as wide as the model.
        specular: if strength > 0.0 { color(c"$clr.specular").unwrap_or(plain.specular) } else { Vec3::ZERO },
        emissive: color(c"$clr.emissive").unwrap_or_default(),
        normal_scale: number(c"$tex.scale", kind::NORMALS).unwrap_or(1.0),
        ..plain
    }
}

/// glTF says whether alpha counts. Elsewhere it does, unless it would leave nothing.
fn alpha_cutoff(properties: Properties, image: &RgbaImage) -> Option<f32> {
    let cutoff = match properties.text(c"$mat.gltf.alphaMode", 0).as_deref() {
        Some(b"OPAQUE") => return None,
        Some(b"MASK") => properties.numbers(c"$mat.gltf.alphaCutoff", 0).map_or(0.5, |[cutoff]| cutoff),
        _ => 0.5,
    };
    let is_hole = |pixel: &image::Rgba<u8>| f32::from(pixel[3]) < cutoff * 255.0;
    (image.pixels().any(is_hole) && !image.pixels().all(is_hole)).then_some(cutoff)
}
