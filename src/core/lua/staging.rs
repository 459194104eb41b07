//! Runs the `staging:` script of the step that is shown, in every update.

use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use mlua::{Function, Lua};

use super::console::LineKind;
use super::error::{ErrorKind, ScriptError};
use super::host::{Owner, host, supervised};
use super::lessons;
use super::sandbox::call;
use crate::core::teaching::staging::Staging;

/// Counts through all lessons. Each has a new [`Stage`], and its first step must not pass for that of the one before.
static VISITS: AtomicU64 = AtomicU64::new(1);

#[derive(Default)]
pub struct Stage {
    /// The same `Rc` for as long as nothing in it changes.
    pub shown: Rc<Staging>,
    /// What the script has described so far; `None` unless it is running.
    pub draft: Option<Staging>,
    visit: u64,
    /// `None` until they are compiled for this visit.
    scripts: Option<Vec<Function>>,
    /// The script was stopped or has edited the scene, and would do so in every frame.
    is_halted: bool,
}

impl Stage {
    /// Call it whenever a step is entered.
    pub fn enter(&mut self) {
        *self = Self { visit: VISITS.fetch_add(1, Ordering::Relaxed), ..Self::default() };
    }

    pub fn forget_code(&mut self) {
        self.draft = None;
        self.scripts = Some(Vec::new());
    }
}

pub fn describe_step(lua: &Lua) {
    let (lesson, step) = {
        let host = host(lua);
        let Some(active) = &host.lesson else { return };
        if host.stage.is_halted || lessons::has_step_to_enter(&host) {
            return;
        }
        (Rc::clone(active.running.lesson()), active.running.step_index())
    };
    let is_framed = lesson.entry.files.is_built_in() || lesson.steps.iter().any(|step| !step.staging.is_empty());
    let visit = is_framed.then_some(host(lua).stage.visit);
    let revision = host(lua).document.revision();
    host(lua).stage.draft = Some(Staging { visit, ..Staging::default() });

    let mut result = supervised(lua, Owner::Step(step), || {
        let mut scripts = host(lua).stage.scripts.clone().unwrap_or_default();
        if host(lua).stage.scripts.is_none() {
            for code in &lesson.steps[step].staging {
                let environment = lessons::environment(lua, lesson.shared_script.as_ref())?;
                scripts.push(lessons::compile_code(lua, code, "", &environment)?);
            }
            host(lua).stage.scripts = Some(scripts.clone());
        }
        for script in &scripts {
            call(lua, script, ())?;
        }
        Ok(())
    });

    let mut host = host(lua);
    if host.document.revision() != revision {
        result = Err(ScriptError::new(ErrorKind::Stopped, "staging: must not change the scene; use script:", None));
    }
    let mut staging = host.stage.draft.take().unwrap_or_default();
    if let Err(error) = result {
        if host.stage.shown.problem.as_ref() != Some(&error.message) {
            host.console.write(LineKind::Error, &error.message);
        }
        host.stage.is_halted = error.kind == ErrorKind::Stopped;
        staging.problem = Some(error.message);
    }
    if staging != *host.stage.shown {
        host.stage.shown = Rc::new(staging);
    }
}
