//! The clicks that the Inspector takes.

use crate::core::document::Document;
use crate::gui::state::Inspection;
use crate::gui::workspace::Workspace;
use crate::gui::workspace::arrangement::Target;
use crate::gui::workspace::layout::Part;

impl Workspace {
    /// Unprojects the pixel under the pointer. `None` unless the Vertex page is shown and this is a Screen's picture.
    pub(super) fn unproject(&self, inspection: &mut Inspection, document: &Document, target: Target) -> Option<()> {
        let Target::Node(id, Some(Part::Picture)) = target else { return None };
        if !inspection.is_probing {
            return None;
        }
        document.camera_of_screen(id)?;
        let picture = self.arrangement.part_rect(id, Part::Picture)?;
        inspection.unproject(id, (self.pointer_on_canvas() - picture.min).floor() + 0.5);
        Some(())
    }
}
