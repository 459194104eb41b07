//! The camera and size of one picture.

use glam::{Mat4, UVec2, Vec2, Vec3};

use super::gl::Rect;

/// The rectangle of a Screen that NDC is mapped to, in the picture's pixels. It may reach outside the picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// From the bottom left, or with [`View::vulkan`] from the top left.
    pub origin: Vec2,
    pub size: Vec2,
}

/// The space in which the view's camera moves, where that is not the world. [`View::view_from_world`] then includes
/// the way into this space, and may be projective.
#[derive(Clone, Copy, Debug)]
pub struct LocalSpace {
    pub view_from_local: Mat4,
    /// Of the grid in this space's XZ plane.
    pub grid_opacity: f32,
    /// Turns the normals of the world's models in place of [`View::view_from_world`], which may crush them.
    pub lit_from_world: Option<Mat4>,
}

#[derive(Clone, Copy, Debug)]
pub struct View {
    pub view_from_world: Mat4,
    pub clip_from_view: Mat4,
    /// In real pixels.
    pub size: UVec2,
    /// The projection has Vulkan's conventions: Y down, depth from 0 to 1.
    pub vulkan: bool,
    /// `None` fills the picture.
    pub viewport: Option<Viewport>,
    /// How far away the things of interest are, such as the orbit's radius. It sets the grid's spacing and reach.
    pub focus_distance: f32,
    /// Multiplies the widths of lines and outlines, for dense displays.
    pub pixel_scale: f32,
    pub local: Option<LocalSpace>,
    /// The distances across which adaptive transparency falls off; `None` measures the objects in view.
    pub transparent_depths: Option<Vec2>,
}

impl View {
    pub fn new(view_from_world: Mat4, clip_from_view: Mat4, size: UVec2) -> Self {
        Self {
            view_from_world,
            clip_from_view,
            size,
            vulkan: false,
            viewport: None,
            focus_distance: 12.0,
            pixel_scale: 1.0,
            local: None,
            transparent_depths: None,
        }
    }

    /// The projection with the Vulkan conventions and the viewport folded in, so that OpenGL's NDC spans the picture.
    pub(crate) fn picture_from_view(&self) -> Mat4 {
        let mut projection = self.clip_from_view;
        if let Some(viewport) = self.viewport {
            let scale = viewport.size;
            let center = 2.0 * viewport.origin + viewport.size;
            let size = self.size.as_vec2();
            projection = scale_and_shift((scale / size).extend(1.0), (center / size - 1.0).extend(0.0)) * projection;
        }
        if self.vulkan { scale_and_shift(Vec3::new(1.0, -1.0, 2.0), Vec3::NEG_Z) * projection } else { projection }
    }

    /// The pixels that the scene may touch.
    pub(super) fn drawn_rect(&self) -> Rect {
        let whole = Rect::of_size(self.size);
        let Some(Viewport { mut origin, size }) = self.viewport else { return whole };
        if self.vulkan {
            origin.y = self.size.y as f32 - origin.y - size.y;
        }
        whole.intersection(Rect { min: origin.round().as_ivec2(), max: (origin + size).round().as_ivec2() })
    }
}

/// Compares bits, so that a camera holding NaN is equal to itself and its picture is not redrawn for ever.
impl PartialEq for View {
    fn eq(&self, other: &Self) -> bool {
        let bits = |view: &Self| {
            let Self {
                view_from_world,
                clip_from_view,
                size,
                vulkan,
                viewport,
                focus_distance,
                pixel_scale,
                local,
                transparent_depths,
            } = *view;
            (
                [view_from_world, clip_from_view].map(|matrix| matrix.to_cols_array().map(f32::to_bits)),
                viewport.map(|Viewport { origin, size }| [origin.x, origin.y, size.x, size.y].map(f32::to_bits)),
                [focus_distance, pixel_scale].map(f32::to_bits),
                local.map(|LocalSpace { view_from_local, grid_opacity, lit_from_world }| {
                    let matrices = [Some(view_from_local), lit_from_world];
                    (matrices.map(|matrix| Some(matrix?.to_cols_array().map(f32::to_bits))), grid_opacity.to_bits())
                }),
                (size, vulkan, transparent_depths),
            )
        };
        bits(self) == bits(other)
    }
}

pub(super) fn scale_and_shift(scale: Vec3, shift: Vec3) -> Mat4 {
    Mat4::from_translation(shift) * Mat4::from_scale(scale)
}
