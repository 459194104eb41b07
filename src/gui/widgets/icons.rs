//! The icons that menus and dialogs can show. Only these go into the font, which keeps the start quick.

use lucide_icons::Icon;

pub const ICONS: &[Icon] = &[
    Icon::ArrowLeft,
    Icon::ArrowRight,
    Icon::ArrowRightLeft,
    Icon::BookOpen,
    Icon::Box,
    Icon::Boxes,
    Icon::CircleCheck,
    Icon::Crop,
    Icon::Cuboid,
    Icon::Eye,
    Icon::Focus,
    Icon::Fullscreen,
    Icon::Globe,
    Icon::Grid3x3,
    Icon::Hand,
    Icon::House,
    Icon::Info,
    Icon::Lightbulb,
    Icon::Microscope,
    Icon::Move3d,
    Icon::Orbit,
    Icon::Search,
    Icon::Settings,
    Icon::Square,
    Icon::SquareCheck,
    Icon::Workflow,
    Icon::X,
    Icon::ZoomIn,
];
