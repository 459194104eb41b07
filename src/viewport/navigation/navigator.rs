//! The state machine that turns input into camera moves.

use glam::{Vec2, Vec3};

use super::projection::{sound_size, valid_box};
use super::transition::Transition;
use super::{Button, Gesture, Input, NavigationSettings, Viewpoint, clamp_or};
use crate::core::math::view_camera::{CameraMode, ViewCamera};

/// The logarithm of the magnification at zoom speed 1, for a notch of the wheel and for a pixel of a drag.
const ZOOM_PER_NOTCH: f32 = 0.36;
const ZOOM_PER_PIXEL: f32 = 0.008;
/// Looking around sweeps the whole picture along, so it is slower than orbiting.
const LOOK_SHARE: f32 = 0.6;
const FAST_FLIGHT: f32 = 3.0;
const PIVOT_LINGER_SECONDS: f32 = 0.5;
const PIVOT_FADE_SECONDS: f32 = 0.25;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Response {
    pub camera_changed: bool,
    /// Another frame is needed even if no input arrives.
    pub animating: bool,
    /// The left button moves the view, so it must not pick or manipulate. Still set in the frame of its release.
    pub takes_left_button: bool,
    /// The drag in progress. While it is `Look`, letter keys must not act as shortcuts.
    pub gesture: Option<Gesture>,
    /// Of the pivot marker, which belongs in the middle of the picture; 0 hides it.
    pub pivot_opacity: f32,
}

/// One per Scene View.
#[derive(Clone, Debug, Default)]
pub struct Navigator {
    buttons: [bool; 3],
    drag: Option<Drag>,
    zoom: Zoom,
    transition: Option<Transition>,
    pivot_seconds_left: f32,
    was_animating: bool,
}

#[derive(Clone, Copy, Debug)]
struct Drag {
    button: Button,
    gesture: Gesture,
    pointer: Vec2,
    began_upside_down: bool,
    /// The point that a pan holds on to.
    held_point: Option<Vec3>,
}

/// A zoom that has been aimed and may have some way left to go.
#[derive(Clone, Copy, Debug, Default)]
struct Zoom {
    remaining: f32,
    from_center: Vec2,
    cruise_radius: f32,
}

impl Navigator {
    /// Call once per frame, `seconds` after the last call. The camera is written only if it moves.
    ///
    /// `point_under_pointer` gives the visible surface point at the pointer, if there is one. It is asked only when a
    /// pan or zoom begins, so it may read the depth buffer.
    pub fn update(
        &mut self,
        camera: &mut ViewCamera,
        input: &Input,
        settings: &NavigationSettings,
        seconds: f32,
        mut point_under_pointer: impl FnMut() -> Option<Vec3>,
    ) -> Response {
        let settings = settings.sanitised();
        // The time that the program slept before a move began is no part of the move.
        let seconds = clamp_or(seconds, 0.0, if self.was_animating { 0.25 } else { 1.0 / 60.0 }, 0.0);
        let before = camera.sanitised();
        let mut moved = before;
        let mut surface = || point_under_pointer().filter(|&point| is_in_sight(&before, point));

        let had_left_button = self.holds_left_button();
        self.follow_buttons(&mut moved, input, &settings, &mut surface);
        self.follow_pointer(&mut moved, input, &settings);
        let flying = self.fly(&mut moved, input, &settings, seconds);
        if input.hovered && input.wheel != 0.0 && input.wheel.is_finite() && input.pointer.is_finite() {
            self.aim_zoom(&mut moved, input, &settings, &mut surface);
            let amount = input.wheel * settings.zoom_speed * ZOOM_PER_NOTCH;
            self.zoom.remaining = (self.zoom.remaining + amount).clamp(-10.0, 10.0);
        }
        self.glide(&mut moved, input.picture_size, &settings, seconds);
        self.advance_transition(&mut moved, &settings, seconds);

        let camera_changed = moved != before;
        if camera_changed {
            *camera = moved.sanitised();
        }
        let gesture = self.drag.map(|drag| drag.gesture);
        self.pivot_seconds_left = match gesture {
            _ if !settings.show_pivot => 0.0,
            Some(Gesture::Look) => 0.0,
            None if !camera_changed => (self.pivot_seconds_left - seconds).max(0.0),
            _ => PIVOT_LINGER_SECONDS,
        };
        let pivot_fades = gesture.is_none() && self.pivot_seconds_left > 0.0;
        self.was_animating = flying || pivot_fades || self.zoom.remaining != 0.0 || self.transition.is_some();
        Response {
            camera_changed,
            animating: self.was_animating,
            takes_left_button: had_left_button || self.holds_left_button(),
            gesture,
            pivot_opacity: (self.pivot_seconds_left / PIVOT_FADE_SECONDS).min(1.0),
        }
    }

    /// Starts a smooth turn to a preset, keeping pivot and radius.
    pub(crate) fn turn_to(&mut self, camera: &ViewCamera, viewpoint: Viewpoint) {
        self.move_smoothly(camera, |target| target.look_from(viewpoint.direction()));
    }

    /// Starts a smooth turn that puts the eye on an axis, or on its other end if it is there already.
    pub(crate) fn turn_to_axis(&mut self, camera: &ViewCamera, direction: Vec3) {
        let Some(direction) = direction.try_normalize() else { return };
        self.move_smoothly(camera, |target| {
            let is_there = target.backward().abs_diff_eq(direction, 1e-3);
            target.look_from(if is_there { -direction } else { direction });
        });
    }

    /// Starts a smooth move that shows the whole box. See [`ViewCamera::framing`].
    pub fn frame(&mut self, camera: &ViewCamera, corners: (Vec3, Vec3), picture_size: Vec2) {
        self.move_smoothly(camera, |target| *target = target.framing(corners, picture_size));
    }

    /// Whether a move is under way, including one started since the last `update`.
    pub(crate) fn is_animating(&self) -> bool {
        self.was_animating || self.transition.is_some()
    }

    /// Ends every move, as when another scene is opened.
    pub fn stop(&mut self) {
        *self = Self { buttons: self.buttons, ..Self::default() };
    }

    fn holds_left_button(&self) -> bool {
        self.drag.is_some_and(|drag| drag.button == Button::Left)
    }

    /// A move asked for during another one adds to its destination.
    fn move_smoothly(&mut self, camera: &ViewCamera, change: impl FnOnce(&mut ViewCamera)) {
        let from = camera.sanitised();
        let mut to =
            self.transition.take().filter(|current| current.camera() == from).map_or(from, |current| current.to);
        change(&mut to);
        self.zoom.remaining = 0.0;
        self.transition = Some(Transition::new(from, to.sanitised()));
    }

    fn advance_transition(&mut self, camera: &mut ViewCamera, settings: &NavigationSettings, seconds: f32) {
        // Anything else that has changed the camera, be it a drag or the caller, ends the transition.
        let Some(mut transition) = self.transition.take().filter(|current| current.camera() == *camera) else { return };
        transition.advance(if settings.transition_seconds > 0.0 { seconds / settings.transition_seconds } else { 1.0 });
        *camera = transition.camera();
        self.transition = (!transition.is_over()).then_some(transition);
    }

    fn follow_buttons(
        &mut self,
        camera: &mut ViewCamera,
        input: &Input,
        settings: &NavigationSettings,
        surface: &mut impl FnMut() -> Option<Vec3>,
    ) {
        let held_before = std::mem::replace(&mut self.buttons, input.buttons);
        self.drag = self.drag.filter(|drag| input.buttons[drag.button as usize]);
        if self.drag.is_some() || !input.hovered || !input.pointer.is_finite() {
            return;
        }
        let mut pressed = Button::ALL.into_iter().filter(|&it| input.buttons[it as usize] && !held_before[it as usize]);
        let Some((button, gesture)) = pressed.find_map(|button| {
            let forced = if button == Button::Left { input.left_gesture } else { None };
            Some((button, forced.or(settings.scheme.gesture(button, input.modifiers))?))
        }) else {
            return;
        };
        self.zoom.remaining = 0.0;
        if gesture == Gesture::Zoom {
            // A press on a button of the overlay says nothing about where to zoom.
            let on_overlay = button == Button::Left && input.left_gesture.is_some();
            let zoom_to_pointer = settings.zoom_to_pointer && !on_overlay;
            self.aim_zoom(camera, input, &NavigationSettings { zoom_to_pointer, ..*settings }, surface);
        }
        self.drag = Some(Drag {
            button,
            gesture,
            pointer: input.pointer,
            began_upside_down: camera.is_upside_down(),
            held_point: if gesture == Gesture::Pan { surface() } else { None },
        });
    }

    fn follow_pointer(&mut self, camera: &mut ViewCamera, input: &Input, settings: &NavigationSettings) {
        // ImGui reports a pointer that has left the window as a huge number.
        let is_known = input.pointer.abs().cmplt(Vec2::splat(1e6)).all();
        let Some(drag) = self.drag.as_mut().filter(|drag| is_known && drag.pointer != input.pointer) else { return };
        let from = std::mem::replace(&mut drag.pointer, input.pointer);
        let pixels = input.pointer - from;
        let degrees = settings.rotate_speed * pixels * Vec2::new(if drag.began_upside_down { -1.0 } else { 1.0 }, 1.0);
        match drag.gesture {
            Gesture::Orbit if camera.mode == CameraMode::Trackball => {
                let speed = settings.rotate_speed / NavigationSettings::default().rotate_speed;
                camera.roll_trackball(from, input.pointer, input.picture_size, speed);
            }
            Gesture::Orbit => camera.orbit(degrees),
            Gesture::Look => camera.look_around(LOOK_SHARE * degrees),
            Gesture::Pan => {
                let depth = drag.held_point.map(|point| camera.depth_of(point)).filter(|&depth| depth > 0.0);
                camera.pan(settings.pan_speed * pixels, depth.unwrap_or(camera.radius), input.picture_size);
            }
            Gesture::Zoom => {
                let amount = ((pixels.x - pixels.y) * settings.zoom_speed * ZOOM_PER_PIXEL).clamp(-10.0, 10.0);
                camera.zoom(amount, self.zoom.from_center, self.zoom.cruise_radius, input.picture_size);
            }
        }
    }

    /// The first flying key turns any right drag into looking around.
    fn fly(&mut self, camera: &mut ViewCamera, input: &Input, settings: &NavigationSettings, seconds: f32) -> bool {
        let drag = self.drag.as_mut().filter(|drag| drag.button == Button::Right || drag.gesture == Gesture::Look);
        let Some((drag, direction)) = drag.zip(input.fly.try_normalize()) else { return false };
        drag.gesture = Gesture::Look;
        let speed = settings.fly_speed * if input.modifiers.shift { FAST_FLIGHT } else { 1.0 };
        camera.fly(direction * speed * seconds);
        true
    }

    /// Puts the pivot at the depth of the surface under the pointer, so that the pace suits that surface and the view
    /// afterwards orbits round it.
    fn aim_zoom(
        &mut self,
        camera: &mut ViewCamera,
        input: &Input,
        settings: &NavigationSettings,
        surface: &mut impl FnMut() -> Option<Vec3>,
    ) {
        let size = sound_size(input.picture_size);
        let target = if settings.zoom_to_pointer { surface() } else { None };
        if let Some(point) = target {
            camera.seat_pivot(camera.depth_of(point));
        }
        let diagonal = input.scene_box.and_then(valid_box).map(|(minimum, maximum)| minimum.distance(maximum));
        let scene_size = diagonal.filter(|&size| size > 1e-4).unwrap_or(4.0);
        let cruise_radius = if target.is_some() { 0.005 * scene_size.min(1.0) } else { 0.25 * scene_size.min(40.0) };
        // Far from the origin, smaller steps would be lost to rounding.
        self.zoom.cruise_radius = cruise_radius.max(1e-4 * camera.pivot.abs().max_element());
        self.zoom.from_center =
            if settings.zoom_to_pointer { input.pointer.clamp(Vec2::ZERO, size) - 0.5 * size } else { Vec2::ZERO };
    }

    fn glide(&mut self, camera: &mut ViewCamera, picture_size: Vec2, settings: &NavigationSettings, seconds: f32) {
        if self.zoom.remaining == 0.0 {
            return;
        }
        let later = self.zoom.remaining * settings.smooth_scroll_damping.powf(144.0 * seconds);
        let later = if settings.smooth_scroll && later.abs() > 5e-4 { later } else { 0.0 };
        camera.zoom(self.zoom.remaining - later, self.zoom.from_center, self.zoom.cruise_radius, picture_size);
        self.zoom.remaining = later;
    }
}

fn is_in_sight(camera: &ViewCamera, point: Vec3) -> bool {
    valid_box((point, point)) == Some((point, point)) && (camera.orthographic || camera.depth_of(point) > 0.0)
}
