//! Reads expressions.

use tree_sitter::Node;

use super::{Expression, ExpressionKind as Kind, Operator, Reader, Shape, Type, children, field};

/// A call whose name has one of these, in any case, looks as if it builds or draws a matrix.
const MATRIX_WORDS: [&str; 12] = [
    "translate",
    "rotate",
    "scale",
    "lookat",
    "perspective",
    "ortho",
    "frustum",
    "mat4",
    "mat3",
    "matrix",
    "eulerangle",
    "yawpitchroll",
];

impl Reader<'_> {
    pub(super) fn expression(&mut self, node: Node) -> Expression {
        let kind = self.nested(node, |reader| reader.expression_kind(node));
        Expression { kind: kind.unwrap_or(Kind::Other), span: self.span(node) }
    }

    /// The items of an argument list or of braces.
    pub(super) fn expressions_in(&mut self, list: Node) -> Vec<Expression> {
        children(list).into_iter().filter(|item| !item.is_error()).map(|item| self.expression(item)).collect()
    }

    fn operand(&mut self, node: Node, name: &str) -> Option<Box<Expression>> {
        Some(Box::new(self.expression(field(node, name)?)))
    }

    fn expression_kind(&mut self, node: Node) -> Option<Kind> {
        Some(match node.kind() {
            "number_literal" => number(self.text(node))?,
            "true" => Kind::Whole(1.0),
            "false" => Kind::Whole(0.0),
            "identifier" | "qualified_identifier" | "type_identifier" | "this" | "template_function" => {
                Kind::Name(plain_name(self.text(node)).to_owned())
            }
            "parenthesized_expression" | "condition_clause" | "subscript_argument_list" => {
                self.expression(*children(node).last()?).kind
            }
            "initializer_list" => Kind::Braces(self.expressions_in(node)),
            "initializer_pair" => self.operand(node, "value")?.kind,
            "field_expression" => Kind::Member {
                object: self.operand(node, "argument")?,
                is_arrow: field(node, "operator")?.kind() == "->",
                name: self.text(field(node, "field")?).to_owned(),
            },
            "subscript_expression" => Kind::Index(self.operand(node, "argument")?, self.operand(node, "indices")?),
            "call_expression" => self.call(node)?,
            "compound_literal_expression" => {
                Kind::Construct(self.type_of(field(node, "type")?), self.expressions_in(field(node, "value")?))
            }
            "new_expression" => {
                let arguments = field(node, "arguments").map(|list| self.expressions_in(list));
                Kind::Construct(self.type_of(field(node, "type")?), arguments.unwrap_or_default())
            }
            "cast_expression" => self.cast(node)?,
            "sizeof_expression" => Kind::SizeOf(self.operand(node, "value")?),
            "unary_expression" | "pointer_expression" => match field(node, "operator")?.kind() {
                "-" => Kind::Negate(self.operand(node, "argument")?),
                "!" | "not" => Kind::Not(self.operand(node, "argument")?),
                "&" => Kind::Address(self.operand(node, "argument")?),
                "+" | "*" => self.operand(node, "argument")?.kind,
                _ => return None,
            },
            "binary_expression" | "comma_expression" => {
                let sign = field(node, "operator").or(node.child(1))?;
                let (left, right) = (self.operand(node, "left")?, self.operand(node, "right")?);
                Kind::Binary { operator: operator(sign.kind())?, at: self.span(sign).start, left, right }
            }
            "assignment_expression" => {
                self.assignments += 1;
                let sign = field(node, "operator")?;
                let (target, value) = (self.operand(node, "left")?, self.operand(node, "right")?);
                let operator = sign.kind().strip_suffix('=').and_then(operator);
                Kind::Assign { operator, at: self.span(sign).start, target, value }
            }
            "update_expression" => {
                let sign = field(node, "operator")?;
                let by = if sign.kind() == "++" { 1.0 } else { -1.0 };
                let is_prefix = sign.start_byte() == node.start_byte();
                Kind::Step { target: self.operand(node, "argument")?, by, is_prefix }
            }
            "conditional_expression" => Kind::Conditional(Box::new([
                *self.operand(node, "condition")?,
                *self.operand(node, "consequence")?,
                *self.operand(node, "alternative")?,
            ])),
            _ => return None,
        })
    }

    /// Without knowing the types, `(width) - 1` and `(a) * b` look like casts.
    fn cast(&mut self, node: Node) -> Option<Kind> {
        let (type_node, value_node) = (field(node, "type")?, field(node, "value")?);
        let (target, value) = (self.type_of(type_node), self.expression(value_node));
        let is_pointer = self.text(type_node).contains(['*', '&']);
        let sign = self.text(value_node).get(..1).and_then(operator).filter(|_| !is_pointer);
        Some(match (target, sign) {
            (Type::Named(name), Some(sign)) => {
                let left = Box::new(Expression { kind: Kind::Name(name), span: self.span(type_node) });
                // A minus is part of the value already.
                let operator = if sign == Operator::Subtract { Operator::Add } else { sign };
                Kind::Binary { operator, at: value.span.start, left, right: Box::new(value) }
            }
            (target @ Type::Numbers(_), _) if !is_pointer => Kind::Construct(target, vec![value]),
            _ => value.kind,
        })
    }

    fn call(&mut self, node: Node) -> Option<Kind> {
        let function = field(node, "function")?;
        let mut arguments = self.expressions_in(field(node, "arguments")?);
        let method = field(function, "field");
        let spelt = self.text(method.unwrap_or(function));
        let name = plain_name(spelt);
        let lower_case = name.to_lowercase();
        if MATRIX_WORDS.iter().any(|word| lower_case.contains(word)) || lower_case.starts_with("draw") {
            self.matrix_mentions += 1;
        }
        self.program.called_names.insert(name.to_owned());
        if method.is_some() {
            let object = self.operand(function, "argument")?;
            return Some(Kind::MethodCall { object, name: name.to_owned(), arguments });
        }
        let inner = spelt.split_once('<').map_or("", |(_, inner)| inner);
        let inner_type = || Type::read(inner.trim_end_matches('>'), &self.aliases);
        Some(match name {
            "static_cast" if !inner.contains(['*', '&']) => Kind::Construct(inner_type(), arguments),
            "static_cast" | "reinterpret_cast" | "const_cast" | "dynamic_cast" | "move" => arguments.pop()?.kind,
            "identity" => Kind::Construct(inner_type(), Vec::new()),
            // The bracket of `(float)(a / b)` can look like a call's.
            _ => match Type::read(spelt, &self.aliases) {
                Type::Named(_) | Type::Auto | Type::Void => {
                    Kind::Call { name: name.to_owned(), is_glm: spelt.starts_with("glm::"), arguments }
                }
                known => Kind::Construct(known, arguments),
            },
        })
    }

    pub(super) fn type_of(&mut self, node: Node) -> Type {
        let found = Type::read(self.text(node), &self.aliases);
        if found.shape().is_some_and(Shape::is_matrix) {
            self.matrix_mentions += 1;
        }
        found
    }
}

/// Without the namespace before it and the template's arguments after it.
pub(super) fn plain_name(spelt: &str) -> &str {
    let before_template = spelt.split('<').next().unwrap_or_default();
    before_template.rsplit("::").next().unwrap_or_default().trim()
}

fn operator(sign: &str) -> Option<Operator> {
    Some(match sign {
        "+" => Operator::Add,
        "-" => Operator::Subtract,
        "*" => Operator::Multiply,
        "/" => Operator::Divide,
        "%" => Operator::Remainder,
        "<" => Operator::Less,
        "<=" => Operator::LessOrEqual,
        ">" => Operator::Greater,
        ">=" => Operator::GreaterOrEqual,
        "==" => Operator::Equal,
        "!=" => Operator::NotEqual,
        "&&" | "and" => Operator::And,
        "||" | "or" => Operator::Or,
        "&" => Operator::BitAnd,
        "|" => Operator::BitOr,
        "^" => Operator::BitXor,
        "<<" => Operator::ShiftLeft,
        ">>" => Operator::ShiftRight,
        "," => Operator::Comma,
        _ => return None,
    })
}

/// tree-sitter takes a sign for part of the number.
fn number(literal: &str) -> Option<Kind> {
    let literal = literal.to_lowercase().replace('\'', "");
    let sign = if literal.starts_with('-') { -1.0 } else { 1.0 };
    let digits = literal.trim_start_matches(['-', '+']).trim_end_matches(['u', 'l']);
    let (digits, radix) = match digits.split_at_checked(2) {
        Some(("0x", digits)) => (digits, 16),
        Some(("0b", digits)) => (digits, 2),
        _ if digits.contains(['.', 'e', 'f']) => {
            return Some(Kind::Real(sign * digits.trim_end_matches('f').parse::<f32>().ok()?));
        }
        _ => (digits, if digits.starts_with('0') { 8 } else { 10 }),
    };
    Some(Kind::Whole(sign * u64::from_str_radix(digits, radix).ok()? as f32 + 0.0))
}
