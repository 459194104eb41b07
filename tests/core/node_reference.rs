//! `docs/nodes.md` is made from the tables of node kinds. With `I3T_UPDATE_DOCS` set, the test rewrites it.

use std::fmt::Write;
use std::path::Path;

use i3t::core::node::Kind;
use i3t::core::node::catalog::{self, MenuEntry, NodeType};
use i3t::core::node::model::{BUILT_IN_ALIASES, DEFAULT_ALIAS};
use i3t::core::node::properties::{Domain, Setting, Unit};
use i3t::core::node::style::STYLE;
use i3t::core::node::value::PinSpec;

const INTRODUCTION: &str = "# Node reference

This page is generated from the program's tables of nodes: `I3T_UPDATE_DOCS=1 cargo test --test core node_reference`.

A name is what the add menu shows, and the type is what files, `eval` and Lua use. Pins are listed from the top, and are
numbered from 0. Formulas call inputs without a name a, b, and so on. Angles are in radians.
";

#[test]
fn the_node_reference_is_up_to_date() {
    let (path, page) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/nodes.md"), page());
    if std::env::var_os("I3T_UPDATE_DOCS").is_some() {
        std::fs::write(&path, &page).unwrap();
    }
    let stored = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(stored == page, "run: I3T_UPDATE_DOCS=1 cargo test --test core node_reference");
}

fn page() -> String {
    let entries = catalog::entries([]);
    let of_type = |is_wanted: fn(&NodeType) -> bool| entries.iter().filter(move |entry| is_wanted(&entry.node_type));
    let mut page = format!("{INTRODUCTION}\n## Scene graph, cameras and animation\n");
    let is_basic = |node_type: &NodeType| {
        !matches!(node_type, NodeType::Transform(_) | NodeType::Operator(_) | NodeType::Model(_) | NodeType::Form(_))
    };
    of_type(is_basic).for_each(|entry| page += &section(&entry.label, &entry.node_type.fresh_kind(), &[]));

    page += "\n## Transformations\n\n| Name | Type | Parameters and their defaults | Does |\n|---|---|---|---|\n";
    for entry in &entries {
        let NodeType::Transform(kind) = entry.node_type else { continue };
        let defaults = kind.parameters().map(|(spec, _)| format!("`{}` {}", spec.name, numbers(spec.default)));
        let spec = kind.spec();
        page += &row([spec.label, &code(spec.keyword), &join(defaults, ", "), spec.help]);
    }

    page += "\n## Models\n";
    page += &section("Model", &NodeType::Model(DEFAULT_ALIAS.to_owned()).fresh_kind(), STYLE);
    _ = writeln!(page, "\nThe built-in meshes are {}.", BUILT_IN_ALIASES.join(", "));
    page += "The models below have that input and those settings too, and are made by `Form.new` in Lua.\n";
    let mut described: Vec<&Setting> = STYLE.iter().collect();
    for entry in of_type(|node_type| matches!(node_type, NodeType::Form(_))) {
        page += &section(&entry.label, &entry.node_type.fresh_kind(), &[]);
        let NodeType::Form(form) = entry.node_type else { continue };
        let (known, new): (Vec<_>, Vec<_>) = form.settings.iter().partition(|setting| described.contains(setting));
        page += &settings_table(new.iter().copied());
        if !known.is_empty() {
            _ = writeln!(page, "\nAs above: {}.", join(known.iter().map(|setting| code(setting.key)), ", "));
        }
        described.extend(new);
    }

    page += "\n## Operators\n";
    let operators: Vec<&MenuEntry> = of_type(|node_type| matches!(node_type, NodeType::Operator(_))).collect();
    for group in operators.chunk_by(|a, b| a.path == b.path) {
        _ = writeln!(page, "\n### {}\n", group[0].path.join(" ▸ "));
        page += "| Name | Type | Inputs | Outputs | Does |\n|---|---|---|---|---|\n";
        for entry in group {
            let kind = entry.node_type.fresh_kind();
            let [inputs, outputs] = [kind.inputs(), kind.outputs()].map(|pins| join(pins.iter().map(pin), ", "));
            page += &row([&code(&entry.label), &code(kind.keyword()), &inputs, &outputs, kind.help()]);
        }
    }
    page
}

/// A node with a table of its pins. Those that a table of settings describes are left to that.
fn section(name: &str, kind: &Kind, settings: &[Setting]) -> String {
    let mut text = format!("\n### {name}\n\n{}.\n", escaped(kind.help()));
    let is_form = matches!(kind, Kind::Model(model) if model.form.is_some());
    let inputs = kind.inputs().iter().enumerate().skip(is_form.into()).map(|(index, spec)| ("Input", index, spec));
    let outputs = kind.outputs().iter().enumerate().map(|(index, spec)| ("Output", index, spec));
    let rows =
        inputs.chain(outputs).map(|(side, index, spec)| row([&format!("{side} {index}"), &pin(spec), spec.help]));
    text += &table("| Pin | Carries | Meaning |\n|---|---|---|\n", rows);
    let own_settings = kind.settings().into_iter().filter(|_| !matches!(kind, Kind::Model(_)));
    text + &settings_table(own_settings.flat_map(|own| own.table()).chain(settings))
}

fn settings_table<'a>(settings: impl Iterator<Item = &'a Setting>) -> String {
    let rows = settings.map(|setting| {
        let (default, range) = match setting.domain {
            Domain::Number { default, min, max, unit } => {
                let whole = if unit == Unit::Whole { ", whole" } else { "" };
                (numbers(&[default]), format!("{} to {}{whole}", numbers(&[min]), numbers(&[max])))
            }
            Domain::Flag { default } => (default.to_string(), "true, false".to_owned()),
            Domain::Choice(options) => (code(options[0].0), join(options.iter().map(|option| code(option.0)), ", ")),
            Domain::Text { default } => (code(default), "text".to_owned()),
            Domain::Color { default } => (numbers(&default.to_array()), "red, green and blue, 0 to 1".to_owned()),
        };
        row([&code(setting.key), &default, &range, if setting.help.is_empty() { setting.label } else { setting.help }])
    });
    table("| Setting | Default | Values | Meaning |\n|---|---|---|---|\n", rows)
}

/// Nothing if there are no rows.
fn table(head: &str, rows: impl Iterator<Item = String>) -> String {
    let rows: String = rows.collect();
    if rows.is_empty() { rows } else { format!("\n{head}{rows}") }
}

fn pin(spec: &PinSpec) -> String {
    format!("{} {}", spec.pin_type.name(), spec.caption).trim_end().to_owned()
}

fn numbers(numbers: &[f32]) -> String {
    let text = join(numbers.iter().map(|number| ((f64::from(*number) * 1e4).round() / 1e4).to_string()), ", ");
    if numbers.len() == 1 { text } else { format!("({text})") }
}

fn join(items: impl Iterator<Item = String>, separator: &str) -> String {
    items.collect::<Vec<_>>().join(separator)
}

fn code(text: &str) -> String {
    format!("`{text}`")
}

fn escaped(text: &str) -> String {
    if text.starts_with('`') { text.to_owned() } else { text.replace('*', "\\*") }.replace('|', "\\|")
}

fn row<const N: usize>(cells: [&str; N]) -> String {
    format!("| {} |\n", cells.map(escaped).join(" | "))
}
