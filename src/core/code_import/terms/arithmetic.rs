//! The operators of C++ on numbers, vectors, quaternions and matrices, as GLM defines them.

use glam::Quat;

use super::{Quantity, Role, TermKind, Terms, transform_with};
use crate::core::code_import::syntax::{Operator, Shape};
use crate::core::node::transform::TransformKind;
use crate::core::node::value::Value;

impl Terms {
    /// `at` is the byte of the operator. `None` for operands that do not go together.
    pub fn binary(&mut self, operator: Operator, at: usize, a: &Quantity, b: &Quantity) -> Option<Quantity> {
        use Operator::*;
        match operator {
            Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual => Some(compare(operator, a, b)),
            _ if a.shape.is_scalar() && b.shape.is_scalar() => self.scalars(operator, at, a, b),
            Multiply if !a.shape.is_scalar() && !b.shape.is_scalar() => self.product(a, b),
            Divide if b.shape.is_matrix() && !a.shape.is_scalar() => {
                let inverse = self.apply("Inversion", &[b])?.with_shape(b.shape);
                self.product(a, &inverse)
            }
            _ => self.by_operator(operator, a, b).or_else(|| self.by_components(operator, a, b)),
        }
    }

    pub fn negate(&mut self, a: &Quantity) -> Option<Quantity> {
        let mut negated = self.binary(Operator::Multiply, 0, &Quantity::whole(-1.0), a)?;
        if negated.term.is_none() {
            // Adding zero turns −0 into 0.
            negated.value.numbers_mut().iter_mut().for_each(|number| *number += 0.0);
        }
        Some(negated)
    }

    fn scalars(&mut self, operator: Operator, at: usize, a: &Quantity, b: &Quantity) -> Option<Quantity> {
        let are_whole = a.shape == Shape::Whole && b.shape == Shape::Whole;
        let (x, y) = (a.number(), b.number());
        let (keyword, number) = match operator {
            Operator::Add => ("FloatAddFloat", x + y),
            Operator::Multiply => ("FloatMulFloat", x * y),
            Operator::Divide if !are_whole => ("FloatDivFloat", x / y),
            Operator::Subtract if a.is_live || b.is_live => {
                let negated = self.negate(b)?;
                return self.scalars(Operator::Add, at, a, &negated);
            }
            Operator::Subtract => ("", x - y),
            _ => {
                let mut result = self.freeze(Quantity::whole(integers(operator, x as i64, y as i64)? as f32), &[a, b]);
                if operator == Operator::Divide && x % y != 0.0 {
                    result.division = result.division.or(Some(at));
                }
                return Some(result);
            }
        };
        let shape = if are_whole { Shape::Whole } else { Shape::Real };
        if a.is_live || b.is_live {
            return Some(self.apply(keyword, &[a, b])?.with_shape(shape));
        }
        Some(Quantity { division: a.division.or(b.division), ..Quantity::new(shape, number) })
    }

    /// With one node, where there is one for it and the result is to be seen.
    fn by_operator(&mut self, operator: Operator, a: &Quantity, b: &Quantity) -> Option<Quantity> {
        if ![a, b].iter().any(|operand| operand.is_live || self.has_structure(operand)) {
            return None;
        }
        let shape = if a.shape.is_scalar() { b.shape } else { a.shape };
        let [sum, difference, scaled] = match shape {
            Shape::Vector(2 | 3) => ["Vector3AddVector3", "Vector3SubVector3", "Vector3MulFloat"],
            Shape::VEC4 => ["VectorAddVector", "VectorSubVector", "VectorMulFloat"],
            Shape::MAT4 => ["MatrixAddMatrix", "", "MatrixMulFloat"],
            Shape::Quaternion => ["", "", "FloatMulQuat"],
            _ => return None,
        };
        let result = match operator {
            Operator::Add if a.shape == b.shape => self.apply(sum, &[a, b]),
            Operator::Subtract if a.shape == b.shape => self.apply(difference, &[a, b]),
            Operator::Multiply if a.shape.is_scalar() => self.apply(scaled, &[a, b]),
            Operator::Multiply if b.shape.is_scalar() => self.apply(scaled, &[b, a]),
            Operator::Divide if b.shape.is_scalar() => {
                let reciprocal = self.scalars(Operator::Divide, 0, &Quantity::real(1.0), b)?;
                self.apply(scaled, &[&reciprocal, a])
            }
            _ => None,
        };
        Some(result?.with_shape(shape))
    }

    fn by_components(&mut self, operator: Operator, a: &Quantity, b: &Quantity) -> Option<Quantity> {
        let shape = if a.shape.is_scalar() { b.shape } else { a.shape };
        let mut spread = |operand: &Quantity| match operand.shape {
            Shape::Whole | Shape::Real => Some(vec![operand.clone().with_shape(Shape::Real); shape.count()]),
            _ if operand.shape == shape => self.components(operand),
            _ => None,
        };
        let (left, right) = (spread(a)?, spread(b)?);
        let parts =
            left.iter().zip(&right).map(|(x, y)| self.scalars(operator, 0, x, y)).collect::<Option<Vec<_>>>()?;
        self.join(shape, &parts)
    }

    fn product(&mut self, a: &Quantity, b: &Quantity) -> Option<Quantity> {
        match (a.shape, b.shape) {
            (Shape::Matrix { columns, rows }, Shape::Matrix { .. }) if columns == rows && a.shape == b.shape => {
                Some(self.multiply_matrices(a, b).with_shape(a.shape))
            }
            (Shape::Matrix { columns, rows }, Shape::Vector(length)) if length == columns => {
                let column = self.resize_vector(b, 4)?;
                let product = self.apply("MatrixMulVector", &[a, &column])?;
                self.resize_vector(&product, rows)
            }
            (Shape::Vector(length), Shape::Matrix { columns, rows }) if length == rows => {
                let row = self.resize_vector(a, 4)?;
                let product = self.apply("VectorMulMatrix", &[&row, b])?;
                self.resize_vector(&product, columns)
            }
            (Shape::Quaternion, Shape::Quaternion) => self.apply("QuatMulQuat", &[a, b]),
            (Shape::Quaternion, Shape::Vector(side @ (3 | 4))) => {
                let rotation = self.rotation_of(a)?.with_shape(Shape::Matrix { columns: side, rows: side });
                self.product(&rotation, b)
            }
            (Shape::Vector(_), Shape::Quaternion) => {
                let inverse = self.apply("QuatInverse", &[b])?;
                self.product(&inverse, a)
            }
            (Shape::Vector(_), Shape::Vector(_)) => self.by_components(Operator::Multiply, a, b),
            _ => None,
        }
    }

    pub fn multiply_matrices(&mut self, a: &Quantity, b: &Quantity) -> Quantity {
        if a.shape != Shape::MAT4 && a.term.is_none() && b.term.is_none() {
            return Quantity::new(a.shape, a.matrix() * b.matrix());
        }
        let (left, right) = (self.term_of(a), self.term_of(b));
        let is_nothing = |id: usize| self.list[id].is_identity() && self.list[id].role == Role::Placement;
        if is_nothing(left) || is_nothing(right) {
            return self.quantity(if is_nothing(left) { right } else { left });
        }
        let follower = &self.list[right];
        let is_camera = follower.label.as_ref().is_some_and(|label| label.to_lowercase().contains("cam"));
        if self.list[left].role == Role::Projection
            && follower.role == Role::Placement
            && (is_camera || follower.inputs_of("Inversion").is_some())
        {
            self.list[right].role = Role::View;
        }
        // `view * T * R` is taken as `view * (T * R)`, since T * R is what places the model.
        if let TermKind::Product(camera, placement) = self.list[left].kind
            && self.list[left].role == Role::Derived
            && [self.list[placement].role, self.list[right].role] == [Role::Placement; 2]
        {
            let placement = self.add_product(placement, right);
            let placement = self.term_of(&placement);
            return self.add_product(camera, placement);
        }
        if [self.list[left].role, self.list[right].role] != [Role::Projection, Role::View] {
            return self.add_product(left, right);
        }
        let known = self.camera_products.get(&(left, right)).copied();
        let product = if let Some(id) = known { self.quantity(id) } else { self.add_product(left, right) };
        self.camera_products.extend(product.term.map(|id| ((left, right), id)));
        product
    }

    fn add_product(&mut self, left: usize, right: usize) -> Quantity {
        let (a, b) = (self.quantity(left), self.quantity(right));
        self.add(TermKind::Product(left, right), (a.matrix() * b.matrix()).into(), a.is_live || b.is_live)
    }

    /// The matrix of a quaternion: a transform where one says the same, and else the operator.
    pub fn rotation_of(&mut self, q: &Quantity) -> Option<Quantity> {
        let term = q.term.map(|id| &self.list[id]);
        if let Some(&[Some(angle), _, Some(axis)]) = term.and_then(|term| term.inputs_of("AngleAxisToQuat")) {
            let division = self.list[angle].division;
            return self
                .apply("MakeAxisAngle", &[&Quantity { division, ..self.quantity(angle) }, &self.quantity(axis)]);
        }
        let is_unit = q.value.get().is_some_and(|q: Quat| (q.length_squared() - 1.0).abs() < 2e-6);
        if is_unit && !self.has_structure(q) {
            let transform = transform_with(TransformKind::Quat, q.value.numbers());
            let matrix = Value::from(transform.matrix());
            return Some(self.add(TermKind::Transform(transform), matrix, false));
        }
        self.apply("QuatToMatrix", &[q])
    }
}

/// `None` for a division by zero, which would stop the program.
fn integers(operator: Operator, x: i64, y: i64) -> Option<i64> {
    match operator {
        Operator::Divide => x.checked_div(y),
        Operator::Remainder => x.checked_rem(y),
        Operator::BitAnd => Some(x & y),
        Operator::BitOr => Some(x | y),
        Operator::BitXor => Some(x ^ y),
        Operator::ShiftLeft => x.checked_shl(y.try_into().ok()?),
        Operator::ShiftRight => x.checked_shr(y.try_into().ok()?),
        _ => None,
    }
}

/// The result has no term. If it is live, it holds only for the values that the undefined names have now.
fn compare(operator: Operator, a: &Quantity, b: &Quantity) -> Quantity {
    let (x, y) = (a.number(), b.number());
    let holds = match operator {
        Operator::Less => x < y,
        Operator::LessOrEqual => x <= y,
        Operator::Greater => x > y,
        Operator::GreaterOrEqual => x >= y,
        _ => (a.value.numbers() == b.value.numbers()) == (operator == Operator::Equal),
    };
    Quantity { is_live: a.is_live || b.is_live, ..Quantity::whole(f32::from(holds)) }
}
