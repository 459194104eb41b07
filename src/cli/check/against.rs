//! `i3t check --against`: compares each submission with the teacher's solution.

use std::path::{Path, PathBuf};

use super::report::{self, Report, Row, Verdict};
use super::submissions::Submission;
use super::workers;
use crate::cli::{load, warn};
use crate::core::file::{self, atomic};
use crate::core::teaching::marking::{self, KindName, Limit, Recording, Tolerance};
use crate::core::text::language::Translator;
use crate::core::text::message::{Message, phrase};
use crate::message;

const COLUMNS: [&str; 5] = ["file", "result", "differences", "details", "warnings"];

/// What counts as the same.
#[derive(clap::Args)]
pub struct Rules {
    /// The share of a length by which it may be off; 0.01 forgives numbers typed with two decimals
    #[arg(long, value_name = "SHARE", default_value_t = Tolerance::DEFAULT, value_parser = parse_tolerance)]
    tolerance: f64,
    /// Also compare the scenes along the ranges of their cycles, not only at the start
    #[arg(long)]
    motion: bool,
    /// The only kinds of transform and operator that students may use, such as translation,rotation,scale
    #[arg(long, value_name = "KINDS", value_delimiter = ',')]
    allow: Vec<KindName>,
    /// Kinds of node that students may not use, such as free,script
    #[arg(long, value_name = "KINDS", value_delimiter = ',')]
    forbid: Vec<KindName>,
}

fn parse_tolerance(text: &str) -> Result<f64, String> {
    let share = text.replace(',', ".").parse().ok().filter(|share| (0.0..=Tolerance::MAX).contains(share));
    share.ok_or_else(|| format!("expected a number from 0 to {}", Tolerance::MAX))
}

pub struct Comparison<'a> {
    pub reference: &'a Path,
    pub rules: &'a Rules,
    pub data_folder: Option<&'a Path>,
    pub recover: bool,
    pub translator: &'a Translator,
}

struct Findings {
    differences: Vec<Message>,
    warnings: Vec<Message>,
}

impl Comparison<'_> {
    /// Fails only if the reference cannot be opened.
    pub fn report(&self, submissions: &[Submission]) -> Result<Report, Message> {
        let limit = Limit { allowed: &self.rules.allow, forbidden: &self.rules.forbid };
        let reference = self.record(self.reference).map_err(|cause| message!("Nothing was marked").because(cause))?;
        self.warn_of_reference(&reference, &limit);

        let outcomes = workers::mark_all(submissions, |_, path| {
            let recording = self.record(path)?;
            let mut differences = marking::differences(&recording, &reference, Tolerance::new(self.rules.tolerance));
            let remark = marking::remark_on_typed_matrices(&recording, &reference, differences.is_empty());
            differences.splice(..0, limit.breaches(&recording));
            Ok(Findings { differences, warnings: remark.into_iter().chain(recording.warnings).collect() })
        });
        let rows: Vec<Row> =
            submissions.iter().zip(outcomes).map(|(submission, outcome)| self.row(submission, outcome)).collect();

        let count = |verdict| rows.iter().filter(|row| row.verdict == verdict).count();
        let [same, different, broken] = [Verdict::Same, Verdict::Differs, Verdict::Error].map(count);
        let summary =
            message!("checked {}: {} same, {} different, {} with an error", rows.len(), same, different, broken);
        let title = message!("Marked against {}", self.reference.file_name().unwrap_or_default().display());
        let mistakes = rows.iter().filter(|row| row.verdict == Verdict::Differs).map(|row| row.details.clone());
        Ok(Report {
            title: self.translator.say(&title),
            summary: self.translator.say(&summary),
            columns: COLUMNS.map(String::from).into(),
            common: report::most_common(mistakes),
            rows,
        })
    }

    fn record(&self, path: &Path) -> Result<Recording, Message> {
        let file::Loaded { document, warnings } = load(path, self.recover)?;
        let folders = [atomic::folder_of(path)].into_iter().chain(self.data_folder).map(PathBuf::from).collect();
        let mut recording = Recording::of(document, folders, self.rules.motion);
        recording.warnings.splice(..0, warnings);
        Ok(recording)
    }

    fn warn_of_reference(&self, reference: &Recording, limit: &Limit) {
        let mut warnings = [reference.warnings.clone(), limit.breaches(reference)].concat();
        if reference.is_empty() {
            warnings.push(message!("the reference has no visible model and no camera"));
        } else if reference.has_cycles() && !self.rules.motion {
            warnings.push(message!("the reference has a Cycle; add --motion to mark the animation too"));
        }
        for warning in &warnings {
            warn(self.reference, self.translator.say(warning));
        }
    }

    fn row(&self, submission: &Submission, outcome: Result<Findings, Message>) -> Row {
        let (verdict, result, count, details, warnings) = match outcome {
            Ok(Findings { differences, warnings }) if differences.is_empty() => {
                (Verdict::Same, phrase("same"), "0".to_owned(), differences, warnings)
            }
            Ok(Findings { differences, warnings }) => {
                (Verdict::Differs, phrase("differs"), differences.len().to_string(), differences, warnings)
            }
            Err(error) => (Verdict::Error, phrase("error"), String::new(), vec![error], Vec::new()),
        };
        let mut warnings: Vec<_> = warnings.into_iter().map(|warning| submission.with_known_paths(warning)).collect();
        warnings.extend(submission.remark.clone());
        let details = report::shortened(&details, self.translator);
        let warnings = report::shortened(&warnings, self.translator);
        let (file, result) = (submission.name.clone(), result.to_owned());
        let cells = vec![file.clone(), result.clone(), count, details.join(" | "), warnings.join(" | ")];
        Row { file, student: submission.student.clone(), verdict, result, details, warnings, cells }
    }
}
