//! A node: its frame, header, cells and pictures.

use glam::{Vec2, Vec4};
use node_canvas::Rect;

use super::Look;
use crate::core::node::{Detail, Kind, Node, NodeId, Script};
use crate::core::text::message::phrase;
use crate::gui::state::State;
use crate::gui::theme::{Color, faded};
use crate::gui::workspace::arrangement::Target;
use crate::gui::workspace::fields::{Access, Field, Reading, fitted_number};
use crate::gui::workspace::interact::Drag;
use crate::gui::workspace::layout::{HEADER_HEIGHT, Layout, Part};
use crate::gui::workspace::paint::{ALL_CORNERS, TEXT_SIZE, TOP_CORNERS};
use crate::viewport::scene::ScreenProblem;

/// Below this many pixels to a unit, text cannot be read and is left out, as are pictures.
const LEAST_SCALE_FOR_TEXT: f32 = 0.24;
/// Below this, a node is only its header and body.
const LEAST_SCALE_FOR_PARTS: f32 = 0.13;
const MUTED_OPACITY: f32 = 0.45;

impl Look<'_> {
    pub(super) fn node(&mut self, id: NodeId, place: Rect) {
        // A copy, since drawing a picture needs the whole state.
        let Some((node, layout)) = self.state.session.document.node(id).cloned().zip(self.arrangement.layout(id))
        else {
            return;
        };
        let rect = self.enter(place);
        let is_muted = node.transform().is_some_and(|transform| transform.muted);
        // A transform that is about to be dropped lets its slot show through.
        let is_over_slot = matches!(self.drag, Some(Drag::Nodes(drag)) if drag.slot.is_some() && drag.grabbed == id);
        self.painter.opacity = if is_muted {
            MUTED_OPACITY
        } else if is_over_slot {
            0.75
        } else {
            1.0
        };
        self.frame(&node, rect);
        if self.painter.scale() >= LEAST_SCALE_FOR_PARTS {
            for &(area, part) in &layout.parts {
                self.part(id, &node, area, part);
            }
            self.labels(layout);
            self.formulas(id, &node, layout);
            self.columns(id, &node, layout);
            if let Some(screen) = node.screen().filter(|_| self.shows_text()) {
                self.true_pixels(id, screen, layout);
            }
            if node.script().is_some_and(Script::is_blank) {
                let body = Rect { min: Vec2::Y * HEADER_HEIGHT, ..rect };
                let color = self.color(Color::NodeText);
                self.notice(phrase("Double-click to write its script"), body, faded(color, 0.5));
            }
        }
        self.painter.opacity = 1.0;
        self.tracked_node(id, &node, rect);
        self.border(id, rect);
        self.name_parts(id, layout, place);
        for &(child, inner) in &layout.children {
            if inner.moved(place.min).overlaps(self.visible) {
                self.node(child, inner.moved(place.min));
            }
        }
    }

    pub(super) fn shows_text(&self) -> bool {
        self.painter.scale() >= LEAST_SCALE_FOR_TEXT
    }

    /// Whether the pointer is on this part, and whether the button is held on it.
    pub(super) fn touch(&self, id: NodeId, part: Part) -> (bool, bool) {
        let target = Target::Node(id, Some(part));
        (self.hovered == target, self.pressed == Some(target))
    }

    fn frame(&mut self, node: &Node, rect: Rect) {
        let (header, body) = match &node.kind {
            Kind::Transform(_) | Kind::Sequence(_) => {
                (self.color(Color::TransformHeader), self.color(Color::TransformBody))
            }
            Kind::Operator(_) => (self.color(Color::OperatorHeader), self.color(Color::OperatorBody)),
            Kind::Note(note) if note.is_frame => (note.color.extend(0.9), note.color.extend(0.16)),
            Kind::Note(note) => (note.color.extend(1.0), self.color(Color::NodeBody).lerp(note.color.extend(1.0), 0.2)),
            Kind::Unknown(_) => (self.color(Color::DimButtonToggled), self.color(Color::NodeBody)),
            Kind::Camera(_)
            | Kind::Screen(_)
            | Kind::Model(_)
            | Kind::Cycle(_)
            | Kind::Spline(_)
            | Kind::SceneObject(_)
            | Kind::Script(_) => (self.color(Color::NodeHeader), self.color(Color::NodeBody)),
        };
        let radius = self.gui.theme.node_rounding;
        if node.detail == Detail::Collapsed {
            return self.painter.rounded(rect, radius, ALL_CORNERS, header);
        }
        self.painter.rounded(rect.with_height(HEADER_HEIGHT), radius, TOP_CORNERS, header);
        self.painter.rounded(
            Rect { min: Vec2::Y * HEADER_HEIGHT, ..rect },
            radius,
            TOP_CORNERS.map(|is_top| !is_top),
            body,
        );
    }

    fn border(&mut self, id: NodeId, rect: Rect) {
        let (color, thickness) = match self.hovered {
            _ if self.state.inspection.lit_nodes.contains(&id) => (Color::InspectorRay, 4.0),
            _ if self.state.session.document.selection().contains(&id) => (Color::SelectedBorder, 2.5),
            Target::Node(hovered, _) if hovered == id => (Color::HoverBorder, 2.0),
            _ if self.shows_text() => (Color::NodeBorder, 1.0),
            _ => return,
        };
        self.painter.outline(rect, self.gui.theme.node_rounding, thickness, self.color(color));
    }

    fn part(&mut self, id: NodeId, node: &Node, area: Rect, part: Part) {
        match part {
            Part::Cell(field) => self.cell(id, node, area, field),
            Part::Pin { direction, index, center } => {
                self.pin(id, node, (direction, index), center, self.touch(id, part).0)
            }
            Part::DropZone => self.drop_zone(node, area),
            _ if !self.shows_text() => {}
            Part::Title => self.title(id, node, area),
            Part::Button(button) => self.button(id, node, area, button),
            Part::Picture => self.picture(id, node, area),
            Part::Magnifier | Part::Readout => {}
            Part::Grip => {
                let corner = area.max - 2.0;
                let alpha = if self.touch(id, part).0 { 0.9 } else { 0.45 };
                let color = if node.screen().is_some() { Vec4::ONE } else { self.color(Color::NodeText) };
                self.painter.triangle([corner - Vec2::Y * 12.0, corner, corner - Vec2::X * 12.0], faded(color, alpha));
            }
        }
    }

    fn labels(&mut self, layout: &Layout) {
        if self.shows_text() {
            let color = self.color(Color::NodeText);
            for label in &layout.labels {
                self.painter.text(&label.text, label.anchor, label.alignment, TEXT_SIZE, color);
            }
        }
    }

    fn cell(&mut self, id: NodeId, node: &Node, area: Rect, field: Field) {
        let Some(reading) = field.read(&self.state.session.document, id, node) else { return };
        let (is_hovered, is_pressed) = self.touch(id, Part::Cell(field));
        let is_dragged = matches!(self.drag, Some(Drag::Number(drag)) if (drag.node, drag.field) == (id, field));
        let level = if is_pressed || is_dragged { 2 } else { usize::from(is_hovered) };
        let (background, text_alpha) = match reading.access {
            Access::ReadOnly => (faded(self.color(Color::Cell), 0.3), 0.66),
            Access::Editable => (self.color([Color::Cell, Color::CellHovered, Color::CellActive][level]), 1.0),
            Access::Coupled => {
                (self.color([Color::CoupledCell, Color::CoupledCellHovered, Color::CoupledCellActive][level]), 1.0)
            }
        };
        self.painter.rect(area, background);
        let has_formula = matches!(field, Field::Cell(_)) && node.transform().is_some_and(|it| it.shows_formula);
        if self.shows_text() && !has_formula {
            self.number(node, area, field, reading, faded(self.color(Color::NodeText), text_alpha));
        }
    }

    pub(super) fn number(&mut self, node: &Node, area: Rect, field: Field, reading: Reading, color: Vec4) {
        let (number, unit) = reading.shown(self.state.preferences.workspace.angles_in_degrees);
        let (text, shrink) =
            fitted_number(&self.painter.typeface, number, unit, field.decimals(node), area.size().x - 2.0);
        let color = if number.is_finite() { color } else { self.color(Color::WarningText) };
        // The size is rounded to a few steps, so that cells share their letters in the atlas.
        self.painter.text(&text, area.center(), 0.5, (TEXT_SIZE * shrink * 2.0).floor() / 2.0, color);
    }

    fn drop_zone(&mut self, node: &Node, area: Rect) {
        self.painter.rect(area, self.color(Color::DropZone));
        if node.children().is_empty() {
            self.notice(phrase("Drag and drop transformations here"), area, faded(self.color(Color::NodeText), 0.5));
        }
    }

    fn picture(&mut self, id: NodeId, node: &Node, area: Rect) {
        let size = self.painter.pixel_size(area);
        let State { graphics, session, .. } = &mut *self.state;
        if node.model().is_some() {
            self.shows_preview = true;
            return match graphics.node_preview(session, id, self.preview_seconds, size) {
                Some(picture) => self.painter.picture(area, picture),
                None => self.notice(ScreenProblem::TooManyPictures.notice(), area, self.color(Color::NodeText)),
            };
        }
        self.painter.rect(area, self.gui.theme[Color::ScreenBackground]);
        // Zoomed far in, a large Screen would need more pixels than any monitor shows.
        let fitted = (size.as_vec2() * (2560.0 / size.max_element() as f32).min(1.0)).as_uvec2();
        match graphics.screen_picture(session, id, fitted.max(glam::UVec2::ONE)) {
            Ok(picture) => self.painter.picture(area, picture),
            Err(problem) => self.notice(problem.notice(), area, self.color(Color::ScreenNotice)),
        }
        if let Some(empty) = self.state.findings.diagnosis.why_empty(&self.state.session.document, id) {
            self.painter.rect(area, faded(self.color(Color::NodeBody), 0.8));
            self.notice(empty.headline, area, self.color(Color::WarningText));
        }
        self.screen_marks(id, area);
    }

    /// English text, translated and centred in an area.
    fn notice(&mut self, english: &str, area: Rect, color: Vec4) {
        if self.shows_text() && area.size().min_element() > 40.0 {
            let lines = self.painter.typeface.wrap(self.gui.tr(english), area.size().x - 12.0);
            for (index, line) in lines.iter().enumerate() {
                let offset = (index as f32 - (lines.len() - 1) as f32 / 2.0) * (TEXT_SIZE + 1.0);
                self.painter.text(line, area.center() + Vec2::Y * offset, 0.5, TEXT_SIZE, color);
            }
        }
    }

    fn name_parts(&self, id: NodeId, layout: &Layout, place: Rect) {
        if self.gui.records_names() && self.shows_text() {
            self.gui.name_rect(self.camera.rect_to_screen(place), || format!("node {id}"));
            for &(area, part) in &layout.parts {
                let area =
                    if let Part::Pin { center, .. } = part { Rect::centered(center, Vec2::splat(12.0)) } else { area };
                self.gui.name_rect(self.camera.rect_to_screen(area.moved(place.min)), || {
                    format!("node {id}/{}", part.name())
                });
            }
        }
    }
}
