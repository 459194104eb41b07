//! `i3t doctor`, and a driver that fails.

use std::process::Command;
use std::sync::Arc;

use glam::Vec3;
use i3t::viewport::models::{Library, LibraryOptions};
use i3t::viewport::{DrawList, Picture, RenderSettings, Renderer, doctor};

use crate::common;
use crate::stage::*;

/// The status and the report.
fn run_doctor(adjust: impl FnOnce(&mut Command) -> &mut Command) -> (Option<i32>, String) {
    let output = adjust(Command::new(env!("CARGO_BIN_EXE_i3t")).arg("doctor")).output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn a_sound_driver_passes_every_trial() {
    let (status, report) = run_doctor(|command| command);
    assert_eq!((status, report.matches(" ok\n").count()), (Some(0), 14), "{report}");
    assert!(report.contains(" ms for 25 ducks") && report.contains("faults.log"), "{report}");
}

#[cfg(target_os = "linux")]
#[test]
fn a_driver_that_refuses_our_shaders_or_opengl_is_reported_and_logged() {
    let home = tempfile::tempdir().unwrap();
    let (status, report) = run_doctor(|command| {
        command
            .env("XDG_CONFIG_HOME", home.path())
            .env("MESA_GLSL_VERSION_OVERRIDE", "130")
            .env("MESA_GL_VERSION_OVERRIDE", "3.3")
    });
    assert_eq!(status, Some(1), "{report}");
    assert!(report.contains("FAILED: the colour at") && report.contains("please attach it"), "{report}");
    assert!(std::fs::read_to_string(home.path().join("i3t/faults.log")).unwrap().contains("refused a shader"));

    let (status, report) = run_doctor(|command| command.env("MESA_GL_VERSION_OVERRIDE", "2.1"));
    assert_eq!(status, Some(1));
    assert!(report.contains("FAILED: i3t needs OpenGL 3.3"), "{report}");
}

#[test]
fn a_picture_without_smooth_edges_is_noticed() {
    common::with_context(|context| {
        let report = doctor::examine(&context.gl.claiming_samples(1));
        let failed: Vec<_> = report.text.lines().filter(|line| line.contains("FAILED")).collect();
        assert!(!report.is_healthy && failed.len() == 1 && failed[0].starts_with("MSAA"), "{}", report.text);
    });
}

/// The software renderer has four samples. A graphics card may well have eight, and then has nothing to refuse.
#[test]
fn targets_that_the_driver_refuses_give_way_to_fewer_samples_with_one_warning() {
    common::with_context(|context| {
        let has_eight =
            doctor::examine(&context.gl).text.lines().any(|line| line.starts_with("Limits") && !line.ends_with(" 4×"));
        let gl = context.gl.claiming_samples(8);
        let mut renderer = Renderer::new(&gl, Library::new(&gl, LibraryOptions::default()));
        let mut picture = Picture::new(&gl);
        let settings = RenderSettings { msaa_samples: 8, ..RenderSettings::default() };
        for scale in [1.0, 2.0] {
            let list = DrawList { models: vec![placed("Sphere", 1, Vec3::ZERO, scale)], ..DrawList::default() };
            renderer.draw(&mut picture, &Arc::new(list), &view_from(5.0 * Vec3::Z), &settings);
            assert!(rgb(&picture.read(), SIZE / 2, SIZE / 2 - 4).min_element() > 150);
        }
        assert_eq!(renderer.take_warnings().len(), usize::from(!has_eight));
        // The driver has complained of the refused textures, as it should.
        context.take_debug_messages();
    });
}
