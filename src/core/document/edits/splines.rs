//! Edits of splines, and what is asked about them.

use glam::{Mat4, Vec2, Vec3};

use crate::core::document::Document;
use crate::core::math::spline::MAX_POINTS;
use crate::core::node::catalog::NodeType;
use crate::core::node::cycle::{CycleCommand, CycleField, CycleMode};
use crate::core::node::transform::TransformKind;
use crate::core::node::value::Value;
use crate::core::node::{
    CameraRole, Node, NodeId, Spline, camera, camera_pins, screen_pins, sequence_pins, spline_pins,
};
use crate::core::text::message::phrase;

impl Document {
    /// Numbers are brought within their limits afterwards.
    pub fn change_spline(&mut self, id: NodeId, change: impl FnOnce(&mut Spline)) {
        self.edit_node(phrase("Change spline"), id, |node| {
            let spline = node.spline_mut()?;
            change(spline);
            spline.limit();
            Some(())
        });
    }

    /// False if there is no such point, or the position holds NaN.
    pub fn set_spline_point(&mut self, id: NodeId, index: usize, position: Vec3) -> bool {
        self.edit_points(phrase("Move point"), id, |points| {
            if position.is_nan() {
                return None;
            }
            *points.get_mut(index)? = position;
            Some(())
        })
    }

    /// Without a position, the point goes between its neighbours or past the end. False if the spline is full, the
    /// index lies past its end, or the position holds NaN.
    pub fn add_spline_point(&mut self, id: NodeId, index: usize, position: Option<Vec3>) -> bool {
        let position = position.or_else(|| Some(self.node(id)?.spline()?.path.place_for_point(index)));
        self.edit_points(phrase("Add point"), id, |points| {
            let position = position.filter(|position| !position.is_nan())?;
            (index <= points.len() && points.len() < MAX_POINTS).then(|| points.insert(index, position))
        })
    }

    /// False if there is no such point.
    pub fn remove_spline_point(&mut self, id: NodeId, index: usize) -> bool {
        self.edit_points(phrase("Remove point"), id, |points| {
            if index >= points.len() {
                return None;
            }
            points.remove(index);
            Some(())
        })
    }

    /// Wires t to a new Cycle that runs along the path in ten seconds, and starts it.
    pub fn drive_spline(&mut self, id: NodeId, position: Vec2) -> Option<NodeId> {
        let is_closed = self.node(id)?.spline()?.path.is_closed();
        let cycle = self.add_node(&NodeType::Cycle, position);
        let numbers = [
            (CycleField::To, 1.0),
            (CycleField::Step, 0.1),
            (CycleField::StepDuration, 1.0),
            (CycleField::ManualStep, 0.05),
        ];
        for (field, number) in numbers {
            self.set_cycle_field(cycle, field, number);
        }
        self.set_cycle_mode(cycle, if is_closed { CycleMode::Repeat } else { CycleMode::PingPong });
        self.set_decimals(cycle, 2);
        self.plug(cycle.pin(0), id.pin(spline_pins::T)).ok()?;
        self.command_cycle(cycle, CycleCommand::Play);
        Some(cycle)
    }

    /// Adds a perspective camera that rides on the spline, and its Screen. Returns both.
    pub fn add_riding_camera(&mut self, id: NodeId, screen_position: Vec2) -> Option<[NodeId; 2]> {
        const SCREEN_SIZE: Vec2 = Vec2::new(240.0, 160.0);
        self.node(id)?.spline()?;
        let screen = self.add_node(&NodeType::Screen, screen_position);
        self.resize(screen, SCREEN_SIZE);
        let camera = self.add_node(&NodeType::Camera, screen_position + Vec2::X * (SCREEN_SIZE.x + 130.0));
        let parts = self.node(camera)?.camera()?.clone();
        let lens = self.add_node(&NodeType::Transform(TransformKind::Perspective), screen_position);
        for (index, number) in [70_f32.to_radians(), SCREEN_SIZE.x / SCREEN_SIZE.y, 0.1, 30.0].into_iter().enumerate() {
            self.set_parameter_number(lens, index, number);
        }
        self.put_in_sequence(lens, parts.sequence(CameraRole::Projection), 0);
        // A frustum this long would sweep over the whole scene.
        self.set_property(camera, &camera::SHOW_FRUSTUM, false);
        self.plug(id.pin(spline_pins::VIEW), parts.sequence(CameraRole::View).pin(sequence_pins::MATRIX_IN)).ok()?;
        self.plug(camera.pin(camera_pins::SCREEN), screen.pin(screen_pins::CAMERA)).ok()?;
        Some([screen, camera])
    }

    /// The wired t, or else the spline's own.
    pub fn spline_t(&self, id: NodeId) -> Option<f32> {
        let own = self.node(id)?.spline()?.t;
        Some(self.input(id.pin(spline_pins::T)).and_then(Value::get).unwrap_or(own))
    }

    /// The frame at t, without the parent.
    pub(crate) fn spline_frame(&self, id: NodeId) -> Option<Mat4> {
        Some(self.node(id)?.spline()?.frame(self.spline_t(id)?))
    }

    /// The matrix that places a spline's points in the world.
    pub(crate) fn spline_placement(&self, id: NodeId) -> Mat4 {
        self.input(id.pin(spline_pins::PARENT)).and_then(Value::get).unwrap_or(Mat4::IDENTITY)
    }

    fn edit_points(
        &mut self,
        label: &'static str,
        id: NodeId,
        change: impl FnOnce(&mut Vec<Vec3>) -> Option<()>,
    ) -> bool {
        let change_points = |node: &mut Node| {
            let spline = node.spline_mut()?;
            let mut points = spline.path.points().to_vec();
            change(&mut points).map(|()| spline.set_points(&points))
        };
        self.edit_node(label, id, change_points).is_some()
    }
}
