//! The turning pictures in Model nodes.

use std::sync::Arc;

use glam::{Mat4, UVec2, Vec3, Vec4, camera::rh};
use serde::{Deserialize, Serialize};

use super::{
    Bounds, DrawList, Lighting, ModelInstance, Picture, RenderSettings, Renderer, Shading, View, ViewColors, Visibility,
};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct PreviewSettings {
    pub fov_degrees: f32,
    /// The camera's distance, as a multiple of three half-diagonals of the model's box.
    pub radius_factor: f32,
    pub degrees_per_second: f32,
}

impl Default for PreviewSettings {
    fn default() -> Self {
        Self { fov_degrees: 30.0, radius_factor: 1.38, degrees_per_second: 28.0 }
    }
}

impl PreviewSettings {
    /// The orbit angle after turning for this long.
    pub fn azimuth_degrees(&self, seconds: f64) -> f32 {
        ((50.0 + f64::from(self.degrees_per_second) * seconds) % 360.0) as f32
    }

    /// Looks at the box from 30 degrees above.
    pub fn view(&self, bounds: Bounds, azimuth_degrees: f32, size: UVec2) -> View {
        let diagonal = bounds.size().as_dvec3().length() as f32;
        let radius = self.radius_factor.max(0.01) * 1.5 * if diagonal > 0.0 { diagonal } else { 1.0 };
        let azimuth = azimuth_degrees.to_radians();
        let elevation = 30f32.to_radians();
        let to_eye = Vec3::new(elevation.cos() * azimuth.cos(), elevation.sin(), -elevation.cos() * azimuth.sin());
        let aspect = size.x.max(1) as f32 / size.y.max(1) as f32;
        let fov = self.fov_degrees.clamp(1.0, 170.0).to_radians();
        // A tall picture keeps the angle across its width, so that the model still fits.
        let fov = 2.0 * ((fov / 2.0).tan() / aspect.min(1.0)).atan();
        let view = rh::view::look_to_mat4(bounds.center() + radius * to_eye, -to_eye, Vec3::Y);
        let projection = rh::proj::opengl::perspective(fov, aspect, radius / 50.0, 2.0 * radius + diagonal);
        View { focus_distance: radius, ..View::new(view, projection, size) }
    }
}

/// One picture for each model, look and size, however many nodes show it.
#[derive(Default)]
pub struct Previews {
    pub settings: PreviewSettings,
    entries: Vec<CachedPreview>,
}

struct CachedPreview {
    list: Arc<DrawList>,
    size: UVec2,
    picture: Picture,
    is_used: bool,
}

impl Previews {
    /// The model alone on a see-through background; empty while it loads. Redrawn only when the angle changes.
    pub fn picture(
        &mut self,
        renderer: &mut Renderer,
        instance: ModelInstance,
        azimuth_degrees: f32,
        size: UVec2,
    ) -> &Picture {
        let index = self.index_of(&instance, size).unwrap_or_else(|| {
            let list = Arc::new(DrawList { models: vec![instance], ..DrawList::default() });
            self.entries.push(CachedPreview { list, size, picture: Picture::new(renderer.gl()), is_used: true });
            self.entries.len() - 1
        });
        let entry = &mut self.entries[index];
        entry.is_used = true;

        let view = match renderer.library.bounds(&entry.list.models[0].model) {
            Some(bounds) => self.settings.view(bounds, azimuth_degrees, size),
            None => View::new(Mat4::IDENTITY, Mat4::IDENTITY, size),
        };
        let settings = RenderSettings {
            show: Visibility::MODELS_ONLY,
            lighting: Lighting::Preview,
            shading: Shading::Phong,
            colors: ViewColors { background: Vec4::ZERO, ..ViewColors::default() },
            ..RenderSettings::default()
        };
        renderer.draw(&mut entry.picture, &entry.list, &view, &settings);
        &entry.picture
    }

    /// Whether this picture has been asked for since the last [`Self::drop_unused`].
    pub(crate) fn is_in_use(&self, instance: &ModelInstance, size: UVec2) -> bool {
        self.index_of(instance, size).is_some_and(|index| self.entries[index].is_used)
    }

    fn index_of(&self, instance: &ModelInstance, size: UVec2) -> Option<usize> {
        self.entries.iter().position(|entry| entry.size == size && entry.list.models[0] == *instance)
    }

    /// Frees the pictures not asked for since the last call. Call it once a frame, after ImGui has drawn.
    pub(crate) fn drop_unused(&mut self) {
        self.entries.retain_mut(|entry| std::mem::take(&mut entry.is_used));
    }
}
