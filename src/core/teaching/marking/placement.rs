//! How one model matrix differs from another: in position, rotation, size, mirror and shear.

use glam::{DMat3, DMat4, DQuat, DVec3, DVec4};

use super::Tolerance;
use super::words::{AXES, degrees, direction, instead, number};
use crate::core::math::Cell;
use crate::core::math::decompose::{column_lengths, orthogonal_factor};
use crate::core::text::message::Message;
use crate::{message, nested_message};

pub(super) fn agrees(answer: &DMat4, goal: &DMat4, tolerance: Tolerance) -> bool {
    if !goal.is_finite() {
        return !answer.is_finite();
    }
    axes_agree(answer, goal, tolerance)
        && offset(answer, goal, tolerance) == DVec3::ZERO
        && answer.row(3).abs_diff_eq(goal.row(3), tolerance.of(1.0))
}

/// Phrases such as "right rotation" and "2.0 too far along x". Empty exactly if the matrices agree.
pub(super) fn describe(answer: &DMat4, goal: &DMat4, tolerance: Tolerance) -> Vec<Message> {
    if agrees(answer, goal, tolerance) {
        return Vec::new();
    } else if let Some(obstacle) = obstacle(answer, goal, tolerance) {
        return vec![obstacle];
    }
    let shifts = shifts(answer, goal, tolerance);
    let mut axes = AxesFaults::default();
    if !axes_agree(answer, goal, tolerance) {
        axes = AxesFaults::of(DMat3::from_mat4(*answer), DMat3::from_mat4(*goal), tolerance);
        if axes.turn.is_none() && axes.shape.is_empty() {
            let without_position = DMat4 { w_axis: goal.w_axis, ..*answer };
            axes.shape.push(worst_cell(&without_position, goal));
        }
    }
    let rights = [
        (shifts.is_empty(), message!("right position")),
        (axes.turn.is_none() && !axes.is_unclear, message!("right rotation")),
    ];
    let rights = rights.into_iter().filter(|(holds, _)| *holds).map(|(_, words)| words);
    rights.chain(shifts).chain(axes.turn).chain(axes.shape).collect()
}

/// Why two matrices that do not agree cannot be compared part by part, if they cannot.
pub(super) fn obstacle(answer: &DMat4, goal: &DMat4, tolerance: Tolerance) -> Option<Message> {
    let is_affine = |matrix: &DMat4| matrix.row(3).abs_diff_eq(DVec4::W, tolerance.of(0.5));
    Some(match (is_affine(answer), is_affine(goal)) {
        _ if !(answer.is_finite() && goal.is_finite()) => worst_cell(answer, goal),
        (true, true) => return None,
        (false, true) => message!("the bottom row of its matrix is not 0 0 0 1"),
        (_, false) => worst_cell(answer, goal),
    })
}

/// Names the cell that differs most, for when no better description exists. Rows and columns count from 1.
pub(super) fn worst_cell(answer: &DMat4, goal: &DMat4) -> Message {
    if !answer.is_finite() {
        return message!("its matrix holds NaN or infinity");
    } else if !goal.is_finite() {
        return message!("the reference's matrix holds NaN or infinity");
    }
    let of = |matrix: &DMat4, cell: Cell| matrix.col(cell.column)[cell.row];
    let error = |cell: &Cell| (of(answer, *cell) - of(goal, *cell)).abs();
    let cell = Cell::all().max_by(|a, b| error(a).total_cmp(&error(b))).unwrap_or(Cell::new(0, 0));
    let numbers = instead(of(answer, cell), of(goal, cell), "");
    nested_message!(
        "row {}, column {} of its matrix is {}",
        (cell.row + 1).to_string(),
        (cell.column + 1).to_string(),
        numbers
    )
}

/// Zero along each axis on which the position is right.
fn offset(answer: &DMat4, goal: &DMat4, tolerance: Tolerance) -> DVec3 {
    let slack = tolerance.of_distance(goal.w_axis.truncate().length());
    (answer.w_axis - goal.w_axis).truncate().map(|offset| if offset.abs() <= slack { 0.0 } else { offset })
}

pub(super) fn shifts(answer: &DMat4, goal: &DMat4, tolerance: Tolerance) -> Vec<Message> {
    let offset = offset(answer, goal, tolerance);
    let shift = |axis: usize| {
        message!(
            "{} too far along {}",
            number(offset[axis].abs()),
            direction(DVec3::AXES[axis] * offset[axis].signum())
        )
    };
    (0..3).filter(|&axis| offset[axis] != 0.0).map(shift).collect()
}

/// Each axis is compared with a tolerance relative to its own length, so that a small model is judged as strictly as a
/// large one.
pub(super) fn axes_agree(answer: &DMat4, goal: &DMat4, tolerance: Tolerance) -> bool {
    let answer = DMat3::from_mat4(*answer);
    let goal = DMat3::from_mat4(*goal);
    let lengths = column_lengths(goal);
    let least = (0.01 * lengths.max_element()).max(1e-9);
    (0..3).all(|axis| answer.col(axis).distance(goal.col(axis)) <= tolerance.of(lengths[axis].max(least)))
}

#[derive(Default)]
pub(super) struct AxesFaults {
    pub turn: Option<Message>,
    /// Mirror, size and shear.
    pub shape: Vec<Message>,
    /// Nothing can be said about the rotation.
    pub is_unclear: bool,
}

impl AxesFaults {
    /// Describes axes that do not agree. Several small faults can together exceed the tolerance, so each is reported
    /// once it exceeds half of it.
    pub fn of(answer: DMat3, goal: DMat3, tolerance: Tolerance) -> Self {
        let slack = tolerance.of(0.5);
        let unclear = |shape: Vec<Message>| Self { shape, turn: None, is_unclear: true };
        match (is_flat(answer), is_flat(goal)) {
            (true, false) => return unclear(vec![message!("flattened by a singular matrix")]),
            (false, true) => return unclear(vec![message!("should be flattened")]),
            (true, true) => return unclear(Vec::new()),
            (false, false) => {}
        }
        let shears = shears(answer, goal, slack);
        // A shear also lengthens axes and turns the model on average, but that is not what a student did wrong.
        let is_only_sheared = |between: DMat3| between.diagonal().abs_diff_eq(DVec3::ONE, slack);
        if !shears.is_empty() && [goal.inverse() * answer, answer * goal.inverse()].into_iter().any(is_only_sheared) {
            return Self { shape: shears, ..Self::default() };
        }
        let (mirror, turn) = mirror_and_turn(answer, goal, slack);
        let points_right = |&axis: &usize| answer.col(axis).normalize().distance(goal.col(axis).normalize()) <= slack;
        let right_axes = (0..3).filter(points_right).count();
        let turn = if right_axes < 2 { turn } else { None };
        Self {
            turn,
            shape: mirror.into_iter().chain(sizes(answer, goal, slack)).chain(shears).collect(),
            is_unclear: false,
        }
    }
}

fn is_flat(axes: DMat3) -> bool {
    axes.determinant().abs() <= 1e-6 * column_lengths(axes).element_product()
}

fn mirror_and_turn(answer: DMat3, goal: DMat3, slack: f64) -> (Option<Message>, Option<Message>) {
    let goal_frame = orthogonal_factor(goal);
    let mut between = orthogonal_factor(answer) * goal_frame.transpose();
    let mut mirror = None;
    if between.determinant() < 0.0 {
        let outer = DMat3::IDENTITY - between;
        let is_plain_mirror = between.abs_diff_eq(between.transpose(), slack) && outer.diagonal().element_sum() < 4.0;
        // Otherwise, of the model's own axes, the one whose flip leaves the least rotation.
        let own_axis = (goal_frame.transpose() * between * goal_frame).diagonal().min_position();
        let normal = match is_plain_mirror {
            true => outer.col(outer.diagonal().max_position()).normalize(),
            false => goal_frame.col(own_axis),
        };
        between *= DMat3::from_cols_array_2d(&DVec3::AXES.map(|axis| axis.reflect(normal).to_array()));
        let along = direction(normal * normal[normal.abs().max_position()].signum());
        mirror = Some(if goal.determinant() < 0.0 {
            message!("should be mirrored along {}", along)
        } else {
            message!("mirrored along {}", along)
        });
    }
    let turn = DQuat::from_mat3(&between);
    // Half a turn is the same about both ends of its axis.
    let sign = if turn.w.abs() < 1e-6 { turn.xyz()[turn.xyz().abs().max_position()] } else { turn.w }.signum();
    let angle = 2.0 * turn.xyz().length().atan2(turn.w.abs());
    let words = || message!("turned {} too far about {}", degrees(angle), direction(sign * turn.xyz().normalize()));
    (mirror, (angle > slack).then(words))
}

fn sizes(answer: DMat3, goal: DMat3, slack: f64) -> Vec<Message> {
    let ratios = column_lengths(answer) / column_lengths(goal);
    let mut wrong = (0..3).filter(|&axis| (ratios[axis] - 1.0).abs() > slack);
    if ratios.max_element() <= ratios.min_element() * (1.0 + slack) {
        return wrong.next().map(|axis| size_fault(ratios[axis], None)).into_iter().collect();
    }
    wrong.map(|axis| size_fault(ratios[axis], Some(AXES[axis]))).collect()
}

/// For the whole model, or for one of its axes. Each case is a whole phrase, since their grammar differs in Czech.
fn size_fault(ratio: f64, axis: Option<&str>) -> Message {
    let times = ratio.max(ratio.recip());
    let is_slight = times < 1.1;
    let amount = number(if is_slight { 100.0 * (ratio - 1.0).abs() } else { times });
    match (axis, is_slight, ratio > 1.0) {
        (None, true, true) => message!("{}% too large", amount),
        (None, true, false) => message!("{}% too small", amount),
        (None, false, true) => message!("{} times too large", amount),
        (None, false, false) => message!("{} times too small", amount),
        (Some(axis), true, true) => message!("{}% too long along its own {}", amount, axis),
        (Some(axis), true, false) => message!("{}% too short along its own {}", amount, axis),
        (Some(axis), false, true) => message!("{} times too long along its own {}", amount, axis),
        (Some(axis), false, false) => message!("{} times too short along its own {}", amount, axis),
    }
}

fn shears(answer: DMat3, goal: DMat3, slack: f64) -> Vec<Message> {
    let shear = |(a, b): (usize, usize)| {
        let [actual, wanted] = [answer, goal].map(|axes| axes.col(a).angle_between(axes.col(b)));
        let is_square = |angle: f64| angle.cos().abs() <= slack;
        let verdict = match (is_square(actual), is_square(wanted)) {
            (_, true) => message!("sheared"),
            (true, false) => message!("should be sheared"),
            (false, false) => message!("wrongly sheared"),
        };
        let angles = || instead(actual.to_degrees(), wanted.to_degrees(), "°");
        ((actual - wanted).abs() > slack).then(|| {
            nested_message!("{} (its {} and {} meet at {})", verdict, AXES[a].to_owned(), AXES[b].to_owned(), angles())
        })
    };
    [(0, 1), (0, 2), (1, 2)].into_iter().filter_map(shear).collect()
}
