//! The buttons inside nodes, and the transport symbols that Cycles share with their pins.

use glam::{Vec2, Vec4};
use lucide_icons::Icon;
use node_canvas::Rect;

use super::Look;
use crate::core::node::cycle::{CycleCommand, CycleMode};
use crate::core::node::properties::Domain;
use crate::core::node::{Detail, Node, NodeId};
use crate::gui::theme::{Color, faded};
use crate::gui::workspace::layout::{Button, Part};
use crate::gui::workspace::paint::{ALL_CORNERS, TEXT_SIZE};

#[derive(Clone, Copy)]
pub enum Symbol {
    Play,
    Backwards,
    Pause,
    Stop,
    Previous,
    Next,
    Rewind,
    Wind,
}

impl Symbol {
    pub fn of_cycle_pin(caption: &str) -> Self {
        match caption {
            "pause" => Self::Pause,
            "stop" => Self::Stop,
            "prev" => Self::Previous,
            "next" => Self::Next,
            "begin" => Self::Rewind,
            "end" => Self::Wind,
            _ => Self::Play,
        }
    }

    fn of_command(command: CycleCommand) -> Self {
        match command {
            CycleCommand::Play => Self::Play,
            CycleCommand::Pause => Self::Pause,
            CycleCommand::Stop => Self::Stop,
            CycleCommand::Previous => Self::Previous,
            CycleCommand::Next => Self::Next,
            CycleCommand::Rewind => Self::Rewind,
            CycleCommand::Wind => Self::Wind,
        }
    }

    /// Its triangles, from base to tip, and its bars, from left to right; all between −1 and 1.
    fn shapes(self) -> (&'static [[f32; 2]], &'static [[f32; 2]]) {
        match self {
            Self::Play => (&[[-0.75, 1.0]], &[]),
            Self::Backwards => (&[[0.75, -1.0]], &[]),
            Self::Pause => (&[], &[[-0.8, -0.25], [0.25, 0.8]]),
            Self::Stop => (&[], &[[-0.9, 0.9]]),
            Self::Previous => (&[[0.9, -0.55]], &[[-0.95, -0.55]]),
            Self::Next => (&[[-0.9, 0.55]], &[[0.55, 0.95]]),
            Self::Rewind => (&[[0.0, -1.2], [1.1, -0.1]], &[]),
            Self::Wind => (&[[0.0, 1.2], [-1.1, 0.1]], &[]),
        }
    }
}

impl Look<'_> {
    pub(super) fn symbol(&mut self, symbol: Symbol, center: Vec2, half_size: f32, color: Vec4) {
        let at = |x: f32, y: f32| center + Vec2::new(x, y) * half_size;
        let (triangles, bars) = symbol.shapes();
        for &[base, tip] in triangles {
            let turn = (tip - base).signum();
            self.painter.triangle([at(base, -turn), at(tip, 0.0), at(base, turn)], color);
        }
        for &[left, right] in bars.iter() {
            self.painter.rect(Rect { min: at(left, -0.9), max: at(right, 0.9) }, color);
        }
    }

    pub(super) fn button(&mut self, id: NodeId, node: &Node, area: Rect, button: Button) {
        let (is_hovered, is_pressed) = self.touch(id, Part::Button(button));
        let cell_color = self.color(if is_pressed {
            Color::CellActive
        } else if is_hovered {
            Color::CellHovered
        } else {
            Color::Cell
        });
        match button {
            Button::Detail | Button::Menu => self.header_button(node, area, button, is_hovered),
            Button::Add => {
                if is_hovered {
                    self.painter.rect(area, self.color(Color::DetailButtonHovered));
                }
                self.painter.icon(Icon::Plus, area.center(), 18.0, self.color(Color::NodeTitle));
            }
            Button::Pulse => {
                self.painter.rounded(area, 3.0, ALL_CORNERS, cell_color);
                self.painter.text("Pulse", area.center(), 0.5, TEXT_SIZE, self.color(Color::NodeText));
            }
            Button::HalfAngle | Button::Smooth => {
                let is_on =
                    node.operator().map(|operator| operator.half_angle).or(node.cycle().map(|cycle| cycle.smooth));
                self.tick_box(area, is_on == Some(true), cell_color);
            }
            Button::Setting(key) => self.setting_button(node, key, area, cell_color),
            Button::Spline(button) => self.spline_button(node, area, button, cell_color),
            Button::PlayPause => {
                let is_running = self.state.session.document.playback(id).running;
                self.transport_button(area, if is_running { Symbol::Pause } else { Symbol::Play }, is_hovered);
            }
            Button::Cycle(command) => self.transport_button(area, Symbol::of_command(command), is_hovered),
            Button::Mode(mode) => {
                self.mode_button(area, mode, node.cycle().is_some_and(|cycle| cycle.mode == mode), is_hovered)
            }
        }
    }

    pub(super) fn tick_box(&mut self, area: Rect, is_on: bool, background: Vec4) {
        let tick_box = Rect::at(area.min, Vec2::splat(area.size().y)).grown(-1.0);
        self.painter.rounded(tick_box, 2.0, ALL_CORNERS, background);
        if is_on {
            self.painter.icon(Icon::Check, tick_box.center(), 16.0, self.color(Color::NodeText));
        }
    }

    fn setting_button(&mut self, node: &Node, key: &str, area: Rect, background: Vec4) {
        let Some((settings, setting)) = node.kind.setting(key) else { return };
        if let Domain::Flag { .. } = setting.domain {
            return self.tick_box(area, settings.flag(key), background);
        }
        if let Domain::Color { .. } = setting.domain {
            return self.painter.rounded(area, 3.0, ALL_CORNERS, settings.color(key).extend(1.0));
        }
        let color = self.color(Color::NodeText);
        let mut text = settings.text(key);
        let mut room = area.size().x - 6.0;
        self.painter.rounded(area, 3.0, ALL_CORNERS, background);
        if let Domain::Choice(options) = setting.domain {
            text = options.iter().find(|(keyword, _)| *keyword == text).map_or(text, |(_, label)| label);
            room -= 10.0;
            self.painter.icon(Icon::ChevronDown, Vec2::new(area.max.x - 7.0, area.center().y), 11.0, color);
        }
        let line = text.lines().next().unwrap_or_default();
        let size = (TEXT_SIZE * (room / self.painter.typeface.width(line)).clamp(0.8, 1.0) * 2.0).floor() / 2.0;
        let line = self.painter.typeface.fitting(line, room * TEXT_SIZE / size + 0.01);
        self.painter.text(line, Vec2::new(area.min.x + 4.0, area.center().y), 0.0, size, color);
    }

    fn header_button(&mut self, node: &Node, area: Rect, button: Button, is_hovered: bool) {
        let is_left = button == Button::Detail;
        let is_collapsed = node.detail == Detail::Collapsed;
        let corners = [is_left, !is_left, !is_left && is_collapsed, is_left && is_collapsed];
        let background = self.color(if is_hovered { Color::DetailButtonHovered } else { Color::DetailButton });
        self.painter.rounded(area, self.gui.theme.node_rounding, corners, background);
        let color = self.color(Color::NodeTitle);
        let details = node.kind.details();
        if !is_left {
            self.painter.icon(Icon::Menu, area.center(), 16.0, color);
        } else if details.len() == 2 {
            self.painter.icon(
                if is_collapsed { Icon::ChevronRight } else { Icon::ChevronDown },
                area.center(),
                19.0,
                color,
            );
        } else {
            let level = match node.detail {
                Detail::Expanded => 0,
                Detail::Parameters | Detail::Light => 1,
                Detail::Collapsed => 2,
            };
            for dot in 0..3 {
                let center = area.center() + Vec2::X * (6.0 * (dot as f32 - 1.0));
                self.painter.disc(
                    center,
                    if dot == level { 2.6 } else { 1.7 },
                    faded(color, if dot == level { 1.0 } else { 0.55 }),
                );
            }
        }
    }

    fn transport_button(&mut self, area: Rect, symbol: Symbol, is_hovered: bool) {
        let background = self.color(if is_hovered { Color::CycleButtonHovered } else { Color::CycleButton });
        self.painter.rounded(area, 4.0, ALL_CORNERS, background);
        self.symbol(symbol, area.center(), area.size().y * 0.26, self.color(Color::CycleSymbol));
    }

    fn mode_button(&mut self, area: Rect, mode: CycleMode, is_chosen: bool, is_hovered: bool) {
        let is_first = mode == CycleMode::Once;
        let is_last = mode == CycleMode::PingPong;
        let background = self.color(if is_hovered { Color::CycleButton } else { Color::CycleModes });
        self.painter.rounded(area, 4.0, [is_first, is_last, is_last, is_first], background);
        if is_chosen {
            self.painter.rounded(area, 4.0, ALL_CORNERS, self.color(Color::CycleModeChosen));
        }
        let color = self.color(if is_chosen { Color::CycleModeChosenText } else { Color::CycleModeText });
        self.painter.text(
            ["once", "repeat", "ping-pong"][mode as usize],
            area.center() - Vec2::Y,
            0.5,
            TEXT_SIZE,
            color,
        );
    }
}
