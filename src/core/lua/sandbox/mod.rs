//! A Lua state that can harm nothing, and the only ways of compiling and calling code in it.

pub mod clock;
pub mod guard;
mod patterns;

use mlua::{Error, Function, IntoLuaMulti, Lua, LuaOptions, MultiValue, StdLib, Table, Value};

use self::guard::{Guard, Stop};
use super::error::{ErrorKind, ScriptError};
use super::limits::Limits;

/// The chunk name of our own Lua, whose lines mean nothing to the author of a script.
const BUILT_IN: &str = "(built in)";

/// The Lua functions through which [`compile`] and [`call`] work, kept where scripts cannot replace them.
#[derive(Clone)]
struct TrustedFunctions {
    compile: Function,
    xpcall: Function,
    note_place: Function,
}

pub fn new_state() -> mlua::Result<Lua> {
    let libraries = StdLib::MATH | StdLib::OS | StdLib::STRING | StdLib::TABLE | StdLib::UTF8;
    let lua = Lua::new_with(libraries, LuaOptions::default())?;
    lua.set_memory_limit(Limits::USUAL.memory)?;
    let guard = Guard::install(&lua);
    let xpcall = lua.globals().get("xpcall")?;
    let helpers = (
        lua.create_function(patterns::search)?,
        lua.create_function(describe_error)?,
        lua.create_function(move |_, ()| Ok(guard.stop().is_some()))?,
    );
    let compile = built_in(&lua, include_str!("libraries.lua"))?.call(helpers)?;
    lua.set_app_data(TrustedFunctions { compile, xpcall, note_place: lua.create_function(note_place)? });
    Ok(lua)
}

/// Compiles Lua that is part of the program.
pub fn built_in(lua: &Lua, code: &'static str) -> mlua::Result<Function> {
    lua.load(code).set_name(format!("={BUILT_IN}")).into_function()
}

/// `name` starts the messages of errors in this code.
pub fn compile(lua: &Lua, code: &str, name: &str, environment: Option<Table>) -> Result<Function, ScriptError> {
    let arguments = (code, format!("={name}"), "t", environment.unwrap_or_else(|| lua.globals()));
    match lua.unpack_multi::<(Option<Function>, Value)>(call(lua, &trusted_functions(lua).compile, arguments)?)? {
        (Some(chunk), _) => Ok(chunk),
        (None, problem) => Err(ScriptError::new(ErrorKind::Syntax, &error_text(&problem), None)),
    }
}

/// Calls a script's function. The limits apply while the [`Guard`] is armed.
pub fn call(lua: &Lua, function: &Function, arguments: impl IntoLuaMulti) -> Result<MultiValue, ScriptError> {
    let TrustedFunctions { xpcall, note_place, .. } = trusted_functions(lua);
    let guard = Guard::of(lua);
    guard.error_place.take();
    let problem = match xpcall.call::<(bool, MultiValue)>((function, note_place, arguments)) {
        Ok((true, results)) => return Ok(results),
        Ok((false, mut results)) => results.pop_front().unwrap_or_default(),
        Err(error) => Value::Error(error.into()),
    };
    notice_memory_error(lua, &problem);
    let place = guard.error_place.take();
    Err(match guard.stop() {
        Some(stop) => ScriptError::new(ErrorKind::Stopped, stop.explanation(), place),
        None => ScriptError::new(ErrorKind::Runtime, &error_text(&problem), place),
    })
}

fn trusted_functions(lua: &Lua) -> TrustedFunctions {
    lua.app_data_ref::<TrustedFunctions>().expect("every state is made with them").clone()
}

/// The message handler of [`call`]: records the script and line of an error. Once the sandbox has stopped a script,
/// every further instruction raises an error, so only the first place is kept.
fn note_place(lua: &Lua, problem: Value) -> mlua::Result<Value> {
    let guard = Guard::of(lua);
    if guard.stop().is_none() || guard.error_place.borrow().is_none() {
        let place = |frame: &mlua::debug::Debug| {
            let name = frame.source().short_src.filter(|name| name != BUILT_IN)?;
            Some((name.into_owned(), frame.current_line()?))
        };
        guard.error_place.replace((1..16).map_while(|level| lua.inspect_stack(level, place)).flatten().next());
    }
    Ok(problem)
}

/// What `pcall` hands to a script: errors of the API become strings. A lack of memory cannot be caught.
fn describe_error(lua: &Lua, problem: Value) -> mlua::Result<Value> {
    notice_memory_error(lua, &problem);
    if problem.is_error() { lua.pack(error_text(&problem)) } else { Ok(problem) }
}

fn notice_memory_error(lua: &Lua, problem: &Value) {
    let is_memory_error = match problem {
        Value::String(text) => *text == "not enough memory",
        Value::Error(error) => matches!(root_cause(error), Error::MemoryError(_)),
        _ => false,
    };
    if is_memory_error {
        Guard::of(lua).trip(Stop::Memory);
    }
}

fn root_cause(error: &Error) -> &Error {
    if let Error::CallbackError { cause, .. } = error { root_cause(cause) } else { error }
}

/// The text of an error value. It calls no metamethod such as `__tostring`, since that would run the script's code
/// again.
fn error_text(problem: &Value) -> String {
    let text = match problem {
        Value::String(text) => text.to_string_lossy(),
        Value::Integer(number) => number.to_string(),
        Value::Number(number) => number.to_string(),
        Value::Error(error) => match root_cause(error) {
            Error::RuntimeError(text) => text.clone(),
            other => other.to_string(),
        },
        other => format!("(the error is a {} value)", other.type_name()),
    };
    let text = text.split("\nstack traceback:").next().unwrap_or_default();
    text.strip_prefix(BUILT_IN).and_then(|rest| rest.split_once(": ")).map_or(text, |(_, rest)| rest).to_owned()
}
