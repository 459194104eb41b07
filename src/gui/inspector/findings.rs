//! The findings of the diagnosis, above the Inspector's pages, and their entries in a node's menu.

use super::node_name;
use crate::core::diagnosis::{Finding, Mend};
use crate::core::document::Document;
use crate::core::node::NodeId;
use crate::core::text::message::phrase;
use crate::gui::commands::Command;
use crate::gui::state::{Request, State};
use crate::gui::theme::Color;
use crate::gui::widgets::{Gui, Item, literal};
use crate::message;

/// With more, the text would outgrow one of ImGui's draw lists.
const MOST_SHOWN: usize = 12;
/// The share of the window's height beyond which the list scrolls.
const MOST_OF_WINDOW: f32 = 0.55;

#[derive(Default)]
pub struct FindingsList {
    /// Of the list's contents in the last frame.
    height: f32,
}

impl FindingsList {
    /// Takes no room in a sound scene.
    pub fn draw(&mut self, gui: &Gui, state: &mut State) {
        let findings = &state.findings.diagnosis.findings;
        if findings.is_empty() {
            return;
        }
        // The selected node's findings are shown even if they are far down the list.
        let document = &state.session.document;
        let is_selected = |finding: &Finding| document.selection().contains(&finding.node);
        let shown = findings.iter().enumerate().filter(|(index, finding)| *index < MOST_SHOWN || is_selected(finding));
        let shown: Vec<_> = shown.take(2 * MOST_SHOWN).collect();
        let mut click = None;
        gui.section("Findings", true, || {
            let height = self.height.min(MOST_OF_WINDOW * gui.ui.window_size()[1]).max(1.0);
            gui.ui.child_window("findings").size([0.0, height]).build(|| {
                for &(index, finding) in &shown {
                    let _id = gui.ui.push_id_usize(index);
                    click = draw_finding(gui, document, finding).or(click.take());
                }
                if findings.len() > shown.len() {
                    gui.wrapped(Color::DisabledText, gui.tr("More findings are marked on their nodes."));
                }
                let contents = gui.ui.cursor_pos()[1];
                if std::mem::replace(&mut self.height, contents) != contents {
                    gui.animate();
                }
            });
        });
        match click {
            Some(Click::Show(id)) => {
                let document = &mut state.session.document;
                let is_selectable = |id: &NodeId| document.node(*id).is_some_and(|node| !node.is_camera_part());
                let selectable = document.ancestry(id).find(is_selectable);
                document.select(selectable);
                state.requests.push_command(Command::ZoomToSelection);
            }
            Some(Click::Mend(mend)) => apply(state, &mend),
            None => {}
        }
    }
}

enum Click {
    Show(NodeId),
    Mend(Mend),
}

fn draw_finding(gui: &Gui, document: &Document, finding: &Finding) -> Option<Click> {
    let mut click = None;
    gui.wrapped(Color::RefusalText, gui.tr(finding.cause.headline()));
    let node = node_name(document, finding.node);
    let place = finding.line.map_or(node.clone(), |line| gui.say(&message!("{}, line {}", node, line)));
    if gui.ui.small_button(literal(&place)) {
        click = Some(Click::Show(finding.node));
    }
    gui.name_item(&place);
    gui.item_help(phrase("Show the node"));
    gui.wrapped(Color::Text, &gui.say(&finding.text));
    if let Some(mend) = &finding.mend {
        let font = gui.ui.push_font(gui.fonts.mono);
        gui.wrapped(Color::WarningText, &mend.code[..mend.code.floor_char_boundary(300)]);
        font.end();
        if gui.ui.button(format!("{}###mend", gui.say(&mend.action))) {
            click = Some(Click::Mend(mend.clone()));
        }
        gui.name_item("Mend");
        gui.same_line_if_room("Copy the line");
        if gui.button("Copy the line") {
            gui.ui.set_clipboard_text(&mend.code);
        }
    }
    gui.ui.separator();
    click
}

/// The finding goes with its mistake, so a remark keeps the corrected line in sight.
fn apply(state: &mut State, mend: &Mend) {
    // The program's next moment would bring the mistake back.
    state.live.freeze(&mut state.session);
    mend.apply(&mut state.session.document);
    state.log.remark(message!("Mended. In C++: {}", mend.code), Vec::new());
}

/// The first entries of the menu of a node that has findings.
pub fn node_items(gui: &Gui, state: &mut State, id: NodeId) {
    let findings = state.findings.diagnosis.shown_at(&state.session.document, id);
    if findings.is_empty() {
        return;
    }
    let mends: Vec<Mend> = findings.iter().filter_map(|finding| finding.mend.clone()).collect();
    for (index, mend) in mends.iter().enumerate() {
        let _id = gui.ui.push_id_usize(index);
        if gui.show(Item::verbatim(&format!("{}: {}", gui.tr("Mend"), gui.say(&mend.action)))) {
            apply(state, mend);
        }
    }
    if gui.item("Show the findings") {
        state.requests.push(Request::ShowFindings);
    }
    gui.ui.separator();
}
