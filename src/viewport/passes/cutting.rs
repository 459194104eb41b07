//! The clip planes of a frame: those of its draw list, and that of the mirror which it is seen in.

use super::{frame::Frame, objects::Style, shaders::Features};
use crate::viewport::gl::{DrawState, Program};

impl Frame<'_> {
    pub(super) fn cut_features(&self, style: &Style) -> Features {
        Features::CLIP_PLANES.when(style.is_cut) | Features::MIRRORED.when(self.mirrored.is_some())
    }

    pub(super) fn cut_state(&self, style: &Style, state: DrawState) -> DrawState {
        DrawState { is_cut: style.is_cut, is_mirrored: self.mirrored.is_some(), ..state }
    }

    pub(super) fn set_cut_uniforms(&self, program: &Program) {
        if let Some(planes) = &self.clip_planes {
            program.set("clip_planes", &planes[..]);
        }
        if let Some(mirrored) = self.mirrored {
            program.set("mirror_plane", mirrored.plane);
        }
    }
}
