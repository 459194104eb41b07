//! The matrices that tracking replays, as the steps of a timeline.

use std::ops::Range;

use glam::Mat4;

use super::blend::Blend;
use super::projection::{self, Effect};
use super::{Options, Space};
use crate::core::document::Document;
use crate::core::math::CoordinateSystem;
use crate::core::node::value::Value;
use crate::core::node::{CameraRole, Kind, Node, NodeId, sequence_pins};
use crate::core::text::message::{Message, phrase};
use crate::message;

/// One segment of the timeline. All have the same length.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// The transform or the spline, or the sequence itself if its matrix arrives by wire.
    pub node: NodeId,
    pub space: Space,
    /// The mark on the timeline between this step and its left neighbour. The timeline's right end has a
    /// [`Tick::Sequence`] too.
    pub left_tick: Tick,
    /// What a part of a decomposed projection does, in English.
    pub caption: Option<&'static str>,
    pub matrix: Mat4,
    /// From 0 to 1.
    pub progress: f32,
    pub(super) blend: Blend,
    pub(super) effect: Effect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tick {
    /// A tall mark, between two sequences.
    Sequence,
    /// A short mark, between two transforms of one sequence.
    Transform,
    /// A dot, inside a decomposed projection.
    Part,
}

impl Step {
    fn new(node: NodeId, space: Space, matrix: Mat4, blend: Blend) -> Self {
        let left_tick = Tick::Transform;
        let effect = Effect::None;
        Self { node, space, left_tick, caption: None, matrix, progress: 0.0, blend, effect }
    }

    /// The matrix as far as it is applied.
    pub fn applied(&self) -> Mat4 {
        self.blend.at(self.matrix, self.progress)
    }
}

/// Everything is listed from left to right, as the product is written.
pub(super) struct Chain {
    /// The sequence or the camera below which models follow.
    pub start: NodeId,
    pub camera: Option<NodeId>,
    /// Each with the places of its steps.
    pub sequences: Vec<(NodeId, Range<usize>)>,
    pub steps: Vec<Step>,
}

impl Chain {
    pub fn new(document: &Document, from: NodeId, options: &Options) -> Result<Self, Message> {
        let node = document.node(from).ok_or_else(|| message!("There is no node {}", from))?;
        if !node.is_link() && node.camera().is_none() {
            return Err(phrase("Tracking starts from a sequence, a spline or a camera").into());
        }
        let start = document.outermost(from);
        let parent = |&id: &NodeId| {
            let node = document.node(id).filter(|node| node.is_link())?;
            Some(node.source(sequence_pins::PARENT)?.node)
        };
        let line: Vec<_> = std::iter::successors(Some(start), parent).collect();

        let mut chain = Self { start, camera: None, sequences: Vec::new(), steps: Vec::new() };
        for &id in line.iter().rev() {
            match document.node(id).map(|node| &node.kind) {
                Some(Kind::Sequence(_) | Kind::Spline(_)) => chain.add(id, elements(document, id, Space::World)),
                Some(Kind::Camera(camera)) => {
                    chain.camera = Some(id);
                    let [view, projection, viewport] = CameraRole::ALL.map(|role| camera.sequence(role));
                    if camera.show_viewport {
                        chain.add(viewport, viewport_steps(document, viewport, camera.look.system, options));
                    }
                    chain.add(projection, projection_steps(document, projection, camera.look.system, options));
                    chain.add(view, elements(document, view, Space::View));
                }
                _ => {}
            }
        }
        if chain.steps.is_empty() { Err(phrase("There is no matrix to track").into()) } else { Ok(chain) }
    }

    fn add(&mut self, sequence: NodeId, mut steps: Vec<Step>) {
        if let Some(first) = steps.first_mut() {
            first.left_tick = Tick::Sequence;
        }
        self.sequences.push((sequence, self.steps.len()..self.steps.len() + steps.len()));
        self.steps.extend(steps);
    }
}

/// One step for each matrix that counts in the sequence; a muted transform has none.
fn elements(document: &Document, sequence: NodeId, space: Space) -> Vec<Step> {
    let of_matrix = |id, matrix| Step::new(id, space, matrix, Blend::of_matrix(&matrix));
    let wired = || document.input(sequence.pin(sequence_pins::MATRIX_IN)).and_then(Value::get);
    if let Some(matrix) = document.spline_frame(sequence).or_else(wired) {
        return vec![of_matrix(sequence, matrix)];
    }
    let step = |&id: &NodeId| match &document.node(id)?.kind {
        Kind::Transform(transform) if !transform.muted => {
            Some(Step::new(id, space, transform.matrix(), Blend::of_transform(transform)))
        }
        Kind::Unknown(unknown) => Some(of_matrix(id, unknown.matrix)),
        _ => None,
    };
    document.node(sequence).map_or(&[][..], Node::children).iter().filter_map(step).collect()
}

fn projection_steps(document: &Document, sequence: NodeId, system: CoordinateSystem, options: &Options) -> Vec<Step> {
    match &elements(document, sequence, Space::Ndc)[..] {
        [whole] if options.decompose => {
            let parts = projection::decompose(whole.matrix, system, options).into_iter().rev();
            let steps = parts.map(|part| Step {
                left_tick: Tick::Part,
                caption: Some(part.caption),
                effect: part.effect,
                ..Step::new(whole.node, Space::Ndc, part.matrix, Blend::CellByCell)
            });
            steps.collect()
        }
        steps => steps.to_vec(),
    }
}

fn viewport_steps(document: &Document, sequence: NodeId, system: CoordinateSystem, options: &Options) -> Vec<Step> {
    let mut steps = elements(document, sequence, Space::Screen);
    for (order, step) in steps.iter_mut().rev().enumerate() {
        step.matrix = projection::reduced_viewport(step.matrix, order == 0, system, options);
        step.blend = Blend::CellByCell;
    }
    steps
}
