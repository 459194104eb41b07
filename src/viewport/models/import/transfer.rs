//! How a result travels from the importing process to its parent: a series of blocks, each with its length in front.
//! The first is JSON; then come the pixels of each image and the arrays of each part.

use std::{
    fs::File,
    io::{self, BufReader, Read, Seek, SeekFrom, Write},
    path::PathBuf,
    sync::{Arc, Mutex},
};

use glam::{UVec2, Vec3};
use image::RgbaImage;
use serde::{Deserialize, Serialize};

use super::{Imported, Splitting};
use crate::viewport::models::{
    MaterialColors,
    data::{Glass, MAP_COUNT, Material, ModelData, Part, Primitive, Wrap},
    pixels::Pixels,
};

#[derive(Serialize, Deserialize)]
struct Header {
    warnings: Vec<String>,
    /// Not paths, which JSON takes only if they are Unicode.
    side_files: Vec<std::ffi::OsString>,
    lies_otherwise: bool,
    splitting: Splitting,
    image_sizes: Vec<(u32, u32)>,
    parts: Vec<PartHeader>,
}

#[derive(Serialize, Deserialize)]
struct PartHeader {
    name: String,
    primitive: Primitive,
    colors: MaterialColors,
    emissive: Vec3,
    normal_scale: f32,
    alpha_cutoff: Option<f32>,
    glass: Option<Glass>,
    is_two_sided: bool,
    wraps: [[Wrap; 2]; MAP_COUNT],
    images: [Option<usize>; MAP_COUNT],
}

pub fn write(output: &mut impl Write, outcome: Result<Imported, String>) -> io::Result<()> {
    let Imported { data: ModelData { mut parts }, warnings, side_files, lies_otherwise, splitting, .. } = match outcome
    {
        Ok(imported) => imported,
        Err(cause) => return write_block(output, &serde_json::to_vec(&Err::<Header, _>(cause))?),
    };
    let mut images: Vec<Arc<RgbaImage>> = Vec::new();
    let mut index_of = |image: &Arc<RgbaImage>| {
        images.iter().position(|known| Arc::ptr_eq(known, image)).unwrap_or_else(|| {
            images.push(Arc::clone(image));
            images.len() - 1
        })
    };
    let part_headers = parts.iter_mut().map(|part| PartHeader {
        name: part.name.clone(),
        primitive: part.primitive,
        colors: MaterialColors::of(&part.material),
        emissive: part.material.emissive,
        normal_scale: part.material.normal_scale,
        alpha_cutoff: part.material.alpha_cutoff,
        glass: part.material.glass,
        is_two_sided: part.material.is_two_sided,
        wraps: part.material.wraps,
        images: part.material.maps_mut().map(|map| map.as_ref().map(&mut index_of)),
    });
    let header = Header {
        parts: part_headers.collect(),
        warnings,
        side_files: side_files.into_iter().map(PathBuf::into_os_string).collect(),
        lies_otherwise,
        splitting,
        image_sizes: images.iter().map(|image| image.dimensions()).collect(),
    };

    write_block(output, &serde_json::to_vec(&Ok::<_, String>(header))?)?;
    for image in &images {
        write_block(output, image.as_raw())?;
    }
    for part in &parts {
        write_block(output, &part.positions)?;
        write_block(output, &part.normals)?;
        write_block(output, &part.uvs)?;
        write_block(output, &part.colors)?;
        write_block(output, &part.indices)?;
    }
    Ok(())
}

/// Leaves the images in the file. The inner error is the importer's own message.
pub fn read(file: File) -> io::Result<Result<Imported, String>> {
    let input = &mut BufReader::new(file.try_clone()?);
    let file = Arc::new(Mutex::new(file));
    let header = match serde_json::from_slice::<Result<Header, String>>(&read_block(input)?)? {
        Ok(header) => header,
        Err(cause) => return Ok(Err(cause)),
    };
    let mut images = Vec::new();
    for (width, height) in header.image_sizes {
        let length = read_count(input)?;
        if length != 4 * u64::from(width) * u64::from(height) {
            return Err(io::ErrorKind::InvalidData.into());
        }
        let start = input.stream_position()?;
        input.seek(SeekFrom::Start(start + length))?;
        images.push(Arc::new(Pixels::InFile { file: Arc::clone(&file), start, size: UVec2::new(width, height) }));
    }
    let (mut parts, mut filed_maps) = (Vec::new(), Vec::new());
    for part in header.parts {
        let MaterialColors { diffuse, specular, ambient, shininess } = part.colors;
        let material = Material {
            specular,
            ambient,
            emissive: part.emissive,
            normal_scale: part.normal_scale,
            alpha_cutoff: part.alpha_cutoff,
            glass: part.glass,
            is_two_sided: part.is_two_sided,
            wraps: part.wraps,
            ..Material::plain(diffuse, shininess)
        };
        filed_maps.push(part.images.map(|index| images.get(index?).cloned()));
        parts.push(Part {
            name: part.name,
            positions: read_block(input)?,
            normals: read_block(input)?,
            uvs: read_block(input)?,
            colors: read_block(input)?,
            indices: read_block(input)?,
            material,
            primitive: part.primitive,
        });
    }
    let side_files = header.side_files.into_iter().map(PathBuf::from).collect();
    let Header { warnings, lies_otherwise, splitting, .. } = header;
    Ok(Ok(Imported { data: ModelData { parts }, filed_maps, warnings, side_files, lies_otherwise, splitting }))
}

fn write_block<T: bytemuck::Pod>(output: &mut impl Write, items: &[T]) -> io::Result<()> {
    output.write_all(&(items.len() as u64).to_le_bytes())?;
    output.write_all(bytemuck::cast_slice(items))
}

/// The number of items in the block that follows.
fn read_count(input: &mut impl Read) -> io::Result<u64> {
    let mut count = [0; 8];
    input.read_exact(&mut count)?;
    Ok(u64::from_le_bytes(count))
}

fn read_block<T: bytemuck::Pod>(input: &mut impl Read) -> io::Result<Vec<T>> {
    let count = read_count(input)? as usize;
    let mut items = Vec::new();
    items.try_reserve_exact(count)?;
    items.resize(count, T::zeroed());
    input.read_exact(bytemuck::cast_slice_mut(&mut items))?;
    Ok(items)
}
