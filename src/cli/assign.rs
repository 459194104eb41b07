//! `i3t assign`: writes a homework for each student. `docs/homework.md` describes it.

use std::path::{Path, PathBuf};

use super::check::progress::Progress;
use super::{print, report, warn};
use crate::core::teaching::homework::{Assignment, Sheet, read_students};
use crate::core::teaching::practice::Families;
use crate::core::text::message::Message;

#[derive(clap::Args)]
pub struct Assign {
    /// The task sheet
    #[arg(required_unless_present = "example")]
    sheet: Option<PathBuf>,
    /// An id on each line, or a table from a course system
    #[arg(long, value_name = "FILE", required_unless_present = "example")]
    students: Option<PathBuf>,
    /// The folder for the students' files
    #[arg(long, value_name = "DIR", required_unless_present = "example")]
    out: Option<PathBuf>,
    /// A folder for the same files with every task solved
    #[arg(long, value_name = "DIR")]
    solutions: Option<PathBuf>,
    /// Print a commented sheet that uses every family of task
    #[arg(long, conflicts_with_all = ["sheet", "students", "out", "solutions"])]
    example: bool,
}

impl Assign {
    pub fn run(self, data_folder: Option<&Path>) -> Result<(), Message> {
        let families = families(data_folder);
        let (Some(sheet_path), Some(students), Some(out)) = (self.sheet, self.students, self.out) else {
            return print(&Sheet::example(&families));
        };
        let (sheet, students) = (Sheet::read(&sheet_path, &families)?, read_students(&students)?);
        if let Some(warning) = sheet.warning() {
            warn(&sheet_path, warning);
        }
        let progress = Progress::of(students.len());
        let assignment = Assignment { families, sheet, students, out, solutions: self.solutions };
        assignment.write(|| progress.advance())?;
        let Assignment { students, sheet, out, .. } = &assignment;
        report(format_args!(
            "i3t: wrote {} files to {}, of {} points each",
            students.len(),
            out.display(),
            sheet.points()
        ));
        Ok(())
    }
}

/// Also warns of the teacher's families that cannot be read.
pub fn families(data_folder: Option<&Path>) -> Families {
    let families = Families::discover(data_folder);
    for warning in &families.warnings {
        report(format_args!("i3t: warning: {warning}"));
    }
    families
}
