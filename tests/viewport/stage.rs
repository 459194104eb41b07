//! A small scene to draw in, and ways to look at its pixels.

use std::sync::Arc;

use glam::{IVec3, Mat4, UVec2, Vec2, Vec3, Vec4, camera::rh};
use i3t::core::{document::Document, lua::Scripting};
use i3t::viewport::scene::scene_list;
use i3t::viewport::{
    DrawList, ModelInstance, Picture, RenderSettings, Renderer, View, Visibility,
    models::{Library, LibraryOptions, ModelKey, data::Material, rectangle},
};
use image::RgbaImage;

use crate::common;

pub const SIZE: u32 = 128;
pub const BACKGROUND: IVec3 = IVec3::splat(35);

/// Starts out looking down −Z from z = 5 with a right angle of view, showing only models and outlines.
pub struct Stage {
    pub renderer: Renderer,
    pub picture: Picture,
    pub view: View,
    pub settings: RenderSettings,
}

/// Fails if the test leaves warnings behind.
pub fn on_stage(test: impl FnOnce(&mut Stage)) {
    on_stage_with(LibraryOptions::default(), test);
}

pub fn on_stage_with(options: LibraryOptions, test: impl FnOnce(&mut Stage)) {
    common::with_context(|context| {
        let library = Library::new(&context.gl, LibraryOptions { importer: common::importer(), ..options });
        let mut stage = Stage {
            renderer: Renderer::new(&context.gl, library),
            picture: Picture::new(&context.gl),
            view: view_from(5.0 * Vec3::Z),
            settings: RenderSettings {
                show: Visibility { outlines: true, ..Visibility::MODELS_ONLY },
                ..Default::default()
            },
        };
        test(&mut stage);
        assert_eq!(stage.renderer.take_warnings(), [""; 0]);
    });
}

/// Looks at the origin.
pub fn view_from(eye: Vec3) -> View {
    let distance = eye.length();
    let projection = rh::proj::opengl::perspective(90f32.to_radians(), 1.0, distance / 50.0, distance * 20.0);
    View {
        focus_distance: distance,
        ..View::new(rh::view::look_at_mat4(eye, Vec3::ZERO, Vec3::Y), projection, UVec2::splat(SIZE))
    }
}

impl Stage {
    /// Whether the picture was redrawn.
    pub fn update(&mut self, list: &Arc<DrawList>) -> bool {
        self.renderer.draw(&mut self.picture, list, &self.view, &self.settings)
    }

    pub fn draw_list(&mut self, list: DrawList) -> RgbaImage {
        self.update(&Arc::new(list));
        self.picture.read()
    }

    pub fn draw(&mut self, models: impl Into<Vec<ModelInstance>>) -> RgbaImage {
        self.draw_list(DrawList { models: models.into(), ..DrawList::default() })
    }

    /// Draws the scene that a script builds. Its `placed(node, matrix, settings)` wires a matrix to a node.
    pub fn draw_script(&mut self, document: &mut Document, script: &str) -> RgbaImage {
        let script = format!("{}\n{script}", include_str!("placed.lua"));
        Scripting::default().run_script(document, &script, "test").unwrap();
        self.draw_list(scene_list(document))
    }

    /// Where a world point lands, in pixels from the top left.
    pub fn pixel_of(&self, point: Vec3) -> Vec2 {
        let ndc = (self.view.clip_from_view * self.view.view_from_world).project_point3(point);
        Vec2::new(1.0 + ndc.x, 1.0 - ndc.y) / 2.0 * self.view.size.as_vec2()
    }

    pub fn color_at(&self, image: &RgbaImage, point: Vec3) -> IVec3 {
        let pixel = self.pixel_of(point).as_uvec2();
        rgb(image, pixel.x, pixel.y)
    }

    /// The square ±1 facing +Z, with the image's top at +Y.
    pub fn add_square(&mut self, name: &str, material: Material, colors: &[Vec4]) -> ModelKey {
        let mut square = rectangle(Vec2::ONE, material);
        square.parts[0].colors = colors.into();
        let key = ModelKey::builtin(name);
        self.renderer.library.insert(&key.source, square);
        key
    }
}

/// A white material without highlights.
pub fn matte() -> Material {
    Material { specular: Vec3::ZERO, ..Material::plain(Vec3::ONE, 20.0) }
}

pub fn placed(alias: &str, id: u32, position: Vec3, scale: f32) -> ModelInstance {
    ModelInstance::new(
        id,
        ModelKey::builtin(alias),
        Mat4::from_translation(position) * Mat4::from_scale(Vec3::splat(scale)),
    )
}

pub fn rgb(image: &RgbaImage, x: u32, y: u32) -> IVec3 {
    let [red, green, blue, _] = image.get_pixel(x, y).0.map(i32::from);
    IVec3::new(red, green, blue)
}

pub fn count_pixels(image: &RgbaImage, is_counted: impl Fn(IVec3) -> bool) -> usize {
    image.enumerate_pixels().filter(|&(x, y, _)| is_counted(rgb(image, x, y))).count()
}

/// How many pixels differ by more than `tolerance` in some channel.
pub fn differing_pixels(a: &RgbaImage, b: &RgbaImage, tolerance: u8) -> usize {
    assert_eq!(a.dimensions(), b.dimensions());
    a.pixels().zip(b.pixels()).filter(|(a, b)| a.0.iter().zip(b.0).any(|(a, b)| a.abs_diff(b) > tolerance)).count()
}

pub fn is_near(a: IVec3, b: IVec3, tolerance: i32) -> bool {
    (a - b).abs().max_element() <= tolerance
}
