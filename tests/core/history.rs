//! Undo, redo and the unsaved mark.

use glam::{Vec2, Vec3};
use i3t::core::document::Document;
use i3t::core::file::to_text;
use i3t::core::node::NodeId;
use i3t::core::node::transform::TransformKind::Translation;

use crate::support::*;

const CUBE: NodeId = NodeId(2);
const SHIFT: NodeId = NodeId(3);

fn saved_scene() -> Document {
    let mut scene = Document::new_scene();
    scene.add_to(NodeId(1), Translation);
    scene.set_parameter_number(SHIFT, 0, 1.0);
    scene.clear_history();
    scene
}

#[test]
fn manipulator_and_menu_edits_are_named_steps_and_unsaved_work() {
    type Edit = fn(&mut Document);
    let edits: [(&str, Edit); 7] = [
        ("Change value", |scene| _ = scene.set_matrix(SHIFT, translation(4.0, 0.0, 0.0))),
        ("Reset", |scene| scene.reset_transform(SHIFT)),
        ("Unlock", |scene| scene.set_locked(SHIFT, false)),
        ("Store", |scene| scene.store(SHIFT)),
        ("Change model", |scene| scene.change_model(CUBE, |model| model.tint = Vec3::X)),
        ("Disconnect", |scene| scene.unplug(&[CUBE.pin(0)])),
        ("Delete", |scene| scene.delete_nodes(&[NodeId(1)])),
    ];
    for (label, edit) in edits {
        let mut scene = saved_scene();
        let before = to_text(&scene);
        edit(&mut scene);
        scene.commit();
        let after = to_text(&scene);
        assert_eq!((scene.undo_label(), scene.is_modified()), (Some(label), true));
        assert!(scene.undo() && !scene.is_modified());
        assert_eq!((to_text(&scene), scene.redo_label()), (before, Some(label)));
        assert!(scene.redo() && scene.is_modified());
        assert_eq!(to_text(&scene), after);
    }
}

#[test]
fn a_drag_is_one_step_and_can_be_cancelled() {
    let mut scene = saved_scene();
    (2..9).for_each(|x| _ = scene.set_parameter_number(SHIFT, 0, x as f32));
    scene.commit();
    scene.set_parameter_number(SHIFT, 0, 50.0);
    scene.roll_back();
    assert_eq!(scene.model_matrix(CUBE).w_axis.x, 8.0);
    assert!(scene.undo() && !scene.undo());
    assert_eq!(scene.model_matrix(CUBE).w_axis.x, 1.0);
}

#[test]
fn edits_that_change_nothing_make_no_step_and_keep_redo() {
    let mut scene = saved_scene();
    scene.rename(CUBE, "box");
    scene.undo();
    scene.set_parameter_number(SHIFT, 0, 2.0);
    scene.set_parameter_number(SHIFT, 0, 1.0);
    scene.wire(NodeId(1), 0, CUBE, 0);
    scene.move_nodes([(NodeId(99), Vec2::ONE)]);
    scene.select([CUBE]);
    scene.commit();
    assert_eq!((scene.undo_label(), scene.redo_label(), scene.is_modified()), (None, Some("Rename"), false));
}

#[test]
fn another_edit_after_undoing_past_the_save_is_unsaved() {
    let mut scene = saved_scene();
    scene.rename(CUBE, "saved");
    scene.mark_saved();
    assert!(scene.undo() && scene.is_modified());
    scene.rename(CUBE, "other");
    assert!(!scene.redo() && scene.is_modified());
}
