//! The preferences of an I3T 2.1 whose `Data` folder is in use, under our keys. Its files are only read.

use std::path::Path;

use serde_json::{Map, Value};

use super::store::read_object;

/// Where a value is in `Global.json`, and where in our file.
const SAME_VALUES: &[(&str, &[&str])] = &[
    ("/application/appLoopSettings/vsync", &["vsync"]),
    ("/application/appLoopSettings/shouldLimitFPS", &["limitFrames"]),
    ("/application/appLoopSettings/targetFPS", &["frameLimit"]),
    ("/application/windowSettings/windowMaximized", &["window", "maximized"]),
    ("/application/windowSettings/windowWidth", &["window", "width"]),
    ("/application/windowSettings/windowHeight", &["window", "height"]),
    ("/application/windowSettings/windowPosX", &["window", "x"]),
    ("/application/windowSettings/windowPosY", &["window", "y"]),
    ("/ui/useWindowMenuButtons", &["showTabButtons"]),
    ("/ui/autoHideTabBars", &["autoHideTabBar"]),
    ("/workspace/showQuickAddMenu", &["workspace", "showQuickAdd"]),
    ("/workspace/tracking_smoothScrollSpeed", &["tracking", "smoothScrollSpeed"]),
    ("/workspace/tracking_jaggedScrollSpeeds", &["tracking", "jaggedScrollSpeed"]),
    ("/viewport/preview_fov", &["sceneView", "previews", "fovDegrees"]),
    ("/viewport/preview_radiusFactor", &["sceneView", "previews", "radiusFactor"]),
    ("/viewport/preview_rotateSpeed", &["sceneView", "previews", "degreesPerSecond"]),
    ("/viewport/manipulator_size", &["sceneView", "manipulators", "size"]),
    ("/viewport/camera/smoothScroll", &["sceneView", "navigation", "smoothScroll"]),
    ("/viewport/camera/smoothScrollDamping", &["sceneView", "navigation", "smoothScrollDamping"]),
    ("/viewport/camera/orbitCamera_zoomSpeed", &["sceneView", "navigation", "zoomSpeed"]),
    ("/viewport/camera/orbitCamera_rotateSpeed", &["sceneView", "navigation", "rotateSpeed"]),
    ("/viewport/highlight/downscaleFactor", &["sceneView", "outline", "downscale"]),
    ("/viewport/highlight/kernelSize", &["sceneView", "outline", "kernel"]),
    ("/viewport/highlight/outlineCutoff", &["sceneView", "outline", "cutoff"]),
    ("/viewport/highlight/useDepth", &["sceneView", "outline", "useDepth"]),
    ("/viewport/highlight/useDepth_darkenFactor", &["sceneView", "outline", "hiddenDarken"]),
    ("/viewport/highlight/useDepth_desaturateFactor", &["sceneView", "outline", "hiddenDesaturate"]),
    ("/viewport/highlight/selectionColor", &["sceneView", "selectionColor"]),
    ("/viewport/highlight/highlightColor", &["sceneView", "influenceColor"]),
    ("/viewport/grid/size", &["sceneView", "grid", "size"]),
    ("/viewport/grid/lineWidth", &["sceneView", "grid", "lineWidth"]),
];
/// By I3T's ids.
const LANGUAGES: [&str; 4] = ["en", "cs", "ru", "uk"];

/// `None` if I3T 2.1 has left no preferences beside this folder.
pub fn read(data_folder: &Path) -> Option<Map<String, Value>> {
    let data_folder = dunce::canonicalize(data_folder).ok()?;
    let home = data_folder.parent()?;
    let [global, user] = ["Global.json", "UserData/Global.json"]
        .map(|name| read_object(&home.join(name)).map_or(Value::Null, Value::Object));
    if global.is_null() && user.is_null() {
        return None;
    }
    let mut ours = serde_json::json!({ "tookOverI3t": true, "recentCommands": user["recentCommands"] });
    for (theirs, keys) in SAME_VALUES {
        if let Some(value) = global.pointer(theirs) {
            *keys.iter().fold(&mut ours, |object, key| &mut object[key]) = value.clone();
        }
    }
    if global["viewport"]["lighting_lightingModel"] == 0 {
        ours["sceneView"]["shading"] = "phong".into();
    }
    for (theirs, key) in [("grid1", "fineFade"), ("grid2", "coarseFade")] {
        let ends = ["FadeStart", "FadeEnd"].map(|end| global["viewport"]["grid"][format!("{theirs}{end}")].clone());
        ours["sceneView"]["grid"][key] = ends.to_vec().into();
    }
    ours["language"] = user["language"].as_u64().and_then(|id| LANGUAGES.get(id as usize).copied()).into();
    ours["theme"] = user["themeName"].as_str().filter(|name| !["", "Classic"].contains(name)).into();
    let recent = user["recentFiles"].as_array().into_iter().flatten().rev().filter_map(Value::as_str);
    let recent = recent.filter_map(|path| std::path::absolute(crate::core::file::imports::resolve(home, path)).ok());
    ours["recentFiles"] = recent.map(|path| path.to_string_lossy().into_owned()).collect();
    ours.as_object().cloned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_value_goes_to_a_key_that_we_have() {
        let ours = serde_json::to_value(super::super::Preferences::default()).unwrap();
        for (theirs, keys) in SAME_VALUES {
            assert!(ours.pointer(&format!("/{}", keys.join("/"))).is_some(), "{theirs}");
        }
    }
}
