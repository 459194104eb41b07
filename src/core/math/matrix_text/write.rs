//! Writes a matrix or a vector for another program.

use crate::core::text::message::phrase;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Spreadsheet,
    /// For a spreadsheet in Czech and most other European languages.
    SpreadsheetWithCommas,
    Numpy,
    Matlab,
    Wolfram,
    Latex,
    Blender,
    Glm,
    GlmToString,
    /// The floats as they lie in memory, which is what `glUniformMatrix4fv` reads.
    Memory,
}

impl Notation {
    pub const ALL: [Self; 10] = [
        Self::Glm,
        Self::GlmToString,
        Self::Memory,
        Self::Spreadsheet,
        Self::SpreadsheetWithCommas,
        Self::Numpy,
        Self::Matlab,
        Self::Wolfram,
        Self::Latex,
        Self::Blender,
    ];

    /// In English.
    pub fn label(self) -> &'static str {
        match self {
            Self::Spreadsheet => phrase("Spreadsheet (0.5)"),
            Self::SpreadsheetWithCommas => phrase("Spreadsheet (0,5)"),
            Self::Numpy => "numpy",
            Self::Matlab => "MATLAB",
            Self::Wolfram => "Wolfram",
            Self::Latex => "LaTeX",
            Self::Blender => "Blender",
            Self::Glm => "GLM",
            Self::GlmToString => "glm::to_string",
            Self::Memory => phrase("Floats in memory order"),
        }
    }
}

/// `numbers` are those of a column vector, or the 16 of a matrix by columns. Each keeps all its digits.
pub fn write(numbers: &[f32], notation: Notation) -> String {
    let is_matrix = numbers.len() == 16;
    let height = if is_matrix { 4 } else { numbers.len().max(1) };
    let texts: Vec<String> = numbers.iter().map(|&number| number_text(number, notation)).collect();
    let columns: Vec<Vec<&str>> =
        texts.chunks(height).map(|column| column.iter().map(String::as_str).collect()).collect();
    let rows: Vec<Vec<&str>> =
        (0..height).map(|row| texts.iter().skip(row).step_by(height).map(String::as_str).collect()).collect();
    let flat = texts.join(", ");
    match notation {
        Notation::Spreadsheet | Notation::SpreadsheetWithCommas => joined(&rows, "\t", "\n"),
        Notation::Matlab => format!("[{}]", joined(&rows, " ", "; ")),
        Notation::Latex => format!("\\begin{{pmatrix}}\n  {}\n\\end{{pmatrix}}", joined(&rows, " & ", " \\\\\n  ")),
        Notation::Memory => flat,
        Notation::Numpy if is_matrix => format!("np.array([[{}]])", joined(&rows, ", ", "],\n          [")),
        Notation::Numpy => format!("np.array([{flat}])"),
        Notation::Wolfram if is_matrix => format!("{{{{{}}}}}", joined(&rows, ", ", "}, {")),
        Notation::Wolfram => format!("{{{flat}}}"),
        Notation::Blender if is_matrix => format!("Matrix((({})))", joined(&rows, ", ", "),\n        (")),
        Notation::Blender => format!("Vector(({flat}))"),
        Notation::Glm if is_matrix => format!("glm::mat4({})", joined(&columns, ", ", ",\n          ")),
        Notation::Glm => format!("glm::vec{height}({flat})"),
        Notation::GlmToString if is_matrix => format!("mat4x4(({}))", joined(&columns, ", ", "), (")),
        Notation::GlmToString => format!("vec{height}({flat})"),
    }
}

fn joined(lists: &[Vec<&str>], between_numbers: &str, between_lists: &str) -> String {
    let lists: Vec<String> = lists.iter().map(|list| list.join(between_numbers)).collect();
    lists.join(between_lists)
}

fn number_text(number: f32, notation: Notation) -> String {
    // Adding 0 turns −0 into 0. Rust's plain form never has an exponent, which each program would spell differently.
    let text = (number + 0.0).to_string();
    match notation {
        Notation::SpreadsheetWithCommas => text.replace('.', ","),
        Notation::Glm | Notation::Memory if text.contains('.') => format!("{text}f"),
        Notation::Glm | Notation::Memory if number.is_finite() => format!("{text}.0f"),
        _ => text,
    }
}
