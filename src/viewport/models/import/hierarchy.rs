//! Takes a model apart into its tree of nodes and the rigid pieces that hang on them.

use glam::Mat4;
use rustc_hash::FxHashMap;

use super::assimp::{AssimpScene, Node};
use super::pose::{Pose, PosedMesh};
use crate::core::math::joint::{Joint, Step};

/// assimp makes a node for each factor of an FBX node's matrix, named `<node>_$AssimpFbx$_<factor>`.
const FBX_FACTOR_MARK: &str = "_$AssimpFbx$_";
/// Each piece becomes a file, and each joint a sequence.
const MAX_PIECES: usize = 200;
const MAX_JOINTS: usize = 1000;

pub struct Tree<'a> {
    /// The first stands for the whole model, and the others follow their parents.
    pub joints: Vec<Joint>,
    /// The meshes of each piece, in its joint's space. Joints with the same meshes share a piece.
    pub pieces: Vec<Vec<PosedMesh<'a>>>,
}

/// Leaves out the nodes under which nothing is drawn: lights, cameras and bones.
pub fn take_apart<'a>(
    scene: &'a AssimpScene,
    pose: &Pose,
    name_of: impl Fn(Node) -> String,
    warnings: &mut Vec<String>,
) -> Result<Tree<'a>, String> {
    let mut tree = Tree { joints: vec![Joint::default()], pieces: Vec::new() };
    let (mut piece_of, mut skinned) = (FxHashMap::default(), Vec::new());
    let mut unvisited: Vec<_> = scene.root().map(|root| (root, 0, Vec::new())).into_iter().collect();
    // The nodes of a glTF file are named by their indices. Any other root is assimp's.
    let mut made_up_root = scene.root().map(|root| root.name().parse::<usize>().is_err());
    while let Some((node, mut parent, mut steps)) = unvisited.pop() {
        let name = name_of(node);
        let factor = name.split_once(FBX_FACTOR_MARK).map(|(_, factor)| factor);
        let is_made_up = made_up_root.take() == Some(true);
        let is_bare_root = is_made_up && node.parent_from_node() == Mat4::IDENTITY && node.mesh_indices().is_empty();
        if !is_bare_root {
            add_step(&mut steps, factor, node.parent_from_node());
        }
        if !node.mesh_indices().is_empty() || (factor.is_none() && !is_bare_root) {
            let posed = node.mesh_indices().iter().filter_map(|&index| scene.mesh(index)).map(|mesh| pose.apply(mesh));
            let (bending, rigid): (Vec<_>, Vec<_>) = posed.partition(|posed| posed.is_skinned);
            skinned.extend(bending);
            let mut joint = Joint { name, parent: Some(parent), steps: std::mem::take(&mut steps), piece: None };
            if !rigid.is_empty() {
                joint.piece = Some(*piece_of.entry(node.mesh_indices()).or_insert_with(|| {
                    tree.pieces.push(rigid);
                    tree.pieces.len() - 1
                }));
            }
            parent = tree.joints.len();
            tree.joints.push(joint);
        }
        unvisited.extend(node.children().rev().map(|child| (child, parent, steps.clone())));
    }
    if !skinned.is_empty() {
        warnings.push("a mesh that bends with a skeleton stays one rigid piece".into());
        tree.joints[0].piece = Some(tree.pieces.len());
        tree.pieces.push(skinned);
    }
    tree.joints = without_bare_branches(tree.joints);
    let mut matrices = tree.joints.iter().flat_map(|joint| &joint.steps).map(|step| step.matrix());
    if !matrices.all(|matrix| matrix.is_finite()) {
        return Err("one of its nodes has a damaged matrix".into());
    }
    if tree.pieces.len() > MAX_PIECES || tree.joints.len() > MAX_JOINTS {
        return Err(format!("it has more than the limit of {MAX_PIECES} pieces or {MAX_JOINTS} nodes"));
    }
    Ok(tree)
}

/// Appends a node's matrix, or one factor of it, so that the joint has one step that turns it about its pivot.
fn add_step(steps: &mut Vec<Step>, fbx_factor: Option<&str>, matrix: Mat4) {
    let can_turn = steps.iter().any(|step| matches!(step, Step::Posable(_)));
    match fbx_factor {
        Some("Rotation") | None if !can_turn => steps.push(Step::Posable(matrix)),
        // These follow the rotation, which assimp leaves out if it is zero. Those that undo a geometric transform
        // come before a child's own factors.
        Some(
            "PostRotation"
            | "RotationPivotInverse"
            | "ScalingOffset"
            | "ScalingPivot"
            | "Scaling"
            | "GeometricTranslation"
            | "GeometricRotation"
            | "GeometricScaling",
        ) if !can_turn => steps.extend([Step::Posable(Mat4::IDENTITY), Step::Fixed(matrix)]),
        _ => steps.push(Step::Fixed(matrix)),
    }
}

fn without_bare_branches(joints: Vec<Joint>) -> Vec<Joint> {
    let mut is_needed: Vec<bool> = joints.iter().map(|joint| joint.piece.is_some()).collect();
    for (index, joint) in joints.iter().enumerate().rev() {
        if let Some(parent) = joint.parent {
            is_needed[parent] |= is_needed[index];
        }
    }
    let (mut kept, mut new_indices) = (Vec::new(), Vec::new());
    for (joint, is_needed) in joints.into_iter().zip(is_needed) {
        new_indices.push(kept.len());
        if is_needed {
            kept.push(Joint { parent: joint.parent.map(|parent| new_indices[parent]), ..joint });
        }
    }
    kept
}
