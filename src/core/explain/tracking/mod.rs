//! Tracking replays a chain of matrices under one parameter, so that each can be seen at work.
//!
//! [`Tracking`] is all the state there is. It lies outside the document and its history, and changes no value.
//! [`Tracking::replay`] turns it and the document into a [`Replay`], which holds what the windows draw.

mod blend;
mod chain;
mod projection;
mod reference;
mod replay;
mod staging;

pub use self::chain::{Step, Tick};
pub use self::reference::reference_frame;
pub use self::replay::{Mark, Replay, TrackedModel};
pub use self::staging::{CameraStaging, Monitor, StandIn};
use crate::core::node::NodeId;
use crate::core::text::message::phrase;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tracking {
    /// A sequence, a camera, or one of a camera's sequences, which stands for the camera.
    pub start: NodeId,
    pub direction: Direction,
    /// How much of the chain is applied, from 0 to 1.
    pub t: f32,
    pub options: Options,
}

/// The end of the written product at which tracking begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    FromRight,
    FromLeft,
}

impl Direction {
    pub(crate) fn reversed(self) -> Self {
        if self == Self::FromRight { Self::FromLeft } else { Self::FromRight }
    }

    /// Turns t into a place on the timeline (0 at its left end, 1 at its right), and such a place into t.
    pub(crate) fn along_timeline(self, fraction: f32) -> f32 {
        if self == Self::FromLeft { fraction } else { 1.0 - fraction }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Options {
    /// Splits a projection that is alone in its sequence into steps.
    pub decompose: bool,
    pub shirley: bool,
    /// Chooses Brown's decomposition of a perspective projection, even if `shirley` is set too.
    pub brown: bool,
    /// The camera's matrices move the copies, not the view.
    pub in_world_space: bool,
    /// The viewport is shown this many times smaller in X and Y, within [`Self::REDUCTIONS`].
    pub viewport_reduction_xy: f32,
    pub viewport_reduction_z: f32,
    /// Steps per second while an arrow key is held, within [`Self::SPEEDS`].
    pub speed: f32,
}

impl Options {
    pub(crate) const REDUCTIONS: std::ops::RangeInclusive<f32> = 1.0..=100.0;
    pub(crate) const SPEEDS: std::ops::RangeInclusive<f32> = 0.008..=8.0;
}

impl Default for Options {
    fn default() -> Self {
        Self {
            decompose: true,
            shirley: true,
            brown: false,
            in_world_space: false,
            viewport_reduction_xy: 50.0,
            viewport_reduction_z: 50.0,
            speed: 1.0,
        }
    }
}

/// The space that a matrix leads into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Space {
    World,
    View,
    Ndc,
    Screen,
}

impl Space {
    pub fn label(self) -> &'static str {
        match self {
            Self::World => phrase("World space"),
            Self::View => phrase("View space"),
            Self::Ndc => phrase("NDC space"),
            Self::Screen => phrase("Screen space"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrow {
    Left,
    Right,
}

impl Tracking {
    /// The default of both scroll speeds in the preferences.
    pub const SCROLL_SPEED: f32 = 0.2;

    pub fn new(start: NodeId, direction: Direction) -> Self {
        Self { start, direction, t: 0.0, options: Options::default() }
    }

    /// Puts the cursor at a place on the timeline: 0 is its left end, 1 its right.
    pub(crate) fn drag_to(&mut self, place: f32) {
        self.t = within_unit(self.direction.along_timeline(place));
    }

    /// Moves the cursor the arrow's way for one frame of a held key.
    pub fn hold_arrow(&mut self, replay: &Replay, arrow: Arrow, seconds: f32, scroll_speed: f32) {
        let steps = seconds * self.options.speed * scroll_speed / Self::SCROLL_SPEED;
        self.move_cursor(arrow, steps / replay.steps.len() as f32);
    }

    /// Moves the cursor the arrow's way by `scroll_speed` of one transformation.
    pub fn press_arrow(&mut self, replay: &Replay, arrow: Arrow, scroll_speed: f32) {
        let transformations = replay.steps.iter().filter(|step| step.left_tick != Tick::Part).count();
        self.move_cursor(arrow, scroll_speed / transformations as f32);
    }

    fn move_cursor(&mut self, arrow: Arrow, distance: f32) {
        let is_onwards = (arrow == Arrow::Right) == (self.direction == Direction::FromLeft);
        self.t = within_unit(self.t + if is_onwards { distance } else { -distance });
    }
}

fn within_unit(t: f32) -> f32 {
    if t.is_nan() { 0.0 } else { t.clamp(0.0, 1.0) }
}
