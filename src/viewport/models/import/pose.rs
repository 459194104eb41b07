//! The pose in which a glTF file leaves its meshes: morph targets at their default weights, and skins on their joints.

use std::borrow::Cow;

use glam::{Mat3, Mat4, Vec3};
use rustc_hash::FxHashMap;

use super::assimp::{AssimpScene, Mesh};

/// A mesh with its vertices where they are shown.
pub struct PosedMesh<'a> {
    pub mesh: Mesh<'a>,
    pub positions: Cow<'a, [Vec3]>,
    pub normals: Cow<'a, [Vec3]>,
    /// Then the vertices are in the model's space, and the mesh's node does not move them.
    pub is_skinned: bool,
}

pub struct Pose {
    /// `model_from_node` by name. `None` leaves meshes as they are.
    nodes: Option<FxHashMap<String, Mat4>>,
}

impl Pose {
    /// For the formats whose default weights and bind matrices assimp does not report reliably.
    pub const AS_STORED: Self = Self { nodes: None };

    pub fn of(scene: &AssimpScene) -> Self {
        Self { nodes: Some(scene.placed_nodes().map(|(node, matrix)| (node.name(), matrix)).collect()) }
    }

    pub fn apply<'a>(&self, mesh: Mesh<'a>) -> PosedMesh<'a> {
        let mut posed =
            PosedMesh { mesh, positions: mesh.positions().into(), normals: mesh.normals().into(), is_skinned: false };
        let Some(nodes) = &self.nodes else { return posed };
        for target in mesh.morph_targets().filter(|target| target.weight != 0.0) {
            morph(posed.positions.to_mut(), mesh.positions(), target.positions, target.weight);
            morph(posed.normals.to_mut(), mesh.normals(), target.normals, target.weight);
        }
        if mesh.bones().next().is_some() {
            skin(&mut posed, nodes);
        }
        posed
    }
}

fn morph(values: &mut [Vec3], originals: &[Vec3], targets: &[Vec3], weight: f32) {
    for (value, (original, target)) in values.iter_mut().zip(originals.iter().zip(targets)) {
        *value += weight * (target - original);
    }
}

/// Linear blend skinning: each vertex moves by the weighted mean of its joints' matrices.
fn skin(posed: &mut PosedMesh, nodes: &FxHashMap<String, Mat4>) {
    let mut sums = vec![Mat4::ZERO; posed.positions.len()];
    for bone in posed.mesh.bones() {
        let Some(model_from_bone) = nodes.get(&bone.name) else { continue };
        let model_from_mesh = *model_from_bone * bone.bone_from_mesh;
        for weight in bone.weights {
            if let Some(sum) = sums.get_mut(weight.mVertexId as usize) {
                *sum += model_from_mesh * weight.mWeight;
            }
        }
    }
    for (index, sum) in sums.into_iter().enumerate() {
        // The matrices are affine, so their corner has added up the weights.
        let total_weight = sum.w_axis.w;
        if total_weight > 0.0 {
            let matrix = sum / total_weight;
            posed.positions.to_mut()[index] = matrix.transform_point3(posed.positions[index]);
            if let Some(normal) = posed.normals.to_mut().get_mut(index) {
                *normal = (Mat3::from_mat4(matrix).inverse().transpose() * *normal).normalize_or_zero();
            }
            posed.is_skinned = true;
        }
    }
}
