//! Where each widget of a frame is, by name, for the tests that drive the interface and the lessons that point at it.

use node_canvas::Rect;

/// A name is a path of English labels, such as `File/Save As` or `Workspace/node 12/cell 0,3`.
pub struct Names {
    records_always: bool,
    is_recording: bool,
    scope: String,
    entries: Vec<(String, Rect)>,
}

impl Names {
    pub(super) fn new(is_recording: bool) -> Self {
        Self { records_always: is_recording, is_recording, scope: String::new(), entries: Vec::new() }
    }

    /// The last widget drawn whose path is `name`, or else ends with it.
    pub fn find(&self, name: &str) -> Option<Rect> {
        let matches = |path: &str| path.strip_suffix(name).is_some_and(|rest| rest.is_empty() || rest.ends_with('/'));
        let found = self.entries.iter().filter(|(path, _)| matches(path));
        found.max_by_key(|(path, _)| path == name).map(|(_, rect)| *rect)
    }

    pub fn all(&self) -> &[(String, Rect)] {
        &self.entries
    }

    pub(super) fn is_recording(&self) -> bool {
        self.is_recording
    }

    pub(super) fn record_this_frame(&mut self) {
        self.is_recording = true;
    }

    pub(super) fn clear(&mut self) {
        self.is_recording = self.records_always;
        self.entries.clear();
    }

    pub(super) fn add(&mut self, rect: Rect, name: impl FnOnce() -> String) {
        if self.is_recording {
            self.entries.push((format!("{}{}", self.scope, name()), rect));
        }
    }

    /// Returns what [`Self::leave`] needs.
    pub(super) fn enter(&mut self, scope: &str) -> usize {
        let outer = self.scope.len();
        self.scope.extend([scope, "/"]);
        outer
    }

    pub(super) fn leave(&mut self, outer: usize) {
        self.scope.truncate(outer);
    }
}
