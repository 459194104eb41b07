//! Turns a distance field into a mesh.
//!
//! Surface nets give a fine mesh of one half, whose vertices are pulled onto the exact surface. That is simplified
//! to the triangle budget, keeping detail where the normals turn, and then mirrored. Normals come from the field,
//! so the shading stays smooth however large the triangles get.

use fast_surface_nets::ndshape::{RuntimeShape, Shape};
use fast_surface_nets::{SurfaceNetsBuffer, surface_nets};
use glam::{UVec3, Vec3, uvec3};
use meshopt::{SimplifyOptions, VertexDataAdapter};

use super::mesh::Mesh;
use super::paint::ramp;
use crate::viewport::models::data::Part;

/// Samples along the side of a block, which is skipped as a whole if it is far from the surface.
const BLOCK: u32 = 3;

/// A shape that is its own mirror image in the plane x = 0.
pub struct Sculpture {
    /// Only asked about points with x ≥ 0.
    pub field: fn(Vec3) -> f32,
    /// The corners of a box round the half with x ≥ 0.
    pub min: Vec3,
    pub max: Vec3,
    /// The spacing of the samples; at most half as large as the thinnest feature.
    pub cell: f32,
    pub triangles: usize,
}

impl Sculpture {
    pub fn mesh(&self) -> Mesh {
        self.simplified(self.fine_half()).on_both_sides()
    }

    /// Where a ray from inside leaves the shape.
    pub fn exit(&self, inside: Vec3, direction: Vec3) -> Vec3 {
        let direction = direction.normalize();
        (0..32).fold(inside, |point, _| point - 0.7 * self.distance(point) * direction)
    }

    pub fn normal(&self, point: Vec3) -> Vec3 {
        let step = 0.4 * self.cell;
        let slope = |axis: Vec3| self.distance(point + step * axis) - self.distance(point - step * axis);
        Vec3::from(Vec3::AXES.map(slope)).normalize_or(Vec3::Y)
    }

    /// Darkens the part's vertices where the shape closes in on them within `reach`, as little light gets there.
    pub fn shade_hollows(&self, mut part: Part, reach: f32) -> Part {
        let brightness = |(&position, &normal): (&Vec3, &Vec3)| {
            let room = |height: f32| ramp(-0.2, 1.0, self.distance(position + height * normal) / height);
            let openness = (room(0.3 * reach) + room(0.6 * reach) + room(reach)) / 3.0;
            Vec3::splat(0.2 + 0.8 * openness).extend(1.0)
        };
        part.colors = part.positions.iter().zip(&part.normals).map(brightness).collect();
        part
    }

    fn distance(&self, point: Vec3) -> f32 {
        (self.field)(point.with_x(point.x.abs()))
    }

    fn fine_half(&self) -> Mesh {
        // The first cells straddle the mirror plane, which puts the open edge of the half exactly on it.
        let origin = (self.min - 2.0 * self.cell).with_x(-0.5 * self.cell);
        let blocks = (((self.max - origin) / self.cell + 3.0) / BLOCK as f32).ceil().as_uvec3();
        let shape = RuntimeShape::<u32, 3>::new((blocks * BLOCK).to_array());
        let mut samples = vec![0.0; shape.usize()];
        for_each_cell(blocks, |block| {
            let at_center = self.distance(origin + ((block * BLOCK).as_vec3() + 1.0) * self.cell);
            let near_surface = at_center.abs() < 3.2 * self.cell;
            for_each_cell(UVec3::splat(BLOCK), |offset| {
                let sample = block * BLOCK + offset;
                samples[shape.linearize(sample.to_array()) as usize] =
                    if near_surface { self.distance(origin + sample.as_vec3() * self.cell) } else { at_center };
            });
        });

        let mut net = SurfaceNetsBuffer::default();
        surface_nets(&samples, &shape, [0; 3], (blocks * BLOCK - 1).to_array(), &mut net);
        let mut half = Mesh { indices: net.indices, ..Mesh::default() };
        for (position, [column, ..]) in net.positions.into_iter().zip(net.surface_points) {
            let mut position = origin + Vec3::from(position) * self.cell;
            if column == 0 {
                position.x = 0.0;
            }
            let normal = self.normal(position);
            half.positions.push(position - self.distance(position) * normal);
            half.normals.push(normal);
        }
        half
    }

    fn simplified(&self, fine: Mesh) -> Mesh {
        const NORMAL_WEIGHT: f32 = 0.4;
        let stride = size_of::<Vec3>();
        let positions = VertexDataAdapter::new(bytemuck::cast_slice(&fine.positions), stride, 0)
            .expect("a slice of vectors holds whole vertices");
        let mut indices = meshopt::simplify_with_attributes_and_locks(
            &fine.indices,
            &positions,
            bytemuck::cast_slice(&fine.normals),
            &[NORMAL_WEIGHT; 3],
            stride,
            &vec![false; fine.positions.len()],
            self.triangles / 2 * 3,
            f32::MAX,
            SimplifyOptions::None,
            None,
        );
        meshopt::optimize_vertex_cache_in_place(&mut indices, fine.positions.len());
        let vertices: Vec<_> = fine.positions.into_iter().zip(fine.normals).collect();
        let (positions, normals) = meshopt::optimize_vertex_fetch(&mut indices, &vertices).into_iter().unzip();
        Mesh { positions, normals, indices, ..Mesh::default() }
    }
}

fn for_each_cell(size: UVec3, mut visit: impl FnMut(UVec3)) {
    for z in 0..size.z {
        for y in 0..size.y {
            for x in 0..size.x {
                visit(uvec3(x, y, z));
            }
        }
    }
}
