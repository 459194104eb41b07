//! The Start window's tab for practice: a task of any family, of one family, or by its code.

use lucide_icons::Icon;

use super::card::Card;
use crate::core::teaching::practice::{Families, LEVELS, TaskCode, Wish};
use crate::core::text::message::{Message, phrase};
use crate::gui::lessons;
use crate::gui::state::{Destination, Request, State};
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;
use crate::message;

#[derive(Default)]
pub struct PracticePage {
    code: String,
    /// Why the code that was entered names no task.
    problem: Option<Message>,
}

impl PracticePage {
    pub fn tab(&mut self, gui: &Gui, state: &mut State) {
        let tab = gui.ui.tab_item(gui.label(phrase("Practice")));
        gui.name_item("Practice");
        if tab.is_none() {
            return;
        }
        let _spacing = gui.ui.push_style_var(imgui::StyleVar::ItemSpacing([8.0 * gui.scale; 2]));
        let families = state.lessons.practice.families(&state.folders, &mut state.log);
        let mut wish = mixed_tasks(gui, &mut state.lessons.practice.level);
        wish = self.code_field(gui, &families).or(wish);
        gui.ui.child_window("families").size([0.0, -gui.ui.frame_height_with_spacing()]).build(|| {
            wish = cards(gui, state, &families).or(wish.take());
        });
        super::lesson_language(gui, &mut state.preferences);
        if let Some(wish) = wish {
            state.requests.push(Request::Leave(Destination::Practice(wish)));
        }
    }

    fn code_field(&mut self, gui: &Gui, families: &Families) -> Option<Wish> {
        let ui = gui.ui;
        ui.same_line();
        ui.set_next_item_width(-f32::MIN_POSITIVE);
        let is_entered =
            ui.input_text("##code", &mut self.code).hint(gui.tr("Task code")).enter_returns_true(true).build();
        gui.name_item("Task code");
        if ui.is_item_edited() {
            self.problem = None;
        }
        gui.item_help("Every task shows its code above its text. Type one and press Enter to get the same task.");
        if is_entered {
            match TaskCode::parse(&self.code, families) {
                Ok(TaskCode { family, level, seed }) => {
                    return Some(Wish { family: Some(family), level: Some(level), seed: Some(seed) });
                }
                Err(problem) => self.problem = Some(problem),
            }
        }
        if let Some(problem) = &self.problem {
            gui.wrapped(Color::WarningText, &gui.say(problem));
        }
        None
    }
}

fn mixed_tasks(gui: &Gui, chosen_level: &mut Option<u8>) -> Option<Wish> {
    let ui = gui.ui;
    let is_pressed = gui.main_button("Mixed tasks", 130.0 * gui.scale);
    gui.item_help("Tasks of all families. Those that you get wrong come up more often.");
    ui.same_line();
    ui.text_disabled(gui.tr("Level"));
    for level in [None].into_iter().chain(LEVELS.map(Some)) {
        let name = level.map_or_else(|| gui.tr("Mine").to_owned(), |level| level.to_string());
        ui.same_line();
        if ui.radio_button_bool(&name, *chosen_level == level) {
            *chosen_level = level;
        }
        gui.name_item(&format!("level {}", level.unwrap_or(0)));
        if level.is_none() {
            gui.item_help("In each family, two right answers in a row raise your level, and two wrong ones lower it.");
        }
    }
    is_pressed.then(|| Wish { level: *chosen_level, ..Wish::default() })
}

fn cards(gui: &Gui, state: &mut State, families: &Families) -> Option<Wish> {
    for warning in &families.warnings {
        gui.wrapped(Color::WarningText, &gui.say(warning));
    }
    let language = lessons::language(&state.preferences, gui.translator.language);
    let level = state.lessons.practice.level;
    let record = state.lessons.practice.record(&state.folders, &mut state.log);
    let mut wish = None;
    for (index, family) in families.list.iter().enumerate() {
        let standing = record.standing(&family.id);
        let mut description = family.description(language).to_owned();
        if standing.tried > 0 {
            description = format!("{} {description}", gui.say(&message!("Level {}.", standing.level)));
        }
        let card = Card {
            title: family.title(language),
            description: &description,
            icon: icon_of(&family.id),
            is_finished: false,
            is_next: false,
            number: None,
            progress: (standing.tried > 0).then_some((standing.right, standing.tried)),
        };
        if card.draw(gui, index, || None) {
            wish = Some(Wish { family: Some(family.id.clone()), level, seed: None });
        }
    }
    wish
}

fn icon_of(family: &str) -> Icon {
    match family {
        "ghost" => Icon::Ghost,
        "order" => Icon::ArrowLeftRight,
        "matrix" => Icon::Brackets,
        "point" => Icon::MapPin,
        "pivot" => Icon::RotateCcw,
        "frames" => Icon::Axis3d,
        "hierarchy" => Icon::Network,
        "camera" => Icon::Video,
        "projection" => Icon::Pyramid,
        "pixel" => Icon::Monitor,
        "inverse" => Icon::Undo2,
        "quaternion" => Icon::Orbit,
        "glm" => Icon::Bug,
        _ => Icon::Dices,
    }
}
