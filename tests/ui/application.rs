//! The windows around the work: Start, Preferences, themes, layouts, the Log and the help.

use std::fs;
use std::path::Path;

use glam::{UVec2, Vec2};
use glfw::Key;
use i3t::core::document::Document;
use i3t::core::file;
use i3t::core::node::catalog::NodeType;
use i3t::gui::Layout;

use crate::harness::{App, CTRL};

const DEFAULT_LAYOUT: &str = include_str!("../../Data/layouts/Default.ini");

pub fn write(path: &Path, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

/// Starts again beside an I3T folder with these files.
pub fn beside(app: App, files: &[(&str, &str)]) -> App {
    files.iter().for_each(|(name, text)| write(&app.path("I3T").join(name), text));
    let data = app.path("I3T/Data");
    app.restart_with(|options| options.data_folder = Some(data))
}

fn is_side_by_side(app: &App) -> bool {
    app.rect("Workspace/canvas").min.x >= app.rect("Scene View/canvas").max.x
}

fn menu_bar_brightness(app: &App) -> u8 {
    app.pixel(Vec2::new(900.0, 8.0))[1]
}

#[test]
fn every_window_opens_from_its_menu_and_none_keeps_the_loop_awake() {
    let mut app = App::start();
    for (menu, item, widget) in [
        ("Windows", "Console window", "Console/command"),
        ("Windows", "Log window", "Log/Clear"),
        ("Windows", "Tutorial window", "Tutorial/No tutorial"),
        ("Windows", "Application Statistics", "Frames per second"),
        ("Windows", "Layouts", "Layouts/Default"),
        ("Edit", "Style Editor", "Style Editor/Projector"),
        ("Help", "Shortcuts", "Shortcuts/Everywhere/Ctrl+Y, Ctrl+Shift+Z"),
        ("Edit", "Preferences", "Preferences/Reset to defaults"),
        ("Tutorials", "Start window", "Welcome/New"),
        ("Help", "About", "About/OK"),
    ] {
        app.menu(&[menu, item]);
        assert!(app.has(&widget.replace("Ctrl", if cfg!(target_os = "macos") { "Cmd" } else { "Ctrl" })), "{widget}");
        app.wait(1.0);
        assert_eq!(app.shell.next_frame_time(), f64::INFINITY, "{item}");
    }
    assert!(app.shows("independent reimplementation"));
}

#[test]
fn scale_and_language_apply_at_once_and_are_remembered() {
    let mut app = App::start();
    let height = |app: &App| app.rect("File").size().y;
    let small = height(&app);
    app.menu(&["Edit", "Change Language"]);
    app.click("Українська");
    assert_eq!(app.state().translator.language.own_name(), "Українська");
    app.click("Change Language/Cancel");
    assert_eq!(app.state().translator.language.own_name(), "English");
    app.menu(&["Edit", "Change Language"]);
    app.click("Čeština");
    app.click("Change Language/OK");

    app.menu(&["Edit", "Preferences"]);
    app.holding(&[Key::LeftControl], |app| app.click(app.rect("UI Scale").min + 10.0));
    app.type_text("2,1\n");
    assert_eq!(height(&app), small);
    app.click("Apply scale");
    assert_eq!(app.state().preferences.ui_scale, Some(2.1));
    let mut app = app.restart();
    assert!(height(&app) > 1.8 * small);

    app.menu(&["Edit", "Preferences"]);
    app.click("Reset to defaults");
    assert_eq!((height(&app), app.state().translator.language.own_name()), (small, "Čeština"));
}

#[test]
fn a_theme_is_saved_under_a_fit_name_and_remembered() {
    let mut app = App::start();
    app.menu(&["Edit", "Style Editor"]);
    app.click("Style Editor/Light");
    assert!(menu_bar_brightness(&app) > 200);
    app.click("Style Editor/Name");
    app.type_text("../up\n");
    assert!(app.shows("and none of"));
    app.click("Style Editor/Name");
    app.keys(&[CTRL, Key::A]);
    app.type_text("Přednáška\n");
    assert!(app.path("user/themes/Přednáška.yml").is_file());
    let mut app = app.restart();
    assert!(menu_bar_brightness(&app) > 200);

    write(&app.path("user/themes/Přednáška.yml"), "colors: [");
    app.click("Reload all Themes");
    assert!(app.shows("Cannot read") && menu_bar_brightness(&app) > 200);
    app.click("Use default theme");
    assert!(menu_bar_brightness(&app) < 60);
}

#[test]
fn layouts_are_applied_saved_deleted_and_remembered() {
    let mut app = App::start();
    app.menu(&["Windows", "Layouts"]);
    app.click("Layouts/Side by side");
    assert!(is_side_by_side(&app));
    app.click("Layouts/Name");
    app.type_text("Mine\n");
    app.click("Layouts/Default");
    assert!(!is_side_by_side(&app) && !app.has("Layouts/Delete"));
    app.click("Layouts/Mine");
    app.click("Layouts/Delete");
    assert!(!app.has("Layouts/Mine"));
    app.menu(&["Windows", "Log window"]);
    let app = app.restart();
    assert!(is_side_by_side(&app) && app.has("Log/Clear"));
}

#[test]
fn broken_settings_are_set_aside_with_a_note() {
    let app = App::start();
    let user = app.path("user");
    let mut app = app.restart_with(|_| {
        write(&user.join("layout.ini"), &DEFAULT_LAYOUT.replace("ID=0x00000002", "ID=0x00000001"));
        write(&user.join("preferences.json"), "{\"uiScale\"");
    });
    assert!(app.shows("layout.ini.broken1") && app.shows("preferences.json.broken1"));
    app.click("Warning/OK");
    app.menu(&["Windows", "Log window"]);
    assert!(app.names().iter().any(|name| name.starts_with("Log/Cannot read")));
    assert_eq!(fs::read_to_string(user.join("preferences.json.broken1")).unwrap(), "{\"uiScale\"");
}

#[test]
fn no_layout_that_is_accepted_aborts_imgui() {
    let mut app = App::start_with(|options| options.size = Some(UVec2::new(240, 160)));
    app.adjust(|state| state.open_windows.extend(["Console", "LogWindow", "TutorialWindow", "StartWindow"]));
    let words: Vec<_> = DEFAULT_LAYOUT.split_inclusive([' ', '\n']).collect();
    let awkward = [
        "",
        "SizeRef=0,-5 ",
        "HiddenTabBar=1 ",
        "CentralNode=1 ",
        "DockId=0x09EF459F,0\n",
        "DockId=0x00000009,-7\n",
        "\nDockNode ID=0x00000009 Pos=99999,5 Size=1,1\n",
        "[Window][DockSpace]\n",
        "[Window][###StartWindow]\n",
    ];
    let (mut random, mut applied) = (fastrand::Rng::with_seed(4), 0);
    for _ in 0..200 {
        let mut text = words.clone();
        for _ in 0..random.usize(1..5) {
            let word = random.choice([&words[..], &awkward]).and_then(|from| random.choice(from)).unwrap();
            text[random.usize(..words.len())] = word;
        }
        let text = text.concat().replacen("0x09EF459F", "0x0000000A", if random.u8(..8) == 0 { 9 } else { 0 });
        if let Ok(layout) = Layout::parse(&text) {
            app.adjust(|state| state.layouts.switch_to(layout));
            applied += 1;
        }
    }
    assert!(applied > 50, "{applied}");
}

#[test]
fn beside_i3t_its_material_is_found_and_its_preferences_are_taken_over_once() {
    let scene = file::to_text(&Document::new_scene());
    let layout = DEFAULT_LAYOUT.replacen("Split=Y", "Split=X", 1) + "[Layout][Console]\r\nIsOpen=1\r\n";
    let files = [
        ("Global.json", r#"{"application": {"appLoopSettings": {"vsync": false, "targetFPS": "x"}}}"#),
        ("UserData/Global.json", r#"{"themeName": "Chalk", "recentFiles": ["Data\\Scenes\\My_class\\a_b.scene"]}"#),
        ("Data/Themes/Chalk.yml", "mode: \"light\"\ncolors:\n  glob_Menu Bar Background: [0, 0.4, 0, 1]"),
        ("Data/Layouts/NonRemovable/Lab.ini", &layout),
        ("Data/Scenes/My_class/a_b.scene", &scene),
    ];
    let mut app = beside(App::start(), &files);
    assert_eq!((menu_bar_brightness(&app), app.state().preferences.vsync), (102, false));
    assert_eq!(app.state().preferences.recent_files.len(), 1);
    app.menu(&["Windows", "Layouts"]);
    app.click("Layouts/Lab");
    assert!(is_side_by_side(&app) && app.has("Console/command") && !app.has("Layouts/Delete"));

    app.menu(&["Windows", "Start window"]);
    app.click("Welcome/Examples");
    for _ in 0..5 {
        app.scroll(Vec2::new(700.0, 400.0), -100.0);
    }
    app.click("Welcome/a b");
    assert!(app.shell.title() == "i3t - a_b" && !app.has("Welcome/New"));
    app.edit(|document| document.add_node(&NodeType::Cycle, Vec2::ZERO));
    app.keys(&[CTRL, Key::S]);
    assert_eq!(app.file_dialogs_shown()[0].save_as.as_deref(), Some("a_b.scene"));

    app.adjust(|state| state.preferences.vsync = true);
    let app = beside(app, &[]);
    assert!(app.state().preferences.vsync);
    for (name, text) in files {
        assert_eq!(fs::read_to_string(app.path("I3T").join(name)).unwrap(), text);
    }
}

#[test]
fn the_help_menu_checks_the_graphics_and_copies_the_report() {
    let mut app = App::open(&Default::default());
    app.menu(&["Help", "Check the graphics"]);
    assert!(app.shows("All test pictures are right."));
    app.click("Check the graphics/Copy");
    assert!(app.shell.context().window.get_clipboard_string().unwrap().contains("Renderer"));
}
