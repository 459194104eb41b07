//! Runs a program as far as its own text allows, and keeps the matrices that it builds as [`Terms`].
//!
//! What stands outside all functions runs first, then `main`, then every function that builds matrices and has not
//! been called, with undefined parameters.

mod calls;
mod expressions;
mod library;
mod objects;
mod places;
mod statements;
mod undefined;

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use self::objects::Object;
use self::places::Place;
use super::Assumption;
use super::guesses::Wanted;
use super::syntax::{Declaration, Program, Shape, Span};
use super::terms::{Quantity, TermId, Terms};
use crate::core::text::message::{Message, phrase};
use crate::message;

/// Expressions and statements that are run. The exported code of a spline needs the most.
const MAX_STEPS: usize = 6_000_000;
const MAX_TERMS: usize = 100_000;
/// Expressions, statements and calls inside each other.
const MAX_DEPTH: usize = 600;

/// What a variable holds.
#[derive(Clone, Debug, Default)]
enum Data {
    Numbers(Quantity),
    /// An array, a container or braces.
    List(Rc<Vec<Data>>),
    /// A struct, or anything whose value the code does not give.
    Object(Rc<Object>),
    #[default]
    Nothing,
}

/// A matrix or a quaternion was stored in a variable.
pub struct Binding {
    pub term: TermId,
    pub name: String,
    /// The variable was not assigned again.
    pub is_last: bool,
    /// It is a `mat4`, and so may place a model.
    pub is_whole: bool,
    /// Counts the functions that were started by us, not by a call.
    pub run: usize,
}

/// A matrix was handed to OpenGL, or to a function that is likely to draw with it.
pub struct Drawing {
    pub term: TermId,
    /// It places a model, whatever it is made of.
    pub is_model: bool,
    pub run: usize,
}

#[derive(Default)]
pub struct Outcome {
    pub terms: Terms,
    pub bindings: Vec<Binding>,
    pub drawings: Vec<Drawing>,
    /// The muted transforms that stand for results that were thrown away, each with the variable that should get it.
    pub discarded: FxHashMap<TermId, Option<String>>,
    pub assumptions: Vec<Assumption>,
}

/// One call of a function.
#[derive(Default)]
struct Call<'a> {
    /// The innermost last.
    variables: Vec<(&'a str, Place)>,
    this: Option<Place>,
    /// Those of the class of `this`, if the code defines it.
    members: &'a [Declaration],
    wanted_result: Wanted,
    /// It is in `glm.cpp`, whose lines and names are not shown.
    is_library: bool,
    /// It only computes a value for its caller, so its variables are no results.
    is_helper: bool,
}

struct Machine<'a> {
    program: &'a Program,
    library: &'a Program,
    /// From `--set`, each with whether it has been asked for.
    given: Vec<(&'a str, &'a [f32], bool)>,
    outcome: Outcome,
    globals: FxHashMap<&'a str, Place>,
    /// For each class, the object on which its methods run when nothing calls them.
    instances: FxHashMap<&'a str, Place>,
    call: Call<'a>,
    /// The functions that are running, by index.
    active: Vec<usize>,
    has_run: Vec<bool>,
    /// The constant for each undefined name.
    constants: FxHashMap<String, Quantity>,
    /// The latest binding of each variable, by its serial number and its name with members and subscripts.
    latest_bindings: FxHashMap<(usize, String), usize>,
    variables_made: usize,
    /// The first byte of each statement that has run and builds matrices.
    reached: FxHashSet<usize>,
    /// The expression that is a statement by itself, so that its value is not used.
    discarded: Span,
    /// The functions that the code calls without defining them, each with the line of its first call.
    passed_over: BTreeMap<&'a str, usize>,
    noted: FxHashSet<(usize, &'static str)>,
    run: usize,
    steps: usize,
    is_stopped: bool,
    depth: usize,
}

pub fn run(program: &Program, values: &[(String, Vec<f32>)]) -> Result<Outcome, Message> {
    let mut machine = Machine {
        program,
        library: library::program()?,
        given: values.iter().map(|(name, numbers)| (name.as_str(), numbers.as_slice(), false)).collect(),
        outcome: Outcome::default(),
        globals: FxHashMap::default(),
        instances: FxHashMap::default(),
        call: Call::default(),
        active: Vec::new(),
        has_run: vec![false; program.functions.len()],
        constants: FxHashMap::default(),
        latest_bindings: FxHashMap::default(),
        variables_made: 0,
        reached: FxHashSet::default(),
        discarded: 0..0,
        passed_over: BTreeMap::new(),
        noted: FxHashSet::default(),
        run: 0,
        steps: 0,
        is_stopped: false,
        depth: 0,
    };
    machine.run_all();
    machine.note_what_was_left_out();
    Ok(machine.outcome)
}

impl Machine<'_> {
    fn run_all(&mut self) {
        let program = self.program;
        for statement in &program.statements {
            self.execute(statement);
            self.globals.extend(self.call.variables.drain(..));
        }
        let mut order: Vec<_> = program.functions.iter().enumerate().collect();
        order.sort_by_key(|(_, function)| (function.name != "main", program.called_names.contains(&function.name)));
        for (index, function) in order {
            if !self.has_run[index] && (function.builds_matrices || function.name == "main") {
                self.run += 1;
                self.start(index);
            }
        }
    }

    /// Counts one step. False once the budget is spent, after which everything ends at once.
    fn may_go_on(&mut self) -> bool {
        self.steps += 1;
        if !self.is_stopped && (self.steps > MAX_STEPS || self.outcome.terms.list.len() > MAX_TERMS) {
            self.is_stopped = true;
            self.note(phrase("The code runs too long, and was stopped here").into());
        }
        if self.depth == MAX_DEPTH {
            self.note(message!("“{}” was not understood, and was left out", self.spelling()));
        }
        !self.is_stopped && self.depth < MAX_DEPTH
    }

    /// About the line that is running. A line gets each kind of note once.
    fn note(&mut self, message: Message) {
        self.note_at(self.outcome.terms.span.start, message);
    }

    fn note_at(&mut self, byte: usize, message: Message) {
        let line = self.program.line_of(byte);
        if self.noted.insert((line, message.template)) {
            self.outcome.assumptions.push(Assumption { line, message });
        }
    }

    /// The text of the expression that is running; inside the library, that of the student's call.
    fn spelling(&self) -> String {
        self.program.spelling(&self.outcome.terms.span)
    }

    fn note_what_was_left_out(&mut self) {
        let program = self.program;
        for span in &program.unreadable {
            let message = match program.spelling(span) {
                text if text.is_empty() => phrase("A semicolon or a bracket seems to be missing").into(),
                text => message!("“{}” was not understood as C++", text),
            };
            self.note_at(span.start, message);
        }
        for span in std::mem::take(&mut self.outcome.terms.frozen) {
            let message =
                message!("No node computes “{}”, so it keeps the value that it has now", program.spelling(&span));
            self.note_at(span.start, message);
        }
        for span in &program.matrix_statements {
            if !self.reached.contains(&span.start) {
                self.note_at(span.start, message!("“{}” is not reached, and was left out", program.spelling(span)));
            }
        }
        if let Some(&line) = self.passed_over.values().min() {
            let names: Vec<_> = self.passed_over.keys().copied().collect();
            let names = super::syntax::one_line(&names.join(", "), 400);
            let message = message!("These functions are not in the code, and are taken to change no matrix: {}", names);
            self.outcome.assumptions.push(Assumption { line, message });
        }
        for (name, ..) in self.given.iter().filter(|(.., is_used)| !is_used) {
            let message = message!("“{}” is no undefined name of this code, so its value was not used", name);
            self.outcome.assumptions.push(Assumption { line: 0, message });
        }
    }
}

impl Data {
    fn list(items: Vec<Self>) -> Self {
        Self::List(Rc::new(items))
    }

    fn truth(holds: bool, is_live: bool) -> Self {
        Self::Numbers(Quantity { is_live, ..Quantity::whole(f32::from(holds)) })
    }

    /// `None` if neither a value nor a declaration tells.
    fn shape(&self) -> Option<Shape> {
        match self {
            Self::Numbers(quantity) => Some(quantity.shape),
            Self::Object(object) => object.declared.shape(),
            Self::List(_) | Self::Nothing => None,
        }
    }
}
