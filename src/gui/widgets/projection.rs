//! Takes homogeneous points and the lines between them to a picture. They stay homogeneous until they are clipped, so
//! that projective matrices and points at infinity need no special care.

use glam::{DMat4, DVec2, DVec4, Vec2, Vec4};
use manipulator::View;

#[derive(Clone, Copy)]
pub struct Projection {
    pub clip_from_world: DMat4,
    /// Of the picture, from whose top left corner places are counted.
    pub size: Vec2,
}

impl Projection {
    pub fn of(view: &View) -> Self {
        Self {
            clip_from_world: view.clip_from_view.as_dmat4() * view.view_from_world.as_dmat4(),
            size: view.picture_size,
        }
    }

    /// `None` unless the point is in sight.
    pub fn place(&self, point: Vec4) -> Option<Vec2> {
        self.visible_part(point, point).map(|[place, _]| place)
    }

    /// Also for a point beside the picture; `None` behind the eye and at infinity.
    pub fn unclipped_place(&self, point: Vec4) -> Option<Vec2> {
        let clip = self.clip_from_world * point.as_dvec4();
        let place = self.divided(clip);
        (point.w > 0.0 && clip.w > 0.0 && place.abs().max_element() < 1e5).then_some(place)
    }

    /// Clips a line to the view's sides, and to the points with w ≥ 0. Depth does not matter over the picture.
    pub fn visible_part(&self, from: Vec4, to: Vec4) -> Option<[Vec2; 2]> {
        let [start, end] = [from, to].map(|point| self.clip_from_world * point.as_dvec4());
        let sides = [DVec4::X, DVec4::NEG_X, DVec4::Y, DVec4::NEG_Y].map(|side| side + DVec4::W * 1.05);
        let margins =
            sides.map(|side| (side.dot(start), side.dot(end))).into_iter().chain([(from.w.into(), to.w.into())]);
        let (mut first, mut last) = (0.0_f64, 1.0_f64);
        for (at_start, at_end) in margins {
            match (at_start < 0.0, at_end < 0.0) {
                (true, true) => return None,
                (true, false) => first = first.max(at_start / (at_start - at_end)),
                (false, true) => last = last.min(at_start / (at_start - at_end)),
                (false, false) => {}
            }
        }
        let places = [first, last].map(|share| self.divided(start.lerp(end, share)));
        (first <= last && places.iter().all(|place| place.is_finite())).then_some(places)
    }

    fn divided(&self, clip: DVec4) -> Vec2 {
        (DVec2::new(clip.x, -clip.y) / clip.w + 1.0).as_vec2() / 2.0 * self.size
    }
}
