//! Tries the graphics driver: draws a known picture through each pass, compares it with what it should be, and times a
//! frame. The report is in English, since it is meant for a bug report.

mod trials;

use std::sync::Arc;
use std::time::Instant;

use glam::{IVec3, Mat4, UVec2, Vec2, Vec3, camera::rh};
use image::RgbaImage;

use self::trials::{Expected, Trial};
use super::context::ContextError;
use super::gl::Gl;
use super::models::{Library, LibraryOptions, ModelKey};
use super::{DrawList, ModelInstance, Picture, RenderSettings, Renderer, View};
use crate::core::file::fault_log;

const TRIAL_SIZE: u32 = 80;
const TIMED_SIZE: UVec2 = UVec2::new(1280, 720);
const TIMED_FRAMES: usize = 5;

pub struct Report {
    pub text: String,
    /// Every picture was as it should be.
    pub is_healthy: bool,
}

impl Report {
    pub fn without_opengl(error: &ContextError) -> Self {
        Self::of(vec![row("OpenGL", &format!("FAILED: {error}"))], false)
    }

    fn of(rows: Vec<String>, is_healthy: bool) -> Self {
        let mut text = row("i3t", env!("CARGO_PKG_VERSION"));
        text += &row("System", &format!("{} {}", std::env::consts::OS, std::env::consts::ARCH));
        text += &rows.concat();
        if let Some(log) = fault_log::path() {
            let remark = if log.is_file() { "please attach it" } else { "no fault so far" };
            text += &row("Log", &format!("{} ({remark})", log.display()));
        }
        Self { text, is_healthy }
    }
}

fn row(name: &str, value: &str) -> String {
    format!("{name:<22}{value}\n")
}

/// It uses a renderer of its own, and so leaves the open scene's pictures and models alone.
pub fn examine(gl: &Gl) -> Report {
    let mut rows = Vec::new();
    for (name, value) in ["Vendor", "Renderer", "OpenGL", "GLSL"].into_iter().zip(gl.driver()) {
        rows.push(row(name, &value));
    }
    rows.push(row("Limits", &format!("textures of {} pixels, MSAA {}×", gl.max_texture_size(), gl.max_samples())));
    if let Some(earlier) = gl.take_error() {
        fault_log::record(&earlier);
    }

    let mut renderer = Renderer::new(gl, Library::new(gl, LibraryOptions::default()));
    let mut picture = Picture::new(gl);
    let mut is_healthy = true;
    for trial in trials::all(&mut renderer.library) {
        let name = trial.name;
        let mut faults = run(trial, &mut renderer, &mut picture);
        if let Some(error) = gl.take_error() {
            fault_log::record(&format!("{name}: {error}"));
            faults.push(error);
        }
        is_healthy &= faults.is_empty();
        let outcome = if faults.is_empty() { "ok".to_owned() } else { format!("FAILED: {}", faults.join("; ")) };
        rows.push(row(name, &outcome));
        rows.extend(renderer.take_warnings().iter().map(|warning| row("", warning)));
    }
    let milliseconds = time_a_frame(&mut renderer, &mut picture);
    rows.push(row("Frame", &format!("{milliseconds:.1} ms for 25 ducks at {}×{}", TIMED_SIZE.x, TIMED_SIZE.y)));
    Report::of(rows, is_healthy)
}

/// Looks at the origin with a right angle of view.
fn view_from(eye: Vec3, size: UVec2) -> View {
    let projection = rh::proj::opengl::perspective(90f32.to_radians(), size.x as f32 / size.y as f32, 0.5, 50.0);
    View {
        focus_distance: eye.length(),
        ..View::new(rh::view::look_at_mat4(eye, Vec3::ZERO, Vec3::Y), projection, size)
    }
}

/// Says what is not as it should be.
fn run(trial: Trial, renderer: &mut Renderer, picture: &mut Picture) -> Vec<String> {
    let view = view_from(trial.eye, UVec2::splat(TRIAL_SIZE));
    renderer.draw(picture, &Arc::new(trial.list), &view, &trial.settings);
    let image = picture.read();
    let mut faults = Vec::new();
    for (point, expected) in trial.probes {
        let ndc = (view.clip_from_view * view.view_from_world).project_point3(point);
        let pixel = Vec2::new(1.0 + ndc.x, 1.0 - ndc.y) / 2.0 * TRIAL_SIZE as f32;
        match expected {
            Expected::Color(color, tolerance) => {
                let found = color_at(&image, pixel);
                if (found - color).abs().max_element() > tolerance {
                    faults.push(format!("the colour at {point} is {found} instead of {color}"));
                }
            }
            Expected::Picked(id) => {
                let hit = renderer.pick(picture, pixel);
                if !hit.is_some_and(|hit| hit.id == id && hit.position.distance(point) < 0.2) {
                    faults.push(format!("a click at {point} finds {hit:?}"));
                }
            }
        }
    }
    faults
}

fn color_at(image: &RgbaImage, pixel: Vec2) -> IVec3 {
    let [red, green, blue, _] = image.get_pixel(pixel.x as u32, pixel.y as u32).0.map(i32::from);
    IVec3::new(red, green, blue)
}

/// The median, in milliseconds, at the default quality. A first frame, which compiles shaders, is not counted.
fn time_a_frame(renderer: &mut Renderer, picture: &mut Picture) -> f32 {
    let mut list = DrawList::default();
    for index in 0..25 {
        let place = 2.5 * Vec3::new((index % 5) as f32 - 2.0, 0.0, (index / 5) as f32 - 2.0);
        list.models.push(ModelInstance::new(index, ModelKey::builtin("Duck"), Mat4::from_translation(place)));
    }
    let (list, settings) = (Arc::new(list), RenderSettings::default());
    let mut times = Vec::new();
    for frame in 0..=TIMED_FRAMES {
        let started = Instant::now();
        renderer.draw(picture, &list, &view_from(Vec3::new(0.1 * frame as f32, 5.0, 8.0), TIMED_SIZE), &settings);
        renderer.gl().finish();
        times.push(started.elapsed().as_secs_f32() * 1000.0);
    }
    times.remove(0);
    times.sort_by(f32::total_cmp);
    times[TIMED_FRAMES / 2]
}
