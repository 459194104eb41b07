//! The state of one drag, from the press of the button to its release.

use glam::{DVec2, DVec3};

use crate::grip::Grip;
use crate::kinds::{self, Edit, Feedback, Pull};
use crate::part::{Figure, Part};
use crate::space::Space;
use crate::{Input, Item, Settings, SnapSteps, Value};

#[derive(Clone, Debug)]
pub(crate) struct Drag {
    pub id: u64,
    pub start: Value,
    /// The grabbed handle, as it was at the press.
    pub part: Part,
    pub grabbed: DVec3,
    pub latest: Edit,
    pub pointer: DVec2,
    /// The sum of the pointer's moves, in which those made in fine mode are scaled down. Summing move by move means
    /// that switching fine mode on or off does not make the value jump.
    travel: DVec2,
    arrow_pixels: f64,
    grip: Grip,
}

impl Drag {
    pub fn begin(space: &Space, item: &Item, part: &Part, grabbed: DVec3, pointer: DVec2) -> Option<Self> {
        let mut drag = Self {
            id: item.id,
            start: item.value,
            part: part.clone(),
            grabbed,
            latest: Edit { value: item.value, label: String::new(), feedback: Feedback::None },
            pointer,
            travel: DVec2::ZERO,
            arrow_pixels: space.arrow_pixels,
            grip: Grip::new(space, &part.figure, grabbed, pointer)?,
        };
        drag.edit(SnapSteps::OFF);
        Some(drag)
    }

    /// Snapping takes effect with the next move of the pointer, so a key alone never changes the value.
    pub fn follow(&mut self, pointer: DVec2, input: &Input, settings: &Settings) {
        if pointer != self.pointer {
            let share = if input.fine { settings.fine_share.into() } else { 1.0 };
            self.travel += share * (pointer - std::mem::replace(&mut self.pointer, pointer));
            self.edit(if input.snap { settings.snap_steps } else { SnapSteps::OFF });
        }
    }

    fn edit(&mut self, steps: SnapSteps) {
        let pull = Pull {
            handle: self.part.handle,
            grabbed: self.grabbed,
            axis: if let Figure::Ring { ring, .. } = &self.part.figure { ring.axis() } else { DVec3::ZERO },
            motion: self.grip.follow(self.travel),
            travel: self.travel / self.arrow_pixels,
            steps,
        };
        if let Some(edit) = kinds::edit(self.start, self.latest.value, &pull) {
            let is_unmoved = pull.motion.offset == DVec3::ZERO && pull.motion.radians == 0.0;
            self.latest = Edit { value: if is_unmoved { self.start } else { edit.value }, ..edit };
        }
    }
}
