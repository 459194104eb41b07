//! Reads statements.

use tree_sitter::Node;

use super::{Loop, Reader, Statement, StatementKind as Kind, children, field};

impl Reader<'_> {
    /// Namespaces, templates and the pieces around an error open no scope, so their statements join the list.
    pub(super) fn statements_in(&mut self, parent: Node) -> Vec<Statement> {
        let mut statements = Vec::new();
        let mut pending = children(parent);
        pending.reverse();
        while let Some(node) = pending.pop() {
            match node.kind() {
                "namespace_definition" | "linkage_specification" => pending.extend(field(node, "body")),
                "declaration_list" | "template_declaration" | "ERROR" => {
                    pending.extend(children(node).into_iter().rev());
                }
                _ => statements.push(self.statement(node)),
            }
        }
        statements
    }

    fn statement(&mut self, node: Node) -> Statement {
        let (mentions, assignments) = (self.matrix_mentions, self.assignments);
        let kind = self.nested(node, |reader| reader.statement_kind(node)).unwrap_or(Kind::Nothing);
        let (builds_matrices, span) = (self.matrix_mentions > mentions, self.span(node));
        if builds_matrices && matches!(kind, Kind::Expression(_) | Kind::Declarations(_) | Kind::Return(_)) {
            self.program.matrix_statements.push(span.clone());
        }
        Statement { kind, span, builds_matrices, assigns: self.assignments > assignments }
    }

    fn inner_statement(&mut self, node: Node, name: &str) -> Option<Box<Statement>> {
        Some(Box::new(self.statement(field(node, name)?)))
    }

    fn statement_kind(&mut self, node: Node) -> Option<Kind> {
        Some(match node.kind() {
            "expression_statement" => Kind::Expression(self.expression(node.named_child(0)?)),
            // These stand alone as the start of a `for`, or beside an error.
            "assignment_expression" | "call_expression" | "binary_expression" | "comma_expression" => {
                Kind::Expression(self.expression(node))
            }
            "compound_statement" => Kind::Block(self.statements_in(node)),
            "try_statement" => self.inner_statement(node, "body")?.kind,
            "labeled_statement" | "else_clause" | "attributed_statement" => {
                self.statement(*children(node).last()?).kind
            }
            "if_statement" => Kind::If {
                condition: self.expression(field(node, "condition")?),
                then: self.inner_statement(node, "consequence")?,
                otherwise: self.inner_statement(node, "alternative"),
            },
            "for_statement" | "while_statement" | "do_statement" => Kind::Loop(Box::new(Loop {
                start: field(node, "initializer").map(|start| self.statement(start)),
                condition: field(node, "condition").map(|condition| self.expression(condition)),
                step: field(node, "update").map(|step| self.expression(step)),
                body: *self.inner_statement(node, "body")?,
                tests_first: node.kind() != "do_statement",
            })),
            "for_range_loop" => Kind::ForEach {
                item: self.parameter(node)?,
                list: self.expression(field(node, "right")?),
                body: self.inner_statement(node, "body")?,
            },
            "switch_statement" => self.switch(node)?,
            "return_statement" => Kind::Return(node.named_child(0).map(|value| self.expression(value))),
            "break_statement" => Kind::Break,
            "continue_statement" => Kind::Continue,
            _ => self.definition(node)?,
        })
    }

    fn switch(&mut self, node: Node) -> Option<Kind> {
        let subject = self.expression(field(node, "condition")?);
        let mut cases = Vec::new();
        for case in children(field(node, "body")?) {
            let label = field(case, "value");
            let body = children(case).into_iter().filter(|part| Some(*part) != label);
            let body = body.map(|part| self.statement(part)).collect();
            cases.push((label.map(|label| self.expression(label)), body));
        }
        Some(Kind::Switch { subject, cases })
    }
}
