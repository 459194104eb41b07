//! "Choose value": common angles and numbers for a cell.

use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_3, FRAC_PI_4, FRAC_PI_6, PI, TAU};

use crate::core::document::Document;
use crate::core::node::NodeId;
use crate::core::text::message::phrase;
use crate::gui::widgets::{Gui, Item};
use crate::gui::workspace::Workspace;
use crate::gui::workspace::fields::Field;

const ANGLES: [(&str, f32); 7] = [
    ("π/6 (30°)", FRAC_PI_6),
    ("π/4 (45°)", FRAC_PI_4),
    ("π/3 (60°)", FRAC_PI_3),
    ("π/2 (90°)", FRAC_PI_2),
    ("π (180°)", PI),
    ("3π/2 (270°)", 3.0 * FRAC_PI_2),
    ("2π (360°)", TAU),
];
const NUMBERS: [(&str, f32); 7] =
    [("1/2", 0.5), ("√2/2", FRAC_1_SQRT_2), ("√3/2", 0.866_025_4), ("1", 1.0), ("2", 2.0), ("3", 3.0), ("4", 4.0)];

impl Workspace {
    pub(super) fn value_menu(&mut self, gui: &Gui, document: &mut Document, id: NodeId, field: Field) {
        let ui = gui.ui;
        let Some(reading) = field.editable(document, id) else { return ui.close_current_popup() };
        let is_rotation =
            document.node(id).and_then(|node| node.transform()).is_some_and(|transform| transform.kind.is_rotation());
        let shows_angles = self.offers_angles.entry(id).or_insert(is_rotation || reading.is_angle);
        ui.text_disabled(gui.tr("Choose value..."));
        for (label, is_angles) in [(phrase("Angle"), true), (phrase("Value"), false)] {
            ui.radio_button(gui.label(label), shows_angles, is_angles);
            gui.name_item(label);
            ui.same_line();
        }
        ui.new_line();
        ui.separator();

        let mut picked = None;
        if let Some(_table) = ui.begin_table("values", 2) {
            for (text, number) in if *shows_angles { ANGLES } else { NUMBERS } {
                for (sign, factor) in [("", 1.0), ("-", -1.0)] {
                    ui.table_next_column();
                    let label = format!("{sign}{}", text.replace('(', &format!("({sign}")));
                    picked = gui.show(Item::verbatim(&label)).then_some(factor * number).or(picked);
                }
            }
        }
        if let Some(number) = gui.show(Item::verbatim("0")).then_some(0.0).or(picked) {
            // An angle chosen for a sine or cosine cell means the rotation's angle, which the cell could not hold.
            if *shows_angles && field.stands_for_angle(document, id) {
                field.write_angle(document, id, number);
            } else {
                field.write(document, id, number);
            }
        }
    }
}
