//! A node's context menu.

use super::{copy_as, looks};
use crate::core::document::Document;
use crate::core::math::CoordinateSystem;
use crate::core::node::transform::{SHOW_FORMULA, Transform, TransformKind};
use crate::core::node::{Detail, Kind, Node, NodeId};
use crate::core::text::message::phrase;
use crate::gui::commands::Command;
use crate::gui::state::{Request, State};
use crate::gui::widgets::{Gui, Item};
use crate::gui::workspace::Workspace;
use crate::gui::workspace::editor::Subject;

impl Workspace {
    pub(super) fn node_menu(&mut self, gui: &Gui, state: &mut State, id: NodeId) {
        crate::gui::inspector::node_items(gui, state, id);
        let document = &mut state.session.document;
        let Some(node) = document.node(id).cloned() else { return gui.ui.close_current_popup() };
        if gui.show(Item::command(Command::Rename)) {
            self.begin_editing(Subject::Title(id));
        }
        gui.ui.separator();
        if let Some(constant) = node.operator().filter(|operator| operator.kind.is_constant()) {
            gui.menu("Value", || store_items(gui, document, id, constant.stored.is_some() && node.source(0).is_none()));
        }
        detail_items(gui, document, id, &node);
        crate::gui::tracking::node_items(gui, state, id);
        let document = &mut state.session.document;
        match &node.kind {
            Kind::Transform(transform) => {
                self.formula_item(gui, document, id, transform);
                transform_items(gui, document, id, &node, transform);
            }
            Kind::Screen(screen) => {
                self.screen_items(gui, document, id, screen);
                decimals_menu(gui, document, id, &node);
            }
            Kind::Operator(_) | Kind::Sequence(_) | Kind::Cycle(_) | Kind::SceneObject(_) => {
                decimals_menu(gui, document, id, &node)
            }
            Kind::Model(model) => looks::model_items(gui, state, id, model),
            Kind::Spline(spline) => {
                decimals_menu(gui, document, id, &node);
                looks::spline_items(gui, document, id, spline);
                self.rider_items(gui, document, id, &node);
            }
            Kind::Camera(camera) => {
                if gui.show(Item::new("Show viewport").checked(camera.show_viewport)) {
                    document.show_viewport(id, !camera.show_viewport);
                }
                looks::camera_items(gui, document, id, camera.look);
                coordinate_system_menu(gui, document, id, camera.look.system);
            }
            Kind::Script(_) => {
                decimals_menu(gui, document, id, &node);
                if gui.item("Edit script") {
                    state.requests.push(Request::EditScript(id));
                }
                if gui.item("Reload script") {
                    state.requests.push(Request::ReloadScript(id));
                }
            }
            Kind::Note(note) => {
                if !note.is_frame && gui.item("Edit text") {
                    document.set_detail(id, Detail::Expanded);
                    self.begin_editing(Subject::Note(id));
                }
                looks::note_items(gui, document, id, note);
            }
            Kind::Unknown(_) => {}
        }
        let document = &mut state.session.document;
        copy_as::menu(gui, document, id);
        if !node.is_camera_part() {
            gui.ui.separator();
            if gui.show(Item::command(Command::Duplicate)) {
                self.duplicate(document, &[id]);
            }
            if gui.show(Item::command(Command::Delete)) {
                document.delete_nodes(&[id]);
            }
        }
    }
}

fn detail_items(gui: &Gui, document: &mut Document, id: NodeId, node: &Node) {
    match node.kind.details() {
        [_] => {}
        [_, _] if node.detail == Detail::Collapsed => {
            if gui.item("Expand node") {
                document.set_detail(id, Detail::Expanded);
            }
        }
        [_, _] => {
            if gui.item("Collapse node") {
                document.set_detail(id, Detail::Collapsed);
            }
        }
        details => gui.menu("Set display mode", || {
            for &detail in details {
                let label = match detail {
                    Detail::Expanded => phrase("Expanded"),
                    Detail::Parameters => phrase("Value setter"),
                    Detail::Light => phrase("Light cycle"),
                    Detail::Collapsed => phrase("Collapsed"),
                };
                if gui.show(Item::new(label).checked(node.detail == detail)) {
                    document.set_detail(id, detail);
                    if detail != Detail::Collapsed {
                        // Both other modes of a transform are ways to see its numbers.
                        document.set_property(id, &SHOW_FORMULA, false);
                    }
                }
            }
        }),
    }
}

fn transform_items(gui: &Gui, document: &mut Document, id: NodeId, node: &Node, transform: &Transform) {
    gui.menu("Set value", || {
        if gui.item("Reset") {
            document.reset_transform(id);
        }
        store_items(gui, document, id, transform.stored.is_some());
    });
    decimals_menu(gui, document, id, node);

    let lock = Item::new(if transform.locked { phrase("Unlock") } else { phrase("Lock") });
    if gui.show(lock.enabled(transform.kind != TransformKind::Free)) {
        document.set_locked(id, !transform.locked);
        if transform.locked {
            // Unlocking is for editing cells, so it shows them.
            document.set_detail(id, Detail::Expanded);
        }
    }
    let synergies =
        Item::new(if transform.synergies { phrase("Disable synergies") } else { phrase("Enable synergies") });
    let help = match transform.kind {
        TransformKind::Shear => {
            phrase("Synergies make a shear keep volumes: setting a factor clears those that clash with it")
        }
        TransformKind::Reflect => phrase("Synergies keep the normal of unit length"),
        _ => phrase(
            "Synergies keep a scale uniform, a volume symmetric, a rotation's cells consistent, and a quaternion of unit length",
        ),
    };
    if gui.show(synergies.enabled(transform.kind.has_synergies()).help(help)) {
        document.set_synergies(id, !transform.synergies);
    }
    if transform.kind.has_coordinate_system() {
        coordinate_system_menu(gui, document, id, transform.system);
    }
    if gui.show(
        Item::command(Command::Mute)
            .checked(transform.muted)
            .help(phrase("See the result without this transformation")),
    ) {
        document.set_muted(id, !transform.muted);
    }
}

fn store_items(gui: &Gui, document: &mut Document, id: NodeId, can_restore: bool) {
    if gui.item("Store") {
        document.store(id);
    }
    if gui.show(Item::new("Restore").enabled(can_restore)) {
        document.restore(id);
    }
}

fn decimals_menu(gui: &Gui, document: &mut Document, id: NodeId, node: &Node) {
    gui.menu("Decimal digits", || {
        for decimals in 0..=4 {
            if gui.show(Item::verbatim(&decimals.to_string()).checked(node.decimals == decimals)) {
                document.set_decimals(id, decimals);
            }
        }
    });
}

fn coordinate_system_menu(gui: &Gui, document: &mut Document, id: NodeId, current: CoordinateSystem) {
    gui.menu("Coordinate system", || {
        for (label, system) in [("OpenGL", CoordinateSystem::OpenGl), ("Vulkan", CoordinateSystem::Vulkan)] {
            if gui.show(Item::verbatim(label).checked(current == system)) {
                document.set_coordinate_system(id, system);
            }
        }
    });
}
