//! Selecting with a box.

use std::collections::BTreeSet;

use glam::Vec2;

use crate::Rect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoxMode {
    Replace,
    Add,
    Remove,
}

/// Dragged rightwards it takes what it touches; leftwards, only what it encloses.
#[derive(Clone, Debug)]
pub struct SelectionBox<N> {
    pub start: Vec2,
    pub end: Vec2,
    /// The selection when the drag began.
    pub before: BTreeSet<N>,
}

impl<N: Copy + Ord> SelectionBox<N> {
    pub fn rect(&self) -> Rect {
        Rect::between(self.start, self.end)
    }

    pub fn takes_touched(&self) -> bool {
        self.end.x >= self.start.x
    }

    /// The selection that the box makes of these nodes.
    pub fn selection(&self, mode: BoxMode, nodes: impl IntoIterator<Item = (N, Rect)>) -> BTreeSet<N> {
        let area = self.rect();
        let is_taken = |rect| if self.takes_touched() { area.overlaps(rect) } else { area.encloses(rect) };
        let taken: BTreeSet<N> = nodes.into_iter().filter(|&(_, rect)| is_taken(rect)).map(|(node, _)| node).collect();
        match mode {
            BoxMode::Replace => taken,
            BoxMode::Add => &self.before | &taken,
            BoxMode::Remove => &self.before - &taken,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_direction_of_the_drag_decides_between_touching_and_enclosing() {
        let nodes = [(1, Rect::new(10.0, 10.0, 20.0, 20.0)), (2, Rect::new(40.0, 10.0, 20.0, 20.0))];
        let rightwards = SelectionBox { start: Vec2::ZERO, end: Vec2::splat(50.0), before: BTreeSet::from([2, 3]) };
        let leftwards = SelectionBox { start: rightwards.end, end: rightwards.start, ..rightwards.clone() };
        assert_eq!(rightwards.selection(BoxMode::Replace, nodes), BTreeSet::from([1, 2]));
        assert_eq!(leftwards.selection(BoxMode::Replace, nodes), BTreeSet::from([1]));
        assert_eq!(leftwards.selection(BoxMode::Add, nodes), BTreeSet::from([1, 2, 3]));
        assert_eq!(rightwards.selection(BoxMode::Remove, nodes), BTreeSet::from([3]));
    }
}
