//! What a Spline adds to the list of things to draw.

use std::sync::Arc;

use glam::{Mat4, Vec3, Vec4};

use super::pick_id;
use crate::core::document::Document;
use crate::core::node::spline::Stroke;
use crate::core::node::{NodeId, Spline};
use crate::viewport::models::ModelKey;
use crate::viewport::models::generated::{Exact, Recipe, Track};
use crate::viewport::{DrawList, Line, ModelInstance, Outline};

/// A grey that shows on a dark and on a light background.
const POLYGON_COLOR: Vec4 = Vec4::new(0.6, 0.6, 0.6, 1.0);

/// The path; and while it is selected, its control polygon and the axes of its frame.
pub fn add(list: &mut DrawList, document: &Document, id: NodeId, spline: &Spline, outline: Option<Outline>) {
    let world_from_path = document.spline_placement(id);
    if spline.visible && spline.path.length() > 0.0 {
        let radius = (spline.stroke == Stroke::Tube).then_some(Exact(spline.radius));
        let track = Track { path: Arc::clone(&spline.path), radius, color: Exact(spline.color) };
        let key = ModelKey::generated(Recipe::Track(track));
        list.models.push(ModelInstance {
            outline,
            is_guide: radius.is_none(),
            ..ModelInstance::new(pick_id(id), key, world_from_path)
        });
    }
    if outline != Some(Outline::Selection) {
        return;
    }
    let mut line = |matrix: Mat4, ends: [Vec3; 2], color, width| {
        let [from, to] = ends.map(|end| matrix * end.extend(1.0));
        let [from, to] = [from, to].map(|end| end.truncate() / end.w);
        list.lines.push(Line { from, to, color, width });
    };
    let points = spline.path.points();
    for pair in points.windows(2) {
        line(world_from_path, [pair[0], pair[1]], POLYGON_COLOR, 1.0);
    }
    if let (true, Some(&last), Some(&first)) = (spline.path.is_closed(), points.last(), points.first()) {
        line(world_from_path, [last, first], POLYGON_COLOR, 1.0);
    }
    let frame = world_from_path * document.spline_frame(id).unwrap_or(Mat4::IDENTITY);
    for axis in Vec3::AXES {
        line(frame, [Vec3::ZERO, axis], axis.extend(1.0), 2.0);
    }
}
