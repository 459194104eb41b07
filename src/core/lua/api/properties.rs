//! The methods that follow from the tables of properties. Kinds may share a method's name, as with `set_visible`.

use mlua::{Lua, Result, Table, Value};

use super::call::{Call, register_function};
use crate::core::node::properties::{PROPERTY_TABLES, Property, SettingValue};

/// Adds each property's setter and getter, unless `methods` has one of that name that is written by hand.
pub fn register_methods(lua: &Lua, methods: &Table) -> Result<()> {
    for property in PROPERTY_TABLES.into_iter().flatten() {
        if !methods.contains_key(property.lua_setter)? {
            register_function(lua, methods, property.lua_setter, Box::new(set_property))?;
        }
        if let Some(getter) = property.lua_getter
            && !methods.contains_key(getter)?
        {
            register_function(lua, methods, getter, Box::new(get_property))?;
        }
    }
    Ok(())
}

/// The property of the call's node that the called method belongs to, and its value.
fn called_property(call: &Call) -> Result<(&'static Property, SettingValue)> {
    let is_called = |property: &&Property| property.lua_setter == call.name || property.lua_getter == Some(call.name);
    call.read(|node| {
        let property = node.kind.properties().iter().find(is_called)?;
        Some((property, property.get(&node.kind)?))
    })
}

fn get_property(call: &Call) -> Result<Value> {
    give_value(call, called_property(call)?.1)
}

pub fn set_property(call: &Call) -> Result<Value> {
    let (property, current) = called_property(call)?;
    let value = match current {
        SettingValue::Number(_) => SettingValue::Number(call.get(1)?),
        SettingValue::Flag(_) => SettingValue::Flag(call.get(1)?),
        SettingValue::Color(_) => SettingValue::Color(call.get(1)?),
        SettingValue::ColorWithOpacity(_) => SettingValue::ColorWithOpacity(call.get(1)?),
        SettingValue::Text(_) => {
            let keyword: String = call.get(1)?;
            if !property.options.contains(&keyword.as_str()) {
                return Err(call.error(format_args!("\"{}\" expected", property.options.join("\" or \""))));
            }
            SettingValue::Text(keyword.into())
        }
    };
    let id = call.id()?;
    call.edit(|document| document.set_property(id, property, value))
}

pub fn give_value(call: &Call, value: SettingValue) -> Result<Value> {
    match value {
        SettingValue::Number(number) => call.give(number),
        SettingValue::Flag(flag) => call.give(flag),
        SettingValue::Text(text) => call.give(&*text),
        SettingValue::Color(color) => call.give_numbers(color),
        SettingValue::ColorWithOpacity(color) => call.give_numbers(color),
    }
}
