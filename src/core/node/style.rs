//! How any model is drawn.

use crate::core::node::properties::Setting;
use crate::core::text::message::phrase;

pub(crate) const PICTURE: &str = "picture";

/// The keys differ from those of all forms, since Lua names both by key alone.
pub static STYLE: &[Setting] = &[
    Setting::choice(
        "drawAs",
        phrase("Draw as"),
        &[
            ("shaded", phrase("Shaded")),
            ("wireframe", phrase("Wireframe")),
            ("normals", phrase("Normals")),
            ("surfels", phrase("Surfels")),
        ],
    ),
    Setting::choice(
        "normalsBy",
        phrase("Turn normals by"),
        &[("normalMatrix", phrase("Normal matrix (right)")), ("modelMatrix", phrase("Model matrix (wrong)"))],
    )
    .only_for("drawAs", &["normals"]),
    Setting::count("surfelDensity", phrase("Density"), 10_000, [10, 4_000_000])
        .explained(phrase("How many surfels cover the mesh. A point cloud has one for each point"))
        .only_for("drawAs", &["surfels"]),
    Setting::number("surfelSize", phrase("Surfel size"), 1.0, [0.1, 4.0])
        .explained(phrase("At 1 the discs just close the surface"))
        .only_for("drawAs", &["surfels"]),
    Setting::flag("surfelGaussian", phrase("Gaussian"), false)
        .explained(phrase("Each disc fades out towards its rim"))
        .only_for("drawAs", &["surfels"]),
    Setting::flag("lit", phrase("Lit"), true)
        .explained(phrase("Off shows the model's own colours, without any shading")),
    Setting::flag("textured", phrase("Textured"), true).explained(phrase("Off leaves out all of the model's textures")),
    // The alias of an imported picture that takes the place of the model's textures, or nothing.
    Setting::text(PICTURE, "picture", ""),
    Setting::choice(
        "filtering",
        phrase("Texture filtering"),
        &[("trilinear", phrase("Trilinear")), ("bilinear", phrase("Bilinear")), ("nearest", phrase("Nearest texel"))],
    ),
];
