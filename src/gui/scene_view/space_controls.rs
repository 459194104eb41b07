//! What floats over a view outside world space: more buttons, the frame's matrix, and the viewport's scale.

use glam::Vec2;
use imgui::SliderFlags;
use lucide_icons::Icon;
use node_canvas::Rect;

use super::settings::overlay_colors;
use crate::core::document::views::SceneView;
use crate::core::explain::tracking::{Options, Space};
use crate::core::text::message::phrase;
use crate::gui::state::Tracker;
use crate::gui::theme::Color;
use crate::gui::tracking::{matrix_size, paint_matrix};
use crate::gui::widgets::Gui;
use crate::gui::widgets::overlay_buttons::{Buttons, GAP, MARGIN, SIDE};
use crate::message;
use crate::viewport::scene::{ShownSpace, Stage, ViewSettings, set_reference_sequence};

const HEADING: &str = phrase("Reference frame matrix:");
const SLIDER_SIZE: Vec2 = Vec2::new(30.0, 110.0);
/// Below one indicator and its two lines of label.
const SLIDERS_TOP: f32 = 156.0;

/// Continues the toolbar's row. Returns how much room the matrix takes under the toolbar.
pub fn draw(
    gui: &Gui,
    view: &mut SceneView,
    tracker: &mut Tracker,
    (space, stage): (&ShownSpace, &Stage),
    area: Rect,
    buttons: &mut Buttons,
) -> f32 {
    toggles(gui, view, space, stage, buttons);
    if let Some(tracking) = tracker.tracking_mut()
        && space.camera().is_some_and(|camera| camera.stage == Space::Screen)
    {
        scale_sliders(gui, &mut tracking.options, area, buttons);
    }
    if stage.local.is_none() && space.reference.is_none() {
        return 0.0;
    }
    let corner = area.min + Vec2::new(MARGIN, MARGIN + SIDE + GAP) * gui.scale;
    let card = frame_card(gui, space, stage, corner);
    buttons.reserve(card);
    buttons.cursor = card.min.with_x(card.max.x + GAP * gui.scale);
    if space.camera().is_some() {
        if buttons.icon(gui, Icon::X, phrase("Stop tracking"), "", false) {
            tracker.stop();
        }
    } else if buttons.icon(gui, Icon::X, phrase("Reset reference frame"), "", false) {
        set_reference_sequence(view, None);
    }
    card.size().y + GAP * gui.scale
}

fn toggles(gui: &Gui, view: &mut SceneView, space: &ShownSpace, stage: &Stage, buttons: &mut Buttons) {
    let mut settings = ViewSettings::of(view);
    buttons.space(gui);
    if stage.local.is_some() {
        buttons.ink = Some(gui.theme[Color::LocalGrid].with_w(1.0));
        settings.local_grid ^= buttons.icon(gui, Icon::Grid3x3, phrase("Show local grid"), "", settings.local_grid);
        buttons.ink = None;
    }
    if space.camera().is_some() {
        let hint = gui.tr("From the projection on, colours mark equal steps of depth in NDC");
        settings.depth_bands ^= buttons.explained(gui, "Z", phrase("Depth bands"), hint, settings.depth_bands);
    }
    if space.is_projected() {
        let hint = gui.tr("Cuts off what the camera does not see");
        settings.frustum_clipping ^=
            buttons.icon(gui, Icon::Crop, phrase("Frustum clipping"), hint, settings.frustum_clipping);
    }
    settings.store(view);
}

/// The matrix through which the world is drawn, or why there is none. Returns its place.
fn frame_card(gui: &Gui, space: &ShownSpace, stage: &Stage, corner: Vec2) -> Rect {
    let (ui, colors, padding) = (gui.ui, overlay_colors(gui.theme), GAP * gui.scale);
    let problem = space.reference.as_ref().and_then(|frame| frame.as_ref().err()).map(|problem| gui.say(problem));
    let wrap = 260.0 * gui.scale;
    let content = match &problem {
        Some(problem) => ui.calc_text_size_with_opts(problem, false, wrap).into(),
        None => matrix_size(gui, &stage.shown_from_world),
    };
    let heading = Vec2::from(ui.calc_text_size(gui.tr(HEADING))) + Vec2::Y * padding;
    let card = Rect::at(corner, Vec2::new(content.x.max(heading.x), heading.y + content.y) + 2.0 * padding);
    let backdrop = |list: imgui::DrawListMut| {
        list.add_rect(card.min.to_array(), card.max.to_array(), colors.backdrop).filled(true).rounding(padding).build();
        list.add_text((corner + padding).round().to_array(), colors.text, gui.tr(HEADING));
    };
    backdrop(ui.get_window_draw_list());
    gui.name_rect(card, || HEADING.to_owned());

    let start = (corner + padding + Vec2::Y * heading.y).round();
    match &problem {
        Some(problem) => {
            ui.set_cursor_screen_pos(start.to_array());
            let _wrap = ui.push_text_wrap_pos_with_pos(ui.cursor_pos()[0] + wrap);
            ui.text_colored(gui.theme[Color::RefusalText].to_array(), problem);
            gui.name_item(problem);
        }
        None => paint_matrix(gui, start, &stage.shown_from_world),
    }
    card
}

/// How much smaller than in pixels the viewport is shown.
fn scale_sliders(gui: &Gui, options: &mut Options, area: Rect, buttons: &mut Buttons) {
    let (ui, line) = (gui.ui, gui.ui.text_line_height());
    let (middle, top) = (area.max.x - 57.0 * gui.scale, area.min.y + SLIDERS_TOP * gui.scale);
    let height = (area.max.y - top - 2.0 * line - 2.0 * MARGIN * gui.scale).clamp(line, SLIDER_SIZE.y * gui.scale);
    let size = Vec2::new(SLIDER_SIZE.x * gui.scale, height).round();
    let label = |text: &str, x: f32, y: f32| {
        let width = ui.calc_text_size(text)[0];
        let left = (x - width / 2.0).min(area.max.x - width - GAP * gui.scale);
        ui.get_window_draw_list().add_text([left.round(), y.round()], overlay_colors(gui.theme).text, text);
    };
    let before = *options;
    for (axes, english, reduction, side) in [
        ("XY", phrase("How many times smaller X and Y are shown"), &mut options.viewport_reduction_xy, -1.0),
        ("Z", phrase("How many times smaller depth is shown"), &mut options.viewport_reduction_z, 1.0),
    ] {
        let x = middle + side * (size.x + GAP * gui.scale) / 2.0;
        let rect = Rect::at(Vec2::new(x - size.x / 2.0, top).round(), size);
        ui.set_cursor_screen_pos(rect.min.to_array());
        let range = Options::REDUCTIONS;
        imgui::VerticalSlider::new(format!("##{axes}"), size.to_array(), *range.start(), *range.end())
            .display_format("%.0f")
            .flags(SliderFlags::ALWAYS_CLAMP)
            .build(ui, reduction);
        gui.name_item(&format!("viewport scale {axes}"));
        gui.item_help(english);
        buttons.reserve(rect);
        label(axes, x, rect.max.y);
    }
    let caption = gui.say(&message!("(1:{} scale)", options.viewport_reduction_xy.round()));
    label(&caption, middle, top + size.y + line);
    if *options != before {
        gui.animate();
    }
}
