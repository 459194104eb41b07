//! Finds the nodes that a file has only for I3T 2.1, so that the reader leaves them out.

use rustc_hash::FxHashSet;

use super::fields::FromJson;
use super::wire;
use crate::core::file::json_tree::Json;
use crate::core::file::names::STAND_IN_KEY;
use crate::core::node::NodeId;

#[derive(Default)]
pub struct StandIns(FxHashSet<NodeId>);

impl StandIns {
    /// A stand-in that has a wire of its own is not counted, and opens as an ordinary node. That happens when somebody
    /// has used it in a release that shows stand-ins, or when the real wires are missing from a damaged file.
    pub fn of(workspace: Json) -> Self {
        let list = |key| workspace.get(key).into_iter().flat_map(Json::items);
        let mut ids: FxHashSet<_> = list("operators").chain(list("sequences")).filter_map(marked_id).collect();
        if !ids.is_empty() {
            let rewired_inputs: FxHashSet<_> = list("moreEdges").filter_map(wire).map(|wire| wire.input).collect();
            for wire in list("edges").filter_map(wire) {
                ids.remove(&wire.input.node);
                if !rewired_inputs.contains(&wire.input) {
                    ids.remove(&wire.output.node);
                }
            }
            for wire in list("moreEdges").filter_map(wire) {
                ids.remove(&wire.input.node);
                ids.remove(&wire.output.node);
            }
        }
        Self(ids)
    }

    pub fn has_entry(&self, entry: Json) -> bool {
        !self.0.is_empty() && marked_id(entry).is_some_and(|id| self.has_id(id))
    }

    pub fn has_id(&self, id: NodeId) -> bool {
        self.0.contains(&id)
    }
}

fn marked_id(entry: Json) -> Option<NodeId> {
    if entry.get(STAND_IN_KEY)?.as_bool()? { i32::from_json(entry.get("id")?).map(NodeId) } else { None }
}
