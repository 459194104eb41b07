//! Turns a draw list into what the passes need: culled and sorted instances in batches, and the areas they touch.

use std::{ops::Range, rc::Rc, sync::Arc};

use glam::{Vec2, Vec4, Vec4Swizzles};

use super::{
    camera::Camera,
    grid::{Grid, GridLook},
    instance::{Instance, Placement},
    shaders::Features,
    unlit::{Shape, Shapes, UnlitVertex},
};
use crate::viewport::{
    DrawList, Drawing, ModelInstance, Outline, PickId, RenderSettings, Transparency, View,
    gl::{Cull, Filter, Rect},
    models::{Library, MaterialOverride, Model, ModelKey, builtin::CAMERA_BODY},
    tint_factor,
};

/// What instances must share to be drawn together.
#[derive(Clone)]
pub struct Style {
    pub model: Rc<Model>,
    pub materials: Option<Arc<[MaterialOverride]>>,
    pub level: usize,
    pub drawing: Drawing,
    pub filter: Filter,
    /// For all parts, and for those that are closed.
    pub cull: Cull,
    pub cull_closed: Cull,
    pub is_flattened: bool,
    pub is_opaque: bool,
    pub is_ghost: bool,
    /// By the list's clip planes.
    pub is_cut: bool,
    /// The one part to draw, which is of glass. `None` draws those that are not.
    pub glass_part: Option<usize>,
}

impl Style {
    fn key(&self) -> impl Ord + use<> {
        let materials = self.materials.as_ref().map(|materials| materials.as_ptr());
        let switches = [self.is_flattened, self.is_opaque, self.is_ghost, self.is_cut];
        let look = (self.drawing, self.filter, self.glass_part);
        (self.model.serial, materials, self.level, self.cull, self.cull_closed, switches, look)
    }
}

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

#[derive(Clone)]
struct Object {
    id: PickId,
    style: Style,
    placement: Placement,
    outline: Option<Outline>,
    origin_distance: f32,
}

impl Object {
    /// An object of its own for each part with a see-through material.
    fn glass_parts(&self) -> impl Iterator<Item = Self> {
        self.style.model.parts.iter().enumerate().filter_map(|(index, part)| {
            let (glass, mut object) = (part.material.glass?, self.clone());
            let cull =
                if glass.cull_back_faces && self.style.is_opaque { self.placement.back_faces } else { self.style.cull };
            object.style = Style { cull, cull_closed: cull, is_opaque: false, glass_part: Some(index), ..object.style };
            object.placement.instance.tint_and_opacity[3] *= glass.opacity;
            Some(object)
        })
    }
}

pub struct Frame<'a> {
    pub view: View,
    pub settings: &'a RenderSettings,
    pub(super) camera: Camera,
    pub(super) local_camera: Camera,
    /// In view space.
    pub(super) clip_planes: Option<[Vec4; 6]>,
    pub(super) instances: Vec<Instance>,
    pub(super) unlit_vertices: Vec<UnlitVertex>,
    pub(super) solid: Layer,
    pub(super) transparent: Layer,
    pub(super) outlined: Layer,
    pub(super) transparent_depth_range: Vec2,
    /// At most two.
    pub(super) grids: Vec<Grid>,
    /// In picking, the id for each tag less one.
    pub(super) ids: Vec<PickId>,
}

impl<'a> Frame<'a> {
    fn empty(list: &DrawList, view: &View, settings: &'a RenderSettings, camera: Camera) -> Self {
        Self {
            view: *view,
            settings,
            camera,
            local_camera: camera.local(view),
            clip_planes: list.clip_planes.and_then(|planes| camera.planes_in_view(planes)),
            instances: Vec::new(),
            unlit_vertices: Vec::new(),
            solid: Layer::default(),
            transparent: Layer::default(),
            outlined: Layer::default(),
            transparent_depth_range: Vec2::Y,
            grids: Vec::new(),
            ids: Vec::new(),
        }
    }

    pub fn for_drawing(list: &DrawList, view: &View, settings: &'a RenderSettings, library: &mut Library) -> Self {
        let mut frame = Self::empty(list, view, settings, Camera::new(view));
        let objects = frame.objects(list, library);
        let mut shapes = Shapes::of_list(list, &frame.camera, view, settings);
        let world_grid = GridLook::world(settings).and_then(|look| Grid::new(&frame.camera, view, &look, &mut shapes));
        shapes.look_through(&frame.local_camera);
        shapes.add_lines(&list.local_lines, settings);
        let local_grid =
            GridLook::local(settings, view).and_then(|look| Grid::new(&frame.local_camera, view, &look, &mut shapes));
        frame.grids = world_grid.into_iter().chain(local_grid).collect();
        let Shapes { solid: solid_shapes, transparent: transparent_shapes, vertices, .. } = shapes;

        let (opaque, glass): (Vec<&Object>, Vec<&Object>) = objects.iter().partition(|object| object.style.is_opaque);
        let mut solid = Layer::default();
        for object in opaque {
            frame.add_object(&mut solid, object, 0);
        }
        for shape in &solid_shapes {
            frame.add_shape(&mut solid, shape, &vertices);
        }
        frame.solid = solid;
        frame.transparent = frame.transparent_layer(&glass, &transparent_shapes, &vertices);

        let mut outlined = Layer::default();
        for object in objects.iter().filter(|_| settings.show.outlines) {
            if let Some(outline) = object.outline {
                frame.add_object(&mut outlined, object, outline as u32);
            }
        }
        frame.outlined = outlined;
        frame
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

    /// The models and camera bodies in sight, grouped by style, and near ones first within a group.
    fn objects(&self, list: &DrawList, library: &mut Library) -> Vec<Object> {
        let show = self.settings.show;
        let body = ModelKey::builtin(CAMERA_BODY);
        let cameras = list.cameras.iter().filter(|camera| show.cameras && camera.show_body);
        let bodies: Vec<ModelInstance> = cameras
            .map(|camera| ModelInstance {
                outline: camera.outline,
                ..ModelInstance::new(camera.id, body.clone(), camera.world_from_body())
            })
            .collect();
        let in_world = list.models.iter().filter(|model| show.objects && model.visible).chain(&bodies);
        let shown = in_world
            .map(|instance| (instance, &self.camera, self.clip_planes.is_some()))
            .chain(list.local_models.iter().map(|instance| (instance, &self.local_camera, false)));
        library.require(shown.clone().map(|(instance, ..)| &instance.model.source));

        let mut objects: Vec<Object> = shown
            .filter_map(|(instance, camera, is_cut)| {
                Self::object(camera, instance, library.loaded(&instance.model.source)?, is_cut)
            })
            .collect();
        objects.extend(objects.iter().flat_map(Object::glass_parts).collect::<Vec<_>>());
        objects.sort_by(|a, b| a.style.key().cmp(&b.style.key()).then(a.origin_distance.total_cmp(&b.origin_distance)));
        objects
    }

    fn object(camera: &Camera, instance: &ModelInstance, model: &Rc<Model>, is_cut: bool) -> Option<Object> {
        let world_from_mesh = instance.world_from_model * instance.model.normalize.matrix(model.bounds);
        let mut placement = Placement::new(camera, world_from_mesh, model.bounds)?;
        let is_opaque = instance.opaque || instance.opacity.is_nan();
        let opacity = if is_opaque { 1.0 } else { instance.opacity.clamp(0.0, 1.0) };
        placement.instance.tint_and_opacity =
            (tint_factor(instance.tint, instance.tint_strength) * instance.brightness).extend(opacity).to_array();

        if matches!(instance.drawing, Drawing::Normals | Drawing::PlainNormals) {
            // The lines reach out of the model's box.
            placement.area = camera.area;
        }

        let cull_if = |condition: bool| if condition { placement.back_faces } else { Cull::Off };
        let cull = cull_if(!is_opaque && instance.cull_back_faces);
        let style = Style {
            model: Rc::clone(model),
            materials: (!instance.model.materials.is_empty()).then(|| Arc::clone(&instance.model.materials)),
            // Edges and normals must be those of the real mesh.
            level: if instance.drawing == Drawing::Shaded { Model::level_for(placement.diameter_pixels) } else { 0 },
            drawing: instance.drawing,
            filter: instance.filter,
            cull,
            // The inside of a closed, opaque part cannot be seen, so half of its triangles need not be drawn.
            cull_closed: if is_opaque { cull_if(placement.is_beyond_near_plane && !is_cut) } else { cull },
            is_flattened: placement.is_flattened,
            is_opaque,
            is_ghost: instance.is_ghost,
            is_cut,
            glass_part: None,
        };
        let origin = camera.view_from_world * instance.world_from_model.w_axis;
        let origin = origin.xyz() / origin.w.max(1e-6);
        Some(Object {
            id: instance.id,
            style,
            placement,
            outline: instance.outline,
            origin_distance: if camera.is_parallel() { -origin.z } else { origin.length() },
        })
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
            Some(Step::Meshes(batch)) if batch.style.key() == object.style.key() => batch.instances.end += 1,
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
