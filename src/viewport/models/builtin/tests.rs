use glam::{Vec2, Vec3, vec2};
use rustc_hash::FxHashMap;

use super::toolkit::mesh::bounds;
use super::{CAMERA_BODY, MONITOR_FRAME, MONITOR_STAND, generate};
use crate::viewport::models::data::{ModelData, Part};

/// Alias, lowest corner, highest corner and number of triangles in I3T 2.1.
const MODELS: [(&str, [f32; 3], [f32; 3], usize); 17] = [
    ("Bunny", [-0.608, 0.002, -0.398], [0.392, 0.993, 0.378], 4968),
    ("Cube", [-1.0; 3], [1.0; 3], 12),
    ("Duck", [-0.765, 0.0, -0.595], [0.889, 1.541, 0.557], 4212),
    ("Suzanne", [-1.337, -0.975, -0.801], [1.337, 0.95, 0.826], 3936),
    ("Teapot", [-0.465, 0.0, -0.31], [0.532, 0.488, 0.31], 6320),
    ("Plane", [0.0, -1.0, -1.0], [0.0, 1.0, 1.0], 2),
    ("Sphere", [-1.0; 3], [1.0; 3], 960),
    ("Axes", [-0.055; 3], [1.0; 3], 1036),
    ("Arrow X", [0.0, -0.055, -0.055], [1.0, 0.055, 0.055], 350),
    ("Arrow Y", [-0.055, 0.0, -0.055], [0.055, 1.0, 0.055], 350),
    ("Arrow Z", [-0.055, -0.055, 0.0], [0.055, 0.055, 1.0], 350),
    ("Arrow", [0.0, -0.055, -0.055], [1.0, 0.055, 0.055], 350),
    ("Metal Box", [-1.0, -1.011, -1.0], [1.0, 0.989, 1.0], 148),
    ("Wooden Box", [-0.99, -1.014, -0.986], [1.012, 0.989, 1.014], 154),
    (CAMERA_BODY, [-0.446, -0.298, -0.665], [0.446, 0.674, 0.536], 6898),
    (MONITOR_FRAME, [-0.023, -0.04, -0.041], [1.023, 1.04, 0.003], 132),
    (MONITOR_STAND, [-0.178, -0.174, -0.242], [0.178, 0.0, 0.037], 528),
];

fn built(alias: &str) -> ModelData {
    generate(alias).unwrap_or_else(|| panic!("{alias} is missing"))
}

fn part(alias: &str, name: &str) -> Part {
    built(alias).parts.into_iter().find(|part| part.name == name).unwrap_or_else(|| panic!("{alias} has no {name}"))
}

fn triangles(part: &Part) -> impl Iterator<Item = [usize; 3]> {
    part.indices.as_chunks().0.iter().map(|triangle: &[u32; 3]| triangle.map(|index| index as usize))
}

fn center(points: impl IntoIterator<Item = Vec3>) -> Vec3 {
    let points: Vec<_> = points.into_iter().collect();
    points.iter().sum::<Vec3>() / points.len() as f32
}

/// The normal of the nearest triangle on a ray, by its winding.
fn first_hit(model: &ModelData, origin: Vec3, direction: Vec3) -> Option<Vec3> {
    let corners = model.parts.iter().flat_map(|part| triangles(part).map(|t| t.map(|i| part.positions[i] - origin)));
    let hits = corners.filter_map(|[a, b, c]| {
        let sides = [a.cross(b), b.cross(c), c.cross(a)].map(|plane| plane.dot(direction));
        let normal = (b - a).cross(c - a);
        let inside = sides.iter().all(|&side| side > 0.0) || sides.iter().all(|&side| side < 0.0);
        inside.then(|| (a.dot(normal) / direction.dot(normal), normal))
    });
    hits.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, normal)| normal)
}

#[test]
fn unknown_alias_has_no_model() {
    assert!(generate("Dragon").is_none());
}

#[test]
fn models_fill_their_boxes_within_their_triangle_budgets() {
    for (alias, min, max, budget) in MODELS {
        let model = built(alias);
        let (own_min, own_max) = bounds(&model);
        assert!(own_min.abs_diff_eq(min.into(), 1e-5), "{alias} starts at {own_min}");
        assert!(own_max.abs_diff_eq(max.into(), 1e-5), "{alias} ends at {own_max}");
        let count = model.parts.iter().flat_map(triangles).count();
        assert!(count <= budget, "{alias} has {count} triangles");
    }
}

#[test]
fn vertices_are_complete_and_normals_agree_with_the_winding() {
    for (alias, ..) in MODELS {
        for part in built(alias).parts {
            let name = format!("{alias}, {}", part.name);
            let vertices = part.positions.len();
            assert_eq!(part.normals.len(), vertices, "{name}");
            assert_eq!(part.uvs.len(), if part.material.base_color_map.is_some() { vertices } else { 0 }, "{name}");
            assert!([0, vertices].contains(&part.colors.len()), "{name}");
            assert!(part.normals.iter().all(|normal| normal.is_normalized()), "{name}");

            // Simplifying may tip over a sliver too small to see.
            let mut area = 0.0;
            let mut folded_area = 0.0;
            for triangle in triangles(&part) {
                let [a, b, c] = triangle.map(|index| part.positions[index]);
                let face = (b - a).cross(c - a);
                area += face.length();
                if face.dot(triangle.iter().map(|&index| part.normals[index]).sum()) <= 0.0 {
                    folded_area += face.length();
                }
            }
            assert!(folded_area < 2e-4 * area, "{name} has {folded_area} of {area} folded");
        }
    }
}

#[test]
fn no_back_face_shows_from_outside() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut random_vector = || Vec3::from_array([(); 3].map(|()| random.f32()));
    for (alias, min, max, _) in MODELS.into_iter().filter(|(alias, ..)| *alias != "Plane") {
        let model = built(alias);
        let min = Vec3::from(min);
        let max = Vec3::from(max);
        let mut hits = 0;
        for _ in 0..500 {
            let target = min + (max - min) * random_vector();
            let direction = (random_vector() - 0.5).normalize();
            if let Some(normal) = first_hit(&model, target - 4.0 * direction, direction) {
                assert!(normal.dot(direction) < 0.0, "{alias}, looking along {direction} at {target}");
                hits += 1;
            }
        }
        assert!(hits > 10, "{alias} was hardly hit");
    }
}

#[test]
fn sculptures_have_no_crack_between_their_halves() {
    for (alias, name) in [("Bunny", "Body"), ("Duck", "Body"), ("Duck", "Beak"), ("Suzanne", "Head")] {
        let part = part(alias, name);
        let mut crossings = FxHashMap::default();
        for triangle in triangles(&part) {
            let [a, b, c] = triangle.map(|index| part.positions[index].to_array().map(|x| (x + 0.0).to_bits()));
            for (from, to) in [(a, b), (b, c), (c, a)] {
                *crossings.entry((from.min(to), from.max(to))).or_insert(0) += if from < to { 1 } else { -1 };
            }
        }
        assert!(crossings.values().all(|&balance| balance == 0), "{alias}, {name}");
    }
}

#[test]
fn models_face_the_way_scenes_expect() {
    assert!(center(part("Duck", "Beak").positions).x > 0.6);
    assert!(center(part("Bunny", "Eyes").positions).x < -0.4);
    assert!(center(part("Suzanne", "Pupils").positions).z > 0.5);
    assert!(part("Plane", "Plane").normals.iter().all(|&normal| normal == Vec3::X));

    // The spout's tip is higher than the handle's bend.
    let teapot = part("Teapot", "Teapot").positions;
    let height_at = |side: f32| center(teapot.iter().copied().filter(|position| position.x * side > 0.45)).y;
    assert!(height_at(1.0) > height_at(-1.0) + 0.05);
}

#[test]
fn models_have_their_colours() {
    let colors = [
        ("Bunny", "Body", [204, 204, 204]),
        ("Duck", "Body", [255, 216, 0]),
        ("Suzanne", "Head", [88, 87, 93]),
        ("Teapot", "Teapot", [204, 204, 204]),
        ("Plane", "Plane", [255, 255, 255]),
        ("Sphere", "Sphere", [255, 255, 255]),
        ("Axes", "X", [255, 0, 0]),
        ("Axes", "Y", [0, 255, 0]),
        ("Axes", "Z", [0, 0, 255]),
        ("Arrow X", "Arrow", [255, 0, 0]),
        ("Arrow Y", "Arrow", [0, 255, 0]),
        ("Arrow Z", "Arrow", [0, 0, 255]),
        ("Arrow", "Arrow", [255, 255, 255]),
        (CAMERA_BODY, "Body", [40, 40, 40]),
        (CAMERA_BODY, "Trim", [151, 151, 151]),
    ];
    for (alias, name, color) in colors {
        assert_eq!((part(alias, name).material.diffuse * 255.0).round().as_ivec3().to_array(), color, "{alias}");
    }
}

#[test]
fn cube_faces_carry_their_own_names_upright_and_unmirrored() {
    let cube = part("Cube", "Cube");
    let texture = cube.material.base_color_map.as_ref().unwrap();
    let faces = [
        ("X+", Vec3::X, Vec3::Y),
        ("X-", Vec3::NEG_X, Vec3::Y),
        ("Y+", Vec3::Y, Vec3::NEG_Z),
        ("Y-", Vec3::NEG_Y, Vec3::Z),
        ("Z+", Vec3::Z, Vec3::Y),
        ("Z-", Vec3::NEG_Z, Vec3::Y),
    ];
    for (name, normal, up) in faces {
        let is_white = |point: Vec2| {
            let corners = (0..cube.positions.len()).filter(|&index| cube.normals[index] == normal);
            let uv = corners.map(|index| {
                let corner = vec2(cube.positions[index].dot(up.cross(normal)), cube.positions[index].dot(up));
                cube.uvs[index] * (1.0 + corner * point).element_product() / 4.0
            });
            let texel = uv.sum::<Vec2>() * vec2(texture.width() as f32, texture.height() as f32);
            texture[(texel.x as u32, texel.y as u32)][0] == u8::MAX
        };
        let letter = match (is_white(vec2(-0.34, 0.3)), is_white(vec2(-0.34, -0.3))) {
            (false, false) => "X",
            (false, true) => "Y",
            (true, true) => "Z",
            (true, false) => "Y upside down",
        };
        let sign = if is_white(vec2(0.38, 0.2)) { "+" } else { "-" };
        assert!(is_white(vec2(0.55, 0.0)), "{name} has no sign on its right");
        assert_eq!(format!("{letter}{sign}"), name);
    }
}
