//! Drives the built program from outside, with xdotool, on a display of its own.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use glam::{Vec2, Vec3};
use i3t::core::document::Document;
use i3t::core::file;
use i3t::core::node::NodeId;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::transform::TransformKind;

use crate::harness::App;

/// Ends its process when the test ends, however it does.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

struct Desktop {
    display: String,
    home: tempfile::TempDir,
    _server: Running,
}

impl Desktop {
    fn new() -> Self {
        let arguments = ["-displayfd", "1", "-noreset", "-screen", "0", "1600x1000x24"];
        let mut server = Running(
            Command::new("Xvfb")
                .args(arguments)
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()
                .expect("Xvfb is installed"),
        );
        let mut number = String::new();
        BufReader::new(server.0.stdout.take().unwrap()).read_line(&mut number).unwrap();
        Self { display: format!(":{}", number.trim()), home: tempfile::tempdir().unwrap(), _server: server }
    }

    /// `script` is xdotool's arguments, divided by spaces.
    fn xdotool(&self, script: &str) -> String {
        let output = Command::new("xdotool")
            .env("DISPLAY", &self.display)
            .args(script.split(' '))
            .output()
            .expect("xdotool is installed");
        String::from_utf8_lossy(&output.stdout).trim().to_owned()
    }

    /// Starts the program on a scene, and returns it with its window, which then lies at the origin and has the keys.
    fn start(&self, scene: &Path) -> (Running, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_i3t"));
        command.arg(scene).env_clear().env("DISPLAY", &self.display).env("HOME", self.home.path());
        command.env("PATH", self.home.path());
        let program = Running(command.spawn().unwrap());
        let window = self.window_titled(&scene.file_name().unwrap().to_string_lossy());
        self.xdotool(&format!("windowmove {window} 0 0 windowraise {window} windowfocus --sync {window}"));
        (program, window)
    }

    fn window_titled(&self, pattern: &str) -> String {
        let deadline = Instant::now() + Duration::from_secs(120);
        loop {
            match self.xdotool(&format!("search --onlyvisible --name {pattern}")) {
                window if !window.is_empty() => return window,
                _ => assert!(Instant::now() < deadline, "no window titled {pattern}"),
            }
            std::thread::sleep(Duration::from_millis(50));
        }
    }

    fn save(&self, name: &str) {
        self.window_titled(&format!("{name}.*Unsaved"));
        self.xdotool("key ctrl+s");
        self.window_titled(&format!("{name}$"));
    }
}

/// A scene with one translation, and where its x cell lies in a window of the default size.
fn scene_with_cell() -> (Document, NodeId, Vec2) {
    let mut document = Document::default();
    let id = document.add_node(&NodeType::Transform(TransformKind::Translation), Vec2::new(200.0, 100.0));
    let folder = tempfile::tempdir().unwrap();
    file::save(&document, &folder.path().join("a.scene")).unwrap();
    let app = App::start_with(|options| (options.scene, options.size) = (Some(folder.path().join("a.scene")), None));
    (document, id, app.rect(&format!("node {id}/cell 0,3")).center().round())
}

#[test]
fn a_dragged_cell_is_saved_by_ctrl_s() {
    let (desktop, (document, id, Vec2 { x, y })) = (Desktop::new(), scene_with_cell());
    let path = desktop.home.path().join("homework.scene");
    file::save(&document, &path).unwrap();
    let _program = desktop.start(&path);
    desktop.xdotool(&format!(
        "mousemove {x} {y} mousedown 1 mousemove {} {y} mousemove {} {y} mouseup 1",
        x + 50.0,
        x + 200.0
    ));
    desktop.save("homework.scene");
    let saved = file::open(&path).unwrap().document;
    assert_eq!(saved.node(id).unwrap().transform().unwrap().matrix().w_axis.truncate(), Vec3::X * 3.0);
}

#[test]
fn nodes_are_copied_between_two_running_programs() {
    let (desktop, (document, _, Vec2 { x, y })) = (Desktop::new(), scene_with_cell());
    let [source, target] = ["source.scene", "target.scene"].map(|name| desktop.home.path().join(name));
    file::save(&document, &source).unwrap();
    file::save(&Document::default(), &target).unwrap();
    let _first = desktop.start(&source);
    desktop.xdotool(&format!("mousemove {x} {y} click --repeat 2 --delay 20 1 key 7 Return"));
    desktop.save("source.scene");
    desktop.xdotool("key ctrl+a ctrl+x");
    desktop.save("source.scene");
    let _second = desktop.start(&target);
    desktop.xdotool(&format!("mousemove {y} {y} key ctrl+v"));
    desktop.save("target.scene");
    let saved = file::open(&target).unwrap().document;
    assert_eq!(saved.nodes().map(|(_, node)| node.transform().unwrap().matrix().w_axis.x).collect::<Vec<_>>(), [7.0]);
}

#[test]
fn zenity_is_given_a_title_and_a_parent() {
    use std::os::unix::fs::PermissionsExt;

    let desktop = Desktop::new();
    let [first, chosen, zenity, asked] =
        ["first.scene", "chosen.scene", "zenity", "asked"].map(|name| desktop.home.path().join(name));
    file::save(&Document::default(), &first).unwrap();
    file::save(&Document::default(), &chosen).unwrap();
    std::fs::write(&zenity, "#!/bin/sh\necho \"$@\" >\"$HOME/asked\"\necho \"$HOME/chosen.scene\"\n").unwrap();
    std::fs::set_permissions(&zenity, std::fs::Permissions::from_mode(0o755)).unwrap();
    let (_program, window) = desktop.start(&first);
    desktop.xdotool("key ctrl+o");
    desktop.window_titled("chosen.scene");
    let arguments = std::fs::read_to_string(asked).unwrap();
    assert!(arguments.contains("--title=Open") && arguments.contains(&format!("--attach={window}")), "{arguments}");
}
