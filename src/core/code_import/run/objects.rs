//! Declarations, and the values that have no numbers of their own: structs, arrays, and what the code leaves open.

use std::rc::Rc;

use super::{Data, Machine};
use crate::core::code_import::guesses::Wanted;
use crate::core::code_import::syntax::{Declaration, Expression, ExpressionKind, Shape, Type};

/// A member that is not among the fields is undefined, and is named after the object: `boat->position`.
#[derive(Clone, Debug)]
pub struct Object {
    /// How it was reached, with subscripts worked out: `boats[2]`.
    pub name: String,
    /// How the code spells it where it was last read: `boats[i]`.
    pub spelling: String,
    pub declared: Type,
    /// It is declared here without a value, as opposed to coming from elsewhere.
    pub is_unset: bool,
    /// By member name, or by subscript with its brackets.
    pub fields: Vec<(String, Data)>,
}

impl Object {
    pub fn undefined(name: String, declared: Type) -> Self {
        Self { name, spelling: String::new(), declared, is_unset: false, fields: Vec::new() }
    }
}

impl Data {
    pub(super) fn undefined(name: String, declared: Type) -> Self {
        Self::Object(Rc::new(Object::undefined(name, declared)))
    }
}

impl<'a> Machine<'a> {
    pub(super) fn declare(&mut self, declaration: &'a Declaration) {
        let name = declaration.name.as_str();
        let initial = declaration.initial.as_ref();
        if let Some(place) = initial.filter(|_| declaration.is_reference).and_then(|initial| self.place(initial)) {
            return self.call.variables.push((name, place));
        }
        let value = self.initial_value(declaration, name);
        let place = self.new_variable(name, Data::Nothing);
        self.write(&place, value);
        self.call.variables.push((name, place));
    }

    fn initial_value(&mut self, declaration: &'a Declaration, name: &str) -> Data {
        let Some(initial) = &declaration.initial else {
            return match declaration.is_extern || declaration.is_reference {
                true => Data::undefined(name.to_owned(), declaration.declared.clone()),
                false => self.unset(name, &declaration.declared),
            };
        };
        let by_name = if self.call.is_library { Wanted::NOTHING } else { Wanted::for_name(name) };
        let wanted = Wanted { shape: declaration.declared.shape(), ..by_name };
        let value = self.evaluate(initial, wanted);
        match self.as_type(value, &declaration.declared, wanted, name) {
            // `Ship* ship = new Ship;` and the like are better known by the variable's name.
            Data::Object(mut object) if is_nameless(initial) => {
                Rc::make_mut(&mut object).name = name.to_owned();
                Data::Object(object)
            }
            value => value,
        }
    }

    /// What a variable of this type holds when it is declared without a value.
    pub(super) fn unset(&mut self, name: &str, declared: &Type) -> Data {
        if matches!(declared, Type::List(_)) {
            return Data::list(Vec::new());
        }
        let mut fields = Vec::new();
        // A struct that holds two of its own kind would otherwise fill the memory before the steps run out.
        self.steps += 20 * self.members_of(declared).len();
        self.depth += 1;
        for member in self.members_of(declared) {
            let has_value = member.initial.is_some() || matches!(member.declared, Type::Named(_));
            if has_value && !member.is_reference && self.may_go_on() {
                let value = self.initial_value(member, &member_name(name, ".", &member.name));
                fields.push((member.name.clone(), value));
            }
        }
        self.depth -= 1;
        let (name, declared) = (name.to_owned(), declared.clone());
        Data::Object(Rc::new(Object { name, spelling: String::new(), declared, is_unset: true, fields }))
    }

    /// None unless the code defines the struct.
    pub(super) fn members_of(&self, declared: &Type) -> &'a [Declaration] {
        match declared {
            Type::Named(name) => self.program.records.get(name).map_or(&[], Vec::as_slice),
            _ => &[],
        }
    }

    /// Converts a value as a declaration, a parameter or a `return` of this type does.
    pub(super) fn as_type(&mut self, value: Data, declared: &Type, wanted: Wanted, name: &str) -> Data {
        match (declared, value) {
            // `float* numbers = value_ptr(m)`.
            (Type::Numbers(Shape::Real), Data::Numbers(matrix)) if matrix.shape.is_matrix() => Data::Numbers(matrix),
            (Type::Numbers(shape), Data::List(items)) if shape.is_scalar() && items.len() > 1 => Data::List(items),
            // It gets its constant where it is used, since that place knows a harmless value for it.
            (Type::Numbers(shape), Data::Object(mut object)) if object.declared == Type::Auto && !shape.is_matrix() => {
                Rc::make_mut(&mut object).declared = declared.clone();
                if wanted.default.is_some() {
                    return Data::Numbers(self.numbers_as(Data::Object(object), *shape, wanted));
                }
                Data::Object(object)
            }
            (Type::Numbers(shape), Data::Object(object)) if object.declared == *declared && !shape.is_matrix() => {
                Data::Object(object)
            }
            (Type::Numbers(shape), value) => Data::Numbers(self.numbers_as(value, *shape, wanted)),
            (Type::List(item) | Type::Array(item), Data::List(items)) => {
                self.steps += items.len();
                Data::list(items.iter().map(|value| self.as_type(value.clone(), item, wanted, name)).collect())
            }
            (Type::Named(_), Data::List(items)) if !self.members_of(declared).is_empty() => {
                self.instance(declared, items.to_vec(), name)
            }
            (_, Data::Object(mut object)) if object.declared == Type::Auto => {
                Rc::make_mut(&mut object).declared = declared.clone();
                Data::Object(object)
            }
            (_, value) => value,
        }
    }

    /// A struct, from its constructor if one takes these arguments, and else with them as its members.
    pub(super) fn instance(&mut self, declared: &Type, arguments: Vec<Data>, name: &str) -> Data {
        let blank = self.unset(name, declared);
        let this = self.new_variable(name, blank);
        if let Type::Named(class) = declared
            && let Some(constructor) = self.choose(self.program, class, &arguments, Wanted::NOTHING)
        {
            self.call_with_values(constructor, arguments, this.clone());
        } else {
            for (member, value) in self.members_of(declared).iter().zip(arguments) {
                let value = self.as_type(value, &member.declared, Wanted::NOTHING, &member.name);
                self.write(&this.member(&member.name, "."), value);
            }
        }
        self.read(&this)
    }

    /// A field of an object; `joint` is what stands between the two names.
    pub(super) fn field(&self, object: &Object, joint: &str, key: &str) -> Data {
        if let Some((_, value)) = object.fields.iter().find(|(name, _)| name == key) {
            return value.clone();
        }
        let declared = match &object.declared {
            Type::List(item) | Type::Array(item) => Type::clone(item),
            whole => {
                let member = self.members_of(whole).iter().find(|member| member.name == key);
                member.map_or(Type::Auto, |member| member.declared.clone())
            }
        };
        let (name, is_unset) = (member_name(&object.name, joint, key), object.is_unset && joint.is_empty());
        Data::Object(Rc::new(Object { name, spelling: String::new(), declared, is_unset, fields: Vec::new() }))
    }
}

fn is_nameless(initial: &Expression) -> bool {
    matches!(
        initial.kind,
        ExpressionKind::Construct(Type::Named(_), _) | ExpressionKind::Braces(_) | ExpressionKind::Other
    )
}

/// A walk along a linked list would make the name ever longer, so it stops growing.
fn member_name(owner: &str, joint: &str, key: &str) -> String {
    if owner.is_empty() || owner.len() > 200 { key.to_owned() } else { format!("{owner}{joint}{key}") }
}
