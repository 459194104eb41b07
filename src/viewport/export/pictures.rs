//! Draws a still picture or the frames of an animation, a tile at a time, and hands them to an encoder.

use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use glam::UVec2;
use image::RgbaImage;

use super::motion::{Motion, MotionPlayer};
use super::{ExportInput, PictureSource};
use crate::core::document::Document;
use crate::core::explain::tracking::Tracking;
use crate::core::text::message::Message;
use crate::viewport::scene::Shot;
use crate::viewport::{Line, Picture, Renderer};

/// Small enough for any driver, and for a window that stays responsive on a software renderer.
const TILE: UVec2 = UVec2::new(2048, 512);
/// In a picture with more pixels than this, lines grow wider in proportion.
const PLAIN_PIXELS: f32 = 1920.0 * 1080.0;

/// Rows of the whole width, from the top, frame after frame.
pub type Strips = Receiver<RgbaImage>;

pub struct TileRenderer {
    input: ExportInput,
    size: UVec2,
    is_transparent: bool,
    tracking: Option<Tracking>,
    trails: Vec<Line>,
    player: Option<MotionPlayer>,
    frames: u32,
    tiles_drawn: u32,
    shot: Option<Shot>,
    strip: RgbaImage,
    scratch: Option<Picture>,
    /// `None` once the last strip is sent, or the encoder has stopped.
    encoder: Option<SyncSender<RgbaImage>>,
}

impl TileRenderer {
    pub fn still(
        input: ExportInput,
        size: UVec2,
        is_transparent: bool,
        tracking: Option<Tracking>,
        trails: Vec<Line>,
    ) -> (Self, Strips) {
        let (sender, strips) = sync_channel(1);
        let tiles = Self {
            input,
            size,
            is_transparent,
            tracking,
            trails,
            player: None,
            frames: 1,
            tiles_drawn: 0,
            shot: None,
            strip: RgbaImage::default(),
            scratch: None,
            encoder: Some(sender),
        };
        (tiles, strips)
    }

    /// The frames divide one round of the motion evenly. Its end is left out, since it looks like its start.
    pub fn animated(input: ExportInput, size: UVec2, motion: Motion, frames: u32) -> (Self, Strips) {
        let player = Some(MotionPlayer::new(input.document.clone(), motion, input.folders.clone()));
        let (tiles, strips) = Self::still(input, size, false, None, Vec::new());
        (Self { player, frames, ..tiles }, strips)
    }

    pub fn has_work(&self) -> bool {
        self.encoder.is_some()
    }

    pub fn progress(&self) -> f32 {
        self.tiles_drawn as f32 / self.tile_count() as f32
    }

    pub fn warnings(&self) -> Vec<Message> {
        self.player.as_ref().map(MotionPlayer::warnings).unwrap_or_default()
    }

    pub fn step(&mut self, renderer: &mut Renderer) -> Result<(), Message> {
        let grid = self.grid();
        let frame = self.tiles_drawn / grid.element_product();
        let tile = self.tiles_drawn % grid.element_product();
        // All the tiles of a frame share one shot.
        let shot = match self.shot.take() {
            Some(shot) if tile > 0 => shot,
            _ => self.compose(frame, renderer)?,
        };
        let corner = UVec2::new(tile % grid.x, tile / grid.x) * TILE;
        let size = TILE.min(self.size - corner);
        let scratch = self.scratch.get_or_insert_with(|| Picture::new(renderer.gl()));
        let pixels = renderer.draw_tile(scratch, (&shot.list, &shot.view, &shot.settings), corner, size);
        renderer.check_last_picture()?;
        self.shot = Some(shot);
        self.tiles_drawn += 1;

        if corner.x == 0 {
            self.strip = RgbaImage::new(self.size.x, size.y);
        }
        let rows = self.strip.chunks_mut(4 * self.size.x as usize).zip(pixels.chunks(4 * size.x as usize));
        for (row, part) in rows {
            row[4 * corner.x as usize..][..part.len()].copy_from_slice(part);
        }
        if corner.x + size.x == self.size.x {
            let strip = std::mem::take(&mut self.strip);
            let is_taken = self.encoder.as_ref().is_some_and(|encoder| encoder.send(strip).is_ok());
            if !is_taken || self.tiles_drawn == self.tile_count() {
                self.encoder = None;
            }
        }
        Ok(())
    }

    fn grid(&self) -> UVec2 {
        (self.size + TILE - 1) / TILE
    }

    fn tile_count(&self) -> u32 {
        self.frames * self.grid().element_product()
    }

    fn compose(&mut self, frame: u32, renderer: &mut Renderer) -> Result<Shot, Message> {
        if let Some(player) = &mut self.player {
            self.tracking = player.seek(f64::from(frame) / f64::from(self.frames));
        }
        let document: &Document = self.player.as_ref().map_or(&self.input.document, |player| &player.document);
        let settings = &self.input.settings;
        let mut shot = match self.input.source {
            PictureSource::View(index) => {
                let replay = self.tracking.map(|tracking| tracking.replay(document)).transpose()?;
                let (shot, _) = Shot::of_view(document, index, &self.trails, replay, self.size, settings, renderer);
                shot
            }
            PictureSource::Screen(id) => {
                let mut shot = Shot::of_screen(document, id, self.size, settings)?;
                // A script may select nodes while the animation plays.
                shot.settings.show.outlines = false;
                shot
            }
        };
        shot.view.pixel_scale = (self.size.as_vec2().element_product() / PLAIN_PIXELS).sqrt().max(1.0);
        if self.is_transparent {
            shot.settings.colors.background.w = 0.0;
        }
        Ok(shot)
    }
}
