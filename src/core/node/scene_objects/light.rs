//! The Light. Like a camera, it stands at the origin of its matrix and faces along −Z.

use std::f32::consts::PI;

use glam::Vec3;

use super::SceneObjectKind;
use crate::core::node::properties::Setting;
use crate::core::node::value::pins::{FLOAT, MUL};
use crate::core::text::message::phrase;

const PLACE_HELP: &str = phrase(
    "Moves the point (0, 0, 0, 1) at which the light stands, and turns the direction (0, 0, −1, 0) in which it shines",
);
const TYPE_HELP: &str = phrase(
    "A directional light is only a direction. That has w = 0, so a translation does nothing to it. A point light is only a position, with w = 1. A spot has both",
);
const INTENSITY_HELP: &str = phrase("A factor on the light's colour");

pub static LIGHT: SceneObjectKind = SceneObjectKind {
    keyword: "Light",
    label: phrase("Light source"),
    title: "light",
    help: phrase("A directional, point or spot light. The scene's lights take the place of the view's own"),
    synonyms: phrase("lamp, sun, bulb, spotlight, lighting, ambient"),
    inputs: &[MUL.explained(PLACE_HELP), FLOAT.named("intensity").explained(INTENSITY_HELP)],
    settings: &[
        Setting::choice("type", "type", &[("directional", "directional"), ("point", "point"), ("spot", "spot")])
            .explained(TYPE_HELP),
        Setting::color("color", "color", Vec3::ONE),
        Setting::number("intensity", "intensity", 1.0, [0.0, 100.0]).explained(INTENSITY_HELP),
        Setting::number("ambient", "ambient", 0.1, [0.0, 1.0])
            .explained(phrase("Light of this colour that reaches every surface, whichever way it faces")),
        Setting::number("range", "range", 10.0, [0.01, 1e4])
            .explained(phrase("The distance at which the light has fallen to a half"))
            .only_for("type", &["point", "spot"]),
        Setting::angle("cutoff", "cutoff", PI / 6.0, [0.01, PI / 2.0])
            .explained(phrase("The angle between the cone's axis and its rim"))
            .only_for("type", &["spot"]),
    ],
};
