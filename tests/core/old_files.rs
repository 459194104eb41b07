//! Files of I3T 2.x, and files as editors save them.

use glam::{Mat4, Vec2};
use i3t::core::file::{self, to_text};
use i3t::core::node::{CameraRole, NodeId};
use serde_json::{Value as Json, json};

use crate::support::*;

fn node(id: i32, mut keys: Json) -> Json {
    (keys["id"], keys["position"]) = (id.into(), json!([0, 0]));
    keys
}

#[test]
fn parameters_win_only_while_a_transform_is_locked() {
    let shift = |id, mut keys: Json| {
        (keys["type"], keys["value"]) = ("Translation".into(), json!(translation(1.0, 0.0, 0.0).to_cols_array_2d()));
        node(id, keys)
    };
    let parameters = json!({ "translation": [2, 0, 0] });
    let transforms = [
        shift(1, json!({ "locked": true, "defaultValues": parameters })),
        shift(2, json!({ "locked": false, "defaultValues": parameters })),
        shift(3, json!({})),
    ];
    let scene = load_workspace(json!({ "transforms": transforms })).document;
    let read = |id| (scene.transform(NodeId(id)).matrix().w_axis.x, scene.transform(NodeId(id)).value.parameters[0]);
    assert_eq!([1, 2, 3].map(read), [(2.0, 2.0), (1.0, 2.0), (1.0, 1.0)]);
}

#[test]
fn an_angle_under_its_oldest_name_comes_from_the_matrix() {
    let value = Mat4::from_rotation_z(0.5).to_cols_array_2d();
    let euler = node(1, json!({ "type": "EulerZ", "value": value, "defaultValues": { "rotation": 0.5 } }));
    let scene = load_workspace(json!({ "transforms": [euler] })).document;
    assert_close(scene.transform(NodeId(1)).parameter("angle").unwrap(), &[0.5]);
}

#[test]
fn the_viewpoint_of_an_old_scene_is_read() {
    let camera = json!({ "iorbitCameraRadius": 3, "orbitCameraRotationX": 10.0 });
    let old = json!({ "viewport": { "manipulator_enabled": false, "mainScene": { "camera": camera } } });
    let view = &parse(&old.to_string()).document.views[0];
    assert_eq!((view.camera.radius, view.camera.azimuth_degrees, view.show_manipulators), (3.0, 10.0, false));
}

#[test]
fn old_screens_pulses_cameras_and_cubes_are_understood() {
    let sequences = [11, 12].map(|id| json!({ "id": id, "transforms": [] }));
    let loaded = load_workspace(json!({
        "operators": [node(1, json!({ "type": "FloatToFloat" })), node(2, json!({ "type": "Pulse" }))],
        "screens": [node(3, json!({ "aspect": [300, 200] }))],
        "cameras": [node(4, json!({ "sequences": sequences }))],
        "models": [node(13, json!({ "model": "default_cube" }))],
        "edges": [[3, 1, 1, 0]],
    }));
    assert_eq!(warnings(&loaded), "");
    let scene = reopened(&loaded.document);
    assert_eq!(scene.float(NodeId(1), 0), 1.5);
    assert_eq!(scene.node(NodeId(2)).unwrap().kind.keyword(), "PulseToPulse");
    assert_eq!(scene.node(NodeId(3)).unwrap().screen().unwrap().size, Vec2::new(300.0, 200.0));
    assert_eq!(CameraRole::ALL.map(|role| scene.part(NodeId(4), role).0), [11, 12, 14]);
    assert_eq!(scene.node(NodeId(13)).unwrap().model().unwrap().alias, "default_cube");
}

#[test]
fn a_cycle_without_a_saved_value_starts_at_from() {
    let cycle = node(1, json!({ "from": 5, "to": 10, "mode": 0.0, "isRunning": true }));
    let mut scene = load_workspace(json!({ "cycles": [cycle] })).document;
    scene.advance_time(1.0);
    assert_close(&[scene.float(NodeId(1), 0)], &[5.4]);
}

#[test]
fn numbers_may_be_in_quotes() {
    let operators = [("1", "2.5"), ("2", "0")]
        .map(|(id, value)| json!({ "id": id, "type": "FloatToFloat", "position": ["0", "0"], "value": value }));
    let loaded = load_workspace(json!({ "operators": operators, "edges": [["1", "0", "2", "0"]] }));
    assert_eq!((warnings(&loaded).as_str(), loaded.document.float(NodeId(2), 0)), ("", 2.5));
}

#[test]
fn a_newer_format_opens_with_a_warning() {
    assert_mentions(warnings(&parse(r#"{"formatVersion": 2, "workspace": {}}"#)), &["newer"]);
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let mut scene = i3t::core::document::Document::new_scene();
    scene.rename(NodeId(2), "Žluťoučký kůň");
    let (text, folder) = (to_text(&scene), Folder::new());
    let marked = format!("\u{feff}{text}");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for (bytes, warning_count) in [
        (marked.clone().into_bytes(), 0),
        (utf16(&marked, u16::to_le_bytes), 0),
        (utf16(&marked, u16::to_be_bytes), 0),
        (utf16(&text, u16::to_le_bytes), 0),
        (text.trim_end().replace('\n', "\r\n").into_bytes(), 0),
        (format!("{text}\u{1a}\0\0").into_bytes(), 0),
        (encoding_rs::WINDOWS_1250.encode(&text).0.into_owned(), 1),
    ] {
        let loaded = file::open(&folder.write("úkol 1.SCENE", bytes)).unwrap();
        assert_eq!((to_text(&loaded.document), loaded.warnings.len()), (text.clone(), warning_count));
    }
}
