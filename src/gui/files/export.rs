//! File ▸ Export: its options, the file's name, and then the progress.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::FileQuestion;
use super::export_options::{ExportOptions, Medium};
use super::flow::{ask_to_replace, question};
use crate::core::document::Document;
use crate::core::explain::code::{self, Language};
use crate::core::file::atomic;
use crate::core::lua::to_script;
use crate::core::text::message::{Message, phrase};
use crate::gui::commands::Command;
use crate::gui::scene_view::view_settings;
use crate::gui::state::State;
use crate::gui::user_files::has_extension;
use crate::gui::widgets::Gui;
use crate::message;
use crate::viewport::export::{Job, Scene};

/// How long an export works before the window gets to draw.
const TIME_PER_FRAME: Duration = Duration::from_millis(100);

enum Content {
    Text(fn(&Document) -> String),
    Media(Medium),
}

struct Format {
    command: Command,
    /// Of the file dialog.
    title: &'static str,
    kind: &'static str,
    extensions: &'static [&'static str],
    content: Content,
}

const FORMATS: &[Format] = &[
    Format {
        command: Command::ExportPng,
        title: phrase("Export as PNG"),
        kind: phrase("PNG pictures"),
        extensions: &["png"],
        content: Content::Media(Medium::Png),
    },
    Format {
        command: Command::ExportGif,
        title: phrase("Export as GIF"),
        kind: phrase("GIF animations"),
        extensions: &["gif"],
        content: Content::Media(Medium::Gif),
    },
    Format {
        command: Command::ExportGlb,
        title: phrase("Export as GLB"),
        kind: phrase("3D models"),
        extensions: &["glb"],
        content: Content::Media(Medium::Glb),
    },
    Format {
        command: Command::ExportHtml,
        title: phrase("Export as HTML"),
        kind: phrase("Web pages"),
        extensions: &["html", "htm"],
        content: Content::Media(Medium::Html),
    },
    Format {
        command: Command::ExportCpp,
        title: phrase("Export as C++"),
        kind: phrase("C++ sources"),
        extensions: &["cpp"],
        content: Content::Text(|document| code::program(document, Language::Cpp)),
    },
    Format {
        command: Command::ExportGlsl,
        title: phrase("Export as GLSL"),
        kind: phrase("GLSL shaders"),
        extensions: &["glsl", "vert"],
        content: Content::Text(|document| code::program(document, Language::Glsl)),
    },
    Format {
        command: Command::ExportLua,
        title: phrase("Export as Lua"),
        kind: phrase("Lua scripts"),
        extensions: &["lua"],
        content: Content::Text(to_script),
    },
];

enum Stage {
    Options,
    FileName,
    /// A file that exists, and that the system's dialog did not ask about.
    Replacing(PathBuf),
    Working(Box<Job>),
}

#[derive(Default)]
pub struct Exports {
    current: Option<(&'static Format, Stage)>,
    options: Option<ExportOptions>,
}

impl Exports {
    pub fn menu(gui: &Gui, state: &mut State) {
        gui.menu("Export", || {
            for format in FORMATS {
                if format.command == Command::ExportCpp {
                    gui.ui.separator();
                }
                gui.command(state, format.command, true);
            }
        });
    }

    pub fn update(&mut self, gui: &Gui, state: &mut State) {
        if let Some(format) = FORMATS.iter().find(|format| state.take_command(format.command)) {
            self.options = if let Content::Media(medium) = format.content {
                Some(ExportOptions::new(medium, state))
            } else {
                None
            };
            self.current = Some((format, Stage::Options));
        }
        let Some((format, stage)) = self.current.take() else { return };
        let next = match stage {
            Stage::Options => self.ask_for_options(gui, state, format),
            Stage::FileName => self.take_file_name(state, format),
            Stage::Replacing(path) => match ask_to_replace(gui, &path) {
                None => Ok(Some(Stage::Replacing(path))),
                Some(true) => self.start(state, format, &path),
                Some(false) => Ok(None),
            },
            Stage::Working(job) => work(gui, state, job),
        };
        self.current = next.map_err(|error| state.log.fail(error)).ok().flatten().map(|stage| (format, stage));
        if matches!(self.current, None | Some((_, Stage::Working(_)))) {
            gui.animate();
        }
    }

    fn ask_for_options(&mut self, gui: &Gui, state: &mut State, format: &Format) -> Result<Option<Stage>, Message> {
        let answer = match self.options.as_mut().filter(|options| options.has_choices()) {
            Some(options) => gui.dialog(phrase("Export options"), || options.draw(gui, &state.session.document)),
            None => Some(true),
        };
        if answer != Some(true) || state.chooser.is_busy() {
            return Ok(answer.is_none().then_some(Stage::Options));
        }
        let Format { title, kind, extensions, .. } = *format;
        let save_as = Some(format!("{}.{}", scene_name(state), extensions[0]));
        state.chooser.ask(gui, FileQuestion { kind, extensions, save_as, ..question(state, title) });
        Ok(Some(Stage::FileName))
    }

    fn take_file_name(&self, state: &mut State, format: &Format) -> Result<Option<Stage>, Message> {
        let Some(mut paths) = state.chooser.take_answer(format.title) else { return Ok(Some(Stage::FileName)) };
        let Some(chosen) = paths.pop() else { return Ok(None) };
        match chosen.with_added_extension(format.extensions[0]) {
            _ if has_extension(&chosen, format.extensions) => self.start(state, format, &chosen),
            path if path.exists() => Ok(Some(Stage::Replacing(path))),
            path => self.start(state, format, &path),
        }
    }

    fn start(&self, state: &mut State, format: &Format, path: &Path) -> Result<Option<Stage>, Message> {
        let document = &state.session.document;
        if let Content::Text(write) = format.content {
            let cannot_write = |cause| message!("Cannot write {}", path.display()).because(cause);
            atomic::write(path, write(document).as_bytes()).map_err(cannot_write)?;
            state.log.info(message!("Exported {}", path.display()));
        }
        let Some(options) = &self.options else { return Ok(None) };
        let Some(product) = options.product(state) else { return Ok(None) };
        let view = document.views.get(options.source.view_index()).unwrap_or(&document.views[0]);
        let scene_folder = state.session.path.as_deref().map(|path| atomic::folder_of(path).to_owned());
        let scene = Scene {
            document: document.clone(),
            name: scene_name(state),
            source: options.source,
            settings: view_settings(view, Some(state)),
            library: state.graphics.renderer.library.options().clone(),
            folders: scene_folder.into_iter().chain(state.folders.data.clone()).collect(),
        };
        Ok(Some(Stage::Working(Box::new(Job::start(scene, product, path)?))))
    }
}

/// Works for the time of a frame, under a dialog that can cancel it.
fn work(gui: &Gui, state: &mut State, mut job: Box<Job>) -> Result<Option<Stage>, Message> {
    let ending = gui.dialog(phrase("Exporting"), || {
        gui.paragraph(&job.path().display().to_string());
        imgui::ProgressBar::new(job.progress()).size([360.0 * gui.scale, 0.0]).build(gui.ui);
        gui.ui.spacing();
        if gui.button("Cancel") || gui.ui.is_key_pressed_no_repeat(imgui::Key::Escape) {
            return Some(Ok(None));
        }
        let started = Instant::now();
        std::iter::repeat_with(|| job.step(Some(&mut state.graphics.renderer)))
            .find(|step| !matches!(step, Ok(None)) || started.elapsed() > TIME_PER_FRAME)
            .filter(|step| !matches!(step, Ok(None)))
    });
    match ending.transpose()? {
        None => return Ok(Some(Stage::Working(job))),
        Some(None) => state.log.info(phrase("The export was cancelled").into()),
        Some(Some(warnings)) => {
            state.log.info(message!("Exported {}", job.path().display()));
            state.log.notify(message!("Exported {}", job.path().display()), warnings);
        }
    }
    Ok(None)
}

fn scene_name(state: &State) -> String {
    let stem = state.session.path.as_deref().and_then(Path::file_stem).map(|stem| stem.display().to_string());
    let example =
        state.session.copy_of.as_ref().map(|name| name.replace(|letter| r#"/\:*?"<>|"#.contains(letter), " "));
    stem.or(example).unwrap_or_else(|| "untitled".to_owned())
}
