//! Mistakes in the arguments of perspective, frustum, ortho, lookAt and rotate.

use std::f32::consts::PI;

use glam::Vec3;

use super::mend::Mend;
use super::{Cast, Cause, Finding, number};
use crate::core::document::Document;
use crate::core::math::CoordinateSystem;
use crate::core::node::transform::{Parameters, Transform, TransformKind, lies_along, same_point};
use crate::core::node::{Kind, Node, NodeId, Pin};
use crate::core::text::message::phrase;
use crate::message;

/// The near plane that a mend chooses, unless far is too close for it.
const USUAL_NEAR: f32 = 0.1;

/// One call of a function that builds a matrix: a transform, or an operator of the transformation group.
pub(super) struct Call {
    pub node: NodeId,
    pub kind: TransformKind,
    pub parameters: Parameters,
    pub system: CoordinateSystem,
}

impl Call {
    /// `None` for other nodes, and for an operator that lacks an input.
    pub fn of(document: &Document, id: NodeId, node: &Node) -> Option<Self> {
        match &node.kind {
            Kind::Transform(transform) => Some(Self::of_transform(id, transform)),
            Kind::Operator(operator) => {
                let kind = TransformKind::by_keyword(operator.kind.keyword.strip_prefix("Make")?)?;
                let mut parameters = Parameters::default();
                for (spec, range) in kind.parameters() {
                    let value = document.input(input_for(id, node, spec.name))?;
                    parameters[range.clone()].copy_from_slice(value.numbers().get(..range.len())?);
                }
                Some(Self { node: id, kind, parameters, system: CoordinateSystem::OpenGl })
            }
            _ => None,
        }
    }

    pub fn of_transform(node: NodeId, transform: &Transform) -> Self {
        Self { node, kind: transform.kind, parameters: transform.value.parameters, system: transform.system }
    }

    pub fn join(&self, cast: &mut Cast) {
        if self.kind.is_projection() {
            cast.projections.push(self.node);
        } else if self.kind == TransformKind::LookAt {
            cast.look_ats.push(self.node);
        }
    }

    pub fn check(&self, document: &Document) -> Option<Finding> {
        let [a, b, c, d, e, f, ..] = self.parameters;
        let finding = match self.kind {
            TransformKind::EulerX | TransformKind::EulerY | TransformKind::EulerZ => self.check_angle(document, a),
            TransformKind::AxisAngle => self.check_angle(document, d),
            TransformKind::LookAt => self.check_look_at(document),
            TransformKind::Perspective => self.check_perspective(document, [a, b, c, d]),
            TransformKind::Frustum => self.check_near(document, e, f).or_else(|| self.check_planes()),
            TransformKind::Ortho => self.check_planes(),
            TransformKind::Viewport if c == 0.0 || d == 0.0 => {
                let text = phrase("The viewport's width or height is 0, so the picture gets no pixel.");
                Some(Finding::new(Cause::EmptyVolume, self.node, text))
            }
            TransformKind::Free
            | TransformKind::Translation
            | TransformKind::Quat
            | TransformKind::Scale
            | TransformKind::Shear
            | TransformKind::Reflect
            | TransformKind::Viewport => None,
        };
        // An argument that is NaN already has a finding where it arose.
        finding.filter(|_| self.parameters.iter().all(|number| number.is_finite()))
    }

    fn check_angle(&self, document: &Document, angle: f32) -> Option<Finding> {
        if !looks_like_degrees(angle) {
            return None;
        }
        let node = document.node(self.node)?;
        if node.operator().is_some() && !is_typed(document, input_for(self.node, node, "angle")) {
            return None;
        }
        Some(degrees_finding(self.node, angle).mended_by(Mend::to_radians(document, self, "angle", angle)))
    }

    fn check_perspective(&self, document: &Document, [fovy, aspect, near, far]: [f32; 4]) -> Option<Finding> {
        if fovy >= PI {
            let text = message!(
                "fovy is {}, and angles are in radians: that makes {}°, where a camera opens to less than 180°. Degrees need glm::radians.",
                number(fovy),
                number(fovy.to_degrees().round())
            );
            let mend = if fovy < 180.0 { Mend::to_radians(document, self, "fovy", fovy) } else { None };
            return Some(Finding::new(Cause::DegreesAsRadians, self.node, text).mended_by(mend));
        }
        if let Some(finding) = self.check_near(document, near, far) {
            return Some(finding);
        }
        for (name, value) in [("fovy", fovy), ("aspect", aspect)] {
            if value == 0.0 {
                let text = message!("{} is 0, so the camera's viewing volume is flat and nothing fits in it.", name);
                return Some(Finding::new(Cause::EmptyVolume, self.node, text));
            }
        }
        self.check_pair(["near", "far"], near, far)
    }

    fn check_near(&self, document: &Document, near: f32, far: f32) -> Option<Finding> {
        if near > 0.0 {
            return None;
        }
        let text = if near == 0.0 {
            phrase("near is 0, so every point gets the depth of the far plane. near must be above 0.").into()
        } else {
            message!(
                "near is {}. near and far are distances in front of the camera, so both are positive, although the camera looks along −Z.",
                number(near)
            )
        };
        let mend = if far < 0.0 && far < near && near < 0.0 {
            Mend::set_arguments(document, self, &[("near", &[-near]), ("far", &[-far])])
        } else if far > 0.0 && self.kind == TransformKind::Perspective {
            // The sides of a frustum lie in its near plane, so no other near is plainly right for one.
            Mend::set_arguments(document, self, &[("near", &[USUAL_NEAR.min(far / 100.0)])])
        } else {
            None
        };
        Some(Finding::new(Cause::NearNotPositive, self.node, text).mended_by(mend))
    }

    fn check_planes(&self) -> Option<Finding> {
        let [left, right, bottom, top, near, far, ..] = self.parameters;
        self.check_pair(["left", "right"], left, right)
            .or_else(|| self.check_pair(["bottom", "top"], bottom, top))
            .or_else(|| self.check_pair(["near", "far"], near, far))
    }

    fn check_pair(&self, [first_name, second_name]: [&str; 2], first: f32, second: f32) -> Option<Finding> {
        if first != second {
            return None;
        }
        let text = message!(
            "{} and {} are both {}, so there is no room between them, and the projection divides by zero.",
            first_name,
            second_name,
            number(first)
        );
        Some(Finding::new(Cause::EmptyVolume, self.node, text))
    }

    fn check_look_at(&self, document: &Document) -> Option<Finding> {
        let [eye, center, up] = [0, 3, 6].map(|start| Vec3::from_slice(&self.parameters[start..]));
        if same_point(eye, center) {
            let text = phrase(
                "eye and center are the same point, so the camera has no direction. center is the point to look at, such as eye + direction.",
            );
            let mend = Mend::set_arguments(document, self, &[("eye", &(center + 5.0 * Vec3::Z).to_array())]);
            let is_upright = !lies_along(up, eye, eye + Vec3::Z);
            return Some(Finding::new(Cause::EyeAtCenter, self.node, text).mended_by(mend.filter(|_| is_upright)));
        }
        if !lies_along(up, eye, center) {
            return None;
        }
        let text = if up == Vec3::ZERO {
            phrase("up is the zero vector, so lookAt cannot tell which side of the picture is the top.")
        } else {
            phrase(
                "The camera looks along its own up vector, so lookAt cannot tell which side of the picture is the top. up must point another way.",
            )
        };
        // A camera that tilts down from looking along −Z ends with −Z at the top of its picture.
        let forward = (center - eye).normalize();
        let new_up = if forward.y.abs() > 0.9 { Vec3::new(0.0, 0.0, forward.y.signum()) } else { Vec3::Y };
        let mend = Mend::set_arguments(document, self, &[("up", &new_up.to_array())]);
        Some(Finding::new(Cause::UpAlongView, self.node, text).mended_by(mend))
    }
}

/// The input of a transformation operator that takes this parameter. An only input has no caption.
pub(super) fn input_for(id: NodeId, node: &Node, parameter: &str) -> Pin {
    id.pin(node.kind.inputs().iter().position(|pin| &*pin.caption == parameter).unwrap_or(0))
}

/// Whether an angle is one that people type as degrees. As radians each of them is more than a whole turn.
pub(super) fn looks_like_degrees(angle: f32) -> bool {
    (10.0..=360.0).contains(&angle.abs()) && (angle % 5.0 == 0.0 || angle % 18.0 == 0.0 || angle % 22.5 == 0.0)
}

/// Whether the value at an input comes straight from a constant. A computed angle is round only by chance.
pub(super) fn is_typed(document: &Document, input: Pin) -> bool {
    let mut source = document.node(input.node).and_then(|node| node.source(input.index));
    while let Some(node) = source.and_then(|pin| document.node(pin.node)) {
        if !node.operator().is_some_and(|operator| operator.kind.is_constant()) {
            return false;
        }
        source = node.source(0);
    }
    true
}

pub(super) fn degrees_finding(node: NodeId, angle: f32) -> Finding {
    let text = message!(
        "The angle {} is taken as radians, and turns as far as {}° would. Degrees need glm::radians.",
        number(angle),
        number((angle.to_degrees() % 360.0).round())
    );
    Finding::new(Cause::DegreesAsRadians, node, text)
}
