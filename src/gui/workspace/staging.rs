//! What a step of a lesson does in the Workspace: it frames nodes, points at them, and leaves the Scene View the
//! height that the nodes do not need.

use glam::Vec2;
use node_canvas::Rect;

use super::Workspace;
use super::fields::Field;
use super::layout::{Button, Direction, Part};
use crate::core::document::views::WorkArea;
use crate::core::teaching::staging::{NodePart, NodePointer, Staging};
use crate::gui::layout::Layout;
use crate::gui::platform::raw;
use crate::gui::theme::Color;
use crate::gui::widgets::{FormulaSize, Gui};
use crate::gui::window_names::{SCENE_VIEW, WORKSPACE};

/// At this zoom the numbers in cells are 11 pixels high.
pub(super) const LEAST_LEGIBLE_ZOOM: f32 = 0.7;
/// Round the framed nodes, in pixels at UI scale 1.
const MARGIN: f32 = 10.0;
/// The least and the greatest share that the canvas gets of the height that it divides with the Scene View's picture.
const HEIGHT_SHARES: (f32, f32) = (0.33, 0.44);

#[derive(Default)]
pub struct StepFraming {
    visit: Option<u64>,
    /// The nodes that the step began with, until the student moves the canvas.
    content: Option<Rect>,
    /// The free canvas's size, its corner and zoom when they were last framed.
    framed: Option<(Vec2, Vec2, f32)>,
    /// The visit, the canvas's width and the presence of the tracking panel for which the height was last divided.
    divided_for: Option<(Option<u64>, f32, bool)>,
    /// The window's share of the height before the lesson, and the share that the lesson last gave it.
    shares: Option<(f32, f32)>,
}

impl StepFraming {
    /// Each lesson counts its visits from 1, so the first step of the next one would pass for the step already framed.
    pub(super) fn forget_step(&mut self) {
        *self = Self { shares: self.shares, ..Self::default() };
    }
}

impl Workspace {
    /// Frames the step's nodes when it is entered, and again while the window changes its size.
    pub(super) fn frame_step(&mut self, gui: &Gui, staging: &Staging, layout: &Layout) {
        if self.step_framing.visit != staging.visit {
            let content = staging.visit.and_then(|_| self.step_content(staging));
            self.step_framing = StepFraming { visit: staging.visit, content, framed: None, ..self.step_framing };
        }
        // A step is entered before docking has made room for the Tutorial window.
        let circumstances = Some((staging.visit, self.area.size().x, self.tracking_panel.is_some()));
        if self.step_framing.divided_for != circumstances {
            self.step_framing.divided_for = circumstances;
            if staging.visit.is_some() || self.step_framing.shares.is_some() {
                self.divide_height(gui, layout);
            }
        }
        let Some(content) = self.step_framing.content else { return };
        if let Some((size, corner, zoom)) = self.step_framing.framed {
            if (corner, zoom) != (self.camera.corner, self.camera.zoom) {
                self.step_framing.content = None;
                return;
            }
            if size == self.uncovered_area().size() {
                return;
            }
        }
        let room = self.uncovered_area().grown(-MARGIN * gui.scale);
        self.camera.fit(content, room, 1.0);
        self.camera.zoom = self.camera.zoom.clamp(LEAST_LEGIBLE_ZOOM, WorkArea::MAX_ZOOM);
        // What does not fit is cut off at the right and the bottom. Spare width stays at the right, for new nodes.
        let spare = (room.size() - content.size() * self.camera.scale()).max(Vec2::ZERO);
        self.camera.pin(content.min, room.min + Vec2::new(spare.x.min(2.0 * MARGIN * gui.scale), spare.y / 2.0));
        self.frames_shown = u32::MAX;
        self.step_framing.framed = Some((self.uncovered_area().size(), self.camera.corner, self.camera.zoom));
    }

    /// The canvas under the tracking panel.
    fn uncovered_area(&self) -> Rect {
        let top = self.tracking_panel.map_or(self.area.min.y, |panel| panel.max.y);
        Rect { min: self.area.min.with_y(top), ..self.area }
    }

    /// The nodes that the step names and those that it points at, or else all.
    fn step_content(&self, staging: &Staging) -> Option<Rect> {
        if staging.framed_nodes.is_empty() {
            return self.arrangement.bounds_of_all();
        }
        let pointed = staging.node_pointers.iter().map(|pointer| pointer.node);
        self.arrangement.bounds(staging.framed_nodes.iter().copied().chain(pointed))
    }

    /// Moves the border with a Scene View that is docked above, and moves it back after the lesson. Once the student
    /// has moved it, it stays.
    fn divide_height(&mut self, gui: &Gui, layout: &Layout) {
        let Some(docks) = layout.stacked_docks(SCENE_VIEW, WORKSPACE) else { return };
        let [Some(upper), Some(lower)] = docks.map(|dock| raw::dock_size(gui.ui, dock)) else { return };
        let total = upper.y + lower.y;
        let (original, given) = self.step_framing.shares.unwrap_or((lower.y / total, lower.y / total));
        let is_students = (lower.y / total - given).abs() > 0.01;
        let mut share = original;
        if self.step_framing.visit.is_some() {
            let bars = lower.y - self.area.size().y;
            let content = self.step_framing.content.map_or(Vec2::ONE, Rect::size) * gui.scale;
            let margins = 2.0 * MARGIN * gui.scale;
            let zoom = ((self.area.size().x - margins) / content.x).clamp(LEAST_LEGIBLE_ZOOM, 1.0);
            let divided = (total - 2.0 * bars).max(1.0);
            let covered = self.uncovered_area().min.y - self.area.min.y;
            let canvas =
                (content.y * zoom + margins + covered).clamp(HEIGHT_SHARES.0 * divided, HEIGHT_SHARES.1 * divided);
            share = (canvas + bars) / total;
        }
        self.step_framing.shares = self.step_framing.visit.map(|_| (original, if is_students { given } else { share }));
        if !is_students && (0.05..0.95).contains(&share) {
            raw::set_dock_size(gui.ui, docks[0], upper.with_y((1.0 - share) * total));
            raw::set_dock_size(gui.ui, docks[1], lower.with_y(share * total));
            gui.animate();
        }
    }

    pub(super) fn draw_pointers(&self, gui: &Gui, staging: &Staging) {
        gui.clipped(self.area, || {
            for pointer in staging.node_pointers.iter().take_while(|_| gui.has_room_to_paint()) {
                self.draw_pointer(gui, pointer, staging);
            }
        });
    }

    fn draw_pointer(&self, gui: &Gui, pointer: &NodePointer, staging: &Staging) {
        let Some(target) = self.pointed_rect(pointer).map(|rect| self.camera.rect_to_screen(rect)) else { return };
        let inside = self.area.grown(-24.0 * gui.scale);
        let (target, from) = if target.overlaps(self.area) {
            let has_room_above = target.min.y - self.uncovered_area().min.y > 36.0 * gui.scale;
            let from = match pointer.part {
                NodePart::Title | NodePart::DetailButton | NodePart::Column(_) if has_room_above => Vec2::NEG_Y,
                NodePart::Title | NodePart::DetailButton | NodePart::Column(_) => Vec2::Y,
                NodePart::Input(_) if target.min.x > inside.min.x => Vec2::NEG_X,
                _ => Vec2::X,
            };
            (target, from)
        } else {
            // The arrow stands at the edge beyond which the node lies.
            let nearest = target.center().min(inside.max).max(inside.min);
            (Rect::centered(nearest, Vec2::ZERO), (nearest - target.center()).normalize_or(Vec2::X))
        };
        let behind = gui.point_out(&gui.ui.get_window_draw_list(), target, from);
        gui.name_rect(target, || format!("pointer at {}", pointer.node));

        let Some(formula) = &pointer.caption else { return };
        let caption = gui.typeset(formula, FormulaSize::Inline, &staging.values);
        let padding = 5.0 * gui.scale;
        let size = caption.size() + 2.0 * padding;
        let corner = behind + (from - 1.0) * size / 2.0;
        let place = Rect::at(corner.min(self.area.max - size).max(self.area.min), size);
        gui.fill(place.min, place.max, gui.theme[Color::LessonPointer], padding);
        caption.paint(gui, place.min + padding, Color::LessonPointerText);
        gui.name_rect(place, || formula.source.clone());
    }

    /// On the canvas. A part that the node does not show at present is stood in for by the whole node.
    fn pointed_rect(&self, pointer: &NodePointer) -> Option<Rect> {
        let (node, layout) = (self.arrangement.rect(pointer.node)?, self.arrangement.layout(pointer.node)?);
        let parts = layout.parts.iter().filter_map(|&(rect, part)| match (pointer.part, part) {
            (NodePart::Input(wanted), Part::Pin { direction: Direction::Input, index, center })
            | (NodePart::Output(wanted), Part::Pin { direction: Direction::Output, index, center }) => {
                (wanted == index).then(|| Rect::centered(center, Vec2::splat(16.0)))
            }
            (NodePart::Title, Part::Title)
            | (NodePart::MenuButton, Part::Button(Button::Menu))
            | (NodePart::DetailButton, Part::Button(Button::Detail)) => Some(rect),
            (NodePart::Cell(wanted), Part::Cell(Field::Cell(cell))) => (wanted == cell).then_some(rect),
            (NodePart::Row(row), Part::Cell(Field::Cell(cell))) => (row == cell.row).then_some(rect),
            (NodePart::Column(column), Part::Cell(Field::Cell(cell))) => (column == cell.column).then_some(rect),
            (NodePart::Parameter { first, end }, Part::Cell(Field::Parameter(index))) => {
                (first..end).contains(&index).then_some(rect)
            }
            _ => None,
        });
        Some(Rect::around(parts).map_or(node, |rect| rect.moved(node.min)))
    }
}
