//! A path, as a line or as a tube.

use std::sync::Arc;

use glam::{Mat4, Vec2, Vec3, Vec4};

use super::surface::{Corner, Surface, around};
use super::{Exact, Recipe};
use crate::core::math::spline::Path;
use crate::viewport::models::data::{Material, ModelData, Part, Primitive};
use crate::viewport::models::{ModelKey, ModelSource};

const SIDES: u32 = 12;
/// A tube leaves out at most this many frames in a row, and none where it has turned by the angle with this cosine.
const MOST_SKIPPED: usize = 3;
const LEAST_COSINE: f32 = 0.996;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Track {
    pub path: Arc<Path>,
    /// The tube's radius; `None` for a line. A line's mesh is a pixel wide and serves picking and outlines; the unlit
    /// pass draws it wider.
    pub radius: Option<Exact<f32>>,
    pub color: Exact<Vec3>,
}

impl Track {
    /// `None` unless the model is a path that is drawn as a line.
    pub(crate) fn line_of(model: &ModelKey) -> Option<&Self> {
        let ModelSource::Generated(recipe) = &model.source else { return None };
        if let Recipe::Track(track @ Self { radius: None, .. }) = &**recipe { Some(track) } else { None }
    }

    pub(super) fn build(&self) -> ModelData {
        ModelData { parts: vec![self.radius.map_or_else(|| self.line(), |radius| self.tube(*radius))] }
    }

    pub(super) fn rough_triangle_count(&self) -> usize {
        const RINGS_PER_POINT: usize = 16;
        if self.radius.is_some() { 2 * SIDES as usize * RINGS_PER_POINT * self.path.points().len() } else { 0 }
    }

    fn line(&self) -> Part {
        let positions: Vec<_> = self.path.positions().collect();
        let indices = (1..positions.len() as u32).flat_map(|end| [end - 1, end]).collect();
        // Undoes the tone curve of the mesh shader, so that the colour is that of an unlit line.
        let emissive = self.color.map(|share| (1.0 - share.powf(1.1)).max(1e-3).ln() / -1.6);
        let material = Material { emissive, specular: Vec3::ZERO, ..Material::plain(Vec3::ZERO, 1.0) };
        Part { positions, indices, material, primitive: Primitive::Lines, ..Part::default() }
    }

    /// A light stripe runs along the frames' Y axes.
    fn tube(&self, radius: f32) -> Part {
        let rings = self.rings();
        let corner = |frame: &Mat4, side: u32, reach: f32| {
            let turn = around(side, SIDES);
            let normal = frame.transform_vector3(Vec3::new(turn.y, turn.x, 0.0));
            Corner { position: frame.w_axis.truncate() + reach * normal, normal, uv: Vec2::ZERO }
        };
        let mut surface = Surface::new(1.0);
        surface.add_grid(SIDES, rings.len() as u32 - 1, |side, ring| corner(&rings[ring as usize], side, radius));
        let wall_corners = surface.part.positions.len() as u32;
        let ends = [(rings[0], [0.0, radius], 1.0), (rings[rings.len() - 1], [radius, 0.0], -1.0)];
        if !self.path.is_closed() {
            for (frame, reaches, outwards) in ends {
                let normal = outwards * frame.z_axis.truncate();
                surface
                    .add_grid(SIDES, 1, |side, row| Corner { normal, ..corner(&frame, side, reaches[row as usize]) });
            }
        }
        let is_on_stripe = |index: u32| index < wall_corners && (index % (SIDES + 1)).is_multiple_of(SIDES);
        let color = |index| self.color.extend(1.0).lerp(Vec4::ONE, if is_on_stripe(index) { 0.8 } else { 0.0 });
        let colors = (0..surface.part.positions.len() as u32).map(color).collect();
        let material = Material { ambient: Vec3::splat(0.15), ..Material::plain(Vec3::ONE, 40.0) };
        Part { colors, uvs: Vec::new(), material, ..surface.part }
    }

    /// At least the first and the last frame.
    fn rings(&self) -> Vec<Mat4> {
        let mut frames = self.path.frames();
        let mut kept = Mat4::ZERO;
        let mut skipped = 0;
        let mut left = frames.len();
        frames.retain(|frame| {
            left -= 1;
            let is_needed = left == 0 || skipped == MOST_SKIPPED || frame.z_axis.dot(kept.z_axis) < LEAST_COSINE;
            (kept, skipped) = if is_needed { (*frame, 0) } else { (kept, skipped + 1) };
            is_needed
        });
        frames
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::math::spline::Basis;

    #[test]
    fn a_tube_faces_outwards_and_keeps_its_radius() {
        let path = Arc::new(Path::new(&[Vec3::ZERO, 4.0 * Vec3::X], Basis::BSpline, false));
        let tube = Track { path, radius: Some(Exact(0.5)), color: Exact(Vec3::X) }.tube(0.5);
        for triangle in tube.indices.as_chunks::<3>().0 {
            let [a, b, c] = triangle.map(|index| tube.positions[index as usize]);
            assert!((b - a).cross(c - a).normalize().dot(tube.normals[triangle[0] as usize]) > 0.9);
            assert!((a.with_x(0.0).length() - 0.5).abs() < 1e-5 || a.with_x(0.0) == Vec3::ZERO);
        }
        assert_eq!(tube.indices.len() as u32, 3 * SIDES * (2 * 8 + 2));
    }
}
