//! A transform of the XY plane as a 3×3 matrix, and its picture in the space (x, y, w).
//!
//! The 2D point (x, y) is the point (x, y, 1) of that space, and a 3×3 matrix is a linear map of it. A translation moves
//! each layer w = const by w times its vector, so it is a shear.

use glam::{Mat3, Mat4, Vec2, Vec3, vec2};

use super::MatrixFormula;
use crate::core::math::Cell;
use crate::core::node::transform::Transform;
use crate::core::teaching::staging::{Figure, FigureKind, FigureStyle};
use crate::core::text::formula::{Formula, Ink, number_source};

/// The rows and columns of x, y and w.
const KEPT: [usize; 3] = [0, 1, 3];
/// Its door is off-centre, so that mirroring shows.
const HOUSE: [Vec2; 5] = [Vec2::ZERO, Vec2::X, Vec2::ONE, vec2(0.5, 1.5), Vec2::Y];
const DOOR: [Vec2; 4] = [vec2(0.15, 0.0), vec2(0.15, 0.6), vec2(0.45, 0.6), vec2(0.45, 0.0)];
const SQUARE: [Vec2; 4] = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y];
/// The plane is drawn no further than this from the w axis.
const MAX_REACH: f32 = 10.0;
const W_AXIS_LENGTH: f32 = 1.8;

#[derive(Clone, Copy, Debug)]
pub struct PlaneTransform {
    pub matrix: Mat3,
    /// Whether the 4×4 matrix keeps the plane z = 0, so that `matrix` tells all that happens in it.
    pub is_exact: bool,
}

impl PlaneTransform {
    /// Leaves out the row and the column of z.
    pub fn of(matrix: &Mat4) -> Self {
        let columns = KEPT.map(|column| KEPT.map(|row| Cell::new(row, column).of(matrix)));
        let is_exact = KEPT.iter().all(|&column| Cell::new(2, column).of(matrix).abs() < 1e-5);
        Self { matrix: Mat3::from_cols_array_2d(&columns), is_exact }
    }

    pub(crate) fn is_affine(&self) -> bool {
        self.matrix.row(2).abs_diff_eq(Vec3::Z, 1e-6)
    }

    pub fn numbers(&self) -> Formula {
        table(|row, column| number_source(self.matrix.col(column)[row], 3))
    }

    /// The 3×3 part of a transform's formula; `None` if the transform's numbers contradict it.
    pub fn formula(transform: &Transform) -> Option<Formula> {
        let formula = MatrixFormula::of(transform);
        let cell = |row: usize, column: usize| formula.cell(Cell::new(KEPT[row], KEPT[column])).source.clone();
        formula.contradicted_cells(transform).is_empty().then(|| table(cell))
    }

    /// The corners of the part of the plane that is drawn: whole numbers round the house before and after.
    pub(crate) fn bounds(&self) -> [Vec2; 2] {
        let (mut min, mut max) = (Vec2::ZERO, vec2(1.0, 1.5));
        for corner in HOUSE {
            let image = self.matrix * corner.extend(1.0);
            let image = image.truncate() / image.z;
            if image.is_finite() {
                (min, max) = (min.min(image), max.max(image));
            }
        }
        let reach = Vec2::splat(MAX_REACH);
        [(min - 0.5).floor().max(-reach), (max + 0.5).ceil().min(reach)]
    }

    /// What lies in the plane w = 1: a grid, and the house before and after. Z stands for w.
    pub(crate) fn figures_in_plane(&self) -> Vec<Figure> {
        let [min, max] = self.bounds();
        let counts = (max - min).to_array().map(|count| count as usize);
        let mut figures = Figure::grid(min.extend(1.0), [Vec3::X, Vec3::Y], counts, &inked(Ink::Gray));
        for (matrix, ink) in [(Mat3::IDENTITY, Ink::Gray), (self.matrix, Ink::Orange)] {
            // With w as its fourth coordinate too, a point is divided by w and so lands on the plane.
            let divided = |corner: &Vec2| {
                let image = matrix * corner.extend(1.0);
                image.extend(image.z)
            };
            let style = FigureStyle { is_filled: true, is_dashed: ink == Ink::Gray, ..inked(ink) };
            figures.push(Figure { kind: FigureKind::Polygon, points: HOUSE.iter().map(divided).collect(), style });
            figures.push(Figure {
                kind: FigureKind::Path,
                points: DOOR.iter().map(divided).collect(),
                style: inked(ink),
            });
        }
        figures
    }

    /// The plane as a 2D picture, with its own axes.
    pub(crate) fn flat_figures(&self) -> Vec<Figure> {
        let mut figures = self.figures_in_plane();
        figures.extend(self.axes(1.0));
        figures
    }

    /// The plane within the space (x, y, w), the box under the house, and the matrix's columns. Z stands for w.
    pub(crate) fn figures_in_space(&self) -> Vec<Figure> {
        let [min, max] = self.bounds();
        let mut figures = self.axes(0.0).to_vec();
        figures.push(axis(Vec3::ZERO, Vec3::Z * W_AXIS_LENGTH, "$w$"));
        for (matrix, ink) in [(Mat3::IDENTITY, Ink::Gray), (self.matrix, Ink::Purple)] {
            let style = FigureStyle { is_dashed: ink == Ink::Gray, is_thin: ink == Ink::Gray, ..inked(ink) };
            for w in [0.0, 1.0] {
                let layer = SQUARE.map(|corner| matrix * corner.extend(w));
                figures.push(Figure::through(FigureKind::Polygon, layer, style.clone()));
            }
            for corner in SQUARE {
                let edge = [0.0, 1.0].map(|w| matrix * corner.extend(w));
                figures.push(Figure::through(FigureKind::Path, edge, style.clone()));
            }
        }
        let sheet = SQUARE.map(|corner| (min + corner * (max - min)).extend(1.0));
        let style = FigureStyle { is_filled: true, is_thin: true, ..inked(Ink::Cyan) };
        figures.push(Figure::through(FigureKind::Polygon, sheet, style));
        figures.push(Figure::through(
            FigureKind::Label,
            [sheet[2]],
            FigureStyle { side: FigureStyle::side_named("above"), ..captioned(Ink::Cyan, "$w = 1$") },
        ));
        figures.extend(self.figures_in_plane());
        if !self.is_affine() {
            // Each corner slides along its line through the origin until it meets the plane.
            for image in HOUSE.map(|corner| self.matrix * corner.extend(1.0)) {
                let style = FigureStyle { is_thin: true, ..inked(Ink::Orange) };
                figures.push(Figure::through(FigureKind::Path, [Vec3::ZERO, image / image.z.clamp(0.01, 1.0)], style));
            }
        }
        for (column, ink) in [Ink::Red, Ink::Green, Ink::Blue].into_iter().enumerate() {
            figures.push(Figure::through(FigureKind::Arrow, [Vec3::ZERO, self.matrix.col(column)], inked(ink)));
        }
        figures
    }

    /// The points that a picture of the space must show.
    pub(crate) fn extent(&self) -> Vec<Vec3> {
        let [min, max] = self.bounds();
        let sheet = SQUARE.map(|corner| (min + corner * (max - min)).extend(1.0));
        let axis_ends = [Vec3::X * min.x, Vec3::X * max.x, Vec3::Y * min.y, Vec3::Y * max.y, Vec3::Z * W_AXIS_LENGTH];
        [&sheet[..], &axis_ends].concat()
    }

    fn axes(&self, w: f32) -> [Figure; 2] {
        let [min, max] = self.bounds();
        [(Vec2::X, "$x$"), (Vec2::Y, "$y$")]
            .map(|(along, name)| axis((along * min).extend(w), (along * max).extend(w), name))
    }
}

fn inked(ink: Ink) -> FigureStyle {
    FigureStyle { ink: Some(ink), ..FigureStyle::default() }
}

fn captioned(ink: Ink, caption: &str) -> FigureStyle {
    FigureStyle { caption: Some(Formula::caption(caption)), ..inked(ink) }
}

fn axis(from: Vec3, to: Vec3, name: &str) -> Figure {
    Figure::through(FigureKind::Arrow, [from, to], FigureStyle { is_thin: true, ..captioned(Ink::Gray, name) })
}

/// A 3×3 matrix from the TeX of each row and column. Its columns have the colours of their arrows.
fn table(cell: impl Fn(usize, usize) -> String) -> Formula {
    let rows = [0, 1, 2].map(|row| [0, 1, 2].map(|column| cell(row, column)).join(" & ")).join(r" \\ ");
    let labels = r"\columns{\color{red}{x} & \color{green}{y} & \color{blue}{w}}";
    Formula::parse(&format!(r"\begin{{bmatrix}} {labels} {rows} \end{{bmatrix}}"))
}
