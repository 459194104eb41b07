//! A scene as one web page. The viewer in `Data/viewer` draws it with our own shaders.
//!
//! The page holds no graph: the Cycle is played here, and what each of its moments shows is recorded.

mod assets;
mod page;
mod recording;

use glam::Mat4;
use serde_json::{Value, json};

use self::recording::Recording;
use super::ExportInput;
use super::job::{Output, Progress};
use super::motion::{Motion, MotionPlayer, Sweep};
use crate::core::math::view_camera::{CameraMode, ViewCamera};
use crate::core::node::{Node, NodeId};
use crate::core::text::language::Language;
use crate::core::text::message::Message;
use crate::message;
use crate::viewport::{Lighting, RenderSettings, Shading, Transparency};

const MOMENTS_PER_SECOND: f64 = 60.0;
/// The least and the most steps of a smooth Cycle's slider. Between these, a longer motion gets more steps.
const INTERVALS: [f64; 2] = [120.0, 600.0];
/// If the recorded motion adds more than this to the page, it is recorded again with fewer steps.
const MOST_MOTION_BYTES: usize = 12 << 20;

pub fn encode(
    input: ExportInput,
    cycle: Option<NodeId>,
    language: Language,
    progress: &Progress,
) -> Result<Output, Message> {
    let ExportInput { document, name, source, settings, library, folders } = input;
    let sweep = cycle.map(|id| Sweep::of(&document, id)).transpose()?;
    let mut store = progress.store(library);
    let mut warnings = Vec::new();
    let mut recording = Recording::new(settings.show);
    let mut slider = Value::Null;
    if let Some(sweep) = sweep {
        let smooth = (sweep.one_way_seconds() * MOMENTS_PER_SECOND / 60.0).round() * 60.0;
        let intervals = sweep.stops().map_or(smooth.max(INTERVALS[0]), |stops| stops - 1.0);
        let wanted = intervals.clamp(1.0, INTERVALS[1]) as usize;
        let mut intervals = wanted;
        'attempt: loop {
            let mut player = MotionPlayer::new(document.clone(), Motion::Cycle(sweep.id), folders.clone());
            let phases: Vec<_> = (0..=intervals).map(|step| sweep.phase_of(step as f64 / intervals as f64)).collect();
            let mut first_size = None;
            for (step, &phase) in phases.iter().enumerate() {
                progress.reach(step, intervals)?;
                player.seek(phase);
                recording.add_moment(&player.document, &mut store);
                let added = recording.size() - *first_size.get_or_insert(recording.size());
                if added > MOST_MOTION_BYTES && step > 1 {
                    intervals = step * 4 / 5;
                    recording = Recording::new(settings.show);
                    continue 'attempt;
                }
            }
            let values: Vec<_> = phases.into_iter().map(|phase| sweep.value(phase)).collect();
            slider = describe_cycle(&sweep, document.node(sweep.id).map_or("", Node::title), &values);
            warnings = player.warnings();
            break;
        }
        if intervals < wanted {
            warnings.push(message!("The slider has only {} positions, to keep the page small", intervals + 1));
        }
    } else {
        recording.add_moment(&document, &mut store);
    }

    let (mut data, bytes) = recording.finish(progress, &mut warnings)?;
    data["cycle"] = slider;
    data["look"] = describe_look(&settings);
    data["viewpoint"] = describe_viewpoint(document.views[source.view_index()].camera.sanitised());
    warnings.extend(store.warnings.iter().map(Message::verbatim));
    Ok(Output { bytes: page::fill(&name, language, data, &bytes).into_bytes(), warnings })
}

fn describe_cycle(sweep: &Sweep, name: &str, values: &[f32]) -> Value {
    // Enough decimals to tell one position of the slider from the next.
    let decimals = (-(values[1] - values[0]).abs().log10()).ceil().clamp(1.0, 6.0) as usize;
    json!({
        "name": name,
        "values": values.iter().map(|value| format!("{value:.decimals$}")).collect::<Vec<_>>(),
        "seconds": sweep.one_way_seconds(),
        "mode": format!("{:?}", sweep.mode()),
        "start": (sweep.share * (values.len() - 1) as f64).round(),
        "isRunning": sweep.is_running,
    })
}

fn describe_look(settings: &RenderSettings) -> Value {
    json!({
        "colors": settings.colors,
        "screenBackground": settings.for_screen(false).colors.background,
        "grid": settings.show.grid.then_some(settings.grid),
        "lightFollowsCamera": settings.lighting == Lighting::FollowsCamera,
        "isPhong": settings.shading == Shading::Phong,
        "isSorted": settings.transparency == Transparency::Sorted,
        "weightFunction": settings.transparency_weight as i32,
    })
}

fn describe_viewpoint(camera: ViewCamera) -> Value {
    json!({
        "rotation": Mat4::from_quat(camera.view_rotation()),
        "pivot": camera.pivot,
        "radius": camera.radius,
        "slope": (camera.fov_degrees.to_radians() / 2.0).tan(),
        "spansLongerSide": camera.mode == CameraMode::Trackball,
        "near": camera.near,
        "far": camera.far,
        "orthographic": camera.orthographic,
    })
}
