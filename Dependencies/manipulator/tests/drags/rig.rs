//! A picture with manipulators, a hand to drag them, and random scenes.

use fastrand::Rng;
use glam::camera::rh::{proj::opengl, view::look_at_mat4};
use glam::{DMat4, DVec3, Mat3, Mat4, Quat, Vec2, Vec3, dvec2, vec2, vec3};
use manipulator::*;

pub const SIZE: Vec2 = vec2(1200.0, 800.0);
pub const KINDS: usize = 12;

pub struct Rig {
    pub view: View,
    pub items: Vec<Item>,
    pub settings: Settings,
    pub input: Input,
    pub manipulators: Manipulators,
}

impl Rig {
    pub fn new(eye: Vec3, value: Value) -> Self {
        let view = View {
            view_from_world: look_at_mat4(eye, Vec3::ZERO, Vec3::Y),
            clip_from_view: opengl::perspective(1.2, SIZE.x / SIZE.y, 0.2, 270.0),
            picture_size: SIZE,
        };
        Self {
            view,
            items: vec![Item { id: 0, world_from_parent: Mat4::IDENTITY, value }],
            settings: Settings::default(),
            input: Input { hovered: true, ..Input::default() },
            manipulators: Manipulators::default(),
        }
    }

    /// Any direction of view, perspective or orthographic, near the origin or far from it, under a parent of any
    /// size that may scale unevenly, shear, mirror and project.
    pub fn random(rng: &mut Rng, kind: usize) -> Self {
        let mut rig = Self::new(Vec3::ONE, random_value(rng, kind));
        let size = 10f32.powi(rng.i32(-2..=2));
        let place = size * vector(rng) * if rng.bool() { 1.0 } else { 1e4 };
        let mut stretch = Vec3::from_array([(); 3].map(|()| 0.4 + 2.0 * rng.f32()));
        stretch.x *= if rng.bool() { -1.0 } else { 1.0 };
        let mut parent = Mat4::from_quat(rotation(rng));
        if rng.bool() {
            parent = Mat4::from_quat(rotation(rng)) * Mat4::from_scale(stretch) * parent;
        }
        if rng.u8(..4) == 0 {
            parent.z_axis.w = 0.02;
        }
        rig.items[0].world_from_parent = Mat4::from_translation(place) * Mat4::from_scale(Vec3::splat(size)) * parent;
        rig.view.view_from_world =
            Mat4::from_rotation_translation(rotation(rng), size * (3.0 * vector(rng) - 16.0 * Vec3::Z))
                * Mat4::from_translation(-place);
        rig.view.clip_from_view = if rng.bool() {
            opengl::perspective(0.7 + rng.f32(), SIZE.x / SIZE.y, 0.1 * size, 300.0 * size)
        } else {
            opengl::orthographic(-15.0 * size, 15.0 * size, -10.0 * size, 10.0 * size, -99.0 * size, 99.0 * size)
        };
        rig
    }

    pub fn value(&self) -> Value {
        self.items[0].value
    }

    /// Runs a frame, stores the edit, and checks that the shapes can be drawn.
    pub fn step(&mut self) -> Response {
        let response = self.manipulators.update(&self.view, &self.items, &self.settings, &self.input);
        if let Some(event) = response.event {
            assert!(event.value.is_finite());
            for item in self.items.iter_mut().filter(|item| item.id == event.id) {
                item.value = event.value;
            }
        }
        for shape in &response.shapes {
            assert_drawable(shape);
        }
        response
    }

    pub fn find(&self, handle: Handle) -> Option<Vec2> {
        self.manipulators.handle_position(&self.view, &self.items, &self.settings, 0, handle)
    }

    pub fn press_at(&mut self, pixel: Vec2) -> Response {
        self.input.pointer = pixel;
        self.input.button_held = true;
        self.step()
    }

    /// Presses the handle if it is on screen, and says where.
    pub fn press(&mut self, handle: Handle) -> Option<Vec2> {
        let pixel = self.find(handle)?;
        let start = self.value();
        let event = self.press_at(pixel).event;
        assert_eq!(event, Some(Event { id: 0, handle, phase: Phase::Began, value: start, start }));
        Some(pixel)
    }

    pub fn move_to(&mut self, pixel: Vec2) -> Response {
        self.input.pointer = pixel;
        self.step()
    }

    pub fn release(&mut self) -> Response {
        self.input.button_held = false;
        self.step()
    }

    fn clip_from_parent(&self) -> DMat4 {
        let [projection, view, parent] =
            [self.view.clip_from_view, self.view.view_from_world, self.items[0].world_from_parent];
        projection.as_dmat4() * view.as_dmat4() * parent.as_dmat4()
    }

    pub fn pixel_of(&self, point: DVec3) -> Vec2 {
        (self.clip_from_parent().project_point3(point).truncate().as_vec2() * vec2(0.5, -0.5) + 0.5) * SIZE
    }

    /// Where the ray through a pixel meets a plane, in the parent's space.
    pub fn point_on_plane(&self, pixel: Vec2, origin: DVec3, normal: DVec3) -> DVec3 {
        let ndc = (pixel.as_dvec2() / SIZE.as_dvec2() - 0.5) * dvec2(2.0, -2.0);
        let [from, to] = [0.0, 0.1].map(|depth| self.clip_from_parent().inverse().project_point3(ndc.extend(depth)));
        from.lerp(to, (origin - from).dot(normal) / (to - from).dot(normal))
    }

    /// The point of a line that appears at a pixel, in the parent's space.
    pub fn point_on_line(&self, pixel: Vec2, origin: DVec3, direction: DVec3) -> DVec3 {
        let miss = |point: &DVec3| (*point - origin).cross(direction).length();
        let (u, v) = direction.any_orthonormal_pair();
        let hits = [u, v].map(|normal| self.point_on_plane(pixel, origin, normal));
        let best = hits.into_iter().min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap();
        origin + (best - origin).project_onto(direction)
    }
}

fn assert_drawable(shape: &Shape) {
    let is_sound = |point: &Vec2| point.abs().cmplt(Vec2::splat(2e6)).all();
    let is_drawable = match shape {
        Shape::Polyline { points, width, .. } => points.len() >= 2 && points.iter().all(is_sound) && *width > 0.0,
        Shape::Polygon { points, .. } => {
            let corner = |index: usize| points[index % points.len()].as_dvec2();
            let turn = |index| (corner(index + 1) - corner(index)).perp_dot(corner(index + 2) - corner(index + 1));
            points.len() >= 3 && points.iter().all(is_sound) && (0..points.len()).all(|index| turn(index) > -0.5)
        }
        Shape::Disc { center, radius, .. } => is_sound(center) && *radius > 0.0,
        Shape::Label { position, text, .. } => is_sound(position) && (text.starts_with("No ") || !text.contains("NaN")),
    };
    assert!(is_drawable, "{shape:?}");
}

pub fn vector(rng: &mut Rng) -> Vec3 {
    2.0 * vec3(rng.f32(), rng.f32(), rng.f32()) - 1.0
}

pub fn rotation(rng: &mut Rng) -> Quat {
    Quat::from_scaled_axis(3.0 * vector(rng))
}

pub fn random_value(rng: &mut Rng, kind: usize) -> Value {
    let near = 1.5 + rng.f32();
    let far = 4.0 + 2.0 * rng.f32();
    let mirrored = rng.bool();
    let right = 1.0 + rng.f32();
    let top = 1.0 + rng.f32();
    let skew = if mirrored { 0.0 } else { rng.f32() };
    let volume = Volume { left: skew - right, right, bottom: -skew - top, top, near, far };
    match kind {
        0 => Value::Translation(2.0 * vector(rng)),
        1 => Value::Scale { factors: vector(rng).map(|factor| factor + 0.3f32.copysign(factor)), uniform: rng.bool() },
        2 => Value::Angle { axis: Axis::ALL[rng.usize(..3)], radians: 9.0 * vector(rng).x },
        3 => Value::AxisAngle { axis: 2.0 * vector(rng), radians: 0.5 + 5.0 * rng.f32() },
        4 => Value::Quaternion(rotation(rng)),
        5 => Value::LookAt { eye: 4.0 * vector(rng), center: 4.0 * vector(rng), up: rotation(rng) * Vec3::Y },
        6 => Value::Ortho { volume, mirrored },
        7 => Value::Frustum { volume, mirrored },
        8 => Value::Perspective { fovy_radians: 0.6 + 0.6 * rng.f32(), aspect: top, near, far },
        10 => {
            // Triangular if it is to keep volumes.
            let upper = vector(rng);
            let lower = if mirrored { Vec3::ZERO } else { vector(rng) };
            let cells = [1.0, lower.x, lower.y, upper.x, 1.0, lower.z, upper.y, upper.z, 1.0];
            Value::Shear { matrix: Mat3::from_cols_array(&cells), keeps_volume: mirrored }
        }
        11 => Value::Reflection { normal: rotation(rng) * Vec3::X * top, point: 2.0 * vector(rng) },
        _ => Value::Free(Mat4::from_scale_rotation_translation(2.5 + vector(rng), rotation(rng), vector(rng))),
    }
}

pub fn all_handles() -> Vec<Handle> {
    let mut handles = vec![
        Handle::Up,
        Handle::Normal,
        Handle::ScaleAll,
        Handle::OuterRing,
        Handle::AxisRing,
        Handle::Near,
        Handle::Far,
    ];
    for point in [Point::Origin, Point::Eye, Point::Center].into_iter().chain(Axis::ALL.map(Point::Basis)) {
        handles.push(Handle::Dot(point));
        handles.extend(Axis::ALL.iter().flat_map(|&axis| [Handle::Arrow(point, axis), Handle::Square(point, axis)]));
    }
    handles.extend(Axis::ALL.iter().flat_map(|&axis| [Handle::ScaleAxis(axis), Handle::Ring(axis)]));
    for by in Axis::ALL {
        handles.extend(Axis::ALL.into_iter().filter(|&along| along != by).map(|along| Handle::Shear { along, by }));
    }
    handles.extend(Side::ALL.iter().flat_map(|&side| [Handle::NearSide(side), Handle::FarSide(side)]));
    handles
}

/// The matrix that a value stands for, with OpenGL depth.
pub fn matrix_of(value: Value) -> Mat4 {
    match value {
        Value::Translation(offset) | Value::ControlPoint { position: offset, .. } | Value::NewPoint(offset) => {
            Mat4::from_translation(offset)
        }
        Value::Scale { factors, .. } => Mat4::from_scale(factors),
        Value::Angle { axis, radians } => Mat4::from_axis_angle(Vec3::AXES[axis as usize], radians),
        Value::AxisAngle { axis, radians } => Mat4::from_axis_angle(axis.normalize(), radians),
        Value::Quaternion(quaternion) => Mat4::from_quat(quaternion.normalize()),
        Value::LookAt { eye, center, up } => look_at_mat4(eye, center, up.normalize()),
        Value::Ortho { volume: v, .. } => opengl::orthographic(v.left, v.right, v.bottom, v.top, v.near, v.far),
        Value::Frustum { volume: v, .. } => opengl::frustum(v.left, v.right, v.bottom, v.top, v.near, v.far),
        Value::Perspective { fovy_radians, aspect, near, far } => opengl::perspective(fovy_radians, aspect, near, far),
        Value::Shear { matrix, .. } => Mat4::from_mat3(matrix),
        Value::Reflection { normal, point } => {
            let [x, y, z] = Vec3::AXES.map(|axis| axis.reflect(normal.normalize()).extend(0.0));
            Mat4::from_cols(x, y, z, (2.0 * point.project_onto(normal)).extend(1.0))
        }
        Value::Free(matrix) => matrix,
    }
}
