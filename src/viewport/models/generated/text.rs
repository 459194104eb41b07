//! Solid letters from the outlines of Roboto Bold.
//!
//! Contours overlap, in accented letters and between neighbours. So the face is filled first, by the non-zero rule, and the
//! walls are raised on the edge of that filling and not on the contours.

use ab_glyph::{Font, FontRef, OutlineCurve};
use glam::{Vec2, Vec3};
use lyon_tessellation::{
    BuffersBuilder, FillOptions, FillTessellator, FillVertex, VertexBuffers, math::point, path::Path,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::surface::{Corner, Surface};

/// How far an edge may stray from its curve. This and the next two are in heights of a capital.
const TOLERANCE: f32 = 0.004;
const LINE_SPACING: f32 = 1.6;
/// No edge is split below this length, however short the wave.
const SHORTEST_SPLIT: f32 = 0.15;
/// Walls that meet at a smaller angle, of about 35 degrees, are shaded as one.
const CREASE_COSINE: f32 = 0.82;

/// Counter-clockwise triangles.
#[derive(Default)]
struct Face {
    points: Vec<Vec2>,
    triangles: Vec<[u32; 3]>,
}

pub fn add_text(surface: &mut Surface, text: &str, height: f32, depth: f32, longest_edge: Option<f32>) {
    let mut face = outlines(text).and_then(|path| Face::filling(&path)).unwrap_or_default();
    if let Some(length) = longest_edge {
        face.split_edges((length / height).max(SHORTEST_SPLIT));
    }
    face.points.iter_mut().for_each(|point| *point *= height);
    let tile = surface.tile;
    for side in [1.0, -1.0] {
        let first = surface.part.positions.len() as u32;
        for point in &face.points {
            let uv = Vec2::new(point.x, -point.y) / tile;
            surface.add_corner(Corner { position: point.extend(side * depth / 2.0), normal: Vec3::Z * side, uv });
        }
        for &[a, b, c] in &face.triangles {
            surface.add_triangle(if side > 0.0 { [a, b, c] } else { [a, c, b] }.map(|index| first + index));
        }
    }
    add_walls(surface, &face, depth);
}

fn add_walls(surface: &mut Surface, face: &Face, depth: f32) {
    let rim = face.rim();
    let outwards = |[from, to]: [u32; 2]| (face.points[from as usize] - face.points[to as usize]).perp();
    let mut meeting = vec![[Vec2::ZERO; 2]; face.points.len()];
    for &edge in &rim {
        let normal = outwards(edge).normalize_or_zero();
        (meeting[edge[0] as usize][1], meeting[edge[1] as usize][0]) = (normal, normal);
    }
    let tile = surface.tile;
    for edge in rim {
        let own = outwards(edge).normalize_or(Vec2::X);
        surface.add_grid(1, 1, |end, row| {
            let (point, neighbour) = (edge[end as usize] as usize, end as usize);
            let (place, other) = (face.points[point], meeting[point][neighbour]);
            let normal = if own.dot(other) > CREASE_COSINE { (own + other).normalize() } else { own };
            let z = depth * (row as f32 - 0.5);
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

impl Face {
    fn filling(path: &Path) -> Option<Self> {
        let mut buffers = VertexBuffers::<Vec2, u32>::new();
        let mut builder =
            BuffersBuilder::new(&mut buffers, |vertex: FillVertex| Vec2::from(vertex.position().to_array()));
        let options = FillOptions::non_zero().with_tolerance(TOLERANCE);
        FillTessellator::new().tessellate_path(path, &options, &mut builder).ok()?;
        // lyon winds all triangles the same way, which is clockwise when Y points up.
        let triangles = buffers.indices.as_chunks::<3>().0.iter().map(|&[a, b, c]| [a, c, b]).collect();
        Some(Self { points: buffers.vertices, triangles })
    }

    /// Halves edges until none is longer than this. Neighbours halve their common edge alike, so no crack opens.
    fn split_edges(&mut self, longest: f32) {
        let mut middles = FxHashMap::default();
        let mut waiting = std::mem::take(&mut self.triangles);
        while let Some([a, b, c]) = waiting.pop() {
            let length = |[from, to, _]: &[u32; 3]| self.points[*from as usize].distance(self.points[*to as usize]);
            let turns = [[a, b, c], [b, c, a], [c, a, b]].into_iter().filter(|turn| length(turn) > longest);
            let Some([from, to, apex]) = turns.max_by(|one, other| length(one).total_cmp(&length(other))) else {
                self.triangles.push([a, b, c]);
                continue;
            };
            let middle = *middles.entry((from.min(to), from.max(to))).or_insert_with(|| {
                self.points.push(self.points[from as usize].midpoint(self.points[to as usize]));
                self.points.len() as u32 - 1
            });
            waiting.extend([[from, middle, apex], [middle, to, apex]]);
        }
    }

    /// The edges that have a triangle on their left only.
    fn rim(&self) -> Vec<[u32; 2]> {
        let edges = || self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        let all: FxHashSet<[u32; 2]> = edges().collect();
        edges().filter(|&[from, to]| !all.contains(&[to, from])).collect()
    }
}
