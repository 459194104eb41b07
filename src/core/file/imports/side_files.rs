//! Finds the buffers, materials and textures that a model file names, without loading the model.

use std::path::{Path, PathBuf};

use super::paths::{extension, resolve};
use crate::core::file::text::decode;

const IMAGE_EXTENSIONS: [&str; 9] = ["png", "jpg", "jpeg", "bmp", "tga", "gif", "tif", "tiff", "webp"];

/// Only files that exist and are of a kind that a model can use, so a scene cannot make Save collect other files.
pub fn side_files(model: &Path) -> Vec<PathBuf> {
    let folder = model.parent().unwrap_or(Path::new(""));
    let bytes = std::fs::read(model).unwrap_or_default();
    let mut files: Vec<PathBuf> = match extension(model).as_deref() {
        Some("gltf") => gltf_uris(&bytes).iter().map(|uri| resolve(folder, uri)).collect(),
        Some("glb") => gltf_uris(glb_json(&bytes).unwrap_or_default()).iter().map(|uri| resolve(folder, uri)).collect(),
        Some("obj") => obj_side_files(model, folder, &decode(&bytes).text),
        _ => image_names(&bytes).flat_map(|name| [resolve(folder, &name), resolve(folder, last_part(&name))]).collect(),
    };
    let is_side_kind = |kind: String| IMAGE_EXTENSIONS.contains(&kind.as_str()) || kind == "bin" || kind == "mtl";
    files.retain(|file| file.is_file() && extension(file).is_some_and(is_side_kind));
    files.sort();
    files.dedup();
    files
}

fn gltf_uris(json: &[u8]) -> Vec<String> {
    let root: serde_json::Value = serde_json::from_str(&decode(json).text).unwrap_or_default();
    let entries = ["buffers", "images"].into_iter().filter_map(|key| root.get(key)?.as_array()).flatten();
    let uris = entries.filter_map(|entry| entry.get("uri")?.as_str());
    uris.filter(|uri| !uri.starts_with("data:")).map(str::to_owned).collect()
}

/// The first chunk, whose length follows the 12-byte header.
fn glb_json(bytes: &[u8]) -> Option<&[u8]> {
    let length = u32::from_le_bytes(bytes.get(12..16)?.try_into().ok()?);
    bytes.get(20..)?.get(..length as usize)
}

fn obj_side_files(model: &Path, folder: &Path, text: &str) -> Vec<PathBuf> {
    let lines = text.lines().filter_map(|line| line.trim().strip_prefix("mtllib"));
    // The line is one name with spaces, or several names.
    let named = lines.flat_map(|line| [line.trim()].into_iter().chain(line.split_whitespace()));
    let libraries = named.map(|name| resolve(folder, name)).chain([model.with_extension("mtl")]);
    // Reading a device or a pipe might never end.
    let mut files: Vec<_> = libraries.filter(|library| library.is_file()).collect();
    files.sort();
    files.dedup();
    for library in files.clone() {
        let text = decode(&std::fs::read(&library).unwrap_or_default()).text;
        let folders = [folder, library.parent().unwrap_or(folder)];
        // Options come before a map's name, and the name may hold spaces, so every tail of the line is tried.
        let tails =
            text.lines().map(str::trim).flat_map(|line| line.match_indices([' ', '\t']).map(|(at, _)| &line[at + 1..]));
        files.extend(
            tails.filter(|tail| is_image_name(tail)).flat_map(|tail| folders.map(|folder| resolve(folder, tail))),
        );
    }
    files
}

/// Runs of text that end like the name of an image, for formats that are binary or have many dialects.
fn image_names(bytes: &[u8]) -> impl Iterator<Item = String> {
    let runs = bytes
        .split(|&byte| byte < b' ' || b"\"<>".contains(&byte))
        .filter(|run| run.len() < 1024 && run.contains(&b'.'));
    let names = runs.map(|run| decode(run).text.trim().trim_start_matches("comment TextureFile ").to_owned());
    names.filter(|name| is_image_name(name))
}

fn is_image_name(name: &str) -> bool {
    extension(Path::new(name)).is_some_and(|kind| IMAGE_EXTENSIONS.contains(&kind.as_str()))
}

fn last_part(name: &str) -> &str {
    name.rsplit(['/', '\\']).next().unwrap_or(name)
}
