//! The menu items that set how models, cameras, splines and notes look.

use glam::Vec3;

use super::{add, settings};
use crate::core::document::Document;
use crate::core::node::camera::CameraLook;
use crate::core::node::catalog::NodeType;
use crate::core::node::spline::Stroke;
use crate::core::node::{Model, NodeId, Note, Spline};
use crate::core::text::message::phrase;
use crate::gui::state::State;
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

pub fn model_items(gui: &Gui, state: &mut State, id: NodeId, before: &Model) {
    let mut model = before.clone();
    gui.menu("Set visibility", || {
        gui.toggle("Show axes", &mut model.show_axes);
        gui.toggle("Show model", &mut model.visible);
        gui.menu("Set opacity", || {
            gui.toggle("Back-face culling", &mut model.back_face_culling);
            gui.toggle("Opaque", &mut model.opaque);
            model.opaque &= !gui.slider("Opacity", &mut model.opacity, 0.0..=1.0);
        });
    });
    gui.menu("Change color", || {
        pick_color(gui, TINTS, &mut model.tint);
        gui.ui.separator();
        gui.menu("Adjust tint", || {
            gui.slider("Strength", &mut model.tint_strength, 0.0..=1.0);
        });
    });
    let mut geometry = None;
    gui.menu("Change model", || {
        let mut entries = add::entries(&state.session.document);
        entries.retain(add::is_model);
        geometry = add::tree(gui, &mut state.requests, &entries, 1);
    });
    let help = phrase("Traces the model's origin and the tips of its axes. The stripes take equal times");
    model.trail ^= gui.show(Item::new("Leave a trail").checked(model.trail).help(help));
    if model.trail && gui.item("Clear the trail") {
        state.inspection.trails.clear(id);
    }
    let document = &mut state.session.document;
    document.change_model(id, |current| *current = model);
    gui.ui.separator();
    settings::items(gui, document, id, &before.style);
    match geometry {
        Some(NodeType::Model(alias)) => document.set_mesh(id, &alias),
        Some(NodeType::Form(form)) => document.set_form(id, form),
        _ => {}
    }
}

pub fn camera_items(gui: &Gui, document: &mut Document, id: NodeId, mut look: CameraLook) {
    gui.menu("Set visibility", || {
        gui.toggle("Show axes", &mut look.show_axes);
        gui.toggle("Show camera", &mut look.show_body);
        gui.toggle("Show frustum", &mut look.show_frustum);
        gui.toggle("Fill frustum", &mut look.fill_frustum);
    });
    gui.menu("Change frustum color", || {
        gui.menu("Frustum fill color", || {
            let (mut color, mut opacity) = (look.fill_color.truncate(), look.fill_color.w);
            gui.slider("Opacity", &mut opacity, 0.0..=1.0);
            let default = (phrase("Default"), CameraLook::default().fill_color.truncate());
            pick_color(gui, [default].into_iter().chain(FRUSTUM_COLORS.map(darkened)), &mut color);
            look.fill_color = color.extend(opacity);
        });
        gui.menu("Frustum outline color", || pick_color(gui, FRUSTUM_COLORS, &mut look.outline_color));
    });
    document.change_camera_look(id, |current| *current = look);
}

pub fn spline_items(gui: &Gui, document: &mut Document, id: NodeId, before: &Spline) {
    let mut spline = before.clone();
    gui.menu("Draw as", || {
        let line = (phrase("Line"), phrase("A guide, which Screens leave out"), Stroke::Line);
        for (label, help, stroke) in [line, (phrase("Tube"), phrase("An object, which Screens show too"), Stroke::Tube)]
        {
            if gui.show(Item::new(label).help(help).checked(spline.visible && spline.stroke == stroke)) {
                spline.visible = true;
                spline.stroke = stroke;
            }
        }
        spline.visible ^= gui.show(Item::new("Hidden").checked(!spline.visible));
        gui.ui.separator();
        if gui.slider("Tube radius", &mut spline.radius, 0.01..=1.0) {
            spline.visible = true;
            spline.stroke = Stroke::Tube;
        }
    });
    let colors = [(phrase("Default"), Spline::DEFAULT_COLOR)].into_iter().chain(TINTS.into_iter().skip(1));
    gui.menu("Change color", || pick_color(gui, colors, &mut spline.color));
    document.change_spline(id, |current| *current = spline);
}

pub fn note_items(gui: &Gui, document: &mut Document, id: NodeId, note: &Note) {
    let mut color = note.color;
    let default = (phrase("Default"), Note::new(note.is_frame).color);
    gui.menu("Change color", || pick_color(gui, [default].into_iter().chain(FRUSTUM_COLORS.map(darkened)), &mut color));
    document.change_note(id, |note| note.color = color);
}

/// A pure hue at saturation 0.9 and lightness 0.25.
fn darkened((name, hue): Swatch) -> Swatch {
    (name, 0.025 + 0.45 * hue)
}

fn pick_color(gui: &Gui, swatches: impl IntoIterator<Item = Swatch>, color: &mut Vec3) {
    for (name, swatch) in swatches {
        if gui.show(Item::new(name).swatch(swatch.extend(1.0)).checked(*color == swatch)) {
            *color = swatch;
        }
    }
}
