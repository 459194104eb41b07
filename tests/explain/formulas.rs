//! The formulas that nodes and the Inspector show, evaluated and compared with the nodes' numbers.

use fastrand::Rng;
use glam::{Mat3, Mat4, Vec2, Vec3, Vec4};
use i3t::core::document::Document;
use i3t::core::explain::inspect::{MatrixFormula, PlaneTransform, Product, Subject, Upload};
use i3t::core::math::{Cell, CoordinateSystem};
use i3t::core::node::transform::{Transform, TransformKind};
use i3t::core::node::value::Value;
use i3t::core::node::{NodeId, sequence_pins};
use i3t::core::text::formula::{Formula, Variables};

use crate::support;

const INPUTS: usize = 1000;

fn random_matrix(random: &mut Rng) -> Mat4 {
    Mat4::from_cols_array(&std::array::from_fn(|_| random.f32() * 8.0 - 4.0))
}

fn random_transform(kind: TransformKind, system: CoordinateSystem, random: &mut Rng) -> Transform {
    let mut transform = Transform { synergies: false, ..Transform::new(kind) };
    transform.set_coordinate_system(system);
    for index in 0..9 {
        transform.set_parameter_number(index, random.f32() * 20.0 - 10.0);
    }
    if kind == TransformKind::Free {
        transform.set_matrix(random_matrix(random));
    }
    transform
}

#[test]
fn every_formula_gives_its_nodes_numbers() {
    let mut random = Rng::with_seed(18);
    for kind in TransformKind::ALL {
        let systems = [CoordinateSystem::OpenGl, CoordinateSystem::Vulkan];
        for &system in &systems[..=usize::from(kind.has_coordinate_system())] {
            for _ in 0..INPUTS {
                let transform = random_transform(kind, system, &mut random);
                let given = MatrixFormula::of(&transform).evaluate(&transform).unwrap().as_mat4();
                for cell in Cell::all() {
                    let (given, shown) = (cell.of(&given), cell.of(&transform.matrix()));
                    assert!((given - shown).abs() <= 1e-4 * shown.abs().max(1.0), "{cell:?} is {given}: {transform:?}");
                }
            }
        }
    }
}

#[test]
fn the_cells_of_a_parameter_are_those_that_change_with_it() {
    let mut random = Rng::with_seed(19);
    for kind in TransformKind::ALL {
        let before = random_transform(kind, CoordinateSystem::OpenGl, &mut random);
        for index in kind.parameters().flat_map(|(_, range)| range) {
            let mut after = before.clone();
            after.set_parameter_number(index, before.value.parameters[index] + 1.7);
            for cell in Cell::all() {
                let has_changed = (cell.of(&after.matrix()) - cell.of(&before.matrix())).abs() > 1e-5;
                let is_lit = MatrixFormula::of(&before).depends_on(cell, index);
                assert_eq!(is_lit, has_changed, "{kind:?}, number {index}, {cell:?}");
            }
        }
    }
}

#[test]
fn a_cell_edited_by_hand_contradicts_the_formula() {
    let mut transform = Transform { locked: false, ..Transform::new(TransformKind::Translation) };
    transform.set_cell(Cell::new(1, 3), 4.0);
    let formula = MatrixFormula::of(&transform);
    assert!(formula.contradicted_cells(&transform).is_empty());
    let rows = r"1 & 0 & t_x \\ 0 & 1 & t_y \\ 0 & 0 & 1";
    assert!(PlaneTransform::formula(&transform).unwrap().source.contains(rows));
    transform.set_cell(Cell::new(3, 0), 0.5);
    assert_eq!(formula.contradicted_cells(&transform), [Cell::new(3, 0)]);
    assert!(PlaneTransform::formula(&transform).is_none());
}

#[test]
fn formulas_are_evaluated_with_the_usual_precedence() {
    let variables = Variables::from([("a".to_owned(), vec![1.0, 2.0, 3.0]), ("k".to_owned(), vec![3.0])]);
    let value = |source| Formula::parse(source).evaluate(&variables);
    assert_eq!(value(r"-2k^2 + \frac{12.5}{k - 1} - 1"), Some(vec![-12.75]));
    assert_eq!(value(r"a \cdot a / 2 - a_y(k + 1)"), Some(vec![-1.0]));
    for wrong in ["b", "1 +", "(1", "a + k", r"\sqrt{k}"] {
        assert_eq!(value(wrong), None, "{wrong}");
    }
}

fn world_matrix(document: &Document, sequence: NodeId) -> Mat4 {
    document.output(sequence.pin(sequence_pins::WORLD)).and_then(Value::get).unwrap()
}

#[test]
fn every_row_times_column_adds_up_to_the_nodes_cell() {
    let (mut document, mut random) = (Document::default(), Rng::with_seed(20));
    let parent = support::sequence(&mut document, None);
    let child = support::sequence(&mut document, Some(parent));
    let model = support::model(&mut document, child);
    let transforms =
        [parent, child, child, child].map(|sequence| support::free(&mut document, sequence, Mat4::IDENTITY));
    document.set_muted(transforms[2], true);
    for input in 0..INPUTS {
        for id in transforms {
            document.set_matrix(id, random_matrix(&mut random));
        }
        let (world, vertex) = (world_matrix(&document, child), random_matrix(&mut random).x_axis);
        let product = &Product::all_of(&document, model)[0];
        assert_eq!(product.factors.len(), 3);
        let cell = Cell::from_index(input % 16);
        let cases = [
            (product.step(0, None), cell, cell.of(&world)),
            (product.step(0, Some(vertex)), Cell::new(cell.row, 0), (world * vertex)[cell.row]),
            (product.times(vertex), Cell::new(cell.row, 0), (world * vertex)[cell.row]),
        ];
        for (step, cell, expected) in cases {
            let formula = step.row_times_column(cell);
            let [sum, result] = formula.evaluate_sides(&Variables::new()).unwrap().map(|side| side[0] as f32);
            // Each of the eight operands is rounded to a thousandth.
            let operands =
                step.left.row(cell.row).abs().element_sum() + step.right.col(cell.column).abs().element_sum();
            assert!((sum - expected).abs() <= 6e-4 * operands + 1e-3, "{} for {expected}", formula.source);
            assert!((result - expected).abs() <= 2e-3, "{} for {expected}", formula.source);
        }
    }
}

#[test]
fn a_long_product_keeps_its_value_in_fewer_factors() {
    let mut document = Document::default();
    let sequence = support::sequence(&mut document, None);
    for _ in 0..40 {
        support::transform(&mut document, sequence, TransformKind::Translation, &[1.0]);
    }
    let product = &Product::all_of(&document, sequence)[0];
    assert_eq!((product.factors.len(), product.step(0, None).result()), (24, world_matrix(&document, sequence)));
}

#[test]
fn the_shader_gets_the_matrix_only_if_transpose_matches_the_order_in_memory() {
    let matrix = random_matrix(&mut Rng::with_seed(21));
    assert_eq!(Upload::default().floats(&matrix), matrix.to_cols_array());
    for (is_by_rows, transpose) in [(false, false), (false, true), (true, false), (true, true)] {
        let expected = if is_by_rows == transpose { matrix } else { matrix.transpose() };
        assert_eq!(Upload { is_by_rows, transpose }.received(&matrix), expected);
    }
}

#[test]
fn the_small_matrix_moves_the_plane_as_the_large_one_does() {
    let mut random = Rng::with_seed(22);
    for _ in 0..INPUTS {
        let (matrix, point) = (random_matrix(&mut random), Vec2::new(random.f32(), random.f32()));
        let large = matrix * Vec4::new(point.x, point.y, 0.0, 1.0);
        let small = PlaneTransform::of(&matrix).matrix * point.extend(1.0);
        assert!(small.abs_diff_eq(Vec3::new(large.x, large.y, large.w), 1e-5));
    }
    let moved = PlaneTransform::of(&Mat4::from_translation(Vec3::new(2.0, 3.0, 0.0)));
    assert!(moved.is_exact && moved.matrix == Mat3::from_translation(Vec2::new(2.0, 3.0)));
    assert!(!PlaneTransform::of(&Mat4::from_rotation_x(1.0)).is_exact);
}

#[test]
fn a_columns_arrow_lies_in_the_frame_of_all_to_its_left() {
    let mut document = Document::default();
    let sequence = support::sequence(&mut document, None);
    support::transform(&mut document, sequence, TransformKind::Translation, &[5.0]);
    let turn = support::transform(&mut document, sequence, TransformKind::EulerZ, &[90_f32.to_radians()]);
    let figures = Subject::all_of(&document, turn)[0].column_figures(0);
    let captioned = figures.iter().find(|figure| figure.style.caption.is_some()).unwrap();
    assert_eq!(captioned.style.caption.as_ref().unwrap().source, "X = (0, 1, 0, 0)");
    assert!(captioned.points[1].abs_diff_eq(Vec4::new(5.0, 1.0, 0.0, 1.0), 1e-6));
}
