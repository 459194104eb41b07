//! The endless grid. It has no geometry: this module computes uniforms, and the compose pass draws it pixel by pixel
//! with `grid.glsl`.
//!
//! A camera maps a plane to the picture by a 3×3 homogeneous matrix, a homography. Its inverse tells the shader which
//! point of the plane each pixel shows. The distance from that point to the nearest grid line, measured in pixels,
//! gives the line's coverage, so lines keep their width at any distance. Lines that crowd closer than a few pixels fade
//! to their mean colour, which avoids moiré. Up to three layers, each ten times as coarse as the last, fade into each
//! other as the camera zooms.
//!
//! The homography is inverted in double precision, about a point near the camera, which keeps lines steady far from the
//! origin. The near and far planes do not cut the grid, but solid objects hide it by their depth.

use glam::{DMat3, DVec2, DVec3, DVec4, Mat3, Vec2, Vec3, Vec4, Vec4Swizzles};

use super::{camera::Camera, shaders::Features, unlit::Shapes};
use crate::viewport::{
    GridSettings, RenderSettings, View,
    gl::{Program, Rect},
};

/// While the distance to the point that the camera looks at is in this range, the grid has the spacing of its settings.
/// Outside it, the spacing steps by powers of ten.
const PLAIN_DISTANCES: [f64; 2] = [2.0, 40.0];
/// Far below or above that range, the grid scales with the distance, and looks as it does from the first or the second
/// of these distances.
const SETTLED_DISTANCES: [f64; 2] = [6.0, 12.0];
/// The distance from the camera at which the grid has faded out, while it has the spacing of its settings.
const REACH: f64 = 270.0;
const COARSE_BRIGHTNESS: f32 = 1.2;
/// Coarse lines lie on top of fine ones, and need only add a little.
const COARSE_STRENGTH: f32 = 0.4;
const COARSE_WIDTH: f32 = 1.5;

/// The settings and colours in which the world's grid and the local grid differ.
pub struct GridLook {
    settings: GridSettings,
    color: Vec4,
    axis_colors: [Vec4; 3],
}

impl GridLook {
    /// `None` if it is not shown.
    pub fn world(settings: &RenderSettings) -> Option<Self> {
        let colors = &settings.colors;
        settings.show.grid.then_some(Self {
            settings: settings.grid,
            color: colors.grid,
            axis_colors: colors.grid_axes,
        })
    }

    pub fn local(settings: &RenderSettings, view: &View) -> Option<Self> {
        let opacity = view.local.map(|local| local.grid_opacity).filter(|&opacity| opacity > 0.0)?;
        let faded = |color: Vec4| color.with_w(color.w * opacity.min(1.0));
        let color = faded(settings.colors.local_grid);
        let axis_colors = settings.colors.local_grid_axes.map(faded);
        Some(Self { settings: settings.local_grid, color, axis_colors })
    }
}

pub struct Grid {
    pub area: Rect,
    plane_from_pixel: Mat3,
    depth_from_pixel: Vec3,
    inverse_reach: f32,
    /// How far the spacing has gone towards the next power of ten.
    blend: f32,
    colors: [Vec4; 3],
    shapes: [Vec4; 3],
    axis_colors: [Vec4; 2],
    axis_shape: Vec4,
    axis_crossing: Vec2,
}

impl Grid {
    /// `None` if no plane shows. Axes that the plane does not carry are added to `shapes` as lines.
    pub fn new(camera: &Camera, view: &View, look: &GridLook, shapes: &mut Shapes) -> Option<Self> {
        // A parallel view along the floor gets the upright plane that it faces.
        let forward = camera.view_from_world.row(2).xyz().normalize_or_zero().abs();
        let plane_axes = match camera.is_parallel() && forward.y < 1e-3 {
            true if forward.x > forward.z => [2, 1],
            true => [0, 1],
            false => [0, 2],
        };
        let grid = Self::in_plane(camera, view, look, plane_axes);
        for axis in (0..3).filter(|&axis| look.settings.axes[axis] && !(grid.is_some() && plane_axes.contains(&axis))) {
            for direction in [Vec4::AXES[axis], -Vec4::AXES[axis]] {
                shapes.add_line(Vec4::W, direction, look.axis_colors[axis], look.settings.line_width);
            }
        }
        grid
    }

    fn in_plane(camera: &Camera, view: &View, look: &GridLook, axes: [usize; 2]) -> Option<Self> {
        let focus = if view.focus_distance > 0.0 { f64::from(view.focus_distance) } else { PLAIN_DISTANCES[0] };
        let scale = scale_for(focus);
        let decade = scale.log10().floor();
        let cell = 10f64.powf(decade) / f64::from(look.settings.size.max(1e-3));

        let view_from_world = camera.view_from_world.as_dmat4();
        let clip_from_world = camera.clip_from_view.as_dmat4() * view_from_world;
        let looked_at = view_from_world.inverse() * DVec4::new(0.0, 0.0, -focus, 1.0);
        let origin_cells = (DVec2::new(looked_at[axes[0]], looked_at[axes[1]]) / (100.0 * cell)).round() * 100.0;
        let [first, second] = axes.map(|axis| clip_from_world.col(axis) * cell);
        let origin = clip_from_world.w_axis + first * origin_cells.x + second * origin_cells.y;

        let half = camera.size.as_dvec2() / 2.0;
        let to_pixel = |clip: DVec4| ((clip.xy() + clip.w) * half).extend(clip.w);
        let plane_from_pixel = DMat3::from_cols(to_pixel(first), to_pixel(second), to_pixel(origin)).inverse();
        let height = if camera.is_parallel() { focus } else { view_from_world.inverse().w_axis[3 - axes[0] - axes[1]] };
        if !plane_from_pixel.as_mat3().is_finite() || height.abs() < 1e-5 * focus {
            return None;
        }
        let depth_from_pixel =
            (plane_from_pixel.transpose() * DVec3::new(first.z, second.z, origin.z) + DVec3::Z) / 2.0;
        let inverse_reach = if camera.is_parallel() { 0.0 } else { 1.0 / (REACH * scale) };

        let blend = (scale.log10() - decade) as f32;
        let (colors, shapes) = layers(look, view.pixel_scale, blend);
        Some(Self {
            area: area_where_positive(plane_from_pixel.row(2) - DVec3::Z * inverse_reach, camera.area),
            plane_from_pixel: plane_from_pixel.as_mat3(),
            depth_from_pixel: depth_from_pixel.as_vec3(),
            inverse_reach: inverse_reach as f32,
            blend,
            colors,
            axis_shape: for_shader(shapes[2].with_z(shapes[0].z)),
            shapes: shapes.map(for_shader),
            axis_colors: axes.map(|axis| if look.settings.axes[axis] { look.axis_colors[axis] } else { Vec4::ZERO }),
            axis_crossing: -origin_cells.as_vec2(),
        })
    }

    pub fn features(&self) -> Features {
        Features::GRID | Features::GRID_BETWEEN_SCALES.when(self.blend > 0.0)
    }

    /// `slot` is 0 or 1.
    pub fn set_uniforms(&self, program: &Program, slot: usize) {
        program.set(["plane_from_pixel[0]", "plane_from_pixel[1]"][slot], self.plane_from_pixel);
        program.set(["grid_depth_from_pixel[0]", "grid_depth_from_pixel[1]"][slot], self.depth_from_pixel);
        program.set(["grid_colors[0]", "grid_colors[3]"][slot], &self.colors[..]);
        program.set(["grid_shapes[0]", "grid_shapes[3]"][slot], &self.shapes[..]);
        program.set(["axis_colors[0]", "axis_colors[2]"][slot], &self.axis_colors[..]);
        program.set(["axis_shape[0]", "axis_shape[1]"][slot], self.axis_shape);
        program.set(["axis_crossing[0]", "axis_crossing[1]"][slot], self.axis_crossing);
        program.set("grid_inverse_reach", self.inverse_reach);
    }
}

/// The factor on the grid's spacing and reach. It leaves 1 quickly, then grows in step with the distance.
fn scale_for(focus: f64) -> f64 {
    let excess = focus / focus.clamp(PLAIN_DISTANCES[0], PLAIN_DISTANCES[1]);
    let squared = excess * excess;
    if excess < 1.0 {
        squared.max(focus / SETTLED_DISTANCES[0])
    } else {
        squared.min((focus / SETTLED_DISTANCES[1]).max(1.0))
    }
}

/// Colours and shapes of three layers of lines. As `blend` grows the finest fades out, the middle one turns from coarse
/// to fine, and a new coarse one fades in.
fn layers(look: &GridLook, pixel_scale: f32, blend: f32) -> ([Vec4; 3], [Vec3; 3]) {
    let grid = &look.settings;
    let shape = |[start, end]: [f32; 2], width: f32| {
        Vec3::new(start, end.max(start + 1e-4), (width * grid.line_width * pixel_scale).max(0.01))
    };
    let fine_shape = shape(grid.fine_fade, 1.0);
    let coarse_shape = shape(grid.coarse_fade, COARSE_WIDTH);
    let fine = if grid.lines { look.color } else { Vec4::ZERO };
    let coarse = (fine.xyz() * COARSE_BRIGHTNESS).min(Vec3::ONE).extend(fine.w * COARSE_STRENGTH);
    (
        [fine.with_w(fine.w * (1.0 - blend)), coarse.lerp(fine, blend), coarse.with_w(coarse.w * blend)],
        [fine_shape, coarse_shape.lerp(fine_shape, blend), coarse_shape],
    )
}

/// From the start and end of the fade and the line's width, the four numbers that the shader multiplies by.
fn for_shader(shape: Vec3) -> Vec4 {
    let [start, end, width] = shape.to_array();
    Vec4::new(start, (end - start).recip(), width, width.recip())
}

/// The rows of `within` in which a linear function of the pixel is positive anywhere: those below the horizon.
fn area_where_positive(function: DVec3, within: Rect) -> Rect {
    let best_in_row = function.z + (function.x * f64::from(within.min.x)).max(function.x * f64::from(within.max.x));
    let horizon = (-best_in_row / function.y).clamp(-1.0, f64::from(within.max.y) + 1.0) as i32;
    within.intersection(match function.y {
        slope if slope < 0.0 => Rect { max: within.max.with_y(horizon + 1), ..within },
        slope if slope > 0.0 => Rect { min: within.min.with_y(horizon - 1), ..within },
        _ => within,
    })
}
