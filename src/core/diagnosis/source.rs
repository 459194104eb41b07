//! What the source code of an imported node adds: mistakes that only the code shows, and the student's own line.

use std::ops::Range;
use std::sync::Arc;

use super::mend::Mend;
use super::{Cause, Finding};
use crate::core::document::Document;
use crate::core::math::same_numbers;
use crate::core::node::CodeCause;
use crate::core::node::transform::TransformKind;
use crate::core::node::{Node, NodeId};
use crate::core::text::message::phrase;

pub(super) fn check(id: NodeId, node: &Node) -> Option<Finding> {
    let mistake = node.code.as_ref()?.mistake.as_ref()?;
    let finding = match mistake.cause {
        CodeCause::ResultUnused => {
            if !node.transform()?.muted {
                return None;
            }
            let text = phrase(
                "The result of this call is thrown away. GLM returns a new matrix and leaves its argument as it was, so assign the result.",
            );
            Finding::new(Cause::ResultUnused, id, text)
        }
        CodeCause::IntegerDivision => {
            let mended = mistake.mend_numbers(node.typed_numbers());
            if !mended.is_empty() && same_numbers(node.typed_numbers(), &mended) {
                return None;
            }
            let text = phrase(
                "Two whole numbers are divided here, so C++ drops the fraction: 4 / 3 is 1, and a cast afterwards comes too late. Make one of them a float first.",
            );
            Finding::new(Cause::IntegerDivision, id, text)
        }
    };
    Some(Finding { line: Some(mistake.line), mend: Mend::of_code(id, node, mistake), ..finding })
}

/// The line of the node, or else of the first node in it that has one.
pub(super) fn line_of(document: &Document, id: NodeId) -> Option<usize> {
    document.with_contents(&[id]).into_iter().find_map(|id| Some(document.node(id)?.code.as_ref()?.line))
}

/// Gives the nodes of a mended line its new text, so that the next correction of that line includes this one.
pub(super) fn rewrite_line(document: &mut Document, line: usize, old: &str, new: &str) {
    let mut rewritten = Vec::new();
    for (id, node) in document.nodes() {
        let Some(before) = node.code.as_deref() else { continue };
        let mut origin = before.clone();
        if origin.line == line && origin.text == old {
            origin.text = new.to_owned();
        }
        if let Some(mistake) = &mut origin.mistake
            && mistake.line == line
            && mistake.text == old
            && let Some(both) = mistake.corrected.as_deref().and_then(|corrected| merged(old, new, corrected))
        {
            mistake.text = new.to_owned();
            mistake.corrected = Some(both);
        }
        if origin != *before {
            rewritten.push((id, origin));
        }
    }
    for (id, origin) in rewritten {
        document.set_code_origin(id, Some(Arc::new(origin)));
    }
}

/// The line with both of two changes to it. `None` if they touch the same part.
fn merged(old: &str, first: &str, second: &str) -> Option<String> {
    let mut changes = [change(old, first), change(old, second)];
    changes.sort_by_key(|(range, _)| range.start);
    let [(left, left_text), (right, right_text)] = changes;
    (left.end < right.start).then(|| replaced(&replaced(old, right, right_text), left, left_text))
}

/// The part of `old` between the beginning and the end that it shares with `new`, and what `new` has there.
fn change<'a>(old: &str, new: &'a str) -> (Range<usize>, &'a str) {
    let is_same = |(a, b): &(char, char)| a == b;
    let length = |(letter, _): (char, char)| letter.len_utf8();
    let head: usize = old.chars().zip(new.chars()).take_while(is_same).map(length).sum();
    let tail: usize = old[head..].chars().rev().zip(new[head..].chars().rev()).take_while(is_same).map(length).sum();
    (head..old.len() - tail, &new[head..new.len() - tail])
}

/// The line with one argument of its call changed. `None` unless the line has exactly one such call.
pub(super) fn with_parameter(
    line: &str,
    kind: TransformKind,
    parameter: &str,
    change: impl Fn(&str) -> String,
) -> Option<String> {
    let is_rotation = parameter == "angle";
    let function = if is_rotation { "rotate" } else { kind.spec().label };
    let arguments = arguments_of(line, function)?;
    // rotate and scale come with and without a matrix as their first argument, so all are counted from the end.
    let from_end =
        if is_rotation { 1 } else { kind.spec().parameters.iter().rev().position(|it| it.name == parameter)? };
    let argument = arguments.into_iter().nth_back(from_end)?;
    Some(replaced(line, argument.clone(), &change(&line[argument])))
}

/// The line with `mat4(1.0f)` in place of its only `mat4(…)`.
pub(super) fn with_identity(line: &str) -> Option<String> {
    let [argument] = <[Range<usize>; 1]>::try_from(arguments_of(line, "mat4")?).ok()?;
    Some(replaced(line, argument, "1.0f"))
}

fn replaced(line: &str, range: Range<usize>, text: &str) -> String {
    format!("{}{text}{}", &line[..range.start], &line[range.end..])
}

/// Where the arguments of the line's only call of this function stand, without the spaces round them.
fn arguments_of(line: &str, function: &str) -> Option<Vec<Range<usize>>> {
    let is_in_name = |letter: char| letter.is_alphanumeric() || letter == '_';
    let mut calls = line.match_indices(function).filter_map(|(start, _)| {
        let inside = line[start + function.len()..].trim_start().strip_prefix('(')?;
        (!line[..start].ends_with(is_in_name)).then_some(line.len() - inside.len())
    });
    let opening = calls.next()?;
    if calls.next().is_some() {
        return None;
    }
    let mut arguments = Vec::new();
    let mut start = opening;
    let mut depth = 0;
    for (offset, letter) in line[opening..].char_indices() {
        let end = opening + offset;
        match letter {
            ',' | ')' if depth == 0 => {
                let text = line[start..end].trim_start();
                arguments.push(end - text.len()..end - text.len() + text.trim_end().len());
                if letter == ')' {
                    return Some(arguments);
                }
                start = end + 1;
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_argument_changes() {
        let radians = |text: &str| format!("radians({text})");
        let angle = |line| with_parameter(line, TransformKind::EulerY, "angle", radians);
        assert_eq!(
            angle("m = rotate(m,  f(a, b) , vec3{0, 1, 0});").unwrap(),
            "m = rotate(m,  radians(f(a, b)) , vec3{0, 1, 0});"
        );
        assert_eq!(angle("úhel = glm::rotate (45.f, y);").unwrap(), "úhel = glm::rotate (radians(45.f), y);");
        for unclear in ["m = rotate(rotate(m, 30.f, x), 30.f, y);", "my_rotate(m, 30.f, y)", "rotate(m, 30", "rotate()"]
        {
            assert_eq!(angle(unclear), None, "{unclear}");
        }
    }
}
