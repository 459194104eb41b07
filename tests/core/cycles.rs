//! Cycles and pulses.

use i3t::core::document::Document;
use i3t::core::node::NodeId;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::cycle::CycleCommand::{self, *};
use i3t::core::node::cycle::{CycleEvent, CycleField, CycleMode};

use crate::support::*;

const PLAY: usize = 3;
const NEXT: usize = 7;

/// A cycle from 0 to 10 whose manual step is 4.
fn cycle(mode: CycleMode) -> (Document, NodeId) {
    let mut scene = Document::default();
    let id = scene.add(NodeType::Cycle);
    scene.set_cycle_mode(id, mode);
    scene.set_cycle_field(id, CycleField::ManualStep, 4.0);
    (scene, id)
}

/// A cycle whose value is the number of pulses that it has received from an output.
fn counter(scene: &mut Document, source: NodeId, output: usize) -> NodeId {
    let id = scene.add(NodeType::Cycle);
    scene.set_cycle_field(id, CycleField::ManualStep, 1.0);
    scene.wire(source, output, id, NEXT);
    id
}

fn values_after<const N: usize>(scene: &mut Document, id: NodeId, commands: [CycleCommand; N]) -> [f32; N] {
    commands.map(|command| {
        scene.command_cycle(id, command);
        scene.float(id, 0)
    })
}

#[test]
fn each_mode_treats_the_ends_in_its_way() {
    for (mode, expected, begins, ends) in [
        (CycleMode::Once, [4.0, 8.0, 10.0, 10.0, 10.0, 10.0], 0.0, 4.0),
        (CycleMode::Repeat, [4.0, 8.0, 0.0, 4.0, 8.0, 0.0], 2.0, 2.0),
        (CycleMode::PingPong, [4.0, 8.0, 10.0, 6.0, 2.0, 0.0], 1.0, 1.0),
    ] {
        let (mut scene, id) = cycle(mode);
        let counters = [CycleEvent::Begin, CycleEvent::End].map(|event| counter(&mut scene, id, event as usize));
        assert_eq!(values_after(&mut scene, id, [Next; 6]), expected);
        assert_eq!(counters.map(|counter| scene.float(counter, 0)), [begins, ends], "{mode:?}");
    }
}

#[test]
fn stepping_back_from_the_start_fires_begin() {
    let (mut scene, id) = cycle(CycleMode::Once);
    let counters = [CycleEvent::Begin, CycleEvent::End].map(|event| counter(&mut scene, id, event as usize));
    scene.command_cycle(id, Previous);
    assert_eq!(counters.map(|counter| scene.float(counter, 0)), [1.0, 0.0]);
}

#[test]
fn buttons_move_the_value_also_in_a_falling_range() {
    let (mut scene, id) = cycle(CycleMode::Once);
    scene.set_cycle_field(id, CycleField::From, 20.0);
    assert_eq!(scene.float(id, 0), 0.0);
    let values = values_after(&mut scene, id, [Rewind, Next, Pause, Wind, Play, Next, Stop]);
    assert_eq!(values, [20.0, 16.0, 16.0, 10.0, 20.0, 16.0, 20.0]);
    assert!(!scene.has_running_cycle());
}

#[test]
fn time_moves_a_running_cycle_smoothly_or_in_steps_and_is_no_edit() {
    for (smooth, expected) in [(true, [0.1, 0.2, 0.3, 0.4, 0.5]), (false, [0.0, 0.0, 0.2, 0.2, 0.4])] {
        let (mut scene, id) = cycle(CycleMode::Repeat);
        scene.set_cycle_smooth(id, smooth);
        scene.mark_saved();
        scene.advance_time(1.0);
        scene.command_cycle(id, Play);
        for value in expected {
            scene.advance_time(0.25);
            assert_close(&[scene.float(id, 0)], &[value]);
        }
        assert!(!scene.is_modified());
    }
}

#[test]
fn a_cycle_wired_to_its_own_play_does_not_recurse() {
    let (mut scene, id) = cycle(CycleMode::Repeat);
    scene.wire(id, CycleEvent::Play as usize, id, PLAY);
    let plays = counter(&mut scene, id, CycleEvent::Play as usize);
    scene.command_cycle(id, Play);
    assert!(scene.playback(id).running);
    assert_eq!(scene.float(plays, 0), 1.0);
}

#[test]
fn a_relayed_pulse_arrives_once_and_wiring_sends_none() {
    let mut scene = Document::default();
    let (button, relay) = (scene.operator("PulseToPulse"), scene.operator("PulseToPulse"));
    let count = counter(&mut scene, relay, 0);
    scene.wire(button, 0, relay, 0);
    scene.fire_pulse(button);
    scene.unplug(&[relay.pin(0)]);
    assert_eq!(scene.float(count, 0), 1.0);
}

#[test]
fn a_cycle_keeps_its_value_through_undo_and_saving() {
    let (mut scene, id) = cycle(CycleMode::Once);
    scene.set_cycle_field(id, CycleField::From, 5.0);
    values_after(&mut scene, id, [Rewind, Next]);
    scene.commit();
    scene.delete_nodes(&[id]);
    scene.undo();
    assert_eq!((scene.float(id, 0), reopened(&scene).float(id, 0)), (9.0, 9.0));
}
