//! The lights that a scene brings along.

use glam::{Vec3, Vec4};

/// The most that the shaders take. Further lights are left out.
pub const MAX_LIGHTS: usize = 8;
/// A spot is at full strength up to this share of its cutoff angle, and fades from there to the rim.
pub(crate) const SPOT_CORE: f32 = 0.8;

/// All of it is in the world.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Light {
    /// A point with w = 1; for a directional light the unit direction towards it, with w = 0.
    pub position: Vec4,
    pub color: Vec3,
    /// Reaches every surface.
    pub ambient: Vec3,
    /// The distance at which a light with a position has fallen to a half.
    pub range: f32,
    pub spot: Option<Spot>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Spot {
    /// Of unit length.
    pub direction: Vec3,
    /// From the axis to the rim, in radians.
    pub cutoff: f32,
}

/// Lights as the uniforms of `shade.glsl`, with one item in each list for each light.
#[derive(Clone, Debug, Default, serde::Serialize)]
pub(crate) struct LightUniforms {
    pub light_count: i32,
    pub light_positions: Vec<Vec4>,
    /// The colour, and last 1 / range².
    pub light_colors: Vec<Vec4>,
    /// A linear function of the direction of a ray, which is 0 at the rim of a spot and 1 at its core.
    pub light_cones: Vec<Vec4>,
    pub ambient_light: Vec3,
}

impl LightUniforms {
    /// `None` for a scene without lights, which the view's own light shines on.
    pub fn of(lights: &[Light]) -> Option<Self> {
        if lights.is_empty() {
            return None;
        }
        let mut uniforms = Self::default();
        for light in lights.iter().take(MAX_LIGHTS) {
            uniforms.light_count += 1;
            uniforms.ambient_light += light.ambient;
            uniforms.light_positions.push(light.position);
            uniforms.light_colors.push(light.color.extend(light.position.w / light.range.powi(2)));
            uniforms.light_cones.push(match light.spot {
                Some(Spot { direction, cutoff }) => {
                    direction.extend(-cutoff.cos()) / ((SPOT_CORE * cutoff).cos() - cutoff.cos())
                }
                None => Vec4::W,
            });
        }
        Some(uniforms)
    }
}
