//! The strip that offers the transforms which place the picked model or camera.

use glam::Vec2;
use node_canvas::Rect;

use crate::core::document::Document;
use crate::core::node::{CameraRole, Node, NodeId, sequence_pins};
use crate::core::text::message::phrase;
use crate::gui::widgets::overlay_buttons::{Buttons, GAP, MARGIN, SIDE};
use crate::gui::widgets::{Gui, Item};

/// Those nearest to the model are kept.
const MAX_TRANSFORMS: usize = 60;
const MAX_TITLE_LETTERS: usize = 24;
const EARLIER: &str = "earlier transforms";

#[derive(Default)]
pub struct PlacementStrip {
    /// It stays while only its transforms are selected, so that they can be tried in turn.
    subject: Option<NodeId>,
}

impl PlacementStrip {
    /// Call it in every frame before `draw`.
    pub fn follow_selection(&mut self, document: &Document) {
        let selection = document.selection();
        let is_object = |id: &NodeId| {
            document
                .node(*id)
                .is_some_and(|node| node.model().is_some() || node.camera().is_some() || node.spline().is_some())
        };
        let is_still_meant = |subject: &NodeId| {
            let transforms = placing_transforms(document, *subject);
            !selection.is_empty() && selection.iter().all(|id| id == subject || transforms.contains(id))
        };
        let picked = selection.first().copied().filter(|id| selection.len() == 1 && is_object(id));
        self.subject = self.subject.filter(is_still_meant).or(picked);
    }

    /// Along the bottom of the view, in the order of the product, with the object last.
    pub fn draw(&self, gui: &Gui, document: &mut Document, area: Rect, buttons: &mut Buttons) {
        let Some(subject) = self.subject else { return };
        let mut nodes = placing_transforms(document, subject);
        if nodes.is_empty() {
            return;
        }
        nodes.push(subject);
        let width_of = |id: &NodeId| Buttons::text_width(gui, &title(document, *id)) + 4.0 * GAP * gui.scale;
        let mut room = area.size().x - (2.0 * MARGIN + SIDE + GAP) * gui.scale;
        let fitting = nodes.iter().rev().take_while(|id| {
            room -= width_of(id);
            room >= 0.0
        });
        let (earlier, shown) = nodes.split_at(nodes.len() - fitting.count());

        buttons.cursor = Vec2::new(area.min.x + MARGIN * gui.scale, area.max.y - (MARGIN + SIDE) * gui.scale);
        let mut chosen = None;
        if !earlier.is_empty() && buttons.text(gui, EARLIER, "…", false) {
            gui.ui.open_popup(EARLIER);
        }
        gui.ui.popup(EARLIER, || {
            for &id in earlier {
                let _id = gui.ui.push_id_int(id.0);
                let (name, is_selected) = (full_title(document, id), document.selection().contains(&id));
                chosen = gui.show(Item::verbatim(&name).checked(is_selected)).then_some(id).or(chosen);
            }
        });
        let sequence_of = |id: NodeId| document.node(id).and_then(|node| node.parent);
        for (index, &id) in shown.iter().enumerate() {
            if index > 0 && sequence_of(id) != sequence_of(shown[index - 1]) {
                buttons.space(gui);
            }
            let is_selected = document.selection().contains(&id);
            chosen =
                buttons.text(gui, &format!("node {id}"), &title(document, id), is_selected).then_some(id).or(chosen);
            if id != subject && gui.ui.is_item_hovered() {
                gui.tooltip(|| {
                    gui.paragraph(&full_title(document, id));
                    gui.ui.text_disabled(gui.tr(phrase("Click to show its manipulator")));
                });
            }
        }
        match chosen {
            Some(id) if gui.ui.io().key_shift => document.toggle_selected(id),
            Some(id) => document.select([id]),
            None => {}
        }
    }
}

/// A model that has no name of its own goes by its mesh.
fn title(document: &Document, id: NodeId) -> String {
    let Some(node) = document.node(id) else { return String::new() };
    let title = match node.model() {
        Some(model) if node.label.is_none() => model.name(),
        _ => node.title(),
    };
    title.chars().take(MAX_TITLE_LETTERS).map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
}

fn full_title(document: &Document, id: NodeId) -> String {
    let mut titles: Vec<_> = document.ancestry(id).map(|id| title(document, id)).collect();
    titles.reverse();
    titles.join(" › ")
}

/// From left to right: those of a camera's projection and view, or those along the sequences that lead to a model.
fn placing_transforms(document: &Document, object: NodeId) -> Vec<NodeId> {
    let Some(node) = document.node(object) else { return Vec::new() };
    let nearest_first: Vec<_> = match node.camera() {
        Some(camera) => [CameraRole::View, CameraRole::Projection].map(|role| camera.sequence(role)).to_vec(),
        None => {
            let is_link = |id| document.node(id).is_some_and(Node::is_link);
            let outputs = std::iter::successors(node.source(0), |output| {
                if output.index == sequence_pins::LOCAL {
                    return None;
                }
                document.node(output.node)?.source(sequence_pins::PARENT)
            });
            outputs.map(|output| output.node).take_while(|&id| is_link(id)).take(MAX_TRANSFORMS).collect()
        }
    };
    let contents = nearest_first.iter().filter_map(|&id| Some((id, document.node(id)?))).flat_map(|(id, node)| {
        // A spline stands for itself, also where it feeds a sequence its matrix.
        let feeder = node.sequence().and(node.source(sequence_pins::MATRIX_IN)).map_or(id, |output| output.node);
        node.children().iter().rev().copied().chain(document.node(feeder).and_then(Node::spline).map(|_| feeder))
    });
    let has_handles = |node: &Node| node.transform().is_some() || node.spline().is_some();
    let counts = |id: &NodeId| document.node(*id).is_some_and(has_handles) && !document.is_bypassed(*id);
    let mut transforms: Vec<_> = contents.filter(counts).take(MAX_TRANSFORMS).collect();
    transforms.reverse();
    transforms
}
