//! Shapes with parameters. Each has its middle at the origin, and a round one has Y as its axis.

use std::f32::consts::PI;

use glam::{Vec2, Vec3};

use super::{
    Exact, Skin, Wave,
    surface::{Ring, Surface, around, steps, straight},
    text::add_text,
};
use crate::viewport::models::data::ModelData;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub geometry: Geometry,
    pub skin: Skin,
    pub wave: Option<Wave>,
    /// One normal for each triangle.
    pub is_faceted: bool,
}

/// No length is negative. `sides` counts the steps round the axis, and `rings` those along the profile.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Geometry {
    /// A cylinder if the radii at the bottom and the top are equal.
    Cone {
        radii: Exact<[f32; 2]>,
        height: Exact<f32>,
        sides: u32,
        rings: u32,
        has_caps: bool,
    },
    Torus {
        radius: Exact<f32>,
        tube_radius: Exact<f32>,
        sides: u32,
        rings: u32,
    },
    /// Faces +Y.
    Disc {
        radius: Exact<f32>,
        hole_radius: Exact<f32>,
        sides: u32,
        rings: u32,
    },
    Sphere {
        radius: Exact<f32>,
        sides: u32,
        rings: u32,
    },
    /// Faces +Y, with this size along X and Z.
    Sheet {
        size: Exact<Vec2>,
        divisions: u32,
    },
    Box {
        size: Exact<Vec3>,
        divisions: u32,
    },
    /// Faces +Z, with its last line standing on y = 0. `height` is that of a capital.
    Text {
        text: String,
        height: Exact<f32>,
        depth: Exact<f32>,
    },
}

impl Shape {
    pub(super) fn build(&self) -> ModelData {
        let mut surface = Surface::new(*self.skin.tile);
        self.add_geometry(&mut surface);
        if let Some(wave) = &self.wave {
            wave.displace(&mut surface.part);
        }
        if self.is_faceted {
            surface.make_faceted();
        }
        self.skin.cover("Shape", surface)
    }

    pub(super) fn rough_triangle_count(&self) -> usize {
        let grid = |columns: u32, rows: u32| 2 * columns as usize * rows as usize;
        match self.geometry {
            // Under a wave the two caps have as many rings as the wall.
            Geometry::Cone { sides, rings, has_caps: true, .. } if self.wave.is_some() => 2 * grid(sides, rings),
            Geometry::Cone { sides, rings, .. } => grid(sides, rings + 1),
            Geometry::Torus { sides, rings, .. }
            | Geometry::Disc { sides, rings, .. }
            | Geometry::Sphere { sides, rings, .. } => grid(sides, rings),
            Geometry::Sheet { divisions, .. } => grid(divisions, divisions),
            Geometry::Box { divisions, .. } => 6 * grid(divisions, divisions),
            Geometry::Text { ref text, .. } => text.chars().count() * if self.wave.is_some() { 1500 } else { 200 },
        }
    }

    pub(super) fn is_closed(&self) -> bool {
        // A coarse mesh may pass through itself under a wave.
        self.wave.is_none()
            && match &self.geometry {
                Geometry::Cone { has_caps, .. } => *has_caps,
                Geometry::Torus { radius, tube_radius, .. } => **tube_radius < **radius,
                Geometry::Sphere { .. } | Geometry::Box { .. } | Geometry::Text { .. } => true,
                Geometry::Disc { .. } | Geometry::Sheet { .. } => false,
            }
    }

    fn add_geometry(&self, surface: &mut Surface) {
        match self.geometry {
            Geometry::Cone { radii, height, sides, rings, has_caps } => {
                let rings = steps(rings, 1);
                // Only a wave needs vertices inside a cap.
                let cap_rings = if self.wave.is_some() { rings.div_ceil(2) } else { 1 };
                surface.add_tube(*radii, *height, [steps(sides, 3), rings], has_caps.then_some(cap_rings));
            }
            Geometry::Torus { radius, tube_radius, sides, rings } => {
                let rings = steps(rings, 3);
                let ring = |normal: Vec2| Ring { place: Vec2::X * *radius + normal * *tube_radius, normal };
                let profile: Vec<Ring> = (0..=rings).map(|step| ring(around(step, rings))).collect();
                surface.add_lathed(&profile, steps(sides, 3));
            }
            Geometry::Disc { radius, hole_radius, sides, rings } => {
                let [outer, inner] = [radius.max(*hole_radius), radius.min(*hole_radius)];
                surface.add_lathed(&straight(Vec2::X * outer, Vec2::X * inner, steps(rings, 1)), steps(sides, 3));
            }
            Geometry::Sphere { radius, sides, rings } => {
                let rings = steps(rings, 2);
                let ring = |step: u32| {
                    let (sine, cosine) = (PI * step as f32 / rings as f32).sin_cos();
                    let normal = Vec2::new(if step == rings { 0.0 } else { sine }, -cosine);
                    Ring { place: normal * *radius, normal }
                };
                surface.add_lathed(&(0..=rings).map(ring).collect::<Vec<_>>(), steps(sides, 3));
            }
            Geometry::Sheet { size, divisions } => {
                let reach = [Vec3::X * size.x / 2.0, Vec3::NEG_Z * size.y / 2.0];
                surface.add_rectangle(Vec3::ZERO, reach, steps(divisions, 1));
            }
            Geometry::Box { size, divisions } => {
                let half = *size / 2.0;
                for normal in Vec3::AXES.into_iter().flat_map(|axis| [axis, -axis]) {
                    let up = if normal.y == 0.0 { Vec3::Y } else { Vec3::NEG_Z };
                    surface.add_rectangle(normal * half, [up.cross(normal) * half, up * half], steps(divisions, 1));
                }
            }
            Geometry::Text { ref text, height, depth } => {
                add_text(surface, text, *height, *depth, self.wave);
            }
        }
    }
}
