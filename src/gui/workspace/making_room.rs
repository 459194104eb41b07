//! Moving nodes aside for a sequence that has grown.

use glam::Vec2;

use super::Workspace;
use crate::core::document::Document;
use crate::core::node::NodeId;

/// Left between a node and the one that it has pushed, so that their wire stays in sight.
const GAP: f32 = 32.0;

impl Workspace {
    /// Call it after an edit that has widened a node, before the arrangement is updated. The nodes that it would now
    /// reach under move to the right, and push others in turn. Nodes that overlapped before are left as they are.
    pub(super) fn make_room_for(&mut self, document: &mut Document, id: NodeId) {
        let id = document.outermost(id);
        let Some(before) = self.arrangement.rect(id) else { return };
        self.arrangement.update(document, &self.painter.typeface);
        let Some(after) = self.arrangement.rect(id) else { return };

        let mut others = self.arrangement.stack.clone();
        others.retain(|&(other, _)| other != id && !self.arrangement.is_frame(other));
        others.sort_by(|a, b| a.1.min.x.total_cmp(&b.1.min.x));
        // The old and the new place of each node that has grown or moved.
        let mut pushers = vec![(before, after)];
        for (other, rect) in others {
            let mut left = rect.min.x;
            for (old, new) in &pushers {
                let is_level = rect.min.y < new.max.y && new.min.y < rect.max.y;
                if is_level && old.max.x <= rect.min.x {
                    left = left.max(new.max.x + GAP.min(rect.min.x - old.max.x));
                }
            }
            if left > rect.min.x {
                let moved = rect.moved(Vec2::X * (left - rect.min.x));
                document.move_nodes([(other, moved.min)]);
                pushers.push((rect, moved));
            }
        }
    }
}
