//! A model of the reader of I3T 2.1: its demands on a scene file, and what it takes from one. It reads many keys
//! unchecked, and ignores `1` where it wants `1.0`.

use std::collections::HashSet;

use i3t::core::document::Document;
use i3t::core::node::operators;
use i3t::core::node::transform::TransformKind;
use serde_json::{Value as Json, json};

use crate::support::{load_workspace, saved_json, warnings};

type Rule = fn(&Json) -> bool;

const BOOL: Rule = Json::is_boolean;
const TEXT: Rule = Json::is_string;
const REAL: Rule = Json::is_f64;
const INT: Rule = |value| value.as_i64().is_some_and(|number| i32::try_from(number).is_ok());
const VEC2: Rule = |value| is_list(value, 2, REAL);
const VEC3: Rule = |value| is_list(value, 3, REAL);
const VEC4: Rule = |value| is_list(value, 4, REAL);
const MAT: Rule = |value| is_list(value, 4, VEC4);
const NUMBERS: Rule = |value| [REAL, VEC3, VEC4, MAT].iter().any(|rule| rule(value));

fn is_list(value: &Json, length: usize, rule: Rule) -> bool {
    value.as_array().is_some_and(|items| items.len() == length && items.iter().all(rule))
}

#[track_caller]
fn required(object: &Json, keys: &str, rule: Rule) {
    keys.split(' ').for_each(|key| assert!(rule(&object[key]), "{key} in {object}"));
}

#[track_caller]
fn optional(object: &Json, keys: &str, rule: Rule) {
    keys.split(' ').filter(|key| object.get(key).is_some()).for_each(|key| required(object, key, rule));
}

#[track_caller]
fn list<'a>(object: &'a Json, key: &str) -> &'a [Json] {
    object[key].as_array().expect(key)
}

pub fn assert_i3t_2_1_opens(scene: &Json) {
    for import in list(&scene["resources"], "imported") {
        required(import, "name path type", TEXT);
        optional(import, "normalize", BOOL);
    }
    for camera in list(&scene["viewport"], "views").iter().map(|view| &view["camera"]) {
        required(camera, "iorbitCameraRadius orbitCameraRotationX orbitCameraRotationY fov zNear zFar", REAL);
        required(camera, "iorbitCameraPivot", VEC3);
        required(camera, "trackballCameraRotation", |value| is_list(value, 16, REAL));
    }
    let workspace = &scene["workspace"];
    required(workspace, "zoom", REAL);
    required(&workspace["workArea"], "Min Max", VEC2);
    let mut ids = HashSet::new();
    for section in ["operators", "sequences", "cycles", "cameras", "screens", "models", "transforms"] {
        check_nodes(workspace, section, &mut ids);
    }
    let scripts = workspace["scriptingNodes"].as_array().into_iter().flatten();
    ids.extend(scripts.filter_map(|script| script["id"].as_i64()));
    let is_model = |id: &Json| list(workspace, "models").iter().any(|model| model["id"] == *id);
    for edge in list(workspace, "edges") {
        assert!(is_list(edge, 4, INT) && [0, 2].iter().all(|end| ids.contains(&edge[end].as_i64().unwrap())), "{edge}");
        assert!(!is_model(&edge[0]) && (!is_model(&edge[2]) || edge[3] == 0), "a model has one pin: {edge}");
    }
}

fn check_nodes(owner: &Json, section: &str, ids: &mut HashSet<i64>) {
    for node in list(owner, section) {
        required(node, "id", INT);
        assert!(ids.insert(node["id"].as_i64().unwrap()));
        required(node, "position", VEC2);
        optional(node, "numberOfDecimals mode", INT);
        optional(node, "LOD model", TEXT);
        optional(node, "label", |label| label.as_str().is_some_and(|format| !format.replace("%%", "").contains('%')));
        optional(node, "render selected halfAngle visible showAxes opaque smooth isRunning", BOOL);
        optional(node, "showCamera showViewport", BOOL);
        optional(node, "opacity tintStrength from to step manualStep stepDuration", REAL);
        optional(node, "value savedValue", NUMBERS);
        optional(node, "tint", VEC3);
        optional(node, "screenSize", VEC2);
        match section {
            "operators" => required(node, "type", |name| {
                name.as_str().and_then(operators::by_keyword).is_some_and(|kind| !kind.is_addition)
            }),
            "sequences" => check_nodes(node, "transforms", ids),
            "cameras" => {
                assert_eq!(list(node, "sequences").len(), 3);
                check_nodes(node, "sequences", ids);
                required(&node["frustum"], "fillColor4", VEC4);
                required(&node["frustum"], "outlineColor", VEC3);
            }
            "transforms" => check_transform(node),
            _ => {}
        }
    }
}

fn check_transform(node: &Json) {
    let kind = TransformKind::by_keyword(node["type"].as_str().unwrap()).unwrap();
    assert!(!matches!(node["type"].as_str(), Some("Shear" | "Reflect")), "{node}");
    required(node, "LOD", |name| name.is_string() && name != "LightCycle");
    required(node, "synergies locked", BOOL);
    required(node, "value", MAT);
    optional(node, "savedValue", MAT);
    let parameters = &node["defaultValues"];
    kind.parameters().for_each(|(spec, _)| required(parameters, spec.name, NUMBERS));
    // It applies synergies while loading, so they may be on only where that changes nothing.
    if node["synergies"] == true {
        let scale = &parameters["scale"];
        assert!(kind.has_synergies() && scale[0] == scale[1] && scale[0] == scale[2], "{node}");
        for (low, high) in [("left", "right"), ("bottom", "top")] {
            assert_eq!(parameters[low].as_f64(), parameters[high].as_f64().map(|side| -side), "{node}");
        }
    }
}

/// The saved scene as I3T 2.1 shows it.
#[track_caller]
pub fn as_i3t_2_1(scene: &Document) -> Document {
    let saved = saved_json(scene);
    assert_i3t_2_1_opens(&saved);
    let mut workspace = json!({ "edges": saved["workspace"]["edges"] });
    for section in ["operators", "sequences", "cycles", "cameras", "screens", "models", "scriptingNodes", "transforms"]
    {
        workspace[section] = saved["workspace"][section].clone();
        keep_what_it_reads(&mut workspace[section]);
    }
    let loaded = load_workspace(workspace);
    assert!(!warnings(&loaded).contains("wire"), "{}", warnings(&loaded));
    loaded.document
}

fn keep_what_it_reads(nodes: &mut Json) {
    const KEYS: &str = "id position label render numberOfDecimals LOD type value defaultValues savedValue synergies \
        halfAngle transforms sequences showCamera showAxes showViewport frustum screenSize model visible opaque opacity \
        tint tintStrength script from to step stepDuration manualStep smooth isRunning mode";
    // `locked` is left out, since I3T 2.1 rebuilds every transform as we rebuild a locked one.
    for node in nodes.as_array_mut().unwrap().iter_mut().map(|node| node.as_object_mut().unwrap()) {
        node.retain(|key, _| KEYS.split_whitespace().any(|known| known == key));
        for key in ["transforms", "sequences"] {
            if let Some(contents) = node.get_mut(key) {
                keep_what_it_reads(contents);
            }
        }
    }
}
