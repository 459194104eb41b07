use glam::{Vec3, Vec4};

use super::*;
use crate::viewport::models::builtin;

/// A unit square in the XY plane, of one large triangle and two slivers.
fn uneven_square() -> ModelData {
    let positions = vec![Vec3::ZERO, Vec3::X, Vec3::X + Vec3::Y, Vec3::Y, Vec3::new(0.02, 1.0, 0.0)];
    ModelData { parts: vec![Part { positions, indices: vec![0, 1, 2, 0, 2, 4, 0, 4, 3], ..Part::default() }] }
}

fn cloud(positions: Vec<Vec3>) -> Vec<Surfel> {
    let indices = (0..positions.len() as u32).collect();
    let part = Part { positions, indices, primitive: Primitive::Points, ..Part::default() };
    of_model(&ModelData { parts: vec![part] }, 0).remove(0)
}

#[test]
fn surfels_keep_their_distance_and_leave_no_holes() {
    let surfels = of_model(&uneven_square(), 400).remove(0);
    assert_eq!((surfels.len(), surfels[0].radius), (400, 0.05));
    assert_eq!(surfels, of_model(&uneven_square(), 400).remove(0));
    for (index, surfel) in surfels.iter().enumerate() {
        assert!(surfel.normal().unwrap().abs_diff_eq(Vec3::Z, 0.01));
        assert!(surfels[..index].iter().all(|other| other.position.distance(surfel.position) > 0.6 * 0.05));
    }
    let probes = (0..900).map(|index| Vec3::new((index % 30) as f32 + 0.5, (index / 30) as f32 + 0.5, 0.0) / 30.0);
    let holes = probes.filter(|&probe| surfels.iter().all(|surfel| surfel.position.distance(probe) > surfel.radius));
    assert!(holes.count() <= 2);
}

#[test]
fn the_count_is_exact_for_any_model() {
    for (alias, count) in [("Cube", 1), ("Axes", 7), ("Axes", 500), ("Plane", 33)] {
        assert_eq!(of_model(&builtin::generate(alias).unwrap(), count).concat().len(), count as usize, "{alias}");
    }
    let mut flat = uneven_square();
    flat.parts[0].positions = vec![Vec3::ONE, Vec3::ONE, Vec3::NAN, Vec3::ZERO];
    assert_eq!(of_model(&flat, 100), [vec![]]);
}

#[test]
fn surfels_stay_on_a_mesh_that_bends_until_it_is_badly_stretched() {
    let anchors = Anchors::spread(&uneven_square(), 100);
    let moved = |change: fn(Vec3) -> Vec3| {
        let mut model = uneven_square();
        for position in model.parts[0].positions.iter_mut() {
            *position = change(*position);
        }
        model
    };
    let tilted = moved(|position| position.with_z(0.6 * position.x));
    assert!(anchors.fit(&tilted) && !anchors.fit(&moved(|position| position.with_z(3.0 * position.x))));
    assert!(!anchors.fit(&builtin::generate("Plane").unwrap()));
    for (before, after) in anchors.surfels(&uneven_square())[0].iter().zip(&anchors.surfels(&tilted)[0]) {
        assert!(after.position.with_z(0.0) == before.position && after.radius > before.radius);
    }
}

#[test]
fn any_start_of_a_chunk_is_spread_over_all_of_it() {
    let surfels = of_model(&uneven_square(), 1000).remove(0);
    let ordered: Vec<_> = order::coarse_to_fine(&surfels).collect();
    assert_eq!(ordered.len(), 1000);
    for quarter in [Vec3::ZERO, Vec3::X, Vec3::Y, Vec3::X + Vec3::Y] {
        let inside = ordered[..125].iter().filter(|surfel| surfel.position.round() == quarter).count();
        assert!((25..=38).contains(&inside), "{inside}");
    }
}

#[test]
fn a_bare_point_cloud_gets_normals_and_a_stray_point_stays_small() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut direction = || Vec3::from_array(std::array::from_fn(|_| random.f32() - 0.5)).normalize();
    let surfels = cloud((0..2000).map(|_| direction()).chain([Vec3::splat(40.0), Vec3::NAN]).collect());
    assert_eq!(surfels.len(), 2001);
    let is_radial = |surfel: &&Surfel| surfel.normal().is_some_and(|normal| normal.dot(surfel.position).abs() > 0.95);
    assert!(surfels.iter().filter(is_radial).count() > 1900);
    assert!(surfels.iter().all(|surfel| (0.03..0.3).contains(&surfel.radius)));
}

#[test]
fn points_that_form_no_surface_face_the_eye() {
    let line = (0..100).map(|index| Vec3::X * index as f32).collect();
    for positions in [vec![Vec3::ONE], vec![Vec3::ONE; 70], vec![Vec3::MAX, Vec3::MIN], line] {
        assert!(cloud(positions).iter().all(|surfel| surfel.normal().is_none() && surfel.radius.is_normal()));
    }
}

#[test]
fn as_a_mesh_every_triangle_faces_outwards() {
    let mut surfels = of_model(&builtin::generate("Sphere").unwrap(), 20).remove(0);
    surfels.push(Surfel::new(Vec3::ZERO, 0.1, Vec4::ONE));
    let part = as_mesh(&surfels, 1.0, &Material::default());
    assert_eq!(part.indices.len(), 3 * (20 * 4 + 8));
    for corners in part.indices.as_chunks::<3>().0 {
        let [a, b, c] = corners.map(|index| part.positions[index as usize]);
        assert!((b - a).cross(c - a).dot(a + b + c) > 0.0);
    }
}
