//! Turns the pointer's travel since the press into a motion in the parent's space.
//!
//! A grip is fixed at the press. So the motion is zero there, and an edit that moves its own parent or the camera, as in
//! a view that follows the edited object, cannot feed back into itself.

use std::f64::consts::{PI, TAU};

use glam::{DMat2, DMat3, DVec2, DVec3};

use crate::part::Figure;
use crate::ring::{Arc, Ring};
use crate::space::{LineImage, Space};

/// One drag takes a point to at most this many times its distance from the eye. Otherwise the last pixel before a
/// vanishing point or horizon would throw it to infinity.
const MAX_RECESSION: f64 = 20.0;
/// A ring is seen edge-on when it looks thinner than this share of its width, or of its usual size. Circling its centre
/// is then impractical, so a straight drag turns it, like rolling a wheel.
const EDGE_ON: f64 = 0.17;
/// Within this many pixels of a ring's centre, the pointer's angle about the centre is too unsteady to use.
const DEAD_CENTER: f64 = 3.0;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Motion {
    /// How far the grabbed point has moved.
    pub offset: DVec3,
    /// The angle turned about the axis of the grabbed ring.
    pub radians: f64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Grip {
    Line {
        direction: DVec3,
        image: LineImage,
    },
    /// A line that points at the viewer: moving the pointer up pushes the point away.
    Push {
        away_per_pixel: DVec3,
        max_pull_pixels: f64,
    },
    Plane {
        directions: [DVec3; 2],
        plane_from_picture: DMat3,
        start: DVec2,
        pixels_per_unit: DVec3,
    },
    /// The grabbed spoke keeps pointing at the pointer.
    Steer {
        ring_from_picture: DMat2,
        from_center: DVec2,
        radians: f64,
    },
    Roll {
        radians_per_pixel: DVec2,
    },
}

impl Grip {
    /// Takes hold of a figure at one of its points.
    pub fn new(space: &Space, figure: &Figure, point: DVec3, pointer: DVec2) -> Option<Self> {
        match *figure {
            Figure::Arm { vector, .. } => Some(Self::line(space, point, vector)),
            Figure::Square { half_sides, .. } => Self::plane(space, point, half_sides),
            Figure::Disc(disc) => match disc.rail {
                Some(rail) if space.points_at_viewer(point, rail) => Some(Self::push(space, point, rail)),
                Some(rail) => Some(Self::line(space, point, rail)),
                None => Self::plane(space, point, space.picture_plane(point)),
            },
            Figure::Ring { ring, ref arcs, .. } => Self::ring(space, &ring, arcs, point, pointer),
        }
    }

    fn line(space: &Space, point: DVec3, direction: DVec3) -> Self {
        Self::Line { direction, image: space.line_image(point, direction) }
    }

    fn push(space: &Space, point: DVec3, rail: DVec3) -> Self {
        let step = rail / space.unforeshortened_pixels(point, rail);
        let away_per_pixel = if space.depth(point + step) > space.depth(point) { step } else { -step };
        let recession = space.line_image(point, away_per_pixel).recession.abs();
        Self::Push { away_per_pixel, max_pull_pixels: (1.0 - 1.0 / MAX_RECESSION) / recession }
    }

    fn plane(space: &Space, point: DVec3, directions: [DVec3; 2]) -> Option<Self> {
        Some(Self::Plane {
            directions,
            plane_from_picture: space.plane_image(point, directions).try_inverse()?,
            start: space.pixel(point)?,
            pixels_per_unit: DVec3::AXES.map(|axis| space.unforeshortened_pixels(point, axis)).into(),
        })
    }

    fn ring(space: &Space, ring: &Ring, arcs: &[Arc], point: DVec3, pointer: DVec2) -> Option<Self> {
        let [u, v] = ring.spokes.map(|spoke| space.line_image(ring.center, spoke).velocity);
        // About the longest and the shortest radius on screen.
        let width = u.length().hypot(v.length());
        let thickness = u.perp_dot(v).abs() / width;
        if thickness > EDGE_ON * width.max(0.8 * space.arrow_pixels) {
            // Perspective keeps lines through the centre straight, so the angle needs only the linear part.
            let from_center = pointer - space.pixel(ring.center)?;
            return Some(Self::Steer {
                ring_from_picture: DMat2::from_cols(u, v).inverse(),
                from_center,
                radians: 0.0,
            });
        }
        let halves_overlap = thickness < 3.0 * space.ui_scale;
        let is_near = halves_overlap || (point - ring.center).dot(space.towards_viewer(point)) > 0.0;
        let velocity = |arc: &Arc| (arc.pixels[1] - arc.pixels[0]) / (arc.angles[1] - arc.angles[0]).max(1e-9);
        let rank = |arc: &Arc| (arc.is_near == is_near, velocity(arc).length());
        let fastest = velocity(arcs.iter().reduce(|best, arc| if rank(arc) > rank(best) { arc } else { best })?);
        let pixels_per_radian = fastest.length().max(0.25 * space.arrow_pixels);
        Some(Self::Roll { radians_per_pixel: fastest.normalize_or(DVec2::X) / pixels_per_radian })
    }

    /// The motion for the pointer's whole travel since the press. Call it at each move, so that turns are counted.
    pub fn follow(&mut self, travel: DVec2) -> Motion {
        let moved = |offset| Motion { offset, radians: 0.0 };
        let turned = |radians| Motion { offset: DVec3::ZERO, radians };
        match *self {
            Self::Line { direction, image: LineImage { velocity, recession } } => {
                let linear = travel.dot(velocity) / velocity.length_squared();
                let limit = 1.0 - 1.0 / MAX_RECESSION;
                let linear = if linear * recession > limit { limit / recession } else { linear };
                moved(direction * linear / (1.0 - linear * recession))
            }
            Self::Push { away_per_pixel, max_pull_pixels } => moved(-away_per_pixel * travel.y.min(max_pull_pixels)),
            Self::Plane { directions: [u, v], plane_from_picture, start, pixels_per_unit } => {
                // The inverse of the depth is linear in the pixel. Where it gets too small, stay below the horizon.
                let nearness = plane_from_picture.row(2);
                let mut pixel = start + travel;
                let shortfall = 1.0 / MAX_RECESSION - nearness.dot(pixel.extend(1.0));
                if shortfall > 0.0 {
                    pixel += nearness.truncate() * shortfall / nearness.truncate().length_squared();
                }
                let hit = plane_from_picture * pixel.extend(1.0);
                let offset = (hit.x * u + hit.y * v) / hit.z;
                // In a view along an axis, rounding in the view matrix must not disturb the third coordinate.
                let is_noise = (offset.abs() * pixels_per_unit).cmplt(DVec3::splat(1e-6 * travel.length() + 1e-6));
                moved(DVec3::select(is_noise, DVec3::ZERO, offset))
            }
            Self::Steer { ring_from_picture, from_center, ref mut radians } => {
                if (from_center + travel).length() > DEAD_CENTER {
                    let from = ring_from_picture * from_center;
                    let to = ring_from_picture * (from_center + travel);
                    *radians = nearest_turn(from.perp_dot(to).atan2(from.dot(to)), *radians);
                }
                turned(*radians)
            }
            Self::Roll { radians_per_pixel } => turned(travel.dot(radians_per_pixel)),
        }
    }
}

/// `radians` plus the whole turns that bring it nearest to `previous`.
pub(crate) fn nearest_turn(radians: f64, previous: f64) -> f64 {
    radians + TAU * ((previous - radians + PI) / TAU).floor()
}
