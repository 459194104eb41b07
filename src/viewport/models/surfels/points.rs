//! Makes surfels of a point cloud. Each point's neighbours give its radius, and its normal if it has none.

use glam::{Mat3, Vec3};

use super::{Facing, Surfel, order::sort_by_place, sampling::surfel_at};
use crate::viewport::{Bounds, models::data::Part};

/// Neighbours are sought among this many points that lie together.
const CELL: usize = 64;
const NEIGHBOURS: usize = 10;
/// The radius that closes a surface, as a share of the distance to the last neighbour.
const RADIUS_SHARE: f32 = 0.62;
/// No radius strays further from the median than this factor, so that a lone point stays small.
const RADIUS_SPREAD: f32 = 2.5;
/// The largest radius, as a share of the cloud's diagonal.
const MAX_RADIUS: f32 = 0.03;
/// Neighbours form a surface if less than this share of their variance is across it.
const FLATNESS: f32 = 0.1;

/// In the order of [`sort_by_place`].
pub fn of_part(part: &Part) -> Vec<Surfel> {
    let is_usable = |index: &usize| part.positions.get(*index).is_some_and(|position| position.is_finite());
    let points = part.indices.iter().map(|&index| index as usize).filter(is_usable);
    let mut surfels: Vec<Surfel> =
        points.map(|index| surfel_at(part, [index; 3], [1.0, 0.0, 0.0], Facing::TwoSided)).collect();
    let Some(bounds) = Bounds::around(surfels.iter().map(|surfel| surfel.position)) else { return surfels };
    sort_by_place(&mut surfels);
    for start in (0..surfels.len()).step_by(CELL) {
        let end = (start + CELL).min(surfels.len());
        // A short last cell borrows from the one before.
        let around: Vec<Vec3> = surfels[end.saturating_sub(CELL)..end].iter().map(|surfel| surfel.position).collect();
        for surfel in surfels[start..end].iter_mut() {
            fit(surfel, &around);
        }
    }

    let diagonal = Some(bounds.size().length()).filter(|length| length.is_normal()).unwrap_or(1.0);
    let mut radii: Vec<f32> = surfels.iter().map(|surfel| surfel.radius).filter(|radius| radius.is_normal()).collect();
    let middle = radii.len() / 2;
    let median = if radii.is_empty() { diagonal } else { *radii.select_nth_unstable_by(middle, f32::total_cmp).1 };
    for surfel in &mut surfels {
        surfel.radius =
            surfel.radius.max(median / RADIUS_SPREAD).min(median * RADIUS_SPREAD).min(MAX_RADIUS * diagonal);
    }
    surfels
}

/// `around` includes the surfel's own position.
fn fit(surfel: &mut Surfel, around: &[Vec3]) {
    // Squared distances are not negative, so their bits sort as they do.
    let mut distances = [0; CELL];
    let distances = &mut distances[..around.len()];
    for (distance, other) in distances.iter_mut().zip(around) {
        *distance = other.distance_squared(surfel.position).to_bits();
    }
    let reach_squared = f32::from_bits(*distances.select_nth_unstable(NEIGHBOURS.min(around.len() - 1)).1);
    surfel.radius = RADIUS_SHARE * reach_squared.sqrt();
    if surfel.normal().is_none() && around.len() > NEIGHBOURS {
        let near = around.iter().filter(|other| other.distance_squared(surfel.position) <= reach_squared);
        let normal = normal_of(near.map(|other| (other - surfel.position) / surfel.radius));
        surfel.orient(normal.unwrap_or_default(), Facing::TwoSided);
    }
}

/// The direction in which the points vary least; `None` if they fill a volume or lie along a line.
fn normal_of(points: impl Iterator<Item = Vec3>) -> Option<Vec3> {
    let outer = |a: Vec3| Mat3::from_cols(a * a.x, a * a.y, a * a.z);
    let (count, sum, squares) = points.fold((0.0, Vec3::ZERO, Mat3::ZERO), |(count, sum, squares), point| {
        (count + 1.0, sum + point, squares + outer(point))
    });
    let covariance = squares / count - outer(sum / count);
    let Mat3 { x_axis: x, y_axis: y, z_axis: z } = covariance;
    let variance = x.x + y.y + z.z;
    // The adjugate stretches most where the covariance stretches least.
    let columns = [y.cross(z), z.cross(x), x.cross(y)];
    let adjugate = Mat3::from_cols(columns[0], columns[1], columns[2]);
    let longest = columns.into_iter().max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))?;
    let normal = (adjugate * (adjugate * longest)).try_normalize()?;
    let is_surface = longest.length() > 0.01 * variance * variance;
    (is_surface && normal.dot(covariance * normal) < FLATNESS * variance).then_some(normal)
}
