//! A monkey's head facing +Z.

use glam::{Vec3, vec2, vec3};

use super::toolkit::eyes::Eyes;
use super::toolkit::field::{Clay, Pose, ball, ellipsoid, limb, local, ring};
use super::toolkit::mesh::{Mesh, fitted, model};
use super::toolkit::paint::{ramp, rgb};
use super::toolkit::sculpture::Sculpture;
use super::toolkit::solids::{loft, sweep};
use crate::viewport::models::data::{Material, ModelData};

const HEAD: Sculpture =
    Sculpture { field: head, min: vec3(0.0, -1.02, -0.85), max: vec3(1.4, 1.0, 0.9), cell: 0.023, triangles: 3500 };
const EYE_CENTER: [f32; 3] = [0.28, 0.15, 0.49];
const SMILE_HALF_WIDTH: f32 = 0.39;

pub fn monkey() -> ModelData {
    let eyes = Eyes { center: EYE_CENTER.into(), gaze: vec3(0.1, 0.0, 1.0), radii: vec3(0.185, 0.195, 0.15) };
    let skin = Material { specular: Vec3::splat(0.3), ..Material::plain(rgb(88, 87, 93), 20.0) };
    let monkey = model([
        HEAD.shade_hollows(HEAD.mesh().into_part("Head", skin), 0.16),
        mouth().into_part("Mouth", Material { specular: Vec3::ZERO, ..Material::plain(Vec3::splat(0.04), 20.0) }),
        eyes.zone("Eyes", [42.0, 90.0], rgb(240, 235, 220)),
        eyes.zone("Irises", [24.0, 42.0], rgb(104, 52, 14)),
        eyes.zone("Pupils", [0.0, 24.0], Vec3::splat(0.01)),
    ]);
    fitted(monkey, vec3(-1.337, -0.975, -0.801), vec3(1.337, 0.95, 0.826))
}

fn head(point: Vec3) -> f32 {
    let skull = ellipsoid(point, [0.0, 0.22, -0.08], [0.84, 0.73, 0.72]);
    let cheeks = ellipsoid(point, [0.0, -0.24, 0.06], [0.72, 0.5, 0.54]);
    let eye_socket = ellipsoid(point, [0.29, 0.16, 0.67], [0.19, 0.2, 0.15]);
    skull
        .melt(cheeks, 0.2)
        .melt(brow(point), 0.12)
        .carve(eye_socket, 0.12)
        .melt(eyelid(point), 0.04)
        .melt(muzzle(point), 0.14)
        .melt(nose(point), 0.1)
        .carve(nostril(point), 0.08)
        .melt(ear(point), 0.12)
}

/// An arch over the eye that sinks into the cheek. The two meet like the top of a heart.
fn brow(point: Vec3) -> f32 {
    let pose = Pose { turn_degrees: 18.0, tip_degrees: 17.0, ..Pose::default() };
    ring(local(point, [0.3, 0.18, 0.49], pose), 0.3, 0.095)
}

/// Round jaws, with a groove for the mouth.
fn muzzle(point: Vec3) -> f32 {
    let upper_lip = ellipsoid(point, [0.0, -0.45, 0.36], [0.57, 0.38, 0.47]);
    let chin = ellipsoid(point, [0.0, -0.65, 0.33], [0.42, 0.31, 0.42]);
    let beyond_corner = (point.x - SMILE_HALF_WIDTH + 0.03).max(0.0);
    let from_smile = vec2(point.y - smile_height(point.x), beyond_corner).length();
    upper_lip.melt(chin, 0.14) + 0.028 * ramp(0.1, 0.0, from_smile) * ramp(0.2, 0.5, point.z)
}

fn smile_height(x: f32) -> f32 {
    -0.62 + 0.9 * x * x
}

/// A dark line along the groove, which is too fine to be sculpted.
fn mouth() -> Mesh {
    let spine: Vec<_> =
        (-8..=8).map(|step| step as f32 / 8.0 * SMILE_HALF_WIDTH).map(|x| vec2(x, smile_height(x))).collect();
    let rings = sweep(&spine, 4, |along| vec2(0.016, 0.012) * (1.0 - (2.0 * along - 1.0).powi(6)));
    let onto_face = |point: Vec3| HEAD.exit(point.with_z(0.3), Vec3::Z) + (point.z + 0.003) * Vec3::Z;
    loft(rings.into_iter().map(|ring| ring.into_iter().map(onto_face).collect()))
}

/// A hood over the top of the eye, without which the monkey stares.
fn eyelid(point: Vec3) -> f32 {
    let above_rim = point.y - (EYE_CENTER[1] + 0.095) + 1.1 * (point.x - EYE_CENTER[0]).powi(2);
    ellipsoid(point, EYE_CENTER, [0.21, 0.225, 0.195]).carve(above_rim, 0.07)
}

fn nose(point: Vec3) -> f32 {
    let bridge = limb(point, ([0.0, 0.08, 0.55], 0.06), ([0.0, -0.17, 0.65], 0.09));
    let wing = ellipsoid(point, [0.08, -0.21, 0.69], [0.115, 0.09, 0.11]);
    bridge.melt(wing, 0.06)
}

fn nostril(point: Vec3) -> f32 {
    ball(point, [0.085, -0.21, 0.8], 0.05)
}

/// A round dish with a rolled rim.
fn ear(point: Vec3) -> f32 {
    let pose = Pose { turn_degrees: 20.0, lean_degrees: 15.0, ..Pose::default() };
    let point = local(point, [1.0, 0.16, -0.14], pose) * vec3(1.0, 0.92, 1.0);
    let dish = ellipsoid(point, [-0.03, 0.0, -0.06], [0.33, 0.3, 0.13]);
    let bowl = ellipsoid(point, [0.0, 0.0, 0.07], [0.24, 0.24, 0.16]);
    dish.carve(bowl, 0.05).melt(ring(point, 0.28, 0.07), 0.06)
}
