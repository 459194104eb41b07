//! One moment of tracking.

use std::ops::Range;

use glam::Mat4;
use rustc_hash::FxHashMap;

use super::chain::{Chain, Step};
use super::staging::CameraStaging;
use super::{Direction, Space, Tracking, within_unit};
use crate::core::document::{Document, Wire};
use crate::core::node::value::Value;
use crate::core::node::{Kind, NodeId, sequence_pins};
use crate::core::text::message::Message;

/// What the windows draw for one moment of tracking. It depends only on the [`Tracking`] and the document's revision.
#[derive(Clone, Debug)]
pub struct Replay {
    /// The timeline from left to right, whatever the direction. Never empty.
    pub steps: Vec<Step>,
    /// The index of the step under the cursor; on a boundary, of the one just ended.
    pub current: usize,
    /// The cursor's place on the timeline: 0 is its left end, 1 its right.
    pub cursor: f32,
    /// The product, as far as applied, of the steps that move the copies.
    pub accumulated: Mat4,
    /// The copies to draw, by ascending id. The models themselves stay in place, faded.
    pub models: Vec<TrackedModel>,
    /// Present if the chain runs through a camera and is not tracked in world space.
    pub camera: Option<CameraStaging>,
    marks: FxHashMap<NodeId, Mark>,
    progress: FxHashMap<NodeId, f32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TrackedModel {
    pub id: NodeId,
    pub world_from_model: Mat4,
}

/// How a node or a multiplication wire takes part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    /// In the chain, and the cursor has come to it.
    Reached,
    /// In the chain, and still to come.
    Ahead,
    /// Between the start and the models, these included.
    Downstream,
}

impl Tracking {
    /// An error says why there is nothing to track, and so ends tracking.
    pub fn replay(&self, document: &Document) -> Result<Replay, Message> {
        let mut chain = Chain::new(document, self.start, &self.options)?;
        let cursor = Cursor::new(self, chain.steps.len());
        for (index, step) in chain.steps.iter_mut().enumerate() {
            step.progress =
                (cursor.steps_done - cursor.steps_before(&(index..index + 1)) as f64).clamp(0.0, 1.0) as f32;
        }
        let moves_copies = |step: &&Step| step.space == Space::World || self.options.in_world_space;
        let camera = if self.options.in_world_space { None } else { chain.camera };
        let mut replay = Replay {
            steps: Vec::new(),
            current: cursor.steps_before(&(cursor.current()..cursor.current() + 1)),
            cursor: self.direction.along_timeline(within_unit(self.t)),
            accumulated: applied_product(chain.steps.iter().filter(moves_copies)),
            models: Vec::new(),
            camera: camera.and_then(|camera| CameraStaging::new(document, camera, &chain.steps, self)),
            marks: FxHashMap::default(),
            progress: FxHashMap::default(),
        };
        replay.mark_chain(document, &chain, &cursor);
        replay.follow_downstream(document, chain.start);
        replay.steps = chain.steps;
        Ok(replay)
    }
}

impl Replay {
    /// For a sequence, a camera or a model that takes part.
    pub fn mark(&self, node: NodeId) -> Option<Mark> {
        self.marks.get(&node).copied()
    }

    pub fn wire_mark(&self, wire: Wire) -> Option<Mark> {
        if wire.input.index != sequence_pins::PARENT {
            return None;
        }
        let from = self.mark(wire.output.node)?;
        let to = self.mark(wire.input.node)?;
        Some(from.max(to))
    }

    /// How much of a transform, a sequence or a camera of the chain is applied, from 0 to 1.
    pub fn progress(&self, node: NodeId) -> Option<f32> {
        self.progress.get(&node).copied()
    }

    /// The space that the first Scene View shows.
    pub fn stage(&self) -> Space {
        self.camera.as_ref().map_or(Space::World, |camera| camera.stage)
    }

    pub fn model_matrix(&self, model: NodeId) -> Option<Mat4> {
        let place = self.models.binary_search_by_key(&model, |tracked| tracked.id).ok()?;
        Some(self.models[place].world_from_model)
    }

    fn mark_chain(&mut self, document: &Document, chain: &Chain, cursor: &Cursor) {
        let mut in_camera = Vec::new();
        for (sequence, places) in &chain.sequences {
            let before = cursor.steps_before(places);
            let is_reached = before <= cursor.current() || (places.is_empty() && before as f64 <= cursor.steps_done);
            let mark = if is_reached { Mark::Reached } else { Mark::Ahead };
            self.marks.insert(*sequence, mark);

            let transforms = chain.steps[places.clone()].chunk_by(|a, b| a.node == b.node);
            let progress = mean(transforms.filter_map(|steps| {
                let progress = mean(steps.iter().map(|step| step.progress))?;
                self.progress.insert(steps[0].node, progress);
                Some(progress)
            }));
            self.progress.insert(*sequence, progress.unwrap_or(f32::from(is_reached)));
            if let Some(camera) = document.node(*sequence).and_then(|node| node.parent) {
                self.marks.entry(camera).and_modify(|best| *best = mark.min(*best)).or_insert(mark);
                in_camera.extend(progress);
            }
        }
        if let Some(camera) = chain.camera {
            let when_empty = f32::from(self.mark(camera) == Some(Mark::Reached));
            self.progress.insert(camera, mean(in_camera.into_iter()).unwrap_or(when_empty));
        }
    }

    /// Multiplies down the tree and never inverts, so that a singular chain does no harm.
    fn follow_downstream(&mut self, document: &Document, start: NodeId) {
        let mut pending = vec![(start, self.accumulated)];
        while let Some((parent, matrix)) = pending.pop() {
            for wire in document.wires_from(parent).into_iter().filter(|wire| wire.input.index == sequence_pins::PARENT)
            {
                let id = wire.input.node;
                match document.node(id).map(|node| &node.kind) {
                    Some(Kind::Model(_) | Kind::SceneObject(_)) => {
                        self.models.push(TrackedModel { id, world_from_model: matrix })
                    }
                    Some(Kind::Sequence(_)) => {
                        let local = document.output(id.pin(sequence_pins::LOCAL)).and_then(Value::get);
                        pending.push((id, matrix * local.unwrap_or(Mat4::IDENTITY)));
                    }
                    Some(Kind::Spline(_)) => {
                        self.models.push(TrackedModel { id, world_from_model: matrix });
                        pending.push((id, matrix * document.spline_frame(id).unwrap_or(Mat4::IDENTITY)));
                    }
                    Some(
                        Kind::Operator(_)
                        | Kind::Transform(_)
                        | Kind::Camera(_)
                        | Kind::Screen(_)
                        | Kind::Cycle(_)
                        | Kind::Note(_)
                        | Kind::Script(_)
                        | Kind::Unknown(_),
                    )
                    | None => continue,
                }
                self.marks.insert(id, Mark::Downstream);
            }
        }
        self.models.sort_by_key(|model| model.id);
    }
}

struct Cursor {
    direction: Direction,
    step_count: usize,
    steps_done: f64,
}

impl Cursor {
    fn new(tracking: &Tracking, step_count: usize) -> Self {
        let exact = f64::from(within_unit(tracking.t)) * step_count as f64;
        // A float cannot hold a boundary such as 1/3 exactly, so a t very near to one counts as on it.
        let is_on_boundary = (exact - exact.round()).abs() <= 2e-7 * step_count as f64;
        Self {
            direction: tracking.direction,
            step_count,
            steps_done: if is_on_boundary { exact.round() } else { exact },
        }
    }

    /// How many steps are played before those at these places of the timeline.
    fn steps_before(&self, places: &Range<usize>) -> usize {
        if self.direction == Direction::FromLeft { places.start } else { self.step_count - places.end }
    }

    /// The index of the step under the cursor, counted in the order of playing.
    fn current(&self) -> usize {
        (self.steps_done.ceil() as usize).saturating_sub(1)
    }
}

pub(super) fn applied_product<'a>(steps: impl Iterator<Item = &'a Step>) -> Mat4 {
    let begun = steps.filter(|step| step.progress > 0.0);
    begun.map(Step::applied).reduce(|left, right| left * right).unwrap_or(Mat4::IDENTITY)
}

pub(super) fn mean(numbers: impl Iterator<Item = f32>) -> Option<f32> {
    let (sum, count) = numbers.fold((0.0, 0.0), |(sum, count), number| (sum + number, count + 1.0));
    (count > 0.0).then(|| sum / count)
}
