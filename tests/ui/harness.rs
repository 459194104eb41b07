//! Runs the real interface, feeds it GLFW events, supplies its clock, and finds its widgets by name.
//!
//! Every action ends with the interface settled. Set `I3T_SCREENSHOTS` to a folder to get each test's last picture.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::MutexGuard;
use std::time::{Duration, Instant};

use glam::{UVec2, Vec2};
use glfw::{Action, Key, Modifiers, MouseButton, WindowEvent};
use i3t::core::document::Document;
use i3t::gui::{ChooserBackend, FileQuestion, Options, Shell, State};
use i3t::viewport::models::import::Importer;
use image::RgbaImage;
use node_canvas::Rect;

pub const LEFT: MouseButton = MouseButton::Button1;
pub const RIGHT: MouseButton = MouseButton::Button2;
pub const MIDDLE: MouseButton = MouseButton::Button3;
pub const CTRL: Key = if cfg!(target_os = "macos") { Key::LeftSuper } else { Key::LeftControl };
pub const SHIFT: Key = Key::LeftShift;
pub const ALT: Key = Key::LeftAlt;
const FRAME_SECONDS: f64 = 1.0 / 60.0;

/// A widget's name, or a position in the window.
pub trait Place {
    fn position(self, app: &App) -> Vec2;
}

impl Place for Vec2 {
    fn position(self, _: &App) -> Vec2 {
        self
    }
}

impl Place for &str {
    fn position(self, app: &App) -> Vec2 {
        app.rect(self).center()
    }
}

impl Place for &String {
    fn position(self, app: &App) -> Vec2 {
        app.rect(self).center()
    }
}

#[derive(Default)]
struct FileDialogs {
    answers: VecDeque<Vec<PathBuf>>,
    asked: Vec<FileQuestion>,
}

pub struct App {
    pub shell: Shell,
    pub pointer: Vec2,
    now: f64,
    held: Modifiers,
    dialogs: Rc<RefCell<FileDialogs>>,
    /// Scratch space; its `user` folder holds the preferences.
    folder: Rc<tempfile::TempDir>,
    _display: MutexGuard<'static, ()>,
}

impl App {
    /// On a new scene, in a window of 1280×800.
    pub fn start() -> Self {
        Self::start_with(|_| {})
    }

    pub fn start_with(adjust: impl FnOnce(&mut Options)) -> Self {
        Self::start_in(Rc::new(tempfile::tempdir().unwrap()), adjust)
    }

    /// Opens this scene from a file, as a command line would.
    pub fn open(document: &Document) -> Self {
        let folder = Rc::new(tempfile::tempdir().unwrap());
        let path = folder.path().join("test.scene");
        i3t::core::file::save(document, &path).unwrap();
        Self::start_in(folder, |options| options.scene = Some(path))
    }

    /// Ends the program without a question and starts it again, with the same user folder.
    pub fn restart(self) -> Self {
        self.restart_with(|_| {})
    }

    pub fn restart_with(self, adjust: impl FnOnce(&mut Options)) -> Self {
        let folder = Rc::clone(&self.folder);
        drop(self);
        Self::start_in(folder, adjust)
    }

    fn start_in(folder: Rc<tempfile::TempDir>, adjust: impl FnOnce(&mut Options)) -> Self {
        let display = crate::display_lock::lock_display();
        let dialogs = Rc::new(RefCell::new(FileDialogs::default()));
        let script = Rc::clone(&dialogs);
        let mut options = Options {
            scene: None,
            data_folder: None,
            user_folder: Some(folder.path().join("user")),
            size: Some(UVec2::new(1280, 800)),
            importer: Importer { executable: env!("CARGO_BIN_EXE_i3t").into(), ..Importer::default() },
            chooser: ChooserBackend::Scripted(Box::new(move |question| {
                script.borrow_mut().asked.push(question.clone());
                script.borrow_mut().answers.pop_front().unwrap_or_default()
            })),
            for_tests: true,
        };
        adjust(&mut options);
        let shell = Shell::open(options).expect("UI tests need a display; tests/run provides one");
        let mut app =
            Self { shell, pointer: Vec2::ZERO, now: 0.0, held: Modifiers::empty(), dialogs, folder, _display: display };
        app.settle();
        app
    }

    pub fn state(&self) -> &State {
        self.shell.state()
    }

    pub fn document(&self) -> &Document {
        &self.state().session.document
    }

    /// Sets something up without the interface, as one undo step.
    pub fn edit<T>(&mut self, change: impl FnOnce(&mut Document) -> T) -> T {
        self.adjust(|state| change(&mut state.session.document))
    }

    pub fn adjust<T>(&mut self, change: impl FnOnce(&mut State) -> T) -> T {
        let result = change(self.shell.state_mut());
        self.settle();
        result
    }

    /// A path in the test's scratch folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// What the user picks in the next file dialog. Without an answer, the dialog is cancelled.
    pub fn will_choose(&mut self, paths: &[&Path]) {
        self.dialogs.borrow_mut().answers.push_back(paths.iter().map(PathBuf::from).collect());
    }

    pub fn file_dialogs_shown(&self) -> Vec<FileQuestion> {
        self.dialogs.borrow().asked.clone()
    }
}

/// Time.
impl App {
    pub fn frame(&mut self) {
        self.now += FRAME_SECONDS;
        self.shell.frame(self.now);
    }

    /// Draws until all input has been seen and its effects shown. Animations may go on.
    pub fn settle(&mut self) {
        for _ in 0..1000 {
            if self.shell.is_settled() {
                return;
            }
            self.frame();
        }
        panic!("the interface never settles");
    }

    /// Lets time pass, drawing only the frames that the real loop would, at most 20 a second.
    pub fn wait(&mut self, seconds: f64) {
        let end = self.now + seconds;
        while self.shell.next_frame_time() < end && self.now < end {
            self.now = self.shell.next_frame_time().max(self.now + 0.05);
            self.shell.frame(self.now);
        }
        self.now = self.now.max(end);
    }
}

/// Input.
impl App {
    pub fn send(&mut self, event: WindowEvent) {
        self.shell.handle_event(event);
        self.settle();
    }

    pub fn hover(&mut self, place: impl Place) {
        self.point_at(place);
        self.settle();
    }

    pub fn press(&mut self, button: MouseButton) {
        self.send(WindowEvent::MouseButton(button, Action::Press, self.held));
    }

    pub fn release(&mut self, button: MouseButton) {
        self.send(WindowEvent::MouseButton(button, Action::Release, self.held));
    }

    pub fn click(&mut self, place: impl Place) {
        self.click_times(LEFT, place, 1);
    }

    pub fn double_click(&mut self, place: impl Place) {
        self.click_times(LEFT, place, 2);
    }

    pub fn right_click(&mut self, place: impl Place) {
        self.click_times(RIGHT, place, 1);
    }

    /// Clicks each label in turn, each inside the one before, as in `["File", "Recent", …]`.
    pub fn menu(&mut self, labels: &[&str]) {
        (1..=labels.len()).for_each(|depth| self.click(&labels[..depth].join("/")));
    }

    pub fn drag(&mut self, from: impl Place, to: impl Place) {
        self.drag_with(LEFT, from, to);
    }

    pub fn drag_by(&mut self, from: impl Place, offset: Vec2) {
        let start = from.position(self);
        self.drag(start, start + offset);
    }

    pub fn drag_with(&mut self, button: MouseButton, from: impl Place, to: impl Place) {
        self.begin_drag(button, from, to);
        self.release(button);
    }

    /// Leaves the button held.
    pub fn begin_drag(&mut self, button: MouseButton, from: impl Place, to: impl Place) {
        let (start, end) = (from.position(self), to.position(self));
        self.approach(start);
        self.shell.handle_event(WindowEvent::MouseButton(button, Action::Press, self.held));
        self.frame();
        self.point_at(start.midpoint(end));
        self.frame();
        self.hover(end);
    }

    pub fn scroll(&mut self, place: impl Place, notches: f64) {
        self.hover(place);
        self.send(WindowEvent::Scroll(0.0, notches));
    }

    /// Presses the keys in order and releases them in reverse, as in `[CTRL, Key::S]`.
    pub fn keys(&mut self, keys: &[Key]) {
        keys.iter().for_each(|&key| self.key_event(key, Action::Press));
        keys.iter().rev().for_each(|&key| self.key_event(key, Action::Release));
        self.settle();
    }

    /// Does something with these keys held down.
    pub fn holding(&mut self, keys: &[Key], action: impl FnOnce(&mut Self)) {
        keys.iter().for_each(|&key| self.key_event(key, Action::Press));
        self.settle();
        action(self);
        keys.iter().for_each(|&key| self.key_event(key, Action::Release));
        self.settle();
    }

    /// A newline stands for Enter and a tab for Tab.
    pub fn type_text(&mut self, text: &str) {
        for letter in text.chars() {
            match letter {
                '\n' => self.keys(&[Key::Enter]),
                '\t' => self.keys(&[Key::Tab]),
                _ => self.shell.handle_event(WindowEvent::Char(letter)),
            }
        }
        self.settle();
    }

    fn key_event(&mut self, key: Key, action: Action) {
        let modifier = match key {
            Key::LeftControl | Key::RightControl => Modifiers::Control,
            Key::LeftShift | Key::RightShift => Modifiers::Shift,
            Key::LeftAlt | Key::RightAlt => Modifiers::Alt,
            Key::LeftSuper | Key::RightSuper => Modifiers::Super,
            _ => Modifiers::empty(),
        };
        self.held.set(modifier, action == Action::Press);
        self.shell.handle_event(WindowEvent::Key(key, 0, action, self.held));
    }

    fn point_at(&mut self, place: impl Place) {
        self.pointer = place.position(self).floor();
        self.shell.handle_event(WindowEvent::CursorPos(self.pointer.x.into(), self.pointer.y.into()));
    }

    /// Takes long enough that the next press is no double click.
    fn approach(&mut self, place: impl Place) {
        self.point_at(place);
        self.now += 0.35;
        self.frame();
        self.frame();
    }

    fn click_times(&mut self, button: MouseButton, place: impl Place, count: usize) {
        self.approach(place);
        for action in [Action::Press, Action::Release].repeat(count) {
            self.shell.handle_event(WindowEvent::MouseButton(button, action, self.held));
        }
        self.settle();
    }
}

/// What is on the screen.
impl App {
    pub fn has(&self, name: &str) -> bool {
        self.shell.names().find(name).is_some()
    }

    pub fn rect(&self, name: &str) -> Rect {
        let found = self.shell.names().find(name);
        found.unwrap_or_else(|| panic!("no widget “{name}” among {:#?}", self.names()))
    }

    pub fn names(&self) -> Vec<String> {
        self.shell.names().all().iter().map(|(name, _)| name.clone()).collect()
    }

    /// Whether some widget's name, such as a paragraph's text, contains this.
    pub fn shows(&self, text: &str) -> bool {
        self.shell.names().all().iter().any(|(name, _)| name.contains(text))
    }

    /// From now on frames are made but not rasterised, which is much quicker; pictures and picking are then void.
    pub fn skip_pixels(&mut self) {
        // SAFETY: the window's context is current on this thread.
        unsafe { gl::Enable(gl::RASTERIZER_DISCARD) }
    }

    pub fn pixels(&self, rect: Rect) -> RgbaImage {
        let (min, size) = (rect.min.as_uvec2(), rect.size().as_uvec2());
        image::imageops::crop_imm(&self.shell.screenshot(), min.x, min.y, size.x, size.y).to_image()
    }

    /// Writes the frame to `NAME.png` in the folder that `I3T_SCREENSHOTS` names, if it does.
    pub fn keep_screenshot(&self, name: &str) {
        if let Some(folder) = std::env::var_os("I3T_SCREENSHOTS") {
            self.shell.screenshot().save(Path::new(&folder).join(format!("{name}.png"))).unwrap();
        }
    }

    pub fn pixel(&self, place: impl Place) -> [u8; 4] {
        self.pixels(Rect::at(place.position(self), Vec2::ONE)).get_pixel(0, 0).0
    }
}

impl Drop for App {
    fn drop(&mut self) {
        self.keep_screenshot(&std::thread::current().name().unwrap_or("test").replace("::", "-"));
        if !std::thread::panicking() {
            assert_eq!(self.shell.context().take_debug_messages(), Vec::<String>::new(), "OpenGL complained");
        }
    }
}

/// Waits in real time for another thread or process.
pub fn wait_until(what: &str, mut has_happened: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(120);
    while !has_happened() {
        assert!(Instant::now() < deadline, "waited in vain for {what}");
        std::thread::sleep(Duration::from_millis(50));
    }
}
