//! A teapot with its spout towards +X.

use glam::{Vec2, Vec3, vec2, vec3};

use super::toolkit::mesh::{Mesh, fitted, model};
use super::toolkit::paint::ramp;
use super::toolkit::path::Path;
use super::toolkit::solids::{lathe, loft, sweep};
use crate::viewport::models::data::{Material, ModelData};

pub fn teapot() -> ModelData {
    let china = Material::plain(Vec3::splat(0.8), 250.0);
    let teapot = model([Mesh::join([pot(), lid(), spout(), handle()]).into_part("Teapot", china)]);
    fitted(teapot, vec3(-0.465, 0.0, -0.31), vec3(0.532, 0.488, 0.31))
}

/// From the foot over the belly and the shoulder to a rolled rim.
fn pot() -> Mesh {
    let profile = Path::start([0.0, 0.0])
        .line_to([0.2, 0.0])
        .line_to([0.205, 0.016])
        .curve_to([0.27, 0.03], [0.31, 0.08], [0.31, 0.15], 8)
        .curve_to([0.31, 0.225], [0.275, 0.305], [0.222, 0.358], 9)
        .curve_to([0.234, 0.38], [0.204, 0.392], [0.196, 0.362], 9);
    lathe(&profile.points(), 48)
}

/// A low dome that rises into a knob.
fn lid() -> Mesh {
    let profile = Path::start([0.2, 0.362])
        .line_to([0.188, 0.364])
        .curve_to([0.18, 0.398], [0.1, 0.408], [0.05, 0.416], 6)
        .curve_to([0.022, 0.42], [0.016, 0.436], [0.034, 0.447], 6)
        .curve_to([0.068, 0.467], [0.046, 0.488], [0.0, 0.488], 9);
    lathe(&profile.points(), 40)
}

/// An S-shaped tube that narrows, flares at the lip and turns back into itself.
fn spout() -> Mesh {
    let spine = Path::start([0.2, 0.145])
        .curve_to([0.34, 0.14], [0.388, 0.17], [0.412, 0.25], 10)
        .curve_to([0.428, 0.303], [0.452, 0.345], [0.505, 0.368], 9)
        .points();
    let radius = |along: f32| 0.028 + 0.058 * (1.0 - along).powf(2.0) + 0.004 * ramp(0.8, 1.1, along);
    let mut rings = sweep(&spine, 20, |along| Vec2::splat(radius(along)));

    let last = rings.len() - 1;
    let narrowed = |index: usize, share: f32| -> Vec<Vec3> {
        rings[index].iter().map(|&point| spine[index].extend(0.0).lerp(point, share)).collect()
    };
    let bore = [narrowed(last, 0.76), narrowed(last - 2, 0.7), narrowed(last - 5, 0.0)];
    rings.extend(bore);
    loft(rings)
}

/// An ear-shaped strap that thickens where it meets the pot.
fn handle() -> Mesh {
    let spine = Path::start([-0.21, 0.29])
        .curve_to([-0.33, 0.345], [-0.444, 0.345], [-0.444, 0.255], 12)
        .curve_to([-0.444, 0.17], [-0.36, 0.115], [-0.25, 0.095], 12)
        .points();
    loft(sweep(&spine, 16, |along| vec2(0.021, 0.032) * (1.0 + 0.3 * (2.0 * along - 1.0).powi(4))))
}
