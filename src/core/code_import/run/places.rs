//! Variables, and their members and elements, as things to read and to assign to.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Binding, Data, Machine};
use crate::core::code_import::guesses::Wanted;
use crate::core::code_import::syntax::{Expression, ExpressionKind, Shape, Type};
use crate::core::code_import::terms::{Quantity, TermKind, zero};

/// Members and subscripts in a row. A reference to a member of a reference could otherwise grow without end.
const MAX_STEPS_IN_PLACE: usize = 16;

pub struct Variable {
    name: Rc<str>,
    serial: usize,
    /// Its name labels nodes.
    is_named: bool,
    /// Its matrices are among the results.
    is_shown: bool,
    value: RefCell<Data>,
}

#[derive(Clone)]
pub struct Place {
    variable: Rc<Variable>,
    steps: Vec<Step>,
}

#[derive(Clone)]
pub enum Step {
    /// The joint is `.` or `->`, or empty before a subscript that is not known, such as `[i]`.
    Member {
        joint: &'static str,
        name: String,
    },
    Index(usize),
}

impl Place {
    pub fn then(&self, step: Step) -> Self {
        let mut place = self.clone();
        place.steps.push(step);
        place
    }

    pub fn member(&self, name: &str, joint: &'static str) -> Self {
        self.then(Step::Member { joint, name: name.to_owned() })
    }

    pub fn name(&self) -> String {
        let mut spelt = self.variable.name.to_string();
        for step in &self.steps {
            match step {
                Step::Member { name, .. } if spelt.is_empty() => spelt.push_str(name),
                Step::Member { joint, name } => spelt += &format!("{joint}{name}"),
                Step::Index(index) => spelt += &format!("[{index}]"),
            }
        }
        spelt
    }

    /// Changes a container where it lies, without copying it. Does nothing unless the place holds a list.
    pub fn change_list(&self, change: impl FnOnce(&mut Vec<Data>)) {
        let mut root = self.variable.value.borrow_mut();
        let mut value = Some(&mut *root);
        for step in &self.steps {
            value = value.and_then(|whole| part_mut(whole, step));
        }
        if let Some(Data::List(items)) = value {
            change(Rc::make_mut(items));
        }
    }
}

impl Step {
    fn key(&self) -> (&'static str, String) {
        match self {
            Self::Member { joint, name } => (joint, name.clone()),
            Self::Index(index) => ("", format!("[{index}]")),
        }
    }

    /// Which number of a vector, or column of a matrix, this is.
    fn component(&self) -> Option<usize> {
        match self {
            Self::Index(index) => Some(*index),
            Self::Member { name, .. } if name.len() == 1 => "xyzw".find(name).or("rgba".find(name)),
            Self::Member { .. } => None,
        }
    }
}

fn part_mut<'d>(whole: &'d mut Data, step: &Step) -> Option<&'d mut Data> {
    match (whole, step) {
        (Data::List(items), Step::Index(index)) => Rc::make_mut(items).get_mut(*index),
        (Data::Object(object), _) => {
            let (fields, (_, key)) = (&mut Rc::make_mut(object).fields, step.key());
            let place = fields.iter().position(|(name, _)| *name == key).unwrap_or(fields.len());
            if place == fields.len() {
                fields.push((key, Data::Nothing));
            }
            Some(&mut fields[place].1)
        }
        _ => None,
    }
}

impl<'a> Machine<'a> {
    pub(super) fn new_variable(&mut self, name: &str, value: Data) -> Place {
        self.variables_made += 1;
        let (serial, is_named) = (self.variables_made, !self.call.is_library);
        let is_shown = is_named && !self.call.is_helper;
        let variable = Variable { name: name.into(), serial, is_named, is_shown, value: RefCell::new(value) };
        Place { variable: Rc::new(variable), steps: Vec::new() }
    }

    /// A local variable, a member of `this`, or a global one.
    pub(super) fn find_variable(&self, name: &str) -> Option<Place> {
        if let Some((_, place)) = self.call.variables.iter().rfind(|(known, _)| *known == name) {
            return Some(place.clone());
        }
        if let Some(this) = &self.call.this {
            if name == "this" {
                return Some(this.clone());
            }
            if self.call.members.iter().any(|member| member.name == name) {
                return Some(this.member(name, "."));
            }
        }
        self.globals.get(name).filter(|_| !self.call.is_library).cloned()
    }

    /// A name that the code does not declare is a global variable with an undefined value.
    pub(super) fn variable(&mut self, name: &'a str) -> Place {
        self.steps += self.call.variables.len() / 32;
        self.find_variable(name).unwrap_or_else(|| {
            let was_helper = std::mem::take(&mut self.call.is_helper);
            let place = self.new_variable(name, Data::undefined(name.to_owned(), Type::Auto));
            self.call.is_helper = was_helper;
            self.globals.insert(name, place.clone());
            place
        })
    }

    /// `None` for an expression that cannot be assigned to.
    pub(super) fn place(&mut self, expression: &'a Expression) -> Option<Place> {
        let place = match &expression.kind {
            ExpressionKind::Name(name) if super::library::constant(name).is_some() => self.find_variable(name)?,
            ExpressionKind::Name(name) => self.variable(name),
            ExpressionKind::Member { object, name, .. } if self.is_unknown_this(object) => self.variable(name),
            ExpressionKind::Member { object, is_arrow, name } => {
                self.place(object)?.member(name, if *is_arrow { "->" } else { "." })
            }
            ExpressionKind::Index(object, index) => self.place(object)?.then(self.subscript(index)),
            ExpressionKind::Address(inner) => self.place(inner)?,
            ExpressionKind::MethodCall { object, name, arguments } => match (name.as_str(), &arguments[..]) {
                ("at", [index]) => self.place(object)?.then(self.subscript(index)),
                ("top" | "back" | "front", []) => {
                    let container = self.place(object)?;
                    match self.read(&container) {
                        Data::List(_) if name == "front" => container.then(Step::Index(0)),
                        Data::List(items) => container.then(Step::Index(items.len().checked_sub(1)?)),
                        _ => container.member(&format!("{name}()"), "."),
                    }
                }
                _ => return None,
            },
            _ => return None,
        };
        (place.steps.len() <= MAX_STEPS_IN_PLACE).then_some(place)
    }

    /// Without the class, `this->size` and `size` are both just the name.
    pub(super) fn is_unknown_this(&self, object: &Expression) -> bool {
        matches!(&object.kind, ExpressionKind::Name(name) if name == "this") && self.call.members.is_empty()
    }

    pub(super) fn subscript(&mut self, index: &'a Expression) -> Step {
        let value = self.evaluate(index, Wanted::shaped(Shape::Whole));
        if !self.has_numbers(&value) {
            return Step::Member {
                joint: "",
                name: format!("[{}]", self.program.spelling(&index.span).trim_matches(['[', ']'])),
            };
        }
        let index = self.numbers(value, Wanted::NOTHING);
        self.outcome.terms.freeze(index.clone(), &[&index]);
        Step::Index(if index.number() < 0.0 { usize::MAX } else { index.number() as usize })
    }

    pub(super) fn read(&mut self, place: &Place) -> Data {
        let mut value = place.variable.value.borrow().clone();
        if let Data::Numbers(quantity) = &mut value
            && place.variable.is_named
        {
            quantity.name = Some(place.variable.name.clone());
        }
        for step in &place.steps {
            value = self.part(value, step, Wanted::NOTHING);
        }
        value
    }

    /// One step into a value; `wanted` is what is wanted of the part.
    pub(super) fn part(&mut self, whole: Data, step: &Step, wanted: Wanted) -> Data {
        let found = match (&whole, step) {
            (Data::List(items), Step::Index(index)) => items.get(*index).cloned(),
            (Data::List(items), Step::Member { joint: "", name }) if !items.is_empty() => {
                self.note(crate::message!("The subscript {} is not known, so the first element is taken", name));
                items.first().cloned()
            }
            (Data::Object(object), _) if !self.is_made_of_numbers(&whole, step) => {
                let (joint, key) = step.key();
                self.steps += object.fields.len() / 8;
                Some(self.field(object, joint, &key))
            }
            _ => step.component().and_then(|index| {
                let shape = self.shape_with_component(&whole, index);
                let whole = self.numbers_as(whole, shape, wanted);
                self.outcome.terms.element(&whole, index).map(Data::Numbers)
            }),
        };
        found.unwrap_or_else(|| self.not_understood())
    }

    /// Whether an undefined value is a vector or a matrix, of which this step takes a part, and not a struct or array.
    fn is_made_of_numbers(&self, whole: &Data, step: &Step) -> bool {
        let Data::Object(object) = whole else { return false };
        if !object.fields.is_empty() || !matches!(object.declared, Type::Auto | Type::Numbers(_)) {
            return false;
        }
        match step {
            _ if self.is_given(&self.field(object, step.key().0, &step.key().1)) => false,
            Step::Member { joint, name } => *joint == "." && matches!(name.as_str(), "x" | "y" | "z" | "w"),
            Step::Index(_) => match self.known_shape(whole) {
                Some(shape) => !shape.is_scalar(),
                None => self.suggested_shape(whole) == Some(Shape::MAT4) && !object.name.ends_with('s'),
            },
        }
    }

    fn shape_with_component(&self, whole: &Data, index: usize) -> Shape {
        let suggested = self.suggested_shape(whole).filter(|shape| !shape.is_scalar() && shape.count() > index);
        suggested.unwrap_or(Shape::Vector(index.clamp(2, 3) + 1))
    }

    /// Stores a value as it is. A matrix takes the variable's name, and may be a result from now on.
    pub(super) fn write(&mut self, place: &Place, mut value: Data) {
        self.count_copy(&value);
        // Assigning to a column or a number changes the whole matrix or vector.
        let mut place = place.clone();
        while let Some(step) = place.steps.pop() {
            let whole = self.read(&place);
            if !matches!(whole, Data::Numbers(_)) && !self.is_made_of_numbers(&whole, &step) {
                place.steps.push(step);
                break;
            }
            match self.with_part(whole, &step, value) {
                Some(changed) => value = Data::Numbers(changed),
                None => {
                    return self.note(crate::message!("“{}” was not understood, and was left out", self.spelling()));
                }
            }
        }
        if place.variable.is_named {
            self.name_after(&place, &mut value);
        }
        let mut root = place.variable.value.borrow_mut();
        let mut slot = Some(&mut *root);
        for step in &place.steps {
            let Some(whole) = slot else { return };
            let (joint, key) = step.key();
            let missing = if let Data::Object(object) = whole { Some(self.field(object, joint, &key)) } else { None };
            slot = part_mut(whole, step);
            if let Some((slot, missing)) = slot.as_deref_mut().zip(missing) {
                *slot = missing;
            }
        }
        if let Some(slot) = slot {
            *slot = value;
        }
    }

    /// Storing a list or a struct counts for more than a step. That bounds both the copying and how deep such values
    /// can lie inside each other.
    pub(super) fn count_copy(&mut self, value: &Data) {
        self.steps += match value {
            Data::List(items) => 50 + items.len(),
            Data::Object(object) if !object.fields.is_empty() => 50 + object.fields.len(),
            _ => 0,
        };
    }

    fn with_part(&mut self, whole: Data, step: &Step, part: Data) -> Option<Quantity> {
        let index = step.component()?;
        let shape = self.shape_with_component(&whole, index);
        let whole = match &whole {
            Data::Object(object) if object.is_unset && !shape.is_matrix() => zero(shape),
            _ => self.numbers_as(whole, shape, Wanted::NOTHING),
        };
        let part_shape = if let Shape::Matrix { rows, .. } = shape { Shape::Vector(rows) } else { Shape::Real };
        let part = self.numbers_as(part, part_shape, Wanted::NOTHING);
        self.outcome.terms.with_element(&whole, index, &part)
    }

    pub(super) fn name_after(&mut self, place: &Place, value: &mut Data) {
        let Data::Numbers(quantity) = value else { return };
        let is_matrix = quantity.shape == Shape::MAT4 || (quantity.shape == Shape::MAT3 && place.variable.is_shown);
        if !is_matrix && quantity.shape != Shape::Quaternion && quantity.term.is_none() {
            return;
        }
        let (name, terms) = (place.name(), &mut self.outcome.terms);
        let mut id = terms.term_of(quantity);
        if is_matrix {
            id = terms.learn_role(id, &name);
        }
        quantity.term = Some(id);
        let term = &mut terms.list[id];
        if !matches!(term.kind, TermKind::Undefined { .. }) && (term.label.is_none() || is_matrix) {
            term.label = Some(name.clone());
        }
        if (is_matrix || quantity.shape == Shape::Quaternion) && place.variable.is_shown {
            let bindings = &mut self.outcome.bindings;
            if let Some(earlier) = self.latest_bindings.insert((place.variable.serial, name.clone()), bindings.len()) {
                bindings[earlier].is_last = false;
            }
            bindings.push(Binding {
                term: id,
                name,
                is_last: true,
                is_whole: quantity.shape == Shape::MAT4,
                run: self.run,
            });
        }
    }
}
