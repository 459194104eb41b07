use fastrand::Rng;
use glam::camera::rh::{proj::opengl, view::look_at_mat4};
use glam::{Mat3, Mat4, Quat, Vec2, Vec3, vec2, vec3};

use super::*;
use crate::core::math::view_camera::{CameraMode, ViewCamera};

const SIZE: Vec2 = vec2(1200.0, 700.0);

/// A Scene View under a simulated user.
#[derive(Default)]
struct View {
    camera: ViewCamera,
    navigator: Navigator,
    settings: NavigationSettings,
    input: Input,
    surface: Option<Vec3>,
}

impl View {
    fn new(camera: ViewCamera) -> Self {
        let input = Input { picture_size: SIZE, pointer: 0.5 * SIZE, hovered: true, ..Input::default() };
        Self { camera, input, ..Self::default() }
    }

    fn step(&mut self, seconds: f32) -> Response {
        let response = self.navigator.update(&mut self.camera, &self.input, &self.settings, seconds, || self.surface);
        self.input.wheel = 0.0;
        response
    }

    fn settle(&mut self, frames_per_second: f32) {
        assert!((0..2000).any(|_| !self.step(1.0 / frames_per_second).animating), "the view never comes to rest");
    }

    fn drag(&mut self, button: Button, pixels: Vec2) {
        self.input.buttons[button as usize] = true;
        self.step(0.01);
        for _ in 0..4 {
            self.input.pointer += pixels / 4.0;
            self.step(0.01);
        }
        self.input.buttons[button as usize] = false;
        self.step(0.01);
    }

    fn scroll(&mut self, notches: f32, frames_per_second: f32) {
        self.input.wheel = notches;
        self.settle(frames_per_second);
    }

    /// Puts the pointer on a surface near the pivot.
    fn point_at_something(&mut self, rng: &mut Rng) -> Vec3 {
        let point = self.camera.pivot + 0.3 * self.camera.radius * random_vector(rng) / 3.0;
        self.surface = Some(point);
        self.input.pointer = pixel_of(&self.camera, point);
        point
    }
}

fn ndc_of(camera: &ViewCamera, point: Vec3, scene_box: Option<(Vec3, Vec3)>) -> Vec3 {
    let matrices = camera.matrices(SIZE, scene_box);
    matrices.clip_from_view.project_point3(matrices.view_from_world.transform_point3(point))
}

fn pixel_of(camera: &ViewCamera, point: Vec3) -> Vec2 {
    (ndc_of(camera, point, None).truncate() * vec2(0.5, -0.5) + 0.5) * SIZE
}

fn random_vector(rng: &mut Rng) -> Vec3 {
    2.0 * vec3(rng.f32(), rng.f32(), rng.f32()) - 1.0
}

fn random_camera(rng: &mut Rng) -> ViewCamera {
    ViewCamera {
        mode: if rng.bool() { CameraMode::Orbit } else { CameraMode::Trackball },
        pivot: 5.0 * random_vector(rng),
        radius: 2.0 + 30.0 * rng.f32(),
        azimuth_degrees: 700.0 * (rng.f32() - 0.5),
        elevation_degrees: 700.0 * (rng.f32() - 0.5),
        trackball_rotation: Mat4::from_quat(Quat::from_scaled_axis(3.0 * random_vector(rng))),
        fov_degrees: 45.0 + 70.0 * rng.f32(),
        orthographic: rng.bool(),
        ..ViewCamera::default()
    }
}

fn for_random_views(mut check: impl FnMut(View, &mut Rng)) {
    let mut rng = Rng::with_seed(7);
    for _ in 0..200 {
        check(View::new(random_camera(&mut rng)), &mut rng);
    }
}

#[test]
fn saved_viewpoints_give_the_matrices_of_i3t() {
    for_random_views(|View { camera, .. }, _| {
        let camera = ViewCamera { orthographic: false, radius: camera.radius.max(4.0), ..camera };
        let ViewCamera { pivot, radius, .. } = camera;
        let a = camera.azimuth_degrees.to_radians();
        let b = camera.elevation_degrees.to_radians();
        let fov = camera.fov_degrees.to_radians();
        let aspect = SIZE.x / SIZE.y;
        let (view, vertical_fov) = if camera.mode == CameraMode::Orbit {
            let eye = pivot + radius * vec3(b.cos() * a.cos(), b.sin(), -b.cos() * a.sin());
            (look_at_mat4(eye, pivot, vec3(-b.sin() * a.cos(), b.cos(), b.sin() * a.sin())), fov)
        } else {
            let turned = camera.trackball_rotation * look_at_mat4(pivot, pivot - Vec3::X, Vec3::Y);
            (Mat4::from_translation(-radius * Vec3::Z) * turned, 2.0 * ((fov / 2.0).tan() / aspect).atan())
        };
        let matrices = camera.matrices(SIZE, Some((-Vec3::splat(50.0), Vec3::splat(50.0))));
        assert!(matrices.view_from_world.abs_diff_eq(view, 1e-4));
        assert!(matrices.clip_from_view.abs_diff_eq(opengl::perspective(vertical_fov, aspect, 0.2, 270.0), 1e-4));
        assert_eq!(camera.sanitised(), camera);
    });
    assert!(ViewCamera::default().eye().abs_diff_eq(vec3(0.0, 6.0, 10.392), 1e-3));
}

#[test]
fn framed_scenes_of_any_size_are_wholly_visible() {
    for_random_views(|mut view, rng| {
        let size = 10f32.powi(rng.i32(-3..=5));
        let corners = (size * vec3(1.0, -1.0, 0.0), size * vec3(2.0, 1.0, 0.5));
        view.camera.fov_degrees = 5.0 + 100.0 * rng.f32();
        view.navigator.frame(&view.camera, corners, SIZE);
        view.settle(60.0);
        for corner in [corners.0, corners.1, corners.0.with_y(size), corners.1.with_x(size)] {
            assert!(ndc_of(&view.camera, corner, Some(corners)).abs().max_element() < 1.0, "size {size}");
        }
    });
    assert!((ViewCamera::default().framing((-Vec3::ONE, Vec3::ONE), SIZE).radius - 27f32.sqrt()).abs() < 1e-5);
    let distant = vec3(0.0, -5000.0, -9000.0);
    assert!(ndc_of(&ViewCamera::default(), distant, Some((distant, Vec3::ONE))).z < 1.0);
}

#[test]
fn switching_mode_or_projection_keeps_the_zoom() {
    for_random_views(|View { mut camera, .. }, rng| {
        camera.switch_mode(CameraMode::Orbit, SIZE);
        let beside_pivot = camera.pivot + camera.view_rotation().inverse() * random_vector(rng).with_z(0.0);
        let pixel = pixel_of(&camera, beside_pivot);
        camera.orthographic = !camera.orthographic;
        camera.switch_mode(CameraMode::Trackball, SIZE);
        assert!(pixel_of(&camera, beside_pivot).distance(pixel) < 0.05);
        let eye = camera.eye();
        camera.switch_mode(CameraMode::Orbit, SIZE);
        assert!(camera.eye().distance(eye) < 1e-3);
    });
}

#[test]
fn a_right_drag_orbits_and_is_reversed_upside_down() {
    for (elevation, azimuth_after) in [(30.0, -119.0), (150.0, -61.0)] {
        let mut view = View::new(ViewCamera { elevation_degrees: elevation, ..ViewCamera::default() });
        view.drag(Button::Right, vec2(100.0, 20.0));
        assert!((view.camera.azimuth_degrees - azimuth_after).abs() < 1e-3);
        assert!((view.camera.elevation_degrees - elevation - 5.8).abs() < 1e-3);
    }
}

#[test]
fn the_near_side_of_the_trackball_follows_the_pointer() {
    for_random_views(|mut view, rng| {
        view.camera.switch_mode(CameraMode::Trackball, SIZE);
        let near_side = view.camera.pivot.midpoint(view.camera.eye());
        let direction = Vec2::from_angle(7.0 * rng.f32());
        view.drag(Button::Right, 40.0 * direction);
        assert!((pixel_of(&view.camera, near_side) - 0.5 * SIZE).normalize().dot(direction) > 0.999);
    });
}

#[test]
fn panning_and_zooming_keep_the_point_under_the_pointer() {
    for_random_views(|mut view, rng| {
        let point = view.point_at_something(rng);
        view.drag(Button::Middle, 100.0 * random_vector(rng).truncate());
        assert!(pixel_of(&view.camera, point).distance(view.input.pointer) < 0.1);
        view.scroll(rng.i32(-4..=4) as f32, 60.0);
        assert!(pixel_of(&view.camera, point).distance(view.input.pointer) < 0.2);
    });
}

#[test]
fn a_notch_zooms_the_same_at_any_frame_rate() {
    let eye_after = |notches, frames_per_second, smooth_scroll| {
        let mut view = View::new(ViewCamera::default());
        view.settings.smooth_scroll = smooth_scroll;
        view.scroll(notches, frames_per_second);
        view.camera.eye()
    };
    assert!((eye_after(1.0, 60.0, true).length() - 9.0).abs() < 0.01);
    for notches in [1.0, -3.0, 15.0] {
        for (rate, smooth) in [(15.0, true), (240.0, true), (15.0, false), (240.0, false)] {
            assert!(eye_after(notches, rate, smooth).distance(eye_after(notches, 60.0, true)) < 1e-3);
        }
    }
}

#[test]
fn zooming_does_not_stall_at_the_pivot() {
    for radius in [12.0, 0.01] {
        let mut view = View::new(ViewCamera { radius, ..ViewCamera::default() });
        let backward = view.camera.eye().normalize();
        for _ in 0..40 {
            view.scroll(1.0, 60.0);
        }
        assert!(view.camera.eye().dot(backward) < -5.0);
    }
}

#[test]
fn flying_keys_turn_a_right_drag_into_looking_around() {
    for_random_views(|mut view, _| {
        view.camera.orthographic = false;
        let start = view.camera.eye();
        let pivot = view.camera.pivot;
        view.input.fly = Vec3::Z;
        assert!(!view.step(0.01).camera_changed, "keys alone do nothing");
        view.input.buttons[Button::Right as usize] = true;
        assert!((0..100).all(|_| view.step(0.01).animating));
        assert!(view.camera.eye().distance(start.lerp(pivot, 0.6)) < 1e-2);

        let eye = view.camera.eye();
        let rotation = view.camera.view_rotation();
        view.input.fly = Vec3::ZERO;
        view.input.pointer += vec2(50.0, 10.0);
        let response = view.step(0.01);
        assert_eq!((response.gesture, response.animating, response.pivot_opacity), (Some(Gesture::Look), false, 0.0));
        assert!(view.camera.eye().distance(eye) < 1e-3 && view.camera.view_rotation().angle_between(rotation) > 0.1);
    });
}

#[test]
fn presets_arrive_smoothly_even_after_a_sleep() {
    for_random_views(|mut view, rng| {
        let viewpoint = Viewpoint::ALL[rng.usize(..6)];
        view.navigator.turn_to(&view.camera, viewpoint);
        assert!(view.navigator.is_animating());
        let before = view.camera.view_rotation();
        view.step(30.0);
        assert!(view.camera.view_rotation().angle_between(before) < 0.3);
        view.settle(60.0);
        let rotation = view.camera.view_rotation();
        let up = match viewpoint {
            Viewpoint::Top => Vec3::NEG_Z,
            Viewpoint::Bottom => Vec3::Z,
            _ => Vec3::Y,
        };
        assert!((rotation * viewpoint.direction()).abs_diff_eq(Vec3::Z, 1e-5));
        assert!((rotation * up).abs_diff_eq(Vec3::Y, 1e-5));
    });
}

#[test]
fn a_transition_does_not_overwrite_a_camera_that_was_replaced() {
    let mut view = View::new(ViewCamera::default());
    view.navigator.turn_to(&view.camera, Viewpoint::Left);
    view.step(0.01);
    view.camera = ViewCamera { radius: 3.0, ..ViewCamera::default() };
    view.settle(60.0);
    assert_eq!(view.camera, ViewCamera { radius: 3.0, ..ViewCamera::default() });
}

#[test]
fn clicking_the_indicator_turns_to_the_axis_and_then_to_its_other_end() {
    let mut view = View::new(ViewCamera::default());
    let layout = |camera: &ViewCamera| AxisIndicator::new(camera.view_rotation(), Mat3::IDENTITY, SIZE, 0, 1.0);
    let center = layout(&view.camera).center;
    assert_eq!(center, vec2(1143.0, 57.0));
    assert_eq!(layout(&view.camera).discs[5].direction, Vec3::Z);
    assert!(layout(&view.camera).hit(center + 25.0).is_none());
    for (pointer, side) in [(center + vec2(34.0, 0.0), Vec3::X), (center, Vec3::NEG_X)] {
        let direction = layout(&view.camera).hit(pointer).unwrap().direction;
        view.navigator.turn_to_axis(&view.camera, direction);
        view.settle(60.0);
        assert!(view.camera.eye().abs_diff_eq(12.0 * side, 1e-4));
    }
}

#[test]
fn every_scheme_works_without_a_middle_button_and_leaves_clicks_alone() {
    for scheme in ControlScheme::ALL {
        for gesture in [Gesture::Orbit, Gesture::Pan, Gesture::Zoom] {
            assert!(scheme.bindings().any(|binding| binding.gesture == gesture && binding.button != Button::Middle));
        }
        assert!(scheme.bindings().all(|it| scheme.gesture(it.button, it.modifiers) == Some(it.gesture)));
        assert_eq!(scheme.gesture(Button::Left, Modifiers { ctrl: true, shift: true, alt: false }), None);
    }
    assert_eq!(ControlScheme::I3t.help(&|english| english)[0], ("Orbit", "Right drag, Alt+Left drag".to_owned()));
}

#[test]
fn the_left_button_is_taken_up_to_its_release_and_only_from_inside() {
    let mut view = View::new(ViewCamera::default());
    view.input.modifiers.alt = true;
    let frames =
        [(false, true), (true, true), (true, false), (true, true), (false, true), (true, false), (true, false)];
    let taken = frames.map(|(hovered, held)| {
        view.input.hovered = hovered;
        view.input.buttons[0] = held;
        view.step(0.01).takes_left_button
    });
    assert_eq!(taken, [false, false, false, true, true, true, false]);
}

#[test]
fn missing_settings_take_their_defaults() {
    let settings: NavigationSettings = serde_json::from_str(r#"{"scheme": "unity"}"#).unwrap();
    assert_eq!(settings, NavigationSettings { scheme: ControlScheme::Unity, ..NavigationSettings::default() });
}

#[test]
fn hostile_numbers_never_reach_the_matrices() {
    for_random_views(|mut view, rng| {
        let hostile = [f32::NAN, f32::INFINITY, f32::MIN, 0.0, -1.0, 1e-40, 1e30, 180.0, 0.5, 300.0];
        for _ in 0..30 {
            let value = hostile[rng.usize(..hostile.len())];
            let View { camera, input, settings, .. } = &mut view;
            let fields = [
                &mut camera.radius,
                &mut camera.fov_degrees,
                &mut camera.near,
                &mut camera.far,
                &mut camera.pivot.x,
                &mut camera.elevation_degrees,
                &mut camera.trackball_rotation.y_axis.x,
                &mut input.pointer.x,
                &mut input.picture_size.y,
                &mut input.wheel,
                &mut input.fly.z,
                &mut settings.zoom_speed,
                &mut settings.rotate_speed,
            ];
            *rng.choice(fields).unwrap() = value;
            view.input.buttons = [rng.bool(), rng.bool(), rng.bool()];
            view.input.scene_box = rng.bool().then_some((Vec3::splat(-value), Vec3::splat(value)));
            view.surface = rng.bool().then_some(Vec3::splat(value));
            view.step(value);
            let matrices = view.camera.matrices(view.input.picture_size, view.input.scene_box);
            assert!(matrices.view_from_world.is_finite() && matrices.clip_from_view.is_finite(), "{:?}", view.camera);
            assert!(matrices.near < matrices.far && matrices.clip_from_view.as_dmat4().determinant() != 0.0);
        }
    });
}
