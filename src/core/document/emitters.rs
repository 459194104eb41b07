//! The particles of Emitter nodes.
//!
//! A particle in world space needs the emitter's matrix at its birth. That comes from evaluating the graph again with
//! its Cycles turned back to that moment, so it does not depend on the frame rate. Each such matrix is then kept, which
//! is how an emitter that is moved by hand leaves its particles behind too.

use std::collections::hash_map::Entry;

use glam::Mat4;
use rustc_hash::FxHashMap;

use super::Document;
use super::graph::{Graph, SlotIndex};
use crate::core::node::cycle::{CycleMode, Playback};
use crate::core::node::effects::particles::{MAX_EMITTERS, Particle};
use crate::core::node::effects::track::Track;
use crate::core::node::forms::effects::{self, EMITTER, TIME_INPUT};
use crate::core::node::properties::Settings;
use crate::core::node::value::Value;
use crate::core::node::{Cycle, Kind, Node, NodeId};

const TICKS_PER_SECOND: f64 = 64.0;
/// The most nodes that are computed for a whole track. A larger graph gets fewer ticks.
const MAX_WORK: f64 = 100_000.0;

/// Like playback, it is outside the history and the file.
#[derive(Clone, Debug, Default)]
pub(super) struct EmitterPast {
    track: Track,
    /// The emitter's time at the last evaluation, if nothing ran then.
    resting_at: Option<f64>,
}

/// What one input of a node depends on.
#[derive(Default)]
struct Upstream {
    /// The Cycles and all that is computed from them, each after its sources.
    moving: Vec<SlotIndex>,
    cycles: Vec<(SlotIndex, Cycle, Playback)>,
    /// A Cycle runs, or a script may.
    is_running: bool,
}

impl Document {
    /// An Emitter's particles at its time: in the world, or in its own space if it is set to local.
    pub fn particles(&self, id: NodeId) -> Vec<Particle> {
        let Some(settings) = self.node(id).and_then(|node| self.graph.emitter_settings(node)) else {
            return Vec::new();
        };
        let now = if effects::is_local(&settings) { Mat4::IDENTITY } else { self.model_matrix(id) };
        let past = self.graph.index_of(id).and_then(|index| self.graph.emitter_pasts.get(&index));
        let pose = |birth| past.and_then(|past| past.track.pose_at(birth)).unwrap_or(now);
        effects::emitter(&settings).particles(settings.number("time").into(), pose)
    }
}

impl Graph {
    fn emitter_settings(&self, node: &Node) -> Option<Settings> {
        let model = node.model().filter(|model| model.is_form(EMITTER))?;
        Some(self.wired_settings(node, &model.parameters))
    }

    /// Brings the past of a freshly computed Emitter up to date. All values are as before afterwards.
    pub(super) fn follow_emitter(&mut self, index: SlotIndex) {
        let mut past = self.emitter_pasts.remove(&index).unwrap_or_default();
        let Some(node) = self.slots[index as usize].node.clone() else { return };
        let settings = self.emitter_settings(&node).filter(|settings| !effects::is_local(settings));
        let (Some(settings), Some(_)) = (settings, node.source(TIME_INPUT)) else { return };
        self.emitter_pasts.retain(|&other, _| self.slots[other as usize].node.is_some());
        if self.emitter_pasts.len() >= MAX_EMITTERS {
            return;
        }
        let (emitter, time) = (effects::emitter(&settings), f64::from(settings.number("time")));
        let (timing, placing) = (self.upstream(&node, TIME_INPUT), self.upstream(&node, 0));

        let resting_at = (!timing.is_running && !placing.is_running).then_some(time);
        if resting_at.is_some() && resting_at == past.resting_at {
            // An edit of a scene at rest shows as it would after saving and opening.
            past.track = Track::default();
        }
        past.resting_at = resting_at;

        let clock = timing.cycles.first().and_then(|clock| Some((clock, self.time_per_value(&node, &timing)?)));
        let affordable = MAX_WORK / (emitter.lifetime * placing.moving.len() as f64);
        let ticks_per_second = affordable.log2().floor().exp2().min(TICKS_PER_SECOND);
        past.track.cover(time - emitter.lifetime..=time, ticks_per_second, |moment| {
            if let Some((&(clock, cycle, playback), slope)) = clock {
                let change = (moment - time) / slope;
                let seconds = if playback.running { change / playback.velocity(&cycle) } else { 0.0 };
                let is_looped = emitter.period > 0.0 && cycle.mode == CycleMode::Repeat;
                let value = f64::from(playback.value.unwrap_or_default()) + change;
                let value = if is_looped { cycle.folded(value) } else { value as f32 };
                self.recompute(&placing, |index, cycle, playback| match index == clock {
                    true => Some(value),
                    false => playback.value_after(cycle, seconds),
                });
            }
            self.input(&node, 0).and_then(Value::get).unwrap_or(Mat4::IDENTITY)
        });
        self.recompute(&placing, |_, _, playback| playback.value);
        self.emitter_pasts.insert(index, past);
    }

    /// How fast the emitter's time grows with the value of the first Cycle that it depends on.
    fn time_per_value(&mut self, node: &Node, timing: &Upstream) -> Option<f64> {
        let &(clock, _, Playback { value: Some(value), .. }) = timing.cycles.first()? else { return None };
        if timing.moving.len() == 1 {
            return Some(1.0);
        }
        let later = value + value.abs().max(4.0) / 16.0;
        let [then, now] = [later, value].map(|value| {
            self.recompute(timing, |index, _, playback| if index == clock { Some(value) } else { playback.value });
            self.input(node, TIME_INPUT).and_then(Value::get::<f32>)
        });
        Some((f64::from(then?) - f64::from(now?)) / f64::from(later - value)).filter(|slope| slope.is_normal())
    }

    fn recompute(&mut self, upstream: &Upstream, value: impl Fn(SlotIndex, &Cycle, &Playback) -> Option<f32>) {
        for (index, cycle, playback) in &upstream.cycles {
            self.slots[*index as usize].playback.value = value(*index, cycle, playback);
        }
        for &index in &upstream.moving {
            self.compute(index as usize);
        }
    }

    fn upstream(&self, node: &Node, input: usize) -> Upstream {
        let mut upstream = Upstream::default();
        let mut is_moving = FxHashMap::<SlotIndex, bool>::default();
        let source = node.source(input).and_then(|pin| self.index_of(pin.node));
        // Depth first; the flag marks a node whose sources are done.
        let mut pending: Vec<_> = source.map(|index| (index, false)).into_iter().collect();
        while let Some((index, has_sources)) = pending.pop() {
            let slot = &self.slots[index as usize];
            let Some(node) = slot.node.as_deref() else { continue };
            let wired = (0..node.plugs.len()).filter(|&input| node.kind.waits_for_input(input));
            let sources = wired.filter_map(|input| Some(node.source(input)?.node));
            let mut sources = sources.chain(node.children().iter().copied()).filter_map(|id| self.index_of(id));
            if has_sources {
                if sources.any(|source| is_moving.get(&source) == Some(&true)) {
                    is_moving.insert(index, true);
                    upstream.moving.push(index);
                }
            } else if let Entry::Vacant(unseen) = is_moving.entry(index) {
                unseen.insert(node.cycle().is_some());
                match &node.kind {
                    Kind::Cycle(cycle) => {
                        upstream.cycles.push((index, self.wired_cycle(node, cycle), slot.playback));
                        upstream.moving.push(index);
                        upstream.is_running |= slot.playback.running;
                    }
                    Kind::Script(_) => upstream.is_running = true,
                    _ => pending.extend([(index, true)].into_iter().chain(sources.map(|source| (source, false)))),
                }
            }
        }
        upstream
    }
}
