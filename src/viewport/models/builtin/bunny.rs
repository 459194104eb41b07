//! A sitting bunny. It is sculpted facing +Z and then turned to −X.

use glam::{Vec3, vec3};

use super::toolkit::eyes::Eyes;
use super::toolkit::field::{Clay, Pose, ball, ellipsoid, limb, local};
use super::toolkit::mesh::{Mesh, facing, fitted, model};
use super::toolkit::sculpture::Sculpture;
use super::toolkit::solids::sphere_zone;
use crate::viewport::models::data::{Material, ModelData};

const BUNNY: Sculpture =
    Sculpture { field: shape, min: vec3(0.0, 0.0, -0.53), max: vec3(0.41, 1.03, 0.53), cell: 0.0115, triangles: 4540 };
const HEAD_CENTER: [f32; 3] = [0.0, 0.555, 0.27];

pub fn bunny() -> ModelData {
    let socket = BUNNY.exit(HEAD_CENTER.into(), vec3(0.76, 0.27, 0.58));
    let outwards = BUNNY.normal(socket);
    let eyes = Eyes { center: socket - 0.005 * outwards, gaze: outwards, radii: vec3(0.032, 0.035, 0.018) };
    let bunny = model([
        BUNNY.shade_hollows(BUNNY.mesh().into_part("Body", Material::plain(Vec3::splat(0.8), 20.0)), 0.07),
        nose().into_part("Nose", Material::plain(Vec3::splat(0.1), 120.0)),
        eyes.zone("Eyes", [0.0, 96.0], Vec3::splat(0.02)),
    ]);
    fitted(facing(bunny, Vec3::NEG_X), vec3(-0.608, 0.002, -0.398), vec3(0.392, 0.993, 0.378))
}

fn nose() -> Mesh {
    let tip = BUNNY.exit(HEAD_CENTER.into(), vec3(0.0, -0.08, 1.0));
    sphere_zone([0.0, 120.0], 5, 16).pointing(Vec3::Z).scaled(vec3(0.028, 0.02, 0.016)).moved(tip - 0.003 * Vec3::Z)
}

fn shape(point: Vec3) -> f32 {
    let back = ellipsoid(point, [0.0, 0.26, -0.085], [0.29, 0.3, 0.315]);
    let chest = ellipsoid(point, [0.0, 0.28, 0.15], [0.21, 0.235, 0.21]);
    let tail = ball(point, [0.0, 0.15, -0.41], 0.09);
    let below_ground = point.y;
    back.melt(chest, 0.14)
        .melt(hind_leg(point), 0.055)
        .melt(front_leg(point), 0.06)
        .melt(tail, 0.03)
        .melt(head(point), 0.09)
        .melt(ear(point), 0.04)
        .carve(below_ground, 0.03)
}

fn head(point: Vec3) -> f32 {
    let skull = limb(point, (HEAD_CENTER, 0.155), ([0.0, 0.525, 0.395], 0.088));
    let cheek = ellipsoid(point, [0.065, 0.497, 0.295], [0.108, 0.092, 0.118]);
    let whisker_pad = ball(point, [0.032, 0.497, 0.43], 0.053);
    skull.melt(cheek, 0.06).melt(whisker_pad, 0.04)
}

/// A long leaf, hollow towards the front and the side.
fn ear(point: Vec3) -> f32 {
    let pose = Pose { turn_degrees: 48.0, tip_degrees: -22.0, lean_degrees: 22.0 };
    let point = local(point, [0.065, 0.65, 0.235], pose);
    let leaf = ellipsoid(point, [0.0, 0.18, 0.0], [0.085, 0.21, 0.05]);
    let hollow = ellipsoid(point, [0.0, 0.195, 0.045], [0.048, 0.145, 0.045]);
    leaf.carve(hollow, 0.04)
}

fn hind_leg(point: Vec3) -> f32 {
    let haunch = ellipsoid(point, [0.22, 0.175, -0.09], [0.15, 0.195, 0.215]);
    let splayed = Pose { turn_degrees: 17.0, ..Pose::default() };
    let foot = ellipsoid(local(point, [0.285, 0.03, 0.04], splayed), [0.0; 3], [0.082, 0.06, 0.185]);
    haunch.melt(foot, 0.045)
}

fn front_leg(point: Vec3) -> f32 {
    let leg = limb(point, ([0.105, 0.27, 0.21], 0.09), ([0.1, 0.06, 0.26], 0.052));
    let paw = ellipsoid(point, [0.102, 0.032, 0.3], [0.063, 0.05, 0.085]);
    leg.melt(paw, 0.04)
}
