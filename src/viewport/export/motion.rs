//! What moves in an animation, and the scene at each moment of it.
//!
//! A round of a motion has a phase from 0 to 1, and ends as it began.

use std::path::PathBuf;

use crate::core::document::Document;
use crate::core::explain::tracking::Tracking;
use crate::core::lua::Scripting;
use crate::core::node::cycle::{CycleField, CycleMode, Playback};
use crate::core::node::{Cycle, Node, NodeId};
use crate::core::text::message::Message;
use crate::message;

/// Tracking rests this long at either end, in steps.
const REST: f64 = 0.5;
/// Another running Cycle is played too if, in one round of the chosen Cycle, it makes a whole number of rounds to
/// within this. Any other would jump when the animation repeats.
const ROUND_TOLERANCE: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motion {
    Cycle(NodeId),
    /// Played from 0 to 1 and back, whatever its own `t` is.
    Tracking(Tracking),
}

impl Motion {
    /// How long a round takes in the window. The error says why there is none.
    pub fn seconds(&self, document: &Document) -> Result<f64, Message> {
        match self {
            Self::Cycle(id) => Ok(Sweep::of(document, *id)?.seconds()),
            Self::Tracking(tracking) => {
                Ok(2.0 * (tracking.replay(document)?.steps.len() as f64 + REST) / f64::from(tracking.options.speed))
            }
        }
    }
}

/// The Cycles that can be played, the likeliest first: selected, moving something, running, slow.
pub fn cycles(document: &Document) -> Vec<NodeId> {
    let mut ranked: Vec<_> = sweeps(document)
        .map(|sweep| {
            let marks = [document.selection().contains(&sweep.id), sweep.shows(document), sweep.is_running];
            (marks, sweep.seconds(), sweep.id)
        })
        .collect();
    ranked.sort_by(|a, b| b.0.cmp(&a.0).then(b.1.total_cmp(&a.1)));
    ranked.into_iter().map(|(.., id)| id).collect()
}

fn sweeps(document: &Document) -> impl Iterator<Item = Sweep> {
    document.nodes().filter(|(_, node)| node.cycle().is_some()).filter_map(|(id, _)| Sweep::of(document, id).ok())
}

/// How one Cycle's value runs through its range. A phase is the share of a whole round that is done, from 0 to 1.
#[derive(Clone, Copy)]
pub struct Sweep {
    pub id: NodeId,
    from: f64,
    span: f64,
    /// A step's share of the span.
    step: f64,
    cycle: Cycle,
    pub is_running: bool,
    /// The Cycle's value when the export began, as a share of the span.
    pub share: f64,
    is_returning: bool,
}

impl Sweep {
    pub fn of(document: &Document, id: NodeId) -> Result<Self, Message> {
        let cycle = document.wired_cycle(id).ok_or_else(|| message!("node {} is no Cycle", id))?;
        let [from, to, step] = CycleField::WIRED.map(|field| f64::from(cycle.get(field)));
        let (span, playback) = (to - from, document.playback(id));
        if !span.is_normal() {
            return Err(message!("Cycle {} has no range to run through", id));
        }
        // A Cycle without a step is driven by hand or by pulses.
        let step = Some(step / span.abs()).filter(|step| step.is_normal()).unwrap_or(0.125).min(1.0);
        let share =
            playback.value.filter(|value| value.is_finite()).map_or(0.0, |value| (f64::from(value) - from) / span);
        let (is_running, is_returning) = (playback.running, playback.reversed);
        Ok(Self { id, from, span, step, cycle, is_running, share: share.clamp(0.0, 1.0), is_returning })
    }

    pub fn mode(&self) -> CycleMode {
        self.cycle.mode
    }

    /// How many values a Cycle that is not smooth takes.
    pub fn stops(&self) -> Option<f64> {
        (!self.cycle.smooth).then(|| (1.0 / self.step + 1e-4).floor() + 1.0)
    }

    /// From one end to the other.
    pub fn one_way_seconds(&self) -> f64 {
        let duration = Some(self.cycle.get(CycleField::StepDuration)).filter(|duration| duration.is_finite());
        self.stops().unwrap_or(1.0 / self.step) * f64::from(duration.unwrap_or(1.0))
    }

    /// How many times a round crosses the range. A Cycle that runs once is played back too, so that the animation loops.
    fn crossings(&self) -> f64 {
        if self.cycle.mode == CycleMode::Repeat { 1.0 } else { 2.0 }
    }

    fn seconds(&self) -> f64 {
        self.crossings() * self.one_way_seconds()
    }

    /// The phase at which the value first reaches this share of the span.
    pub fn phase_of(&self, share: f64) -> f64 {
        share / self.crossings()
    }

    fn first_phase(&self) -> f64 {
        let phase = self.phase_of(self.share);
        if self.is_returning && self.cycle.mode == CycleMode::PingPong { 1.0 - phase } else { phase }
    }

    pub fn value(&self, phase: f64) -> f32 {
        let share = if self.cycle.mode == CycleMode::Repeat { phase } else { there_and_back(phase) };
        let stepped = self.stops().map(|stops| (share * stops + 1e-9).floor().min(stops - 1.0) * self.step);
        (self.from + self.span * stepped.unwrap_or(share).min(1.0)) as f32
    }

    /// Whether anything that is drawn depends on it.
    fn shows(&self, document: &Document) -> bool {
        let is_drawn = |node: &Node| node.model().is_some() || node.camera().is_some();
        document.influenced_by([self.id]).into_iter().filter_map(|id| document.node(id)).any(is_drawn)
    }
}

fn there_and_back(phase: f64) -> f64 {
    1.0 - (2.0 * phase - 1.0).abs()
}

/// Moves a copy of the scene through a motion.
pub struct MotionPlayer {
    pub document: Document,
    motion: Motion,
    /// The played Cycle and those that go along, each with its number of rounds and its phase at the start.
    driven: Vec<(Sweep, f64, f64)>,
    scripting: Scripting,
    standing: Vec<NodeId>,
}

impl MotionPlayer {
    /// Scripts may read in `folders`.
    pub fn new(document: Document, motion: Motion, folders: Vec<PathBuf>) -> Self {
        let (mut driven, mut standing) = (Vec::new(), Vec::new());
        if let Motion::Cycle(id) = motion
            && let Ok(main) = Sweep::of(&document, id)
        {
            driven.push((main, 1.0, 0.0));
            for other in sweeps(&document).filter(|other| other.id != id && other.is_running && other.shows(&document))
            {
                let rounds = main.seconds() / other.seconds();
                if rounds > 0.5 && (rounds - rounds.round()).abs() < ROUND_TOLERANCE {
                    driven.push((other, rounds.round(), other.first_phase() - rounds.round() * main.first_phase()));
                } else {
                    standing.push(other.id);
                }
            }
        }
        Self { document, motion, driven, scripting: Scripting::new(folders), standing }
    }

    /// Returns the tracking at that phase, if that is what moves.
    pub fn seek(&mut self, phase: f64) -> Option<Tracking> {
        if let Motion::Tracking(tracking) = self.motion {
            let steps = tracking.replay(&self.document).map_or(1, |replay| replay.steps.len()) as f64;
            let t = (there_and_back(phase) * (steps + REST) - REST / 2.0) / steps;
            return Some(Tracking { t: t.clamp(0.0, 1.0) as f32, ..tracking });
        }
        // The played Cycle comes last, so that an Emitter finds the others in place when its time moves on.
        for (index, (sweep, rounds, start)) in self.driven.iter().enumerate().rev() {
            let own_phase = if index == 0 { phase } else { (start + rounds * phase).rem_euclid(1.0) };
            let reversed = sweep.mode() == CycleMode::PingPong && own_phase > 0.5;
            let playback =
                Playback { value: Some(sweep.value(own_phase)), reversed, ..self.document.playback(sweep.id) };
            self.document.seek_cycle(sweep.id, playback);
        }
        self.scripting.update_fully(&mut self.document, 0.0);
        self.scripting.console_mut().take_lines();
        None
    }

    pub fn warnings(&self) -> Vec<Message> {
        let standing = self.standing.iter().map(|id| {
            message!("Cycle {} stands still, since its rounds do not fit the played Cycle a whole number of times", id)
        });
        let errors = self.document.scripting_nodes().filter_map(|id| self.scripting.node_error(id));
        standing.chain(errors.map(|error| Message::verbatim(&error.message))).collect()
    }
}
