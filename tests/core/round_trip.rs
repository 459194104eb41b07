//! What we save comes back as it was.

use std::path::Path;

use glam::{Vec2, Vec3, Vec4};
use i3t::core::document::Document;
use i3t::core::file::{self, to_text};
use i3t::core::math::{Cell, CoordinateSystem};
use i3t::core::node::catalog::{self, NodeType};
use i3t::core::node::transform::TransformKind::{self, EulerY, LookAt, Ortho, Scale, Translation};
use i3t::core::node::{CameraRole, NodeId};
use serde_json::{Value as Json, json};

use crate::strict_reader::assert_i3t_2_1_opens;
use crate::support::*;

#[track_caller]
fn assert_survives(scene: &Document) {
    let copy = reopened(scene);
    for (id, node) in scene.nodes() {
        let other = copy.node(id).unwrap();
        assert_eq!((&other.kind, &other.label, other.decimals), (&node.kind, &node.label, node.decimals));
    }
    assert_eq!(to_text(&copy), to_text(scene));
    assert_i3t_2_1_opens(&saved_json(scene));
}

/// A later version may write more, but nothing less and nothing else.
#[track_caller]
fn assert_includes(actual: &Json, expected: &Json, path: &str) {
    match expected {
        Json::Object(map) => {
            map.iter().for_each(|(key, item)| assert_includes(&actual[key], item, &format!("{path}/{key}")))
        }
        Json::Array(items) => {
            assert_eq!(actual.as_array().map(Vec::len), Some(items.len()), "{path}");
            items.iter().enumerate().for_each(|(at, item)| assert_includes(&actual[at], item, &format!("{path}/{at}")));
        }
        _ => assert_eq!(actual, expected, "{path}"),
    }
}

#[track_caller]
fn opened_whole(path: &Path) -> Document {
    let loaded = file::open(path).unwrap();
    assert_eq!(warnings(&loaded), "");
    let scene = loaded.document;
    // A key that is no longer understood would still be written back, as an unknown one.
    assert!(scene.nodes().all(|(_, node)| node.unknown_keys.is_none()));
    assert!(scene.imports().iter().all(|import| import.unknown_keys.is_none()));
    assert!(scene.unknown_keys.is_none() && scene.views.iter().all(|view| view.unknown_keys.is_none()));

    let folder = Folder::new();
    file::save(&scene, &folder.path("copy.scene")).unwrap();
    let [saved, stored] = [folder.read("copy.scene"), std::fs::read_to_string(path).unwrap()]
        .map(|text| serde_json::from_str::<Json>(&text).unwrap());
    assert_i3t_2_1_opens(&saved);
    assert_includes(&without_stand_ins(saved, &stored), &stored, "");
    scene
}

/// Takes back what is saved for I3T 2.1 alone, as far as the stored file does not have it.
fn without_stand_ins(mut saved: Json, stored: &Json) -> Json {
    let workspace = &mut saved["workspace"];
    let mut ids = Vec::new();
    for section in ["operators", "sequences"] {
        let nodes = workspace[section].as_array_mut().unwrap();
        ids.extend(nodes.extract_if(.., |node| node["standIn"] == true).map(|node| node["id"].clone()));
    }
    workspace["edges"].as_array_mut().unwrap().retain(|edge| !ids.contains(&edge[0]));
    restore_real_nodes(workspace, &stored["workspace"]);
    saved
}

fn restore_real_nodes(saved: &mut Json, stored: &Json) {
    match saved {
        Json::Array(items) => items.iter_mut().enumerate().for_each(|(at, item)| restore_real_nodes(item, &stored[at])),
        Json::Object(node) => {
            if let Some(own) = node.remove("ownLabel") {
                node.insert("label".to_owned(), own["text"].clone());
            }
            if stored["standsFor"].is_null()
                && let Some(Json::Object(real)) = node.remove("standsFor")
            {
                node.extend(real);
            }
            node.iter_mut().for_each(|(key, item)| restore_real_nodes(item, &stored[key]));
        }
        _ => {}
    }
}

#[test]
fn a_stored_file_of_format_1_opens_whole() {
    let scene = opened_whole(&every_key());
    assert_matrix(scene.model_matrix(NodeId(60)), translation(1.0, 2.0, 3.0));
    assert_eq!([scene.float(NodeId(1), 0), scene.float(NodeId(30), 0)], [2.5, 1.75]);
    assert_close(scene.outputs(NodeId(2))[0].numbers(), &[f32::NAN, f32::INFINITY, f32::NEG_INFINITY]);
}

#[test]
fn a_stored_file_with_splines_forms_and_added_operators_opens_whole() {
    // A torus, sheared, reflected in x = 1, and carried to the middle of a path along x.
    let torus = opened_whole(&every_added_kind()).model_matrix(NodeId(7));
    assert_close(
        torus.as_ref(),
        [[0., 0., -1., 0.], [0., 1., -0.5, 0.], [-1., 0., 0., 0.], [2., 0., 2., 1.]].as_flattened(),
    );
}

#[test]
fn every_entry_of_the_add_menu_survives() {
    let mut scene = Document::default();
    catalog::entries([]).into_iter().for_each(|entry| _ = scene.add(entry.node_type));
    assert_survives(&scene);
}

#[test]
fn nan_and_infinity_do_not_cut_the_file_off() {
    let mut scene = Document::default();
    let look_at = scene.loose(LookAt);
    scene.set_parameter(look_at, "eye", &[0.0; 3]);
    scene.store(look_at);
    scene.set_muted(look_at, true);
    scene.constant(Vec4::new(f32::NAN, f32::INFINITY, f32::NEG_INFINITY, 0.0));
    assert!(scene.transform(look_at).matrix().is_nan());
    assert_survives(&scene);
}

#[test]
fn floats_come_back_bit_for_bit() {
    let (mut scene, mut random) = (Document::default(), fastrand::Rng::with_seed(1));
    (0..2000).for_each(|_| _ = scene.constant(f32::from_bits(random.u32(..))));
    [-0.0, f32::MAX, f32::MIN_POSITIVE, 1e16, 7.038531e-26].into_iter().for_each(|number| _ = scene.constant(number));
    assert_survives(&scene);
}

#[test]
fn hand_edits_and_switches_survive() {
    let mut scene = Document::default();
    let euler = scene.loose(EulerY);
    scene.set_locked(euler, false);
    scene.set_synergies(euler, false);
    scene.set_cell(euler, Cell::new(0, 0), 1.3);
    assert_survives(&scene);
    scene.set_locked(euler, true);
    assert_survives(&scene);
}

#[test]
fn loading_applies_no_synergies() {
    let mut scene = Document::default();
    let [ortho, negative, long] = [Ortho, TransformKind::Quat, TransformKind::Quat].map(|kind| scene.loose(kind));
    scene.set_cell(ortho, Cell::new(0, 3), 0.5);
    scene.set_parameter(negative, "quat", &[0.0, 0.0, 0.0, -1.0]);
    scene.set_synergies(long, false);
    scene.set_parameter(long, "quat", &[1.0, 2.0, 3.0, 4.0]);
    assert_survives(&scene);
}

#[test]
fn vulkan_culling_stored_values_and_inner_titles_survive() {
    let mut scene = Document::new_scene();
    let (camera, ortho) = (scene.add(NodeType::Camera), scene.loose(Ortho));
    [camera, ortho].into_iter().for_each(|id| scene.set_coordinate_system(id, CoordinateSystem::Vulkan));
    scene.store(ortho);
    scene.set_parameter(ortho, "far", &[3.0]);
    scene.change_model(NodeId(2), |model| model.back_face_culling = true);
    scene.set_property(camera, &i3t::core::node::camera::SHOW_BODY, false);
    scene.rename(scene.part(camera, CameraRole::View), "pohled");
    assert_survives(&scene);
}

#[test]
fn a_transform_in_a_sequence_keeps_its_own_decimals() {
    let mut scene = Document::new_scene();
    let scale = scene.add_to(NodeId(1), Scale);
    scene.set_decimals(scale, 3);
    assert_eq!(reopened(&scene).node(scale).unwrap().decimals, 3);
}

#[test]
fn labels_are_plain_text() {
    for label in ["%s%s%s", "{} \"a\" \\ \n\0", "Příliš žluťoučký Привіт 🙂"] {
        let mut scene = Document::new_scene();
        scene.rename(NodeId(2), label);
        assert_eq!(reopened(&scene).node(NodeId(2)).unwrap().title(), label);
    }
}

#[test]
fn muted_transforms_and_wired_constants_give_i3t_2_1_the_same_picture() {
    let mut scene = Document::default();
    let (shift, source, copy) = (scene.loose(Translation), scene.constant(Vec3::ONE), scene.constant(Vec3::ZERO));
    scene.set_parameter_number(shift, 0, 3.0);
    scene.set_muted(shift, true);
    scene.wire(source, 0, copy, 0);
    let workspace = &saved_json(&scene)["workspace"];
    assert_eq!(workspace["transforms"][0]["type"], "Free");
    assert_eq!(workspace["transforms"][0]["value"][3], json!([0.0, 0.0, 0.0, 1.0]));
    assert_eq!(workspace["operators"][1]["value"], json!([1.0, 1.0, 1.0]));
}

#[test]
fn a_pulse_loop_is_saved_after_the_wires_that_it_would_make_i3t_2_1_hang_on() {
    let mut scene = Document::default();
    let (cycle, number) = (scene.add(NodeType::Cycle), scene.constant(0.0));
    scene.wire(cycle, 7, cycle, 3);
    scene.wire(cycle, 0, number, 0);
    assert_eq!(saved_json(&scene)["workspace"]["edges"], json!([[1, 0, 2, 0], [1, 7, 1, 3]]));
}

#[test]
fn ids_and_unknown_keys_survive() {
    let original = json!({
        "layout": { "iniData": "[Window]" },
        "resources": { "imported": [], "fonts": [1] },
        "viewport": { "views": [{ "camera": { "roll": 2 }, "fog": true }] },
        "workspace": {
            "cameras": [{ "id": 2_147_483_647, "position": [1.0, 2.0], "frustum": { "dashed": true }, "mine": null }],
            "models": [{ "id": -4, "position": [1.0, 2.0], "big": 18_446_744_073_709_551_615_u64 }],
            "widgets": [{ "id": 9 }],
        },
    });
    let mut scene = parse(&original.to_string()).document;
    assert_includes(&saved_json(&scene), &original, "");
    scene.add_node(&NodeType::Screen, Vec2::ZERO);
    assert_survives(&scene);
}
