//! How any model is drawn.

use crate::core::message::phrase;
use crate::core::settings::Setting;

/// The keys differ from those of all forms, since Lua names both by key alone.
pub static STYLE: &[Setting] = &[
    Setting::choice(
        "drawAs",
        phrase("Draw as"),
        &[("shaded", phrase("Shaded")), ("wireframe", phrase("Wireframe")), ("normals", phrase("Normals"))],
    ),
    Setting::choice(
        "normalsBy",
        phrase("Turn normals by"),
        &[("normalMatrix", phrase("Normal matrix (right)")), ("modelMatrix", phrase("Model matrix (wrong)"))],
    )
    .only_for("drawAs", &["normals"]),
    Setting::choice(
        "filtering",
        phrase("Texture filtering"),
        &[("trilinear", phrase("Trilinear")), ("bilinear", phrase("Bilinear")), ("nearest", phrase("Nearest texel"))],
    ),
];
