//! Paths against the textbook formulas, and their frames against seeded properties.

use fastrand::Rng;
use glam::{DVec3, Mat3, Mat4, Vec3, vec3};
use i3t::core::math::spline::{Basis, MAX_COORDINATE, MAX_POINTS, Path, levelled, view_along};

use crate::support::*;

const BASES: [Basis; 2] = [Basis::CatmullRom, Basis::BSpline];

/// Winds round the Y axis, unevenly but without cusps.
fn winding_path(seed: u64) -> Path {
    let mut random = Rng::with_seed(seed);
    let count = random.usize(4..9);
    let point = |index: usize| {
        let angle = std::f32::consts::TAU * (index as f32 + 0.4 * random.f32()) / count as f32;
        (2.0 + random.f32()) * vec3(angle.cos(), random.f32() - 0.5, angle.sin())
    };
    Path::new(&(0..count).map(point).collect::<Vec<_>>(), BASES[seed as usize % 2], seed % 4 < 2)
}

fn position(path: &Path, t: f32) -> Vec3 {
    path.frame(t, false).w_axis.truncate()
}

/// The weights of four points, as the textbooks give them.
fn weights(basis: Basis, u: f64) -> [f64; 4] {
    let rows = match basis {
        Basis::CatmullRom => [[-1, 2, -1, 0], [3, -5, 0, 2], [-3, 4, 1, 0], [1, -1, 0, 0]],
        Basis::BSpline => [[-1, 3, -3, 1], [3, -6, 0, 4], [-3, 3, 3, 1], [1, 0, 0, 0]],
    };
    let divisor = if basis == Basis::BSpline { 6.0 } else { 2.0 };
    rows.map(|row| row.into_iter().fold(0.0, |sum, factor| sum * u + f64::from(factor)) / divisor)
}

fn textbook_position(path: &Path, t: f64) -> DVec3 {
    let mut points: Vec<_> = path.points().iter().map(|point| point.as_dvec3()).collect();
    let (first, last) = (points[0], points[points.len() - 1]);
    if path.is_closed() {
        points.extend([first, points[1]]);
        points.insert(0, last);
    } else {
        points.push(2.0 * last - points[points.len() - 2]);
        points.insert(0, 2.0 * first - points[1]);
    }
    let along = t * (points.len() - 3) as f64;
    let index = (along as usize).min(points.len() - 4);
    weights(path.basis(), along - index as f64)
        .into_iter()
        .zip(&points[index..])
        .map(|(weight, point)| weight * *point)
        .sum()
}

#[test]
fn positions_tangents_and_lengths_follow_the_basis_matrices() {
    for seed in 0..24 {
        let path = winding_path(seed);
        for t in (1..40).map(|step| step as f32 / 40.0) {
            let [before, here, after] = [-1e-6, 0.0, 1e-6].map(|shift| textbook_position(&path, f64::from(t) + shift));
            assert_close(position(&path, t).as_ref(), here.as_vec3().as_ref());
            assert_close(
                (-path.frame(t, false).z_axis.truncate()).as_ref(),
                (after - before).normalize().as_vec3().as_ref(),
            );
        }
        let corners: Vec<_> = (0..=1500).map(|step| textbook_position(&path, f64::from(step) / 1500.0)).collect();
        assert_close(&[path.length()], &[corners.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f64>() as f32]);
    }
}

#[test]
fn constant_speed_covers_equal_ways_in_equal_times() {
    for seed in 0..12 {
        let path = winding_path(seed);
        let places: Vec<_> = (0..=400).map(|step| path.frame(step as f32 / 400.0, true).w_axis).collect();
        for pair in places.windows(2) {
            let share = pair[0].distance(pair[1]) / (path.length() / 400.0);
            assert!((share - 1.0).abs() < 0.005, "seed {seed}: {share}");
        }
    }
}

/// The angle about the direction of travel by which one frame differs from the other.
fn roll(from: Mat4, to: Mat4) -> f32 {
    (to.y_axis.dot(from.x_axis) - to.x_axis.dot(from.y_axis)) / 2.0
}

#[test]
fn an_open_path_never_rolls_and_a_closed_one_rolls_evenly_into_its_start() {
    let mut widest_gap = 0_f32;
    for seed in 0..12 {
        let path = winding_path(seed);
        let frames: Vec<_> = (0..=600).map(|step| path.frame(step as f32 / 600.0, true)).collect();
        let rolls: Vec<_> = frames.windows(2).map(|pair| roll(pair[0], pair[1])).collect();
        let gap = if path.is_closed() { rolls.iter().sum() } else { 0.0 };
        let mut stray = 0.0;
        for roll in rolls {
            stray += roll - gap / 600.0;
            assert!(stray.abs() < 0.005, "seed {seed}: {stray}");
        }
        if path.is_closed() {
            assert!(path.frame(1.0 - 1e-6, false).abs_diff_eq(frames[0], 1e-3), "seed {seed}");
        }
        widest_gap = widest_gap.max(gap.abs());
    }
    assert!(widest_gap > 0.1, "no path needed its seam mended");
}

#[test]
fn a_level_path_stays_upright_and_a_loop_goes_over_the_top() {
    let square = [Vec3::X, Vec3::Z, Vec3::NEG_X, Vec3::NEG_Z];
    let level = Path::new(&square, Basis::CatmullRom, true);
    level.frames().iter().for_each(|frame| assert_close(frame.y_axis.as_ref(), &[0.0, 1.0, 0.0, 0.0]));
    let upright = Path::new(&[Vec3::NEG_Y, Vec3::NEG_Z, Vec3::Y, Vec3::Z], Basis::CatmullRom, true);
    assert_matrix(upright.frame(0.0, false), translation(0.0, -1.0, 0.0));
    assert_matrix(upright.frame(0.5, false), translation(0.0, 1.0, 0.0) * Mat4::from_rotation_x(std::f32::consts::PI));
}

#[test]
fn t_wraps_on_a_closed_path_and_stops_on_an_open_one() {
    let (closed, open) = (winding_path(0), winding_path(3));
    for constant_speed in [false, true] {
        for (t, same) in [(2.25, 0.25), (-0.25, 0.75), (1.0, 0.0), (f32::NAN, 0.0), (f32::INFINITY, 0.0)] {
            assert_eq!(closed.frame(t, constant_speed), closed.frame(same, constant_speed));
        }
        for (t, end) in
            [(7.0, open.points().last()), (f32::INFINITY, open.points().last()), (-7.0, open.points().first())]
        {
            assert_close(&open.frame(t, constant_speed).w_axis.as_ref()[..3], end.unwrap().as_ref());
        }
    }
}

#[test]
fn any_points_give_rigid_frames() {
    let odd = [0.0, 0.0, 0.0, 1.0, 1.0, -1.0, 1e-30, 1e30, f32::NAN, f32::NEG_INFINITY];
    for seed in 0..400 {
        let mut random = Rng::with_seed(seed);
        let mut points = Vec::new();
        for _ in 0..random.usize(..6) {
            let fresh = Vec3::from_array([(); 3].map(|()| odd[random.usize(..odd.len())]));
            points.push(random.choice(&points).copied().filter(|_| random.bool()).unwrap_or(fresh));
        }
        let path = Path::new(&points, BASES[random.usize(..2)], random.bool());
        let ts = [0.0, 0.5, 1.0, random.f32(), odd[random.usize(..odd.len())]];
        for frame in ts.map(|t| path.frame(t, random.bool())).into_iter().chain(path.frames().into_iter().step_by(8)) {
            let turn = Mat3::from_mat4(frame);
            let is_rigid = (turn * turn.transpose()).abs_diff_eq(Mat3::IDENTITY, 1e-5) && turn.determinant() > 0.0;
            assert!(is_rigid && frame.is_finite() && path.length().is_finite(), "seed {seed}: {frame}");
        }
    }
}

#[test]
fn the_shortest_paths_do_the_obvious() {
    for basis in BASES {
        assert_eq!(Path::new(&[], basis, true).frame(0.3, true), Mat4::IDENTITY);
        assert_eq!(Path::new(&[Vec3::X], basis, false).frame(0.3, false), translation(1.0, 0.0, 0.0));
        assert_eq!(Path::new(&[Vec3::X; 5], basis, true).frame(0.3, true), translation(1.0, 0.0, 0.0));
        let line = Path::new(&[Vec3::ZERO, vec3(0.0, 0.0, -4.0)], basis, false);
        assert_matrix(line.frame(0.25, false), translation(0.0, 0.0, -1.0));
    }
    let limited = Path::new(&[vec3(f32::NAN, 1e30, 1.0); MAX_POINTS + 1], Basis::BSpline, false);
    assert_eq!(limited.points(), [vec3(0.0, MAX_COORDINATE, 1.0); MAX_POINTS]);
}

#[test]
fn a_levelled_frame_is_that_of_a_look_at() {
    for frame in (0..8).map(|seed| winding_path(seed).frame(0.7, false)) {
        let (eye, back) = (frame.w_axis.truncate(), frame.z_axis.truncate());
        assert_matrix(levelled(frame).inverse(), glam::camera::rh::view::look_at_mat4(eye, eye - back, Vec3::Y));
    }
    let vertical = Path::new(&[Vec3::ZERO, Vec3::Y], Basis::BSpline, false).frame(0.5, false);
    assert_eq!(levelled(vertical), vertical);
}

#[test]
fn the_view_is_the_inverse_of_the_frame_without_its_scale() {
    let frame = winding_path(1).frame(0.4, false);
    assert_matrix(view_along(frame), frame.inverse());
    assert_matrix(view_along(frame * Mat4::from_scale(vec3(-2.0, 3.0, 0.5))), frame.inverse());
}
