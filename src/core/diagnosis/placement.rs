//! Model, view and projection matrices that are transposed or collapse space, traced to the factor at fault.

use glam::{DMat3, Mat4, Vec4};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::arguments::Call;
use super::mend::Mend;
use super::{Cast, Cause, Finding, MAX_FINDINGS, matrix_at};
use crate::core::document::Document;
use crate::core::explain::inspect::inverse;
use crate::core::node::transform::Transform;
use crate::core::node::value::Value;
use crate::core::node::{CameraRole, Kind, Node, NodeId, Pin, camera_pins, sequence_pins};
use crate::core::text::message::phrase;

pub(super) fn check(document: &Document, cast: &Cast, findings: &mut Vec<Finding>) {
    let mut suspects = Vec::new();
    for &model in &cast.models {
        let matrix = document.model_matrix(model);
        if is_projective(&matrix) || collapses(&matrix) {
            suspects.extend(document.node(model).and_then(|node| node.source(0)));
        }
    }
    for &id in &cast.cameras {
        let Some(camera) = document.node(id).and_then(Node::camera) else { continue };
        let [view, projection] =
            [CameraRole::View, CameraRole::Projection].map(|role| camera.sequence(role).pin(sequence_pins::LOCAL));
        suspects.push(view);
        let finding = check_written_projection(document, id, projection);
        if let Some(finding) = finding.filter(|new| findings.iter().all(|old| old.node != new.node)) {
            findings.push(finding);
        }
    }

    for (pin, matrix) in origins(document, &suspects, is_projective).into_iter().take(MAX_FINDINGS) {
        if has_translation_below(&matrix) {
            let text = phrase(
                "The translation is in the bottom row, and belongs in the last column. GLM and OpenGL read 16 numbers column by column, not row by row.",
            );
            let mend = Mend::transpose(document, pin.node, matrix);
            findings.push(Finding::new(Cause::Transposed, pin.node, text).mended_by(mend));
        }
    }
    for (pin, matrix) in origins(document, &suspects, collapses).into_iter().take(MAX_FINDINGS) {
        if findings.iter().all(|finding| finding.node != pin.node) {
            findings.push(collapse_finding(document, pin.node, matrix));
        }
    }
}

/// A projection that is given as 16 numbers has no arguments to check, so they are worked out from the numbers.
fn check_written_projection(document: &Document, camera: NodeId, projection: Pin) -> Option<Finding> {
    let &[source] = sources(document, projection).as_slice() else { return None };
    let node = document.node(source.node)?;
    if Call::of(document, source.node, node).is_some_and(|call| call.kind.is_projection()) {
        return None;
    }
    let matrix = matrix_at(document, source)?;
    let system = document.node(camera)?.camera()?.look.system;
    if let Some(transform) = Transform::of_projection(matrix, system) {
        return Some(Call::of_transform(source.node, &transform).check(document)?.mended_by(None));
    }
    if matrix.w_axis.z == -1.0 && matrix.w_axis.w == 0.0 && matrix.z_axis.w.abs() != 1.0 {
        let text = phrase(
            "The −1 of this perspective is in the last column, and belongs in the bottom row. GLM and OpenGL read 16 numbers column by column, not row by row.",
        );
        let mend = Mend::transpose(document, source.node, matrix);
        return Some(Finding::new(Cause::Transposed, source.node, text).mended_by(mend));
    }
    collapses(&matrix).then(|| collapse_finding(document, source.node, matrix))
}

fn collapse_finding(document: &Document, id: NodeId, matrix: Mat4) -> Finding {
    let (text, mend) = if matrix == Mat4::ZERO {
        let text = phrase(
            "This is the zero matrix, and every product with it is zero too. A chain starts from the identity, glm::mat4(1.0f).",
        );
        (text, Mend::make_identity(document, id))
    } else if DMat3::from_mat4(matrix.as_dmat4()) == DMat3::ZERO {
        let text = phrase("This matrix shrinks everything to one point. The scale that changes nothing is 1, not 0.");
        (text, Mend::replace_zero_factors(document, id))
    } else {
        let text = phrase("This matrix squeezes everything onto a line. The scale that changes nothing is 1, not 0.");
        (text, Mend::replace_zero_factors(document, id))
    };
    Finding::new(Cause::Singular, id, text).mended_by(mend)
}

fn is_projective(matrix: &Mat4) -> bool {
    (matrix.x_axis.w != 0.0 || matrix.y_axis.w != 0.0 || matrix.z_axis.w != 0.0) && matrix.is_finite()
}

/// The matrix of a shadow may have the same bottom row and last column, but it flattens space.
fn has_translation_below(matrix: &Mat4) -> bool {
    matrix.w_axis == Vec4::W && inverse(matrix).is_some()
}

/// Whether all of space lands on one line or point: no two of the matrix's axes span a plane.
pub(super) fn collapses(matrix: &Mat4) -> bool {
    let axis = |column: Vec4| column.truncate().as_dvec3();
    let are_parallel = |a: Vec4, b: Vec4| {
        let (a, b) = (axis(a), axis(b));
        a.cross(b).length_squared() <= 1e-12 * a.length_squared() * b.length_squared()
    };
    are_parallel(matrix.x_axis, matrix.y_axis)
        && are_parallel(matrix.y_axis, matrix.z_axis)
        && are_parallel(matrix.z_axis, matrix.x_axis)
        && matrix.is_finite()
}

/// Follows bad matrices upstream, and returns those that are computed from good ones only.
fn origins(document: &Document, starts: &[Pin], is_bad: fn(&Mat4) -> bool) -> Vec<(Pin, Mat4)> {
    let bad_matrix = |pin: Pin| matrix_at(document, pin).filter(is_bad);
    let mut origins = Vec::new();
    let mut seen = FxHashSet::default();
    let mut pending: Vec<Pin> = starts.iter().rev().copied().collect();
    while let Some(pin) = pending.pop() {
        let Some(matrix) = bad_matrix(pin).filter(|_| seen.insert(pin)) else { continue };
        let count_before = pending.len();
        pending.extend(sources(document, pin).into_iter().filter(|&source| bad_matrix(source).is_some()));
        if pending.len() == count_before {
            origins.push((pin, matrix));
        }
    }
    origins
}

/// The matrices that the one at this output is computed from; for a product, from left to right.
pub(super) fn sources(document: &Document, output: Pin) -> SmallVec<[Pin; 4]> {
    let id = output.node;
    let Some(node) = document.node(id) else { return SmallVec::new() };
    match &node.kind {
        Kind::Sequence(_) if output.index != sequence_pins::LOCAL => {
            node.source(sequence_pins::PARENT).into_iter().chain([id.pin(sequence_pins::LOCAL)]).collect()
        }
        Kind::Sequence(sequence) => match node.source(sequence_pins::MATRIX_IN) {
            Some(source) => SmallVec::from_slice(&[source]),
            None => {
                let is_muted = |id: NodeId| document.node(id).and_then(Node::transform).is_some_and(|it| it.muted);
                sequence.transforms.iter().filter(|&&id| !is_muted(id)).map(|id| id.pin(0)).collect()
            }
        },
        Kind::Camera(camera) if output.index == camera_pins::MATRIX => {
            let parts = [CameraRole::Projection, CameraRole::View];
            parts.into_iter().map(|role| camera.sequence(role).pin(sequence_pins::LOCAL)).collect()
        }
        _ => {
            let wired = (0..node.plugs.len()).filter_map(|index| node.source(index));
            wired.filter(|&source| matches!(document.output(source), Some(Value::Matrix(_)))).collect()
        }
    }
}
