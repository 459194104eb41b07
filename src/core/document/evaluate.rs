//! Brings computed values up to date: only downstream of what changed, each node once, without recursion.

use std::sync::Arc;

use glam::Mat4;
use smallvec::SmallVec;

use super::graph::{Graph, SlotIndex};
use crate::core::math::mirror;
use crate::core::node::cycle::CycleField;
use crate::core::node::forms::effects::{EMITTER, MIRROR};
use crate::core::node::operators::{Inputs, Rule};
use crate::core::node::properties::{SettingValue, Settings};
use crate::core::node::value::{FromValue, PinSpec, ScreenSignal, Value};
use crate::core::node::{
    Camera, CameraRole, Cycle, Kind, Node, NodeId, Operator, Sequence, sequence_pins, spline_pins,
};

/// A script's outputs stay as it set them, unless their pins have changed.
fn fit_to_pins(outputs: &mut Vec<Value>, pins: &[PinSpec]) {
    outputs.resize(pins.len(), Value::None);
    for (value, pin) in outputs.iter_mut().zip(pins) {
        let initial = pin.pin_type.initial_value();
        if !value.has_type_of(&initial) {
            *value = initial;
        }
    }
}

impl Graph {
    /// False if the wires form a loop, whose nodes are then left as they were.
    pub fn evaluate(&mut self) -> bool {
        if self.stale.is_empty() {
            return true;
        }
        self.revision += 1;
        let mut affected = std::mem::take(&mut self.stale);
        affected.retain(|&index| !std::mem::replace(&mut self.links[index as usize].reached, true));
        affected.iter().for_each(|&index| self.links[index as usize].is_changed = true);
        let changed_count = affected.len();
        let mut next = 0;
        while let Some(&index) = affected.get(next) {
            next += 1;
            for place in 0..self.links[index as usize].dependents.len() {
                let dependent = self.links[index as usize].dependents[place];
                let links = &mut self.links[dependent as usize];
                links.waiting_for += 1;
                links.is_changed |= links.parent_output.is_none_or(|(parent, _)| parent != index);
                if !std::mem::replace(&mut links.reached, true) {
                    affected.push(dependent);
                }
            }
        }

        let is_ready = |index: &SlotIndex| self.links[*index as usize].waiting_for == 0;
        let mut ready: Vec<_> = affected[..changed_count].iter().copied().filter(is_ready).collect();
        let mut done = 0;
        while let Some(index) = ready.pop() {
            done += 1;
            if self.follow_parent(index as usize).is_none() {
                self.compute(index as usize);
            }
            for place in 0..self.links[index as usize].dependents.len() {
                let dependent = self.links[index as usize].dependents[place];
                self.links[dependent as usize].waiting_for -= 1;
                if self.links[dependent as usize].waiting_for == 0 {
                    ready.push(dependent);
                }
            }
        }
        for &index in &affected {
            let links = &mut self.links[index as usize];
            (links.waiting_for, links.reached, links.is_changed) = (0, false, false);
        }
        while let Some(index) = self.reached_emitters.pop() {
            self.follow_emitter(index);
        }
        self.evaluations += done as u64;
        done == affected.len()
    }

    /// Updates a sequence of which only the parent has changed. It reads no node, which in a large scene would
    /// mostly miss the cache.
    fn follow_parent(&mut self, index: usize) -> Option<()> {
        let (parent, output) = self.links[index].parent_output.filter(|_| !self.links[index].is_changed)?;
        let parent: Mat4 = self.slots[parent as usize].outputs.get(usize::from(output))?.get()?;
        let slot = &mut self.slots[index];
        let world = parent * slot.outputs.get(sequence_pins::LOCAL)?.get::<Mat4>()?;
        for pin in [sequence_pins::CHILDREN, sequence_pins::WORLD] {
            slot.outputs[pin] = Value::Matrix(world);
        }
        slot.stamp = self.revision;
        Some(())
    }

    fn parent_output(&self, node: &Node) -> Option<(SlotIndex, u8)> {
        let has_own_matrix = node.sequence().is_some() && node.source(sequence_pins::MATRIX_IN).is_none();
        let source = node.source(sequence_pins::PARENT).filter(|_| has_own_matrix)?;
        Some((self.index_of(source.node)?, source.index.try_into().ok()?))
    }

    pub fn compute(&mut self, index: usize) {
        self.links[index].parent_output = self.slots[index].node.as_deref().and_then(|node| self.parent_output(node));
        let mut outputs = std::mem::take(&mut self.slots[index].outputs);
        let slot = &self.slots[index];
        if slot.node.as_deref().and_then(Node::script).is_none() {
            outputs.clear();
        }
        let mut cycle_value = None;
        if let Some(node) = slot.node.as_deref() {
            outputs.reserve_exact(node.kind.outputs().len());
            match &node.kind {
                Kind::Operator(operator) => self.compute_operator(node, operator, &mut outputs),
                Kind::Sequence(sequence) => self.compute_sequence(node, sequence, &mut outputs),
                Kind::Camera(camera) => self.compute_camera(camera, &mut outputs),
                Kind::Screen(screen) => {
                    outputs.extend([screen.size.x, screen.size.y, screen.size.x / screen.size.y].map(Value::Float));
                }
                Kind::Cycle(cycle) => {
                    let value =
                        slot.playback.value.unwrap_or_else(|| self.wired_cycle(node, cycle).get(CycleField::From));
                    cycle_value = Some(value);
                    outputs.push(value.into());
                    outputs.resize(node.kind.outputs().len(), Value::None);
                }
                Kind::Spline(spline) => outputs.extend(
                    spline.outputs(self.typed_input(node, spline_pins::PARENT), self.typed_input(node, spline_pins::T)),
                ),
                Kind::Script(script) => fit_to_pins(&mut outputs, &script.outputs),
                Kind::Unknown(_) => outputs.resize(node.kind.outputs().len(), Value::None),
                Kind::Model(model) if model.is_form(MIRROR) => {
                    let plane = mirror::plane(self.typed_input(node, 0).unwrap_or(Mat4::IDENTITY));
                    outputs.push(plane.map_or(Mat4::IDENTITY, mirror::reflection).into());
                }
                Kind::Model(model) if model.is_form(EMITTER) => self.reached_emitters.push(index as SlotIndex),
                Kind::Transform(_) | Kind::Model(_) | Kind::SceneObject(_) | Kind::Note(_) => {}
            }
        }
        let slot = &mut self.slots[index];
        slot.outputs = outputs;
        slot.stamp = self.revision;
        if cycle_value.is_some() {
            slot.playback.value = cycle_value;
        }
    }

    /// `None` without a wire, or with one that carries nothing.
    pub fn input(&self, node: &Node, index: usize) -> Option<&Value> {
        let source = node.source(index)?;
        self.slot(source.node)?.outputs.get(source.index).filter(|value| !matches!(value, Value::None))
    }

    fn typed_input<T: FromValue>(&self, node: &Node, index: usize) -> Option<T> {
        self.input(node, index)?.get()
    }

    /// The cycle with its wired inputs in place of its own numbers.
    pub fn wired_cycle(&self, node: &Node, cycle: &Cycle) -> Cycle {
        let mut wired = *cycle;
        for field in CycleField::WIRED {
            if let Some(number) = self.typed_input(node, field as usize) {
                wired.set(field, number);
            }
        }
        wired
    }

    pub fn wired_settings(&self, node: &Node, settings: &Settings) -> Settings {
        let mut wired = settings.clone();
        for (index, pin) in node.kind.inputs().iter().enumerate() {
            if let Some(number) = self.typed_input(node, index).filter(|_| settings.find(&pin.caption).is_some()) {
                _ = wired.set(&pin.caption, SettingValue::Number(number));
            }
        }
        wired
    }

    fn compute_operator(&self, node: &Node, operator: &Operator, outputs: &mut Vec<Value>) {
        let values: SmallVec<[_; 16]> = (0..node.plugs.len()).map(|index| self.input(node, index)).collect();
        match operator.kind.rule {
            Rule::Compute(compute) => outputs.extend(compute(&Inputs(&values))),
            Rule::Constant => outputs.push(values[0].unwrap_or(&operator.value).clone()),
            Rule::Build(build) => {
                outputs.push(build(&Inputs(&values)).map_or_else(|| operator.value.clone(), Value::from))
            }
            Rule::Pulse => outputs.push(Value::None),
        }
    }

    fn compute_sequence(&self, node: &Node, sequence: &Sequence, outputs: &mut Vec<Value>) {
        let local = self.typed_input(node, sequence_pins::MATRIX_IN).unwrap_or_else(|| {
            let factors = sequence.transforms.iter().filter_map(|&id| self.factor(id));
            factors.reduce(|left, right| left * right).unwrap_or(Mat4::IDENTITY)
        });
        let world = self.typed_input(node, sequence_pins::PARENT).map_or(local, |parent: Mat4| parent * local);
        outputs.extend([world, local, world].map(Value::Matrix));
    }

    /// What a node contributes to the sequence that it lies in.
    pub fn factor(&self, id: NodeId) -> Option<Mat4> {
        match &self.node(id)?.kind {
            Kind::Transform(transform) => Some(transform.effective_matrix()),
            Kind::Unknown(unknown) => Some(unknown.matrix),
            _ => None,
        }
    }

    fn compute_camera(&self, camera: &Camera, outputs: &mut Vec<Value>) {
        let product = |role| {
            let slot = self.slot(camera.sequence(role));
            slot.and_then(|slot| slot.outputs.get(sequence_pins::LOCAL)?.get()).unwrap_or(Mat4::IDENTITY)
        };
        let is_in_use = |node: &Node| !node.children().is_empty() || node.source(sequence_pins::MATRIX_IN).is_some();
        let is_explicit =
            camera.show_viewport && self.node(camera.sequence(CameraRole::Viewport)).is_some_and(is_in_use);
        let (projection, view) = (product(CameraRole::Projection), product(CameraRole::View));
        let viewport = is_explicit.then(|| product(CameraRole::Viewport));
        let matrix = viewport.map_or(projection * view, |viewport| viewport * projection * view);
        outputs.extend([
            Value::Screen(Arc::new(ScreenSignal { projection, view, viewport })),
            matrix.into(),
            Mat4::IDENTITY.into(),
        ]);
    }
}
