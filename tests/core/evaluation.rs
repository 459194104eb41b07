//! How much work an edit and a load take, counted in evaluated nodes.

use glam::Vec2;
use i3t::core::document::Document;
use i3t::core::node::NodeId;

use crate::support::*;

fn evaluations(scene: &mut Document, edit: impl FnOnce(&mut Document)) -> u64 {
    let before = scene.evaluation_count();
    edit(scene);
    scene.evaluation_count() - before
}

#[test]
fn a_ladder_evaluates_each_rung_once() {
    let mut scene = Document::default();
    let first = scene.constant(0.0);
    let rungs: Vec<_> = (0..100).map(|_| scene.operator("FloatAddFloat")).collect();
    for (&below, &rung) in [first].iter().chain(&rungs).zip(&rungs) {
        (0..2).for_each(|input| scene.wire(below, 0, rung, input));
    }
    assert_eq!(evaluations(&mut scene, |scene| _ = scene.set_constant(first, 1.0.into())), 101);
    assert_eq!(scene.float(rungs[99], 0), 2.0_f32.powi(100));
    assert_eq!(reopened(&scene).evaluation_count(), 101);
    assert_eq!(evaluations(&mut scene, |scene| scene.unplug(&[rungs[97].pin(0)])), 3);
    assert_eq!(evaluations(&mut scene, |scene| scene.move_nodes([(first, Vec2::ONE)])), 0);
}

#[test]
fn a_chain_of_100_000_nodes_needs_no_deep_stack() {
    let (first, last) = (NodeId(1), NodeId(100_000));
    let mut scene = parse(&constants_text(last.0, (1..last.0).rev().map(|id| [id, 0, id + 1, 0]))).document;
    assert_eq!((scene.float(last, 0), scene.evaluation_count()), (7.0, 100_000));
    scene.set_constant(first, 8.0.into());
    assert_eq!(scene.float(last, 0), 8.0);
    assert!(scene.check_wire(last.pin(0), first.pin(0)).is_err());
    assert!(scene.undo());
    assert_eq!(scene.float(last, 0), 7.0);
}

#[test]
fn a_loop_in_a_file_loses_one_wire_however_long_it_is() {
    for count in [3, 50_000] {
        let ring = (1..count).rev().map(|id| [id, 0, id + 1, 0]).chain([[count, 0, 1, 0]]);
        let loaded = parse(&constants_text(count, ring));
        assert_eq!((loaded.warnings.len(), loaded.document.wires().len()), (1, count as usize - 1));
        assert_mentions(warnings(&loaded), &["loop"]);
        assert_eq!(loaded.document.evaluation_count(), count as u64);
    }
}

#[test]
fn of_two_wires_into_one_input_the_later_wins_at_any_fan_out() {
    let fan = |source| (3..=50_000).map(move |id| [source, 0, id, 0]);
    let scene = parse(&constants_text(50_000, fan(2).chain(fan(1)))).document;
    assert!((3..=50_000).all(|id| scene.float(NodeId(id), 0) == 7.0));
}
