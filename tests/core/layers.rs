//! The direction of imports between the layers, as `docs/architecture.md` draws it.

use std::path::Path;

use crate::support::rust_files;

/// From the bottom up. A module may use those before it and none after it. It belongs to the longest name that it
/// starts with, so `viewport` stands for the renderer, which is what remains without `scene` and `export`.
const LAYERS: [&str; 6] = ["core", "viewport", "viewport::scene", "viewport::export", "gui", "cli"];

/// The same for the modules of `gui`.
const GUI_MODULES: &[&str] = &[
    "gui::platform",
    "gui::theme",
    "gui::mutation",
    "gui::user_files",
    "gui::widgets",
    "gui::preferences",
    "gui::commands",
    "gui::window_names",
    "gui::layout",
    "gui::state",
    "gui::lessons",
    "gui::exercises",
    "gui::live_link",
    "gui::inspector",
    "gui::models",
    "gui::tracking",
    "gui::workspace",
    "gui::scene_view",
    "gui::files",
    "gui::windows",
    "gui::main_menu",
    "gui::app",
    "gui::shell",
];

/// What the layers below `gui` must do without, and what `core` must do without as well.
const WINDOW_CRATES: [&str; 2] = ["imgui", "imgui_glfw_rs"];
const GRAPHICS_CRATES: [&str; 2] = ["gl", "glfw"];

/// A path that the source of a module names, both from the root of the crate.
struct Import {
    by: String,
    of: String,
}

/// The paths that start at the beginning of this text: one, or several where braces group them.
fn read_paths(text: &str) -> (Vec<String>, &str) {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut paths = Vec::new();
        loop {
            let (inner, after) = read_paths(rest);
            paths.extend(inner);
            let end = after.find([',', '}']).expect("an unclosed brace");
            rest = &after[end + 1..];
            if after[end..].starts_with('}') {
                return (paths, rest);
            }
        }
    }
    let end = text.find(|letter: char| !letter.is_alphanumeric() && letter != '_').unwrap_or(text.len());
    let (name, rest) = text.split_at(end);
    match rest.strip_prefix("::") {
        Some(rest) => {
            let (tails, rest) = read_paths(rest);
            (tails.iter().map(|tail| format!("{name}::{tail}")).collect(), rest)
        }
        None => (vec![name.to_owned()], rest),
    }
}

fn from_root(module: &str, path: &str) -> String {
    let mut base: Vec<&str> = module.split("::").collect();
    let mut rest = path;
    while let Some(tail) = rest.strip_prefix("super::") {
        base.pop();
        rest = tail;
    }
    if rest == path {
        return path.strip_prefix("crate::").unwrap_or(path).to_owned();
    }
    base.push(rest);
    base.join("::")
}

fn imports_in(module: &str, source: &str) -> Vec<Import> {
    // Unit tests stand last in a file, where `super` is the file's own module.
    let source = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines: Vec<&str> = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = lines.join("\n");
    let mut imports = Vec::new();
    for root in [["crate", "super"], WINDOW_CRATES, GRAPHICS_CRATES].concat() {
        for (start, _) in code.match_indices(&format!("{root}::")) {
            let is_inside_a_path =
                code[..start].ends_with(|letter: char| letter.is_alphanumeric() || "_:".contains(letter));
            if is_inside_a_path {
                continue;
            }
            for path in read_paths(&code[start..]).0 {
                imports.push(Import { by: module.to_owned(), of: from_root(module, &path) });
            }
        }
    }
    imports
}

fn all_imports() -> Vec<Import> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut imports = Vec::new();
    for file in rust_files(&root) {
        let relative = file.strip_prefix(&root).unwrap().with_extension("");
        let names: Vec<&str> =
            relative.iter().map(|name| name.to_str().unwrap()).filter(|name| *name != "mod").collect();
        imports.extend(imports_in(&names.join("::"), &std::fs::read_to_string(&file).unwrap()));
    }
    imports
}

fn is_within(path: &str, module: &str) -> bool {
    path == module || path.starts_with(&format!("{module}::"))
}

fn height(order: &[&str], path: &str) -> Option<usize> {
    (0..order.len()).filter(|&index| is_within(path, order[index])).max_by_key(|&index| order[index].len())
}

fn assert_none(imports: &[Import], is_forbidden: impl Fn(&Import) -> bool) {
    let forbidden = imports.iter().filter(|import| is_forbidden(import));
    let lines: Vec<String> = forbidden.map(|import| format!("{} uses {}", import.by, import.of)).collect();
    assert!(lines.is_empty(), "{}", lines.join("\n"));
}

fn points_up(order: &[&str], import: &Import) -> bool {
    matches!((height(order, &import.by), height(order, &import.of)), (Some(by), Some(of)) if by < of)
}

#[test]
fn use_runs_one_way_between_the_layers() {
    let imports = all_imports();
    assert_none(&imports, |import| points_up(&LAYERS, import));
    assert_none(&imports, |import| {
        let is_below_gui = is_within(&import.by, "core") || is_within(&import.by, "viewport");
        is_below_gui && WINDOW_CRATES.iter().any(|name| is_within(&import.of, name))
    });
    assert_none(&imports, |import| {
        is_within(&import.by, "core") && GRAPHICS_CRATES.iter().any(|name| is_within(&import.of, name))
    });
}

#[test]
fn the_renderer_never_sees_the_document() {
    assert_none(&all_imports(), |import| {
        height(&LAYERS, &import.by) == height(&LAYERS, "viewport") && is_within(&import.of, "core::document")
    });
}

#[test]
fn the_modules_of_gui_form_no_circle() {
    let imports = all_imports();
    assert_none(&imports, |import| points_up(GUI_MODULES, import));
    // A module that the list lacks would escape the check above.
    assert_none(&imports, |import| import.by.starts_with("gui::") && height(GUI_MODULES, &import.by).is_none());
}

#[test]
fn imports_are_found_however_they_are_written() {
    let source =
        "use crate::{cli, gui::{State, theme::Color as C}};\n// crate::no\nfn f() { super::super::g(my_gl::X) }";
    let found: Vec<String> = imports_in("core::a::b", source).into_iter().map(|import| import.of).collect();
    assert_eq!(found, ["cli", "gui::State", "gui::theme::Color", "core::g"]);
}
