//! Turns recipes into statements: each value once, after those that it reads, without recursion.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::names::{Names, comment};
use super::recipe::{Factor, Recipe, canonical};
use super::spelling::spell;
use super::template::{self, Piece};
use super::{Language, Line, literal, spline, transform};
use crate::core::document::Document;
use crate::core::node::value::Value;
use crate::core::node::{Kind, Node, NodeId, Pin};

/// An expression longer than this gets a variable of its own instead of being written inline.
const LONGEST_INLINE: usize = 72;

pub struct Writer<'a> {
    document: &'a Document,
    language: Language,
    values: FxHashMap<Pin, Planned>,
    written: FxHashMap<Pin, Written>,
    names: Names,
    lines: Vec<Line>,
}

struct Planned {
    recipe: Recipe,
    /// How often it is read. A result counts as read twice, so that it keeps a variable of its own.
    reads: usize,
}

#[derive(Default)]
struct Written {
    /// A variable, or an expression for its only reader.
    expression: String,
    inlined: Vec<NodeId>,
}

impl<'a> Writer<'a> {
    /// Plans how to write `results`.
    pub fn new(document: &'a Document, language: Language, results: &[Pin]) -> Self {
        let mut values = FxHashMap::<Pin, Planned>::default();
        let mut pending: Vec<_> = results.iter().flat_map(|&pin| [canonical(document, pin); 2]).collect();
        while let Some(pin) = pending.pop() {
            match values.entry(pin) {
                Entry::Occupied(mut planned) => planned.get_mut().reads += 1,
                Entry::Vacant(place) => {
                    let recipe = Recipe::of(document, pin, language);
                    pending.extend(recipe.ingredients());
                    place.insert(Planned { recipe, reads: 1 });
                }
            }
        }
        Self { document, language, values, written: FxHashMap::default(), names: Names::default(), lines: Vec::new() }
    }

    /// Writes what is still missing for one of the planned results, and returns its variable.
    pub fn write(&mut self, result: Pin) -> String {
        let result = canonical(self.document, result);
        let mut pending = vec![result];
        while let Some(&pin) = pending.last() {
            let recipe = &self.values[&pin].recipe;
            if let Some(missing) = recipe.ingredients().into_iter().find(|pin| !self.written.contains_key(pin)) {
                pending.push(missing);
                continue;
            }
            pending.pop();
            if !self.written.contains_key(&pin)
                && let Some(node) = self.document.node(pin.node)
            {
                let written = match recipe.clone() {
                    Recipe::Expression(pieces) => self.write_expression(pin, node, &pieces),
                    Recipe::Path => self.write_path(pin.node, node),
                    Recipe::Product { parent, factors } => self.write_product(pin, node, parent, &factors),
                };
                self.written.insert(pin, written);
            }
        }
        self.written[&result].expression.clone()
    }

    /// Adds a statement given in C++. The remark may be any text.
    pub fn add(&mut self, node: NodeId, inlined: &[NodeId], statement: &str, remark: Option<&str>) {
        let mut remark = remark.map(comment).filter(|remark| !remark.is_empty());
        for line in spell(statement, self.language).lines() {
            let text = remark.take().map_or(line.to_owned(), |remark| format!("{line}  // {remark}"));
            self.lines.push(Line { text, node, inlined: inlined.to_vec() });
        }
    }

    pub fn into_lines(self) -> Vec<Line> {
        self.lines
    }

    fn write_expression(&mut self, pin: Pin, node: &Node, pieces: &[Piece]) -> Written {
        let expression = template::fill(pieces, |pin| &self.written[&pin].expression);
        let ingredients = self.values[&pin].recipe.ingredients();
        let mut inlined: Vec<_> = ingredients.iter().flat_map(|pin| &self.written[pin].inlined).copied().collect();
        let is_short = expression.len() <= LONGEST_INLINE;
        if self.values[&pin].reads == 1 && is_short && node.label.is_none() && node.operator().is_some() {
            inlined.push(pin.node);
            return Written { expression, inlined };
        }
        let value = self.document.output(pin).unwrap_or(&Value::None);
        let name = self.name(pin, node, value);
        self.add(pin.node, &inlined, &format!("{} {name} = {expression};", literal::type_of(value)), None);
        Written { expression: name, inlined: Vec::new() }
    }

    fn write_path(&mut self, id: NodeId, node: &Node) -> Written {
        let name = self.names.fresh(node.label.as_deref(), "spline");
        if let Some(inner) = node.spline() {
            self.add(id, &[], &spline::statements(inner, &name), None);
        }
        Written { expression: name, inlined: Vec::new() }
    }

    fn write_product(&mut self, pin: Pin, node: &Node, parent: Option<Pin>, mut factors: &[Factor]) -> Written {
        // A chain without branches or labels goes on in one variable.
        let is_spare = |parent: &Pin| {
            let is_plain = |node: &Node| node.sequence().is_some() && node.label.is_none();
            self.values[parent].reads == 1 && is_plain(node) && self.document.node(parent.node).is_some_and(is_plain)
        };
        let name = if let Some(parent) = parent.filter(is_spare) {
            self.written[&parent].expression.clone()
        } else {
            let first = match (parent, factors) {
                (None, [Factor::Value(wired), rest @ ..]) => {
                    factors = rest;
                    Some(*wired)
                }
                _ => parent,
            };
            let first = first.map(|pin| &self.written[&pin]);
            let start = first.map_or(literal::IDENTITY, |first| &first.expression).to_owned();
            let inlined = first.map(|first| first.inlined.clone()).unwrap_or_default();
            let name = self.name(pin, node, &Value::None);
            self.add(pin.node, &inlined, &format!("glm::mat4 {name} = {start};"), None);
            name
        };
        for factor in factors {
            match *factor {
                Factor::Transform(id) => self.write_transform(id, &name),
                Factor::Value(wired) => {
                    let Written { expression, inlined } = &self.written[&wired];
                    let statement = format!("{name} = {name} * {};", template::operand(expression));
                    self.add(pin.node, &inlined.clone(), &statement, None);
                }
            }
        }
        Written { expression: name, inlined: Vec::new() }
    }

    fn write_transform(&mut self, id: NodeId, name: &str) {
        let Some(node) = self.document.node(id) else { return };
        let (statement, remark) = match &node.kind {
            Kind::Transform(inner) if inner.muted => {
                let (statement, _) = transform::statement(inner, name, self.language);
                (format!("// {}", statement.replace('\n', "\n// ")), Some("muted"))
            }
            Kind::Transform(inner) => transform::statement(inner, name, self.language),
            Kind::Unknown(unknown) => (format!("{name} = {name} * {};", literal::matrix(&unknown.matrix)), None),
            _ => return,
        };
        let remarks: Vec<_> = node.label.as_deref().into_iter().chain(remark).collect();
        self.add(id, &[], &statement, Some(&remarks.join(", ")));
    }

    fn name(&mut self, pin: Pin, node: &Node, value: &Value) -> String {
        let fallback = match (&node.kind, value) {
            (Kind::Sequence(sequence), _) => sequence.role.map_or("m", |role| role.title()),
            (Kind::Screen(_), _) => ["width", "height", "aspect"].get(pin.index).unwrap_or(&"screen"),
            (Kind::Camera(_) | Kind::Cycle(_), _) => node.kind.default_title(),
            (Kind::Spline(_), _) => node.kind.outputs().get(pin.index).map_or("frame", |output| &output.caption),
            (_, Value::Float(_)) => "s",
            (_, Value::Vec3(_) | Value::Vec4(_)) => "v",
            (_, Value::Quat(_)) => "q",
            (_, Value::Matrix(_)) => "matrix",
            _ => "m",
        };
        // The outputs of one operator are told apart by their captions.
        let has_captions = node.operator().is_some() || node.spline().is_some();
        let outputs = Some(node.kind.outputs()).filter(|outputs| has_captions && outputs.len() > 1);
        let caption = outputs.and_then(|outputs| outputs.get(pin.index)).map_or("", |output| &*output.caption);
        self.names.fresh(node.label.as_ref().map(|label| format!("{label} {caption}")).as_deref(), fallback)
    }
}
