//! The Vertex page: one vertex in every space from the model's to the window's.

use glam::Vec4;
use imgui::{ComboBoxFlags, ListClipper};

use super::table::{Table, number, tuple};
use super::{choice, node_name};
use crate::core::document::Document;
use crate::core::explain::inspect::{ClipPlane, Pipeline, VertexStages};
use crate::core::math::CoordinateSystem;
use crate::core::math::expression::{self, AngleUnit};
use crate::core::node::NodeId;
use crate::core::text::message::{Message, phrase};
use crate::gui::state::{Probe, State, is_viewer};
use crate::gui::theme::Color;
use crate::gui::widgets::Gui;
use crate::message;

const CALM: [bool; 4] = [false; 4];

#[derive(Default)]
pub struct VertexPage {
    hides_matrices: bool,
    fields: VertexFields,
}

/// The fields in which a vertex is typed.
#[derive(Default)]
pub struct VertexFields {
    /// Why the text being typed is no number.
    error: Option<Message>,
}

impl VertexPage {
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        let document = &state.session.document;
        let probe = &mut state.inspection.probe;
        if let Some((model, point)) = state.inspection.clicked_surface.take() {
            probe.pick_nearest_vertex(document, &state.tracking, &mut state.graphics, model, point);
        }
        state.inspection.is_probing = true;
        probe.keep_valid(document);
        let table = Table::new(gui);
        choose_nodes(gui, &table, document, probe);
        self.fields.draw(gui, &table, &mut probe.object);
        gui.same_line_if_room("Matrices");
        self.hides_matrices ^= gui.checkbox("Matrices", &mut !self.hides_matrices);
        gui.ui.separator();

        let copy = probe.copy_matrix(&state.tracking);
        let world_from_object = copy.unwrap_or_else(|| probe.untracked_matrix(document));
        let pipeline = probe.viewer.and_then(|viewer| Pipeline::new(document, None, viewer).ok());
        let pipeline = pipeline.map(|pipeline| Pipeline { world_from_object, ..pipeline });
        let followed = pipeline.map(|pipeline| (pipeline, pipeline.follow(probe.object)));
        if let Some((pipeline, journey)) = &followed {
            verdict(gui, pipeline, journey);
            ray(gui, document, probe);
        }
        let matrix = |english, matrix| {
            if !self.hides_matrices {
                table.matrix(english, matrix);
            }
        };
        table.heading();
        table.vector(phrase("Object"), phrase("As the model's file has it"), probe.object.as_ref(), CALM);
        matrix(if copy.is_some() { phrase("tracked matrix") } else { phrase("model matrix") }, &world_from_object);
        let world = world_from_object * probe.object;
        table.vector(phrase("World"), phrase("Model matrix · object coordinates"), world.as_ref(), CALM);
        let Some((pipeline, journey)) = &followed else { return hints(gui, document, probe) };

        matrix(phrase("view matrix"), &pipeline.view_from_world);
        let help = phrase("View matrix · world coordinates. The camera stands at the origin and looks along −z");
        table.vector(phrase("View"), help, journey.view.as_ref(), CALM);
        matrix(phrase("projection matrix"), &pipeline.clip_from_view);
        let is_outside = [0, 1, 2, 3].map(|axis| journey.clipped_by.iter().any(|&plane| plane as usize / 2 == axis));
        let help = phrase("Projection matrix · view coordinates. Clipping compares x, y and z with w");
        table.vector(phrase("Clip"), help, journey.clip.as_ref(), is_outside);
        let Some((ndc, window)) = journey.ndc.zip(journey.window) else {
            return table.step(&gui.say(&message!("cannot be divided by w = {}", number(journey.clip.w.into()))));
        };
        table.step(&gui.say(&message!("divided by w = {}", number(journey.clip.w.into()))));
        let help = phrase("Normalized device coordinates: clip coordinates divided by w");
        table.vector(phrase("NDC"), help, ndc.as_ref(), is_outside);
        matrix(phrase("viewport matrix"), &pipeline.window_from_ndc);
        let help = match pipeline.system {
            CoordinateSystem::OpenGl => phrase("Pixels from the bottom left corner, and depth"),
            CoordinateSystem::Vulkan => phrase("Pixels from the top left corner, and depth"),
        };
        table.vector(phrase("Window"), help, window.as_ref(), CALM);
        hints(gui, document, probe);
    }
}

impl VertexFields {
    pub fn draw(&mut self, gui: &Gui, table: &Table, object: &mut Vec4) {
        let ui = gui.ui;
        table.caption(phrase("Vertex"));
        for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
            table.go_to_columns(axis, 1);
            // While a field has the keyboard, ImGui keeps what is typed and ignores this text.
            let mut text = number(object[axis].into()).replace('−', "-");
            let is_edited = ui.input_text(format!("##{name}"), &mut text).auto_select_all(true).build();
            gui.name_item(name);
            if is_edited && ui.is_item_edited() {
                self.error = expression::evaluate(&text, AngleUnit::Radians).map(|value| object[axis] = value).err();
            }
            if ui.is_item_active()
                && let Some(error) = &self.error
            {
                let below = [ui.item_rect_min()[0], ui.item_rect_max()[1] + 4.0].into();
                crate::gui::platform::raw::place_next_window(ui, below, glam::Vec2::X * 0.5);
                gui.tooltip(|| gui.colored_paragraph(Color::RefusalText, &gui.say(error)));
            }
            if ui.is_item_deactivated() {
                self.error = None;
            }
        }
        table.go_to_columns(3, 1);
        ui.text(format!("  w = {}", object.w));
        let is_direction = choice(gui, [phrase("Point"), phrase("Direction")], usize::from(object.w == 0.0)) == 1;
        object.w = f32::from(!is_direction);
    }
}

fn choose_nodes(gui: &Gui, table: &Table, document: &Document, probe: &mut Probe) {
    let models = || {
        let ids = document.nodes().filter(|(_, node)| node.model().is_some()).map(|(id, _)| Some(id));
        [None].into_iter().chain(ids).collect()
    };
    table.caption(phrase("Model"));
    if let Some(model) = node_box(gui, document, "Model", probe.model, models) {
        probe.model = model;
        probe.is_in_world = model.is_none();
    }
    let viewers = || document.nodes().filter(|(id, _)| is_viewer(document, *id)).map(|(id, _)| Some(id)).collect();
    table.caption(phrase("Camera"));
    let _disabled = gui.ui.begin_disabled(probe.viewer.is_none());
    probe.viewer = node_box(gui, document, "Camera", probe.viewer, viewers).unwrap_or(probe.viewer);
}

/// A drop-down list of nodes. Returns what was just chosen in it.
fn node_box(
    gui: &Gui,
    document: &Document,
    name: &str,
    current: Option<NodeId>,
    offers: impl FnOnce() -> Vec<Option<NodeId>>,
) -> Option<Option<NodeId>> {
    let ui = gui.ui;
    let text = |node: Option<NodeId>| node.map_or_else(|| gui.tr("None").to_owned(), |id| node_name(document, id));
    let label = |node| crate::gui::widgets::literal(&text(node));
    let mut chosen = None;
    if let Some(_open) = ui.begin_combo_with_flags(format!("##{name}"), label(current), ComboBoxFlags::HEIGHT_LARGE) {
        let offers = offers();
        for index in ListClipper::new(offers.len() as i32).begin(ui).iter() {
            let offer = offers[index as usize];
            chosen = ui.selectable_config(label(offer)).selected(offer == current).build().then_some(offer).or(chosen);
            gui.scoped(name, || gui.name_item(&text(offer)));
        }
    }
    gui.name_item(name);
    chosen
}

/// Whether the vertex is drawn, and if not, why.
fn verdict(gui: &Gui, pipeline: &Pipeline, journey: &VertexStages) {
    let describe = |plane: &ClipPlane| format!("{} ({})", plane.name(), plane.violation(pipeline.system));
    let planes = journey.clipped_by.iter().map(describe).collect::<Vec<_>>().join(", ");
    let (color, text) = match journey.in_picture {
        _ if !journey.clip.is_finite() => (Color::WarningText, message!("A matrix holds NaN or infinity.")),
        _ if journey.object.w == 0.0 && journey.ndc.is_some() => {
            (Color::Text, message!("A direction ignores translation. NDC gives its vanishing point."))
        }
        _ if journey.object.w == 0.0 => {
            (Color::Text, message!("A direction ignores translation. This one has no vanishing point."))
        }
        _ if journey.clip.w < 0.0 => (Color::WarningText, message!("Behind the camera (w < 0), so it is clipped.")),
        _ if !planes.is_empty() => (Color::WarningText, message!("Clipped by: {}", planes)),
        Some(_) => (Color::Text, message!("Inside the view volume.")),
        None => (Color::WarningText, message!("Inside the view volume, but the viewport misses the picture.")),
    };
    gui.wrapped(color, &gui.say(&text));
}

fn ray(gui: &Gui, document: &Document, probe: &mut Probe) {
    let Some((ray, (screen, place))) = probe.ray(document).zip(probe.pixel) else { return };
    let window = Pipeline::new(document, None, screen).map_or(place, |pipeline| pipeline.flip_y(place));
    gui.wrapped(Color::InspectorRay, &gui.say(&message!("Ray of the pixel {}", tuple(window.floor().to_array()))));
    gui.ui.same_line();
    if gui.ui.small_button(gui.label(phrase("Remove"))) {
        probe.pixel = None;
    }
    gui.name_item("Remove");
    let text =
        ray.map(|ray| message!("from {} along {}", tuple(ray.origin.to_array()), tuple(ray.direction.to_array())));
    gui.wrapped(Color::InspectorRay, &gui.say(&text.unwrap_or_else(|problem| problem)));
}

fn hints(gui: &Gui, document: &Document, probe: &Probe) {
    let about_model = if probe.model.is_some() || probe.is_in_world {
        phrase("Click a model in the Scene View to pick a vertex.")
    } else {
        phrase("The scene has no model, so the vertex is given in the world.")
    };
    let about_camera = match probe.viewer.and_then(|id| document.camera_of_screen(id)) {
        Some(_) => phrase("Click in the Screen's picture to see a pixel's ray."),
        None if probe.viewer.is_some() => phrase("A Screen wired to the camera marks the vertex in its picture."),
        None => phrase("Add a Camera in the Workspace to follow the vertex on to a pixel."),
    };
    gui.ui.spacing();
    for hint in [about_model, about_camera] {
        gui.wrapped(Color::DisabledText, gui.tr(hint));
    }
}
