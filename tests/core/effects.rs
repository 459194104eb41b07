//! The Mirror's output, and where an Emitter leaves its particles.

use glam::{Mat4, Vec3};
use i3t::core::document::Document;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::cycle::{CycleCommand, CycleField};
use i3t::core::node::properties::SettingValue;
use i3t::core::node::transform::TransformKind;
use i3t::core::node::{NodeId, forms, sequence_pins};

use crate::strict_reader::assert_i3t_2_1_opens;
use crate::support::*;

fn form(scene: &mut Document, keyword: &str) -> NodeId {
    scene.add(NodeType::Form(forms::by_keyword(keyword).unwrap()))
}

/// Runs from 0 to 100.
fn running_cycle(scene: &mut Document, per_second: f32) -> NodeId {
    let cycle = scene.add(NodeType::Cycle);
    for (field, number) in [(CycleField::To, 100.0), (CycleField::Step, per_second), (CycleField::StepDuration, 1.0)] {
        scene.set_cycle_field(cycle, field, number);
    }
    scene.command_cycle(cycle, CycleCommand::Play);
    cycle
}

/// An emitter that shoots straight up, at x = 3 under a parent.
struct Fountain {
    scene: Document,
    emitter: NodeId,
    clock: NodeId,
    parent: NodeId,
    offset: NodeId,
}

impl Fountain {
    fn new() -> Self {
        let mut scene = Document::default();
        let (emitter, clock) = (form(&mut scene, "Emitter"), running_cycle(&mut scene, 1.0));
        let (parent, arm) = (scene.add(NodeType::Sequence), scene.add(NodeType::Sequence));
        let offset = scene.add_to(arm, TransformKind::Translation);
        scene.set_parameter(offset, "translation", &[3.0, 0.0, 0.0]);
        for (key, number) in [("spread", 0.0), ("rate", 10.0)] {
            scene.set_setting(emitter, key, SettingValue::Number(number)).unwrap();
        }
        scene.wire(parent, 0, arm, 0);
        scene.wire(arm, 0, emitter, 0);
        scene.wire(clock, 0, emitter, 1);
        Self { scene, emitter, clock, parent, offset }
    }

    fn turn_with(&mut self, angle: NodeId) {
        let rotation = self.scene.operator("MakeEulerY");
        self.scene.wire(angle, 0, rotation, 0);
        self.scene.wire(rotation, 0, self.parent, sequence_pins::MATRIX_IN);
    }

    fn run(&mut self, seconds: f32, frames: u32) {
        (0..frames).for_each(|_| self.scene.advance_time(seconds / frames as f32));
    }

    /// Oldest first.
    fn positions(&self) -> Vec<Vec3> {
        self.scene.particles(self.emitter).iter().map(|particle| particle.position).collect()
    }
}

#[test]
fn a_turning_emitter_leaves_a_circle_at_any_frame_rate_whichever_cycle_turns_it() {
    for wiring in ["one cycle", "two cycles", "doubled time"] {
        for frames in [1, 7, 300] {
            let mut fountain = Fountain::new();
            let angle = if wiring == "two cycles" { running_cycle(&mut fountain.scene, 0.5) } else { fountain.clock };
            fountain.turn_with(angle);
            if wiring == "doubled time" {
                let sum = fountain.scene.operator("FloatAddFloat");
                (0..2).for_each(|input| fountain.scene.wire(fountain.clock, 0, sum, input));
                fountain.scene.wire(sum, 0, fountain.emitter, 1);
            }
            fountain.run(if wiring == "doubled time" { 2.025 } else { 4.05 }, frames);
            let turned = Mat4::from_rotation_y(fountain.scene.float(angle, 0)) * translation(3.0, 0.0, 0.0);
            assert_matrix(fountain.scene.model_matrix(fountain.emitter), turned);

            let radians_each = if wiring == "one cycle" { 0.1 } else { 0.05 };
            let running = fountain.positions();
            fountain.scene = reopened(&fountain.scene);
            for positions in [running, fountain.positions()] {
                assert_eq!(positions.len(), 30);
                for (index, position) in (11..).zip(positions) {
                    let born = Mat4::from_rotation_y(index as f32 * radians_each).transform_point3(3.0 * Vec3::X);
                    assert!(position.with_y(0.0).abs_diff_eq(born, 2e-3), "{wiring} in {frames} frames: {position}");
                }
            }
        }
    }
}

#[test]
fn a_move_by_hand_leaves_particles_behind_until_the_resting_scene_is_edited() {
    let mut fountain = Fountain::new();
    fountain.run(2.0, 4);
    fountain.scene.set_parameter(fountain.offset, "translation", &[8.0, 0.0, 0.0]);
    assert!(fountain.positions().iter().all(|position| position.x == 3.0));
    fountain.run(1.0, 2);
    fountain.scene.command_cycle(fountain.clock, CycleCommand::Pause);
    let along: Vec<f32> = fountain.positions().iter().map(|position| position.x).collect();
    assert_close(&along[18..26], &[3.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 8.0]);
    assert!(!fountain.scene.has_running_cycle());

    fountain.scene.set_parameter(fountain.offset, "translation", &[-1.0, 0.0, 0.0]);
    assert!(fountain.positions().iter().all(|position| position.x == -1.0));
}

#[test]
fn local_particles_know_nothing_of_the_matrix() {
    let mut fountain = Fountain::new();
    fountain.turn_with(fountain.clock);
    fountain.scene.set_setting(fountain.emitter, "space", SettingValue::Text("local".into())).unwrap();
    fountain.run(1.05, 3);
    assert_eq!(fountain.positions().iter().map(|position| position.x).collect::<Vec<_>>(), [0.0; 11]);
}

#[test]
fn a_mirror_gives_its_reflection_and_loses_the_wire_with_its_form() {
    let mut scene = Document::default();
    let (mirror, place, twin) =
        (form(&mut scene, "Mirror"), scene.add(NodeType::Sequence), scene.add(NodeType::Sequence));
    for (kind, name) in [(TransformKind::Translation, "translation"), (TransformKind::Scale, "scale")] {
        let transform = scene.add_to(place, kind);
        scene.set_parameter(transform, name, &[2.0; 3]);
    }
    scene.wire(place, 0, mirror, 0);
    scene.wire(mirror, 0, twin, sequence_pins::MATRIX_IN);
    assert_i3t_2_1_opens(&saved_json(&scene));
    let expected = translation(4.0, 0.0, 0.0) * Mat4::from_scale(Vec3::new(-1.0, 1.0, 1.0));
    assert_matrix(reopened(&scene).matrix(twin, 0), expected);

    scene.commit();
    scene.set_mesh(mirror, "Duck");
    scene.commit();
    assert_eq!((scene.wires().len(), scene.matrix(twin, 0)), (1, Mat4::IDENTITY));
    scene.undo();
    assert_matrix(scene.matrix(twin, 0), expected);
}
