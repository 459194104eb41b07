//! File ▸ Manage Models. It is no modal dialog, so that material edits can be watched in the views.

use glam::{Mat4, Vec2};
use lucide_icons::Icon;
use node_canvas::Rect;

use super::importing::add_model_node;
use super::taking_apart::TakingApart;
use crate::core::document::Document;
use crate::core::file::imports::{Import, MaterialEdit, is_picture_file};
use crate::core::text::message::phrase;
use crate::gui::commands::Command;
use crate::gui::state::{Graphics, State};
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, Panel, literal};
use crate::message;
use crate::viewport::ModelInstance;
use crate::viewport::models::{MaterialColors, ModelInfo, ModelStatus, PartInfo};
use crate::viewport::scene::model_key;

/// With more parts than this, a slider takes the place of the tabs.
const MAX_TABS: usize = 12;

#[derive(Default)]
pub struct ManageModels {
    pub chosen: Option<String>,
    /// The last choice of "Normalize model size", which new imports take.
    pub normalizes: bool,
    /// The model that is on its way to become nodes.
    pub taking_apart: Option<TakingApart>,
    is_open: bool,
    part_number: u32,
    /// The model in use whose removal awaits an answer.
    pending_removal: Option<String>,
}

impl ManageModels {
    /// Goes on with "Add as nodes". When that ends, the window closes, since it would cover the new nodes.
    pub fn advance(&mut self, gui: &Gui, state: &mut State) {
        if let Some(job) = self.taking_apart.take() {
            self.taking_apart = job.advance(gui, state);
            self.is_open &= self.taking_apart.is_some();
        }
    }

    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        let mut is_open = self.is_open | state.requests.take_command(Command::ManageModels);
        if is_open {
            let (title, size) = (Command::ManageModels.label(), Vec2::new(780.0, 500.0));
            let panel = Panel { icon: Some(Icon::Boxes), ..Panel::plain("ManageModels", title, size) };
            gui.window(&panel, panel.id, &mut is_open, || self.contents(gui, state));
        }
        self.is_open = is_open;
        self.ask_to_remove(gui, &mut state.session.document);
    }

    fn contents(&mut self, gui: &Gui, state: &mut State) {
        let (ui, document) = (gui.ui, &state.session.document);
        let import = self.chosen.as_ref().and_then(|alias| document.import(alias)).or(document.imports().first());
        let import = import.cloned();
        ui.child_window("aliases").size([180.0 * gui.scale, 0.0]).border(true).build(|| {
            for index in imgui::ListClipper::new(document.imports().len() as i32).begin(ui).iter() {
                let alias = &document.imports()[index as usize].alias;
                let is_chosen = import.as_ref().is_some_and(|import| import.alias == *alias);
                if ui.selectable_config(format!("{}###{index}", literal(alias))).selected(is_chosen).build() {
                    self.chosen = Some(alias.clone());
                }
                gui.name_item(alias);
            }
        });
        ui.same_line();
        ui.child_window("details").build(|| {
            self.actions(gui, state, import.as_ref());
            ui.separator();
            match &import {
                Some(import) => self.details(gui, &mut state.session.document, &mut state.graphics, import),
                None => ui.text_wrapped(gui.tr(
                    "This scene has no imported models. Import a glTF, OBJ, FBX, Collada, 3DS, PLY or STL file, or drop one on the window.",
                )),
            }
        });
    }

    fn actions(&mut self, gui: &Gui, state: &mut State, import: Option<&Import>) {
        let document = &mut state.session.document;
        if gui.button(phrase("Import")) {
            state.requests.push_command(Command::ImportModels);
        }

        let alias = import.map_or("", |import| &import.alias);
        gui.ui.disabled(import.is_none(), || {
            gui.ui.same_line();
            if gui.button(phrase("Add to scene")) {
                add_model_node(document, alias);
            }
            gui.ui.same_line();
            // A picture is one rectangle, with nothing to take apart.
            gui.ui.disabled(import.is_some_and(|import| is_picture_file(&import.file)), || {
                if gui.button(phrase("Add as nodes"))
                    && let Some(import) = import
                {
                    let importer = &state.graphics.renderer.library.options().importer;
                    self.taking_apart = Some(TakingApart::start(import, importer));
                }
            });
            gui.item_help(phrase("Adds a sequence for each node of the file and a model for each piece, to be posed"));
            gui.ui.same_line();
            if gui.button(phrase("Remove")) {
                if document.users_of_model(alias).is_empty() {
                    document.remove_import(alias);
                } else {
                    self.pending_removal = Some(alias.to_owned());
                }
            }
        });
        if let Some(job) = &self.taking_apart {
            imgui::ProgressBar::new(job.progress()).size([240.0 * gui.scale, 0.0]).build(gui.ui);
            gui.ui.same_line();
            if gui.button(phrase("Cancel")) {
                self.taking_apart = None;
            }
        }
        let mut normalizes = import.map_or(self.normalizes, |import| import.normalize);
        if gui.checkbox(phrase("Normalize model size"), &mut normalizes) {
            self.normalizes = normalizes;
            document.change_import(alias, |import| import.normalize = normalizes);
        }
        gui.item_help(phrase("Scales the model so that its longest side is 2. Later imports take the same choice"));
        if let Some(mut is_centered) = import.filter(|import| import.normalize).map(|import| import.centered) {
            gui.ui.same_line();
            if gui.checkbox(phrase("Center on the origin"), &mut is_centered) {
                document.change_import(alias, |import| import.centered = is_centered);
            }
        }
    }

    fn details(&mut self, gui: &Gui, document: &mut Document, graphics: &mut Graphics, import: &Import) {
        let source = model_key(document, &import.alias).source;
        let info = match graphics.renderer.library.status(&source) {
            ModelStatus::Ready(info) => info,
            ModelStatus::Loading(share) => return imgui::ProgressBar::new(share).build(gui.ui),
            ModelStatus::Failed(cause) => {
                gui.colored_paragraph(Color::WarningText, &format!("{source}: {cause}"));
                if gui.button(phrase("Try again")) {
                    graphics.renderer.library.forget(&source);
                }
                return;
            }
        };
        if info.lies_otherwise {
            let mut is_upright = import.upright;
            if gui.checkbox(phrase("Turn upright"), &mut is_upright) {
                document.change_import(&import.alias, |import| import.upright = is_upright);
            }
            gui.item_help(phrase("Turns the axis that the file calls up, often Z, to Y"));
        }
        summary(gui, document, graphics, import, &info);

        if info.parts.len() > MAX_TABS {
            self.part_number = self.part_number.clamp(1, info.parts.len() as u32);
            gui.whole_slider(phrase("Mesh part"), &mut self.part_number, 1..=info.parts.len() as u32);
            let index = self.part_number as usize - 1;
            gui.paragraph(&info.parts[index].name);
            material(gui, document, import, index, &info.parts[index]);
        } else if let Some(_bar) = gui.ui.tab_bar("parts") {
            for (index, part) in info.parts.iter().enumerate() {
                let name: String = part.name.chars().take(24).collect();
                let tab = gui.ui.tab_item(format!("{} {}###{index}", index + 1, literal(&name)));
                gui.name_item(&format!("part {}", index + 1));
                if tab.is_some() {
                    material(gui, document, import, index, part);
                }
            }
        }
    }

    fn ask_to_remove(&mut self, gui: &Gui, document: &mut Document) {
        let Some(alias) = &self.pending_removal else { return };
        let answer = gui.dialog(phrase("Remove model?"), || {
            let count = document.users_of_model(alias).len();
            gui.paragraph(&gui.say(&message!("Nodes that use “{}”: {}. They will show a cube instead.", alias, count)));
            gui.answer(&[(phrase("Yes"), true), (phrase("No"), false)], false)
        });
        if answer == Some(true) {
            document.remove_import(alias);
        }
        if answer.is_some() {
            self.pending_removal = None;
        }
    }
}

/// A picture of the model beside its figures.
fn summary(gui: &Gui, document: &Document, graphics: &mut Graphics, import: &Import, info: &ModelInfo) {
    let area = Rect::at(gui.ui.cursor_screen_pos().into(), Vec2::splat(130.0 * gui.scale).round());
    let pixels = (area.size() * gui.pixel_density()).as_uvec2();
    let key = model_key(document, &import.alias);
    gui.paint_picture(graphics.preview(ModelInstance::new(0, key, Mat4::IDENTITY), 0.0, pixels), area);
    gui.ui.dummy(area.size().to_array());
    gui.ui.same_line();
    gui.ui.group(|| {
        let total = |count: fn(&PartInfo) -> usize| info.parts.iter().map(count).sum::<usize>();
        let [x, y, z] = info.bounds.size().to_array().map(|side| format!("{side:.3}"));
        gui.paragraph(&import.file.file_name().unwrap_or_default().to_string_lossy());
        for line in [
            message!("Triangles: {}", total(|part| part.triangles)),
            message!("Vertices: {}", total(|part| part.vertices)),
            message!("Textures: {}", total(|part| part.textures)),
            message!("Size in the file: {} × {} × {}", x, y, z),
        ] {
            gui.colored_paragraph(Color::DisabledText, &gui.say(&line));
        }
    });
}

fn material(gui: &Gui, document: &mut Document, import: &Import, index: usize, part: &PartInfo) {
    let MaterialColors { diffuse, specular, ambient, shininess } = part.colors;
    let edited = import.materials.get(&index).copied();
    let mut edit = edited.unwrap_or(MaterialEdit { diffuse, specular, ambient, shininess });
    if gui.color(phrase("Diffuse"), &mut edit.diffuse)
        | gui.color(phrase("Specular"), &mut edit.specular)
        | gui.color(phrase("Ambient"), &mut edit.ambient)
        | gui.slider(phrase("Shininess"), &mut edit.shininess, 1.0..=1000.0)
    {
        document.change_import(&import.alias, |import| {
            import.materials.insert(index, edit);
        });
    }
    gui.ui.disabled(edited.is_none(), || {
        if gui.button(phrase("Reset material")) {
            document.change_import(&import.alias, |import| {
                import.materials.remove(&index);
            });
        }
    });
}
