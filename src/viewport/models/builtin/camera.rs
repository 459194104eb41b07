//! A film camera looking down −Z: a dark body whose bright trim shows its shape on a dark background.

use glam::{Quat, Vec2, Vec3, vec2, vec3};

use super::toolkit::mesh::{Mesh, model};
use super::toolkit::paint::rgb;
use super::toolkit::path::circle;
use super::toolkit::solids::{knob, lathe, loft, rectangle, rounded_box, sphere_zone};
use crate::viewport::models::data::{Material, ModelData};

const BODY_HALF_SIZE: Vec3 = vec3(0.15, 0.2, 0.26);
const BODY_CENTER: Vec3 = vec3(0.0, 0.0, 0.21);
const HOOD_THROAT: Vec2 = vec2(0.125, 0.115);
const HOOD_THROAT_Z: f32 = -0.06;
const HOOD_MOUTH: Vec2 = vec2(0.446, 0.298);
const HOOD_MOUTH_Z: f32 = -0.665;
const REEL_RADIUS: f32 = 0.24;
const REEL_HALF_WIDTH: f32 = 0.06;
const REEL_CENTERS: [Vec3; 2] = [vec3(0.0, 0.434, -0.184), vec3(0.0, 0.434, 0.296)];

pub fn camera() -> ModelData {
    let body = rounded_box(BODY_HALF_SIZE, 0.035).moved(BODY_CENTER);
    let on_each_reel = |mesh: Mesh| Mesh::join(REEL_CENTERS.map(|center| mesh.clone().moved(center)));
    let dark = [body, reel_mount(), hood(), lens_glass(), side_panel(0.016, 0.006), on_each_reel(reel_drum())];
    let bright = [hood_edges(), lens_barrel(), side_panel(0.0, 0.0), controls(), eyepiece(), on_each_reel(reel_trim())];
    model([
        Mesh::join(dark).into_part("Body", Material::plain(rgb(40, 40, 40), 250.0)),
        Mesh::join(bright).into_part("Trim", Material::plain(rgb(151, 151, 151), 250.0)),
    ])
}

/// A funnel with an inner and an outer wall.
fn hood() -> Mesh {
    let mouth_z = HOOD_MOUTH_Z + 0.02;
    let wall = 0.012;
    loft([
        rectangle(Vec2::ZERO, HOOD_THROAT_Z - wall),
        rectangle(HOOD_THROAT - wall, HOOD_THROAT_Z - wall),
        rectangle(HOOD_MOUTH - 2.0 * wall, mouth_z),
        rectangle(HOOD_MOUTH - wall, mouth_z),
        rectangle(HOOD_THROAT, HOOD_THROAT_Z),
        rectangle(Vec2::ZERO, HOOD_THROAT_Z),
    ])
}

/// Frames round both ends of the hood, and rods along its corners.
fn hood_edges() -> Mesh {
    let frame = |outer: Vec2, front: f32| {
        let inner = outer - 0.028;
        let back = front + 0.032;
        let sections = [(inner, front), (outer, front), (outer, back), (inner, back), (inner, front)];
        loft(sections.map(|(half_size, z)| rectangle(half_size, z)))
    };
    let mouth = rectangle(HOOD_MOUTH - 0.012, HOOD_MOUTH_Z + 0.022);
    let rods = rectangle(HOOD_THROAT, HOOD_THROAT_Z)
        .into_iter()
        .zip(mouth)
        .map(|(start, end)| knob(0.011, start.distance(end), 10).pointing(end - start).moved(start));
    Mesh::join(rods.chain([frame(HOOD_MOUTH, HOOD_MOUTH_Z), frame(HOOD_THROAT + 0.024, HOOD_THROAT_Z - 0.02)]))
}

/// Stands inside the hood.
fn lens_barrel() -> Mesh {
    let profile = [[0.085, 0.05], [0.085, 0.2], [0.11, 0.23], [0.11, 0.29], [0.09, 0.29], [0.06, 0.26]];
    lathe(&profile, 24).pointing(Vec3::NEG_Z)
}

fn lens_glass() -> Mesh {
    sphere_zone([0.0, 45.0], 4, 24).scaled(Vec3::splat(0.1)).moved(0.2 * Vec3::Y).pointing(Vec3::NEG_Z)
}

/// The plate that holds both reels above the body.
fn reel_mount() -> Mesh {
    let plate = rounded_box(vec3(0.19, 0.13, 0.04), 0.03).rotated(Quat::from_rotation_arc(Vec3::Z, Vec3::X));
    plate.moved(vec3(0.0, 0.29, 0.14))
}

fn reel_drum() -> Mesh {
    let radius = REEL_RADIUS - 0.012;
    let side = REEL_HALF_WIDTH - 0.008;
    lathe(&[[0.0, -side], [radius, -side], [radius, side], [0.0, side]], 32).pointing(Vec3::X)
}

/// On each side of a reel: the rim, the hub and five round windows.
fn reel_trim() -> Mesh {
    let outer = REEL_RADIUS;
    let inner = REEL_RADIUS - 0.026;
    let rim = lathe(&[[inner, -0.012], [outer, -0.012], [outer, 0.01], [inner, 0.01], [inner, -0.012]], 32);
    let hub = knob(0.036, 0.026, 12);
    let window = lathe(&[[0.05, 0.0], [0.05, 0.003], [0.0, 0.003]], 14);
    let windows = circle(5).map(|around| window.clone().moved(0.13 * vec3(-around.x, 0.0, around.y)));
    let side = Mesh::join(windows.chain([rim, hub]));
    side.moved((REEL_HALF_WIDTH - 0.008) * Vec3::Y).pointing(Vec3::X).on_both_sides()
}

/// The doors on both sides. A smaller, thicker one on top of a larger leaves a border.
fn side_panel(inset: f32, extra_thickness: f32) -> Mesh {
    let half_size = vec3(0.225 - inset, 0.165 - inset, BODY_HALF_SIZE.x + 0.01 + extra_thickness);
    rounded_box(half_size, 0.016).rotated(Quat::from_rotation_arc(Vec3::Z, Vec3::X)).moved(BODY_CENTER)
}

/// A crank on the right side and two dials on the left.
fn controls() -> Mesh {
    let on_side = |mesh: Mesh, side: f32, y: f32, z: f32| {
        mesh.pointing(side * Vec3::X).moved(vec3(side * (BODY_HALF_SIZE.x + 0.015), y, z))
    };
    let arm = rounded_box(vec3(0.018, 0.007, 0.075), 0.006).moved(vec3(0.0, 0.03, 0.06));
    let handle = knob(0.021, 0.085, 12).moved(vec3(0.0, 0.03, 0.115));
    let crank = Mesh::join([knob(0.052, 0.026, 20), arm, handle]).rotated(Quat::from_rotation_y(0.6));
    Mesh::join([
        on_side(crank, 1.0, 0.02, 0.19),
        on_side(knob(0.062, 0.028, 20), -1.0, 0.02, 0.15),
        on_side(knob(0.036, 0.028, 16), -1.0, -0.05, 0.33),
    ])
}

fn eyepiece() -> Mesh {
    let profile = [[0.045, -0.01], [0.045, 0.025], [0.07, 0.066], [0.055, 0.066], [0.034, 0.02], [0.034, -0.01]];
    lathe(&profile, 20).pointing(Vec3::Z).moved(vec3(0.0, 0.07, BODY_CENTER.z + BODY_HALF_SIZE.z))
}
