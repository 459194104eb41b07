//! The handles of the selected splines: a dot for each point, arrows at the chosen one, and plus signs that add one.

use lucide_icons::Icon;
use manipulator::{Event, Item, Phase, Value};

use super::handles::{Handles, SWITCHED_OFF, node_of_item};
use crate::core::document::Document;
use crate::core::math::spline::{MAX_POINTS, Path};
use crate::core::node::NodeId;
use crate::core::text::message::phrase;
use crate::gui::widgets::Gui;
use crate::gui::widgets::overlay_buttons::Buttons;

/// With more points than this, only the chosen one has its number and plus signs.
const FEW_POINTS: usize = 40;

#[derive(Default)]
pub struct SplinePoints {
    /// The point that was last pressed.
    chosen: Option<(NodeId, usize)>,
    /// Whether the chosen point came from a plus sign that is still held. It keeps that handle until the release.
    is_new: bool,
}

/// What an item stands for. The low half of its id is the node, as with a transform's.
#[derive(Clone, Copy)]
enum SplineHandle {
    Point(usize),
    /// Where a new point would get this index.
    Gap(usize),
}

impl SplineHandle {
    fn item_id(self, node: NodeId) -> u64 {
        let code = match self {
            Self::Gap(index) => 2 * index + 1,
            Self::Point(index) => 2 * index + 2,
        };
        u64::from(node.0.cast_unsigned()) | (code as u64) << 32
    }

    fn of_item(id: u64) -> Option<Self> {
        let code = ((id >> 32) as usize).checked_sub(1)?;
        Some(if code.is_multiple_of(2) { Self::Gap(code / 2) } else { Self::Point(code / 2) })
    }
}

fn selected_paths(document: &Document) -> impl Iterator<Item = (NodeId, &Path)> {
    document.selection().iter().filter_map(|&id| Some((id, &*document.node(id)?.spline()?.path)))
}

impl SplinePoints {
    /// Forgets the chosen point if it has no handle any more.
    pub fn follow(&mut self, document: &Document, is_shown: bool) {
        let exists =
            |(node, index)| selected_paths(document).any(|(id, path)| id == node && index < path.points().len());
        self.chosen =
            self.chosen.filter(|&chosen| is_shown && !document.restrictions().no_manipulators && exists(chosen));
    }

    pub fn add_handles(&self, document: &Document, handles: &mut Handles) {
        let count: usize = selected_paths(document).map(|(_, path)| path.points().len().max(1)).sum();
        let obstacle = match count {
            0 => return,
            _ if document.restrictions().no_manipulators => Some(SWITCHED_OFF),
            _ => (count > MAX_POINTS).then_some(phrase("The selected splines have too many points to show them all")),
        };
        if let Some(note) = obstacle {
            return handles.notes.extend(Some(note).filter(|note| !handles.notes.contains(note)));
        }
        for (node, path) in selected_paths(document) {
            let world_from_parent = document.spline_placement(node);
            let mut add = |slot: SplineHandle, value| {
                handles.items.push(Item { id: slot.item_id(node), world_from_parent, value })
            };
            let chosen = self.chosen.filter(|(id, _)| *id == node).map(|(_, index)| index);
            for (index, &position) in path.points().iter().enumerate() {
                let has_arrows = chosen == Some(index);
                if has_arrows && self.is_new {
                    add(SplineHandle::Gap(index), Value::NewPoint(position));
                } else {
                    let number = (has_arrows || count <= FEW_POINTS).then_some(index as u16 + 1);
                    add(SplineHandle::Point(index), Value::ControlPoint { position, number, has_arrows });
                }
            }
            // On a closed path, the gap before the first point is the one after the last.
            let length = path.points().len();
            let gaps = usize::from(path.is_closed() && length > 0)..=length;
            let is_near = |gap: usize| chosen.is_some_and(|index| gap == index || gap == index + 1);
            for gap in gaps.filter(|&gap| !self.is_new && count < MAX_POINTS && (count <= FEW_POINTS || is_near(gap))) {
                // No plus sign is put between two points at the same place, since it would hide them.
                let place = Some(path.place_for_point(gap)).filter(|place| !path.points().contains(place));
                if let Some(place) = place {
                    add(SplineHandle::Gap(gap), Value::NewPoint(place));
                }
            }
        }
    }

    /// False if the event is not a spline's. A drag is one undo step, together with the adding of its point.
    pub fn apply(&mut self, document: &mut Document, event: Event) -> bool {
        let (Some(slot), Value::ControlPoint { position, .. } | Value::NewPoint(position)) =
            (SplineHandle::of_item(event.id), event.value)
        else {
            return false;
        };
        let (node, SplineHandle::Point(index) | SplineHandle::Gap(index)) = (node_of_item(event.id), slot);
        match event.phase {
            Phase::Began => {
                document.commit();
                self.is_new =
                    matches!(slot, SplineHandle::Gap(_)) && document.add_spline_point(node, index, Some(position));
                self.chosen = Some((node, index));
            }
            Phase::Changed | Phase::Finished => {
                document.set_spline_point(node, index, position);
                self.is_new &= event.phase == Phase::Changed;
            }
            Phase::Cancelled => {
                document.roll_back();
                if self.is_new {
                    self.chosen = None;
                }
                self.is_new = false;
            }
        }
        true
    }

    /// False if no point is chosen. The choice passes to a neighbour, so that the next Delete spares the node too.
    pub fn remove_chosen(&mut self, document: &mut Document) -> bool {
        let Some((node, index)) = self.chosen else { return false };
        self.chosen = Some((node, index.saturating_sub(1)));
        document.remove_spline_point(node, index)
    }

    /// Continues the toolbar's row while a spline has handles.
    pub fn buttons(&mut self, gui: &Gui, document: &mut Document, buttons: &mut Buttons) {
        let last = selected_paths(document).next().map(|(id, path)| (id, path.points().len()));
        let next = self.chosen.map(|(node, index)| (node, index + 1)).or(last);
        let Some((node, index)) = next else { return };
        if document.restrictions().no_manipulators {
            return;
        }
        buttons.space(gui);
        let hint = gui.tr("After the chosen point, or at the end");
        if buttons.icon(gui, Icon::CirclePlus, phrase("Add point"), hint, false)
            && document.add_spline_point(node, index, None)
        {
            self.chosen = Some((node, index));
        }
        let hint = gui.tr("The chosen point, or the last one");
        if buttons.icon(gui, Icon::CircleMinus, phrase("Remove point"), hint, false) && !self.remove_chosen(document) {
            document.remove_spline_point(node, index.saturating_sub(1));
        }
    }
}

/// What to tell of a hovered item, in English.
pub fn hint(id: u64) -> Option<&'static str> {
    Some(match SplineHandle::of_item(id)? {
        SplineHandle::Point(_) => phrase("Drag to move the point. A click chooses it, and Delete then removes it"),
        SplineHandle::Gap(_) => phrase("Click or drag to add a point"),
    })
}

/// For tests; empty for a transform's item.
pub fn name(id: u64) -> String {
    match SplineHandle::of_item(id) {
        Some(SplineHandle::Point(index)) => format!(" point {index}"),
        Some(SplineHandle::Gap(index)) => format!(" gap {index}"),
        None => String::new(),
    }
}
