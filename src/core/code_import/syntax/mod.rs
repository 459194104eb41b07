//! C++ as a small tree of our own. tree-sitter parses the text, broken or partial as it may be, and this keeps what
//! running it needs.

mod declarations;
mod expressions;
mod preprocess;
mod statements;
mod types;

use std::ops::{ControlFlow, Range};
use std::time::{Duration, Instant};

use rustc_hash::{FxHashMap, FxHashSet};
use tree_sitter::{Node, ParseOptions, Parser, Tree};

pub use self::types::{Shape, Type};
use crate::core::text::message::{Message, phrase};

/// What is nested deeper is not understood. This bounds the recursion of all that walks the tree.
const MAX_DEPTH: usize = 200;
/// tree-sitter's recovery from errors can take quadratic time on text that is no C++.
const PARSING_TIME: Duration = Duration::from_secs(10);

/// Bytes of [`Program::text`].
pub type Span = Range<usize>;

#[derive(Default)]
pub struct Program {
    /// The source without comments and directives, and with its macros expanded. Every line keeps its number.
    pub text: String,
    line_starts: Vec<usize>,
    /// What stands outside all functions.
    pub statements: Vec<Statement>,
    pub functions: Vec<Function>,
    /// Indices into `functions`.
    pub overloads: FxHashMap<String, Vec<usize>>,
    /// The data members of each struct and class.
    pub records: FxHashMap<String, Vec<Declaration>>,
    pub called_names: FxHashSet<String>,
    pub macro_names: FxHashSet<String>,
    pub unreadable: Vec<Span>,
    /// The simple statements that build or draw a matrix.
    pub matrix_statements: Vec<Span>,
}

pub struct Function {
    pub name: String,
    /// The class of a method.
    pub class: Option<String>,
    pub result: Type,
    pub parameters: Vec<Declaration>,
    pub body: Vec<Statement>,
    pub builds_matrices: bool,
    /// A lambda sees the variables of its caller.
    pub is_lambda: bool,
}

pub struct Declaration {
    pub name: String,
    pub declared: Type,
    /// A reference or a pointer, which names another variable.
    pub is_reference: bool,
    pub is_extern: bool,
    pub initial: Option<Expression>,
}

pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
    /// Whether it, or a statement inside it, looks as if it builds or draws a matrix.
    pub builds_matrices: bool,
    pub assigns: bool,
}

pub enum StatementKind {
    Expression(Expression),
    Declarations(Vec<Declaration>),
    Block(Vec<Statement>),
    If {
        condition: Expression,
        then: Box<Statement>,
        otherwise: Option<Box<Statement>>,
    },
    Loop(Box<Loop>),
    ForEach {
        item: Declaration,
        list: Expression,
        body: Box<Statement>,
    },
    /// Each case has its label, or none if it is the default.
    Switch {
        subject: Expression,
        cases: Vec<(Option<Expression>, Vec<Statement>)>,
    },
    Return(Option<Expression>),
    Break,
    Continue,
    Nothing,
}

pub struct Loop {
    pub start: Option<Statement>,
    pub condition: Option<Expression>,
    pub step: Option<Expression>,
    pub body: Statement,
    /// False for `do … while`.
    pub tests_first: bool,
}

pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

pub enum ExpressionKind {
    Whole(f32),
    Real(f32),
    /// Without its namespace.
    Name(String),
    Member {
        object: Box<Expression>,
        is_arrow: bool,
        name: String,
    },
    Index(Box<Expression>, Box<Expression>),
    Call {
        name: String,
        is_glm: bool,
        arguments: Vec<Expression>,
    },
    MethodCall {
        object: Box<Expression>,
        name: String,
        arguments: Vec<Expression>,
    },
    /// A constructor or a cast.
    Construct(Type, Vec<Expression>),
    Braces(Vec<Expression>),
    Negate(Box<Expression>),
    Not(Box<Expression>),
    Address(Box<Expression>),
    SizeOf(Box<Expression>),
    /// `at` is the byte at which the operator stands.
    Binary {
        operator: Operator,
        at: usize,
        left: Box<Expression>,
        right: Box<Expression>,
    },
    /// With an operator, this is `+=` or the like.
    Assign {
        operator: Option<Operator>,
        at: usize,
        target: Box<Expression>,
        value: Box<Expression>,
    },
    /// `++` or `--`.
    Step {
        target: Box<Expression>,
        by: f32,
        is_prefix: bool,
    },
    Conditional(Box<[Expression; 3]>),
    /// A string, or anything else that has no numbers.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    BitAnd,
    BitOr,
    BitXor,
    ShiftLeft,
    ShiftRight,
    Comma,
}

impl Program {
    pub fn parse(source: &str) -> Result<Self, Message> {
        let preprocess::Expanded { mut text, macro_names } = preprocess::expand(source)?;
        // A copied expression or last line often lacks its semicolon.
        if !text.trim_end().ends_with([';', '}']) {
            text.truncate(text.trim_end().len());
            text.push(';');
        }
        let mut parser = Parser::new();
        parser.set_language(&tree_sitter_cpp::LANGUAGE.into()).map_err(Message::verbatim)?;
        let mut reader = Reader {
            program: Self { macro_names, ..Self::default() },
            text: &text,
            parser,
            deadline: Instant::now() + PARSING_TIME,
            offset: 0,
            depth: 0,
            aliases: FxHashMap::default(),
            class: None,
            matrix_mentions: 0,
            assignments: 0,
        };
        let tree = reader.parse(&text).ok_or(phrase("it cannot be read as C++"))?;
        reader.note_errors(tree.root_node());
        let statements = reader.statements_in(tree.root_node());
        let program = reader.program;
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Ok(Self { text, line_starts, statements, ..program })
    }

    /// Counted from 1.
    pub fn line_of(&self, byte: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= byte)
    }

    pub fn line_span(&self, line: usize) -> Span {
        self.line_starts[line - 1]..self.line_starts.get(line).copied().unwrap_or(self.text.len())
    }

    /// The text on one line, and cut short if it is too long for a label.
    pub fn spelling(&self, span: &Span) -> String {
        one_line(self.text.get(span.clone()).unwrap_or_default(), 80)
    }
}

pub fn one_line(text: &str, most_bytes: usize) -> String {
    let mut line = String::new();
    for word in text.split_whitespace() {
        if !line.is_empty() {
            line.push(' ');
        }
        line.push_str(word);
        if line.len() > most_bytes {
            line.truncate(line.floor_char_boundary(most_bytes));
            line.push('…');
            break;
        }
    }
    line
}

/// Turns tree-sitter's nodes into a [`Program`].
struct Reader<'a> {
    program: Program,
    text: &'a str,
    parser: Parser,
    deadline: Instant,
    /// Added to a node's bytes to find them in `text`. It is 0 except in a piece that is parsed a second time.
    offset: usize,
    depth: usize,
    /// From `typedef` and `using`.
    aliases: FxHashMap<String, Type>,
    /// The class whose body is being read.
    class: Option<String>,
    /// These only grow. A statement has a mention or an assignment if the count changes while it is read.
    matrix_mentions: usize,
    assignments: usize,
}

impl<'a> Reader<'a> {
    fn parse(&mut self, text: &str) -> Option<Tree> {
        let deadline = self.deadline;
        let mut watch = |_: &tree_sitter::ParseState| {
            if Instant::now() < deadline { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let mut read = |at: usize, _| text.as_bytes().get(at..).unwrap_or_default();
        self.parser.reset();
        self.parser.parse_with_options(&mut read, None, Some(ParseOptions::new().progress_callback(&mut watch)))
    }

    fn span(&self, node: Node) -> Span {
        node.start_byte() + self.offset..node.end_byte() + self.offset
    }

    fn text(&self, node: Node) -> &'a str {
        self.text.get(self.span(node)).unwrap_or_default()
    }

    fn note_errors(&mut self, root: Node) {
        let mut pending = vec![root];
        while let Some(node) = pending.pop() {
            if node.is_error() || node.is_missing() {
                self.program.unreadable.push(node.byte_range());
            } else if node.has_error() {
                pending.extend(node.children(&mut node.walk()));
            }
        }
    }

    /// Reads one level deeper. `None` beyond [`MAX_DEPTH`].
    fn nested<T>(&mut self, node: Node, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.depth >= MAX_DEPTH {
            self.program.unreadable.push(self.span(node));
            return None;
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }
}

fn children(node: Node) -> Vec<Node> {
    node.named_children(&mut node.walk()).collect()
}

fn field<'tree>(node: Node<'tree>, name: &str) -> Option<Node<'tree>> {
    node.child_by_field_name(name)
}
