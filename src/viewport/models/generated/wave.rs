//! Waves that move the vertices of a shape. Vertices in one place move alike, so a mesh does not open at its sharp edges.

use std::f32::consts::TAU;

use glam::Vec3;
use noise::core::perlin::perlin_3d;
use noise::permutationtable::PermutationTable;
use rustc_hash::FxHashMap;

use super::Exact;
use crate::viewport::models::data::Part;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WaveKind {
    /// Travels along X, and moves vertices along Y.
    AlongX,
    /// Travels along Y, and moves vertices along X.
    AlongY,
    /// Spreads from the Y axis, and moves vertices along it.
    Ripple,
    /// Noise, which moves vertices along their normals.
    Perlin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Wave {
    pub kind: WaveKind,
    pub amplitude: Exact<f32>,
    pub length: Exact<f32>,
    /// In whole waves. One that is not finite counts as 0.
    pub phase: Exact<f32>,
}

impl Wave {
    /// Edges up to this long follow the wave smoothly.
    pub(super) fn longest_edge(&self) -> f32 {
        *self.length / 20.0
    }

    pub(super) fn displace(&self, part: &mut Part) {
        let length = self.length.max(1e-3);
        let phase = if self.phase.is_finite() { self.phase.rem_euclid(1.0) } else { 0.0 };
        if self.kind == WaveKind::Perlin {
            return roughen(part, *self.amplitude, length, phase);
        }
        // A sine wave shears space.
        let push = if self.kind == WaveKind::AlongY { Vec3::X } else { Vec3::Y };
        for (position, normal) in part.positions.iter_mut().zip(&mut part.normals) {
            let (travelled, gradient) = if self.kind == WaveKind::Ripple {
                // Measured from a little above the plane, which rounds the tip in the middle.
                let distance = position.with_y(length / 8.0).length();
                (distance, position.with_y(0.0) / distance)
            } else if self.kind == WaveKind::AlongY {
                (position.y, Vec3::Y)
            } else {
                (position.x, Vec3::X)
            };
            let (sine, cosine) = (TAU * (travelled / length - phase)).sin_cos();
            *position += push * *self.amplitude * sine;
            // The Jacobian is I + push·slopeᵀ with push ⟂ slope, so its inverse transpose is I − slope·pushᵀ.
            let slope = gradient * *self.amplitude * cosine * TAU / length;
            *normal = (*normal - slope * push.dot(*normal)).normalize_or(*normal);
        }
    }
}

/// Moves each vertex along its normal by Perlin noise, whose crests lie about `length` apart. The phase carries the
/// shape through the noise in a circle, so that the motion repeats with each whole wave.
fn roughen(part: &mut Part, amplitude: f32, length: f32, phase: f32) {
    let table = PermutationTable::new(1);
    let (sine, cosine) = (TAU * phase).sin_cos();
    // Off the lattice, on which the noise is zero.
    let drift = Vec3::new(0.6 * cosine, 0.37, 0.6 * sine);
    let height = |point: Vec3| {
        let in_noise = (point * 2.0 / length + drift).as_dvec3().to_array();
        amplitude * perlin_3d(in_noise.into(), &table) as f32
    };

    // At a sharp edge several vertices lie in one place. They all go along the sum of their normals.
    let place = |position: &Vec3| (*position * 4096.0).round().as_ivec3();
    let mut directions: FxHashMap<_, Vec3> = FxHashMap::default();
    for (position, normal) in part.positions.iter().zip(&part.normals) {
        *directions.entry(place(position)).or_default() += *normal;
    }
    let step = length / 200.0;
    for (position, normal) in part.positions.iter_mut().zip(&mut part.normals) {
        let here = height(*position);
        let gradient = Vec3::from_array(Vec3::AXES.map(|axis| (height(*position + step * axis) - here) / step));
        *position += directions[&place(position)].normalize_or_zero() * here;
        // The surface tilts away from where it rises.
        *normal = (*normal - gradient.reject_from_normalized(*normal)).normalize_or(*normal);
    }
}
