//! Scenes that are wrong, cut off or too large.

use std::path::Path;

use fastrand::Rng;
use i3t::core::document::Document;
use i3t::core::file::limits::{MAX_FILE_BYTES, MAX_NODES};
use i3t::core::file::{self, to_text};
use i3t::core::math::expression::{AngleUnit, evaluate};
use i3t::core::node::NodeId;
use serde_json::{Value as Json, json};

use crate::support::*;

fn refusal(text: &str) -> String {
    file::parse(text, Path::new("")).unwrap_err().to_string()
}

#[test]
fn unknown_types_bad_pins_and_missing_positions_are_listed_and_the_rest_opens() {
    let loaded = load_workspace(json!({
        "operators": [
            { "id": 1, "type": "FloatToFloat", "value": 3 },
            { "id": 2, "type": "Teleport", "position": [5.0, 6.0], "range": [1, 2] },
            { "id": 3, "type": "FloatToFloat", "position": [0, 0], "value": "high" },
            { "id": 3, "type": "Signum", "position": [0, 0] },
            17,
        ],
        "edges": [[1, 0, 2, 4], [1, 9, 3, 0], [1, 0, 99, 0], [1, 0, 3], [1, -1, 3, 0], [1, 0, 3, 0]],
    }));
    let expected =
        ["no position", "Teleport", "“value”", "the id 3", "not a node", "no such pin", "no such node", "four"];
    assert_mentions(warnings(&loaded), &expected);
    assert_eq!(loaded.document.float(NodeId(3), 0), 3.0);
    let saved = &saved_json(&loaded.document)["workspace"];
    assert_eq!((&saved["operators"][1]["type"], &saved["operators"][1]["range"]), (&json!("Teleport"), &json!([1, 2])));
    assert_eq!(saved["edges"], json!([[1, 0, 2, 4], [1, 0, 3, 0]]));
}

#[test]
fn what_is_no_scene_is_refused_with_the_cause() {
    assert_mentions(refusal(" \n"), &["empty"]);
    assert_mentions(refusal("[1]"), &["not a scene"]);
    assert_mentions(refusal("{\"workspace\": {}} x"), &["line 1, column 19"]);
    assert_mentions(refusal("{\n\"žížala\": ?}"), &["line 2, column 11"]);
    assert_mentions(refusal("{\n\"workspace\": {"), &["cut off", "line 2, column 14"]);
}

#[test]
fn scenes_beyond_the_limits_are_refused() {
    let nested =
        |depth: usize| format!(r#"{{"workspace":{{}},"x":{}{}}}"#, "[".repeat(depth - 1), "]".repeat(depth - 1));
    assert_eq!(warnings(&parse(&nested(64))), "");
    assert_mentions(refusal(&nested(65)), &["64 levels"]);
    assert_mentions(refusal(&"[".repeat(1_000_000)), &["64 levels"]);
    let entries = vec!["{}"; MAX_NODES].join(",");
    assert_mentions(
        refusal(&format!(r#"{{"workspace":{{"sequences":[{{"transforms":[{entries}]}}]}}}}"#)),
        &["250000"],
    );

    let folder = Folder::new();
    let path = folder.path("huge.scene");
    std::fs::File::create(&path).unwrap().set_len(MAX_FILE_BYTES + 1).unwrap();
    assert_mentions(file::open(&path).unwrap_err(), &["huge.scene", "256 MB"]);
}

#[test]
fn a_camera_cut_off_at_nan_keeps_its_whole_transforms() {
    let text = r#"{"workspace": {"operators": [{"id": 1, "type": "FloatToFloat", "position": [0, 0], "label": "č"}],
        "cameras": [{"id": 2, "position": [0, 0], "sequences": [{"id": 3, "transforms": [
            {"id": 4, "type": "Scale", "position": [0, 0]}, {"id": 5, "type": "LookAt", "label": "ř"#;
    let folder = Folder::new();
    for text in [&text.as_bytes()[..text.len() - 1], format!("{text}\", \"value\": [[").as_bytes()] {
        let scene = file::recover(&folder.write("cut.scene", text)).unwrap().document;
        assert_eq!(scene.node(NodeId(1)).unwrap().title(), "č");
        assert_eq!(scene.node(NodeId(3)).unwrap().children(), [NodeId(4)]);
        assert!(scene.read_only);
    }
}

#[test]
fn a_cut_anywhere_gives_back_ever_more_nodes_and_no_half_one() {
    let (whole, folder) = (file::open(&every_key()).unwrap().document, Folder::new());
    let text = saved_json(&whole).to_string();
    let mut count = 0;
    for length in (1..text.len()).step_by(7).chain([text.len() - 1]) {
        let path = folder.write("cut.scene", &text.as_bytes()[..length]);
        assert_mentions(file::open(&path).unwrap_err(), &["cut.scene", "cut off"]);
        let scene = file::recover(&path).map(|loaded| loaded.document).unwrap_or_default();
        for (id, node) in scene.nodes().filter(|(_, node)| node.sequence().is_none() && node.camera().is_none()) {
            assert_eq!(node.kind, whole.node(id).unwrap().kind);
        }
        assert!(scene.nodes().count() >= count, "at byte {length}");
        count = scene.nodes().count();
    }
    assert_eq!(count, whole.nodes().count());
    assert!(file::recover(&every_key()).is_none());
    assert!(file::recover(&folder.write("wrong.scene", text.replace("\"edges\"", "edges"))).is_none());
}

/// Whatever opens must run, and save to a file that opens and is saved the same again.
fn opens_and_settles(text: &str) -> bool {
    let Ok(loaded) = file::parse(text, Path::new("/")) else { return false };
    let mut scene: Document = loaded.document;
    scene.advance_time(0.1);
    let saved = to_text(&scene);
    let again = to_text(&file::parse(&saved, Path::new("/")).unwrap().document);
    assert_eq!(saved.lines().zip(again.lines()).find(|(a, b)| a != b), None, "{text}");
    true
}

fn random_place<'a>(value: &'a mut Json, random: &mut Rng, depth: u32) -> &'a mut Json {
    let count = value.as_array().map(Vec::len).or(value.as_object().map(|map| map.len())).unwrap_or(0);
    if count == 0 || depth == 0 {
        return value;
    }
    let index = random.usize(..count);
    let inner = match value {
        Json::Object(map) => map.values_mut().nth(index).unwrap(),
        _ => &mut value[index],
    };
    random_place(inner, random, depth - 1)
}

#[test]
fn mutated_values_never_break_loading_or_saving() {
    let originals: [Json; 2] =
        [every_key(), every_added_kind()].map(|path| serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap());
    let odd =
        json!([null, true, -1, 0, 1, 11, 20, 41, 255, 2_147_483_647, 1e39, 0.5, "", "NaN", "Free", [], {}, [[]], [{}]]);
    let (mut random, mut opened) = (Rng::with_seed(1), 0);
    for round in 0..1500 {
        let mut scene = originals[round % 2].clone();
        for _ in 0..random.u8(1..8) {
            let [from, to] = [0; 2].map(|_| random.u32(1..8));
            let part =
                if random.u8(..5) == 0 { random.choice(["viewport", "resources"]).unwrap() } else { "workspace" };
            let borrowed = random_place(&mut scene[part], &mut random, from).clone();
            let replacement =
                if random.bool() { borrowed } else { random.choice(odd.as_array().unwrap()).unwrap().clone() };
            *random_place(&mut scene[part], &mut random, to) = replacement;
        }
        opened += usize::from(opens_and_settles(&scene.to_string()));
    }
    assert_eq!(opened, 1500);
}

fn mutate(text: &str, random: &mut Rng) -> String {
    let mut bytes = text.as_bytes().to_vec();
    for _ in 0..random.u8(1..4) {
        let [at, from] = [0; 2].map(|_| random.usize(..bytes.len()));
        match random.u8(..4) {
            0 => bytes[at] = random.u8(..),
            1 => bytes[at] = bytes[from],
            2 => bytes.insert(at, bytes[from]),
            _ => _ = bytes.remove(at),
        }
    }
    file::text::decode(&bytes).text
}

#[test]
fn mutated_bytes_never_break_loading_or_saving() {
    let (text, mut random) = (std::fs::read_to_string(every_key()).unwrap(), Rng::with_seed(2));
    assert!((0..1500).filter(|_| opens_and_settles(&mutate(&text, &mut random))).count() > 300);
}

#[test]
fn mutated_expressions_give_a_finite_number_or_a_message() {
    let mut random = Rng::with_seed(3);
    for text in ["-sqrt(2)/2 + 1,5e-3f", "cos(45°)^2 × 3π/2", "atan(√3) rad − (1)(2)"] {
        for text in (0..10_000).map(|_| mutate(text, &mut random)) {
            assert!(evaluate(&text, AngleUnit::Degrees).map_or(true, f32::is_finite), "{text}");
        }
    }
}

#[test]
fn each_setting_that_is_brought_into_range_is_named() {
    let loaded = load_workspace(json!({
        "models": [
            { "id": 1, "position": [0, 0], "form": { "type": "Torus", "sides": 9000, "rings": 8 } },
            { "id": 2, "position": [1e9, 0], "style": { "surfelDensity": 1e9 } },
        ],
        "screens": [{ "id": 3, "position": [0, 0], "screenSize": [1e6, 10] }],
    }));
    assert_mentions(warnings(&loaded), &["form.sides", "position", "style.surfelDensity", "screenSize", "range"]);
    assert_eq!(loaded.warnings.len(), 4);
    assert_eq!(warnings(&parse(&i3t::core::file::to_text(&loaded.document))), "");
}
