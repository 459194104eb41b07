//! Adding, deleting, moving and nesting nodes.

use glam::Vec2;

use crate::core::document::Document;
use crate::core::node::camera;
use crate::core::node::catalog::NodeType;
use crate::core::node::{CameraRole, Kind, Node, NodeId, Sequence, within_workspace};
use crate::core::text::message::phrase;

impl Document {
    pub fn add_node(&mut self, node_type: &NodeType, position: Vec2) -> NodeId {
        self.add_node_as(node_type.fresh_kind(), position, &[])
    }

    /// Adds a node without contents. It and a camera's sequences take the wished ids that no node has ever had.
    pub(crate) fn add_node_as(&mut self, kind: Kind, position: Vec2, wished_ids: &[NodeId]) -> NodeId {
        let mut wished_ids = wished_ids.iter().copied();
        self.edit(phrase("Add node"), |document| {
            let id = document.graph.wished_or_fresh_id(wished_ids.next());
            let mut node = Node::new(kind, position);
            if let Some(camera) = node.camera_mut() {
                camera.sequences = CameraRole::ALL.map(|role| {
                    let sequence = Kind::Sequence(Sequence { role: Some(role), ..Sequence::default() });
                    let part = document.graph.wished_or_fresh_id(wished_ids.next());
                    document.put(part, Some(Node { parent: Some(id), ..Node::new(sequence, position) }));
                    part
                });
            }
            document.put(id, Some(node));
            id
        })
    }

    /// Deletes nodes with their contents and wires. A camera's sequences go only with the camera.
    pub fn delete_nodes(&mut self, ids: &[NodeId]) {
        let is_deletable = |id: &NodeId| self.node(*id).is_some_and(|node| !node.is_camera_part());
        let roots: Vec<_> = ids.iter().copied().filter(is_deletable).collect();
        self.edit(phrase("Delete"), |document| {
            let doomed = document.with_contents(&roots);
            for &id in &doomed {
                document.detach_node(id);
            }
            for &id in &roots {
                document.leave_sequence(id);
            }
            for &id in &doomed {
                document.put(id, None);
            }
        });
    }

    /// Places top-level nodes; nested ones are placed by their containers.
    pub fn move_nodes(&mut self, places: impl IntoIterator<Item = (NodeId, Vec2)>) {
        self.edit(phrase("Move"), |document| {
            for (id, position) in places {
                document.change(id, |node| {
                    if node.parent.is_none() {
                        node.position = within_workspace(position);
                    }
                });
            }
        });
    }

    /// Moves a transform into a sequence, before the item now at `slot` or else last. False for other kinds.
    pub fn put_in_sequence(&mut self, transform: NodeId, sequence: NodeId, slot: usize) -> bool {
        let fits = self.node(transform).is_some_and(Node::fits_in_sequence);
        if !fits || self.node(sequence).and_then(Node::sequence).is_none() {
            return false;
        }
        self.edit(phrase("Put into sequence"), |document| {
            document.leave_sequence(transform);
            document.change(transform, |node| node.parent = Some(sequence));
            document.change(sequence, |node| {
                let items = &mut node.sequence_mut()?.transforms;
                items.insert(slot.min(items.len()), transform);
                Some(())
            });
        });
        true
    }

    pub fn take_out_of_sequence(&mut self, transform: NodeId, position: Vec2) {
        if self.node(transform).is_some_and(Node::fits_in_sequence) {
            self.edit(phrase("Take out of sequence"), |document| {
                document.leave_sequence(transform);
                document.change(transform, |node| node.position = within_workspace(position));
            });
        }
    }

    /// Switching the viewport off cuts its sequence's wires and keeps its transforms.
    pub fn show_viewport(&mut self, camera: NodeId, show: bool) {
        self.set_property(camera, &camera::SHOW_VIEWPORT, show);
    }

    /// Chooses between the "angle" and "angle / 2" pins of quat(angle, axis), and moves the wire to the one chosen.
    pub fn set_half_angle(&mut self, id: NodeId, half: bool) {
        self.edit_node(phrase("Change value"), id, |node| {
            node.operator_mut().filter(|operator| operator.kind.has_half_angle())?.half_angle = half;
            let (shown, hidden) = (usize::from(half), usize::from(!half));
            node.plugs[shown] = node.plugs[hidden].take().or(node.plugs[shown]);
            Some(())
        });
    }

    fn leave_sequence(&mut self, id: NodeId) {
        if let Some(parent) = self.change(id, |node| node.parent.take()).flatten() {
            self.change(parent, |node| {
                node.sequence_mut().map(|sequence| sequence.transforms.retain(|item| *item != id))
            });
        }
    }
}
