//! Works through a list on all processors.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

const MAX_WORKERS: usize = 8;
/// A worker gets the stack of a main thread on Linux, which is known to hold as many nested calls as Lua allows.
pub(crate) const STACK_BYTES: usize = 8 << 20;

/// Keeps the order. Each worker takes the next item when it is free, so a slow one holds up no other.
pub(crate) fn in_parallel<T: Sync, R: Send>(items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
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
