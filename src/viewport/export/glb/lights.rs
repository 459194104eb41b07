//! Lights, by the extension KHR_lights_punctual.

use std::f32::consts::PI;

use glam::{DMat4, DQuat, DVec3, Vec3};
use serde_json::{Value, json};

use crate::viewport::Light;
use crate::viewport::light::SPOT_CORE;

pub const EXTENSION: &str = "KHR_lights_punctual";

/// The light's entry, and the matrix of its node. glTF's lights fall off with the square of the distance alone, so one
/// with a position is as bright as ours at its range.
pub fn convert(light: &Light) -> (Value, DMat4) {
    let brightest = light.color.max_element();
    let color = if brightest > 0.0 { light.color / brightest } else { Vec3::ONE };
    // Viewers divide a diffuse colour by π.
    let strength = PI * brightest;
    let facing = |direction: Vec3| DQuat::from_rotation_arc(DVec3::NEG_Z, direction.as_dvec3().normalize());
    if light.position.w == 0.0 {
        let entry = json!({ "type": "directional", "color": color, "intensity": strength });
        return (entry, DMat4::from_quat(facing(-light.position.truncate())));
    }
    let mut entry = json!({ "type": "point", "color": color, "intensity": strength * light.range.powi(2) / 2.0 });
    let mut rotation = DQuat::IDENTITY;
    if let Some(spot) = light.spot {
        // In single precision a right angle is a little more than glTF allows.
        let cutoff = spot.cutoff.min(1.57);
        entry["type"] = "spot".into();
        entry["spot"] = json!({ "innerConeAngle": SPOT_CORE * cutoff, "outerConeAngle": cutoff });
        rotation = facing(spot.direction);
    }
    (entry, DMat4::from_rotation_translation(rotation, light.position.truncate().as_dvec3()))
}
