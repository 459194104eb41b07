//! The way from a parent's space to the picture.
//!
//! All geometry is built in the parent's space and goes to pixels by one homogeneous matrix. That is why uneven scale,
//! shear, mirrors and projective parents need no cases of their own.

use glam::{DMat3, DMat4, DVec2, DVec3, DVec4, Mat4, Vec2, Vec4Swizzles, dvec3};

use crate::Settings;

/// A direction counts as pointing at the viewer when it is foreshortened to less than this.
const MIN_FORESHORTENING: f64 = 0.15;
/// How much perspective may lengthen a handle on screen, and what share of the way to the eye it may cover.
const MAX_STRETCH: f64 = 1.2;
const MAX_APPROACH: f64 = 0.45;
const MIN_ARROW_PIXELS: f64 = 56.0;

/// The camera and the picture. The projection may be perspective or orthographic, with clip-space Y up and depth
/// growing away from the viewer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub view_from_world: Mat4,
    pub clip_from_view: Mat4,
    pub picture_size: Vec2,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Space {
    /// Gives pixels after the division by w.
    picture_from_parent: DMat4,
    view_from_parent: DMat4,
    /// The pixels that a unit across the view covers where w is 1.
    focal_length: f64,
    pub picture_size: DVec2,
    pub arrow_pixels: f64,
    pub ui_scale: f64,
}

/// How a line looks from one of its points: `t` along it lands `t·velocity / (1 + t·recession)` pixels away.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LineImage {
    pub velocity: DVec2,
    pub recession: f64,
}

impl Space {
    pub fn new(view: &View, world_from_parent: Mat4, settings: &Settings) -> Self {
        let picture_size = view.picture_size.as_dvec2().max(DVec2::ONE).min(DVec2::splat(1e5));
        let half = 0.5 * picture_size;
        let picture_from_view = DMat4::from_translation(half.extend(0.0))
            * DMat4::from_scale(dvec3(half.x, -half.y, 1.0))
            * view.clip_from_view.as_dmat4();
        let view_from_parent = view.view_from_world.as_dmat4() * world_from_parent.as_dmat4();
        let ui_scale = f64::from(settings.ui_scale);
        let size = f64::from(settings.size);
        // A small picture still gets handles that can be told apart, unless the user has asked for tiny ones.
        let least = MIN_ARROW_PIXELS * (size / f64::from(Settings::default().size)).min(1.0);
        Self {
            picture_from_parent: picture_from_view * view_from_parent,
            view_from_parent,
            focal_length: picture_from_view.y_axis.y.abs(),
            picture_size,
            arrow_pixels: ui_scale * (size * half.max_element()).max(least),
            ui_scale,
        }
    }

    fn project(&self, point: DVec3) -> DVec4 {
        self.picture_from_parent * point.extend(1.0)
    }

    /// `None` behind the camera and very far outside the picture.
    pub fn pixel(&self, point: DVec3) -> Option<DVec2> {
        let projected = self.project(point);
        let pixel = projected.xy() / projected.w;
        (projected.w > 0.0 && pixel.abs().cmplt(DVec2::splat(1e6)).all()).then_some(pixel)
    }

    /// Whether handles round this point could reach into the picture.
    pub fn is_in_sight(&self, point: DVec3) -> bool {
        let margin = 2.0 * self.arrow_pixels;
        self.pixel(point).is_some_and(|pixel| pixel.min(self.picture_size - pixel).min_element() > -margin)
    }

    /// Grows away from the viewer.
    pub fn depth(&self, point: DVec3) -> f64 {
        let projected = self.project(point);
        projected.z / projected.w
    }

    /// The part of a segment that lies in front of the camera and in or just outside the picture.
    pub fn segment(&self, from: DVec3, to: DVec3) -> Option<[DVec2; 2]> {
        let margin = 16.0 * self.ui_scale;
        let from = self.project(from);
        let to = self.project(to);
        let inside = |point: DVec4| {
            let low = point.xy() + margin * point.w;
            let high = (self.picture_size + margin) * point.w - point.xy();
            [low.x, low.y, high.x, high.y]
        };
        let mut start = 0.0f64;
        let mut end = 1.0f64;
        for (before, after) in inside(from).into_iter().zip(inside(to)) {
            match (before < 0.0, after < 0.0) {
                (true, true) => return None,
                (true, false) => start = start.max(before / (before - after)),
                (false, true) => end = end.min(before / (before - after)),
                (false, false) => {}
            }
        }
        let ends = [start, end].map(|share| from.lerp(to, share)).map(|point| point.xy() / point.w);
        (start < end && ends.iter().all(|pixel| pixel.abs().cmplt(DVec2::splat(1e6)).all())).then_some(ends)
    }

    pub fn line_image(&self, point: DVec3, direction: DVec3) -> LineImage {
        let start = self.project(point);
        let step = self.picture_from_parent * direction.extend(0.0);
        let recession = step.w / start.w;
        LineImage { velocity: (step.xy() - start.xy() * recession) / start.w, recession }
    }

    /// Takes `(a, b, 1)` to the homogeneous pixel of `point + a·u + b·v`, scaled so that w is 1 at `point`.
    pub fn plane_image(&self, point: DVec3, [u, v]: [DVec3; 2]) -> DMat3 {
        let [u, v] = [u, v].map(|direction| (self.picture_from_parent * direction.extend(0.0)).xyw());
        let origin = self.project(point).xyw();
        DMat3::from_cols(u, v, origin) / origin.z
    }

    /// The pixels that `vector` would cover at `point` if it lay across the view.
    pub fn unforeshortened_pixels(&self, point: DVec3, vector: DVec3) -> f64 {
        (derivative(self.view_from_parent, point) * vector).length() * self.focal_length / self.project(point).w
    }

    pub fn points_at_viewer(&self, point: DVec3, direction: DVec3) -> bool {
        let pixels = self.line_image(point, direction).velocity.length();
        pixels < MIN_FORESHORTENING * self.unforeshortened_pixels(point, direction)
    }

    /// The factor, at most 1, by which to shorten `vector` so that perspective does not make it too long on screen and
    /// its tip stays well in front of the eye.
    pub fn shrink_factor(&self, point: DVec3, vector: DVec3, pixels: f64) -> f64 {
        let LineImage { velocity, recession } = self.line_image(point, vector);
        1.0 / (velocity.length() / (MAX_STRETCH * pixels) - recession).max(-recession / MAX_APPROACH).max(1.0)
    }

    /// `direction` scaled to a handle of `length` arrows.
    pub fn arm(&self, point: DVec3, direction: DVec3, length: f64) -> DVec3 {
        let pixels = length * self.arrow_pixels;
        let arm = direction * pixels / self.unforeshortened_pixels(point, direction);
        arm * self.shrink_factor(point, arm, pixels)
    }

    /// The unit direction in which `point` would come closer and stay at its pixel.
    pub fn towards_viewer(&self, point: DVec3) -> DVec3 {
        let gradients = derivative(self.picture_from_parent, point).transpose();
        let along_sight = gradients.x_axis.cross(gradients.y_axis).normalize_or_zero();
        if along_sight.dot(gradients.z_axis) > 0.0 { -along_sight } else { along_sight }
    }

    /// Two directions that span the plane through `point` parallel to the picture.
    pub fn picture_plane(&self, point: DVec3) -> [DVec3; 2] {
        derivative(self.view_from_parent, point).row(2).normalize_or(DVec3::Z).any_orthonormal_pair().into()
    }
}

/// The Jacobian at `point` of the matrix followed by the division by w, multiplied by that w.
fn derivative(matrix: DMat4, point: DVec3) -> DMat3 {
    let image = matrix * point.extend(1.0);
    let [x, y, z] = [0, 1, 2].map(|index| matrix.col(index)).map(|step| step.xyz() - image.xyz() * step.w / image.w);
    DMat3::from_cols(x, y, z)
}

/// Whether the matrix flattens space, as far as single precision can tell. Small or large uniform scales do not.
pub(crate) fn is_singular(matrix: Mat4) -> bool {
    let norm = |vectors: [DVec3; 3]| vectors.iter().map(|vector| vector.length_squared()).sum::<f64>().sqrt();
    // A projective matrix sends a plane to infinity, but no plane holds all four of these points.
    ![DVec3::ZERO, DVec3::X, DVec3::Y, DVec3::NEG_Z].into_iter().any(|point| {
        let linear = derivative(matrix.as_dmat4(), point);
        let [x, y, z] = [linear.x_axis, linear.y_axis, linear.z_axis];
        let length = norm([x, y, z]);
        let area = norm([y.cross(z), z.cross(x), x.cross(y)]);
        // These compare the least and the middle stretch with the greatest.
        linear.determinant().abs() > 2e-7 * length * area && area > 2e-7 * length * length
    })
}
