//! Functions that scripts have asked to be called later.

use std::collections::BTreeMap;

use mlua::{Function, Lua};

use super::error::ErrorKind;
use super::host::{Owner, host, supervised};
use super::sandbox;

pub const MAX_TIMERS: usize = 10_000;
/// A timer with this little time left is due. Without it, rounding could keep sixty frames of 1/60 s just short of a
/// second.
const SLACK_SECONDS: f64 = 1e-6;

struct Timer {
    owner: Owner,
    function: Function,
    remaining: f64,
    /// `None` for one that fires once.
    interval: Option<f64>,
}

#[derive(Default)]
pub struct Timers {
    by_serial: BTreeMap<i64, Timer>,
    last_serial: i64,
    /// The lesson's step; timers of other steps wait.
    pub step: Option<usize>,
}

impl Timers {
    /// `None` if there are too many.
    pub fn start(&mut self, owner: Owner, function: Function, seconds: f64, repeats: bool) -> Option<i64> {
        let seconds = seconds.max(0.0);
        (self.by_serial.len() < MAX_TIMERS).then(|| {
            self.last_serial += 1;
            let timer = Timer { owner, function, remaining: seconds, interval: repeats.then_some(seconds) };
            self.by_serial.insert(self.last_serial, timer);
            self.last_serial
        })
    }

    /// Timers started from now on have higher serials.
    pub fn last_serial(&self) -> i64 {
        self.last_serial
    }

    pub fn cancel(&mut self, serial: i64) {
        self.by_serial.remove(&serial);
    }

    pub fn cancel_if(&mut self, is_doomed: impl Fn(i64, Owner) -> bool) {
        self.by_serial.retain(|&serial, timer| !is_doomed(serial, timer.owner));
    }

    pub fn seconds_until_next(&self) -> Option<f64> {
        let active = self.by_serial.values().filter(|timer| timer.is_active(self.step));
        active.map(|timer| timer.remaining.max(0.0)).filter(|seconds| seconds.is_finite()).reduce(f64::min)
    }

    /// Lets time pass and lists the timers that are due, the most overdue first.
    pub fn advance(&mut self, seconds: f64) -> Vec<i64> {
        let mut due = Vec::new();
        for (&serial, timer) in self.by_serial.iter_mut().filter(|(_, timer)| timer.is_active(self.step)) {
            timer.remaining -= seconds;
            if timer.remaining <= SLACK_SECONDS {
                due.push((timer.remaining, serial));
            }
        }
        due.sort_by(|a, b| a.0.total_cmp(&b.0));
        due.into_iter().map(|(_, serial)| serial).collect()
    }

    fn take_turn(&mut self, serial: i64) -> Option<(Owner, Function)> {
        let timer = self.by_serial.get_mut(&serial).filter(|timer| timer.is_active(self.step))?;
        let turn = (timer.owner, timer.function.clone());
        match timer.interval {
            Some(interval) => timer.remaining = interval,
            None => self.cancel(serial),
        }
        Some(turn)
    }
}

impl Timer {
    fn is_active(&self, step: Option<usize>) -> bool {
        !matches!(self.owner, Owner::Step(own) if Some(own) != step)
    }
}

pub fn fire(lua: &Lua, due: &[i64]) {
    for &serial in due {
        if host(lua).must_yield() {
            return;
        }
        let Some((owner, function)) = host(lua).timers.take_turn(serial) else { continue };
        if matches!(owner, Owner::Node(id) if host(lua).document.node(id).is_none()) {
            continue;
        }
        if let Err(error) = supervised(lua, owner, || sandbox::call(lua, &function, ())) {
            let mut host = host(lua);
            host.report(owner, &error);
            if error.kind == ErrorKind::Stopped {
                // Cancel the owner's other timers too: they may call the same function, and each would take the full
                // time limit.
                host.timers.cancel_if(|_, other| other == owner);
            }
        }
    }
}
