//! Notes and frames, with which a teacher annotates a Workspace.

use glam::{Vec2, Vec3};

#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    /// A frame lies behind the other nodes and shows only its title.
    pub is_frame: bool,
    pub text: String,
    /// In Workspace units, header included. A note grows beyond it to fit its text.
    pub size: Vec2,
    pub color: Vec3,
}

impl Note {
    pub(crate) const MIN_SIZE: Vec2 = Vec2::new(90.0, 56.0);
    pub(crate) const MAX_SIZE: Vec2 = Vec2::splat(100_000.0);

    pub fn new(is_frame: bool) -> Self {
        let (size, color) = match is_frame {
            true => (Vec2::new(480.0, 260.0), Vec3::new(0.36, 0.44, 0.56)),
            false => (Vec2::new(220.0, 90.0), Vec3::new(0.55, 0.44, 0.08)),
        };
        Self { is_frame, text: String::new(), size, color }
    }

    /// Brings the size within the limits.
    pub fn resize(&mut self, size: Vec2) {
        if size.is_finite() {
            self.size = size.clamp(Self::MIN_SIZE, Self::MAX_SIZE);
        }
    }
}
