//! What each kind of scene object adds to the list of things to draw.

mod clip_plane;
mod light;

use std::sync::Arc;

use glam::{Mat4, Vec3};

use super::pick_id;
use crate::core::document::Document;
use crate::core::node::properties::Settings;
use crate::core::node::{NodeId, SceneObject};
use crate::viewport::models::ModelKey;
use crate::viewport::{DrawList, Line, ModelInstance, Outline, PickId, Surface};

/// Each kind's keyword with the function that draws it. A test fails for a kind that is missing here.
static DRAW_FUNCTIONS: &[(&str, DrawFunction)] = &[("Light", light::draw), ("ClipPlane", clip_plane::draw)];

const BALL_RADIUS: f32 = 0.14;
const LINE_WIDTH: f32 = 1.5;

type DrawFunction = fn(&mut DrawList, &PlacedObject);

/// A scene object as its wires make it.
pub struct PlacedObject {
    /// A click on whatever is drawn with this id selects the node.
    pub id: PickId,
    pub world_from_object: Mat4,
    /// With wired values in place.
    pub settings: Settings,
    pub outline: Option<Outline>,
}

impl PlacedObject {
    /// Where the matrix puts a point of the object's own space.
    fn point(&self, point: Vec3) -> Vec3 {
        self.world_from_object.project_point3(point)
    }

    /// Adds an unlit ball at the object's origin, by which it can be clicked. No matrix changes its size.
    fn add_ball(&self, list: &mut DrawList, color: Vec3) {
        let matrix = Mat4::from_translation(self.point(Vec3::ZERO)) * Mat4::from_scale(Vec3::splat(BALL_RADIUS));
        list.models.push(ModelInstance {
            tint: color,
            tint_strength: 1.0,
            surface: Some(Arc::new(Surface { is_lit: false, ..Surface::OWN })),
            is_guide: true,
            outline: self.outline,
            ..ModelInstance::new(self.id, ModelKey::builtin("Sphere"), matrix)
        });
    }
}

/// Adds a line through these points of the world.
fn add_polyline(list: &mut DrawList, points: &[Vec3], color: Vec3) {
    for pair in points.windows(2) {
        list.lines.push(Line { from: pair[0], to: pair[1], color: color.extend(1.0), width: LINE_WIDTH });
    }
}

fn add_arrow(list: &mut DrawList, from: Vec3, to: Vec3, color: Vec3) {
    let Some(direction) = (to - from).try_normalize() else { return };
    add_polyline(list, &[from, to], color);
    let (right, up) = direction.any_orthonormal_pair();
    let neck = to - 0.2 * direction;
    for side in [right, up] {
        add_polyline(list, &[neck - 0.07 * side, to, neck + 0.07 * side], color);
    }
}

pub fn add(
    list: &mut DrawList,
    document: &Document,
    id: NodeId,
    object: &SceneObject,
    world_from_object: Mat4,
    outline: Option<Outline>,
) {
    let settings = document.wired_settings(id, &object.settings);
    let placed = PlacedObject { id: pick_id(id), world_from_object, settings, outline };
    if let Some((_, draw)) = DRAW_FUNCTIONS.iter().find(|(keyword, _)| *keyword == object.kind.keyword) {
        draw(list, &placed);
    }
}
