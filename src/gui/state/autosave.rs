//! Keeps a copy of unsaved work, which the next start offers back if this run ends without a question.
//!
//! The copy is written by another thread, so that a large scene does not stall the interface.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;

use super::Session;
use super::autosave_folder::{AutosaveFolder, SceneOrigin};
use crate::core::document::Document;
use crate::core::file::{self, Loaded};
use crate::core::text::message::{Message, phrase};

/// How long after an edit the copy is written anew. Further edits do not put that off.
const DELAY_SECONDS: f64 = 4.0;
const RETRY_SECONDS: f64 = 0.25;

/// What an autosave folder is to hold: this work, or none.
type WriteJob = (PathBuf, Option<Box<(Document, SceneOrigin)>>);

pub struct Autosave {
    folder: Option<PathBuf>,
    /// This run's folders. The copy is written to the last. The others stay until the run ends, since the scene may use
    /// models that were imported into them.
    own: Vec<AutosaveFolder>,
    /// Work of runs that have ended, the newest last.
    pub(in crate::gui) abandoned: Vec<AutosaveFolder>,
    /// The session's generation, revision and typing that the copy has.
    copied: Option<(u64, u64, Option<u64>)>,
    due: Option<f64>,
    writer: Option<BackgroundWriter>,
    has_failed: bool,
    wake: Arc<dyn Fn() + Send + Sync>,
}

struct BackgroundWriter {
    jobs: Sender<WriteJob>,
    results: Receiver<Result<(), Message>>,
    unfinished: usize,
    thread: JoinHandle<()>,
}

impl Autosave {
    pub fn new(user_folder: Option<&Path>, wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        let folder = user_folder.map(|folder| folder.join("autosave"));
        let abandoned = folder.as_deref().map(AutosaveFolder::abandoned).unwrap_or_default();
        Self { folder, own: Vec::new(), abandoned, copied: None, due: None, writer: None, has_failed: false, wake }
    }

    pub(crate) fn has_abandoned_work(&self) -> bool {
        !self.abandoned.is_empty()
    }

    /// When [`Self::update`] is needed again even if nothing happens.
    pub(crate) fn due(&self) -> Option<f64> {
        self.due
    }

    /// `annotate` adds to the copy what the document lacks. An error is returned once, until a copy succeeds.
    pub fn update(&mut self, session: &mut Session, now: f64, annotate: impl FnOnce(&mut Document)) -> Option<Message> {
        let mut results = Vec::new();
        if let Some(writer) = &mut self.writer {
            results.extend(writer.results.try_iter());
            writer.unfinished -= results.len();
        }
        let version = (session.generation, session.document.revision(), session.typing);
        if !session.has_unsaved_work() {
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
                if let Err(error) = self.write(document, SceneOrigin::of(session)) {
                    results.push(Err(error));
                }
                self.copied = Some(version);
                self.due = None;
            }
        }
        let result = results.pop()?;
        let had_failed = std::mem::replace(&mut self.has_failed, result.is_err());
        if had_failed {
            return None;
        }
        let cause = result.err()?;
        Some(Message::from(phrase("Autosave does not work, so save your work often")).because(cause))
    }

    /// Opens abandoned work. Its folder becomes this run's, so there is no moment without a copy.
    pub(in crate::gui) fn restore(&mut self, folder: &Path) -> Result<(Loaded, SceneOrigin), Message> {
        let mut loaded = file::open(&AutosaveFolder::scene_in(folder))?;
        let origin = SceneOrigin::read(folder);
        loaded.document.mark_unsaved();
        loaded.document.read_only = origin.read_only;
        self.clear();
        self.own.extend(self.abandoned.extract_if(.., |autosave| autosave.path == folder));
        self.copied = Some((0, 0, None));
        Ok((loaded, origin))
    }

    /// Removes the copy. Call it when the user quits, having saved the work or chosen not to.
    pub(crate) fn discard(&mut self) {
        self.finish_writing();
        for autosave in self.own.drain(..) {
            autosave.remove();
        }
        self.folder = None;
        self.copied = None;
        self.due = None;
    }

    fn write(&mut self, document: Document, origin: SceneOrigin) -> Result<(), Message> {
        if let Some(folder) = &self.folder
            && self.own.is_empty()
        {
            self.own.push(AutosaveFolder::create(folder)?);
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

    fn send(&mut self, work: Option<Box<(Document, SceneOrigin)>>) {
        let Some(autosave) = self.own.last() else { return };
        let writer = self.writer.get_or_insert_with(|| BackgroundWriter::start(Arc::clone(&self.wake)));
        if writer.jobs.send((autosave.path.clone(), work)).is_ok() {
            writer.unfinished += 1;
        }
    }

    fn finish_writing(&mut self) {
        if let Some(BackgroundWriter { jobs, thread, .. }) = self.writer.take() {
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

impl BackgroundWriter {
    fn start(wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        let ((jobs, inbox), (outbox, results)) = (channel::<WriteJob>(), channel());
        let thread = std::thread::spawn(move || {
            for (folder, work) in inbox {
                let result = match work {
                    Some(work) => AutosaveFolder::fill(&folder, &work.0, &work.1),
                    None => AutosaveFolder::empty(&folder),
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
