//! A node's matrix as the product that made it, and one cell of a product as a row times a column.

use glam::{Mat4, Vec4};

use super::Subject;
use crate::core::document::Document;
use crate::core::math::Cell;
use crate::core::node::value::Value;
use crate::core::node::{CameraRole, Kind, NodeId, Pin, sequence_pins};
use crate::core::text::formula::{Formula, Variables, number_source};
use crate::core::text::message::phrase;

/// In a longer product the leftmost are merged into one.
const MAX_FACTORS: usize = 24;

#[derive(Clone, Debug)]
pub struct Factor {
    pub name: String,
    pub matrix: Mat4,
}

#[derive(Clone, Debug)]
pub struct Product {
    /// In English; tells a node's products apart.
    pub name: &'static str,
    /// From left to right. Never empty.
    pub factors: Vec<Factor>,
    /// The vector that the node itself multiplies the factors by.
    pub vector: Option<Vec4>,
}

impl Product {
    /// The node whose products are shown for this one: a transform's sequence, a Screen's camera, or itself.
    pub(crate) fn owner(document: &Document, id: NodeId) -> NodeId {
        let factor = document.node(id).filter(|node| node.fits_in_sequence() && !document.is_bypassed(id));
        factor.and_then(|node| node.parent).or(document.camera_of_screen(id)).unwrap_or(id)
    }

    /// Those of the node's [owner](Self::owner). Empty for a node without a matrix.
    pub fn all_of(document: &Document, id: NodeId) -> Vec<Self> {
        let id = Self::owner(document, id);
        let Some(node) = document.node(id) else { return Vec::new() };
        let of_input = |index| node.source(index).map(|pin| factors_of_output(document, pin)).unwrap_or_default();
        match &node.kind {
            Kind::Sequence(_) => {
                let mut products = vec![Self::new(phrase("Local"), factors_of_sequence(document, id))];
                if node.source(sequence_pins::PARENT).is_some() {
                    products
                        .push(Self::new(phrase("World"), factors_of_output(document, id.pin(sequence_pins::WORLD))));
                }
                products
            }
            Kind::Model(_) | Kind::SceneObject(_) => vec![Self::new(phrase("World"), of_input(0))],
            Kind::Camera(camera) => {
                let parts = CameraRole::ALL.map(|role| camera.sequence(role)).into_iter().rev();
                let used = parts.filter(|&part| !document.is_bypassed(part));
                vec![Self::new(phrase("Product"), used.flat_map(|part| factors_of_sequence(document, part)).collect())]
            }
            Kind::Operator(operator) if operator.kind.keyword == "MatrixMulMatrix" => {
                let operands = (0..2).filter_map(|index| factor_of_output(document, node.source(index)?));
                vec![Self::new(phrase("Product"), operands.collect())]
            }
            Kind::Operator(operator) if operator.kind.keyword == "MatrixMulVector" && node.source(0).is_some() => {
                let vector = document.input(id.pin(1)).and_then(Value::get);
                vec![Self { vector, ..Self::new(phrase("Product"), of_input(0)) }]
            }
            _ => {
                let alone = |subject: Subject| {
                    Self::new(subject.name, vec![Factor { name: node.title().to_owned(), matrix: subject.matrix }])
                };
                Subject::all_of(document, id).into_iter().map(alone).collect()
            }
        }
    }

    fn new(name: &'static str, mut factors: Vec<Factor>) -> Self {
        if factors.is_empty() {
            factors.push(Factor { name: "I".to_owned(), matrix: Mat4::IDENTITY });
        }
        if factors.len() > MAX_FACTORS {
            let matrix = product_of(&factors[..=factors.len() - MAX_FACTORS]);
            factors.splice(..=factors.len() - MAX_FACTORS, [Factor { name: "…".to_owned(), matrix }]);
        }
        Self { name, factors, vector: None }
    }

    /// The factor at this index, times all that stands to its right, the vertex included if there is one.
    pub fn step(&self, index: usize, vertex: Option<Vec4>) -> Multiplication {
        let rest = product_of(&self.factors[index + 1..]);
        let right = vertex.map_or(rest, |vertex| as_first_column(rest * vertex));
        Multiplication { left: self.factors[index].matrix, right }
    }

    /// The whole product times a vertex.
    pub fn times(&self, vertex: Vec4) -> Multiplication {
        Multiplication { left: product_of(&self.factors), right: as_first_column(vertex) }
    }
}

fn product_of(factors: &[Factor]) -> Mat4 {
    factors.iter().map(|factor| factor.matrix).reduce(|left, right| left * right).unwrap_or(Mat4::IDENTITY)
}

fn as_first_column(vector: Vec4) -> Mat4 {
    Mat4 { x_axis: vector, ..Mat4::ZERO }
}

fn factor_of_output(document: &Document, pin: Pin) -> Option<Factor> {
    Some(Factor { name: document.node(pin.node)?.title().to_owned(), matrix: document.output(pin)?.get()? })
}

/// The transforms that count in a sequence, or the matrix that is wired in their place.
fn factors_of_sequence(document: &Document, id: NodeId) -> Vec<Factor> {
    let Some(sequence) = document.node(id) else { return Vec::new() };
    if let Some(source) = sequence.source(sequence_pins::MATRIX_IN) {
        return factor_of_output(document, source).into_iter().collect();
    }
    let factor = |&child: &NodeId| {
        let node = document.node(child).filter(|node| !node.transform().is_some_and(|transform| transform.muted))?;
        Some(Factor { name: node.title().to_owned(), matrix: document.factor(child)? })
    };
    sequence.children().iter().filter_map(factor).collect()
}

/// Follows the sequences from an output up to the root of their hierarchy.
fn factors_of_output(document: &Document, output: Pin) -> Vec<Factor> {
    let (mut from_right, mut next) = (Vec::new(), Some(output));
    while let Some(pin) = next {
        let Some(sequence) = document.node(pin.node).filter(|node| node.sequence().is_some()) else {
            from_right.extend(factor_of_output(document, pin));
            break;
        };
        from_right.extend(factors_of_sequence(document, pin.node).into_iter().rev());
        next = if pin.index == sequence_pins::LOCAL { None } else { sequence.source(sequence_pins::PARENT) };
    }
    from_right.reverse();
    from_right
}

/// Two operands. A vertex is the first column of `right`.
#[derive(Clone, Copy, Debug)]
pub struct Multiplication {
    pub left: Mat4,
    pub right: Mat4,
}

impl Multiplication {
    pub fn result(&self) -> Mat4 {
        self.left * self.right
    }

    /// As in `1·2 + 0·(−3) + 0·0 + 5·1 = 7`, with the row orange and the column cyan. The sign is ≈ if the rounded
    /// numbers do not add up exactly.
    pub fn row_times_column(&self, cell: Cell) -> Formula {
        let operand = |color: &str, number: f32| {
            let digits = rounded(number);
            let digits = if digits.starts_with('-') { format!("({digits})") } else { digits };
            format!(r"\color{{{color}}}{{{digits}}}")
        };
        let (row, column) = (self.left.row(cell.row), self.right.col(cell.column));
        let terms =
            [0, 1, 2, 3].map(|at| format!(r"{} \cdot {}", operand("orange", row[at]), operand("cyan", column[at])));
        let (sum, result) = (terms.join(" + "), rounded(cell.of(&self.result())));
        let exact = Formula::parse(&format!("{sum} = {result}"));
        match exact.evaluate_sides(&Variables::new()) {
            Some([left, right]) if (left[0] - right[0]).abs() > 1e-9 => {
                Formula::parse(&format!(r"{sum} \approx {result}"))
            }
            _ => exact,
        }
    }
}

/// To three significant digits, but at least three decimals. Rounding noise, such as the cosine of 90°, becomes 0.
fn rounded(number: f32) -> String {
    if number.abs() < 1e-6 {
        return "0".to_owned();
    }
    number_source(number, (2.0 - number.abs().log10().floor()).max(3.0) as usize)
}
