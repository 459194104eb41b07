//! The two transforms that I3T 2.1 lacks.

use glam::{Mat4, Vec3, vec3};
use i3t::core::document::Document;
use i3t::core::lua::{Scripting, to_script};
use i3t::core::math::Cell;
use i3t::core::node::NodeId;
use i3t::core::node::transform::Transform;
use i3t::core::node::transform::TransformKind::{self, Reflect, Shear};
use serde_json::json;

use crate::strict_reader::assert_i3t_2_1_opens;
use crate::support::*;
use crate::transforms::{assert_valid_with, typed, with};

fn loose(kind: TransformKind, parameters: &[f32]) -> Transform {
    Transform { synergies: false, ..with(kind, parameters) }
}

#[test]
fn each_shear_factor_adds_its_second_letter_to_its_first() {
    for (name, expected) in [
        ("xy", [21.0, 10.0, 100.0]),
        ("xz", [201.0, 10.0, 100.0]),
        ("yx", [1.0, 12.0, 100.0]),
        ("yz", [1.0, 210.0, 100.0]),
        ("zx", [1.0, 10.0, 102.0]),
        ("zy", [1.0, 10.0, 120.0]),
    ] {
        let mut shear = Transform::new(Shear);
        assert!(shear.set_parameter(name, &[2.0]));
        assert_eq!(shear.matrix().transform_point3(vec3(1.0, 10.0, 100.0)).to_array(), expected);
    }
    assert_valid_with(&typed(typed(Transform::new(Shear), 0, 1, 0.5), 1, 0, 3.0), &[0.5, 0.0, 3.0]);
    assert_eq!(Cell::all().filter(|&cell| Transform::new(Shear).is_editable(cell)).count(), 6);
}

#[test]
fn synergies_keep_a_shears_volume_and_clear_only_what_clashes() {
    let coupled = with(Shear, &[]);
    assert_valid_with(&typed(typed(coupled.clone(), 0, 1, 0.5), 1, 2, 2.0), &[0.5, 0.0, 0.0, 2.0, 0.0, 0.0]);
    assert_valid_with(&typed(typed(coupled.clone(), 0, 1, 0.5), 1, 0, 2.0), &[0.0, 0.0, 2.0, 0.0, 0.0, 0.0]);
    let (mut shear, mut random) = (coupled, fastrand::Rng::with_seed(4));
    for _ in 0..500 {
        let number = random.i32(-2..=2) as f32;
        match random.bool() {
            true => shear.set_parameter_number(random.usize(..6), number),
            false => shear.set_cell(Cell::from_index(random.usize(..16)), number),
        };
        assert_eq!((shear.matrix().determinant(), shear.matrix()), (1.0, shear.built_matrix()));
    }
}

#[test]
fn a_reflection_keeps_its_plane_and_undoes_itself() {
    let (normal, point) = (vec3(1.0, 2.0, -2.0), vec3(3.0, 0.5, 1.0));
    let mirror = loose(Reflect, &[1.0, 2.0, -2.0, 3.0, 0.5, 1.0]).matrix();
    let in_plane = point + normal.any_orthogonal_vector();
    assert_close(mirror.transform_point3(in_plane + normal).as_ref(), (in_plane - normal).as_ref());
    assert_matrix(mirror * mirror, Mat4::IDENTITY);
    assert_close(&[mirror.determinant()], &[-1.0]);
    assert_eq!(loose(Reflect, &[1.0, 1.0, 0.0]).matrix().transform_vector3(Vec3::X), Vec3::NEG_Y);

    let mut coupled = with(Reflect, &[]);
    coupled.set_parameter("normal", &[0.0, 3.0, 4.0]);
    assert_valid_with(&coupled, &[0.0, 0.6, 0.8]);
}

#[test]
fn cells_that_form_a_reflection_move_the_plane() {
    let unlocked = Transform { locked: false, ..loose(Reflect, &[1.0, 0.0, 0.0, 0.0, 0.0, 7.0]) };
    assert_valid_with(&typed(unlocked.clone(), 0, 3, 4.0), &[1.0, 0.0, 0.0, 2.0, 0.0, 7.0]);
    let halfway = typed(unlocked, 0, 0, 1.0);
    assert!(halfway.validity().is_err());
    assert_valid_with(&typed(halfway, 1, 1, -1.0), &[0.0, 1.0, 0.0, 0.0, 0.0, 7.0]);

    let (mut taken, slanted) = (Transform::new(Reflect), loose(Reflect, &[0.0, 3.0, 4.0, 0.0, 3.0, 4.0]).matrix());
    assert!(!taken.set_matrix(translation(1.0, 0.0, 0.0)) && !taken.set_matrix(Mat4::NAN));
    assert_eq!(taken, Transform::new(Reflect));
    assert!(taken.set_matrix(slanted));
    assert_valid_with(&taken, &[0.0, 0.6, 0.8, 0.0, 3.0, 4.0]);
}

#[test]
fn invalid_ones_say_why() {
    assert_mentions(loose(Reflect, &[0.0]).validity().unwrap_err(), &["normal"]);
    assert_mentions(loose(Shear, &[2.0, 0.0, 0.5]).validity().unwrap_err(), &["flatten"]);
    assert_mentions(with(Shear, &[2.0, 0.0, 2.0]).validity().unwrap_err(), &["volumes"]);
}

#[test]
fn they_are_saved_as_a_free_and_come_back_from_files_and_scripts() {
    let changes: [fn(&mut Document, NodeId); 5] = [
        |_, _| {},
        |scene, id| scene.set_muted(id, true),
        |scene, id| scene.set_synergies(id, true),
        |scene, id| _ = scene.set_parameter_number(id, 1, f32::NAN),
        |scene, id| {
            scene.store(id);
            scene.set_locked(id, false);
            scene.set_cell(id, Cell::new(3, 0), 0.25);
        },
    ];
    for (kind, change) in [Shear, Reflect].into_iter().flat_map(|kind| changes.map(|change| (kind, change))) {
        let mut scene = Document::new_scene();
        let id = scene.add_to(NodeId(1), kind);
        scene.set_parameters(id, [0.5, 2.0, -1.0, 0.25, 3.0, 0.0, 0.0, 0.0, 0.0]);
        change(&mut scene, id);
        let (mut saved, wanted) = (saved_json(&scene), scene.transform(id));
        assert_i3t_2_1_opens(&saved);
        assert_eq!(reopened(&scene).transform(id), wanted);

        let mut rebuilt = Document::default();
        Scripting::default().run_script(&mut rebuilt, &to_script(&scene), "export").unwrap();
        assert_eq!(rebuilt.transform(id), wanted);

        // What I3T 2.1 sees, and saves.
        let entry = saved["workspace"]["sequences"][0]["transforms"][0].as_object_mut().unwrap();
        entry.retain(|key, _| key != "standsFor" && key != "muted");
        let old = parse(&saved.to_string()).document;
        assert_eq!(old.transform(id).kind, TransformKind::Free);
        assert_matrix(old.transform(id).matrix(), wanted.effective_matrix());
    }
}

#[test]
fn an_edit_of_the_free_that_stands_for_one_is_not_lost() {
    let mut scene = Document::default();
    let id = scene.loose(Shear);
    let mut saved = saved_json(&scene);
    saved["workspace"]["transforms"][0]["value"][1][0] = json!(0.75);
    assert_valid_with(parse(&saved.to_string()).document.transform(id), &[0.75, 0.0]);
}
