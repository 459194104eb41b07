//! The camera as the passes use it, and the pixels and depths that a bounding box covers through it.

use glam::{Mat4, Vec2, Vec3, Vec4, Vec4Swizzles};

use crate::viewport::{View, gl::Rect, view::scale_and_shift};

/// Points and lines of a mesh reach this far beyond its box, in pixels.
const AREA_MARGIN: i32 = 2;

#[derive(Clone, Copy)]
pub struct Camera {
    pub view_from_world: Mat4,
    /// The matrix that turns normals for lighting, if that is not `view_from_world`.
    pub lit_from_world: Option<Mat4>,
    /// To OpenGL's clip space across the whole target.
    pub clip_from_view: Mat4,
    pub size: Vec2,
    /// The pixels that may be touched.
    pub area: Rect,
    pub is_singular: bool,
    /// In the world, if the camera looks into a mirror; positive in front of it.
    pub mirror_plane: Option<Vec4>,
}

impl Camera {
    pub fn new(view: &View) -> Self {
        let clip_from_view = view.picture_from_view();
        let is_singular = !clip_from_view.as_dmat4().determinant().is_normal();
        Self {
            view_from_world: view.view_from_world,
            lit_from_world: view.local.and_then(|local| local.lit_from_world),
            clip_from_view,
            size: view.size.as_vec2(),
            area: view.drawn_rect(),
            is_singular,
            mirror_plane: None,
        }
    }

    /// The same camera, with the view's local space as its world.
    pub fn local(self, view: &View) -> Self {
        let view_from_world = view.local.map_or(self.view_from_world, |local| local.view_from_local);
        Self { view_from_world, lit_from_world: None, ..self }
    }

    /// World planes in view space; `None` if the way there is singular.
    pub fn planes_in_view<const N: usize>(&self, planes: [Vec4; N]) -> Option<[Vec4; N]> {
        let matrix = self.view_from_world.as_dmat4().inverse().transpose();
        let planes = planes.map(|plane| (matrix * plane.as_dvec4()).normalize().as_vec4());
        planes.iter().all(|plane| plane.is_finite()).then_some(planes)
    }

    /// The camera that shows just this part of the picture.
    pub fn cropped(self, area: Rect) -> Self {
        let size = area.size().as_vec2();
        let shift = (self.size - (area.min + area.max).as_vec2()) / size;
        let crop = scale_and_shift((self.size / size).extend(1.0), shift.extend(0.0));
        Self { clip_from_view: crop * self.clip_from_view, size, area: Rect::of_size(area.size()), ..self }
    }

    pub fn is_parallel(&self) -> bool {
        self.clip_from_view.row(3).xyz() == Vec3::ZERO
    }

    /// The pixels that the hull of these clip-space points may touch, and its unclipped size.
    /// `None` if it is out of sight or not finite.
    pub fn footprint(&self, points: &[Vec4]) -> Option<(Rect, Vec2)> {
        let outside =
            |point: &Vec4| point.xyz().cmpgt(point.www()).bitmask() | point.xyz().cmplt(-point.www()).bitmask() << 3;
        if !points.iter().all(|point| point.is_finite())
            || points.iter().map(outside).fold(!0, |all, one| all & one) != 0
        {
            return None;
        }
        if points.iter().any(|point| point.w <= 0.0) {
            return Some((self.area, Vec2::INFINITY));
        }
        let pixels = points.iter().map(|point| (point.xy() / point.w + 1.0) * self.size / 2.0);
        let (min, max) = pixels.fold((Vec2::MAX, Vec2::MIN), |(min, max), pixel| (min.min(pixel), max.max(pixel)));
        let [low, high] =
            [min.floor(), max.floor() + 1.0].map(|corner| corner.clamp(Vec2::NEG_ONE, self.size + 1.0).as_ivec2());
        let area = Rect { min: low - AREA_MARGIN, max: high + AREA_MARGIN }.intersection(self.area);
        (!area.is_empty()).then_some((area, max - min))
    }
}
