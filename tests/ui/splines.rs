//! A spline in the Scene View and in the Workspace.

use glam::{Vec2, Vec3, vec3};
use glfw::Key;
use i3t::core::document::Document;
use i3t::core::math::spline::Basis;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::spline::Stroke;
use i3t::core::node::transform::TransformKind;
use i3t::core::node::{NodeId, Spline};

use crate::harness::{App, CTRL, LEFT};
use crate::stagehand::*;

fn spline(app: &App, id: NodeId) -> &Spline {
    app.document().node(id).unwrap().spline().unwrap()
}

fn points(app: &App, id: NodeId) -> Vec<Vec3> {
    spline(app, id).path.points().to_vec()
}

fn handle(app: &App, id: NodeId, name: &str) -> Vec2 {
    app.rect(&format!("handle {id} {name}")).center().floor()
}

fn undo_all(app: &mut App) -> usize {
    app.edit(|document| std::iter::from_fn(|| document.undo().then_some(())).count())
}

#[test]
fn a_line_is_picked_and_its_points_are_dragged_added_and_removed() {
    let mut document = Document::default();
    let (parent, id) = (add_sequence(&mut document, None), document.add_node(&NodeType::Spline, Vec2::ZERO));
    add_transform(&mut document, parent, TransformKind::Translation, &[0.0, 1.0, 0.0]);
    document.plug(parent.pin(0), id.pin(0)).unwrap();
    let mut app = open_in_view(&document);
    let start = points(&app, id);
    let on_path = app.seen_at(spline(&app, id).frame(0.2).w_axis.truncate() + Vec3::Y);
    app.click(on_path + Vec2::new(2.0, 0.0));
    assert_eq!(app.document().selected(), [id]);
    app.skip_pixels();

    let dot = handle(&app, id, "point 1 Dot(Origin)");
    app.drag_by(dot, Vec2::new(-40.0, -30.0));
    assert!(app.seen_at(points(&app, id)[1] + Vec3::Y).distance(dot + Vec2::new(-40.0, -30.0)) < 2.5);
    let (moved, arrow) = (points(&app, id)[1], handle(&app, id, "point 1 Arrow(Origin, Y)"));
    app.holding(&[CTRL], |app| app.drag_by(arrow, Vec2::new(0.0, -47.0)));
    let snapped = points(&app, id);
    assert!(snapped[1].y > moved.y && (2.0 * snapped[1].y).fract() == 0.0 && snapped[1].with_y(moved.y) == moved);

    for name in ["point 0 Dot(Origin)", "gap 3 Dot(Origin)"] {
        let from = handle(&app, id, name);
        app.begin_drag(LEFT, from, from + Vec2::splat(50.0));
        assert_ne!(points(&app, id), snapped);
        app.keys(&[Key::Escape]);
        app.release(LEFT);
        assert_eq!(points(&app, id), snapped);
    }

    let plus = handle(&app, id, "gap 3 Dot(Origin)");
    app.drag_by(plus, Vec2::new(30.0, 30.0));
    assert!(app.seen_at(points(&app, id)[3] + Vec3::Y).distance(plus + 30.0) < 2.5);
    app.keys(&[Key::Delete]);
    assert_eq!(points(&app, id), snapped);
    app.click("Remove point");
    app.click("Add point");
    assert_eq!(points(&app, id)[2], snapped[1].midpoint(snapped[3]));
    assert_eq!((undo_all(&mut app), points(&app, id)), (6, start));
}

#[test]
fn a_tube_is_drawn_picked_and_hidden() {
    let mut document = Document::default();
    let id = document.add_node(&NodeType::Spline, Vec2::ZERO);
    document.change_spline(id, |spline| (spline.stroke, spline.radius, spline.color) = (Stroke::Tube, 0.4, Vec3::X));
    let mut app = open_in_view(&document);
    let place = app.seen_at(spline(&app, id).frame(0.45).w_axis.truncate());
    let is_red = |[red, green, ..]: [u8; 4]| red > green.saturating_add(60);
    assert!(is_red(app.pixel(place)));
    app.click(place);
    assert_eq!(app.document().selected(), [id]);

    app.edit(|document| {
        document.change_spline(id, |spline| spline.visible = false);
        document.select([]);
    });
    app.click(place);
    assert!(!is_red(app.pixel(place)) && app.document().selected().is_empty());
}

#[test]
fn a_screen_shows_a_tube_and_leaves_out_a_line() {
    let mut document = Document::default();
    let id = document.add_node(&NodeType::Spline, Vec2::ZERO);
    let [screen, _] = document.add_riding_camera(id, Vec2::ZERO).unwrap();
    let mut app = open_in_view(&document);
    let [hidden, line, tube] = [(false, Stroke::Tube), (true, Stroke::Line), (true, Stroke::Tube)].map(|look| {
        app.edit(|document| document.change_spline(id, |spline| (spline.visible, spline.stroke) = look));
        app.adjust(|state| state.graphics.screen_picture(&state.session, screen, [60, 40].into()).ok().unwrap().read())
    });
    assert!(line == hidden && tube != hidden);
}

#[test]
fn the_node_edits_points_and_switches_and_adds_its_riders() {
    let mut document = Document::default();
    let id = document.add_node(&NodeType::Spline, Vec2::new(500.0, 100.0));
    let mut app = App::open(&document);
    app.adjust(|state| state.set_open("ViewportWindow", false));
    app.edit(|document| (document.work_area.min, document.work_area.zoom) = (Vec2::ZERO, 1.0));
    app.skip_pixels();
    let part = |name: &str| format!("node {id}/{name}");
    for name in ["Remove(0)", "Remove(2)", "Add(1)", "Basis(BSpline)", "Closed", "ConstantSpeed"] {
        app.click(&part(name));
    }
    app.double_click(&part("point 1.1"));
    app.type_text("1+2\t-1\n");
    assert_eq!(points(&app, id), [vec3(-1.5, 1.0, -2.0), vec3(0.0, 3.0, -1.0), vec3(1.5, 1.0, 2.0)]);
    let Spline { path, constant_speed, .. } = spline(&app, id);
    assert_eq!((path.basis(), path.is_closed(), *constant_speed), (Basis::BSpline, true, true));

    for labels in [&["Draw as", "Tube"][..], &["Add a riding camera"], &["Animate t"]] {
        app.right_click(&part("Title"));
        app.menu(labels);
    }
    app.wait(1.0);
    assert!(spline(&app, id).stroke == Stroke::Tube && app.document().spline_t(id).unwrap() > 0.05);
    assert_eq!((undo_all(&mut app), app.document().nodes().count()), (11, 1));
}
