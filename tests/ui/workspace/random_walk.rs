//! Thousands of random actions, which must never panic and must all be undoable.

use fastrand::Rng;
use glfw::Key;
use i3t::core::file;
use i3t::core::node::CameraRole;

use super::*;
use crate::harness::{ALT, CTRL, LEFT, MIDDLE, SHIFT};

const ACTIONS: usize = 5000;
const MOST_NODES: usize = 40;
const SHORTCUTS: &[&[Key]] = &[
    &[CTRL, Key::A],
    &[CTRL, Key::I],
    &[CTRL, Key::C],
    &[CTRL, Key::X],
    &[CTRL, Key::V],
    &[CTRL, Key::D],
    &[CTRL, Key::Z],
    &[CTRL, Key::Y],
    &[CTRL, Key::T],
    &[CTRL, Key::J],
    &[CTRL, ALT, Key::A],
    &[SHIFT, Key::A],
    &[ALT, Key::H],
    &[Key::H],
    &[Key::M],
    &[Key::F2],
    &[Key::Delete],
    &[Key::Escape],
    &[Key::Left],
];
const TEXTS: &[&str] = &[
    "0\n", "-1e30\t", "pi/2\n", "1/0\n", "2,5\t\t", "%s##\n", "ř", "seq\n", "cam\n", "scr\n", "cyc\n", "mat\n",
    "float\n", "quat\n", "look\n",
];

fn first_scene() -> Scene {
    let mut scene = Scene::default();
    let (sequence, _) = scene.sequence([TransformKind::Translation, TransformKind::EulerY], 50.0, 80.0);
    let (model, cycle) = (scene.model(480.0, 80.0), scene.add(NodeType::Cycle, 650.0, 80.0));
    let (screen, camera) = (scene.add(NodeType::Screen, 50.0, 320.0), scene.add(NodeType::Camera, 300.0, 320.0));
    let projection = scene.0.node(camera).unwrap().camera().unwrap().sequence(CameraRole::Projection);
    let (perspective, turn) =
        (scene.transform(TransformKind::Perspective, 0.0, 0.0), scene.operator("MakeEulerX", 850.0, 340.0));
    scene.0.put_in_sequence(perspective, projection, 0);
    scene.wire(sequence, 0, model, 0);
    scene.wire(camera, 0, screen, 0);
    scene.wire(cycle, 0, turn, 0);
    scene
}

/// The middle of a random widget whose name passes, or else anywhere on the canvas.
fn place(app: &App, random: &mut Rng, is_wanted: impl Fn(&str) -> bool) -> Vec2 {
    let canvas = app.rect("Workspace/canvas").grown(-4.0);
    let names = app.shell.names();
    let widgets = names
        .all()
        .iter()
        .filter(|(name, rect)| name.starts_with("Workspace/") && is_wanted(name) && rect.center().y > 52.0);
    let anywhere = canvas.min + canvas.size() * Vec2::new(random.f32(), random.f32());
    let point = random.choice(widgets.collect::<Vec<_>>()).map_or(anywhere, |(_, rect)| rect.center());
    point.clamp(Vec2::new(4.0, 56.0), canvas.max)
}

fn act(app: &mut App, random: &mut Rng) {
    let (widget, nowhere) = (place(app, random, |_| true), place(app, random, |_| false));
    let mut named = |part: &str| place(app, random, |name| name.contains(part));
    let (header, zone, output, input) = (named("Title"), named("DropZone"), named("output"), named("input"));
    let is_menu_item =
        |name: &str| !name.contains("/node ") && !name.contains("tooltip/") && name.split('/').count() > 2;
    if app.names().iter().any(|name| name.starts_with("Workspace/") && is_menu_item(name)) && random.u8(..5) > 0 {
        return app.click(place(app, random, is_menu_item));
    }
    let held: &[Key] = [&[][..], &[], &[], &[SHIFT], &[CTRL], &[ALT]][random.usize(..6)];
    match random.u8(..16) {
        0 | 1 => app.holding(held, |app| app.click(widget)),
        2 => app.double_click(widget),
        3 => app.right_click(header),
        4 => app.right_click(if random.bool() { widget } else { nowhere }),
        5 | 6 => app.holding(held, |app| app.drag(widget, nowhere)),
        7 => app.drag(header, zone),
        8 | 9 => app.drag(output, input),
        10 => {
            app.begin_drag(LEFT, widget, nowhere);
            app.keys(SHORTCUTS[random.usize(..SHORTCUTS.len())]);
            app.release(LEFT);
        }
        11 if random.bool() => app.scroll(widget, random.f64() * 2.0 - 0.9),
        11 => app.drag_with(MIDDLE, widget, widget.midpoint(nowhere)),
        12 => app.type_text(TEXTS[random.usize(..TEXTS.len())]),
        _ => app.keys(SHORTCUTS[random.usize(..SHORTCUTS.len())]),
    }
}

/// Leaves whatever field, menu or dialog is open.
fn back_out(app: &mut App) {
    app.keys(&[Key::Escape]);
    app.keys(&[Key::Escape]);
    // Esc does not drop an edited script.
    if app.has("Edit script/Cancel") {
        app.click("Edit script/Cancel");
    }
}

#[test]
fn a_random_walk_never_panics_and_undoing_it_gives_back_the_first_file() {
    let mut app = first_scene().open();
    let (first, first_file) = (app.document().clone(), file::to_text(app.document()));
    let mut random = Rng::with_seed(2);
    for action in 0..ACTIONS {
        act(&mut app, &mut random);
        if node_count(&app) > MOST_NODES {
            back_out(&mut app);
            let surplus: Vec<_> =
                app.document().top_level_nodes().map(|(id, _)| id).filter(|_| random.bool()).collect();
            app.edit(|document| document.delete_nodes(&surplus));
        } else if action % 50 == 49 {
            back_out(&mut app);
            app.edit(|document| {
                if document.nodes().count() < 10 {
                    _ = document.append(&first, Vec2::ZERO)
                }
            });
            app.keys(&[CTRL, ALT, Key::A]);
        }
    }
    back_out(&mut app);
    let mut steps = 0;
    while app.document().undo_label().is_some() {
        let revision = app.document().revision();
        app.keys(&[CTRL, Key::Z]);
        assert!(app.document().revision() > revision, "undo makes no progress among {:#?}", app.names());
        steps += 1;
    }
    assert!(steps > 500, "the walk made only {steps} edits");
    assert!(!app.document().is_modified());

    // The view, the selection and where a Cycle stands are saved too, but changing them is no edit.
    let mut last = app.document().clone();
    (last.work_area, last.views) = (first.work_area, first.views.clone());
    last.select([]);
    let without_playback = |text: &str| {
        let is_playback =
            |line: &&str| ["isRunning", "currentValue", "isReversed"].iter().any(|key| line.contains(key));
        text.lines().filter(|line| !is_playback(line)).collect::<Vec<_>>().join("\n")
    };
    assert_eq!(without_playback(&file::to_text(&last)), without_playback(&first_file));
}
