//! Asks for files with the system's dialog, while the window keeps drawing.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::{Duration, Instant};

use super::zenity;
use crate::core::text::message::phrase;
use crate::gui::platform::DialogParent;
use crate::gui::widgets::Gui;

/// A dialog that closes sooner than this without a file was never shown: the system has none.
const LEAST_DIALOG_TIME: Duration = Duration::from_millis(300);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct FileQuestion {
    /// In English. It also tells whose answer it is.
    pub title: &'static str,
    /// What such files are called, in English.
    pub kind: &'static str,
    pub extensions: &'static [&'static str],
    pub folder: Option<PathBuf>,
    /// Given, the file is to be written, and this name is offered.
    pub save_as: Option<String>,
    pub allows_many: bool,
}

/// Answers in place of the user; no file means Cancel.
pub type ScriptedAnswers = Box<dyn FnMut(&FileQuestion) -> Vec<PathBuf>>;

pub enum ChooserBackend {
    Native,
    Scripted(ScriptedAnswers),
}

enum ChooserStep {
    /// `None` arrives if the system showed no dialog.
    Waiting(Receiver<Option<Vec<PathBuf>>>),
    Typing(String),
    Answered(Vec<PathBuf>),
}

pub struct FileChooser {
    backend: ChooserBackend,
    wake: Arc<dyn Fn() + Send + Sync>,
    pub(crate) parent: Option<DialogParent>,
    open: Option<(FileQuestion, ChooserStep)>,
}

impl FileChooser {
    pub fn new(backend: ChooserBackend, wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        Self { backend, wake, parent: None, open: None }
    }

    /// Ignored while an earlier question is open.
    pub(crate) fn ask(&mut self, gui: &Gui, question: FileQuestion) {
        if self.open.is_none() {
            let progress = match &mut self.backend {
                ChooserBackend::Native => {
                    ChooserStep::Waiting(show_native(gui, &question, self.parent, Arc::clone(&self.wake)))
                }
                ChooserBackend::Scripted(answer) => ChooserStep::Answered(answer(&question)),
            };
            self.open = Some((question, progress));
            gui.animate();
        }
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.open.is_some()
    }

    /// The files chosen for the question with this title, once; none if it was cancelled.
    pub(crate) fn take_answer(&mut self, title: &str) -> Option<Vec<PathBuf>> {
        match self
            .open
            .take_if(|(question, progress)| question.title == title && matches!(progress, ChooserStep::Answered(_)))?
        {
            (_, ChooserStep::Answered(paths)) => Some(paths),
            _ => None,
        }
    }

    /// Keeps the scene from being edited under an open dialog, and lets a path be typed where the system has none.
    pub fn draw(&mut self, gui: &Gui) {
        let Some((question, progress)) = self.open.as_mut().filter(|open| !matches!(open.1, ChooserStep::Answered(_)))
        else {
            return;
        };
        let suggestion =
            || question.folder.clone().unwrap_or_default().join(question.save_as.as_deref().unwrap_or_default());
        let answer = gui.dialog(question.title, || match progress {
            ChooserStep::Waiting(receiver) => match receiver.try_recv() {
                Ok(Some(paths)) => Some(paths),
                Err(TryRecvError::Empty) => {
                    gui.text("Choose a file in the system's dialog.");
                    gui.answer(&[(phrase("Cancel"), ())], ()).map(|()| Vec::new())
                }
                Ok(None) | Err(TryRecvError::Disconnected) => {
                    *progress = ChooserStep::Typing(suggestion().to_string_lossy().into_owned());
                    gui.animate();
                    None
                }
            },
            ChooserStep::Typing(text) => type_path(gui, text, question.save_as.is_some()),
            ChooserStep::Answered(_) => None,
        });
        if let Some(paths) = answer {
            *progress = ChooserStep::Answered(paths);
            gui.animate();
        }
    }
}

fn type_path(gui: &Gui, text: &mut String, is_for_saving: bool) -> Option<Vec<PathBuf>> {
    gui.paragraph(gui.tr("This system has no file dialog (installing zenity adds one). Type the file's path:"));
    if !gui.ui.is_any_item_active() && !gui.ui.is_any_mouse_down() {
        gui.focus_next_field();
    }
    gui.ui.set_next_item_width(480.0 * gui.scale);
    gui.ui.input_text("##path", text).build();
    let path = PathBuf::from(text.trim());
    if is_for_saving && path.is_file() {
        gui.colored_paragraph(crate::gui::theme::Color::WarningText, gui.tr("This file exists and will be replaced."));
    }
    let is_confirmed = gui.answer(&[(phrase("OK"), true), (phrase("Cancel"), false)], false)?;
    Some(if is_confirmed { vec![path] } else { Vec::new() })
}

/// The dialog is made on this thread, as macOS requires, and awaited on another.
fn show_native(
    gui: &Gui,
    question: &FileQuestion,
    parent: Option<DialogParent>,
    wake: Arc<dyn Fn() + Send + Sync>,
) -> Receiver<Option<Vec<PathBuf>>> {
    let both_cases = question.extensions.iter().flat_map(|extension| [extension.to_string(), extension.to_uppercase()]);
    let extensions: Vec<_> = both_cases.collect();
    let (sender, receiver) = channel();
    let started = Instant::now();
    let answer = move |paths: Vec<PathBuf>| {
        let _ = sender.send((!paths.is_empty() || started.elapsed() > LEAST_DIALOG_TIME).then_some(paths));
        wake();
    };
    if zenity::is_needed() {
        let command = zenity::command(gui, question, &extensions, parent);
        std::thread::spawn(move || answer(zenity::chosen_files(command)));
        return receiver;
    }

    let mut dialog =
        rfd::AsyncFileDialog::new().set_title(gui.tr(question.title)).add_filter(gui.tr(question.kind), &extensions);
    if let Some(parent) = &parent {
        dialog = dialog.set_parent(parent);
    }
    // Windows' dialog ignores a folder that is relative or has forward slashes.
    if let Some(folder) = question.folder.as_ref().and_then(|folder| std::path::absolute(folder).ok()) {
        dialog = dialog.set_directory(folder);
    }
    let finish =
        move |files: Option<Vec<rfd::FileHandle>>| answer(files.into_iter().flatten().map(PathBuf::from).collect());
    let one = |file: Option<rfd::FileHandle>| file.map(|file| vec![file]);
    match &question.save_as {
        Some(name) => await_elsewhere(dialog.set_file_name(name).save_file(), move |file| finish(one(file))),
        None if question.allows_many => await_elsewhere(dialog.pick_files(), finish),
        None => await_elsewhere(dialog.pick_file(), move |file| finish(one(file))),
    }
    receiver
}

fn await_elsewhere<T>(future: impl Future<Output = T> + Send + 'static, finish: impl FnOnce(T) + Send + 'static) {
    std::thread::spawn(move || finish(pollster::block_on(future)));
}
