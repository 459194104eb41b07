//! Whatever is on the screen is in the saved file: text that is still being typed, and the files of pasted models.

use std::fs;
use std::path::PathBuf;

use fastrand::Rng;
use glfw::{Key, WindowEvent};
use i3t::core::file;

use super::*;
use crate::autosave::copies;
use crate::harness::{CTRL, SHIFT, wait_until};

fn saved(app: &App) -> Document {
    file::open(app.state().session.path.as_ref().unwrap()).unwrap().document
}

/// A note whose field is open and holds "draft".
fn typing_a_note() -> (App, NodeId) {
    let mut scene = Scene::default();
    let note = scene.add(NodeType::Note, 100.0, 100.0);
    let mut app = scene.open();
    app.double_click(rect(&app, note).center());
    app.type_text("draft");
    (app, note)
}

fn note_text(document: &Document, id: NodeId) -> &str {
    &document.node(id).unwrap().note().unwrap().text
}

#[test]
fn save_takes_a_note_that_is_being_typed_and_typing_goes_on() {
    let (mut app, note) = typing_a_note();
    assert!(app.shell.title().ends_with("Unsaved"));
    app.keys(&[CTRL, Key::S]);
    assert_eq!((note_text(&saved(&app), note), app.shell.title()), ("draft", "i3t - test.scene"));
    app.type_text(" two");
    app.send(WindowEvent::Close);
    app.click("Save current scene?/Yes");
    assert_eq!(note_text(&saved(&app), note), "draft two");
}

#[test]
fn autosave_has_what_is_being_typed() {
    let (mut app, note) = typing_a_note();
    app.wait(10.0);
    app.type_text(" two");
    // A copy waits for the one before it, which a thread writes in real time while the test's clock races on.
    let has_it = |copy: &PathBuf| fs::read_to_string(copy).is_ok_and(|text| text.contains("draft two"));
    wait_until("the second copy", || {
        app.wait(10.0);
        copies(&app.path("user")).iter().any(has_it)
    });
    assert_eq!(note_text(app.document(), note), "", "Esc can still drop it");
    let mut app = app.restart();
    app.click("Restore unsaved work?/Restore");
    assert_eq!(note_text(app.document(), note), "draft two");
}

/// The script editor is open and has the keyboard.
fn with_half_typed_script() -> (App, NodeId) {
    let mut scene = Scene::default();
    let script = scene.add(NodeType::Script, 100.0, 100.0);
    let mut app = scene.open();
    app.double_click(rect(&app, script).max - 20.0);
    app.click("Edit script/code");
    app.type_text("half_typed(");
    (app, script)
}

#[test]
fn autosave_has_the_text_of_the_script_editor() {
    let (mut app, script) = with_half_typed_script();
    assert!(app.shell.title().ends_with("Unsaved"));
    app.wait(10.0);
    let mut app = app.restart();
    app.click("Restore unsaved work?/Restore");
    assert!(node(&app, script).script().unwrap().text.contains("half_typed("));
}

#[test]
fn a_title_and_a_number_count_too_and_half_an_expression_is_asked_about() {
    let mut scene = Scene::default();
    let scale = scene.transform(TransformKind::Scale, 100.0, 100.0);
    let mut app = scene.open();
    app.click(BACKGROUND);
    app.edit(|document| document.select([scale]));
    app.keys(&[Key::F2]);
    app.type_text("big");
    app.keys(&[CTRL, Key::S]);
    app.keys(&[Key::Escape]);
    app.double_click(&part(scale, "cell 0,0"));
    app.type_text("2+1");
    app.keys(&[CTRL, Key::S]);
    let saved = saved(&app);
    let node = saved.node(scale).unwrap();
    assert_eq!((node.title(), node.transform().unwrap().matrix().x_axis.x), ("big", 3.0));
    app.type_text("*");
    app.send(WindowEvent::Close);
    assert!(app.has("Save current scene?/Cancel"));
}

/// The file of each imported model and the text of each note, sorted.
fn contents(document: &Document) -> Vec<String> {
    let mut contents = Vec::new();
    for (_, node) in document.nodes() {
        if let Some(note) = node.note() {
            contents.push(note.text.clone());
        } else if let Some(model) = node.model().filter(|model| model.alias != "Cube") {
            let file = document.import(&model.alias).and_then(|import| fs::read_to_string(&import.file).ok());
            contents.push(file.unwrap_or_else(|| format!("{} is lost", model.alias)));
        }
    }
    contents.sort();
    contents
}

/// The window, and what the user has put on its screen and on the clipboard.
struct Walk {
    app: App,
    random: Rng,
    screen: Vec<String>,
    clipboard: Vec<String>,
    /// A note's field is open.
    is_typing: bool,
    saves: usize,
}

impl Walk {
    /// Leaves any field, as a user does before giving the Workspace a command.
    fn click_away(&mut self) {
        self.app.click(BACKGROUND);
        self.is_typing = false;
    }

    /// All models have one name, and the original goes at once.
    fn import(&mut self, step: usize) {
        let (folder, mesh) = (tempfile::tempdir().unwrap(), format!("v 0 0 0\nv 1 0 0\nv 0 {step} 1\nf 1 2 3\n"));
        fs::write(folder.path().join("part.obj"), &mesh).unwrap();
        self.app.send(WindowEvent::FileDrop(vec![folder.path().join("part.obj")]));
        self.app.wait(0.2);
        self.screen.push(mesh);
    }

    fn type_note(&mut self, step: usize) {
        self.click_away();
        let place = Vec2::new(60.0, 120.0);
        let note = self.app.edit(|document| {
            (document.work_area.min, document.work_area.zoom) = (Vec2::ZERO, 1.0);
            document.add_node(&NodeType::Note, place)
        });
        self.app.double_click(rect(&self.app, note).center());
        self.screen.push(format!("note {step}"));
        self.app.type_text(&format!("note {step}"));
        self.is_typing = true;
    }

    fn copy_all(&mut self) {
        self.click_away();
        self.app.keys(&[CTRL, Key::A]);
        self.app.keys(&[CTRL, Key::C]);
        self.clipboard = self.screen.clone();
    }

    fn paste(&mut self) {
        self.click_away();
        self.app.hover(Vec2::new(400.0, 100.0));
        self.app.keys(&[CTRL, Key::V]);
        self.screen.extend(self.clipboard.clone());
    }

    /// Scenes share three folders, and so their `scene_data`.
    fn will_choose_name(&mut self) -> std::path::PathBuf {
        let folder = self.app.path(&format!("folder {}", self.random.u8(..3)));
        fs::create_dir_all(&folder).unwrap();
        let path = folder.join(format!("{}.scene", self.saves));
        self.app.will_choose(&[&path]);
        path
    }

    /// Presses `keys`, which save the scene directly or after a question.
    fn save_by(&mut self, keys: &[Key]) {
        let known = self.app.state().session.path.clone().filter(|_| !keys.contains(&SHIFT));
        let path = known.unwrap_or_else(|| self.will_choose_name());
        self.app.keys(keys);
        if self.app.has("Save current scene?/Yes") {
            self.app.click("Save current scene?/Yes");
        }
        self.saves += 1;
        let loaded = file::open(&path).unwrap();
        self.screen.sort();
        assert_eq!((contents(&loaded.document), loaded.warnings), (self.screen.clone(), Vec::new()));
    }

    fn start_anew(&mut self) {
        if self.screen.is_empty() {
            return;
        }
        if self.random.bool() {
            self.save_by(&[CTRL, Key::N]);
        } else {
            self.app.keys(&[CTRL, Key::N]);
            if self.app.has("Save current scene?/No") {
                self.app.click("Save current scene?/No");
            }
        }
        assert_eq!(node_count(&self.app), 2);
        self.screen.clear();
        self.is_typing = false;
    }
}

#[test]
fn a_random_walk_never_finds_less_in_the_saved_file_than_was_on_the_screen() {
    let (app, random) = (Scene::default().open(), Rng::with_seed(15));
    let mut walk = Walk { app, random, screen: Vec::new(), clipboard: Vec::new(), is_typing: false, saves: 0 };
    let mut saves_while_typing = 0;
    for step in 0..120 {
        match walk.random.u8(..14) {
            _ if walk.screen.len() > 8 => walk.start_anew(),
            0 | 1 => walk.import(step),
            2..=4 => walk.type_note(step),
            5 | 6 if !walk.screen.is_empty() => walk.copy_all(),
            7 | 8 if !walk.clipboard.is_empty() => walk.paste(),
            9 | 10 => walk.start_anew(),
            choice => {
                saves_while_typing += usize::from(walk.is_typing);
                walk.save_by(if choice % 2 == 0 { &[CTRL, Key::S] } else { &[CTRL, SHIFT, Key::S] });
            }
        }
    }
    assert!(walk.saves > 20 && saves_while_typing > 2, "{} saves, {saves_while_typing} while typing", walk.saves);
}

#[test]
fn ctrl_s_in_the_script_editor_saves_the_scene_too() {
    let (mut app, script) = with_half_typed_script();
    app.keys(&[CTRL, Key::S]);
    assert!(saved(&app).node(script).unwrap().script().unwrap().text.contains("half_typed("));
}
