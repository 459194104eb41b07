//! Writes the homework of a whole class.

use std::path::{Path, PathBuf};

use super::{EXTENSION, HomeworkFile, Sheet};
use crate::core::file;
use crate::core::parallel::in_parallel;
use crate::core::teaching::practice::{Families, Marker};
use crate::core::text::message::{Message, phrase};
use crate::message;

pub struct Assignment {
    pub families: Families,
    pub sheet: Sheet,
    pub students: Vec<String>,
    pub out: PathBuf,
    /// Gets the same files with every task solved.
    pub solutions: Option<PathBuf>,
}

impl Assignment {
    /// `on_student` is called, from any thread, each time that a student's files have been written.
    pub fn write(&self, on_student: impl Fn() + Sync) -> Result<(), Message> {
        for folder in [&self.out].into_iter().chain(&self.solutions) {
            std::fs::create_dir_all(folder)
                .map_err(|cause| message!("Cannot save {}", folder.display()).because(cause))?;
            self.keep_students_work(folder)?;
        }
        if let Some(solutions) = &self.solutions
            && solutions.canonicalize()?.starts_with(self.out.canonicalize()?)
        {
            return Err(phrase("The solutions cannot lie in the folder that the students get.").into());
        }
        let results = in_parallel(&self.students, |student| self.write_one(student).map(|()| on_student()));
        results.into_iter().collect()
    }

    /// Fails if the folder holds a file that would be replaced, and that someone has worked in.
    fn keep_students_work(&self, folder: &Path) -> Result<(), Message> {
        for path in self.students.iter().map(|student| file_in(folder, student)) {
            if path.exists() && !HomeworkFile::read(&path).is_ok_and(|old| !old.is_started) {
                return Err(message!("{} holds work that would be lost. Choose another folder.", path.display()));
            }
        }
        Ok(())
    }

    fn write_one(&self, student: &str) -> Result<(), Message> {
        let tasks = self.sheet.variant(&self.families, student)?;
        let mut homework = HomeworkFile::new(&self.sheet, student, &tasks);
        homework.write(&file_in(&self.out, student))?;
        let Some(folder) = &self.solutions else { return Ok(()) };
        let mut marker = Marker::new(&self.families, &tasks)?;
        for (index, step) in homework.progress.steps[1..].iter_mut().enumerate() {
            let work = marker.solution(index)?;
            step.scene = Some(file::to_text(&work.scene));
            step.answers = work.answers;
        }
        homework.write(&file_in(folder, student))
    }
}

fn file_in(folder: &Path, student: &str) -> PathBuf {
    folder.join(format!("{student}.{EXTENSION}"))
}
