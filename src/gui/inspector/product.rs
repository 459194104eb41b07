//! The Product page: a sequence as a product, and the row times the column that makes a cell.
//!
//! The right operand stands over the result and the left one beside it, so that a cell lies where its row and its
//! column cross.

use glam::{Vec2, Vec4};
use imgui::StyleColor;
use node_canvas::Rect;

use super::grid::{Grid, frame, page_width, reserve, tint, write_formulas};
use super::table::Table;
use super::vertex::VertexFields;
use super::{choice, no_matrix_hint, node_name};
use crate::core::document::Document;
use crate::core::explain::inspect::{Multiplication, Product};
use crate::core::math::Cell;
use crate::core::node::NodeId;
use crate::core::teaching::staging::InspectorRequest;
use crate::core::text::message::phrase;
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, literal};
use crate::message;

const LEFT_COLOR: Color = Color::InkOrange;
const RIGHT_COLOR: Color = Color::InkCyan;
const MAX_NAME_LETTERS: usize = 24;

pub struct ProductPage {
    /// Which of the node's products is shown.
    chosen: usize,
    wants_vertex: bool,
    /// The left operand. Without one, the whole product multiplies the vertex, or the first factor the rest.
    factor: Option<usize>,
    /// Of the result. It follows the pointer.
    cell: Cell,
    fields: VertexFields,
}

impl Default for ProductPage {
    fn default() -> Self {
        Self { chosen: 0, wants_vertex: false, factor: None, cell: Cell::new(0, 3), fields: VertexFields::default() }
    }
}

impl ProductPage {
    pub fn show(&mut self, request: &InspectorRequest) {
        *self = Self {
            wants_vertex: request.vertex.is_some(),
            factor: request.factor,
            cell: request.cell,
            ..Self::default()
        };
    }

    /// `probe` is the vertex that the Vertex page follows too.
    pub fn draw(&mut self, gui: &Gui, document: &Document, node: Option<NodeId>, probe: &mut Vec4) {
        let products = node.map(|id| Product::all_of(document, id)).unwrap_or_default();
        let (Some(id), Some(last)) = (node, products.len().checked_sub(1)) else { return no_matrix_hint(gui) };
        gui.wrapped(Color::Text, &node_name(document, Product::owner(document, id)));
        if last > 0 {
            self.chosen = choice(gui, products.iter().map(|product| product.name), self.chosen.min(last));
        }
        let product = &products[self.chosen.min(last)];
        let count = product.factors.len();
        let has_choice = count > 1 && product.vector.is_none();
        if has_choice {
            let operands = [phrase("Matrix × matrix"), phrase("Matrix × vertex")];
            self.wants_vertex = choice(gui, operands, self.wants_vertex.into()) == 1;
        }
        let has_vertex = self.wants_vertex || !has_choice;
        if has_vertex && product.vector.is_none() {
            self.fields.draw(gui, &Table::new(gui), probe);
        }
        let vertex = has_vertex.then_some(product.vector.unwrap_or(*probe));
        gui.ui.separator();

        // The last factor has something to its right only if there is a vertex.
        let factor = if has_vertex {
            self.factor.filter(|&index| index < count)
        } else {
            Some(self.factor.unwrap_or(0).min(count - 2))
        };
        self.factor_buttons(gui, product, factor, has_vertex);
        let step = match factor {
            Some(index) => product.step(index, vertex),
            None => product.times(vertex.unwrap_or(Vec4::W)),
        };
        gui.ui.spacing();
        let cell = self.scheme(gui, &step, if has_vertex { 1 } else { 4 }, operand_names(product, factor, has_vertex));
        gui.ui.spacing();
        gui.wrapped(Color::Text, &gui.say(&message!("Row {} times column {}:", cell.row + 1, cell.column + 1)));
        write_formulas(gui, &[step.row_times_column(cell)]);
        gui.ui.spacing();
        let hint =
            gui.tr("Point at a cell of the result. Click a factor to multiply it by all that stands to its right.");
        gui.wrapped(Color::DisabledText, hint);
    }

    /// `M = A · B · C`, in the colours of the two operands.
    fn factor_buttons(&mut self, gui: &Gui, product: &Product, chosen: Option<usize>, has_vertex: bool) {
        let ui = gui.ui;
        let whole = if has_vertex { "M · v" } else { "M" };
        let _color = ui.push_style_color(StyleColor::Button, gui.theme[Color::Header].to_array());
        if colored_button(gui, whole, if chosen.is_none() { LEFT_COLOR } else { Color::Text }) {
            self.factor = None;
        }
        gui.name_item("whole product");
        let right_edge = ui.window_pos()[0] + ui.window_content_region_max()[0];
        let sign_before = |sign: &str, name: &str| {
            if ui.item_rect_max()[0] + gui.text_width(name) + 36.0 * gui.scale < right_edge {
                ui.same_line_with_spacing(0.0, 4.0 * gui.scale);
            }
            ui.align_text_to_frame_padding();
            ui.text(sign);
            ui.same_line_with_spacing(0.0, 4.0 * gui.scale);
        };
        for (index, factor) in product.factors.iter().enumerate() {
            let name = short(&factor.name);
            sign_before(if index == 0 { "=" } else { "·" }, &name);
            let color = match chosen {
                Some(chosen) if index == chosen => LEFT_COLOR,
                Some(chosen) if index > chosen => RIGHT_COLOR,
                _ => Color::Text,
            };
            let _id = ui.push_id_usize(index);
            if colored_button(gui, &name, color) {
                self.factor = Some(index);
            }
            gui.name_item(&format!("factor {index}"));
        }
        if has_vertex {
            sign_before("·", "v");
            ui.text_colored(gui.theme[RIGHT_COLOR].to_array(), "v");
        }
    }

    /// Draws both operands and the result, and returns the cell that is explained.
    fn scheme(
        &mut self,
        gui: &Gui,
        step: &Multiplication,
        columns: usize,
        [left_name, right_name]: [String; 2],
    ) -> Cell {
        let (gap, line) = (6.0 * gui.scale, gui.ui.text_line_height());
        let cell_size =
            Vec2::new(((page_width(gui) - gap) / (4 + columns.max(2)) as f32).floor(), line + 5.0 * gui.scale);
        let block = 4.0 * cell_size + gap;
        let area = reserve(gui, Vec2::new(block.x + columns as f32 * cell_size.x, 2.0 * block.y - gap));
        let left = Grid { corner: area.min + Vec2::Y * block, cell_size, columns: 4 };
        let right = Grid { corner: area.min + Vec2::X * block, cell_size, columns };
        let result = Grid { corner: area.min + block, cell_size, columns };

        if let Some(pointed) = result.pointed_cell(gui) {
            self.cell = pointed;
        } else if let Some(pointed) = left.pointed_cell(gui) {
            self.cell.row = pointed.row;
        } else if let Some(pointed) = right.pointed_cell(gui) {
            self.cell.column = pointed.column;
        }
        let cell = Cell::new(self.cell.row, self.cell.column.min(columns - 1));
        tint(gui, left.span(Cell::new(cell.row, 0), Cell::new(cell.row, 3)), LEFT_COLOR);
        tint(gui, right.span(Cell::new(0, cell.column), Cell::new(3, cell.column)), RIGHT_COLOR);
        left.draw(gui, "left", &step.left);
        right.draw(gui, "right", &step.right);
        result.draw(gui, "result", &step.result());
        frame(gui, result.cell(cell));

        let corner = Rect::at(area.min, block - gap);
        gui.clipped(corner, || {
            let right_name = format!("{right_name} →");
            gui.write(
                Vec2::new(corner.max.x - gui.text_width(&right_name), corner.min.y + line),
                RIGHT_COLOR,
                &right_name,
            );
            gui.write(Vec2::new(corner.min.x, corner.max.y - line), LEFT_COLOR, &left_name);
        });
        cell
    }
}

fn colored_button(gui: &Gui, text: &str, color: Color) -> bool {
    let _color = gui.ui.push_style_color(StyleColor::Text, gui.theme[color].to_array());
    gui.ui.button(literal(text))
}

fn short(name: &str) -> String {
    name.chars().take(MAX_NAME_LETTERS).collect()
}

fn operand_names(product: &Product, factor: Option<usize>, has_vertex: bool) -> [String; 2] {
    let Some(index) = factor else { return ["M".to_owned(), "v".to_owned()] };
    let mut rest: Vec<_> = product.factors[index + 1..].iter().map(|factor| short(&factor.name)).collect();
    if rest.len() > 2 {
        rest.splice(1.., ["…".to_owned()]);
    }
    if has_vertex {
        rest.push("v".to_owned());
    }
    [short(&product.factors[index].name), rest.join(" · ")]
}
