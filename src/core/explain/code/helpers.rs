//! Functions that generated code calls and its language lacks.

use rustc_hash::FxHashSet;

use super::spelling::{calls, spell};
use super::{Language, Line};

/// GLM's functions in GLSL. In both files a blank line ends a definition, and callers come after what they call.
const GLM_IN_GLSL: &str = include_str!("helpers/glm.glsl");
/// Functions that neither GLM nor GLSL has, written in the subset of C++ that can be respelled as GLSL.
const SHARED: &str = concat!(include_str!("helpers/shared.cpp"), "\n", include_str!("helpers/spline.cpp"));

/// The definitions that the lines need, each followed by a blank line.
pub fn called_by(lines: &[Line], language: Language) -> String {
    // A checkout on Windows may have changed the line ends.
    let source = match language {
        Language::Cpp => SHARED.to_owned(),
        Language::Glsl => format!("{GLM_IN_GLSL}\n{}", spell(SHARED, language)),
    }
    .replace('\r', "");
    let mut called: FxHashSet<_> = lines.iter().flat_map(|line| calls(code_of(&line.text))).collect();
    let mut needed = Vec::new();
    for definition in source.trim_end().rsplit("\n\n") {
        let mut names = definition.lines().flat_map(|line| calls(code_of(line)));
        if names.next().is_some_and(|name| called.contains(name)) {
            called.extend(names);
            needed.push(definition);
        }
    }
    needed.iter().rev().map(|definition| format!("{definition}\n\n")).collect()
}

pub fn is_defined(name: &str) -> bool {
    let signatures = GLM_IN_GLSL.lines().chain(SHARED.lines()).filter(|line| !line.starts_with([' ', '/']));
    signatures.filter_map(|line| calls(line).next()).any(|defined| defined == name)
}

fn code_of(line: &str) -> &str {
    line.split_once("//").map_or(line, |(code, _)| code)
}
