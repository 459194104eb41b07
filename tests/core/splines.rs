//! The Spline node: its wires, edits, copies, files and Lua.

use glam::{Mat4, Vec2, Vec3, vec3};
use i3t::core::document::Document;
use i3t::core::lua::{Scripting, to_script};
use i3t::core::math::spline::{Basis, MAX_POINTS};
use i3t::core::node::catalog::NodeType;
use i3t::core::node::spline::Stroke;
use i3t::core::node::transform::TransformKind;
use i3t::core::node::{NodeId, Spline, spline_pins};
use serde_json::json;

use crate::strict_reader::assert_i3t_2_1_opens;
use crate::support::*;

fn spline(scene: &Document, id: NodeId) -> &Spline {
    scene.node(id).unwrap().spline().unwrap()
}

/// Four units along +X.
fn add_rail(scene: &mut Document) -> NodeId {
    let id = scene.add(NodeType::Spline);
    scene.change_spline(id, |spline| spline.set_points(&[Vec3::ZERO, 4.0 * Vec3::X]));
    id
}

#[test]
fn a_parent_places_the_path_and_a_model_and_a_camera_ride_on_it() {
    let mut scene = Document::default();
    let (rail, parent, duck) = (add_rail(&mut scene), scene.add(NodeType::Sequence), scene.add(model("Duck")));
    let placing = scene.add_to(parent, TransformKind::Free);
    scene.set_matrix(placing, translation(0.0, 1.0, 0.0) * Mat4::from_scale(Vec3::splat(2.0)));
    scene.wire(parent, 0, rail, spline_pins::PARENT);
    scene.wire(rail, spline_pins::CHILDREN, duck, 0);
    let [_, camera] = scene.add_riding_camera(rail, Vec2::ZERO).unwrap();
    scene.drive_spline(rail, Vec2::ZERO).unwrap();
    (0..50).for_each(|_| scene.advance_time(0.05));

    let place = vec3(2.0, 1.0, 0.0);
    assert_close(scene.outputs(rail)[spline_pins::POSITION].numbers(), place.as_ref());
    assert_close(scene.outputs(rail)[spline_pins::TANGENT].numbers(), &[1.0, 0.0, 0.0]);
    assert_close(&[scene.float(rail, spline_pins::LENGTH)], &[4.0]);
    assert_close(scene.model_matrix(duck).transform_point3(Vec3::NEG_Z).as_ref(), &[4.0, 1.0, 0.0]);
    let looking_along = glam::camera::rh::view::look_at_mat4(place, place + Vec3::X, Vec3::Y);
    assert_matrix(scene.camera_signal(camera).unwrap().view, looking_along);
    assert_i3t_2_1_opens(&saved_json(&scene));
    assert_eq!(reopened(&scene).model_matrix(duck), scene.model_matrix(duck));

    // A copy, and a spline that loses its wire, stay where the wire had brought them.
    let copy = scene.duplicate(&[rail], Vec2::ZERO, |_| None)[&rail];
    scene.unplug(&[rail.pin(spline_pins::T)]);
    assert_close(&[spline(&scene, rail).t, spline(&scene, copy).t], &[0.25, 0.25]);
    assert_eq!(spline(&scene, copy), spline(&scene, rail));
}

#[test]
fn points_are_added_moved_and_removed_and_refused_edits_leave_no_step() {
    let mut scene = Document::default();
    let id = add_rail(&mut scene);
    scene.clear_history();
    assert!(!scene.set_spline_point(id, 2, Vec3::ONE) && !scene.set_spline_point(id, 0, Vec3::NAN));
    assert!(!scene.add_spline_point(id, 3, None) && !scene.remove_spline_point(id, 2) && !scene.is_modified());

    assert!([1, 3, 0].into_iter().all(|index| scene.add_spline_point(id, index, None)));
    assert!(scene.set_spline_point(id, 1, Vec3::NEG_X / 4.0) && scene.remove_spline_point(id, 3));
    assert_eq!(spline(&scene, id).path.points(), [-0.5, -0.25, 2.0, 4.5].map(|x| x * Vec3::X));
    scene.undo();
    assert_eq!(scene.float(id, spline_pins::LENGTH), 4.0);

    scene.change_spline(id, |spline| spline.set_points(&[Vec3::ONE; MAX_POINTS]));
    assert!(!scene.add_spline_point(id, 0, None));
}

#[test]
fn every_setting_survives_a_file_and_a_script() {
    let mut scene = Document::default();
    let id = add_rail(&mut scene);
    scene.change_spline(id, |spline| {
        spline.set_basis(Basis::BSpline);
        spline.set_closed(true);
        spline.level = true;
        (spline.t, spline.constant_speed, spline.visible) = (0.3, true, false);
        (spline.stroke, spline.radius, spline.color) = (Stroke::Tube, 0.5, Vec3::X);
    });
    let mut rebuilt = Document::default();
    Scripting::default().run_script(&mut rebuilt, &to_script(&scene), "export").unwrap();
    assert_eq!([spline(&reopened(&scene), id), spline(&rebuilt, id)], [spline(&scene, id); 2]);
    assert_eq!(saved_json(&Document::new_scene())["workspace"].get("splines"), None);
}

#[test]
fn a_damaged_spline_keeps_what_is_sound() {
    let loaded = load_workspace(json!({ "splines": [{
        "id": 1, "position": [0, 0], "points": [[1, 2, 3], "x", [1, 2], [0, 0, 1e30]], "basis": "Bezier",
        "radius": -1, "t": "NaN", "color": [2, 0, 0],
    }] }));
    assert_mentions(warnings(&loaded), &["Node 1", "points", "basis"]);
    let spline = spline(&loaded.document, NodeId(1));
    assert_eq!(spline.path.points(), [vec3(1.0, 2.0, 3.0), vec3(0.0, 0.0, 1e6)]);
    assert_eq!((spline.radius, spline.t, spline.color), (Spline::MIN_RADIUS, 0.0, Vec3::X));
}

#[test]
fn lua_edits_points_and_names_what_it_refuses() {
    let run = |code: &str| {
        let code = format!("local s, V = Spline.new(), Vec3.new s:set_points({{V(0, 0, 0), V(4, 0, 0)}}) {code}");
        Scripting::default().run_script(&mut Document::default(), &code, "test")
    };
    run("s:add_point(V(9, 9, 9)) s:add_point(V(2, 0, 0), 2) s:set_point(1, V(0, 0, 0)) s:remove_point(4)
        assert(#s:get_points() == 3 and s:get_point(2) == V(2, 0, 0) and s:as_spline() == s and s:is_visible())
        s:set_t(0.5)
        assert(s:get_t() == 0.5 and s:get_output('position') == V(2, 0, 0) and s:get_matrix() == s:get_frame_at(0.5))
        assert(s:get_basis() == 'CatmullRom' and not s:is_closed() and not s:is_level() and not s:has_constant_speed())")
    .unwrap();
    for (code, reason) in [
        ("s:get_point(0)", "there is no point 0"),
        ("s:add_point(V(), 4)", "there is no point 4"),
        ("s:set_point(1, V(0/0, 0, 0))", "must be numbers"),
        ("s:set_basis('Bezier')", "\"CatmullRom\" or \"BSpline\" expected"),
        ("local list = {} for i = 1, 201 do list[i] = V() end s:set_points(list)", "can have 200 points"),
        ("Model.new():set_closed(true)", "not for a node of type Model"),
    ] {
        assert_mentions(run(code).unwrap_err(), &[reason]);
    }
}
