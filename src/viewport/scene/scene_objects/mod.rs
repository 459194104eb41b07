//! What each kind of scene object adds to the list of things to draw.

use glam::Mat4;

use super::pick_id;
use crate::core::document::Document;
use crate::core::node::properties::Settings;
use crate::core::node::{NodeId, SceneObject};
use crate::viewport::{DrawList, Outline, PickId};

/// Each kind's keyword with the function that draws it. A test fails for a kind that is missing here.
static DRAW_FUNCTIONS: &[(&str, DrawFunction)] = &[];

type DrawFunction = fn(&mut DrawList, &PlacedObject);

/// A scene object as its wires make it.
pub struct PlacedObject {
    /// A click on whatever is drawn with this id selects the node.
    pub id: PickId,
    pub world_from_object: Mat4,
    /// With wired values in place.
    pub settings: Settings,
    pub outline: Option<Outline>,
}

pub fn add(list: &mut DrawList, document: &Document, id: NodeId, object: &SceneObject, outline: Option<Outline>) {
    let placed = PlacedObject {
        id: pick_id(id),
        world_from_object: document.model_matrix(id),
        settings: document.wired_settings(id, &object.settings),
        outline,
    };
    if let Some((_, draw)) = DRAW_FUNCTIONS.iter().find(|(keyword, _)| *keyword == object.kind.keyword) {
        draw(list, &placed);
    }
}
