//! What a Clip plane adds to the list of things to draw: the cut, and a square with an arrow to the side that stays.

use glam::Vec3;

use super::{PlacedObject, add_arrow, add_polyline};
use crate::core::math::mirror;
use crate::viewport::DrawList;

const COLOR: Vec3 = Vec3::new(0.1, 0.75, 0.85);

pub fn draw(list: &mut DrawList, object: &PlacedObject) {
    object.add_ball(list, COLOR);
    let Some(plane) = mirror::plane_facing_x(object.world_from_object) else { return };
    if object.settings.flag("cuts") {
        list.add_clip_plane(plane);
    }
    let reach = object.settings.number("size") / 2.0;
    let corners = [(1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)];
    let corners = corners.map(|(y, z)| object.point(reach * Vec3::new(0.0, y, z)));
    add_polyline(list, &corners, COLOR);
    for &corner in &corners[..4] {
        add_arrow(list, corner, corner + 0.5 * plane.truncate(), COLOR);
    }
}
