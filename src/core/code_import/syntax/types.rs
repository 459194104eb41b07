//! The types of C++ and GLM, as far as they matter for the numbers.

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    /// An integer or a `bool`.
    Whole,
    Real,
    Vector(usize),
    Quaternion,
    Matrix {
        columns: usize,
        rows: usize,
    },
}

impl Shape {
    pub const VEC3: Self = Self::Vector(3);
    pub const VEC4: Self = Self::Vector(4);
    pub const MAT3: Self = Self::Matrix { columns: 3, rows: 3 };
    pub const MAT4: Self = Self::Matrix { columns: 4, rows: 4 };

    pub fn is_scalar(self) -> bool {
        matches!(self, Self::Whole | Self::Real)
    }

    pub fn is_matrix(self) -> bool {
        matches!(self, Self::Matrix { .. })
    }

    /// How many numbers it has.
    pub fn count(self) -> usize {
        match self {
            Self::Whole | Self::Real => 1,
            Self::Vector(length) => length,
            Self::Quaternion => 4,
            Self::Matrix { columns, rows } => columns * rows,
        }
    }

    fn named(name: &str) -> Option<Self> {
        let name = ["highp_", "mediump_", "lowp_"].iter().find_map(|p| name.strip_prefix(p)).unwrap_or(name);
        match name {
            "float" | "double" | "GLfloat" | "GLdouble" | "GLclampf" | "f32" | "f64" => return Some(Self::Real),
            "int" | "unsigned" | "signed" | "long" | "short" | "char" | "bool" | "size_t" | "uint" | "GLint"
            | "GLuint" | "GLsizei" | "GLboolean" | "int8_t" | "int16_t" | "int32_t" | "int64_t" | "uint8_t"
            | "uint16_t" | "uint32_t" | "uint64_t" => return Some(Self::Whole),
            _ => {}
        }
        let side = |digit: u8| (b'2'..=b'4').contains(&digit).then(|| usize::from(digit - b'0'));
        let plain = ["f32", "f64", "d", "f", "i", "u"].iter().find_map(|p| name.strip_prefix(p)).unwrap_or(name);
        match *plain.as_bytes() {
            [b'q', b'u', b'a', b't'] => Some(Self::Quaternion),
            [b'v', b'e', b'c', length] => Some(Self::Vector(side(length)?)),
            [b'm', b'a', b't', both] => Some(Self::Matrix { columns: side(both)?, rows: side(both)? }),
            [b'm', b'a', b't', columns, b'x', rows] => {
                Some(Self::Matrix { columns: side(columns)?, rows: side(rows)? })
            }
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Numbers(Shape),
    /// `std::vector`, `std::stack` and the like, which start empty.
    List(Box<Type>),
    Array(Box<Type>),
    /// A struct or class, whether the code defines it or not.
    Named(String),
    Auto,
    Void,
}

impl Type {
    pub fn read(text: &str, aliases: &FxHashMap<String, Self>) -> Self {
        if text.len() > 200 {
            return Self::Auto;
        }
        let (outer, inner) = text.split_once('<').unwrap_or((text, ""));
        let mut words = outer.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
        let name = words.rfind(|word| !matches!(*word, "" | "const" | "volatile")).unwrap_or_default();
        let item = || {
            let first = if inner.contains('<') { inner } else { inner.split([',', '>']).next().unwrap_or_default() };
            Box::new(Self::read(first, aliases))
        };
        match name {
            "auto" => Self::Auto,
            "void" => Self::Void,
            "vector" | "stack" | "deque" | "list" => Self::List(item()),
            "array" => Self::Array(item()),
            _ => match (Shape::named(name), aliases.get(name)) {
                (Some(shape), _) => Self::Numbers(shape),
                (None, Some(aliased)) => aliased.clone(),
                (None, None) => Self::Named(name.to_owned()),
            },
        }
    }

    pub fn shape(&self) -> Option<Shape> {
        if let Self::Numbers(shape) = self { Some(*shape) } else { None }
    }
}
