//! Finds the buffers, materials and textures that a model file names, without loading the model.

use std::path::{Path, PathBuf};

use super::paths::{extension, find_side_file};
use crate::core::file::text::decode;

/// TIFF cannot be shown, but a model's file must not lose a texture of that kind when it is copied.
fn is_image_kind(extension: &str) -> bool {
    super::PICTURE_EXTENSIONS.contains(&extension) || extension == "tif" || extension == "tiff"
}

/// Only files that exist and are of a kind that a model can use, so a scene cannot make Save collect other files.
pub fn side_files(model: &Path) -> Vec<PathBuf> {
    let folder = model.parent().unwrap_or(Path::new(""));
    let bytes = std::fs::read(model).unwrap_or_default();
    let mut files = match extension(model).as_deref() {
        Some("gltf") => find_all(folder, gltf_uris(&bytes)),
        Some("glb") => find_all(folder, gltf_uris(glb_json(&bytes).unwrap_or_default())),
        Some("obj") => obj_side_files(model, folder, &decode(&bytes).text),
        _ => find_all(folder, image_names(&bytes).flat_map(|name| [last_part(&name).to_owned(), name])),
    };
    let is_side_kind = |kind: String| is_image_kind(&kind) || kind == "bin" || kind == "mtl";
    files.retain(|file| extension(file).is_some_and(is_side_kind));
    files.sort();
    files.dedup();
    files
}

fn find_all(folder: &Path, names: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<PathBuf> {
    names.into_iter().filter_map(|name| find_side_file(folder, name.as_ref().as_bytes())).collect()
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
    let mut libraries = find_all(folder, named);
    let namesake = model.with_extension("mtl");
    // Reading a device or a pipe might never end.
    if namesake.is_file() {
        libraries.push(namesake);
    }
    libraries.sort();
    libraries.dedup();

    let mut files = libraries.clone();
    for library in &libraries {
        let text = decode(&std::fs::read(library).unwrap_or_default()).text;
        // Options come before a map's name, and the name may hold spaces, so every tail of the line is tried.
        let tails =
            text.lines().map(str::trim).flat_map(|line| line.match_indices([' ', '\t']).map(|(at, _)| &line[at + 1..]));
        let names: Vec<_> = tails.filter(|tail| is_image_name(tail)).collect();
        files.extend(find_all(folder, &names));
        files.extend(find_all(library.parent().unwrap_or(folder), &names));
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
    extension(Path::new(name)).is_some_and(|kind| is_image_kind(&kind))
}

fn last_part(name: &str) -> &str {
    name.rsplit(['/', '\\']).next().unwrap_or(name)
}
