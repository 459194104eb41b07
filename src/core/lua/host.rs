//! All that scripts can reach, and the bookkeeping around each run of one.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::time::Instant;

use mlua::{AppDataRefMut, Lua};

use super::console::{Console, Line, LineKind};
use super::error::{ErrorKind, ScriptError};
use super::lessons::ActiveLesson;
use super::limits::{Limits, SceneTime};
use super::sandbox::clock::thread_time;
use super::sandbox::guard::{Guard, Stop};
use super::script_nodes::Instance;
use super::staging::Stage;
use super::timers::Timers;
use crate::core::document::Document;
use crate::core::file::confined;
use crate::core::node::NodeId;
use crate::core::text::message::phrase;

const BYTES_PER_NODE: usize = 640;

/// On whose behalf code runs. Timers belong to the owner that started them, and end with it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Owner {
    #[default]
    Console,
    Node(NodeId),
    /// A step of the lesson.
    Step(usize),
}

/// The Lua state holds this, with the caller's document in it, for as long as a call into Lua lasts.
#[derive(Default)]
pub struct Host {
    pub document: Document,
    pub console: Console,
    pub timers: Timers,
    pub instances: BTreeMap<NodeId, Instance>,
    pub lesson: Option<ActiveLesson>,
    pub stage: Stage,
    pub folders: Vec<PathBuf>,
    /// All that [`Self::find_file`] has found.
    pub files_read: BTreeSet<PathBuf>,
    pub owner: Owner,
    /// The ids asked for by `I3T.use_ids`, for the next node and its parts.
    pub wished_ids: Vec<NodeId>,
    pub is_updating_nodes: bool,
    /// When to stop starting callbacks and let the window draw.
    pub yield_at: Option<Instant>,
    /// Work was left for the next update.
    pub is_behind: bool,
    pub ran_out_of_memory: bool,
    pub limits: Limits,
    pub scene_time: SceneTime,
    /// All scripting nodes were stopped for using up `scene_time`, and the user has yet to be told.
    pub has_stopped_scene: bool,
    stored_bytes: usize,
    nodes_in_run: usize,
    output_in_run: usize,
}

/// Borrows the host from the Lua state. Drop the borrow before running Lua code, which may borrow it again.
pub fn host(lua: &Lua) -> AppDataRefMut<'_, Host> {
    lua.app_data_mut().expect("every state is made with a host")
}

impl Host {
    /// Forgets all but what belongs to the user rather than to a scene.
    pub fn forget_scene(&mut self) {
        let Self { console, folders, mut stage, .. } = std::mem::take(self);
        // The count of visits goes on, or the views would take the next lesson's first step for one they have framed.
        stage.enter();
        *self = Self { console, folders, stage, ..Self::default() };
    }

    pub fn must_yield(&mut self) -> bool {
        let is_late = self.yield_at.is_some_and(|moment| Instant::now() > moment);
        let must_yield = self.ran_out_of_memory || self.scene_time.is_used_up() || is_late;
        self.is_behind |= must_yield;
        must_yield
    }

    pub fn say(&mut self, kind: LineKind, text: &str) -> Result<(), Stop> {
        spend(&mut self.output_in_run, Line::cost(text), self.limits.output_bytes_per_run, Stop::Output)?;
        self.console.write(kind, text);
        Ok(())
    }

    pub fn spend_bytes(&mut self, bytes: usize) -> Result<(), Stop> {
        spend(&mut self.stored_bytes, bytes, self.limits.stored_bytes, Stop::Memory)
    }

    pub fn spend_nodes(&mut self, count: usize) -> Result<(), Stop> {
        spend(&mut self.nodes_in_run, count, self.limits.nodes_per_run, Stop::Nodes)?;
        spend(&mut self.stored_bytes, count * BYTES_PER_NODE, self.limits.stored_bytes, Stop::Nodes)
    }

    /// Shows the error of code that nobody waits for: in the console, and on its node or step.
    pub fn report(&mut self, owner: Owner, error: &ScriptError) {
        self.console.write(LineKind::Error, &error.message);
        match owner {
            Owner::Console => {}
            Owner::Node(id) => {
                if let Some(instance) = self.instances.get_mut(&id) {
                    instance.run_error = Some(error.clone());
                }
            }
            Owner::Step(step) => {
                if let Some(lesson) = &mut self.lesson {
                    lesson.note_failure(step, error);
                }
            }
        }
    }

    /// Looks from the working directory and from each readable folder; `Data/…` also means a folder given as data.
    pub fn find_file(&mut self, written: &str) -> Option<PathBuf> {
        let spellings = [Some(written), written.strip_prefix("Data").and_then(|rest| rest.strip_prefix(['/', '\\']))];
        let bases = std::env::current_dir().into_iter().chain(self.folders.iter().cloned());
        let mut found = bases.flat_map(|base| spellings.map(|path| confined::find(&base, path?, &self.folders)));
        let file = found.find_map(|file| file)?;
        self.files_read.insert(file.clone());
        Some(file)
    }
}

fn spend(spent: &mut usize, amount: usize, limit: usize, stop: Stop) -> Result<(), Stop> {
    *spent = spent.checked_add(amount).filter(|&total| total <= limit).ok_or(stop)?;
    Ok(())
}

/// Runs a script's code under the sandbox's limits. A nested run shares the limits of the outer one.
///
/// If the sandbox stops the run, its edits are rolled back. Otherwise they join the open undo step, or else the last
/// one, so that a timer neither floods the history nor stands in the way of Undo.
pub fn supervised<T>(lua: &Lua, owner: Owner, run: impl FnOnce() -> Result<T, ScriptError>) -> Result<T, ScriptError> {
    supervised_as(lua, owner, Document::amend, run)
}

/// Like [`supervised`], but the edits make an undo step of their own.
pub fn supervised_step<T>(
    lua: &Lua,
    owner: Owner,
    run: impl FnOnce() -> Result<T, ScriptError>,
) -> Result<T, ScriptError> {
    let commit = |document: &mut Document| {
        document.name_step(phrase("Run script"));
        document.commit();
    };
    supervised_as(lua, owner, commit, run)
}

fn supervised_as<T>(
    lua: &Lua,
    owner: Owner,
    record: fn(&mut Document),
    run: impl FnOnce() -> Result<T, ScriptError>,
) -> Result<T, ScriptError> {
    let guard = Guard::of(lua);
    let is_outermost = !guard.is_armed();
    let (outer_owner, last_timer, stored_bytes, is_alone) = {
        let mut host = host(lua);
        if is_outermost {
            guard.arm(lua, host.limits.time);
            host.nodes_in_run = 0;
            host.output_in_run = 0;
        }
        let is_alone = is_outermost && !host.document.has_open_edits();
        (std::mem::replace(&mut host.owner, owner), host.timers.last_serial(), host.stored_bytes, is_alone)
    };
    let started = (is_outermost && matches!(owner, Owner::Node(_))).then(|| (thread_time(), Instant::now()));
    let mut result = run();
    let mut host = host(lua);
    if let Some((computed_before, start)) = started {
        host.scene_time.spend(thread_time().saturating_sub(computed_before), start.elapsed());
    }
    host.owner = outer_owner;
    let stop = guard.stop();
    if let Some(stop) = stop {
        if !matches!(&result, Err(error) if error.kind == ErrorKind::Stopped) {
            result = Err(ScriptError::new(ErrorKind::Stopped, stop.explanation(), None));
        }
        host.timers.cancel_if(|serial, _| serial > last_timer);
        host.ran_out_of_memory |= stop == Stop::Memory;
    }
    if is_alone && stop.is_some() {
        host.document.roll_back();
        host.stored_bytes = stored_bytes;
    } else if is_alone {
        record(&mut host.document);
    }
    if is_outermost {
        guard.disarm();
    }
    result
}
