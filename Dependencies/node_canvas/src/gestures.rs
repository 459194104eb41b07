//! Turns the state of the pointer into clicks and drags, and pans and zooms the camera.

use glam::Vec2;

use crate::Camera;

/// How far the pointer must move for a press to become a drag, in screen pixels at UI scale 1.
const DRAG_THRESHOLD: f32 = 6.0;
/// The zoom factor for one notch of the wheel. It is √1.5, so two notches magnify 1.5 times.
const ZOOM_PER_NOTCH: f32 = 1.224_744_9;

#[derive(Clone, Copy, Debug, Default)]
pub struct Pointer {
    /// On the screen.
    pub position: Vec2,
    /// Over the canvas, with nothing in between. Only then does a gesture begin.
    pub hovered: bool,
    pub left: bool,
    pub middle: bool,
    pub right: bool,
    /// The left button's press in this frame is the second of a double click.
    pub is_double_click: bool,
    /// Makes the left button pan, for touchpads.
    pub left_pans: bool,
    /// Notches; y zooms in and x pans.
    pub wheel: Vec2,
    /// Ends a drag without effect.
    pub cancel: bool,
}

/// What the user did; `T` is whatever lay under the pointer at the press.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gesture<T> {
    Click(T),
    /// Comes in place of the second `Click`.
    DoubleClick(T),
    ContextClick(T),
    /// With the canvas position of the press.
    DragStart(T, Vec2),
    Drag,
    DragEnd,
    DragCancel,
}

#[derive(Clone, Copy, Debug)]
enum Left<T> {
    Idle,
    Pressed { target: T, on_screen: Vec2, on_canvas: Vec2, is_second: bool },
    Dragging,
}

#[derive(Clone, Copy, Debug)]
struct Pan<T> {
    grabbed: Vec2,
    pressed_at: Vec2,
    /// Set until the pointer has moved far enough for a pan.
    context_target: Option<T>,
}

#[derive(Clone, Debug)]
pub struct Gestures<T> {
    left: Left<T>,
    pan: Option<Pan<T>>,
    before: Pointer,
}

impl<T> Default for Gestures<T> {
    fn default() -> Self {
        Self { left: Left::Idle, pan: None, before: Pointer::default() }
    }
}

impl<T: Copy> Gestures<T> {
    /// Call once a frame. Panning and zooming also work in the middle of a drag.
    pub fn update(&mut self, camera: &mut Camera, pointer: &Pointer, target: T) -> Option<Gesture<T>> {
        let before = std::mem::replace(&mut self.before, *pointer);
        let is_ours = pointer.hovered || self.is_busy();
        if is_ours && pointer.wheel != Vec2::ZERO {
            camera.zoom_about(pointer.position, camera.zoom * ZOOM_PER_NOTCH.powf(pointer.wheel.y));
            camera.corner.x -= pointer.wheel.x * 40.0 / camera.zoom;
        }
        let left_press = pointer.left && !before.left && pointer.hovered;
        let right_press = pointer.right && !before.right;
        if is_ours && (right_press || (pointer.middle && !before.middle) || (left_press && pointer.left_pans)) {
            let context_target = (right_press && !self.is_busy()).then_some(target);
            self.pan =
                Some(Pan { grabbed: camera.to_canvas(pointer.position), pressed_at: pointer.position, context_target });
        }
        let context_click = self.update_pan(camera, pointer);
        if left_press && self.pan.is_none() {
            self.left = Left::Pressed {
                target,
                on_screen: pointer.position,
                on_canvas: camera.to_canvas(pointer.position),
                is_second: pointer.is_double_click,
            };
        }
        self.update_left(camera, pointer).or(context_click)
    }

    /// Whether a button that went down on the canvas is still held.
    pub fn is_busy(&self) -> bool {
        self.pan.is_some() || !matches!(self.left, Left::Idle)
    }

    /// What the left button is held on, before it has become a drag.
    pub fn pressed(&self) -> Option<T> {
        if let Left::Pressed { target, .. } = self.left { Some(target) } else { None }
    }

    fn update_pan(&mut self, camera: &mut Camera, pointer: &Pointer) -> Option<Gesture<T>> {
        let pan = self.pan.as_mut()?;
        if has_left(pan.pressed_at, pointer, camera) {
            pan.context_target = None;
        }
        if pan.context_target.is_none() {
            camera.pin(pan.grabbed, pointer.position);
        }
        let is_held = pointer.right || pointer.middle || (pointer.left && matches!(self.left, Left::Idle));
        if is_held { None } else { self.pan.take()?.context_target.map(Gesture::ContextClick) }
    }

    fn update_left(&mut self, camera: &Camera, pointer: &Pointer) -> Option<Gesture<T>> {
        let (next, gesture) = match self.left {
            Left::Idle => return None,
            Left::Pressed { .. } if pointer.cancel => (Left::Idle, None),
            // A flick that is over within one frame still gets its drag, which ends in the next.
            Left::Pressed { target, on_screen, on_canvas, .. } if has_left(on_screen, pointer, camera) => {
                (Left::Dragging, Some(Gesture::DragStart(target, on_canvas)))
            }
            Left::Pressed { target, is_second: true, .. } if !pointer.left => {
                (Left::Idle, Some(Gesture::DoubleClick(target)))
            }
            Left::Pressed { target, .. } if !pointer.left => (Left::Idle, Some(Gesture::Click(target))),
            Left::Pressed { .. } => return None,
            Left::Dragging if pointer.cancel => (Left::Idle, Some(Gesture::DragCancel)),
            Left::Dragging if !pointer.left => (Left::Idle, Some(Gesture::DragEnd)),
            Left::Dragging => (Left::Dragging, Some(Gesture::Drag)),
        };
        self.left = next;
        gesture
    }
}

fn has_left(pressed_at: Vec2, pointer: &Pointer, camera: &Camera) -> bool {
    pointer.position.distance(pressed_at) >= DRAG_THRESHOLD * camera.ui_scale
}

#[cfg(test)]
mod tests {
    use super::*;

    fn play(frames: &[(f32, bool, bool)]) -> (Vec<Gesture<u8>>, Camera) {
        let mut camera = Camera::default();
        let mut gestures = Gestures::default();
        let pointers = frames.iter().map(|&(x, left, right)| Pointer {
            position: Vec2::new(x, 0.0),
            hovered: true,
            left,
            right,
            ..Pointer::default()
        });
        (pointers.filter_map(|pointer| gestures.update(&mut camera, &pointer, 7)).collect(), camera)
    }

    #[test]
    fn a_shaky_click_is_no_drag() {
        assert_eq!(play(&[(0.0, true, false), (5.0, true, false), (5.0, false, false)]).0, [Gesture::Click(7)]);
    }

    #[test]
    fn a_drag_starts_where_the_button_went_down() {
        let (gestures, _) = play(&[(2.0, true, false), (9.0, true, false), (20.0, true, false), (20.0, false, false)]);
        assert_eq!(gestures, [Gesture::DragStart(7, Vec2::new(2.0, 0.0)), Gesture::Drag, Gesture::DragEnd]);
    }

    #[test]
    fn the_right_button_pans_or_else_asks_for_a_menu() {
        let (gestures, camera) = play(&[(0.0, false, true), (30.0, false, true), (30.0, false, false)]);
        assert_eq!((gestures, camera.corner.x), (vec![], -30.0));
        let (gestures, camera) = play(&[(0.0, false, true), (2.0, false, false)]);
        assert_eq!((gestures, camera.corner.x), (vec![Gesture::ContextClick(7)], 0.0));
    }

    #[test]
    fn panning_works_in_the_middle_of_a_drag() {
        let (gestures, camera) =
            play(&[(0.0, true, false), (10.0, true, true), (50.0, true, true), (50.0, true, false)]);
        assert_eq!(camera.corner.x, -40.0);
        assert_eq!(gestures.last(), Some(&Gesture::Drag));
    }
}
