//! Stops a script that runs too long.

use std::cell::{Cell, RefCell};
use std::ffi::c_int;
use std::rc::Rc;
use std::time::{Duration, Instant};

use mlua::{Lua, ffi};

use super::clock::thread_time;

/// A script that mostly waits, as for a slow disk, is stopped after this many times its limit on the wall clock.
const WAITING_FACTOR: u32 = 40;
/// How many Lua instructions run between two looks at the clock. The number is small because a single instruction can
/// be slow: it may compare or join strings of many megabytes.
const INSTRUCTIONS_BETWEEN_CHECKS: c_int = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    Time,
    Memory,
    Nodes,
    Output,
    Timers,
}

impl Stop {
    pub fn explanation(self) -> &'static str {
        match self {
            Self::Time => "the script was stopped: it ran too long; is there an endless loop?",
            Self::Memory => "the script was stopped: it used too much memory, or recursed without end",
            Self::Nodes => "the script was stopped: it added too many nodes",
            Self::Output => "the script was stopped: it printed too much",
            Self::Timers => "the script was stopped: it started too many timers",
        }
    }
}

#[derive(Clone, Copy)]
struct Deadline {
    /// The thread's processor time at which the script must end.
    thread_time: Duration,
    /// That cannot be reached before this moment. The wall clock is much quicker to read.
    earliest: Instant,
    latest: Instant,
}

#[derive(Default)]
pub struct Guard {
    deadline: Cell<Option<Deadline>>,
    stop: Cell<Option<Stop>>,
    /// The chunk and line at which the last uncaught error was raised.
    pub error_place: RefCell<Option<(String, usize)>>,
}

impl Guard {
    pub fn install(lua: &Lua) -> Rc<Self> {
        let guard = Rc::new(Self::default());
        lua.set_app_data(guard.clone());
        // SAFETY: Lua reserves a pointer's worth of extra space, which mlua does not use. The state's app data keeps
        // the guard alive for as long as the state can run code.
        unsafe { ffi::lua_getextraspace(lua.state()).cast::<*const Self>().write(Rc::as_ptr(&guard)) };
        guard
    }

    pub fn of(lua: &Lua) -> Rc<Self> {
        lua.app_data_ref::<Rc<Self>>().expect("every state is made with a guard").clone()
    }

    pub fn is_armed(&self) -> bool {
        self.deadline.get().is_some()
    }

    /// `limit` is in processor time.
    pub fn arm(&self, lua: &Lua, limit: Duration) {
        let now = Instant::now();
        let (earliest, latest) = (now + limit, now + WAITING_FACTOR * limit);
        self.deadline.set(Some(Deadline { thread_time: thread_time() + limit, earliest, latest }));
        // SAFETY: the state is alive, belongs to this thread, and has the guard that the hook reads.
        unsafe { ffi::lua_sethook(lua.state(), Some(hook), ffi::LUA_MASKCOUNT, INSTRUCTIONS_BETWEEN_CHECKS) };
    }

    pub fn disarm(&self) {
        self.deadline.set(None);
        self.stop.set(None);
    }

    /// Ends the running script for good, and returns an error to raise meanwhile.
    pub fn trip(&self, stop: Stop) -> mlua::Error {
        self.stop.set(self.stop.get().or(Some(stop)));
        mlua::Error::runtime(stop.explanation())
    }

    /// Why the running script must end, if it must.
    pub fn stop(&self) -> Option<Stop> {
        if self.stop.get().is_none() && self.is_out_of_time() {
            self.stop.set(Some(Stop::Time));
        }
        self.stop.get()
    }

    fn is_out_of_time(&self) -> bool {
        let Some(deadline) = self.deadline.get() else { return false };
        let now = Instant::now();
        if now < deadline.earliest {
            return false;
        }
        let left = deadline.thread_time.saturating_sub(thread_time());
        self.deadline.set(Some(Deadline { earliest: now + left, ..deadline }));
        left.is_zero() || now > deadline.latest
    }

    pub fn check(&self) -> mlua::Result<()> {
        self.stop().map_or(Ok(()), |stop| Err(self.trip(stop)))
    }
}

/// Once the script must end, this raises an error before every instruction, so no `pcall` or `__close` can go on.
unsafe extern "C-unwind" fn hook(state: *mut ffi::lua_State, _: *mut ffi::lua_Debug) {
    // SAFETY: `install` wrote the pointer, and scripts have no coroutines. A count hook has free stack slots and may
    // raise an error; the jump leaves this frame, which owns nothing.
    unsafe {
        if (*ffi::lua_getextraspace(state).cast::<*const Guard>().read()).stop().is_some() {
            ffi::lua_sethook(state, Some(hook), ffi::LUA_MASKCOUNT, 1);
            ffi::lua_pushboolean(state, 0);
            ffi::lua_error(state);
        }
    }
}
