//! Spreads the work on a class over the cores.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Mutex;

use super::progress::Progress;
use super::submissions::Submission;
use crate::core::parallel::in_parallel;
use crate::core::text::message::Message;
use crate::message;

/// Larger files are loaded one at a time, which bounds the memory.
const LARGE_FILE_BYTES: u64 = 8 << 20;

/// A result for each submission, in order. `judge` gets those that have a scene, with the path to read it from. A
/// panic costs only that submission's result.
pub fn mark_all<R: Send>(
    submissions: &[Submission],
    judge: impl Fn(&Submission, &Path) -> Result<R, Message> + Sync,
) -> Vec<Result<R, Message>> {
    let large_file = Mutex::new(());
    let mark = |submission: &Submission| {
        let path = submission.file.clone()?;
        let is_large = path.metadata().is_ok_and(|metadata| metadata.len() > LARGE_FILE_BYTES);
        let _turn = is_large.then(|| large_file.lock());
        let crashed = |_| Err(message!("i3t failed on this file; please report it"));
        let result = catch_unwind(AssertUnwindSafe(|| judge(submission, &path))).unwrap_or_else(crashed);
        result.map_err(|error| submission.with_known_paths(error))
    };
    let progress = Progress::of(submissions.len());
    in_parallel(submissions, |submission| {
        let result = mark(submission);
        progress.advance();
        result
    })
}
