//! Turns a draw list into what the passes need: culled and sorted instances in batches, and the areas they touch.

use std::ops::Range;

use glam::{Vec2, Vec4};

use super::{
    camera::Camera,
    grid::{Grid, GridLook},
    instance::Instance,
    mirrors::{Mirror, Mirrored},
    objects::{Object, Style},
    shaders::Features,
    unlit::{Shape, Shapes, UnlitVertex},
};
use crate::viewport::{
    DrawList, Outline, PickId, RenderSettings, Transparency, View, gl::Rect, light::LightUniforms, models::Library,
};

/// Each costs a mask and two blurs. Further ghosts share the mask of all other outlines.
const MAX_GOAL_LAYERS: usize = 8;

pub struct Batch {
    pub style: Style,
    pub instances: Range<usize>,
}

pub enum Step {
    Meshes(Batch),
    Unlit(Range<usize>),
}

/// What one pass draws, in order, and the pixels that it may change.
#[derive(Default)]
pub struct Layer {
    pub steps: Vec<Step>,
    pub area: Rect,
}

pub struct Frame<'a> {
    pub view: View,
    pub settings: &'a RenderSettings,
    pub(super) camera: Camera,
    pub(super) local_camera: Camera,
    /// In view space.
    pub(super) clip_planes: Option<[Vec4; 6]>,
    pub(super) lights: Option<LightUniforms>,
    pub(super) instances: Vec<Instance>,
    pub(super) unlit_vertices: Vec<UnlitVertex>,
    pub(super) solid: Layer,
    pub(super) transparent: Layer,
    pub(super) outlined: Layer,
    /// One for each ghost, since a shared mask would swallow the outline of a ghost inside another object.
    pub(super) goals: Vec<Layer>,
    pub(super) transparent_depth_range: Vec2,
    /// At most two.
    pub(super) grids: Vec<Grid>,
    /// In picking, the id of each object drawn. The object with tag `n` is at index `n - 1`, since tag 0 is the
    /// background.
    pub(super) ids: Vec<PickId>,
    pub(super) mirrors: Vec<Mirror<'a>>,
    /// Set if this is the scene as one of another frame's mirrors shows it.
    pub(super) mirrored: Option<Mirrored>,
}

impl<'a> Frame<'a> {
    pub(super) fn empty(list: &DrawList, view: &View, settings: &'a RenderSettings, camera: Camera) -> Self {
        Self {
            view: *view,
            settings,
            camera,
            local_camera: camera.local(view),
            clip_planes: list.clip_planes.and_then(|planes| camera.planes_in_view(planes)),
            lights: LightUniforms::of(&list.lights),
            instances: Vec::new(),
            unlit_vertices: Vec::new(),
            solid: Layer::default(),
            transparent: Layer::default(),
            outlined: Layer::default(),
            goals: Vec::new(),
            transparent_depth_range: Vec2::Y,
            grids: Vec::new(),
            ids: Vec::new(),
            mirrors: Vec::new(),
            mirrored: None,
        }
    }

    pub fn for_drawing(list: &DrawList, view: &View, settings: &'a RenderSettings, library: &mut Library) -> Self {
        let mut frame = Self::empty(list, view, settings, Camera::new(view));
        let objects = frame.objects(list, library);
        let camera = frame.camera;
        let local_camera = frame.local_camera;
        let mut shapes = Shapes::of_list(list, &camera, view, settings);
        let world_grid = GridLook::world(settings).and_then(|look| Grid::new(&frame.camera, view, &look, &mut shapes));
        shapes.look_through(&local_camera);
        shapes.add_lines(&list.local_lines, settings);
        let local_grid =
            GridLook::local(settings, view).and_then(|look| Grid::new(&frame.local_camera, view, &look, &mut shapes));
        frame.grids = world_grid.into_iter().chain(local_grid).collect();

        let mut outlined = Layer::default();
        if settings.show.outlines {
            for object in &objects {
                let Some(outline) = object.outline else { continue };
                if outline == Outline::Goal && frame.goals.len() < MAX_GOAL_LAYERS {
                    let mut goal = Layer::default();
                    frame.add_object(&mut goal, object, outline as u32);
                    frame.goals.push(goal);
                } else {
                    frame.add_object(&mut outlined, object, outline as u32);
                }
            }
        }
        frame.outlined = outlined;

        let objects = frame.add_mirrors(objects, list, library);
        frame.add_layers(&objects, shapes);
        frame.include_mirrors();
        frame
    }

    /// What a mirror shows: everything but the grids and the local space.
    pub(super) fn add_reflection(&mut self, list: &DrawList, library: &mut Library) {
        let mut objects = self.objects(list, library);
        let camera = self.camera;
        for object in &mut objects {
            object.dim_mirror();
        }
        self.add_layers(&objects, Shapes::of_list(list, &camera, &self.view, self.settings));
    }

    fn add_layers(&mut self, objects: &[Object], shapes: Shapes) {
        let (opaque, glass): (Vec<&Object>, Vec<&Object>) = objects.iter().partition(|object| object.style.is_opaque);
        let mut solid = Layer::default();
        for object in opaque {
            self.add_object(&mut solid, object, 0);
        }
        for shape in &shapes.solid {
            self.add_shape(&mut solid, shape, &shapes.vertices);
        }
        self.solid = solid;
        self.transparent = self.transparent_layer(&glass, &shapes.transparent, &shapes.vertices);
    }

    /// Everything pickable in `area` goes into the solid layer, seen through a camera cropped to it.
    pub fn for_picking(
        list: &DrawList,
        view: &View,
        settings: &'a RenderSettings,
        library: &mut Library,
        area: Rect,
    ) -> Self {
        let mut frame =
            Self::empty(list, &View { size: area.size(), ..*view }, settings, Camera::new(view).cropped(area));
        let mut solid = Layer::default();
        for object in frame.objects(list, library) {
            frame.ids.push(object.id);
            frame.add_object(&mut solid, &object, frame.ids.len() as u32);
        }
        frame.solid = solid;
        frame
    }

    pub fn transparent_depths(&self) -> Vec2 {
        self.view.transparent_depths.unwrap_or(self.transparent_depth_range)
    }

    pub(super) fn layer_features(&self) -> Features {
        match self.settings.transparency {
            Transparency::Weighted => Features::WEIGHTED,
            Transparency::Sorted => Features::SORTED,
        }
    }

    fn transparent_layer(&mut self, objects: &[&Object], shapes: &[Shape], vertices: &[UnlitVertex]) -> Layer {
        let ranges = objects
            .iter()
            .map(|object| object.placement.depth_range)
            .chain(shapes.iter().map(|shape| shape.depth_range));
        if let Some(range) =
            ranges.filter(|range| range.is_finite()).reduce(|a, b| Vec2::new(a.x.min(b.x), a.y.max(b.y)))
        {
            let near = if self.camera.is_parallel() { range.x } else { range.x.max(0.0) };
            self.transparent_depth_range = Vec2::new(near, range.y.max(near + 1e-4 * near.abs() + 1e-12));
        }

        let distances = objects.iter().map(|object| object.origin_distance).chain(shapes.iter().map(Shape::distance));
        let mut order: Vec<(usize, f32)> = distances.enumerate().collect();
        let is_sorted = self.settings.transparency == Transparency::Sorted;
        if is_sorted {
            order.sort_by(|a, b| b.1.total_cmp(&a.1));
        }
        let mut layer = Layer::default();
        for (index, _) in order {
            match objects.get(index) {
                Some(object) if is_sorted && object.style.cull != object.placement.back_faces => {
                    // Its back faces first, which is the right order within a convex model.
                    for cull in [object.placement.back_faces.opposite(), object.placement.back_faces] {
                        let style = Style { cull, cull_closed: cull, ..object.style.clone() };
                        self.add_object(&mut layer, &Object { style, ..Object::clone(object) }, 0);
                    }
                }
                Some(object) => self.add_object(&mut layer, object, 0),
                None => self.add_shape(&mut layer, &shapes[index - objects.len()], vertices),
            }
        }
        layer
    }

    fn add_object(&mut self, layer: &mut Layer, object: &Object, tag: u32) {
        let index = self.instances.len();
        let mut instance = object.placement.instance;
        instance.tag = tag;
        self.instances.push(instance);
        layer.area = layer.area.union(object.placement.area);
        match layer.steps.last_mut() {
            Some(Step::Meshes(batch)) if batch.style.joins(&object.style) => batch.instances.end += 1,
            _ => layer.steps.push(Step::Meshes(Batch { style: object.style.clone(), instances: index..index + 1 })),
        }
    }

    fn add_shape(&mut self, layer: &mut Layer, shape: &Shape, vertices: &[UnlitVertex]) {
        let start = self.unlit_vertices.len();
        self.unlit_vertices.extend_from_slice(&vertices[shape.vertices.clone()]);
        layer.area = layer.area.union(shape.area);
        match layer.steps.last_mut() {
            Some(Step::Unlit(range)) => range.end = self.unlit_vertices.len(),
            _ => layer.steps.push(Step::Unlit(start..self.unlit_vertices.len())),
        }
    }
}
