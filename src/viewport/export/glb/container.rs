//! The JSON and the binary chunk of a GLB file.

use serde_json::{Map, Value, json};

use crate::core::text::message::{Message, phrase};

pub const VERTICES: u32 = 34962;
pub const INDICES: u32 = 34963;
pub const BYTE: u32 = 5121;
pub const SHORT: u32 = 5123;
pub const INTEGER: u32 = 5125;
pub const FLOAT: u32 = 5126;

#[derive(Default)]
pub struct Container {
    /// The top-level arrays. glTF allows no empty one.
    arrays: Vec<(&'static str, Vec<Value>)>,
    binary: Vec<u8>,
    /// What extensions add at the top level.
    pub extensions: Map<String, Value>,
}

impl Container {
    /// Returns the item's index.
    pub fn push(&mut self, array: &'static str, item: Value) -> usize {
        let place = self.arrays.iter().position(|(name, _)| *name == array).unwrap_or_else(|| {
            self.arrays.push((array, Vec::new()));
            self.arrays.len() - 1
        });
        self.arrays[place].1.push(item);
        self.arrays[place].1.len() - 1
    }

    pub fn use_extension(&mut self, extension: &str) {
        const USED: &str = "extensionsUsed";
        if !self.arrays.iter().any(|(name, items)| *name == USED && items.contains(&extension.into())) {
            self.push(USED, extension.into());
        }
    }

    pub fn add_view(&mut self, bytes: &[u8], target: Option<u32>) -> usize {
        let mut view = json!({ "buffer": 0, "byteOffset": self.binary.len(), "byteLength": bytes.len() });
        if let Some(target) = target {
            view["target"] = target.into();
        }
        self.binary.extend_from_slice(bytes);
        pad(&mut self.binary, 0);
        self.push("bufferViews", view)
    }

    /// `accessor` gives the types, and gets its view and count here.
    pub fn add_accessor<T: bytemuck::Pod>(&mut self, items: &[T], target: u32, mut accessor: Value) -> usize {
        accessor["bufferView"] = self.add_view(bytemuck::cast_slice(items), Some(target)).into();
        accessor["count"] = items.len().into();
        self.push("accessors", accessor)
    }

    pub fn finish(mut self) -> Result<Vec<u8>, Message> {
        if !self.binary.is_empty() {
            self.push("buffers", json!({ "byteLength": self.binary.len() }));
        }
        let asset = json!({ "version": "2.0", "generator": concat!("i3t ", env!("CARGO_PKG_VERSION")) });
        let mut root = Map::from_iter([("asset".into(), asset), ("scene".into(), 0.into())]);
        root.extend(self.arrays.into_iter().map(|(name, items)| (name.to_owned(), items.into())));
        if !self.extensions.is_empty() {
            root.insert("extensions".into(), self.extensions.into());
        }
        let mut text = Value::Object(root).to_string().into_bytes();
        pad(&mut text, b' ');

        let mut bytes = b"glTF\x02\0\0\0\0\0\0\0".to_vec();
        for (kind, chunk) in [(b"JSON", text), (b"BIN\0", self.binary)].iter().filter(|(_, chunk)| !chunk.is_empty()) {
            bytes.extend((chunk.len() as u32).to_le_bytes().iter().chain(*kind));
            bytes.extend_from_slice(chunk);
        }
        let length = u32::try_from(bytes.len()).map_err(|_| phrase("a GLB file cannot be larger than 4 GB"))?;
        bytes[8..12].copy_from_slice(&length.to_le_bytes());
        Ok(bytes)
    }
}

fn pad(bytes: &mut Vec<u8>, filler: u8) {
    bytes.resize(bytes.len().next_multiple_of(4), filler);
}
