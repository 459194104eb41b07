//! Sequences and transforms as glTF nodes.
//!
//! A node holds only a translation, a rotation and a scale, so a shear takes two. A projective or flat matrix is handed
//! down instead, until a later one cancels it or it reaches a mesh.

use glam::{DMat4, DQuat, DVec3, Mat4};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use crate::core::document::Document;
use crate::core::math::decompose::AffineSvd;
use crate::core::node::{Node, NodeId, sequence_pins};

/// Many readers recurse, and crash on a much deeper tree. A longer chain starts again from the root.
const MAX_DEPTH: usize = 200;

/// Where a node can be added.
#[derive(Clone, Copy)]
pub struct Place {
    parent: Option<usize>,
    depth: usize,
    /// The flat or projective part of the product, which glTF nodes cannot hold and so is passed on to the children.
    pending: DMat4,
    /// The whole product, `pending` included.
    world: DMat4,
}

impl Place {
    pub const ROOT: Self = Self::at_root(DMat4::IDENTITY);

    const fn at_root(world: DMat4) -> Self {
        Self { parent: None, depth: 0, pending: world, world }
    }
}

pub struct Hierarchy<'a> {
    document: &'a Document,
    nodes: Vec<(Value, Vec<usize>)>,
    roots: Vec<usize>,
    /// The place after each sequence's last transform.
    ends: FxHashMap<NodeId, Place>,
}

impl<'a> Hierarchy<'a> {
    pub fn of_sequences(document: &'a Document) -> Self {
        let mut tree = Self { document, nodes: Vec::new(), roots: Vec::new(), ends: FxHashMap::default() };
        for (id, _) in document.top_level_nodes().filter(|(_, node)| node.sequence().is_some()) {
            let upwards = std::iter::successors(Some(id), |&id| tree.parent_sequence(id));
            let missing: Vec<_> = upwards.take_while(|id| !tree.ends.contains_key(id)).collect();
            for id in missing.into_iter().rev() {
                tree.add_sequence(id);
            }
        }
        tree
    }

    /// Under the sequence that gives it its matrix, or else at the root.
    pub fn place_of_model(&self, id: NodeId, world_from_model: Mat4) -> Place {
        let follows_wire = self.document.model_matrix(id) == world_from_model;
        if follows_wire { self.place_of_input(id) } else { Place::at_root(world_from_model.as_dmat4()) }
    }

    /// Returns the node for a mesh or a camera, and the projective matrix that is still to be applied to its vertices.
    pub fn add_leaf(&mut self, place: Place, name: &str, id: Option<NodeId>, matrix: DMat4) -> (usize, Option<DMat4>) {
        let local = place.pending * matrix;
        let factors = AffineSvd::of(local).map(AffineSvd::thickened);
        (self.add_node(place, name, id, factors), factors.is_none().then_some(local))
    }

    pub fn set(&mut self, node: usize, key: &str, value: impl Into<Value>) {
        self.nodes[node].0[key] = value.into();
    }

    /// All nodes, and the indices of those without a parent.
    pub fn finish(self) -> (Vec<Value>, Vec<usize>) {
        let nodes = self.nodes.into_iter().map(|(mut node, children)| {
            if !children.is_empty() {
                node["children"] = children.into();
            }
            node
        });
        (nodes.collect(), self.roots)
    }

    /// The sequence whose whole product arrives at a node's first input.
    fn parent_sequence(&self, id: NodeId) -> Option<NodeId> {
        let source = self.document.node(id)?.source(sequence_pins::PARENT)?;
        let node = self.document.node(source.node)?;
        (node.sequence().is_some() && node.parent.is_none() && source.index != sequence_pins::LOCAL)
            .then_some(source.node)
    }

    fn place_of_input(&self, id: NodeId) -> Place {
        let end = self.parent_sequence(id).and_then(|parent| self.ends.get(&parent));
        end.copied().unwrap_or_else(|| Place::at_root(self.document.model_matrix(id).as_dmat4()))
    }

    fn add_sequence(&mut self, id: NodeId) {
        let document = self.document;
        let wired = document.input(id.pin(sequence_pins::MATRIX_IN)).and_then(|value| value.get::<Mat4>());
        let mut place = self.add_step(self.place_of_input(id), id, wired.unwrap_or(Mat4::IDENTITY));
        // A wired matrix replaces the sequence's own transforms.
        if wired.is_none()
            && let Some(sequence) = document.node(id)
        {
            for &transform in sequence.children() {
                place = self.add_step(place, transform, document.factor(transform).unwrap_or(Mat4::IDENTITY));
            }
        }
        self.ends.insert(id, place);
    }

    fn add_step(&mut self, place: Place, id: NodeId, matrix: Mat4) -> Place {
        let place = if place.depth < MAX_DEPTH { place } else { Place::at_root(place.world) };
        let local = place.pending * matrix.as_dmat4();
        let factors = AffineSvd::of(local).filter(|factors| !factors.is_flat());
        let first = self.nodes.len();
        let last = self.add_node(place, self.document.node(id).map_or("", Node::title), Some(id), factors);
        Place {
            parent: Some(last),
            depth: place.depth + 1 + last - first,
            pending: if factors.is_some() { DMat4::IDENTITY } else { local },
            world: place.world * matrix.as_dmat4(),
        }
    }

    /// Returns the inner node, if the factors need two.
    fn add_node(&mut self, place: Place, name: &str, id: Option<NodeId>, factors: Option<AffineSvd>) -> usize {
        let mut node = json!({ "name": name });
        if let Some((id, own)) = id.and_then(|id| Some((id, self.document.node(id)?))) {
            node["extras"] = json!({ "id": id.0, "type": own.kind.keyword() });
        }
        let Some(factors) = factors else { return self.attach(place.parent, node) };
        let rotation = |turn: DQuat| json!(turn.as_quat().to_array());
        if factors.translation != DVec3::ZERO {
            node["translation"] = json!(factors.translation.as_vec3().to_array());
        }
        if factors.rotation != DQuat::IDENTITY {
            node["rotation"] = rotation(factors.rotation);
        }
        if !factors.scale.abs_diff_eq(DVec3::ONE, 2e-7) {
            node["scale"] = json!(factors.scale.as_vec3().to_array());
        }
        let outer = self.attach(place.parent, node);
        if factors.first_rotation == DQuat::IDENTITY {
            return outer;
        }
        self.attach(
            Some(outer),
            json!({ "name": format!("{name} (shear)"), "rotation": rotation(factors.first_rotation) }),
        )
    }

    fn attach(&mut self, parent: Option<usize>, node: Value) -> usize {
        let index = self.nodes.len();
        self.nodes.push((node, Vec::new()));
        parent.map_or(&mut self.roots, |parent| &mut self.nodes[parent].1).push(index);
        index
    }
}
