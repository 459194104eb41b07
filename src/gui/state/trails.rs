//! Records the trails that models leave, and turns them into lines for the Scene Views.

use std::collections::BTreeMap;

use glam::Vec3;

use super::{Graphics, Tracker};
use crate::core::document::Document;
use crate::core::explain::inspect::{Stripe, Trail};
use crate::core::node::NodeId;
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;
use crate::viewport::scene::node_key;
use crate::viewport::{AXIS_LENGTH, Line};

/// The most poses that one trail keeps, and the most that all trails keep together.
const MOST_POSES: usize = 1000;
const MOST_POSES_IN_ALL: usize = 6000;

#[derive(Default)]
pub struct Trails {
    /// For each model that leaves one: its own trail and its tracked copy's.
    by_model: BTreeMap<NodeId, [Trail; 2]>,
    /// The document's revision when the models were last looked through.
    revision: Option<u64>,
    /// The Inspector's vertex as the lines trace it.
    vertex: Option<(NodeId, Vec3)>,
}

impl Trails {
    pub fn clear(&mut self, model: NodeId) {
        self.by_model.remove(&model);
        self.revision = None;
    }

    pub(crate) fn clear_all(&mut self) {
        *self = Self::default();
    }

    /// Adds the poses that the models have after `seconds` more. True if the lines must be made anew.
    pub(super) fn record(
        &mut self,
        document: &Document,
        tracker: &Tracker,
        vertex: Option<(NodeId, Vec3)>,
        seconds: f32,
    ) -> bool {
        let is_edited = self.revision != Some(document.revision());
        if is_edited {
            self.revision = Some(document.revision());
            let leaving = document.nodes().filter(|(_, node)| node.model().is_some_and(|model| model.trail));
            self.by_model = leaving.map(|(id, _)| (id, self.by_model.remove(&id).unwrap_or_default())).collect();
        }
        let mut is_changed = is_edited || self.vertex != vertex;
        self.vertex = vertex;

        let limit = (MOST_POSES_IN_ALL / self.by_model.len().max(1)).clamp(2, MOST_POSES);
        for (&id, [own, tracked]) in &mut self.by_model {
            if is_edited {
                own.record(document.model_matrix(id), seconds, limit);
            }
            match tracker.model_matrix(id) {
                Some(matrix) => is_changed |= tracked.record(matrix, seconds, limit),
                None => tracked.interrupt(),
            }
        }
        is_changed
    }

    /// The paths of each model's origin, in its tint, and of the tips of its axes, which show a rotation too.
    pub(super) fn lines(&self, gui: &Gui, document: &Document, graphics: &mut Graphics) -> Vec<Line> {
        let mut lines = Vec::new();
        for (&id, pair) in &self.by_model {
            let Some(model) = document.node(id).and_then(|node| node.model()) else { continue };
            // Axes that are not drawn end just outside the model, so that it is clear whose trail is whose.
            let bounds = graphics.renderer.library.bounds(&node_key(document, id, model));
            let radius = bounds.map(|bounds| bounds.min.abs().max(bounds.max.abs()).length());
            let reach = if model.show_axes { AXIS_LENGTH } else { radius.unwrap_or(AXIS_LENGTH) };
            let tips = [Color::ViewGridX, Color::ViewGridY, Color::ViewGridZ].into_iter().zip(Vec3::AXES);
            let tips = tips.map(|(color, axis)| (axis * reach, gui.theme[color].truncate(), 2.0));
            let vertex = self.vertex.filter(|(model, _)| *model == id);
            let vertex = vertex.map(|(_, point)| (point, gui.theme[Color::InspectorVertex].truncate(), 3.0));
            for (point, color, width) in tips.chain([(Vec3::ZERO, model.tint, 3.0)]).chain(vertex) {
                lines.extend(pair.iter().flat_map(|trail| trail.path(point)).map(|(from, to, stripe)| {
                    let (color, width) = match stripe {
                        Stripe::Light => (color.extend(1.0), width),
                        Stripe::Dark => ((color * 0.55).extend(1.0), width),
                        Stripe::Jump => (color.extend(0.3), 1.0),
                    };
                    Line { from, to, color, width }
                }));
            }
        }
        lines
    }
}
