//! The lines and faces that stand for axes, frusta and paths, in the world.

use glam::{Mat4, Vec3, Vec4};

use super::models::generated::Track;
use super::{AXIS_LENGTH, CameraInstance, Line, ModelInstance};

const EYE_LINE_ALPHA: f32 = 0.4;
const TRACK_WIDTH: f32 = 2.5;
/// The colours of a frustum's slices of equal depth in NDC, from near to far.
const DEPTH_BANDS: [[f32; 3]; 8] = [
    [0.0, 1.0, 0.0],
    [1.0, 1.0, 0.0],
    [1.0, 0.5, 0.0],
    [1.0, 0.0, 0.0],
    [0.0, 1.0, 1.0],
    [0.0, 0.0, 1.0],
    [1.0, 0.0, 1.0],
    [0.5, 0.2, 1.0],
];
const DEPTH_BAND_ALPHA: f32 = 0.86;
/// The face of the frustum that shows the depth bands: its left side.
const BANDED_FACE: [usize; 4] = FRUSTUM_FACES[4];
/// Corners of each face of a frustum, in order round it.
const FRUSTUM_FACES: [[usize; 4]; 6] =
    [[0, 1, 3, 2], [4, 5, 7, 6], [0, 1, 5, 4], [2, 3, 7, 6], [0, 2, 6, 4], [1, 3, 7, 5]];

/// Positions are homogeneous, so one may lie at infinity.
#[derive(Clone, Copy, Debug)]
pub enum Figure {
    /// The width is in pixels.
    Line {
        ends: [Vec4; 2],
        color: Vec4,
        width: f32,
    },
    Face {
        corners: [Vec4; 4],
        color: Vec4,
    },
}

impl Figure {
    /// What a draw list's clip planes leave of it. They cut only lines.
    pub(crate) fn within(self, clip_planes: Option<[Vec4; 6]>) -> Option<Self> {
        let (Self::Line { ends, color, width }, Some(planes)) = (self, clip_planes) else { return Some(self) };
        let kept = positive_stretch(ends.map(|end| planes.map(|plane| plane.dot(end).into())))?;
        Some(Self::Line { ends: kept.map(|share| ends[0].lerp(ends[1], share as f32)), color, width })
    }

    pub fn axes(world_from_object: Mat4) -> [Self; 3] {
        let tip = |axis: Vec3| world_from_object * (axis * AXIS_LENGTH).extend(1.0);
        Vec3::AXES.map(|axis| Self::thin([world_from_object.w_axis, tip(axis)], axis.extend(1.0)))
    }

    /// None if the camera's matrices are singular.
    pub fn frustum(camera: &CameraInstance) -> Vec<Self> {
        let Some(corners) = camera.frustum_corners() else { return Vec::new() };
        let mut figures = Vec::new();
        for bit in [1, 2, 4] {
            for start in (0..8).filter(|corner| corner & bit == 0) {
                figures.push(Self::thin([corners[start], corners[start | bit]], camera.frustum_color.extend(1.0)));
            }
        }
        let eye = camera.world_from_body().w_axis;
        if camera.show_eye_lines {
            for &near_corner in &corners[..4] {
                figures.push(Self::thin([eye, near_corner], camera.frustum_color.extend(EYE_LINE_ALPHA)));
            }
        }
        let is_filled = |face: &[usize; 4]| camera.fill_frustum && !(camera.depth_bands && *face == BANDED_FACE);
        for face in FRUSTUM_FACES.into_iter().filter(is_filled) {
            figures.push(Self::Face { corners: face.map(|corner| corners[corner]), color: camera.fill_color });
        }
        if camera.depth_bands {
            for (band, color) in DEPTH_BANDS.into_iter().enumerate() {
                let slice = camera.slice_corners([band, band + 1].map(|end| end as f64 / DEPTH_BANDS.len() as f64));
                let color = Vec3::from(color).extend(DEPTH_BAND_ALPHA);
                if let Some(slice) = slice {
                    figures.push(Self::Face { corners: BANDED_FACE.map(|corner| slice[corner]), color });
                }
            }
        }
        figures
    }

    /// The lines of a model that is a path drawn as a line; empty for any other. The usual outline would hardly show
    /// round so thin a thing, so the line itself takes the outline's colour.
    pub fn track(model: &ModelInstance, outline: Option<Vec3>) -> Vec<Self> {
        let Some(Track { path, color, .. }) = Track::line_of(&model.model) else { return Vec::new() };
        let color = outline.unwrap_or(**color).extend(if model.opaque { 1.0 } else { model.opacity });
        let points: Vec<_> = path.positions().map(|point| model.world_from_model * point.extend(1.0)).collect();
        points.windows(2).map(|ends| Self::Line { ends: [ends[0], ends[1]], color, width: TRACK_WIDTH }).collect()
    }

    fn thin(ends: [Vec4; 2], color: Vec4) -> Self {
        Self::Line { ends, color, width: 1.0 }
    }
}

impl From<&Line> for Figure {
    fn from(line: &Line) -> Self {
        Self::Line { ends: [line.from.extend(1.0), line.to.extend(1.0)], color: line.color, width: line.width }
    }
}

/// The shares of a segment between which six linear functions, given at its ends, are all positive.
pub(super) fn positive_stretch([from, to]: [[f64; 6]; 2]) -> Option<[f64; 2]> {
    let mut enter = 0f64;
    let mut leave = 1f64;
    for (from, to) in from.into_iter().zip(to) {
        match (from < 0.0, to < 0.0) {
            (true, true) => return None,
            (true, false) => enter = enter.max(from / (from - to)),
            (false, true) => leave = leave.min(from / (from - to)),
            (false, false) => {}
        }
    }
    (enter < leave).then_some([enter, leave])
}
