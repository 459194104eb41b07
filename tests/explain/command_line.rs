//! `eval --track` and `export`, as typed.

use std::path::Path;
use std::process::Command;

use i3t::core::file;
use i3t::core::node::transform::TransformKind;

use crate::support::*;

/// The status, and stdout followed by stderr.
pub fn i3t(folder: &Path, line: &str) -> (i32, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_i3t")).current_dir(folder).args(line.split(' ')).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

fn saved_studio() -> (Studio, tempfile::TempDir) {
    let (studio, folder) = (Studio::new(TransformKind::Perspective, &[]), tempfile::tempdir().unwrap());
    file::save(&studio.document, &folder.path().join("a.scene")).unwrap();
    (studio, folder)
}

#[test]
fn eval_prints_the_tracked_copies() {
    let (Studio { sequence, model, .. }, folder) = saved_studio();
    let x = |options: &str| {
        let (_, printed) = i3t(folder.path(), &format!("eval a.scene --track {sequence} {options}"));
        serde_json::from_str::<serde_json::Value>(&printed).unwrap()["tracked"][model.to_string()][3][0]
            .as_f64()
            .unwrap()
    };
    assert!((x("--at 0.1") - 0.25).abs() < 1e-5);
    assert!((x("--at 0.9 --from-left") - 0.25).abs() < 1e-5);
    assert!(!i3t(folder.path(), "eval a.scene").1.contains("tracked"));

    for usage in ["--at 0.5", "--track 1", "--from-left", "--track 1 --at 1.5", "--track 1 --at nan"] {
        assert_eq!(i3t(folder.path(), &format!("eval a.scene {usage}")).0, 2, "{usage}");
    }
    for id in [model.0, 999] {
        let (status, printed) = i3t(folder.path(), &format!("eval a.scene --track {id} --at 0"));
        assert!(status == 1 && printed.contains(&format!("node {id} of a.scene")), "{printed}");
    }
}

#[test]
fn export_goes_by_the_extension() {
    let (_, folder) = saved_studio();
    for (name, text) in
        [("a.cpp", "glm::perspective(glm::radians(70.0f)"), ("a.GLSL", "#version 330"), ("a.vert", "#version 330")]
    {
        assert_eq!(i3t(folder.path(), &format!("export a.scene {name}")), (0, String::new()));
        assert!(std::fs::read_to_string(folder.path().join(name)).unwrap().contains(text));
    }
    let (status, printed) = i3t(folder.path(), "export a.scene a.txt");
    assert!(status == 2 && printed.contains(".cpp, .glsl"), "{printed}");
    assert_eq!(i3t(folder.path(), "export a.scene missing/a.cpp").0, 1);
}
