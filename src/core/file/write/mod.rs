//! Writes a document in a form that I3T 2.1 also opens. What we add goes into keys that it ignores.

mod nodes;
mod wires;

use serde_json::{Map, Value, json};

use super::names::{SECTIONS, is_original_section};
use super::{FORMAT_VERSION, pretty, shortest};
use crate::core::document::views::SceneView;
use crate::core::document::{Document, Restrictions};
use crate::core::file::imports::Import;
use crate::core::math::view_camera::CameraMode;
use crate::core::node::UnknownKeys;

/// `import_paths` has the path to list for each of the document's imports.
pub fn scene(document: &Document, import_paths: &[String]) -> String {
    // I3T 2.1 would try to read a picture as a mesh, so those have a list of their own.
    let (mut imports, mut pictures) = (Vec::new(), Vec::new());
    for (entry, path) in document.imports().iter().zip(import_paths) {
        let list = if entry.is_picture() { &mut pictures } else { &mut imports };
        list.push(import(entry, path));
    }
    let light_follows_camera = document.views.first().is_none_or(|view| view.light_follows_camera);
    let mut root = json!({
        "formatVersion": FORMAT_VERSION,
        "resources": { "imported": imports },
        "viewport": {
            "views": document.views.iter().map(view).collect::<Vec<_>>(),
            "scene": { "lightFollowsCamera": light_follows_camera },
        },
    });
    if !pictures.is_empty() {
        root["resources"]["pictures"] = pictures.into();
    }
    root["workspace"] = workspace(document);
    let restrictions = document.restrictions();
    if restrictions != Restrictions::default() {
        root["restrictions"] =
            json!({ "noManipulators": restrictions.no_manipulators, "noCellDragging": restrictions.no_cell_dragging });
        if restrictions.no_findings {
            root["restrictions"]["noFindings"] = true.into();
        }
    }
    pretty(&with_unknown_keys(root, &document.unknown_keys))
}

fn workspace(document: &Document) -> Value {
    let mut sections = SECTIONS.map(|section| (section, Vec::new()));
    for (id, node) in document.top_level_nodes() {
        if let Some((_, entries)) = sections.iter_mut().find(|(section, _)| *section == nodes::section(&node.kind)) {
            entries.push(nodes::node(document, id, node));
        }
    }
    let is_written = |(section, entries): &(&str, Vec<Value>)| is_original_section(section) || !entries.is_empty();
    let mut workspace: Value = sections.into_iter().filter(is_written).collect();
    wires::add_to(&mut workspace, document);
    let area = document.work_area;
    workspace["zoom"] = finite(area.zoom);
    workspace["workArea"] = json!({ "Min": area.min.to_array().map(finite), "Max": area.max.to_array().map(finite) });
    workspace
}

fn import(import: &Import, path: &str) -> Value {
    let mut entry = json!({ "name": import.alias, "path": path, "normalize": import.normalize });
    if import.centered {
        entry["centered"] = true.into();
    }
    if import.upright {
        entry["upright"] = true.into();
    }
    if !import.materials.is_empty() {
        let color = |color: glam::Vec3| color.to_array().map(finite);
        let materials = import.materials.iter().map(|(part, edit)| {
            let (diffuse, specular, ambient) = (color(edit.diffuse), color(edit.specular), color(edit.ambient));
            let shininess = finite(edit.shininess);
            (
                part.to_string(),
                json!({ "diffuse": diffuse, "specular": specular, "ambient": ambient, "shininess": shininess }),
            )
        });
        entry["materials"] = materials.collect();
    }
    let mut entry = with_unknown_keys(entry, &import.unknown_keys);
    if entry.get("type").is_none() {
        entry["type"] = "Model".into();
    }
    entry
}

fn view(view: &SceneView) -> Value {
    let camera = &view.camera;
    let mut entry = json!({
        "manipulator_enabled": view.show_manipulators,
        "lightFollowsCamera": view.light_follows_camera,
        "camera": {
            "mode": if camera.mode == CameraMode::Trackball { "TRACKBALL" } else { "ORBIT" },
            "orbitCameraRotationX": finite(camera.azimuth_degrees),
            "orbitCameraRotationY": finite(camera.elevation_degrees),
            "trackballCameraRotation": camera.trackball_rotation.to_cols_array().map(finite),
            "iorbitCameraRadius": finite(camera.radius),
            "iorbitCameraPivot": camera.pivot.to_array().map(finite),
            "fov": finite(camera.fov_degrees),
            "zNear": finite(camera.near),
            "zFar": finite(camera.far),
            "orthographic": camera.orthographic,
        },
    });
    if !view.settings.is_null() {
        entry["settings"] = view.settings.clone();
    }
    with_unknown_keys(entry, &view.unknown_keys)
}

/// For numbers outside the nodes, where NaN means nothing worth keeping.
fn finite(number: f32) -> Value {
    shortest(if number.is_finite() { number } else { 0.0 })
}

fn with_unknown_keys(mut value: Value, unknown: &UnknownKeys) -> Value {
    if let (Some(map), Some(unknown)) = (value.as_object_mut(), unknown) {
        merge(map, unknown);
    }
    value
}

/// Adds what `map` lacks, inside its objects too.
fn merge(map: &mut Map<String, Value>, unknown: &Map<String, Value>) {
    for (key, extra) in unknown {
        match (map.get_mut(key), extra) {
            (Some(Value::Object(inner)), Value::Object(extra)) => merge(inner, extra),
            (None, _) => _ = map.insert(key.clone(), extra.clone()),
            _ => {}
        }
    }
}
