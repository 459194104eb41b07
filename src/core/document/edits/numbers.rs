//! Edits of the numbers in transforms, constants and cycles.

use glam::Mat4;

use crate::core::document::Document;
use crate::core::math::{Cell, CoordinateSystem};
use crate::core::node::cycle::{self, CycleField, CycleMode, Playback};
use crate::core::node::transform::{Parameters, Transform};
use crate::core::node::value::Value;
use crate::core::node::{Kind, Node, NodeId, Operator};
use crate::core::text::message::phrase;

const CHANGE_VALUE: &str = phrase("Change value");

impl Document {
    /// See [`Transform::set_cell`].
    pub fn set_cell(&mut self, id: NodeId, cell: Cell, number: f32) -> bool {
        self.edit_transform(CHANGE_VALUE, id, |transform| transform.set_cell(cell, number)) == Some(true)
    }

    /// See [`Transform::set_matrix`].
    pub fn set_matrix(&mut self, id: NodeId, matrix: Mat4) -> bool {
        self.edit_transform(CHANGE_VALUE, id, |transform| transform.set_matrix(matrix)) == Some(true)
    }

    /// See [`Transform::set_parameter`].
    pub fn set_parameter(&mut self, id: NodeId, name: &str, numbers: &[f32]) -> bool {
        self.edit_transform(CHANGE_VALUE, id, |transform| transform.set_parameter(name, numbers)) == Some(true)
    }

    /// See [`Transform::set_parameter_number`].
    pub fn set_parameter_number(&mut self, id: NodeId, index: usize, number: f32) -> bool {
        self.edit_transform(CHANGE_VALUE, id, |transform| transform.set_parameter_number(index, number)) == Some(true)
    }

    /// See [`Transform::set_angle`].
    pub(crate) fn set_angle(&mut self, id: NodeId, radians: f32, spare_axis: usize) {
        self.edit_transform(CHANGE_VALUE, id, |transform| transform.set_angle(radians, spare_axis));
    }

    /// Sets all parameters at once, as they are, and rebuilds.
    pub fn set_parameters(&mut self, id: NodeId, parameters: Parameters) {
        self.edit_transform(CHANGE_VALUE, id, |transform| {
            transform.value.parameters = parameters;
            transform.rebuild();
        });
    }

    pub fn reset_transform(&mut self, id: NodeId) {
        self.edit_transform(phrase("Reset"), id, Transform::reset);
    }

    pub fn set_locked(&mut self, id: NodeId, locked: bool) {
        let label = if locked { phrase("Lock") } else { phrase("Unlock") };
        self.edit_transform(label, id, |transform| transform.set_locked(locked));
    }

    pub fn set_synergies(&mut self, id: NodeId, on: bool) {
        let label = if on { phrase("Enable synergies") } else { phrase("Disable synergies") };
        self.edit_transform(label, id, |transform| transform.set_synergies(on));
    }

    pub fn set_muted(&mut self, id: NodeId, muted: bool) {
        let label = if muted { phrase("Mute") } else { phrase("Unmute") };
        self.edit_transform(label, id, |transform| transform.muted = muted);
    }

    /// For a projection, a viewport or a camera.
    pub fn set_coordinate_system(&mut self, id: NodeId, system: CoordinateSystem) {
        self.edit_node(phrase("Coordinate system"), id, |node| {
            match &mut node.kind {
                Kind::Transform(transform) => transform.set_coordinate_system(system),
                Kind::Camera(camera) => camera.look.system = system,
                _ => {}
            }
            Some(())
        });
    }

    /// False unless the node is a constant of the value's type whose input is free.
    pub fn set_constant(&mut self, id: NodeId, value: Value) -> bool {
        let changed = self.edit_node(CHANGE_VALUE, id, |node| {
            let constant = free_constant(node).filter(|constant| constant.value.has_type_of(&value))?;
            constant.value = value;
            Some(())
        });
        changed.is_some()
    }

    /// Remembers the numbers of a transform or a constant.
    pub fn store(&mut self, id: NodeId) {
        let shown = self.output(id.pin(0)).cloned();
        self.edit_node(phrase("Store"), id, |node| {
            match &mut node.kind {
                Kind::Transform(transform) => transform.store(),
                Kind::Operator(operator) if operator.kind.is_constant() => operator.stored = shown.map(Box::new),
                _ => {}
            }
            Some(())
        });
    }

    pub fn restore(&mut self, id: NodeId) {
        self.edit_node(phrase("Restore"), id, |node| {
            if let Some(transform) = node.transform_mut() {
                transform.restore();
            }
            let constant = free_constant(node)?;
            constant.value = constant.stored.as_deref()?.clone();
            Some(())
        });
    }

    /// A field whose input is wired stays as it is.
    pub fn set_cycle_field(&mut self, id: NodeId, field: CycleField, number: f32) {
        self.set_property(id, field.property(), number);
    }

    pub fn set_cycle_smooth(&mut self, id: NodeId, smooth: bool) {
        self.set_property(id, &cycle::SMOOTH, smooth);
    }

    /// Also turns the cycle to run forwards.
    pub fn set_cycle_mode(&mut self, id: NodeId, mode: CycleMode) {
        if self.node(id).and_then(Node::cycle).is_some_and(|cycle| cycle.mode != mode) {
            self.set_playback(id, Playback { reversed: false, ..self.playback(id) });
            self.edit_node(CHANGE_VALUE, id, |node| node.cycle_mut().map(|cycle| cycle.mode = mode));
        }
    }

    fn edit_transform<T>(
        &mut self,
        label: &'static str,
        id: NodeId,
        change: impl FnOnce(&mut Transform) -> T,
    ) -> Option<T> {
        self.edit_node(label, id, |node| node.transform_mut().map(change))
    }
}

fn free_constant(node: &mut Node) -> Option<&mut Operator> {
    let is_free = node.source(0).is_none();
    node.operator_mut().filter(|operator| is_free && operator.kind.is_constant())
}
