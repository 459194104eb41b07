//! Rewrites a glTF or GLB file into the plain kind that every version of assimp reads rightly.
//!
//! Compressed and quantised data are decoded into one more buffer, instances become nodes, and WebP images become
//! ordinary ones. Nodes and materials are renamed to their indices, because assimp tells them apart only by name.

mod buffers;
mod materials;

use std::path::PathBuf;

use glam::Mat4;
use serde_json::{Value, json};

use self::buffers::Buffers;
pub use self::buffers::DECODED_BUFFER;
use super::notes::NotesByName;

/// assimp takes more than a kilobyte for each node.
const MAX_INSTANCES: usize = 200_000;
const SUPPORTED_EXTENSIONS: [&str; 8] = [
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_webp",
    "KHR_draco_mesh_compression",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
    "KHR_texture_transform",
];

/// What assimp is not told, or does not pass on.
#[derive(Default)]
pub struct GltfNotes {
    pub materials: NotesByName,
    /// By index. Empty for a node without a name.
    pub node_names: Vec<String>,
    /// Names the extensions that the file requires and we lack.
    pub unsupported: Option<String>,
}

pub struct PlainGltf {
    /// In the same container as the original.
    pub file: Vec<u8>,
    /// The content of [`DECODED_BUFFER`].
    pub decoded: Vec<u8>,
    pub notes: GltfNotes,
}

/// `None` for anything but glTF 2, which is left to assimp as it is. `find_file` finds a buffer by its name.
pub fn make_plain(bytes: &[u8], find_file: &dyn Fn(&str) -> Option<PathBuf>) -> Result<Option<PlainGltf>, String> {
    let chunks = split_glb(bytes);
    let (text, later_chunks) = chunks.unwrap_or((bytes, &[]));
    let Ok(mut root) = serde_json::from_slice::<Value>(text) else { return Ok(None) };
    if !root["asset"]["version"].as_str().is_some_and(|version| version.starts_with('2')) {
        return Ok(None);
    }
    let unsupported = unsupported_extensions(&root);
    // We show the pose at rest, and assimp refuses some animations.
    remove(&mut root, "animations");
    let mut buffers = Buffers::new(later_chunks.get(8..).unwrap_or_default(), find_file);
    if let Err(cause) = decode(&mut root, &mut buffers) {
        return Err(unsupported.unwrap_or(format!("the file cannot be read as a model: {cause}")));
    }
    let decoded = buffers.finish(&mut root);
    let materials = materials::take_notes(&mut root);
    let node_names = rename_to_indices(&mut root, "nodes");

    let mut file = root.to_string().into_bytes();
    if chunks.is_some() {
        file = join_glb(file, later_chunks);
    }
    Ok(Some(PlainGltf { file, decoded, notes: GltfNotes { materials, node_names, unsupported } }))
}

fn decode(root: &mut Value, buffers: &mut Buffers) -> Result<(), String> {
    buffers.decompress_views(root)?;
    buffers.turn_attributes_into_floats(root)?;
    give_skins_bind_matrices(root, buffers);
    move_morph_weights_to_meshes(root);
    turn_instances_into_nodes(root, buffers)
}

fn unsupported_extensions(root: &Value) -> Option<String> {
    let required = items(&root["extensionsRequired"]).iter().filter_map(Value::as_str);
    let lacking: Vec<_> = required.filter(|name| !SUPPORTED_EXTENSIONS.contains(name)).collect();
    (!lacking.is_empty()).then(|| format!("it needs a glTF extension that is not supported: {}", lacking.join(", ")))
}

/// A skin without them means identities, but assimp crashes on it.
fn give_skins_bind_matrices(root: &mut Value, buffers: &mut Buffers) {
    for index in 0..items(&root["skins"]).len() {
        let skin = &root["skins"][index];
        if skin.is_object() && skin["inverseBindMatrices"].is_null() {
            let count = items(&skin["joints"]).len();
            let view = buffers.add_view(root, bytemuck::cast_slice(&vec![Mat4::IDENTITY; count]));
            let accessor = json!({ "bufferView": view, "componentType": gl::FLOAT, "count": count, "type": "MAT4" });
            root["skins"][index]["inverseBindMatrices"] = push(root, "accessors", accessor).into();
        }
    }
}

/// assimp reads only a mesh's weights, so a node with its own gets a copy of the mesh.
fn move_morph_weights_to_meshes(root: &mut Value) {
    for index in 0..items(&root["nodes"]).len() {
        let node = &root["nodes"][index];
        let mesh = referenced(root, "meshes", &node["mesh"]);
        if node["weights"].is_array() && mesh.is_object() {
            let mut copy = mesh.clone();
            copy["weights"] = node["weights"].clone();
            root["nodes"][index]["mesh"] = push(root, "meshes", copy).into();
        }
    }
}

fn turn_instances_into_nodes(root: &mut Value, buffers: &mut Buffers) -> Result<(), String> {
    let mut total = 0;
    for index in 0..items(&root["nodes"]).len() {
        let node = &root["nodes"][index];
        let attributes = &node["extensions"]["EXT_mesh_gpu_instancing"]["attributes"];
        if node["mesh"].is_null() {
            continue;
        }
        let mut instances = Vec::new();
        for (attribute, size) in [("TRANSLATION", 3), ("ROTATION", 4), ("SCALE", 3)] {
            if attributes[attribute].is_null() {
                continue;
            }
            let numbers = buffers.read(root, referenced(root, "accessors", &attributes[attribute]))?;
            if total + numbers.len() / size > MAX_INSTANCES {
                return Err(format!("it has more than the limit of {MAX_INSTANCES} instances"));
            }
            for (number, values) in numbers.chunks_exact(size).enumerate() {
                if number == instances.len() {
                    let name = format!("{} {}", node["name"].as_str().unwrap_or("instance"), number + 1);
                    instances.push(json!({ "name": name, "mesh": node["mesh"] }));
                }
                instances[number][attribute.to_lowercase()] = values.into();
            }
        }
        if !instances.is_empty() {
            total += instances.len();
            for instance in instances {
                let child = push(root, "nodes", instance);
                push(&mut root["nodes"][index], "children", child.into());
            }
            remove(&mut root["nodes"][index], "mesh");
        }
    }
    Ok(())
}

/// Returns the former names.
fn rename_to_indices(root: &mut Value, array: &str) -> Vec<String> {
    let names = items(&root[array]).iter().map(|item| item["name"].as_str().unwrap_or_default().to_owned()).collect();
    for (index, item) in objects_mut(root, array) {
        item["name"] = index.to_string().into();
    }
    names
}

/// A GLB file's JSON, and all that follows it.
fn split_glb(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let length = u32::from_le_bytes(bytes.strip_prefix(b"glTF")?.get(8..12)?.try_into().ok()?) as usize;
    let chunks = bytes.get(20..)?;
    Some((chunks.get(..length)?, chunks.get(length.next_multiple_of(4)..).unwrap_or_default()))
}

fn join_glb(mut text: Vec<u8>, later_chunks: &[u8]) -> Vec<u8> {
    text.resize(text.len().next_multiple_of(4), b' ');
    let numbers = [2, 20 + text.len() + later_chunks.len(), text.len()].map(|number| (number as u32).to_le_bytes());
    [b"glTF", numbers.as_flattened(), b"JSON", &text, later_chunks].concat()
}

// The file may hold any JSON at any place. These helpers take what has the wrong type for absent.

fn items(array: &Value) -> &[Value] {
    array.as_array().map_or(&[], Vec::as_slice)
}

fn whole_number(value: &Value) -> Option<usize> {
    value.as_u64()?.try_into().ok()
}

/// The item of one of the top-level arrays, or null.
fn referenced<'a>(root: &'a Value, array: &str, index: &Value) -> &'a Value {
    &root[array][whole_number(index).unwrap_or(usize::MAX)]
}

/// The objects in an array, with their indices.
fn objects_mut<'a>(holder: &'a mut Value, array: &str) -> impl Iterator<Item = (usize, &'a mut Value)> {
    let all = holder.get_mut(array).and_then(Value::as_array_mut).into_iter().flatten();
    all.enumerate().filter(|(_, item)| item.is_object())
}

/// Appends to an array of the object `holder`, and returns the item's index.
fn push(holder: &mut Value, array: &str, item: Value) -> usize {
    match &mut holder[array] {
        Value::Array(items) => items.push(item),
        other => *other = json!([item]),
    }
    items(&holder[array]).len() - 1
}

fn remove(holder: &mut Value, key: &str) {
    if let Some(object) = holder.as_object_mut() {
        object.remove(key);
    }
}
