//! The volumes of ortho, frustum and perspective.

use std::f64::consts::PI;

use glam::{DVec2, DVec3, dvec2};

use super::{Edit, Feedback, Pull, number, signed};
use crate::part::{Disc, Figure, Layout, Tint};
use crate::space::Space;
use crate::{Axis, Handle, Side, Value, Volume};

/// In the order of [`Volume::to_array`].
const PLANE_NAMES: [&str; 6] = ["left", "right", "bottom", "top", "near", "far"];
const NEAR: usize = 4;
const FAR: usize = 5;
/// The least distance between the centres of two discs, in pixels at UI scale 1.
const CLEARANCE: f64 = 21.0;
/// How far a disc may stand off from its edge to get that distance, in the same pixels.
const LONGEST_STEM: u32 = 80;

pub struct Outline {
    /// The bottom left and top right corners, at depth 1 if the volume spreads.
    window: [DVec2; 2],
    spreads: bool,
    depths: [f64; 2],
}

impl Outline {
    pub fn ortho(volume: Volume) -> Self {
        let [left, right, bottom, top, near, far] = volume.to_array().map(f64::from);
        let window = [dvec2(left, bottom), dvec2(right, top)];
        Self { window, spreads: false, depths: [near, far] }
    }

    pub fn frustum(volume: Volume) -> Self {
        let ortho = Self::ortho(volume);
        Self { window: ortho.window.map(|corner| corner / ortho.depths[0]), spreads: true, ..ortho }
    }

    pub fn perspective(parameters: [f32; 4]) -> Self {
        let [fovy, aspect, near, far] = parameters.map(f64::from);
        let corner = dvec2(aspect, 1.0) * (0.5 * fovy).tan();
        Self { window: [-corner, corner], spreads: true, depths: [near, far] }
    }

    /// The point at `depth` that lies the given shares of the way across the window.
    fn point(&self, shares: DVec2, depth: f64) -> DVec3 {
        let across = self.window[0] + shares * (self.window[1] - self.window[0]);
        (across * if self.spreads { depth } else { 1.0 }).extend(-depth)
    }

    pub fn lay_out(&self, layout: &mut Layout, space: &Space) {
        let [near, far] = self.depths;
        let corners = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y];
        for (index, corner) in corners.into_iter().enumerate() {
            for depth in self.depths {
                let edge = [corner, corners[(index + 1) % 4]].map(|end| self.point(end, depth));
                layout.add_guide(edge, Tint::Volume, 2.0, 1.0);
            }
            layout.add_guide([self.point(corner, near), self.point(corner, far)], Tint::Volume, 2.0, 1.0);
            if self.spreads {
                layout.add_guide([DVec3::ZERO, self.point(corner, near)], Tint::Volume, 1.0, 0.4);
            }
        }

        let middle = DVec2::splat(0.5);
        let center_line = self.point(middle, 1.0) - self.point(middle, 0.0);
        // The sides are measured on the near plane, so its middle moves straight even in a skewed frustum.
        add_disc(layout, Handle::Near, Axis::Z, Disc::at(self.point(middle, near)), DVec3::NEG_Z);
        add_disc(layout, Handle::Far, Axis::Z, Disc::at(self.point(middle, far)), center_line);
        let middle_of_edge = |side: Side, depth| {
            let mut shares = middle;
            shares[side.axis() as usize] = (side as usize % 2) as f64;
            self.point(shares, depth)
        };
        for side in Side::ALL {
            add_disc(
                layout,
                Handle::FarSide(side),
                side.axis(),
                Disc::at(middle_of_edge(side, far)),
                side.axis().unit(),
            );
        }
        for side in Side::ALL {
            let edge = middle_of_edge(side, near);
            let outwards = (edge - self.point(middle, near)).normalize_or(side.axis().unit());
            // Where there is no room, the disc is left out: the one on the far plane moves the same side.
            if let Some(center) = place_clear_of_discs(layout, space, edge, outwards) {
                let disc = Disc { stem: (center != edge).then_some(edge), ..Disc::at(center) };
                add_disc(layout, Handle::NearSide(side), side.axis(), disc, side.axis().unit());
            }
        }
    }
}

fn add_disc(layout: &mut Layout, handle: Handle, axis: Axis, disc: Disc, rail: DVec3) {
    let disc = Disc { radius: 7.0, rail: Some(rail), hint: Some(PLANE_NAMES[plane_of(handle)]), ..disc };
    layout.add(handle, Tint::Axis(axis), Figure::Disc(disc));
}

/// The first point from `edge` outwards at which a disc does not crowd those that the near plane has so far.
fn place_clear_of_discs(layout: &Layout, space: &Space, edge: DVec3, outwards: DVec3) -> Option<DVec3> {
    let on_near_plane = layout.parts.iter().filter(|part| matches!(part.handle, Handle::Near | Handle::NearSide(_)));
    let taken: Vec<_> = on_near_plane.filter_map(|part| space.pixel(part.figure.middle())).collect();
    let is_clear = |point: &DVec3| {
        space.pixel(*point).is_none_or(|pixel| taken.iter().all(|it| it.distance(pixel) >= CLEARANCE * space.ui_scale))
    };
    if is_clear(&edge) {
        return Some(edge);
    }
    let step = outwards * space.ui_scale / space.unforeshortened_pixels(edge, outwards);
    (1..=LONGEST_STEM).map(|pixels| edge + step * f64::from(pixels)).find(|point| point.is_finite() && is_clear(point))
}

fn plane_of(handle: Handle) -> usize {
    match handle {
        Handle::NearSide(side) | Handle::FarSide(side) => side as usize,
        Handle::Near => NEAR,
        _ => FAR,
    }
}

/// The plane that is being dragged, and how far its handle has moved.
fn dragged_plane(pull: &Pull) -> (usize, f64) {
    let plane = plane_of(pull.handle);
    (plane, if plane < NEAR { pull.motion.offset[plane / 2] } else { -pull.motion.offset.z })
}

pub fn edit_ortho(start: Volume, mirrored: bool, pull: &Pull) -> Edit {
    let (volume, label) = move_plane(start, mirrored, false, pull);
    Edit { value: Value::Ortho { volume, mirrored }, label, feedback: Feedback::None }
}

pub fn edit_frustum(start: Volume, mirrored: bool, pull: &Pull) -> Edit {
    let (volume, label) = move_plane(start, mirrored, true, pull);
    Edit { value: Value::Frustum { volume, mirrored }, label, feedback: Feedback::None }
}

pub fn edit_perspective(start: [f32; 4], pull: &Pull) -> Edit {
    let [mut fovy_radians, mut aspect, mut near, mut far] = start;
    let (plane, shift) = dragged_plane(pull);
    // How far the side has moved outwards, at depth 1. A side on the eye's own plane says nothing about angles.
    let widening = if plane % 2 == 0 { -shift } else { shift } / -pull.grabbed.z;
    let widening = if widening.is_finite() { widening } else { 0.0 };
    let slope = (0.5 * f64::from(fovy_radians)).tan();
    let label = match plane {
        0 | 1 => {
            let before = f64::from(aspect);
            let after = keep_side(pull.steps.round_factor(before + widening / slope), before, 0.0);
            aspect = after as f32;
            change_label("aspect", before, after)
        }
        2 | 3 => {
            let before = f64::from(fovy_radians);
            let after = pull.steps.round_radians(before + 2.0 * ((slope + widening).atan() - slope.atan()));
            let after = keep_side(keep_side(after, before, 0.0), before, PI);
            fovy_radians = after as f32;
            format!("fovy {:+.1}°  → {:.1}° ({after:.3} rad)", (after - before).to_degrees(), after.to_degrees())
        }
        _ => {
            let (volume, label) = move_plane(Volume::from_array([0.0, 0.0, 0.0, 0.0, near, far]), false, true, pull);
            near = volume.near;
            far = volume.far;
            label
        }
    };
    Edit { value: Value::Perspective { fovy_radians, aspect, near, far }, label, feedback: Feedback::None }
}

fn move_plane(start: Volume, mirrored: bool, spreads: bool, pull: &Pull) -> (Volume, String) {
    let mut planes = start.to_array();
    let (plane, mut shift) = dragged_plane(pull);
    if spreads && matches!(pull.handle, Handle::FarSide(_)) {
        shift *= f64::from(start.near) / f64::from(start.far);
    }
    let opposite = plane ^ 1;
    let is_side = plane < NEAR;
    let before = f64::from(planes[plane]);
    let mut after = pull.steps.round_distance(before + shift);
    let barrier = f64::from(planes[opposite]);
    // Mirrored sides meet at zero, also when they were not symmetric at the press.
    after = if mirrored && is_side {
        keep_side(after, 0.5 * (before - barrier), 0.0)
    } else {
        keep_side(after, before, barrier)
    };
    if spreads && !is_side {
        after = keep_side(after, before, 0.0);
    }
    planes[plane] = after as f32;
    if mirrored && is_side {
        planes[opposite] = -planes[plane];
    }
    (Volume::from_array(planes), change_label(PLANE_NAMES[plane], before, after))
}

/// Stops `value` a little short of `barrier`, on the side where it started. From the barrier itself it may go either way.
fn keep_side(value: f64, start: f64, barrier: f64) -> f64 {
    let gap = (start - barrier).abs();
    let margin = (0.01 * gap.min(1.0)).max(1e-5 * barrier.abs()).min(gap);
    let side = (start - barrier).signum();
    if gap > 0.0 && side * (value - barrier) < margin { barrier + side * margin } else { value }
}

fn change_label(name: &str, before: f64, after: f64) -> String {
    format!("{name} {}  → {}", signed(after - before), number(after))
}
