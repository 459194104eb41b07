//! Gives ImGui's widgets the theme's colours and the UI scale.

use imgui::{Style, StyleColor as Widget};

use super::{Color, Theme, faded};

const WIDGET_COLORS: &[(Color, f32, &[Widget])] = &[
    (Color::Text, 1.0, &[Widget::Text]),
    (Color::DisabledText, 1.0, &[Widget::TextDisabled, Widget::ScrollbarGrabActive]),
    (Color::DisabledText, 0.7, &[Widget::ScrollbarGrabHovered]),
    (Color::DisabledText, 0.45, &[Widget::ScrollbarGrab]),
    (Color::DisabledText, 0.0, &[Widget::ScrollbarBg, Widget::ChildBg, Widget::TableRowBg]),
    (Color::DisabledText, 0.08, &[Widget::TableRowBgAlt]),
    (Color::WindowBackground, 1.0, &[Widget::WindowBg, Widget::DockingEmptyBg]),
    (Color::PopupBackground, 1.0, &[Widget::PopupBg]),
    (Color::MenuBar, 1.0, &[Widget::MenuBarBg]),
    (Color::Border, 1.0, &[Widget::Border, Widget::Separator, Widget::TableBorderStrong, Widget::TableBorderLight]),
    (Color::Title, 1.0, &[Widget::TitleBg, Widget::TitleBgCollapsed, Widget::TableHeaderBg]),
    (Color::TitleActive, 1.0, &[Widget::TitleBgActive]),
    (Color::Tab, 1.0, &[Widget::Tab, Widget::TabUnfocused]),
    (Color::TabActive, 1.0, &[Widget::TabActive, Widget::TabUnfocusedActive]),
    (Color::TabHovered, 1.0, &[Widget::TabHovered]),
    (Color::Frame, 1.0, &[Widget::FrameBg]),
    (Color::FrameHovered, 1.0, &[Widget::FrameBgHovered, Widget::TextSelectedBg]),
    (Color::FrameActive, 1.0, &[Widget::FrameBgActive, Widget::DockingPreview, Widget::PlotHistogram]),
    (Color::Button, 1.0, &[Widget::Button]),
    (Color::Button, 0.4, &[Widget::ResizeGrip]),
    (Color::ButtonHovered, 1.0, &[Widget::ButtonHovered, Widget::ResizeGripHovered, Widget::SeparatorHovered]),
    (Color::ButtonActive, 1.0, &[Widget::ButtonActive, Widget::ResizeGripActive, Widget::SeparatorActive]),
    (Color::Header, 1.0, &[Widget::Header]),
    (Color::HeaderHovered, 1.0, &[Widget::HeaderHovered, Widget::HeaderActive]),
    (Color::Accent, 1.0, &[Widget::CheckMark, Widget::SliderGrab, Widget::SliderGrabActive]),
    (Color::Accent, 1.0, &[Widget::PlotLines, Widget::NavHighlight]),
    (Color::ModalShade, 1.0, &[Widget::ModalWindowDimBg]),
];

impl Theme {
    pub fn apply(&self, style: &mut Style, scale: f32) {
        for &(color, alpha, widgets) in WIDGET_COLORS {
            for &widget in widgets.iter() {
                style[widget] = faded(self[color], alpha).to_array();
            }
        }
        let size = |units: f32| (units * scale).round();
        style.window_padding = [size(9.0), size(8.0)];
        style.window_min_size = [size(32.0); 2];
        style.frame_padding = [size(6.0), size(5.0)];
        style.item_spacing = [size(9.0), size(6.0)];
        style.item_inner_spacing = [size(5.0); 2];
        style.cell_padding = [size(5.0), size(3.0)];
        style.indent_spacing = size(18.0);
        style.scrollbar_size = size(12.0);
        style.grab_min_size = size(10.0);
        style.window_rounding = size(4.0);
        style.popup_rounding = size(4.0);
        style.child_rounding = size(4.0);
        style.frame_rounding = size(3.0);
        style.grab_rounding = size(3.0);
        style.tab_rounding = size(4.0);
        style.disabled_alpha = 0.35;
        style.window_menu_button_position = imgui::Direction::Left;
    }
}
