//! The icons that menus and dialogs can show. Only these go into the font, which keeps the start quick.

use lucide_icons::Icon;

pub const ICONS: &[Icon] = &[
    Icon::BookOpen,
    Icon::Box,
    Icon::CircleCheck,
    Icon::House,
    Icon::Info,
    Icon::Lightbulb,
    Icon::Square,
    Icon::SquareCheck,
    Icon::Boxes,
    Icon::Cuboid,
    Icon::Eye,
    Icon::Focus,
    Icon::Fullscreen,
    Icon::Globe,
    Icon::Grid3x3,
    Icon::Hand,
    Icon::Microscope,
    Icon::Move3d,
    Icon::Orbit,
    Icon::ZoomIn,
    Icon::Search,
    Icon::Workflow,
];
