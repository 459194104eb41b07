//! The axis indicators of a view: the world's, and outside world space a second one for the space shown.

use glam::{Mat3, Quat, Vec2};
use manipulator::{Colors, Shape};

use super::overlay::{self, faded};
use super::settings::{LOCAL_AXIS_COLORS, overlay_colors};
use crate::core::explain::tracking::Space;
use crate::core::text::message::phrase;
use crate::gui::theme::{Color, Theme};
use crate::viewport::navigation::AxisIndicator;
use crate::viewport::scene::Stage;

const LINE_HEIGHT: f32 = 17.0;

pub struct Indicator {
    pub layout: AxisIndicator,
    is_local: bool,
    opacity: f32,
}

impl Stage {
    pub(crate) fn indicators(&self, view_rotation: Quat) -> impl Iterator<Item = Indicator> {
        let layout = |axes, row| AxisIndicator::new(view_rotation, axes, self.size, row, self.ui_scale);
        let world = layout(Mat3::from_mat4(self.shown_from_world), 0);
        // The world's indicator fades out in the first half of the change. In the second half the other indicator moves
        // to its place.
        let presence = self.local.map_or(1.0, |local| 2.0 * local.world_opacity - 1.0);
        let local = self.local.map(|local| {
            let mut layout = layout(Mat3::from_diagonal(local.axis_scale), 1);
            let rise = Vec2::Y * LINE_HEIGHT * self.ui_scale / 2.0;
            let center = (layout.center + rise).lerp(world.center, (-presence).max(0.0));
            for disc in &mut layout.discs {
                disc.center = center + (disc.center - layout.center) * local.axis_scale[disc.axis].abs();
            }
            layout.center = center;
            Indicator { layout, is_local: true, opacity: local.opacity }
        });
        let world = Indicator { layout: world, is_local: false, opacity: presence };
        [world].into_iter().chain(local).filter(|indicator| indicator.opacity > 0.0)
    }

    pub(crate) fn indicator_at(&self, view_rotation: Quat, point: Vec2) -> Option<AxisIndicator> {
        self.indicators(view_rotation).map(|indicator| indicator.layout).find(|layout| layout.contains(point))
    }

    /// With their labels, which are in English.
    pub(crate) fn indicator_shapes(&self, view_rotation: Quat, pointer: Option<Vec2>, theme: &Theme) -> Vec<Shape> {
        let plain = overlay_colors(theme);
        let mut shapes = Vec::new();
        for Indicator { layout, is_local, opacity } in self.indicators(view_rotation) {
            let (colors, lines) = match self.local {
                Some(local) if is_local => {
                    let solid = |color| theme[color].with_w(1.0).to_array();
                    let colors = Colors { axes: LOCAL_AXIS_COLORS.map(solid), text: solid(Color::LocalGrid), ..plain };
                    (colors, [Some(local.label), local.is_left_handed.then_some(phrase("(Left handed)"))])
                }
                local => (plain, [local.map(|_| Space::World.label()), None]),
            };
            let labels = lines.into_iter().flatten().enumerate().map(|(row, text)| Shape::Label {
                position: layout.center
                    + Vec2::Y * (layout.radius() + (row as f32 + 0.4) * LINE_HEIGHT * self.ui_scale),
                pivot: Vec2::splat(0.5),
                text: text.to_owned(),
                color: colors.text,
                backdrop: colors.backdrop,
            });
            let own = overlay::indicator(&layout, pointer, &colors).into_iter().chain(labels);
            shapes.extend(own.map(|shape| with_opacity(shape, opacity)));
        }
        shapes
    }
}

fn with_opacity(mut shape: Shape, opacity: f32) -> Shape {
    match &mut shape {
        Shape::Polyline { color, .. } | Shape::Polygon { color, .. } | Shape::Disc { color, .. } => {
            *color = faded(*color, opacity);
        }
        Shape::Label { color, backdrop, .. } => [*color, *backdrop] = [*color, *backdrop].map(|it| faded(it, opacity)),
    }
    shape
}

impl Indicator {
    /// For tests.
    pub(crate) fn name_prefix(&self) -> &'static str {
        if self.is_local { "local-" } else { "" }
    }
}
