//! Plays the built-in lessons with pointer and keys, following their own solutions. `docs/lessons.md` lists the
//! variables that choose lessons, the language and screenshots.

mod clumsy;
mod hands;
mod practice;
mod window;

use glam::{UVec2, Vec2};
use glfw::Key;
use i3t::core::teaching::lesson::{self, ElementKind, LessonEntry, Library, Move, QuizKind, RunningLesson};
use i3t::core::text::language::Language;

use crate::harness::{App, CTRL};

fn language() -> (Language, lesson::Language) {
    match std::env::var("I3T_LESSON_LANGUAGE").as_deref() {
        Ok("cs") => (Language::Czech, lesson::Language::Czech),
        _ => (Language::English, lesson::Language::English),
    }
}

fn lessons() -> Vec<LessonEntry> {
    lessons_in(language().1)
}

fn lessons_in(language: lesson::Language) -> Vec<LessonEntry> {
    let wanted = std::env::var("I3T_LESSON").unwrap_or_default();
    let library = Library::discover(None);
    let listed: Vec<_> = library
        .list(language)
        .into_iter()
        .filter(|it| wanted.split(',').any(|part| it.key.contains(part)))
        .cloned()
        .collect();
    assert!(!listed.is_empty(), "no lesson's path contains {wanted}");
    listed
}

fn on_laptop(options: &mut i3t::gui::Options) {
    options.size = Some(UVec2::new(1366, 768));
}

impl App {
    fn ready_for_lessons(mut self) -> Self {
        if std::env::var_os("I3T_SCREENSHOTS").is_none() {
            self.skip_pixels();
        }
        self.adjust(|state| state.preferences.language = Some(language().0));
        self
    }

    fn running(&self) -> &RunningLesson {
        self.state().scripting.lesson().expect("a lesson is running")
    }

    fn open_lesson(&mut self, title: &str) {
        if !self.has("Welcome/New") {
            self.menu(&["Tutorials", "Start window"]);
        }
        let (card, list) = (format!("Welcome/{title}"), Vec2::new(800.0, 400.0));
        self.scroll_until_between(&card, list, self.rect("Welcome/Examples").max.y, self.rect("Welcome/English").min.y);
        self.click(&card);
    }

    /// Turns the wheel over `place` until the middle of a widget lies between two heights.
    fn scroll_until_between(&mut self, name: &str, place: Vec2, top: f32, bottom: f32) {
        for _ in 0..100 {
            match self.rect(name).center().y {
                y if y > bottom - 20.0 => self.scroll(place, -2.0),
                y if y < top + 20.0 => self.scroll(place, 2.0),
                _ => return,
            }
        }
        panic!("{name} cannot be scrolled to");
    }

    fn click_in_step(&mut self, name: &str) {
        let running = self.running();
        let top = self.rect(&format!("Tutorial/{}/{}", running.step_index() + 1, running.step_count())).max;
        let bottom = self.rect(if running.step_index() == 0 { "Tutorial/Start Menu" } else { "Tutorial/Back" }).min.y;
        self.scroll_until_between(name, top + Vec2::new(-40.0, 60.0), top.y, bottom - 8.0);
        self.click(name);
    }

    /// The moves of the open task's solution.
    fn solution(&mut self) -> Option<Vec<Move>> {
        let rehearsal = self.adjust(|state| state.scripting.solution(&mut state.session.document))?;
        Some(rehearsal.moves.into_iter().map(|(next, _)| next).collect())
    }

    fn answer_quizzes(&mut self) {
        for (index, element) in self.running().step().elements.clone().iter().enumerate() {
            let ElementKind::Quiz(quiz) = element.borrow().kind.clone() else { continue };
            if quiz.verdict == Some(true) {
                continue;
            }
            let name = |widget: &str| format!("quiz {index}/{widget}");
            if quiz.kind == QuizKind::Input {
                self.click_in_step(&name("answer"));
                self.keys(&[CTRL, Key::A]);
                self.type_text(&quiz.options.iter().find(|option| option.is_right).unwrap().text);
            }
            for (number, option) in quiz.options.iter().enumerate() {
                let is_to_clear = quiz.kind == QuizKind::MultiChoice && option.is_chosen && !option.is_right;
                if quiz.kind != QuizKind::Input && ((option.is_right && !option.is_chosen) || is_to_clear) {
                    self.click_in_step(&name(&format!("option {number}")));
                }
            }
            self.click_in_step(&name("Submit"));
        }
    }

    fn place_in_lesson(&self) -> String {
        let running = self.running();
        format!("{}-{:02}", running.lesson().entry.file_name.trim_end_matches(".tut"), running.step_index() + 1)
    }

    fn let_step_be_shown(&mut self) {
        self.answer_quizzes();
        for _ in 0..self.running().lesson().steps[self.running().step_index()].checks.len() {
            if self.running().step().is_blocked() {
                self.adjust(|state| state.scripting.show_me(&mut state.session.document));
                self.watch_solution();
            }
        }
        let step = self.running().step();
        assert!(!step.is_blocked() && step.problem.is_none(), "{}: {:?}", self.place_in_lesson(), step.problem);
    }

    fn solve_step(&mut self) {
        let place = self.place_in_lesson();
        for _ in 0..self.running().lesson().steps[self.running().step_index()].checks.len() {
            match self.solution() {
                Some(moves) => self.make_moves(&moves),
                None => self.answer_quizzes(),
            }
        }
        self.answer_quizzes();
        let step = self.running().step();
        assert!(!step.is_blocked() && step.problem.is_none(), "{place}: {:?} {:?}", step.feedback, step.problem);
        assert!(!self.has("Tutorial/task"), "{place} has a task without a tick");
    }
}

#[test]
fn every_lesson_is_finished_with_pointer_and_keys() {
    finish_lessons(App::start_with(on_laptop).ready_for_lessons(), lessons(), App::solve_step);
}

/// Both languages have the same solutions, so Show me makes the edits here, which takes far fewer frames.
#[test]
fn all_lessons_are_finished_in_czech() {
    let mut app = App::start_with(on_laptop).ready_for_lessons();
    app.adjust(|state| state.preferences.language = Some(Language::Czech));
    finish_lessons(app, lessons_in(lesson::Language::Czech), App::let_step_be_shown);
}

fn finish_lessons(mut app: App, lessons: Vec<LessonEntry>, solve_step: fn(&mut App)) {
    for entry in lessons {
        if app.state().scripting.lesson().is_none_or(|running| running.lesson().entry.key != entry.key) {
            app.open_lesson(entry.title());
        }
        loop {
            let place = app.place_in_lesson();
            app.wait(1.0);
            app.keep_screenshot(&place);
            if app.running().step().is_blocked() {
                solve_step(&mut app);
                app.keep_screenshot(&format!("{place}-solved"));
            }
            if app.running().is_last_step() {
                break;
            }
            app.click("Tutorial/Next");
            assert!(app.place_in_lesson() != place && app.state().tracking.tracking().is_none(), "{place}");
        }
        app.click(if app.has("Tutorial/Next lesson") { "Tutorial/Next lesson" } else { "Tutorial/Finish" });
        assert!(!app.shows("Save current scene?"), "{} asks about saving", entry.path());
        assert!(app.state().preferences.finished_lessons[&entry.key]);
    }
}
