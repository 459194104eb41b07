//! Reads what declares a name: variables, functions, structs, enums and aliases.

use tree_sitter::Node;

use super::expressions::plain_name;
use super::{
    Declaration, Expression, ExpressionKind, Function, Operator, Reader, Shape, Statement, StatementKind, Type,
    children, field,
};

impl Reader<'_> {
    pub(super) fn definition(&mut self, node: Node) -> Option<StatementKind> {
        match node.kind() {
            "declaration" | "field_declaration" => return self.variables(node),
            "enum_specifier" => return self.enumerators(node),
            "function_definition" => self.function(node)?,
            "struct_specifier" | "class_specifier" => self.record(node, self.text(field(node, "name")?))?,
            "alias_declaration" | "type_definition" => {
                let name = self.text(field(node, "name").or(field(node, "declarator"))?);
                let aliased = field(node, "type")?;
                if self.record(aliased, name).is_none() {
                    self.aliases.insert(name.to_owned(), Type::read(self.text(aliased), &self.aliases));
                }
            }
            _ => {}
        }
        Some(StatementKind::Nothing)
    }

    fn variables(&mut self, node: Node) -> Option<StatementKind> {
        let type_node = field(node, "type")?;
        let declared = if field(type_node, "body").is_some() {
            // `struct Ship { … } ship;`
            let name = field(type_node, "name").map_or(format!("{}", node.start_byte()), |n| self.text(n).to_owned());
            self.record(type_node, &name);
            Type::Named(name)
        } else {
            self.type_of(type_node)
        };
        let is_extern = self.text(node).starts_with("extern");
        let declarators: Vec<_> = node.children_by_field_name("declarator", &mut node.walk()).collect();
        let mut declarations = Vec::new();
        for declarator in declarators {
            let Some(mut declaration) = self.declarator(declarator, declared.clone()) else { continue };
            declaration.is_extern = is_extern;
            // In a struct, each member's value follows its declarator.
            let follower = declarator.next_named_sibling().filter(|_| node.kind() == "field_declaration");
            let member_value =
                follower.filter(|next| !next.kind().ends_with("_identifier") || self.follows_equals(*next));
            match field(declarator, "value").or(member_value.filter(|next| !next.kind().ends_with("declarator"))) {
                Some(value) if value.kind() == "lambda_expression" => {
                    self.add_function(value, field(value, "declarator"), declaration.name, None, Type::Auto);
                    continue;
                }
                Some(value) if value.kind() == "argument_list" => {
                    let kind = ExpressionKind::Construct(declaration.declared.clone(), self.expressions_in(value));
                    declaration.initial = Some(Expression { kind, span: self.span(declarator) });
                }
                Some(value) => declaration.initial = Some(self.expression(value)),
                None => {}
            }
            declarations.push(declaration);
        }
        (!declarations.is_empty()).then_some(StatementKind::Declarations(declarations))
    }

    fn follows_equals(&self, node: Node) -> bool {
        node.prev_sibling().is_some_and(|before| self.text(before) == "=")
    }

    /// Unwraps the pointers, references and brackets around a name. `None` for a function's prototype.
    fn declarator(&mut self, mut node: Node, declared: Type) -> Option<Declaration> {
        let mut declaration =
            Declaration { name: String::new(), declared, is_reference: false, is_extern: false, initial: None };
        for _ in 0..8 {
            match node.kind() {
                "init_declarator" | "parenthesized_declarator" => {}
                "pointer_declarator" | "reference_declarator" => declaration.is_reference = true,
                "array_declarator" => declaration.declared = Type::Array(Box::new(declaration.declared)),
                "function_declarator" if self.class.is_none() => {
                    let arguments = self.parameters_as_arguments(field(node, "parameters")?)?;
                    let kind = ExpressionKind::Construct(declaration.declared.clone(), arguments);
                    declaration.initial = Some(Expression { kind, span: self.span(node) });
                }
                "identifier" | "field_identifier" | "qualified_identifier" => {
                    declaration.name = plain_name(self.text(node)).to_owned();
                    return Some(declaration);
                }
                _ => return None,
            }
            node = field(node, "declarator").or(node.named_child(0))?;
        }
        None
    }

    /// Without knowing the types, `vec3 eye(x, y, z);` looks like a prototype. This parses the bracket again as the
    /// arguments of a call, and gives `None` if it is a prototype's after all.
    fn parameters_as_arguments(&mut self, list: Node) -> Option<Vec<Expression>> {
        const CALL: &str = "a=f";
        let is_typed = |parameter: &Node| {
            let type_name = field(*parameter, "type").map_or("", |node| self.text(node));
            let is_class = type_name.starts_with(char::is_uppercase) && type_name.contains(char::is_lowercase);
            let is_type = is_class || !matches!(Type::read(type_name, &self.aliases), Type::Named(_));
            is_type && !self.text(*parameter).contains('(')
        };
        if list.named_child_count() == 0 || children(list).iter().any(is_typed) {
            return None;
        }
        let tree = self.parse(&format!("{CALL}{};", self.text(list))).filter(|tree| !tree.root_node().has_error())?;
        let call = field(tree.root_node().named_child(0)?.named_child(0)?, "right")?;
        let arguments = field(call, "arguments")?;
        let offset = self.span(list).start.checked_sub(CALL.len())?;
        let outer_offset = std::mem::replace(&mut self.offset, offset);
        let arguments = self.expressions_in(arguments);
        self.offset = outer_offset;
        Some(arguments)
    }

    /// A function's parameter, or the variable of a `for` over a list.
    pub(super) fn parameter(&mut self, node: Node) -> Option<Declaration> {
        let declared = Type::read(self.text(field(node, "type")?), &self.aliases);
        let named = field(node, "declarator").and_then(|name| self.declarator(name, declared.clone()));
        let unnamed =
            Declaration { name: String::new(), declared, is_reference: false, is_extern: false, initial: None };
        let initial = field(node, "default_value").map(|value| self.expression(value));
        Some(Declaration { initial, ..named.unwrap_or(unnamed) })
    }

    fn function(&mut self, node: Node) -> Option<()> {
        let mut declarator = field(node, "declarator")?;
        while declarator.kind() != "function_declarator" {
            declarator = field(declarator, "declarator").or(declarator.named_child(0))?;
        }
        let spelt = self.text(field(declarator, "declarator")?);
        let class = spelt.rsplit("::").nth(1).map(str::to_owned).or(self.class.clone());
        let result = field(node, "type").map_or(Type::Void, |result| Type::read(self.text(result), &self.aliases));
        self.add_function(node, Some(declarator), plain_name(spelt).to_owned(), class, result)
    }

    fn add_function(
        &mut self,
        node: Node,
        declarator: Option<Node>,
        name: String,
        class: Option<String>,
        result: Type,
    ) -> Option<()> {
        let block = field(node, "body")?;
        let list = declarator.and_then(|declarator| field(declarator, "parameters"));
        let mut parameters: Vec<_> =
            list.map(children).unwrap_or_default().into_iter().filter_map(|item| self.parameter(item)).collect();
        parameters.retain(|parameter| parameter.declared != Type::Void || parameter.is_reference);
        let (outer_class, mentions) = (self.class.take(), self.matrix_mentions);
        let initializers = children(node).into_iter().filter(|part| part.kind() == "field_initializer_list");
        let mut body: Vec<_> = initializers.flat_map(children).filter_map(|item| self.initializer(item)).collect();
        body.extend(self.statements_in(block));
        self.class = outer_class;
        let (builds_matrices, is_lambda) = (self.matrix_mentions > mentions, node.kind() == "lambda_expression");
        self.program.overloads.entry(name.clone()).or_default().push(self.program.functions.len());
        self.program.functions.push(Function { name, class, result, parameters, body, builds_matrices, is_lambda });
        Some(())
    }

    /// A constructor's `: member(a, b)` as `this->member = {a, b};`.
    fn initializer(&mut self, node: Node) -> Option<Statement> {
        let (span, member) = (self.span(node), node.named_child(0)?);
        let name_span = self.span(member);
        let boxed = |kind| Box::new(Expression { kind, span: name_span.clone() });
        let object = boxed(ExpressionKind::Name("this".to_owned()));
        let target = boxed(ExpressionKind::Member { object, is_arrow: true, name: self.text(member).to_owned() });
        let mut arguments = self.expressions_in(node.named_child(1)?);
        let value =
            if arguments.len() == 1 { Box::new(arguments.pop()?) } else { boxed(ExpressionKind::Braces(arguments)) };
        let assignment = *boxed(ExpressionKind::Assign { operator: None, at: span.start, target, value });
        Some(Statement { kind: StatementKind::Expression(assignment), span, builds_matrices: false, assigns: true })
    }

    fn record(&mut self, node: Node, name: &str) -> Option<()> {
        let body = field(node, "body").filter(|body| body.kind() == "field_declaration_list")?;
        let outer_class = self.class.replace(name.to_owned());
        let mut members = Vec::new();
        for statement in self.statements_in(body) {
            // A member is declared whether or not any object is made, so it is no line that was left out.
            let listed = &mut self.program.matrix_statements;
            if let Ok(place) = listed.binary_search_by_key(&statement.span.end, |span| span.end) {
                listed.remove(place);
            }
            if let StatementKind::Declarations(declarations) = statement.kind {
                members.extend(declarations);
            }
        }
        self.class = outer_class;
        self.program.records.insert(name.to_owned(), members);
        Some(())
    }

    /// Each is a constant that is one more than the one before, unless it has a value.
    fn enumerators(&mut self, node: Node) -> Option<StatementKind> {
        let mut constants: Vec<Declaration> = Vec::new();
        for item in children(field(node, "body")?) {
            let span = self.span(item);
            let boxed = |kind| Box::new(Expression { kind, span: span.clone() });
            let initial = match (field(item, "value"), constants.last()) {
                (Some(value), _) => self.expression(value),
                (None, None) => *boxed(ExpressionKind::Whole(0.0)),
                (None, Some(before)) => *boxed(ExpressionKind::Binary {
                    operator: Operator::Add,
                    at: span.start,
                    left: boxed(ExpressionKind::Name(before.name.clone())),
                    right: boxed(ExpressionKind::Whole(1.0)),
                }),
            };
            let mut constant = self.declarator(field(item, "name")?, Type::Numbers(Shape::Whole))?;
            constant.initial = Some(initial);
            constants.push(constant);
        }
        Some(StatementKind::Declarations(constants))
    }
}
