//! Mirrors, drawn with the stencil buffer in three steps after the solid pass.
//!
//! First each mirror's pane is drawn with the depth test, writing the mirror's number into the stencil wherever it is
//! visible. Then, only where the stencil holds that number, the depth is reset and the scene is drawn again with the
//! reflection matrix of the mirror's plane multiplied into the view. A clip plane removes what lies behind the glass,
//! which would otherwise be reflected to the front. Last, the pane is blended over its reflection and writes its own
//! depth.
//!
//! There is one bounce only: a mirror seen in a mirror is a dim pane.

use glam::{Mat3, Vec4, Vec4Swizzles};

use super::{
    Tools,
    camera::Camera,
    frame::{Batch, Frame, Step},
    instance::eye_of,
    meshes::MeshPass,
    objects::Object,
    shaders::{Features, Shader},
    targets::Targets,
};
use crate::{
    core::math::mirror::reflection,
    viewport::{
        DrawList, PickId,
        gl::{Blend, Depth, DrawState, Primitive, Rect, Stencil},
        models::Library,
    },
};

/// The most mirrors that reflect in one picture, since each draws the scene again. Beyond it, those smallest on screen
/// are left as plain panes.
const MAX_MIRRORS: usize = 16;
const DIMMEST_PANE: f32 = 0.2;

/// What a frame that is drawn as a reflection needs to know about its mirror.
#[derive(Clone, Copy)]
pub struct Mirrored {
    /// The mirror, which does not show in itself.
    pub id: PickId,
    /// In view space; positive for what is kept.
    pub plane: Vec4,
    /// The lights are reflected with the scene. This does it in view space.
    pub light_turn: Mat3,
}

pub struct Mirror<'a> {
    /// Among the instances of the real frame. Its opacity is the share of the light that it does not reflect.
    pane: Batch,
    area: Rect,
    pub reflection: Frame<'a>,
}

impl Object {
    /// Darkens a mirror that is drawn without a reflection to the share of light that it does not reflect.
    pub(super) fn dim_mirror(&mut self) {
        if let Some(&(_, reflectivity)) = self.mirror.as_deref() {
            let share = (1.0 - reflectivity).max(DIMMEST_PANE);
            for channel in self.placement.instance.tint_and_opacity[..3].iter_mut() {
                *channel *= share;
            }
        }
    }
}

impl<'a> Frame<'a> {
    /// Takes the mirrors out of `objects` and prepares a reflection for each. Returns the rest, along with the mirrors
    /// that get no reflection.
    pub(super) fn add_mirrors(
        &mut self,
        mut objects: Vec<Object>,
        list: &DrawList,
        library: &mut Library,
    ) -> Vec<Object> {
        let mut mirrors: Vec<Object> = objects.extract_if(.., |object| object.mirror.is_some()).collect();
        mirrors.sort_by_key(|mirror| std::cmp::Reverse(mirror.placement.area.size().element_product()));
        for mut object in mirrors {
            let wanted = if self.mirrors.len() < MAX_MIRRORS { object.mirror.as_deref().copied() } else { None };
            let Some((mut reflection, reflectivity)) =
                wanted.and_then(|(plane, reflectivity)| Some((self.reflected(&object, plane, list)?, reflectivity)))
            else {
                object.dim_mirror();
                objects.push(object);
                continue;
            };
            reflection.add_reflection(list, library);
            // The pane is blended over the solid reflection only, so the transparent one is dimmed here.
            for step in &reflection.transparent.steps {
                let Step::Meshes(batch) = step else { continue };
                for instance in reflection.instances[batch.instances.clone()].iter_mut() {
                    instance.tint_and_opacity[3] *= reflectivity;
                }
            }
            object.placement.instance.tint_and_opacity[3] = 1.0 - reflectivity;
            let pane = Batch { style: object.style, instances: self.instances.len()..self.instances.len() + 1 };
            self.instances.push(object.placement.instance);
            self.mirrors.push(Mirror { pane, area: object.placement.area, reflection });
        }
        objects
    }

    /// Makes the frame's areas hold its mirrors, and gives all transparent surfaces one depth range.
    pub(super) fn include_mirrors(&mut self) {
        let mut range = if self.transparent.steps.is_empty() { None } else { Some(self.transparent_depth_range) };
        for Mirror { area, reflection, .. } in &self.mirrors {
            self.solid.area = self.solid.area.union(*area);
            if !reflection.transparent.steps.is_empty() {
                self.transparent.area = self.transparent.area.union(reflection.transparent.area);
                let own = reflection.transparent_depth_range;
                range = Some(range.map_or(own, |range| range.min(own).with_y(range.y.max(own.y))));
            }
        }
        self.transparent_depth_range = range.unwrap_or(self.transparent_depth_range);
        for mirror in &mut self.mirrors {
            mirror.reflection.transparent_depth_range = self.transparent_depth_range;
        }
    }

    /// An empty frame that looks into the mirror, from whichever side the eye is on. `None` for a singular camera.
    fn reflected(&self, mirror: &Object, plane: Vec4, list: &DrawList) -> Option<Self> {
        let eye = eye_of(self.camera.clip_from_view, self.camera.view_from_world);
        let plane = plane * plane.dot(eye).signum();
        let matrix = reflection(plane);
        let camera = Camera {
            view_from_world: self.camera.view_from_world * matrix,
            lit_from_world: self.camera.lit_from_world.map(|lit| lit * matrix),
            mirror_plane: Some(plane),
            area: mirror.placement.area,
            ..self.camera
        };
        let [plane_in_view] = camera.planes_in_view([plane])?;
        let lit = Mat3::from_mat4(self.camera.lit_from_world.unwrap_or(self.camera.view_from_world));
        let normal = (lit.inverse().transpose() * plane.xyz()).normalize_or_zero();
        let light_turn = Mat3::from_mat4(reflection(normal.extend(0.0)));
        let mut frame = Self::empty(list, &self.view, self.settings, camera);
        frame.local_camera = self.local_camera;
        frame.mirrored = Some(Mirrored { id: mirror.id, plane: plane_in_view, light_turn });
        Some(frame)
    }
}

impl Tools {
    /// Runs after the solid pass. `layer` is the state of the transparent one, which has been cleared.
    /// Leaves the panes' depth behind, so that nothing real shows through them.
    pub(super) fn draw_mirrors(&self, frame: &Frame, targets: &Targets, layer: DrawState) {
        if frame.mirrors.is_empty() {
            return;
        }
        let solid = &targets.solid().framebuffer;
        let each = || {
            (1..).zip(&frame.mirrors).map(|(mark, mirror)| {
                let stencil = Stencil::Equal(mark);
                let scissor = Some(mirror.area);
                (mark, mirror, DrawState { depth: Depth::TestAndWrite, stencil, scissor, ..DrawState::default() })
            })
        };
        solid.bind(frame.view.size);
        for (mark, mirror, inside) in each() {
            let state = DrawState { stencil: Stencil::Write(mark), ..inside };
            self.draw_batch(frame, &mirror.pane, state, MeshPass::Lit(Features::NONE));
        }
        for (_, Mirror { reflection, .. }, inside) in each() {
            if self.shaders.bind(Shader::Blank, Features::NONE).is_some() {
                self.gl.set_state(DrawState { depth: Depth::Overwrite, ..inside });
                self.cover_array.draw(Primitive::Triangles, 0..3);
            }
            self.stream(reflection);
            self.draw_contents(reflection, &reflection.solid, inside, Features::NONE);
            if !reflection.transparent.steps.is_empty() {
                targets.layer().framebuffer.bind(frame.view.size);
                let state = DrawState { stencil: inside.stencil, scissor: Some(reflection.transparent.area), ..layer };
                self.draw_contents(reflection, &reflection.transparent, state, frame.layer_features());
                solid.bind(frame.view.size);
            }
        }
        self.stream(frame);
        for (_, mirror, inside) in each() {
            let state = DrawState { blend: Blend::Premultiplied, depth: Depth::Overwrite, ..inside };
            self.draw_batch(frame, &mirror.pane, state, MeshPass::Lit(Features::SORTED));
        }
    }
}
