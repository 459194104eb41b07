//! Where the canvas lies on the screen.

use glam::Vec2;

use crate::Rect;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// The screen position of `corner`.
    pub screen_origin: Vec2,
    /// The canvas position at `screen_origin`.
    pub corner: Vec2,
    pub zoom: f32,
    /// The least and the greatest zoom.
    pub zoom_limits: (f32, f32),
    /// Multiplies the zoom, for dense displays.
    pub ui_scale: f32,
}

impl Default for Camera {
    fn default() -> Self {
        Self { screen_origin: Vec2::ZERO, corner: Vec2::ZERO, zoom: 1.0, zoom_limits: (0.25, 4.0), ui_scale: 1.0 }
    }
}

impl Camera {
    /// Screen pixels to a canvas unit.
    pub fn scale(&self) -> f32 {
        self.zoom * self.ui_scale
    }

    pub fn to_screen(&self, point: Vec2) -> Vec2 {
        self.screen_origin + (point - self.corner) * self.scale()
    }

    pub fn to_canvas(&self, point: Vec2) -> Vec2 {
        self.corner + (point - self.screen_origin) / self.scale()
    }

    pub fn rect_to_screen(&self, rect: Rect) -> Rect {
        Rect { min: self.to_screen(rect.min), max: self.to_screen(rect.max) }
    }

    pub fn rect_to_canvas(&self, rect: Rect) -> Rect {
        Rect { min: self.to_canvas(rect.min), max: self.to_canvas(rect.max) }
    }

    /// Moves the canvas so that `point` of it lies at this screen position.
    pub fn pin(&mut self, point: Vec2, on_screen: Vec2) {
        self.corner = point - (on_screen - self.screen_origin) / self.scale();
    }

    /// Sets the zoom, within its limits, and keeps what is at this screen position there.
    pub fn zoom_about(&mut self, on_screen: Vec2, zoom: f32) {
        let point = self.to_canvas(on_screen);
        self.zoom = zoom.clamp(self.zoom_limits.0, self.zoom_limits.1);
        self.pin(point, on_screen);
    }

    /// Centres `content` in a screen rectangle, as large as it fits there but at no more than `max_zoom`.
    pub fn fit(&mut self, content: Rect, on_screen: Rect, max_zoom: f32) {
        let zoom = (on_screen.size().max(Vec2::ONE) / content.size().max(Vec2::ONE)).min_element() / self.ui_scale;
        self.zoom = zoom.min(max_zoom).clamp(self.zoom_limits.0, self.zoom_limits.1);
        self.pin(content.center(), on_screen.center());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zooming_keeps_the_point_under_the_pointer() {
        let mut camera = Camera { screen_origin: Vec2::new(10.0, 400.0), ui_scale: 2.0, ..Camera::default() };
        let pointer = Vec2::new(333.0, 555.0);
        let point = camera.to_canvas(pointer);
        for zoom in [0.01, 0.7, 3.0, 100.0] {
            camera.zoom_about(pointer, zoom);
            assert!(camera.to_screen(point).distance(pointer) < 0.01);
            assert!((0.25..=4.0).contains(&camera.zoom));
        }
    }

    #[test]
    fn fitting_heeds_the_ui_scale() {
        let mut camera = Camera { ui_scale: 2.0, ..Camera::default() };
        let content = Rect::new(-500.0, 70.0, 800.0, 200.0);
        let screen = Rect::new(0.0, 50.0, 1000.0, 400.0);
        camera.fit(content, screen, 1.0);
        assert!(screen.grown(0.01).encloses(camera.rect_to_screen(content)));
        assert_eq!(camera.zoom, 0.625);
    }
}
