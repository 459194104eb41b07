//! Computes what a formula says, from the same tree that is drawn.
//!
//! It knows sums, products (also without a sign), fractions, powers, sin, cos and tan. A value may be a vector: `a_x` is
//! then its component, `·` the dot product, `×` the cross product and `\left|a\right|` the length.

use std::collections::BTreeMap;

use glam::DVec3;

use super::{Atom, Formula, Role};

/// One number, or the components of a vector.
pub type Quantity = Vec<f64>;
/// By [`Formula::variable_name`].
pub type Variables = BTreeMap<String, Quantity>;

impl Formula {
    /// `None` if it is no expression, or uses a variable that is not given.
    pub fn evaluate(&self, variables: &Variables) -> Option<Quantity> {
        evaluate(&self.atoms, variables)
    }

    /// The values on both sides of `=` or `≈`.
    pub fn evaluate_sides(&self, variables: &Variables) -> Option<[Quantity; 2]> {
        let (left, right) = self.sides()?;
        Some([evaluate(left, variables)?, evaluate(right, variables)?])
    }

    /// Carries out `a = …`, or `(x, y, z) = …`, which names the components of a vector.
    pub(crate) fn define(&self, variables: &mut Variables) -> Option<()> {
        let (left, right) = self.sides()?;
        let value = evaluate(right, variables)?;
        let names: Vec<_> = left.iter().filter(|atom| atom.role() == Role::Ordinary).filter_map(name_of).collect();
        if let [name] = &names[..] {
            variables.insert(name.clone(), value);
        } else {
            variables.extend(names.into_iter().zip(value.into_iter().map(|component| vec![component])));
        }
        Some(())
    }

    /// The key in [`Variables`] of a formula that is one symbol, such as `\alpha` or `h_{xy}`.
    pub(crate) fn variable_name(&self) -> Option<String> {
        name_of(self.atoms.first()?)
    }

    fn sides(&self) -> Option<(&[Atom], &[Atom])> {
        let sign = self.atoms.iter().position(|atom| atom.role() == Role::Relation)?;
        Some((&self.atoms[..sign], &self.atoms[sign + 1..]))
    }
}

fn text_of(atom: &Atom) -> Option<&str> {
    if let Atom::Letters { text, .. } = atom { Some(text) } else { None }
}

fn name_of(atom: &Atom) -> Option<String> {
    match atom {
        Atom::Scripts { base, lower, .. } if lower.is_empty() => name_of(base),
        Atom::Scripts { base, lower, .. } => {
            Some(format!("{}_{}", name_of(base)?, lower.iter().filter_map(text_of).collect::<String>()))
        }
        _ => text_of(atom).map(str::to_owned),
    }
}

fn evaluate(atoms: &[Atom], variables: &Variables) -> Option<Quantity> {
    let mut reader = Reader { rest: atoms, variables };
    let value = reader.sum()?;
    reader.rest.is_empty().then_some(value)
}

fn number(quantity: &Quantity) -> Option<f64> {
    if let [number] = quantity[..] { Some(number) } else { None }
}

fn scaled(quantity: &Quantity, factor: f64) -> Quantity {
    quantity.iter().map(|component| component * factor).collect()
}

/// Of two vectors, the dot product.
fn multiplied(left: &Quantity, right: &Quantity) -> Option<Quantity> {
    match (number(left), number(right)) {
        (Some(factor), _) => Some(scaled(right, factor)),
        (_, Some(factor)) => Some(scaled(left, factor)),
        _ => (left.len() == right.len()).then(|| vec![left.iter().zip(right).map(|(a, b)| a * b).sum()]),
    }
}

fn crossed(left: &Quantity, right: &Quantity) -> Option<Quantity> {
    let vector = |quantity: &Quantity| Some(DVec3::from_array(quantity[..].try_into().ok()?));
    Some(vector(left)?.cross(vector(right)?).to_array().to_vec())
}

/// Reads a row of atoms by recursive descent.
struct Reader<'a> {
    rest: &'a [Atom],
    variables: &'a Variables,
}

impl Reader<'_> {
    fn take(&mut self, sign: &str) -> bool {
        let is_next = self.rest.first().and_then(text_of) == Some(sign);
        if is_next {
            self.rest = &self.rest[1..];
        }
        is_next
    }

    fn sum(&mut self) -> Option<Quantity> {
        let first_sign = if self.take("−") { -1.0 } else { 1.0 };
        let mut sum = scaled(&self.product()?, first_sign);
        loop {
            let sign = if self.take("+") {
                1.0
            } else if self.take("−") {
                -1.0
            } else {
                return Some(sum);
            };
            let term = self.product().filter(|term| term.len() == sum.len())?;
            for (total, component) in sum.iter_mut().zip(term) {
                *total += sign * component;
            }
        }
    }

    fn product(&mut self) -> Option<Quantity> {
        let mut product = self.factor()?;
        loop {
            let next_role = self.rest.first().map(Atom::role);
            product = if self.take("×") {
                crossed(&product, &self.factor()?)?
            } else if self.take("/") {
                scaled(&product, 1.0 / number(&self.factor()?)?)
            } else if self.take("·") || matches!(next_role, Some(Role::Ordinary | Role::Function | Role::Opening)) {
                multiplied(&product, &self.factor()?)?
            } else {
                return Some(product);
            };
        }
    }

    fn factor(&mut self) -> Option<Quantity> {
        if self.take("(") {
            let inner = self.sum()?;
            return self.take(")").then_some(inner);
        }
        let is_digit = |text: &&str| text.chars().all(|letter| letter.is_ascii_digit() || letter == '.');
        let digits: Vec<_> = self.rest.iter().map_while(|atom| text_of(atom).filter(is_digit)).collect();
        if !digits.is_empty() {
            self.rest = &self.rest[digits.len()..];
            return Some(vec![digits.concat().parse().ok()?]);
        }
        let (atom, rest) = self.rest.split_first()?;
        self.rest = rest;
        let of_row = |row| evaluate(row, self.variables);
        match atom {
            Atom::Letters { text, role: Role::Function, .. } => {
                let radians = number(&self.factor()?)?;
                match text.as_str() {
                    "sin" => Some(vec![radians.sin()]),
                    "cos" => Some(vec![radians.cos()]),
                    "tan" => Some(vec![radians.tan()]),
                    _ => None,
                }
            }
            Atom::Letters { text, .. } => self.variables.get(text).cloned(),
            Atom::Group(row) | Atom::Colored(_, row) => of_row(row),
            Atom::Fraction { over, under, .. } => Some(scaled(&of_row(over)?, 1.0 / number(&of_row(under)?)?)),
            Atom::Fenced { left: Some('|'), body, .. } => {
                Some(vec![of_row(body)?.iter().map(|component| component * component).sum::<f64>().sqrt()])
            }
            Atom::Scripts { upper, .. } if upper.is_empty() => self.variable(&name_of(atom)?),
            Atom::Scripts { upper, .. } => {
                Some(vec![number(&self.variable(&name_of(atom)?)?)?.powf(number(&of_row(upper)?)?)])
            }
            _ => None,
        }
    }

    /// A variable of this very name, or else a component of a vector, as in `t_x`.
    fn variable(&self, name: &str) -> Option<Quantity> {
        if let Some(value) = self.variables.get(name) {
            return Some(value.clone());
        }
        let (vector, axis) = name.split_once('_')?;
        let index = ["x", "y", "z", "w"].iter().position(|&known| known == axis)?;
        Some(vec![*self.variables.get(vector)?.get(index)?])
    }
}
