//! Lua: the console, scripting nodes, timers and the scripts of lessons. `docs/lua.md` describes the API.
//!
//! The document stays plain data. [`Scripting`] lives beside it, borrows it for each call, and finds out by itself
//! what has changed, also when it is handed another scene.

mod api;
mod console;
mod error;
mod export;
mod host;
mod lessons;
mod limits;
mod sandbox;
mod script_nodes;
mod staging;
mod tasks;
mod timers;

use std::mem::swap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::rc::Rc;
use std::time::{Duration, Instant};

use mlua::Lua;

pub(crate) use self::api::ApiNames;
pub use self::console::{Console, Line, LineKind};
pub use self::error::{ErrorKind, ScriptError};
pub use self::export::to_script;
use self::host::{Host, Owner, host, supervised, supervised_step};
use self::lessons::ActiveLesson;
pub use self::lessons::{Player, Rehearsal, Verdict};
use self::limits::Limits;
use self::sandbox::guard::Stop;
pub use self::tasks::TaskGenerator;
use super::document::{Document, SceneIdentity};
use super::node::NodeId;
use crate::core::teaching::lesson::RunningLesson;
use crate::core::teaching::staging::Staging;

/// After this long an update starts no more callbacks, so that many slow scripts cannot freeze the window together.
const FRAME_BUDGET: Duration = Duration::from_millis(200);
/// Scripts that keep changing each other's inputs get this many rounds in [`Scripting::update_fully`].
const MAX_ROUNDS: usize = 8;
/// Nobody waits for a frame without a window, so there each update counts as this much time for the scene's scripts.
const SECONDS_PER_FULL_UPDATE: f64 = 0.1;

#[derive(Default)]
pub struct Scripting {
    host: Host,
    /// Made when first needed.
    lua: Option<Lua>,
    scene: SceneIdentity,
}

impl Scripting {
    /// Scripts can read files in these folders only, and those of the running lesson.
    pub fn new(readable_folders: Vec<PathBuf>) -> Self {
        let mut scripting = Self::default();
        scripting.set_readable_folders(readable_folders);
        scripting
    }

    /// Give the scene's folder and the data folder.
    pub(crate) fn set_readable_folders(&mut self, folders: Vec<PathBuf>) {
        self.host.folders = folders;
    }

    /// The files that scripts have loaded.
    pub(crate) fn files_read(&self) -> impl Iterator<Item = &PathBuf> {
        self.host.files_read.iter()
    }

    pub fn console(&self) -> &Console {
        &self.host.console
    }

    pub fn console_mut(&mut self) -> &mut Console {
        &mut self.host.console
    }

    /// Runs a command typed into the console, which gets its echo and its values or error. It makes one undo step.
    pub fn run(&mut self, document: &mut Document, command: &str) {
        if command.trim().is_empty() {
            return;
        }
        self.host.console.echo(command);
        let result = self.run_as_step(document, |lua| {
            let compile = |code: &str| sandbox::compile(lua, code, "console", None);
            let chunk = compile(&format!("return {command}")).or_else(|_| compile(command))?;
            sandbox::call(lua, &lua.named_registry_value(api::SHOW_RESULTS)?, chunk).map(drop)
        });
        if let Err(error) = result {
            self.host.console.write(LineKind::Error, &error.message);
        }
    }

    /// Runs a whole script as one undo step. Its own error is returned, not shown; `name` starts the message.
    pub fn run_script(&mut self, document: &mut Document, code: &str, name: &str) -> Result<(), ScriptError> {
        self.follow_scene(document);
        let limits = Limits::for_script(code.len());
        self.host.limits = limits;
        self.run_as_step(document, |lua| {
            lua.set_memory_limit(limits.memory)?;
            sandbox::call(lua, &sandbox::compile(lua, code, name, None)?, ()).map(drop)
        })
    }

    /// Loads new and changed scripting nodes, calls those whose inputs changed, fires timers and runs the lesson.
    ///
    /// Call it at the start of each frame with the time that has passed, and with 0 after the frame's edits. If that
    /// is before [`Document::commit`], what scripts do about an edit joins its undo step.
    pub fn update(&mut self, document: &mut Document, seconds: f64) {
        self.host.console.trim();
        self.advance(document, seconds, Some(Instant::now() + FRAME_BUDGET));
    }

    /// [`Self::update`] without a window: it leaves no work for later and keeps all output.
    pub fn update_fully(&mut self, document: &mut Document, seconds: f64) {
        self.update_until(document, seconds, None);
    }

    /// [`Self::update_fully`], but no script is started after the deadline. False if work is left.
    pub(crate) fn update_until(&mut self, document: &mut Document, seconds: f64, deadline: Option<Instant>) -> bool {
        self.host.scene_time.forget_waiting();
        self.host.scene_time.let_pass(SECONDS_PER_FULL_UPDATE);
        (0..MAX_ROUNDS).any(|round| {
            self.advance(document, if round == 0 { seconds } else { 0.0 }, deadline);
            !self.host.is_behind
        })
    }

    /// In how many seconds [`Self::update`] is needed even if nothing else happens; until then the loop may sleep.
    pub fn next_timer(&self) -> Option<f64> {
        let has_work = self.host.is_behind || lessons::has_step_to_enter(&self.host) || self.is_showing_solution();
        if has_work { Some(0.0) } else { self.host.timers.seconds_until_next() }
    }

    /// True once after all scripting nodes were stopped because together they took too much time.
    pub(crate) fn take_scene_stop(&mut self) -> bool {
        std::mem::take(&mut self.host.has_stopped_scene)
    }

    /// The syntax error in a scripting node's text. Nothing is run.
    pub fn check_script(&mut self, text: &str) -> Option<ScriptError> {
        self.enter(&mut Document::default(), |lua| {
            supervised(lua, Owner::Console, || script_nodes::compile_script(lua, text, "script")).map(drop)
        })
        .err()
    }

    /// Gives a scripting node a text and loads it, as an edit that is left to commit. A text that fails is kept too.
    pub fn set_node_script(&mut self, document: &mut Document, id: NodeId, text: &str) -> Result<(), ScriptError> {
        self.follow_scene(document);
        document.set_script_text(id, text);
        self.enter(document, |lua| script_nodes::load(lua, id, true))?;
        self.update(document, 0.0);
        self.node_error(id).cloned().map_or(Ok(()), Err)
    }

    /// Makes the next update run the node's script anew, also one that was stopped.
    pub(crate) fn reload_node(&mut self, id: NodeId) {
        self.host.instances.remove(&id);
        self.host.is_behind = true;
    }

    pub fn node_error(&self, id: NodeId) -> Option<&ScriptError> {
        self.host.instances.get(&id)?.error()
    }

    /// Starts a lesson on the scene that is now open. It ends when [`Self::update`] is given another scene.
    pub fn start_lesson(&mut self, document: &mut Document, lesson: RunningLesson) {
        self.follow_scene(document);
        self.end_lesson();
        for warning in &lesson.lesson().warnings {
            self.host.console.write(LineKind::Error, &warning.to_string());
        }
        self.host.lesson = Some(ActiveLesson::new(lesson));
        self.update(document, 0.0);
    }

    pub(crate) fn end_lesson(&mut self) {
        self.host.lesson = None;
        self.host.timers.cancel_if(|_, owner| matches!(owner, Owner::Step(_)));
    }

    pub fn lesson(&self) -> Option<&RunningLesson> {
        self.host.lesson.as_ref().map(|active| &active.running)
    }

    pub fn lesson_mut(&mut self) -> Option<&mut RunningLesson> {
        self.host.lesson.as_mut().map(|active| &mut active.running)
    }

    /// What the lesson's step shows besides its text.
    pub fn staging(&self) -> Rc<Staging> {
        if self.host.lesson.is_some() { Rc::clone(&self.host.stage.shown) } else { Rc::default() }
    }

    fn run_as_step(
        &mut self,
        document: &mut Document,
        run: impl FnOnce(&Lua) -> Result<(), ScriptError>,
    ) -> Result<(), ScriptError> {
        self.advance(document, 0.0, Some(Instant::now() + FRAME_BUDGET));
        document.commit();
        let result = self.enter(document, |lua| supervised_step(lua, Owner::Console, || run(lua)));
        self.advance(document, 0.0, Some(Instant::now() + FRAME_BUDGET));
        result
    }

    fn advance(&mut self, document: &mut Document, seconds: f64, yield_at: Option<Instant>) {
        self.follow_scene(document);
        let host = &mut self.host;
        host.yield_at = yield_at;
        host.is_behind = false;
        host.scene_time.let_pass(seconds);
        host.timers.step = host.lesson.as_ref().map(|active| active.running.step_index());
        if let Some(lesson) = &mut host.lesson {
            lesson.change_scene(document);
            lesson.demonstrate(document, seconds);
        }
        let due = if seconds > 0.0 { host.timers.advance(seconds) } else { Vec::new() };
        let has_nodes = !host.instances.is_empty() || document.scripting_nodes().next().is_some();
        if !has_nodes && due.is_empty() && host.lesson.is_none() {
            return;
        }
        let result = self.enter(document, |lua| {
            lessons::enter_step(lua);
            script_nodes::load_changed(lua);
            script_nodes::update_changed(lua);
            timers::fire(lua, &due);
            script_nodes::stop_all_if_out_of_time(&mut self::host(lua));
            lessons::run_checks(lua);
            staging::describe_step(lua);
            let mut host = self::host(lua);
            let has_new_node = host.document.scripting_nodes().any(|id| !host.instances.contains_key(&id));
            host.is_behind |= has_new_node || script_nodes::has_due_node(&host);
            Ok(())
        });
        if let Err(error) = result {
            self.host.console.write(LineKind::Error, &error.message);
        }
        if let Some(lesson) = &mut self.host.lesson {
            lesson.watch_own_work(document);
        }
    }

    /// Notices when another scene has been opened, and ends all that was running for the old one. The Lua state
    /// goes too, since a script can change any table in it, the API's included.
    fn follow_scene(&mut self, document: &Document) {
        if self.scene != *document.identity() {
            self.scene = document.identity().clone();
            self.host.forget_scene();
            self.lua = None;
        }
    }

    /// Lends the host and the document to the Lua state for the time of `run`.
    fn enter(
        &mut self,
        document: &mut Document,
        run: impl FnOnce(&Lua) -> Result<(), ScriptError>,
    ) -> Result<(), ScriptError> {
        let lua = self.lua.take().map_or_else(api::new_state, Ok)?;
        swap(&mut self.host.document, document);
        swap(&mut self.host, &mut host(&lua));
        // mlua panics if a script has left it no memory for its own references.
        let result = catch_unwind(AssertUnwindSafe(|| run(&lua)));
        swap(&mut self.host, &mut host(&lua));
        swap(&mut self.host.document, document);

        let is_full = std::mem::take(&mut self.host.ran_out_of_memory) && {
            // Collect twice: an object with a finalizer is finalized by one collection and freed only by the next.
            _ = lua.gc_collect();
            _ = lua.gc_collect();
            lua.used_memory() > Limits::USUAL.memory / 4
        };
        let no_memory = || ScriptError::new(ErrorKind::Stopped, Stop::Memory.explanation(), None);
        if is_full || result.is_err() {
            self.forget_code(&no_memory(), result.is_err());
        } else {
            self.lua = Some(lua);
        }
        result.unwrap_or_else(|_| Err(no_memory()))
    }

    /// Memory that a stopped script left in global variables is freed only with the whole state. The other scripting
    /// nodes then load anew.
    fn forget_code(&mut self, reason: &ScriptError, was_interrupted: bool) {
        let host = &mut self.host;
        if was_interrupted {
            host.report(host.owner, reason);
            host.owner = Owner::Console;
            host.is_updating_nodes = false;
        }
        host.instances.retain(|_, instance| instance.was_stopped());
        for instance in host.instances.values_mut() {
            instance.forget_code();
        }
        host.timers.cancel_if(|_, _| true);
        host.stage.forget_code();
        if let Some(lesson) = &mut host.lesson {
            lesson.forget_code(reason);
        }
        host.console.write(LineKind::Error, "Lua was restarted to free its memory; variables and timers are gone");
        host.is_behind = true;
    }
}
