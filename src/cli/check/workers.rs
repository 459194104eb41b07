//! Spreads the work on a class over the cores.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use super::progress::Progress;
use super::submissions::Submission;
use crate::core::text::message::Message;
use crate::message;

const MAX_WORKERS: usize = 8;
/// A worker gets the stack of a main thread on Linux, which is known to hold as many nested calls as Lua allows.
const STACK_BYTES: usize = 8 << 20;
/// Larger files are loaded one at a time, which bounds the memory.
const LARGE_FILE_BYTES: u64 = 8 << 20;

/// A result for each submission, in order. `judge` gets those that have a scene, with the path to read it from. A
/// panic costs only that submission's result.
pub fn mark_all<R: Send>(
    submissions: &[Submission],
    judge: impl Fn(&Submission, &Path) -> Result<R, Message> + Sync,
) -> Vec<Result<R, Message>> {
    let large_file = Mutex::new(());
    in_parallel(submissions, |submission| {
        let path = submission.file.clone()?;
        let is_large = path.metadata().is_ok_and(|metadata| metadata.len() > LARGE_FILE_BYTES);
        let _turn = is_large.then(|| large_file.lock());
        let crashed = |_| Err(message!("i3t failed on this file; please report it"));
        let result = catch_unwind(AssertUnwindSafe(|| judge(submission, &path))).unwrap_or_else(crashed);
        result.map_err(|error| submission.with_known_paths(error))
    })
}

/// Keeps the order. Each worker takes the next item when it is free, so a slow one holds up no other. A long run
/// shows its progress.
pub(in crate::cli) fn in_parallel<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let progress = Progress::of(items.len());
    let work = |item: &T| {
        let result = work(item);
        progress.advance();
        result
    };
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
