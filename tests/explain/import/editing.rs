//! The scene follows its edited code.

use glam::{Mat4, Vec3};
use i3t::core::code_import::editing::CodeEdit;
use i3t::core::document::Document;
use i3t::core::file;
use i3t::core::node::NodeId;

use super::{import, titled};
use crate::compiled::scenes;
use crate::support::*;

fn start(source: &str) -> (Document, NodeId, CodeEdit) {
    let document = import(source).document;
    let model = titled(&document, "Model", "m");
    let edit = CodeEdit::begin(&document, model).unwrap();
    (document, model, edit)
}

#[test]
fn transforms_are_changed_swapped_muted_added_and_removed_in_place() {
    let (mut document, model, mut edit) =
        start("auto m = glm::translate(glm::vec3(3, 0, 0)) * glm::scale(glm::vec3(2));");
    let text = edit.text.clone();
    let [head, moved, scaled] = text.lines().collect::<Vec<_>>()[..] else { panic!("{text}") };
    let scale = titled(&document, "Scale", "scale");
    let turn = "m *= glm::rotate(glm::radians(180.0f), glm::vec3(0, 0, 1)); // about turn";
    let trials = [
        (text.replace("3.0f", "-1.5"), -1.5, 2.0),
        ([head, scaled, moved].join("\n"), 6.0, 2.0),
        (format!("{head}\n// {scaled}\n// just words\n{moved}"), 3.0, 1.0),
        ([head, turn, scaled, moved].join("\n"), -6.0, -2.0),
        ([head, scaled].join("\n"), 0.0, 2.0),
    ];
    for (edited, x, stretch) in trials {
        edit.apply(&mut document, &edited).unwrap();
        let matrix = document.model_matrix(model);
        assert_near(Vec3::new(matrix.w_axis.x, matrix.x_axis.x, 0.0), Vec3::new(x, stretch, 0.0));
        assert_eq!(document.node(scale).unwrap().kind.keyword(), "Scale");
    }
}

#[test]
fn constants_change_and_wires_do_not() {
    let (mut document, model, mut edit) = start("auto m = glm::translate(glm::vec3(t * 1.0f, 1, 0));");
    let text = edit.text.replace("t = 0.0f", "t = -4");
    edit.apply(&mut document, &text).unwrap();
    let expected = Mat4::from_translation(Vec3::new(-4.0, 1.0, 0.0));
    assert_eq!(document.model_matrix(model), expected);
    for broken in
        [text.replace("t *", "t +"), text.replace("mat4(1.0f)", "mat4(2.0f)"), text.replace(';', ""), String::new()]
    {
        assert!(broken != text && edit.apply(&mut document, &broken).is_err(), "{broken}");
        assert_eq!(document.model_matrix(model), expected);
    }
}

#[test]
fn unchanged_code_changes_no_example() {
    for (name, mut document) in scenes().into_iter().filter(|(name, _)| name.ends_with(".scene")) {
        let before = file::to_text(&document);
        let ends = document.nodes().filter(|(_, node)| node.model().is_some() || node.camera().is_some());
        for id in ends.map(|(id, _)| id).take(4).collect::<Vec<_>>() {
            let Some(mut edit) = CodeEdit::begin(&document, id) else { continue };
            let text = edit.text.clone();
            assert_eq!(edit.apply(&mut document, &text), Ok(()), "{name}\n{text}");
        }
        assert!(file::to_text(&document) == before, "{name}");
    }
}
