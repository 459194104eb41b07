//! What there is to draw, as plain data. Any matrix may be singular or hold NaN.

use std::collections::BTreeSet;
use std::sync::Arc;

use glam::{Mat4, Vec3, Vec4};

use super::{
    Effects, Light, MAX_LIGHTS, Surface,
    gl::Filter,
    models::{ModelKey, data::Glass},
};
use crate::core::text::message::{Message, phrase};

/// Names an object in picking and framing. Several objects may share one.
pub type PickId = u32;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct DrawList {
    pub models: Vec<ModelInstance>,
    pub cameras: Vec<CameraInstance>,
    pub lines: Vec<Line>,
    /// Without any, the view's own light shines.
    pub lights: Vec<Light>,
    /// Models and their axes keep only the world points `p` with `plane.dot(p) >= 0` for all six.
    pub clip_planes: Option<[Vec4; 6]>,
    /// Placed in the view's [`LocalSpace`](super::LocalSpace) instead of the world, and never cut.
    pub local_models: Vec<ModelInstance>,
    pub local_lines: Vec<Line>,
    /// The models that have a simpler mesh than their own, because the scene asks for too much.
    pub simplified: BTreeSet<PickId>,
    /// Says what was simplified or left out for that reason, each thing once.
    pub warnings: Vec<Message>,
}

impl DrawList {
    /// One more than the shaders take is left out, with a warning.
    pub(crate) fn add_light(&mut self, light: Light) {
        if self.lights.len() < MAX_LIGHTS {
            self.lights.push(light);
        } else {
            self.warn(phrase("Only the first eight lights shine; the rest are left out").into());
        }
    }

    /// Adds a plane to those that cut the models. One more than six is left out, with a warning.
    pub(crate) fn add_clip_plane(&mut self, plane: Vec4) {
        // Every point passes the plane (0, 0, 0, 1), so that marks a free place.
        let planes = self.clip_planes.get_or_insert([Vec4::W; 6]);
        if let Some(free) = planes.iter_mut().find(|plane| **plane == Vec4::W) {
            *free = plane;
        } else {
            self.warn(phrase("Only the first six clip planes cut; the rest are left out").into());
        }
    }

    fn warn(&mut self, warning: Message) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }
}

/// Why an object is outlined; the colours are in [`ViewColors`](super::ViewColors).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outline {
    Selection,
    Influence,
    Hover,
    Tracked,
    /// The ghost of a task. Its outline is whole even inside other objects.
    Goal,
}

/// How a mesh is drawn. Picking and outlines treat it as solid in every case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Drawing {
    #[default]
    Shaded,
    Wireframe,
    /// Shaded, with a line along each vertex's normal.
    Normals,
    /// Likewise, but with the mistake of turning the normals by the model matrix, in the lines and in the shading.
    PlainNormals,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ModelInstance {
    pub id: PickId,
    pub model: ModelKey,
    pub world_from_model: Mat4,
    pub tint: Vec3,
    /// 0 leaves the model's own colours.
    pub tint_strength: f32,
    /// Multiplies the tint.
    pub brightness: f32,
    /// Drawn just behind any other surface that lies in the same place, so that the two do not flicker.
    pub is_ghost: bool,
    pub opaque: bool,
    /// Counts only when not `opaque`.
    pub opacity: f32,
    /// Counts only when not `opaque`.
    pub cull_back_faces: bool,
    pub drawing: Drawing,
    /// For all of the model's textures.
    pub filter: Filter,
    pub effects: Option<Arc<Effects>>,
    /// `None` is [`Surface::OWN`].
    pub surface: Option<Arc<Surface>>,
    /// It only shows where something is, as a light's bulb does. Screens leave it out, and the list's lights and clip
    /// planes do not reach it.
    pub is_guide: bool,
    pub visible: bool,
    /// Axes stay when the model is hidden.
    pub show_axes: bool,
    pub outline: Option<Outline>,
}

impl ModelInstance {
    /// The factor on the model's own colours.
    pub fn color(&self) -> Vec3 {
        super::tint_factor(self.tint, self.tint_strength) * self.brightness
    }

    pub(crate) fn surface(&self) -> &Surface {
        self.surface.as_deref().unwrap_or(&Surface::OWN)
    }

    /// `None` if it is opaque.
    pub fn glass(&self) -> Option<Glass> {
        let glass = Glass { opacity: self.opacity.clamp(0.0, 1.0), cull_back_faces: self.cull_back_faces };
        (!self.opaque && !self.opacity.is_nan()).then_some(glass)
    }

    /// Opaque, untinted and without axes.
    pub fn new(id: PickId, model: ModelKey, world_from_model: Mat4) -> Self {
        Self {
            id,
            model,
            world_from_model,
            tint: Vec3::ONE,
            tint_strength: 0.5,
            brightness: 1.0,
            is_ghost: false,
            opaque: true,
            opacity: 1.0,
            cull_back_faces: false,
            drawing: Drawing::Shaded,
            filter: Filter::Trilinear,
            effects: None,
            surface: None,
            is_guide: false,
            visible: true,
            show_axes: false,
            outline: None,
        }
    }
}

/// A camera as an object in the scene.
#[derive(Clone, Debug, PartialEq)]
pub struct CameraInstance {
    pub id: PickId,
    pub view_from_world: Mat4,
    pub clip_from_view: Mat4,
    /// Depth runs from 0, not from −1.
    pub vulkan: bool,
    pub show_body: bool,
    pub show_axes: bool,
    /// Off hides the fill too.
    pub show_frustum: bool,
    pub fill_frustum: bool,
    pub show_eye_lines: bool,
    /// Colours one side of the frustum in slices of equal depth in NDC.
    pub depth_bands: bool,
    pub frustum_color: Vec3,
    pub fill_color: Vec4,
    pub outline: Option<Outline>,
}

impl CameraInstance {
    /// With every part shown in the usual colours.
    pub fn new(id: PickId, view_from_world: Mat4, clip_from_view: Mat4) -> Self {
        Self {
            id,
            view_from_world,
            clip_from_view,
            vulkan: false,
            show_body: true,
            show_axes: true,
            show_frustum: true,
            fill_frustum: true,
            show_eye_lines: true,
            depth_bands: false,
            frustum_color: Vec3::X,
            fill_color: Vec4::new(0.35, 0.27, 0.06, 0.22),
            outline: None,
        }
    }

    /// Where the body stands; not finite if the view matrix is singular.
    pub(crate) fn world_from_body(&self) -> Mat4 {
        self.view_from_world.as_dmat4().inverse().as_mat4()
    }

    /// Homogeneous world positions; bits 0, 1 and 2 of the index mean right, top and far. A corner at infinity
    /// has w = 0, any other w = 1. `None` if the matrices are singular.
    pub(crate) fn frustum_corners(&self) -> Option<[Vec4; 8]> {
        self.slice_corners([0.0, 1.0])
    }

    /// As [`Self::frustum_corners`], between two shares of the way from near to far in NDC.
    pub(super) fn slice_corners(&self, shares: [f64; 2]) -> Option<[Vec4; 8]> {
        let world_from_clip = (self.clip_from_view.as_dmat4() * self.view_from_world.as_dmat4()).inverse();
        let near = if self.vulkan { 0.0 } else { -1.0 };
        let corners: [Vec4; 8] = std::array::from_fn(|index| {
            let side = |bit: usize| if index & bit == 0 { -1.0 } else { 1.0 };
            let depth = near + (1.0 - near) * shares[index / 4];
            let corner = world_from_clip * glam::DVec4::new(side(1), side(2), depth, 1.0);
            let is_endless = corner.w.abs() < 1e-9 * corner.truncate().length();
            if is_endless { corner.with_w(0.0) } else { corner / corner.w }.as_vec4()
        });
        corners.iter().all(|corner| corner.is_finite()).then_some(corners)
    }
}

/// An unlit, depth-tested line in world space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    pub from: Vec3,
    pub to: Vec3,
    pub color: Vec4,
    /// In pixels, before [`View::pixel_scale`](super::View::pixel_scale).
    pub width: f32,
}
