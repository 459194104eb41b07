//! Eye, center and up.

use glam::{DVec3, Vec3};

use super::translation::{add_arrows, aim_at_pointer, move_point};
use super::{Edit, Feedback, Pull, triple};
use crate::part::{Disc, Figure, Layout, Tint};
use crate::space::Space;
use crate::{Handle, Point, Value};

/// Handle lengths, as multiples of the length of a translation arrow. The up vector is the longer, since it usually
/// overlaps the eye's Y arrow.
const ARROWS: f64 = 0.7;
const UP: f64 = 1.05;

pub fn lay_out(layout: &mut Layout, space: &Space, vectors: [Vec3; 3]) {
    let [eye, center, up] = vectors.map(Vec3::as_dvec3);
    layout.add_guide([eye, center], Tint::Neutral, 2.0, 0.85);
    for (point, position, caption) in [(Point::Eye, eye, "eye"), (Point::Center, center, "center")] {
        add_arrows(layout, space, point, position, ARROWS);
        let dot = Disc { caption: Some(caption), ..Disc::at(position) };
        layout.add(Handle::Dot(point), Tint::Neutral, Figure::Disc(dot));
    }
    if space.is_in_sight(eye) {
        let tip = eye + space.arm(eye, up.normalize_or(DVec3::Y), UP);
        let disc = Disc { radius: 5.0, stem: Some(eye), caption: Some("up"), ..Disc::at(tip) };
        layout.add(Handle::Up, Tint::Neutral, Figure::Disc(disc));
    }
}

pub fn edit(start: [Vec3; 3], pull: &Pull) -> Option<Edit> {
    let [mut eye, mut center, mut up] = start;
    let (label, feedback) = match pull.handle {
        Handle::Arrow(point, _) | Handle::Square(point, _) | Handle::Dot(point) => {
            let (name, position) = if point == Point::Eye { ("eye", &mut eye) } else { ("center", &mut center) };
            let label;
            (*position, label) = move_point(*position, pull);
            (format!("{name}: {label}"), Feedback::None)
        }
        _ => {
            let (turned, tip) = aim_at_pointer(up, eye, pull)?;
            up = turned.as_vec3();
            (format!("up {}", triple(turned)), Feedback::Tip(tip))
        }
    };
    let is_usable = gives_a_matrix([eye, center, up]) || !gives_a_matrix(start);
    is_usable.then_some(Edit { value: Value::LookAt { eye, center, up }, label, feedback })
}

fn gives_a_matrix([eye, center, up]: [Vec3; 3]) -> bool {
    (center - eye).normalize_or_zero().cross(up.normalize_or_zero()).length() > 1e-5
}
