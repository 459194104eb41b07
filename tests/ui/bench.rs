//! `i3t bench` reports every measure. How large they are is for `scripts/benchmark` to judge.

use std::process::Command;

use glam::Vec2;
use i3t::core::document::Document;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::transform::TransformKind;

#[test]
fn bench_reports_each_measure_and_refuses_what_it_cannot_time() {
    let folder = tempfile::tempdir().unwrap();
    let mut document = Document::new_scene();
    let id = document.add_node(&NodeType::Transform(TransformKind::Free), Vec2::ZERO).to_string();
    i3t::core::file::save(&document, &folder.path().join("a.scene")).unwrap();
    let bench = |scene: &str, edit: &str| {
        let arguments = ["bench", scene, "--size", "400x300", "--frames", "2", "--edit", edit];
        Command::new(env!("CARGO_BIN_EXE_i3t")).current_dir(folder.path()).args(arguments).output().unwrap()
    };
    let report: serde_json::Value = serde_json::from_slice(&bench("a.scene", &id).stdout).unwrap();
    for key in ["first_frame_ms", "load_ms", "frame_ms", "moving_frame_ms", "workspace_frame_ms", "edit_ms", "undo_ms"]
    {
        assert!(report[key].as_f64().unwrap() > 0.0, "{key}");
    }
    assert_eq!(report["peak_rss_mb"].is_number(), cfg!(any(target_os = "linux", windows)));

    for (scene, cause) in
        [("a.scene", "a.scene: node 1 is not a transform"), ("gone.scene", "gone.scene: no such file")]
    {
        let output = bench(scene, "1");
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&output.stderr).contains(cause));
    }
}
