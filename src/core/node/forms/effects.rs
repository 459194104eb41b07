//! Forms that are more than a mesh.

use std::f32::consts::PI;

use super::{Form, PLACEMENT, TEXTURE_MATRIX};
use crate::core::node::effects::particles::Emitter;
use crate::core::node::properties::{Setting, Settings};
use crate::core::node::value::PinSpec;
use crate::core::node::value::pins::{FLOAT, MAT};
use crate::core::text::message::phrase;

pub(crate) const MIRROR: &str = "Mirror";
pub(crate) const EMITTER: &str = "Emitter";
pub(crate) const TIME_INPUT: usize = 1;
pub(crate) const MIRROR_OUTPUTS: &[PinSpec] =
    &[MAT.explained(phrase("The reflection in the mirror's plane, in world space"))];

const TIME_HELP: &str = phrase("The moment that is shown, in seconds. Wire a Cycle to it to set the particles going");

pub static ALL: &[Form] = &[
    Form {
        keyword: MIRROR,
        title: "mirror",
        help: phrase("A square in its own YZ plane that shows the scene through a reflection matrix"),
        stand_in: "Plane",
        inputs: &[PLACEMENT, TEXTURE_MATRIX],
        settings: &[Setting::number("reflectivity", "reflectivity", 0.85, [0.0, 1.0])
            .explained(phrase("The share of the light that is reflected; the rest is the colour of the glass")).cosmetic()],
    },
    Form {
        keyword: EMITTER,
        title: "emitter",
        help: phrase("A fountain of particles that fall and bounce. Wire a Cycle to its time"),
        stand_in: "Arrow Y",
        inputs: &[PLACEMENT, FLOAT.named("time").explained(TIME_HELP), TEXTURE_MATRIX],
        settings: &[
            Setting::number("time", "time", 3.0, [-1e6, 1e6]).explained(TIME_HELP),
            Setting::choice("space", "space", &[("world", "world"), ("local", "local")]).explained(phrase(
                "World: the matrix places a particle only at its birth. Local: it carries all of them, with gravity and the ground",
            )),
            Setting::count("seed", "seed", 1, [0, 9_999_999])
                .explained(phrase("The same seed and time always give the same particles")),
            Setting::number("rate", "rate", 200.0, [0.0, 10_000.0]).explained(phrase("Particles in a second")),
            Setting::number("lifetime", "lifetime", 3.0, [0.01, 30.0])
                .explained(phrase("The seconds that a particle lasts")),
            Setting::number("speed", "speed", 7.0, [0.0, 1000.0])
                .explained(phrase("The speed at birth, in units a second")),
            Setting::angle("spread", "spread", PI / 15.0, [0.0, PI])
                .explained(phrase("How far from the emitter's Y axis a particle may start")),
            Setting::number("gravity", "gravity", 9.81, [-1000.0, 1000.0])
                .explained(phrase("The acceleration downwards")),
            Setting::number("bounce", "bounce", 0.5, [0.0, 1.0])
                .explained(phrase("The share of its falling speed that a particle keeps at the ground")),
            Setting::number("ground", "ground", 0.0, [-1e4, 1e4]).explained(phrase("The height of the ground")),
            Setting::number("size", "size", 0.05, [0.001, 1.0]).explained(phrase("A particle's radius")),
            Setting::number("period", "period", 0.0, [0.0, 1e4])
                .explained(phrase("The stream repeats after this many seconds. With 0 it starts empty at time 0")),
            Setting::choice(
                "colors",
                "colors",
                &[("sparks", "sparks"), ("water", "water"), ("confetti", "confetti"), ("white", "white")],
            )
            .explained(phrase("The particles' colours, which the tint multiplies")).cosmetic(),
        ],
    },
];

/// The numbers of an Emitter's settings.
pub fn emitter(settings: &Settings) -> Emitter {
    let number = |key| f64::from(settings.number(key));
    Emitter {
        seed: settings.count("seed"),
        rate: number("rate"),
        lifetime: number("lifetime"),
        speed: number("speed"),
        spread: number("spread"),
        gravity: number("gravity"),
        bounce: number("bounce"),
        ground: number("ground"),
        radius: number("size"),
        period: number("period"),
    }
}

pub fn is_local(settings: &Settings) -> bool {
    settings.text("space") == "local"
}
