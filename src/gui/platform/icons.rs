//! The icons that menus and dialogs can show. Only these go into the font, which keeps the start quick.

use lucide_icons::Icon;

pub const ICONS: &[Icon] = &[
    Icon::ArrowLeft,
    Icon::ArrowLeftRight,
    Icon::ArrowRight,
    Icon::ArrowRightLeft,
    Icon::Axis3d,
    Icon::BookOpen,
    Icon::Box,
    Icon::Boxes,
    Icon::Brackets,
    Icon::Bug,
    Icon::CircleCheck,
    Icon::CircleMinus,
    Icon::CirclePlus,
    Icon::Crop,
    Icon::Cuboid,
    Icon::Dices,
    Icon::Eye,
    Icon::Focus,
    Icon::Fullscreen,
    Icon::Ghost,
    Icon::Globe,
    Icon::Grid3x3,
    Icon::Hand,
    Icon::House,
    Icon::Info,
    Icon::Lightbulb,
    Icon::MapPin,
    Icon::Microscope,
    Icon::Monitor,
    Icon::Move3d,
    Icon::Network,
    Icon::Orbit,
    Icon::Pyramid,
    Icon::RotateCcw,
    Icon::Search,
    Icon::Settings,
    Icon::Square,
    Icon::SquareCheck,
    Icon::Video,
    Icon::Workflow,
    Icon::X,
    Icon::ZoomIn,
];

/// The icons of menus and their items, by English label, so that an action has the same icon in every menu.
pub const MENU_ICONS: &[(&str, Icon)] = &[
    ("New", Icon::FilePlus),
    ("Open", Icon::FolderOpen),
    ("Append", Icon::FileInput),
    ("Recent", Icon::History),
    ("Restore unsaved work...", Icon::ArchiveRestore),
    ("Save", Icon::Save),
    ("Save As", Icon::SaveAll),
    ("Export", Icon::FileOutput),
    ("Import models...", Icon::Import),
    ("Manage Models", Icon::Boxes),
    ("Exit", Icon::LogOut),
    ("Undo", Icon::Undo2),
    ("Redo", Icon::Redo2),
    ("Restrictions", Icon::Ban),
    ("Style Editor", Icon::Palette),
    ("Change Language", Icon::Languages),
    ("Preferences", Icon::Settings),
    ("Start window", Icon::House),
    ("Tutorial window", Icon::BookOpen),
    ("Scene view window", Icon::Box),
    ("Workspace window", Icon::Workflow),
    ("Inspector window", Icon::Microscope),
    ("Console window", Icon::SquareTerminal),
    ("Log window", Icon::ScrollText),
    ("Application Statistics", Icon::ChartLine),
    ("Layouts", Icon::LayoutDashboard),
    ("Reload", Icon::RefreshCw),
    ("Shortcuts", Icon::Keyboard),
    ("Check the graphics", Icon::Stethoscope),
    ("About", Icon::Info),
    ("Selection", Icon::SquareDashed),
    ("Zoom", Icon::ZoomIn),
    ("Grid", Icon::Grid3x3),
    ("Cut", Icon::Scissors),
    ("Copy", Icon::Copy),
    ("Paste", Icon::ClipboardPaste),
    ("Duplicate", Icon::CopyPlus),
    ("Delete", Icon::Trash2),
    ("Rename", Icon::Pencil),
    ("Tidy", Icon::LayoutGrid),
    ("Frame the selection", Icon::Frame),
    ("Hide", Icon::EyeOff),
    ("Show hidden nodes", Icon::Eye),
    ("Lock", Icon::Lock),
    ("Unlock", Icon::LockOpen),
    ("Edit script", Icon::Code),
    ("Reload script", Icon::RefreshCw),
    ("Center camera on scene", Icon::Fullscreen),
    ("Center camera on selection", Icon::Focus),
    ("Tutorials", Icon::BookOpen),
    ("Help", Icon::CircleQuestionMark),
];

pub fn menu_icon(english: &str) -> Option<char> {
    MENU_ICONS.iter().find(|(label, _)| *label == english).map(|(_, icon)| icon.unicode())
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_label_with_an_icon_is_a_text_of_the_interface() {
        let table = include_str!("../../../Data/translations/cs.tsv");
        for (label, _) in super::MENU_ICONS {
            assert!(table.lines().any(|row| row.split('\t').next() == Some(label)), "{label}");
        }
    }
}
