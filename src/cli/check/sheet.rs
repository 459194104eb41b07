//! `i3t check --sheet`: marks homework that `i3t assign` has made. `docs/homework.md` describes it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::output::Output;
use super::points::{Entry, Table, number, points};
use super::report::Report;
use super::submissions::Submission;
use super::workers;
use crate::cli::assign;
use crate::core::teaching::homework::{HomeworkFile, Origin, Sheet, TaskResult, read_students};
use crate::core::text::message::Message;
use crate::message;

#[derive(clap::Args)]
pub struct SheetOptions {
    /// The task sheet from which the homework was assigned
    #[arg(long, value_name = "SHEET", conflicts_with_all = ["against", "tolerance", "motion", "allow", "forbid"])]
    sheet: Option<PathBuf>,
    /// The sheet of an earlier test, whose files are among the paths too; the table compares the two
    #[arg(long, value_name = "SHEET", requires = "sheet", conflicts_with = "against")]
    before: Option<PathBuf>,
    /// The list of the class, so that those who handed in nothing get a row too
    #[arg(long, value_name = "FILE", requires = "sheet", conflicts_with = "against")]
    students: Option<PathBuf>,
}

/// A file that has been marked as the work of the student whom it names.
struct Marked {
    student: String,
    is_before: bool,
    is_relabelled: bool,
    tasks: Vec<TaskResult>,
}

impl SheetOptions {
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.sheet.iter().chain(&self.before).chain(&self.students).map(PathBuf::as_path)
    }

    pub fn report(
        &self,
        submissions: &[Submission],
        data_folder: Option<&Path>,
        output: &Output,
    ) -> Result<Report, Message> {
        let sheet_path = self.sheet.as_deref().expect("the arguments have --sheet unless they have --against");
        let families = assign::families(data_folder);
        let sheet = Sheet::read(sheet_path, &families)?;
        let before = self.before.as_deref().map(|path| Sheet::read(path, &families)).transpose()?;
        if before.as_ref().is_some_and(|before| before.tasks != sheet.tasks || before.has_secret_of(&sheet)) {
            return Err(message!("The two sheets must have the same tasks and different secrets."));
        }
        let listed = self.students.as_deref().map(read_students).transpose()?.unwrap_or_default();

        let outcomes = workers::mark_all(submissions, |_, path| {
            let homework = HomeworkFile::read(path)?;
            let mut sheets = [&sheet].into_iter().chain(&before);
            let own = sheets.find(|sheet| sheet.origin(&homework) != Origin::OtherSheet);
            let own = own.ok_or_else(|| message!("it was made from a sheet with another secret"))?;
            let (tasks, is_relabelled) = (own.mark(&families, &homework)?, own.origin(&homework) == Origin::Relabelled);
            Ok(Marked { student: homework.student, is_before: !own.has_secret_of(&sheet), is_relabelled, tasks })
        });

        let marked: Vec<_> =
            submissions.iter().zip(&outcomes).filter_map(|(it, outcome)| Some((it, outcome.as_ref().ok()?))).collect();
        let known = listed.iter().chain(marked.iter().map(|(_, work)| &work.student)).map(String::as_str).collect();
        let (mut entries, mut earlier) = (Vec::new(), BTreeMap::new());
        for (submission, outcome) in submissions.iter().zip(&outcomes) {
            let mut entry = Entry { file: &submission.name, student: &submission.student, ..Entry::default() };
            match outcome {
                Ok(work) => entry.take(submission, work, &marked, &known),
                Err(error) => (entry.result, entry.warnings) = ("error", vec![error.clone()]),
            }
            entry.warnings.extend(submission.remark.clone());
            if entry.result == "marked" && outcome.as_ref().is_ok_and(|work| work.is_before) {
                earlier.insert(entry.student, entry.tasks);
            } else {
                entries.push(entry);
            }
        }
        for student in listed.iter().map(String::as_str).chain(earlier.keys().copied()) {
            if !entries.iter().any(|entry| entry.student == student) {
                entries.push(Entry { student, result: "missing", ..Entry::default() });
            }
        }
        let (earlier, translator) = (before.is_some().then_some(earlier), &output.translator());
        Ok(Table { sheet: &sheet, earlier, translator, has_decimal_comma: output.has_decimal_comma() }.report(&entries))
    }
}

impl<'a> Entry<'a> {
    /// Takes the marks over, unless the file seems to be another student's. `known` holds the ids of the class.
    fn take(
        &mut self,
        submission: &Submission,
        work: &'a Marked,
        all: &[(&Submission, &Marked)],
        known: &BTreeSet<&str>,
    ) {
        let is_twin = |(other, its): &&(&Submission, &Marked)| {
            other.name != submission.name && its.student == work.student && its.is_before == work.is_before
        };
        let twins: Vec<_> = all.iter().filter(is_twin).map(|(other, _)| other).collect();
        let submitter = submission.student.rsplit('/').next().unwrap_or_default();
        // Moodle names a folder after the student's full name, which says nothing about their id. There only
        // a file that is called after a classmate is foreign.
        let is_nameless = submission.name.contains("_assignsubmission_");
        let file_name = Path::new(&submission.name).file_name().unwrap_or_default().to_string_lossy();
        let is_foreign = if known.contains(submitter) {
            submitter != work.student
        } else if mentions(submitter, &work.student) || mentions(&file_name, &work.student) {
            false
        } else {
            let stem = file_name.split(".homework").next().unwrap_or_default();
            !is_nameless || known.contains(stem)
        };

        self.result = "other_student";
        if work.is_relabelled {
            self.warnings.push(message!("The file was made for another student, and the id in it has been changed."));
        } else if is_foreign {
            self.warnings.push(message!(
                "The file was made for {}, and would earn them {}.",
                work.student,
                number(points(&work.tasks))
            ));
        } else {
            (self.result, self.student, self.tasks) = ("marked", &work.student, &work.tasks);
            for twin in twins {
                self.warnings.push(message!("A file made for this student was also handed in as {}.", twin.name));
            }
            if work.tasks.iter().any(|task| task.was_asked_differently) {
                self.warnings.push(message!("The file asks other tasks than the sheet does now."));
            }
        }
    }
}

/// Whether the id stands in the name, and not as a part of a longer word.
fn mentions(name: &str, id: &str) -> bool {
    let (name, id) = (name.to_lowercase(), id.to_lowercase());
    name.match_indices(&id).any(|(start, _)| {
        !name[..start].ends_with(char::is_alphanumeric) && !name[start + id.len()..].starts_with(char::is_alphanumeric)
    })
}
