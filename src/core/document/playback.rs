//! Time and pulses: running cycles and the events that they and Pulse nodes send.

use rustc_hash::FxHashSet;

use super::Document;
use crate::core::node::cycle::{CycleCommand, CycleEvents, Playback};
use crate::core::node::{Cycle, Kind, NodeId, Pin};

impl Document {
    pub fn playback(&self, cycle: NodeId) -> Playback {
        self.graph.slot(cycle).map(|slot| slot.playback).unwrap_or_default()
    }

    pub fn has_running_cycle(&self) -> bool {
        self.running_cycles().next().is_some()
    }

    /// Runs one frame of every running cycle.
    pub fn advance_time(&mut self, seconds: f32) {
        for id in self.running_cycles().collect::<Vec<_>>() {
            // A pulse from an earlier cycle may have stopped this one.
            if self.playback(id).running {
                let fired = self.drive_cycle(id, |playback, cycle, events| playback.tick(cycle, seconds, events));
                for output in fired {
                    self.spread_pulse(output);
                }
            }
        }
        self.graph.evaluate();
    }

    /// Presses one of a Cycle's buttons.
    pub fn command_cycle(&mut self, id: NodeId, command: CycleCommand) {
        let fired = self.drive_cycle(id, |playback, cycle, events| playback.command(cycle, command, events));
        for output in fired {
            self.spread_pulse(output);
        }
        self.graph.evaluate();
    }

    /// Presses a Pulse node's button.
    pub fn fire_pulse(&mut self, id: NodeId) {
        self.spread_pulse(id.pin(0));
        self.graph.evaluate();
    }

    pub(super) fn set_playback(&mut self, id: NodeId, playback: Playback) {
        if let Some(index) = self.graph.index_of(id) {
            self.graph.slots[index as usize].playback = playback;
            self.graph.stale.push(index);
        }
    }

    fn running_cycles(&self) -> impl Iterator<Item = NodeId> {
        let slots = self.graph.cycles.iter().map(|&index| &self.graph.slots[index as usize]);
        slots.filter(|slot| slot.playback.running && slot.node.is_some()).map(|slot| slot.id)
    }

    /// Returns the outputs that fire.
    fn drive_cycle(&mut self, id: NodeId, drive: impl FnOnce(&mut Playback, &Cycle, &mut CycleEvents)) -> Vec<Pin> {
        let Some(cycle) = self.wired_cycle(id) else { return Vec::new() };
        let before = self.playback(id);
        let (mut playback, mut events) = (before, CycleEvents::new());
        drive(&mut playback, &cycle, &mut events);
        let has_moved = Playback { seconds_since_step: before.seconds_since_step, ..playback } != before;
        if has_moved {
            self.set_playback(id, playback);
        } else if let Some(index) = self.graph.index_of(id) {
            self.graph.slots[index as usize].playback = playback;
        }
        events.into_iter().map(|event| id.pin(event as usize)).collect()
    }

    /// Delivers a pulse and those that it causes, depth first. Together they pass each wire once, so loops end.
    fn spread_pulse(&mut self, output: Pin) {
        let mut passed = FxHashSet::default();
        let mut pending = self.inputs_fed_by(&[output]);
        while let Some(input) = pending.pop() {
            if !passed.insert(input) {
                continue;
            }
            let fired = match (self.node(input.node).map(|node| &node.kind), CycleCommand::of_input(input.index)) {
                (Some(Kind::Cycle(_)), Some(command)) => {
                    self.drive_cycle(input.node, |playback, cycle, events| playback.command(cycle, command, events))
                }
                (Some(Kind::Operator(_)), _) => vec![input.node.pin(0)],
                _ => Vec::new(),
            };
            pending.extend(self.inputs_fed_by(&fired));
        }
    }

    /// The pulse inputs wired to these outputs, the first to be served last.
    fn inputs_fed_by(&self, outputs: &[Pin]) -> Vec<Pin> {
        let is_pulse = |input: &Pin| self.node(input.node).is_some_and(|node| !node.kind.waits_for_input(input.index));
        let wires = outputs
            .iter()
            .flat_map(|&output| self.wires_from(output.node).into_iter().filter(move |wire| wire.output == output));
        wires.map(|wire| wire.input).filter(is_pulse).rev().collect()
    }
}
