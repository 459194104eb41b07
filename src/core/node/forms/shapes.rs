//! Shapes with parameters.

use super::{Form, PLACEMENT};
use crate::core::message::phrase;
use crate::core::settings::Setting;
use crate::core::value::pins::FLOAT;

pub static ALL: &[Form] = &[Form {
    keyword: "Torus",
    title: "torus",
    help: phrase("Draws a mesh, placed by the matrix at its input"),
    stand_in: "Sphere",
    inputs: &[PLACEMENT, FLOAT.named("phase")],
    settings: &[
        Setting::number("radius", "radius", 1.0, [0.0, 1000.0]),
        Setting::count("segments", "segments", 48, [3, 256]),
        Setting::choice("texture", "texture", &[("none", "none"), ("checker", "checker")]),
        Setting::count("tiles", "tiles", 8, [1, 256]).only_for("texture", &["checker"]),
        Setting::flag("smooth", "smooth", true),
        Setting::text("text", "text", "I3T"),
        Setting::angle("phase", "phase", 0.0, [-1e6, 1e6]),
    ],
}];
