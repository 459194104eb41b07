//! Joins the markup, the viewer and the scene into one file.

use base64::Engine;
use serde_json::{Value, json};

use crate::core::text::html::escaped;
use crate::core::text::language::{Language, Translator};

macro_rules! data {
    ($($file:literal),*) => {
        concat!($(include_str!(concat!("../../../../Data/", $file))),*)
    };
}

const MARKUP: &str = data!("viewer/page.html");
/// Each file after those that it needs when it starts.
const SCRIPT: &str = data!(
    "viewer/maths.js",
    "viewer/scene.js",
    "viewer/device.js",
    "viewer/grid.js",
    "viewer/pieces.js",
    "viewer/renderer.js",
    "viewer/orbit.js",
    "viewer/controls.js",
    "viewer/main.js"
);

pub fn fill(title: &str, language: Language, mut scene: Value, bytes: &[u8]) -> String {
    scene["shaders"] = json!({
        "mesh.vert": data!("viewer/cut.vert", "shaders/mesh.vert"),
        "mesh.frag": data!("shaders/emit.glsl", "viewer/cut.frag", "shaders/shade.glsl", "shaders/mesh.frag"),
        "surfel.vert": data!("viewer/cut.vert", "shaders/shade.glsl", "shaders/surfel.vert"),
        "surfel.frag": data!("shaders/emit.glsl", "viewer/cut.frag", "shaders/shade.glsl", "shaders/disc.glsl", "shaders/surfel.frag"),
        "normals.vert": data!("viewer/cut.vert", "shaders/normals.vert"),
        "normals.frag": data!("shaders/emit.glsl", "viewer/cut.frag", "shaders/unlit.frag"),
        "figure.vert": data!("viewer/cut.vert", "viewer/figure.vert"),
        "figure.frag": data!("shaders/emit.glsl", "viewer/cut.frag", "shaders/unlit.frag"),
        "blank.vert": data!("shaders/cover.vert"),
        "blank.frag": data!("shaders/blank.frag"),
        "compose.vert": data!("shaders/cover.vert"),
        "compose.frag": data!("shaders/samples.glsl", "shaders/grid.glsl", "shaders/compose.frag"),
    });
    let words = Translator::new(language);
    let value = |key: &str| match key {
        "language" => language.code().to_owned(),
        // Without any `<`, no label can end the element or begin a comment.
        "scene" => scene.to_string().replace('<', "\\u003c"),
        "bytes" => base64::engine::general_purpose::STANDARD.encode(bytes),
        "script" => SCRIPT.split_inclusive('\n').filter(|line| !line.starts_with("import ")).collect(),
        _ => escaped(match key {
            "needs" => words.tr("This page needs a browser with JavaScript and WebGL 2."),
            "hint" => words.tr("Drag to turn, scroll to zoom"),
            "keys" => words.tr("Arrows turn, + and - zoom, Shift pans, Home resets, Space plays"),
            "play" => words.tr("Play"),
            "pause" => words.tr("Pause"),
            "labels" => words.tr("Labels"),
            "camera" => words.tr("Camera"),
            "view" => words.tr("Scene View"),
            "reset" => words.tr("Reset the view"),
            _ => title,
        }),
    };
    // One pass over the markup, so that nothing which is filled in is taken for a placeholder.
    let pieces = MARKUP.split("{{").map(|piece| match piece.split_once("}}") {
        Some((key, rest)) => value(key) + rest,
        None => piece.to_owned(),
    });
    pieces.collect()
}
