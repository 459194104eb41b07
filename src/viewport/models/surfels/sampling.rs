//! Spreads surfels evenly over triangles by Poisson-disc sampling with "dart throwing": random points (darts) are tried
//! on the surface, and one is kept only if no kept point lies within a least distance, the clearance.

use std::hash::BuildHasher;

use glam::{IVec3, Vec2, Vec3, Vec4};
use image::RgbaImage;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Facing, Surfel, bytes, shares};
use crate::viewport::models::data::{ModelData, Part, Primitive, Wrap};

/// The least distance between two surfels, as a share of their mean spacing, which is √(area / count).
const CLEARANCE: f32 = 0.76;
/// After this many rounds the clearance shrinks in each, so that any surface fills up.
const STRICT_ROUNDS: u32 = 4;
const MAX_ROUNDS: u32 = 24;
/// Surfels whose faces differ more than this cosine do not crowd each other, as on the two sides of a sheet.
const SAME_SIDE: f32 = 0.3;
/// Anchors are kept while their edges have changed by less than this on average, as a natural logarithm.
const MAX_STRAIN: f32 = 0.3;
const NONE: u32 = u32::MAX;

struct Triangle {
    part: usize,
    corners: [usize; 3],
    area: f64,
    normal: Vec3,
}

/// A place on a triangle.
struct Anchor {
    part: usize,
    corners: [usize; 3],
    weights: [f32; 3],
    /// The lengths of the triangle's edges when the place was chosen.
    edges: Vec3,
}

/// Where the surfels lie on a mesh. They can stay there while it bends, so that they do not swarm in an animation.
pub struct Anchors {
    spacing: f32,
    places: Vec<Anchor>,
    /// A hash of the mesh's indices.
    topology: u64,
}

impl Anchors {
    /// Exactly `count`, unless the triangles have no area.
    pub fn spread(model: &ModelData, count: usize) -> Self {
        let triangles = triangles(model);
        let area_each = triangles.iter().map(|triangle| triangle.area).sum::<f64>() / count as f64;
        let spacing = area_each.sqrt() as f32;
        let darts = if spacing.is_normal() { throw_darts(model, &triangles, count, area_each) } else { Vec::new() };
        let places = darts.into_iter().map(|(&Triangle { part, corners, .. }, weights)| Anchor {
            part,
            corners,
            weights,
            edges: edge_vectors(&model.parts[part], corners).map(Vec3::length).into(),
        });
        Self { spacing, places: places.collect(), topology: topology(model) }
    }

    /// Whether the model is the same mesh, and not so stretched that the places have become uneven.
    pub fn fit(&self, model: &ModelData) -> bool {
        let strain = |anchor: &Anchor| anchor.stretch(model).map(|factor| factor.ln().abs().min(1.0)).max_element();
        self.topology == topology(model)
            && self.places.iter().map(strain).sum::<f32>() < MAX_STRAIN * self.places.len() as f32
    }

    /// By part. The model must be their own, or [fit](Self::fit).
    pub fn surfels(&self, model: &ModelData) -> Vec<Vec<Surfel>> {
        let mut parts = vec![Vec::new(); model.parts.len()];
        for anchor in &self.places {
            let part = &model.parts[anchor.part];
            let facing = if part.material.is_two_sided { Facing::TwoSided } else { Facing::OneSided };
            let mut surfel = surfel_at(part, anchor.corners, anchor.weights, facing);
            if surfel.normal().is_none() {
                let [first, second, _] = edge_vectors(part, anchor.corners).map(Vec3::normalize_or_zero);
                surfel.orient(first.cross(second), facing);
            }
            surfel.radius = self.spacing * anchor.stretch(model).max_element().clamp(0.5, 3.0);
            parts[anchor.part].push(surfel);
        }
        parts
    }
}

impl Anchor {
    /// The factor by which each edge has grown.
    fn stretch(&self, model: &ModelData) -> Vec3 {
        let edges = Vec3::from(edge_vectors(&model.parts[self.part], self.corners).map(Vec3::length));
        (edges / self.edges).map(|factor| if factor.is_nan() { 1.0 } else { factor })
    }
}

fn topology(model: &ModelData) -> u64 {
    FxBuildHasher.hash_one(model.parts.iter().map(|part| &part.indices).collect::<Vec<_>>())
}

fn edge_vectors(part: &Part, corners: [usize; 3]) -> [Vec3; 3] {
    let [a, b, c] = corners.map(|corner| part.positions.get(corner).copied().unwrap_or_default());
    [b - a, c - b, a - c]
}

/// Chooses `count` evenly spread points. Each is given as a triangle and barycentric weights of its corners.
fn throw_darts<'a>(
    model: &ModelData,
    triangles: &'a [Triangle],
    count: usize,
    area_each: f64,
) -> Vec<(&'a Triangle, [f32; 3])> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut grid = PointGrid::new(CLEARANCE * area_each.sqrt() as f32);
    let mut kept = Vec::with_capacity(count);
    for round in 1..=MAX_ROUNDS {
        let before = kept.len();
        // One dart for each surfel wanted, at equal steps of area through the triangles.
        let mut ahead = random.f64() * area_each;
        for triangle in triangles {
            let part = &model.parts[triangle.part];
            while ahead < triangle.area {
                let reach = (ahead / triangle.area).sqrt() as f32;
                let side = random.f32();
                let weights = [1.0 - reach, reach * (1.0 - side), reach * side];
                let position = blend(&part.positions, triangle.corners, weights).unwrap_or_default();
                if round == MAX_ROUNDS || grid.place(position, triangle.normal) {
                    kept.push((triangle, weights));
                }
                ahead += area_each;
            }
            ahead -= triangle.area;
        }
        if kept.len() >= count {
            random.shuffle(&mut kept[before..]);
            break;
        }
        grid.clearance *= if round < STRICT_ROUNDS { 1.0 } else { 0.96 };
    }
    kept.truncate(count);
    kept
}

fn triangles(model: &ModelData) -> Vec<Triangle> {
    let parts = model.parts.iter().enumerate().filter(|(_, part)| part.primitive == Primitive::Triangles);
    let of_part = parts.flat_map(|(index, part)| {
        part.indices.as_chunks::<3>().0.iter().filter_map(move |corners| {
            let corners = corners.map(|corner| corner as usize);
            let [a, b, c] = corners.map(|corner| part.positions.get(corner).map(|position| position.as_dvec3()));
            let doubled = (b? - a?).cross(c? - a?);
            let normal = doubled.try_normalize()?.as_vec3();
            Some(Triangle { part: index, corners, area: doubled.length() / 2.0, normal })
        })
    });
    of_part.collect()
}

/// A surfel without a radius, with the normal, colours and maps of a point between three vertices.
pub fn surfel_at(part: &Part, corners: [usize; 3], weights: [f32; 3], facing: Facing) -> Surfel {
    let uv = blend(&part.uvs, corners, weights);
    let material = &part.material;
    let [base_wrap, _, specular_wrap, occlusion_wrap, emissive_wrap] = material.wraps;
    let read = |map: Option<&RgbaImage>, wrap| map.zip(uv).map_or(Vec4::ONE, |(image, uv)| texel(image, uv, wrap));
    let color = blend(&part.colors, corners, weights).unwrap_or(Vec4::ONE)
        * read(material.base_color_map.as_deref(), base_wrap)
        * Vec3::splat(read(material.occlusion_map.as_deref(), occlusion_wrap).x).extend(1.0);
    let mut surfel = Surfel::new(blend(&part.positions, corners, weights).unwrap_or_default(), 0.0, color);
    let gloss = read(material.specular_map.as_deref(), specular_wrap).y;
    surfel.finish = bytes(read(material.emissive_map.as_deref(), emissive_wrap).with_w(gloss));
    surfel.orient(blend(&part.normals, corners, weights).unwrap_or_default(), facing);
    surfel
}

fn blend<T>(values: &[T], [a, b, c]: [usize; 3], weights: [f32; 3]) -> Option<T>
where
    T: Copy + std::ops::Mul<f32, Output = T> + std::ops::Add<Output = T>,
{
    Some(*values.get(a)? * weights[0] + *values.get(b)? * weights[1] + *values.get(c)? * weights[2])
}

/// The nearest texel.
fn texel(image: &RgbaImage, uv: Vec2, wrap: [Wrap; 2]) -> Vec4 {
    let along =
        |axis: usize, side: u32| ((wrap[axis].apply(uv[axis]) * side as f32) as u32).min(side.saturating_sub(1));
    let pixel = image.get_pixel_checked(along(0, image.width()), along(1, image.height()));
    pixel.map_or(Vec4::ONE, |pixel| shares(pixel.0))
}

/// The points kept so far, in a grid of cubic cells twice as wide as the first clearance, so that neighbours are found
/// quickly.
struct PointGrid {
    clearance: f32,
    cell_size: f32,
    last_in_cell: FxHashMap<IVec3, u32>,
    /// Position, normal, and the dart before it in its cell.
    darts: Vec<(Vec3, Vec3, u32)>,
}

impl PointGrid {
    fn new(clearance: f32) -> Self {
        Self { clearance, cell_size: 2.0 * clearance, last_in_cell: FxHashMap::default(), darts: Vec::new() }
    }

    /// False if another dart is too near.
    fn place(&mut self, position: Vec3, normal: Vec3) -> bool {
        let in_cells = position / self.cell_size;
        let cell = in_cells.floor().as_ivec3();
        let side = (in_cells - in_cells.floor() - 0.5).signum().as_ivec3();
        for corner in 0..8 {
            let neighbour = cell.wrapping_add(side * IVec3::new(corner & 1, corner >> 1 & 1, corner >> 2));
            let mut next = self.last_in_cell.get(&neighbour).copied().unwrap_or(NONE);
            while let Some(&(other, other_normal, before)) = self.darts.get(next as usize) {
                if ((other - position) / self.clearance).length_squared() < 1.0 && other_normal.dot(normal) > SAME_SIDE
                {
                    return false;
                }
                next = before;
            }
        }
        let before = self.last_in_cell.insert(cell, self.darts.len() as u32).unwrap_or(NONE);
        self.darts.push((position, normal, before));
        true
    }
}
