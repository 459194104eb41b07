//! The Matrix page: what the selected node's matrix does, in words and numbers.

use super::grid::tint;
use super::table::{Table, number, tuple};
use crate::core::explain::inspect::{Analysis, COLUMN_INKS, Fixed, Subject};
use crate::core::text::message::{Message, phrase};
use crate::gui::state::{Figure, FigureParts, Inspection};
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;
use crate::message;

#[derive(Default)]
pub struct MatrixPage {
    drawn: FigureParts,
}

impl MatrixPage {
    pub fn draw(&mut self, gui: &Gui, subject: &Subject, inspection: &mut Inspection) {
        let (table, analysis) = (Table::new(gui), Analysis::of(&subject.matrix));
        gui.ui.spacing();
        if let Some((column, area)) = table.matrix(subject.name, &subject.matrix) {
            tint(gui, area, COLUMN_INKS[column].into());
            inspection.pointed_column = Some((subject.clone(), column));
        }
        gui.ui.spacing();
        gui.title(gui.tr(analysis.kind.name()));
        gui.wrapped(Color::Text, gui.tr(analysis.kind.explanation()));
        gui.ui.separator();
        facts(gui, &table, &analysis);

        gui.ui.separator();
        gui.wrapped(Color::DisabledText, gui.tr("Draw in the Scene View"));
        gui.checkbox("Unit cube", &mut self.drawn.cube);
        gui.item_help(phrase(
            "The cube from (0, 0, 0) to (1, 1, 1), before and after. Its coloured edges are the matrix's columns",
        ));
        gui.same_line_if_room("Lattice");
        gui.checkbox("Lattice", &mut self.drawn.lattice);
        gui.item_help(phrase("What becomes of the whole numbers from −2 to 2"));
        gui.same_line_if_room("Fixed axis");
        gui.checkbox("Fixed axis", &mut self.drawn.fixed);
        gui.item_help(phrase("The axis, point or plane that stays in place"));
        inspection.figure = Some(Figure { subject: subject.clone(), fixed: analysis.fixed, parts: self.drawn });
    }
}

fn facts(gui: &Gui, table: &Table, analysis: &Analysis) {
    // A tiny determinant must not be rounded to zero, which would suggest a singular matrix.
    let is_tiny = analysis.handedness.is_some() && analysis.determinant.abs() < 0.01;
    let determinant = if is_tiny { format!("{:.2e}", analysis.determinant) } else { number(analysis.determinant) };
    table.fact(phrase("Determinant"), &determinant);
    if let Some(handedness) = analysis.handedness {
        table.fact(phrase("Handedness"), gui.tr(handedness.explanation()));
    }
    if let Some(translation) = analysis.translation {
        table.fact(phrase("Translation"), &tuple(translation.to_array()));
    }
    if let Some(parts) = analysis.parts {
        let degrees = number(parts.angle.to_degrees().into());
        let turn = parts.axis.map(|axis| message!("{}° about {}", degrees, tuple(axis.to_array())));
        table.fact(phrase("Rotation"), &gui.say(&turn.unwrap_or(message!("None"))));
        table.fact(phrase("Scale"), &tuple(parts.scale.to_array()));
        let [xy, xz, yz] = parts.shear.to_array().map(|factor| number(factor.into()));
        let is_sheared = [&xy, &xz, &yz].iter().any(|factor| *factor != "0");
        let shear = if is_sheared { message!("x by y {}, x by z {}, y by z {}", xy, xz, yz) } else { message!("None") };
        table.fact(phrase("Shear"), &gui.say(&shear));
    }
    if let Some(fixed) = analysis.fixed {
        table.fact(phrase("Stays fixed"), &gui.say(&in_words(fixed)));
    }
    if analysis.parts.is_some() {
        gui.wrapped(Color::DisabledText, gui.tr("matrix = translation · rotation · shear · scale"));
    }
}

fn in_words(fixed: Fixed) -> Message {
    let text = |vector: glam::Vec3| tuple(vector.to_array());
    match fixed {
        Fixed::Nothing => message!("No point"),
        Fixed::Everything => message!("Every point"),
        Fixed::Point(point) => message!("The point {}", text(point)),
        Fixed::Axis { point, direction } => message!("The axis through {} along {}", text(point), text(direction)),
        Fixed::Screw { point, direction, slide } => message!(
            "No point, but the axis through {} along {} slides along itself by {}",
            text(point),
            text(direction),
            number(slide.into())
        ),
        Fixed::Plane { point, normal } => {
            message!("The plane through {} with the normal {}", text(point), text(normal))
        }
    }
}
