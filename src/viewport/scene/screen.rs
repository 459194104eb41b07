//! The camera of a Screen's picture.

use glam::{UVec2, Vec2};

use crate::core::document::Document;
use crate::core::math::CoordinateSystem;
use crate::core::node::transform::is_viewport_matrix;
use crate::core::node::{Node, NodeId};
use crate::core::text::message::{Message, phrase};
use crate::message;
use crate::viewport::{View, Viewport};

/// Why a Screen has no picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ScreenProblem {
    NoInput,
    InvalidViewport,
    /// The other nodes in sight have used up the budget of pictures.
    TooManyPictures,
}

impl ScreenProblem {
    /// In English.
    pub(crate) fn notice(self) -> &'static str {
        match self {
            Self::NoInput => phrase("NO INPUT"),
            Self::InvalidViewport => phrase("INVALID VIEWPORT"),
            Self::TooManyPictures => phrase("TOO MANY PICTURES"),
        }
    }
}

/// The view that draws a Screen at this many real pixels, whatever its size in the Workspace.
pub(crate) fn screen_view(document: &Document, screen: NodeId, size: UVec2) -> Result<View, ScreenProblem> {
    let wired = || {
        let camera = document.camera_of_screen(screen)?;
        Some((document.node(screen)?.screen()?, document.node(camera)?.camera()?, document.camera_signal(camera)?))
    };
    let (screen, camera, signal) = wired().ok_or(ScreenProblem::NoInput)?;
    if signal.viewport.is_some_and(|matrix| !is_viewport_matrix(&matrix)) {
        return Err(ScreenProblem::InvalidViewport);
    }
    let pixels_per_unit = size.as_vec2() / screen.size;
    let viewport = signal.viewport.map(|matrix| {
        let (half, center) = (Vec2::new(matrix.x_axis.x, matrix.y_axis.y), matrix.w_axis.truncate().truncate());
        Viewport { origin: (center - half) * pixels_per_unit, size: 2.0 * half * pixels_per_unit }
    });
    let vulkan = camera.look.system == CoordinateSystem::Vulkan;
    Ok(View { vulkan, viewport, ..View::new(signal.view, signal.projection, size) })
}

/// As [`screen_view`], with the problem in words.
pub(super) fn screen_view_or_error(document: &Document, id: NodeId, size: UVec2) -> Result<View, Message> {
    if document.node(id).and_then(Node::screen).is_none() {
        return Err(message!("node {} is no Screen", id));
    }
    screen_view(document, id, size).map_err(|problem| match problem {
        ScreenProblem::NoInput => message!("no camera is wired to Screen {}", id),
        ScreenProblem::InvalidViewport => message!("the camera of Screen {} has an invalid viewport", id),
        ScreenProblem::TooManyPictures => problem.notice().into(),
    })
}
