//! The live link's file, and the document that mirrors it.

use glam::{Mat4, Quat, Vec3};
use i3t::core::diagnosis::{Cause, Diagnosis};
use i3t::core::document::Document;
use i3t::core::live_link::{HEADER, Mirror, Moment};
use i3t::core::math::{CoordinateSystem, build};
use i3t::core::node::NodeId;

use crate::support::*;

fn written(objects: &[(&str, Mat4)], fovy: f32) -> String {
    let line =
        |label: &str, matrix: Mat4| format!("{label} {}\n", matrix.to_cols_array().map(|x| x.to_string()).join(" "));
    let mut text = "i3t-link 1\n".to_owned();
    for &(name, matrix) in objects {
        text += &format!("object {name}\n{}{}", line("model", matrix), line("view", translation(0.0, 0.0, -9.0)));
        text += &line("projection", build::perspective([fovy, 1.5, 0.1, 100.0], CoordinateSystem::OpenGl));
    }
    text + "end\n"
}

fn moment(objects: &[(&str, Mat4)], fovy: f32) -> Moment {
    Moment::parse(written(objects, fovy).as_bytes()).unwrap()
}

fn model_named(scene: &Document, name: &str) -> NodeId {
    scene.nodes().find(|(_, node)| node.model().is_some() && node.title() == name).unwrap().0
}

#[test]
fn a_half_written_or_damaged_file_does_no_harm() {
    let text = written(&[("boat", translation(1.0, 2.0, 3.0)), ("boat", Mat4::NAN)], 1.0).into_bytes();
    assert_eq!(Moment::parse(&text).unwrap().objects[1].name, "boat (2)");
    for length in 0..text.len() - 1 {
        assert!(Moment::parse(&text[..length]).is_none(), "cut at {length}");
    }
    let mut random = fastrand::Rng::with_seed(17);
    let (mut scene, mut mirror) = (Document::default(), Mirror::default());
    for _ in 0..500 {
        let mut damaged = text.clone();
        damaged[random.usize(..text.len())] = b"0-.e9 \n\xff"[random.usize(..8)];
        if let Some(moment) = Moment::parse(&damaged) {
            mirror.show(&mut scene, &moment);
            assert!(Diagnosis::of(&scene).findings.iter().any(|finding| finding.cause == Cause::NotANumber));
        }
    }
}

#[test]
fn the_mirror_gives_every_matrix_back_in_the_same_nodes_and_outside_the_history() {
    let mut random = fastrand::Rng::with_seed(3);
    let (mut scene, mut mirror) = (Document::default(), Mirror::default());
    mirror.show(&mut scene, &moment(&[("boat", Mat4::IDENTITY), ("buoy", Mat4::IDENTITY)], 1.0));
    let (boat, buoy) = (model_named(&scene, "boat"), model_named(&scene, "buoy"));
    for step in 0..200 {
        let mut vector = || Vec3::new(random.f32(), random.f32(), random.f32()) * 6.0 - 3.0;
        let mut matrix = Mat4::from_scale_rotation_translation(vector(), Quat::from_scaled_axis(vector()), vector());
        if step % 4 == 0 {
            matrix *= Mat4::from_rotation_x(0.5);
        }
        mirror.show(&mut scene, &moment(&[("boat", matrix)], 1.0));
        assert!(scene.model_matrix(boat).abs_diff_eq(matrix, 1e-4));
    }
    assert!(!scene.node(buoy).unwrap().model().unwrap().visible);
    assert!(!scene.is_modified() && scene.undo_label().is_none());

    scene.delete_nodes(&scene.top_level_nodes().map(|(id, _)| id).collect::<Vec<_>>());
    mirror.show(&mut scene, &moment(&[("buoy", translation(1.0, 0.0, 0.0))], 1.0));
    assert_matrix(scene.model_matrix(model_named(&scene, "buoy")), translation(1.0, 0.0, 0.0));
    assert!(scene.is_modified() && scene.top_level_nodes().count() == 4);
}

#[test]
fn degrees_are_recognised_in_a_projection_that_is_only_numbers() {
    for degrees in (20..=120_u8).map(f32::from) {
        let first_cause = |fovy| {
            let scene = moment(&[("boat", Mat4::IDENTITY)], fovy).to_document();
            Diagnosis::of(&scene).findings.first().map(|finding| finding.cause)
        };
        assert_eq!(first_cause(degrees.to_radians()), None, "{degrees}");
        assert_eq!(first_cause(degrees), Some(Cause::DegreesAsRadians), "{degrees}");
    }
}

#[test]
fn the_header_is_written_out_but_never_over_other_code() {
    let folder = Folder::new();
    assert_eq!(folder.run(&["header"]).stdout, HEADER);
    for _ in 0..2 {
        assert_eq!(folder.run(&["header", "."]).status, Some(0));
    }
    assert_eq!(folder.read("i3t_link.h"), HEADER);
    folder.write("main.cpp", "int main() {}");
    assert_eq!(
        (folder.run(&["header", "main.cpp"]).status, folder.read("main.cpp").as_str()),
        (Some(1), "int main() {}")
    );
}
