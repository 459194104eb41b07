//! `i3t check`: finds the submissions of a class, marks them, and reports. `docs/marking.md` describes it.

mod against;
mod html;
mod output;
mod progress;
mod report;
mod submissions;
pub(super) mod workers;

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
    #[arg(long, value_name = "REFERENCE")]
    against: PathBuf,
    #[command(flatten)]
    rules: against::Rules,
    #[command(flatten)]
    output: output::Output,
}

impl Check {
    /// An error unless every submission is the same as the reference.
    pub fn run(&self, data_folder: Option<&Path>, recover: bool) -> Result<(), Message> {
        let translator = &self.output.translator();
        let translated = |error: Message| Message::verbatim(translator.say(&error));
        let gathered = submissions::gather(&self.submissions, &self.output.files());
        if gathered.submissions.is_empty() {
            return Err(translated(
                message!("Nothing was marked").because(message!("there is no scene in this folder")),
            ));
        }
        let comparison = Comparison { reference: &self.against, rules: &self.rules, data_folder, recover, translator };
        let report = comparison.report(&gathered.submissions).map_err(translated)?;
        self.output.write(&report).map_err(translated)?;
        if report.rows.iter().any(|row| row.verdict != Verdict::Same) {
            return Err(Message::verbatim(report.summary));
        }
        super::report(format_args!("i3t: {}", report.summary));
        Ok(())
    }
}
