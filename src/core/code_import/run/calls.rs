//! Calls of the code's own functions, of GLM's, of containers' methods, and of functions that are not there.

use super::places::{Place, Step};
use super::statements::Flow;
use super::{Call, Data, Drawing, Machine, library};
use crate::core::code_import::guesses::Wanted;
use crate::core::code_import::syntax::{Expression, ExpressionKind as Kind, Function, Program, Shape, Type};
use crate::core::code_import::terms::{Quantity, TermKind};
use crate::message;

const MAX_RECURSION: usize = 12;

/// A function of the code, by its index, or one of the library.
#[derive(Clone, Copy)]
pub struct Callee<'a> {
    function: &'a Function,
    index: Option<usize>,
}

impl<'a> Machine<'a> {
    /// Runs a function that nothing calls. Its parameters are undefined, and a matrix that it returns is a result.
    pub(super) fn start(&mut self, index: usize) {
        let function = &self.program.functions[index];
        let this = function.class.as_deref().map(|class| {
            self.instances.get(class).cloned().unwrap_or_else(|| {
                let blank = self.unset("", &Type::Named(class.to_owned()));
                let this = self.new_variable("", blank);
                self.instances.insert(class, this.clone());
                this
            })
        });
        let result = self.invoke(Callee { function, index: Some(index) }, Vec::new(), this, Wanted::NOTHING, true);
        self.keep_result(&function.name, result);
    }

    pub(super) fn call_function(
        &mut self,
        name: &'a str,
        is_glm: bool,
        arguments: &'a [Expression],
        wanted: Wanted,
    ) -> Option<Data> {
        let is_discarded = !self.call.is_library && self.discarded == self.outcome.terms.span;
        if self.call.is_library && name.starts_with(char::is_uppercase) {
            return self.call_operator(name, arguments);
        }
        if self.program.records.contains_key(name) {
            let values = arguments.iter().map(|argument| self.evaluate(argument, Wanted::NOTHING)).collect();
            return Some(self.instance(&Type::Named(name.to_owned()), values, name));
        }
        let is_own = !is_glm && !self.call.is_library && self.program.overloads.contains_key(name);
        let (library_name, convention) = self.library_name(name);
        let (program, listed) = if is_own { (self.program, name) } else { (self.library, library_name) };
        let (values, places) = self.arguments(program, listed, arguments, wanted);
        // This is how our exported code shows a model.
        if let ("print", [Data::Numbers(id), matrix]) = (name, &values[..])
            && id.shape == Shape::Whole
            && self.draw(matrix, None, true)
        {
            self.pass_by("print");
            return Some(Data::Nothing);
        }
        if is_own && let Some(callee) = self.choose(self.program, name, &values, wanted) {
            let this = self.call.this.clone().filter(|_| callee.function.class.is_some() || callee.function.is_lambda);
            let result = self.call_own(callee, values.clone(), places, this, wanted);
            return Some(self.as_named_transform(library_name, values, result));
        }
        if let Some(callee) = self.choose(self.library, library_name, &values, wanted) {
            let result = self.call_library(callee, values, places, wanted)?;
            return self.in_convention(library_name, convention, result);
        }
        if let Some(result) = self.call_native(library_name, &values) {
            return Some(result);
        }
        if is_discarded {
            self.pass_over(name, arguments, &values);
        }
        None
    }

    /// Evaluates the arguments, each with what the first overload that fits so far wants of it. Those for references
    /// come with their places.
    fn arguments(
        &mut self,
        program: &'a Program,
        name: &str,
        arguments: &'a [Expression],
        wanted: Wanted,
    ) -> (Vec<Data>, Vec<Option<Place>>) {
        let overloads = program.overloads.get(name).map_or(&[][..], Vec::as_slice);
        let mut candidates: Vec<_> = overloads.iter().map(|&index| &program.functions[index]).collect();
        candidates.retain(|function| takes(function, arguments.len()));
        let (mut values, mut places) = (Vec::new(), Vec::new());
        for (index, argument) in arguments.iter().enumerate() {
            let parameter = candidates.first().map(|function| &function.parameters[index]);
            let wanted = parameter.map_or(Wanted::NOTHING, |parameter| {
                let shape = parameter.declared.shape();
                let is_settled = candidates.iter().all(|other| other.parameters[index].declared.shape() == shape);
                Wanted::for_parameter(&parameter.name, shape.filter(|_| is_settled || index == 0), wanted)
            });
            let place = parameter.filter(|parameter| parameter.is_reference).and_then(|_| self.place(argument));
            let mut value = if let Some(place) = &place { self.read(place) } else { self.evaluate(argument, wanted) };
            // In `lookAt(a, a + b, c)`, `a` must get its default as the eye, before the second argument reads it.
            if let ([_], None, Some(shape @ Shape::Vector(_))) =
                (&candidates[..], self.known_shape(&value), wanted.shape)
                && place.is_none()
                && std::ptr::eq(program, self.library)
            {
                value = Data::Numbers(self.numbers_as(value, shape, wanted));
            }
            if candidates.len() > 1 {
                candidates.retain(|function| self.fit(&value, &function.parameters[index].declared, wanted) > 0);
            }
            values.push(value);
            places.push(place);
        }
        (values, places)
    }

    /// The overload that fits best, and of those the first.
    pub(super) fn choose(
        &self,
        program: &'a Program,
        name: &str,
        values: &[Data],
        wanted: Wanted,
    ) -> Option<Callee<'a>> {
        let is_own = std::ptr::eq(program, self.program);
        let mut best = None;
        for &index in program.overloads.get(name)? {
            let function = &program.functions[index];
            if !takes(function, values.len()) {
                continue;
            }
            let pairs = values.iter().zip(&function.parameters);
            let fits: Vec<_> = pairs.map(|(value, parameter)| self.fit(value, &parameter.declared, wanted)).collect();
            let score: usize = fits.iter().sum();
            if !fits.contains(&0) && best.is_none_or(|(best_score, _)| score > best_score) {
                best = Some((score, Callee { function, index: is_own.then_some(index) }));
            }
        }
        best.map(|(_, callee)| callee)
    }

    /// How well a value fits a parameter; 0 if it cannot be passed.
    fn fit(&self, value: &Data, declared: &Type, wanted: Wanted) -> usize {
        let Type::Numbers(parameter) = *declared else { return 5 };
        match self.known_shape(value) {
            Some(shape) if shape == parameter => 9,
            Some(Shape::Whole) if parameter == Shape::Real => 7,
            Some(Shape::Real) if parameter == Shape::Whole => 2,
            // A function of a float takes a vector too, and a `float*` a matrix.
            Some(_) if parameter == Shape::Real => 1,
            Some(shape) if shape.is_matrix() && parameter.is_matrix() => 2,
            Some(Shape::Real) if matches!(value, Data::Object(_)) && !parameter.is_matrix() => 2,
            Some(Shape::VEC4) if parameter == Shape::VEC3 => 2,
            Some(_) => 0,
            None if self.suggested_shape(value) == Some(parameter) => 6,
            None if wanted.shape == Some(parameter) => 5,
            None => 4,
        }
    }

    fn call_own(
        &mut self,
        callee: Callee<'a>,
        values: Vec<Data>,
        places: Vec<Option<Place>>,
        this: Option<Place>,
        wanted: Wanted,
    ) -> Data {
        let function = callee.function;
        let before = (self.outcome.drawings.len(), self.outcome.bindings.len());
        let result = self.invoke(callee, values.iter().cloned().zip(places).collect(), this, wanted, false);
        // `drawCube(m)` draws, even if its body is left out or is all OpenGL.
        let is_drawing = ["draw", "render"].iter().any(|word| function.name.to_lowercase().contains(word));
        if is_drawing && before == (self.outcome.drawings.len(), self.outcome.bindings.len()) {
            for value in &values {
                self.draw(value, None, false);
            }
        }
        match result {
            Data::Numbers(matrix @ Quantity { shape: Shape::MAT4, term: Some(id), .. }) => {
                Data::Numbers(Quantity { term: Some(self.outcome.terms.learn_role(id, &function.name)), ..matrix })
            }
            other => other,
        }
    }

    pub(super) fn call_with_values(&mut self, callee: Callee<'a>, values: Vec<Data>, this: Place) {
        let arguments = values.into_iter().map(|value| (value, None)).collect();
        self.invoke(callee, arguments, Some(this), Wanted::NOTHING, false);
    }

    fn call_library(
        &mut self,
        callee: Callee<'a>,
        values: Vec<Data>,
        places: Vec<Option<Place>>,
        wanted: Wanted,
    ) -> Option<Data> {
        let parameters = &callee.function.parameters;
        let misfit = values.iter().zip(parameters).find_map(|(value, parameter)| {
            self.known_shape(value)
                .filter(|shape| !shape.is_scalar() && parameter.declared.shape() == Some(Shape::Real))
        });
        let Some(shape) = misfit else {
            return Some(self.invoke(callee, values.into_iter().zip(places).collect(), None, wanted, false));
        };
        if callee.function.result.shape() != Some(Shape::Real) || !matches!(shape, Shape::Vector(_)) {
            return None;
        }
        let mut columns = Vec::new();
        for value in values {
            let vector = self.numbers_as(value, shape, wanted);
            columns.push(self.outcome.terms.components(&vector)?);
        }
        let mut parts = Vec::new();
        for index in 0..shape.count() {
            let arguments = columns.iter().map(|column| (Data::Numbers(column[index].clone()), None)).collect();
            let part = self.invoke(callee, arguments, None, wanted, false);
            parts.push(self.numbers_as(part, Shape::Real, wanted));
        }
        self.outcome.terms.join(shape, &parts).map(Data::Numbers)
    }

    /// Our exported code defines a shear and the like as functions. Where such a function gives what our own node
    /// gives, the node stands for it.
    fn as_named_transform(&mut self, name: &str, values: Vec<Data>, result: Data) -> Data {
        let Data::Numbers(own @ Quantity { shape: Shape::MAT4, .. }) = &result else { return result };
        let Some(callee) = self.choose(self.library, name, &values, Wanted::NOTHING) else { return result };
        let places = vec![None; values.len()];
        match self.call_library(callee, values, places, Wanted::NOTHING) {
            Some(Data::Numbers(ours)) if ours.matrix().abs_diff_eq(own.matrix(), 1e-5) && !self.is_open(&ours) => {
                Data::Numbers(ours)
            }
            _ => result,
        }
    }

    /// Whether it stands for an expression that was not understood.
    fn is_open(&self, quantity: &Quantity) -> bool {
        quantity.term.is_some_and(|id| matches!(self.outcome.terms.list[id].kind, TermKind::Undefined { .. }))
    }

    fn invoke(
        &mut self,
        Callee { function, index }: Callee<'a>,
        arguments: Vec<(Data, Option<Place>)>,
        this: Option<Place>,
        wanted: Wanted,
        is_start: bool,
    ) -> Data {
        if self.active.iter().filter(|active| Some(**active) == index).count() >= MAX_RECURSION {
            self.note(message!("The recursion of {} was stopped at a depth of {}", function.name, MAX_RECURSION));
            return self.not_understood();
        }
        let members = match this.as_ref().map(|this| self.read(this)) {
            Some(Data::Object(object)) => self.members_of(&object.declared),
            _ => &[],
        };
        let computes_value = function.result.shape().is_some_and(|shape| shape != Shape::Whole);
        let call = Call {
            variables: if function.is_lambda { self.call.variables.clone() } else { Vec::new() },
            this,
            members,
            wanted_result: Wanted { shape: function.result.shape(), ..wanted },
            is_library: index.is_none(),
            is_helper: !is_start && (computes_value || self.call.is_helper),
        };
        self.steps += call.variables.len();
        let caller = std::mem::replace(&mut self.call, call);
        let (span, outer_function) = (self.outcome.terms.span.clone(), self.outcome.terms.function);
        self.pass(function, arguments, wanted, is_start);
        if let Some(index) = index {
            self.has_run[index] = true;
            self.active.push(index);
            if function.builds_matrices && !self.call.is_helper && !function.is_lambda {
                self.outcome.terms.function = Some(index);
            }
        }
        let result = match self.execute_all(&function.body) {
            Flow::Return(Data::Nothing) | Flow::Next | Flow::Break | Flow::Continue => Data::Nothing,
            Flow::Return(Data::Numbers(matrix)) if index.is_none() && matrix.shape.is_matrix() => {
                // An operator gives a small matrix in the corner of a mat4.
                Data::Numbers(Quantity { shape: function.result.shape().unwrap_or(matrix.shape), ..matrix })
            }
            Flow::Return(Data::Numbers(number)) if index.is_none() && function.result.shape() == Some(Shape::Whole) => {
                Data::Numbers(Quantity { shape: Shape::Whole, ..number })
            }
            Flow::Return(value) => self.as_type(value, &function.result, wanted, &function.name),
        };
        if index.is_some() {
            self.active.pop();
        }
        self.call = caller;
        (self.outcome.terms.span, self.outcome.terms.function) = (span, outer_function);
        result
    }

    /// Makes the parameters of the call that has just begun.
    fn pass(&mut self, function: &'a Function, arguments: Vec<(Data, Option<Place>)>, wanted: Wanted, is_start: bool) {
        let mut arguments = arguments.into_iter();
        for parameter in &function.parameters {
            let (name, shape) = (parameter.name.as_str(), parameter.declared.shape());
            let wanted = Wanted::for_parameter(name, shape, wanted);
            let (value, place) = arguments.next().unwrap_or_else(|| match &parameter.initial {
                Some(default) if !is_start => (self.evaluate(default, wanted), None),
                _ => (Data::undefined(name.to_owned(), parameter.declared.clone()), None),
            });
            let place = place.filter(|_| shape.is_none() || value.shape().is_none_or(|own| Some(own) == shape));
            let mut value = match shape {
                _ if place.is_some() || is_start => value,
                Some(shape) if self.call.is_library => Data::Numbers(self.numbers_as(value, shape, wanted)),
                _ => self.as_type(value, &parameter.declared, wanted, name),
            };
            if let Data::Numbers(Quantity { shape: Shape::MAT4, term: Some(id), .. }) = &mut value
                && !self.call.is_library
            {
                *id = self.outcome.terms.learn_role(*id, name);
            }
            let place = place.unwrap_or_else(|| self.new_variable(name, value));
            self.call.variables.push((name, place));
        }
    }

    pub(super) fn call_method(&mut self, call: &'a Expression) -> Option<Data> {
        let Kind::MethodCall { object, name, arguments } = &call.kind else { return None };
        let is_discarded = self.discarded == call.span;
        if let Some(element) = self.place(call) {
            return Some(self.read(&element));
        }
        let this = self.place(object).unwrap_or_else(|| {
            let value = self.evaluate(object, Wanted::NOTHING);
            self.new_variable("", value)
        });
        let (values, places) = self.arguments(self.program, name, arguments, Wanted::NOTHING);
        let class = match self.read(&this) {
            Data::Object(object) => Some(object.declared.clone()),
            _ => None,
        };
        if let Some(Type::Named(class)) = &class
            && let Some(callee) = self.choose_method(class, name, values.len())
        {
            return Some(self.call_own(callee, values, places, Some(this), Wanted::NOTHING));
        }
        if let Some(result) = self.container_method(&this, name, &values) {
            return Some(result);
        }
        if is_discarded {
            self.pass_over(name, arguments, &values);
        }
        None
    }

    fn choose_method(&self, class: &str, name: &str, count: usize) -> Option<Callee<'a>> {
        let mut methods = self.program.overloads.get(name)?.iter().map(|&i| (i, &self.program.functions[i]));
        let found = methods.find(|(_, function)| function.class.as_deref() == Some(class) && takes(function, count));
        found.map(|(index, function)| Callee { function, index: Some(index) })
    }

    fn container_method(&mut self, container: &Place, name: &str, values: &[Data]) -> Option<Data> {
        let length = if let Data::List(items) = self.read(container) { Some(items.len()) } else { None };
        match (name, values, length) {
            ("push" | "push_back" | "emplace" | "emplace_back", [value], _) => {
                if length.is_none() {
                    // A stack from elsewhere has something on it, which a `pop` uncovers again.
                    let top = (name == "push").then(|| self.read(&container.member("top()", ".")));
                    self.write(container, Data::list(top.into_iter().collect()));
                }
                self.count_copy(value);
                let mut value = value.clone();
                if name.ends_with("back") {
                    self.name_after(&container.then(Step::Index(length.unwrap_or(0))), &mut value);
                }
                container.change_list(|items| items.push(value));
            }
            ("pop" | "pop_back", [], Some(_)) => container.change_list(|items| _ = items.pop()),
            ("clear", [], Some(_)) => container.change_list(Vec::clear),
            // An empty container is most likely filled elsewhere.
            ("size", [], Some(length @ 1..)) => return Some(Data::Numbers(Quantity::whole(length as f32))),
            ("empty", [], Some(length)) => return Some(Data::truth(length == 0, false)),
            _ => return None,
        }
        Some(Data::Nothing)
    }

    /// A statement that calls a function that is not there. A matrix among its arguments is taken to be drawn with,
    /// and a number whose address it gets is undefined from then on.
    fn pass_over(&mut self, name: &'a str, arguments: &'a [Expression], values: &[Data]) {
        let uniform = arguments.first().filter(|_| arguments.len() > 1).map(|first| self.program.spelling(&first.span));
        let uniform = uniform.filter(|_| values[0].shape() != Some(Shape::MAT4));
        let mut draws = false;
        for (argument, value) in arguments.iter().zip(values) {
            draws |= self.draw(value, uniform.as_deref(), false);
            if matches!(argument.kind, Kind::Address(_))
                && let Some(shape) = value.shape().filter(|shape| shape.is_scalar())
                && let Some(place) = self.place(argument)
            {
                self.write(&place, Data::undefined(place.name(), Type::Numbers(shape)));
            }
        }
        if library::is_transformation(name) {
            self.note(message!("“{}” was not understood, and was left out", self.spelling()));
        } else if !draws {
            let line = self.program.line_of(self.outcome.terms.span.start);
            self.passed_over.entry(name).or_insert(line);
        }
    }

    /// Counts a function as run, although it was not.
    fn pass_by(&mut self, name: &str) {
        for &index in self.program.overloads.get(name).into_iter().flatten() {
            self.has_run[index] = true;
        }
    }

    /// False unless the value is a matrix. The name of the uniform may tell what a matrix without a name is for.
    fn draw(&mut self, value: &Data, uniform: Option<&str>, is_model: bool) -> bool {
        if self.suggested_shape(value) != Some(Shape::MAT4) {
            return false;
        }
        let matrix = self.numbers(value.clone(), Wanted::NOTHING);
        let mut term = self.outcome.terms.term_of(&matrix);
        if let Some(uniform) = uniform.filter(|text| !text.to_lowercase().contains("model")) {
            term = self.outcome.terms.learn_role_of_uniform(term, uniform);
        }
        self.outcome.drawings.push(Drawing { term, is_model, run: self.run });
        true
    }
}

fn takes(function: &Function, count: usize) -> bool {
    function.parameters.get(count..).is_some_and(|rest| rest.iter().all(|parameter| parameter.initial.is_some()))
}
