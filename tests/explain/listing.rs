//! The code that the Inspector shows.

use glam::Vec3;
use i3t::core::document::Document;
use i3t::core::explain::code::{self, Language};
use i3t::core::node::transform::TransformKind::*;

use crate::support::*;

#[test]
fn a_chain_reads_as_in_the_course() {
    let mut document = Document::default();
    let root = sequence(&mut document, None);
    let moved = transform(&mut document, root, Translation, &[1.0, 0.5, -2.0]);
    let muted = transform(&mut document, root, Scale, &[2.0; 3]);
    document.set_muted(muted, true);
    let child = sequence(&mut document, Some(root));
    let turned = transform(&mut document, child, EulerY, &[30.0_f32.to_radians()]);
    document.rename(turned, "otočení");

    let listing = code::chain(&document, turned, Language::Cpp);
    let expected = "\
glm::mat4 m = glm::mat4(1.0f);
m = glm::translate(m, glm::vec3(1.0f, 0.5f, -2.0f));
// m = glm::scale(m, glm::vec3(2.0f, 2.0f, 2.0f));  // muted
m = glm::rotate(m, glm::radians(30.0f), glm::vec3(0.0f, 1.0f, 0.0f));  // otoceni
";
    assert_eq!(listing.text(), expected);
    assert_eq!(listing.lines.iter().map(|line| line.node).collect::<Vec<_>>(), [root, moved, muted, turned]);

    let glsl = code::chain(&document, turned, Language::Glsl);
    assert_eq!(glsl.lines[1].text, "m = translate(m, vec3(1.0, 0.5, -2.0));");
    assert!(glsl.helpers.contains("mat4 translate(") && !glsl.helpers.contains("mat4 scale("));
}

#[test]
fn operators_become_expressions_and_labels_names() {
    let mut document = Document::default();
    let [speed, offset] = [2.0_f32, -1.0].map(|number| constant(&mut document, number));
    document.rename(speed.node, "Rychlost auta");
    let sum = operator(&mut document, "FloatAddFloat", &[speed, offset]);
    let axis = constant(&mut document, Vec3::X);
    let product = operator(&mut document, "Vector3MulFloat", &[sum, axis]);
    let listing = code::chain(&document, product.node, Language::Glsl);
    assert_eq!(listing.text(), "float rychlostAuta = 2.0;\nvec3 v = (rychlostAuta + (-1.0)) * vec3(1.0, 0.0, 0.0);\n");
    assert_eq!(listing.lines[1].inlined, [offset.node, sum.node, axis.node]);
}

#[test]
fn a_long_ladder_takes_a_line_for_each_rung() {
    let mut document = Document::default();
    let first = constant(&mut document, 0.0_f32);
    let last = (0..5000).fold(first, |rung, _| operator(&mut document, "FloatAddFloat", &[rung, rung]));
    let lines = code::chain(&document, last.node, Language::Cpp).lines;
    assert_eq!((lines.len(), lines[5000].text.as_str()), (5001, "float s5001 = s5000 + s5000;"));
}

#[test]
fn a_program_computes_the_matrices_of_a_blend_and_prints_only_its_model_matrix() {
    let mut document = Document::default();
    let script = "local limb, arm = Form.new('Blend'), Sequence.new()
        arm:set_label('forearm'); arm:push(Transform.new('EulerZ')); assert(I3T.plug(arm, 2, limb, 2))";
    i3t::core::lua::Scripting::default().run_script(&mut document, script, "test").unwrap();
    let program = code::program(&document, Language::Cpp);
    assert!(program.contains("forearm = glm::rotate(forearm") && program.contains("// forearm is the input B"));
    assert_eq!(program.matches("    print(").count(), 1, "{program}");
}
