//! A document with its scripting.

use i3t::core::document::Document;
use i3t::core::lua::{ScriptError, Scripting};

#[derive(Default)]
pub struct Rig {
    pub scene: Document,
    pub scripting: Scripting,
}

impl Rig {
    pub fn try_run(&mut self, code: &str) -> Result<(), ScriptError> {
        self.scripting.run_script(&mut self.scene, code, "test")
    }

    /// Runs a script that must work, and gives [`Self::output`].
    #[track_caller]
    pub fn run(&mut self, code: &str) -> String {
        self.try_run(code).unwrap();
        self.output()
    }

    /// What the console has got since the last call, without ids, with spaces for tabs and `|` between lines.
    pub fn output(&mut self) -> String {
        let lines = self.scripting.console_mut().take_lines().into_iter().filter(|line| !line.text.starts_with("ID: "));
        lines.map(|line| line.text.trim_end().replace('\t', " ")).collect::<Vec<_>>().join("|")
    }

    pub fn wait(&mut self, seconds: f64) {
        self.scripting.update_fully(&mut self.scene, seconds);
    }
}

#[track_caller]
pub fn run(code: &str) -> String {
    Rig::default().run(code)
}
