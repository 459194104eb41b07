//! What tracking adds to nodes and wires: outlines along the chain, and the progress through each matrix.

use glam::Vec2;
use node_canvas::Rect;

use super::Look;
use crate::core::explain::tracking::{Direction, Mark, Replay};
use crate::core::node::{Node, NodeId, sequence_pins};
use crate::gui::state::State;
use crate::gui::theme::Color;
use crate::gui::workspace::arrangement::{Arrangement, PlacedWire};
use crate::gui::workspace::layout::{HEADER_HEIGHT, Part};

const OUTLINE_WIDTH: f32 = 4.0;
const CURSOR_WIDTH: f32 = 5.0;
const EDGE_WIDTH: f32 = 1.0;

impl Look<'_> {
    /// Highlights a wire of the tracked chain. Paint it before the wire itself.
    pub(super) fn tracked_wire(&mut self, placed: &PlacedWire) {
        if let Some(mark) = self.state.tracking.replay().and_then(|replay| replay.wire_mark(placed.wire)) {
            self.painter.wire(&placed.curve, self.gui.theme.wire_thickness + 5.0, self.color(color_of(mark)));
        }
    }

    /// Goes over the node's cells. `rect` is counted from the painter's origin.
    pub(super) fn tracked_node(&mut self, id: NodeId, node: &Node, rect: Rect) {
        let tracker = &self.state.tracking;
        let Some((tracking, replay)) = tracker.tracking().zip(tracker.replay()) else { return };
        let theme = self.gui.theme;
        if let Some(mark) = replay.mark(id) {
            self.painter.outline(rect, theme.node_rounding, OUTLINE_WIDTH, theme[color_of(mark)]);
        }
        let holds_matrix =
            !node.children().is_empty() || node.sequence().is_none() || node.source(sequence_pins::MATRIX_IN).is_some();
        let shows_contents = self.arrangement.layout(id).is_some_and(|layout| !layout.children.is_empty());
        if !holds_matrix || shows_contents {
            return;
        }
        let Some(progress) = replay.progress(id) else { return };

        let body = matrix_area(self.arrangement, id, rect);
        let x = cursor_x(body, tracking.direction, progress);
        let left = Rect { max: body.max.with_x(x), ..body };
        let right = Rect { min: body.min.with_x(x), ..body };
        let (applied, pending) = if tracking.direction == Direction::FromLeft { (left, right) } else { (right, left) };
        if progress < 1.0 {
            self.painter.rect(pending, theme[Color::TrackingPending]);
        }
        if progress > 0.0 {
            self.painter.rect(applied, theme[Color::TrackingApplied]);
            self.painter.outline(applied, 0.0, EDGE_WIDTH, theme[Color::TrackingCursor]);
        }
        if node_with_cursor(self.state, self.arrangement, replay) == Some(id) {
            let bar = Rect::centered(body.center().with_x(x), Vec2::new(CURSOR_WIDTH, body.size().y + 6.0));
            self.painter.rect(bar, theme[Color::TrackingCursor]);
            let on_screen = self.arrangement.rect(id).map(|place| self.camera.rect_to_screen(bar.moved(place.min)));
            self.gui.name_rect(on_screen.unwrap_or_default(), || format!("node {id}/tracking cursor"));
        }
    }
}

/// The top of the cursor, in the Workspace.
pub fn tracking_cursor(state: &State, arrangement: &Arrangement) -> Option<Vec2> {
    let (tracking, replay) = state.tracking.tracking().zip(state.tracking.replay())?;
    let id = node_with_cursor(state, arrangement, replay)?;
    let body = matrix_area(arrangement, id, arrangement.rect(id)?);
    Some(body.min.with_x(cursor_x(body, tracking.direction, replay.progress(id)?)))
}

/// The current step's node, or the collapsed one that hides it.
fn node_with_cursor(state: &State, arrangement: &Arrangement, replay: &Replay) -> Option<NodeId> {
    state.session.document.ancestry(replay.steps[replay.current].node).find(|&id| arrangement.rect(id).is_some())
}

/// The node's body; for a wired sequence only its cells, and for a collapsed node its header.
fn matrix_area(arrangement: &Arrangement, id: NodeId, rect: Rect) -> Rect {
    let parts = arrangement.layout(id).map_or(&[][..], |layout| &layout.parts);
    let has_pins = parts.iter().any(|(_, part)| matches!(part, Part::Pin { .. }));
    let cells = parts.iter().filter(|(_, part)| has_pins && matches!(part, Part::Cell(_))).map(|(area, _)| *area);
    match Rect::around(cells) {
        Some(cells) => cells.moved(rect.min).grown(1.0),
        None if rect.size().y < 1.5 * HEADER_HEIGHT => rect,
        None => Rect { min: rect.min + Vec2::Y * HEADER_HEIGHT, ..rect }.grown(-EDGE_WIDTH),
    }
}

fn cursor_x(body: Rect, direction: Direction, progress: f32) -> f32 {
    body.min.x + direction.along_timeline(progress) * body.size().x
}

fn color_of(mark: Mark) -> Color {
    if mark == Mark::Reached { Color::TrackingActive } else { Color::TrackingInactive }
}
