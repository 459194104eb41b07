//! The flat shapes over a picture: the axis indicator, the pivot and notes, and the painting of all shapes.

use glam::{Vec2, Vec3, Vec4};
use imgui::{DrawListMut, Ui};
use manipulator::{Colors, Shape};
use node_canvas::Rect;

use crate::viewport::navigation::AxisIndicator;

/// The most vertices that the shapes may use. ImGui's draw list holds 65,535, and the buttons need some too.
const MAX_VERTICES: usize = 50_000;
const LETTER_COLOR: [f32; 4] = [0.04, 0.04, 0.04, 1.0];

/// With a halo, and the disc under it lit, while the pointer is on it.
pub fn indicator(indicator: &AxisIndicator, pointer: Option<Vec2>, colors: &Colors) -> Vec<Shape> {
    let mut shapes = Vec::new();
    if pointer.is_some_and(|pointer| indicator.contains(pointer)) {
        shapes.push(Shape::Disc {
            center: indicator.center,
            radius: indicator.radius(),
            color: faded(colors.neutral, 0.1),
        });
    }
    let hit = pointer.and_then(|pointer| indicator.hit(pointer));
    for disc in &indicator.discs {
        let color = (Vec3::from_slice(&colors.axes[disc.axis]) * disc.brightness).extend(1.0).to_array();
        if disc.positive {
            let points = vec![indicator.center, disc.center];
            shapes.push(Shape::Polyline { points, closed: false, width: indicator.line_width, color });
        }
        if hit == Some(disc) {
            shapes.push(Shape::Disc { center: disc.center, radius: 1.2 * disc.radius, color: colors.neutral });
        }
        shapes.push(Shape::Disc { center: disc.center, radius: disc.radius, color });
        if disc.positive {
            let (text, pivot) = (disc.letter().to_owned(), Vec2::splat(0.5));
            shapes.push(Shape::Label { position: disc.center, pivot, text, color: LETTER_COLOR, backdrop: [0.0; 4] });
        }
    }
    shapes
}

/// The point that the view turns about.
pub fn pivot(center: Vec2, opacity: f32, ui_scale: f32, colors: &Colors) -> [Shape; 2] {
    [(5.0, colors.backdrop), (3.0, colors.neutral)].map(|(radius, color)| Shape::Disc {
        center,
        radius: radius * ui_scale,
        color: faded(color, opacity),
    })
}

pub fn selection_box(rect: Rect, ui_scale: f32, colors: &Colors) -> [Shape; 2] {
    let points = vec![rect.min, rect.min.with_x(rect.max.x), rect.max, rect.max.with_x(rect.min.x)];
    [
        Shape::Polygon { points: points.clone(), color: faded(colors.neutral, 0.08) },
        Shape::Polyline { points, closed: true, width: ui_scale, color: faded(colors.neutral, 0.6) },
    ]
}

/// Lines of text, `offset` lower than just under the toolbar.
pub fn notes<'a>(
    lines: &'a [&str],
    offset: f32,
    ui_scale: f32,
    colors: &'a Colors,
) -> impl Iterator<Item = Shape> + 'a {
    lines.iter().enumerate().map(move |(row, text)| Shape::Label {
        position: Vec2::new(11.0, 44.0 + 24.0 * row as f32) * ui_scale + Vec2::Y * offset,
        pivot: Vec2::ZERO,
        text: (*text).to_owned(),
        color: colors.text,
        backdrop: colors.backdrop,
    })
}

pub fn faded(color: [f32; 4], factor: f32) -> [f32; 4] {
    crate::gui::theme::faded(Vec4::from(color), factor).to_array()
}

/// Draws shapes, whose positions count from the area's corner. `translate` is applied to labels.
pub fn paint(ui: &Ui, list: &DrawListMut, area: Rect, shapes: &[Shape], translate: impl Fn(&str) -> &str) {
    let placed = |points: &[Vec2]| points.iter().map(|&point| (area.min + point).to_array()).collect::<Vec<_>>();
    let mut vertices = 0;
    let affordable = shapes.iter().take_while(|shape| {
        vertices += most_vertices(shape);
        vertices < MAX_VERTICES
    });
    list.with_clip_rect_intersect(area.min.to_array(), area.max.to_array(), || {
        for shape in affordable {
            match shape {
                Shape::Polyline { points, closed, width, color } => {
                    let mut points = placed(points);
                    if *closed && let Some(&first) = points.first() {
                        points.push(first);
                    }
                    list.add_polyline(points, *color).thickness(*width).build();
                }
                Shape::Polygon { points, color } => list.add_polyline(placed(points), *color).filled(true).build(),
                Shape::Disc { center, radius, color } => {
                    list.add_circle((area.min + *center).to_array(), *radius, *color).filled(true).build();
                }
                Shape::Label { position, pivot, text, color, backdrop } => {
                    let text = translate(text);
                    let size = Vec2::from(ui.calc_text_size(text));
                    let corner = (area.min + *position - *pivot * size).round();
                    let padding = size.y * Vec2::new(0.3, 0.12);
                    let (min, max) = ((corner - padding).to_array(), (corner + size + padding).to_array());
                    list.add_rect(min, max, *backdrop).filled(true).rounding(0.2 * size.y).build();
                    list.add_text(corner.to_array(), *color, text);
                }
            }
        }
    });
}

fn most_vertices(shape: &Shape) -> usize {
    match shape {
        Shape::Polyline { points, .. } | Shape::Polygon { points, .. } => 4 * (points.len() + 1),
        Shape::Disc { .. } => 100,
        Shape::Label { text, .. } => 100 + 8 * text.len(),
    }
}
