//! A sine wave that shears space. It moves a vertex by its position alone, so a mesh does not open at its sharp edges.

use std::f32::consts::TAU;

use glam::Vec3;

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
        let push = if self.kind == WaveKind::AlongY { Vec3::X } else { Vec3::Y };
        for (position, normal) in part.positions.iter_mut().zip(&mut part.normals) {
            let (travelled, gradient) = match self.kind {
                WaveKind::AlongX => (position.x, Vec3::X),
                WaveKind::AlongY => (position.y, Vec3::Y),
                WaveKind::Ripple => {
                    // Measured from a little above the plane, which rounds the tip in the middle.
                    let distance = position.with_y(length / 8.0).length();
                    (distance, position.with_y(0.0) / distance)
                }
            };
            let (sine, cosine) = (TAU * (travelled / length - phase)).sin_cos();
            *position += push * *self.amplitude * sine;
            // The Jacobian is I + push·slopeᵀ with push ⟂ slope, so its inverse transpose is I − slope·pushᵀ.
            let slope = gradient * *self.amplitude * cosine * TAU / length;
            *normal = (*normal - slope * push.dot(*normal)).normalize_or(*normal);
        }
    }
}
