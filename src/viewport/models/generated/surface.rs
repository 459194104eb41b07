//! Grids of vertices with exact normals, from which the shapes are made.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3};

use crate::viewport::models::data::Part;

/// The most steps along one side of a grid, whatever a recipe asks for.
const MAX_STEPS: u32 = 256;

#[derive(Clone, Copy)]
pub struct Corner {
    pub position: Vec3,
    pub normal: Vec3,
    /// In copies of the texture.
    pub uv: Vec2,
}

/// A point of a profile: its distance from the Y axis and its height, and the normal in the same terms.
#[derive(Clone, Copy)]
pub struct Ring {
    pub place: Vec2,
    pub normal: Vec2,
}

pub struct Surface {
    pub part: Part,
    /// The length that one copy of the texture covers.
    pub tile: f32,
}

/// Brings a number of steps into the range that can be built.
pub fn steps(wanted: u32, least: u32) -> u32 {
    wanted.clamp(least, MAX_STEPS)
}

/// The point of the unit circle after `step` of `count` steps. The last is exactly the first.
pub fn around(step: u32, count: u32) -> Vec2 {
    Vec2::from_angle(TAU * (step % count) as f32 / count as f32)
}

/// A straight profile, with the outside to its right.
pub fn straight(from: Vec2, to: Vec2, count: u32) -> Vec<Ring> {
    let normal = -(to - from).perp().normalize_or(Vec2::Y);
    let place = |share: f32| from * (1.0 - share) + to * share;
    (0..=count).map(|step| Ring { place: place(step as f32 / count as f32), normal }).collect()
}

impl Surface {
    pub fn new(tile: f32) -> Self {
        Self { part: Part::default(), tile: tile.max(1e-3) }
    }

    pub fn add_corner(&mut self, corner: Corner) -> u32 {
        self.part.positions.push(corner.position);
        self.part.normals.push(corner.normal);
        self.part.uvs.push(corner.uv);
        self.part.positions.len() as u32 - 1
    }

    /// Leaves out a triangle with two corners in one place, as at a pole.
    pub fn add_triangle(&mut self, corners: [u32; 3]) {
        let [a, b, c] = corners.map(|index| self.part.positions[index as usize]);
        if a != b && b != c && c != a {
            self.part.indices.extend(corners);
        }
    }

    /// Seen from outside, the columns run to the right and the rows upwards.
    pub fn add_grid(&mut self, columns: u32, rows: u32, corner: impl Fn(u32, u32) -> Corner) {
        let first = self.part.positions.len() as u32;
        for row in 0..=rows {
            for column in 0..=columns {
                self.add_corner(corner(column, row));
            }
        }
        for row in 0..rows {
            for column in 0..columns {
                let low = first + row * (columns + 1) + column;
                let high = low + columns + 1;
                self.add_triangle([low, low + 1, high + 1]);
                self.add_triangle([low, high + 1, high]);
            }
        }
    }

    /// A rectangle that reaches `right` and `up` from its centre.
    pub fn add_rectangle(&mut self, center: Vec3, [right, up]: [Vec3; 2], divisions: u32) {
        let normal = right.normalize_or_zero().cross(up.normalize_or_zero());
        let uv_scale = Vec2::new(right.length(), -up.length()) / self.tile;
        self.add_grid(divisions, divisions, |column, row| {
            let at = (2.0 * Vec2::new(column as f32, row as f32) - divisions as f32) / divisions as f32;
            Corner { position: center + right * at.x + up * at.y, normal, uv: 0.5 + at * uv_scale }
        });
    }

    /// Turns a profile about the Y axis. The texture is stretched to meet itself at the seams; a level profile gets it
    /// from above.
    pub fn add_lathed(&mut self, profile: &[Ring], sides: u32) {
        let (Some(first), Some(last)) = (profile.first(), profile.last()) else { return };
        let tile = self.tile;
        let whole_copies = |length: f32| (length / tile).round().max(1.0);
        let length: f32 = profile.windows(2).map(|pair| pair[0].place.distance(pair[1].place)).sum();
        let widest = profile.iter().map(|ring| ring.place.x).fold(0.0, f32::max);
        let along = if first.place == last.place { whole_copies(length) } else { length / tile };
        let rows = profile.len() as u32 - 1;
        let uv_step = Vec2::new(whole_copies(TAU * widest) / sides as f32, -along / rows as f32);
        let is_level = profile.iter().all(|ring| ring.normal.x == 0.0);
        self.add_grid(sides, rows, |column, row| {
            let ring = profile[row as usize];
            let turn = around(column, sides);
            let turned = |flat: Vec2| Vec3::new(flat.x * turn.y, flat.y, flat.x * turn.x);
            let position = turned(ring.place);
            let wrapped = Vec2::new(column as f32, row as f32) * uv_step;
            let uv = if is_level { Vec2::new(position.x, position.z) / tile } else { wrapped };
            Corner { position, normal: turned(ring.normal), uv }
        });
    }

    /// A cylinder or cone about the Y axis, with its middle at the origin and these radii at its bottom and top.
    pub fn add_tube(&mut self, radii: [f32; 2], height: f32, [sides, rings]: [u32; 2], cap_rings: Option<u32>) {
        let [bottom, top] = [Vec2::new(radii[0], -height / 2.0), Vec2::new(radii[1], height / 2.0)];
        self.add_lathed(&straight(bottom, top, rings), sides);
        for (from, to) in [(bottom.with_x(0.0), bottom), (top, top.with_x(0.0))] {
            if from != to
                && let Some(count) = cap_rings
            {
                self.add_lathed(&straight(from, to, count), sides);
            }
        }
    }

    /// Gives each triangle corners of its own, with the triangle's normal.
    pub fn make_faceted(&mut self) {
        let smooth = std::mem::take(&mut self.part);
        for triangle in smooth.indices.as_chunks::<3>().0 {
            let [a, b, c] = triangle.map(|index| smooth.positions[index as usize]);
            let normal = (b - a).cross(c - a).normalize_or(smooth.normals[triangle[0] as usize]);
            for index in triangle.map(|index| index as usize) {
                let own = self.add_corner(Corner { position: smooth.positions[index], normal, uv: smooth.uvs[index] });
                self.part.indices.push(own);
                self.part.colors.extend(smooth.colors.get(index));
            }
        }
    }
}
