//! The cube, with a grid and the name of its direction on each face.

use std::sync::Arc;

use glam::{Vec2, Vec3, uvec2, vec2};
use image::RgbaImage;

use super::toolkit::mesh::{Mesh, model};
use super::toolkit::paint::{Noise, ramp, rgb, texel, texel_center};
use super::toolkit::solids::{cube_from_face, square};
use crate::viewport::models::data::{Material, ModelData};

/// Texels along one face. The texture has a column for each axis and a row for each sign.
const FACE_SIZE: u32 = 384;
const TEXEL: f32 = 2.0 / FACE_SIZE as f32;
const GRID_CELLS: u32 = 8;
const GREY: Vec3 = rgb(148, 148, 148);
const INK: Vec3 = rgb(8, 8, 8);
const OUTLINE_WIDTH: f32 = 0.036;

/// A parallelogram with a level top and bottom, in the coordinates of a face: ±1, Y up.
struct Stroke {
    bottom: Vec2,
    top: Vec2,
    half_width: f32,
}

const fn stroke(bottom: [f32; 2], top: [f32; 2], half_width: f32) -> Stroke {
    Stroke { bottom: Vec2::from_array(bottom), top: Vec2::from_array(top), half_width }
}

const X: &[Stroke] = &[stroke([-0.56, -0.36], [-0.12, 0.36], 0.08), stroke([-0.12, -0.36], [-0.56, 0.36], 0.08)];
const Y: &[Stroke] = &[
    stroke([-0.34, -0.36], [-0.34, 0.0], 0.07),
    stroke([-0.335, -0.09], [-0.57, 0.36], 0.075),
    stroke([-0.345, -0.09], [-0.11, 0.36], 0.075),
];
const Z: &[Stroke] = &[
    stroke([-0.34, 0.24], [-0.34, 0.36], 0.26),
    stroke([-0.518, -0.26], [-0.162, 0.26], 0.082),
    stroke([-0.34, -0.36], [-0.34, -0.24], 0.26),
];
const PLUS: &[Stroke] = &[stroke([0.38, -0.06], [0.38, 0.06], 0.25), stroke([0.38, -0.25], [0.38, 0.25], 0.06)];
const MINUS: &[Stroke] = &[stroke([0.36, -0.06], [0.36, 0.06], 0.22)];

pub fn cube() -> ModelData {
    let blank = blank_face();
    let mut texture = RgbaImage::new(3 * FACE_SIZE, 2 * FACE_SIZE);
    let mut faces = Vec::new();
    for (column, (axis, letter)) in (0..).zip([(Vec3::X, X), (Vec3::Y, Y), (Vec3::Z, Z)]) {
        for (row, (normal, sign)) in (0..).zip([(axis, PLUS), (-axis, MINUS)]) {
            let mut picture = blank.clone();
            write(&mut picture, letter);
            write(&mut picture, sign);
            paste(&mut texture, &picture, column, row);

            let mut face = square().textured_from_front().transformed(cube_from_face(normal));
            for uv in &mut face.uvs {
                *uv = (*uv + uvec2(column, row).as_vec2()) / vec2(3.0, 2.0);
            }
            faces.push(face);
        }
    }
    let material = Material { base_color_map: Some(Arc::new(texture)), ..Material::plain(Vec3::ONE, 250.0) };
    model([Mesh::join(faces).into_part("Cube", material)])
}

/// Mottled grey under a white grid, with a black edge.
fn blank_face() -> RgbaImage {
    const CELL_SIZE: u32 = FACE_SIZE / GRID_CELLS;
    const PATCH_SIZE: u32 = CELL_SIZE / 4;
    const PATCHES: u32 = FACE_SIZE / PATCH_SIZE;
    let noise = Noise::new(1);
    let mottle = RgbaImage::from_fn(PATCHES, PATCHES, |column, row| {
        let patch = uvec2(column, row).as_vec2();
        texel(GREY + 0.022 * noise.at(0.19 * patch) + 0.02 * noise.at(0.71 * patch))
    });

    let edge = texel(INK);
    let line = texel(Vec3::splat(0.86));
    let on_edge = |index: u32| !(3..FACE_SIZE - 3).contains(&index);
    let on_line = |index: u32| (index + 1) % CELL_SIZE < 2;
    RgbaImage::from_fn(FACE_SIZE, FACE_SIZE, |column, row| {
        if on_edge(column) || on_edge(row) {
            edge
        } else if on_line(column) || on_line(row) {
            line
        } else {
            mottle[(column / PATCH_SIZE, row / PATCH_SIZE)]
        }
    })
}

/// Draws a glyph in white with a black outline.
fn write(face: &mut RgbaImage, glyph: &[Stroke]) {
    let reach = |stroke: &Stroke| vec2(stroke.half_width, 0.0) + 2.0 * OUTLINE_WIDTH;
    let corners = glyph.iter().flat_map(|stroke| [stroke.bottom, stroke.top].map(|end| (end, reach(stroke))));
    let (min, max) = corners
        .fold((Vec2::ONE, Vec2::NEG_ONE), |(min, max), (end, reach)| (min.min(end - reach), max.max(end + reach)));
    let texels = |from: f32, to: f32| ((1.0 + from) / TEXEL) as u32..((1.0 + to) / TEXEL) as u32;
    let distances: Vec<_> = glyph.iter().map(Stroke::distance).collect();

    for row in texels(-max.y, -min.y) {
        for column in texels(min.x, max.x) {
            let point = texel_center(column, row, FACE_SIZE);
            let distance = distances.iter().map(|distance| distance(point)).fold(f32::MAX, f32::min);
            if distance < OUTLINE_WIDTH + TEXEL {
                let pixel = &mut face[(column, row)];
                let color = rgb(pixel[0], pixel[1], pixel[2])
                    .lerp(INK, ramp(TEXEL, -TEXEL, distance - OUTLINE_WIDTH))
                    .lerp(Vec3::ONE, ramp(TEXEL, -TEXEL, distance));
                *pixel = texel(color);
            }
        }
    }
}

fn paste(texture: &mut RgbaImage, face: &RgbaImage, column: u32, row: u32) {
    let line_bytes = 4 * FACE_SIZE as usize;
    let lines = texture.chunks_exact_mut(3 * line_bytes).skip((row * FACE_SIZE) as usize);
    for (line, face_line) in lines.zip(face.chunks_exact(line_bytes)) {
        line[column as usize * line_bytes..][..line_bytes].copy_from_slice(face_line);
    }
}

impl Stroke {
    /// The signed distance to the furthest side of the stroke or of its box, which gives outlines square corners.
    fn distance(&self) -> impl Fn(Vec2) -> f32 {
        let center = self.bottom.midpoint(self.top);
        let half_size = (self.top - center).abs() + vec2(self.half_width, 0.0);
        let across = (self.bottom - self.top).normalize().perp();
        move |point| {
            let offset = point - center;
            (offset.dot(across).abs() - self.half_width * across.x).max((offset.abs() - half_size).max_element())
        }
    }
}
