//! The Cycle node: a value that runs between two ends, with a transport like a media player's.

use smallvec::SmallVec;

use crate::core::math::same_numbers;
use crate::core::node::properties::{Property, field, properties};
use crate::core::node::value::PinSpec;
use crate::core::node::value::pins::{FLOAT, PULSE};
use crate::core::text::message::phrase;

const COMMAND: PinSpec = PULSE.explained(phrase("A pulse here gives this command"));
const EVENT: PinSpec = PULSE.explained(phrase("Sends a pulse when this happens"));

pub(crate) const INPUTS: &[PinSpec] = &[
    FLOAT.named("from").explained(phrase("Where the value starts")),
    FLOAT.named("to").explained(phrase("Where the value ends")),
    FLOAT.named("step").explained(phrase("How far the value moves in one step duration")),
    COMMAND.named("play"),
    COMMAND.named("pause"),
    COMMAND.named("stop"),
    COMMAND.named("prev"),
    COMMAND.named("next"),
];
pub(crate) const OUTPUTS: &[PinSpec] = &[
    FLOAT.named("value").explained(phrase("The current value")),
    EVENT.named("play"),
    EVENT.named("pause"),
    EVENT.named("stop"),
    EVENT.named("prev"),
    EVENT.named("next"),
    EVENT.named("begin"),
    EVENT.named("end"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CycleMode {
    Once,
    Repeat,
    PingPong,
}

impl CycleMode {
    /// In the order of their numbers in scene files.
    pub const ALL: [Self; 3] = [Self::Once, Self::Repeat, Self::PingPong];
}

/// The numbers of a Cycle. The first three are also its first three inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CycleField {
    From,
    To,
    Step,
    StepDuration,
    ManualStep,
}

impl CycleField {
    pub const WIRED: [Self; 3] = [Self::From, Self::To, Self::Step];

    pub fn property(self) -> &'static Property {
        match self {
            Self::From => &FROM,
            Self::To => &TO,
            Self::Step => &STEP,
            Self::StepDuration => &STEP_DURATION,
            Self::ManualStep => &MANUAL_STEP,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Cycle {
    numbers: [f32; 5],
    pub smooth: bool,
    pub mode: CycleMode,
}

macro_rules! number {
    ($field:ident) => {
        field!(Cycle, |cycle| cycle.get(CycleField::$field), |cycle, number| cycle.set(CycleField::$field, number))
    };
}

// The mode is not in the table. Changing it also turns the playback forwards, and files hold it among the playback's
// keys, so it is saved and scripted with those.
properties! {
    undo_label: phrase("Change value");
    FROM = Property::new("from", "set_from", number!(From)).locked_by_wire();
    TO = Property::new("to", "set_to", number!(To)).locked_by_wire();
    MANUAL_STEP = Property::new("manualStep", "set_manual_step", number!(ManualStep)).with_export_rank(1);
    STEP = Property::new("step", "set_step", number!(Step)).locked_by_wire();
    STEP_DURATION = Property::new("stepDuration", "set_step_duration", number!(StepDuration));
    SMOOTH = Property::new("smooth", "set_smooth", field!(Cycle.smooth)).with_export_rank(1);
}

impl Default for Cycle {
    fn default() -> Self {
        Self { numbers: [0.0, 10.0, 0.2, 0.5, 0.1], smooth: true, mode: CycleMode::Repeat }
    }
}

impl PartialEq for Cycle {
    fn eq(&self, other: &Self) -> bool {
        same_numbers(&self.numbers, &other.numbers) && self.smooth == other.smooth && self.mode == other.mode
    }
}

impl Cycle {
    pub fn get(&self, field: CycleField) -> f32 {
        self.numbers[field as usize]
    }

    pub fn set(&mut self, field: CycleField, number: f32) {
        self.numbers[field as usize] = match field {
            CycleField::Step => number.max(0.0),
            CycleField::StepDuration => number.max(0.01),
            _ => number,
        };
    }

    /// Whether `value` lies past `to` and whether it lies before `from`, whichever way the range runs.
    fn overshoots(&self, value: f32) -> (bool, bool) {
        let sign = self.sign();
        (sign * (value - self.get(CycleField::To)) > 0.0, sign * (value - self.get(CycleField::From)) < 0.0)
    }

    /// Where the value is after moving to `unbounded` without regard to the ends.
    pub(crate) fn folded(&self, unbounded: f64) -> f32 {
        let [from, to] = [CycleField::From, CycleField::To].map(|field| f64::from(self.get(field)));
        let share = (unbounded - from) / (to - from);
        let share = match self.mode {
            _ if (0.0..=1.0).contains(&share) => return unbounded as f32,
            _ if !share.is_finite() => 0.0,
            CycleMode::Once => share.clamp(0.0, 1.0),
            CycleMode::Repeat => share.rem_euclid(1.0),
            CycleMode::PingPong => 1.0 - (share.rem_euclid(2.0) - 1.0).abs(),
        };
        (from + share * (to - from)) as f32
    }

    fn sign(&self) -> f32 {
        if self.get(CycleField::From) <= self.get(CycleField::To) { 1.0 } else { -1.0 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CycleCommand {
    Play,
    Pause,
    Stop,
    Previous,
    Next,
    Rewind,
    Wind,
}

impl CycleCommand {
    pub(crate) fn of_input(index: usize) -> Option<Self> {
        [Self::Play, Self::Pause, Self::Stop, Self::Previous, Self::Next].get(index.checked_sub(3)?).copied()
    }
}

/// The pulses that a Cycle sends; the number is the output's index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CycleEvent {
    Play = 1,
    Pause,
    Stop,
    Previous,
    Next,
    Begin,
    End,
}

pub type CycleEvents = SmallVec<[CycleEvent; 4]>;

/// Where a Cycle is. It is saved with the scene, but playing is no edit and undo does not touch it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Playback {
    /// `None` until the first evaluation, which puts it at `from`.
    pub value: Option<f32>,
    pub running: bool,
    /// On the way back in ping-pong mode.
    pub reversed: bool,
    pub seconds_since_step: f32,
}

impl Playback {
    pub fn command(&mut self, cycle: &Cycle, command: CycleCommand, events: &mut CycleEvents) {
        let (from, to) = (cycle.get(CycleField::From), cycle.get(CycleField::To));
        match command {
            CycleCommand::Play => {
                let is_finished = self.value.is_some_and(|value| cycle.sign() * (value - to) >= 0.0);
                if cycle.mode == CycleMode::Once && is_finished {
                    self.jump(from, &[CycleEvent::Begin], events);
                }
                self.running = true;
                events.push(CycleEvent::Play);
            }
            CycleCommand::Pause => {
                self.running = false;
                events.push(CycleEvent::Pause);
            }
            CycleCommand::Stop => {
                self.running = false;
                self.jump(from, &[CycleEvent::Begin, CycleEvent::Stop], events);
            }
            CycleCommand::Previous => {
                self.advance(cycle, -cycle.get(CycleField::ManualStep), events);
                events.push(CycleEvent::Previous);
            }
            CycleCommand::Next => {
                self.advance(cycle, cycle.get(CycleField::ManualStep), events);
                events.push(CycleEvent::Next);
            }
            CycleCommand::Rewind => self.jump(from, &[CycleEvent::Begin], events),
            CycleCommand::Wind => self.jump(to, &[CycleEvent::End], events),
        }
    }

    /// The change of the value in a second of running.
    pub(crate) fn velocity(&self, cycle: &Cycle) -> f64 {
        let direction = if self.reversed { -cycle.sign() } else { cycle.sign() };
        f64::from(direction * cycle.get(CycleField::Step)) / f64::from(cycle.get(CycleField::StepDuration))
    }

    /// The value at another moment, which may be past, if nothing but time moves it. Only smooth running is followed.
    pub(crate) fn value_after(&self, cycle: &Cycle, seconds: f64) -> Option<f32> {
        let change = self.velocity(cycle) * seconds;
        let moves = self.running && cycle.smooth && change.is_normal();
        self.value.map(|value| if moves { cycle.folded(f64::from(value) + change) } else { value })
    }

    /// One frame of a running cycle.
    pub fn tick(&mut self, cycle: &Cycle, seconds: f32, events: &mut CycleEvents) {
        let (step, duration) = (cycle.get(CycleField::Step), cycle.get(CycleField::StepDuration));
        if cycle.smooth {
            self.advance(cycle, seconds * step / duration, events);
        } else if self.seconds_since_step >= duration {
            self.advance(cycle, step, events);
            self.seconds_since_step = 0.0;
        }
        self.seconds_since_step += seconds;
    }

    /// Moves towards `to`; what overshoots an end is discarded.
    fn advance(&mut self, cycle: &Cycle, distance: f32, events: &mut CycleEvents) {
        let (from, to) = (cycle.get(CycleField::From), cycle.get(CycleField::To));
        let direction = if self.reversed { -cycle.sign() } else { cycle.sign() };
        // A NaN on an input makes the value NaN. Start again at `from`, or it would stay NaN after the input is mended.
        let value = self.value.filter(|value| value.is_finite()).unwrap_or(from) + direction * distance;
        let (reached, opposite, event) = match cycle.overshoots(value) {
            (true, _) => (to, from, CycleEvent::End),
            (_, true) => (from, to, CycleEvent::Begin),
            _ => return self.jump(value, &[], events),
        };
        match cycle.mode {
            CycleMode::Once => {
                self.running = false;
                self.jump(reached, &[CycleEvent::Pause, event], events);
            }
            CycleMode::Repeat => self.jump(opposite, &[CycleEvent::End, CycleEvent::Begin], events),
            CycleMode::PingPong => {
                self.reversed = !self.reversed;
                self.jump(reached, &[event], events);
            }
        }
    }

    fn jump(&mut self, value: f32, caused: &[CycleEvent], events: &mut CycleEvents) {
        self.value = Some(value);
        events.extend_from_slice(caused);
    }
}
