//! Takes vectors and matrices apart and puts them together: GLM's constructors, conversions and subscripts.

use glam::{Mat4, Quat, Vec3, Vec4};

use super::{Quantity, TermKind, Terms};
use crate::core::code_import::syntax::Shape;
use crate::core::node::value::Value;

/// What the shape is when all its numbers are 0.
pub fn zero(shape: Shape) -> Quantity {
    Quantity::new(shape, value_of(shape, &[0.0; 16]))
}

/// The numbers are by columns, and x, y, z, w for a quaternion.
pub fn value_of(shape: Shape, numbers: &[f32]) -> Value {
    let number = |index: usize| numbers.get(index).copied().unwrap_or(0.0);
    match shape {
        Shape::Whole | Shape::Real => number(0).into(),
        Shape::Vector(2) => Vec3::new(number(0), number(1), 0.0).into(),
        Shape::Vector(3) => Vec3::from_array(std::array::from_fn(number)).into(),
        Shape::Vector(_) => Vec4::from_array(std::array::from_fn(number)).into(),
        Shape::Quaternion => Quat::from_array(std::array::from_fn(number)).into(),
        Shape::Matrix { columns, rows } => {
            let mut matrix = Mat4::IDENTITY;
            for index in 0..columns * rows {
                matrix.col_mut(index / rows)[index % rows] = number(index);
            }
            matrix.into()
        }
    }
}

impl Terms {
    /// Its numbers, in the order of [`value_of`].
    pub fn components(&mut self, whole: &Quantity) -> Option<Vec<Quantity>> {
        let (split, join) = match whole.shape {
            Shape::Whole | Shape::Real => return Some(vec![whole.clone().with_shape(Shape::Real)]),
            Shape::Matrix { columns, .. } => {
                let mut cells = Vec::new();
                for index in 0..columns {
                    let column = self.column(whole, index)?;
                    cells.extend(self.components(&column)?);
                }
                return Some(cells);
            }
            Shape::Vector(2 | 3) => ("Vector3ToFloats", "FloatsToVector3"),
            Shape::Vector(_) => ("VectorToFloats", "FloatsToVector"),
            Shape::Quaternion => ("QuatToFloats", "FloatsToQuat"),
        };
        let mut parts = if !whole.is_live {
            let part = |number: &f32| Quantity { division: whole.division, ..Quantity::real(*number) };
            whole.value.numbers().iter().map(part).collect()
        } else if let Some(parts) = self.joined_from(whole, join) {
            parts
        } else {
            self.outputs(split, &[Some(whole)])?
        };
        parts.truncate(whole.shape.count());
        Some(parts)
    }

    /// What was put together, so that taking it apart again needs no node.
    fn joined_from(&self, whole: &Quantity, join: &str) -> Option<Vec<Quantity>> {
        self.list[whole.term?].inputs_of(join)?.iter().map(|input| Some(self.quantity((*input)?))).collect()
    }

    /// The inverse of [`Self::components`].
    pub fn join(&mut self, shape: Shape, parts: &[Quantity]) -> Option<Quantity> {
        let parts = parts.get(..shape.count())?;
        if !parts.iter().any(|part| part.is_live) {
            let numbers: Vec<_> = parts.iter().map(Quantity::number).collect();
            let division = parts.iter().find_map(|part| part.division);
            return Some(Quantity { division, ..Quantity::new(shape, value_of(shape, &numbers)) });
        }
        if matches!(shape, Shape::VEC3 | Shape::VEC4)
            && let Some(vector) = self.split_from(&parts[..3])
        {
            return parts.get(3).map_or(Some(vector.clone()), |w| self.apply("Vector3ToVector", &[&vector, w]));
        }
        let keyword = match shape {
            Shape::Whole | Shape::Real => return parts.first().cloned(),
            Shape::Matrix { rows, .. } => {
                let columns = parts.chunks(rows).map(|cells| self.join(Shape::Vector(rows), cells));
                let columns = columns.collect::<Option<Vec<_>>>()?;
                return self.join_columns(shape, &columns);
            }
            Shape::Vector(2 | 3) => "FloatsToVector3",
            Shape::Vector(_) => "FloatsToVector",
            Shape::Quaternion => "FloatsToQuat",
        };
        Some(self.apply(keyword, &parts.iter().collect::<Vec<_>>())?.with_shape(shape))
    }

    /// The vector whose x, y and z these are, so that putting them together again needs no node.
    fn split_from(&self, parts: &[Quantity]) -> Option<Quantity> {
        let source = |index: usize| match &self.list[parts[index].term?].kind {
            TermKind::Operator { kind, inputs, output } if kind.keyword == "Vector3ToFloats" && *output == index => {
                inputs[0]
            }
            _ => None,
        };
        source(0).filter(|&vector| [source(1), source(2)] == [Some(vector); 2]).map(|vector| self.quantity(vector))
    }

    fn join_columns(&mut self, shape: Shape, columns: &[Quantity]) -> Option<Quantity> {
        let columns = columns.iter().map(|column| self.resize_vector(column, 4)).collect::<Option<Vec<_>>>()?;
        Some(self.apply("VectorsToMatrix", &columns.iter().collect::<Vec<_>>())?.with_shape(shape))
    }

    fn column(&mut self, matrix: &Quantity, index: usize) -> Option<Quantity> {
        let Shape::Matrix { columns, rows } = matrix.shape else { return None };
        if index >= columns {
            return None;
        }
        if !matrix.is_live {
            let shape = Shape::Vector(rows);
            return Some(Quantity::new(shape, value_of(shape, matrix.matrix().col(index).as_ref())));
        }
        let columns = self.joined_from(matrix, "VectorsToMatrix");
        let column = columns.or_else(|| self.outputs("MatrixToVectors", &[Some(matrix)]))?.into_iter().nth(index)?;
        self.resize_vector(&column, rows)
    }

    /// `whole[index]`.
    pub fn element(&mut self, whole: &Quantity, index: usize) -> Option<Quantity> {
        match whole.shape {
            Shape::Matrix { .. } => self.column(whole, index),
            _ => self.components(whole)?.into_iter().nth(index),
        }
    }

    /// `whole` after `whole[index] = element`.
    pub fn with_element(&mut self, whole: &Quantity, index: usize, element: &Quantity) -> Option<Quantity> {
        let Shape::Matrix { columns, rows } = whole.shape else {
            let mut parts = self.components(whole)?;
            *parts.get_mut(index)? = self.convert(element, Shape::Real)?;
            return self.join(whole.shape, &parts);
        };
        // The other columns stay wired to the transforms that gave them.
        let is_wired = whole.shape == Shape::MAT4 && self.has_structure(whole);
        let source = Quantity { is_live: whole.is_live || is_wired, ..whole.clone() };
        let mut all = (0..columns).map(|index| self.column(&source, index)).collect::<Option<Vec<_>>>()?;
        *all.get_mut(index)? = self.convert(element, Shape::Vector(rows))?;
        if is_wired {
            all.iter_mut().for_each(|column| column.is_live = true);
        }
        let mut joined = self.join_columns(whole.shape, &all)?;
        joined.is_live = whole.is_live || element.is_live;
        if let Some(id) = joined.term {
            self.list[id].is_live = joined.is_live;
        }
        Some(joined)
    }

    /// Cuts a vector short, or fills it up with zeros.
    pub(super) fn resize_vector(&mut self, vector: &Quantity, length: usize) -> Option<Quantity> {
        let shape = Shape::Vector(length);
        match (vector.shape.count(), length) {
            _ if vector.shape == shape => Some(vector.clone()),
            _ if !vector.is_live => Some(Quantity {
                division: vector.division,
                ..Quantity::new(shape, value_of(shape, vector.value.numbers()))
            }),
            (4, 3) => self.apply("VectorToVector3", &[vector]),
            (2 | 3, 4) => self.apply("Vector3ToVector", &[vector]),
            _ => {
                let mut parts = self.components(vector)?;
                parts.resize(length, Quantity::real(0.0));
                self.join(shape, &parts)
            }
        }
    }

    /// A cast, or a constructor with one argument.
    pub fn convert(&mut self, from: &Quantity, shape: Shape) -> Option<Quantity> {
        match (from.shape, shape) {
            _ if from.shape == shape => Some(from.clone()),
            (Shape::Whole, Shape::Real) => Some(from.clone().with_shape(shape)),
            (Shape::Real, Shape::Whole) => Some(self.freeze(Quantity::whole(from.number().trunc() + 0.0), &[from])),
            (Shape::Whole | Shape::Real, Shape::Vector(length)) => self.join(shape, &vec![from.clone(); length]),
            (Shape::Whole | Shape::Real, Shape::Matrix { columns, rows }) => {
                let cell = |index: usize| if index / rows == index % rows { from.clone() } else { Quantity::real(0.0) };
                self.join(shape, &(0..columns * rows).map(cell).collect::<Vec<_>>())
            }
            (Shape::Vector(longer), Shape::Vector(length)) if longer > length => self.resize_vector(from, length),
            (Shape::VEC3, Shape::Quaternion) => {
                let angles = self.components(from)?;
                self.apply("EulerToQuat", &angles.iter().collect::<Vec<_>>())
            }
            (Shape::MAT3 | Shape::MAT4, Shape::Quaternion) => self.apply("MatrixToQuat", &[from]),
            (Shape::Quaternion, Shape::MAT3 | Shape::MAT4) => Some(self.rotation_of(from)?.with_shape(shape)),
            (Shape::MAT4, Shape::MAT3) => {
                Some(self.outputs("MatrixToTR", &[Some(from)])?.into_iter().nth(1)?.with_shape(shape))
            }
            (Shape::Matrix { columns: a, rows: b }, Shape::Matrix { columns, rows }) if a <= columns && b <= rows => {
                Some(from.clone().with_shape(shape))
            }
            (Shape::Matrix { .. }, Shape::Matrix { columns, rows }) => {
                let cells = self.components(&from.clone().with_shape(Shape::MAT4))?;
                let kept = (0..columns * rows).map(|index| cells[4 * (index / rows) + index % rows].clone());
                self.join(shape, &kept.collect::<Vec<_>>())
            }
            _ => None,
        }
    }

    /// A constructor. Without arguments, a matrix or a quaternion is the identity, as in GLM before 0.9.9.
    pub fn construct(&mut self, shape: Shape, arguments: &[Quantity]) -> Option<Quantity> {
        let shapes: Vec<_> = arguments.iter().map(|argument| argument.shape).collect();
        match (shape, &shapes[..]) {
            (Shape::Quaternion, []) => Some(Quantity::new(shape, Quat::IDENTITY)),
            (Shape::Matrix { .. }, []) => Some(Quantity::new(shape, Mat4::IDENTITY)),
            (_, []) => Some(zero(shape)),
            (_, [_]) => self.convert(&arguments[0], shape),
            (Shape::Quaternion, [Shape::VEC3, Shape::VEC3]) => {
                self.apply("VecVecToQuat", &[&arguments[0], &arguments[1]])
            }
            (Shape::VEC4, [Shape::VEC3, Shape::Whole | Shape::Real]) => {
                self.apply("Vector3ToVector", &[&arguments[0], &arguments[1]])
            }
            (Shape::Matrix { columns, rows }, _) if shapes == vec![Shape::Vector(rows); columns] => {
                self.join_columns(shape, arguments)
            }
            _ => {
                let mut parts = Vec::new();
                for argument in arguments {
                    parts.extend(self.components(argument)?);
                }
                if shape == Shape::Quaternion {
                    // The constructor takes w first.
                    parts.rotate_left(1);
                }
                self.join(shape, &parts)
            }
        }
    }
}
