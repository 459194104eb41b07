//! `i3t render`: a Scene View, a Screen or a model as a PNG file.

use std::path::{Path, PathBuf};

use clap::Args;
use glam::UVec2;
use image::{ImageFormat, RgbaImage};

use super::track::Track;
use super::{Moment, warn};
use crate::core::document::Document;
use crate::core::file::atomic;
use crate::core::node::NodeId;
use crate::core::text::message::Message;
use crate::gui::Snapshots;
use crate::message;
use crate::viewport::models::LibraryOptions;

pub const DEFAULT_SIZE: UVec2 = UVec2::new(1280, 720);
const MAX_SIDE: u32 = 8192;

#[derive(Args)]
#[command(
    allow_missing_positional = true,
    override_usage = "i3t render [OPTIONS] <SCENE> <OUT>\n       i3t render --model <FILE> [--size <WxH>] <OUT>"
)]
pub struct Render {
    /// The scene to draw
    #[arg(required_unless_present = "model")]
    scene: Option<PathBuf>,
    /// The PNG file to write
    out: PathBuf,
    /// Draw this model file, framed, instead of a scene
    #[arg(long, value_name = "FILE", conflicts_with_all = ["scene", "screen", "select", "time", "track"])]
    model: Option<PathBuf>,
    /// Width and height in pixels, up to 8192; `i3t export` draws larger pictures [default: 1280x720, or the Screen's own size]
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    size: Option<UVec2>,
    /// Draw this Screen node's picture instead of the Scene View
    #[arg(long, value_name = "ID", allow_negative_numbers = true)]
    screen: Option<i32>,
    /// Select this node, which shows outlines and manipulators; may be repeated
    #[arg(long, value_name = "ID", allow_negative_numbers = true)]
    select: Vec<i32>,
    #[command(flatten)]
    moment: Moment,
    #[command(flatten)]
    track: Track,
}

impl Render {
    pub fn run(
        &self,
        data_folder: Option<PathBuf>,
        open_at: impl Fn(&Path, f64) -> Result<Document, Message>,
    ) -> Result<(), Message> {
        let source = self.scene.as_deref().or(self.model.as_deref()).unwrap_or(Path::new(""));
        let cannot_render = |cause| message!("Cannot render {}", source.display()).because(cause);
        let cannot_write = |cause| message!("Cannot write {}", self.out.display()).because(cause);
        if self.out.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("png")) {
            return Err(cannot_write(message!("pictures are PNG files, so the name must end in .png")));
        }
        let mut document = self.scene.as_deref().map(|scene| open_at(scene, self.moment.time)).transpose()?;
        if let Some(document) = &mut document {
            self.apply_selection(document).map_err(cannot_render)?;
        }
        let replay = document.as_ref().map(|document| self.track.replay(document, source)).transpose()?.flatten();

        let mut snapshots = Snapshots::open(LibraryOptions { data_folder, ..LibraryOptions::default() })?;
        let size = self.size.unwrap_or(DEFAULT_SIZE);
        let image = match (&document, self.screen) {
            (None, _) => snapshots.model(source, size),
            (Some(document), Some(screen)) => snapshots.screen(document, NodeId(screen), self.size),
            (Some(document), None) => snapshots.tracked_scene_view(document, replay, size),
        };
        let image = image.map_err(cannot_render)?;
        let own_name = format!("{}: ", source.display());
        for warning in snapshots.take_warnings() {
            warn(source, warning.strip_prefix(&own_name).unwrap_or(&warning));
        }
        write_png(&image, &self.out).map_err(cannot_write)
    }

    fn apply_selection(&self, document: &mut Document) -> Result<(), Message> {
        if let Some(id) = self.select.iter().chain(&self.screen).find(|&&id| document.node(NodeId(id)).is_none()) {
            return Err(message!("there is no node {}", id));
        }
        document.select(self.select.iter().copied().map(NodeId));
        Ok(())
    }
}

fn write_png(image: &RgbaImage, path: &Path) -> Result<(), Message> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    image.write_to(&mut bytes, ImageFormat::Png).map_err(Message::verbatim)?;
    Ok(atomic::write(path, bytes.get_ref())?)
}

pub fn parse_size(text: &str) -> Result<UVec2, String> {
    parse_size_up_to(MAX_SIDE, text)
}

pub fn parse_size_up_to(limit: u32, text: &str) -> Result<UVec2, String> {
    let side = |text: &str| text.trim().parse().ok().filter(|side| (1..=limit).contains(side));
    let size =
        text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some(UVec2::new(side(width)?, side(height)?)));
    size.ok_or_else(|| format!("expected a width and a height from 1 to {limit}, as in 1920x1080"))
}
