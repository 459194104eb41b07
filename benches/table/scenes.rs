//! The generated scenes of the table. Node 1 is the one to edit.

use glam::Vec2;
use i3t::core::document::Document;
use i3t::core::node::NodeId;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::operators;
use i3t::core::node::properties::SettingValue;
use i3t::core::node::transform::TransformKind;

/// Builds the scene of a name such as `chain-1000`.
pub fn generate(name: &str) -> Option<Document> {
    let (family, count) = name.split_once('-').unwrap_or((name, "0"));
    let mut document = match (family, count.parse().ok()?) {
        ("new", _) => return Some(Document::new_scene()),
        ("chain", count) => chain(count),
        ("ladder", count) => ladder(count),
        ("models" | "glass", count) => models(count, family == "glass"),
        ("surfels" | "splats", count) => surfels(count, family == "splats"),
        _ => return None,
    };
    document.work_area.min = Vec2::new(-40.0, -80.0);
    Some(document)
}

fn sequence(document: &mut Document, position: Vec2, items: &[(TransformKind, &str, [f32; 3])]) -> NodeId {
    let items = items.iter().map(|(kind, parameter, numbers)| {
        let item = document.add_node(&NodeType::Transform(*kind), position);
        document.set_parameter(item, parameter, numbers);
        item
    });
    let items: Vec<_> = items.collect();
    let sequence = document.add_node(&NodeType::Sequence, position);
    items.into_iter().for_each(|item| assert!(document.put_in_sequence(item, sequence, usize::MAX)));
    sequence
}

fn translation(offset: [f32; 3]) -> (TransformKind, &'static str, [f32; 3]) {
    (TransformKind::Translation, "translation", offset)
}

fn wire(document: &mut Document, source: NodeId, target: NodeId, input: usize) {
    document.plug(source.pin(0), target.pin(input)).expect("the wire fits");
}

/// Sequences in a row, each with a translation, and a cube at the end.
fn chain(count: u32) -> Document {
    let mut document = Document::default();
    let place = |index: u32| Vec2::new((index % 50) as f32 * 280.0, (index / 50) as f32 * 200.0);
    let step = [translation([1.0 / count as f32, 0.0, 0.0])];
    let mut links: Vec<_> = (0..count).map(|index| sequence(&mut document, place(index), &step)).collect();
    links.push(document.add_node(&NodeType::Model("Cube".to_owned()), Vec2::new(0.0, -200.0)));
    links.windows(2).for_each(|pair| wire(&mut document, pair[0], pair[1], 0));
    document
}

/// A number doubled again and again: both inputs of each sum come from the sum before.
fn ladder(count: u32) -> Document {
    let mut document = Document::default();
    let operator = |keyword| NodeType::Operator(operators::by_keyword(keyword).expect("the operator exists"));
    let mut previous = document.add_node(&operator("FloatToFloat"), Vec2::ZERO);
    document.set_constant(previous, 1.0.into());
    for index in 1..=count {
        let sum = document.add_node(&operator("FloatAddFloat"), Vec2::X * (index as f32 * 300.0));
        (0..2).for_each(|input| wire(&mut document, previous, sum, input));
        previous = sum;
    }
    document
}

/// A square of models, 16 units wide, under one root translation.
fn models(count: u32, is_glass: bool) -> Document {
    let mut document = Document::default();
    let root = sequence(&mut document, Vec2::ZERO, &[translation([0.0; 3])]);
    let side = (count as f32).sqrt().ceil();
    for index in 0..count {
        let cell = Vec2::new(index as f32 % side, (index as f32 / side).floor());
        let (ground, corner) = ((cell / side - 0.5) * 16.0, cell * Vec2::new(620.0, 200.0) + Vec2::X * 300.0);
        let items = [translation([ground.x, 0.0, ground.y]), (TransformKind::Scale, "scale", [6.0 / side; 3])];
        let placed = sequence(&mut document, corner, &items);
        let alias = ["Cube", "Duck", "Teapot", "Sphere"][index as usize % 4];
        let model = document.add_node(&NodeType::Model(alias.to_owned()), corner + Vec2::X * 450.0);
        document.change_model(model, |model| (model.opaque, model.opacity) = (!is_glass, 0.4));
        wire(&mut document, root, placed, 0);
        wire(&mut document, placed, model, 0);
    }
    document
}

/// A ball of surfels that fills the height of the view: hard and opaque, or as splats Gaussian and transparent.
fn surfels(count: u32, are_splats: bool) -> Document {
    let mut document = Document::default();
    let root = sequence(&mut document, Vec2::ZERO, &[translation([0.0; 3])]);
    let model = document.add_node(&NodeType::Model("Sphere".to_owned()), Vec2::X * 300.0);
    document.change_model(model, |model| (model.opaque, model.opacity) = (!are_splats, 0.6));
    for (key, value) in [
        ("drawAs", SettingValue::Text("surfels".into())),
        ("surfelDensity", SettingValue::Number(count as f32)),
        ("surfelGaussian", SettingValue::Flag(are_splats)),
    ] {
        document.set_setting(model, key, value).expect("the setting exists");
    }
    wire(&mut document, root, model, 0);
    let camera = &mut document.views[0].camera;
    (camera.pivot, camera.radius, camera.fov_degrees) = (glam::Vec3::ZERO, 2.7, 45.0);
    document
}

/// C++ of this many lines: functions of 20 lines, each of which draws three models at an undefined position.
pub fn source(lines: usize) -> String {
    let function = |index| {
        format!(
            "// Draws the lamp number {index}.
void drawLamp{index}(Lamp* lamp{index}, const glm::mat4& viewMatrix, const glm::mat4& projectionMatrix) {{
    glUseProgram(shader.program);
    glm::mat4 post = glm::translate(glm::mat4(1.0f), lamp{index}->position);
    post = glm::rotate(post, glm::radians({index}.0f), glm::vec3(0.0f, 1.0f, 0.0f));
    glm::mat4 PVM = projectionMatrix * viewMatrix * post;
    glUniformMatrix4fv(shader.PVM, 1, GL_FALSE, glm::value_ptr(PVM));
    glBindVertexArray(geometry->vertexArray);
    glDrawElements(GL_TRIANGLES, geometry->triangles * 3, GL_UNSIGNED_INT, 0);
    for (int i = 0; i < 2; ++i) {{
        glm::mat4 bulb = glm::translate(post, glm::vec3(i - 0.5f, 2.0f, 0.0f));
        bulb = glm::scale(bulb, glm::vec3(0.2f));
        glUniformMatrix4fv(shader.M, 1, GL_FALSE, glm::value_ptr(bulb));
        glDrawArrays(GL_TRIANGLES, 0, 36);
    }}
    CHECK_GL_ERROR();
    glBindVertexArray(0);
    glUseProgram(0);
}}

"
        )
    };
    (0..lines / 20).map(function).collect()
}
