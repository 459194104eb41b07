//! The live link: a student's running program writes its matrices to a small file, and a document mirrors them.
//!
//! `i3t_link.h` is the writer, and `docs/diagnosis.md` gives the file's format.

mod mirror;

use std::io::Read;
use std::path::{Path, PathBuf};

use glam::Mat4;
use rustc_hash::FxHashSet;

pub use self::mirror::Mirror;
use crate::core::document::Document;
use crate::core::file::text;
use crate::core::text::message::Message;

pub const HEADER: &str = include_str!("i3t_link.h");
pub const HEADER_NAME: &str = "i3t_link.h";

const FIRST_LINE: &str = "i3t-link 1";
/// As in the header.
const MAX_OBJECTS: usize = 256;
const MAX_NAME_LETTERS: usize = 60;
/// Four times what the header can write.
const MAX_FILE_BYTES: u64 = 1 << 20;

/// What the program drew in one frame.
#[derive(Clone, Debug, Default)]
pub struct Moment {
    /// With distinct names.
    pub objects: Vec<Object>,
}

#[derive(Clone, Debug)]
pub struct Object {
    pub name: String,
    pub world_from_model: Mat4,
    pub view_from_world: Mat4,
    pub clip_from_view: Mat4,
}

/// The file that the header writes, by the header's own rule.
pub(crate) fn default_path() -> PathBuf {
    let variable = |name| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let folder = variable(if cfg!(windows) { "TEMP" } else { "HOME" }).unwrap_or_default();
    variable("I3T_LINK").unwrap_or_else(|| folder.join(".i3t-link.txt"))
}

/// The contents of a regular file, as far as they may be a moment. A pipe is not touched, since it could block.
pub(crate) fn read_bytes(path: &Path) -> Option<Vec<u8>> {
    if !path.is_file() {
        return None;
    }
    let mut bytes = Vec::new();
    std::fs::File::open(path).ok()?.take(MAX_FILE_BYTES).read_to_end(&mut bytes).ok()?;
    Some(bytes)
}

/// `None` for a file of another kind.
pub(crate) fn read(path: &Path) -> Option<Result<Moment, Message>> {
    let bytes = read_bytes(path)?;
    if !text::decode(&bytes).text.trim_start().starts_with("i3t-link") {
        return None;
    }
    let damage = "this file of the live link is half written, damaged, or from a later version";
    Some(Moment::parse(&bytes).ok_or_else(|| Message::verbatim(damage)))
}

impl Moment {
    /// `None` for a file that is half written, damaged, or of another kind.
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let text = text::decode(bytes).text;
        let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        if lines.next()? != FIRST_LINE {
            return None;
        }
        let mut moment = Self::default();
        loop {
            let line = lines.next()?;
            if line == "end" {
                return Some(moment);
            }
            let object = Object {
                name: moment.free_name(line.strip_prefix("object")?),
                world_from_model: parse_matrix(lines.next()?, "model")?,
                view_from_world: parse_matrix(lines.next()?, "view")?,
                clip_from_view: parse_matrix(lines.next()?, "projection")?,
            };
            if moment.objects.len() == MAX_OBJECTS {
                return None;
            }
            moment.objects.push(object);
        }
    }

    /// The name, with a number if an object has it already.
    fn free_name(&self, written: &str) -> String {
        let name: String =
            written.trim().chars().filter(|letter| !letter.is_control()).take(MAX_NAME_LETTERS).collect();
        let namesakes = self.objects.iter().filter(|object| object.name.starts_with(&name));
        let taken: FxHashSet<&str> = namesakes.map(|object| object.name.as_str()).collect();
        let mut free = name.clone();
        let mut number = 1;
        while taken.contains(free.as_str()) {
            number += 1;
            free = format!("{name} ({number})");
        }
        free
    }

    pub fn to_document(&self) -> Document {
        let mut document = Document::default();
        Mirror::default().show(&mut document, self);
        document
    }
}

fn parse_matrix(line: &str, label: &str) -> Option<Mat4> {
    let words = line.strip_prefix(label)?.split_ascii_whitespace();
    let numbers: Vec<f32> = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
    Some(Mat4::from_cols_array(&numbers.try_into().ok()?))
}
