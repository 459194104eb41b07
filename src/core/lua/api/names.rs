//! The names that scripts can use, for an editor to offer. They are read from a Lua state, so none can be forgotten.

use std::collections::BTreeSet;

use mlua::{Result, Table, Value};

use super::{new_state, nodes, numbers};

/// What a scripting node's script finds in `self`, or puts there.
const SELF_FIELDS: [&str; 5] = ["self", "self.node", "self.operation", "self.on_init", "self.on_update_values"];
/// Enough for `I3T.viewport.get_settings`.
const DEEPEST_PATH: usize = 3;

#[derive(Default)]
pub(crate) struct ApiNames {
    /// Globals, and the fields of their tables after a dot, such as `Vec3` and `Vec3.new`.
    pub paths: BTreeSet<String>,
    pub node_methods: BTreeSet<String>,
    /// Those of vectors, quaternions and matrices.
    pub value_methods: BTreeSet<String>,
}

impl ApiNames {
    pub(crate) fn collect() -> Result<Self> {
        let lua = new_state()?;
        let mut names = Self { paths: SELF_FIELDS.map(String::from).into(), ..Self::default() };
        add_paths(&mut names.paths, "", &lua.globals(), DEEPEST_PATH);
        add_paths(&mut names.node_methods, "", &lua.named_registry_value(nodes::METHOD_TABLE)?, 1);
        for (_, natives) in numbers::METHODS {
            names.value_methods.extend(natives.iter().map(|(name, _)| (*name).to_owned()));
        }
        Ok(names)
    }
}

/// Names that start with an underscore are internal, and are left out.
fn add_paths(paths: &mut BTreeSet<String>, prefix: &str, table: &Table, depth: usize) {
    for (name, value) in table.pairs::<String, Value>().flatten() {
        if !name.starts_with(char::is_alphabetic) {
            continue;
        }
        if let Value::Table(inner) = &value
            && depth > 1
        {
            add_paths(paths, &format!("{prefix}{name}."), inner, depth - 1);
        }
        paths.insert(format!("{prefix}{name}"));
    }
}
