//! Solid letters from the outlines of Roboto Bold.
//!
//! Contours overlap, in accented letters and between neighbours. So the face is filled first, by the non-zero rule, and the
//! walls are raised on the edge of that filling and not on the contours.

use ab_glyph::{Font, FontRef, OutlineCurve};
use glam::{Vec2, Vec3, Vec4};
use lyon_tessellation::{math::point, path::Path};

use super::{
    Wave, WaveKind,
    face::Face,
    surface::{Corner, Surface},
};

/// How far an edge may stray from its curve. This and the next two are in heights of a capital.
const TOLERANCE: f32 = 0.004;
const LINE_SPACING: f32 = 1.6;
/// No edge is split below this length, however short the wave.
const SHORTEST_SPLIT: f32 = 0.1;
const MAX_WALL_ROWS: u32 = 8;
/// Walls that meet at a smaller angle, of about 35 degrees, are shaded as one.
const CREASE_COSINE: f32 = 0.82;
/// Darker than the face, which keeps the letters legible in any light.
const WALL_COLOR: Vec4 = Vec4::new(0.45, 0.45, 0.45, 1.0);

pub fn add_text(surface: &mut Surface, text: &str, height: f32, depth: f32, wave: Option<Wave>) {
    let mut face = outlines(text).and_then(|path| Face::filling(&path, TOLERANCE)).unwrap_or_default();
    let mut wall_rows = 1;
    if let Some(wave) = wave {
        face.split_edges((wave.longest_edge() / height).max(SHORTEST_SPLIT));
        // Only a ripple changes from the front to the back.
        if wave.kind == WaveKind::Ripple {
            wall_rows = ((depth / wave.longest_edge()).ceil() as u32).clamp(1, MAX_WALL_ROWS);
        }
    }
    for point in &mut face.points {
        *point *= height;
    }
    let tile = surface.tile;
    for side in [-1.0, 1.0] {
        let first = surface.part.positions.len() as u32;
        for point in &face.points {
            let uv = Vec2::new(point.x, -point.y) / tile;
            surface.add_corner(Corner { position: point.extend(side * depth / 2.0), normal: Vec3::Z * side, uv });
        }
        for &[a, b, c] in &face.triangles {
            surface.add_triangle(if side > 0.0 { [a, b, c] } else { [a, c, b] }.map(|index| first + index));
        }
    }
    surface.part.colors = vec![Vec4::ONE; surface.part.positions.len()];
    add_walls(surface, &face, depth, wall_rows);
    surface.part.colors.resize(surface.part.positions.len(), WALL_COLOR);
}

fn add_walls(surface: &mut Surface, face: &Face, depth: f32, rows: u32) {
    let rim = face.rim();
    let outwards = |[from, to]: [u32; 2]| (face.points[from as usize] - face.points[to as usize]).perp();
    let mut meeting = vec![[Vec2::ZERO; 2]; face.points.len()];
    for &edge in &rim {
        let normal = outwards(edge).normalize_or_zero();
        meeting[edge[0] as usize][1] = normal;
        meeting[edge[1] as usize][0] = normal;
    }
    let tile = surface.tile;
    for edge in rim {
        let own = outwards(edge).normalize_or(Vec2::X);
        surface.add_grid(1, rows, |end, row| {
            let point = edge[end as usize] as usize;
            let neighbour = end as usize;
            let place = face.points[point];
            let other = meeting[point][neighbour];
            let normal = if own.dot(other) > CREASE_COSINE { (own + other).normalize() } else { own };
            let z = depth * (row as f32 / rows as f32 - 0.5);
            let along = if own.x.abs() > own.y.abs() { Vec2::new(place.x, z) } else { Vec2::new(z, -place.y) };
            Corner { position: place.extend(z), normal: normal.extend(0.0), uv: along / tile }
        });
    }
}

/// Each line is centred, and a capital is 1 high. A letter that the font lacks is its crossed box.
fn outlines(text: &str) -> Option<Path> {
    let font = FontRef::try_from_slice(damascene_fonts_roboto::ROBOTO_BOLD).ok()?;
    let scale = font.outline(font.glyph_id('H'))?.bounds.height().abs().recip();
    let mut path = Path::builder().with_svg();
    for (lines_below, line) in text.lines().rev().enumerate() {
        let glyphs = line.chars().map(|letter| font.glyph_id(if letter.is_control() { ' ' } else { letter }));
        let mut left = -glyphs.clone().map(|glyph| font.h_advance_unscaled(glyph)).sum::<f32>() / 2.0;
        for glyph in glyphs {
            let place =
                |at: ab_glyph::Point| point((left + at.x) * scale, at.y * scale + lines_below as f32 * LINE_SPACING);
            let mut pen = None;
            for curve in font.outline(glyph).map(|outline| outline.curves).unwrap_or_default() {
                let (OutlineCurve::Line(from, to)
                | OutlineCurve::Quad(from, _, to)
                | OutlineCurve::Cubic(from, _, _, to)) = curve;
                if pen.replace(to) != Some(from) {
                    path.move_to(place(from));
                }
                match curve {
                    OutlineCurve::Line(..) => path.line_to(place(to)),
                    OutlineCurve::Quad(_, control, _) => path.quadratic_bezier_to(place(control), place(to)),
                    OutlineCurve::Cubic(_, first, second, _) => {
                        path.cubic_bezier_to(place(first), place(second), place(to))
                    }
                };
            }
            left += font.h_advance_unscaled(glyph);
        }
    }
    Some(path.build())
}
