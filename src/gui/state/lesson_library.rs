//! The lessons on offer, looked for when first needed.

use std::cell::OnceCell;
use std::rc::Rc;

use super::Log;
use crate::core::teaching::lesson::Library;
use crate::gui::user_files::Folders;

#[derive(Default)]
pub struct LessonLibrary(OnceCell<Rc<Library>>);

impl LessonLibrary {
    /// The first call logs the lessons that cannot be read.
    pub fn get(&self, folders: &Folders, log: &mut Log) -> Rc<Library> {
        Rc::clone(self.0.get_or_init(|| {
            let library = Library::discover(folders.data.as_deref());
            log.extend_warnings(library.warnings.iter().cloned());
            Rc::new(library)
        }))
    }
}
