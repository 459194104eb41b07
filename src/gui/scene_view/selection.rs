//! Picking with the left button: hover, click, Shift-click, double click and box.

use std::sync::Arc;

use glam::Vec2;
use imgui::{Key, MouseButton};
use node_canvas::Rect;

use crate::core::document::Document;
use crate::core::node::spline::Stroke;
use crate::core::node::{Node, NodeId};
use crate::gui::state::Inspection;
use crate::gui::widgets::Gui;
use crate::viewport::scene::{node_of_pick, pick_id};
use crate::viewport::{DrawList, Outline, Picture, Renderer};

/// A press that strays further than this is a drag.
pub const CLICK_SLACK: f32 = 4.0;
const LINE_REACH: f32 = 4.0;
/// How often a resting pointer looks at a changing picture. Each look waits for the graphics card.
const SECONDS_BETWEEN_LOOKS: f64 = 0.2;

/// Answers what lies where in a view as it was last drawn. Points are in the units of the window.
pub struct Picker<'a> {
    pub renderer: &'a mut Renderer,
    pub picture: &'a Picture,
    pub pixel_density: f32,
}

impl Picker<'_> {
    pub fn hit(&mut self, point: Vec2) -> Option<crate::viewport::Hit> {
        self.renderer.pick(self.picture, point * self.pixel_density)
    }

    /// A spline's line is too thin to aim at, so it counts from a few pixels away.
    fn node_at(&mut self, document: &Document, point: Vec2) -> Option<NodeId> {
        let is_line = |node: &Node| node.spline().is_some_and(|spline| spline.visible && spline.stroke == Stroke::Line);
        let has_lines = document.nodes().any(|(_, node)| is_line(node));
        let reach = if has_lines { LINE_REACH * self.pixel_density } else { 0.0 };
        let near = self.renderer.pick_near(self.picture, point * self.pixel_density, reach);
        let line = near.all.into_iter().map(node_of_pick).find(|&id| document.node(id).is_some_and(is_line));
        line.or(near.at_pixel.map(node_of_pick))
    }

    /// A model and a point of its surface, here or a few pixels away, since a corner is easily missed.
    fn model_near(&mut self, document: &Document, point: Vec2, ui_scale: f32) -> Option<(NodeId, glam::Vec3)> {
        let ring = (0..8).map(|step| Vec2::from_angle(step as f32 * std::f32::consts::FRAC_PI_4) * 6.0 * ui_scale);
        let hit = [Vec2::ZERO].into_iter().chain(ring).find_map(|offset| self.hit(point + offset))?;
        document.node(node_of_pick(hit.id))?.model().map(|_| (node_of_pick(hit.id), hit.position))
    }

    fn nodes_in(&mut self, rect: Rect) -> Vec<NodeId> {
        let ids = self.renderer.pick_rect(self.picture, rect.min * self.pixel_density, rect.max * self.pixel_density);
        ids.into_iter().map(node_of_pick).collect()
    }
}

#[derive(Default)]
pub struct Selector {
    press: Option<Press>,
    hovered: Option<NodeId>,
    /// Where and when `hovered` was looked for, and whether the picture has changed since.
    looked_at: Option<Vec2>,
    look_time: f64,
    is_look_stale: bool,
    /// A list, the object outlined in it, and the result.
    outlined: Option<(Arc<DrawList>, NodeId, Arc<DrawList>)>,
}

#[derive(Clone, Copy)]
struct Press {
    start: Vec2,
    /// The box's other corner, once the press has become a drag.
    end: Option<Vec2>,
}

impl Selector {
    /// `is_free` says that the pointer is on the picture and nothing else wants it.
    /// Returns the object that was double-clicked.
    pub fn update(
        &mut self,
        gui: &Gui,
        document: &mut Document,
        picker: &mut Picker,
        inspection: &mut Inspection,
        pointer: Option<Vec2>,
        is_free: bool,
    ) -> Option<NodeId> {
        let ui = gui.ui;
        let adds = ui.io().key_shift || gui.is_ctrl_held();
        let free_pointer = if is_free { pointer } else { None };
        if let Some(start) = free_pointer
            && ui.is_mouse_clicked(MouseButton::Left)
        {
            let is_double = ui.is_mouse_double_clicked(MouseButton::Left) && !adds;
            if is_double && let Some(node) = picker.node_at(document, start) {
                document.select([node]);
                return Some(node);
            }
            self.press = Some(Press { start, end: None });
        }
        if ui.is_key_pressed_no_repeat(Key::Escape) {
            self.press = None;
        }
        if let Some(press) = &mut self.press {
            let is_drag =
                |pointer: &Vec2| press.end.is_some() || pointer.distance(press.start) > CLICK_SLACK * gui.scale;
            press.end = pointer.filter(is_drag).or(press.end);
        }
        if !ui.is_mouse_down(MouseButton::Left)
            && let Some(press) = self.press.take()
        {
            // A click that picks a vertex leaves the selection, and so the manipulators, as they are.
            let is_probe = inspection.is_probing && press.end.is_none() && !adds;
            inspection.clicked_surface =
                if is_probe { picker.model_near(document, press.start, gui.scale) } else { None };
            if inspection.clicked_surface.is_none() {
                select(document, picker, press, adds);
            }
        }

        let resting = if self.dragged_box().is_none() { free_pointer } else { None };
        let is_look_due = self.is_look_stale && gui.now >= self.look_time + SECONDS_BETWEEN_LOOKS;
        if resting.is_none() || resting != self.looked_at || is_look_due {
            self.hovered = resting.and_then(|point| picker.node_at(document, point));
            self.looked_at = resting;
            self.look_time = gui.now;
            self.is_look_stale = false;
        }
        None
    }

    pub fn dragged_box(&self) -> Option<Rect> {
        self.press.and_then(|press| Some(Rect::between(press.start, press.end?)))
    }

    /// Call it after the picture has been brought up to date. If it has changed, something else may now lie under a
    /// resting pointer.
    pub fn follow_picture(&mut self, gui: &Gui, is_redrawn: bool, has_moved: bool) {
        let is_only_outlined = !has_moved && self.look_time == gui.now;
        self.is_look_stale |= is_redrawn && !is_only_outlined;
        if self.is_look_stale && self.looked_at.is_some() {
            gui.wake_at(self.look_time + SECONDS_BETWEEN_LOOKS);
        }
    }

    /// The list with the hovered object outlined; the same `Arc` for as long as neither changes.
    pub fn with_hover(&mut self, list: Arc<DrawList>) -> Arc<DrawList> {
        self.outlined.take_if(|(plain, node, _)| !Arc::ptr_eq(plain, &list) || Some(*node) != self.hovered);
        let Some(node) = self.hovered else { return list };
        let (_, _, outlined) = self.outlined.get_or_insert_with(|| {
            let mut outlined = DrawList::clone(&list);
            let models = outlined.models.iter_mut().map(|model| (model.id, &mut model.outline));
            let cameras = outlined.cameras.iter_mut().map(|camera| (camera.id, &mut camera.outline));
            for (_, outline) in models.chain(cameras).filter(|(id, _)| *id == pick_id(node)) {
                outline.get_or_insert(Outline::Hover);
            }
            (list, node, Arc::new(outlined))
        });
        Arc::clone(outlined)
    }
}

fn select(document: &mut Document, picker: &mut Picker, press: Press, adds: bool) {
    if let Some(end) = press.end {
        let kept = if adds { document.selected() } else { Vec::new() };
        return document.select(kept.into_iter().chain(picker.nodes_in(Rect::between(press.start, end))));
    }
    match picker.node_at(document, press.start) {
        Some(node) if adds => document.toggle_selected(node),
        None if adds => {}
        // As in I3T 2.1, a click on the selected object deselects it.
        picked => document.select(picked.filter(|&node| document.selected() != [node])),
    }
}
