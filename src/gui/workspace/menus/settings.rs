//! Menu items for the settings that a table describes.

use crate::core::document::Document;
use crate::core::node::NodeId;
use crate::core::node::properties::{Domain, SettingValue, Settings, Unit};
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

/// The options of a choice in a node's body.
pub fn choice_popup(gui: &Gui, document: &mut Document, id: NodeId, key: &str) {
    let found = document.node(id).and_then(|node| node.kind.setting(key));
    let Some((settings, &Domain::Choice(options))) = found.map(|(settings, setting)| (settings, &setting.domain))
    else {
        return gui.ui.close_current_popup();
    };
    if let Some(value) = pick(gui, options, settings.text(key), Item::verbatim) {
        _ = document.set_setting(id, key, value);
    }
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
