//! Marking: whether a scene shows the same models in the same places and has the same cameras as a reference,
//! however its graph is built. `docs/marking.md` gives the rules.

mod camera;
mod form;
mod kinds;
mod lens;
mod meshes;
mod objects;
mod pairing;
mod placement;
mod recording;
mod scene_object;
mod snapshot;
mod words;

pub(crate) use self::kinds::{KindName, Limit, remark_on_typed_matrices};
pub use self::recording::Recording;
use crate::core::text::message::Message;
use crate::nested_message;

/// The relative difference up to which two numbers count as equal. For distances below 1 it is an absolute difference.
#[derive(Clone, Copy, Debug)]
pub struct Tolerance(f64);

impl Tolerance {
    /// Accepts numbers rounded as students type them, such as 0.707 for √2/2 and 3.14 for π.
    pub(crate) const DEFAULT: f64 = 0.002;
    pub const MAX: f64 = 0.5;
    /// Below this, the rounding of 32-bit numbers would count as a difference.
    const MIN: f64 = 1e-6;

    pub fn new(share: f64) -> Self {
        Self(share.clamp(Self::MIN, Self::MAX))
    }

    fn of(self, size: f64) -> f64 {
        self.0 * size.abs()
    }

    fn of_distance(self, distance: f64) -> f64 {
        self.of(distance.abs().max(1.0))
    }
}

impl Default for Tolerance {
    fn default() -> Self {
        Self::new(Self::DEFAULT)
    }
}

/// A sentence for each model, camera, light or clip plane that differs; none if the scenes are the same.
///
/// Cycles are compared at their starts, and along their ranges if both were recorded with motion. Without motion,
/// scenes that agree as they were saved are the same too.
pub fn differences(submission: &Recording, reference: &Recording, tolerance: Tolerance) -> Vec<Message> {
    let at_start = objects::differences(&submission.start, &reference.start, tolerance);
    if let (Some(submitted), Some(wanted), true) = (&submission.motion, &reference.motion, at_start.is_empty()) {
        let mut moments = Recording::SHARES.iter().zip(submitted.iter().zip(wanted));
        let first_wrong = moments.find_map(|(share, (submitted, wanted))| {
            let found = objects::differences(submitted, wanted, tolerance);
            let percent = format!("{:.0}", 100.0 * share);
            let dated = found
                .iter()
                .map(|sentence| nested_message!("{} (at {}% of the cycles)", sentence.clone(), percent.clone()));
            (!found.is_empty()).then(|| dated.collect())
        });
        return first_wrong.unwrap_or_default();
    }
    let may_agree_as_saved = reference.motion.is_none() && (submission.saved.is_some() || reference.saved.is_some());
    if may_agree_as_saved && objects::differences(submission.as_saved(), reference.as_saved(), tolerance).is_empty() {
        return Vec::new();
    }
    at_start
}
