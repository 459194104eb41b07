//! `i3t render`: a Scene View, a Screen or a model as a PNG file.

use std::path::{Path, PathBuf};

use clap::Args;
use glam::UVec2;
use image::{ImageFormat, RgbaImage};

use super::keep_inputs::{keep_imports, keep_inputs};
use super::track::TrackOptions;
use super::{Moment, warn};
use crate::core::document::Document;
use crate::core::document::views::SceneView;
use crate::core::explain::tracking::Replay;
use crate::core::file::atomic;
use crate::core::file::imports::files_of_model;
use crate::core::node::{Node, NodeId};
use crate::core::text::message::Message;
use crate::gui::OverlayPainter;
use crate::message;
use crate::viewport::models::{Library, LibraryOptions};
use crate::viewport::scene::{Appearance, Shot, scene_list};
use crate::viewport::{Picture, Renderer};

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
    track: TrackOptions,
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
        keep_inputs(&self.out, &self.scene)?;
        keep_inputs(&self.out, self.model.iter().flat_map(|model| files_of_model(model)))?;
        let mut document = None;
        let mut replay = None;
        if let Some(scene) = &self.scene {
            let document = document.insert(open_at(scene, self.moment.time)?);
            keep_imports(&self.out, document)?;
            self.apply_selection(document).map_err(cannot_render)?;
            warn_of_budgets(scene, document);
            replay = self.track.replay(document, source)?;
        }

        let mut painter = OverlayPainter::open()?;
        let library = Library::new(painter.gl(), LibraryOptions { data_folder, ..LibraryOptions::default() });
        let mut renderer = Renderer::new(painter.gl(), library);
        let image = match (&document, self.screen) {
            (None, _) => self.draw_model(source, &mut renderer),
            (Some(document), Some(screen)) => self.draw_screen(document, NodeId(screen), &mut renderer),
            (Some(document), None) => self.draw_view(document, replay, &mut renderer, &mut painter),
        };
        let image = image.map_err(cannot_render)?;
        let own_name = format!("{}: ", source.display());
        for warning in renderer.take_warnings() {
            warn(source, warning.strip_prefix(&own_name).unwrap_or(&warning));
        }
        write_png(&image, &self.out).map_err(cannot_write)
    }

    fn draw_model(&self, file: &Path, renderer: &mut Renderer) -> Result<RgbaImage, Message> {
        let settings = Appearance::default().render_settings(&SceneView::default());
        let shot = Shot::of_model(file, self.size.unwrap_or(DEFAULT_SIZE), &settings, renderer)?;
        Ok(draw(&shot, renderer)?.read())
    }

    fn draw_screen(&self, document: &Document, id: NodeId, renderer: &mut Renderer) -> Result<RgbaImage, Message> {
        let screen = document.node(id).and_then(Node::screen).ok_or_else(|| message!("node {} is no Screen", id))?;
        let size = self.size.unwrap_or(screen.size.round().as_uvec2());
        let settings = Appearance::default().render_settings(&document.views[0]);
        let shot = Shot::of_screen(document, id, size, &settings)?;
        Ok(draw(&shot, renderer)?.read())
    }

    fn draw_view(
        &self,
        document: &Document,
        replay: Option<Replay>,
        renderer: &mut Renderer,
        painter: &mut OverlayPainter,
    ) -> Result<RgbaImage, Message> {
        let size = self.size.unwrap_or(DEFAULT_SIZE);
        let settings = Appearance::default().render_settings(&document.views[0]);
        let (shot, stage) = Shot::of_view(document, 0, &[], replay, size, &settings, renderer);
        Ok(painter.paint(draw(&shot, renderer)?, document, &stage))
    }

    fn apply_selection(&self, document: &mut Document) -> Result<(), Message> {
        if let Some(id) = self.select.iter().chain(&self.screen).find(|&&id| document.node(NodeId(id)).is_none()) {
            return Err(message!("there is no node {}", id));
        }
        document.select(self.select.iter().copied().map(NodeId));
        Ok(())
    }
}

/// Tells what will be simplified or left out because the scene asks for too much.
pub fn warn_of_budgets(scene: &Path, document: &Document) {
    for warning in scene_list(document).warnings {
        warn(scene, warning);
    }
}

/// In one piece, so that the overlay can be painted onto it. `i3t export` draws in tiles, and so has no such limit.
fn draw(shot: &Shot, renderer: &mut Renderer) -> Result<Picture, Message> {
    let limit = renderer.max_picture_size();
    if shot.view.size.max_element() > limit {
        return Err(message!("this computer draws pictures of at most {} pixels a side", limit));
    }
    let mut picture = Picture::new(renderer.gl());
    renderer.draw(&mut picture, &shot.list, &shot.view, &shot.settings);
    renderer.check_last_picture()?;
    Ok(picture)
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
