//! A rubber duck. It is sculpted facing +Z and then turned to +X.

use glam::{Vec3, vec3};

use super::toolkit::eyes::Eyes;
use super::toolkit::field::{Clay, ball, ellipsoid, limb};
use super::toolkit::mesh::{facing, fitted, model};
use super::toolkit::paint::rgb;
use super::toolkit::sculpture::Sculpture;
use crate::viewport::models::data::{Material, ModelData};

const BODY: Sculpture =
    Sculpture { field: body, min: vec3(0.0, 0.0, -0.8), max: vec3(0.62, 1.56, 0.78), cell: 0.021, triangles: 2940 };
const BEAK: Sculpture =
    Sculpture { field: beak, min: vec3(0.0, 0.82, 0.34), max: vec3(0.3, 1.25, 0.92), cell: 0.014, triangles: 780 };
const HEAD_CENTER: [f32; 3] = [0.0, 1.125, 0.24];

pub fn duck() -> ModelData {
    let socket = BODY.exit(HEAD_CENTER.into(), vec3(0.66, 0.3, 0.69));
    let gaze = BODY.normal(socket);
    let eyes = Eyes { center: socket - 0.018 * gaze, gaze, radii: vec3(0.09, 0.108, 0.04) };
    let glints =
        Eyes { center: socket + 0.017 * gaze + vec3(-0.012, 0.03, 0.008), gaze, radii: vec3(0.02, 0.02, 0.008) };
    let duck = model([
        BODY.shade_hollows(BODY.mesh().into_part("Body", Material::plain(rgb(255, 216, 0), 20.0)), 0.12),
        BEAK.shade_hollows(BEAK.mesh().into_part("Beak", Material::plain(rgb(255, 96, 0), 20.0)), 0.05),
        eyes.zone("Eyes", [48.0, 96.0], Vec3::ONE),
        eyes.zone("Pupils", [0.0, 48.0], Vec3::splat(0.01)),
        glints.zone("Glints", [0.0, 72.0], Vec3::ONE),
    ]);
    fitted(facing(duck, Vec3::X), vec3(-0.765, 0.0, -0.595), vec3(0.889, 1.541, 0.557))
}

fn body(point: Vec3) -> f32 {
    let belly = ellipsoid(point, [0.0, 0.33, 0.02], [0.5, 0.44, 0.6]);
    let breast = ellipsoid(point, [0.0, 0.41, 0.28], [0.44, 0.4, 0.43]);
    let rump = ellipsoid(point, [0.0, 0.42, -0.28], [0.42, 0.36, 0.4]);
    let tail = limb(point * vec3(0.7, 1.0, 1.0), ([0.0, 0.52, -0.42], 0.26), ([0.0, 0.87, -0.675], 0.085));
    let head = ball(point, HEAD_CENTER, 0.415);
    let below_ground = point.y;
    let trunk = belly.melt(breast, 0.15).melt(rump, 0.2).melt(tail, 0.2);
    trunk.melt(wing(point, trunk), 0.055).melt(head, 0.13).carve(below_ground, 0.12)
}

/// A drop that sweeps up towards the tail. Its thickness is measured from the trunk, so it wraps round the flank.
fn wing(point: Vec3, from_trunk: f32) -> f32 {
    let behind_shoulder = (0.15 - point.z).max(0.0);
    let point = vec3(from_trunk + 0.004, point.y - 0.75 * behind_shoulder * behind_shoulder, point.z);
    let taper = 1.0 + 0.9 * behind_shoulder * behind_shoulder;
    ellipsoid(point * vec3(1.0, taper, 1.0), [0.0, 0.37, -0.04], [0.075, 0.2, 0.39])
}

/// Two plump bills that curl up at the tip and into a smile at the sides.
fn beak(point: Vec3) -> f32 {
    let reach = (point.z - 0.62).max(0.0);
    let curled = point - Vec3::Y * (0.8 * reach * reach + 0.8 * point.x * point.x);
    let bill = |root, tip| limb(curled * vec3(0.42, 1.0, 1.0), root, tip);
    let upper_bill = bill(([0.0, 1.02, 0.56], 0.096), ([0.0, 1.015, 0.83], 0.056));
    let bridge = ellipsoid(point, [0.0, 1.055, 0.6], [0.15, 0.1, 0.14]);
    let lower_bill = bill(([0.0, 0.965, 0.54], 0.075), ([0.0, 0.9, 0.77], 0.042));
    upper_bill.melt(bridge, 0.08).melt(lower_bill, 0.045)
}
