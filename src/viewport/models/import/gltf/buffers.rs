//! Reads glTF's buffers, and decodes what is compressed with meshoptimizer or stored as small integers.

use std::collections::{BTreeSet, hash_map::Entry};
use std::path::PathBuf;

use base64::{Engine, prelude::BASE64_STANDARD};
use meshopt::ffi;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use super::{items, push, referenced, remove, whole_number};

/// The name under which assimp finds what was decoded. It is no file on the disk.
pub const DECODED_BUFFER: &str = "i3t-decoded-buffer.bin";
/// Stands for that buffer until it has its index.
const DECODED: &str = "decoded";
const MAX_DECODED_BYTES: usize = 1 << 30;

pub struct Buffers<'a> {
    /// The buffer inside a GLB file.
    binary_chunk: &'a [u8],
    find_file: &'a dyn Fn(&str) -> Option<PathBuf>,
    /// By index, each read when it is first needed.
    loaded: FxHashMap<usize, Vec<u8>>,
    decoded: Vec<u8>,
}

impl<'a> Buffers<'a> {
    pub fn new(binary_chunk: &'a [u8], find_file: &'a dyn Fn(&str) -> Option<PathBuf>) -> Self {
        Self { binary_chunk, find_file, loaded: FxHashMap::default(), decoded: Vec::new() }
    }

    /// Lists the buffer of decoded data in the file, and returns its content.
    pub fn finish(self, root: &mut Value) -> Vec<u8> {
        if !self.decoded.is_empty() {
            let index = push(root, "buffers", json!({ "uri": DECODED_BUFFER, "byteLength": self.decoded.len() }));
            for (_, view) in super::objects_mut(root, "bufferViews") {
                if view["buffer"] == DECODED {
                    view["buffer"] = index.into();
                }
            }
        }
        self.decoded
    }

    /// Returns the new buffer view's index.
    pub fn add_view(&mut self, root: &mut Value, bytes: &[u8]) -> usize {
        push(root, "bufferViews", self.store(bytes))
    }

    pub fn decompress_views(&mut self, root: &mut Value) -> Result<(), String> {
        for index in 0..items(&root["bufferViews"]).len() {
            let view = &root["bufferViews"][index];
            let names = ["EXT_meshopt_compression", "KHR_meshopt_compression"];
            let Some(compressed) = names.iter().find_map(|name| view["extensions"].get(name)) else { continue };
            let bytes =
                decompress(compressed, self.bytes_of(root, compressed)?).ok_or("its meshopt data is damaged")?;
            let mut plain = self.store(&bytes);
            if let Some(stride) = view.get("byteStride") {
                plain["byteStride"] = stride.clone();
            }
            root["bufferViews"][index] = plain;
        }
        Ok(())
    }

    /// assimp takes the bytes of most attributes for floats, whatever their type.
    pub fn turn_attributes_into_floats(&mut self, root: &mut Value) -> Result<(), String> {
        let mut used = BTreeSet::new();
        for primitive in items(&root["meshes"]).iter().flat_map(|mesh| items(&mesh["primitives"])) {
            let sets = items(&primitive["targets"]).iter().chain([&primitive["attributes"]]);
            for (name, accessor) in sets.filter_map(Value::as_object).flatten() {
                if !name.starts_with("JOINTS") && !name.starts_with('_') {
                    used.extend(whole_number(accessor));
                }
            }
        }
        for index in used {
            let accessor = &root["accessors"][index];
            // An accessor without any data belongs to Draco, which assimp decodes.
            let has_data = accessor.get("bufferView").or(accessor.get("sparse")).is_some();
            if !has_data || accessor["componentType"] == gl::FLOAT {
                continue;
            }
            let numbers = self.read(root, accessor)?;
            let view = self.add_view(root, bytemuck::cast_slice(&numbers));
            let accessor = &mut root["accessors"][index];
            accessor["bufferView"] = view.into();
            accessor["componentType"] = gl::FLOAT.into();
            for key in ["byteOffset", "normalized", "sparse", "min", "max"] {
                remove(accessor, key);
            }
        }
        Ok(())
    }

    /// All components of all of an accessor's elements.
    pub fn read(&mut self, root: &Value, accessor: &Value) -> Result<Vec<f32>, String> {
        const DAMAGED: &str = "an accessor is damaged";
        let kinds = ["SCALAR", "VEC2", "VEC3", "VEC4"];
        let width = 1 + kinds.iter().position(|kind| accessor["type"] == *kind).ok_or(DAMAGED)?;
        let count_of = |holder: &Value| whole_number(&holder["count"]).filter(|&count| count < MAX_DECODED_BYTES / 16);
        let count = count_of(accessor).ok_or(DAMAGED)?;
        let mut numbers = match accessor.get("bufferView") {
            Some(_) => self.read_numbers(root, accessor, accessor, count, width)?,
            None => vec![0.0; count * width],
        };
        if let Some(sparse) = accessor.get("sparse") {
            let count = count_of(sparse).ok_or(DAMAGED)?;
            let indices = self.read_numbers(root, &sparse["indices"], &sparse["indices"], count, 1)?;
            let values = self.read_numbers(root, &sparse["values"], accessor, count, width)?;
            for (index, value) in indices.into_iter().zip(values.chunks_exact(width)) {
                numbers.chunks_exact_mut(width).nth(index as usize).ok_or(DAMAGED)?.copy_from_slice(value);
            }
        }
        Ok(numbers)
    }

    /// `place` has the buffer view and the offset, and `format` the type of the components.
    fn read_numbers(
        &mut self,
        root: &Value,
        place: &Value,
        format: &Value,
        count: usize,
        width: usize,
    ) -> Result<Vec<f32>, String> {
        type Reader = fn(&[u8]) -> f32;
        let (size, largest, read): (usize, f32, Reader) = match format["componentType"].as_u64().map(u32::try_from) {
            Some(Ok(gl::BYTE)) => (1, 127.0, |bytes| bytes[0].cast_signed().into()),
            Some(Ok(gl::UNSIGNED_BYTE)) => (1, 255.0, |bytes| bytes[0].into()),
            Some(Ok(gl::SHORT)) => (2, 32767.0, |bytes| bytemuck::pod_read_unaligned::<i16>(bytes).into()),
            Some(Ok(gl::UNSIGNED_SHORT)) => (2, 65535.0, |bytes| bytemuck::pod_read_unaligned::<u16>(bytes).into()),
            Some(Ok(gl::UNSIGNED_INT)) => (4, 1.0, |bytes| bytemuck::pod_read_unaligned::<u32>(bytes) as f32),
            Some(Ok(gl::FLOAT)) => (4, 1.0, bytemuck::pod_read_unaligned),
            _ => return Err("an accessor has an unknown type".into()),
        };
        let is_normalized = format["normalized"] == true;
        let view = referenced(root, "bufferViews", &place["bufferView"]);
        let stride = whole_number(&view["byteStride"]).filter(|&stride| stride > 0).unwrap_or(size * width);
        let mut rest = self.bytes_of(root, view)?;
        rest = rest.get(whole_number(&place["byteOffset"]).unwrap_or(0)..).unwrap_or_default();
        let mut numbers = Vec::new();
        for _ in 0..count {
            let element = rest.get(..size * width).ok_or("an accessor reaches beyond its buffer")?;
            for number in element.chunks_exact(size).map(read) {
                numbers.push(if is_normalized { (number / largest).max(-1.0) } else { number });
            }
            rest = rest.get(stride..).unwrap_or_default();
        }
        Ok(numbers)
    }

    fn bytes_of(&mut self, root: &Value, view: &Value) -> Result<&[u8], String> {
        let uri = referenced(root, "buffers", &view["buffer"])["uri"].as_str();
        let buffer: &[u8] = match whole_number(&view["buffer"]).zip(uri) {
            Some((index, uri)) => match self.loaded.entry(index) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => place.insert(load(uri, self.find_file)?),
            },
            None if view["buffer"] == DECODED => &self.decoded,
            None => self.binary_chunk,
        };
        let [offset, length] = ["byteOffset", "byteLength"].map(|key| whole_number(&view[key]).unwrap_or(0));
        buffer.get(offset..offset.saturating_add(length)).ok_or("a buffer is cut short".into())
    }

    /// Returns a buffer view of the bytes.
    fn store(&mut self, bytes: &[u8]) -> Value {
        let view = json!({ "buffer": DECODED, "byteOffset": self.decoded.len(), "byteLength": bytes.len() });
        self.decoded.extend_from_slice(bytes);
        self.decoded.resize(self.decoded.len().next_multiple_of(4), 0);
        view
    }
}

fn load(uri: &str, find_file: &dyn Fn(&str) -> Option<PathBuf>) -> Result<Vec<u8>, String> {
    if let Some((_, text)) = uri.strip_prefix("data:").and_then(|rest| rest.split_once(";base64,")) {
        return BASE64_STANDARD.decode(text).map_err(|error| format!("an embedded buffer is damaged: {error}"));
    }
    let file = find_file(uri).ok_or_else(|| format!("the buffer {uri} is missing"))?;
    std::fs::read(file).map_err(|error| format!("the buffer {uri} cannot be read: {error}"))
}

/// `settings` is the object of the meshopt extension. `None` if it or the data are damaged.
fn decompress(settings: &Value, packed: &[u8]) -> Option<Vec<u8>> {
    let (count, stride) = (whole_number(&settings["count"])?, whole_number(&settings["byteStride"])?);
    let length = count.checked_mul(stride).filter(|&length| length <= MAX_DECODED_BYTES)?;
    // The decoders assert these conditions, and do not report them.
    let decode = match (settings["mode"].as_str()?, stride) {
        ("ATTRIBUTES", 4..=256) if stride.is_multiple_of(4) => ffi::meshopt_decodeVertexBuffer,
        ("TRIANGLES", 2 | 4) if count.is_multiple_of(3) => ffi::meshopt_decodeIndexBuffer,
        ("INDICES", 2 | 4) => ffi::meshopt_decodeIndexSequence,
        _ => return None,
    };
    let filter: Option<unsafe extern "C" fn(_, _, _)> = match (settings["filter"].as_str().unwrap_or("NONE"), stride) {
        ("NONE", _) => None,
        ("OCTAHEDRAL", 4 | 8) => Some(ffi::meshopt_decodeFilterOct),
        ("QUATERNION", 8) => Some(ffi::meshopt_decodeFilterQuat),
        ("EXPONENTIAL", 4..) => Some(ffi::meshopt_decodeFilterExp),
        ("COLOR", 4 | 8) => Some(ffi::meshopt_decodeFilterColor),
        _ => return None,
    };
    let mut words = vec![0u32; length.div_ceil(4)];
    // SAFETY: `words` is aligned and has room for `count` elements of `stride` bytes, which is all that the decoder
    // and the filter write. The decoder reads no more than `packed`, whatever that holds.
    unsafe {
        if decode(words.as_mut_ptr().cast(), count, stride, packed.as_ptr(), packed.len()) != 0 {
            return None;
        }
        if let Some(filter) = filter {
            filter(words.as_mut_ptr().cast(), count, stride);
        }
    }
    Some(bytemuck::cast_slice(&words)[..length].to_vec())
}
