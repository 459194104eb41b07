//! A scene as a picture, an animation, a 3D model or a web page. `docs/export.md` describes them.
//!
//! A [`Job`] works on a copy of the document, in short steps, so that the window can show progress and cancel it.

mod format;
mod gif;
mod glb;
mod html;
mod job;
mod motion;
mod pictures;
mod png;
mod styles;
mod textures;

use std::path::PathBuf;

use glam::{UVec2, Vec2};

pub use self::format::{Format, Medium, TextFormat};
pub use self::glb::pieces::{ModelInPieces, take_apart};
pub use self::job::Job;
pub use self::motion::{Motion, cycles};
use crate::core::document::Document;
use crate::core::explain::tracking::Tracking;
use crate::core::node::{Node, NodeId};
use crate::core::text::language::Language;
use crate::viewport::models::LibraryOptions;
use crate::viewport::scene::Appearance;
use crate::viewport::{Line, RenderSettings};

pub(crate) const MAX_PICTURE_SIDE: u32 = 32_768;
pub(crate) const MAX_GIF_SIDE: u32 = 2048;
/// Browsers slow down a GIF with shorter frames.
pub(crate) const MAX_FRAME_RATE: u32 = 50;
pub(crate) const DEFAULT_FRAME_RATE: u32 = 25;
pub(crate) const DEFAULT_GIF_SIZE: UVec2 = UVec2::new(640, 360);
/// A GIF of a longer motion is sped up to last this long, unless the user gives a length.
pub(crate) const MAX_DEFAULT_GIF_SECONDS: f64 = 30.0;
pub(crate) const GIF_SECONDS: std::ops::RangeInclusive<f32> = 0.1..=120.0;

/// Whose picture is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PictureSource {
    /// By its place in the document's views.
    View(usize),
    Screen(NodeId),
}

impl PictureSource {
    /// The Scene View whose settings apply.
    pub(crate) fn view_index(self) -> usize {
        if let Self::View(index) = self { index } else { 0 }
    }

    /// A Screen's own size, shrunk to a longest side if need be.
    pub fn size(self, document: &Document, limit: u32) -> Option<UVec2> {
        let Self::Screen(id) = self else { return None };
        Some(fitted(document.node(id).and_then(Node::screen)?.size, limit))
    }
}

/// The nearest size in whole pixels that has this shape and no longer side than `limit`.
pub(crate) fn fitted(size: Vec2, limit: u32) -> UVec2 {
    (size * (limit as f32 / size.max_element()).min(1.0)).round().as_uvec2().max(UVec2::ONE)
}

#[derive(Clone, Debug)]
pub enum Product {
    Png {
        size: UVec2,
        is_transparent: bool,
        tracking: Option<Tracking>,
        trails: Vec<Line>,
    },
    /// Without `seconds`, it takes as long as the motion does.
    Gif {
        size: UVec2,
        motion: Motion,
        seconds: Option<f32>,
        frame_rate: u32,
    },
    Glb,
    Html {
        cycle: Option<NodeId>,
        language: Language,
    },
}

impl Product {
    pub(crate) fn needs_renderer(&self) -> bool {
        matches!(self, Self::Png { .. } | Self::Gif { .. })
    }
}

/// All that an export works from.
pub struct ExportInput {
    pub document: Document,
    pub name: String,
    pub source: PictureSource,
    /// Those of the source's Scene View.
    pub settings: RenderSettings,
    pub library: LibraryOptions,
    /// Where its scripts may read.
    pub folders: Vec<PathBuf>,
}

impl ExportInput {
    /// With the default preferences and theme, and the built-in models.
    pub fn new(document: Document, name: String, source: PictureSource) -> Self {
        let view = document.views.get(source.view_index()).unwrap_or(&document.views[0]);
        let settings = Appearance::default().render_settings(view);
        Self { document, name, source, settings, library: LibraryOptions::default(), folders: Vec::new() }
    }
}
