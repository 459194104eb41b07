//! Shorthands for building scenes and comparing numbers.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use glam::{Mat4, Vec2};
use i3t::core::document::Document;
use i3t::core::file::{self, Loaded};
use i3t::core::node::catalog::NodeType;
use i3t::core::node::operators;
use i3t::core::node::transform::{Transform, TransformKind};
use i3t::core::node::value::Value;
use i3t::core::node::{CameraRole, NodeId};
use serde_json::{Value as Json, json};

/// Steps that tests take all the time, panicking where the document would refuse.
pub trait Build {
    fn add(&mut self, node_type: NodeType) -> NodeId;
    fn operator(&mut self, keyword: &str) -> NodeId;
    fn constant(&mut self, value: impl Into<Value>) -> NodeId;
    fn loose(&mut self, kind: TransformKind) -> NodeId;
    /// A new transform at the right end of a sequence.
    fn add_to(&mut self, sequence: NodeId, kind: TransformKind) -> NodeId;
    fn wire(&mut self, source: NodeId, output: usize, target: NodeId, input: usize);
    fn part(&self, camera: NodeId, role: CameraRole) -> NodeId;
    fn transform(&self, id: NodeId) -> &Transform;
    fn float(&self, id: NodeId, output: usize) -> f32;
    fn matrix(&self, id: NodeId, output: usize) -> Mat4;
}

impl Build for Document {
    fn add(&mut self, node_type: NodeType) -> NodeId {
        self.add_node(&node_type, Vec2::ZERO)
    }

    fn operator(&mut self, keyword: &str) -> NodeId {
        self.add(NodeType::Operator(operators::by_keyword(keyword).expect(keyword)))
    }

    fn constant(&mut self, value: impl Into<Value>) -> NodeId {
        let value = value.into();
        let is_source = |kind: &&operators::OperatorKind| {
            kind.is_constant() && kind.outputs[0].pin_type.initial_value().has_type_of(&value)
        };
        let id = self.add(NodeType::Operator(operators::all().find(is_source).unwrap()));
        assert!(self.set_constant(id, value));
        id
    }

    fn loose(&mut self, kind: TransformKind) -> NodeId {
        self.add(NodeType::Transform(kind))
    }

    fn add_to(&mut self, sequence: NodeId, kind: TransformKind) -> NodeId {
        let id = self.loose(kind);
        assert!(self.put_in_sequence(id, sequence, usize::MAX));
        id
    }

    #[track_caller]
    fn wire(&mut self, source: NodeId, output: usize, target: NodeId, input: usize) {
        self.plug(source.pin(output), target.pin(input)).unwrap();
    }

    fn part(&self, camera: NodeId, role: CameraRole) -> NodeId {
        self.node(camera).unwrap().camera().unwrap().sequence(role)
    }

    fn transform(&self, id: NodeId) -> &Transform {
        self.node(id).unwrap().transform().unwrap()
    }

    fn float(&self, id: NodeId, output: usize) -> f32 {
        self.outputs(id)[output].get().unwrap()
    }

    fn matrix(&self, id: NodeId, output: usize) -> Mat4 {
        self.outputs(id)[output].get().unwrap()
    }
}

pub fn model(alias: &str) -> NodeType {
    NodeType::Model(alias.to_owned())
}

pub fn translation(x: f32, y: f32, z: f32) -> Mat4 {
    Mat4::from_translation([x, y, z].into())
}

/// NaN is close to NaN, and infinity to itself.
pub fn are_close(actual: &[f32], expected: &[f32]) -> bool {
    let close = |(a, b): (&f32, &f32)| {
        a == b || (a.is_nan() && b.is_nan()) || (b.is_finite() && (a - b).abs() <= 1e-4 * b.abs().max(1.0))
    };
    actual.len() == expected.len() && actual.iter().zip(expected).all(close)
}

#[track_caller]
pub fn assert_close(actual: &[f32], expected: &[f32]) {
    assert!(are_close(actual, expected), "{actual:?} is not {expected:?}");
}

#[track_caller]
pub fn assert_matrix(actual: Mat4, expected: Mat4) {
    assert_close(actual.as_ref(), expected.as_ref());
}

#[track_caller]
pub fn assert_mentions(text: impl ToString, parts: &[&str]) {
    let text = text.to_string();
    assert!(parts.iter().all(|part| text.contains(part)), "{text:?} lacks some of {parts:?}");
}

pub fn parse(text: &str) -> Loaded {
    file::parse(text, Path::new("")).unwrap()
}

/// A scene without a format version, as I3T 2.1 or a person writes one.
pub fn load_workspace(workspace: Json) -> Loaded {
    parse(&json!({ "workspace": workspace }).to_string())
}

pub fn warnings(loaded: &Loaded) -> String {
    loaded.warnings.iter().map(|warning| format!("{warning}\n")).collect()
}

pub fn saved_json(document: &Document) -> Json {
    serde_json::from_str(&file::to_text(document)).unwrap()
}

#[track_caller]
pub fn reopened(document: &Document) -> Document {
    let loaded = parse(&file::to_text(document));
    assert_eq!(warnings(&loaded), "");
    loaded.document
}

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/core/fixtures").join(name)
}

/// A scene with every key of format 1. It is never edited: files like it are on users' disks.
pub fn every_key() -> PathBuf {
    fixture("format-1.scene")
}

/// Likewise, with every kind of node that I3T 2.1 lacks.
pub fn every_added_kind() -> PathBuf {
    fixture("format-1-more-kinds.scene")
}

/// A temporary folder.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// Makes the folders on the way.
    pub fn path(&self, name: &str) -> PathBuf {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        path
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::write(&path, contents).unwrap();
        path
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// The files at any depth below one of its folders, sorted, with `/`.
    pub fn files(&self, below: &str) -> Vec<String> {
        let mut files = Vec::new();
        for entry in self.0.path().join(below).read_dir().unwrap().map(Result::unwrap) {
            let name = entry.file_name().into_string().unwrap();
            if entry.file_type().unwrap().is_dir() {
                files.extend(self.files(&format!("./{below}/{name}")).iter().map(|file| format!("{name}/{file}")));
            } else {
                files.push(name);
            }
        }
        files.sort();
        files
    }

    /// The program, to be run in this folder.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_i3t"));
        command.args(arguments).current_dir(self.0.path()).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        self.command(arguments).output().unwrap().into()
    }
}

pub struct Run {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

/// A scene of float constants with the ids 1 to `count`, the first holding 7.
pub fn constants_text(count: i32, edges: impl Iterator<Item = [i32; 4]>) -> String {
    let node =
        |id| format!(r#"{{"id":{id},"type":"FloatToFloat","position":[0,0],"value":{}}}"#, 7 * i32::from(id == 1));
    let (nodes, edges): (Vec<_>, Vec<_>) = ((1..=count).map(node).collect(), edges.collect());
    format!(r#"{{"workspace":{{"operators":[{}],"edges":{edges:?}}}}}"#, nodes.join(","))
}

/// The source files at any depth, without those of unit tests.
pub fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.flat_map(|path| if path.is_dir() { rust_files(&path) } else { vec![path] });
    paths.filter(|path| path.extension().is_some_and(|kind| kind == "rs") && !path.ends_with("tests.rs")).collect()
}
