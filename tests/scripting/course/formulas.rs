//! The matrices that the lessons typeset are those of the nodes.

use super::project_path;
use crate::rig::Rig;

#[test]
fn each_derived_matrix_equals_its_node_on_a_thousand_inputs() {
    let lessons = [
        ("LookAt", "look-at/look-at"),
        ("Ortho", "ortho/ortho"),
        ("Frustum", "perspective/perspective"),
        ("Viewport", "09-clipping-and-viewport/clipping-and-viewport"),
    ];
    let mut rig = Rig::default();
    rig.run(include_str!("formulas.lua"));
    for (keyword, lesson) in lessons {
        // In portions, since a script's time is limited.
        for (seed, language) in (1..=10).zip(["en", "cs"].into_iter().cycle()) {
            let text = std::fs::read_to_string(project_path(&format!("Data/lessons/{lesson}.{language}.tut"))).unwrap();
            rig.run(&format!("compare_formula('{keyword}', [==[{text}]==], {seed}, 100)"));
        }
    }
}
