//! A model that is added as nodes.

use std::path::Path;

use glam::{Mat4, Quat, Vec2, Vec3};
use i3t::core::document::Document;
use i3t::core::file::{self, imports::Import, imports::MaterialEdit};
use i3t::core::node::{Kind, NodeId, catalog::NodeType, transform::TransformKind};
use i3t::viewport::export::take_apart;
use i3t::viewport::models::import::ImportControl;
use i3t::viewport::scene::scene_list;
use image::RgbaImage;
use serde_json::json;

use crate::stage::*;
use crate::{common, fbx::z_up_fbx, fixtures::*};

/// Checks that the nodes draw the same picture as the baked model, also from a saved scene, and returns them.
fn as_nodes(model: &Path, change: impl FnOnce(&mut Import)) -> Document {
    let mut import = Import::listed("robot", model.file_name().unwrap().to_str().unwrap(), model.parent().unwrap());
    import.normalize = true;
    import.centered = true;
    change(&mut import);
    let apart = take_apart(&import, &common::importer(), &ImportControl::default()).unwrap();
    let (mut baked, mut nodes) = (Document::default(), Document::default());
    baked.add_import(import).unwrap();
    baked.add_node(&NodeType::Model("robot".into()), Vec2::ZERO);
    nodes.add_hierarchy(&apart.joints, apart.pieces, Vec2::ZERO);
    let scene = model.with_extension("scene");
    file::save(&nodes, &scene).unwrap();
    let reopened = file::open(&scene).unwrap().document;
    on_stage(|stage| {
        stage.settings.show.outlines = false;
        stage.view = view_from(Vec3::new(0.3, 0.4, 1.5));
        let expected = stage.draw_list(scene_list(&baked));
        assert!(count_pixels(&expected, |color| color != BACKGROUND) > 300);
        for document in [&nodes, &reopened] {
            let differing = differing_pixels(&stage.draw_list(scene_list(document)), &expected, 3);
            assert!(differing <= 4, "{differing}");
        }
    });
    nodes
}

fn sequences(document: &Document) -> Vec<(NodeId, &str)> {
    let all = document.top_level_nodes().filter(|(_, node)| matches!(node.kind, Kind::Sequence(_)));
    all.map(|(id, node)| (id, node.label.as_deref().unwrap_or_default())).collect()
}

/// Turns the last sequence about z, and checks that this point of its model stays in place.
fn assert_turns_about(mut document: Document, pivot_in_piece: Vec3) {
    let sequence = sequences(&document).last().unwrap().0;
    let model = document.nodes().filter(|(_, node)| node.model().is_some()).last().unwrap().0;
    let is_about_z = |id: &&NodeId| document.node(**id).unwrap().transform().unwrap().kind == TransformKind::EulerZ;
    let rotation = *document.node(sequence).unwrap().children().iter().find(is_about_z).unwrap();
    let before = document.model_matrix(model);
    assert!(document.set_parameter(rotation, "angle", &[1.0]));
    let after = document.model_matrix(model);
    assert!(!after.abs_diff_eq(before, 0.1));
    assert!(after.transform_point3(pivot_in_piece).abs_diff_eq(before.transform_point3(pivot_in_piece), 1e-5));
}

#[test]
fn a_gltf_tree_keeps_its_picture_names_and_pivots() {
    let image = png(RgbaImage::from_fn(4, 4, |x, y| [60 * x as u8, 200, 60 * y as u8, 255].into()));
    let material = json!({"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}, "doubleSided": true});
    let mut file = gltf(material, &image);
    file.0["samplers"] = json!([{"wrapS": 33071, "wrapT": 33648}]);
    file.0["textures"][0]["sampler"] = 0.into();
    let shear = Mat4::from_cols_array_2d(&[[1., 0., 0., 0.], [0.5, 1., 0., 0.], [0., 0., 1., 0.], [-1., 0., 0., 1.]]);
    file.0["nodes"] = json!([
        {"name": "body", "mesh": 0, "translation": [10, 0, 0], "children": [1, 2, 3]},
        {"name": "lamp"},
        {"name": "tail", "mesh": 0, "matrix": shear},
        {"name": "shoulder", "translation": [1, 0, 0], "rotation": Quat::from_rotation_y(90f32.to_radians()), "children": [4]},
        {"name": "paže", "mesh": 0, "scale": [-1, 2, 1], "rotation": Quat::from_scaled_axis(Vec3::new(0.2, -1.2, 0.3))},
    ]);
    let folder = Folder::new();
    let edit = MaterialEdit { diffuse: Vec3::new(1.0, 0.3, 0.3), specular: Vec3::Z, ambient: Vec3::Y, shininess: 9.0 };
    let nodes = as_nodes(&folder.write("robot.glb", glb(file)), |import| import.materials = [(0, edit)].into());
    let names: Vec<_> = sequences(&nodes).into_iter().map(|(_, name)| name).collect();
    assert_eq!(names, ["robot", "body", "tail", "shoulder", "paže"]);
    assert_eq!(nodes.imports().len(), 1, "the nodes share their mesh");
    assert_turns_about(nodes, Vec3::ZERO);
}

#[test]
fn an_fbx_node_is_one_sequence_that_turns_about_its_pivot() {
    let pivot = "P: \"RotationPivot\", \"Vector3D\", \"Vector\", \"\",1,0,2\n\
        P: \"Lcl Translation\", \"Lcl Translation\", \"\", \"A\",4,0,0";
    let rotation = "\nP: \"Lcl Rotation\", \"Lcl Rotation\", \"\", \"A\",0,20,0";
    for properties in [pivot.to_owned(), format!("{pivot}{rotation}")] {
        let folder = Folder::new();
        let nodes = as_nodes(&folder.write("robot.fbx", z_up_fbx(&properties)), |import| import.upright = true);
        assert_eq!(sequences(&nodes).last().unwrap().1, "sail");
        assert!(sequences(&nodes).iter().all(|(_, name)| !name.contains('$')));
        assert_turns_about(nodes, Vec3::new(1.0, 0.0, 2.0));
    }
}

#[test]
fn the_objects_of_an_obj_turn_about_their_middles() {
    let text = "o base\nv 0 0 0\nv 2 0 0\nv 0 1 0\nf 1 2 3\no lid\nv 0 2 0\nv 2 2 0\nv 0 4 0\nf 4 5 6\n";
    let folder = Folder::new();
    let nodes = as_nodes(&folder.write("robot.obj", text), |_| {});
    assert_eq!(nodes.imports().iter().map(|import| &import.alias).collect::<Vec<_>>(), ["robot base", "robot lid"]);
    assert_turns_about(nodes, Vec3::new(1.0, 3.0, 0.0));
}
