use std::f32::consts::{FRAC_PI_2, PI};

use glam::{Mat4, Vec2, Vec3};

use super::*;
use crate::viewport::models::{data::Part, prepare::is_closed};

fn shape(geometry: Geometry) -> Shape {
    Shape { geometry, skin: Skin::PLAIN, wave: None, is_faceted: false }
}

fn part_of(shape: Shape) -> Part {
    Recipe::Shape(shape).build().parts.remove(0)
}

fn text(text: &str) -> Geometry {
    Geometry::Text { text: text.into(), height: Exact(1.0), depth: Exact(0.5) }
}

fn limb(second: Mat4, zone: f32) -> Recipe {
    Recipe::Limb(Limb {
        matrices: [Exact(Mat4::IDENTITY), Exact(second)],
        length: Exact(4.0),
        radius: Exact(0.5),
        zone: Exact(zone),
        sides: 48,
        rings: 96,
        shows_weights: true,
        skin: Skin::PLAIN,
    })
}

/// With their volumes, or for a flat one its area.
fn geometries() -> [(Geometry, f32); 7] {
    let sides = 64;
    let rings = 48;
    let radius = Exact(1.0);
    let cone = |top| Geometry::Cone { radii: Exact([1.0, top]), height: Exact(2.0), sides, rings, has_caps: true };
    [
        (cone(1.0), 2.0 * PI),
        (cone(0.0), 2.0 * PI / 3.0),
        (Geometry::Torus { radius, tube_radius: Exact(0.25), sides, rings }, PI * PI / 8.0),
        (Geometry::Sphere { radius, sides, rings }, 4.0 * PI / 3.0),
        (Geometry::Box { size: Exact(Vec3::new(1.0, 2.0, 3.0)), divisions: 24 }, 6.0),
        (Geometry::Disc { radius, hole_radius: Exact(0.5), sides, rings }, 0.75 * PI),
        (Geometry::Sheet { size: Exact(Vec2::new(2.0, 3.0)), divisions: 24 }, 6.0),
    ]
}

fn triangles(part: &Part) -> impl Iterator<Item = [Vec3; 3]> {
    part.indices.as_chunks::<3>().0.iter().map(|corners| corners.map(|index| part.positions[index as usize]))
}

fn volume(part: &Part) -> f32 {
    triangles(part).map(|[a, b, c]| a.dot(b.cross(c)) / 6.0).sum()
}

fn area(part: &Part) -> f32 {
    triangles(part).map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum()
}

/// The mean angle between a triangle's own normal and those at its corners, weighted by area, in degrees.
fn normal_error(part: &Part) -> f32 {
    let errors = triangles(part).zip(part.indices.as_chunks::<3>().0).map(|([a, b, c], corners)| {
        let own = (b - a).cross(c - a);
        let given: Vec3 = corners.iter().map(|&index| part.normals[index as usize]).sum();
        if own.length() > 1e-9 { own.angle_between(given).to_degrees() * own.length() / 2.0 } else { 0.0 }
    });
    errors.sum::<f32>() / area(part)
}

#[test]
fn shapes_have_their_size_and_are_closed_when_they_say_so() {
    for (geometry, expected) in geometries() {
        let shape = shape(geometry);
        let part = part_of(shape.clone());
        let measured = if shape.is_closed() { volume(&part) } else { area(&part) };
        assert!((measured / expected - 1.0).abs() < 0.01, "{shape:?}: {measured}");
        assert_eq!(is_closed(&part.positions, &part.indices), shape.is_closed(), "{shape:?}");
        assert!(normal_error(&part) < 1.5, "{shape:?}");
    }
}

#[test]
fn a_wave_turns_the_normals_with_the_surface_and_opens_no_seam() {
    let kinds = [WaveKind::AlongX, WaveKind::AlongY, WaveKind::Ripple];
    let all = geometries().map(|(geometry, _)| geometry).into_iter().chain([text("Až"), text("Až")]);
    for (geometry, kind) in all.zip(kinds.into_iter().cycle()) {
        let still = shape(geometry);
        let wave = Wave { kind, amplitude: Exact(0.3), length: Exact(2.0), phase: Exact(0.2) };
        let part = part_of(Shape { wave: Some(wave), ..still.clone() });
        assert!(normal_error(&part) < 2.5, "{still:?}: {}", normal_error(&part));
        assert_eq!(is_closed(&part.positions, &part.indices), still.is_closed(), "{still:?}");
        assert_ne!(part.positions, part_of(still).positions);
    }
}

#[test]
fn every_czech_and_cyrillic_letter_is_a_closed_solid_of_its_own() {
    let missing = volume(&part_of(shape(text("\u{4e2d}"))));
    let letters = "aábcčdďeéěfghiíjklmnňoópqrřsštťuúůvwxyýzžабвгґдеёєжзиіїйклмнопрстуфхцчшщъыьэюя";
    for letter in letters.chars().chain(letters.to_uppercase().chars()).chain("0123456789çÅø&@%#".chars()) {
        let part = part_of(shape(text(&letter.to_string())));
        assert!(is_closed(&part.positions, &part.indices), "{letter}");
        assert!(normal_error(&part) < 3.0, "{letter}");
        assert_ne!(volume(&part), missing, "{letter}");
    }
}

#[test]
fn overlapping_contours_leave_neither_holes_nor_inner_walls() {
    for overlapping in ["ç", "Ą", "Ø", "ff", "_\u{323}_"] {
        let part = part_of(shape(text(overlapping)));
        let front: Vec<_> = triangles(&part).filter(|corners| corners.iter().all(|corner| corner.z > 0.0)).collect();
        let layers = |point: Vec3| {
            let is_left = |from: Vec3, to: Vec3| (to - from).cross(point - from).z > 0.0;
            front.iter().filter(|&&[a, b, c]| is_left(a, b) && is_left(b, c) && is_left(c, a)).count()
        };
        for [a, b, c] in triangles(&part).filter(|[a, b, c]| a.z != c.z && a.z == b.z && a.distance(*b) > 0.01) {
            let middle = a.lerp(b, 0.47);
            let outwards = (b - a).cross(c - a).normalize() * 2e-4;
            assert_eq!([layers(middle - outwards), layers(middle + outwards)], [1, 0], "{overlapping} at {middle}");
        }
    }
}

#[test]
fn a_limb_is_rigid_outside_its_zone_and_collapses_under_half_a_turn() {
    let bend = Mat4::from_rotation_z(FRAC_PI_2);
    let [rest, bent] = [Mat4::IDENTITY, bend].map(|matrix| limb(matrix, 2.0).build().parts.remove(0));
    for (before, after) in rest.positions.iter().zip(&bent.positions).filter(|(before, _)| before.x.abs() >= 1.0) {
        assert!(after.abs_diff_eq(if before.x < 0.0 { *before } else { bend.transform_point3(*before) }, 1e-5));
    }
    assert!(normal_error(&bent) < 1.5);

    for zone in [0.0, 2.0] {
        let twisted = limb(Mat4::from_rotation_x(PI), zone).build().parts.remove(0);
        let joint: Vec<_> = twisted.positions.iter().filter(|position| position.x == 0.0).collect();
        assert!(joint.len() == 49 && joint.iter().all(|position| position.length() < 1e-5));
        assert!(twisted.normals.iter().all(|normal| normal.is_normalized()));
    }
}

#[test]
fn odd_numbers_give_an_empty_model_and_a_recipe_that_equals_itself() {
    for matrix in [Mat4::NAN, Mat4::ZERO, Mat4::from_scale(Vec3::INFINITY)] {
        assert_eq!(limb(matrix, 1.0), limb(matrix, 1.0));
        assert!(limb(matrix, 1.0).build().parts.is_empty());
    }
    for nothing in ["", " \n\t"] {
        assert!(Recipe::Shape(shape(text(nothing))).build().parts.is_empty());
    }
}

#[test]
fn the_noise_has_no_seam_where_it_repeats() {
    let skin = Skin { pattern: Some(Pattern::Noise), texels: 64, ..Skin::PLAIN };
    let image = part_of(Shape { skin, ..shape(text("I")) }).material.base_color_map.unwrap();
    let step = |a, b| (0..64).map(|y| u32::from(image[(a, y)][0].abs_diff(image[(b, y)][0]))).sum::<u32>();
    assert!(step(63, 0) <= (1..64).map(|x| step(x - 1, x)).max().unwrap() * 5 / 4);
    assert!(step(0, 8) > 2 * step(63, 0));
}

#[test]
fn perlin_noise_moves_vertices_along_their_normals_and_keeps_edges_shut() {
    let rough = |geometry: &Geometry, phase: f32| {
        let wave = Wave { kind: WaveKind::Perlin, amplitude: Exact(0.1), length: Exact(1.5), phase: Exact(phase) };
        let shape = Shape { geometry: geometry.clone(), skin: Skin::PLAIN, wave: Some(wave), is_faceted: false };
        Recipe::Shape(shape).build().parts.remove(0)
    };
    let sphere = Geometry::Sphere { radius: Exact(1.0), sides: 96, rings: 48 };
    let ball = rough(&sphere, 0.25);
    let heights: Vec<f32> = ball.positions.iter().map(|position| position.length() - 1.0).collect();
    assert!(heights.iter().all(|height| height.abs() <= 0.1001));
    assert!(heights.iter().any(|&height| height > 0.03) && heights.iter().any(|&height| height < -0.03));
    for &[a, b, c] in ball.indices.as_chunks().0 {
        let [first, second] = [b, c].map(|end| ball.positions[end as usize] - ball.positions[a as usize]);
        let face = first.cross(second);
        assert!(face.length() < 1e-4 || face.normalize().dot(ball.normals[a as usize]) > 0.98);
    }
    assert_eq!(rough(&sphere, 1.25).positions, ball.positions);
    assert_ne!(rough(&sphere, 0.5).positions, ball.positions);
    assert!(rough(&Geometry::Box { size: Exact(glam::Vec3::splat(2.0)), divisions: 4 }, 0.0).is_watertight());
}
