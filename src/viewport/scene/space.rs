//! The space that a view shows: the world, a sequence's reference frame, or a stage of tracking through a camera.

use std::rc::Rc;
use std::sync::Arc;

use glam::{Mat4, Vec3};

use super::settings::ViewSettings;
use super::stage::{LocalMarking, Stage};
use super::tracked_list::{TrackedLook, tracked_list};
use super::{can_be_reference_frame, node_of_pick, pick_id, reference_sequence};
use crate::core::document::Document;
use crate::core::explain::tracking::{CameraStaging, Replay, Space, reference_frame};
use crate::core::node::NodeId;
use crate::core::text::message::{Message, phrase};
use crate::viewport::{Bounds, DrawList, RenderSettings, Renderer};

#[derive(Default)]
pub struct ShownSpace {
    /// What the view draws.
    pub list: Arc<DrawList>,
    /// The reference frame's matrix, or why it has none. `None` also while tracking goes through a camera.
    pub reference: Option<Result<Mat4, Message>>,
    settings: ViewSettings,
    tracked: Option<TrackedInputs>,
}

/// What the list was made from while tracking runs, so that it is made again only when one of these changes.
struct TrackedInputs {
    plain: Arc<DrawList>,
    replay: Rc<Replay>,
    look: TrackedLook,
}

impl ShownSpace {
    /// Only the first view follows the replay.
    pub fn update(
        &mut self,
        document: &Document,
        view_index: usize,
        plain: Arc<DrawList>,
        replay: Option<&Rc<Replay>>,
        outlines_copies: bool,
    ) {
        let view = &document.views[view_index];
        self.settings = ViewSettings::of(view);
        let look = TrackedLook {
            outlines_copies,
            shows_cameras: self.settings.show.cameras,
            shows_frustums: self.settings.show.frustums,
            depth_bands: self.settings.depth_bands,
            frustum_clipping: self.settings.frustum_clipping,
        };
        if let Some(replay) = replay
            && view_index == 0
        {
            let is_current = self.tracked.as_ref().is_some_and(|last| {
                Arc::ptr_eq(&last.plain, &plain) && Rc::ptr_eq(&last.replay, replay) && last.look == look
            });
            if !is_current {
                self.list = Arc::new(tracked_list(document, &plain, replay, look));
                self.tracked = Some(TrackedInputs { plain, replay: Rc::clone(replay), look });
            }
        } else {
            self.list = plain;
            self.tracked = None;
        }

        self.reference = None;
        if let Some(sequence) = reference_sequence(view)
            && can_be_reference_frame(document, sequence)
            && self.camera().is_none()
        {
            self.reference = Some(reference_frame(document, sequence));
        }
    }

    pub fn camera(&self) -> Option<&CameraStaging> {
        self.tracked.as_ref()?.replay.camera.as_ref()
    }

    /// In NDC or screen space.
    pub(crate) fn is_projected(&self) -> bool {
        self.camera().is_some_and(|camera| camera.stage >= Space::Ndc)
    }

    /// Hides the grid under a projection, where no plane of the world makes sense as a floor.
    pub fn adjust(&self, mut settings: RenderSettings) -> RenderSettings {
        settings.show.grid &= !self.is_projected();
        settings
    }

    /// The stage that shows this space, from one that shows the plain world.
    pub fn stage(&self, world: Stage) -> Stage {
        let local = LocalMarking {
            label: phrase("Local space"),
            opacity: 1.0,
            world_opacity: 1.0,
            axis_scale: Vec3::ONE,
            is_left_handed: false,
            shows_grid: self.settings.local_grid,
            volume: None,
            lit_by: None,
        };
        match (self.camera().filter(|camera| camera.stage > Space::World), &self.reference) {
            (Some(camera), _) => {
                let local = LocalMarking {
                    label: camera.stage.label(),
                    opacity: camera.local_opacity,
                    world_opacity: camera.world_indicator_opacity,
                    axis_scale: camera.indicator_scale,
                    is_left_handed: camera.is_left_handed,
                    volume: self.volume(),
                    lit_by: self.is_projected().then_some(camera.lit_from_world),
                    ..local
                };
                Stage { shown_from_world: camera.stage_from_world, local: Some(local), ..world }
            }
            (None, Some(Ok(frame))) => Stage { shown_from_world: *frame, local: Some(local), ..world },
            _ => world,
        }
    }

    /// The box round the wanted objects as the stage shows them. Of a tracked model, only the copy counts.
    pub fn bounds(&self, renderer: &mut Renderer, stage: &Stage, is_wanted: impl Fn(NodeId) -> bool) -> Option<Bounds> {
        let is_wanted = |id| is_wanted(node_of_pick(id));
        let models = self.list.models.iter().filter(|model| !model.is_ghost).cloned().collect();
        let cameras = if self.is_projected() { Vec::new() } else { self.list.cameras.clone() };
        let in_world = DrawList { models, cameras, ..DrawList::default() };
        let objects = renderer.bounds_through(stage.shown_from_world, &in_world, is_wanted);
        let Some((camera, volume)) = self.camera().zip(self.volume()) else { return objects };

        // The projection throws what lies near the eye's plane far away, so only what is within the frustum counts.
        let objects = objects.map(|objects| objects.intersection(volume).unwrap_or(volume));
        let props = DrawList { models: self.list.local_models.clone(), ..DrawList::default() };
        let boxes = [objects, renderer.bounds(&props, is_wanted), is_wanted(pick_id(camera.camera)).then_some(volume)];
        Bounds::around(boxes.into_iter().flatten().flat_map(|bounds| [bounds.min, bounds.max]))
    }

    /// The box round the tracked camera's frustum as it is shown in NDC or screen space.
    fn volume(&self) -> Option<Bounds> {
        if !self.is_projected() {
            return None;
        }
        let staging = self.camera()?;
        let corners =
            self.list.cameras.iter().find(|camera| camera.id == pick_id(staging.camera))?.frustum_corners()?;
        let shown = corners.map(|corner| staging.stage_from_world * corner);
        Bounds::around(shown.into_iter().filter(|corner| corner.w > 0.0).map(|corner| corner.truncate() / corner.w))
    }
}
