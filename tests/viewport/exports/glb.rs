use glam::Vec2;
use i3t::core::file;
use i3t::core::node::catalog::NodeType;
use i3t::viewport::models::{ModelKey, Normalize};
use i3t::viewport::{DrawList, ModelInstance, Surface, Visibility};
use serde_json::Value;

use super::*;
use crate::stage::on_stage;

fn json(desk: &Desk, name: &str) -> Value {
    let bytes = std::fs::read(desk.path(name)).unwrap();
    serde_json::Deserializer::from_slice(&bytes[20..]).into_iter().next().unwrap().unwrap()
}

#[test]
fn sequences_and_transforms_become_labelled_nodes() {
    let desk = Desk::new();
    assert_eq!(desk.run_without_display("export a.scene a.glb"), "");
    let file = json(&desk, "a.glb");
    let nodes = file["nodes"].as_array().unwrap();
    let first = nodes.iter().find(|node| node["name"] == "arm");
    let chain: Vec<_> =
        std::iter::successors(first, |node| nodes.get(node["children"][0].as_u64()? as usize)).collect();
    let names: Vec<_> = chain.iter().map(|node| node["name"].as_str().unwrap()).collect();
    assert_eq!(names, ["arm", "hand", "reach", "lean", "lean (shear)", LABEL]);
    assert_eq!(chain[2]["translation"], serde_json::json!([3.0, 0.0, 0.0]));
    assert_eq!([&file["cameras"][0]["name"], &file["cameras"][0]["type"]], [LABEL, "perspective"]);
}

#[test]
fn a_glb_imports_back_to_the_same_picture() {
    let desk = Desk::new();
    desk.run("export a.scene a.glb");
    let document = file::open(&desk.path("a.scene")).unwrap().document;
    let DrawList { models, .. } = i3t::viewport::scene::scene_list(&document);
    on_stage(|stage| {
        let matrices = document.views[0].camera.matrices(stage.view.size.as_vec2(), None);
        (stage.view.view_from_world, stage.view.clip_from_view) = (matrices.view_from_world, matrices.clip_from_view);
        stage.settings.show = Visibility::MODELS_ONLY;
        let imported = ModelInstance::new(1, ModelKey::file(&desk.path("a.glb"), Normalize::Off), glam::Mat4::IDENTITY);
        let (original, back) = (stage.draw(models), stage.draw([imported]));
        assert!(difference(&original, &stage.draw([]), 16) > 0.15);
        let share = difference(&original, &back, 16);
        assert!(share < 0.01, "{share}");
    });
}

#[test]
fn the_validator_accepts_even_scenes_that_gltf_cannot_hold() {
    let desk = Desk::new();
    let odd = r#"
        local x, y, z, w = Vec4.new(1, 0, 0, 0), Vec4.new(0, 1, 0, 0), Vec4.new(0, 0, 1, 0), Vec4.new(0, 0, 0, 1)
        for _, matrix in ipairs({ Mat4.new(0), Mat4.new(0 / 0), Mat4.scale(3e38), Mat4.scale(0), Mat4.new(x, y, z - w * 2, w) }) do
            local sequence, camera, model = Sequence.new(), Camera.new(), Model.new()
            for _, holder in ipairs({ sequence, camera:get_projection() }) do
                local free = Transform.new("Free")
                free:set_value(matrix)
                holder:push(free)
            end
            I3T.plug(sequence, 0, model, 0)
        end"#;
    desk.script(odd, "--save odd.scene");
    let mut odd = file::open(&desk.path("odd.scene")).unwrap().document;
    let mut last = odd.add_node(&NodeType::Model("Cube".into()), Vec2::ZERO);
    for _ in 0..450 {
        let parent = odd.add_node(&NodeType::Sequence, Vec2::ZERO);
        odd.plug(parent.pin(0), std::mem::replace(&mut last, parent).pin(0)).unwrap();
    }
    file::save(&odd, &desk.path("odd.scene")).unwrap();
    desk.script("", "--save empty.scene");
    desk.script(include_str!("effects.lua"), "--save effects.scene");
    let warnings =
        ["a", "effects", "empty", "odd"].map(|name| desk.run(&format!("export {name}.scene {name}.glb"))).concat();
    for warning in [
        "NaN or infinity",
        "sends to infinity",
        "polished metal",
        "hard edges",
        "normals",
        "The camera “camera” is left out",
    ] {
        assert!(warnings.contains(warning), "{warnings}");
    }
    assert_eq!(desk.node("validate.js", &["a.glb", "effects.glb", "empty.glb", "odd.glb"]), "");
    let file = json(&desk, "odd.glb");
    let child = |node: &&Value| file["nodes"].get(node["children"][0].as_u64()? as usize);
    let depths = file["nodes"].as_array().unwrap().iter().map(|node| std::iter::successors(Some(node), child).count());
    assert_eq!(depths.max(), Some(200));
}

#[test]
fn lights_are_written_and_clip_planes_pictures_and_texture_matrices_are_baked() {
    let desk = Desk::new();
    desk.add_lights_scene();
    desk.script("I3T.delete_node(I3T.get_node_by_label('mirror'))", "--scene lights.scene --save lights.scene");
    assert_eq!(desk.run_without_display("export lights.scene lights.glb"), "");
    assert_eq!(desk.node("validate.js", &["lights.glb"]), "");
    let file = json(&desk, "lights.glb");
    let lights = file["extensions"]["KHR_lights_punctual"]["lights"].as_array().unwrap();
    assert_eq!(lights.iter().map(|light| &light["type"]).collect::<Vec<_>>(), ["directional", "point", "spot"]);
    assert!(file["extensionsUsed"].as_array().unwrap().contains(&"KHR_materials_unlit".into()));

    let mut list = i3t::viewport::scene::scene_list(&file::open(&desk.path("lights.scene")).unwrap().document);
    on_stage(|stage| {
        stage.view = crate::stage::view_from(glam::Vec3::new(0.0, 4.0, 4.0));
        // An imported model has neither lights nor a filter of its own, and is lit all over.
        list.lights.clear();
        for model in &mut list.models {
            let own = model.surface.as_deref().cloned().unwrap_or(Surface::OWN);
            model.surface = Some(Surface { is_lit: true, ..own }.into());
        }
        let imported =
            ModelInstance::new(1, ModelKey::file(&desk.path("lights.glb"), Normalize::Off), glam::Mat4::IDENTITY);
        let back = stage.draw([ModelInstance { filter: i3t::viewport::gl::Filter::Nearest, ..imported }]);
        let share = difference(&stage.draw_list(list), &back, 16);
        assert!(share < 0.01, "{share}");
    });
}
