//! Uniform cubic splines with a rotation-minimising frame. `code/helpers/spline.cpp` takes the same steps.
//!
//! A frame looks along the path as a camera does: −Z forward, Y up, X to the right. Every frame is finite and rigid,
//! whatever the points are.

mod segment;

use std::f64::consts::{PI, TAU};
use std::hash::{Hash, Hasher};

use glam::{DMat4, DVec3, Mat4, Vec3};

use self::segment::{Segment, Walk, steps};

pub const MAX_POINTS: usize = 200;
pub const MAX_COORDINATE: f32 = 1.0e6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Basis {
    /// Runs through its points.
    CatmullRom,
    /// Is only drawn towards them, and bends more smoothly.
    BSpline,
}

/// Control points, and what is measured along them once.
#[derive(Clone, Debug)]
pub struct Path {
    points: Vec<Vec3>,
    basis: Basis,
    closed: bool,
    /// At the start of each segment.
    joints: Vec<Walk>,
    length: f64,
    /// The roll, per unit of length, that makes a closed path's frame meet itself.
    roll_rate: f64,
}

impl Path {
    /// Points past [`MAX_POINTS`] are dropped, coordinates are brought within [`MAX_COORDINATE`], and NaN becomes 0.
    pub fn new(points: &[Vec3], basis: Basis, closed: bool) -> Self {
        // Adding zero turns −0 into 0, so that equal paths have equal bits.
        let limited =
            |number: f32| if number.is_nan() { 0.0 } else { number.clamp(-MAX_COORDINATE, MAX_COORDINATE) + 0.0 };
        let points = points.iter().take(MAX_POINTS).map(|point| point.map(limited)).collect();
        let mut path = Self { points, basis, closed, joints: Vec::new(), length: 0.0, roll_rate: 0.0 };

        let heading = path.segments().find_map(|segment| steps(0.0, 1.0).find_map(|(u, _)| segment.direction(u)));
        let start = Walk::start(heading.unwrap_or(DVec3::NEG_Z));
        let mut end = start;
        let joints = path.segments().map(|segment| {
            let next = segment.walk(end, 0.0, 1.0);
            std::mem::replace(&mut end, next)
        });
        path.joints = joints.collect();
        path.length = end.way;
        if closed && end.way > 0.0 {
            let up = end.turned_to(start.forward).up;
            let gap = up.cross(start.up).dot(start.forward).atan2(up.dot(start.up));
            // Half a turn always goes the same way, whatever the rounding.
            path.roll_rate = if gap < 1e-3 - PI { gap + TAU } else { gap } / end.way;
        }
        path
    }

    pub fn points(&self) -> &[Vec3] {
        &self.points
    }

    pub fn basis(&self) -> Basis {
        self.basis
    }

    pub fn is_closed(&self) -> bool {
        self.closed
    }

    pub fn length(&self) -> f32 {
        self.length as f32
    }

    /// A closed path repeats, and an open one stops at its ends. What is no number gives the start.
    pub fn frame(&self, t: f32, constant_speed: bool) -> Mat4 {
        let t = f64::from(t);
        let t = if self.closed { t - t.floor() } else { t };
        let t = if t > 0.0 { t.min(1.0) } else { 0.0 };
        let (index, u) = if constant_speed && t < 1.0 {
            let way = t * self.length;
            let index = self.joints.partition_point(|joint| joint.way < way).saturating_sub(1);
            (index, self.segment(index).parameter_at(way - self.joints[index].way))
        } else {
            let along = t * self.joints.len() as f64;
            let index = (along as usize).min(self.joints.len() - 1);
            (index, along - index as f64)
        };
        let segment = self.segment(index);
        self.frame_of(segment.walk(self.joints[index], 0.0, u), segment.position(u))
    }

    /// Frames from start to end, both included, close enough together for drawing.
    pub fn frames(&self) -> Vec<Mat4> {
        let mut frames = vec![self.frame(0.0, false)];
        for (segment, mut walk) in self.segments().zip(self.joints.iter().copied()) {
            frames.extend(steps(0.0, 1.0).map(|(from, to)| {
                walk = segment.walk(walk, from, to);
                self.frame_of(walk, segment.position(to))
            }));
        }
        frames
    }

    /// The origins of [`Self::frames`], for much less work.
    pub fn positions(&self) -> impl Iterator<Item = Vec3> {
        let ends = self.segments().flat_map(|segment| steps(0.0, 1.0).map(move |(_, u)| segment.position(u)));
        [self.segment(0).position(0.0)].into_iter().chain(ends).map(|position| position.as_vec3())
    }

    /// Where a new point with this index goes: between its neighbours, or past an open end.
    pub(crate) fn place_for_point(&self, index: usize) -> Vec3 {
        let (points, count) = (&self.points, self.points.len());
        match (count, index.min(count)) {
            (0, _) => Vec3::ZERO,
            (1, index) => points[0] + if index == 0 { Vec3::NEG_X } else { Vec3::X },
            (_, 0) if !self.closed => points[0].lerp(points[1], -0.25),
            (_, index) if index == count && !self.closed => points[count - 1].lerp(points[count - 2], -0.25),
            (_, index) => points[(index + count - 1) % count].midpoint(points[index % count]),
        }
    }

    fn frame_of(&self, Walk { forward, up, way }: Walk, position: DVec3) -> Mat4 {
        let (sine, cosine) = (self.roll_rate * way).sin_cos();
        let up = cosine * up + sine * forward.cross(up);
        let [x, y, z] = [forward.cross(up), up, -forward].map(|axis| axis.extend(0.0));
        DMat4::from_cols(x, y, z, position.extend(1.0)).as_mat4() + Mat4::ZERO
    }

    /// At least one: a path of fewer than two points stands still.
    fn segments(&self) -> impl Iterator<Item = Segment> {
        let count = self.points.len().saturating_sub(usize::from(!self.closed)).max(1);
        (0..count).map(|index| self.segment(index))
    }

    /// An open path's end edges count twice, which makes either kind reach its end points.
    fn segment(&self, index: usize) -> Segment {
        let count = self.points.len().max(1);
        let point = |index: usize| self.points.get(index % count).map_or(DVec3::ZERO, |point| point.as_dvec3());
        let starts = match self.closed {
            true => [index + count - 1, index, index + 1],
            false => [index.saturating_sub(1), index, (index + 1).min(count.saturating_sub(2))],
        };
        let pull = if self.basis == Basis::BSpline { 1.0 / 6.0 } else { 0.0 };
        Segment::new(point(index), starts.map(|start| point(start + 1) - point(start)), pull)
    }
}

impl PartialEq for Path {
    fn eq(&self, other: &Self) -> bool {
        (&self.points, self.basis, self.closed) == (&other.points, other.basis, other.closed)
    }
}

impl Eq for Path {}

impl Hash for Path {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (bytemuck::cast_slice::<Vec3, u32>(&self.points), self.basis, self.closed).hash(state);
    }
}

/// The frame, rolled until its X is level and its Y points upwards. One that looks straight up or down stays.
pub fn levelled(frame: Mat4) -> Mat4 {
    let back = frame.z_axis.truncate();
    let right = Vec3::Y.cross(back);
    if right.length() < 1e-3 {
        return frame;
    }
    let right = right.normalize();
    Mat4 { x_axis: right.extend(0.0), y_axis: back.cross(right).extend(0.0), ..frame } + Mat4::ZERO
}

/// The view matrix of a camera that stands at a frame's origin and looks along its −Z. It is the frame's inverse, less
/// any scale, shear or mirroring.
pub fn view_along(frame: Mat4) -> Mat4 {
    let [_, up, back, eye] = [0, 1, 2, 3].map(|column| frame.col(column).truncate().as_dvec3());
    let back = back.normalize();
    let right = up.cross(back).normalize();
    let [x, y, z] = [right, back.cross(right), back].map(|axis| axis.extend(-axis.dot(eye)));
    DMat4::from_cols(x, y, z, glam::DVec4::W).transpose().as_mat4() + Mat4::ZERO
}
