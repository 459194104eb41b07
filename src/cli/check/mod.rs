//! `i3t check`: marks submissions against a reference. `docs/marking.md` describes it.

mod files;
mod report;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use self::files::Submission;
use self::report::{Mark, Verdict};
use super::{load, print, warn};
use crate::core::file::{self, atomic};
use crate::core::teaching::marking::{self, Recording, Tolerance};
use crate::core::text::message::Message;
use crate::message;

const MAX_WORKERS: usize = 8;
/// A worker gets the stack of a main thread on Linux, which is known to hold as many nested calls as Lua allows.
const STACK_BYTES: usize = 8 << 20;
/// Larger files are loaded one at a time, which bounds the memory.
const LARGE_FILE_BYTES: u64 = 8 << 20;

#[derive(clap::Args)]
pub struct Check {
    /// Scenes, folders to search at any depth, or patterns such as *.scene
    #[arg(required = true, value_name = "SCENE")]
    submissions: Vec<PathBuf>,
    /// The right solution
    #[arg(long, value_name = "REFERENCE")]
    against: PathBuf,
    /// Print a table with a row for each file
    #[arg(long)]
    csv: bool,
    /// Part the columns by semicolons, as Excel expects where the decimal mark is a comma
    #[arg(long, requires = "csv")]
    semicolons: bool,
    /// Write the results to this file instead of stdout
    #[arg(long, value_name = "FILE", value_parser = parse_out)]
    out: Option<PathBuf>,
    /// The share of a length by which it may be off; 0.01 forgives numbers typed with two decimals
    #[arg(long, value_name = "SHARE", default_value_t = Tolerance::DEFAULT, value_parser = parse_tolerance)]
    tolerance: f64,
    /// Also compare the scenes along the ranges of their cycles, not only at the start
    #[arg(long)]
    motion: bool,
}

fn parse_tolerance(text: &str) -> Result<f64, String> {
    let share = text.replace(',', ".").parse().ok().filter(|share| (0.0..=Tolerance::MAX).contains(share));
    share.ok_or_else(|| format!("expected a number from 0 to {}", Tolerance::MAX))
}

/// `--out *.scene`, with the name forgotten, would replace the first submission.
fn parse_out(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    if files::is_scene(&path) { Err("the results cannot be written to a scene") } else { Ok(path) }
}

impl Check {
    /// An error unless every submission is the same as the reference.
    pub fn run(&self, data_folder: Option<&Path>, recover: bool) -> Result<(), Message> {
        let record = |path: &Path| {
            let file::Loaded { document, warnings } = load(path, recover)?;
            let folders = [atomic::folder_of(path)].into_iter().chain(data_folder).map(PathBuf::from).collect();
            let mut recording = Recording::of(document, folders, self.motion);
            recording.warnings.splice(..0, warnings.iter().map(Message::to_string));
            Ok::<_, Message>(recording)
        };
        let reference = record(&self.against).map_err(|cause| cause.about("Nothing was marked"))?;
        for warning in &reference.warnings {
            warn(&self.against, warning);
        }
        if reference.is_empty() {
            warn(&self.against, "the reference has no visible model and no camera");
        } else if reference.has_cycles() && !self.motion {
            warn(&self.against, "the reference has a Cycle; add --motion to mark the animation too");
        }

        let large_file = Mutex::new(());
        let judge = |submission: &Submission| {
            let bytes = submission.size.clone()?;
            let _turn = (bytes > LARGE_FILE_BYTES).then(|| large_file.lock());
            let recording = record(&submission.path)?;
            let differences = marking::differences(&recording, &reference, Tolerance::new(self.tolerance));
            Ok((differences, recording.warnings))
        };
        let marks = in_parallel(&files::gather(&self.submissions), |submission| {
            let crashed = |_| Err(Message::verbatim("i3t failed on this file; please report it"));
            Mark::new(&submission.path, catch_unwind(AssertUnwindSafe(|| judge(submission))).unwrap_or_else(crashed))
        });

        let separator = if self.semicolons { b';' } else { b',' };
        let results = if self.csv { report::table(&marks, separator)? } else { report::text(&marks) };
        match &self.out {
            Some(out) => atomic::write(out, results.as_bytes())
                .map_err(|cause| message!("Cannot write {}", out.display()).because(cause))?,
            None => print(&results)?,
        }
        let summary = report::summary(&marks);
        if marks.iter().any(|mark| mark.verdict != Verdict::Same) {
            return Err(Message::verbatim(summary));
        }
        super::report(format_args!("i3t: {summary}"));
        Ok(())
    }
}

/// Keeps the order. Each worker takes the next item when it is free, so a slow one holds up no other.
fn in_parallel<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let work_through = || {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices.map_while(|index| Some((index, work(items.get(index)?)))).collect::<Vec<_>>()
    };
    let count = thread::available_parallelism().map_or(1, usize::from).min(MAX_WORKERS);
    let mut results = thread::scope(|scope| {
        let start = |_| thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work_through).ok();
        let helpers: Vec<_> = (1..count).filter_map(start).collect();
        let mut results = work_through();
        for helper in helpers {
            results.extend(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        results
    });
    results.sort_by_key(|(index, _)| *index);
    results.into_iter().map(|(_, result)| result).collect()
}
