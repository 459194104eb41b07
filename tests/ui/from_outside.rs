//! Drives the built program from outside, with xdotool, on a display of its own.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use glam::{Vec2, Vec3};
use i3t::core::document::Document;
use i3t::core::file;
use i3t::core::node::NodeId;
use i3t::core::node::catalog::NodeType;
use i3t::core::node::transform::TransformKind;

use crate::harness::{App, wait_until};
use crate::outside_windows::{BESIDE_MAIN_WINDOW, TAB, drag_view_out, main_corner};

/// Ends its process when the test ends, however it does.
pub struct Running(pub Child);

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
        let arguments = ["-displayfd", "1", "-noreset", "-screen", "0", "2800x1200x24"];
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
        let mut program = Running(command.spawn().unwrap());
        let name = scene.file_name().unwrap().to_string_lossy();
        wait_until("the program's window", || {
            assert_eq!(program.0.try_wait().unwrap(), None, "the program has ended");
            !self.windows_titled(&name).is_empty()
        });
        let window = self.windows_titled(&name);
        self.xdotool(&format!("windowmove {window} 0 0 windowraise {window} windowfocus --sync {window}"));
        (program, window)
    }

    fn windows_titled(&self, pattern: &str) -> String {
        self.xdotool(&format!("search --onlyvisible --name {pattern}"))
    }

    fn window_titled(&self, pattern: &str) -> String {
        wait_until(pattern, || !self.windows_titled(pattern).is_empty());
        self.windows_titled(pattern)
    }

    /// Returns once it manages the display.
    fn start_window_manager(&self) -> Running {
        let mut command = Command::new("openbox");
        command.env("DISPLAY", &self.display).env("HOME", self.home.path()).stdout(Stdio::null());
        let manager = Running(command.spawn().expect("openbox is installed"));
        // It announces itself before it serves requests, and only one that it has answered shows that it does.
        wait_until("openbox", || {
            self.xdotool("set_num_desktops 3");
            self.xdotool("get_num_desktops") == "3"
        });
        manager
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

#[test]
fn keys_follow_the_pointer_to_a_view_outside_and_a_question_comes_to_the_front() {
    let (desktop, (document, ..)) = (Desktop::new(), scene_with_cell());
    let path = desktop.home.path().join("lecture.scene");
    file::save(&document, &path).unwrap();
    let user = desktop.home.path().join(".config/i3t");
    std::fs::create_dir_all(&user).unwrap();
    let layout = "[Window][###ViewportWindow]\nViewportPos=1400,50\nViewportId=0x12\nSize=600,400\n\n\
                  [Window][###WorkspaceWindow]\nPos=0,30\nSize=1200,600\n";
    std::fs::write(user.join("layout.ini"), layout).unwrap();
    let _manager = desktop.start_window_manager();
    let (_program, main) = desktop.start(&path);
    let view = desktop.window_titled("^Scene.View.-.i3t");

    // The pointer jumps, and each time to the same pixel, as it does on a tablet. The key 5 switches the projection,
    // and Enter only ends the input of a frame.
    for is_orthographic in [true, false, true] {
        desktop.xdotool(&format!("mousemove --window {main} 600 500 key Return"));
        desktop.xdotool(&format!("mousemove --window {view} 300 300 key Return key 5 key Return key ctrl+s"));
        let is_saved = || file::open(&path).unwrap().document.views[0].camera.orthographic == is_orthographic;
        wait_until("the key to reach the view", is_saved);
    }

    desktop.xdotool(&format!("windowactivate --sync {view} mousemove --window {main} 600 400"));
    desktop.xdotool("key Return key ctrl+a key Delete");
    desktop.window_titled("lecture.scene.*Unsaved");
    assert_eq!(desktop.xdotool("getactivewindow"), view);
    desktop.xdotool("key ctrl+q");
    wait_until("the question", || desktop.xdotool("getactivewindow") == main);
}

#[test]
fn a_view_is_dragged_out_its_manipulator_used_and_the_view_docked_back() {
    const VIEW: &str = "^Scene.View.-.i3t";
    let (desktop, (document, id, _)) = (Desktop::new(), scene_with_cell());
    let path = desktop.home.path().join("lecture.scene");
    file::save(&document, &path).unwrap();

    // A rehearsal tells where things will be.
    let mut app = App::start_with(|options| (options.scene, options.size) = (Some(path.clone()), None));
    app.skip_pixels();
    let title = app.rect(&format!("node {id}/Title")).center().floor();
    app.click(title);
    drag_view_out(&mut app);
    let handle = app.rect(&format!("handle {id} Arrow(Origin, Y)")).center().floor();
    // Where the view comes to lie depends on the frame in which it leaves, so places in it count from its corner.
    let handle = handle - (app.shell.outside_windows()[0].0 - main_corner(&mut app)).as_vec2();
    drop(app);

    let _manager = desktop.start_window_manager();
    let (_program, main) = desktop.start(&path);
    let point =
        |at: Vec2, then: &str| desktop.xdotool(format!("mousemove --window {main} {} {} {then}", at.x, at.y).trim());
    // A tab must be hovered for a frame before it is pressed. The click of a button that nothing uses takes two.
    let take_hold = |at: Vec2| point(at, "click 8 mousedown 1");
    let is_stored_outside = || {
        let layout = std::fs::read_to_string(desktop.home.path().join(".config/i3t/layout.ini"));
        layout.ok().map(|text| text.contains("ViewportPos"))
    };
    wait_until("the first frames", || is_stored_outside().is_some());
    point(title, "click 1");
    take_hold(TAB);
    // Undocking and leaving take several frames, for which a hand keeps moving.
    wait_until("the view to leave", || {
        point(BESIDE_MAIN_WINDOW + 100.0, "mousemove_relative 1 0");
        !desktop.windows_titled(VIEW).is_empty()
    });
    let view = desktop.window_titled(VIEW);
    let carry_to = |place: Vec2| {
        let geometry = || desktop.xdotool(&format!("getwindowgeometry {view}"));
        let before = geometry();
        point(place, "");
        wait_until("the view to follow the pointer", || geometry() != before);
    };
    carry_to(BESIDE_MAIN_WINDOW);
    desktop.xdotool("mouseup 1");
    wait_until("the layout", || is_stored_outside() == Some(true));

    let take_hold_in_view =
        |at: Vec2| desktop.xdotool(&format!("mousemove --window {view} {} {} click 8 mousedown 1", at.x, at.y));
    take_hold_in_view(handle);
    desktop.xdotool("mousemove_relative -- 0 -40");
    desktop.window_titled("lecture.scene.*Unsaved");
    desktop.xdotool("mouseup 1");
    desktop.save("lecture.scene");
    let moved = file::open(&path).unwrap().document.node(id).unwrap().transform().unwrap().matrix().w_axis;
    assert!(moved.y > 0.1 && moved.x == 0.0 && moved.z == 0.0, "{moved}");

    // The middle of the dock space takes a window as a tab.
    let middle = Vec2::new(640.0, 373.0);
    take_hold_in_view(Vec2::new(60.0, 12.0));
    for place in [middle + 100.0, middle + 4.0, middle] {
        carry_to(place);
    }
    desktop.xdotool("mouseup 1");
    wait_until("the view to be docked", || {
        is_stored_outside() == Some(false) && desktop.windows_titled(VIEW).is_empty()
    });
    let layout = std::fs::read_to_string(desktop.home.path().join(".config/i3t/layout.ini")).unwrap();
    let view_block = layout.split("\n\n").find(|block| block.starts_with("[Window][###ViewportWindow]")).unwrap();
    assert!(view_block.contains("DockId"), "{layout}");
}
