//! An export under way. The caller's thread draws; another one encodes.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use super::pictures::TileRenderer;
use super::{ExportInput, Product, gif, glb, html, png};
use crate::core::file::atomic;
use crate::core::text::message::{Message, phrase};
use crate::message;
use crate::viewport::Renderer;
use crate::viewport::models::import::ImportControl;
use crate::viewport::models::{LibraryOptions, ModelStore};

/// How long a step waits for the encoder.
const ENCODER_WAIT: Duration = Duration::from_millis(15);

#[derive(Default)]
pub struct Output {
    pub bytes: Vec<u8>,
    pub warnings: Vec<Message>,
}

/// Shared with the encoder.
#[derive(Default)]
pub struct Progress {
    thousandths: AtomicU32,
    is_cancelled: AtomicBool,
    imports: Arc<ImportControl>,
}

impl Progress {
    /// Records how far the encoder is. An error means that the export was cancelled, and the encoder should stop.
    pub fn reach(&self, done: usize, total: usize) -> Result<(), Message> {
        self.thousandths.fetch_max((1000 * done / total.max(1)) as u32, Ordering::Relaxed);
        if self.is_cancelled.load(Ordering::Relaxed) { Err(phrase("The export was cancelled").into()) } else { Ok(()) }
    }

    pub fn store(&self, options: LibraryOptions) -> ModelStore {
        ModelStore::new(options, Arc::clone(&self.imports))
    }
}

/// The file is written only in the last step, so dropping a job cancels it and leaves nothing behind.
pub struct Job {
    path: PathBuf,
    tiles: Option<TileRenderer>,
    warnings: Vec<Message>,
    progress: Arc<Progress>,
    outcome: Receiver<Result<Output, Message>>,
}

type Encoder = Box<dyn FnOnce(&Progress) -> Result<Output, Message> + Send>;

impl Job {
    pub fn start(mut input: ExportInput, product: Product, path: &Path) -> Result<Self, Message> {
        // A missing folder is reported now, and not after minutes of drawing.
        atomic::folder_of(path).read_dir().map_err(|cause| cannot_write(path, cause))?;
        input.document.select([]);
        let mut warnings = Vec::new();
        let (tiles, encode) = plan(input, product, &mut warnings).map_err(|cause| cannot_export(path, cause))?;
        let progress = Arc::<Progress>::default();
        let (sender, outcome) = mpsc::channel();
        let shared = Arc::clone(&progress);
        let thread = std::thread::Builder::new().name("export".into());
        thread.spawn(move || sender.send(encode(&shared))).map_err(|cause| cannot_export(path, cause))?;
        Ok(Self { path: path.to_owned(), tiles, warnings, progress, outcome })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f32 {
        let encoded = self.progress.thousandths.load(Ordering::Relaxed) as f32 / 1000.0;
        self.tiles.as_ref().map_or(encoded, TileRenderer::progress)
    }

    /// Does a little of the work; the last step gives the warnings. Pictures need the renderer.
    pub fn step(&mut self, renderer: Option<&mut Renderer>) -> Result<Option<Vec<Message>>, Message> {
        if let Some(tiles) = &mut self.tiles
            && tiles.has_work()
            && let Some(renderer) = renderer
        {
            tiles.step(renderer).map_err(|cause| cannot_export(&self.path, cause))?;
            return Ok(None);
        }
        let output = match self.outcome.recv_timeout(ENCODER_WAIT) {
            Err(RecvTimeoutError::Timeout) => return Ok(None),
            Err(RecvTimeoutError::Disconnected) => Err(phrase("the encoder stopped unexpectedly").into()),
            Ok(outcome) => outcome,
        };
        let Output { bytes, warnings } = output.map_err(|cause| cannot_export(&self.path, cause))?;
        atomic::write(&self.path, &bytes).map_err(|cause| cannot_write(&self.path, cause))?;
        let mut all = std::mem::take(&mut self.warnings);
        all.extend(self.tiles.iter().flat_map(TileRenderer::warnings).chain(warnings));
        Ok(Some(all))
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.progress.is_cancelled.store(true, Ordering::Relaxed);
        self.progress.imports.cancel();
    }
}

fn plan(
    input: ExportInput,
    product: Product,
    warnings: &mut Vec<Message>,
) -> Result<(Option<TileRenderer>, Encoder), Message> {
    if input.source.view_index() >= input.document.views.len() {
        return Err(message!("there is no Scene View {}", input.source.view_index() + 1));
    }
    Ok(match product {
        Product::Png { size, is_transparent, tracking, trails } => {
            let (tiles, strips) = TileRenderer::still(input, size, is_transparent, tracking, trails);
            (Some(tiles), Box::new(move |_| png::encode(size, strips)))
        }
        Product::Gif { size, motion, seconds, frame_rate } => {
            let natural = motion.seconds(&input.document)?;
            let timing = gif::Timing::new(natural, seconds, frame_rate, warnings);
            let (tiles, frames) = TileRenderer::animated(input, size, motion, timing.frames);
            (Some(tiles), Box::new(move |_| gif::encode(size, timing, frames)))
        }
        Product::Glb => (None, Box::new(|progress| glb::encode(input, progress))),
        Product::Html { cycle, language } => {
            (None, Box::new(move |progress| html::encode(input, cycle, language, progress)))
        }
    })
}

pub(super) fn cannot_write(path: &Path, cause: impl Into<Message>) -> Message {
    message!("Cannot write {}", path.display()).because(cause)
}

fn cannot_export(path: &Path, cause: impl Into<Message>) -> Message {
    message!("Cannot export {}", path.display()).because(cause)
}
