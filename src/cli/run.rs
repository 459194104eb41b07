//! `i3t run`, and the scripts of a scene in the other subcommands.

use std::path::{Path, PathBuf};

use super::keep_inputs::keep_inputs;
use super::{Moment, print, report, save, warn};
use crate::core::document::Document;
use crate::core::file::atomic::folder_of;
use crate::core::file::text;
use crate::core::lua::{Line, Scripting};
use crate::core::text::message::Message;
use crate::message;

/// Runs scripts without a window, and passes the console on as it fills.
struct ScriptRunner {
    scripting: Scripting,
    show: fn(&Line) -> Result<(), Message>,
}

impl ScriptRunner {
    /// Scripts can read beside `files` and in the data folder.
    fn new(files: &[&Path], data_folder: Option<&Path>, show: fn(&Line) -> Result<(), Message>) -> Self {
        let folders = files.iter().map(|file| folder_of(file)).chain(data_folder).map(PathBuf::from);
        Self { scripting: Scripting::new(folders.collect()), show }
    }

    fn update(&mut self, document: &mut Document, seconds: f64) -> Result<(), Message> {
        self.scripting.update_fully(document, seconds);
        self.scripting.console_mut().take_lines().iter().try_for_each(self.show)
    }

    fn play(&mut self, document: &mut Document, seconds: f64) -> Result<(), Message> {
        self.update(document, 0.0)?;
        let frames = (seconds * Moment::FRAMES_PER_SECOND).ceil();
        for _ in 0..frames as u64 {
            if !document.has_running_cycle() && self.scripting.next_timer().is_none() {
                break;
            }
            document.advance_time((seconds / frames) as f32);
            self.update(document, seconds / frames)?;
        }
        Ok(())
    }
}

/// Runs the scripting nodes of a scene that was just opened, and then its cycles and timers for this long.
/// What the scripts say goes to stderr.
pub fn play_scene(
    document: &mut Document,
    scene: &Path,
    data_folder: Option<&Path>,
    seconds: f64,
) -> Result<(), Message> {
    let show = |line: &Line| {
        report(&line.text);
        Ok(())
    };
    ScriptRunner::new(&[scene], data_folder, show).play(document, seconds)
}

#[derive(clap::Args)]
pub struct RunOptions {
    script: PathBuf,
    /// Run it on this scene instead of an empty one
    #[arg(long)]
    scene: Option<PathBuf>,
    /// Save the scene afterwards, unless the script fails
    #[arg(long, value_name = "OUT")]
    save: Option<PathBuf>,
    #[command(flatten)]
    moment: Moment,
}

pub fn run(
    options: &RunOptions,
    data_folder: Option<&Path>,
    open: impl Fn(&Path) -> Result<Document, Message>,
) -> Result<(), Message> {
    let script = options.script.as_path();
    if let Some(out) = &options.save {
        keep_inputs(out, [script])?;
    }
    let text::Decoded { text: code, is_guess } =
        text::read(script).map_err(|cause| message!("Cannot open {}", script.display()).because(cause))?;
    if is_guess {
        warn(script, "the file is not in UTF-8 and was read as Windows-1250");
    }
    let mut document = options.scene.as_deref().map(open).transpose()?.unwrap_or_default();
    let files: Vec<_> = [script].into_iter().chain(options.scene.as_deref()).collect();
    let mut runner = ScriptRunner::new(&files, data_folder, |line| print(&format!("{}\n", line.text)));
    runner.update(&mut document, 0.0)?;
    let name = script.file_name().unwrap_or_default().to_string_lossy();
    let result = runner.scripting.run_script(&mut document, &code, &name);
    runner.play(&mut document, if result.is_ok() { options.moment.time } else { 0.0 })?;
    result.map_err(|error| message!("Cannot run {}", script.display()).because(Message::verbatim(error)))?;
    let Some(out) = &options.save else { return Ok(()) };
    keep_inputs(out, runner.scripting.files_read())?;
    save(&document, out)
}
