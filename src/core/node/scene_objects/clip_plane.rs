//! The Clip plane. Like a Mirror, it lies in the YZ plane of its matrix.

use super::SceneObjectKind;
use crate::core::node::properties::Setting;
use crate::core::node::value::pins::MUL;
use crate::core::text::message::phrase;

pub static CLIP_PLANE: SceneObjectKind = SceneObjectKind {
    keyword: "ClipPlane",
    label: phrase("Clip plane"),
    title: "clip plane",
    help: phrase("Cuts all models, and keeps what lies on the side of its arrow"),
    synonyms: phrase("clipping, cut, slice, section"),
    inputs: &[MUL.explained(phrase("Places the plane x = 0. What then has x ≥ 0 is kept"))],
    settings: &[
        Setting::flag("cuts", "cuts", true).explained(phrase("Switch it off to see the models whole")),
        Setting::number("size", "size", 3.0, [0.01, 1000.0])
            .explained(phrase("The side of the square that shows the plane, which itself has no end")),
    ],
};
