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
}

impl SceneTime {
    pub fn spend(&mut self, time: Duration) {
        self.spent_seconds += time.as_secs_f64();
    }

    pub fn let_pass(&mut self, seconds: f64) {
        self.spent_seconds = (self.spent_seconds - LASTING_SHARE * seconds).max(0.0);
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
                time.spend(Duration::from_millis(busy_milliseconds));
            }
            assert_eq!(time.is_used_up(), !lasts);
        }
    }
}
