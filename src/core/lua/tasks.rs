//! Runs the Lua of a family of tasks, and reads the task that it describes. `docs/practice.md` has the contract.

use mlua::{Function, Lua, Table};

use super::Scripting;
use super::error::ScriptError;
use super::host::{Owner, supervised};
use super::lessons::{NEW_ENVIRONMENT, compile_code};
use super::sandbox::call;
use crate::core::document::Document;
use crate::core::teaching::lesson::{Code, Language};
use crate::core::teaching::practice::{Families, Mistake, Part, PartKind, Task, TaskCode};
use crate::core::text::message::Message;
use crate::message;

/// The registry's name for the environment in which the shared scripts have run.
const ENVIRONMENT: &str = "task environment";

/// Makes any number of tasks in one Lua state, so that each script is compiled once.
pub struct TaskGenerator<'a> {
    families: &'a Families,
    scripting: Scripting,
}

impl<'a> TaskGenerator<'a> {
    pub fn new(families: &'a Families) -> Self {
        Self { families, scripting: Scripting::default() }
    }

    /// The same code always gives the same task, with the same numbers in both languages.
    pub fn generate(&mut self, code: &TaskCode, language: Language) -> Result<Task, Message> {
        let family = self.families.find(&code.family)?;
        let arguments = (language.code(), code.level, code.seed.cast_signed());
        let read = |made: &Table| read_task(made, code, family.title(language), language);
        let (mut task, scene) = self
            .ask("generate_task", &family.source, arguments, read)
            .map_err(|cause| message!("Cannot make a task of the family “{}”", family.id).because(cause))?;
        task.scene = scene;
        Ok(task)
    }

    /// The family's title and description.
    pub(crate) fn describe(&mut self, source: &Code, language: Language) -> Result<(String, String), Message> {
        let read = |made: &Table| Ok((text(made, "title")?, text(made, "description")?));
        Ok(self.ask("describe_family", source, language.code(), read)?.0)
    }

    /// Calls a function of the shared scripts with a family, on an empty scene. Gives its result and that scene.
    fn ask<T>(
        &mut self,
        function: &str,
        source: &Code,
        arguments: impl mlua::IntoLuaMulti,
        read: impl FnOnce(&Table) -> mlua::Result<T>,
    ) -> Result<(T, Document), Message> {
        let (mut scene, mut result) = (Document::default(), None);
        self.scripting.host = Default::default();
        let shared = &self.families.shared;
        let outcome = self.scripting.enter(&mut scene, |lua| {
            supervised(lua, Owner::Console, || {
                let environment = shared_environment(lua, shared)?;
                let family = loaded_family(lua, source, &environment)?;
                let made = call(lua, &environment.get::<Function>(function)?, (family, arguments))?;
                result = Some(read(&lua.unpack_multi(made)?)?);
                Ok(())
            })
        });
        outcome.map_err(Message::verbatim)?;
        scene.commit();
        scene.forget_history();
        Ok((result.expect("a run without an error has a result"), scene))
    }
}

fn shared_environment(lua: &Lua, shared: &[Code]) -> Result<Table, ScriptError> {
    if let Some(environment) = lua.named_registry_value::<Option<Table>>(ENVIRONMENT)? {
        return Ok(environment);
    }
    let environment: Table = lua.unpack_multi(call(lua, &lua.named_registry_value(NEW_ENVIRONMENT)?, ())?)?;
    for code in shared {
        call(lua, &compile_code(lua, code, "", &environment)?, ())?;
    }
    lua.set_named_registry_value(ENVIRONMENT, &environment)?;
    Ok(environment)
}

/// What the family's file returns.
fn loaded_family(lua: &Lua, source: &Code, environment: &Table) -> Result<mlua::Value, ScriptError> {
    let key = format!("family {}", source.file_name);
    let mut family: mlua::Value = lua.named_registry_value(&key)?;
    if family.is_nil() {
        family = lua.unpack_multi(call(lua, &compile_code(lua, source, "", environment)?, ())?)?;
        lua.set_named_registry_value(&key, &family)?;
    }
    Ok(family)
}

/// Empty if the key is absent.
fn text(table: &Table, key: &str) -> mlua::Result<String> {
    Ok(table.raw_get::<Option<String>>(key)?.unwrap_or_default())
}

fn read_task(made: &Table, code: &TaskCode, title: &str, language: Language) -> mlua::Result<Task> {
    Ok(Task {
        code: code.clone(),
        title: title.to_owned(),
        language,
        text: text(made, "text")?,
        staging: text(made, "staging")?,
        scene: Document::default(),
        parts: made.raw_get::<Vec<Table>>("parts")?.iter().map(read_part).collect::<mlua::Result<_>>()?,
        solution: text(made, "solution")?,
        reveal: text(made, "reveal")?,
        comparison: text(made, "comparison")?,
        result_staging: text(made, "result_staging")?,
        worked: text(made, "worked")?,
        tracked: text(made, "tracked")?,
    })
}

fn read_part(part: &Table) -> mlua::Result<Part> {
    let kind = match text(part, "kind")?.as_str() {
        "input" => PartKind::Input { accepted: part.raw_get("accepted")? },
        "choice" => PartKind::Choice { options: part.raw_get("options")?, right: text(part, "right")? },
        _ => PartKind::Scene { check: text(part, "check")? },
    };
    let mut mistakes = Vec::new();
    for mistake in part.raw_get::<Vec<Table>>("mistakes")? {
        mistakes.push(Mistake {
            name: text(&mistake, "name")?,
            title: text(&mistake, "title")?,
            advice: text(&mistake, "advice")?,
            answer: text(&mistake, "answer")?,
            condition: text(&mistake, "condition")?,
        });
    }
    Ok(Part { question: text(part, "question")?, weight: part.raw_get("weight")?, kind, mistakes })
}
