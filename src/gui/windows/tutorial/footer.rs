//! The progress bar and the buttons under a step.

use imgui::StyleColor;

use super::Action;
use crate::core::teaching::lesson::RunningLesson;
use crate::core::text::message::phrase;
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;

/// `ending` takes the place of Finish.
pub(super) fn draw(
    gui: &Gui,
    running: &RunningLesson,
    has_next_lesson: bool,
    ending: Option<&'static str>,
) -> Option<Action> {
    let (ui, step) = (gui.ui, running.step());
    let (left, width) = (ui.cursor_pos()[0], ui.content_region_avail()[0]);
    let bar = if step.is_solved() { Color::SuccessText } else { Color::MainButton };
    let color = ui.push_style_color(StyleColor::PlotHistogram, gui.theme[bar].to_array());
    imgui::ProgressBar::new((running.step_index() + 1) as f32 / running.step_count() as f32)
        .overlay_text("")
        .size([width.max(1.0), 4.0 * gui.scale])
        .build(ui);
    drop(color);

    let back = if running.step_index() == 0 {
        (phrase("Start Menu"), Action::StartMenu)
    } else {
        (phrase("Back"), Action::Back)
    };
    let (reset, finish) =
        ((phrase("Reset step"), Action::ResetStep), (ending.unwrap_or(phrase("Finish")), Action::Finish));
    let (middle, forward) = match (running.is_last_step(), has_next_lesson) {
        (false, _) => (reset, (phrase("Next"), Action::Next)),
        (true, false) => (reset, finish),
        (true, true) => (if step.is_blocked() { reset } else { finish }, (phrase("Next lesson"), Action::NextLesson)),
    };

    let least_width = (84.0 * gui.scale).min(width * 0.25);
    let width_of = |label| least_width.max(gui.text_width(gui.tr(label)) + 16.0 * gui.scale);
    let mut action = gui.wide_button(back.0, least_width).then_some(back.1);
    let forward_start = left + width - width_of(forward.0);
    let middle_start = (left + width_of(back.0) + forward_start - width_of(middle.0)) / 2.0;
    ui.same_line_with_pos(middle_start.max(1.0));
    if gui.wide_button(middle.0, least_width) {
        action = Some(middle.1);
    }
    if middle == reset {
        gui.item_help(phrase("Brings back the scene that this step began with."));
    }
    ui.same_line_with_pos(forward_start.max(1.0));
    let dimmed = ui.begin_disabled(step.is_blocked());
    if gui.main_button(forward.0, least_width) {
        action = Some(forward.1);
    }
    drop(dimmed);
    if step.is_blocked() {
        gui.item_help(phrase("Complete this step's task to go on."));
    }
    action
}
