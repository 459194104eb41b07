//! Reads a Spline's points.

use glam::Vec3;

use super::Reader;
use super::fields::{Fields, FromJson};
use crate::core::math::spline::{MAX_COORDINATE, MAX_POINTS};
use crate::core::node::{NodeId, Spline};
use crate::message;

impl Reader {
    /// A point that cannot be read is left out, with a warning, and the others are kept.
    pub(super) fn spline(&mut self, id: NodeId, fields: &mut Fields) -> Spline {
        let mut spline = Spline::default();
        let listed =
            fields.take_with("points", |list| list.is_array().then(|| list.items().map(Vec3::from_json).collect()));
        let listed: Vec<_> = listed.unwrap_or_else(|| spline.path.points().iter().copied().map(Some).collect());
        let points: Vec<_> = listed.iter().flatten().copied().collect();
        spline.set_points(&points);
        if points.len() != listed.len() || spline.path.points() != points {
            let warning = message!(
                "a spline has at most {} points, each three numbers within ±{}; others were left out or moved",
                MAX_POINTS,
                MAX_COORDINATE
            );
            self.warnings.push(message!("Node {}", id).because(warning));
        }
        spline
    }
}
