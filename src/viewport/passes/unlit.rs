//! Axes, frusta, paths and free lines, as triangles in clip space.
//!
//! Core OpenGL has no wide lines, so each line is clipped here and widened into a quad.

use std::{mem::offset_of, ops::Range};

use glam::{DMat4, DVec4, Mat4, Vec2, Vec4, Vec4Swizzles};

use super::camera::Camera;
use crate::viewport::figures::positive_stretch;
use crate::viewport::{
    DrawList, Figure, Line, RenderSettings, View,
    gl::{Attribute, AttributeKind, Rect},
};

#[repr(C)]
#[derive(Clone, Copy, bytemuck::Pod, bytemuck::Zeroable)]
pub struct UnlitVertex {
    clip_position: [f32; 4],
    color: [f32; 4],
    distances: Vec2,
}

impl UnlitVertex {
    pub const ATTRIBUTES: [Attribute; 3] = [
        Attribute::new(0, AttributeKind::Floats(4), offset_of!(Self, clip_position)),
        Attribute::new(1, AttributeKind::Floats(4), offset_of!(Self, color)),
        Attribute::new(2, AttributeKind::Floats(2), offset_of!(Self, distances)),
    ];
}

/// One quad.
pub struct Shape {
    pub vertices: Range<usize>,
    pub area: Rect,
    pub depth_range: Vec2,
}

impl Shape {
    pub fn distance(&self) -> f32 {
        self.depth_range.element_sum() / 2.0
    }
}

pub struct Shapes<'a> {
    pub vertices: Vec<UnlitVertex>,
    pub solid: Vec<Shape>,
    pub transparent: Vec<Shape>,
    camera: &'a Camera,
    clip_from_world: DMat4,
    pixel_scale: f32,
}

impl<'a> Shapes<'a> {
    pub fn of_list(list: &DrawList, camera: &'a Camera, view: &View, settings: &RenderSettings) -> Self {
        let mut shapes = Self {
            vertices: Vec::new(),
            solid: Vec::new(),
            transparent: Vec::new(),
            camera,
            clip_from_world: DMat4::IDENTITY,
            pixel_scale: view.pixel_scale,
        };
        shapes.look_through(camera);
        let show = settings.show;
        for model in list.models.iter().filter(|model| show.axes && model.show_axes) {
            shapes.add_axes(model.world_from_model, list.clip_planes);
        }
        for model in list.models.iter().filter(|model| show.shows(model)) {
            let outline =
                if show.outlines { model.outline.map(|outline| settings.colors.outline(outline)) } else { None };
            for figure in Figure::track(model, outline) {
                shapes.add_figure(figure, list.clip_planes);
            }
        }
        for instance in &list.cameras {
            if show.axes && instance.show_axes {
                shapes.add_axes(instance.world_from_body(), None);
            }
            if show.frustums && instance.show_frustum {
                for figure in Figure::frustum(instance) {
                    shapes.add_figure(figure, None);
                }
            }
        }
        shapes.add_lines(&list.lines, settings);
        shapes
    }

    /// Sets the camera through which the shapes added after this call are projected.
    pub fn look_through(&mut self, camera: &'a Camera) {
        self.camera = camera;
        self.clip_from_world = camera.clip_from_view.as_dmat4() * camera.view_from_world.as_dmat4();
    }

    pub fn add_lines(&mut self, lines: &[Line], settings: &RenderSettings) {
        if !settings.show.lines {
            return;
        }
        for line in lines {
            self.add_line(line.from.extend(1.0), line.to.extend(1.0), line.color, line.width);
        }
    }

    fn add_axes(&mut self, world_from_object: Mat4, clip_planes: Option<[Vec4; 6]>) {
        for figure in Figure::axes(world_from_object) {
            self.add_figure(figure, clip_planes);
        }
    }

    fn add_figure(&mut self, figure: Figure, clip_planes: Option<[Vec4; 6]>) {
        match figure.within(clip_planes) {
            Some(Figure::Face { corners, color }) => self.add_face(corners, color),
            Some(Figure::Line { ends: [from, to], color, width }) => self.add_line(from, to, color, width),
            None => {}
        }
    }

    fn add_face(&mut self, corners: [Vec4; 4], color: Vec4) {
        let in_world = corners.map(|corner| corner.as_dvec4());
        let in_clip = in_world.map(|corner| (self.clip_from_world * corner).as_vec4());
        self.add_quad(in_clip, in_world.map(|corner| self.distances(corner)), color);
    }

    /// The ends are homogeneous world positions, so one may lie at infinity.
    pub fn add_line(&mut self, from: Vec4, to: Vec4, color: Vec4, width: f32) {
        let ends = [from.as_dvec4(), to.as_dvec4()];
        let Some(kept) = visible_stretch(ends.map(|end| self.clip_from_world * end)) else { return };
        let ends = kept.map(|share| ends[0].lerp(ends[1], share));
        let [start, end] = ends.map(|end| (self.clip_from_world * end).as_vec4());
        let along = ((end.xy() / end.w - start.xy() / start.w) * self.camera.size).normalize_or_zero();
        let aside = (along.perp() * width * self.pixel_scale / self.camera.size).extend(0.0).extend(0.0);
        let [near, far] = ends.map(|end| self.distances(end));
        let corners = [start - aside * start.w, start + aside * start.w, end + aside * end.w, end - aside * end.w];
        self.add_quad(corners, [near, near, far, far], color);
    }

    /// Along the view direction, and in front of the camera's mirror.
    fn distances(&self, in_world: DVec4) -> Vec2 {
        let in_view = self.camera.view_from_world.as_dmat4() * in_world;
        let in_front = self.camera.mirror_plane.map_or(0.0, |plane| plane.dot(in_world.as_vec4()));
        Vec2::new((-in_view.z / in_view.w.max(1e-6)).clamp(-1e12, 1e12) as f32, in_front)
    }

    fn add_quad(&mut self, corners: [Vec4; 4], distances: [Vec2; 4], color: Vec4) {
        let is_visible = color.is_finite() && color.w > 0.0;
        if !is_visible {
            return;
        }
        let Some((area, _)) = self.camera.footprint(&corners) else { return };
        let start = self.vertices.len();
        self.vertices.extend([0, 1, 2, 0, 2, 3].map(|corner| UnlitVertex {
            clip_position: corners[corner].to_array(),
            color: color.to_array(),
            distances: distances[corner],
        }));
        let distances = Vec4::from_array(distances.map(|pair| pair.x));
        let depth_range = Vec2::new(distances.min_element(), distances.max_element());
        let shapes = if color.w >= 1.0 { &mut self.solid } else { &mut self.transparent };
        shapes.push(Shape { vertices: start..self.vertices.len(), area, depth_range });
    }
}

/// Where a clip-space segment enters and leaves the view volume, as shares of its length. The volume is widened a
/// little, so that no line ends short of the picture's edge.
fn visible_stretch(ends: [DVec4; 2]) -> Option<[f64; 2]> {
    positive_stretch(ends.map(|end| {
        let side = 1.1 * end.w;
        [side + end.x, side - end.x, side + end.y, side - end.y, end.w + end.z, end.w - end.z]
    }))
}
