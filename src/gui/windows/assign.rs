//! Tutorials ▸ Assign homework: `i3t assign` for teachers who use no terminal.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, JoinHandle};

use glam::Vec2;

use crate::core::parallel::STACK_BYTES;
use crate::core::teaching::homework::{Assignment, Sheet, read_students};
use crate::core::teaching::practice::Families;
use crate::core::text::message::{Message, phrase};
use crate::gui::state::{FileQuestion, State};
use crate::gui::theme::Color;
use crate::gui::user_files;
use crate::gui::widgets::{Gui, Panel};
use crate::gui::window_names::ASSIGN;
use crate::message;

const CHOOSE_SHEET: &str = phrase("Choose a sheet");
const SAVE_EXAMPLE: &str = phrase("Save an example");
const CHOOSE_STUDENTS: &str = phrase("Choose the students");

#[derive(Default)]
pub struct AssignWindow {
    sheet: String,
    students: String,
    out: String,
    wants_solutions: bool,
    job: Option<Job>,
    /// What came of the last thing done.
    outcome: Option<Result<Message, Message>>,
}

/// The files being written on another thread.
struct Job {
    thread: JoinHandle<Result<Message, Message>>,
    done: Arc<AtomicUsize>,
    total: usize,
}

impl AssignWindow {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        self.take_files(state);
        if let Some(job) = self.job.take_if(|job| job.thread.is_finished()) {
            self.outcome = Some(job.thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        let panel = Panel::plain(ASSIGN, phrase("Assign homework"), Vec2::new(560.0, 470.0));
        state.panel(gui, &panel, |state| self.contents(gui, state));
    }

    fn take_files(&mut self, state: &mut State) {
        let mut chosen = |title| state.chooser.take_answer(title).and_then(|mut paths| paths.pop());
        let (sheet, example, students) = (chosen(CHOOSE_SHEET), chosen(SAVE_EXAMPLE), chosen(CHOOSE_STUDENTS));
        if let Some(path) = &example {
            let families = Families::discover(state.folders.data.as_deref());
            let advice = message!("Edit {} in any text editor, and keep it for marking.", path.display());
            self.outcome = Some(user_files::write(path, &Sheet::example(&families)).map(|()| advice));
        }
        if let Some(path) = sheet.or(example) {
            self.sheet = path.display().to_string();
            self.out = format!("{}-students", path.with_extension("").display());
        }
        if let Some(path) = students {
            self.students = path.display().to_string();
        }
    }

    fn contents(&mut self, gui: &Gui, state: &mut State) {
        let ui = gui.ui;
        let busy = ui.begin_disabled(self.job.is_some());
        let sheets = FileQuestion {
            kind: phrase("Task sheets"),
            extensions: &["yaml", "yml", "txt"],
            ..FileQuestion::default()
        };
        path_field(gui, phrase("The task sheet, with families, levels, points and a secret"), &mut self.sheet);
        if gui.button(CHOOSE_SHEET) {
            state.chooser.ask(gui, FileQuestion { title: CHOOSE_SHEET, ..sheets.clone() });
        }
        ui.same_line();
        if gui.button(SAVE_EXAMPLE) {
            state.chooser.ask(gui, FileQuestion { title: SAVE_EXAMPLE, save_as: Some("sheet.yaml".into()), ..sheets });
        }
        path_field(
            gui,
            phrase("The students: an id on each line, or a table from a course system"),
            &mut self.students,
        );
        if gui.button(CHOOSE_STUDENTS) {
            let (kind, extensions) = (phrase("Lists of students"), &["csv", "tsv", "txt"]);
            state
                .chooser
                .ask(gui, FileQuestion { title: CHOOSE_STUDENTS, kind, extensions, ..FileQuestion::default() });
        }
        path_field(gui, phrase("The folder for their files"), &mut self.out);
        gui.checkbox("Also write the solutions, to a folder beside it", &mut self.wants_solutions);
        ui.spacing();
        let incomplete =
            ui.begin_disabled([&self.sheet, &self.students, &self.out].iter().any(|it| it.trim().is_empty()));
        let is_pressed = gui.main_button("Assign", 130.0 * gui.scale);
        drop((incomplete, busy));
        if is_pressed {
            self.outcome = self.start(state).err().map(Err);
        }

        if let Some(job) = &self.job {
            let done = job.done.load(Ordering::Relaxed);
            imgui::ProgressBar::new(done as f32 / job.total as f32)
                .overlay_text(format!("{done}/{}", job.total))
                .build(ui);
            gui.wake_at(gui.now + 0.1);
        }
        match &self.outcome {
            Some(Ok(news)) => gui.wrapped(Color::SuccessText, &gui.say(news)),
            Some(Err(error)) => gui.wrapped(Color::ErrorText, &gui.say(error)),
            None => {}
        }
    }

    fn start(&mut self, state: &mut State) -> Result<(), Message> {
        let families = Families::discover(state.folders.data.as_deref());
        let sheet = Sheet::read(Path::new(self.sheet.trim()), &families)?;
        let students = read_students(Path::new(self.students.trim()))?;
        state.log.extend_warnings(families.warnings.iter().cloned());
        if let Some(warning) = sheet.warning() {
            state.log.remark(warning, Vec::new());
        }
        let out = self.out.trim().trim_end_matches(['/', '\\']);
        let solutions = self.wants_solutions.then(|| PathBuf::from(format!("{out}-solutions")));
        let (total, done) = (students.len(), Arc::new(AtomicUsize::new(0)));
        let news = message!("Files written to {}: {}. Give each student their own.", out, total);
        let (assignment, counter) =
            (Assignment { families, sheet, students, out: out.into(), solutions }, Arc::clone(&done));
        let write = move || assignment.write(|| _ = counter.fetch_add(1, Ordering::Relaxed)).map(|()| news);
        self.job = Some(Job { thread: thread::Builder::new().stack_size(STACK_BYTES).spawn(write)?, done, total });
        Ok(())
    }
}

fn path_field(gui: &Gui, caption: &'static str, path: &mut String) {
    gui.ui.spacing();
    gui.wrapped(Color::Text, gui.tr(caption));
    gui.ui.set_next_item_width(-f32::MIN_POSITIVE);
    gui.ui.input_text(format!("##{caption}"), path).build();
}
