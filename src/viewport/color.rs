//! Changes of colour that are defined in HSL.

use glam::Vec3;

/// The factor on a model's colours: `tint` with its lightness raised towards white as `strength` falls.
pub(crate) fn tint_factor(tint: Vec3, strength: f32) -> Vec3 {
    with_hsl(tint, 1.0, |lightness| lightness * strength + 1.0 - strength)
}

/// Keeps the hue, multiplies the saturation and maps the lightness.
pub(super) fn with_hsl(color: Vec3, saturation_factor: f32, map_lightness: impl Fn(f32) -> f32) -> Vec3 {
    let color = color.max(Vec3::ZERO).min(Vec3::ONE);
    let lightness = (color.min_element() + color.max_element()) / 2.0;
    let new_lightness = map_lightness(lightness);
    let full_chroma = |lightness: f32| 1.0 - (2.0 * lightness - 1.0).abs();
    let chroma_factor = saturation_factor * full_chroma(new_lightness) / full_chroma(lightness).max(1e-6);
    let changed = (color - lightness) * chroma_factor + new_lightness;
    if changed.is_finite() { changed.clamp(Vec3::ZERO, Vec3::ONE) } else { color }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tint_strength_runs_from_white_to_the_tint() {
        let brown = Vec3::new(0.5, 0.2, 0.0);
        assert!(tint_factor(Vec3::X, 0.5).abs_diff_eq(Vec3::new(1.0, 0.5, 0.5), 1e-6));
        assert!(tint_factor(brown, 1.0).abs_diff_eq(brown, 1e-6));
        assert!(tint_factor(brown, 0.0).abs_diff_eq(Vec3::ONE, 1e-6));
        assert!(tint_factor(Vec3::ZERO, 0.5).abs_diff_eq(Vec3::splat(0.5), 1e-6));
        assert_eq!(tint_factor(brown, f32::NAN), brown);
    }
}
