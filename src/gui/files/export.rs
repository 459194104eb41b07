//! File ▸ Export: its options, the file's name, and then the progress.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::export_options::ExportOptions;
use super::flow::{ask_to_replace, question};
use crate::core::file::atomic;
use crate::core::text::message::{Message, phrase};
use crate::gui::commands::Command;
use crate::gui::scene_view::render_settings;
use crate::gui::state::{FileQuestion, Log, Requests, Session, State};
use crate::gui::widgets::Gui;
use crate::message;
use crate::viewport::Renderer;
use crate::viewport::export::{ExportInput, Format, Job, Medium, TextFormat};

/// How long an export works before the window gets to draw.
const TIME_PER_FRAME: Duration = Duration::from_millis(100);

/// The item of File ▸ Export.
fn command(format: Format) -> Command {
    match format {
        Format::Text(TextFormat::Cpp) => Command::ExportCpp,
        Format::Text(TextFormat::Glsl) => Command::ExportGlsl,
        Format::Text(TextFormat::Lua) => Command::ExportLua,
        Format::Media(Medium::Png) => Command::ExportPng,
        Format::Media(Medium::Gif) => Command::ExportGif,
        Format::Media(Medium::Glb) => Command::ExportGlb,
        Format::Media(Medium::Html) => Command::ExportHtml,
    }
}

/// Where an export stands, in the order in which it gets there.
enum ExportStep {
    Options,
    FileName,
    /// A file that exists, and that the system's dialog did not ask about.
    Replacing(PathBuf),
    Working(Box<Job>),
}

#[derive(Default)]
pub struct Exports {
    current: Option<(Format, ExportStep)>,
    options: Option<ExportOptions>,
}

impl Exports {
    pub fn menu(gui: &Gui, requests: &mut Requests) {
        gui.menu("Export", || {
            let (media, texts): (Vec<_>, Vec<_>) =
                Format::ALL.into_iter().partition(|format| matches!(format, Format::Media(_)));
            for format in media {
                requests.menu_item(gui, command(format), true);
            }
            gui.ui.separator();
            for format in texts {
                requests.menu_item(gui, command(format), true);
            }
        });
    }

    pub fn update(&mut self, gui: &Gui, state: &mut State) {
        if let Some(format) = Format::ALL.into_iter().find(|&format| state.requests.take_command(command(format))) {
            self.options = match format {
                Format::Media(medium) => Some(ExportOptions::new(medium, state)),
                Format::Text(_) => None,
            };
            self.current = Some((format, ExportStep::Options));
        }
        let Some((format, step)) = self.current.take() else { return };
        let next = match step {
            ExportStep::Options => self.ask_for_options(gui, state, format),
            ExportStep::FileName => self.take_file_name(state, format),
            ExportStep::Replacing(path) => match ask_to_replace(gui, &path) {
                None => Ok(Some(ExportStep::Replacing(path))),
                Some(true) => self.start(state, format, &path),
                Some(false) => Ok(None),
            },
            ExportStep::Working(job) => work(gui, &mut state.graphics.renderer, &mut state.log, job),
        };
        match next {
            Ok(Some(step)) => self.current = Some((format, step)),
            Ok(None) => {}
            Err(error) => state.log.fail(error),
        }
        if matches!(self.current, None | Some((_, ExportStep::Working(_)))) {
            gui.animate();
        }
    }

    fn ask_for_options(&mut self, gui: &Gui, state: &mut State, format: Format) -> Result<Option<ExportStep>, Message> {
        let answer = match self.options.as_mut().filter(|options| options.has_choices()) {
            Some(options) => gui.dialog(phrase("Export options"), || options.draw(gui, &state.session.document)),
            None => Some(true),
        };
        let Some(is_confirmed) = answer else { return Ok(Some(ExportStep::Options)) };
        if !is_confirmed || state.chooser.is_busy() {
            return Ok(None);
        }
        let naming = format.naming();
        let question = FileQuestion {
            kind: naming.file_kind,
            extensions: naming.extensions,
            save_as: Some(format!("{}.{}", scene_name(&state.session), naming.extensions[0])),
            ..question(state, naming.dialog_title)
        };
        state.chooser.ask(gui, question);
        Ok(Some(ExportStep::FileName))
    }

    fn take_file_name(&self, state: &mut State, format: Format) -> Result<Option<ExportStep>, Message> {
        let naming = format.naming();
        let Some(mut paths) = state.chooser.take_answer(naming.dialog_title) else {
            return Ok(Some(ExportStep::FileName));
        };
        let Some(chosen) = paths.pop() else { return Ok(None) };
        if Format::of_path(&chosen) == Some(format) {
            return self.start(state, format, &chosen);
        }
        let path = chosen.with_added_extension(naming.extensions[0]);
        if path.exists() { Ok(Some(ExportStep::Replacing(path))) } else { self.start(state, format, &path) }
    }

    fn start(&self, state: &mut State, format: Format, path: &Path) -> Result<Option<ExportStep>, Message> {
        let document = &state.session.document;
        if let Format::Text(text) = format {
            text.write(document, path)?;
            state.log.info(message!("Exported {}", path.display()));
            return Ok(None);
        }
        let Some(options) = &self.options else { return Ok(None) };
        let Some(product) = options.product(state) else { return Ok(None) };
        let view = document.views.get(options.source.view_index()).unwrap_or(&document.views[0]);
        let scene_folder = state.session.path.as_deref().map(|path| atomic::folder_of(path).to_owned());
        let input = ExportInput {
            document: document.clone(),
            name: scene_name(&state.session),
            source: options.source,
            settings: render_settings(view, &state.preferences.scene_view, &state.theme),
            library: state.graphics.renderer.library.options().clone(),
            folders: scene_folder.into_iter().chain(state.folders.data.clone()).collect(),
        };
        Ok(Some(ExportStep::Working(Box::new(Job::start(input, product, path)?))))
    }
}

enum ExportOutcome {
    Written { warnings: Vec<Message> },
    Cancelled,
    Failed(Message),
}

/// Works for the time of a frame, under a dialog that can cancel it.
fn work(gui: &Gui, renderer: &mut Renderer, log: &mut Log, mut job: Box<Job>) -> Result<Option<ExportStep>, Message> {
    let outcome = gui.dialog(phrase("Exporting"), || {
        gui.paragraph(&job.path().display().to_string());
        imgui::ProgressBar::new(job.progress()).size([360.0 * gui.scale, 0.0]).build(gui.ui);
        gui.ui.spacing();
        if gui.button("Cancel") || gui.ui.is_key_pressed_no_repeat(imgui::Key::Escape) {
            return Some(ExportOutcome::Cancelled);
        }
        let started = Instant::now();
        while started.elapsed() <= TIME_PER_FRAME {
            match job.step(Some(&mut *renderer)) {
                Ok(None) => {}
                Ok(Some(warnings)) => return Some(ExportOutcome::Written { warnings }),
                Err(error) => return Some(ExportOutcome::Failed(error)),
            }
        }
        None
    });
    match outcome {
        None => return Ok(Some(ExportStep::Working(job))),
        Some(ExportOutcome::Failed(error)) => return Err(error),
        Some(ExportOutcome::Cancelled) => log.info(phrase("The export was cancelled").into()),
        Some(ExportOutcome::Written { warnings }) => {
            log.info(message!("Exported {}", job.path().display()));
            log.notify(message!("Exported {}", job.path().display()), warnings);
        }
    }
    Ok(None)
}

fn scene_name(session: &Session) -> String {
    let stem = session.path.as_deref().and_then(Path::file_stem).map(|stem| stem.display().to_string());
    let example = session.copy_of.as_ref().map(|name| name.replace(|letter| r#"/\:*?"<>|"#.contains(letter), " "));
    stem.or(example).unwrap_or_else(|| "untitled".to_owned())
}
