//! Matrices and vectors as text, in the notations of the programs that students paste from and copy to.

mod dialects;
mod lists;
mod write;

use glam::{Mat4, Quat};

use self::lists::{Comma, Item};
pub use self::write::{Notation, write};
use super::Cell;
use crate::core::text::message::{Message, phrase};
use crate::message;

/// A debugger prints a matrix in about 2 kB. Anything much longer is something else.
const MAX_BYTES: usize = 16_384;

/// What the lines or inner lists of a text stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Rows,
    /// As GLM and OpenGL keep a matrix in memory.
    Columns,
}

impl Order {
    pub(crate) fn other(self) -> Self {
        match self {
            Self::Rows => Self::Columns,
            Self::Columns => Self::Rows,
        }
    }
}

/// What a text held.
#[derive(Clone, Debug, PartialEq)]
pub enum Numbers {
    /// Two to four numbers. `lies_as` is `Rows` for a row, such as one line of a spreadsheet.
    Vector { numbers: Vec<f32>, lies_as: Order },
    /// Only a text that names its type is taken for one, since programs differ on the place of w.
    Quaternion(Quat),
    Matrix {
        /// A smaller matrix lies in the upper left corner of the identity.
        matrix: Mat4,
        /// How many rows and columns the text gave.
        size: (usize, usize),
        /// How the text was read, if it could as well mean the transpose.
        assumed: Option<Order>,
    },
}

impl Numbers {
    /// Says in which order an ambiguous matrix was read. `None` if there is no doubt, or it makes no difference.
    pub fn assumption(&self) -> Option<Message> {
        match self {
            Self::Matrix { matrix, assumed: Some(order), .. } if *matrix != matrix.transpose() => {
                Some(Message::from(match order {
                    Order::Rows => phrase("The numbers were read row by row, as a matrix is written on paper."),
                    Order::Columns => phrase("The numbers were read column by column, as GLM keeps them in memory."),
                }))
            }
            _ => None,
        }
    }
}

/// Reads a matrix or a vector as a spreadsheet, numpy, MATLAB, Wolfram, LaTeX, Blender, `glm::to_string`, C++ or a
/// debugger writes it. Each number may be an [expression](super::expression). One number alone is refused.
pub fn read(text: &str) -> Result<Numbers, Message> {
    if text.len() > MAX_BYTES {
        return Err(phrase("The text is too long for a matrix").into());
    }
    let plain = dialects::to_plain_lists(text);
    let read_with = |comma| interpret(&lists::parse(&plain.text, comma)?, &plain);
    // `1,0;0,1` is a matrix and `0,5; 1,5; 2` a vector: a comma separates numbers wherever that gives a shape.
    match read_with(Comma::Separates) {
        Ok(numbers) => Ok(numbers),
        Err(error) => read_with(Comma::IsDecimalMark).map_err(|_| error),
    }
}

fn interpret(item: &Item, plain: &dialects::PlainLists) -> Result<Numbers, Message> {
    let numbers: Vec<f32> = item.numbers().into_iter().map(|number| number * plain.factor).collect();
    let Item::List { items, is_vertical } = item else {
        return Err(phrase("This is one number, not a matrix or a vector").into());
    };
    if plain.is_quaternion
        && let [w, x, y, z] = numbers[..]
    {
        return Ok(Numbers::Quaternion(Quat::from_xyzw(x, y, z, w)));
    }
    let lengths: Vec<usize> = items.iter().map(|item| item.numbers().len()).collect();
    let is_flat = lengths.iter().all(|&length| length == 1);
    let is_rectangle = lengths.iter().all(|&length| length == lengths[0]) && items.iter().all(Item::is_flat);
    if is_flat && numbers.len() <= 4 {
        let is_column = *is_vertical || plain.is_vector;
        return Ok(Numbers::Vector { numbers, lies_as: if is_column { Order::Columns } else { Order::Rows } });
    }
    if is_rectangle && matches!((items.len(), lengths[0]), (2, 2) | (3, 3) | (4, 4) | (3, 4) | (4, 3)) {
        let order = plain.order.unwrap_or(plain.likely_order);
        return matrix_of(&numbers, lengths[0], order, plain.order.is_none());
    }
    // All numbers in one list, however its lines are broken.
    let side = match numbers.len() {
        9 if is_flat => 3,
        16 if items.iter().all(Item::is_flat) => 4,
        count => return Err(message!("{} numbers in this shape make no matrix and no vector", count)),
    };
    let order = plain.order.unwrap_or_else(|| order_of_flat_list(&numbers));
    matrix_of(&numbers, side, order, plain.order.is_none())
}

/// A flat list most often comes from memory, unless only reading it by rows puts a translation into the last column.
fn order_of_flat_list(numbers: &[f32]) -> Order {
    if let [_, _, _, x, _, _, _, y, _, _, _, z, 0.0, 0.0, 0.0, 1.0] = *numbers
        && [x, y, z] != [0.0; 3]
    {
        return Order::Rows;
    }
    Order::Columns
}

/// `length` numbers make one row or one column.
fn matrix_of(numbers: &[f32], length: usize, order: Order, is_assumed: bool) -> Result<Numbers, Message> {
    let count = numbers.len() / length;
    let size = if order == Order::Rows { (count, length) } else { (length, count) };
    if size == (4, 3) {
        // Twelve numbers are a matrix without its bottom row, which only one of the two orders gives.
        return match order {
            Order::Rows if is_assumed => matrix_of(numbers, length, Order::Columns, true),
            Order::Columns if is_assumed => matrix_of(numbers, length, Order::Rows, true),
            _ => Err(message!("{} numbers in this shape make no matrix and no vector", numbers.len())),
        };
    }
    let mut matrix = Mat4::IDENTITY;
    for (index, &number) in numbers.iter().enumerate() {
        let (list, place) = (index / length, index % length);
        let cell = if order == Order::Rows { Cell::new(list, place) } else { Cell::new(place, list) };
        cell.set(&mut matrix, number);
    }
    Ok(Numbers::Matrix { matrix, size, assumed: if is_assumed { Some(order) } else { None } })
}
