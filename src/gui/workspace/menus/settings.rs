//! Menu items for the settings that a table describes.

use glam::Vec3;

use crate::core::document::Document;
use crate::core::node::NodeId;
use crate::core::node::properties::{Domain, Property, SettingValue, Settings, Unit};
use crate::gui::widgets::{Gui, Item};

/// The settings that a node does not show in its body. Their labels are translated.
pub fn items(gui: &Gui, document: &mut Document, id: NodeId, settings: &Settings) {
    for setting in settings.shown() {
        let (key, label) = (setting.key, setting.label);
        let mut chosen = None;
        match setting.domain {
            Domain::Choice(options) => {
                gui.menu(label, || chosen = pick(gui, options, settings.text(key), Item::new));
            }
            Domain::Flag { .. } => {
                let mut flag = settings.flag(key);
                chosen = gui.toggle(label, &mut flag).then_some(SettingValue::Flag(flag));
            }
            Domain::Number { min, max, unit, .. } => {
                let mut number = settings.number(key);
                let is_changed = gui.wide_range_slider(label, &mut number, min..=max, unit == Unit::Whole);
                chosen = is_changed.then_some(SettingValue::Number(number));
            }
            Domain::Color { .. } => chosen = pick_color(gui, label, settings.color(key)),
            Domain::Text { .. } => continue,
        }
        if !setting.help.is_empty() && !matches!(setting.domain, Domain::Choice(_)) {
            gui.item_help(setting.help);
        }
        if let Some(value) = chosen {
            _ = document.set_setting(id, key, value);
        }
    }
}

/// The options of a choice, or the picker of a colour, in a node's body.
pub fn choice_popup(gui: &Gui, document: &mut Document, id: NodeId, key: &str) {
    let Some((settings, setting)) = document.node(id).and_then(|node| node.kind.setting(key)) else {
        return gui.ui.close_current_popup();
    };
    let chosen = match setting.domain {
        Domain::Choice(options) => pick(gui, options, settings.text(key), Item::verbatim),
        Domain::Color { .. } => pick_color(gui, setting.label, settings.color(key)),
        Domain::Number { .. } | Domain::Flag { .. } | Domain::Text { .. } => return gui.ui.close_current_popup(),
    };
    if let Some(value) = chosen {
        _ = document.set_setting(id, key, value);
    }
}

/// An item that switches a property on and off.
pub fn toggle(gui: &Gui, document: &mut Document, id: NodeId, label: &'static str, property: &Property) {
    if let Some(mut is_on) = document.property(id, property)
        && gui.toggle(label, &mut is_on)
    {
        document.set_property(id, property, is_on);
    }
}

fn pick_color(gui: &Gui, label: &'static str, mut color: Vec3) -> Option<SettingValue> {
    gui.color(label, &mut color).then_some(SettingValue::Color(color))
}

fn pick<'a>(
    gui: &Gui,
    options: &[(&str, &'a str)],
    current: &str,
    item: fn(&'a str) -> Item<'a>,
) -> Option<SettingValue> {
    let mut chosen = None;
    for &(keyword, label) in options {
        if gui.show(item(label).checked(keyword == current)) {
            chosen = Some(SettingValue::Text(keyword.into()));
        }
    }
    chosen
}
