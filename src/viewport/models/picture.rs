//! A picture file as a model: a rectangle that shows it. Other models can wear its texture.

use std::path::Path;
use std::sync::Arc;

use glam::{Vec2, Vec3};
use image::ImageReader;

use super::data::{Material, ModelData, Part};
use super::decoding::{decode, fitted};

/// The rectangle faces +Z, and its longer side is 2.
pub fn read(file: &Path) -> Result<ModelData, String> {
    // Reading a device or a pipe might never end.
    if !file.is_file() {
        return Err("there is no such file".into());
    }
    let reader = ImageReader::open(file).map_err(|error| error.to_string())?;
    let (mut image, orientation) = decode(reader).map_err(|error| error.to_string())?;
    image.apply_orientation(orientation);
    let image = fitted(image);
    let size = Vec2::new(image.width() as f32, image.height() as f32);
    let material = Material { base_color_map: Some(Arc::new(image)), ..Material::for_picture() };
    Ok(rectangle(size / size.max_element(), material))
}

/// It faces +Z and reaches this far along X and Y, with the top of its texture at +Y.
pub fn rectangle(reach: Vec2, material: Material) -> ModelData {
    let corners = [Vec2::NEG_ONE, Vec2::new(1.0, -1.0), Vec2::ONE, Vec2::new(-1.0, 1.0)];
    let part = Part {
        name: "Picture".into(),
        positions: corners.map(|corner| (corner * reach).extend(0.0)).into(),
        normals: vec![Vec3::Z; 4],
        uvs: corners.map(|corner| Vec2::new(1.0 + corner.x, 1.0 - corner.y) / 2.0).into(),
        indices: vec![0, 1, 2, 0, 2, 3],
        material,
        ..Part::default()
    };
    ModelData { parts: vec![part] }
}
