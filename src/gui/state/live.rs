//! Follows the file that a running program writes through the live link.

use std::path::PathBuf;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::Session;
use crate::core::live_link::{self, Mirror, Moment};

const POLL_INTERVAL: Duration = Duration::from_millis(60);

pub struct LiveLink {
    /// The file that is followed.
    pub path: PathBuf,
    wake: Arc<dyn Fn() + Send + Sync>,
    following: Option<Following>,
}

struct Following {
    /// The session's generation. Following ends when another scene is opened.
    generation: u64,
    mirror: Mirror,
    /// The newest moment that is not shown yet.
    inbox: Arc<Mutex<Option<Moment>>>,
    /// `None` until the program has written.
    object_count: Option<usize>,
    /// Dropping it ends the watching thread.
    _stop: Sender<()>,
}

impl LiveLink {
    pub(crate) fn new(wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        Self { path: live_link::default_path(), wake, following: None }
    }

    pub fn is_following(&self) -> bool {
        self.following.is_some()
    }

    /// The objects of the moment that is shown; `None` before the first.
    pub(crate) fn object_count(&self) -> Option<usize> {
        self.following.as_ref()?.object_count
    }

    /// Mirrors the program in the session's scene from now on.
    ///
    /// A thread compares the file's contents, since its time of change may be too coarse. It wakes the window only for
    /// a new and whole moment.
    pub(crate) fn follow(&mut self, session: &Session) {
        let (stop, stopped) = channel();
        let inbox = Arc::new(Mutex::new(None));
        let (path, wake, outbox) = (self.path.clone(), Arc::clone(&self.wake), Arc::clone(&inbox));
        std::thread::spawn(move || {
            let mut shown = Vec::new();
            loop {
                if let Some(bytes) = live_link::read_bytes(&path).filter(|bytes| *bytes != shown)
                    && let Some(moment) = Moment::parse(&bytes)
                {
                    shown = bytes;
                    *outbox.lock().unwrap_or_else(PoisonError::into_inner) = Some(moment);
                    wake();
                }
                if stopped.recv_timeout(POLL_INTERVAL) != Err(RecvTimeoutError::Timeout) {
                    return;
                }
            }
        });
        let (generation, mirror) = (session.generation, Mirror::default());
        self.following = Some(Following { generation, mirror, inbox, object_count: None, _stop: stop });
    }

    /// Shows the newest moment, if there is one. True if it is the first.
    pub(crate) fn update(&mut self, session: &mut Session) -> bool {
        self.following.take_if(|following| following.generation != session.generation);
        let Some(following) = &mut self.following else { return false };
        let Some(moment) = following.inbox.lock().unwrap_or_else(PoisonError::into_inner).take() else { return false };
        following.mirror.show(&mut session.document, &moment);
        following.object_count.replace(moment.objects.len()).is_none()
    }

    /// Stops following. The moment stays, as a scene that has yet to be saved.
    pub(crate) fn freeze(&mut self, session: &mut Session) {
        if self.following.take().is_some_and(|following| following.object_count.is_some()) {
            session.document.mark_unsaved();
        }
    }
}
