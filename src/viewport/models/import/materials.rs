//! Turns assimp's materials into ours, and reads their textures.

use std::{ffi::CStr, io::Cursor, sync::Arc};

use glam::Vec3;
use image::{DynamicImage, ImageFormat, ImageReader, RgbaImage};
use rustc_hash::FxHashMap;

use super::{
    assimp::{AssimpScene, EmbeddedTexture, Properties},
    bump,
    file_system::FileSystem,
    notes::{MapOptions, Mapping, MaterialNotes, NotesByName},
};
use crate::core::file::imports::decode_name;
use crate::viewport::models::data::{Glass, MAP_COUNT, Material, Part, Wrap};
use crate::viewport::models::decoding::{decode, fitted};

/// Our ambient light is as strong as the key light. A brighter ambient colour than this was meant for a dim one, as is
/// the white that Blender always writes, and would wash out the model.
const MAX_AMBIENT: f32 = 0.25;

/// Values of assimp's `aiTextureType`.
mod kind {
    pub const DIFFUSE: u32 = 1;
    pub const SPECULAR: u32 = 2;
    pub const EMISSIVE: u32 = 4;
    pub const HEIGHT: u32 = 5;
    pub const NORMALS: u32 = 6;
    pub const OPACITY: u32 = 8;
    pub const LIGHTMAP: u32 = 10;
    pub const BASE_COLOR: u32 = 12;
    pub const ROUGHNESS: u32 = 16;
    pub const OCCLUSION: u32 = 17;
}

/// Where each of [`Material::maps_mut`] comes from, best first.
const MAP_KINDS: [&[u32]; MAP_COUNT] = [
    &[kind::DIFFUSE, kind::BASE_COLOR],
    &[kind::NORMALS, kind::HEIGHT],
    &[kind::SPECULAR, kind::ROUGHNESS],
    &[kind::LIGHTMAP, kind::OCCLUSION],
    &[kind::EMISSIVE],
];

const MAP_NAMES: [&str; MAP_COUNT] = ["colour", "normal", "specular", "occlusion", "emissive"];

pub struct MaterialReader<'a> {
    scene: &'a AssimpScene,
    files: &'a FileSystem<'a>,
    /// Those of a glTF file or of an OBJ's libraries.
    notes: Option<NotesByName>,
    /// By name; `None` for one that failed.
    images: FxHashMap<Vec<u8>, Option<Arc<RgbaImage>>>,
    pub warnings: Vec<String>,
}

/// A texture as a material uses it.
struct Map {
    file: Vec<u8>,
    kind: u32,
    options: MapOptions,
}

impl<'a> MaterialReader<'a> {
    pub fn new(scene: &'a AssimpScene, files: &'a FileSystem<'a>, notes: Option<NotesByName>) -> Self {
        Self { scene, files, notes, images: FxHashMap::default(), warnings: Vec::new() }
    }

    /// The texture coordinates for a mesh with the material of this index. We keep one pair for each vertex, which is
    /// that of the material's first map.
    pub fn mapping(&self, index: u32) -> Mapping {
        let first =
            self.scene.material(index).and_then(|properties| self.maps(properties).into_iter().flatten().next());
        first.map(|map| map.options.mapping).unwrap_or_default()
    }

    /// Gives the part the scene's material of this index, and its name if it has one.
    pub fn apply(&mut self, index: u32, part: &mut Part) {
        let Some(properties) = self.scene.material(index) else { return };
        let name = name_of(properties).map(|name| decode_name(&name));
        // Where a file has no materials, assimp makes one up, with an ambient term that washes out all shading.
        let is_made_up = name.is_none() && !self.files.has_extension(&["gltf", "glb"]);
        part.material = match is_made_up {
            true if part.colors.is_empty() => Material::default(),
            true => Material::plain(Vec3::ONE, 20.0),
            false => read_colors(properties),
        };
        let notes = self.notes_on(properties).cloned().unwrap_or_else(|| {
            if let (Some(name), Some(_)) = (&name, &self.notes) {
                self.warn(format!("the material {name} is missing from its library"));
            }
            MaterialNotes { name: name.unwrap_or_default(), ..MaterialNotes::default() }
        });
        if !notes.name.is_empty() {
            part.name = notes.name;
        }
        self.add_maps(index, properties, part);

        let material = &mut part.material;
        if let Some(strength) = notes.bump_strength {
            material.normal_scale = strength.clamp(0.0, 4.0);
        }
        if let Some(opacity) = notes.opacity.filter(|opacity| (0.0..1.0).contains(opacity)) {
            material.glass = Some(Glass { opacity, cull_back_faces: false });
        }
        if material.ambient.max_element() > MAX_AMBIENT {
            material.ambient = Material::plain(material.diffuse, 1.0).ambient;
        }
        if let Some(phong) = notes.phong {
            phong.apply(material);
        }
    }

    fn notes_on(&self, properties: Properties) -> Option<&MaterialNotes> {
        self.notes.as_ref()?.get(name_of(properties)?.trim_ascii())
    }

    fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    fn maps(&self, properties: Properties) -> [Option<Map>; MAP_COUNT] {
        let notes = self.notes_on(properties);
        std::array::from_fn(|slot| {
            let (kind, file) =
                MAP_KINDS[slot].iter().find_map(|&kind| Some((kind, properties.text(c"$tex.file", kind)?)))?;
            let options = notes.map_or_else(|| read_map_options(properties, kind), |notes| notes.maps[slot]);
            Some(Map { file, kind, options })
        })
    }

    /// Whether both give the same coordinates on each mesh of this material. Exporters often repeat a set.
    fn lie_alike(&self, material: u32, first: Mapping, second: Mapping) -> bool {
        let mut meshes =
            (0..).map_while(|index| self.scene.mesh(index)).filter(|mesh| mesh.material_index() == material);
        first.transform == second.transform
            && (first.set == second.set || meshes.all(|mesh| mesh.uvs(first.set) == mesh.uvs(second.set)))
    }

    fn add_maps(&mut self, index: u32, properties: Properties, part: &mut Part) {
        let (mapping, material) = (self.mapping(index), &mut part.material);
        let opacity_file = properties.text(c"$tex.file", kind::OPACITY);
        if opacity_file.is_some() && opacity_file != properties.text(c"$tex.file", kind::DIFFUSE) {
            self.warn(format!("the opacity texture of {} is not supported; use the colour texture's alpha", part.name));
        }
        for (slot, map) in self.maps(properties).into_iter().enumerate() {
            let Some(Map { file, kind, options }) = map else { continue };
            // Read in any case, so that the file goes along with the model.
            let Some(image) = self.image(file) else { continue };
            if !self.lie_alike(index, options.mapping, mapping) {
                self.warn(format!(
                    "the {} texture of {} is left out: different texture coordinates in one material are not supported",
                    MAP_NAMES[slot], part.name
                ));
                continue;
            }
            *material.maps_mut()[slot] = Some(if kind == kind::HEIGHT { bump::as_normal_map(image) } else { image });
            material.wraps[slot] = options.wrap;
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
        let image =
            self.read_image(&name).map_err(|cause| self.warn(format!("the texture {} {cause}", decode_name(&name))));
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
            Some(EmbeddedTexture::Encoded(bytes)) => decode_texture(bytes).map_err(|error| unreadable(&error))?,
            None => {
                let bytes =
                    std::fs::read(self.files.resolve(name).ok_or("is missing")?).map_err(|error| unreadable(&error))?;
                decode_texture(&bytes).map_err(|error| unreadable(&error))?
            }
        };
        if image.width() == 0 || image.height() == 0 {
            return Err("is empty".into());
        }
        Ok(fitted(image))
    }
}

/// Texture coordinates count the pixels as they are stored, however a camera was held.
fn decode_texture(bytes: &[u8]) -> image::ImageResult<DynamicImage> {
    decode(ImageReader::with_format(Cursor::new(bytes), ImageFormat::Tga)).map(|(image, _)| image)
}

fn name_of(properties: Properties) -> Option<Vec<u8>> {
    properties.text(c"?mat.name", 0).filter(|name| name != b"DefaultMaterial")
}

/// For the formats whose texture transforms assimp has applied.
fn read_map_options(properties: Properties, kind: u32) -> MapOptions {
    let wrap = [c"$tex.mapmodeu", c"$tex.mapmodev"].map(|key| match properties.integer(key, kind) {
        // Values of assimp's `aiTextureMapMode`.
        Some(1 | 3) => Wrap::Clamp,
        Some(2) => Wrap::Mirror,
        _ => Wrap::Repeat,
    });
    let set = properties.integer(c"$tex.uvwsrc", kind).and_then(|set| set.try_into().ok()).unwrap_or(0);
    MapOptions { mapping: Mapping { set, ..Mapping::default() }, wrap }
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
        is_two_sided: properties.integer(c"$mat.twosided", 0).is_some_and(|switch| switch != 0),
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
