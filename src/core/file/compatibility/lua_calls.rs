//! Finds the calls in a scene's scripts that I3T 2.1 lacks.
//!
//! The list here is that of I3T 2.1, which never changes, so whatever we add to Lua counts as an addition by itself.
//! The scripts are read, not run: arithmetic on vectors and matrices, which I3T 2.1 lacks too, is not found.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::core::document::Document;
use crate::core::node::NodeId;

/// What I3T 2.1 has after a colon.
const METHODS: &str = "x y z w get_id get_keyword get_position set_position get_label set_label get_render set_render \
    get_number_of_decimals set_number_of_decimals get_lod set_lod as_operator as_transform as_sequence as_camera \
    as_cycle as_screen as_model is_input_plugged is_output_plugged get_float get_vec3 get_vec4 get_quat get_mat4 \
    get_input_float get_input_vec3 get_input_vec4 get_input_quat get_input_mat4 set_value get_default_float \
    get_default_vec3 get_default_vec4 set_default_value is_valid is_locked is_in_sequence has_synergies lock unlock \
    enable_synergies disable_synergies push pop get_projection get_view set_screen_size set_model set_visible \
    show_axes set_opaque set_opacity set_tint set_tint_strength set_from set_to set_step set_manual_step \
    set_step_duration set_smooth set_mode play get_script set_script get_current_step push_element push_element_at \
    pop_element as_explanation as_headline as_task as_hint as_choice_task as_multi_choice_task as_input_task";

/// The classes that it has, each with `new` alone.
const CLASSES: &str = "Vec2 Vec3 Vec4 Mat4 Operator Transform Sequence Camera Screen Model Cycle ScriptingNode \
    Operation Explanation Headline Task Hint ChoiceTask MultiChoiceTask InputTask";

/// The members of its table `I3T`.
const FUNCTIONS: &str = "load_script load_script_from set_timer set_timeout clear_timer clear_timeout get_all_nodes \
    get_node find_node find_node_in delete_node plug unplug_input unplug_output print_operator_types \
    print_transform_types print_workspace workspace viewport to_script get_tutorial set_tutorial";

/// The standard libraries that it does not open.
const CLOSED_LIBRARIES: &str = "string table utf8 coroutine";

fn lists(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|entry| entry == name)
}

/// Whether I3T 2.1 has `owner.name`, or without an owner the method `:name`.
pub fn is_in_i3t_2_1(owner: Option<&str>, name: &str) -> bool {
    match owner {
        None => lists(METHODS, name),
        Some("I3T") => lists(FUNCTIONS, name),
        Some("Math") => name == "equals",
        Some("ValueType") => true,
        Some(class) => name == "new" && lists(CLASSES, class),
    }
}

/// Each scripting node with each call that I3T 2.1 lacks, spelt as `Mat4.translation` or `:get_output`.
pub(super) fn additions(document: &Document) -> BTreeSet<(NodeId, String)> {
    let scripts: Vec<_> = document.nodes().filter_map(|(id, node)| Some((id, tokens(&node.script()?.text)))).collect();
    // All scripts share their globals, so one may call what another defines.
    let defined: FxHashSet<_> = scripts.iter().flat_map(|(_, tokens)| defined_names(tokens)).collect();
    let mut found = BTreeSet::new();
    for (id, tokens) in &scripts {
        for (index, window) in tokens.windows(3).enumerate() {
            let &[owner, separator, name] = window else { continue };
            if !is_name(name) {
                continue;
            }
            let is_global = index == 0 || tokens[index - 1] != ".";
            let is_api = owner.starts_with(char::is_uppercase) || lists(CLOSED_LIBRARIES, owner);
            if separator == ":" && !defined.contains(name) && !is_in_i3t_2_1(None, name) {
                found.insert((*id, format!(":{name}")));
            } else if separator == "."
                && is_global
                && is_api
                && !defined.contains(owner)
                && !is_in_i3t_2_1(Some(owner), name)
            {
                found.insert((*id, format!("{owner}.{name}")));
            }
        }
    }
    found
}

/// The names that a script gives to a function of its own, and those with a capital that it assigns to. Other
/// variables are left out, since `local length = v:length()` does not define the method.
fn defined_names<'a>(tokens: &[&'a str]) -> Vec<&'a str> {
    let mut names = Vec::new();
    for (index, &token) in tokens.iter().enumerate() {
        let rest = &tokens[index + 1..];
        if token == "function" {
            // `function Owner.inner:name(`
            let path =
                rest.iter().take_while(|&&part| part != "function" && (is_name(part) || part == "." || part == ":"));
            names.extend(path.last());
        } else if rest.starts_with(&["=", "function"])
            || (rest.starts_with(&["="]) && token.starts_with(char::is_uppercase))
        {
            names.push(token);
        }
    }
    names
}

fn is_name(token: &str) -> bool {
    token.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
}

/// The words and signs of a script. A string becomes its first sign, and comments are left out.
fn tokens(script: &str) -> Vec<&str> {
    let is_in_word = |letter: char| letter.is_ascii_alphanumeric() || letter == '_';
    let mut tokens = Vec::new();
    let mut rest = script.trim_start();
    while let Some(first) = rest.chars().next() {
        let length;
        if let Some(comment) = rest.strip_prefix("--") {
            length = 2 + long_bracket_length(comment).unwrap_or_else(|| comment.find('\n').unwrap_or(comment.len()));
        } else if let Some(string_length) = long_bracket_length(rest).or_else(|| quoted_length(rest)) {
            length = string_length;
            tokens.push(&rest[..1]);
        } else {
            length = if is_in_word(first) {
                rest.find(|letter| !is_in_word(letter)).unwrap_or(rest.len())
            } else if ["..", "::", "=="].iter().any(|sign| rest.starts_with(sign)) {
                2
            } else {
                first.len_utf8()
            };
            tokens.push(&rest[..length]);
        }
        rest = rest[length..].trim_start();
    }
    tokens
}

/// The length of the `[[…]]` or `[==[…]==]` that the text starts with. One that is not closed takes the whole text.
fn long_bracket_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('[')?;
    let level = inside.len() - inside.trim_start_matches('=').len();
    if !inside[level..].starts_with('[') {
        return None;
    }
    let closer = format!("]{}]", "=".repeat(level));
    Some(text.find(&closer).map_or(text.len(), |start| start + closer.len()))
}

/// Likewise for a string in quotes.
fn quoted_length(text: &str) -> Option<usize> {
    let mut letters = text.char_indices();
    let (_, quote) = letters.next().filter(|(_, first)| matches!(first, '"' | '\''))?;
    while let Some((index, letter)) = letters.next() {
        if letter == '\\' {
            letters.next();
        } else if letter == quote {
            return Some(index + 1);
        }
    }
    Some(text.len())
}
