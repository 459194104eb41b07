//! Shapes with parameters, and the limb of vertex blending.

use super::{Form, PLACEMENT, TEXTURE_MATRIX};
use crate::core::node::properties::Setting;
use crate::core::node::value::PinSpec;
use crate::core::node::value::pins::{FLOAT, MAT};
use crate::core::text::message::phrase;

const MAX_LENGTH: f32 = 1000.0;
const MAX_STEPS: u32 = 256;

const fn length(key: &'static str, default: f32) -> Setting {
    Setting::number(key, key, default, [0.001, MAX_LENGTH])
}

const fn sides(default: u32) -> Setting {
    Setting::count("sides", "sides", default, [3, MAX_STEPS]).explained(phrase("The number of steps round the axis"))
}

const fn rings(default: u32, least: u32) -> Setting {
    Setting::count("rings", "rings", default, [least, MAX_STEPS])
        .explained(phrase("The number of steps along the profile; a wave or a bend needs many"))
}

const fn divisions(default: u32, most: u32) -> Setting {
    Setting::count("divisions", "divisions", default, [1, most])
        .explained(phrase("The number of steps along each edge; a wave needs many"))
}

const CAPS: Setting = Setting::flag("caps", "caps", true).explained(phrase("Closes the ends"));
const FLAT: Setting = Setting::flag("flat", "flat", false)
    .explained(phrase("One normal for each triangle, in place of smooth ones"))
    .cosmetic();

const TEXTURE: Setting =
    Setting::choice("texture", "texture", &[("none", "none"), ("checker", "checker"), ("noise", "noise")])
        .explained(phrase("A checker or Perlin noise. The node's menu has the tint and the texture filtering"))
        .cosmetic();
const TEXTURED: &[&str] = &["checker", "noise"];
const TILE: Setting = length("tile", 2.0)
    .explained(phrase("The length that one copy of the texture covers"))
    .only_for("texture", TEXTURED);
const TEXELS: Setting = Setting::choice(
    "texels",
    "texels",
    &[("256x256", "256×256"), ("64x64", "64×64"), ("16x16", "16×16"), ("8x8", "8×8")],
)
.explained(phrase("The size of the texture; a small one shows what filtering does"))
.only_for("texture", TEXTURED);

const WAVE: Setting = Setting::choice(
    "wave",
    "wave",
    &[("none", "none"), ("alongX", "along x"), ("alongY", "along y"), ("ripple", "ripple"), ("perlin", "Perlin")],
)
.explained(phrase("A sine wave that moves the vertices across its way; a ripple spreads from the y axis. Perlin noise moves them along their normals"));
const WAVING: &[&str] = &["alongX", "alongY", "ripple", "perlin"];
const AMPLITUDE_HELP: &str = phrase("How far the wave moves a vertex");
const AMPLITUDE: Setting = Setting::number("amplitude", "amplitude", 0.15, [-MAX_LENGTH, MAX_LENGTH])
    .explained(AMPLITUDE_HELP)
    .only_for("wave", WAVING);
const WAVELENGTH: Setting =
    length("wavelength", 1.5).explained(phrase("The distance from crest to crest")).only_for("wave", WAVING);
const PHASE_HELP: &str = phrase("How many whole waves have passed; wire a Cycle here to make the wave run");
const PHASE: Setting =
    Setting::number("phase", "phase", 0.0, [-1e6, 1e6]).explained(PHASE_HELP).only_for("wave", WAVING);

const SHAPE_INPUTS: &[PinSpec] = &[
    PLACEMENT,
    FLOAT.named("phase").explained(PHASE_HELP),
    FLOAT.named("amplitude").explained(AMPLITUDE_HELP),
    TEXTURE_MATRIX,
];

/// A form with its own settings, followed by those of all shapes.
macro_rules! shape {
    ($keyword:literal, $title:literal, $stand_in:literal, $help:expr, [$($own:expr),* $(,)?]) => {
        Form {
            keyword: $keyword,
            title: $title,
            help: $help,
            stand_in: $stand_in,
            inputs: SHAPE_INPUTS,
            settings: &[$($own,)* FLAT, TEXTURE, TILE, TEXELS, WAVE, AMPLITUDE, WAVELENGTH, PHASE],
        }
    };
}

const ZONE_HELP: &str = phrase("The length round the joint over which the weight w passes from 0 to 1");

pub static ALL: &[Form] = &[
    shape!(
        "Cylinder",
        "cylinder",
        "Cube",
        phrase("A cylinder about the y axis"),
        [length("radius", 1.0), length("height", 2.0), sides(32), rings(16, 1), CAPS]
    ),
    shape!(
        "Cone",
        "cone",
        "Cube",
        phrase("A cone about the y axis, pointed or cut off"),
        [
            length("radius", 1.0),
            Setting::number("topRadius", "top radius", 0.0, [0.0, MAX_LENGTH]),
            length("height", 2.0),
            sides(32),
            rings(16, 1),
            CAPS,
        ]
    ),
    shape!(
        "Torus",
        "torus",
        "Sphere",
        phrase("A ring about the y axis; its radius reaches the middle of the tube"),
        [
            length("radius", 1.0),
            Setting::number("tubeRadius", "tube radius", 0.35, [0.001, MAX_LENGTH]),
            sides(48),
            rings(20, 3),
        ]
    ),
    shape!(
        "Disc",
        "disc",
        "Sphere",
        phrase("A flat disc that faces up, with or without a hole"),
        [
            length("radius", 1.0),
            Setting::number("holeRadius", "hole radius", 0.0, [0.0, MAX_LENGTH]),
            sides(48),
            rings(12, 1),
        ]
    ),
    shape!(
        "UV Sphere",
        "sphere",
        "Sphere",
        phrase("A sphere of meridians and parallels"),
        [length("radius", 1.0), sides(32), rings(16, 2)]
    ),
    shape!(
        "Sheet",
        "sheet",
        "Plane",
        phrase("A rectangle that faces up, divided into a grid"),
        [length("width", 2.0), length("depth", 2.0), divisions(24, MAX_STEPS)]
    ),
    shape!(
        "Box",
        "box",
        "Cube",
        phrase("A box whose faces are divided into grids"),
        [length("width", 2.0), length("height", 2.0), length("depth", 2.0), divisions(12, MAX_STEPS / 2)]
    ),
    shape!(
        "3D Text",
        "3D text",
        "Cube",
        phrase("Solid letters, Latin or Cyrillic, that face along z"),
        [
            Setting::text("text", "text", "i3t"),
            length("height", 1.0).explained(phrase("The height of a capital letter")),
            Setting::number("depth", "depth", 0.3, [0.0, MAX_LENGTH]),
        ]
    ),
    Form {
        keyword: "Blend",
        title: "blend",
        help: phrase("Vertex blending: a limb along x whose vertices follow two matrices, (1 − w) · A · v + w · B · v"),
        stand_in: "Cube",
        inputs: &[
            PLACEMENT,
            MAT.named("A").explained(phrase("Moves the blue half of the limb; the identity without a wire")),
            MAT.named("B").explained(phrase("Moves the orange half of the limb; the joint is at the origin")),
            FLOAT.named("zone").explained(ZONE_HELP),
            TEXTURE_MATRIX,
        ],
        settings: &[
            Setting::number("zone", "zone", 2.0, [0.0, MAX_LENGTH]).explained(ZONE_HELP),
            Setting::flag("weights", "weights", true)
                .explained(phrase("Colours the vertices by weight: blue follows A, orange B, white both alike"))
                .cosmetic(),
            length("length", 4.0),
            length("radius", 0.5),
            sides(24),
            rings(32, 2),
            TEXTURE,
            TILE,
            TEXELS,
        ],
    },
];
