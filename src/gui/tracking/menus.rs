//! The items of a node's context menu, and the panel's options.

use crate::core::document::Document;
use crate::core::explain::tracking::{Direction, Options, Tracking};
use crate::core::node::NodeId;
use crate::core::text::message::phrase;
use crate::gui::commands::Command;
use crate::gui::platform::raw;
use crate::gui::preferences::TrackingPreferences;
use crate::gui::state::{State, Tracker};
use crate::gui::widgets::{Gui, Item};
use crate::gui::window_names;
use crate::viewport::scene::{can_be_reference_frame, reference_sequence, set_reference_sequence};

pub(super) const SWITCH_DIRECTION: &str = phrase("Switch direction");
const SMOOTH: &str = phrase("Smooth tracking");

/// Adds nothing unless the node is a sequence, a spline or a camera.
pub(crate) fn node_items(gui: &Gui, state: &mut State, id: NodeId) {
    if state.session.document.node(id).is_some_and(|node| node.is_link() || node.camera().is_some()) {
        gui.menu(phrase("Tracking"), || tracking_items(gui, state, id));
    }
    if can_be_reference_frame(&state.session.document, id) {
        reference_items(gui, &mut state.session.document, id);
    }
}

fn tracking_items(gui: &Gui, state: &mut State, id: NodeId) {
    let document = &state.session.document;
    if state.tracking.tracking().is_some_and(|tracking| document.outermost(tracking.start) == document.outermost(id)) {
        stop_item(gui, &mut state.tracking);
        gui.toggle(SMOOTH, &mut state.preferences.tracking.smooth);
        return;
    }
    let obstacle = Tracking::new(id, Direction::FromRight).replay(document).err().map(|reason| gui.say(&reason));
    for (direction, label, help) in [
        (Direction::FromRight, phrase("Start tracking from right"), phrase("Each matrix acts in the world's axes")),
        (Direction::FromLeft, phrase("Start tracking from left"), phrase("Each matrix acts in the model's own axes")),
    ] {
        if gui.show(Item::new(label).enabled(obstacle.is_none()).help(obstacle.as_deref().unwrap_or(help))) {
            let started = state.tracking.start(&state.session, id, direction);
            state.log.extend_warnings(started.err());
            state.set_open(window_names::SCENE_VIEW, true);
        }
    }
}

fn stop_item(gui: &Gui, tracker: &mut Tracker) {
    if gui.show(Item::command(Command::StopTracking)) {
        tracker.stop();
    }
}

fn reference_items(gui: &Gui, document: &mut Document, id: NodeId) {
    let help = phrase("What hangs on this sequence stands still, and the world moves");
    if let [view] = &mut document.views[..] {
        let is_set = reference_sequence(view) == Some(id);
        let label = if is_set { phrase("Reset reference frame") } else { phrase("Set as reference frame") };
        if gui.show(Item::new(label).help(help)) {
            set_reference_sequence(view, (!is_set).then_some(id));
        }
        return;
    }
    gui.menu(phrase("Reference frame"), || {
        let count = document.views.len();
        for (index, view) in document.views.iter_mut().enumerate() {
            let is_set = reference_sequence(view) == Some(id);
            if gui.show(Item::verbatim(&window_names::scene_view_title(gui, index, count)).checked(is_set).help(help)) {
                set_reference_sequence(view, (!is_set).then_some(id));
            }
        }
    });
}

/// The panel's gear menu.
pub(super) fn option_items(gui: &Gui, tracker: &mut Tracker, preferences: &mut TrackingPreferences) {
    let Some(Tracking { options, direction, .. }) = tracker.tracking_mut() else { return };
    gui.ui.set_next_item_width(150.0 * gui.scale);
    let speed = gui.ui.slider_config(gui.label(phrase("Speed")), *Options::SPEEDS.start(), *Options::SPEEDS.end());
    speed.flags(imgui::SliderFlags::LOGARITHMIC | imgui::SliderFlags::ALWAYS_CLAMP).build(&mut options.speed);
    gui.name_item("Speed");
    raw::keeping_menus_open(gui.ui, || {
        gui.toggle(SMOOTH, &mut preferences.smooth);
        gui.ui.separator();
        gui.toggle(phrase("Decompose projection"), &mut options.decompose);
        // Only one decomposition can be at work, so only one is ticked.
        let (is_shirley, is_brown) = (options.shirley && !options.brown, options.brown);
        let choice =
            |label, help, is_on| gui.show(Item::new(label).help(help).checked(is_on).enabled(options.decompose));
        if choice(phrase("Shirley decomposition"), phrase("Frustum to box, then box to cube"), is_shirley) {
            options.shirley = !is_shirley;
            options.brown = false;
        }
        if choice(phrase("Brown decomposition"), phrase("Shear, division by depth, then two scales"), is_brown) {
            options.brown = !is_brown;
        }
        let help = phrase("A camera's matrices move the copies, not the whole scene");
        options.in_world_space ^=
            gui.show(Item::new(phrase("Track in world space")).help(help).checked(options.in_world_space));
        gui.ui.separator();
        if gui.item(SWITCH_DIRECTION) {
            *direction = direction.reversed();
        }
        gui.toggle(phrase("Highlight tracked models"), &mut preferences.highlight_models);
    });
    stop_item(gui, tracker);
}
