//! What stands under the open task: advice on the student's work, Show me, and the moves that it plays.

use lucide_icons::Icon;

use super::page::Page;
use crate::core::teaching::lesson::markdown::{Block, Marker, Span, Style};
use crate::core::teaching::lesson::{RunningLesson, Step};
use crate::core::text::message::phrase;
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;

/// Show me is offered after this many failed tries, or to a student who has been at a task for this long.
const TRIES_BEFORE_HELP: usize = 3;
const SECONDS_BEFORE_HELP: f64 = 75.0;

#[derive(Default)]
pub struct Feedback {
    /// What was drawn last, and whether with Show me.
    shown: (Vec<Block>, bool),
    /// The step, how many of its checks were open, and since when.
    task: Option<(usize, usize, f64)>,
}

impl Feedback {
    /// True if Show me was pressed.
    pub fn draw(&mut self, page: &mut Page, running: &RunningLesson, is_showing: bool) -> bool {
        let (gui, step) = (page.gui, running.step());
        let advice = advice(gui, step);
        if step.is_solved() && !advice.is_empty() {
            gui.scoped("feedback", || page.success(&advice, page.plain()));
        } else if !advice.is_empty() {
            gui.scoped("feedback", || page.note(&advice, page.plain(), Color::HintBand, (Icon::Info, Color::Accent)));
        }

        let task = (running.step_index(), step.open_checks());
        self.task.take_if(|&mut (index, open, _)| (index, open) != task);
        let help_time = self.task.get_or_insert((task.0, task.1, gui.now)).2 + SECONDS_BEFORE_HELP;
        let can_help = step.has_solution && step.is_blocked() && !is_showing;
        let offers_help = can_help && (step.tries >= TRIES_BEFORE_HELP || step.was_shown || gui.now >= help_time);
        if can_help && !offers_help {
            gui.wake_at(help_time);
        }
        let is_pressed = offers_help && gui.button("Show me");
        if offers_help {
            gui.item_help(phrase("Plays a solution. Reset step lets you try it yourself afterwards."));
        }

        let has_content = offers_help || !advice.is_empty();
        if std::mem::replace(&mut self.shown, (advice, offers_help)) != self.shown {
            if has_content {
                bring_into_sight(gui);
            }
            gui.animate();
        }
        is_pressed
    }
}

pub fn shown_moves(page: &mut Page, step: &Step, is_showing: bool) {
    if step.shown_moves.is_empty() {
        return;
    }
    let gui = page.gui;
    let numbered = step.shown_moves.iter().zip(1..);
    let lines: Vec<_> = numbered.map(|(text, number)| line(gui.say(text), Some(Marker::Number(number)))).collect();
    gui.scoped("solution", || page.note(&lines, page.plain(), Color::HintBand, (Icon::Lightbulb, Color::Accent)));
    if is_showing {
        bring_into_sight(gui);
    }
}

/// What the lesson says. An error of its author gets one plain line; the cause is in the log.
fn advice(gui: &Gui, step: &Step) -> Vec<Block> {
    let mut advice = step.feedback.clone();
    if step.problem.is_some() {
        advice.push(line(gui.tr("This step is not checked, so you can go on.").into(), None));
    } else if step.has_lapsed && step.is_blocked() {
        advice.insert(0, line(gui.tr("This was right, but the scene has changed since.").into(), None));
    }
    advice
}

fn line(text: String, marker: Option<Marker>) -> Block {
    Block::Line { indent: 0, marker, spans: vec![Span::Text { text, style: Style::Plain }] }
}

/// Scrolls to the last item if it is above or below the visible part of the step.
fn bring_into_sight(gui: &Gui) {
    let ui = gui.ui;
    let (top, height) = (ui.window_pos()[1], ui.window_size()[1]);
    if ui.item_rect_min()[1] < top || ui.item_rect_max()[1] > top + height {
        ui.set_scroll_here_y_with_ratio(1.0);
    }
}
