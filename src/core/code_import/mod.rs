//! Makes a scene from C++ with GLM, or from a matrix as text. `docs/your-code.md` describes what is understood.
//!
//! `syntax` parses the code, `run` runs it and leaves `terms`, and `graph` makes nodes of those.

pub mod editing;
mod graph;
mod guesses;
mod run;
mod syntax;
mod terms;

use std::path::Path;
use std::sync::Arc;

use glam::Vec2;

use self::graph::Origins;
use self::syntax::Program;
use crate::core::document::Document;
use crate::core::file;
use crate::core::math::matrix_text::{self, Numbers};
use crate::core::node::{CodeCause, Node, NodeId};
use crate::core::text::message::{Message, phrase};
use crate::message;

pub const MAX_KILOBYTES: usize = 1000;
/// The parser's and the runner's recursion is bounded, but is too deep for the small stacks of some systems.
const STACK_BYTES: usize = 64 << 20;
const EXTENSIONS: [&str; 14] =
    ["cpp", "cc", "cxx", "c++", "c", "h", "hpp", "hh", "hxx", "inl", "txt", "csv", "tsv", "tex"];

/// What a pasted or dropped text holds.
pub enum Text {
    /// Copied from a Workspace.
    Nodes(Box<Document>),
    Numbers(Numbers),
    Code,
}

#[derive(Debug)]
pub struct Imported {
    pub document: Document,
    /// In the order of their lines.
    pub assumptions: Vec<Assumption>,
}

/// Something that was assumed, or was not understood.
#[derive(Clone, Debug, PartialEq)]
pub struct Assumption {
    /// Counted from 1; 0 if it is about no line.
    pub line: usize,
    pub message: Message,
}

impl Assumption {
    pub fn with_line(&self) -> Message {
        if self.line == 0 { self.message.clone() } else { message!("Line {}", self.line).because(self.message.clone()) }
    }
}

impl Text {
    /// Whatever is neither nodes nor numbers is tried as code.
    pub fn of(text: &str) -> Self {
        if text.trim_start().starts_with('{')
            && let Ok(loaded) = file::parse(text, Path::new("."))
        {
            return Self::Nodes(Box::new(loaded.document));
        }
        // `mat4 model(1, 0, …);` has numbers too, but as code it has a name and a certain order.
        let is_statement = text.contains(';') && ["glm::", "mat4 ", "mat3 "].iter().any(|word| text.contains(word));
        match matrix_text::read(text) {
            Ok(Numbers::Matrix { .. }) if is_statement => Self::Code,
            Ok(numbers) if !calls_a_transform(text) => Self::Numbers(numbers),
            _ => Self::Code,
        }
    }
}

fn calls_a_transform(text: &str) -> bool {
    ["translate(", "rotate(", "scale(", "lookAt(", "perspective(", "ortho(", "frustum("]
        .iter()
        .any(|call| text.contains(call))
}

/// Whether a file's name says that it holds code or numbers.
pub fn is_source_file(path: &Path) -> bool {
    path.extension().is_some_and(|extension| EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)))
}

/// The error names the file and the cause.
pub fn import_file(path: &Path, values: &[(String, Vec<f32>)]) -> Result<Imported, Message> {
    let imported = file::text::read(path).and_then(|decoded| import(&decoded.text, values));
    imported.map_err(|cause| message!("Cannot import {}", path.display()).because(cause))
}

/// `values` are for names that the code does not define. An error is a cause, such as "it is larger than…".
pub fn import(text: &str, values: &[(String, Vec<f32>)]) -> Result<Imported, Message> {
    match Text::of(text) {
        Text::Nodes(document) => Ok(Imported { document: *document, assumptions: Vec::new() }),
        Text::Numbers(numbers) => {
            let mut document = Document::default();
            document.add_numbers(&numbers, Vec2::new(40.0, 80.0));
            document.select([]);
            document.clear_history();
            let assumptions = numbers.assumption().map(|message| Assumption { line: 0, message });
            Ok(Imported { document, assumptions: assumptions.into_iter().collect() })
        }
        // A table with a number missing is best answered by the reader of tables.
        Text::Code if !text.contains(char::is_alphabetic) && text.contains(|letter: char| letter.is_ascii_digit()) => {
            Err(matrix_text::read(text).err().unwrap_or_else(|| phrase("it builds no matrix with GLM").into()))
        }
        Text::Code => import_code(text, values),
    }
}

pub(crate) fn import_code(text: &str, values: &[(String, Vec<f32>)]) -> Result<Imported, Message> {
    let text = &text.replace("\r\n", "\n").replace('\r', "\n");
    with_large_stack(text, || {
        let mut imported = build(text, values)?;
        work_out_mends(&mut imported.document, text, values);
        Ok(imported)
    })
}

fn with_large_stack<T: Send>(text: &str, work: impl FnOnce() -> Result<T, Message> + Send) -> Result<T, Message> {
    if text.len() > 1000 * MAX_KILOBYTES {
        return Err(message!("it is larger than {} kB; take the part that builds the matrices", MAX_KILOBYTES));
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work)?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn build(text: &str, values: &[(String, Vec<f32>)]) -> Result<Imported, Message> {
    let program = Program::parse(text)?;
    let outcome = run::run(&program, values)?;
    let built = graph::build(&outcome, &Origins { lines: text.split('\n').collect(), program: &program });
    let (document, mut assumptions) = built.map_err(|error| {
        // What was not understood is the likely reason.
        match outcome.assumptions.iter().filter(|_| text.contains("glm")).min_by_key(|assumption| assumption.line) {
            Some(first) => error.because(first.with_line()),
            None => error,
        }
    })?;
    assumptions.extend(outcome.assumptions);
    assumptions.sort_by_key(|assumption| assumption.line);
    assumptions.dedup();
    Ok(Imported { document, assumptions })
}

/// Imports the code again with its integer divisions corrected, to learn the numbers that they should have given.
fn work_out_mends(document: &mut Document, text: &str, values: &[(String, Vec<f32>)]) {
    let is_division = |node: &Node| {
        node.code.as_ref().and_then(|code| code.mistake.as_ref()).is_some_and(|m| m.cause == CodeCause::IntegerDivision)
    };
    let spoilt: Vec<NodeId> = document.nodes().filter(|(_, node)| is_division(node)).map(|(id, _)| id).collect();
    if spoilt.is_empty() {
        return;
    }
    let mut lines: Vec<_> = text.split('\n').collect();
    for mistake in spoilt.iter().filter_map(|&id| document.node(id)?.code.as_ref()?.mistake.as_ref()) {
        if let Some((line, corrected)) = lines.get_mut(mistake.line - 1).zip(mistake.corrected.as_deref()) {
            *line = corrected;
        }
    }
    let Ok(Imported { document: mended, .. }) = build(&lines.join("\n"), values) else { return };
    for id in spoilt {
        let Some((node, twin)) = document.node(id).zip(mended.node(id)) else { continue };
        let Some(mut origin) = node.code.as_deref().cloned() else { continue };
        let is_twin =
            node.kind.keyword() == twin.kind.keyword() && twin.code.as_ref().is_some_and(|c| c.line == origin.line);
        if let Some(mistake) = origin.mistake.as_mut().filter(|mistake| is_twin && mistake.corrected.is_some()) {
            let pairs = node.typed_numbers().iter().zip(twin.typed_numbers());
            mistake.mended_numbers = pairs.map(|(spoilt, &mended)| (*spoilt != mended).then_some(mended)).collect();
            document.set_code_origin(id, Some(Arc::new(origin)));
        }
    }
    document.clear_history();
}
