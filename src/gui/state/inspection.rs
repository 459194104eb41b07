//! What the Inspector shares with the Workspace and the Scene Views: what they mark, and the clicks that they pass on.

use glam::{Mat4, Vec2, Vec3, Vec4};

use super::trails::Trails;
use super::{Graphics, Tracker};
use crate::core::document::Document;
use crate::core::explain::inspect::{Fixed, Pipeline, Ray, Subject};
use crate::core::explain::tracking::Space;
use crate::core::node::NodeId;
use crate::core::teaching::staging;
use crate::core::text::message::Message;
use crate::gui::widgets::Gui;
use crate::viewport::scene::node_key;

#[derive(Default)]
pub struct Inspection {
    pub probe: Probe,
    /// Whether the Vertex page is shown, and so takes clicks on models and Screens.
    pub is_probing: bool,
    /// The nodes of the line of code under the pointer.
    pub lit_nodes: Vec<NodeId>,
    pub trails: Trails,
    /// A model and a point of the world on it, until the nearest vertex has been looked up.
    pub clicked_surface: Option<(NodeId, Vec3)>,
    pub(in crate::gui) figure: Option<Figure>,
    /// What the Plane page draws in the Scene Views.
    pub(in crate::gui) figures: Vec<staging::Figure>,
    /// The column under the pointer, in the Workspace or in the Inspector. The Workspace is drawn first and clears it.
    pub(in crate::gui) pointed_column: Option<(Subject, usize)>,
    pub(in crate::gui) wants_docking: bool,
    /// The English name of the page that was shown last, and of the one that a lesson asks for.
    pub(in crate::gui) page: String,
    pub(in crate::gui) wanted_page: Option<String>,
    /// The node that all pages but Vertex are about.
    pub(in crate::gui) node: Option<NodeId>,
}

/// What the Matrix page draws in the Scene Views.
pub struct Figure {
    pub subject: Subject,
    pub fixed: Option<Fixed>,
    pub parts: FigureParts,
}

#[derive(Clone, Copy, Default)]
pub struct FigureParts {
    pub cube: bool,
    pub lattice: bool,
    pub fixed: bool,
}

/// The vertex that is followed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Probe {
    /// In the model's space; w is 1 for a point and 0 for a direction.
    pub object: Vec4,
    pub model: Option<NodeId>,
    /// The user chose to do without a model.
    pub is_in_world: bool,
    /// A camera or a Screen.
    pub viewer: Option<NodeId>,
    /// A Screen, and the place that was clicked in it, in unzoomed pixels from its top left.
    pub pixel: Option<(NodeId, Vec2)>,
}

impl Default for Probe {
    fn default() -> Self {
        Self { object: Vec4::ONE, model: None, is_in_world: false, viewer: None, pixel: None }
    }
}

impl Inspection {
    pub(in crate::gui) fn forget_scene(&mut self) {
        self.probe = Probe::default();
        self.clicked_surface = None;
        self.trails.clear_all();
    }

    /// Clears what the Inspector marks in other windows. The page that is drawn next sets its own marks again.
    pub(in crate::gui) fn hide_marks(&mut self) {
        self.is_probing = false;
        self.figure = None;
        self.figures.clear();
        self.lit_nodes.clear();
    }

    /// Where a Screen draws the followed vertex, and where it would draw the tracked copy's; in unzoomed pixels from
    /// its top left.
    pub(crate) fn probed_pixels(&self, document: &Document, tracker: &Tracker, screen: NodeId) -> [Option<Vec2>; 2] {
        if !self.is_probing {
            return [None; 2];
        }
        [Some(self.probe.untracked_matrix(document)), self.probe.copy_matrix(tracker)].map(|matrix| {
            let world_from_object = matrix?;
            let pipeline = Pipeline { world_from_object, ..Pipeline::new(document, None, screen).ok()? };
            pipeline.follow(self.probe.object).in_picture
        })
    }

    /// Lengthens the models' trails by this frame, and hands the Scene Views their lines if they have changed.
    pub(crate) fn update_trails(&mut self, gui: &Gui, document: &Document, tracker: &Tracker, graphics: &mut Graphics) {
        let vertex = match self.probe.model {
            Some(model) if self.is_probing && self.probe.object.w != 0.0 => Some((model, self.probe.object.truncate())),
            _ => None,
        };
        if self.trails.record(document, tracker, vertex, gui.seconds) {
            let lines = self.trails.lines(gui, document, graphics);
            graphics.set_lines(lines);
        }
    }

    pub fn unproject(&mut self, screen: NodeId, place: Vec2) {
        self.probe.viewer = Some(screen);
        self.probe.pixel = Some((screen, place));
    }
}

impl Probe {
    /// Replaces what is gone from the scene with the first node that will do.
    pub(in crate::gui) fn keep_valid(&mut self, document: &Document) {
        let is_model = |id: &NodeId| document.node(*id).is_some_and(|node| node.model().is_some());
        let ids = || document.nodes().map(|(id, _)| id);
        let is_visible =
            |id: &NodeId| document.node(*id).and_then(|node| node.model()).is_some_and(|model| model.visible);
        let first_model = || ids().find(is_visible).or_else(|| ids().find(is_model));
        self.model = if self.is_in_world { None } else { self.model.filter(is_model).or_else(first_model) };
        let can_view = |id: &NodeId| is_viewer(document, *id);
        let is_wired_screen = |id: &NodeId| document.camera_of_screen(*id).is_some();
        self.viewer =
            self.viewer.filter(can_view).or_else(|| ids().find(is_wired_screen).or_else(|| ids().find(can_view)));
        self.pixel.take_if(|(screen, _)| Some(*screen) != self.viewer);
    }

    /// The matrix of the followed vertex's model, or of its tracked copy, as the Scene View draws it.
    pub(crate) fn marked_matrix(&self, document: &Document, tracker: &Tracker) -> Mat4 {
        self.model.and_then(|id| tracker.model_matrix(id)).unwrap_or_else(|| self.untracked_matrix(document))
    }

    /// The tracked copy's matrix, unless that holds the camera's matrices too, which would then be applied twice.
    pub(crate) fn copy_matrix(&self, tracker: &Tracker) -> Option<Mat4> {
        let replay = tracker.replay()?;
        let holds_camera = replay.camera.is_none() && replay.steps.iter().any(|step| step.space != Space::World);
        if holds_camera { None } else { replay.model_matrix(self.model?) }
    }

    pub(crate) fn untracked_matrix(&self, document: &Document) -> Mat4 {
        self.model.map_or(Mat4::IDENTITY, |id| document.model_matrix(id))
    }

    /// Follows the vertex of the model, or of its tracked copy, that lies nearest to a point of the world.
    pub(crate) fn pick_nearest_vertex(
        &mut self,
        document: &Document,
        tracker: &Tracker,
        graphics: &mut Graphics,
        id: NodeId,
        point: Vec3,
    ) {
        let Some(model) = document.node(id).and_then(|node| node.model()) else { return };
        let positions = graphics.renderer.library.positions(&node_key(document, id, model));
        let matrices = [Some(document.model_matrix(id)), tracker.model_matrix(id)].into_iter().flatten();
        let distances = matrices.flat_map(|matrix| {
            positions.iter().map(move |&position| (position, matrix.project_point3(position).distance_squared(point)))
        });
        let nearest = distances.filter(|(_, distance)| distance.is_finite()).min_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((position, _)) = nearest {
            self.object = position.extend(1.0);
            self.model = Some(id);
            self.is_in_world = false;
        }
    }

    pub(in crate::gui) fn ray(&self, document: &Document) -> Option<Result<Ray, Message>> {
        let (screen, place) = self.pixel?;
        Some(Pipeline::new(document, None, screen).and_then(|pipeline| pipeline.unproject(place)))
    }
}

/// A camera, or a Screen that has one.
pub fn is_viewer(document: &Document, id: NodeId) -> bool {
    document.camera_of_screen(id).is_some() || document.node(id).is_some_and(|node| node.camera().is_some())
}
