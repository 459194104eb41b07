//! Which wires are accepted, and what a node does when it loses one.

use glam::{Mat4, Vec3};
use i3t::core::document::{Document, WireRefusal};
use i3t::core::node::catalog::NodeType;
use i3t::core::node::cycle::CycleField;
use i3t::core::node::transform::TransformKind::{Scale, Translation};
use i3t::core::node::{CameraRole, NodeId};

use crate::support::*;

#[test]
fn a_refused_wire_leaves_the_old_one_and_an_accepted_one_replaces_it() {
    let mut scene = Document::default();
    let [a, b, c, other] = [1.0, 2.0, 3.0, 4.0].map(|number| scene.constant(number));
    let vector = scene.constant(Vec3::X);
    scene.wire(a, 0, b, 0);
    scene.wire(b, 0, c, 0);
    assert!(matches!(scene.plug(vector.pin(0), b.pin(0)), Err(WireRefusal::TypeMismatch { .. })));
    assert_eq!(scene.plug(b.pin(0), b.pin(0)), Err(WireRefusal::SameNode));
    assert_eq!(scene.plug(c.pin(0), a.pin(0)), Err(WireRefusal::Loop));
    assert_eq!(scene.plug(a.pin(1), b.pin(0)), Err(WireRefusal::NoSuchPin));
    assert_eq!(scene.plug(NodeId(99).pin(0), b.pin(0)), Err(WireRefusal::NoSuchNode));
    assert_eq!(scene.float(c, 0), 1.0);
    scene.wire(other, 0, b, 0);
    assert_eq!((scene.float(c, 0), scene.wires().len()), (4.0, 2));
}

#[test]
fn a_matrix_is_no_scene_graph_link() {
    let scene = Document::new_scene();
    assert!(matches!(scene.check_wire(NodeId(1).pin(1), NodeId(2).pin(0)), Err(WireRefusal::TypeMismatch { .. })));
}

#[test]
fn a_camera_and_its_sequences_are_one_node() {
    let mut scene = Document::default();
    let (camera, inverse) = (scene.add(NodeType::Camera), scene.operator("Inversion"));
    let [view, projection] = [CameraRole::View, CameraRole::Projection].map(|role| scene.part(camera, role));
    assert_eq!(scene.plug(view.pin(1), projection.pin(1)), Err(WireRefusal::SameNode));
    assert_eq!(scene.plug(view.pin(2), inverse.pin(0)), Err(WireRefusal::NoSuchPin));
    scene.wire(camera, 1, inverse, 0);
    assert_eq!(scene.plug(inverse.pin(0), view.pin(1)), Err(WireRefusal::Loop));
}

#[test]
fn pulse_wires_do_not_make_value_wires_loops() {
    let mut scene = Document::default();
    let (first, second) = (scene.add(NodeType::Cycle), scene.add(NodeType::Cycle));
    scene.wire(first, 7, first, 3);
    scene.wire(second, 7, first, 4);
    scene.wire(first, 0, second, 1);
    assert_eq!(scene.wires().len(), 3);
}

#[test]
fn constants_builders_and_cycles_keep_what_they_last_received() {
    let mut scene = Document::default();
    let (source, copy) = (scene.constant(2.0), scene.constant(0.0));
    let (builder, cycle) = (scene.operator("MakeEulerX"), scene.add(NodeType::Cycle));
    for (target, input) in [(copy, 0), (builder, 0), (cycle, 1)] {
        scene.wire(source, 0, target, input);
    }
    assert!(!scene.set_constant(copy, 5.0.into()));
    scene.delete_nodes(&[source]);
    assert_eq!(scene.wires(), []);
    assert_eq!(scene.float(copy, 0), 2.0);
    assert_matrix(scene.matrix(builder, 0), Mat4::from_rotation_x(2.0));
    assert_eq!(scene.wired_cycle(cycle).unwrap().get(CycleField::To), 2.0);
    assert!(scene.set_constant(copy, 5.0.into()));
}

#[test]
fn a_sequence_multiplies_its_parent_and_then_its_transforms_or_its_wire() {
    let mut scene = Document::new_scene();
    let (child, cube, parent) = (NodeId(1), NodeId(2), scene.add(NodeType::Sequence));
    let [lift, scale, shift] =
        [(parent, Translation), (child, Scale), (child, Translation)].map(|(owner, kind)| scene.add_to(owner, kind));
    scene.set_parameter(lift, "translation", &[0.0, 5.0, 0.0]);
    scene.set_parameter(scale, "scale", &[2.0; 3]);
    scene.set_parameter(shift, "translation", &[1.0, 0.0, 0.0]);
    scene.wire(parent, 0, child, 0);
    let origin = |scene: &Document| scene.model_matrix(cube).w_axis.truncate().to_array();
    assert_eq!(origin(&scene), [2.0, 5.0, 0.0]);
    assert_eq!([1, 2].map(|output| scene.matrix(child, output).w_axis.y), [0.0, 5.0]);

    let matrix = scene.constant(translation(0.0, 0.0, 3.0));
    scene.wire(matrix, 0, child, 1);
    assert_eq!(origin(&scene), [0.0, 5.0, 3.0]);
    scene.unplug(&[child.pin(0), child.pin(1)]);
    scene.set_muted(scale, true);
    assert_eq!(origin(&scene), [1.0, 0.0, 0.0]);
    scene.delete_nodes(&[child]);
    assert!(scene.node(shift).is_none() && scene.model_matrix(cube) == Mat4::IDENTITY);
}
