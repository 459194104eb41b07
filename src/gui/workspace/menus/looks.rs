//! The menu items that set how models, cameras, splines and notes look.

use glam::Vec3;

use super::add;
use super::settings::{self, toggle};
use crate::core::document::Document;
use crate::core::node::camera::CameraLook;
use crate::core::node::catalog::NodeType;
use crate::core::node::spline::Stroke;
use crate::core::node::{Model, NodeId, Note, Spline, camera, model, spline};
use crate::core::text::message::phrase;
use crate::gui::state::{Request, Requests, State};
use crate::gui::widgets::{Gui, Item};

type Swatch = (&'static str, Vec3);

const RED: Swatch = (phrase("Red"), Vec3::X);
const GREEN: Swatch = (phrase("Green"), Vec3::Y);
const BLUE: Swatch = (phrase("Blue"), Vec3::Z);
const YELLOW: Swatch = (phrase("Yellow"), Vec3::new(1.0, 1.0, 0.0));
const TEAL: Swatch = (phrase("Teal"), Vec3::new(0.0, 1.0, 1.0));
const MAGENTA: Swatch = (phrase("Magenta"), Vec3::new(1.0, 0.0, 1.0));
const LIGHT_BLUE: Swatch = (phrase("Light Blue"), Vec3::new(0.0, 0.4, 0.65));
const ORANGE: Swatch = (phrase("Orange"), Vec3::new(1.0, 0.5, 0.0));
const BROWN: Swatch = (phrase("Brown"), Vec3::new(0.5, 0.2, 0.0));
const TINTS: [Swatch; 10] =
    [(phrase("None"), Vec3::ONE), RED, GREEN, BLUE, YELLOW, TEAL, MAGENTA, LIGHT_BLUE, ORANGE, BROWN];
const FRUSTUM_COLORS: [Swatch; 7] = [RED, BLUE, GREEN, YELLOW, ORANGE, MAGENTA, TEAL];

pub fn model_items(gui: &Gui, state: &mut State, id: NodeId, model: &Model) {
    let document = &mut state.session.document;
    gui.menu("Set visibility", || {
        toggle(gui, document, id, phrase("Show axes"), &model::SHOW_AXES);
        toggle(gui, document, id, phrase("Show model"), &model::VISIBLE);
        gui.menu("Set opacity", || {
            toggle(gui, document, id, phrase("Back-face culling"), &model::BACK_FACE_CULLING);
            toggle(gui, document, id, phrase("Opaque"), &model::OPAQUE);
            let mut opacity = model.opacity;
            if gui.slider("Opacity", &mut opacity, 0.0..=1.0) {
                document.set_property(id, &model::OPACITY, opacity);
                document.set_property(id, &model::OPAQUE, false);
            }
        });
    });
    gui.menu("Change color", || {
        if let Some(tint) = pick_color(gui, TINTS, model.tint) {
            document.set_property(id, &model::TINT, tint);
        }
        gui.ui.separator();
        gui.menu("Adjust tint", || {
            let mut strength = model.tint_strength;
            if gui.slider("Strength", &mut strength, 0.0..=1.0) {
                document.set_property(id, &model::TINT_STRENGTH, strength);
            }
        });
    });
    let mut geometry = None;
    gui.menu("Change model", || {
        let mut entries = add::entries(&state.session.document);
        entries.retain(add::is_model);
        geometry = add::tree(gui, &mut state.requests, &entries, 1);
    });
    let help = phrase("Traces the model's origin and the tips of its axes. The stripes take equal times");
    if gui.show(Item::new("Leave a trail").checked(model.trail).help(help)) {
        state.session.document.toggle_property(id, &model::TRAIL);
    }
    if model.trail && gui.item("Clear the trail") {
        state.inspection.trails.clear(id);
    }
    let document = &mut state.session.document;
    gui.ui.separator();
    settings::items(gui, document, id, &model.style);
    picture_menu(gui, document, &mut state.requests, id, model);
    toggle(gui, document, id, phrase("Texture matrix pin"), &model::TEXTURE_PIN);
    match geometry {
        Some(NodeType::Model(alias)) => document.set_mesh(id, &alias),
        Some(NodeType::Form(form)) => document.set_form(id, form),
        _ => {}
    }
}

fn picture_menu(gui: &Gui, document: &mut Document, requests: &mut Requests, id: NodeId, model: &Model) {
    let [_, current] = model.aliases();
    gui.menu("Texture picture", || {
        let mut chosen = None;
        if gui.show(Item::new("The model's own").checked(current.is_empty())) {
            chosen = Some(String::new());
        }
        for import in document.imports().iter().filter(|import| import.is_picture()) {
            if gui.show(Item::verbatim(&import.alias).checked(import.alias == current)) {
                chosen = Some(import.alias.clone());
            }
        }
        if let Some(alias) = chosen {
            document.set_picture(id, &alias);
        }
        gui.ui.separator();
        if gui.item("From a file…") {
            requests.push(Request::ChoosePicture(id));
        }
    });
}

pub fn camera_items(gui: &Gui, document: &mut Document, id: NodeId, look: CameraLook) {
    gui.menu("Set visibility", || {
        toggle(gui, document, id, phrase("Show axes"), &camera::SHOW_AXES);
        toggle(gui, document, id, phrase("Show camera"), &camera::SHOW_BODY);
        toggle(gui, document, id, phrase("Show frustum"), &camera::SHOW_FRUSTUM);
        toggle(gui, document, id, phrase("Fill frustum"), &camera::FILL_FRUSTUM);
    });
    gui.menu("Change frustum color", || {
        gui.menu("Frustum fill color", || {
            let (color, mut opacity) = (look.fill_color.truncate(), look.fill_color.w);
            if gui.slider("Opacity", &mut opacity, 0.0..=1.0) {
                document.set_property(id, &camera::FILL_COLOR, color.extend(opacity));
            }
            let default = (phrase("Default"), CameraLook::default().fill_color.truncate());
            if let Some(color) = pick_color(gui, [default].into_iter().chain(FRUSTUM_COLORS.map(darkened)), color) {
                document.set_property(id, &camera::FILL_COLOR, color.extend(opacity));
            }
        });
        gui.menu("Frustum outline color", || {
            if let Some(color) = pick_color(gui, FRUSTUM_COLORS, look.outline_color) {
                document.set_property(id, &camera::OUTLINE_COLOR, color);
            }
        });
    });
}

pub fn spline_items(gui: &Gui, document: &mut Document, id: NodeId, spline: &Spline) {
    let show_as = |document: &mut Document, stroke: Stroke| {
        document.set_property(id, &spline::VISIBLE, true);
        document.set_property(id, &spline::STROKE, stroke);
    };
    gui.menu("Draw as", || {
        let line = (phrase("Line"), phrase("A guide, which Screens leave out"), Stroke::Line);
        let tube = (phrase("Tube"), phrase("An object, which Screens show too"), Stroke::Tube);
        for (label, help, stroke) in [line, tube] {
            if gui.show(Item::new(label).help(help).checked(spline.visible && spline.stroke == stroke)) {
                show_as(document, stroke);
            }
        }
        if gui.show(Item::new("Hidden").checked(!spline.visible)) {
            document.toggle_property(id, &spline::VISIBLE);
        }
        gui.ui.separator();
        let mut radius = spline.radius;
        if gui.slider("Tube radius", &mut radius, 0.01..=1.0) {
            document.set_property(id, &spline::RADIUS, radius);
            show_as(document, Stroke::Tube);
        }
    });
    gui.menu("Change color", || {
        let colors = [(phrase("Default"), Spline::DEFAULT_COLOR)].into_iter().chain(TINTS.into_iter().skip(1));
        if let Some(color) = pick_color(gui, colors, spline.color) {
            document.set_property(id, &spline::COLOR, color);
        }
    });
}

pub fn note_items(gui: &Gui, document: &mut Document, id: NodeId, note: &Note) {
    gui.menu("Change color", || {
        let default = (phrase("Default"), Note::new(note.is_frame).color);
        if let Some(color) = pick_color(gui, [default].into_iter().chain(FRUSTUM_COLORS.map(darkened)), note.color) {
            document.change_note(id, |note| note.color = color);
        }
    });
}

/// A pure hue at saturation 0.9 and lightness 0.25.
fn darkened((name, hue): Swatch) -> Swatch {
    (name, 0.025 + 0.45 * hue)
}

/// The colour of the swatch that was clicked.
fn pick_color(gui: &Gui, swatches: impl IntoIterator<Item = Swatch>, current: Vec3) -> Option<Vec3> {
    let mut picked = None;
    for (name, swatch) in swatches {
        if gui.show(Item::new(name).swatch(swatch.extend(1.0)).checked(current == swatch)) {
            picked = Some(swatch);
        }
    }
    picked
}
