//! The formula of each kind of transform: what its cells are in terms of its parameters.

use std::sync::LazyLock;

use glam::DMat4;

use crate::core::math::{Cell, CoordinateSystem};
use crate::core::node::transform::{Parameters, Transform, TransformKind};
use crate::core::text::formula::{Formula, Variables};

pub struct MatrixFormula {
    kind: TransformKind,
    /// One for each parameter of the kind.
    pub symbols: Vec<Formula>,
    /// The abbreviations that the cells use. Each may use those before it.
    pub definitions: Vec<Formula>,
    /// Row by row.
    cells: Vec<Formula>,
    /// For each number of [`Parameters`], the cells that depend on it.
    dependents: Vec<Vec<Cell>>,
}

/// A [`MatrixFormula`] in TeX. `&` parts the symbols, the definitions and the cells of a row.
struct Source {
    symbols: &'static str,
    definitions: &'static str,
    rows: [&'static str; 4],
}

const AFFINE_ROW: &str = "0 & 0 & 0 & 1";
const PERSPECTIVE_ROW: &str = "0 & 0 & -1 & 0";
const VOLUME: &str = "l & r & b & t & n & f";
/// What a Free transform's formula calls its columns.
const COLUMN_NAMES: [&str; 4] = ["X", "Y", "Z", "O"];

fn source(kind: TransformKind, system: CoordinateSystem) -> Source {
    let by_system = |open_gl, vulkan| if system == CoordinateSystem::OpenGl { open_gl } else { vulkan };
    let perspective_depth =
        by_system(r"0 & 0 & -\frac{f+n}{f-n} & -\frac{2fn}{f-n}", r"0 & 0 & -\frac{f}{f-n} & -\frac{fn}{f-n}");
    let plain = |symbols, rows| Source { symbols, definitions: "", rows };
    match kind {
        TransformKind::Free => plain(
            "",
            ["X_x & Y_x & Z_x & O_x", "X_y & Y_y & Z_y & O_y", "X_z & Y_z & Z_z & O_z", "X_w & Y_w & Z_w & O_w"],
        ),
        TransformKind::Translation => plain("t", ["1 & 0 & 0 & t_x", "0 & 1 & 0 & t_y", "0 & 0 & 1 & t_z", AFFINE_ROW]),
        TransformKind::Scale => plain("s", ["s_x & 0 & 0 & 0", "0 & s_y & 0 & 0", "0 & 0 & s_z & 0", AFFINE_ROW]),
        TransformKind::EulerX => plain(
            r"\alpha",
            ["1 & 0 & 0 & 0", r"0 & \cos\alpha & -\sin\alpha & 0", r"0 & \sin\alpha & \cos\alpha & 0", AFFINE_ROW],
        ),
        TransformKind::EulerY => plain(
            r"\alpha",
            [r"\cos\alpha & 0 & \sin\alpha & 0", "0 & 1 & 0 & 0", r"-\sin\alpha & 0 & \cos\alpha & 0", AFFINE_ROW],
        ),
        TransformKind::EulerZ => plain(
            r"\alpha",
            [r"\cos\alpha & -\sin\alpha & 0 & 0", r"\sin\alpha & \cos\alpha & 0 & 0", "0 & 0 & 1 & 0", AFFINE_ROW],
        ),
        TransformKind::AxisAngle => Source {
            symbols: r"\text{axis} & \alpha",
            definitions: r"(x, y, z) = \text{axis} / \left|\text{axis}\right| & c = \cos\alpha & s = \sin\alpha & k = 1 - c",
            rows: [
                "kx^2 + c & kxy - sz & kxz + sy & 0",
                "kxy + sz & ky^2 + c & kyz - sx & 0",
                "kxz - sy & kyz + sx & kz^2 + c & 0",
                AFFINE_ROW,
            ],
        },
        TransformKind::Quat => Source {
            symbols: "q",
            definitions: r"(x, y, z, w) = q / \left|q\right|",
            rows: [
                "1 - 2(y^2 + z^2) & 2(xy - wz) & 2(xz + wy) & 0",
                "2(xy + wz) & 1 - 2(x^2 + z^2) & 2(yz - wx) & 0",
                "2(xz - wy) & 2(yz + wx) & 1 - 2(x^2 + y^2) & 0",
                AFFINE_ROW,
            ],
        },
        TransformKind::Shear => plain(
            "h_{xy} & h_{xz} & h_{yx} & h_{yz} & h_{zx} & h_{zy}",
            ["1 & h_{xy} & h_{xz} & 0", "h_{yx} & 1 & h_{yz} & 0", "h_{zx} & h_{zy} & 1 & 0", AFFINE_ROW],
        ),
        TransformKind::Reflect => Source {
            symbols: r"\text{normal} & \text{point}",
            definitions: r"n = \text{normal} / \left|\text{normal}\right| & d = n \cdot \text{point}",
            rows: [
                "1 - 2n_x^2 & -2n_x n_y & -2n_x n_z & 2d n_x",
                "-2n_x n_y & 1 - 2n_y^2 & -2n_y n_z & 2d n_y",
                "-2n_x n_z & -2n_y n_z & 1 - 2n_z^2 & 2d n_z",
                AFFINE_ROW,
            ],
        },
        TransformKind::LookAt => Source {
            symbols: r"\text{eye} & \text{center} & \text{up}",
            definitions: r"f = \frac{\text{center} - \text{eye}}{\left|\text{center} - \text{eye}\right|}
                & s = \frac{f \times \text{up}}{\left|f \times \text{up}\right|} & u = s \times f",
            rows: [
                r"s_x & s_y & s_z & -s \cdot \text{eye}",
                r"u_x & u_y & u_z & -u \cdot \text{eye}",
                r"-f_x & -f_y & -f_z & f \cdot \text{eye}",
                AFFINE_ROW,
            ],
        },
        TransformKind::Ortho => plain(
            VOLUME,
            [
                r"\frac{2}{r-l} & 0 & 0 & -\frac{r+l}{r-l}",
                r"0 & \frac{2}{t-b} & 0 & -\frac{t+b}{t-b}",
                by_system(r"0 & 0 & -\frac{2}{f-n} & -\frac{f+n}{f-n}", r"0 & 0 & -\frac{1}{f-n} & -\frac{n}{f-n}"),
                AFFINE_ROW,
            ],
        ),
        TransformKind::Perspective => Source {
            symbols: r"\text{fovy} & \text{aspect} & n & f",
            definitions: r"c = 1 / \tan(\text{fovy} / 2)",
            rows: [r"\frac{c}{\text{aspect}} & 0 & 0 & 0", "0 & c & 0 & 0", perspective_depth, PERSPECTIVE_ROW],
        },
        TransformKind::Frustum => plain(
            VOLUME,
            [
                r"\frac{2n}{r-l} & 0 & \frac{r+l}{r-l} & 0",
                r"0 & \frac{2n}{t-b} & \frac{t+b}{t-b} & 0",
                perspective_depth,
                PERSPECTIVE_ROW,
            ],
        ),
        TransformKind::Viewport => plain(
            "x & y & w & h & n & f",
            [
                r"\frac{w}{2} & 0 & 0 & x + \frac{w}{2}",
                r"0 & \frac{h}{2} & 0 & y + \frac{h}{2}",
                by_system(r"0 & 0 & \frac{f-n}{2} & \frac{f+n}{2}", "0 & 0 & f - n & n"),
                AFFINE_ROW,
            ],
        ),
    }
}

impl MatrixFormula {
    pub fn of(transform: &Transform) -> &'static Self {
        static ALL: LazyLock<[[MatrixFormula; 2]; TransformKind::ALL.len()]> = LazyLock::new(|| {
            let systems = [CoordinateSystem::OpenGl, CoordinateSystem::Vulkan];
            TransformKind::ALL.map(|kind| systems.map(|system| MatrixFormula::new(kind, system)))
        });
        &ALL[transform.kind as usize][transform.system as usize]
    }

    fn new(kind: TransformKind, system: CoordinateSystem) -> Self {
        let parse = |list: &str| -> Vec<_> {
            list.split('&').map(str::trim).filter(|piece| !piece.is_empty()).map(Formula::parse).collect()
        };
        let Source { symbols, definitions, rows } = source(kind, system);
        let cells = rows.into_iter().flat_map(parse).collect();
        let mut formula =
            Self { kind, symbols: parse(symbols), definitions: parse(definitions), cells, dependents: Vec::new() };
        // A NaN spreads to all that is computed from it, and so shows which cells use a number.
        for index in 0..Parameters::default().len() {
            let mut transform = Transform::new(kind);
            transform.value.parameters[index] = f32::NAN;
            let matrix = formula.evaluate(&transform).unwrap_or(DMat4::ZERO);
            formula.dependents.push(Cell::all().filter(|cell| matrix.col(cell.column)[cell.row].is_nan()).collect());
        }
        formula
    }

    pub fn cell(&self, cell: Cell) -> &Formula {
        &self.cells[4 * cell.row + cell.column]
    }

    /// Whether the cell depends on this number of [`Parameters`].
    pub fn depends_on(&self, cell: Cell, index: usize) -> bool {
        self.dependents.get(index).is_some_and(|cells| cells.contains(&cell))
    }

    /// The matrix that the formula gives for the transform's parameters.
    pub fn evaluate(&self, transform: &Transform) -> Option<DMat4> {
        let precise = |numbers: &[f32]| numbers.iter().map(|&number| f64::from(number)).collect();
        let mut variables = Variables::new();
        for (symbol, (_, range)) in self.symbols.iter().zip(self.kind.parameters()) {
            variables.insert(symbol.variable_name()?, precise(&transform.value.parameters[range]));
        }
        if self.kind == TransformKind::Free {
            for (column, name) in COLUMN_NAMES.into_iter().enumerate() {
                variables.insert(name.to_owned(), precise(&transform.matrix().col(column).to_array()));
            }
        }
        for definition in &self.definitions {
            definition.define(&mut variables)?;
        }
        let mut matrix = DMat4::ZERO;
        for cell in Cell::all() {
            matrix.col_mut(cell.column)[cell.row] = *self.cell(cell).evaluate(&variables)?.first()?;
        }
        Some(matrix)
    }

    /// The cells whose number is not what the formula says, as after an edit by hand.
    pub fn contradicted_cells(&self, transform: &Transform) -> Vec<Cell> {
        let expected = self.evaluate(transform).map_or(glam::Mat4::NAN, |matrix| matrix.as_mat4());
        let agrees = |cell: Cell| {
            let (expected, actual) = (cell.of(&expected), cell.of(&transform.matrix()));
            if expected.is_finite() {
                (expected - actual).abs() <= 1e-3 * expected.abs().max(1.0)
            } else {
                !actual.is_finite()
            }
        };
        Cell::all().filter(|&cell| !agrees(cell)).collect()
    }
}
