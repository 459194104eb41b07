//! What a step of a lesson does in a Scene View: it frames the scene and draws figures over it.

use glam::{Vec2, Vec3};
use manipulator::{Item, Manipulators, Value};
use node_canvas::Rect;

use super::handles;
use crate::core::document::Document;
use crate::core::math::view_camera::ViewCamera;
use crate::core::teaching::staging::Staging;
use crate::gui::theme::Color;
use crate::gui::widgets::{FigurePainter, Gui, Projection};
use crate::viewport::scene::{ShownSpace, Stage, node_of_pick};
use crate::viewport::{Bounds, Renderer};

/// Kept free at the picture's sides, and at its top and bottom, where the buttons are. In pixels at UI scale 1.
const MARGIN: Vec2 = Vec2::new(30.0, 44.0);
/// The eye backs away in steps of this factor until all handles are in sight.
const BACKING_FACTOR: f32 = 1.06;
const MAX_BACKING_STEPS: usize = 30;
/// Of objects and of transforms; a lesson has a handful.
const MAX_FRAMED: usize = 64;

/// Frames a step when it is entered, and again while the window changes its size or models finish loading, until the
/// student moves the view or edits the scene.
#[derive(Default)]
pub struct StepFraming {
    visit: Option<u64>,
    held: Option<Held>,
}

#[derive(Clone, Copy)]
struct Held {
    /// The camera that the step began with, and what framing made of it.
    original: ViewCamera,
    framed: ViewCamera,
    revision: u64,
    /// The size and the extent that it was framed for.
    fitted: Option<(Vec2, Option<Bounds>)>,
}

/// A view as framing needs to know it.
pub struct Sight<'a> {
    pub space: &'a ShownSpace,
    pub stage: &'a Stage,
    pub renderer: &'a mut Renderer,
    pub settings: manipulator::Settings,
}

impl StepFraming {
    /// For the document's first view. True if its camera was set.
    pub fn update(&mut self, staging: &Staging, document: &mut Document, mut sight: Sight) -> bool {
        let (camera, revision) = (document.views[0].camera, document.revision());
        if self.visit != staging.visit {
            self.visit = staging.visit;
            self.held = staging.visit.map(|_| Held { original: camera, framed: camera, revision, fitted: None });
        }
        self.held.take_if(|held| held.framed != camera || held.revision != revision);
        let Some(held) = &mut self.held else { return false };
        let fitted = Some((sight.stage.size, sight.stage.extent));
        if std::mem::replace(&mut held.fitted, fitted) == fitted {
            return false;
        }
        held.framed = sight.framed(held.original, staging, document);
        document.views[0].camera = held.framed;
        true
    }
}

impl Sight<'_> {
    fn framed(&mut self, mut camera: ViewCamera, staging: &Staging, document: &Document) -> ViewCamera {
        let shown = document.nodes().filter(|&(id, _)| {
            document.ancestry(id).all(|outer| document.node(outer).is_some_and(|node| !node.hidden))
        });
        let items = shown.filter_map(|(id, node)| handles::item(document, id, node.transform()?).ok());
        let items: Vec<_> = items.take(MAX_FRAMED).collect();
        let points = self.points(staging, &items);
        let (size, margin) = (self.stage.size, MARGIN * self.stage.ui_scale);
        if let Some(view) = &staging.view {
            camera.orthographic = view.is_orthographic.unwrap_or(camera.orthographic);
            if let Some(direction) = view.from {
                camera.look_from(direction);
            }
            camera = camera.filled_with(&points, size, margin);
        } else if camera.distance_to_show(&points, size, margin) > camera.radius {
            let filled = camera.filled_with(&points, size, margin);
            camera = ViewCamera { radius: filled.radius.max(camera.radius), ..filled };
        }

        let inside = Rect::at(Vec2::ZERO, size).grown(-0.5 * margin.y);
        let inside = Rect { min: inside.min.with_y(margin.y), ..inside };
        for _ in 0..MAX_BACKING_STEPS {
            let lens = self.stage.manipulator_view(&camera);
            let positions = Manipulators::default().handle_reach(&lens, &items, &self.settings);
            if positions.iter().all(|position| inside.contains(*position)) {
                break;
            }
            camera.radius *= BACKING_FACTOR;
        }
        camera
    }

    /// What must be in sight, in the shown space: the objects, the figures, and the places of the manipulators.
    fn points(&mut self, staging: &Staging, items: &[Item]) -> Vec<Vec3> {
        let (list, stage) = (&self.space.list, self.stage);
        let mut in_world = Vec::new();
        let objects = match staging.view.as_ref().filter(|view| !view.points.is_empty()) {
            Some(view) => {
                in_world.extend(&view.points);
                view.objects.clone()
            }
            None => {
                let corners = staging.figures.iter().flat_map(|figure| &figure.points).filter(|point| point.w > 0.0);
                in_world.extend(corners.map(|point| point.truncate() / point.w));
                let ids = list.models.iter().map(|model| model.id).chain(list.cameras.iter().map(|camera| camera.id));
                ids.take(MAX_FRAMED).map(node_of_pick).collect()
            }
        };
        for item in items {
            let in_parent = match item.value {
                Value::Translation(offset) => offset,
                Value::Free(matrix) => matrix.w_axis.truncate(),
                _ => Vec3::ZERO,
            };
            in_world.push(item.world_from_parent.project_point3(in_parent));
        }
        let mut points: Vec<_> = in_world.into_iter().map(|point| stage.shown_point(point)).collect();
        for object in objects {
            points
                .extend(self.space.bounds(self.renderer, stage, |id| id == object).iter().flat_map(|it| it.corners()));
        }
        points.retain(|point| point.is_finite());
        points
    }
}

pub fn draw_figures(gui: &Gui, staging: &Staging, lens: &manipulator::View, area: Rect) {
    let paper = gui.theme[Color::ViewBackground].with_w(1.0);
    let painter =
        FigurePainter { gui, projection: Projection::of(lens), corner: area.min, paper, values: &staging.values };
    painter.paint(&staging.figures);
    if let Some(line) = staging.problem.as_deref().and_then(|problem| problem.lines().next()) {
        let place = area.min + Vec2::new(11.0, MARGIN.y) * gui.scale;
        let line = &line[..line.floor_char_boundary(200)];
        gui.write(place, Color::WarningText, line);
        gui.name_rect(Rect::at(place, Vec2::ONE), || line.to_owned());
    }
}
