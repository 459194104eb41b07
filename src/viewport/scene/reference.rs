//! Which sequence each view takes as its reference frame.
//!
//! The choice is kept in the view's settings, so it is saved with the scene, but is not an edit that can be undone.

use serde_json::{Map, Value};

use crate::core::document::Document;
use crate::core::document::views::SceneView;
use crate::core::node::NodeId;

const KEY: &str = "referenceFrame";

pub fn reference_sequence(view: &SceneView) -> Option<NodeId> {
    view.settings.get(KEY)?.as_i64()?.try_into().ok().map(NodeId)
}

pub fn set_reference_sequence(view: &mut SceneView, sequence: Option<NodeId>) {
    let mut keys = view.settings.as_object().cloned().unwrap_or_else(Map::new);
    match sequence {
        Some(id) => keys.insert(KEY.to_owned(), id.0.into()),
        None => keys.remove(KEY),
    };
    view.settings = if keys.is_empty() { Value::Null } else { keys.into() };
}

pub(crate) fn is_reference_frame(document: &Document, id: NodeId) -> bool {
    document.views.iter().any(|view| reference_sequence(view) == Some(id))
}

/// A camera's own sequences cannot be one.
pub(crate) fn can_be_reference_frame(document: &Document, id: NodeId) -> bool {
    document.node(id).is_some_and(|node| node.sequence().is_some() && !node.is_camera_part())
}

/// Returns to world space each view whose sequence is gone.
pub(crate) fn forget_lost_frames(document: &mut Document) {
    for index in 0..document.views.len() {
        if reference_sequence(&document.views[index]).is_some_and(|id| !can_be_reference_frame(document, id)) {
            set_reference_sequence(&mut document.views[index], None);
        }
    }
}
