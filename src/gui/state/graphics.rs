//! The window's renderer, with the open scene's draw list and the pictures that nodes show.

use std::collections::BTreeSet;
use std::sync::Arc;

use glam::UVec2;
use rustc_hash::FxHashMap;

use super::{Motion, Pace, Session};
use crate::core::node::model::DEFAULT_ALIAS;
use crate::core::node::{Node, NodeId, Screen};
use crate::core::text::message::Message;
use crate::viewport::gl::Gl;
use crate::viewport::models::{Library, LibraryOptions, ModelKey};
use crate::viewport::scene::{ScreenProblem, node_key, pick_id, preview_instance, scene_list, screen_view};
use crate::viewport::{Bounds, DrawList, Line, ModelInstance, Picture, Previews, RenderSettings, Renderer};

/// For all the pictures that nodes show in one frame.
const MAX_PIXELS: u32 = 64 << 20;
/// A picture counts as this many pixels however small it is. A Screen draws the whole scene, and a preview one model.
const LEAST_SCREEN_PIXELS: u32 = 1 << 20;
const LEAST_PREVIEW_PIXELS: u32 = 1 << 16;

pub struct Graphics {
    pub renderer: Renderer,
    pub pace: Pace,
    pub previews: Previews,
    /// How Screens are drawn.
    pub screen_settings: RenderSettings,
    screens: FxHashMap<NodeId, ScreenPicture>,
    list: Arc<DrawList>,
    /// The generation, revision and selection that the list was made from.
    list_source: (u64, u64, BTreeSet<NodeId>),
    /// Free lines that go into the list.
    lines: Vec<Line>,
    /// The list's extent, with the revision of the library that it was measured at.
    extent: Option<(u64, Option<Bounds>)>,
    /// Of the pictures that nodes have shown in this frame.
    pixels: u32,
}

struct ScreenPicture {
    picture: Picture,
    motion: Motion,
    /// In this frame.
    is_shown: bool,
}

impl Graphics {
    pub fn new(gl: &Gl, options: LibraryOptions) -> Self {
        Self {
            renderer: Renderer::new(gl, Library::new(gl, options)),
            pace: Pace::default(),
            previews: Previews::default(),
            screen_settings: RenderSettings::default().for_screen(false),
            screens: FxHashMap::default(),
            list: Arc::default(),
            list_source: Default::default(),
            lines: Vec::new(),
            extent: None,
            pixels: 0,
        }
    }

    /// What there is to draw; the same `Arc` for as long as nothing in it changes.
    pub fn scene_list(&mut self, session: &Session) -> Arc<DrawList> {
        let document = &session.document;
        let (generation, revision, selection) = &self.list_source;
        if (*generation, *revision, selection) != (session.generation, document.revision(), document.selection()) {
            self.list_source = (session.generation, document.revision(), document.selection().clone());
            let mut list = scene_list(document);
            list.lines.extend(&self.lines);
            if list != *self.list {
                self.list = Arc::new(list);
                self.extent = None;
            }
        }
        Arc::clone(&self.list)
    }

    /// What the last list had no room for.
    pub(crate) fn budget_warnings(&self) -> &[Message] {
        &self.list.warnings
    }

    pub fn lines(&self) -> &[Line] {
        &self.lines
    }

    /// Replaces the free lines, which Scene Views show and Screens do not.
    pub(crate) fn set_lines(&mut self, lines: Vec<Line>) {
        if lines != self.lines {
            self.lines = lines;
            self.list_source = Default::default();
        }
    }

    /// The box round all that there is to draw.
    pub fn extent(&mut self, session: &Session) -> Option<Bounds> {
        let list = self.scene_list(session);
        let revision = self.renderer.library.revision();
        self.extent.take_if(|(measured_at, _)| *measured_at != revision);
        self.extent.get_or_insert_with(|| (revision, self.renderer.extent(&list))).1
    }

    /// A Screen's picture at this many real pixels, redrawn only if it has changed. One that shows its true pixels has
    /// its own resolution instead.
    pub fn screen_picture(
        &mut self,
        session: &Session,
        screen: NodeId,
        size: UVec2,
    ) -> Result<&Picture, ScreenProblem> {
        let examined = session.document.node(screen).and_then(Node::screen).filter(|it| it.shows_true_pixels());
        let size = examined.map_or(size, Screen::resolution);
        let view = screen_view(&session.document, screen, size)?;
        if self.pixels >= MAX_PIXELS {
            return Err(ScreenProblem::TooManyPictures);
        }
        self.pixels += size.element_product().max(LEAST_SCREEN_PIXELS);
        let list = self.scene_list(session);
        let new =
            || ScreenPicture { picture: Picture::new(self.renderer.gl()), motion: Motion::default(), is_shown: true };
        let ScreenPicture { picture, motion, is_shown } = self.screens.entry(screen).or_insert_with(new);
        *is_shown = true;
        picture.show_true_pixels(examined.map(|screen| screen.buffer));
        motion.follow(&list, &view, self.pace.now());
        self.pace.draw(&mut self.renderer, (picture, motion), &list, &view, &self.screen_settings);
        Ok(picture)
    }

    /// The picture that [`Self::screen_picture`] has given in this frame.
    pub(crate) fn drawn_screen(&self, screen: NodeId) -> Option<&Picture> {
        self.screens.get(&screen).filter(|screen| screen.is_shown).map(|screen| &screen.picture)
    }

    /// A model's preview after it has turned for this long.
    pub(crate) fn preview(&mut self, instance: ModelInstance, seconds: f64, size: UVec2) -> &Picture {
        let azimuth = self.previews.settings.azimuth_degrees(seconds);
        self.previews.picture(&mut self.renderer, instance, azimuth, size)
    }

    /// [`Self::preview`] for a model node. `None` if the frame has no room for more pictures.
    pub(crate) fn node_preview(
        &mut self,
        session: &Session,
        id: NodeId,
        seconds: f64,
        size: UVec2,
    ) -> Option<&Picture> {
        let model = session.document.node(id)?.model()?;
        let is_simplified = model.form.is_some() && self.scene_list(session).simplified.contains(&pick_id(id));
        let key = if is_simplified { ModelKey::builtin(DEFAULT_ALIAS) } else { node_key(&session.document, id, model) };
        let instance = preview_instance(&session.document, id, model, key);
        if !self.previews.is_in_use(&instance, size) {
            if self.pixels >= MAX_PIXELS {
                return None;
            }
            self.pixels += size.element_product().max(LEAST_PREVIEW_PIXELS);
        }
        Some(self.preview(instance, seconds, size))
    }

    /// How many Screens hold a picture.
    pub fn screen_count(&self) -> usize {
        self.screens.len()
    }

    /// Frees the pictures that the last frame did not show.
    pub(crate) fn drop_unused_pictures(&mut self) {
        self.pixels = 0;
        self.previews.drop_unused();
        self.screens.retain(|_, screen| std::mem::take(&mut screen.is_shown));
    }
}
