//! The things of a draw list that one camera sees, each with its place and the way it is drawn.

use std::{borrow::Cow, rc::Rc, sync::Arc};

use glam::{Mat4, Vec3, Vec4, Vec4Swizzles};

use super::{
    camera::Camera,
    frame::Frame,
    instance::Placement,
    surfels::{Discs, GAUSSIAN_REACH, Profile, Source},
};
use crate::viewport::{
    Bounds, DrawList, Drawing, ModelInstance, Outline, PickId, Surface,
    gl::{Cull, Filter, Texture},
    models::data::{MAP_COUNT, Material},
    models::{Library, MaterialColors, MaterialOverride, Model, ModelKey, builtin::CAMERA_BODY, surfels::SurfelCloud},
    tint_factor,
};

/// What instances must share to be drawn together.
#[derive(Clone)]
pub struct Style {
    pub model: Rc<Model>,
    pub materials: Option<Arc<[MaterialOverride]>>,
    pub surface: Option<Arc<Surface>>,
    /// The surface's picture, once it is loaded.
    pub picture: Option<Rc<Texture>>,
    pub level: usize,
    /// Drawn in place of the mesh.
    pub discs: Option<Box<Discs>>,
    pub drawing: Drawing,
    pub filter: Filter,
    /// The faces to cull: `cull` for any part, and `cull_closed` for watertight ones.
    pub cull: Cull,
    pub cull_closed: Cull,
    pub is_flattened: bool,
    pub is_opaque: bool,
    pub is_ghost: bool,
    /// As [`ModelInstance::is_guide`]; camera bodies and the local space count too.
    pub is_guide: bool,
    /// Whether the draw list's clip planes cut it.
    pub is_cut: bool,
    /// The one part to draw, which is of glass. `None` draws those that are not.
    pub glass_part: Option<usize>,
}

impl Style {
    fn key(&self) -> impl Ord + use<> {
        let materials = self.materials.as_ref().map(|materials| materials.as_ptr());
        let switches = [self.is_flattened, self.is_opaque, self.is_ghost, self.is_guide, self.is_cut];
        let look = (self.drawing, self.filter, self.glass_part, self.surface.as_ref().map(Arc::as_ptr));
        (self.model.serial, materials, self.level, self.cull, self.cull_closed, switches, look)
    }

    /// Whether the two can be instances of one batch.
    pub fn joins(&self, other: &Self) -> bool {
        self.discs.is_none() && other.discs.is_none() && self.key() == other.key()
    }

    pub fn surface(&self) -> &Surface {
        self.surface.as_deref().unwrap_or(&Surface::OWN)
    }

    /// The textures that one part is drawn with.
    pub fn maps_of(&self, part: usize) -> [Option<&Texture>; MAP_COUNT] {
        let mut maps = [None; MAP_COUNT];
        if self.picture.is_some() {
            maps[0] = self.picture.as_deref();
        } else if self.surface().has_own_maps {
            maps = self.model.parts[part].maps.each_ref().map(Option::as_deref);
        }
        maps
    }

    /// The material that goes with [`Self::maps_of`]. Its colours are those before the user's edits.
    pub fn material_of(&self, part: usize) -> Cow<'_, Material> {
        let part = &self.model.parts[part];
        let [.., emissive_map] = &part.maps;
        if self.picture.is_some() {
            Cow::Owned(Material::for_picture())
        } else if !self.surface().has_own_maps && emissive_map.is_some() {
            // Without the map that confines it, the glow would cover the whole part.
            Cow::Owned(Material { emissive: Vec3::ZERO, ..part.material.clone() })
        } else {
            Cow::Borrowed(&part.material)
        }
    }

    /// Of one part, with the user's edits.
    pub fn colors_of(&self, part: usize) -> MaterialColors {
        if self.picture.is_some() {
            return Surface::picture_colors();
        }
        let edited = self.materials.iter().flat_map(|list| list.iter()).find(|edit| edit.part == part);
        edited.map_or_else(|| MaterialColors::of(&self.model.parts[part].material), |edit| edit.colors)
    }
}

#[derive(Clone)]
pub struct Object {
    pub id: PickId,
    pub style: Style,
    pub placement: Placement,
    pub outline: Option<Outline>,
    pub origin_distance: f32,
    /// As [`ModelInstance::mirror`] gives it.
    pub mirror: Option<Box<(Vec4, f32)>>,
}

/// A loaded model as one camera sees it.
struct Subject<'a> {
    instance: &'a ModelInstance,
    model: Rc<Model>,
    picture: Option<Rc<Texture>>,
    camera: &'a Camera,
    is_guide: bool,
    is_cut: bool,
}

impl Frame<'_> {
    /// The models and camera bodies in sight, grouped by style, and near ones first within a group.
    pub(super) fn objects(&self, list: &DrawList, library: &mut Library) -> Vec<Object> {
        let show = self.settings.show;
        let body = ModelKey::builtin(CAMERA_BODY);
        let cameras = list.cameras.iter().filter(|camera| show.cameras && camera.show_body);
        let bodies: Vec<ModelInstance> = cameras
            .map(|camera| ModelInstance {
                outline: camera.outline,
                is_guide: true,
                ..ModelInstance::new(camera.id, body.clone(), camera.world_from_body())
            })
            .collect();
        let is_reflected = |model: &ModelInstance| self.mirrored.is_none_or(|mirrored| mirrored.id != model.id);
        let in_world = list.models.iter().filter(|model| show.shows(model) && is_reflected(model));
        let local_models: &[ModelInstance] = if self.mirrored.is_none() { &list.local_models } else { &[] };
        let shown = in_world
            .chain(&bodies)
            .map(|instance| (instance, &self.camera, instance.is_guide))
            .chain(local_models.iter().map(|instance| (instance, &self.local_camera, true)));
        library.require(shown.clone().map(|(instance, ..)| &instance.model.source));
        library.require(shown.clone().filter_map(|(instance, ..)| instance.surface().picture.as_ref()));

        let mut objects = Vec::new();
        let mut triangles = 0;
        for (instance, camera, is_guide) in shown {
            if !library.options().budget.has_room(triangles, 0) {
                library.warn_of_crowd();
                break;
            }
            let Some(model) = library.loaded(&instance.model.source).cloned() else { continue };
            let picture = instance.surface().picture.as_ref().and_then(|source| library.loaded_picture(source));
            let is_cut = self.clip_planes.is_some() && !is_guide;
            let subject = Subject { instance, model, picture, camera, is_guide, is_cut };
            match library.surfels(&subject.model, instance) {
                Some(cloud) => {
                    // Sampled surfels have a budget of their own, which the points of a point cloud are not in.
                    if instance.surfels().is_none() {
                        triangles += subject.model.triangle_count(0);
                    }
                    objects.extend(subject.surfels(&cloud).unwrap_or_default());
                }
                None => {
                    let mesh = subject.mesh();
                    triangles += mesh.as_ref().map_or(0, |mesh| subject.model.triangle_count(mesh.style.level));
                    objects.extend(mesh.iter().flat_map(Object::glass_parts));
                    objects.extend(mesh);
                }
            }
            objects.extend(subject.particles());
        }
        objects.sort_by(|a, b| a.style.key().cmp(&b.style.key()).then(a.origin_distance.total_cmp(&b.origin_distance)));
        objects
    }
}

impl Subject<'_> {
    fn mesh(&self) -> Option<Object> {
        let mut object = self.object(self.world_from_mesh(), self.model.bounds)?;
        if matches!(self.instance.drawing, Drawing::Normals | Drawing::PlainNormals) {
            // The lines reach out of the model's box.
            object.placement.area = self.camera.area;
        }
        object.mirror = self.instance.mirror().map(Box::new);
        Some(object)
    }

    fn surfels(&self, cloud: &Rc<SurfelCloud>) -> Option<Vec<Object>> {
        let look = self.instance.surfels().unwrap_or_default();
        let object = self.object(self.world_from_mesh(), cloud.whole.bounds_at(look.size.max(1.0) * GAUSSIAN_REACH))?;
        let shown = |object: Object, profile| object.with_discs(Source::Cloud(Rc::clone(cloud)), look.size, profile);
        let profile = if look.gaussian { Profile::Gaussian } else { Profile::Hard };
        let mut objects: Vec<Object> = object.glass_parts().map(|glass| shown(glass, profile)).collect();
        if look.gaussian && object.style.is_opaque {
            let style = Style { is_opaque: false, ..object.style.clone() };
            objects.push(shown(Object { style, outline: None, ..object.clone() }, Profile::OverCore));
            objects.push(shown(object, Profile::Core));
        } else {
            objects.push(shown(object, profile));
        }
        Some(objects)
    }

    /// The model's particles as an object. Picking them picks their emitter. They get no outline, which would hide
    /// them.
    fn particles(&self) -> Option<Object> {
        let (particles, matrix) = self.instance.particles()?;
        let object = Object { outline: None, ..self.object(matrix, particles.bounds()?)? };
        Some(object.with_discs(Source::Balls(Arc::clone(&particles.balls)), 1.0, Profile::Hard))
    }

    fn world_from_mesh(&self) -> Mat4 {
        self.instance.world_from_model * self.instance.model.normalize.matrix(self.model.bounds)
    }

    fn object(&self, world_from_box: Mat4, bounds: Bounds) -> Option<Object> {
        let &Self { instance, camera, is_guide, is_cut, .. } = self;
        let mut placement = Placement::new(camera, world_from_box, bounds)?;
        let is_opaque = instance.opaque || instance.opacity.is_nan();
        let opacity = if is_opaque { 1.0 } else { instance.opacity.clamp(0.0, 1.0) };
        placement.instance.tint_and_opacity =
            (tint_factor(instance.tint, instance.tint_strength) * instance.brightness).extend(opacity).to_array();

        let cull_if = |condition: bool| if condition { placement.back_faces } else { Cull::Off };
        let cull = cull_if(!is_opaque && instance.cull_back_faces);
        let style = Style {
            model: Rc::clone(&self.model),
            materials: (!instance.model.materials.is_empty()).then(|| Arc::clone(&instance.model.materials)),
            surface: instance.surface.clone(),
            picture: self.picture.clone(),
            // Edges and normals must be those of the real mesh.
            level: if instance.drawing == Drawing::Shaded { Model::level_for(placement.diameter_pixels) } else { 0 },
            discs: None,
            drawing: instance.drawing,
            filter: instance.filter,
            cull,
            // The inside of a closed, opaque part cannot be seen, so half of its triangles need not be drawn.
            cull_closed: if is_opaque { cull_if(placement.is_beyond_near_plane && !is_cut) } else { cull },
            is_flattened: placement.is_flattened,
            is_opaque,
            is_ghost: instance.is_ghost,
            is_guide,
            is_cut,
            glass_part: None,
        };
        let origin = camera.view_from_world * instance.world_from_model.w_axis;
        let origin = origin.xyz() / origin.w.max(1e-6);
        let origin_distance = if camera.is_parallel() { -origin.z } else { origin.length() };
        Some(Object { id: instance.id, style, placement, outline: instance.outline, origin_distance, mirror: None })
    }
}

impl Object {
    /// An object of its own for each part with a see-through material.
    fn glass_parts(&self) -> impl Iterator<Item = Self> {
        self.style.model.parts.iter().enumerate().filter_map(|(index, part)| {
            let glass = part.material.glass?;
            let mut object = self.clone();
            let cull =
                if glass.cull_back_faces && self.style.is_opaque { self.placement.back_faces } else { self.style.cull };
            object.style = Style { cull, cull_closed: cull, is_opaque: false, glass_part: Some(index), ..object.style };
            object.placement.instance.tint_and_opacity[3] *= glass.opacity;
            object.placement.narrow_to(part.glass_bounds?);
            Some(object)
        })
    }

    fn with_discs(mut self, source: Source, size: f32, profile: Profile) -> Self {
        self.style.picture = None;
        self.style.discs = Some(Box::new(Discs { source, size, profile, back_faces: self.placement.back_faces }));
        self
    }
}
