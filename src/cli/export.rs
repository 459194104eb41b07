//! `i3t export`: a scene in another format, chosen by the file's extension.

use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, value_parser};
use glam::UVec2;

use super::keep_inputs::{keep_imports, keep_inputs};
use super::render::{DEFAULT_SIZE, parse_size_up_to, warn_of_budgets};
use super::track::parse_fraction;
use super::{Moment, report, warn};
use crate::core::document::Document;
use crate::core::explain::tracking::{Direction, Tracking};
use crate::core::file::atomic;
use crate::core::node::NodeId;
use crate::core::text::message::Message;
use crate::message;
use crate::viewport::Renderer;
use crate::viewport::context::{Context, WindowOptions};
use crate::viewport::export::{
    self, ExportInput, Format, GIF_SECONDS, Job, MAX_GIF_SIDE, MAX_PICTURE_SIDE, Medium, Motion, PictureSource, Product,
};
use crate::viewport::models::{Library, LibraryOptions};

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Export {
    scene: PathBuf,
    #[arg(value_parser = target_parser(), help = format!("The file to write: {}", known_extensions()))]
    out: (PathBuf, Format),
    /// Width and height in pixels [default: 1280x720 for a PNG, 640x360 for a GIF, or the Screen's own size]
    #[arg(long, value_name = "WxH", value_parser = |text: &str| parse_size_up_to(MAX_PICTURE_SIDE, text))]
    size: Option<UVec2>,
    /// Take this Scene View, counted from 1
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(1..), conflicts_with_all = ["screen", "track"])]
    view: Option<u8>,
    /// Take this Screen node's picture instead of a Scene View
    #[arg(long, value_name = "ID", conflicts_with = "track")]
    screen: Option<i32>,
    /// Leave out a PNG's background
    #[arg(long)]
    transparent: bool,
    /// The Cycle that a GIF or a page plays [default: the likeliest]
    #[arg(long, value_name = "ID", conflicts_with = "track")]
    cycle: Option<i32>,
    /// Show the tracking of the chain that starts at this sequence or camera
    #[arg(long, value_name = "ID")]
    track: Option<i32>,
    /// How much of the tracked chain a PNG shows applied, from 0 to 1
    #[arg(long, value_name = "T", requires = "track", value_parser = parse_fraction)]
    at: Option<f32>,
    /// Apply the leftmost matrix first, not the rightmost
    #[arg(long, requires = "track")]
    from_left: bool,
    /// A GIF's length [default: the motion's own, up to 30]
    #[arg(long, value_parser = parse_length)]
    seconds: Option<f32>,
    /// A GIF's frames per second [default: 25]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=i64::from(export::MAX_FRAME_RATE)))]
    fps: Option<u32>,
    #[command(flatten)]
    moment: Moment,
}

impl Export {
    pub fn run(
        &self,
        data_folder: Option<PathBuf>,
        open_at: impl Fn(&Path, f64) -> Result<Document, Message>,
    ) -> Result<(), Message> {
        if let Some(mistake) = self.misuse() {
            clap::Error::raw(ErrorKind::ArgumentConflict, mistake + "\n").exit();
        }
        let document = open_at(&self.scene, self.moment.time)?;
        let (path, format) = &self.out;
        keep_inputs(path, [&self.scene])?;
        keep_imports(path, &document)?;
        let medium = match *format {
            Format::Text(text) => return text.write(&document, path),
            Format::Media(medium) => medium,
        };
        warn_of_budgets(&self.scene, &document);
        let view = PictureSource::View(self.view.map_or(0, |number| usize::from(number) - 1));
        let source = self.screen.map_or(view, |id| PictureSource::Screen(NodeId(id)));
        let direction = if self.from_left { Direction::FromLeft } else { Direction::FromRight };
        let tracking =
            self.track.map(|id| Tracking { t: self.at.unwrap_or(0.0), ..Tracking::new(NodeId(id), direction) });
        let cycle = self.cycle.map(NodeId).or_else(|| export::cycles(&document).first().copied());
        let size = |usual, limit| self.size.unwrap_or_else(|| source.size(&document, limit).unwrap_or(usual));
        let product = match medium {
            Medium::Png => {
                let size = size(DEFAULT_SIZE, MAX_PICTURE_SIDE);
                Product::Png { size, is_transparent: self.transparent, tracking, trails: Vec::new() }
            }
            Medium::Gif => Product::Gif {
                size: size(export::DEFAULT_GIF_SIZE, MAX_GIF_SIDE),
                motion: tracking.map(Motion::Tracking).or(cycle.map(Motion::Cycle)).ok_or_else(|| {
                    let cause = "it has no Cycle to play; add one, or film tracking with --track ID";
                    message!("Cannot export {}", self.scene.display()).because(Message::verbatim(cause))
                })?,
                seconds: self.seconds,
                frame_rate: self.fps.unwrap_or(export::DEFAULT_FRAME_RATE),
            },
            Medium::Glb => Product::Glb,
            Medium::Html => Product::Html { cycle, language: Default::default() },
        };
        let name = self.scene.file_stem().unwrap_or_default().display().to_string();
        let folders = [atomic::folder_of(&self.scene).to_owned()].into_iter().chain(data_folder.clone()).collect();
        let library = || LibraryOptions { data_folder: data_folder.clone(), ..LibraryOptions::default() };
        self.carry_out(
            ExportInput { library: library(), folders, ..ExportInput::new(document, name, source) },
            product,
            library(),
        )
    }

    fn carry_out(&self, input: ExportInput, product: Product, library: LibraryOptions) -> Result<(), Message> {
        let context = product.needs_renderer().then(|| Context::open(WindowOptions::HIDDEN));
        let context = context.transpose().map_err(Message::verbatim)?;
        let mut renderer =
            context.as_ref().map(|context| Renderer::new(&context.gl, Library::new(&context.gl, library)));
        let mut job = Job::start(input, product, &self.out.0)?;
        let mut meter =
            ProgressMeter { path: &self.out.0, is_logged: self.out.1 == Format::Media(Medium::Gif), shown: 0 };
        let warnings = loop {
            match job.step(renderer.as_mut())? {
                Some(warnings) => break warnings,
                None => meter.show(job.progress()),
            }
        };
        drop(meter);
        for warning in warnings {
            warn(&self.scene, warning);
        }
        if let Some(renderer) = &mut renderer {
            for warning in renderer.take_warnings() {
                warn(&self.scene, warning);
            }
        }
        Ok(())
    }

    /// An option that the format has no use for is a mistake, not something to ignore.
    fn misuse(&self) -> Option<String> {
        use Medium::{Gif, Glb, Html, Png};
        let options: [(&str, bool, &[Medium]); 9] = [
            ("size", self.size.is_some(), &[Png, Gif]),
            ("view", self.view.is_some(), &[Png, Gif, Glb, Html]),
            ("screen", self.screen.is_some(), &[Png, Gif]),
            ("transparent", self.transparent, &[Png]),
            ("cycle", self.cycle.is_some(), &[Gif, Html]),
            ("track", self.track.is_some(), &[Png, Gif]),
            ("at", self.at.is_some(), &[Png]),
            ("seconds", self.seconds.is_some(), &[Gif]),
            ("fps", self.fps.is_some(), &[Gif]),
        ];
        let (path, format) = &self.out;
        for (name, is_given, media) in options {
            let applies = matches!(format, Format::Media(medium) if media.contains(medium));
            if is_given && !applies {
                return Some(format!("--{name} does not apply to .{} files", path.extension()?.display()));
            }
        }
        if *format == Format::Media(Gif) && self.size.is_some_and(|size| size.max_element() > MAX_GIF_SIDE) {
            return Some(format!("a GIF has at most {MAX_GIF_SIDE} pixels a side"));
        }
        if *format == Format::Media(Png) && self.track.is_some() && self.at.is_none() {
            return Some("a PNG of tracking needs --at T".to_owned());
        }
        None
    }
}

/// Progress on stderr: a line that counts up and then vanishes on a terminal, and elsewhere a line for each quarter.
struct ProgressMeter<'a> {
    path: &'a Path,
    /// Whether to print the quarters when stderr is no terminal.
    is_logged: bool,
    /// In per cent.
    shown: u32,
}

impl ProgressMeter<'_> {
    fn line(&self) -> String {
        format!("i3t: {}: {} %", self.path.file_name().unwrap_or_default().display(), self.shown)
    }

    fn show(&mut self, share: f32) {
        let before = std::mem::replace(&mut self.shown, (100.0 * share) as u32);
        if std::io::stderr().is_terminal() && self.shown > before {
            let _ = write!(std::io::stderr(), "\r{}", self.line());
        } else if self.is_logged && self.shown / 25 > before / 25 {
            report(self.line());
        }
    }
}

impl Drop for ProgressMeter<'_> {
    fn drop(&mut self) {
        if std::io::stderr().is_terminal() && self.shown > 0 {
            let _ = write!(std::io::stderr(), "\r{:1$}\r", "", self.line().chars().count());
        }
    }
}

fn target_parser() -> impl TypedValueParser<Value = (PathBuf, Format)> {
    PathBufValueParser::new().try_map(|path| match Format::of_path(&path) {
        Some(format) => Ok((path, format)),
        None => Err(format!("the extension must be one of {}", known_extensions())),
    })
}

fn known_extensions() -> String {
    let extensions = Format::ALL.into_iter().flat_map(|format| format.naming().extensions);
    extensions.map(|extension| format!(".{extension}")).collect::<Vec<_>>().join(", ")
}

fn parse_length(text: &str) -> Result<f32, String> {
    let seconds = text.replace(',', ".").parse().ok().filter(|seconds| GIF_SECONDS.contains(seconds));
    seconds.ok_or_else(|| format!("expected a number of seconds from {} to {}", GIF_SECONDS.start(), GIF_SECONDS.end()))
}
