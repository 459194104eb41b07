//! The grid behind the nodes.

use glam::Vec2;
use node_canvas::Rect;

use super::Look;
use crate::gui::theme::{Color, faded};

const PITCH: f32 = 50.0;
/// Each level of the grid is this many times coarser than the one before.
const LEVEL_RATIO: f32 = 5.0;
/// Spacings of grid lines on screen. A level is fully visible above the second and invisible below the first.
const FADE_PITCHES: (f32, f32) = (26.0, 44.0);

impl Look<'_> {
    pub(super) fn grid(&mut self) {
        let preferences = &self.state.preferences.workspace;
        if !preferences.show_grid {
            return;
        }
        let is_dotted = preferences.grid_dots;
        let zoom = self.camera.zoom;
        let color = self.color(if is_dotted { Color::GridDot } else { Color::GridLine });
        let mut fine = PITCH;
        while fine * zoom < FADE_PITCHES.0 {
            fine *= LEVEL_RATIO;
        }
        let strength = ((fine * zoom - FADE_PITCHES.0) / (FADE_PITCHES.1 - FADE_PITCHES.0)).min(1.0);
        let visible = self.visible;
        let size = self.enter(self.visible).size();
        for (pitch, color) in [(fine, faded(color, strength)), (fine * LEVEL_RATIO, color)] {
            let first = (visible.min / pitch).ceil() * pitch - visible.min;
            let steps = |axis: usize| {
                (0..).map(move |step| first[axis] + step as f32 * pitch).take_while(move |&at| at < size[axis])
            };
            if is_dotted {
                for point in steps(1).flat_map(|y| steps(0).map(move |x| Vec2::new(x, y))) {
                    self.painter.disc(point, 1.1 / zoom, color);
                }
            } else {
                for x in steps(0) {
                    self.painter.rect(Rect::new(x, 0.0, 0.0, size.y), color);
                }
                for y in steps(1) {
                    self.painter.rect(Rect::new(0.0, y, size.x, 0.0), color);
                }
            }
        }
    }
}
