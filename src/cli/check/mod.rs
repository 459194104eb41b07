//! `i3t check`: finds the submissions of a class, marks them, and reports. `docs/marking.md` describes it.

mod against;
mod html;
mod output;
mod points;
pub(super) mod progress;
mod report;
mod sheet;
mod submissions;
mod workers;

use std::path::{Path, PathBuf};

use self::against::Comparison;
use self::report::Verdict;
use crate::core::text::message::Message;
use crate::message;

#[derive(clap::Args)]
pub struct Check {
    /// Scenes, zips such as a course system's download, folders to search at any depth, or patterns such as *.scene
    #[arg(required = true, value_name = "PATH")]
    submissions: Vec<PathBuf>,
    /// The right solution
    #[arg(long, value_name = "REFERENCE", required_unless_present = "sheet")]
    against: Option<PathBuf>,
    #[command(flatten)]
    homework: sheet::SheetOptions,
    #[command(flatten)]
    rules: against::Rules,
    #[command(flatten)]
    output: output::Output,
}

impl Check {
    /// An error unless every submission is the same as the reference. Homework need only have been marked.
    pub fn run(&self, data_folder: Option<&Path>, recover: bool) -> Result<(), Message> {
        let translator = &self.output.translator();
        let translated = |error: Message| Message::verbatim(translator.say(&error));
        let mut own_files = self.output.files();
        own_files.extend(self.homework.files());
        let gathered = submissions::gather(&self.submissions, &own_files);
        if gathered.submissions.is_empty() {
            return Err(translated(
                message!("Nothing was marked").because(message!("there is no scene in this folder")),
            ));
        }
        let (report, must_be_same) = match &self.against {
            Some(reference) => {
                let comparison = Comparison { reference, rules: &self.rules, data_folder, recover, translator };
                (comparison.report(&gathered.submissions), true)
            }
            None => (self.homework.report(&gathered.submissions, data_folder, &self.output), false),
        };
        let report = report.map_err(translated)?;
        self.output.write(&report).map_err(translated)?;
        if report
            .rows
            .iter()
            .any(|row| row.verdict == Verdict::Error || (must_be_same && row.verdict == Verdict::Differs))
        {
            return Err(Message::verbatim(report.summary));
        }
        super::report(format_args!("i3t: {}", report.summary));
        Ok(())
    }
}
