//! The clipboard, Duplicate and Append.

use glam::Vec2;
use i3t::core::document::Document;
use i3t::core::file;
use i3t::core::node::NodeId;
use i3t::core::node::transform::TransformKind::Scale;

use crate::support::*;

#[test]
fn a_duplicate_keeps_inner_wires_and_the_values_of_cut_ones() {
    let mut scene = Document::default();
    let [a, b, c] = [5.0, 0.0, 0.0].map(|number| scene.constant(number));
    scene.wire(a, 0, b, 0);
    scene.wire(b, 0, c, 0);
    scene.commit();
    let copies = scene.duplicate(&[b, c], Vec2::splat(25.0), |_| None);
    scene.set_constant(a, 1.0.into());
    scene.commit();
    assert_eq!((scene.float(copies[&c], 0), scene.wires().len()), (5.0, 3));
    assert_eq!(scene.node(copies[&b]).unwrap().position, Vec2::splat(25.0));
    assert_eq!((scene.selected(), scene.undo_label()), (vec![copies[&b], copies[&c]], Some("Duplicate")));
    scene.undo();
    assert_eq!((scene.nodes().count(), scene.selected()), (3, vec![]));
}

#[test]
fn a_transform_copied_without_its_sequence_is_loose() {
    let mut scene = Document::new_scene();
    let scale = scene.add_to(NodeId(1), Scale);
    let clipboard = scene.extract(&[scale], |_| Some(Vec2::splat(9.0)));
    let nodes: Vec<_> = clipboard.nodes().map(|(_, node)| (node.parent, node.position)).collect();
    assert_eq!(nodes, [(None, Vec2::splat(9.0))]);
    assert_eq!(scene.extract(&[NodeId(1), scale], |_| None).top_level_nodes().count(), 1);
}

#[test]
fn an_appended_scene_computes_what_it_did_alone() {
    let other = file::open(&every_key()).unwrap().document;
    let mut scene = other.clone();
    let ids = scene.append(&other, Vec2::ZERO);
    assert_eq!((scene.nodes().count(), scene.wires().len()), (2 * ids.len(), 2 * other.wires().len()));
    assert_eq!(scene.imports(), other.imports());
    other.nodes().for_each(|(id, _)| assert_eq!(scene.outputs(ids[&id]), other.outputs(id)));
}
