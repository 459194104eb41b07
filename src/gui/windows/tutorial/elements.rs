//! Draws what a step consists of: text, tasks, hints and quizzes.

use glam::Vec2;
use lucide_icons::Icon;

use super::flow::TextStyle;
use super::page::Page;
use crate::core::teaching::lesson::markdown::Block;
use crate::core::teaching::lesson::{Element, ElementKind, Quiz, QuizKind, answer};
use crate::gui::theme::Color;

impl Page<'_> {
    /// `index` is its place in the step. True if the student changed it.
    pub fn element(&mut self, element: &mut Element, index: usize) -> bool {
        let (gui, plain) = (self.gui, self.plain());
        let bold = TextStyle { font: gui.fonts.bold, ..plain };
        let mut kind = element.kind.clone();
        match &mut kind {
            ElementKind::Explanation => self.show(element.blocks(), plain),
            ElementKind::Headline => self.show(element.blocks(), TextStyle { font: gui.fonts.heading, ..plain }),
            ElementKind::Task { completed } => {
                if *completed {
                    self.success(element.blocks(), bold);
                } else {
                    self.note(element.blocks(), bold, Color::TaskBand, (Icon::Square, Color::Text));
                }
                gui.name_item(if *completed { "completed task" } else { "task" });
            }
            ElementKind::Hint { expanded } => {
                *expanded ^= gui.button("Tip");
                if *expanded {
                    self.note(element.blocks(), plain, Color::HintBand, (Icon::Lightbulb, Color::WarningText));
                }
            }
            ElementKind::Quiz(quiz) => {
                self.show(element.blocks(), bold);
                gui.scoped(&format!("quiz {index}"), || self.quiz(quiz, index));
            }
        }
        std::mem::replace(&mut element.kind, kind) != element.kind
    }

    /// Blocks on a band, beside an icon.
    pub fn note(&mut self, blocks: &[Block], look: TextStyle, tint: Color, (icon, icon_color): (Icon, Color)) {
        let (gui, ui) = (self.gui, self.gui.ui);
        let (corner, width) = (Vec2::from(ui.cursor_screen_pos()), ui.content_region_avail()[0]);
        let height = self.band(blocks, look, tint, (31.0 * gui.scale).round(), Some(corner), width);
        gui.write(corner + (8.0 * gui.scale).round(), icon_color, &icon.unicode().to_string());
        ui.dummy([width, height]);
    }

    /// Blocks on a green band, beside a tick.
    pub fn success(&mut self, blocks: &[Block], look: TextStyle) {
        self.note(blocks, look, Color::SuccessBand, (Icon::SquareCheck, Color::SuccessText));
    }

    fn quiz(&mut self, quiz: &mut Quiz, element_index: usize) {
        let (gui, ui) = (self.gui, self.gui.ui);
        let frozen = ui.begin_disabled(quiz.is_solved());
        if quiz.kind == QuizKind::Input {
            if self.retyped_quiz.take_if(|index| *index == element_index).is_some() {
                gui.focus_next_field();
            }
            ui.set_next_item_width(-f32::MIN_POSITIVE);
            let is_entered = ui.input_text("##answer", &mut quiz.typed).enter_returns_true(true).build();
            gui.name_item("answer");
            if ui.is_item_edited() {
                quiz.verdict = None;
            }
            if is_entered {
                self.submit(quiz, element_index);
            }
        } else {
            for index in quiz.shown_order() {
                if self.option(quiz, index) {
                    quiz.choose(index);
                }
            }
        }
        if quiz.is_unjudged {
            let is_unreadable = !quiz.typed.trim().is_empty() && answer::numbers(&quiz.typed).is_none();
            if is_unreadable && !ui.is_item_active() {
                gui.wrapped(Color::WarningText, gui.tr("That cannot be read as the numbers asked for."));
            }
            return;
        }
        // Submitting no choice at all would only be told that it is wrong.
        let is_empty = quiz.kind == QuizKind::Choice && !quiz.options.iter().any(|option| option.is_chosen);
        let waiting = ui.begin_disabled(is_empty);
        if gui.button("Submit") {
            self.submit(quiz, element_index);
        }
        drop(waiting);
        drop(frozen);
        if let Some(is_right) = quiz.verdict {
            ui.same_line();
            if is_right {
                gui.wrapped(Color::SuccessText, gui.tr("Correct!"));
            } else if quiz.is_unreadable() {
                gui.wrapped(Color::WarningText, gui.tr("That cannot be read as the numbers asked for."));
            } else {
                gui.wrapped(Color::ErrorText, gui.tr("Incorrect!"));
            }
        }
        for option in quiz.options.iter().filter(|option| quiz.explains(option)) {
            if option.is_right {
                self.success(&option.explanation, self.plain());
            } else {
                self.note(&option.explanation, self.plain(), Color::HintBand, (Icon::Info, Color::Accent));
            }
        }
    }

    fn submit(&mut self, quiz: &mut Quiz, element_index: usize) {
        quiz.submit();
        if quiz.kind == QuizKind::Input && !quiz.is_solved() {
            *self.retyped_quiz = Some(element_index);
            self.gui.hold_input();
        }
    }

    /// True if its button or its text was clicked.
    fn option(&mut self, quiz: &Quiz, index: usize) -> bool {
        let (gui, ui, option) = (self.gui, self.gui.ui, &quiz.options[index]);
        let _id = ui.push_id_usize(index);
        let is_clicked = match quiz.kind {
            QuizKind::Choice => ui.radio_button_bool("##option", option.is_chosen),
            _ => ui.checkbox("##option", &mut { option.is_chosen }),
        };
        gui.name_item(&format!("option {index}"));
        ui.same_line();
        let (drop, width) = ((5.0 * gui.scale).round(), ui.content_region_avail()[0].max(1.0));
        let corner = Vec2::from(ui.cursor_screen_pos()) + Vec2::Y * drop;
        let height = self.blocks(&option.blocks, self.plain(), Some(corner), width);
        ui.invisible_button("text", [width, height + drop]) || is_clicked
    }
}
