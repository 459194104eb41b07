//! The Tutorial window: one step of the running lesson, over the buttons that turn its pages.

mod diagram;
mod elements;
mod feedback;
mod flow;
mod footer;
mod page;

use std::rc::Rc;

use glam::Vec2;
use imgui::MouseButton;
use lucide_icons::Icon;

use self::feedback::Feedback;
use self::page::Page;
use crate::core::lua::Scripting;
use crate::core::teaching::lesson::{Lesson, LessonEntry};
use crate::core::text::message::phrase;
use crate::gui::platform::{browser, raw};
use crate::gui::state::{Graphics, Log, State};
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, Panel, Pictures};
use crate::gui::window_names::{START, TUTORIAL};
use crate::gui::{exercises, lessons};

#[derive(Default)]
pub struct TutorialWindow {
    /// The lesson that the pictures are of.
    lesson: Option<Rc<Lesson>>,
    pictures: Pictures,
    shown_step: Option<usize>,
    /// The lesson that follows this one.
    next: Option<LessonEntry>,
    /// The label of the last button, if this is practice or homework.
    ending: Option<&'static str>,
    feedback: Feedback,
    /// See [`Page::retyped_quiz`].
    retyped_quiz: Option<usize>,
    /// Whether the last press of the left button was the second of a double click.
    is_second_click: bool,
}

/// What the student has asked for with a button.
#[derive(Clone, Copy, PartialEq)]
enum Action {
    StartMenu,
    Back,
    Next,
    ResetStep,
    ShowMe,
    Finish,
    NextLesson,
}

impl TutorialWindow {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        let lesson = state.scripting.lesson().map(|running| Rc::clone(running.lesson()));
        let is_new = lesson.as_ref().map(Rc::as_ptr) != self.lesson.as_ref().map(Rc::as_ptr);
        if is_new {
            state.set_open(TUTORIAL, lesson.is_some());
            *self = Self { lesson, next: lessons::next(state), ending: exercises::ending(state), ..Self::default() };
        }
        if is_new && self.lesson.is_some() {
            raw::focus_next_window(gui.ui);
        }
        if gui.ui.is_mouse_clicked(MouseButton::Left) {
            self.is_second_click = gui.ui.is_mouse_double_clicked(MouseButton::Left);
        }
        let panel =
            Panel { icon: Some(Icon::BookOpen), ..Panel::plain(TUTORIAL, phrase("Tutorial"), Vec2::new(460.0, 640.0)) };
        let action =
            state.panel(gui, &panel, |state| self.contents(gui, &state.scripting, &state.graphics, &mut state.log));
        if let Some(action) = action.flatten() {
            self.act(state, action);
            gui.animate();
        }
    }

    fn act(&self, state: &mut State, action: Action) {
        let (scripting, document) = (&mut state.scripting, &mut state.session.document);
        match action {
            Action::StartMenu => {
                state.set_open(TUTORIAL, false);
                state.set_open(START, true);
            }
            Action::Back => _ = scripting.lesson_mut().map(|running| running.go_back()),
            Action::Next => _ = scripting.go_forward(document),
            Action::ResetStep => scripting.reset_step(document),
            Action::ShowMe => scripting.show_me(document),
            Action::Finish | Action::NextLesson if !scripting.is_step_done(document) => {}
            // Next task lies where Submit does, so a double click would hand in the new task unanswered.
            Action::Finish if self.ending.is_some() && self.is_second_click => {}
            Action::Finish if self.ending.is_some() => exercises::end(state),
            Action::Finish | Action::NextLesson => match self.next.clone() {
                Some(next) if action == Action::NextLesson => lessons::go_to_next(state, next),
                _ => lessons::finish(state),
            },
        }
    }

    fn contents(&mut self, gui: &Gui, scripting: &Scripting, graphics: &Graphics, log: &mut Log) -> Option<Action> {
        let ui = gui.ui;
        let staging = scripting.staging();
        let Some(running) = scripting.lesson() else {
            gui.title(gui.tr("No tutorial"));
            return gui.main_button("Open Start Menu", ui.content_region_avail()[0]).then_some(Action::StartMenu);
        };
        let lesson = Rc::clone(running.lesson());
        let font = ui.push_font(gui.fonts.bold);
        let progress = format!("{}/{}", running.step_index() + 1, running.step_count());
        let right = ui.window_content_region_max()[0] - gui.text_width(&progress);
        let wrap = ui.push_text_wrap_pos_with_pos((right - 8.0 * gui.scale).max(1.0));
        gui.wrapped(Color::Accent, &lesson.entry.numbered_title());
        drop((wrap, font));
        ui.same_line_with_pos(right.max(1.0));
        ui.text_disabled(&progress);
        gui.name_item(&progress);
        ui.separator();

        let (gl, files) = (graphics.renderer.gl(), &lesson.entry.files);
        let mut page = Page {
            gui,
            gl,
            files,
            values: &staging.values,
            pictures: &mut self.pictures,
            letters: 0,
            clicked_link: None,
            retyped_quiz: &mut self.retyped_quiz,
        };
        if self.shown_step.replace(running.step_index()) != Some(running.step_index()) {
            raw::scroll_next_window_to_top(ui);
        }
        let (step, is_showing) = (running.step(), scripting.is_showing_solution());
        let mut wants_solution = false;
        ui.child_window("step").size([0.0, -48.0 * gui.scale]).build(|| {
            let mut has_feedback = false;
            for (index, element) in step.elements.iter().enumerate() {
                let _id = ui.push_id_usize(running.step_index() << 16 | index);
                if page.element(&mut element.borrow_mut(), index) {
                    gui.animate();
                }
                let is_this = |task: &Option<_>| task.as_ref().is_some_and(|task| Rc::ptr_eq(task, element));
                if is_this(&step.shown_task) {
                    feedback::shown_moves(&mut page, step, is_showing);
                }
                if is_this(&step.open_task) {
                    has_feedback = true;
                    wants_solution = self.feedback.draw(&mut page, running, is_showing);
                }
            }
            if !has_feedback {
                wants_solution = self.feedback.draw(&mut page, running, is_showing);
            }
        });
        if let Some(url) = page.clicked_link {
            log.report(browser::open(&url));
        }
        let action = footer::draw(gui, running, self.next.is_some(), self.ending);
        if wants_solution { Some(Action::ShowMe) } else { action }
    }
}
