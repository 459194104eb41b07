//! The icons that menus and dialogs can show. Only these go into the font, which keeps the start quick.

use lucide_icons::Icon;

pub const ICONS: &[Icon] = &[Icon::Box, Icon::Search, Icon::Workflow];
