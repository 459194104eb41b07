//! Menus and their items.

use glam::Vec4;

use super::{Gui, literal};
use crate::gui::platform::{menu_icon, raw};

/// A menu item, to be drawn by [`Gui::show`].
#[derive(Default)]
pub struct Item<'a> {
    label: &'a str,
    is_verbatim: bool,
    detail: Option<&'a str>,
    shortcut: String,
    help: Option<&'a str>,
    swatch: Option<Vec4>,
    is_checked: bool,
    is_disabled: bool,
}

impl<'a> Item<'a> {
    pub fn new(english: &'a str) -> Self {
        Self { label: english, ..Self::default() }
    }

    /// With a label that is not translated, such as a file's name.
    pub(crate) fn verbatim(text: &'a str) -> Self {
        Self { label: text, is_verbatim: true, ..Self::default() }
    }

    /// The keys that are shown at the right.
    pub(crate) fn shortcut(self, shortcut: String) -> Self {
        Self { shortcut, ..self }
    }

    /// Shown after the label, as it is.
    pub fn detail(self, detail: Option<&'a str>) -> Self {
        Self { detail, ..self }
    }

    /// A tooltip, in English.
    pub fn help(self, english: &'a str) -> Self {
        Self { help: Some(english), ..self }
    }

    pub(crate) fn swatch(self, color: Vec4) -> Self {
        Self { swatch: Some(color), ..self }
    }

    pub fn checked(self, is_checked: bool) -> Self {
        Self { is_checked, ..self }
    }

    pub(crate) fn enabled(self, is_enabled: bool) -> Self {
        Self { is_disabled: !is_enabled, ..self }
    }
}

impl Gui<'_> {
    pub fn menu(&self, english: &str, body: impl FnOnce()) {
        self.menu_if(english, true, body);
    }

    pub(crate) fn menu_if(&self, english: &str, is_enabled: bool, body: impl FnOnce()) {
        self.submenu(english, &self.label(english), menu_icon(english), is_enabled, body);
    }

    /// A menu of a menu bar, with its icon. A bar has no column for icons, so this one is part of the label.
    pub(crate) fn bar_menu(&self, english: &str, body: impl FnOnce()) {
        let icon = menu_icon(english).map(|icon| format!("{icon} ")).unwrap_or_default();
        self.submenu(english, &format!("{icon}{}", self.label(english)), None, true, body);
    }

    /// A submenu whose label is not translated.
    pub(crate) fn verbatim_menu(&self, text: &str, body: impl FnOnce()) {
        self.submenu(text, &literal(text), None, true, body);
    }

    fn submenu(&self, name: &str, label: &str, icon: Option<char>, is_enabled: bool, body: impl FnOnce()) {
        raw::menu(self.ui, label, icon, is_enabled, || self.scoped(name, body));
        self.name_item(name);
    }

    /// Whether the item was chosen.
    pub fn show(&self, item: Item) -> bool {
        let text = if item.is_verbatim { literal(item.label) } else { self.tr(item.label).to_owned() };
        let detail = item.detail.filter(|detail| !detail.is_empty()).map(|detail| format!(": {}", literal(detail)));
        let indent = if item.swatch.is_some() { "      " } else { "" };
        let label = format!("{indent}{text}{}###item {}", detail.unwrap_or_default(), literal(item.label));
        let [x, y] = self.ui.cursor_screen_pos();
        let icon = if item.is_verbatim { None } else { menu_icon(item.label) };
        let is_chosen = raw::menu_item(self.ui, &label, icon, &item.shortcut, item.is_checked, !item.is_disabled);
        self.name_item(item.label);
        if let Some(color) = item.swatch {
            let side = self.ui.text_line_height() - self.scale;
            let list = self.ui.get_window_draw_list();
            list.add_rect([x, y + self.scale], [x + side, y + side], color.with_w(1.0).to_array())
                .filled(true)
                .rounding(3.0)
                .build();
        }
        if let Some(help) = item.help {
            self.list_item_help(help);
        }
        is_chosen
    }

    pub fn item(&self, english: &'static str) -> bool {
        self.show(Item::new(english))
    }

    /// An item with a tick. True if it was switched.
    pub(crate) fn toggle(&self, english: &'static str, value: &mut bool) -> bool {
        let is_chosen = self.show(Item::new(english).checked(*value));
        *value ^= is_chosen;
        is_chosen
    }
}
