//! How much one script may do, and how long all the scripts of a scene may take together.

use std::time::Duration;

/// The processor time that a scene's scripting nodes and their timers may take at a stretch.
const SCENE_SECONDS: f64 = 3.0;
/// The share of the passing time that they may take for ever.
const LASTING_SHARE: f64 = 0.5;

#[derive(Clone, Copy)]
pub struct Limits {
    /// Processor time for one run.
    pub time: Duration,
    /// Bytes in the Lua state.
    pub memory: usize,
    pub nodes_per_run: usize,
    pub output_bytes_per_run: usize,
    /// What scripts may add to one scene and its lesson, outside Lua's own memory.
    pub stored_bytes: usize,
}

impl Limits {
    pub const USUAL: Self = Self {
        time: Duration::from_millis(1250),
        memory: 64 << 20,
        nodes_per_run: 50_000,
        output_bytes_per_run: 8 << 20,
        stored_bytes: 128 << 20,
    };

    /// For a script file that the user runs. The limits grow with its length, so that the export of any scene fits:
    /// that has at least 32 bytes for each node.
    pub fn for_script(bytes: usize) -> Self {
        let usual = Self::USUAL;
        Self {
            time: usual.time + Duration::from_micros(10 * bytes as u64),
            memory: usual.memory + 16 * bytes,
            nodes_per_run: usual.nodes_per_run + bytes / 32,
            output_bytes_per_run: usual.output_bytes_per_run + 2 * bytes,
            stored_bytes: usual.stored_bytes + 32 * bytes,
        }
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::USUAL
    }
}

/// A leaky bucket: each run of a scripting node pours its time in, and time that passes lets some out.
#[derive(Default)]
pub struct SceneTime {
    spent_seconds: f64,
    /// How long scripts have waited for the processor since time last passed.
    waited_seconds: f64,
}

impl SceneTime {
    /// A run has computed for `time`, and has lasted for `lasted` on the clock.
    pub fn spend(&mut self, time: Duration, lasted: Duration) {
        self.spent_seconds += time.as_secs_f64();
        self.waited_seconds += lasted.saturating_sub(time).as_secs_f64();
    }

    /// The time in which scripts waited for the processor lets nothing out. Otherwise a busy computer would never stop
    /// them.
    pub fn let_pass(&mut self, seconds: f64) {
        let free_seconds = (seconds - std::mem::take(&mut self.waited_seconds)).max(0.0);
        self.spent_seconds = (self.spent_seconds - LASTING_SHARE * free_seconds).max(0.0);
    }

    /// For a clock that is not the real one, and so did not run on while scripts waited.
    pub fn forget_waiting(&mut self) {
        self.waited_seconds = 0.0;
    }

    pub fn is_used_up(&self) -> bool {
        self.spent_seconds > SCENE_SECONDS
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scripts_may_take_a_share_of_the_time_for_ever_but_not_all_of_it() {
        for (busy_milliseconds, lasts) in [(400, true), (950, false)] {
            let mut time = SceneTime::default();
            // A long rest saves nothing up.
            time.let_pass(1e6);
            for _ in 0..100 {
                time.let_pass(1.0);
                let busy = Duration::from_millis(busy_milliseconds);
                time.spend(busy, busy);
            }
            assert_eq!(time.is_used_up(), !lasts);
        }
    }

    #[test]
    fn scripts_that_never_rest_are_stopped_on_a_busy_computer_too() {
        let mut time = SceneTime::default();
        for _ in 0..100 {
            time.spend(Duration::from_millis(100), Duration::from_secs(1));
            time.let_pass(1.0);
        }
        assert!(time.is_used_up());
    }
}
