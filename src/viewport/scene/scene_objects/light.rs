//! What a Light adds to the list of things to draw: the light itself, and a bulb with its rays.

use std::f32::consts::TAU;

use glam::Vec3;

use super::{PlacedObject, add_arrow, add_polyline};
use crate::viewport::{DrawList, Light, Spot};

const RAY_LENGTH: f32 = 1.2;
const RIM_CORNERS: usize = 24;
/// Rays of the light's own colour would vanish on a background of that colour, so they are mixed with this.
const RAY_COLOR: Vec3 = Vec3::new(0.95, 0.65, 0.0);

pub fn draw(list: &mut DrawList, object: &PlacedObject) {
    let settings = &object.settings;
    let color = settings.color("color");
    let position = object.point(Vec3::ZERO);
    // A direction has w = 0, so the last column of the matrix does not reach it.
    let direction = object.world_from_object.transform_vector3(Vec3::NEG_Z).normalize_or_zero();
    let mut light = Light {
        position: position.extend(1.0),
        color: color * settings.number("intensity"),
        ambient: color * settings.number("ambient"),
        range: settings.number("range"),
        spot: None,
    };
    let ray_color = color.lerp(RAY_COLOR, 0.5);
    object.add_ball(list, color);
    match settings.text("type") {
        "point" => add_point_rays(list, position, ray_color),
        "spot" => {
            let spot = Spot { direction, cutoff: settings.number("cutoff") };
            light.spot = Some(spot);
            add_cone(list, position, spot, ray_color);
        }
        _ => {
            light.position = (-direction).extend(0.0);
            add_parallel_rays(list, position, direction, ray_color);
        }
    }
    // A light that has lost its place or its direction is dark, and still keeps the view's own light off.
    let needs_direction = settings.text("type") != "point";
    if !light.position.is_finite() || (needs_direction && direction == Vec3::ZERO) {
        light = Light { position: Vec3::Z.extend(0.0), color: Vec3::ZERO, spot: None, ..light };
    }
    list.add_light(light);
}

fn add_point_rays(list: &mut DrawList, position: Vec3, color: Vec3) {
    for axis in Vec3::AXES {
        for direction in [axis, -axis] {
            add_arrow(list, position, position + RAY_LENGTH / 2.0 * direction, color);
        }
    }
}

fn add_parallel_rays(list: &mut DrawList, position: Vec3, direction: Vec3, color: Vec3) {
    for start in circle(position, direction, 0.3, 4).into_iter().skip(1).chain([position]) {
        add_arrow(list, start, start + RAY_LENGTH * direction, color);
    }
}

fn add_cone(list: &mut DrawList, position: Vec3, Spot { direction, cutoff }: Spot, color: Vec3) {
    let center = position + RAY_LENGTH * cutoff.cos() * direction;
    let rim = circle(center, direction, RAY_LENGTH * cutoff.sin(), RIM_CORNERS);
    add_polyline(list, &rim, color);
    for &corner in rim.iter().skip(1).step_by(RIM_CORNERS / 4) {
        add_polyline(list, &[position, corner], color);
    }
}

/// The corners of a circle about an axis, the first again at the end. None if the axis is zero.
fn circle(center: Vec3, axis: Vec3, radius: f32, corners: usize) -> Vec<Vec3> {
    if axis == Vec3::ZERO {
        return Vec::new();
    }
    let (right, up) = axis.any_orthonormal_pair();
    let mut points = Vec::new();
    for corner in 0..=corners {
        let (sine, cosine) = (TAU * corner as f32 / corners as f32).sin_cos();
        points.push(center + radius * (cosine * right + sine * up));
    }
    points
}
