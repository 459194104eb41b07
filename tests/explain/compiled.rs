//! Exported code, given to real compilers.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use glam::{Mat4, Vec3};
use i3t::core::document::Document;
use i3t::core::explain::code::{self, Language};
use i3t::core::file;
use i3t::core::math::{Cell, CoordinateSystem};
use i3t::core::node::catalog::NodeType;
use i3t::core::node::operators;
use i3t::core::node::transform::TransformKind;
use i3t::core::node::value::{PinType, Value};
use i3t::core::node::{NodeId, Pin, camera_pins, sequence_pins};

use crate::support::*;

/// Wires an output, through conversions, to a new model.
fn show(document: &mut Document, mut output: Pin) {
    loop {
        let keyword = match document.output(output).unwrap() {
            Value::Float(_) => "FloatsToVector",
            Value::Vec3(_) => "Vector3ToVector",
            Value::Vec4(_) => "VectorsToMatrix",
            Value::Quat(_) => {
                let parts = operator(document, "QuatToFloats", &[output]).node;
                output = operator(document, "FloatsToVector", &[0, 1, 2, 3].map(|index| parts.pin(index)));
                continue;
            }
            _ => break,
        };
        output = operator(document, keyword, &[output]);
    }
    let sequence = wired_sequence(document, None, output);
    model(document, sequence);
}

fn every_operator() -> Document {
    let (mut document, mut random) = (Document::default(), fastrand::Rng::with_seed(84));
    for kind in operators::all().filter(|kind| kind.outputs[0].pin_type != PinType::Pulse) {
        let full = (1_u32 << kind.inputs.len()) - 1;
        let partly = if full < 16 { (0..full).collect() } else { vec![0, 1, full - 1, full & 0x5555] };
        for wired in partly.into_iter().chain([full; 3]) {
            let id = add(&mut document, NodeType::Operator(kind));
            for (index, pin) in kind.inputs.iter().enumerate().filter(|(index, _)| wired & (1 << index) != 0) {
                let mut value = pin.pin_type.initial_value();
                value.numbers_mut().fill_with(|| between(&mut random, -1.0, 1.0));
                if let Value::Quat(q) = &mut value {
                    *q = q.normalize() * between(&mut random, 0.9, 1.0);
                }
                let source = constant(&mut document, value);
                document.plug(source, id.pin(index)).unwrap();
            }
            (0..kind.outputs.len()).for_each(|index| show(&mut document, id.pin(index)));
        }
    }
    document
}

/// Mirrored, sheared and singular matrices, taken apart.
fn decompositions() -> Document {
    let (mut document, mut random) = (Document::default(), fastrand::Rng::with_seed(5));
    for _ in 0..12 {
        let cells = std::array::from_fn(|_| [0.0, 0.0, 0.0, 1.0, -2.0, 3.0][random.usize(..6)]);
        let matrix = constant(&mut document, Mat4::from_cols_array(&cells));
        let [normals, parts] = ["NormalMatrix", "MatrixToTRS"].map(|name| operator(&mut document, name, &[matrix]));
        let turn = operator(&mut document, "QuatToMatrix", &[parts.node.pin(1)]);
        [normals, turn, parts.node.pin(2), parts.node.pin(3)].into_iter().for_each(|pin| show(&mut document, pin));
    }
    document
}

fn every_transform() -> Document {
    let (mut document, mut random) = (Document::default(), fastrand::Rng::with_seed(13));
    let root = sequence(&mut document, None);
    transform(&mut document, root, TransformKind::EulerZ, &[0.3]);
    let changes: [fn(&mut Document, NodeId); 4] = [
        |_, _| {},
        |document, id| document.set_coordinate_system(id, CoordinateSystem::Vulkan),
        |document, id| document.set_muted(id, true),
        |document, id| {
            document.set_locked(id, false);
            document.set_cell(id, Cell::new(3, 0), 0.25);
        },
    ];
    for kind in TransformKind::ALL {
        for change in changes {
            let holder = sequence(&mut document, Some(root));
            let numbers = kind.default_parameters().map(|number| number + between(&mut random, 0.1, 0.9));
            let id = transform(&mut document, holder, kind, &numbers);
            change(&mut document, id);
            model(&mut document, holder);
        }
    }
    document
}

/// Labels that are no identifiers, numbers that are none, and every way in which sequences and cameras are read.
fn awkward() -> Document {
    let mut studio = Studio::new(TransformKind::Perspective, &[1.0, f32::NAN]);
    studio.add_viewport(&[]);
    let document = &mut studio.document;
    let mut last = studio.sequence;
    let labels = "int|2 kola|m|m|m2|gl_Position|translate|vec|dmat4|NAN|errno|a\\|*/ ??/|☃|  |Žluťoučký kůň|print|u";
    for label in labels.split('|') {
        last = sequence(document, Some(last));
        let id = transform(document, last, TransformKind::Translation, &[1.0, 1e-20, 0.0]);
        let model = model(document, last);
        [last, id, model].into_iter().for_each(|id| document.rename(id, label));
    }
    let cycle = add(document, NodeType::Cycle);
    let odd = [f32::INFINITY, f32::NAN].map(|number| constant(document, Vec3::splat(-number)));
    let [base, exponent] = [-2.0_f32, 3.0].map(|number| constant(document, number));
    let power = operator(document, "FloatPowFloat", &[base, exponent]);
    let local = last.pin(sequence_pins::LOCAL);
    let others =
        [local, last.pin(sequence_pins::WORLD), studio.parts[0].pin(sequence_pins::LOCAL), studio.screen.pin(2)];
    for output in others.into_iter().chain(odd).chain([studio.camera.pin(camera_pins::MATRIX), cycle.pin(0), power]) {
        show(document, output);
    }
    let twice = operator(document, "MatrixAddMatrix", &[local, local]);
    let wired = wired_sequence(document, Some(last), twice);
    model(document, wired);
    model(document, studio.sequence);
    hang(document, NodeType::Model("Cube".to_owned()), Some(studio.camera.pin(camera_pins::BRANCH)));
    add(document, NodeType::Model("Cube".to_owned()));
    studio.document
}

pub fn scenes() -> Vec<(String, Document)> {
    let built = [("operators", every_operator()), ("transforms", every_transform()), ("awkward", awkward())];
    let mut scenes: Vec<_> = built.map(|(name, document)| (name.to_owned(), document)).into();
    scenes.push(("decompositions".to_owned(), decompositions()));
    scenes.push(("empty".to_owned(), Document::default()));
    let (mut splines, outputs) = crate::splines::every_spline();
    outputs.into_iter().for_each(|output| show(&mut splines, output));
    scenes.push(("splines".to_owned(), splines));
    let mut pending = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("scenes")];
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == file::EXTENSION) {
            scenes.push((path.display().to_string(), file::open(&path).unwrap().document));
        }
    }
    scenes
}

fn models(document: &Document) -> Vec<NodeId> {
    let mut ids: Vec<_> = document.nodes().filter(|(_, node)| node.model().is_some()).map(|(id, _)| id).collect();
    ids.sort();
    ids
}

pub fn run(command: &mut Command) -> String {
    let missing = |error| panic!("{command:?}: {error}. Debian's packages are g++, libglm-dev and glslang-tools");
    let output = Command::new(command.get_program()).args(command.get_args()).output().unwrap_or_else(missing);
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success(), "{command:?}\n{stdout:.3000}{stderr:.3000}");
    stdout.into_owned()
}

/// Compiles the programs at once, each in a namespace, and compares what they print with the scenes' models.
fn check_programs(head: &str, flags: &[&str], program: impl Fn(&Document) -> String) {
    let (scenes, folder) = (scenes(), tempfile::tempdir().unwrap());
    let (mut includes, mut bodies, mut calls) = (String::new(), String::new(), String::new());
    for (index, (_, document)) in scenes.iter().enumerate() {
        writeln!(bodies, "namespace scene{index} {{").unwrap();
        for line in program(document).replace("int main()", "void run()").lines() {
            let is_directive = line.starts_with('#');
            writeln!(if is_directive { &mut includes } else { &mut bodies }, "{line}").unwrap();
        }
        bodies += "}\n";
        writeln!(calls, "scene{index}::run();").unwrap();
    }
    let (source, binary) = (folder.path().join("all.cpp"), folder.path().join("all"));
    std::fs::write(&source, format!("#define NDEBUG\n{includes}{head}{bodies}int main() {{\n{calls}}}\n")).unwrap();
    run(Command::new("g++").arg("-std=c++11").args(flags).arg(&source).arg("-o").arg(&binary));

    let printed = run(&mut Command::new(&binary));
    let mut lines = printed.lines();
    for (name, document) in &scenes {
        for id in models(document) {
            let numbers: Vec<f32> = lines.next().unwrap().split(' ').map(|word| word.parse().unwrap()).collect();
            assert_eq!((numbers[0], numbers.len()), (id.0 as f32, 17));
            let (actual, expected) = (Mat4::from_cols_slice(&numbers[1..]), document.model_matrix(id));
            let agrees = if expected.is_finite() { distance(actual, expected) < 2e-4 } else { !actual.is_finite() };
            assert!(agrees, "{name}: {actual} is not {expected}\n{}", code::chain(document, id, Language::Cpp).text());
        }
    }
    assert_eq!(lines.next(), None);
}

#[test]
fn the_cpp_gives_our_matrices_with_the_real_glm() {
    check_programs("", &[], |document| code::program(document, Language::Cpp));
}

/// GLM imitates GLSL closely enough to run a shader's functions without a display.
#[test]
fn the_glsl_gives_our_matrices() {
    let head = r#"
        #include <cstdio>
        #include <glm/glm.hpp>
        using namespace glm;
        void print(int id, mat4 m) {
            std::printf("%d", id);
            for (int i = 0; i < 16; ++i) std::printf(" %.9g", m[i / 4][i % 4]);
            std::puts("");
        }
    "#;
    check_programs(head, &["-fsingle-precision-constant"], |document| {
        let shader = code::program(document, Language::Glsl);
        let functions = &shader[shader.find("in vec3 position;").unwrap() + 17..shader.find("void main()").unwrap()];
        let calls = models(document).into_iter().map(|id| format!("modelId = {id}; print({id}, modelMatrix());\n"));
        let uses = "using glm::abs; using glm::sin; using glm::cos; using glm::asin; using glm::acos; using glm::atan;";
        format!("{uses} int modelId;\n{functions}int main() {{\n{}}}\n", calls.collect::<String>())
    });
}

#[test]
fn the_glsl_is_valid() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scene.glsl");
    for (_, document) in scenes() {
        std::fs::write(&path, code::program(&document, Language::Glsl)).unwrap();
        run(Command::new("glslangValidator").args(["-S", "vert"]).arg(&path));
    }
}
