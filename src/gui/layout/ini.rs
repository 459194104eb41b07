//! A layout as text: Dear ImGui's `.ini`, with I3T's `[Layout]` blocks that say which windows are open.
//!
//! ImGui trusts its file and aborts on a tree that makes no sense. So it never sees the file, only text that is
//! written anew from what passed the checks here.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use glam::IVec2;

use crate::core::text::message::{Message, phrase};
use crate::gui::platform::raw::{DOCK_SPACE_ID, MAIN_VIEWPORT_ID};

const FORMAT_VERSION: u32 = 1;
const MAX_NODES: usize = 100;
const MAX_WINDOWS: usize = 200;
/// ImGui keeps positions in 16 bits.
const MAX_PIXELS: i32 = 16_000;
/// Where a window floats that cannot be outside the main one.
const PLACE_INSIDE: IVec2 = IVec2::splat(60);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    /// By id, without the `###`.
    windows: BTreeMap<String, IniWindow>,
    /// The nodes of the docking tree, each listed after its parent.
    nodes: Vec<DockNode>,
    pub is_open: BTreeMap<String, bool>,
    /// Blocks of a later release, to be written back.
    pub unknown_blocks: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct IniWindow {
    position: Option<IVec2>,
    size: Option<IVec2>,
    /// The node, and the place among its tabs.
    dock: Option<(u32, u8)>,
    /// For a window outside the main one, ImGui's id of the system's window that holds it, and that window's corner.
    /// `position` then counts from this corner. Both are there or neither.
    viewport: Option<u32>,
    viewport_corner: Option<IVec2>,
}

/// No node is marked as ImGui's "central" node, which would take all the room that a resized window gains. So all nodes
/// keep their shares.
#[derive(Clone, Copy, Debug, PartialEq)]
struct DockNode {
    id: u32,
    parent: Option<u32>,
    position: IVec2,
    size: IVec2,
    split: Option<char>,
    hides_tab_bar: bool,
    selected_tab: Option<u32>,
}

impl Layout {
    pub fn parse(text: &str) -> Result<Self, Message> {
        let mut layout = Self::default();
        let mut block = None;
        for line in text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(';')) {
            if let Some(header) = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
                block = header.split_once("][");
            }
            match (block, line.split_once('=').map(|(key, value)| (key.trim(), value.trim()))) {
                (Some(("Window", name)), Some((key, value))) => layout.read_window(name, key, value),
                (Some(("Layout", name)), Some(("IsOpen", value))) => {
                    layout.is_open.insert(name.into(), value != "0");
                }
                (Some(("Docking", _)), Some(_)) => layout.nodes.extend(DockNode::parse(line)),
                (None | Some(("Window" | "Layout" | "Docking" | "Table" | "Format", _)), _) => {}
                _ => layout.unknown_blocks.extend([line, "\n"]),
            }
        }
        if layout.nodes.len() > MAX_NODES || !layout.is_a_forest() {
            return Err(phrase("its docked windows do not fit together").into());
        }
        let is_leaf = |id| layout.nodes.iter().any(|node| node.id == id && node.split.is_none());
        for window in layout.windows.values_mut() {
            window.dock = window.dock.filter(|dock| is_leaf(dock.0));
            let is_docked_inside = window.dock.is_some_and(|dock| root_of(&layout.nodes, dock.0) == DOCK_SPACE_ID);
            if is_docked_inside || window.viewport.is_none() || window.viewport_corner.is_none() {
                window.viewport = None;
                window.viewport_corner = None;
            }
        }
        layout.windows.retain(|_, window| *window != IniWindow::default());
        if layout.windows.is_empty() && layout.is_open.is_empty() {
            return Err(phrase("it is not a layout").into());
        }
        Ok(layout)
    }

    /// The docks of two windows, if they are the upper and the lower half of one split.
    pub(crate) fn stacked_docks(&self, upper: &str, lower: &str) -> Option<[u32; 2]> {
        let docks = [self.windows.get(upper)?.dock?.0, self.windows.get(lower)?.dock?.0];
        let is_their_split = |split: &DockNode| {
            let halves = self.nodes.iter().filter(|node| node.parent == Some(split.id));
            split.split == Some('Y') && halves.map(|half| half.id).eq(docks)
        };
        self.nodes.iter().any(is_their_split).then_some(docks)
    }

    pub fn has_windows_outside(&self) -> bool {
        self.windows.values().any(|window| window.viewport.is_some())
    }

    /// A file has the places of outside windows on the desktop, and ImGui has them from the main window's corner.
    pub(crate) fn with_outside_windows_moved(&self, offset: IVec2) -> Self {
        let mut layout = self.clone();
        let mut floating_docks = BTreeSet::new();
        for window in layout.windows.values_mut() {
            if let Some(corner) = &mut window.viewport_corner {
                *corner += offset;
                floating_docks.extend(window.dock.map(|dock| root_of(&self.nodes, dock.0)));
            }
        }
        for node in layout.nodes.iter_mut().filter(|node| floating_docks.contains(&node.id)) {
            node.position += offset;
        }
        layout
    }

    /// For a system on which no window can leave the main one.
    pub(crate) fn with_all_windows_inside(&self) -> Self {
        let mut layout = self.clone();
        for window in layout.windows.values_mut().filter(|window| window.viewport.is_some()) {
            *window = IniWindow { position: Some(PLACE_INSIDE), viewport: None, viewport_corner: None, ..*window };
        }
        layout
    }

    fn read_window(&mut self, name: &str, key: &str, value: &str) {
        let is_plain =
            |id: &&str| (1..=60).contains(&id.len()) && id.chars().all(|c| c.is_alphanumeric() || " _-".contains(c));
        let Some(id) = name.strip_prefix("###").filter(is_plain) else { return };
        if self.windows.len() >= MAX_WINDOWS {
            return;
        }
        let window = self.windows.entry(id.to_owned()).or_default();
        match key {
            "Pos" => window.position = pair(value, -MAX_PIXELS),
            "Size" => window.size = pair(value, 32),
            "ViewportId" => window.viewport = hexadecimal(value).filter(|&id| id != MAIN_VIEWPORT_ID),
            "ViewportPos" => window.viewport_corner = pair(value, -MAX_PIXELS),
            "DockId" => {
                let (node, order) = value.split_once(',').unwrap_or((value, "0"));
                window.dock = hexadecimal(node).map(|node| (node, order.parse().unwrap_or(0)));
            }
            _ => {}
        }
    }

    /// Ids are distinct, parents come first, and exactly the split nodes have children, two each.
    fn is_a_forest(&self) -> bool {
        self.nodes.iter().enumerate().all(|(index, node)| {
            let is_earlier = |id| self.nodes[..index].iter().any(|earlier| earlier.id == id);
            let children = self.nodes.iter().filter(|child| child.parent == Some(node.id)).count();
            !is_earlier(node.id)
                && node.parent.is_none_or(|parent| is_earlier(parent) && node.id != DOCK_SPACE_ID)
                && children == if node.split.is_some() { 2 } else { 0 }
        })
    }

    /// What ImGui may be given. It would put a window outside that juts out of the main one and does not name it.
    pub(crate) fn imgui_text(&self) -> String {
        self.windows_and_docks(&format!("ViewportId=0x{MAIN_VIEWPORT_ID:08X}\n"))
    }

    fn windows_and_docks(&self, line_for_inside: &str) -> String {
        let mut text = String::new();
        for (id, window) in &self.windows {
            _ = writeln!(text, "[Window][###{id}]");
            if let (Some(viewport), Some(corner)) = (window.viewport, window.viewport_corner) {
                text += &format!("ViewportPos={},{}\nViewportId=0x{viewport:08X}\n", corner.x, corner.y);
            } else {
                text += line_for_inside;
            }
            if let Some(position) = window.position {
                text += &format!("Pos={},{}\n", position.x, position.y);
            }
            if let Some(size) = window.size {
                text += &format!("Size={},{}\n", size.x, size.y);
            }
            if let Some((node, order)) = window.dock {
                text += &format!("DockId=0x{node:08X},{order}\n");
            }
            text.push('\n');
        }
        text += "[Docking][Data]\n";
        text.extend(self.nodes.iter().map(DockNode::line));
        text
    }

    pub(crate) fn file_text(&self) -> String {
        let mut text = format!("[Format][i3t]\nVersion={FORMAT_VERSION}\n\n{}\n", self.windows_and_docks(""));
        text.extend(
            self.is_open.iter().map(|(id, is_open)| format!("[Layout][{id}]\nIsOpen={}\n\n", u8::from(*is_open))),
        );
        text + &self.unknown_blocks
    }
}

impl DockNode {
    fn parse(line: &str) -> Option<Self> {
        let field = |key: &str| line.split_whitespace().find_map(|word| word.strip_prefix(key)?.strip_prefix('='));
        Some(Self {
            id: field("ID").and_then(hexadecimal)?,
            parent: field("Parent").and_then(hexadecimal),
            position: field("Pos").and_then(|value| pair(value, -MAX_PIXELS)).unwrap_or_default(),
            size: field("SizeRef").or(field("Size")).and_then(|value| pair(value, 32)).unwrap_or(IVec2::splat(400)),
            split: field("Split").and_then(|axis| axis.chars().next()).filter(|axis| "XY".contains(*axis)),
            hides_tab_bar: field("HiddenTabBar") == Some("1"),
            selected_tab: field("Selected").and_then(hexadecimal),
        })
    }

    /// ImGui wants the fields in this order.
    fn line(&self) -> String {
        let Self { id, position, size, .. } = self;
        let mut line = format!("{} ID=0x{id:08X}", if *id == DOCK_SPACE_ID { "DockSpace" } else { "DockNode" });
        line += &match self.parent {
            Some(parent) => format!(" Parent=0x{parent:08X} SizeRef={},{}", size.x, size.y),
            None => format!(" Pos={},{} Size={},{}", position.x, position.y, size.x, size.y),
        };
        if let Some(axis) = self.split {
            line += &format!(" Split={axis}");
        }
        if self.hides_tab_bar {
            line.push_str(" HiddenTabBar=1");
        }
        if let Some(tab) = self.selected_tab {
            line += &format!(" Selected=0x{tab:08X}");
        }
        line + "\n"
    }
}

/// The nodes must be a forest.
fn root_of(nodes: &[DockNode], mut id: u32) -> u32 {
    while let Some(parent) = nodes.iter().find(|node| node.id == id).and_then(|node| node.parent) {
        id = parent;
    }
    id
}

/// ImGui uses the id 0 for "none", so it is refused.
fn hexadecimal(text: &str) -> Option<u32> {
    u32::from_str_radix(text.strip_prefix("0x")?, 16).ok().filter(|&id| id != 0)
}

fn pair(text: &str, least: i32) -> Option<IVec2> {
    let (x, y) = text.split_once(',')?;
    let pair = IVec2::new(x.trim().parse().ok()?, y.trim().parse().ok()?);
    Some(pair.clamp(IVec2::splat(least), IVec2::splat(MAX_PIXELS)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::gui::layout::DEFAULT;
    use crate::gui::mutation::mutated;

    #[test]
    fn blocks_of_a_later_release_are_written_back() {
        let layout = Layout::parse(&format!("{DEFAULT}\r\n[Later][Thing]\r\nKey=1\r\n")).unwrap();
        assert!(layout.file_text().ends_with("[Later][Thing]\nKey=1\n"));
        assert!(!layout.imgui_text().contains("Later"));
    }

    #[test]
    fn where_no_window_can_leave_an_outside_one_floats_inside() {
        let layout = Layout::parse("[Window][###Console]\nViewportPos=2000,0\nViewportId=0x12\nSize=400,300").unwrap();
        assert!(layout.has_windows_outside());
        let inside = layout.with_all_windows_inside();
        assert_eq!(inside, Layout::parse("[Window][###Console]\nPos=60,60\nSize=400,300").unwrap());
    }

    #[test]
    fn a_mutated_layout_is_refused_or_reads_back_the_same() {
        let mut random = fastrand::Rng::with_seed(2);
        let read: Vec<_> = (0..3000).filter_map(|_| Layout::parse(&mutated(DEFAULT, &mut random)).ok()).collect();
        assert!((500..2900).contains(&read.len()), "{}", read.len());
        for layout in read {
            let again = Layout::parse(&layout.file_text()).unwrap();
            assert_eq!((again.nodes.len(), again.is_open), (layout.nodes.len(), layout.is_open));
        }
    }
}
