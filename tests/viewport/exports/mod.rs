//! `i3t export` to PNG, GIF, GLB and HTML, as typed. The tools in `tests/web` judge the last two.

mod glb;
mod page;
mod pictures;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use i3t::core::document::Document;
use i3t::core::file::imports::Import;
use image::RgbaImage;

use crate::stage::differing_pixels;

/// As in `scene.lua`, whose Cycle is node 100, whose hand is 300 and whose Screen is 400.
const LABEL: &str = "</script><b>{{title}}&amp;<!--";

/// A folder with that scene as `a.scene`.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        desk.script(include_str!("scene.lua"), "--save a.scene");
        desk
    }

    /// Saves the scene of `lights.lua`, with its picture, as `lights.scene`.
    fn add_lights_scene(&self) {
        let flag = RgbaImage::from_fn(2, 2, |x, y| image::Rgba([255, 255 * x as u8, 255 * y as u8, 255]));
        flag.save(self.path("flag.png")).unwrap();
        let mut document = Document::default();
        document.add_import(Import::listed("flag", "flag.png", self.0.path())).unwrap();
        i3t::core::file::save(&document, &self.path("lights.scene")).unwrap();
        std::fs::remove_file(self.path("flag.png")).unwrap();
        let script = concat!(include_str!("../placed.lua"), include_str!("lights.lua"));
        self.script(script, "--scene lights.scene --save lights.scene");
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_i3t"));
        command.current_dir(&self.0).args(line.split(' '));
        command
    }

    /// Returns stderr.
    #[track_caller]
    fn run(&self, line: &str) -> String {
        said(self.command(line).output().unwrap(), 0)
    }

    #[track_caller]
    fn run_without_display(&self, line: &str) -> String {
        said(self.command(line).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").output().unwrap(), 0)
    }

    #[track_caller]
    fn script(&self, code: &str, options: &str) {
        std::fs::write(self.path("script.lua"), code).unwrap();
        self.run(&format!("run script.lua {options}"));
    }

    #[track_caller]
    fn picture(&self, scene: &str, options: &str) -> RgbaImage {
        self.run(&format!("export {scene} picture.png {options}"));
        self.image("picture.png")
    }

    fn image(&self, name: &str) -> RgbaImage {
        image::open(self.path(name)).unwrap().into_rgba8()
    }

    /// Returns stdout.
    #[track_caller]
    fn node(&self, script: &str, arguments: &[&str]) -> String {
        let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/web").join(script);
        let output = Command::new("node").current_dir(&self.0).arg(script).args(arguments).output();
        let output = output.expect("these tests need Node.js; tests/run installs it");
        let printed = String::from_utf8_lossy(&output.stdout).into_owned();
        assert!(output.status.success(), "{printed}{}", String::from_utf8_lossy(&output.stderr));
        printed
    }
}

#[track_caller]
fn said(output: Output, status: i32) -> String {
    let said = String::from_utf8_lossy(&output.stderr).into_owned();
    assert_eq!(output.status.code(), Some(status), "{said}");
    said
}

/// The share of pixels that differ by more than `tolerance` in some channel.
fn difference(a: &RgbaImage, b: &RgbaImage, tolerance: u8) -> f32 {
    differing_pixels(a, b, tolerance) as f32 / (a.width() * a.height()) as f32
}

#[test]
fn a_failure_names_its_cause_and_keeps_the_old_file() {
    let desk = Desk::new();
    desk.script("", "--save empty.scene");
    ["old.gif", "old.png", "old.html"].iter().for_each(|name| std::fs::write(desk.path(name), "old").unwrap());
    for (line, status, cause) in [
        ("empty.scene old.gif", 1, "no Cycle"),
        ("a.scene old.html --cycle 200", 1, "node 200 is no Cycle"),
        ("a.scene old.png --screen 200", 1, "node 200 is no Screen"),
        ("a.scene old.png --view 2", 1, "no Scene View 2"),
        ("a.scene missing/a.glb", 1, "Cannot write missing/a.glb"),
        ("a.scene old.png --size 32769x1", 2, "from 1 to 32768"),
        ("a.scene old.gif --size 2049x1", 2, "at most 2048"),
        ("a.scene old.html --fps 10", 2, "--fps does not apply to .html"),
        ("a.scene old.png --track 300", 2, "needs --at"),
    ] {
        let said = said(desk.command(&format!("export {line}")).output().unwrap(), status);
        assert!(said.contains(cause), "{line}: {said}");
    }
    assert!(["old.gif", "old.png", "old.html"].iter().all(|name| std::fs::read(desk.path(name)).unwrap() == b"old"));
}
