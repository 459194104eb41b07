//! Dragging transforms into and out of sequences.

use glfw::Key;
use i3t::core::node::transform::TransformKind::{EulerX, LookAt, Scale, Translation};
use i3t::core::node::{CameraRole, Detail};

use super::*;
use crate::harness::{CTRL, SHIFT};

#[test]
fn a_transform_drops_into_the_slot_under_its_middle_and_comes_out_again() {
    let mut scene = Scene::default();
    let (sequence, [first, second]) = scene.sequence([Translation, EulerX], 100.0, 100.0);
    let scale = scene.transform(Scale, 700.0, 400.0);
    scene.0.set_parameter_number(scale, 0, 2.0);
    let mut app = scene.open();
    app.drag(&title(scale), rect(&app, second).min);
    assert_eq!(node(&app, sequence).children(), [first, scale, second]);
    assert_eq!(
        (output_matrix(&app, sequence, 0).x_axis.x, app.document().undo_label()),
        (2.0, Some("Put into sequence"))
    );

    app.drag_by(&title(first), Vec2::new(8.0, 8.0));
    app.keys(&[CTRL, Key::Z]);
    assert_eq!(node(&app, sequence).children(), [first, second], "putting one back made no step");

    app.drag_by(&title(first), Vec2::X * 190.0);
    assert_eq!(node(&app, sequence).children(), [second, first]);
    let before = rect(&app, second).min;
    app.drag_by(&title(second), Vec2::Y * 300.0);
    assert_eq!((node(&app, sequence).children(), rect(&app, second).min), (&[first][..], before + Vec2::Y * 300.0));
}

#[test]
fn only_one_transform_drops_and_only_into_an_open_unwired_sequence() {
    let mut scene = Scene::default();
    let [open, collapsed, fed] = [50.0, 400.0, 750.0].map(|x| scene.sequence([], x, 100.0).0);
    let [scale, other] = [100.0, 900.0].map(|x| scene.transform(Scale, x, 500.0));
    scene.0.set_detail(collapsed, Detail::Collapsed);
    scene.wire(open, 1, fed, 1);
    let mut app = scene.open();
    for sequence in [collapsed, fed] {
        app.drag(&title(scale), rect(&app, sequence).center());
    }
    app.holding(&[SHIFT], |app| app.drag(&title(scale), rect(app, open).center()));
    app.edit(|document| document.select([scale, other]));
    app.drag_by(&title(scale), Vec2::splat(10.0));
    assert_eq!(node(&app, scale).parent, None);

    app.click(BACKGROUND);
    app.drag_by(&title(scale), Vec2::splat(-10.0));
    assert_eq!(node(&app, scale).parent, Some(open));
}

#[test]
fn a_cameras_sequences_take_transforms_and_move_only_with_it() {
    let mut scene = Scene::default();
    let (camera, look_at) = (scene.add(NodeType::Camera, 100.0, 100.0), scene.transform(LookAt, 700.0, 400.0));
    let mut app = scene.open();
    let view = node(&app, camera).camera().unwrap().sequence(CameraRole::View);
    app.drag(&title(look_at), &part(view, "DropZone"));
    assert_eq!(app.document().camera_signal(camera).unwrap().view.w_axis.z, -10.0);
    app.drag_by(&title(view), Vec2::splat(50.0));
    app.click(&title(view));
    assert_eq!((node(&app, camera).position, app.document().selected()), (Vec2::splat(150.0), vec![camera]));
    app.keys(&[Key::Delete]);
    assert_eq!(node_count(&app), 0);
}
