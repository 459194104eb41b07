//! The lights of a frame: those of its draw list, or else the view's own.

use glam::{Mat3, Vec3};

use super::{frame::Frame, objects::Style, shaders::Features};
use crate::viewport::{Lighting, Shading, gl::Program, light::LightUniforms};

const KEY_LIGHT_COLOR: Vec3 = Vec3::new(0.93, 0.98, 1.0);
const FILL_LIGHT_COLOR: Vec3 = Vec3::new(0.804, 0.945, 1.0);

impl Frame<'_> {
    pub(super) fn light_features(&self, style: &Style) -> Features {
        if !style.surface().is_lit {
            return Features::NO_LIGHTING;
        }
        Features::PHONG.when(self.settings.shading == Shading::Phong)
            | Features::SCENE_LIGHTS.when(self.scene_lights(style).is_some())
    }

    pub(super) fn set_light_uniforms(&self, program: &Program, style: &Style) {
        program.set("perspective", f32::from(!self.camera.is_parallel()));
        match self.scene_lights(style) {
            Some(lights) => self.set_scene_lights(program, lights),
            None => self.set_view_lights(program),
        }
    }

    fn scene_lights(&self, style: &Style) -> Option<&LightUniforms> {
        if style.is_guide { None } else { self.lights.as_ref() }
    }

    /// The shader takes each point back to the world. A mirror's reflection is part of the view, so that undoes it too.
    fn set_scene_lights(&self, program: &Program, lights: &LightUniforms) {
        let lit_from_world = Mat3::from_mat4(self.camera.lit_from_world.unwrap_or(self.camera.view_from_world));
        program.set("world_from_view", self.camera.view_from_world.as_dmat4().inverse().as_mat4());
        program.set("normal_to_world", lit_from_world.transpose());
        program.set("direction_to_world", lit_from_world.inverse());
        program.set("light_count", lights.light_count);
        program.set("light_positions", &lights.light_positions[..]);
        program.set("light_colors", &lights.light_colors[..]);
        program.set("light_cones", &lights.light_cones[..]);
        program.set("ambient_light", lights.ambient_light);
    }

    fn set_view_lights(&self, program: &Program) {
        let in_view = |direction: Vec3| Mat3::from_mat4(self.local_camera.view_from_world) * direction;
        let world_key = in_view(Vec3::new(0.73, 0.64, 0.21));
        let (to_key, key_intensity, fill_intensity) = match self.settings.lighting {
            Lighting::FollowsCamera => (Vec3::new(0.3, 0.4, 1.0), 1.0, 0.0),
            Lighting::Screen => (Vec3::new(0.8, 1.1, 1.0), 1.0, 0.0),
            Lighting::World => (world_key, 1.0, 0.08),
            Lighting::Preview => (world_key, 0.8, 0.08),
        };
        let turn = self.mirrored.map_or(Mat3::IDENTITY, |mirrored| mirrored.light_turn);
        program.set("to_key_light", turn * to_key.normalize_or(Vec3::Z));
        program.set("key_light_color", KEY_LIGHT_COLOR * key_intensity);
        program.set("to_fill_light", turn * in_view(Vec3::new(-0.76, -0.58, -0.19)).normalize_or(Vec3::Z));
        program.set("fill_light_color", FILL_LIGHT_COLOR * fill_intensity);
    }
}
