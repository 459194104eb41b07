//! I3T 2.1 shows the models of a saved scene in their places, and we never see what does that.

use std::path::{Path, PathBuf};

use fastrand::Rng;
use glam::Vec3;
use i3t::core::document::Document;
use i3t::core::file::compatibility::{Reason, differences};
use i3t::core::file::{self, to_text};
use i3t::core::math::{Cell, CoordinateSystem};
use i3t::core::node::catalog::{self, NodeType};
use i3t::core::node::cycle::CycleCommand;
use i3t::core::node::transform::TransformKind;
use i3t::core::node::value::PinType;
use i3t::core::node::{CameraRole, NodeId, operators};
use serde_json::json;

use crate::random_edits::edit;
use crate::strict_reader::as_i3t_2_1;
use crate::support::*;

/// The nodes of a new scene.
const SEQUENCE: NodeId = NodeId(1);
const MODEL: NodeId = NodeId(2);

#[track_caller]
fn assert_same_places(scene: &Document, name: &str) {
    let old = as_i3t_2_1(scene);
    for (id, _) in scene.nodes().filter(|(_, node)| node.model().is_some()) {
        let (theirs, ours) = (old.model_matrix(id), scene.model_matrix(id));
        assert!(are_close(theirs.as_ref(), ours.as_ref()), "{name}, model {id}: {theirs} is not {ours}");
    }
    let copy = reopened(scene);
    assert_eq!(copy.nodes().count(), scene.nodes().count(), "{name}");
    assert!(to_text(&copy) == to_text(scene), "{name}");
}

fn stop_cycles(scene: &mut Document) {
    for id in scene.nodes().map(|(id, _)| id).collect::<Vec<_>>() {
        scene.command_cycle(id, CycleCommand::Stop);
    }
}

fn titles(scene: &Document) -> Vec<&str> {
    scene.nodes().filter_map(|(_, node)| node.label.as_deref()).collect()
}

fn carried_by_a_spline() -> (Document, NodeId) {
    let mut scene = Document::new_scene();
    let spline = scene.add(NodeType::Spline);
    scene.wire(spline, 0, SEQUENCE, 0);
    (scene, spline)
}

fn scene_files(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.flat_map(|path| if path.is_dir() { scene_files(&path) } else { vec![path] });
    paths.filter(|path| path.extension().is_some_and(|kind| kind == "scene")).collect()
}

#[test]
fn every_example_and_lesson_scene_has_its_models_in_place() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let paths = [scene_files(&project.join("scenes")), scene_files(&project.join("Data/lessons"))].concat();
    assert!(paths.len() >= 50);
    for path in paths {
        let mut scene = file::open(&path).unwrap().document;
        stop_cycles(&mut scene);
        assert_same_places(&scene, &path.to_string_lossy());
    }
}

#[test]
fn random_scenes_have_their_models_in_place_unless_the_list_says_why_not() {
    let mut compared = 0;
    for seed in 0..60 {
        let (mut scene, mut random) = (Document::new_scene(), Rng::with_seed(seed));
        (0..150).for_each(|_| edit(&mut scene, &mut random));
        stop_cycles(&mut scene);
        let excuses = [Reason::NotFinite, Reason::CyclePosition];
        if !differences(&scene).iter().any(|difference| excuses.contains(&difference.reason)) {
            assert_same_places(&scene, &format!("seed {seed}"));
            compared += 1;
        }
    }
    assert!(compared >= 15, "{compared}");
}

#[test]
fn every_output_of_every_kind_reaches_i3t_2_1_with_its_value() {
    for entry in catalog::entries([]) {
        let mut scene = Document::default();
        let id = scene.add(entry.node_type);
        let mut readers = Vec::new();
        for (index, pin) in scene.node(id).unwrap().kind.outputs().to_vec().iter().enumerate() {
            let constant = operators::all().find(|kind| kind.is_constant() && kind.outputs[0].pin_type == pin.pin_type);
            let reader = match constant {
                Some(kind) => scene.add(NodeType::Operator(kind)),
                None if pin.pin_type == PinType::Multiplication => scene.add(NodeType::Sequence),
                None => continue,
            };
            scene.wire(id, index, reader, 0);
            readers.push(reader);
        }
        let old = as_i3t_2_1(&scene);
        for reader in readers {
            let arrived = old.input(reader.pin(0)).unwrap_or_else(|| panic!("{} lost a wire", entry.label));
            assert_close(arrived.numbers(), scene.input(reader.pin(0)).unwrap().numbers());
        }
        assert_eq!(reopened(&scene).wires(), scene.wires(), "{}", entry.label);
    }
}

#[test]
fn a_stand_in_is_labelled_and_serves_all_readers_of_its_output() {
    let (mut scene, spline) = carried_by_a_spline();
    let (second, point) = (scene.add(model("Duck")), scene.constant(Vec3::ZERO));
    scene.wire(spline, 0, second, 0);
    scene.wire(spline, 3, point, 0);
    scene.rename(spline, "100% track");
    assert_same_places(&scene, "spline");
    let old = as_i3t_2_1(&scene);
    assert_eq!(titles(&old).len(), 2);
    assert!(titles(&old).contains(&"stand-in for 100% track: position"), "{:?}", titles(&old));
}

#[test]
fn a_builder_that_lacks_an_input_keeps_its_matrix() {
    let mut scene = Document::new_scene();
    let (offset, builder) = (scene.constant(Vec3::X), scene.operator("MakeTranslation"));
    scene.wire(offset, 0, builder, 0);
    scene.wire(builder, 0, SEQUENCE, 1);
    assert!(titles(&as_i3t_2_1(&scene)).is_empty());
    scene.unplug(&[builder.pin(0)]);
    assert_matrix(as_i3t_2_1(&scene).model_matrix(MODEL), translation(1.0, 0.0, 0.0));
    assert_same_places(&scene, "builder");
}

#[test]
fn any_cell_of_any_transform_may_be_edited_by_hand() {
    for entry in catalog::entries([]) {
        let NodeType::Transform(kind) = entry.node_type else { continue };
        for (index, cell) in Cell::all().enumerate() {
            let mut scene = Document::new_scene();
            let id = scene.add_to(SEQUENCE, kind);
            scene.set_locked(id, false);
            scene.set_synergies(id, index % 2 == 0);
            scene.set_cell(id, cell, 0.75);
            assert_same_places(&scene, &format!("{kind:?}, {cell:?}"));
            assert_eq!(reopened(&scene).transform(id), scene.transform(id));
        }
    }
}

#[test]
fn only_a_transform_that_would_be_rebuilt_otherwise_becomes_a_free() {
    let mut scene = Document::new_scene();
    let [turn, lens] = [TransformKind::EulerZ, TransformKind::Perspective].map(|kind| scene.add_to(SEQUENCE, kind));
    scene.set_cell(turn, Cell::new(0, 0), 0.3);
    scene.set_locked(turn, false);
    scene.set_coordinate_system(lens, CoordinateSystem::Vulkan);
    assert_same_places(&scene, "Vulkan");
    let old = as_i3t_2_1(&scene);
    assert_eq!([turn, lens].map(|id| old.transform(id).kind), [TransformKind::EulerZ, TransformKind::Free]);
    assert_eq!(titles(&old), ["stand-in for perspective"]);
}

#[test]
fn a_screen_that_feeds_its_own_camera_does_not_close_the_loop_that_crashes_i3t_2_1() {
    let mut scene = Document::default();
    let (camera, screen, lens) =
        (scene.add(NodeType::Camera), scene.add(NodeType::Screen), scene.operator("MakePerspective"));
    scene.wire(camera, 0, screen, 0);
    scene.wire(screen, 2, lens, 1);
    let source = |scene: &Document| scene.node(lens).unwrap().source(1).unwrap().node;
    assert_eq!(source(&as_i3t_2_1(&scene)), screen);
    scene.wire(lens, 0, scene.part(camera, CameraRole::Projection), 1);
    assert_ne!(source(&as_i3t_2_1(&scene)), screen);
    assert_eq!(source(&reopened(&scene)), screen);
}

#[test]
fn stand_ins_find_ids_beside_the_largest_one() {
    let nodes = json!({
        "splines": [{ "id": i32::MAX, "position": [0, 0] }],
        "models": [{ "id": 1, "position": [0, 0] }],
        "moreEdges": [[i32::MAX, 0, 1, 0]],
    });
    assert_same_places(&load_workspace(nodes).document, "ids");
}

#[test]
fn a_stand_in_that_has_got_a_wire_of_its_own_opens_as_a_node() {
    let (scene, _) = carried_by_a_spline();
    let mut saved = saved_json(&scene);
    saved["workspace"].as_object_mut().unwrap().remove("moreEdges");
    let damaged = parse(&saved.to_string()).document;
    assert_matrix(damaged.model_matrix(MODEL), scene.model_matrix(MODEL));
    assert!(!to_text(&damaged).contains("standIn"));
}

#[test]
fn a_label_with_a_percent_sign_reads_as_typed_in_both_programs() {
    for label in ["50% scale", "%s%n%", "100%% sure"] {
        let mut scene = Document::new_scene();
        scene.rename(MODEL, label);
        assert_eq!(saved_json(&scene)["workspace"]["models"][0]["label"], label.replace('%', "%%"));
        assert_eq!([titles(&reopened(&scene)), titles(&as_i3t_2_1(&scene))], [[label]; 2]);
    }
}

#[test]
fn a_label_from_an_earlier_release_is_taken_as_it_is() {
    let title = |mut keys: serde_json::Value| {
        (keys["id"], keys["position"]) = (1.into(), json!([0, 0]));
        let text = json!({ "formatVersion": 1, "workspace": { "models": [keys] } }).to_string();
        titles(&parse(&text).document).concat()
    };
    assert_eq!(title(json!({ "label": "5%% or 5%" })), "5%% or 5%");
    // Such a release keeps `ownLabel` when it renames the node.
    assert_eq!(title(json!({ "label": "new", "ownLabel": { "text": "5%", "savedAs": "5%%" } })), "new");
}
