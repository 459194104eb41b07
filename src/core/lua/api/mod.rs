//! Everything that scripts can call.

mod call;
mod kinds;
mod lesson;
mod moves;
mod names;
mod nodes;
mod numbers;
mod pins;
mod properties;
mod scene;
mod settings;
mod splines;
mod stage;
mod transforms;

use mlua::{Function, Lua, Result, Table};

use self::call::{Natives, register};
pub(crate) use self::names::ApiNames;
pub use self::nodes::{DETAILS, Handle};
pub use self::numbers::{Numbers, Shape};
pub use self::pins::{Operation, type_number};
pub use self::transforms::parameter_numbers;
use super::host::Host;
use super::{lessons, sandbox, script_nodes};
use crate::core::node::script::PIN_TYPES;

/// The registry's name for the function that runs a command and shows its values.
pub const SHOW_RESULTS: &str = "show results";

pub fn new_state() -> Result<Lua> {
    let lua = sandbox::new_state()?;
    lua.set_app_data(Host::default());
    let table_of = |groups: &[Natives]| {
        let table = lua.create_table()?;
        for natives in groups {
            register(&lua, &table, natives)?;
        }
        Result::Ok(table)
    };

    // Also kept in the registry, where values find their methods whatever becomes of the globals.
    let classes = lua.create_table()?;
    let others = [
        ("Operation", pins::OPERATION),
        ("I3T", scene::I3T),
        ("Stage", stage::FIGURES),
        ("Stage", stage::DIRECTIONS),
        ("Stage", stage::MATHS),
    ];
    for &(name, natives) in [numbers::METHODS, nodes::CONSTRUCTORS, lesson::CONSTRUCTORS, &others].into_iter().flatten()
    {
        let class = classes.raw_get::<Option<Table>>(name)?.map_or_else(|| lua.create_table(), Ok)?;
        register(&lua, &class, natives)?;
        classes.raw_set(name, &class)?;
        lua.globals().raw_set(name, class)?;
    }
    nodes::register_scene_objects(&lua)?;
    classes.raw_get::<Table>("I3T")?.raw_set("workspace", table_of(&[scene::WORKSPACE])?)?;
    lua.globals().raw_set("ValueType", lua.create_table_from(PIN_TYPES.iter().map(|(_, name)| *name).zip(1..))?)?;

    let selves = lua.create_table()?;
    let (show_results, new_environment): (Function, Function) = sandbox::built_in(&lua, include_str!("api.lua"))?
        .call((table_of(&[scene::INTERNAL, lesson::INTERNAL])?, &selves))?;
    let helpers: Table = lua.globals().raw_get("Lesson")?;
    let solution_environment: Function =
        sandbox::built_in(&lua, include_str!("lesson.lua"))?.call((table_of(&[moves::INTERNAL])?, helpers))?;
    lua.set_named_registry_value(lessons::SOLUTION_ENVIRONMENT, solution_environment)?;
    let node_methods = table_of(&[
        nodes::METHODS,
        pins::METHODS,
        transforms::METHODS,
        kinds::METHODS,
        settings::METHODS,
        splines::METHODS,
    ])?;
    properties::register_methods(&lua, &node_methods)?;
    lua.set_named_registry_value(numbers::METHOD_TABLE, classes)?;
    lua.set_named_registry_value(nodes::METHOD_TABLE, node_methods)?;
    lua.set_named_registry_value(lesson::METHOD_TABLE, table_of(&[lesson::ELEMENT, lesson::CASTS])?)?;
    lua.set_named_registry_value(script_nodes::SELVES, selves)?;
    lua.set_named_registry_value(SHOW_RESULTS, show_results)?;
    lua.set_named_registry_value(lessons::NEW_ENVIRONMENT, new_environment)?;
    Ok(lua)
}
