//! Keeps a copy of unsaved work, which the next start offers back if this run ends without a question.
//!
//! The copy is written by another thread, so that a large scene does not stall the interface.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;

use super::Session;
use super::slot::{Origin, Slot};
use crate::core::document::Document;
use crate::core::file::{self, Loaded};
use crate::core::text::message::{Message, phrase};

/// From the first edit that the copy lacks until it is written anew.
const DELAY_SECONDS: f64 = 4.0;
const RETRY_SECONDS: f64 = 0.25;

/// What a slot's folder is to hold: this work, or none.
type Job = (PathBuf, Option<Box<(Document, Origin)>>);

pub struct Autosave {
    folder: Option<PathBuf>,
    /// The last takes the copy. The others stay until the end, since the scene may use their imports.
    own: Vec<Slot>,
    /// Work of runs that have ended, the newest last.
    pub(in crate::gui) abandoned: Vec<Slot>,
    /// The session's generation and revision that the copy has.
    copied: Option<(u64, u64)>,
    due: Option<f64>,
    writer: Option<Writer>,
    has_failed: bool,
    wake: Arc<dyn Fn() + Send + Sync>,
}

struct Writer {
    jobs: Sender<Job>,
    results: Receiver<Result<(), Message>>,
    unfinished: usize,
    thread: JoinHandle<()>,
}

impl Autosave {
    pub fn new(user_folder: Option<&Path>, wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        let folder = user_folder.map(|folder| folder.join("autosave"));
        let abandoned = folder.as_deref().map(Slot::abandoned).unwrap_or_default();
        Self { folder, own: Vec::new(), abandoned, copied: None, due: None, writer: None, has_failed: false, wake }
    }

    pub fn has_abandoned_work(&self) -> bool {
        !self.abandoned.is_empty()
    }

    /// When [`Self::update`] is needed again even if nothing happens.
    pub fn due(&self) -> Option<f64> {
        self.due
    }

    /// `annotate` may add to the copy what is saved with a scene. An error is returned once, until a copy succeeds.
    pub fn update(&mut self, session: &mut Session, now: f64, annotate: impl FnOnce(&mut Document)) -> Option<Message> {
        let mut results = Vec::new();
        if let Some(writer) = &mut self.writer {
            results.extend(writer.results.try_iter());
            writer.unfinished -= results.len();
        }
        let version = (session.generation, session.document.revision());
        if !session.document.is_modified() {
            self.clear();
        } else if self.copied != Some(version)
            && self.folder.is_some()
            && *self.due.get_or_insert(now + DELAY_SECONDS) <= now
        {
            if self.writer.as_ref().is_some_and(|writer| writer.unfinished > 0) {
                self.due = Some(now + RETRY_SECONDS);
            } else {
                let mut document = session.document.snapshot();
                annotate(&mut document);
                results.extend(self.write(document, Origin::of(session)).err().map(Err));
                (self.copied, self.due) = (Some(version), None);
            }
        }
        let result = results.pop()?;
        let had_failed = std::mem::replace(&mut self.has_failed, result.is_err());
        let cause = result.err().filter(|_| !had_failed)?;
        Some(Message::from(phrase("Autosave does not work, so save your work often")).because(cause))
    }

    /// Opens abandoned work. Its slot becomes this run's, so there is no moment without a copy.
    pub(in crate::gui) fn restore(&mut self, folder: &Path) -> Result<(Loaded, Origin), Message> {
        let mut loaded = file::open(&Slot::scene_in(folder))?;
        let origin = Origin::read(folder);
        loaded.document.mark_unsaved();
        loaded.document.read_only = origin.read_only;
        self.clear();
        self.own.extend(self.abandoned.extract_if(.., |slot| slot.folder == folder));
        self.copied = Some((0, 0));
        Ok((loaded, origin))
    }

    /// For a run that ends with the user's consent.
    pub fn discard(&mut self) {
        self.finish_writing();
        self.own.drain(..).for_each(Slot::remove);
        (self.folder, self.copied, self.due) = (None, None, None);
    }

    fn write(&mut self, document: Document, origin: Origin) -> Result<(), Message> {
        if let Some(folder) = self.folder.as_ref().filter(|_| self.own.is_empty()) {
            self.own.push(Slot::create(folder)?);
        }
        self.send(Some(Box::new((document, origin))));
        Ok(())
    }

    fn clear(&mut self) {
        self.due = None;
        if self.copied.take().is_some() {
            self.send(None);
        }
    }

    fn send(&mut self, work: Option<Box<(Document, Origin)>>) {
        let Some(slot) = self.own.last() else { return };
        let writer = self.writer.get_or_insert_with(|| Writer::start(Arc::clone(&self.wake)));
        writer.unfinished += usize::from(writer.jobs.send((slot.folder.clone(), work)).is_ok());
    }

    fn finish_writing(&mut self) {
        if let Some(Writer { jobs, thread, .. }) = self.writer.take() {
            drop(jobs);
            _ = thread.join();
        }
    }
}

impl Drop for Autosave {
    fn drop(&mut self) {
        self.finish_writing();
    }
}

impl Writer {
    fn start(wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        let ((jobs, inbox), (outbox, results)) = (channel::<Job>(), channel());
        let thread = std::thread::spawn(move || {
            for (folder, work) in inbox {
                let result = match work {
                    Some(work) => Slot::fill(&folder, &work.0, &work.1),
                    None => Slot::empty(&folder),
                };
                let has_failed = result.is_err();
                if outbox.send(result).is_ok() && has_failed {
                    wake();
                }
            }
        });
        Self { jobs, results, unfinished: 0, thread }
    }
}
