//! Reads a Spline.

use std::sync::Arc;

use glam::Vec3;

use super::Reader;
use super::fields::{Fields, FromJson};
use crate::core::math::spline::{MAX_COORDINATE, MAX_POINTS, Path};
use crate::core::node::spline::{BASES, STROKES, named};
use crate::core::node::{NodeId, Spline};
use crate::message;

impl Reader {
    /// A bad point costs only itself.
    pub(super) fn spline(&mut self, id: NodeId, fields: &mut Fields) -> Spline {
        let mut spline = Spline::default();
        let listed =
            fields.take_with("points", |list| list.is_array().then(|| list.items().map(Vec3::from_json).collect()));
        let listed: Vec<_> = listed.unwrap_or_else(|| spline.path.points().iter().copied().map(Some).collect());
        let points: Vec<_> = listed.iter().flatten().copied().collect();
        let basis = fields.take_with("basis", |name| named(BASES, name.as_str()?)).unwrap_or(spline.path.basis());
        spline.path = Arc::new(Path::new(&points, basis, fields.take("closed").unwrap_or(false)));
        if points.len() != listed.len() || spline.path.points() != points {
            let warning = message!(
                "a spline has at most {} points, each three numbers within ±{}; others were left out or moved",
                MAX_POINTS,
                MAX_COORDINATE
            );
            self.warnings.push(message!("Node {}", id).because(warning));
        }
        fields.read("constantSpeed", &mut spline.constant_speed);
        fields.read("level", &mut spline.level);
        fields.read("t", &mut spline.t);
        fields.read("visible", &mut spline.visible);
        spline.stroke = fields.take_with("stroke", |name| named(STROKES, name.as_str()?)).unwrap_or(spline.stroke);
        fields.read("radius", &mut spline.radius);
        fields.read("color", &mut spline.color);
        spline.limit();
        spline
    }
}
