//! Why a camera sees no model.
//!
//! Meshes are not known here, so a model stands as a box round its origin. It counts as unseen only if the whole box
//! lies outside one plane of the viewing volume, and a model of unknown size always counts as seen.

use glam::{Mat4, Vec2, Vec3, Vec4};

use super::arguments::Call;
use super::mend::Mend;
use super::placement::{collapses, sources};
use super::{Cause, Finding, number};
use crate::core::document::Document;
use crate::core::explain::inspect::{ClipPlane, Pipeline, inverse};
use crate::core::node::transform::{Transform, TransformKind, is_viewport_matrix};
use crate::core::node::{CameraRole, Model, Node, NodeId, sequence_pins};
use crate::core::text::message::phrase;
use crate::message;

/// Half the side of the box that holds a built-in or normalised model.
const MESH_REACH: f32 = 1.0;

pub(super) enum Blindness {
    NoModel,
    /// Its matrices are NaN or singular.
    BrokenCamera,
    /// Every model is NaN or collapsed.
    BrokenModels,
    /// The camera works, and the models lie elsewhere.
    Misses(Box<Finding>),
}

/// A model that the camera does not see.
struct Miss {
    cause: Cause,
    /// The model's origin in view space.
    place: Vec3,
    /// Of a ball round the model.
    radius: f32,
}

/// `None` if the camera may see one of the models.
pub(super) fn check(document: &Document, camera: NodeId, models: &[NodeId]) -> Option<Blindness> {
    let pipeline = Pipeline::new(document, None, camera).ok()?;
    // The Screen itself tells of an invalid viewport.
    if !is_viewport_matrix(&pipeline.window_from_ndc) {
        return None;
    }
    if models.is_empty() {
        return Some(Blindness::NoModel);
    }
    if !pipeline.view_from_world.is_finite()
        || collapses(&pipeline.view_from_world)
        || inverse(&pipeline.clip_from_view).is_none()
    {
        return Some(Blindness::BrokenCamera);
    }
    if is_viewport_off_screen(document, camera, &pipeline) {
        let text = phrase("The viewport covers no pixel of the Screen. Its x, y, width and height are in pixels.");
        return Some(Blindness::Misses(Box::new(Finding::new(Cause::OutsideView, camera, text))));
    }
    let misses = misses(document, &pipeline, models)?;
    // A camera that is still being built is no mistake, until a Screen asks for its picture.
    if pipeline.clip_from_view == Mat4::IDENTITY && !has_screen(document, camera) {
        return None;
    }
    if misses.is_empty() {
        return Some(Blindness::BrokenModels);
    }
    let finding = check_inverse(document, camera, &pipeline, models);
    let finding = finding.or_else(|| describe(document, camera, &pipeline, &misses))?;
    Some(Blindness::Misses(Box::new(finding)))
}

fn has_screen(document: &Document, camera: NodeId) -> bool {
    document.readers(camera).any(|reader| document.camera_of_screen(reader) == Some(camera))
}

fn is_viewport_off_screen(document: &Document, camera: NodeId, pipeline: &Pipeline) -> bool {
    let corner = |ndc: Vec3| pipeline.window_from_ndc.transform_point3(ndc).truncate();
    let (low, high) = (corner(Vec3::NEG_ONE), corner(Vec3::ONE));
    let mut screens = document.readers(camera).filter_map(|reader| document.node(reader)?.screen()).peekable();
    let covers = |size: Vec2| low.min(high).max(Vec2::ZERO).cmplt(low.max(high).min(size)).all();
    screens.peek().is_some() && !screens.any(|screen| covers(screen.size))
}

/// Half the side of a box round the origin that holds the model; `None` if that is not known.
fn reach(document: &Document, model: &Model) -> Option<f32> {
    let Some(form) = model.form else {
        return document.import(&model.alias).is_none_or(|import| import.normalize).then_some(MESH_REACH);
    };
    let is_plain_shape = ["Cylinder", "Cone", "Torus", "Disc", "UV Sphere", "Sheet", "Box"].contains(&form.keyword);
    let sizes = ["radius", "topRadius", "tubeRadius", "width", "height", "depth"].into_iter();
    let sizes = sizes.filter(|key| model.parameters.find(key).is_some()).map(|key| model.parameters.number(key));
    is_plain_shape.then(|| sizes.sum())
}

/// Where each sound model lies, or `None` as soon as one may be seen.
fn misses(document: &Document, pipeline: &Pipeline, models: &[NodeId]) -> Option<Vec<Miss>> {
    let mut misses = Vec::new();
    for &id in models {
        let world_from_model = document.model_matrix(id);
        if !world_from_model.is_finite() || collapses(&world_from_model) {
            continue;
        }
        let reach = reach(document, document.node(id)?.model()?)?;
        let view_from_box = pipeline.view_from_world * world_from_model * Mat4::from_scale(Vec3::splat(reach));
        let cause = cause_of_miss(pipeline, &view_from_box)?;
        let axes = [view_from_box.x_axis, view_from_box.y_axis, view_from_box.z_axis];
        let radius = axes.map(Vec4::length_squared).iter().sum::<f32>().sqrt();
        misses.push(Miss { cause, place: view_from_box.w_axis.truncate(), radius });
    }
    Some(misses)
}

fn cause_of_miss(pipeline: &Pipeline, view_from_box: &Mat4) -> Option<Cause> {
    let projection = pipeline.clip_from_view;
    let box_from_plane = (projection * *view_from_box).transpose();
    let is_outside = |plane: ClipPlane| {
        // The plane's equation is largest at the corner whose signs are those of its normal.
        let equation = box_from_plane * plane.equation(pipeline.system);
        equation.w + equation.truncate().abs().element_sum() < 0.0
    };
    let is_beside = [ClipPlane::Left, ClipPlane::Right, ClipPlane::Bottom, ClipPlane::Top].into_iter().any(is_outside);
    let (before_near, beyond_far) = (is_outside(ClipPlane::Near), is_outside(ClipPlane::Far));
    if !is_beside && !before_near && !beyond_far {
        return None;
    }
    let is_central = projection.z_axis.w != 0.0;
    let center = view_from_box.w_axis;
    let is_behind = if is_central { (projection * center).w < 0.0 } else { center.z > 0.0 && !is_beside };
    let has_reversed_depth = is_central && projection.w_axis.z > 0.0;
    Some(if is_behind {
        Cause::BehindCamera
    } else if is_beside {
        Cause::OutsideView
    } else if beyond_far != has_reversed_depth {
        Cause::BeyondFar
    } else {
        Cause::BeforeNear
    })
}

/// The call that alone makes one of the camera's matrices.
fn sole_call(document: &Document, camera: NodeId, role: CameraRole) -> Option<Call> {
    let mut pin = document.node(camera)?.camera()?.sequence(role).pin(sequence_pins::LOCAL);
    while document.node(pin.node)?.sequence().is_some() {
        let &[source] = sources(document, pin).as_slice() else { return None };
        pin = source;
    }
    Call::of(document, pin.node, document.node(pin.node)?)
}

fn check_inverse(document: &Document, camera: NodeId, pipeline: &Pipeline, models: &[NodeId]) -> Option<Finding> {
    // lookAt gives the inverse already; if its inverse sees a model too, that is chance.
    if sole_call(document, camera, CameraRole::View).is_some_and(|call| call.kind == TransformKind::LookAt) {
        return None;
    }
    let view_from_world = inverse(&pipeline.view_from_world)?.as_mat4();
    if misses(document, &Pipeline { view_from_world, ..*pipeline }, models).is_some() {
        return None;
    }
    let text = phrase(
        "The camera sees no model, but would with the inverse of its view matrix. A view matrix does not place the camera: it moves the world the opposite way.",
    );
    let view = document.node(camera).and_then(Node::camera)?.sequence(CameraRole::View);
    Some(Finding::new(Cause::ViewNotInverted, view, text).mended_by(Mend::invert(document, view)))
}

/// Tells of the place where most models are, and of the nearest of them.
fn describe(document: &Document, camera: NodeId, pipeline: &Pipeline, misses: &[Miss]) -> Option<Finding> {
    let causes = [Cause::OutsideView, Cause::BehindCamera, Cause::BeforeNear, Cause::BeyondFar];
    let cause = causes.into_iter().max_by_key(|&cause| misses.iter().filter(|miss| miss.cause == cause).count())?;
    let there = || misses.iter().filter(|miss| miss.cause == cause);
    let nearest = there().min_by(|a, b| a.place.length().total_cmp(&b.place.length()))?;
    let distance = nearest.place.z.abs();

    let call = sole_call(document, camera, CameraRole::Projection).filter(|call| call.kind.is_projection());
    let lens = Transform::of_projection(pipeline.clip_from_view, pipeline.system);
    let plane = |name: &str| lens.as_ref().and_then(|lens| lens.parameter(name)).map_or(f32::NAN, |it| it[0]);
    let at_lens = call.as_ref().map_or(camera, |call| call.node);
    let at_view = sole_call(document, camera, CameraRole::View).map_or(camera, |call| call.node);
    let set = |name, value: f32| Mend::set_arguments(document, call.as_ref()?, &[(name, &[value])]);
    Some(match cause {
        _ if pipeline.clip_from_view == Mat4::IDENTITY => {
            let text =
                phrase("The camera has no projection, so it sees only what lies between −1 and 1 in view space.");
            Finding::new(cause, camera, text)
        }
        Cause::BehindCamera => {
            let text = message!(
                "The camera sees no model: the nearest is {} behind it. Turn the camera round, or move it back.",
                number(distance)
            );
            Finding::new(cause, at_view, text)
        }
        Cause::BeyondFar if plane("far").is_finite() => {
            let text = message!(
                "The camera sees no model: the nearest is {} away, and all beyond far = {} is cut off.",
                number(distance),
                number(plane("far"))
            );
            let farthest = there().map(|miss| miss.place.z.abs() + miss.radius).fold(0.0, f32::max);
            Finding::new(cause, at_lens, text).mended_by(set("far", 10_f32.powf((2.0 * farthest).log10().ceil())))
        }
        Cause::BeforeNear if plane("near").is_finite() => {
            let text = message!(
                "The camera sees no model: the nearest is {} away, and all nearer than near = {} is cut off.",
                number(distance),
                number(plane("near"))
            );
            // A frustum's sides lie in its near plane, so moving that plane would change the picture.
            let keeps_picture = call.as_ref().is_some_and(|call| call.kind != TransformKind::Frustum);
            let near = 10_f32.powf((distance / 10.0).log10().floor());
            Finding::new(cause, at_lens, text).mended_by(set("near", near).filter(|_| keeps_picture && near > 0.0))
        }
        _ => {
            let text = message!(
                "The camera sees no model: it looks past them along −Z, and the nearest is at ({}) in view space.",
                nearest.place.to_array().map(|part| number((part * 100.0).round() / 100.0)).join(", ")
            );
            Finding::new(cause, at_view, text)
        }
    })
}
