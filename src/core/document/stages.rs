//! Changing over to another version of the same scene, as a lesson does between its steps.

use super::Document;

impl Document {
    /// Makes the nodes and settings those of `other`, as one edit. The views and the selection stay.
    pub(crate) fn adopt(&mut self, label: &'static str, other: &Self) {
        self.edit(label, |document| {
            let extra: Vec<_> = document.nodes().map(|(id, _)| id).filter(|&id| other.node(id).is_none()).collect();
            for id in extra {
                document.put(id, None);
            }
            for (id, node) in other.nodes() {
                if document.node(id) != Some(node) {
                    document.put(id, Some(node.clone()));
                }
            }
            document.change_settings(|settings| settings.clone_from(&other.settings));
            document.wires_made = document.wires_made.max(other.wires_made);
        });
    }

    /// Looks at the Workspace and through the first Scene View as `other` does, and selects the same.
    pub(crate) fn look_as(&mut self, other: &Self) {
        self.work_area = other.work_area;
        self.views[0].camera = other.views[0].camera;
        self.select(other.selected());
    }

    /// Becomes `other`, with its history. What was derived from this document, and follows its revision, stays valid.
    pub(crate) fn change_over_to(&mut self, other: &Self) {
        self.adopt("", other);
        self.look_as(other);
        self.replace_history(other.history.clone());
    }

    /// Undo stops at the present state. Unsaved edits stay unsaved.
    pub(crate) fn forget_history(&mut self) {
        self.replace_history(Default::default());
    }

    fn replace_history(&mut self, history: super::History) {
        self.commit();
        let is_modified = self.is_modified();
        self.history = history;
        if is_modified { self.mark_unsaved() } else { self.mark_saved() }
    }
}
