//! The known pictures. Each is so simple that the colours at a few points follow from arithmetic.

use std::f32::consts::FRAC_PI_2;
use std::sync::Arc;

use glam::{IVec3, Mat4, Vec3, Vec4};
use image::{Rgba, RgbaImage};

use crate::viewport::gl::Filter;
use crate::viewport::models::builtin::MIRROR_PANE;
use crate::viewport::models::data::Material;
use crate::viewport::models::{Library, ModelKey, rectangle};
use crate::viewport::{
    DrawList, Effects, Light, Line, ModelInstance, Outline, PickId, RenderSettings, Surface, SurfelLook, Transparency,
    ViewColors, Visibility,
};

const RED: IVec3 = IVec3::new(255, 0, 0);
const GREEN: IVec3 = IVec3::new(0, 255, 0);
const BLACK: IVec3 = IVec3::ZERO;
/// From here a pixel spans an eighth of a unit in the plane z = 0.
const EYE: Vec3 = Vec3::new(0.0, 0.0, 5.0);
const SQUARE: &str = "(square)";
const FLAG: &str = "(flag)";

pub struct Trial {
    pub name: &'static str,
    pub list: DrawList,
    pub settings: RenderSettings,
    pub eye: Vec3,
    /// Points of the world, and what the picture must have there.
    pub probes: Vec<(Vec3, Expected)>,
}

pub enum Expected {
    /// With how far each channel may be off.
    Color(IVec3, i32),
    Picked(PickId),
}

impl Trial {
    /// Only models, on black.
    fn new(name: &'static str, models: Vec<ModelInstance>) -> Self {
        let colors = ViewColors { background: Vec4::W, ..ViewColors::default() };
        let settings = RenderSettings { show: Visibility::MODELS_ONLY, colors, ..RenderSettings::default() };
        Self { name, list: DrawList { models, ..DrawList::default() }, settings, eye: EYE, probes: Vec::new() }
    }

    /// At a point of the plane z = 0.
    fn expecting(self, x: f32, y: f32, color: IVec3) -> Self {
        self.expecting_about(Vec3::new(x, y, 0.0), color, 4)
    }

    fn expecting_about(mut self, point: Vec3, color: IVec3, tolerance: i32) -> Self {
        self.probes.push((point, Expected::Color(color, tolerance)));
        self
    }
}

/// Unlit, with this half of its side, and facing +Z.
fn square(color: IVec3, center: Vec3, reach: f32) -> ModelInstance {
    let matrix = Mat4::from_translation(center) * Mat4::from_scale(Vec3::splat(reach));
    ModelInstance {
        tint: color.as_vec3() / 255.0,
        tint_strength: 1.0,
        surface: Some(Arc::new(Surface { is_lit: false, ..Surface::OWN })),
        ..ModelInstance::new(1, ModelKey::builtin(SQUARE), matrix)
    }
}

/// Also puts the models that they need into the library.
pub fn all(library: &mut Library) -> Vec<Trial> {
    let matte = Material { specular: Vec3::ZERO, ambient: Vec3::ZERO, ..Material::plain(Vec3::ONE, 1.0) };
    let flag = RgbaImage::from_fn(2, 2, |x, y| Rgba([255 * (1 - x as u8), 255 * y as u8, 0, 255]));
    let flagged = Material { base_color_map: Some(Arc::new(flag)), ..matte.clone() };
    for (alias, material) in [(SQUARE, matte), (FLAG, flagged)] {
        library.insert(&ModelKey::builtin(alias).source, rectangle(glam::Vec2::ONE, material));
    }
    let mut trials = vec![depth(), lighting(), scene_light(), texture(), smooth_edges()];
    trials.push(transparency("Weighted transparency", Transparency::Weighted));
    trials.push(transparency("Sorted transparency", Transparency::Sorted));
    trials.extend([mirror(), surfels(), clip_plane(), lines(), grid(), outline(), picking()]);
    trials
}

fn depth() -> Trial {
    Trial::new("Depth test", vec![square(RED, Vec3::ZERO, 1.0), square(GREEN, Vec3::NEG_Z, 3.0)])
        .expecting(0.0, 0.0, RED)
        .expecting(2.0, 0.0, GREEN)
        .expecting(4.0, 0.0, BLACK)
}

/// What the tone curve of `shade.glsl` makes of this much light.
fn shown(light: Vec3) -> IVec3 {
    light.map(|share| 255.0 * (1.0 - (-1.6 * share).exp()).powf(1.0 / 1.1)).round().as_ivec3()
}

fn lit_square() -> ModelInstance {
    ModelInstance { surface: None, ..square(RED, Vec3::ZERO, 2.0) }
}

fn lighting() -> Trial {
    // The red of the light over the shoulder, times the cosine at which it falls.
    let light = 0.93 * Vec3::new(0.3, 0.4, 1.0).normalize().z;
    Trial::new("Lighting", vec![lit_square()]).expecting(0.0, 0.0, shown(light * Vec3::X))
}

fn scene_light() -> Trial {
    let mut trial = Trial::new("Light nodes", vec![lit_square()]);
    let position = Vec4::new(0.6, 0.0, 0.8, 0.0);
    trial.list.lights.push(Light { position, color: Vec3::ONE, ambient: Vec3::ZERO, range: 1.0, spot: None });
    trial.expecting(0.0, 0.0, shown(0.8 * Vec3::X))
}

fn texture() -> Trial {
    let white = square(IVec3::splat(255), Vec3::ZERO, 2.0);
    Trial::new("Texture", vec![ModelInstance { model: ModelKey::builtin(FLAG), filter: Filter::Nearest, ..white }])
        .expecting(-1.0, 1.0, RED)
        .expecting(1.0, -1.0, GREEN)
}

fn smooth_edges() -> Trial {
    // The edge runs through the middle of a pixel.
    let edge = 1.0 + 1.0 / 16.0;
    Trial::new("MSAA", vec![square(RED, Vec3::ZERO, edge)]).expecting_about(edge * Vec3::X, RED / 2, 70)
}

fn transparency(name: &'static str, method: Transparency) -> Trial {
    let glass = ModelInstance { opaque: false, opacity: 0.5, ..square(RED, Vec3::ZERO, 1.0) };
    let mut trial = Trial::new(name, vec![glass, square(GREEN, Vec3::NEG_Z, 3.0)]);
    trial.settings.transparency = method;
    trial.expecting(0.3, 0.0, (RED + GREEN) / 2)
}

fn mirror() -> Trial {
    let effects = Some(Arc::new(Effects { reflectivity: Some(1.0), ..Effects::default() }));
    let pane = ModelInstance::new(2, ModelKey::builtin(MIRROR_PANE), Mat4::from_rotation_y(-FRAC_PI_2));
    // It lies behind the eye, so only the mirror shows it.
    let behind = square(GREEN, 2.0 * EYE, 20.0);
    Trial::new("Mirror", vec![ModelInstance { effects, ..pane }, behind])
        .expecting(0.0, 0.0, GREEN)
        .expecting(2.0, 0.0, BLACK)
}

fn surfels() -> Trial {
    let discs = |count, x| {
        let surfels = Some(SurfelLook { count, size: 1.5, gaussian: false });
        ModelInstance {
            effects: Some(Arc::new(Effects { surfels, ..Effects::default() })),
            ..square(RED, x * Vec3::X, 2.0)
        }
    };
    // Few are drawn as quads, and many as points.
    Trial::new("Surfels", vec![discs(10, -2.5), discs(2000, 2.5)]).expecting(-2.5, 0.0, RED).expecting(2.5, 0.0, RED)
}

fn clip_plane() -> Trial {
    let mut trial = Trial::new("Clip plane", vec![square(RED, Vec3::ZERO, 2.0)]);
    trial.list.add_clip_plane(Vec4::X);
    trial.expecting(1.0, 0.0, RED).expecting(-1.0, 0.0, BLACK)
}

fn lines() -> Trial {
    let mut trial = Trial::new("Lines", Vec::new());
    trial.settings.show.lines = true;
    trial.list.lines.push(Line {
        from: -3.0 * Vec3::X,
        to: 3.0 * Vec3::X,
        color: Vec4::new(0.0, 1.0, 0.0, 1.0),
        width: 6.0,
    });
    trial.expecting(1.0, 0.0, GREEN).expecting(1.0, 1.0, BLACK)
}

fn grid() -> Trial {
    let mut trial = Trial::new("Grid", Vec::new());
    trial.eye = Vec3::new(0.0, 4.0, 3.0);
    trial.settings.show.grid = true;
    trial.settings.grid.line_width = 6.0;
    trial.settings.colors.grid_axes[0] = Vec4::new(1.0, 0.0, 0.0, 1.0);
    trial.expecting_about(1.5 * Vec3::X, RED, 100)
}

fn outline() -> Trial {
    let mut trial = Trial::new(
        "Outline",
        vec![ModelInstance { outline: Some(Outline::Selection), ..square(BLACK, Vec3::ZERO, 2.0) }],
    );
    trial.settings.show.outlines = true;
    let color = (255.0 * trial.settings.colors.outline(Outline::Selection)).as_ivec3();
    trial.expecting_about(2.06 * Vec3::X, color, 100).expecting(0.0, 0.0, BLACK)
}

fn picking() -> Trial {
    let models = vec![ModelInstance { id: 70_000, ..square(RED, Vec3::ZERO, 1.0) }, square(GREEN, Vec3::NEG_Z, 3.0)];
    let probes = vec![(Vec3::ZERO, Expected::Picked(70_000)), (Vec3::new(2.0, 0.0, -1.0), Expected::Picked(1))];
    Trial { probes, ..Trial::new("Picking", models) }
}
