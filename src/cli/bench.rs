//! `i3t bench`: times the real window on a scene. `docs/performance.md` has the method and the results.

use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::Args;
use glam::{UVec2, Vec2};
use serde_json::json;

use super::render::parse_size;
use crate::core::document::Document;
use crate::core::file;
use crate::core::math::Cell;
use crate::core::node::{Kind, NodeId};
use crate::core::text::message::Message;
use crate::gui::{ChooserBackend, Options, Shell};
use crate::viewport::models::import::Importer;

/// Frames that are drawn before timing, in which shaders are compiled.
const WARM_UP_FRAMES: u32 = 4;
const LOADS: u32 = 5;
const EDITS: u32 = 21;

#[derive(Args)]
pub struct Bench {
    scene: PathBuf,
    /// The window's size
    #[arg(long, value_name = "WxH", default_value = "1600x900", value_parser = parse_size)]
    size: UVec2,
    /// How many frames of each kind are timed
    #[arg(long, value_name = "N", default_value_t = 30, value_parser = clap::value_parser!(u32).range(1..=100_000))]
    frames: u32,
    /// Also time a change of this transform or constant, and its undo
    #[arg(long, value_name = "ID", allow_negative_numbers = true)]
    edit: Option<i32>,
}

impl Bench {
    /// `start` is when the program started. Returns the report, in which each time is a median.
    pub fn run(&self, data_folder: Option<PathBuf>, start: Instant) -> Result<String, Message> {
        let mut window = TimedWindow::open(&self.scene, self.size, data_folder, start)?;
        let first_frame_ms = milliseconds_since(start);
        if window.shell.state().session.path.is_none() {
            // The window could not open the scene; this gives the cause.
            file::open(&self.scene)?;
        }
        let work_area = window.shell.state().session.document.work_area;

        // Surfels are sampled only once their model has been drawn.
        for _ in 0..2 {
            window.shell.state_mut().graphics.renderer.library.wait();
            window.draw();
        }
        let turn_view = |document: &mut Document, _| {
            let camera = &mut document.views[0].camera;
            camera.azimuth_degrees += 1.0;
            camera.trackball_rotation *= glam::Mat4::from_rotation_y(1.0_f32.to_radians());
            document.work_area = work_area;
        };
        let camera = window.shell.state().session.document.views[0].camera;
        let frame_ms = window.time_frames(self.frames, turn_view);
        let workspace_frame_ms = window.time_frames(self.frames, |document, frame| {
            document.work_area.min = work_area.min + Vec2::new(3.0, 1.0) * (frame % 20) as f32;
        });
        let state = window.shell.state_mut();
        state.session.document.views[0].camera = camera;
        state.preferences.draft_while_moving = true;
        let moving_frame_ms = window.time_frames(self.frames, turn_view);
        let peak_rss_mb = super::peak_memory::megabytes();
        drop(window);

        let load_ms = median((0..LOADS).map(|_| timed(|| file::open(&self.scene))));
        let mut report = json!({
            "first_frame_ms": first_frame_ms,
            "load_ms": load_ms,
            "frame_ms": frame_ms,
            "moving_frame_ms": moving_frame_ms,
            "workspace_frame_ms": workspace_frame_ms,
            "peak_rss_mb": peak_rss_mb,
        });
        if let Some(id) = self.edit {
            let times = time_edits(&mut file::open(&self.scene)?.document, NodeId(id));
            let (edit_ms, undo_ms) = times.map_err(|error| error.about(self.scene.display()))?;
            report["edit_ms"] = edit_ms.into();
            report["undo_ms"] = undo_ms.into();
        }
        Ok(file::pretty(&report))
    }
}

struct TimedWindow {
    shell: Shell,
    start: Instant,
}

impl TimedWindow {
    /// Returns when the first frame, which shows the scene, has been drawn.
    fn open(scene: &Path, size: UVec2, data_folder: Option<PathBuf>, start: Instant) -> Result<Self, Message> {
        let mut shell = Shell::open(Options {
            scene: Some(scene.to_owned()),
            data_folder,
            user_folder: None,
            size: Some(size),
            importer: Importer::default(),
            chooser: ChooserBackend::Native,
            for_tests: false,
        })?;
        let preferences = &mut shell.state_mut().preferences;
        preferences.vsync = false;
        preferences.limit_frames = false;
        preferences.draft_while_moving = false;
        let mut window = Self { shell, start };
        window.draw();
        Ok(window)
    }

    fn draw(&mut self) {
        self.shell.context().glfw.poll_events();
        let started = Instant::now();
        self.shell.frame(self.start.elapsed().as_secs_f64());
        self.shell.present();
        self.shell.context().gl.finish();
        self.shell.judge_pace(started.elapsed().as_secs_f64());
    }

    /// `change` gets the frame's number.
    fn time_frames(&mut self, count: u32, change: impl Fn(&mut Document, u32)) -> f64 {
        let times = (0..WARM_UP_FRAMES + count).map(|frame| {
            change(&mut self.shell.state_mut().session.document, frame);
            timed(|| self.draw())
        });
        median(times.skip(WARM_UP_FRAMES as usize))
    }
}

/// The times of an edit, with all values updated, and of its undo.
fn time_edits(document: &mut Document, id: NodeId) -> Result<(f64, f64), Message> {
    let mut times = Vec::new();
    for _ in 0..EDITS {
        let start = Instant::now();
        if !nudge(document, id) {
            return Err(Message::verbatim(format_args!("node {id} is not a transform or an unwired constant")));
        }
        document.commit();
        times.push((milliseconds_since(start), timed(|| document.undo())));
    }
    Ok((median(times.iter().map(|times| times.0)), median(times.iter().map(|times| times.1))))
}

/// Changes the node's first number. False if it has none that can be edited.
fn nudge(document: &mut Document, id: NodeId) -> bool {
    const STEP: f32 = 0.25;
    match document.node(id).map(|node| node.kind.clone()) {
        Some(Kind::Transform(transform)) => {
            document.set_parameter_number(id, 0, transform.value.parameters[0] + STEP)
                || document.set_cell(id, Cell::new(0, 0), transform.matrix().x_axis.x + STEP)
        }
        Some(Kind::Operator(mut operator)) => {
            if let Some(number) = operator.value.numbers_mut().first_mut() {
                *number += STEP;
            }
            document.set_constant(id, operator.value)
        }
        _ => false,
    }
}

/// In milliseconds, without the dropping of the result.
fn timed<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let _result = work();
    milliseconds_since(start)
}

fn milliseconds_since(start: Instant) -> f64 {
    start.elapsed().as_nanos() as f64 / 1e6
}

fn median(times: impl Iterator<Item = f64>) -> f64 {
    let mut times: Vec<_> = times.collect();
    times.sort_by(f64::total_cmp);
    times.get(times.len() / 2).copied().unwrap_or_default()
}
