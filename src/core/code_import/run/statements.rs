//! Runs statements. Where the code does not decide a condition, the way that builds matrices is taken.

use super::places::Step;
use super::{Data, Machine};
use crate::core::code_import::guesses::Wanted;
use crate::core::code_import::syntax::{
    Declaration, Expression, ExpressionKind, Loop, Shape, Statement, StatementKind as Kind,
};
use crate::core::code_import::terms::{Quantity, TermKind, free_transform};
use crate::core::text::message::phrase;
use crate::message;

/// For a loop that leaves matrices behind; one that only computes numbers may run longer.
const MAX_PASSES: usize = 100;
const MAX_PLAIN_PASSES: usize = 20_000;

/// How a statement ended.
pub enum Flow {
    Next,
    Break,
    Continue,
    Return(Data),
}

impl<'a> Machine<'a> {
    pub(super) fn execute_all(&mut self, statements: &'a [Statement]) -> Flow {
        for statement in statements {
            match self.execute(statement) {
                Flow::Next => {}
                jump => return jump,
            }
        }
        Flow::Next
    }

    pub(super) fn execute(&mut self, statement: &'a Statement) -> Flow {
        if !self.may_go_on() {
            return Flow::Return(Data::Nothing);
        }
        if !self.call.is_library {
            self.outcome.terms.span = statement.span.clone();
            if statement.builds_matrices {
                self.reached.insert(statement.span.start);
            }
        }
        let visible = self.call.variables.len();
        self.depth += 1;
        let flow = self.flow_of(statement);
        self.depth -= 1;
        if !matches!(statement.kind, Kind::Declarations(_)) {
            self.call.variables.truncate(visible);
        }
        flow
    }

    fn flow_of(&mut self, statement: &'a Statement) -> Flow {
        match &statement.kind {
            Kind::Expression(expression) => self.discard(expression),
            Kind::Declarations(declarations) => declarations.iter().for_each(|declaration| self.declare(declaration)),
            Kind::Block(statements) => return self.execute_all(statements),
            Kind::If { condition, then, otherwise } => {
                let matters = statement.builds_matrices || statement.assigns;
                let holds = self.decide(condition, then.builds_matrices, matters);
                if let Some(branch) = if holds { Some(then) } else { otherwise.as_ref() } {
                    return self.execute(branch);
                }
            }
            Kind::Loop(repeated) => return self.repeat(repeated),
            Kind::ForEach { item, list, body } => return self.for_each(item, list, body),
            Kind::Switch { subject, cases } => return self.switch(subject, cases),
            Kind::Return(value) => {
                let wanted = self.call.wanted_result;
                return Flow::Return(value.as_ref().map_or(Data::Nothing, |value| self.evaluate(value, wanted)));
            }
            Kind::Break => return Flow::Break,
            Kind::Continue => return Flow::Continue,
            Kind::Nothing => {}
        }
        Flow::Next
    }

    fn repeat(&mut self, repeated: &'a Loop) -> Flow {
        let Loop { start, condition, step, body, tests_first } = repeated;
        let at = self.outcome.terms.span.start;
        if let Some(start) = start {
            self.execute(start);
        }
        // `while (running)` and `while (true)` draw the same frame again and again.
        let is_flag = |condition: &Expression| {
            matches!(condition.kind, ExpressionKind::Name(_) | ExpressionKind::Whole(_) | ExpressionKind::Not(_))
        };
        let is_main_loop = step.is_none() && condition.as_ref().is_none_or(is_flag) && !self.call.is_helper;
        let (results, mut passes) = (self.outcome.bindings.len() + self.outcome.drawings.len(), 0);
        loop {
            let truth = match condition {
                Some(condition) if *tests_first || passes > 0 => self.test(condition),
                _ => Some((true, false)),
            };
            let has_results = self.outcome.bindings.len() + self.outcome.drawings.len() > results;
            match truth {
                Some((false, is_live)) if !is_live || passes > 0 => return Flow::Next,
                Some((true, _)) if !(is_main_loop && (has_results || passes >= MAX_PASSES)) => {}
                _ if passes == 0 => {}
                _ => {
                    if body.builds_matrices {
                        self.note_at(at, phrase("It is not known how often this loop runs, so it is run once").into());
                    }
                    return Flow::Next;
                }
            }
            if passes >= if has_results { MAX_PASSES } else { MAX_PLAIN_PASSES } {
                self.note_at(at, message!("This loop was stopped after {} passes", passes));
                return Flow::Next;
            }
            match self.execute(body) {
                Flow::Break => return Flow::Next,
                Flow::Return(value) => return Flow::Return(value),
                Flow::Next | Flow::Continue => {}
            }
            if let Some(step) = step {
                self.evaluate(step, Wanted::NOTHING);
            }
            passes += 1;
        }
    }

    fn for_each(&mut self, item: &'a Declaration, list: &'a Expression, body: &'a Statement) -> Flow {
        let container = self.place(list).unwrap_or_else(|| {
            let value = self.evaluate(list, Wanted::NOTHING);
            self.new_variable(&item.name, value)
        });
        let count = if let Data::List(items) = self.read(&container) { items.len() } else { 0 };
        if count == 0 && body.builds_matrices {
            self.note(phrase("It is not known how often this loop runs, so it is run once").into());
        } else if count > MAX_PASSES {
            self.note(message!("This loop was stopped after {} passes", MAX_PASSES));
        }
        for index in 0..count.clamp(usize::from(body.builds_matrices), MAX_PASSES) {
            let element = container.then(Step::Index(index));
            let place = match count {
                0 => self.new_variable(&item.name, Data::undefined(item.name.clone(), item.declared.clone())),
                _ if item.is_reference => element,
                _ => {
                    let value = self.read(&element);
                    let value = self.as_type(value, &item.declared, Wanted::NOTHING, &item.name);
                    self.new_variable(&item.name, value)
                }
            };
            self.call.variables.push((&item.name, place));
            match self.execute(body) {
                Flow::Break => break,
                Flow::Return(value) => return Flow::Return(value),
                Flow::Next | Flow::Continue => {}
            }
        }
        Flow::Next
    }

    fn switch(&mut self, subject: &'a Expression, cases: &'a [(Option<Expression>, Vec<Statement>)]) -> Flow {
        let mut known = |expression| match self.evaluate(expression, Wanted::NOTHING) {
            value if self.has_numbers(&value) => Some(self.numbers(value, Wanted::NOTHING).number()),
            _ => None,
        };
        let chosen = match known(subject) {
            Some(number) => cases
                .iter()
                .position(|(label, _)| label.as_ref().is_some_and(|label| known(label) == Some(number)))
                .or_else(|| cases.iter().position(|(label, _)| label.is_none())),
            None => {
                let first = cases.iter().position(|(_, body)| body.iter().any(|statement| statement.builds_matrices));
                if cases.iter().flat_map(|(_, body)| body).any(|line| line.builds_matrices || line.assigns) {
                    self.note(phrase("The case is not known, so only the first that builds a matrix is taken").into());
                }
                first
            }
        };
        for (_, body) in &cases[chosen.unwrap_or(cases.len())..] {
            match self.execute_all(body) {
                Flow::Next => {}
                Flow::Break => break,
                jump => return jump,
            }
        }
        Flow::Next
    }

    /// Runs an expression whose value is not used. If that is a result of GLM, the student most likely expected the
    /// call to change its argument.
    fn discard(&mut self, expression: &'a Expression) {
        self.discarded = expression.span.clone();
        let value = self.evaluate(expression, Wanted::NOTHING);
        let (Data::Numbers(result), false) = (value, self.call.is_library) else { return };
        match &expression.kind {
            ExpressionKind::Call { name, is_glm, arguments }
                if result.shape != Shape::Whole && (*is_glm || !self.program.overloads.contains_key(name)) =>
            {
                // A call alone is also how one asks what it gives.
                if self.is_only_statement() {
                    return self.keep_result(name, Data::Numbers(result));
                }
                self.note(message!("The result of {} is thrown away; GLM does not change its arguments", name));
                if result.shape == Shape::MAT4 {
                    self.mute(&result, arguments.first());
                }
            }
            ExpressionKind::Binary { .. } | ExpressionKind::Construct(..) => {
                self.keep_result("result", Data::Numbers(result));
            }
            _ => {}
        }
    }

    fn is_only_statement(&self) -> bool {
        let statements = self.program.statements.iter().filter(|statement| !matches!(statement.kind, Kind::Nothing));
        self.program.functions.is_empty() && statements.take(2).count() == 1
    }

    pub(super) fn keep_result(&mut self, name: &str, value: Data) {
        let place = self.new_variable(name, Data::Nothing);
        self.write(&place, value);
    }

    /// Puts what a discarded call would have done into its argument's sequence, as a muted transform.
    fn mute(&mut self, result: &Quantity, argument: Option<&'a Expression>) {
        let target = argument.and_then(|argument| self.place(argument)).map(|place| (self.read(&place), place));
        let target = target.filter(|(value, _)| self.known_shape(value) == Some(Shape::MAT4));
        let target = target.map(|(value, place)| (self.numbers(value, Wanted::NOTHING), place));
        let terms = &mut self.outcome.terms;
        let mut last_factor = terms.term_of(result);
        if let TermKind::Product(_, right) = terms.list[last_factor].kind {
            last_factor = right;
        }
        let before = target.as_ref().map_or(glam::Mat4::IDENTITY, |(matrix, _)| matrix.matrix());
        let change = || free_transform(before.inverse() * result.matrix());
        let mut transform = terms.as_transform(last_factor).unwrap_or_else(change);
        transform.muted = true;
        let muted = terms.add(TermKind::Transform(transform), glam::Mat4::IDENTITY.into(), false);
        let id = terms.term_of(&muted);
        self.outcome.discarded.insert(id, target.as_ref().map(|(_, place)| place.name()));
        if let Some((matrix, place)) = target {
            let product = self.outcome.terms.multiply_matrices(&matrix, &muted);
            self.write(&place, Data::Numbers(product));
        }
    }
}
