//! The Tutorial window: one step of the running lesson, over the buttons that turn its pages.

mod diagram;
mod elements;
mod flow;
mod page;

use std::rc::Rc;

use glam::Vec2;
use imgui::StyleColor;
use lucide_icons::Icon;

use self::page::Page;
use crate::core::lua::Scripting;
use crate::core::teaching::lesson::markdown::{Block, Span, Style};
use crate::core::teaching::lesson::{Lesson, RunningLesson, Step};
use crate::core::text::message::phrase;
use crate::gui::lessons;
use crate::gui::platform::{browser, raw};
use crate::gui::state::{Graphics, Log, State};
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, Panel, Pictures};
use crate::gui::window_names::{START, TUTORIAL};

#[derive(Default)]
pub struct TutorialWindow {
    /// The lesson that the pictures are of.
    lesson: Option<Rc<Lesson>>,
    pictures: Pictures,
    shown_step: Option<usize>,
    /// What scripts had made of the step when it was last drawn.
    shown_feedback: Vec<Block>,
}

enum Exit {
    StartMenu,
    Finish,
}

impl TutorialWindow {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        let lesson = state.scripting.lesson().map(|running| Rc::clone(running.lesson()));
        let is_new = lesson.as_ref().map(Rc::as_ptr) != self.lesson.as_ref().map(Rc::as_ptr);
        if is_new {
            state.set_open(TUTORIAL, lesson.is_some());
            *self = Self { lesson, ..Self::default() };
        }
        if is_new && self.lesson.is_some() {
            raw::focus_next_window(gui.ui);
        }
        let panel =
            Panel { icon: Some(Icon::BookOpen), ..Panel::plain(TUTORIAL, phrase("Tutorial"), Vec2::new(460.0, 640.0)) };
        match state
            .panel(gui, &panel, |state| self.contents(gui, &mut state.scripting, &state.graphics, &mut state.log))
            .flatten()
        {
            Some(Exit::Finish) => lessons::finish(state),
            Some(Exit::StartMenu) => {
                state.set_open(TUTORIAL, false);
                state.set_open(START, true);
            }
            None => {}
        }
    }

    fn contents(&mut self, gui: &Gui, scripting: &mut Scripting, graphics: &Graphics, log: &mut Log) -> Option<Exit> {
        let ui = gui.ui;
        let staging = scripting.staging();
        let Some(running) = scripting.lesson_mut() else {
            gui.title(gui.tr("No tutorial"));
            return gui.main_button("Open Start Menu", ui.content_region_avail()[0]).then_some(Exit::StartMenu);
        };
        let lesson = Rc::clone(running.lesson());
        let font = ui.push_font(gui.fonts.bold);
        gui.wrapped(Color::Accent, lesson.entry.title());
        drop(font);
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
        };
        let feedback = feedback(gui, running.step());
        let (width, plain) = (ui.content_region_avail()[0], page.plain());
        // Feedback stays in sight, however far the step is scrolled.
        let feedback_height = if feedback.is_empty() {
            0.0
        } else {
            page.band(&feedback, plain, Color::HintBand, 31.0 * gui.scale, None, width) + 8.0 * gui.scale
        };
        let feedback_height = feedback_height.min(ui.content_region_avail()[1] * 0.4);
        if self.shown_step.replace(running.step_index()) != Some(running.step_index()) {
            raw::scroll_next_window_to_top(ui);
        }
        ui.child_window("step").size([0.0, -(48.0 * gui.scale + feedback_height)]).build(|| {
            for (index, element) in running.step().elements.iter().enumerate() {
                let _id = ui.push_id_usize(running.step_index() << 16 | index);
                if page.element(&mut element.borrow_mut()) {
                    gui.animate();
                }
            }
        });
        if !feedback.is_empty() {
            ui.child_window("feedback").size([0.0, (feedback_height - 6.0 * gui.scale).max(1.0)]).build(|| {
                gui.scoped("feedback", || page.note(&feedback, plain, Color::HintBand, (Icon::Info, Color::Accent)));
            });
        }
        if std::mem::replace(&mut self.shown_feedback, feedback) != self.shown_feedback {
            gui.animate();
        }
        if let Some(url) = page.clicked_link {
            log.report(browser::open(&url));
        }
        footer(gui, running)
    }
}

/// What the lesson's script says, and why it does not work if it does not.
fn feedback(gui: &Gui, step: &Step) -> Vec<Block> {
    let line = |text| Block::Line { indent: 0, marker: None, spans: vec![Span::Text { text, style: Style::Plain }] };
    let problem = step
        .problem
        .iter()
        .flat_map(|problem| [gui.tr("This step is not checked, so you can go on.").into(), gui.say(problem)]);
    step.feedback.iter().cloned().chain(problem.map(line)).collect()
}

fn footer(gui: &Gui, running: &mut RunningLesson) -> Option<Exit> {
    let ui = gui.ui;
    let (step, count) = (running.step_index() + 1, running.step_count());
    let (left, width) = (ui.cursor_pos()[0], ui.content_region_avail()[0]);
    let color = ui.push_style_color(StyleColor::PlotHistogram, gui.theme[Color::MainButton].to_array());
    imgui::ProgressBar::new(step as f32 / count as f32)
        .overlay_text("")
        .size([width.max(1.0), 4.0 * gui.scale])
        .build(ui);
    drop(color);

    let button_width = (96.0 * gui.scale).min(width * 0.36);
    let goes_back = gui.wide_button(if step == 1 { phrase("Start Menu") } else { phrase("Back") }, button_width);
    let gap_start = Vec2::new(ui.item_rect_max()[0], ui.item_rect_min()[1]);
    let (label, is_blocked) =
        (if step == count { phrase("Finish") } else { phrase("Next") }, running.step().is_blocked());
    let next_width = button_width.max(gui.text_width(gui.tr(label)) + 16.0 * gui.scale);
    ui.same_line_with_pos((left + width - next_width).max(1.0));
    let dimmed = ui.begin_disabled(is_blocked);
    let goes_on = gui.main_button(label, next_width);
    drop(dimmed);
    if is_blocked {
        gui.item_help(phrase("Complete this step's task to go on."));
    }

    let progress = format!("{step}/{count}");
    let spare = ui.item_rect_min()[0] - gap_start.x - gui.text_width(&progress);
    if spare > 0.0 {
        let place = gap_start + Vec2::new(spare / 2.0, 7.0 * gui.scale);
        gui.write(place, Color::DisabledText, &progress);
        gui.name_rect(node_canvas::Rect::at(place, Vec2::ONE), || progress);
    }
    if goes_back && !running.go_back() {
        return Some(Exit::StartMenu);
    }
    (goes_on && !running.go_forward() && running.is_last_step()).then_some(Exit::Finish)
}
