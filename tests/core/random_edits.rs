//! Seeded walks through all kinds of edit.

use fastrand::Rng;
use glam::{Mat4, Vec2};
use i3t::core::document::Document;
use i3t::core::file::to_text;
use i3t::core::math::{Cell, CoordinateSystem};
use i3t::core::node::catalog::{self, NodeType};
use i3t::core::node::cycle::{CycleField, CycleMode};
use i3t::core::node::properties::SettingValue;
use i3t::core::node::transform::TransformKind;
use i3t::core::node::{Detail, NodeId, forms};

use crate::forms::other_value;
use crate::strict_reader::assert_i3t_2_1_opens;
use crate::support::*;

fn number(random: &mut Rng) -> f32 {
    let odd = [0.0, -0.0, 1.0, -1.0, 1e30, 1e-40, f32::NAN, f32::INFINITY];
    if random.u8(..8) == 0 { odd[random.usize(..odd.len())] } else { random.f32() * 6.0 - 3.0 }
}

fn node_type(random: &mut Rng) -> NodeType {
    match random.u8(..8) {
        0 => NodeType::Sequence,
        1 => random.choice([NodeType::Camera, NodeType::Screen, NodeType::Cycle]).unwrap(),
        2 | 3 => NodeType::Transform(random.choice(TransformKind::ALL).unwrap()),
        _ => random.choice(catalog::entries([])).unwrap().node_type,
    }
}

pub fn edit(scene: &mut Document, random: &mut Rng) {
    let ids: Vec<_> = scene.nodes().map(|(id, _)| id).chain([NodeId(-5)]).collect();
    let pick = |random: &mut Rng| ids[random.usize(..ids.len())];
    let (id, on, x) = (pick(random), random.bool(), number(random));
    match random.u8(..39) {
        0..5 => _ = scene.add_node(&node_type(random), Vec2::new(x, 1.0)),
        5..10 => {
            let pin = |random: &mut Rng| pick(random).pin(random.usize(..8) >> random.u8(..3));
            _ = (0..40).any(|_| scene.plug(pin(random), pin(random)).is_ok());
        }
        10 => scene.unplug(&[id.pin(random.usize(..3))]),
        11 => scene.delete_nodes(&[id]),
        12 | 13 => _ = (0..20).any(|_| scene.put_in_sequence(pick(random), pick(random), random.usize(..3))),
        14 => scene.take_out_of_sequence(id, Vec2::splat(x)),
        15 | 16 => _ = scene.set_cell(id, Cell::from_index(random.usize(..16)), x),
        17 | 18 => _ = scene.set_parameter_number(id, random.usize(..4), x),
        19 => _ = scene.set_matrix(id, Mat4::from_rotation_y(x)),
        20 => scene.set_locked(id, on),
        21 => scene.set_synergies(id, on),
        22 => scene.set_muted(id, on),
        23 if on => scene.store(id),
        23 => scene.restore(id),
        24 => scene.set_coordinate_system(id, if on { CoordinateSystem::Vulkan } else { CoordinateSystem::OpenGl }),
        25 => scene.show_viewport(id, on),
        26 => scene.set_half_angle(id, on),
        27 => scene.resize(id, Vec2::new(x * 100.0, 80.0)),
        28 => scene.set_cycle_field(id, random.choice(CycleField::WIRED).unwrap(), x),
        29 => scene.set_cycle_mode(id, random.choice(CycleMode::ALL).unwrap()),
        30 => _ = scene.duplicate(&[id, pick(random), pick(random)], Vec2::ONE, |_| None),
        31 => scene.set_detail(id, random.choice([Detail::Parameters, Detail::Light, Detail::Collapsed]).unwrap()),
        32 => _ = if on { scene.undo() } else { scene.redo() },
        33 => scene.set_form(id, random.choice(forms::all().collect::<Vec<_>>()).unwrap()),
        34 | 35 => {
            let tables = ids.iter().filter_map(|&id| Some((id, scene.node(id)?.kind.settings())));
            let all = tables.flat_map(|(id, tables)| tables.into_iter().flat_map(|t| t.table()).map(move |s| (id, s)));
            if let Some((id, setting)) = random.choice(all.collect::<Vec<_>>()) {
                _ = scene.set_setting(id, setting.key, if on { SettingValue::Number(x) } else { other_value(setting) });
            }
        }
        _ => {
            for (id, mut value) in
                ids.iter().filter_map(|&id| Some((id, scene.outputs(id).first()?.clone()))).collect::<Vec<_>>()
            {
                value.numbers_mut().fill_with(|| number(random));
                scene.set_constant(id, value);
            }
        }
    }
    scene.commit();
}

/// As text, in which NaN equals itself.
fn values(scene: &Document) -> Vec<String> {
    let mut values: Vec<_> = scene.nodes().map(|(id, _)| format!("{id} {:?}", scene.outputs(id))).collect();
    values.sort();
    values
}

#[test]
fn values_kept_up_edit_by_edit_equal_those_of_the_reopened_file() {
    for seed in 0..30 {
        let (mut scene, mut random) = (Document::new_scene(), Rng::with_seed(seed));
        for _ in 0..5 {
            (0..80).for_each(|_| edit(&mut scene, &mut random));
            let copy = reopened(&scene);
            values(&scene).iter().zip(values(&copy)).for_each(|(a, b)| assert_eq!(*a, b, "seed {seed}"));
            let (first, second) = (to_text(&scene), to_text(&copy));
            assert_eq!(first.lines().zip(second.lines()).find(|(a, b)| a != b), None, "seed {seed}");
            assert_i3t_2_1_opens(&saved_json(&scene));
        }
    }
}

#[test]
fn undoing_everything_gives_the_first_file_and_redoing_the_last() {
    for seed in 100..130 {
        let (mut scene, mut random) = (Document::new_scene(), Rng::with_seed(seed));
        let first = to_text(&scene);
        (0..400).for_each(|_| edit(&mut scene, &mut random));
        while scene.redo() {}
        scene.select([]);
        let last = (to_text(&scene), values(&scene));
        while scene.undo() {}
        assert_eq!((to_text(&scene), scene.is_modified()), (first, false), "seed {seed}");
        while scene.redo() {}
        assert!((to_text(&scene), values(&scene)) == last, "seed {seed}");
    }
}
