//! The Memory page: a matrix as sixteen floats, and what `glUniformMatrix4fv` makes of them.
//!
//! Each number keeps the colour of its column in the program's matrix, so that it can be followed to the shader's.

use glam::{Mat4, Vec2};
use node_canvas::Rect;

use super::choice;
use super::grid::{Grid, frame, is_pointed_at, page_width, reserve, tint, write_number};
use crate::core::explain::inspect::{COLUMN_INKS, Subject, Upload};
use crate::core::math::{Cell, same_numbers};
use crate::core::teaching::staging::InspectorRequest;
use crate::core::text::message::phrase;
use crate::gui::state::{Figure, FigureParts, Inspection};
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;
use crate::message;

const FLOATS_PER_LINE: usize = 8;

pub struct MemoryPage {
    upload: Upload,
    /// Of the program's matrix. It follows the pointer.
    cell: Cell,
    shows_cube: bool,
}

impl Default for MemoryPage {
    fn default() -> Self {
        Self { upload: Upload::default(), cell: Cell::new(0, 3), shows_cube: false }
    }
}

impl MemoryPage {
    pub fn show(&mut self, request: &InspectorRequest) {
        self.upload = request.upload;
        self.cell = request.cell;
    }

    pub fn draw(&mut self, gui: &Gui, subject: &Subject, inspection: &mut Inspection) {
        let upload = self.upload;
        if self.matrix(gui, "program", &subject.matrix, |index| upload.stored_cell(index)) {
            inspection.pointed_column = Some((subject.clone(), self.cell.column));
        }
        gui.ui.separator();
        let orders = [phrase("By columns, as in GLM"), phrase("By rows")];
        self.upload.is_by_rows = choice(gui, orders, upload.is_by_rows.into()) == 1;
        self.floats(gui, &subject.matrix);
        let Cell { row, column } = self.cell;
        let (outer, inner) = if upload.is_by_rows { (row, column) } else { (column, row) };
        let index = 4 * outer + inner;
        let names = format!("m[{outer}][{inner}] = p[{index}]");
        let place = message!("Row {}, column {}: {}, at byte {}", row + 1, column + 1, names, 4 * index);
        gui.wrapped(Color::Text, &gui.say(&place));

        gui.ui.separator();
        const ARGUMENTS: [&str; 2] = ["GL_FALSE", "GL_TRUE"];
        gui.ui.align_text_to_frame_padding();
        gui.ui.text("transpose");
        gui.ui.same_line();
        {
            let _id = gui.ui.push_id("transpose");
            self.upload.transpose = choice(gui, ARGUMENTS, upload.transpose.into()) == 1;
        }
        {
            let _font = gui.ui.push_font(gui.fonts.mono);
            let argument = ARGUMENTS[usize::from(upload.transpose)];
            gui.wrapped(Color::Text, &format!("glUniformMatrix4fv(loc, 1, {argument}, p);"));
        }
        let reading = if upload.transpose {
            phrase("OpenGL takes each four floats as a row. The shader gets:")
        } else {
            phrase("OpenGL takes each four floats as a column. The shader gets:")
        };
        gui.wrapped(Color::DisabledText, gui.tr(reading));
        let received = upload.received(&subject.matrix);
        self.matrix(gui, "shader", &received, |index| upload.received_cell(index));
        let (color, verdict) = if upload.is_by_rows == upload.transpose {
            (Color::Text, phrase("That is the program's matrix."))
        } else if same_numbers(received.as_ref(), subject.matrix.as_ref()) {
            (
                Color::WarningText,
                phrase("That is the transpose. The mistake stays hidden, since this matrix is symmetric."),
            )
        } else {
            (
                Color::WarningText,
                phrase("That is the transpose: a translation lands in the last row, and a rotation turns backwards."),
            )
        };
        gui.wrapped(color, gui.tr(verdict));
        gui.checkbox("Unit cube", &mut self.shows_cube);
        gui.item_help(phrase("Draws in the Scene View what the shader's matrix does to the unit cube"));
        let parts = FigureParts { cube: self.shows_cube, ..FigureParts::default() };
        inspection.figure =
            Some(Figure { subject: Subject { matrix: received, ..subject.clone() }, fixed: None, parts });
        if self.upload != upload {
            gui.animate();
        }
    }

    /// `cell_of` gives the cell that holds the float with an index. True if the matrix is pointed at.
    fn matrix(&mut self, gui: &Gui, name: &str, matrix: &Mat4, cell_of: impl Fn(usize) -> Cell) -> bool {
        let (width, height) = (page_width(gui), gui.ui.text_line_height() + 4.0 * gui.scale);
        let area = reserve(gui, Vec2::new(width, 4.0 * height));
        let cell_size = Vec2::new((width / 6.0).floor(), height);
        let grid = Grid { corner: area.min + Vec2::X * cell_size, cell_size, columns: 4 };
        for index in 0..16 {
            self.mark(gui, grid.cell(cell_of(index)), index);
        }
        grid.draw(gui, name, matrix);
        grid.pointed_cell(gui).is_some()
    }

    /// The floats in the order of their addresses, each under its index.
    fn floats(&mut self, gui: &Gui, matrix: &Mat4) {
        let line = gui.ui.text_line_height();
        let size = Vec2::new((page_width(gui) / FLOATS_PER_LINE as f32).floor(), line + 4.0 * gui.scale);
        let pitch = size + Vec2::Y * line;
        let area = reserve(gui, pitch * Vec2::new(FLOATS_PER_LINE as f32, 2.0));
        for (index, float) in self.upload.floats(matrix).into_iter().enumerate() {
            let corner =
                area.min + pitch * Vec2::new((index % FLOATS_PER_LINE) as f32, (index / FLOATS_PER_LINE) as f32);
            let place = Rect::at(corner + Vec2::Y * line, size);
            self.mark(gui, place, index);
            write_number(gui, place, float);
            gui.name_rect(place, || format!("p[{index}] = {float}"));
            let (_font, caption) = (gui.ui.push_font(gui.fonts.small), index.to_string());
            let offset = Vec2::new((size.x - gui.text_width(&caption)) / 2.0, 2.0 * gui.scale);
            gui.write(corner + offset, Color::DisabledText, &caption);
        }
    }

    /// Colours the place of a float, and frames it if it is the one that is followed.
    fn mark(&mut self, gui: &Gui, place: Rect, index: usize) {
        let cell = self.upload.stored_cell(index);
        if is_pointed_at(gui, place) && self.cell != cell {
            self.cell = cell;
            gui.animate();
        }
        tint(gui, place.grown(-gui.scale), COLUMN_INKS[cell.column].into());
        if cell == self.cell {
            frame(gui, place);
        }
    }
}
