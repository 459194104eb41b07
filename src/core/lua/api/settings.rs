//! The methods for a model's form, and for the settings that a table describes.

use glam::Vec3;
use mlua::{Result, Value};

use super::call::{Argument, Call, Natives};
use super::properties::give_value;
use crate::core::node::forms::{self, Form};
use crate::core::node::properties::{SettingValue, Unit, no_such_setting};

impl Argument for SettingValue {
    const EXPECTED: &'static str = "number, boolean, string or Vec3";

    fn read(value: &Value) -> Option<Self> {
        if let Some(number) = f32::read(value) {
            Some(Self::Number(number))
        } else if let Some(flag) = bool::read(value) {
            Some(Self::Flag(flag))
        } else if let Some(text) = String::read(value) {
            Some(Self::Text(text.into()))
        } else {
            Vec3::read(value).map(Self::Color)
        }
    }
}

pub fn form_argument(call: &Call, index: usize) -> Result<&'static Form> {
    let keyword: String = call.get(index)?;
    forms::by_keyword(&keyword).ok_or_else(|| {
        let known: Vec<_> = forms::all().map(|form| form.keyword).collect();
        call.error(format_args!("no form is called \"{keyword}\"; there are {}", known.join(", ")))
    })
}

fn get_setting(call: &Call) -> Result<Value> {
    let (id, key) = (call.id()?, call.get::<String>(1)?);
    let found = call.document(|document| {
        let (settings, setting) = document.node(id)?.kind.setting(&key)?;
        Some((document.wired_settings(id, settings).value(setting), setting.unit()))
    });
    match found.ok_or_else(|| call.error(no_such_setting(&key)))? {
        (SettingValue::Number(number), Some(Unit::Whole)) => call.give(number as i64),
        (value, _) => give_value(call, value),
    }
}

fn set_setting(call: &Call) -> Result<Value> {
    let (id, key, value) = (call.id()?, call.get::<String>(1)?, call.get(2)?);
    call.document(|document| document.set_setting(id, &key, value)).map_err(|refusal| call.error(refusal))?;
    Ok(Value::Nil)
}

pub const METHODS: Natives = &[
    ("get_form", |call| call.give(call.read(|node| Some(node.model()?.form.map(|form| form.keyword)))?)),
    ("set_form", |call| {
        let (id, form) = (call.read(|node| node.model().map(drop)).and(call.id())?, form_argument(call, 1)?);
        call.edit(|document| document.set_form(id, form))
    }),
    ("get_setting", get_setting),
    ("set_setting", set_setting),
];
