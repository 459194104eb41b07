//! The shape of the graph, its labels, and what is listed.

use std::path::Path;

use glam::{Mat4, Vec3};
use i3t::core::code_import::{self, Text};
use i3t::core::document::Document;
use i3t::core::file;
use i3t::core::node::{CodeCause, NodeId};

use super::{PROJECT, import, listed, models, titled};
use crate::support::*;

fn kinds_in(document: &Document, sequence: NodeId) -> Vec<&str> {
    let children = document.node(sequence).unwrap().children();
    children.iter().map(|&id| document.node(id).unwrap().kind.keyword()).collect()
}

fn count(document: &Document, keyword: &str) -> usize {
    document.nodes().filter(|(_, node)| node.kind.keyword() == keyword).count()
}

#[test]
fn a_whole_file_gives_frames_a_camera_and_a_hierarchy() {
    let imported = import(PROJECT);
    let document = &imported.document;
    for function in ["drawMill()", "drawSheep()", "main()"] {
        titled(document, "Frame", function);
    }
    assert_eq!(["Camera", "Screen", "Model", "Free"].map(|keyword| count(document, keyword)), [1, 1, 5, 0]);
    let signal = document.camera_signal(titled(document, "Camera", "camera")).unwrap();
    assert_near(signal.view.inverse().w_axis.truncate(), Vec3::new(2.0, 3.0, 9.0));
    assert!((signal.projection.y_axis.y - 1.0 / 20.0_f32.to_radians().tan()).abs() < 1e-5);
    assert_near(models(document)[1].w_axis.truncate(), Vec3::new(0.0, 4.5, 0.0));
    let sails = document.nodes().filter(|(id, _)| kinds_in(document, *id) == ["EulerZ", "Translation"]);
    let parents: Vec<_> = sails.map(|(_, node)| node.source(0).unwrap()).collect();
    assert_eq!(parents, [parents[0]; 4], "the sails hang on one hub");
    for expected in
        ["Line 46: The code gives no value for “sheep->position”", "Line 54: It is not known", "swapBuffers"]
    {
        assert!(listed(&imported).contains(expected), "{}", listed(&imported));
    }
}

#[test]
fn factors_keep_their_names_and_lines_through_a_save() {
    let source =
        "auto T = glm::translate(glm::vec3(1, 2, 3));\nauto S = glm::scale(\n  glm::vec3(2));\nauto crate = T * S;";
    let document = file::parse(&file::to_text(&import(source).document), Path::new(".")).unwrap().document;
    assert_eq!(kinds_in(&document, titled(&document, "Sequence", "crate")), ["Translation", "Scale"]);
    assert_eq!((count(&document, "Sequence"), count(&document, "Model")), (1, 1));
    let origin = document.node(titled(&document, "Scale", "S")).unwrap().code.clone().unwrap();
    assert_eq!((origin.line, origin.text.as_str()), (2, "auto S = glm::scale( glm::vec3(2));"));
}

#[test]
fn an_undefined_name_is_one_constant_that_the_scene_follows() {
    let source = "m = glm::translate(glm::mat4(1), ships[i].at * 2.0f) * glm::rotate(glm::radians(yaw), axis);\n\
                  m = glm::scale(m, glm::vec3(yaw / 10 + 1, 1, ships[i].at.y + 1));";
    let mut document = import(source).document;
    assert_eq!(models(&document), [Mat4::IDENTITY], "the defaults are harmless");
    let at = Vec3::new(1.0, 2.0, 3.0);
    document.set_constant(titled(&document, "FloatToFloat", "yaw"), 30.0_f32.into());
    document.set_constant(titled(&document, "Vector3ToVector3", "ships[i].at"), at.into());
    let expected = Mat4::from_translation(2.0 * at)
        * Mat4::from_rotation_y(30.0_f32.to_radians())
        * Mat4::from_scale(Vec3::new(4.0, 1.0, 3.0));
    assert_close(models(&document)[0], expected);

    let values = [("yaw", vec![30.0]), ("ships[i].at", at.to_array().into()), ("typo", vec![1.0])];
    let given = code_import::import(source, &values.map(|(name, numbers)| (name.to_owned(), numbers))).unwrap();
    assert_close(models(&given.document)[0], expected);
    assert!(listed(&given).contains("“typo” is no undefined name") && !listed(&given).contains("yaw"));
}

#[test]
fn a_camera_of_undefined_names_sees_the_origin() {
    for view in [
        "glm::lookAt(a, b, c)",
        "glm::lookAt(a, a + b, c)",
        "player.getViewMatrix()",
        "glm::lookAt(camPos, target, up)",
    ] {
        for lens in ["glm::radians(zoom), w / h, n, f", "a1, a2, a3, a4"] {
            let document = import(&format!("view = {view}; projection = glm::perspective({lens});")).document;
            let signal = document.camera_signal(titled(&document, "Camera", "camera")).unwrap();
            let corner = (signal.projection * signal.view).project_point3(Vec3::ONE);
            assert!(corner.abs().max_element() < 1.0, "{view}, {lens}: {corner}");
        }
    }
}

#[test]
fn what_is_left_out_is_listed_by_line() {
    let source = "glm::mat4 m;\nif (night) m = glm::scale(m, glm::vec3(2));\nelse m = glm::scale(m, glm::vec3(3));\n\
                  glTranslatef(1, 2, 3);\nm = glm::rotate(m, atan2(dy, dx), glm::vec3(0, 1, 0));\nint $ = @;\n\
                  for (int i = 0; i < 5000; ++i) m = glm::scale(m, glm::vec3(1));";
    let list = listed(&import(source));
    let expected = [
        "Line 2: The condition (night) is taken as true",
        "Line 2: “m” has no value yet",
        "Line 3: “m = glm::scale(m, glm::vec3(3));” is not reached",
        "Line 4: “glTranslatef(1, 2, 3)” was not understood",
        "Line 5: No node computes “atan2(dy, dx)”",
        "Line 6: ",
        "Line 7: This loop was stopped after 100 passes",
    ];
    for line in expected {
        assert!(list.contains(line), "{line}\n{list}");
    }
}

#[test]
fn the_mistakes_that_only_code_shows_are_kept_with_their_mends() {
    let source = "#define W 5\nfloat half = W / 2;\nglm::mat4 m = glm::translate(glm::vec3(half, 0, 0));\n\
                  glm::rotate(m, 1.0f, glm::vec3(0, 0, 1));\n\n\n\nm = glm::translate(m, glm::vec3(7 % 4, 7 / 4, 8 / 2));";
    let document = import(source).document;
    assert_near(models(&document)[0].w_axis.truncate(), Vec3::new(5.0, 1.0, 4.0));
    let mistakes: Vec<_> = document.nodes().filter_map(|(_, node)| node.code.as_ref()?.mistake.as_ref()).collect();
    let [division, unused] = mistakes[..] else { panic!("{mistakes:?}") };
    assert_eq!((division.cause, division.line), (CodeCause::IntegerDivision, 2));
    assert_eq!(division.corrected.as_deref(), Some("float half = W / (float)2;"));
    assert_eq!(division.mended_numbers, [Some(2.5), None, None]);
    assert_eq!(unused.corrected.as_deref(), Some("m = glm::rotate(m, 1.0f, glm::vec3(0, 0, 1));"));
}

#[test]
fn a_text_is_nodes_numbers_or_code() {
    assert!(matches!(Text::of(&file::to_text(&Document::new_scene())), Text::Nodes(_)));
    for numbers in ["1 2 3", "M = [1 0; 0 1];", "glm::vec3(1, 2, 3)"] {
        assert!(matches!(Text::of(numbers), Text::Numbers(_)), "{numbers}");
    }
    for code in ["glm::scale(glm::vec3(1, 2, 3))", "mat4 m(1,0,0,0, 0,1,0,0, 0,0,1,0, 1,2,3,1);", "hello"] {
        assert!(matches!(Text::of(code), Text::Code), "{code}");
    }
}

#[test]
fn the_command_sets_values_and_never_writes_over_code() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.cpp"), "m = glm::translate(glm::mat4(1), car->place + lift);").unwrap();
    let run = |line| crate::command_line::i3t(folder.path(), line);
    let (status, printed) = run("import a.cpp a.scene --set car->place=1,-2,pi");
    assert!(status == 0 && printed.contains("a.cpp: Line 1: The code gives no value for “lift”"), "{printed}");
    let document = file::open(&folder.path().join("a.scene")).unwrap().document;
    assert_near(models(&document)[0].w_axis.truncate(), Vec3::new(1.0, -2.0, std::f32::consts::PI));
    let refused =
        ["import a.cpp a.cpp", "import a.scene a.cpp", "import b.cpp b.scene", "import a.cpp b.scene --set x=y"];
    assert_eq!(refused.map(|line| run(line).0), [1, 1, 1, 2]);
}
