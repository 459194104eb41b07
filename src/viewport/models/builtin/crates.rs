//! Two crates of sunken planks in a frame with a diagonal brace: one all wood, one framed in metal.
//!
//! All six faces share one square picture, projected from the front. It is painted as a colour, a height,
//! a gloss and a shadow for each point, which become the four maps.

use std::f32::consts::FRAC_1_SQRT_2;
use std::sync::Arc;

use glam::{Vec2, Vec2Swizzles, Vec3, vec2, vec3};
use image::RgbaImage;

use super::toolkit::mesh::{Mesh, fitted, model};
use super::toolkit::paint::{Noise, ramp, rgb, texel, texel_center};
use super::toolkit::solids::{cube_from_face, loft, rectangle};
use crate::viewport::models::data::{Material, ModelData};

const TEXTURE_SIZE: u32 = 448;
const PANEL_DEPTH: f32 = 0.07;
/// The walls of the frame and the brace slope by this much, so that the picture reaches them too.
const WALL_WIDTH: f32 = 0.02;

struct Design {
    /// Half the side of the frame's opening.
    opening: f32,
    brace_half_width: f32,
    planks: f32,
    wood: Vec3,
    /// Paints the frame and the brace.
    bar: fn(&Noise, Bar) -> Finish,
}

/// A point on a plank, on a bar of the frame or on the brace.
#[derive(Clone, Copy)]
struct Bar {
    /// Both from the middle of the bar.
    along: f32,
    across: f32,
    half_length: f32,
    half_width: f32,
    /// Makes each bar look different.
    number: f32,
}

struct Finish {
    color: Vec3,
    height: f32,
    gloss: f32,
}

pub fn wooden_box() -> ModelData {
    let bar = |noise: &Noise, bar: Bar| nailed(timber(noise, bar, rgb(122, 103, 78)), bar);
    let design = Design { opening: 0.74, brace_half_width: 0.12, planks: 5.0, wood: rgb(100, 85, 66), bar };
    fitted(design.build(), vec3(-0.99, -1.014, -0.986), vec3(1.012, 0.989, 1.014))
}

pub fn metal_box() -> ModelData {
    let design = Design { opening: 0.8, brace_half_width: 0.085, planks: 6.0, wood: rgb(140, 107, 75), bar: steel };
    fitted(design.build(), vec3(-1.0, -1.011, -1.0), vec3(1.0, 0.989, 1.0))
}

impl Design {
    fn build(&self) -> ModelData {
        let face = self.face().textured_from_front();
        let normals = Vec3::AXES.into_iter().flat_map(|axis| [axis, -axis]);
        let faces = normals.map(|normal| face.clone().transformed(cube_from_face(normal)));
        model([Mesh::join(faces).into_part("Crate", self.material())])
    }

    fn face(&self) -> Mesh {
        let square = |half_side: f32, z: f32| rectangle(Vec2::splat(half_side), z);
        let frame =
            loft([square(1.0, 0.0), square(self.opening, 0.0), square(self.opening - WALL_WIDTH, -PANEL_DEPTH)]);
        let panel = square(self.opening - WALL_WIDTH, -PANEL_DEPTH);
        let panel = Mesh::from_triangles([[panel[0], panel[1], panel[2]], [panel[0], panel[2], panel[3]]]);

        // The brace's ends are hidden under the frame.
        let top = self.brace_half_width;
        let foot = self.brace_half_width + WALL_WIDTH;
        let section = [(-foot, -PANEL_DEPTH), (-top, -0.015), (top, -0.015), (foot, -PANEL_DEPTH)];
        let edges = section.map(|(across, z)| {
            [-1.0, 1.0]
                .map(|end| (end * Vec2::splat(self.opening) + across * FRAC_1_SQRT_2 * vec2(-1.0, 1.0)).extend(z))
        });
        let strips = edges.iter().zip(&edges[1..]).flat_map(|(&[a, b], &[d, c])| [[a, b, c], [a, c, d]]);
        Mesh::join([frame, panel, Mesh::from_triangles(strips)])
    }

    /// The finish at a point of the face, and the share of light that gets there.
    fn paint(&self, noise: &Noise, point: Vec2) -> (Finish, f32) {
        let half_width = (1.0 - self.opening + WALL_WIDTH) / 2.0;
        let inside_frame = self.opening - WALL_WIDTH - point.abs().max_element();
        if inside_frame < 0.0 {
            // The rails at the top and bottom run through, and the posts stand between them.
            let is_rail = point.y.abs() > self.opening - WALL_WIDTH;
            let (point, half_length) = if is_rail { (point, 1.0) } else { (point.yx(), self.opening - WALL_WIDTH) };
            let number = 20.0 + point.y.signum() + f32::from(is_rail);
            let across = point.y.abs() - (1.0 - half_width);
            return ((self.bar)(noise, Bar { along: point.x, across, half_length, half_width, number }), 1.0);
        }

        let [along, across] = (vec2(point.y + point.x, point.y - point.x) * FRAC_1_SQRT_2).to_array();
        let half_width = self.brace_half_width + WALL_WIDTH;
        let beside_brace = across.abs() - half_width;
        if beside_brace < 0.0 {
            let brace = Bar { along, across, half_length: 1.38 * self.opening, half_width, number: 30.0 };
            return ((self.bar)(noise, brace), 0.6 + 0.4 * ramp(0.0, 0.04, inside_frame));
        }

        let width = 2.0 * self.opening / self.planks;
        let planks_passed = (point.x + self.opening) / width;
        let across = (planks_passed.fract() - 0.5) * width;
        let plank =
            Bar { along: point.y, across, half_length: 1.0, half_width: width / 2.0, number: planks_passed.floor() };
        (timber(noise, plank, self.wood), 0.45 + 0.55 * ramp(-0.04, 0.11, inside_frame.min(beside_brace)))
    }

    fn material(&self) -> Material {
        const SIZE: u32 = TEXTURE_SIZE;
        let noise = Noise::new(2);
        let points: Vec<_> =
            (0..SIZE * SIZE).map(|index| self.paint(&noise, texel_center(index % SIZE, index / SIZE, SIZE))).collect();
        let at = |column: u32, row: u32| &points[(row.min(SIZE - 1) * SIZE + column.min(SIZE - 1)) as usize];
        let normal = |column: u32, row: u32| {
            let height = |column, row| at(column, row).0.height;
            let fall = height(column, row) - vec2(height(column + 1, row), height(column, row.saturating_sub(1)));
            fall.extend(2.0 / SIZE as f32).normalize()
        };

        let colors = RgbaImage::from_fn(SIZE, SIZE, |column, row| texel(at(column, row).0.color));
        let normals = RgbaImage::from_fn(SIZE, SIZE, |column, row| texel(0.5 + 0.5 * normal(column, row)));
        // Occlusion is read from red and gloss from green, so one picture serves as both.
        let light_and_gloss = Arc::new(RgbaImage::from_fn(SIZE, SIZE, |column, row| {
            let (finish, light) = at(column, row);
            texel(vec3(*light, finish.gloss * light, 0.0))
        }));
        Material {
            base_color_map: Some(Arc::new(colors)),
            normal_map: Some(Arc::new(normals)),
            specular_map: Some(light_and_gloss.clone()),
            occlusion_map: Some(light_and_gloss),
            ..Material::plain(Vec3::ONE, 20.0)
        }
    }
}

impl Bar {
    fn edge_distance(self) -> f32 {
        (self.half_width - self.across.abs()).min((self.half_length - self.along.abs()).abs())
    }

    /// Noise with this many features per unit along and across the bar.
    fn noise(self, noise: &Noise, along: f32, across: f32) -> f32 {
        noise.at(vec2(self.along * along + 7.3 * self.number, self.across * across + 3.7 * self.number))
    }
}

/// Growth rings cut lengthwise, fine fibres, and a dark gap round the board.
fn timber(noise: &Noise, bar: Bar, color: Vec3) -> Finish {
    let warp = bar.noise(noise, 0.8, 5.0);
    let rings = (2.0 * (3.0 * warp + 17.0 * bar.across + 100.0).fract() - 1.0).powi(2);
    let fibres = bar.noise(noise, 4.0, 75.0);
    let board_tone = 0.09 * (2.0 * (0.618 * bar.number).fract() - 1.0);
    let face = ramp(0.0, 0.014, bar.edge_distance());
    let tone = (1.1 + board_tone + 0.1 * warp - 0.2 * rings + 0.13 * fibres) * (0.35 + 0.65 * face);
    Finish { color: color * tone, height: 0.005 * face - 0.0008 * rings + 0.0007 * fibres, gloss: 0.07 * face }
}

/// Adds two nails at each end of the bar.
fn nailed(wood: Finish, bar: Bar) -> Finish {
    let from_nail =
        vec2(bar.along.abs() - (bar.half_length - bar.half_width - 0.04), bar.across.abs() - 0.055).length();
    let nail = ramp(0.022, 0.014, from_nail);
    Finish {
        color: wood.color.lerp(rgb(44, 42, 42), nail),
        height: wood.height + 0.003 * nail,
        gloss: wood.gloss + 0.2 * nail,
    }
}

/// Blotchy metal, rubbed bright along the edges, with specks of rust and a row of rivets.
fn steel(noise: &Noise, bar: Bar) -> Finish {
    let blotches = bar.noise(noise, 4.0, 7.0);
    let specks = bar.noise(noise, 31.0, 43.0);
    let rivet_spacing = (bar.half_length - 0.11) / 2.0;
    let from_rivet = vec2(bar.along - (bar.along / rivet_spacing).round() * rivet_spacing, bar.across).length();
    let rivet = ramp(0.042, 0.0, from_rivet);
    let dirt_round_rivet = ramp(0.055, 0.036, from_rivet) * ramp(0.026, 0.036, from_rivet);
    let face = ramp(0.0, 0.008, bar.edge_distance());
    let rubbed = ramp(0.04, 0.01, bar.edge_distance());
    let rust = 0.55 * ramp(0.45, 0.95, blotches + 0.4 * specks);
    let tone = (0.98 + 0.08 * blotches + 0.03 * specks + 0.16 * rubbed - 0.35 * dirt_round_rivet) * (0.6 + 0.4 * face);
    Finish {
        color: (rgb(148, 150, 154) * tone).lerp(rgb(110, 76, 52), rust),
        height: 0.016 * rivet + 0.003 * face + 0.0003 * specks,
        gloss: 0.45 - 0.6 * rust,
    }
}
