//! The dialog that asks what a picture, an animation or a page should show.

use glam::UVec2;

use crate::core::document::Document;
use crate::core::node::{Node, NodeId};
use crate::core::text::message::phrase;
use crate::gui::state::State;
use crate::gui::widgets::{Gui, literal};
use crate::gui::window_names;
use crate::message;
use crate::viewport::export::{
    self, GIF_SECONDS, MAX_GIF_SIDE, MAX_PICTURE_SIDE, Medium, Motion, PictureSource, Product,
};
use crate::viewport::scene::screen_view;

const PICTURE_SIZE: UVec2 = UVec2::new(1920, 1080);
const FIELD_WIDTH: f32 = 220.0;
/// A list offers at most this many Cycles or Screens.
const MOST_CHOICES: usize = 100;

pub struct ExportOptions {
    medium: Medium,
    pub source: PictureSource,
    size: UVec2,
    is_transparent: bool,
    /// The likeliest first.
    motions: Vec<Motion>,
    motion: Option<Motion>,
    seconds: f32,
    frame_rate: u32,
}

impl ExportOptions {
    pub fn new(medium: Medium, state: &State) -> Self {
        let document = &state.session.document;
        let mut motions = Vec::new();
        if medium == Medium::Gif
            && let Some(&tracking) = state.tracking.tracking()
        {
            motions.push(Motion::Tracking(tracking));
        }
        motions.extend(export::cycles(document).into_iter().take(MOST_CHOICES).map(Motion::Cycle));
        let mut options = Self {
            medium,
            source: PictureSource::View(0),
            size: UVec2::ONE,
            is_transparent: false,
            motion: None,
            seconds: 1.0,
            frame_rate: export::DEFAULT_FRAME_RATE,
            motions,
        };
        options.choose_source(document, PictureSource::View(0));
        options.choose_motion(document, options.motions.first().copied());
        options
    }

    /// Whether there is anything to ask.
    pub fn has_choices(&self) -> bool {
        self.is_picture() || (self.medium == Medium::Html && self.motions.len() > 1)
    }

    /// `None` for an animation in which nothing could move.
    pub fn product(&self, state: &State) -> Option<Product> {
        let Self { size, is_transparent, frame_rate, .. } = *self;
        Some(match self.medium {
            Medium::Png => {
                let (tracking, trails) = (state.tracking.tracking().copied(), state.graphics.lines().to_vec());
                Product::Png { size, is_transparent, tracking, trails }
            }
            Medium::Gif => Product::Gif { size, motion: self.motion?, seconds: Some(self.seconds), frame_rate },
            Medium::Glb => Product::Glb,
            Medium::Html => {
                let cycle = if let Some(Motion::Cycle(id)) = self.motion { Some(id) } else { None };
                Product::Html { cycle, language: state.translator.language }
            }
        })
    }

    /// The dialog's body. True goes on to the file's name.
    pub fn draw(&mut self, gui: &Gui, document: &Document) -> Option<bool> {
        if self.medium == Medium::Gif && self.motion.is_none() {
            gui.paragraph(gui.tr("Nothing moves in this scene. Add a Cycle, or start tracking a sequence."));
            return gui.answer(&[(phrase("OK"), false)], false);
        }
        if self.medium != Medium::Png {
            let name = |motion: Motion| match motion {
                Motion::Cycle(id) => node_name(document, id),
                Motion::Tracking(_) => gui.tr("Tracking").to_owned(),
            };
            if let Some(motion) = self.motion.and_then(|own| choice(gui, phrase("Motion"), own, &self.motions, name)) {
                self.choose_motion(document, Some(motion));
            }
        }
        if self.is_picture() {
            self.picture_fields(gui, document);
        }
        if self.medium == Medium::Png {
            gui.checkbox("Transparent background", &mut self.is_transparent);
        }
        if self.medium == Medium::Gif {
            gui.ui.set_next_item_width(FIELD_WIDTH * gui.scale);
            gui.ui
                .input_float(gui.label(phrase("Seconds")), &mut self.seconds)
                .step(0.5)
                .display_format("%.2f")
                .build();
            gui.name_item("Seconds");
            self.seconds = self.seconds.max(*GIF_SECONDS.start()).min(*GIF_SECONDS.end());
            whole_field(gui, phrase("Frames per second"), &mut self.frame_rate, export::MAX_FRAME_RATE);
        }
        gui.answer(&[(phrase("Export"), true), (phrase("Cancel"), false)], false)
    }

    fn picture_fields(&mut self, gui: &Gui, document: &Document) {
        let name = |source| match source {
            PictureSource::View(index) => window_names::scene_view_title(gui, index, document.views.len()),
            PictureSource::Screen(id) => node_name(document, id),
        };
        let screens = document.nodes().map(|(id, _)| id).filter(|&id| screen_view(document, id, UVec2::ONE).is_ok());
        let views = (0..document.views.len()).map(PictureSource::View);
        let mut sources: Vec<_> = views.chain(screens.take(MOST_CHOICES).map(PictureSource::Screen)).collect();
        // Only the first view shows tracking.
        if matches!(self.motion, Some(Motion::Tracking(_))) {
            sources.truncate(1);
        }
        if let Some(source) = choice(gui, phrase("Picture of"), self.source, &sources, name) {
            self.choose_source(document, source);
        }
        // A Screen keeps its shape, or its picture would be stretched.
        let (limit, shape) = (self.limit(), self.source.size(document, MAX_PICTURE_SIDE));
        for (axis, label) in [phrase("Width"), phrase("Height")].into_iter().enumerate() {
            if whole_field(gui, label, &mut self.size[axis], limit)
                && let Some(shape) = shape
            {
                self.size = export::fitted(shape.as_vec2() * self.size[axis] as f32 / shape[axis] as f32, limit);
            }
        }
        gui.paragraph(&gui.say(&message!("At most {} pixels a side", limit)));
    }

    fn is_picture(&self) -> bool {
        matches!(self.medium, Medium::Png | Medium::Gif)
    }

    fn limit(&self) -> u32 {
        if self.medium == Medium::Gif { MAX_GIF_SIDE } else { MAX_PICTURE_SIDE }
    }

    fn choose_source(&mut self, document: &Document, source: PictureSource) {
        let usual = if self.medium == Medium::Gif { export::DEFAULT_GIF_SIZE } else { PICTURE_SIZE };
        let shape = source.size(document, MAX_PICTURE_SIDE).unwrap_or(usual).as_vec2();
        self.source = source;
        self.size = export::fitted(shape * (usual.as_vec2() / shape).min_element(), self.limit());
    }

    fn choose_motion(&mut self, document: &Document, motion: Option<Motion>) {
        let natural = motion.and_then(|motion| motion.seconds(document).ok()).unwrap_or(1.0);
        self.motion = motion;
        self.seconds = natural.min(export::MAX_DEFAULT_GIF_SECONDS) as f32;
        if matches!(motion, Some(Motion::Tracking(_))) && self.source != PictureSource::View(0) {
            self.choose_source(document, PictureSource::View(0));
        }
    }
}

fn node_name(document: &Document, id: NodeId) -> String {
    format!("{} #{id}", document.node(id).map_or("", Node::title).chars().take(40).collect::<String>())
}

/// Returns what was chosen in this frame.
fn choice<T: Copy + PartialEq>(
    gui: &Gui,
    english: &str,
    current: T,
    all: &[T],
    name: impl Fn(T) -> String,
) -> Option<T> {
    let mut chosen = None;
    gui.ui.set_next_item_width(FIELD_WIDTH * gui.scale);
    if let Some(_open) = gui.ui.begin_combo(gui.label(english), literal(&name(current))) {
        for &offer in all {
            if gui.ui.selectable_config(literal(&name(offer))).selected(offer == current).build() {
                chosen = Some(offer);
            }
            gui.scoped(english, || gui.name_item(&name(offer)));
        }
    }
    gui.name_item(english);
    chosen
}

/// For a number from 1 to `most`. True if it changed.
fn whole_field(gui: &Gui, english: &str, value: &mut u32, most: u32) -> bool {
    let mut typed = i64::from(*value);
    gui.ui.set_next_item_width(FIELD_WIDTH * gui.scale);
    let is_changed =
        gui.ui.input_scalar(gui.label(english), &mut typed).flags(imgui::InputTextFlags::AUTO_SELECT_ALL).build();
    gui.name_item(english);
    *value = typed.clamp(1, most.into()) as u32;
    is_changed
}
