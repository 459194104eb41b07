//! The icons in a node's header that tell of its state.

use glam::Vec2;
use lucide_icons::Icon;
use node_canvas::Rect;
use smallvec::SmallVec;

use super::Look;
use crate::core::math::CoordinateSystem::Vulkan;
use crate::core::node::{Kind, Node, NodeId};
use crate::core::text::message::{Message, phrase};
use crate::gui::state::State;
use crate::gui::theme::{Color, faded};
use crate::message;

pub const ICON_PITCH: f32 = 18.0;

#[derive(Clone, Debug, PartialEq)]
pub enum Status {
    /// With what is wrong.
    Problem(Message),
    Muted,
    Unlocked,
    Vulkan,
    ModelHidden,
    PathHidden,
    TrackingStart,
    ReferenceFrame,
    /// The colour of a camera's frustum.
    Swatch(glam::Vec3),
}

impl Status {
    /// From right to left.
    pub fn of(state: &State, id: NodeId, node: &Node) -> SmallVec<[Self; 2]> {
        let mut statuses = Self::of_kind(state, id, node);
        let findings = state.findings.diagnosis.shown_at(&state.session.document, id);
        if let Some(finding) = findings.first() {
            // A finding says more than that the matrix is not valid.
            statuses.retain(|status| !matches!(status, Self::Problem(_)));
            statuses.insert(0, Self::Problem(finding.summary()));
        }
        statuses
    }

    fn of_kind(state: &State, id: NodeId, node: &Node) -> SmallVec<[Self; 2]> {
        let when = |holds: bool, status| holds.then_some(status);
        let is_tracked = state.tracking.tracking().is_some_and(|tracking| tracking.start == id);
        let statuses = match &node.kind {
            Kind::Transform(transform) => {
                let problem = |reason| message!("Not a valid {} matrix", transform.kind.spec().label).because(reason);
                [
                    transform.validity().err().map(problem).map(Self::Problem),
                    when(transform.muted, Self::Muted),
                    when(!transform.locked, Self::Unlocked),
                    when(transform.system == Vulkan, Self::Vulkan),
                ]
            }
            Kind::Camera(camera) => [
                Some(Self::Swatch(camera.look.outline_color)),
                when(camera.look.system == Vulkan, Self::Vulkan),
                when(is_tracked, Self::TrackingStart),
                None,
            ],
            Kind::Sequence(_) => {
                let is_frame = crate::viewport::scene::is_reference_frame(&state.session.document, id);
                [when(is_tracked, Self::TrackingStart), when(is_frame, Self::ReferenceFrame), None, None]
            }
            Kind::Model(model) => [when(!model.visible, Self::ModelHidden), None, None, None],
            Kind::Spline(spline) => {
                let is_lost = state.session.document.spline_t(id).is_some_and(f32::is_nan);
                [
                    when(
                        spline.path.length() == 0.0,
                        Self::Problem(phrase("A path needs two different points").into()),
                    ),
                    when(is_lost, Self::Problem(phrase("t is NaN, so the frame stays at the start").into())),
                    when(!spline.visible, Self::PathHidden),
                    when(is_tracked, Self::TrackingStart),
                ]
            }
            Kind::Script(_) => [state.script_error(id).map(Message::verbatim).map(Self::Problem), None, None, None],
            Kind::Unknown(_) => [Some(Self::Problem(phrase("Unknown kind of node").into())), None, None, None],
            Kind::Operator(_) | Kind::Screen(_) | Kind::Cycle(_) | Kind::SceneObject(_) | Kind::Note(_) => {
                return SmallVec::new();
            }
        };
        statuses.into_iter().flatten().collect()
    }

    pub fn explanation(&self) -> Option<Message> {
        let text = match self {
            Self::Problem(message) => return Some(message.clone()),
            Self::Muted => phrase("Muted: it counts as the identity"),
            Self::Unlocked => phrase("Unlocked: all 16 cells can be edited"),
            Self::Vulkan => phrase("Vulkan form: depth runs from 0 to 1"),
            Self::ModelHidden => phrase("The model is hidden in the scene"),
            Self::PathHidden => phrase("The path is hidden in the scene"),
            Self::TrackingStart => phrase("Tracking starts here"),
            Self::ReferenceFrame => phrase("The reference frame of a Scene View"),
            Self::Swatch(_) => return None,
        };
        Some(text.into())
    }
}

impl Look<'_> {
    pub(super) fn status_icon(&mut self, status: &Status, center: Vec2) {
        let color = self.color(Color::NodeTitle);
        match status {
            Status::Problem(_) => {
                // A road sign. Its dark rim and its shape set it off from a header of any colour.
                let ink = glam::Vec4::new(0.08, 0.06, 0.0, 1.0);
                let corners = [Vec2::new(0.0, -1.2), Vec2::new(1.04, 0.6), Vec2::new(-1.04, 0.6)];
                let middle = center + Vec2::Y * 2.5;
                self.painter.triangle(corners.map(|corner| middle + corner * 10.5), ink);
                self.painter.triangle(corners.map(|corner| middle + corner * 8.8), self.color(Color::InvalidIcon));
                self.painter.rect(Rect::centered(middle - Vec2::Y * 2.2, Vec2::new(2.0, 6.0)), ink);
                self.painter.rect(Rect::centered(middle + Vec2::Y * 3.2, Vec2::splat(2.0)), ink);
            }
            Status::Muted => self.painter.icon(Icon::Ban, center, 14.0, color),
            Status::Unlocked => self.painter.icon(Icon::LockOpen, center, 14.0, color),
            Status::ModelHidden | Status::PathHidden => self.painter.icon(Icon::EyeOff, center, 14.0, color),
            Status::TrackingStart => self.painter.icon(Icon::Crosshair, center, 15.0, color),
            Status::ReferenceFrame => self.painter.icon(Icon::Axis3d, center, 15.0, color),
            Status::Vulkan => self.painter.text("VK", center, 0.5, 13.0, color),
            Status::Swatch(swatch) => {
                self.painter.disc(center, 7.0, faded(color, 0.8));
                self.painter.disc(center, 6.0, swatch.extend(1.0));
            }
        }
    }
}
