//! Combines the background, the solid pass, the grid and the transparent layer into the finished picture.
//!
//! Transparent surfaces are drawn into a layer of their own, in one of two ways. *Sorted* draws the objects from far to
//! near and blends each over the last, which is exact unless surfaces cross or overlap within one object. *Weighted* is
//! the order-independent method of McGuire and Bavoil (2013), in `emit.glsl`. Each fragment adds its colour to a sum,
//! with a weight that usually favours near ones, and multiplies the share of the background that still shows by 1 −
//! alpha. This pass divides the sum by the total weight and blends that average over what lies behind. It needs no
//! sorting, but is an approximation.
//!
//! The picture is split into rectangles by what they contain, and each is drawn with the cheapest variant of the
//! shader.

use glam::Vec4;

use super::{
    Tools,
    frame::Frame,
    shaders::{Features, Shader},
    targets::Targets,
};
use crate::viewport::gl::{Blend, DrawState, Framebuffer, Rect};

/// What a Screen shows outside its viewport.
const OUTSIDE_VIEWPORT: Vec4 = Vec4::new(0.0, 0.0, 0.0, 0.65);

impl Tools {
    pub(super) fn compose(&self, frame: &Frame, targets: &Targets, picture: &Framebuffer) {
        let background = frame.settings.colors.background;
        picture.bind(frame.view.size);
        self.gl.set_state(DrawState::default());
        if frame.camera.area != Rect::of_size(frame.view.size) {
            picture.clear_color(0, OUTSIDE_VIEWPORT);
            self.gl.set_state(DrawState {
                scissor: Some(frame.camera.area.upside_down(frame.view.size.y)),
                ..DrawState::default()
            });
        }
        picture.clear_color(0, background);

        let with_layer = frame.transparent.area;
        let with_solid = frame.solid.area.union(with_layer);
        let grid_area = frame.grids.iter().fold(Rect::EMPTY, |area, grid| area.union(grid.area));
        let grid_features = frame.grids.first().map_or(Features::NONE, |grid| grid.features())
            | Features::SECOND_GRID.when(frame.grids.len() > 1);
        let regions = [
            (grid_area, with_solid, Features::NONE),
            (with_solid, with_layer, Features::SOLID),
            (with_layer, Rect::EMPTY, Features::SOLID | frame.layer_features()),
        ];
        for (area, hole, features) in regions {
            let mut pieces = area.without(hole).peekable();
            if pieces.peek().is_none() {
                continue;
            }
            let Some(program) = self
                .shaders
                .bind(Shader::Compose { samples: targets.samples }, features | grid_features | Features::TOP_ROW_FIRST)
            else {
                continue;
            };
            program.set("background", background.with_w(1.0) * background.w);
            for (slot, grid) in frame.grids.iter().enumerate() {
                grid.set_uniforms(&program, slot);
            }
            if !with_solid.is_empty() {
                program.set_texture("solid_color", 0, &targets.solid().colors[0]);
                program.set_texture("solid_depth", 1, targets.solid_depth());
            }
            if !with_layer.is_empty() {
                program.set_texture("layer_color", 2, &targets.layer().colors[0]);
                program.set_texture("layer_sums", 3, &targets.layer().colors[1]);
            }
            for piece in pieces {
                self.cover_picture(frame, &program, piece, Blend::Off);
            }
        }
    }
}
