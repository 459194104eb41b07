//! Layouts of sequences and cameras. Each method returns the node's size.

use glam::Vec2;
use node_canvas::Rect;

use super::builder::{BODY_TOP, Builder, PADDING, PIN_COLUMN, height_of_rows};
use super::{Direction, HEADER_HEIGHT, ITEM_GAP, Part};
use crate::core::node::value::PinType;
use crate::core::node::{Camera, CameraRole, NodeId, camera_pins, sequence_pins};

/// As large as one matrix, so that the first drop changes nothing around the sequence.
const EMPTY_CONTENT: Vec2 = Vec2::new(155.0, 116.0);
const LEFT: f32 = PIN_COLUMN + 2.0;

impl Builder<'_> {
    pub fn sequence(&mut self, items: &[(NodeId, Vec2)]) -> Vec2 {
        let is_fed = self.node.source(sequence_pins::MATRIX_IN).is_some();
        let content = match items {
            _ if is_fed => Vec2::new(self.cells_width(4), height_of_rows(4) - BODY_TOP - PADDING),
            [] => EMPTY_CONTENT,
            _ => self.row_of(items),
        };
        let least_rows = if self.node.is_camera_part() { 1 } else { 3 };
        let size = self.size_around(content, least_rows);
        if is_fed {
            self.value_block(sequence_pins::LOCAL, PinType::Matrix, LEFT, 0);
        } else {
            self.part(
                Rect { min: Vec2::new(PIN_COLUMN, HEADER_HEIGHT), max: size - Vec2::X * PIN_COLUMN },
                Part::DropZone,
            );
        }
        self.pin(Direction::Input, sequence_pins::MATRIX_IN, 0, size.x);
        self.pin(Direction::Output, sequence_pins::LOCAL, 0, size.x);
        if !self.node.is_camera_part() {
            self.pin(Direction::Input, sequence_pins::PARENT, 2, size.x);
            self.pin(Direction::Output, sequence_pins::WORLD, 1, size.x);
            self.pin(Direction::Output, sequence_pins::CHILDREN, 2, size.x);
        }
        size
    }

    /// The sequences lie in the order of their product: viewport, projection, view.
    pub fn camera(&mut self, camera: &Camera, sequences: &[(NodeId, Vec2)]) -> Vec2 {
        let is_shown = |(id, _): &(NodeId, Vec2)| camera.show_viewport || *id != camera.sequence(CameraRole::Viewport);
        let content = self.row_of(&sequences.iter().rev().copied().filter(is_shown).collect::<Vec<_>>());
        let size = self.size_around(content, 4);
        self.pin(Direction::Output, camera_pins::SCREEN, 0, size.x);
        self.pin(Direction::Output, camera_pins::MATRIX, 0, size.x);
        self.pin(Direction::Output, camera_pins::BRANCH, 3, size.x);
        size
    }

    /// Places the items side by side, and returns the size of the row.
    fn row_of(&mut self, items: &[(NodeId, Vec2)]) -> Vec2 {
        let mut row = Vec2::new(-ITEM_GAP, 0.0);
        for &(id, size) in items {
            self.layout.children.push((id, Rect::at(Vec2::new(LEFT + row.x + ITEM_GAP, BODY_TOP), size)));
            row = Vec2::new(row.x + ITEM_GAP + size.x, row.y.max(size.y));
        }
        row
    }

    fn size_around(&self, content: Vec2, least_rows: usize) -> Vec2 {
        (content + Vec2::new(2.0 * LEFT, BODY_TOP + ITEM_GAP))
            .max(Vec2::new(self.header_width, height_of_rows(least_rows)))
    }
}
