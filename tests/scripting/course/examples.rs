//! The scenes in `scenes/`.

use i3t::core::file;

use super::project_path;
use crate::rig::Rig;
use crate::support::*;

#[test]
fn every_example_loads_evaluates_and_comes_back_as_saved() {
    let files = project_path("scenes").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let scenes: Vec<_> = files.filter(|path| path.extension().is_some_and(|extension| extension == "scene")).collect();
    assert!(scenes.len() >= 19);
    for path in scenes {
        let (name, loaded) = (path.display(), file::open(&path).unwrap());
        assert_eq!(warnings(&loaded), "", "{name}");
        assert_eq!(saved_json(&reopened(&loaded.document)), saved_json(&loaded.document), "{name}");
        image::open(path.with_extension("png")).unwrap_or_else(|error| panic!("{name}: {error}"));

        let mut rig = Rig { scene: loaded.document, ..Rig::default() };
        assert!(rig.scene.nodes().any(|(_, node)| node.note().is_some()), "{name} has no note");
        for _ in 0..10 {
            rig.scene.advance_time(0.7);
            rig.wait(0.7);
            for (id, node) in rig.scene.nodes() {
                assert!(node.model().is_none() || rig.scene.model_matrix(id).is_finite(), "{name}, model {id}");
                assert!(node.transform().is_none_or(|transform| transform.validity().is_ok()), "{name}, matrix {id}");
            }
        }
        assert_eq!(rig.output(), "", "{name}");
    }
}
